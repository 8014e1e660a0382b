//! A type of a block that leaves sizes out, in the form that its translation starts from.

use super::occurrences::first_recursive;
use crate::elab::build::{At, after_explicit, is_explicit, one_by_one};
use crate::elab::flatten;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Binder, Constructor, Data, Entry, Expr, ExprKind, Flavour, Name, Polarity};

#[derive(Clone)]
pub(super) struct Member {
    pub span: Span,
    /// Each parameter has one name and a polarity.
    pub data: Data,
    /// The same holds of these.
    pub indices: Vec<Binder>,
    pub sort: Expr,
    /// It is `sized`, with no size index.
    pub is_sized: bool,
}

impl Member {
    pub fn new(span: Span, data: &Data, is_sized: bool, is_mutual: bool) -> Member {
        let default = if is_mutual { Polarity::Mixed } else { Polarity::Parametric };
        let signed = |it: Binder| Binder { polarity: it.polarity.or(Some((default, it.span))), ..it };
        let set = At(data.name.span.end).expr(ExprKind::Set(None));
        let (entries, sort) = flatten(&[], data.signature.as_ref().unwrap_or(&set));
        let binders = entries.into_iter().filter_map(|it| if let Entry::Binder(it) = it { Some(it) } else { None });
        let parameters = data.parameters.iter().flat_map(one_by_one).map(signed).collect();
        Member {
            span,
            indices: binders.flat_map(one_by_one).map(signed).collect(),
            sort: sort.clone(),
            data: Data { parameters, sized: data.sized && !is_sized, ..data.clone() },
            is_sized,
        }
    }

    pub fn name(&self) -> &Name {
        &self.data.name.name
    }

    /// Makes a parameter `*` that was `^` only for want of a sign. Says whether there is one of this name.
    pub fn allow_inspection(&mut self, name: &str) -> bool {
        let is_meant = |it: &&mut Binder| {
            it.polarity == Some((Polarity::Parametric, it.span)) && it.names.iter().any(|it| *it.name == *name)
        };
        self.data
            .parameters
            .iter_mut()
            .find(is_meant)
            .map(|it| it.polarity = Some((Polarity::Mixed, it.span)))
            .is_some()
    }

    /// Where what is added to its head stands.
    pub fn at(&self) -> At {
        At(self.data.name.span.end)
    }

    pub fn is_coinductive(&self) -> bool {
        self.data.flavour != Flavour::Data
    }

    pub fn explicit_parameters(&self) -> usize {
        self.data.parameters.iter().filter(|it| !it.hidden).count()
    }

    /// Puts more arguments between the parameters and the indices of a use.
    pub fn insert_after_parameters(&self, arguments: &mut Vec<Argument>, more: impl IntoIterator<Item = Expr>) {
        if let Some(at) = after_explicit(arguments, self.explicit_parameters(), is_explicit) {
            arguments.splice(at..at, more.into_iter().map(Argument::Explicit));
        }
    }
}

/// Makes a constructor that mentions one of the types bind `{smaller < size}`. It stands after the hidden arguments,
/// so that `@` still gives the first of those.
pub(super) fn bind_smaller_size(constructor: &mut Constructor, types: &[Name], smaller: &Name, size: &Name) {
    let Some(first) = first_recursive(constructor, types) else { return };
    let is_hidden = |entry: &&Entry| matches!(entry, Entry::Binder(binder) if binder.hidden);
    let position = constructor.telescope[..first].iter().take_while(is_hidden).count();
    constructor.telescope.insert(position, At(constructor.name.span.end).hidden_below(smaller, size));
}
