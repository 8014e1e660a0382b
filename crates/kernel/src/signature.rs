//! The declarations that have been accepted, and the rules for adding to them.

use crate::learning::is_large_index;
use crate::{
    Arena, Argument, Body, Checked, Context, Declaration, Definition, Global, Kind, Level, Limits, Quantifier, Refusal,
    Term, Variance, require,
};

/// Room for the values of most blocks.
const FIRST_BYTES: usize = 32 << 10;

/// A refusal comes with the member of the block that it concerns.
type Blamed<T> = Result<T, (usize, Refusal)>;

#[derive(Default)]
pub struct Signature {
    pub(crate) entries: Vec<Entry>,
    /// The first member of each block.
    blocks: Vec<Global>,
}

pub(crate) struct Entry {
    pub declaration: Declaration,
    /// How many binders its type has written out.
    pub arity: usize,
    /// How many lambdas its term starts with.
    parameters: usize,
    /// Its block has a recursive call.
    recursive: bool,
    /// The positions of the sizes in which it is an iteration, in rising order.
    pub settling: Vec<usize>,
}

/// What evaluation needs of a definition.
#[derive(Clone, Copy)]
pub(crate) struct Unfolding<'a> {
    pub term: &'a Term,
    pub parameters: usize,
    pub recursive: bool,
    pub lazy: bool,
}

impl Signature {
    /// Checks a block of declarations that may use one another, and adds it. They are numbered from `next_global`.
    /// A refusal changes nothing.
    pub fn declare(&mut self, block: &[Declaration], limits: Limits) -> Blamed<()> {
        let arena = Arena::with_capacity(FIRST_BYTES);
        let (entries, left) = self.check_block(&arena, block, limits)?;
        let (first, mut iterations) = (self.next_global(), Vec::new());
        self.blocks.push(first);
        // Unpaid: checking made each entry.
        self.entries.extend(entries);
        let _ = Context::new(&arena, self, &[], left).find_iterations(first, &mut iterations);
        // Unpaid: the search made each of these.
        for (global, position) in iterations {
            self.entries[global].settling.push(position);
        }
        Ok(())
    }

    pub fn next_global(&self) -> Global {
        self.entries.len()
    }

    /// Forgets a declaration, the rest of its block, and all later ones.
    pub fn forget_from(&mut self, global: Global) {
        // Unpaid: each turn undoes a `declare`.
        while self.next_global() > global {
            self.entries.truncate(self.blocks.pop().unwrap_or(0));
        }
    }

    pub(crate) fn unfolding(&self, global: Global) -> Option<Unfolding<'_>> {
        let Entry { declaration, parameters, recursive, .. } = self.entries.get(global)?;
        let Body::Definition(Definition { term, lazy, .. }) = &declaration.body else { return None };
        Some(Unfolding { term, parameters: *parameters, recursive: *recursive, lazy: *lazy && *recursive })
    }

    /// A block is all data or all definitions. Its types do not see it, and its bodies see only its types.
    /// Gives its entries, and what is left of the limits.
    fn check_block(&self, arena: &Arena, block: &[Declaration], limits: Limits) -> Blamed<(Vec<Entry>, Limits)> {
        let mut context = Context::new(arena, self, &[], limits);
        let is_data = |declaration: &Declaration| matches!(declaration.body, Body::Data(_));
        let blame = |member| move |refusal| (member, refusal);
        for (member, declaration) in context.fuel.each(block).map_err(blame(0))?.enumerate() {
            let is_alike = require(is_data(declaration) == is_data(&block[0]), Refusal::Malformed);
            is_alike.and_then(|()| context.check_type(&declaration.ty)).map_err(blame(member))?;
        }
        context.block = block;
        for (member, Declaration { ty, body }) in context.fuel.each(block).map_err(blame(0))?.enumerate() {
            let checked = context.scoped(|context| match body {
                Body::Data(constructors) => context.check_data(self.next_global() + member, ty, constructors),
                Body::Definition(definition) => context.check_definition(member, definition),
            });
            checked.map_err(blame(member))?;
        }
        if let Some(member) = context.endless_member().map_err(blame(0))? {
            return Err((member, Refusal::Descent));
        }
        Ok((context.entries().map_err(blame(0))?, Limits { fuel: context.fuel.0.get(), ..limits }))
    }
}

impl Drop for Entry {
    /// Parameters and fields are checked in a loop, so they may nest too deeply to be dropped by recursion.
    fn drop(&mut self) {
        let terms = match &mut self.declaration.body {
            Body::Data(constructors) => &mut constructors[..],
            Body::Definition(definition) => std::slice::from_mut(&mut definition.term),
        };
        // Unpaid: checking passed each of these binders.
        for term in terms {
            while let Some(body) = under_binder(term) {
                *term = body.clone();
            }
        }
    }
}

