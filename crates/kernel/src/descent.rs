//! Why recursion ends. The paper's rule is well-founded induction on a size (§3):
//!
//! ```text
//! f : ∀ i. (∀ j < i. T j) -> T i
//! ──────────────────────────────
//!        fix f : ∀ i. T i
//! ```
//!
//! It is widened in two ways. A measure may also be the *height* of a value, and several measures combine by the
//! size-change principle, which includes the lexicographic orders of §4.

use crate::cycles::{Call, Change};
use crate::heights::Component;
use crate::{Argument, Body, Checked, Context, Definition, Env, Kind, Level, Measure, Refusal, Term, Value, Variance};
use std::collections::BTreeSet;

#[derive(Default)]
pub(crate) struct Recursion<'a> {
    /// The member whose body is being checked, and its parameters.
    caller: Option<(usize, Env<'a>)>,
    pub calls: BTreeSet<Call<'a>>,
}

/// What a measure comes to at one place in a body.
#[derive(Clone, Copy)]
enum Amount<'a> {
    Size(Value<'a>),
    Height(Component<'a>),
    /// The height of something that the text does not show.
    Unknown,
}

impl<'a> Context<'a> {
    /// Starts on the body of a member, whose parameters are now in scope. A measure may not mention the block.
    pub(crate) fn enter_caller(&mut self, member: usize, measures: &'a [Measure]) -> Checked<()> {
        self.recursion.caller = None;
        for measure in self.fuel.each(measures)? {
            match measure {
                Measure::Size(size) => self.under(Variance::Erased, |this| this.check_size(size))?,
                Measure::Height(parameter, path) => self.check_path(*parameter, path)?,
            }
        }
        self.recursion.caller = Some((member, self.env()));
        Ok(())
    }

    /// Every value of the parameter has these fields.
    fn check_path(&mut self, parameter: Level, path: &[usize]) -> Checked<()> {
        let mut ty = self.type_of_variable(parameter).ok_or(Refusal::Malformed)?;
        let mut value = self.env().get(parameter).ok_or(Refusal::Malformed)?;
        for &position in self.fuel.each(path)? {
            (ty, value) = (self.type_of_field(value, ty, position)?, self.make(Kind::Field(value, position))?);
        }
        Ok(())
    }

    /// Notes how each measure of the callee, at these arguments, stands to each of the caller.
    pub(crate) fn record_call(
        &mut self,
        member: usize,
        callee: &'a Definition,
        arguments: &'a [Argument<Term>],
    ) -> Checked<()> {
        let (caller, own) = self.recursion.caller.ok_or(Refusal::Descent)?;
        let changes = self.scoped(|this| {
            let given = this.parameters_at_call(callee, arguments)?;
            let new = this.amounts(&callee.measures, given, |at| Some(Component::of(&arguments.get(at)?.value)))?;
            let old = this.amounts(this.measures(caller), own, |at| Some(Component::Variable(at, &[])))?;
            let pairs = 0..new.len().saturating_mul(old.len());
            this.list(pairs, |this, at| this.change(new[at / old.len()], old[at % old.len()]))
        })?;
        self.recursion.calls.insert(Call { caller, callee: member, changes });
        Ok(())
    }

    pub(crate) fn measures(&self, member: usize) -> &'a [Measure] {
        match &self.block[member].body {
            Body::Definition(definition) => &definition.measures,
            Body::Data(_) => &[],
        }
    }

    /// A parameter that the call gives no argument for may be anything.
    fn parameters_at_call(&mut self, callee: &Definition, arguments: &'a [Argument<Term>]) -> Checked<Env<'a>> {
        let mut env = Env::default();
        for position in self.fuel.each(0..self.count_parameters(callee)?)? {
            let value = match arguments.get(position) {
                Some(argument) => self.suspend(&argument.value, self.env())?,
                None => self.bind_unknown()?,
            };
            env = self.extend(env, value);
        }
        Ok(env)
    }

    /// A size is computed from the values of the parameters, and a height is read off their text.
    fn amounts(
        &mut self,
        measures: &'a [Measure],
        values: Env<'a>,
        text: impl Fn(Level) -> Option<Component<'a>>,
    ) -> Checked<&'a [Amount<'a>]> {
        self.list(measures, |this, measure| match measure {
            Measure::Size(size) => this.evaluate(size, values).map(Amount::Size),
            Measure::Height(parameter, path) => match text(*parameter) {
                Some(whole) => Ok(this.component(whole, path)?.map_or(Amount::Unknown, Amount::Height)),
                None => Ok(Amount::Unknown),
            },
        })
    }

    fn change(&mut self, new: Amount<'a>, old: Amount<'a>) -> Checked<Change> {
        match (new, old) {
            (Amount::Size(new), Amount::Size(old)) if self.size_below(new, old)? => Ok(Change::Smaller),
            (Amount::Size(new), Amount::Size(old)) if self.size_at_most(new, old)? => Ok(Change::NoLarger),
            (Amount::Height(new), Amount::Height(old)) => self.compare_heights(new, old),
            _ => Ok(Change::Unknown),
        }
    }
}
