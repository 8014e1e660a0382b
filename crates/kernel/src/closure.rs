//! The one axiom about `#`: an iteration is stationary at the closure ordinal (§2, §3).
//!
//! A type `B` **settles** in a size `j` if it is the same type for all `j` from some ordinal below `#` on. Then:
//!
//! ```text
//!     T settles      # ≤ b          B settles in j      # ≤ b             B settles in j      # ≤ b
//! ───────────────────────────    ───────────────────────────────     ───────────────────────────────
//! T a ≤ T b  if T is positive    ([j < b] -> B) = ([j : Size] -> B)  ([j < b] & B) = ([j : Size] & B)
//! T b ≤ T a  if T is negative
//! ```
//!
//! Why an iteration settles: a type in `Set` is a set of programs, of which there are countably many (see
//! `learning`). So a chain of such types that only grows, or only shrinks, is constant over some last stretch below
//! `#`, the first uncountable ordinal. If each stage is made from the earlier ones in a way that does not look at the
//! size, it then stays so.
//!
//! The test follows the sizes that may stand for a late stage, which are *tracked*. The argument needs one ordinal for
//! all the chains that a type uses, so those must be countably many. A variable with more values than that, such as
//! another size or a type, is *wild*, and may not choose a chain.

use crate::{Argument, Body, Checked, Closure, Context, Global, Kind, Level, Mode, Term, Value, Variance};

/// An argument of a type, by its position.
pub(crate) type Place = (Global, usize);

/// Both lists of variables are in rising order.
#[derive(Default)]
struct Watch {
    /// The first is the size that the question is about. The others are bounded by tracked ones.
    tracked: Vec<Level>,
    wild: Vec<Level>,
    /// Present while the declarations of a block are tested.
    iteration: Option<Iteration>,
}

/// The types of one block that are iterated together.
struct Iteration {
    first_member: Global,
    /// The arguments that a tracked size is passed to.
    sizes: Vec<Place>,
    /// The arguments that get something wild while the size stays the same, as the `j` of `SP i j` does (§4).
    wild: Vec<Place>,
}

impl<'a> Context<'a> {
    /// The first rule, for `F … a …` and `F … b …`. Without a variance, it is for equality.
    pub(crate) fn is_stationary_between(
        &mut self,
        head: Value<'a>,
        position: usize,
        variance: Option<Variance>,
        a: Value<'a>,
        b: Value<'a>,
    ) -> Checked<bool> {
        let late: &[Value<'a>] = match variance {
            Some(Variance::Positive | Variance::Strict) => &[b],
            Some(Variance::Negative) => &[a],
            _ => &[a, b],
        };
        Ok(self.is_known_to_settle(head, position) && self.all(late, |this, size| this.reaches_closure(*size))?)
    }

    /// The other two rules: whether the bound of a quantifier makes no difference.
    pub(crate) fn admits_every_size(&mut self, closure: Closure<'a>) -> Checked<bool> {
        let domain = self.domain(closure)?;
        let Kind::Sizes(bound) = self.force(domain)?.kind() else { return Ok(false) };
        if closure.binder.variance != Variance::Erased || !self.all(bound, Self::reaches_closure)? {
            return Ok(false);
        }
        self.scoped(|this| {
            let mut watch = Watch { tracked: vec![this.next_level()], ..Watch::default() };
            let sizes = this.constant(Kind::Sizes(None))?;
            let size = this.bind(Some(sizes), Variance::Mixed)?;
            let body = this.instantiate(closure, size)?;
            this.settles(body, &mut watch)
        })
    }

    fn is_known_to_settle(&self, head: Value<'a>, position: usize) -> bool {
        let Kind::Global(global) = head.kind() else { return false };
        self.signature.entries.get(global).is_some_and(|entry| entry.settling.binary_search(&position).is_ok())
    }

    /// The signed sizes in which the members of the newest block of the signature are iterations, in rising order.
    /// A test that fails, or meets a limit, only withholds the axiom.
    pub(crate) fn find_iterations(&mut self, first_member: Global, found: &mut Vec<Place>) -> Checked<()> {
        let mut shown = Vec::new();
        for global in self.fuel.each(first_member..self.signature.next_global())? {
            for (position, binder) in self.declaration(global)?.ty.binders().enumerate() {
                self.fuel.turn()?;
                if !binder.variance.is_signed() || !matches!(binder.domain, Term::Sizes(None)) {
                    continue;
                }
                if self.is_among((global, position), &shown)? {
                    found.push((global, position));
                } else if let Ok(Some(together)) = self.iteration_at(first_member, (global, position)) {
                    found.push((global, position));
                    shown = together;
                }
            }
        }
        Ok(())
    }

