//! The places in a signature where a size is left out, and the signature with sizes in them.
//!
//! Where a caller supplies data or asks for codata, the size is a *variable*. Where it gets data or supplies codata,
//! the size is a *bound*. Anywhere else it is `#`.

use super::search::Role;
use crate::core::Dimension;
use crate::core::{Former, Global, Polarity, Signature, Term};
use crate::elab::build::{At, is_explicit, mentions, one_by_one};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Binder, Decl, DeclKind, Domain, Entry, Expr, ExprKind, Name};

/// What states the type of a `fun`, `cofun` or `let`.
#[derive(Clone, PartialEq)]
pub(super) struct Head {
    telescope: Vec<Entry>,
    ty: Option<Expr>,
}

/// A size that is left out.
#[derive(Clone)]
pub(super) struct Slot {
    pub role: Role,
    pub dimension: Dimension,
    pub family: Name,
    /// How many arguments come before the one that it is in, or before the result.
    pub argument: usize,
    pub standing: Standing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    /// It is the size of a whole argument.
    Argument,
    /// It is in a type that a function argument takes.
    Given,
    /// It is in the result, and under no arrow.
    Result,
    Other,
}

/// What to put into a slot.
pub(super) struct Filling {
    pub size: Expr,
    /// The argument that it is in gets the binder `{first < second}`.
    pub below: Option<(Name, Name)>,
}

/// What filling a head has added to its text, apart from the sizes.
#[derive(Default)]
pub(super) struct Additions {
    /// The argument types that got a binder `{k < i}`, each with the text of the binder.
    pub wrapped: Vec<(Span, String)>,
    /// The binders that were split into one for each name, with the position of the first.
    pub split: Vec<(Span, usize, usize)>,
}

/// Where the binders of a signature's variables go: after its leading hidden binders, so that `@` keeps its meaning.
pub(super) struct Front {
    pub position: usize,
    pub at: u32,
    pub is_telescope: bool,
}

impl Head {
    pub fn of(decl: &Decl) -> Option<Head> {
        match &decl.kind {
            DeclKind::Function(function) => Some(Head { telescope: Vec::new(), ty: Some(function.signature.clone()) }),
            DeclKind::Let { definition, .. } => {
                Some(Head { telescope: definition.telescope.clone(), ty: definition.annotation.clone() })
            }
            _ => None,
        }
    }

    pub fn put_into(self, decl: &mut Decl) {
        match (&mut decl.kind, self.ty) {
            (DeclKind::Function(function), Some(ty)) => function.signature = ty,
            (DeclKind::Let { definition, .. }, ty) => {
                (definition.telescope, definition.annotation) = (self.telescope, ty)
            }
            _ => {}
        }
    }

    pub fn has_result(&self) -> bool {
        self.ty.is_some()
    }

    pub fn span(&self) -> Span {
        let binders =
            self.telescope.iter().filter_map(|it| if let Entry::Binder(it) = it { Some(it.span) } else { None });
        binders.chain(self.ty.as_ref().map(|ty| ty.outer)).reduce(Span::to).unwrap_or_default()
    }

    /// The outer binders and constraints.
    pub fn entries(&self) -> Vec<&Entry> {
        self.ty.as_ref().map_or(self.telescope.iter().collect(), |ty| crate::elab::flatten(&self.telescope, ty).0)
    }

    /// Asks `choose` about each slot, in order.
    pub fn fill(
        &mut self,
        signature: &Signature,
        source: &str,
        choose: &mut dyn FnMut(Slot, At) -> Option<Filling>,
    ) -> Additions {
        let (end, (bound, below, additions)) = (self.span().end, Default::default());
        let mut filler = Filler { signature, source, end, choose, argument: 0, bound, below, additions };
        filler.arguments(&mut self.telescope);
        let mut rest = self.ty.as_mut();
        while let Some(ty) = rest.take() {
            match ty {
                Expr { kind: ExprKind::Pi(entries, body), .. } => {
                    filler.arguments(entries);
                    rest = Some(body);
                }
                result => filler.ty(result, Place { is_supplied: false, standing: Standing::Result, named: None }),
            }
        }
        filler.additions
    }

