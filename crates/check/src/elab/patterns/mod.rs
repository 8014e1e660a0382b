//! Checking patterns against types.
//!
//! Patterns bind variables left to right. Matching a constructor unifies its result with the argument's type,
//! which may solve dot patterns, hidden patterns and wildcards. Only a branch of a `case` solves other variables, since
//! it has no way to put a dot on them.

mod clause;
mod constructor;
mod dotted;
mod finish;
mod sizes;
mod spellings;
mod unify;
mod written;

pub(super) use spellings::spells_parameter;

use crate::core::{self, Former, Global, Kind, Lattice, Level, Mode, Origin, Polarity, Term, Value, is_notation};
use crate::elab::{Checked, Elaborator, Stop};
use crate::messages::{Misplaced, PatternError, ScopeError};
use crate::nbe::{Layer, Role};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Expr, ExprKind, Ident, Name, Pattern, PatternKind};

/// The state of checking one left-hand side.
#[derive(Default)]
pub(crate) struct Lhs {
    start: Level,
    /// `$` patterns may stand as whole arguments.
    lazy: bool,
    refining: Refining,
    dots: Vec<Dot>,
    dotted: Vec<dotted::Dotted>,
    absurd: Vec<(Span, Value)>,
    /// Equations between erased arguments of constructors, which hold only by assumption.
    erased_equations: Vec<(Value, Value)>,
    /// The quantifiers whose domain is being matched, outermost first: their bodies are still to come.
    pending: Vec<Pending>,
    /// Patterns that look into a stream, each with the variable that stands for the stream.
    delayed: Vec<(Name, Pattern)>,
    /// Variables for parts of a type's parameters, which no argument supplies.
    ghosts: Vec<Level>,
    /// For writing a branch out: each of those as a part of its parameter, and the level at which that term stands.
    projections: Vec<(Level, Term, Level)>,
    /// The hidden patterns that were inserted, with their places.
    inserted: Vec<(Level, u32, Span)>,
    /// The erased arguments of the function, and the sizes of sized constructors that are unified with them.
    whole_sizes: Vec<Level>,
    /// The hidden first components of pairs, with the patterns for the second.
    witnesses: Vec<(Level, Span)>,
    /// The inserted patterns that are matched as successors.
    successors: Vec<Level>,
    /// Constructors without written arguments that got a hidden one.
    parenthesised: Vec<Span>,
    /// The argument being checked differs from how plain MiniAgda would write it.
    rewritten: bool,
    /// Inside an expansion, where no text stands for the pattern.
    expanding: u32,
}

/// Whether an equation may solve a variable that is written, or bound further out.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Refining {
    #[default]
    Never,
    IfNeeded,
    Now,
}

struct Dot {
    level: Level,
    written: Expr,
    span: Span,
}

enum Pending {
    Function(Value),
    Pair(Value),
    Arguments(Value),
}

/// Where a pattern stands.
#[derive(Clone)]
struct Slot {
    ty: Value,
    polarity: Polarity,
    origin: Option<Origin>,
    name: Name,
}

type Matched = (core::Pattern, Value);

impl Slot {
    /// The domain of a quantifier, inside a pattern of this polarity.
    fn of(quantifier: &Value, outer: &Slot) -> Slot {
        let Kind::Quantifier(binder, domain, _) = quantifier.kind() else { return outer.clone() };
        let polarity = outer.polarity.compose(binder.polarity);
        let origin = if polarity == outer.polarity { outer.origin } else { binder.origin };
        Slot { ty: domain.clone(), polarity, origin, name: binder.name.clone() }
    }

    fn whole(ty: &Value, polarity: Polarity) -> Slot {
        Slot { ty: ty.clone(), polarity, origin: None, name: Name::default() }
    }

    fn at(&self, ty: &Value) -> Slot {
        Slot { ty: ty.clone(), ..self.clone() }
    }
}