    fn is_among(&self, place: Place, places: &[Place]) -> Checked<bool> {
        self.fuel.table(places.len())?;
        Ok(places.contains(&place))
    }

    /// If a type is an iteration in this size, gives all the sizes that are iterated together with it.
    fn iteration_at(&mut self, first_member: Global, size: Place) -> Checked<Option<Vec<Place>>> {
        let mut iteration = Iteration { first_member, sizes: vec![size], wild: Vec::new() };
        let mut next = 0;
        while let Some(&(global, position)) = iteration.sizes.get(next) {
            self.fuel.turn()?;
            let wild = iteration.wild.len();
            let mut watch = Watch { iteration: Some(iteration), ..Watch::default() };
            let settles = self.scoped(|this| this.declaration_settles(global, position, &mut watch))?;
            let (true, Some(found)) = (settles, watch.iteration) else { return Ok(None) };
            // With one more wild argument, what has passed must be tested again.
            next = if found.wild.len() > wild { 0 } else { next + 1 };
            iteration = found;
        }
        Ok(Some(iteration.sizes))
    }

    /// It is a type in `Set` with a sign on this size, and what it is made of settles if its earlier stages do.
    fn declaration_settles(&mut self, global: Global, position: usize, watch: &mut Watch) -> Checked<bool> {
        let declaration = self.declaration(global)?;
        let (first, mut arguments) = (self.next_level(), Vec::new());
        let mut ty = self.type_of_global(global)?;
        while let Some(closure) = ty.as_function_type() {
            self.fuel.turn()?;
            let (domain, variance, at) = (self.domain(closure)?, closure.binder.variance, arguments.len());
            if at == position && variance.is_signed() && matches!(domain.kind(), Kind::Sizes(None)) {
                watch.tracked.push(first + at);
            } else if !self.settles(domain, watch)? {
                return Ok(false);
            } else if self.is_among((global, at), watch.iteration.as_ref().map_or(&[], |it| &it.wild))? {
                watch.wild.push(first + at);
            }
            let value = self.bind(Some(domain), Variance::Mixed)?;
            arguments.push(Argument { mode: variance.mode(), value });
            ty = self.instantiate(closure, value)?;
        }
        // All its binders are written out, so that `recursion_settles` can tell a type from a family by counting.
        if watch.tracked.is_empty() || !matches!(self.split_binders(&declaration.ty)?.1, Term::Universe(0)) {
            return Ok(false);
        }
        match &declaration.body {
            Body::Data(constructors) => {
                let env = self.env_of(&arguments)?;
                self.all(constructors, |this, constructor| {
                    let constructor = this.evaluate(constructor, env)?;
                    this.settles(constructor, watch)
                })
            }
            Body::Definition(definition) => {
                let mut body = self.evaluate(&definition.term, Default::default())?;
                for argument in self.fuel.each(arguments)? {
                    body = self.make(Kind::Apply(body, argument))?;
                }
                self.settles(body, watch)
            }
        }
    }

    /// Whether a type is the same for all late values of the tracked sizes.
    fn settles(&mut self, ty: Value<'a>, watch: &mut Watch) -> Checked<bool> {
        if !self.mentions(ty, &watch.tracked)? {
            return Ok(true);
        }
        let (ty, tracked, wild) = (self.force(ty)?, watch.tracked.len(), watch.wild.len());
        let settles = self.scoped(|this| {
            this.deeper(|this| match ty.kind() {
                Kind::Quantifier(closure) => {
                    let Some(variable) = this.bind_watched(closure, watch)? else { return Ok(false) };
                    let body = this.instantiate(closure, variable)?;
                    this.settles(body, watch)
                }
                Kind::Apply(..) => this.application_settles(ty, watch),
                Kind::Match(scrutinee, tree, env) if !this.mentions(scrutinee, &watch.tracked)? => {
                    let is_wild = this.mentions(scrutinee, &watch.wild)?;
                    this.all(&tree.branches, |this, branch| {
                        let mut env = env;
                        for _ in this.fuel.each(&branch.fields)? {
                            watch.wild.extend(is_wild.then_some(this.next_level()));
                            let field = this.bind_unknown()?;
                            env = this.extend(env, field);
                        }
                        let body = this.evaluate(&branch.body, env)?;
                        this.settles(body, watch)
                    })
                }
                _ => Ok(!this.mentions(ty, &watch.tracked)?),
            })
        });
        watch.tracked.truncate(tracked);
        watch.wild.truncate(wild);
        settles
    }

