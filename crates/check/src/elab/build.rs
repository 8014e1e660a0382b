//! Making surface trees. What the program does not contain has an empty span, at the place where it would stand.

use crate::core::Signature;
use sizewise_sizes::{Atom, Size, Sum};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{
    Argument, Binder, Branch, Case, CaseForm, Definition, Domain, Entry, Expr, ExprKind, Ident, Name, Pattern,
    PatternKind, Polarity,
};

/// The place at which trees are made.
#[derive(Clone, Copy)]
pub(crate) struct At(pub u32);

impl At {
    pub fn span(self) -> Span {
        Span::point(self.0)
    }

    pub fn expr(self, kind: ExprKind) -> Expr {
        Expr { span: self.span(), outer: self.span(), kind }
    }

    pub fn ident(self, name: &Name) -> Ident {
        Ident { name: name.clone(), span: self.span() }
    }

    pub fn name(self, name: &Name) -> Expr {
        self.expr(ExprKind::Name(name.clone()))
    }

    pub fn apply(self, head: &Name, arguments: Vec<Argument>) -> Expr {
        if arguments.is_empty() {
            return self.name(head);
        }
        self.expr(ExprKind::Apply(Box::new(self.name(head)), arguments))
    }

    pub fn pi(self, entries: Vec<Entry>, body: Expr) -> Expr {
        if entries.is_empty() {
            return body;
        }
        Expr { span: body.outer, outer: body.outer, kind: ExprKind::Pi(entries, Box::new(body)) }
    }

    pub fn pattern(self, kind: PatternKind) -> Pattern {
        Pattern { span: self.span(), outer: self.span(), kind }
    }

    pub fn named(self, head: &Name, arguments: Vec<Pattern>) -> Pattern {
        self.pattern(PatternKind::Named { dotted: false, head: self.ident(head), arguments })
    }

    /// `@pattern`.
    pub fn hidden(self, pattern: Pattern) -> Pattern {
        self.pattern(PatternKind::Hidden(Box::new(pattern)))
    }

    pub fn binder(self, polarity: Polarity, name: &Name, ty: Expr) -> Binder {
        let (polarity, domain) = (Some((polarity, self.span())), Domain::Type(Box::new(ty)));
        Binder { span: self.span(), polarity, hidden: false, names: vec![self.ident(name)], domain }
    }

    /// `+(name : Size)`, or with another sign.
    pub fn size_parameter(self, polarity: Polarity, name: &Name) -> Binder {
        self.binder(polarity, name, self.expr(ExprKind::Size))
    }

    /// `{name : Size}`.
    pub fn hidden_size(self, name: &Name) -> Entry {
        Entry::Binder(Binder { hidden: true, ..self.size_parameter(Polarity::Erased, name) })
    }

    /// `{name < bound}`.
    pub fn hidden_below(self, name: &Name, bound: &Name) -> Entry {
        let domain = Domain::Below { strict: true, bound: Box::new(self.name(bound)) };
        Entry::Binder(Binder { hidden: true, domain, ..self.size_parameter(Polarity::Erased, name) })
    }

    /// A size in which `Atom::Unknown(n)` is called `names[n]`.
    pub fn size(self, size: &Size, names: &[Name]) -> Expr {
        match size.members() {
            [] => self.expr(ExprKind::Infinity),
            [only] => self.sum(only, names),
            several => self.expr(ExprKind::Max(several.iter().map(|sum| self.sum(sum, names)).collect())),
        }
    }

    fn sum(self, sum: &Sum, names: &[Name]) -> Expr {
        let scaled = |&(atom, factor): &(Atom, u64)| match atom {
            Atom::Unknown(at) if factor == 1 => self.name(&names[at as usize]),
            Atom::Unknown(at) => self.expr(ExprKind::Times(factor, Box::new(self.name(&names[at as usize])))),
            _ => self.expr(ExprKind::Infinity),
        };
        let mut parts: Vec<_> = sum.atoms.iter().map(scaled).collect();
        if sum.constant == 1 && sum.as_offset().is_some() {
            return self.expr(ExprKind::Succ(Box::new(parts.remove(0))));
        }
        parts.extend((sum.constant > 0).then(|| self.expr(ExprKind::Numeral(sum.constant))));
        let plus = |rest, part| self.expr(ExprKind::Plus(Box::new(part), Box::new(rest)));
        parts.into_iter().rev().reduce(plus).unwrap_or(self.expr(ExprKind::Numeral(0)))
    }
}

pub(super) fn case(span: Span, scrutinee: Expr, branches: Vec<Branch>) -> Expr {
    let case = Case { form: CaseForm::Case, scrutinee, annotation: None, body: span, branches };
    Expr { span, outer: span, kind: ExprKind::Case(Box::new(case)) }
}

/// `let name : annotation = value in body`.
pub(super) fn binding(
    name: &Name,
    polarity: Option<(Polarity, Span)>,
    annotation: Option<Expr>,
    value: Expr,
    body: Expr,
) -> Expr {
    let at = At(value.span.start);
    let definition = Definition {
        polarity,
        name: at.ident(name),
        telescope: Vec::new(),
        annotation,
        equals: at.span(),
        body: value,
    };
    Expr { span: body.span, outer: body.outer, kind: ExprKind::Let(Box::new(definition), Box::new(body)) }
}

pub(super) fn erased_binding(name: &Name, value: Expr, body: Expr) -> Expr {
    binding(name, Some((Polarity::Erased, value.span)), None, value, body)
}

/// Passes a binder's variable on, as the same kind of argument.
pub(crate) fn argument_for(binder: &Binder) -> Argument {
    let at = At(binder.span.end);
    let variable = binder.names.first().map_or(at.expr(ExprKind::Wildcard), |it| at.name(&it.name));
    if binder.hidden { Argument::Hidden(at.span(), variable) } else { Argument::Explicit(variable) }
}

/// `(x, y : A)` as `(x : A) (y : A)`.
pub(crate) fn one_by_one(binder: &Binder) -> Vec<Binder> {
    match &binder.names[..] {
        [] | [_] => vec![binder.clone()],
        names => names.iter().map(|name| Binder { names: vec![name.clone()], ..binder.clone() }).collect(),
    }
}

/// The position in a list of arguments after so many explicit ones.
pub(crate) fn after_explicit<T>(arguments: &[T], count: usize, is_explicit: impl Fn(&T) -> bool) -> Option<usize> {
    let mut ends = arguments.iter().enumerate().filter(|(_, it)| is_explicit(it)).map(|(at, _)| at + 1);
    count.checked_sub(1).map_or(Some(0), |before| ends.nth(before))
}

pub(crate) fn is_explicit(argument: &Argument) -> bool {
    matches!(argument, Argument::Explicit(_))
}

/// Whether a name stands in a text as a word.
pub(crate) fn mentions(text: &str, name: &str) -> bool {
    let is_part = |c: char| (c.is_alphanumeric() && c != 'λ') || c == '_';
    let stem = name.trim_end_matches('\'');
    text.contains(stem) && text.split(|c| !is_part(c)).any(|word| word == stem)
}

/// Names for sizes, which mean nothing yet in a text.
pub(crate) fn size_names<'a>(text: &'a str, signature: &'a Signature) -> impl Iterator<Item = Name> + 'a {
    let letters = ["i", "j", "k", "l"].into_iter().map(Name::from);
    let all = letters.chain((1..).map(|number| Name::from(format!("i{number}"))));
    all.filter(move |name| !mentions(text, name) && signature.lookup(name).is_none())
}