    pub fn bind_variables(&mut self, names: &[Name]) -> Front {
        let mut position = 0;
        let mut insert = |entries: &mut Vec<Entry>, is_telescope| {
            for index in 0..entries.len() {
                let at = match &entries[index] {
                    Entry::Binder(binder) if binder.hidden => {
                        position += binder.names.len().max(1);
                        continue;
                    }
                    Entry::Binder(binder) => binder.span.start,
                    Entry::Measure(_) | Entry::Constraint { .. } => continue,
                };
                entries.splice(index..index, names.iter().map(|name| At(at).hidden_size(name)));
                return Ok(Front { position, at, is_telescope });
            }
            Err(position)
        };
        let mut outcome = insert(&mut self.telescope, true);
        let mut rest = self.ty.as_mut();
        while let (Err(position), Some(ty)) = (&outcome, rest.take()) {
            match ty {
                Expr { kind: ExprKind::Pi(entries, body), .. } => {
                    (outcome, rest) = (insert(entries, false), Some(&mut **body))
                }
                result => {
                    let at = At(result.outer.start);
                    *result = at.pi(names.iter().map(|name| at.hidden_size(name)).collect(), result.clone());
                    return Front { position: *position, at: at.0, is_telescope: false };
                }
            }
        }
        outcome.unwrap_or_else(|position| Front { position, at: self.span().end, is_telescope: true })
    }
}

struct Filler<'f> {
    signature: &'f Signature,
    source: &'f str,
    /// Of the head's text.
    end: u32,
    choose: &'f mut dyn FnMut(Slot, At) -> Option<Filling>,
    argument: usize,
    bound: Vec<Name>,
    /// The binders that the current argument is to get.
    below: Vec<(Name, Name)>,
    additions: Additions,
}

#[derive(Clone, Copy)]
struct Place {
    /// The caller supplies the value.
    is_supplied: bool,
    standing: Standing,
    /// Inside the type of a variable that later types mention: `is_supplied` of that variable. They expect it at `#`,
    /// so only the sizes that make its type smaller may vary.
    named: Option<bool>,
}