    /// Binds the variable of a quantifier whose domain settles, or is `[k < j]` for a tracked `j`.
    fn bind_watched(&mut self, closure: Closure<'a>, watch: &mut Watch) -> Checked<Option<Value<'a>>> {
        let (domain, level) = (self.domain(closure)?, self.next_level());
        if let (Kind::Sizes(Some(bound)), Variance::Erased) = (domain.kind(), closure.binder.variance)
            && self.as_tracked(bound, watch)?.is_some()
        {
            watch.tracked.push(level);
        } else if !self.settles(domain, watch)? {
            return Ok(None);
        } else if !self.is_small(domain)? {
            watch.wild.push(level);
        }
        self.bind(Some(domain), Variance::Mixed).map(Some)
    }

    fn as_tracked(&mut self, size: Value<'a>, watch: &Watch) -> Checked<Option<Level>> {
        let Kind::Variable(level) = self.force(size)?.kind() else { return Ok(None) };
        Ok(watch.tracked.binary_search(&level).is_ok().then_some(level))
    }

    /// `F a…` depends on a type only through its members, so it settles if its arguments do. A size does not settle,
    /// so a tracked one may be passed only to an iteration, at arguments that choose one of countably many chains.
    fn application_settles(&mut self, application: Value<'a>, watch: &mut Watch) -> Checked<bool> {
        let (head, arguments) = (application.head().0, self.arguments(application)?);
        if let (Kind::Global(global), Some(iteration)) = (head.kind(), &watch.iteration)
            && global >= iteration.first_member
        {
            return self.recursion_settles(global, arguments, watch);
        }
        let Some(mut ty) = self.type_of_head(head)? else { return Ok(false) };
        let (mut sizes, mut is_wild) = (0, false);
        for (position, argument) in self.fuel.each(arguments)?.enumerate() {
            let Some(closure) = self.expose(ty)?.as_function_type() else { return Ok(false) };
            ty = self.type_after_computed(closure, argument)?;
            if argument.mode == Mode::Erased {
                continue;
            }
            if self.is_known_to_settle(head, position) && self.mentions(argument.value, &watch.tracked)? {
                sizes += 1;
                if !self.is_arithmetic(argument.value)? {
                    return Ok(false);
                }
                continue;
            }
            is_wild |= self.mentions(argument.value, &watch.wild)?;
            let domain = self.domain(closure)?;
            if !self.family_settles(argument.value, domain, watch)? {
                return Ok(false);
            }
        }
        Ok(sizes == 0 || (sizes == 1 && !is_wild && matches!(self.expose(ty)?.kind(), Kind::Universe(_))))
    }

    /// A family of types settles if its members do, all at one ordinal.
    fn family_settles(&mut self, family: Value<'a>, kind: Value<'a>, watch: &mut Watch) -> Checked<bool> {
        if !self.mentions(family, &watch.tracked)? {
            return Ok(true);
        }
        let Some(closure) = self.expose(kind)?.as_function_type() else { return self.settles(family, watch) };
        let (tracked, wild) = (watch.tracked.len(), watch.wild.len());
        let settles = self.scoped(|this| {
            let Some(value) = this.bind_watched(closure, watch)? else { return Ok(false) };
            let member = this.make(Kind::Apply(family, Argument { mode: closure.binder.variance.mode(), value }))?;
            let kind = this.instantiate(closure, value)?;
            this.deeper(|this| this.family_settles(member, kind, watch))
        });
        watch.tracked.truncate(tracked);
        watch.wild.truncate(wild);
        settles
    }

    /// The block being tested gets one tracked size, as it is. An earlier stage must be chosen by nothing wild. The
    /// same stage may be, but then that argument is wild from the start.
    fn recursion_settles(
        &mut self,
        global: Global,
        arguments: &[Argument<Value<'a>>],
        watch: &mut Watch,
    ) -> Checked<bool> {
        let (mut sizes, mut wild) = (Vec::new(), Vec::new());
        for (position, argument) in self.fuel.each(arguments)?.enumerate().filter(|(_, it)| it.mode == Mode::Relevant) {
            if self.mentions(argument.value, &watch.tracked)? {
                sizes.push((position, self.as_tracked(argument.value, watch)?));
            } else if self.mentions(argument.value, &watch.wild)? {
                wild.push((global, position));
            }
        }
        let is_whole = self.signature.entries.get(global).is_some_and(|entry| entry.arity == arguments.len());
        let (&[(position, Some(size))], Some(iteration), true) = (&sizes[..], &mut watch.iteration, is_whole) else {
            return Ok(sizes.is_empty());
        };
        if size != watch.tracked[0] && !wild.is_empty() {
            return Ok(false);
        }
        for argument in self.fuel.each(wild)? {
            if !self.is_among(argument, &iteration.wild)? {
                iteration.wild.push(argument);
            }
        }
        if !self.is_among((global, position), &iteration.sizes)? {
            iteration.sizes.push((global, position));
        }
        Ok(true)
    }
}
