//! The kernel on its own. Programs are checked under `trustme`, so that the checker lets their faults through, and every
//! definition is then put to the kernel whatever its verdict.

mod forced;
mod mutants;
mod observe;

use sizewise_certify::{Certifier, Outside, Source};
use sizewise_check::core::Signature;
use sizewise_check::{DefinitionFacts, Settings, check_declaration};
use sizewise_kernel::{Declaration, Limits};
use sizewise_syntax::ast::{Decl, DeclKind, Modifier};
use std::path::{Path, PathBuf};

const LIMITS: Limits = Limits { fuel: 200_000, depth: 2_000 };

struct Forced {
    path: PathBuf,
    /// A definition has no outcome if the checker could not even read its type.
    definitions: Vec<(DefinitionFacts, Option<Result<(), Outside>>)>,
    /// All that was put to the kernel, in order.
    blocks: Vec<Vec<Declaration>>,
}

/// The programs of these folders of the repository. One that is not there has none.
fn force_all(folders: &[&str]) -> Vec<Forced> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let entries = folders.iter().filter_map(|folder| root.join(folder).read_dir().ok()).flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("a readable entry").path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "ma"));
    paths.sort();
    paths.into_iter().map(force).collect()
}

fn force(path: PathBuf) -> Forced {
    let text = std::fs::read_to_string(&path).expect("a readable program");
    let (mut signature, mut certifier, mut definitions) = (Signature::default(), Certifier::default(), Vec::new());
    certifier.transcript = Some(Vec::new());
    for item in sizewise_syntax::parse(&text) {
        let (facts, _) = check_declaration(&mut signature, &text, &trusted(item.decl), Settings::default());
        for definition in facts.definitions {
            let source = Source { signature: &signature, forgotten: &definition.forgotten };
            let outcome = definition.subject.map(|it| certifier.certify(source, &source.declared(it)).map(drop));
            definitions.push((definition, outcome));
        }
    }
    Forced { path, definitions, blocks: certifier.transcript.unwrap_or_default() }
}

/// What is marked `fail` is wanted here too, but must not hide a later name.
fn trusted(mut decl: Decl) -> Decl {
    if let DeclKind::Modified { modifier: modifier @ Modifier::Fail, .. } = &mut decl.kind {
        *modifier = Modifier::Check;
    }
    let span = decl.span;
    Decl { span, kind: DeclKind::Modified { modifier: Modifier::TrustMe, keyword: span, decls: vec![decl] } }
}
