//! The ways to go on from a hole that its types allow. `actions` turns them into edits.

use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;

#[derive(Clone, Debug)]
pub(crate) enum Move {
    /// Puts a term with further holes in its place.
    Fill {
        what: &'static str,
        text: String,
        form: Form,
    },
    /// Takes arguments. A `fun` may take a delay only by a pattern, unless a smaller size is known to exist.
    Bind {
        names: String,
        is_delay: bool,
        may_be_lambda: bool,
    },
    Split(Split),
}

/// What decides whether a term needs parentheses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Atom,
    Application,
    Compound,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Split {
    pub name: Name,
    /// Where the variable is bound.
    pub place: Span,
    /// A `case` binds it, even if that is not written.
    pub is_part: bool,
    pub is_delayed: bool,
    /// The size that forces it, if that has to be written.
    pub forced_at: Option<String>,
    /// Each pattern, with the places of the other variables that it decides. One that is not written has no width.
    pub in_case: Vec<(String, Vec<Span>)>,
    /// The same, for where the variable itself is replaced, so that its name may be used again.
    pub in_place: Vec<(String, Vec<Span>)>,
}
