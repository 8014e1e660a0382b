//! What the suspects of one declaration run on.

use crate::document::Document;
use crate::suspects::{JustChecked, Suspect};
use sizewise_check::check_declaration;
use sizewise_check::core::Signature;
use sizewise_run::Drafts;
use sizewise_syntax::ast::{DeclKind, Modifier};
use std::borrow::Cow;
use std::rc::Rc;

pub(super) struct Bench<'d> {
    pub signature: Cow<'d, Signature>,
    pub drafts: Drafts,
    pub suspects: Vec<Suspect>,
}

impl Bench<'_> {
    /// What `fail` and `check` have forgotten is checked again, and kept this time.
    pub fn of(document: &Document, position: usize) -> Bench<'_> {
        let item = &document.items[position];
        let (drafts, suspects) = (document.drafts.clone(), item.suspects.clone());
        let mut bench = Bench { signature: Cow::Borrowed(&document.signature), drafts, suspects };
        if !item.hides_suspects {
            return bench;
        }
        let drafts = Rc::make_mut(&mut bench.drafts);
        document.signature.defs_since(item.before).for_each(|later| _ = drafts.remove(&later));
        let mut signature = document.signature_before(position);
        let decls = match document.parse_again(position).map(|item| item.decl.kind) {
            Some(DeclKind::Modified { modifier: Modifier::Fail | Modifier::Check, decls, .. }) => decls,
            _ => Vec::new(),
        };
        for decl in &decls {
            let (source, before) = (&document.source, signature.mark());
            let problems = &check_declaration(&mut signature, source, decl, document.settings).0.problems;
            bench
                .suspects
                .extend(JustChecked { source, decl, problems, before }.suspects(&signature, document.settings));
        }
        drafts.extend(bench.suspects.iter().map(|suspect| (suspect.def, suspect.draft.clone())));
        Bench { signature: Cow::Owned(signature), ..bench }
    }
}
