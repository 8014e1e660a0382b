//! The declarations that have been accepted, and the rules for adding to them.

use crate::learning::is_large_index;
use crate::{
    Arena, Argument, Body, Checked, Context, Declaration, Definition, Global, Kind, Level, Limits, Quantifier, Refusal,
    Term, Variance, require,
};

/// Room for the values of most blocks.
const FIRST_BYTES: usize = 32 << 10;

#[derive(Default)]
pub struct Signature {
    pub(crate) entries: Vec<Entry>,
    /// The first member of each block.
    blocks: Vec<Global>,
}

pub(crate) struct Entry {
    pub declaration: Declaration,
    parameters: usize,
    /// Its block has a recursive call.
    recursive: bool,
    /// The positions of the sizes in which it is an iteration.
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
    /// A refusal comes with the member that it concerns, and changes nothing.
    pub fn declare(&mut self, block: &[Declaration], limits: Limits) -> Result<(), (usize, Refusal)> {
        let arena = Arena::with_capacity(FIRST_BYTES);
        let recursive = self.check_block(&arena, block, limits)?;
        let first = self.next_global();
        self.blocks.push(first);
        for declaration in block.iter().cloned() {
            let parameters = if let Body::Definition(it) = &declaration.body { it.term.parameters() } else { 0 };
            self.entries.push(Entry { declaration, parameters, recursive, settling: Vec::new() });
        }
        self.find_iterations(&arena, first, limits);
        Ok(())
    }

    pub fn next_global(&self) -> Global {
        self.entries.len()
    }

    /// Forgets a declaration, the rest of its block, and all later ones.
    pub fn forget_from(&mut self, global: Global) {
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
    /// Says whether it has a recursive call.
    fn check_block(&self, arena: &Arena, block: &[Declaration], limits: Limits) -> Result<bool, (usize, Refusal)> {
        let mut context = Context::new(arena, self, &[], limits);
        let is_data = |declaration: &Declaration| matches!(declaration.body, Body::Data(_));
        for (member, declaration) in block.iter().enumerate() {
            let is_alike = require(is_data(declaration) == is_data(&block[0]), Refusal::Malformed);
            is_alike.and_then(|()| context.check_type(&declaration.ty)).map_err(|refusal| (member, refusal))?;
        }
        context.block = block;
        for (member, Declaration { ty, body }) in block.iter().enumerate() {
            let checked = context.scoped(|context| match body {
                Body::Data(constructors) => context.check_data(self.next_global() + member, ty, constructors),
                Body::Definition(definition) => context.check_definition(member, definition),
            });
            checked.map_err(|refusal| (member, refusal))?;
        }
        match context.endless_member().map_err(|refusal| (0, refusal))? {
            Some(member) => Err((member, Refusal::Descent)),
            None => Ok(context.recursion.has_calls()),
        }
    }

    /// Tests each signed size of the newest block. A test that fails, or runs out of fuel, only withholds the axiom.
    fn find_iterations(&mut self, arena: &Arena, first: Global, limits: Limits) {
        let (mut context, mut found) = (Context::new(arena, self, &[], limits), Vec::new());
        for (global, entry) in self.entries.iter().enumerate().skip(first) {
            for (position, binder) in entry.declaration.ty.binders().enumerate() {
                let is_signed_size = binder.variance.is_signed() && matches!(binder.domain, Term::Sizes(None));
                if is_signed_size && context.is_iteration(first, global, position) == Ok(true) {
                    found.push((global, position));
                }
            }
        }
        for (global, position) in found {
            self.entries[global].settling.push(position);
        }
    }
}

impl<'a> Context<'a> {
    /// ```text
    /// f : A ⊢ t ⇐ A      each recursive call is recorded for `descent`
    /// ────────────────────────────────────────────────────────────────
    ///                            f : A = t
    /// ```
    fn check_definition(&mut self, member: usize, definition: &'a Definition) -> Checked<()> {
        let (mut term, mut ty) = (&definition.term, self.type_of_global(self.signature.next_global() + member)?);
        while let Term::Lambda(mode, body) = term {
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
        let Term::Universe(level) = ty.result() else { return Err(Refusal::Malformed) };
        let universe = self.make(Kind::Universe(*level))?;
        for (level, binder) in ty.binders().enumerate() {
            if !constructors.iter().all(|constructor| is_parameter(constructor.result(), level)) {
                self.check_index(binder)?;
            }
            let domain = self.evaluate(&binder.domain, self.env())?;
            self.bind(Some(domain), binder.variance)?;
        }
        constructors.iter().try_for_each(|constructor| {
            require(matches!(spine(constructor.result()).0, Term::Global(own) if *own == global), Refusal::Malformed)?;
            self.scoped(|this| {
                constructor.binders().try_for_each(|field| this.enter_field(field, universe))?;
                this.check(constructor.result(), universe)
            })
        })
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

fn spine(term: &Term) -> (&Term, &[Argument<Term>]) {
    if let Term::Apply(head, arguments) = term { (head, arguments) } else { (term, &[]) }
}

/// Whether a constructor's target has the type's own argument in this place.
fn is_parameter(target: &Term, level: Level) -> bool {
    matches!(spine(target).1.get(level), Some(Argument { value: Term::Variable(own), .. }) if *own == level)
}
