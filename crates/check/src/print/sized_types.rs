//! The types whose size may be left out, as a program writes them.

use super::terms::{Notation, Precedence, Printer};
use crate::core::{DataId, Elim, Entity, Former, LAYER_SUFFIX, Quantifier, SizeForm, Term};
use std::borrow::Cow;

impl Printer<'_> {
    pub(super) fn data_name(&mut self, id: DataId) {
        self.put(&self.global_name(Entity::Data(id)));
        self.put(self.layer_suffix(id));
    }

    fn hides_sizes(&self) -> bool {
        self.context.hides_sizes && self.notation == Notation::Brief
    }

    /// A layer has the name of its coinductive type, except where both are declared.
    pub(super) fn layer_suffix(&self, id: DataId) -> &'static str {
        if self.notation == Notation::Plain && self.signature.sizing.layer(id).is_some() { LAYER_SUFFIX } else { "" }
    }

    /// The arguments with the sizes last, or without them.
    pub(super) fn as_written<'t>(&mut self, head: &Term, spine: &'t [Elim<Term>]) -> Cow<'t, [Elim<Term>]> {
        let layer = if let Term::Data(id) = head { self.signature.sizing.layer(*id) } else { None };
        let sized = self.signature.sizing.of_term(head).map(|it| (it.parameters, it.sizes.len(), it.explicit_indices));
        let shape = sized.or(layer.map(|it| (it.parameters, it.added, 0))).filter(|_| self.notation != Notation::Plain);
        let Some((first, count, indices)) = shape.filter(|(first, count, _)| first + count <= spine.len()) else {
            return Cow::Borrowed(spine);
        };
        let (sizes, rest) = spine[first..].split_at(count);
        let says_nothing = |it: &&Elim<Term>| match it.argument() {
            Some(Term::Size(form)) => matches!(**form, SizeForm::Infinity),
            size => matches!(size, Some(Term::Missing | Term::Meta(_))),
        };
        let hidden = match self.notation {
            _ if layer.is_some() || self.hides_sizes() || rest.len() < indices => count,
            Notation::Brief => sizes.iter().take_while(says_nothing).count(),
            _ => 0,
        };
        self.faithful &= hidden == 0;
        spine[..first].iter().chain(rest).chain(&sizes[hidden..]).cloned().collect()
    }

    /// A run of such binders, as one.
    pub(super) fn inferred_sizes(&mut self, first: &Quantifier) {
        let (mut names, mut body) = (vec![self.bind(&first.name)], &first.body);
        while let Term::Quantifier(next) = body
            && is_inferred_size(next)
        {
            names.push(self.bind(&next.name));
            body = &next.body;
        }
        self.write(format_args!("{{{} : Size}} -> ", names.join(", ")));
        self.term(body, Precedence::Arrow);
    }

    /// Whether it is a size binder that the program does not contain.
    pub(super) fn hides_binder(&self, binder: &Quantifier) -> bool {
        let is_size = matches!(binder.domain, Term::SizeType | Term::Below(..));
        is_added(binder) && is_size && if binder.hidden { self.hides_sizes() } else { self.notation == Notation::Brief }
    }
}

fn is_added(binder: &Quantifier) -> bool {
    binder.former == Former::Function && binder.origin.is_some_and(|it| it.span.width() == 0)
}

/// Whether it is a `{i : Size}` that inference has put into a signature.
pub(super) fn is_inferred_size(binder: &Quantifier) -> bool {
    is_added(binder) && binder.hidden && matches!(binder.domain, Term::SizeType)
}
