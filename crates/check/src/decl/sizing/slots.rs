//! The places in a signature where a size is left out, and filling them.
//!
//! Where a caller supplies data or asks for codata, the size is a *variable*. Where it gets data or supplies codata,
//! the size is a *bound*. Anywhere else it is `#`.

use super::head::Head;
use super::search::Role;
use crate::core::{DefId, Dimension, Former, Global, Polarity, Signature, Term};
use crate::decl::abbreviations::expansion;
use crate::elab::build::{At, is_explicit, mentions, one_by_one};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Binder, Domain, Entry, Expr, ExprKind, Name};

/// How many abbreviations are spelt out in one signature.
const MOST_EXPANSIONS: usize = 32;

/// A size that is left out.
#[derive(Clone)]
pub(super) struct Slot {
    pub role: Role,
    pub dimension: Dimension,
    pub family: Name,
    /// How many arguments come before the one that it is in, or before the result.
    pub argument: usize,
    pub standing: Standing,
    /// It is inside an argument of another type.
    pub is_nested: bool,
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
    pub respelt: Vec<Respelt>,
    /// Those that were looked into.
    pub abbreviations: Vec<DefId>,
}

/// A part of a head that has changed too much for insertions, and is to be printed anew.
pub(super) struct Respelt {
    pub span: Span,
    /// How many arguments come before it.
    pub argument: usize,
    pub part: Part,
}

pub(super) enum Part {
    /// A binder of so many names, which became one for each.
    Binders(usize),
    /// A type in which an abbreviation is spelt out.
    Argument,
    Result,
    /// The result of a `let` that states none.
    Annotation,
}

impl Head {
    /// Asks `choose` about each slot, in order.
    pub fn fill(
        &mut self,
        signature: &Signature,
        source: &str,
        choose: &mut dyn FnMut(Slot, At) -> Option<Filling>,
    ) -> Additions {
        let (end, (bound, below, additions)) = (self.span().end, Default::default());
        let mut filler =
            Filler { signature, source, end, choose, argument: 0, bound, below, additions, tally: Tally::default() };
        filler.arguments(&mut self.telescope);
        let unwritten = self.ty.as_ref().filter(|_| self.is_result_unwritten).map(|ty| ty.outer);
        let (argument, respelt, wrapped) =
            (filler.argument, filler.additions.respelt.len(), filler.additions.wrapped.len());
        let mut rest = self.ty.as_mut();
        while let Some(ty) = rest.take() {
            match ty {
                Expr { kind: ExprKind::Pi(entries, body), .. } => {
                    filler.arguments(entries);
                    rest = Some(body);
                }
                result => {
                    let spelt = filler.tally.spelt;
                    filler.ty(result, Place::whole(Standing::Result));
                    filler.respell(spelt, result.outer, Part::Result);
                }
            }
        }
        // A type that has no text to edit is written whole.
        if let Some(span) = unwritten {
            filler.additions.wrapped.truncate(wrapped);
            filler.additions.respelt.truncate(respelt);
            filler.additions.respelt.push(Respelt { span, argument, part: Part::Annotation });
        }
        filler.additions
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
    tally: Tally,
}

#[derive(Default)]
struct Tally {
    /// The slots that got a size other than `#`.
    sized: usize,
    /// The abbreviations that stay spelt out because they hold such a slot.
    spelt: usize,
}

#[derive(Clone, Copy)]
struct Place {
    /// The caller supplies the value.
    is_supplied: bool,
    standing: Standing,
    /// Inside the type of a variable that later types mention: `is_supplied` of that variable. They expect it at `#`,
    /// so only the sizes that make its type smaller may vary.
    named: Option<bool>,
    is_nested: bool,
}

impl Place {
    fn whole(standing: Standing) -> Place {
        Place { is_supplied: standing == Standing::Argument, standing, named: None, is_nested: false }
    }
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
            let (argument, known, mut parts) = (self.argument, self.additions.respelt.len(), one_by_one(binder));
            parts.iter_mut().for_each(|part| self.argument(part));
            if parts.iter().any(|part| part.domain != binder.domain) {
                let count = parts.len();
                self.additions.wrapped.retain(|(span, _)| !binder.span.covers(*span));
                self.additions.respelt.truncate(known);
                self.additions.respelt.push(Respelt { span: binder.span, argument, part: Part::Binders(count) });
                entries.splice(index - 1..index, parts.into_iter().map(Entry::Binder));
                index += count - 1;
            }
        }
    }

    fn argument(&mut self, binder: &mut Binder) {
        let spelt = self.tally.spelt;
        self.binder(binder, Place::whole(Standing::Argument));
        if let Domain::Type(ty) = &mut binder.domain {
            let (below, at) = (std::mem::take(&mut self.below), At(ty.outer.start));
            if !self.respell(spelt, ty.outer, Part::Argument) && !below.is_empty() {
                let text = below.iter().map(|(name, bound)| format!("{{{name} < {bound}}} ")).collect();
                self.additions.wrapped.push((ty.outer, text));
            }
            if !below.is_empty() {
                **ty = at.pi(below.iter().map(|(name, bound)| at.hidden_below(name, bound)).collect(), Expr::clone(ty));
            }
        }
        self.argument += binder.names.len().max(1);
    }

    /// Says whether more abbreviations are spelt out than the given number.
    fn respell(&mut self, spelt: usize, span: Span, part: Part) -> bool {
        let has_changed = self.tally.spelt > spelt;
        self.additions.respelt.extend(has_changed.then_some(Respelt { span, argument: self.argument, part }));
        has_changed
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
        if sized.is_none()
            && self.additions.abbreviations.len() < MOST_EXPANSIONS
            && let Some(spelt) =
                expansion(self.signature, &binding.global, arguments, &self.bound, None, At(ty.outer.start))
        {
            let (mut spelt, sized) = (Expr { kind: spelt.kind, ..*ty }, self.tally.sized);
            self.additions.abbreviations.extend(if let Global::Def(id) = binding.global { Some(id) } else { None });
            self.ty(&mut spelt, place);
            if self.tally.sized > sized {
                (*ty, self.tally.spelt) = (spelt, self.tally.spelt + 1);
            }
            return;
        }
        let explicit =
            arguments.iter_mut().filter_map(|it| if let Argument::Explicit(it) = it { Some(it) } else { None });
        let parameters = sized.map_or(usize::MAX, |it| it.explicit_parameters);
        for (argument, polarity) in explicit.zip(self.polarities(&binding.global)).take(parameters) {
            match polarity {
                Polarity::Positive | Polarity::StrictlyPositive => {
                    self.ty(argument, Place { standing: inner, is_nested: true, ..place })
                }
                Polarity::Negative => self.ty(
                    argument,
                    Place { is_supplied: !place.is_supplied, standing: Standing::Other, is_nested: true, ..place },
                ),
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
            let slot = Slot {
                role,
                dimension,
                family: family.clone(),
                argument: self.argument,
                standing: place.standing,
                is_nested: place.is_nested,
            };
            let may_vary = place.named.is_none_or(|named| (named == place.is_supplied) == is_height);
            let filling = may_vary.then(|| (self.choose)(slot, at)).flatten();
            let Filling { size, below } = filling.unwrap_or(Filling { size: at.expr(ExprKind::Infinity), below: None });
            self.tally.sized += usize::from(size.kind != ExprKind::Infinity);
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