impl<'a> Context<'a> {
    /// What the signature keeps of a block that has passed.
    fn entries(&self) -> Checked<Vec<Entry>> {
        let (recursive, mut entries) = (!self.recursion.calls.is_empty(), Vec::new());
        for declaration in self.fuel.each(self.block)? {
            let (arity, _) = self.split_binders(&declaration.ty)?;
            let parameters = if let Body::Definition(it) = &declaration.body { self.count_parameters(it)? } else { 0 };
            // Unpaid: checking passed each constructor and measure that is copied. Terms are shared.
            let declaration = declaration.clone();
            entries.push(Entry { declaration, arity, parameters, recursive, settling: Vec::new() });
        }
        Ok(entries)
    }

    /// How many binders a function type has written out, and what follows them.
    pub(crate) fn split_binders(&self, mut ty: &'a Term) -> Checked<(usize, &'a Term)> {
        let mut count = 0;
        while let Some(binder) = ty.as_function_type() {
            self.fuel.turn()?;
            (count, ty) = (count + 1, &binder.body);
        }
        Ok((count, ty))
    }

    pub(crate) fn count_parameters(&self, definition: &Definition) -> Checked<usize> {
        let (mut count, mut term) = (0, &definition.term);
        while let Term::Lambda(_, body) = term {
            self.fuel.turn()?;
            (count, term) = (count + 1, body);
        }
        Ok(count)
    }

    /// ```text
    /// f : A ⊢ t ⇐ A      each recursive call is recorded for `descent`
    /// ────────────────────────────────────────────────────────────────
    ///                            f : A = t
    /// ```
    fn check_definition(&mut self, member: usize, definition: &'a Definition) -> Checked<()> {
        let (mut term, mut ty) = (&definition.term, self.type_of_global(self.signature.next_global() + member)?);
        while let Term::Lambda(mode, body) = term {
            self.fuel.turn()?;
            (term, ty) = (body, self.enter_lambda(*mode, ty)?);
        }
        self.enter_caller(member, &definition.measures)?;
        self.check(term, ty)
    }

    /// ```text
    /// for each c,      D, ±(x : A)… ⊢ B… ⇐ Set n, with D strictly positive      each t is x, or x is an index
    /// ──────────────────────────────────────────────────────────────────────────────────────────────────────
    ///                       data D : ±(x : A)… -> Set n { c : (y : B)… -> D t… ; … }
    /// ```
    fn check_data(&mut self, global: Global, ty: &'a Term, constructors: &'a [Term]) -> Checked<()> {
        let Term::Universe(level) = self.split_binders(ty)?.1 else { return Err(Refusal::Malformed) };
        let universe = self.constant(Kind::Universe(*level))?;
        let targets = self.list(constructors, |this, constructor| Ok(this.split_binders(constructor)?.1))?;
        for (level, binder) in ty.binders().enumerate() {
            self.fuel.turn()?;
            if !self.all(targets, |_, target| Ok(is_parameter(target, level)))? {
                self.check_index(binder)?;
            }
            let domain = self.evaluate(&binder.domain, self.env())?;
            self.bind(Some(domain), binder.variance)?;
        }
        for (constructor, target) in self.fuel.each(constructors)?.zip(targets) {
            require(matches!(spine(target).0, Term::Global(own) if *own == global), Refusal::Malformed)?;
            self.scoped(|this| {
                for field in constructor.binders() {
                    this.fuel.turn()?;
                    this.enter_field(field, universe)?;
                }
                this.check(target, universe)
            })?;
        }
        Ok(())
    }

    /// An index has no sign, since subtyping would move it away from what a branch learns. Unless it is erased, its
    /// values are programs, or types, or sizes: see `learning`.
    fn check_index(&mut self, binder: &'a Quantifier) -> Checked<()> {
        require(!binder.variance.is_signed(), Refusal::Variance)?;
        if binder.variance == Variance::Erased || is_large_index(&binder.domain) {
            return Ok(());
        }
        let set = self.make(Kind::Universe(0))?;
        self.under(Variance::Erased, |this| this.check(&binder.domain, set))
    }
}

fn under_binder(term: &Term) -> Option<&Term> {
    if let Term::Lambda(_, body) = term { Some(body) } else { term.as_function_type().map(|binder| &binder.body) }
}

fn spine(term: &Term) -> (&Term, &[Argument<Term>]) {
    if let Term::Apply(head, arguments) = term { (head, arguments) } else { (term, &[]) }
}

/// Whether a constructor's target has the type's own argument in this place.
fn is_parameter(target: &Term, level: Level) -> bool {
    matches!(spine(target).1.get(level), Some(Argument { value: Term::Variable(own), .. }) if *own == level)
}
