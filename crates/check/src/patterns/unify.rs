//! Unifying the indices of a constructor with those of a type.

use super::Lhs;
use crate::checker::{Checked, Checker};
use crate::compare::{At, Compared, How, Mismatch, Relation};
use crate::context::Role;
use crate::core::{Elim, Kind, Level, Polarity, Sort, Value};
use crate::verdict::AssumptionKind;
use sizewise_syntax::{Problem, Span};

pub(super) enum Unifying<'l> {
    /// Only dots, wildcards and hidden patterns are solved, and every other equation must hold as it stands.
    Clause(&'l mut Lhs),
    /// Asks whether the two can be equal at all: any variable may be solved, and what is undecided is passed over.
    Probe,
}

impl Checker<'_> {
    pub(super) fn unify_in_clause(
        &mut self,
        lhs: &mut Lhs,
        polarity: Polarity,
        ty: Option<&Value>,
        target: &Value,
        given: &Value,
        span: Span,
    ) -> Checked<()> {
        self.site = span;
        let Err(mismatch) = self.unify(&mut Unifying::Clause(lhs), polarity, ty, target, given) else { return Ok(()) };
        if self.believe_dotted(lhs) {
            return self.unify_in_clause(lhs, polarity, ty, target, given, span);
        }
        let impossible = self.scoped(|this| this.unify(&mut Unifying::Probe, polarity, ty, target, given).is_err());
        let (has, wanted) = (self.show(target), self.show(given));
        let mut problem = Problem::error(
            "pattern/indices",
            span,
            format!("This pattern has the index `{has}` where its type has `{wanted}`."),
        );
        problem.notes.extend(mismatch.detail(&has, &wanted));
        self.soft(problem.help(match impossible {
            true => "This case cannot occur, so leave the clause out.",
            false => {
                "A pattern variable is never solved. Write `_` or a dot pattern for the one that this match decides."
            }
        }))
    }

    /// In a probe, an error means that the two can never be equal.
    pub(super) fn unify(
        &mut self,
        mode: &mut Unifying,
        polarity: Polarity,
        ty: Option<&Value>,
        target: &Value,
        given: &Value,
    ) -> Result<(), Mismatch> {
        let is_ordered = !matches!(polarity, Polarity::Mixed | Polarity::Parametric);
        if is_ordered && matches!(mode, Unifying::Probe) {
            return Ok(());
        }
        self.deeper(|this| this.unify_forced(mode, polarity, ty, target, given)).unwrap_or(Ok(()))
    }

    fn unify_forced(
        &mut self,
        mode: &mut Unifying,
        polarity: Polarity,
        ty: Option<&Value>,
        target: &Value,
        given: &Value,
    ) -> Result<(), Mismatch> {
        let (left, right) = (self.force_index(target), self.force_index(given));
        if self.identical(&left, &right) {
            return Ok(());
        }
        let mut sides = [(self.solvable(mode, &left), given, &right), (self.solvable(mode, &right), target, &left)];
        sizewise_syntax::sort_by_key(&mut sides, |(solvable, ..)| std::cmp::Reverse(*solvable));
        for (solvable, other, forced) in sides {
            match (solvable, &mut *mode) {
                (Some((Priority::Dotted, level)), Unifying::Clause(lhs)) if matches!(forced.kind(), Kind::Con(..)) => {
                    self.confirm(lhs, level)?;
                    return self.unify(mode, polarity, ty, target, given);
                }
                (Some((priority, level)), _) if priority != Priority::Dotted && !self.mentions(other, level) => {
                    let local = self.context.local(level);
                    let (variable, own) = (local.value.clone(), local.ty.clone());
                    match mode {
                        Unifying::Probe if !self.may_replace(&variable, ty) => continue,
                        Unifying::Clause(_) if !self.reflects_equality(&own, ty) => {
                            self.assume_narrowing(self.site, &own)
                        }
                        _ => {}
                    }
                    self.context.solve(level, other.clone(), true);
                    return Ok(());
                }
                _ => {}
            }
        }
        match (left.kind(), right.kind()) {
            (Kind::Con(a, lefts), Kind::Con(b, _)) if a == b => return self.unify_parts(mode, ty, lefts, &right),
            (Kind::Con(..), Kind::Con(..)) if matches!(mode, Unifying::Probe) => return Err(Mismatch::default()),
            (Kind::Pair(_, a, b), Kind::Pair(..)) => {
                return self.unify_parts(mode, ty, &[a.clone(), b.clone()], &right);
            }
            (Kind::Size(_), Kind::Size(_)) => {
                if let Some(outcome) = self.unify_successors(mode, polarity, &left, &right) {
                    return outcome;
                }
            }
            _ => {}
        }
        match mode {
            Unifying::Probe => Ok(()),
            Unifying::Clause(lhs) => {
                if left.as_data().zip(right.as_data()).is_some_and(|(a, b)| a.0 == b.0)
                    && self.unify_data(lhs, &left, &right)?
                {
                    return Ok(());
                }
                let at = ty.map_or(At::Unknown, |ty| At::Same(ty.clone()));
                self.compare_under(polarity, How::new(Relation::AtMost), &at, target, given)
            }
        }
    }

    fn force_index(&mut self, value: &Value) -> Value {
        let forced = self.force(value);
        if !matches!(forced.kind(), Kind::Size(_)) {
            return forced;
        }
        let size = self.size_of(&forced);
        match size.as_offset() {
            Some((sizewise_sizes::Atom::Variable(level), 0)) => self.context.local(Level(level)).value.clone(),
            _ => forced,
        }
    }

    /// Equal values may differ in their erased parts, so those give no equation.
    fn unify_parts(&mut self, mode: &mut Unifying, ty: Option<&Value>, lefts: &[Value], right: &Value) -> Compared {
        for (left, right) in lefts.iter().zip(self.typed_parts(right, ty)) {
            match mode {
                Unifying::Clause(lhs) if right.erased => lhs.erased_equations.push((left.clone(), right.value)),
                _ if right.erased => {}
                _ => self.unify(mode, Polarity::Mixed, right.ty.as_ref(), left, &right.value)?,
            }
        }
        Ok(())
    }

    /// `$` is injective, also at `#`, and never 0.
    fn unify_successors(
        &mut self,
        mode: &mut Unifying,
        polarity: Polarity,
        left: &Value,
        right: &Value,
    ) -> Option<Result<(), Mismatch>> {
        let (a, b) = (self.size_of(left), self.size_of(right));
        if let (Unifying::Probe, Some(a), Some(b)) = (&mode, a.as_constant(), b.as_constant()) {
            return Some(if a == b { Ok(()) } else { Err(Mismatch::default()) });
        }
        let is_open = |this: &mut Self, size: &Value| {
            this.as_variable_offset(size)
                .is_some_and(|(level, _)| this.solvable(mode, &this.context.local(level).value.clone()).is_some())
        };
        let open = is_open(self, left) || is_open(self, right);
        match (a.predecessor(), b.predecessor()) {
            (Some(a), Some(b)) if open => {
                let (a, b) = (self.size_value(&a), self.size_value(&b));
                Some(self.unify(mode, polarity, Some(&Value::new(Kind::SizeType)), &a, &b))
            }
            (Some(_), None) if b.as_constant().is_some() && matches!(mode, Unifying::Probe) => {
                Some(Err(Mismatch::default()))
            }
            (None, Some(_)) if a.as_constant().is_some() && matches!(mode, Unifying::Probe) => {
                Some(Err(Mismatch::default()))
            }
            _ => None,
        }
    }

    /// Solves variables inside two applications of one data type. Says whether there were any.
    fn unify_data(&mut self, lhs: &mut Lhs, left: &Value, right: &Value) -> Result<bool, Mismatch> {
        let (Some((id, lefts)), Some((_, rights))) = (left.as_data(), right.as_data()) else { return Ok(false) };
        let (data, before) = (self.signature.data(id).clone(), self.context.assignments());
        let mut ty = data.ty.clone();
        for (position, pair) in lefts.iter().zip(rights).enumerate() {
            let (Kind::Quantifier(binder, domain, _), (Elim::Arg(_, a), Elim::Arg(_, b))) = (ty.kind(), pair) else {
                break;
            };
            let (start, mode) = (self.context.assignments(), &mut Unifying::Clause(lhs));
            match self.unify(mode, Polarity::Mixed, Some(domain), a, b) {
                Err(mismatch) if position >= data.parameters && !binder.mode().is_erased() => return Err(mismatch),
                _ => {}
            }
            if self.context.assignments() > start && (binder.mode().is_erased() || !self.is_small_domain(domain)) {
                let message = format!(
                    "This takes `{}` to be injective in an argument of type `{}`.",
                    data.name,
                    self.show(domain)
                );
                self.assume_rule(self.site, message, "Index the family by a data type of codes, not by types.");
            }
            ty = crate::nbe::without_guards(self.instantiate(&ty, b.clone()));
        }
        Ok(self.context.assignments() > before || data.parameters > 0)
    }

    /// A type former cannot be injective on more than there are types: Cantor's argument would apply.
    fn is_small_domain(&mut self, domain: &Value) -> bool {
        let domain = self.force(domain);
        match domain.kind() {
            Kind::Sort(Sort::Set(level)) => self.size_of(level).as_constant() == Some(0),
            _ => domain.as_data().is_some() && self.is_small(&domain),
        }
    }

    pub fn assume_narrowing(&mut self, span: Span, own: &Value) {
        let own = self.show(own);
        let message = format!("This replaces a value of type `{own}` by one that may equal it only at a larger type.");
        self.assume_rule(span, message, "Give the value and the equation the same type.");
    }

    pub fn assume_rule(&mut self, span: Span, message: String, help: &str) {
        let kind = AssumptionKind::UnprovedRule;
        self.assume(kind, Problem::warning(kind.code(), span, message).help(help));
    }

    /// Among two variables, a dot pattern is solved first, then the newer.
    fn solvable(&self, mode: &Unifying, value: &Value) -> Option<(Priority, Level)> {
        let level = value.as_variable()?;
        let priority = match (mode, self.context.locals.get(level.0 as usize)?.role) {
            (Unifying::Probe, _) | (_, Role::Loose) => Priority::Loose,
            (Unifying::Clause(lhs), Role::Dot) if lhs.dotted.iter().any(|it| it.level == level) => Priority::Dotted,
            (_, Role::Dot) => Priority::Dot,
            _ => return None,
        };
        Some((priority, level))
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Priority {
    Dotted,
    Loose,
    Dot,
}
