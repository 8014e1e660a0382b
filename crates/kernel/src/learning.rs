//! What a branch learns. Each lesson is a variable's solution, or which constructor a stuck computation gives.
//!
//! An equation between values of a type in `Set` says only that they are the same *program*, and a program holds no
//! types and no sizes: `\k -> k 0` and `\k -> k 1` are one program. That keeps `Set` countable, which `closure` needs.
//! So such an equation may solve only variables whose own type is in `Set`. Types and sizes are equated only as a whole,
//! by an index of type `Set n` or `Size`. There are no equations at other large types.
//!
//! A small variable may be solved by anything that is the same program, so a small term may compute to a large one. The
//! rule throughout is therefore that a variable is solved only by an equation at its own type, or is itself small.
//!
//! Such a solution may also differ from the variable in its erased parts, and those need not have the right types. So a
//! computed value is well typed only up to erasure, and no rule may read a type off its erased arguments.

use crate::{Argument, Checked, Closure, Context, Env, Former, Kind, Mode, Size, Tag, Term, Value, Variance};

/// The fields of a constructor application.
type Parts<'a> = &'a [Argument<Value<'a>>];

/// A stuck computation, and the constructor that it gives in the present branch.
#[derive(Clone, Copy)]
pub(crate) struct Known<'a> {
    stuck: Value<'a>,
    tag: Tag,
    /// Only their modes count.
    fields: Parts<'a>,
}

/// Whether the values of an index are types or sizes.
pub(crate) fn is_large_index(domain: &Term) -> bool {
    matches!(domain, Term::Universe(_) | Term::Sizes(_))
}

impl<'a> Context<'a> {
    /// `s = c y…`, for new variables `y`, at the type of `s`. Like the next two, this says whether the equation can hold.
    ///
    /// ```text
    /// x = c y…  solves x, if it has that type or one in Set
    /// c a… = c y…  solves each y
    /// any other s is  c s.0 s.1 …
    /// ```
    pub(crate) fn learn_scrutinee(
        &mut self,
        (scrutinee, ty): (Value<'a>, Value<'a>),
        tag: Tag,
        fields: Parts<'a>,
    ) -> Checked<bool> {
        let scrutinee = self.expose(scrutinee)?;
        if let Kind::Variable(level) = scrutinee.kind()
            && self.any(self.type_of_variable(level), |this, own| Ok(this.equal(own, ty)? || this.is_small(own)?))?
        {
            let whole = self.make(Kind::Construct(tag, fields))?;
            self.solve(level, whole);
            return Ok(true);
        }
        let Some(parts) = self.suppose_constructor(scrutinee, tag, fields)? else { return Ok(false) };
        for (field, part) in self.fuel.each(fields)?.zip(parts) {
            if let (Some(Kind::Variable(level)), Some(part)) = (field.relevant().map(|it| it.kind()), part.relevant()) {
                self.solve(level, *part);
            }
        }
        Ok(true)
    }

    /// `t = a`, for an index of this type. Types and sizes are neither injective nor apart.
    pub(crate) fn learn_index(&mut self, domain: &Term, a: Value<'a>, b: Value<'a>) -> Checked<bool> {
        if is_large_index(domain) { self.solve_either(a, b, |_, _| Ok(true)).map(|_| true) } else { self.unify(a, b) }
    }

    /// First-order unification of programs. An equation that fits no rule is forgotten.
    ///
    /// ```text
    /// x = t  solves x, if its type is in Set        c a… = c b…  gives  a… = b…, erased fields apart
    /// \[j] -> t = f  gives  t = f [_]               c a… = d b…  is a clash
    /// ```
    fn unify(&mut self, a: Value<'a>, b: Value<'a>) -> Checked<bool> {
        if self.solve_either(a, b, |this, ty| this.any(ty, Self::is_small))? {
            return Ok(true);
        }
        let (a, b) = (self.expose(a)?, self.expose(b)?);
        match ((a.kind(), b), (b.kind(), a)) {
            ((Kind::Construct(tag, fields), other), _) | (_, (Kind::Construct(tag, fields), other)) => {
                let Some(parts) = self.suppose_constructor(other, tag, fields)? else { return Ok(false) };
                self.all(fields.iter().zip(parts), |this, (x, y)| match (x.relevant(), y.relevant()) {
                    (Some(x), Some(y)) => this.deeper(|this| this.unify(*x, *y)),
                    _ => Ok(true),
                })
            }
            ((Kind::Lambda(Mode::Erased, ..), _), _) | (_, (Kind::Lambda(Mode::Erased, ..), _)) => {
                let value = self.make(Kind::Size(&Size::Closure, Env::default()))?;
                let any = Argument { mode: Mode::Erased, value };
                let (a, b) = (self.make(Kind::Apply(a, any))?, self.make(Kind::Apply(b, any))?);
                self.deeper(|this| this.unify(a, b))
            }
            _ => Ok(true),
        }
    }

