//! The cases that no clause covers. The kernel wants to be shown the variable that has no value there.

use crate::build::{annotated, erased, erased_pair_type, matching, relevant};
use crate::obstacle::{Obstacle, Translated};
use crate::translator::Translator;
use sizewise_kernel::{Inspection, Kind, Level, Refusal, Term, Value};
use std::rc::Rc;

/// How many constructors deep an empty type is sought. The checker goes no deeper.
pub(crate) const EMPTINESS_DEPTH: u32 = 3;

impl<'a> Translator<'a> {
    /// No clause is left, so a variable must have an empty type. It may be an argument that is still to come.
    pub fn uncovered(&mut self, goal: Value<'a>) -> Translated<Term> {
        match self.refute(0, EMPTINESS_DEPTH)? {
            Some(absurd) => Ok(absurd),
            None if self.context.expose(goal)?.as_function_type().is_some() => self.introduce(Vec::new(), goal),
            None => Err(Refusal::Coverage.into()),
        }
    }

    /// A tree without leaves, on one of the variables from a level on. Shallow ones are tried first.
    pub fn refute(&mut self, first: Level, depth: u32) -> Translated<Option<Term>> {
        for depth in 0..depth {
            for level in (first..self.context.next_level()).rev() {
                match self.refute_variable(level, depth) {
                    Err(Obstacle::Refused(Refusal::Limit)) => return Err(Refusal::Limit.into()),
                    Err(_) => {}
                    Ok(absurd) => return Ok(Some(absurd)),
                }
            }
        }
        Ok(None)
    }

    fn refute_variable(&mut self, level: Level, depth: u32) -> Translated<Term> {
        let (value, ty) = (self.value(&Term::Variable(level))?, self.context.expose(self.type_of(level)?)?);
        if let Kind::Sizes(Some(_)) = ty.kind() {
            return self.refute_size(level, ty);
        }
        let (is_erased, mut branches) = (self.is_erased(level), Vec::new());
        for tag in 0..self.context.count_constructors(ty)? {
            let body = |this: &mut Self, first| this.refute(first, depth)?.ok_or(Refusal::Coverage.into());
            branches.extend(self.branch(value, ty, tag, is_erased, body)?);
        }
        let inspection = if is_erased || branches.is_empty() { Inspection::Erased } else { Inspection::Tested };
        Ok(matching(inspection, Term::Variable(level), branches))
    }

    /// The kernel sees that nothing is below 0 only of a field, so the size is put into a pair: `([j], Set)`.
    fn refute_size(&mut self, level: Level, sizes: Value<'a>) -> Translated<Term> {
        let ty = erased_pair_type(self.quote(sizes)?, Term::Universe(1));
        let pair = Term::Construct(0, Rc::new([erased(Term::Variable(level)), relevant(Term::Universe(0))]));
        let (value, pairs) = (self.value(&pair)?, self.value(&ty)?);
        self.branch(value, pairs, 0, true, |_, _| Err(Refusal::Coverage.into()))?;
        Ok(matching(Inspection::Erased, annotated(pair, ty), Vec::new()))
    }
}