impl Elaborator<'_> {
    fn check_pattern(&mut self, lhs: &mut Lhs, pattern: &Pattern, slot: &Slot) -> Checked<Matched> {
        self.nbe.site = pattern.span;
        self.note_type(pattern.span, None, &slot.ty);
        self.deeper(|this| this.check_pattern_form(lhs, pattern, slot)).unwrap_or(Err(Stop::Silent))
    }

    fn check_pattern_form(&mut self, lhs: &mut Lhs, pattern: &Pattern, slot: &Slot) -> Checked<Matched> {
        let global = match &pattern.kind {
            PatternKind::Named { head, arguments, .. } => self.meaning_in_pattern(head, arguments).cloned(),
            _ => None,
        };
        match (&pattern.kind, global) {
            (PatternKind::Named { dotted, head, arguments }, Some(Global::Synonym(synonym))) => {
                self.global(&head.name, head.span)?;
                let expansion = self.expand_pattern(head, *dotted, &synonym, arguments, pattern.span)?;
                self.check_expansion(lhs, &expansion, slot)
            }
            (PatternKind::Named { head, .. }, Some(Global::Broken(_))) => {
                self.global(&head.name, head.span).and(Err(Stop::Silent))
            }
            (PatternKind::Named { head, .. }, Some(Global::Constructor(_)))
                if is_notation(&head.name) || head.name.contains('.') =>
            {
                (lhs.rewritten, lhs.expanding) = (true, lhs.expanding + 1);
                let matched = self.check_inspection(lhs, pattern, slot);
                (lhs.rewritten, lhs.expanding) = (true, lhs.expanding - 1);
                matched
            }
            (PatternKind::Named { head, .. }, None) if is_notation(&head.name) || head.name.contains('.') => {
                Err(self.unknown_name(&head.name, head.span))
            }
            (PatternKind::Named { .. }, Some(Global::Constructor(_)))
            | (PatternKind::Pair(..) | PatternKind::Numeral(_), _) => self.check_inspection(lhs, pattern, slot),
            (PatternKind::Named { head, arguments, .. }, global) if !arguments.is_empty() => Err(match global {
                None => self.unknown_name(&head.name, head.span),
                Some(_) => self.error(head.span, PatternError::NotAConstructor { name: &head.name, in_clause: true }),
            }),
            (PatternKind::Named { dotted: true, head, .. }, _) => {
                let written = Expr { span: head.span, outer: head.span, kind: ExprKind::Name(head.name.clone()) };
                Ok(self.dot_pattern(lhs, written, pattern.span, slot))
            }
            (PatternKind::Dot(written), _) => Ok(self.dot_pattern(lhs, Expr::clone(written), pattern.span, slot)),
            (PatternKind::Absurd, _) => {
                lhs.absurd.push((pattern.span, slot.ty.clone()));
                Ok((core::Pattern::Absurd, self.nbe.fresh(&Name::default(), &slot.ty)))
            }
            (PatternKind::Hidden(_), _) => Err(self.error(pattern.span, PatternError::NothingHidden)),
            (PatternKind::Succ(_), _) => Err(self.error(pattern.span, PatternError::Successor(Misplaced::Nested))),
            (PatternKind::Bounded { name, bound }, _) => self.bounded_pattern(lhs, name, bound, pattern.span, slot),
            _ if self.nbe.signature.history.hidden_pairs && is_hidden_pair(&self.nbe.force(&slot.ty)) => {
                self.check_inspection(lhs, pattern, slot)
            }
            (PatternKind::Named { head, .. }, global) => self.variable_pattern(lhs, head, global.is_some(), slot),
            _ => {
                lhs.rewritten = true;
                self.loose_pattern(slot)
            }
        }
    }

    fn check_expansion(&mut self, lhs: &mut Lhs, expansion: &Pattern, slot: &Slot) -> Checked<Matched> {
        lhs.expanding += 1;
        let matched = self.check_pattern(lhs, expansion, slot);
        lhs.expanding -= 1;
        matched
    }

    /// A pattern that takes its argument apart.
    fn check_inspection(&mut self, lhs: &mut Lhs, pattern: &Pattern, slot: &Slot) -> Checked<Matched> {
        let ty = self.type_to_match(lhs, &slot.ty);
        let gives_witness =
            matches!(&pattern.kind, PatternKind::Pair(first, _) if matches!(first.kind, PatternKind::Hidden(_)));
        match (ty.kind(), &pattern.kind) {
            (_, PatternKind::Pair(..)) if self.nbe.is_blocked(&ty) => {
                Err(self.guess_taken_apart(None, &ty, pattern.span))
            }
            _ if self.nbe.is_blocked(&ty) => Err(Stop::Blocked),
            (Kind::Missing, _) => Err(Stop::Silent),
            (Kind::Singleton(element, inner), _) => {
                let matched = self.check_pattern(lhs, pattern, &slot.at(inner))?;
                self.unify_in_clause(lhs, Polarity::Mixed, Some(inner), &matched.1, element, pattern.span)
                    .map(|()| matched)
            }
            (Kind::Quantifier(binder, ..), _) if binder.hidden && binder.former == Former::Function => {
                self.delayed_pattern(lhs, pattern, slot)
            }
            (Kind::Quantifier(binder, ..), _) if binder.hidden && !gives_witness => {
                lhs.witnesses.extend(
                    (lhs.expanding == 0 && pattern.span.width() > 0)
                        .then_some((self.nbe.context.level(), pattern.outer)),
                );
                let witness = self.hidden_pattern(lhs, &Slot::of(&ty, slot), None)?;
                self.pair_pattern(lhs, witness, pattern, &ty, slot)
            }
            (Kind::Quantifier(binder, ..), PatternKind::Pair(first, second)) if binder.former == Former::Pair => {
                lhs.pending.push(Pending::Pair(ty.clone()));
                let first = self.argument_pattern(lhs, first, &ty, slot)?;
                lhs.pending.pop();
                self.pair_pattern(lhs, first, second, &ty, slot)
            }
            (_, PatternKind::Named { dotted, head, arguments }) => {
                self.constructor_pattern(lhs, head, *dotted, arguments, pattern.span, &slot.at(&ty))
            }
            (_, PatternKind::Numeral(number)) => self.numeral_pattern(lhs, *number, pattern.span, &ty, slot),
            _ => Err(self.error(pattern.span, PatternError::NotAPair { ty: &slot.ty, exposed: &ty })),
        }
    }

    fn pair_pattern(
        &mut self,
        lhs: &mut Lhs,
        first: Matched,
        second: &Pattern,
        ty: &Value,
        slot: &Slot,
    ) -> Checked<Matched> {
        let mode = ty.as_quantifier(Former::Pair).map_or(Mode::Relevant, |(binder, _)| binder.mode());
        let rest = self.nbe.instantiate(ty, first.1.clone());
        let second = self.check_pattern(lhs, second, &slot.at(&rest))?;
        Ok((core::Pattern::Pair(mode, Box::new((first.0, second.0))), Value::new(Kind::Pair(mode, first.1, second.1))))
    }

    /// A written pattern for the domain of a quantifier, with `@` if that is hidden.
    fn argument_pattern(
        &mut self,
        lhs: &mut Lhs,
        pattern: &Pattern,
        quantifier: &Value,
        outer: &Slot,
    ) -> Checked<Matched> {
        let pattern = unhidden(lhs, pattern, quantifier);
        self.check_pattern(lhs, pattern, &Slot::of(quantifier, outer))
    }

    fn variable_pattern(&mut self, lhs: &Lhs, name: &Ident, hides_global: bool, slot: &Slot) -> Checked<Matched> {
        if let Some(first) = self.nbe.context.lookup(&name.name).filter(|&level| level >= lhs.start) {
            let first = self.nbe.context.local(first).span;
            return Err(self.error(name.span, ScopeError::Nonlinear { name: &name.name, first }));
        }
        if hides_global {
            self.complain(name.span, PatternError::HidesDefinition(&name.name));
        } else if self.is_imported_constructor(&name.name, &slot.ty) {
            self.complain(name.span, PatternError::BareConstructor(&name.name));
        }
        self.check_binder_bound(&name.name, &slot.ty, Some(name.span).filter(|it| !lhs.rewritten && it.width() > 0))?;
        Ok((core::Pattern::Var(name.name.clone()), self.bind_written(name, &slot.ty, slot.polarity, slot.origin)?))
    }

    fn is_imported_constructor(&mut self, name: &str, ty: &Value) -> bool {
        let signature = &self.nbe.signature;
        signature.has_imports()
            && signature.lookup(name).is_some_and(|it| matches!(it.global, Global::Constructor(_)))
            && (self.nbe.force(ty).as_data())
                .is_some_and(|(id, _)| self.nbe.signature.constructor_named(id, name).is_some())
    }

    /// A variable without a name, which unification may solve.
    fn loose_pattern(&mut self, slot: &Slot) -> Checked<Matched> {
        let (name, level) = (self.fresh_name(&slot.name, slot.ty.is_size_type()), self.nbe.context.level());
        self.check_binder_bound(&name, &slot.ty, None)?;
        let variable = self.nbe.bind(name.clone(), None, slot.ty.clone(), slot.polarity);
        self.nbe.context.local_mut(level).role = Role::Loose;
        Ok((core::Pattern::Var(name), variable))
    }

    /// The pattern for a hidden argument that is left out at this place.
    fn hidden_pattern(&mut self, lhs: &mut Lhs, slot: &Slot, place: Option<(u32, Span)>) -> Checked<Matched> {
        lhs.rewritten = true;
        lhs.inserted
            .extend(place.filter(|_| lhs.expanding == 0).map(|(at, span)| (self.nbe.context.level(), at, span)));
        self.loose_pattern(slot)
    }

    fn dot_pattern(&mut self, lhs: &mut Lhs, written: Expr, span: Span, slot: &Slot) -> Matched {
        let level = self.nbe.context.level();
        let name = self.fresh_name(&slot.name, slot.ty.is_size_type());
        let variable = self.nbe.bind(name, None, slot.ty.clone(), slot.polarity);
        self.nbe.context.local_mut(level).role = Role::Dot;
        lhs.dots.push(Dot { level, written, span });
        (core::Pattern::Dot, variable)
    }

    fn numeral_pattern(&mut self, lhs: &mut Lhs, number: u64, span: Span, ty: &Value, slot: &Slot) -> Checked<Matched> {
        let layer = self.numeral_layer(number, &slot.ty, ty, span)?;
        lhs.rewritten = true;
        lhs.expanding += 1;
        let matched = match &layer.kind {
            PatternKind::Named { head, arguments, .. } => {
                self.constructor_pattern(lhs, head, false, arguments, span, &slot.at(ty))
            }
            _ => self.check_pattern(lhs, &layer, slot),
        };
        lhs.expanding -= 1;
        matched
    }

    /// A stream can be forced only once the depth wanted is known, so its pattern moves into the right-hand side.
    fn delayed_pattern(&mut self, lhs: &mut Lhs, pattern: &Pattern, slot: &Slot) -> Checked<Matched> {
        if self.may_fail(pattern, &slot.ty) {
            return Err(self.error(pattern.span, PatternError::Delayed));
        }
        let name = self.fresh_name("s", false);
        lhs.rewritten = true;
        lhs.delayed.push((name.clone(), pattern.clone()));
        let variable = self.nbe.bind(name.clone(), Some(pattern.span), slot.ty.clone(), slot.polarity);
        Ok((core::Pattern::Var(name), variable))
    }
}

fn is_hidden_pair(ty: &Value) -> bool {
    ty.as_quantifier(Former::Pair).is_some_and(|(binder, _)| binder.hidden)
}

/// What stands under the `@` of a pattern for a hidden argument.
fn unhidden<'p>(lhs: &mut Lhs, pattern: &'p Pattern, quantifier: &Value) -> &'p Pattern {
    match (&pattern.kind, quantifier.kind()) {
        (PatternKind::Hidden(inner), Kind::Quantifier(binder, ..)) if binder.hidden => {
            lhs.rewritten = true;
            inner
        }
        _ => pattern,
    }
}