    /// Solves a side that is a variable whose type passes the test, the newer if both are. Says whether there was one.
    fn solve_either(
        &mut self,
        a: Value<'a>,
        b: Value<'a>,
        may_solve: fn(&mut Self, Option<Value<'a>>) -> Checked<bool>,
    ) -> Checked<bool> {
        let mut solvable = |side| match self.expose(side)?.kind() {
            Kind::Variable(level) => Ok(may_solve(self, self.type_of_variable(level))?.then_some(level)),
            _ => Ok(None),
        };
        let (level, value) = match (solvable(a)?, solvable(b)?) {
            (Some(left), right) if Some(left) > right => (left, b),
            (_, Some(right)) => (right, a),
            _ => return Ok(false),
        };
        if !self.mentions(value, &[level])? {
            self.solve(level, value);
        }
        Ok(true)
    }

    /// Takes an exposed value to have the constructor of these fields. Gives its own fields, or `None` for a clash.
    fn suppose_constructor(&mut self, value: Value<'a>, tag: Tag, fields: Parts<'a>) -> Checked<Option<Parts<'a>>> {
        if let Some((own, parts)) = self.constructor_of(value)? {
            return Ok((own == tag).then_some(parts));
        }
        self.know(Known { stuck: value, tag, fields });
        self.projections(value, fields).map(Some)
    }

    /// The constructor and fields of an exposed value, if it shows them or a branch knows which they are.
    pub(crate) fn constructor_of(&mut self, value: Value<'a>) -> Checked<Option<(Tag, Parts<'a>)>> {
        if let Kind::Construct(tag, fields) = value.kind() {
            return Ok(Some((tag, fields)));
        }
        for at in 0..self.known.len() {
            self.fuel.turn()?;
            let Known { stuck, tag, fields } = self.known[at];
            if self.is_written_alike(value, stuck)? {
                return Ok(Some((tag, self.projections(value, fields)?)));
            }
        }
        Ok(None)
    }

    fn projections(&mut self, value: Value<'a>, like: &[Argument<Value<'a>>]) -> Checked<Parts<'a>> {
        self.list(0..like.len(), |this, at| Ok(Argument { value: this.make(Kind::Field(value, at))?, ..like[at] }))
    }

    /// Whether a type is evidently in `Set`.
    pub(crate) fn is_small(&mut self, ty: Value<'a>) -> Checked<bool> {
        let ty = self.peek(ty)?;
        if self.is_declared_small(ty)? {
            return Ok(true);
        }
        let ty = self.force(ty)?;
        self.scoped(|this| {
            this.deeper(|this| match ty.kind() {
                Kind::Quantifier(closure) => {
                    let (domain, binder) = (this.domain(closure)?, closure.binder);
                    let is_free = binder.former == Former::Function || binder.variance == Variance::Erased;
                    let fits = (is_free && matches!(domain.kind(), Kind::Sizes(_))) || this.is_small(domain)?;
                    let variable = this.bind(Some(domain), Variance::Mixed)?;
                    let body = this.instantiate(closure, variable)?;
                    Ok(fits && this.is_small(body)?)
                }
                _ => this.is_declared_small(ty),
            })
        })
    }

    /// `F a…` is in `Set` if the type of `F` says so.
    fn is_declared_small(&mut self, ty: Value<'a>) -> Checked<bool> {
        let Some(mut kind) = self.type_of_head(ty.head().0)? else { return Ok(false) };
        self.scoped(|this| {
            for argument in this.fuel.each(this.arguments(ty)?)? {
                let Some(closure) = this.expose(kind)?.as_function_type() else { return Ok(false) };
                kind = this.type_after_computed(closure, argument)?;
            }
            Ok(matches!(this.expose(kind)?.kind(), Kind::Universe(0)))
        })
    }

    /// The type of an application that computation has given. An erased argument there may be ill typed, so all that is
    /// known is that some argument would fit. A new variable stands for it, until the caller's scope ends.
    ///
    /// ```text
    /// f : (x : A) -> B        f : [x : A] -> B
    /// ────────────────        ────────────────────────────
    ///   f a : B[a/x]          f [_] : B, for some x : A
    /// ```
    pub(crate) fn type_after_computed(
        &mut self,
        function: Closure<'a>,
        given: &Argument<Value<'a>>,
    ) -> Checked<Value<'a>> {
        let value = match given.relevant() {
            Some(value) => *value,
            None => self.domain(function).and_then(|domain| self.bind(Some(domain), Variance::Erased))?,
        };
        self.instantiate(function, value)
    }
}
