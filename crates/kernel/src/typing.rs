//! `Γ ⊢ t : A`. A term either shows its type (`⇒`), or is checked against one (`⇐`).
//!
//! The same pass checks variances and erasure: it notes the variance of each place that it enters, and a variable may
//! stand only where its binder allows.

use crate::{Argument, Body, Checked, Closure, Context, Env, Former, Global, Kind, Level, Mode, Quantifier};
use crate::{Refusal, Size, Term, Value, Variance, require};

/// A universe above all that a certificate can name. To be in it is just to be a type.
const ANY_UNIVERSE: u32 = u32::MAX;

impl<'a> Context<'a> {
    /// `Γ ⊢ t ⇐ A`
    pub(crate) fn check(&mut self, term: &'a Term, ty: Value<'a>) -> Checked<()> {
        self.deeper(|this| match term {
            Term::Quantifier(binder) => this.check_quantifier(binder, ty),
            Term::Lambda(mode, body) => this.scoped(|this| {
                let result = this.enter_lambda(*mode, ty)?;
                this.check(body, result)
            }),
            Term::Construct(tag, fields) => this.check_constructor(*tag, fields, ty),
            Term::Match(tree) => this.check_match(tree, ty),
            Term::Let(parts) => this.check_let(&parts.0, &parts.1, ty),
            _ => this.check_by_subtyping(term, ty),
        })
    }

    /// `Γ ⊢ t ⇒ A`
    pub(crate) fn infer(&mut self, term: &'a Term) -> Checked<Value<'a>> {
        self.deeper(|this| match term {
            Term::Variable(level) => this.infer_variable(*level),
            Term::Global(global) => this.infer_global(*global, &[]),
            Term::Apply(head, arguments) => this.infer_application(head, arguments),
            Term::Field(record, position) => this.infer_field(record, *position),
            Term::Annotated(parts) => this.infer_annotated(&parts.0, &parts.1),
            Term::Universe(level) => this.infer_universe(*level),
            Term::Sizes(bound) => this.infer_sizes(bound.as_deref()),
            Term::Size(size) => this.infer_size(size),
            _ => Err(Refusal::Malformed),
        })
    }

    pub(crate) fn check_type(&mut self, term: &'a Term) -> Checked<()> {
        let universe = self.make(Kind::Universe(ANY_UNIVERSE))?;
        self.check(term, universe)
    }

    pub(crate) fn check_size(&mut self, term: &'a Term) -> Checked<()> {
        let sizes = self.constant(Kind::Sizes(None))?;
        self.check(term, sizes)
    }

    /// ```text
    /// Γ ⊢ t ⇒ A      Γ ⊢ A ≤ B        Γ ⊢ a ⇒ Size      Γ ⊢ a < b
    /// ────────────────────────        ───────────────────────────
    ///        Γ ⊢ t ⇐ B                      Γ ⊢ a ⇐ (< b)
    /// ```
    fn check_by_subtyping(&mut self, term: &'a Term, wanted: Value<'a>) -> Checked<()> {
        let found = self.infer(term)?;
        if self.subtype(found, wanted)? {
            return Ok(());
        }
        match (self.force(found)?.kind(), self.force(wanted)?.kind()) {
            (Kind::Sizes(_), Kind::Sizes(Some(bound))) => {
                let size = self.suspend(term, self.env())?;
                require(self.size_below(size, bound)?, Refusal::Bound)
            }
            (Kind::Universe(_), Kind::Universe(_)) => Err(Refusal::Universe),
            _ => Err(Refusal::Mismatch),
        }
    }

    /// ```text
    /// ±(x : A) ∈ Γ      ± allows the variance of this place
    /// ─────────────────────────────────────────────────────
    ///                      Γ ⊢ x ⇒ A
    /// ```
    fn infer_variable(&mut self, level: Level) -> Checked<Value<'a>> {
        let local = self.locals.get(level).ok_or(Refusal::Malformed)?;
        let refusal = if local.variance == Variance::Erased { Refusal::Erasure } else { Refusal::Variance };
        require(local.variance.allows(self.position.within(local.bound_at)), refusal)?;
        local.ty.ok_or(Refusal::Malformed)
    }

