//! `sized codata` and its `$` patterns, read as the paper's deflationary types (§3).
//!
//! `S i` becomes a wrapper round `[j < i] -> Step j`, and `Step` gets the constructors. So a constructor is put under a
//! delay, and a match forces one. A function that treats only the depth `$j` is asked at each `j` below its depth.

use crate::build::{annotated, apply, constant, erased, lambda, offset, relevant, size};
use crate::obstacle::{Obstacle, Translated};
use crate::terms::Typed;
use crate::translator::Translator;
use sizewise_check::core::Data;
use sizewise_kernel::{Kind, Level, Mode, Size, Term, Value};
use std::rc::Rc;

impl<'a> Translator<'a> {
    /// `wrap (\ [j] -> step)`, where the step is made with `j` in scope.
    pub fn delay(&mut self, step: impl FnOnce(&mut Self, Level) -> Translated<Term>) -> Translated<Term> {
        self.scoped(|this| {
            let level = this.context.next_level();
            this.bind_unnamed(this.sizes, Mode::Erased)?;
            Ok(Term::Construct(0, Rc::new([relevant(lambda(Mode::Erased, step(this, level)?))])))
        })
    }

    /// `Step … depth …`, for the exposed type `S … i …`.
    pub fn step_type(&mut self, ty: Value<'a>, depth: Value<'a>) -> Translated<Value<'a>> {
        let steps = self.context.type_of_field(ty, ty, 0)?;
        let closure = self.function_type(steps)?;
        Ok(self.context.instantiate(closure, depth)?)
    }

    /// `steps [j]`, for what the wrapper holds at the exposed type `S $j`.
    pub fn first_step(&mut self, steps: Term, ty: Value<'a>, data: &Data) -> Translated<Typed<'a>> {
        let depth = self.depth_below(ty, data)?;
        let value = self.suspended(&depth)?;
        Ok((apply(steps, vec![erased(depth)]), self.step_type(ty, value)?))
    }

    /// The `j` of an exposed sized type at `$j`.
    pub fn depth_below(&mut self, ty: Value<'a>, data: &Data) -> Translated<Term> {
        let size = ty.arguments().get(data.parameters).ok_or(Obstacle::Unwritten)?.value;
        self.predecessor(size)?.ok_or(Obstacle::SuccessorPattern)
    }

    /// In the source, `#` is its own.
    fn predecessor(&mut self, value: Value<'a>) -> Translated<Option<Term>> {
        let Kind::Size(form, env) = self.context.expose(value)?.kind() else { return Ok(None) };
        let parts = |this: &mut Self, term| {
            let part = this.context.evaluate(term, env)?;
            Ok::<_, Obstacle>((this.quote(part)?, this.deeper(|this| this.predecessor(part))?))
        };
        Ok(match form {
            Size::Closure => Some(size(Size::Closure)),
            Size::Constant(number) => number.checked_sub(1).map(constant),
            Size::Sum(left, right) => match (parts(self, left)?, parts(self, right)?) {
                ((left, _), (_, Some(Term::Size(zero)))) if matches!(*zero, Size::Constant(0)) => Some(left),
                ((whole, _), (_, Some(less))) | ((_, Some(less)), (whole, _)) => Some(size(Size::Sum(whole, less))),
                _ => None,
            },
            Size::Max(left, right) => {
                parts(self, left)?.1.zip(parts(self, right)?.1).map(|(left, right)| size(Size::Max(left, right)))
            }
            Size::Times(factor, base) => {
                let (base, less) = parts(self, base)?;
                less.zip(factor.checked_sub(1)).map(|(less, rest)| size(Size::Sum(size(Size::Times(rest, base)), less)))
            }
        })
    }

    /// The position of the depth, if a goal is `sized codata` whose depth is this variable.
    pub fn depth_position(&mut self, goal: Value<'a>, depth: Level) -> Translated<Option<usize>> {
        let goal = self.context.expose(goal)?;
        let Kind::Global(global) = goal.head().0.kind() else { return Ok(None) };
        let Some(position) = crate::data::depth_of_wrapper(self.context.declaration(global)?) else { return Ok(None) };
        let Some(size) = goal.arguments().get(position).copied() else { return Ok(None) };
        let is_depth = matches!(self.context.expose(size.value)?.kind(), Kind::Variable(level) if level == depth);
        Ok(is_depth.then_some(position))
    }

    /// `wrap (\ [j] -> (body : S $j).0 [j])`, for the goal `S i`. The body is made with `j`, and sees `i` as `$j`.
    pub fn at_successor(
        &mut self,
        goal: Value<'a>,
        depth: Level,
        body: impl FnOnce(&mut Self, Level, Value<'a>) -> Translated<Term>,
    ) -> Translated<Term> {
        let position = self.depth_position(goal, depth)?.ok_or(Obstacle::SuccessorPattern)?;
        let goal = self.context.expose(goal)?;
        self.delay(|this, below| {
            let Term::Apply(head, arguments) = this.quote(goal)? else { return Err(Obstacle::SuccessorPattern) };
            let (successor, mut arguments) = (offset(Term::Variable(below), 1), arguments.to_vec());
            let value = this.value(&successor)?;
            this.context.solve(depth, value);
            arguments[position].value = successor;
            let annotation = Term::Apply(head, arguments.into());
            let goal = this.value(&annotation)?;
            let steps = Term::Field(Rc::new(annotated(body(this, below, goal)?, annotation)), 0);
            Ok(apply(steps, vec![erased(Term::Variable(below))]))
        })
    }
}
