//! Building values and taking them apart. A pair type is treated as a data type with one constructor of two fields.

use crate::{Argument, Body, Branch, Checked, Closure, Context, Former, Inspection, Kind, Match, Mode, Refusal};
use crate::{Tag, Term, Value, Variance, require};

/// The fields of a constructor that are still to come.
#[derive(Clone, Copy)]
pub enum Fields<'a> {
    /// The next is this quantifier's variable.
    Next(Closure<'a>),
    /// Only the second of a pair is left, which has this type.
    Second(Value<'a>),
    /// There are none left. The constructor of a data type then has its *target*, `D t…`.
    End(Option<Value<'a>>),
}

type Equation<'a> = (&'a Term, Value<'a>, Value<'a>);

impl<'a> Context<'a> {
    /// A constructor holds its size by the same rule as a function takes one. That is the paper's
    /// `(∃ j < i. F (μ j)) -> μ i` (§3).
    ///
    /// ```text
    /// c : (y : B)… -> D t…, at the arguments a…      Γ ⊢ b… ⇐ B…      Γ ⊢ t[b…/y…]… = a…
    /// ──────────────────────────────────────────────────────────────────────────────────
    ///                                 Γ ⊢ c b… ⇐ D a…
    /// ```
    pub(crate) fn check_constructor(&mut self, tag: Tag, given: &'a [Argument<Term>], ty: Value<'a>) -> Checked<()> {
        let ty = self.expose(ty)?;
        let mut fields = self.fields(ty, tag)?;
        for argument in self.fuel.each(given)? {
            fields = match fields {
                Fields::Next(closure) => {
                    let value = self.check_argument(argument, closure)?;
                    self.after_field(fields, value)?
                }
                Fields::Second(second) => {
                    require(argument.mode == Mode::Relevant, Refusal::Erasure)?;
                    self.under(Variance::Mixed, |this| this.check(&argument.value, second))?;
                    Fields::End(None)
                }
                Fields::End(_) => return Err(Refusal::Malformed),
            };
        }
        let Fields::End(target) = fields else { return Err(Refusal::Malformed) };
        require(self.all(self.index_equations(target, ty)?, |this, (_, a, b)| this.equal(a, b))?, Refusal::Mismatch)
    }

    /// No field up to this one may be erased: the type could then speak of a value that is not there.
    ///
    /// ```text
    /// Γ ⊢ r ⇒ D a…      its only constructor has the fields (y₀ : B₀) … (yₙ : Bₙ)
    /// ───────────────────────────────────────────────────────────────────────────
    ///                     Γ ⊢ r.k ⇒ Bₖ[r.0/y₀, r.1/y₁, …]
    /// ```
    pub(crate) fn infer_field(&mut self, record: &'a Term, position: usize) -> Checked<Value<'a>> {
        let ty = self.under(Variance::Mixed, |this| this.infer(record))?;
        let record = self.suspend(record, self.env())?;
        self.type_of_field(record, ty, position)
    }

    pub fn type_of_field(&mut self, record: Value<'a>, ty: Value<'a>, position: usize) -> Checked<Value<'a>> {
        let ty = self.expose(ty)?;
        require(self.count_constructors(ty)? == 1, Refusal::Coverage)?;
        let (mut fields, mut at) = (self.fields(ty, 0)?, 0);
        loop {
            let (mode, field_type) = self.next_field(fields)?.ok_or(Refusal::Malformed)?;
            require(mode == Mode::Relevant, Refusal::Erasure)?;
            if at == position {
                return Ok(field_type);
            }
            self.fuel.turn()?;
            let earlier = self.make(Kind::Field(record, at))?;
            (fields, at) = (self.after_field(fields, earlier)?, at + 1);
        }
    }

    /// Coverage is the shape of the term: a constructor has a branch, or it is impossible.
    ///
    /// ```text
    /// Γ ⊢ s ⇒ D a…      for each c : (y : B)… -> D t…, either
    ///     Γ, (y : B)…, t… = a…, s = c y…  ⊢  b ⇐ C      or those equations clash, or some B is (< 0)
    /// ──────────────────────────────────────────────────────────────────────────────────────────────
    ///                               Γ ⊢ case s { c y… -> b ; … } ⇐ C
    /// ```
    pub(crate) fn check_match(&mut self, tree: &'a Match, goal: Value<'a>) -> Checked<()> {
        require(tree.inspection == Inspection::Tested || tree.branches.len() <= 1, Refusal::Erasure)?;
        let place = if tree.inspection == Inspection::Erased { Variance::Erased } else { Variance::Mixed };
        let ty = self.under(place, |this| this.infer(&tree.scrutinee))?;
        let (ty, scrutinee) = (self.expose(ty)?, self.suspend(&tree.scrutinee, self.env())?);
        let (count, mut taken) = (self.count_constructors(ty)?, 0);
        for tag in self.fuel.each(0..count)? {
            let branch = tree.branches.get(taken).filter(|branch| branch.tag == tag);
            taken += usize::from(branch.is_some());
            self.scoped(|this| match (this.enter_branch(tree.inspection, scrutinee, ty, tag)?, branch) {
                (Some(fields), Some(branch)) => this.check_branch(tree, branch, fields, goal),
                (Some(_), None) => Err(Refusal::Coverage),
                (None, Some(_)) => Err(Refusal::Malformed),
                (None, None) => Ok(()),
            })?;
        }
        require(taken == tree.branches.len(), Refusal::Malformed)
    }

    fn check_branch(
        &mut self,
        tree: &'a Match,
        branch: &'a Branch,
        fields: &[Argument<Value<'a>>],
        goal: Value<'a>,
    ) -> Checked<()> {
        self.fuel.table(fields.len())?;
        require(fields.iter().map(|field| &field.mode).eq(&branch.fields), Refusal::Malformed)?;
        self.record_parts(&tree.scrutinee, branch.tag, fields)?;
        self.check(&branch.body, goal)
    }

    /// Binds the fields of a constructor, and learns the equations. Gives `None` if the constructor is impossible.
    /// A field `j < i` is the paper's "good" way of matching: it gives a fresh size, and says nothing of `i` (§3).
    pub fn enter_branch(
        &mut self,
        inspection: Inspection,
        scrutinee: Value<'a>,
        ty: Value<'a>,
        tag: Tag,
    ) -> Checked<Option<&'a [Argument<Value<'a>>]>> {
        let (mut fields, mut bound) = (self.fields(ty, tag)?, Vec::new());
        while let Some((mode, field_type)) = self.next_field(fields)? {
            self.fuel.turn()?;
            if let Kind::Sizes(Some(limit)) = field_type.kind()
                && self.is_zero(limit)?
            {
                return Ok(None);
            }
            let variance = if inspection == Inspection::Erased { Variance::Erased } else { mode.into() };
            let value = self.bind(Some(field_type), variance)?;
            bound.push(Argument { mode, value });
            fields = self.after_field(fields, value)?;
        }
        let bound = self.keep(&bound)?;
        let target = if let Fields::End(target) = fields { target } else { None };
        let indices = self.index_equations(target, ty)?;
        let is_possible = self.learn_scrutinee((scrutinee, ty), tag, bound)?
            && self.all(indices, |this, (domain, a, b)| this.learn_index(domain, a, b))?;
        Ok(is_possible.then_some(bound))
    }

    /// Where the target of a constructor and a type have different arguments, erased ones apart. Each comes with the
    /// declared type of its place.
    fn index_equations(&self, target: Option<Value<'a>>, ty: Value<'a>) -> Checked<Vec<Equation<'a>>> {
        let (Some(target), Kind::Global(global)) = (target, ty.head().0.kind()) else { return Ok(Vec::new()) };
        let (own, wanted) = (self.arguments(target)?, self.arguments(ty)?);
        let (declared, mut equations) = (&self.declaration(global)?.ty, Vec::new());
        for ((a, b), binder) in self.fuel.each(own)?.zip(wanted).zip(declared.binders()) {
            if a.mode == Mode::Relevant && !a.value.is(b.value) {
                equations.push((&binder.domain, a.value, b.value));
            }
        }
        Ok(equations)
    }

    /// Of an exposed type.
    pub fn count_constructors(&mut self, ty: Value<'a>) -> Checked<usize> {
        match ty.kind() {
            Kind::Quantifier(closure) if closure.binder.former == Former::Pair => Ok(1),
            _ => Ok(self.constructors(ty)?.len()),
        }
    }

    /// A data type of the block being checked has none to show yet.
    fn constructors(&self, ty: Value<'a>) -> Checked<&'a [Term]> {
        let (head, count) = ty.head();
        let Kind::Global(global) = head.kind() else { return Err(Refusal::Mismatch) };
        let entry = self.signature.entries.get(global).ok_or(Refusal::Mismatch)?;
        match &entry.declaration.body {
            Body::Data(constructors) if entry.arity == count => Ok(constructors),
            _ => Err(Refusal::Mismatch),
        }
    }

    /// The fields of a constructor of an exposed type.
    pub fn fields(&mut self, ty: Value<'a>, tag: Tag) -> Checked<Fields<'a>> {
        match ty.kind() {
            Kind::Quantifier(closure) if closure.binder.former == Former::Pair && tag == 0 => Ok(Fields::Next(closure)),
            _ => {
                let constructor = self.constructors(ty)?.get(tag).ok_or(Refusal::Malformed)?;
                let env = self.env_of(self.arguments(ty)?)?;
                self.evaluate(constructor, env).map(Fields::of)
            }
        }
    }

    pub fn next_field(&mut self, fields: Fields<'a>) -> Checked<Option<(Mode, Value<'a>)>> {
        Ok(match fields {
            Fields::Next(closure) => Some((closure.binder.variance.mode(), self.domain(closure)?)),
            Fields::Second(ty) => Some((Mode::Relevant, ty)),
            Fields::End(_) => None,
        })
    }

    pub fn after_field(&mut self, fields: Fields<'a>, value: Value<'a>) -> Checked<Fields<'a>> {
        let Fields::Next(closure) = fields else { return Ok(Fields::End(None)) };
        let rest = self.instantiate(closure, value)?;
        Ok(if closure.binder.former == Former::Pair { Fields::Second(rest) } else { Fields::of(rest) })
    }
}

impl<'a> Fields<'a> {
    fn of(constructor: Value<'a>) -> Fields<'a> {
        constructor.as_function_type().map_or(Fields::End(Some(constructor)), Fields::Next)
    }
}