    /// A name with its arguments. If it belongs to the block being checked, then a data type must stand strictly
    /// positively, and a definition is a recursive call, wherever it stands.
    fn infer_global(&mut self, global: Global, arguments: &'a [Argument<Term>]) -> Checked<Value<'a>> {
        let ty = self.type_of_global(global)?;
        let result = self.check_arguments(ty, arguments)?;
        if let Some(member) = global.checked_sub(self.signature.next_global()) {
            match &self.block[member].body {
                Body::Definition(callee) => self.record_call(member, callee, arguments)?,
                Body::Data(_) => {
                    require(Variance::Strict.allows(self.position.within(Default::default())), Refusal::Positivity)?
                }
            }
        }
        Ok(result)
    }

    pub fn type_of_global(&mut self, global: Global) -> Checked<Value<'a>> {
        self.evaluate(&self.declaration(global)?.ty, Env::default())
    }

    /// ```text
    /// Γ ⊢ f ⇒ ±(x : A) -> B      Γ ⊢ a ⇐ A, in a place of variance ±
    /// ──────────────────────────────────────────────────────────────
    ///                       Γ ⊢ f a ⇒ B[a/x]
    /// ```
    fn infer_application(&mut self, head: &'a Term, arguments: &'a [Argument<Term>]) -> Checked<Value<'a>> {
        if let Term::Global(global) = head {
            return self.infer_global(*global, arguments);
        }
        let ty = self.infer(head)?;
        self.check_arguments(ty, arguments)
    }

    fn check_arguments(&mut self, mut ty: Value<'a>, arguments: &'a [Argument<Term>]) -> Checked<Value<'a>> {
        for argument in self.fuel.each(arguments)? {
            let closure = self.expose(ty)?.as_function_type().ok_or(Refusal::Mismatch)?;
            let value = self.check_argument(argument, closure)?;
            ty = self.instantiate(closure, value)?;
        }
        Ok(ty)
    }

    /// Checks what is given for the variable of a quantifier. This is where a size may pass its bound, by `closure`.
    pub(crate) fn check_argument(&mut self, argument: &'a Argument<Term>, closure: Closure<'a>) -> Checked<Value<'a>> {
        let variance = closure.binder.variance;
        require(argument.mode == variance.mode(), Refusal::Erasure)?;
        let domain = self.domain(closure)?;
        let value = self.suspend(&argument.value, self.env())?;
        if let Kind::Sizes(Some(bound)) = domain.kind() {
            self.under(variance, |this| this.check_size(&argument.value))?;
            require(self.size_below(value, bound)? || self.admits_every_size(closure)?, Refusal::Bound)?;
        } else {
            self.under(variance, |this| this.check(&argument.value, domain))?;
        }
        Ok(value)
    }

    /// Binds the variable, and gives `B`.
    ///
    /// ```text
    ///     Γ, ±(x : A) ⊢ b ⇐ B
    /// ───────────────────────────
    /// Γ ⊢ \x -> b ⇐ ±(x : A) -> B
    /// ```
    pub fn enter_lambda(&mut self, mode: Mode, ty: Value<'a>) -> Checked<Value<'a>> {
        let closure = self.expose(ty)?.as_function_type().ok_or(Refusal::Mismatch)?;
        require(mode == closure.binder.variance.mode(), Refusal::Erasure)?;
        let domain = self.domain(closure)?;
        let variable = self.bind(Some(domain), closure.binder.variance)?;
        self.instantiate(closure, variable)
    }

    /// ```text
    /// Γ ⊢ a ⇒ A      Γ, x : A = a ⊢ b ⇐ B
    /// ───────────────────────────────────
    ///       Γ ⊢ let x = a in b ⇐ B
    /// ```
    fn check_let(&mut self, bound: &'a Argument<Term>, body: &'a Term, ty: Value<'a>) -> Checked<()> {
        let found = self.under(bound.mode.into(), |this| this.infer(&bound.value))?;
        let value = self.suspend(&bound.value, self.env())?;
        self.scoped(|this| {
            this.define(value, Some(found), bound.mode.into());
            this.record_alias(this.next_level() - 1, &bound.value)?;
            this.check(body, ty)
        })
    }

    /// ```text
    /// Γ ⊢ A is a type, in an erased place      Γ ⊢ t ⇐ A
    /// ──────────────────────────────────────────────────
    ///                  Γ ⊢ (t : A) ⇒ A
    /// ```
    fn infer_annotated(&mut self, term: &'a Term, annotation: &'a Term) -> Checked<Value<'a>> {
        self.under(Variance::Erased, |this| this.check_type(annotation))?;
        let ty = self.evaluate(annotation, self.env())?;
        self.check(term, ty)?;
        Ok(ty)
    }

    /// The body is a type, which may depend on `x` in any way, whatever the binder promises about functions.
    ///
    /// ```text
    /// Γ ⊢ A ⇐ Set n, in a negative place      Γ, x : A ⊢ B ⇐ Set n        Γ ⊢ A ⇐ Set n      Γ, x : A ⊢ B ⇐ Set n
    /// ────────────────────────────────────────────────────────────        ───────────────────────────────────────
    ///                 Γ ⊢ ±(x : A) -> B ⇐ Set n                                  Γ ⊢ (x : A) & B ⇐ Set n
    /// ```
    fn check_quantifier(&mut self, binder: &'a Quantifier, ty: Value<'a>) -> Checked<()> {
        let universe = self.expose(ty)?;
        require(matches!(universe.kind(), Kind::Universe(_)), Refusal::Mismatch)?;
        self.scoped(|this| {
            match binder.former {
                Former::Function => this.enter_domain(binder, universe)?,
                Former::Pair => this.enter_field(binder, universe)?,
            }
            this.check(&binder.body, universe)
        })
    }

    /// Ranging over sizes makes a function type no larger.
    fn enter_domain(&mut self, binder: &'a Quantifier, universe: Value<'a>) -> Checked<()> {
        self.under(Variance::Negative, |this| match binder.domain {
            Term::Sizes(_) => this.check_type(&binder.domain),
            _ => this.check(&binder.domain, universe),
        })?;
        self.bind_domain(binder)
    }

    /// A field of a pair or a constructor fits into the universe, erased or not. The one exception is an erased size.
    pub(crate) fn enter_field(&mut self, binder: &'a Quantifier, universe: Value<'a>) -> Checked<()> {
        require(!binder.variance.is_signed(), Refusal::Variance)?;
        match (&binder.domain, binder.variance) {
            (Term::Sizes(_), Variance::Erased) => self.check_type(&binder.domain)?,
            _ => self.check(&binder.domain, universe)?,
        }
        self.bind_domain(binder)
    }

    fn bind_domain(&mut self, binder: &'a Quantifier) -> Checked<()> {
        let domain = self.evaluate(&binder.domain, self.env())?;
        self.bind(Some(domain), Variance::Mixed).map(drop)
    }

    /// `Γ ⊢ Set n ⇒ Set (n + 1)`
    fn infer_universe(&mut self, level: u32) -> Checked<Value<'a>> {
        require(level < ANY_UNIVERSE - 1, Refusal::Universe)?;
        self.make(Kind::Universe(level + 1))
    }

    /// There are too many sizes for `Set`.
    ///
    /// ```text
    ///                          Γ ⊢ b ⇐ Size
    /// ────────────────        ─────────────────
    /// Γ ⊢ Size ⇒ Set 1        Γ ⊢ (< b) ⇒ Set 1
    /// ```
    fn infer_sizes(&mut self, bound: Option<&'a Term>) -> Checked<Value<'a>> {
        bound.map_or(Ok(()), |bound| self.check_size(bound))?;
        self.make(Kind::Universe(1))
    }

    /// Arithmetic on sizes gives a size, which grows with its parts.
    fn infer_size(&mut self, size: &'a Size) -> Checked<Value<'a>> {
        size.parts().try_for_each(|part| self.check_size(part))?;
        self.constant(Kind::Sizes(None))
    }
}