impl Filler<'_> {
    fn arguments(&mut self, entries: &mut Vec<Entry>) {
        let mut index = 0;
        while let Some(entry) = entries.get_mut(index) {
            index += 1;
            let Entry::Binder(binder) = entry else { continue };
            if binder.names.len() < 2 || binder.polarity.is_some_and(|it| it.0 == Polarity::Erased) {
                self.argument(binder);
                continue;
            }
            let (first, mut parts) = (self.argument, one_by_one(binder));
            parts.iter_mut().for_each(|part| self.argument(part));
            if parts.iter().any(|part| part.domain != binder.domain) {
                self.additions.split.push((binder.span, first, parts.len()));
                let count = parts.len();
                entries.splice(index - 1..index, parts.into_iter().map(Entry::Binder));
                index += count - 1;
            }
        }
    }

    fn argument(&mut self, binder: &mut Binder) {
        self.binder(binder, Place { is_supplied: true, standing: Standing::Argument, named: None });
        self.argument += binder.names.len().max(1);
        let (below, Domain::Type(ty)) = (std::mem::take(&mut self.below), &mut binder.domain) else { return };
        if !below.is_empty() {
            let at = At(ty.outer.start);
            let text = below.iter().map(|(name, bound)| format!("{{{name} < {bound}}} ")).collect();
            self.additions.wrapped.push((ty.outer, text));
            **ty = at.pi(below.iter().map(|(name, bound)| at.hidden_below(name, bound)).collect(), Expr::clone(ty));
        }
    }

    fn binder(&mut self, binder: &mut Binder, mut place: Place) {
        let rest = Span::new(binder.span.end, self.end.max(binder.span.end)).text(self.source);
        if binder.names.iter().any(|name| mentions(rest, &name.name)) {
            let is_consistent = place.named.is_none_or(|outer| outer == place.is_supplied);
            (place.named, place.standing) = (Some(place.is_supplied), Standing::Other);
            if !is_consistent {
                return self.bound.extend(binder.names.iter().map(|it| it.name.clone()));
            }
        }
        if let (Domain::Type(ty), false) = (&mut binder.domain, matches!(binder.polarity, Some((Polarity::Erased, _))))
        {
            self.ty(ty, place);
        }
        self.bound.extend(binder.names.iter().map(|it| it.name.clone()));
    }

    fn ty(&mut self, ty: &mut Expr, place: Place) {
        let scope = self.bound.len();
        let inner = if place.standing == Standing::Argument { Standing::Other } else { place.standing };
        match &mut ty.kind {
            ExprKind::Pi(entries, body) => {
                let is_outer = place.standing == Standing::Argument;
                let standing = if is_outer { Standing::Given } else { Standing::Other };
                for entry in entries {
                    if let Entry::Binder(binder) = entry {
                        self.binder(binder, Place { is_supplied: !place.is_supplied, standing, ..place });
                    }
                }
                let goes_on = is_outer && matches!(body.kind, ExprKind::Pi(..));
                self.ty(body, Place { standing: if goes_on { Standing::Argument } else { Standing::Other }, ..place });
            }
            ExprKind::Sigma(binder, body) => {
                self.binder(binder, Place { standing: inner, ..place });
                self.ty(body, Place { standing: inner, ..place });
            }
            ExprKind::Name(_) | ExprKind::Apply(..) => self.application(ty, place, inner),
            _ => {}
        }
        self.bound.truncate(scope);
    }

    fn application(&mut self, ty: &mut Expr, place: Place, inner: Standing) {
        let mut none = Vec::new();
        let (head, arguments) = match &mut ty.kind {
            ExprKind::Apply(head, arguments) => (&head.kind, arguments),
            head => (&*head, &mut none),
        };
        let ExprKind::Name(name) = head else { return };
        let Some(binding) = self.signature.lookup(name).filter(|_| !self.bound.contains(name)) else { return };
        let (family, sized) = (name.clone(), self.signature.sizing.of_global(&binding.global));
        let explicit =
            arguments.iter_mut().filter_map(|it| if let Argument::Explicit(it) = it { Some(it) } else { None });
        let parameters = sized.map_or(usize::MAX, |it| it.explicit_parameters);
        for (argument, polarity) in explicit.zip(self.polarities(&binding.global)).take(parameters) {
            match polarity {
                Polarity::Positive | Polarity::StrictlyPositive => {
                    self.ty(argument, Place { standing: inner, ..place })
                }
                Polarity::Negative => {
                    self.ty(argument, Place { is_supplied: !place.is_supplied, standing: Standing::Other, ..place })
                }
                _ => {}
            }
        }
        let Some(sized) = sized else { return };
        let count = arguments.iter().filter(|it| is_explicit(it)).count();
        let Some(written) = count.checked_sub(sized.explicit_parameters + sized.explicit_indices) else { return };
        let at = At(ty.span.end);
        for &dimension in &sized.sizes[..sized.sizes.len().saturating_sub(written)] {
            let is_height = dimension == Dimension::Height;
            let role = if is_height == place.is_supplied { Role::Variable } else { Role::Bound };
            let slot =
                Slot { role, dimension, family: family.clone(), argument: self.argument, standing: place.standing };
            let may_vary = place.named.is_none_or(|named| (named == place.is_supplied) == is_height);
            let filling = may_vary.then(|| (self.choose)(slot, at)).flatten();
            let Filling { size, below } = filling.unwrap_or(Filling { size: at.expr(ExprKind::Infinity), below: None });
            self.below.extend(below);
            arguments.insert(arguments.len() - written, Argument::Explicit(size));
        }
        if !none.is_empty() {
            ty.kind = ExprKind::Apply(Box::new(Expr { outer: ty.span, ..ty.clone() }), none);
        }
    }

    /// Of the explicit arguments that a global's type shows.
    fn polarities(&self, global: &Global) -> Vec<Polarity> {
        let ty = match *global {
            Global::Data(id) => &self.signature.data(id).ty,
            Global::Def(id) => &self.signature.def(id).ty,
            _ => return Vec::new(),
        };
        let first = ty.as_quantifier(Former::Function).map(|(binder, _)| binder);
        let binders =
            std::iter::successors(first, |it| if let Term::Quantifier(next) = &it.body { Some(next) } else { None });
        binders.filter(|binder| !binder.hidden).map(|binder| binder.polarity).collect()
    }
}
