//! What the suspects of one declaration run on.

use crate::document::Document;
use crate::suspects::{JustChecked, MOST_SUSPECTS, Suspect};
use sizewise_check::check_declaration;
use sizewise_check::core::Signature;
use sizewise_run::Drafts;
use sizewise_syntax::ast::{Decl, DeclKind, Modifier};
use std::borrow::Cow;
use std::rc::Rc;

pub(super) struct Bench<'d> {
    pub signature: Cow<'d, Signature>,
    pub drafts: Drafts,
    pub suspects: Vec<Suspect>,
}

impl Bench<'_> {
    /// One for the suspects that the signature has, and one for those of each `fail` and `check`, which it forgot.
    pub fn all(document: &Document, position: usize) -> Vec<Bench<'_>> {
        let item = &document.items[position];
        let (mut drafts, suspects) = (document.drafts.clone(), item.suspects.clone());
        let mut benches =
            vec![Bench { signature: Cow::Borrowed(&document.signature), drafts: drafts.clone(), suspects }];
        if let Some(parsed) = item.hides_suspects.then(|| document.parse_again(position)).flatten() {
            document.signature.defs_since(item.before).for_each(|later| _ = Rc::make_mut(&mut drafts).remove(&later));
            let signature = Cow::Owned(document.signature_before(position));
            Bench { signature, drafts, suspects: Vec::new() }.visit(document, &parsed.decl, &mut benches);
        }
        benches
    }

    /// Checks a block again on a copy of this bench, where its definitions are kept. Nothing under `trustme` is suspect.
    fn visit(&self, document: &Document, block: &Decl, benches: &mut Vec<Bench>) {
        let DeclKind::Modified { modifier, decls, .. } = &block.kind else { return };
        if *modifier == Modifier::TrustMe || benches.len() > MOST_SUSPECTS {
            return;
        }
        let signature = Cow::Owned(Signature::clone(&self.signature));
        let mut bench = Bench { signature, drafts: self.drafts.clone(), suspects: Vec::new() };
        for decl in decls {
            bench.visit(document, decl, benches);
            let (source, signature) = (&document.source, bench.signature.to_mut());
            let before = signature.mark();
            let problems = &check_declaration(signature, source, decl, document.settings).0.problems;
            let found = JustChecked { source, decl, problems, before }.suspects(signature, document.settings);
            Rc::make_mut(&mut bench.drafts).extend(found.iter().map(|suspect| (suspect.def, suspect.draft.clone())));
            bench.suspects.extend(found);
        }
        if matches!(modifier, Modifier::Fail | Modifier::Check) && !bench.suspects.is_empty() {
            benches.push(bench);
        }
    }
}
