//! Certificates whatever the verdict. A program is checked under `trustme`, so that the checker lets its faults through,
//! and every definition is then put to the kernel.

use sizewise_certify::{Certifier, Outside, Source};
use sizewise_check::core::Signature;
use sizewise_check::{DefinitionFacts, Settings, check_declaration};
use sizewise_kernel::Declaration;
use sizewise_syntax::ast::{Decl, DeclKind, Modifier};

pub struct Forced {
    /// A definition has no outcome if the checker could not even read its type.
    pub definitions: Vec<(DefinitionFacts, Option<Result<(), Outside>>)>,
    /// All that was put to the kernel, in order.
    pub blocks: Vec<Vec<Declaration>>,
}

pub fn force(text: &str) -> Forced {
    let (mut signature, mut certifier, mut definitions) = (Signature::default(), Certifier::forcing(), Vec::new());
    for item in sizewise_syntax::parse(text) {
        let settings = Settings { is_draft: true, ..Settings::default() };
        let (facts, _) = check_declaration(&mut signature, text, &trusted(item.decl), settings);
        for definition in facts.definitions {
            let source = Source { signature: &signature, forgotten: &definition.forgotten };
            let outcome = definition.subject.map(|it| certifier.certify(source, &source.declared(it)).map(drop));
            definitions.push((definition, outcome));
        }
    }
    Forced { definitions, blocks: certifier.into_transcript() }
}

/// What is marked `fail` is wanted here too, but must not hide a later name.
fn trusted(mut decl: Decl) -> Decl {
    if let DeclKind::Modified { modifier: modifier @ Modifier::Fail, .. } = &mut decl.kind {
        *modifier = Modifier::Check;
    }
    let span = decl.span;
    Decl { span, kind: DeclKind::Modified { modifier: Modifier::TrustMe, keyword: span, decls: vec![decl] } }
}
