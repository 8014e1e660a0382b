//! The layers of a type that have no form at run time, and the depth that they promise.

use super::inspect::{Inspector, Typed};
use crate::machine::Node;
use crate::program::Program;
use sizewise_check::core::{Body, ConId, Def, Elim, Former, GuardKind, Kind, Pattern, SizeForm, Term, Value};

/// A type may be all wrappers, for ever.
pub(super) const MOST_WRAPPERS: u32 = 64;
/// A size with more parts has grown with each element of a stream, and counts as unbounded.
const SIZE_PARTS: u32 = 200;
const UNBOUNDED: u64 = u64::MAX;

/// A quantifier over a size or a type, or a pair with an erased first component.
pub(crate) struct Wrapper {
    /// The type inside, at the greatest size allowed.
    pub inner: Value,
    /// It is `[j < i] ->`: one step into an infinite value.
    pub is_delay: bool,
    /// There is no size to give, so the value promises nothing.
    pub is_exhausted: bool,
    takes_argument: bool,
}

impl Inspector<'_> {
    pub fn wrapper(&mut self, exposed: &Value) -> Option<Wrapper> {
        let Kind::Quantifier(quantifier, domain, _) = exposed.kind() else { return None };
        let is_erased = quantifier.mode().is_erased();
        let unknown = |this: &mut Self| {
            let inner = this.types.instantiate(exposed, Value::irrelevant());
            Wrapper { inner, is_delay: false, is_exhausted: false, takes_argument: false }
        };
        if quantifier.former == Former::Pair {
            return is_erased.then(|| unknown(self));
        }
        let domain = self.types.expose(domain);
        let (is_strict, bound) = match domain.kind() {
            Kind::Below(is_strict, bound) => (*is_strict, self.depth(bound)),
            Kind::SizeType => self.constraint(exposed).unwrap_or((false, UNBOUNDED)),
            // Any other erased argument may be a proof that there is none to give.
            _ => return (is_erased && self.is_kind(&domain)).then(|| unknown(self)),
        };
        let inner = self.types.instantiate(exposed, greatest(is_strict, bound));
        Some(Wrapper { inner, is_delay: is_strict, is_exhausted: is_strict && bound == 0, takes_argument: !is_erased })
    }

    pub(super) fn unwrap(&mut self, typed: &mut Typed, wrapper: Wrapper) {
        typed.ty = wrapper.inner;
        if wrapper.takes_argument {
            let size = self.machine.heap.add(Node::Static(Program::SOME_SIZE));
            typed.place = self.machine.heap.add(Node::Apply(typed.place, size));
        }
    }

    /// Leaves the type exposed and without a wrapper, and says whether a delay was passed. `None` if the value lies
    /// beyond the depth of its type.
    pub fn take_off_wrappers(&mut self, typed: &mut Typed) -> Option<bool> {
        let mut is_delayed = false;
        for _ in 0..MOST_WRAPPERS {
            let exposed = self.types.expose(&typed.ty);
            is_delayed |= self.is_delayed(&typed.ty, &exposed);
            let Some(wrapper) = self.wrapper(&exposed) else {
                typed.ty = exposed;
                return (!self.is_exhausted_codata(&typed.ty)).then_some(is_delayed);
            };
            self.unwrap(typed, Some(wrapper).filter(|wrapper| !wrapper.is_exhausted)?);
        }
        None
    }

    /// Whether a value of the type may hold itself. In doubt it may: a recursive definition of a type is taken to be
    /// coinductive unless it is written with inductive layers, in which case its delays are written too.
    pub fn is_delayed(&mut self, ty: &Value, exposed: &Value) -> bool {
        let is_doubtful = |def: &Def| !def.abbreviates && !has_inductive_layers(&def.body);
        self.is_codata(exposed)
            || ty.head_def().is_some_and(|def| is_doubtful(self.signature.def(def)))
            || self.wrapper(exposed).is_some_and(|wrapper| wrapper.is_delay)
    }

    /// Whether an exposed type is `[j < i] & A`.
    pub fn is_inductive_layer(&self, exposed: &Value) -> bool {
        exposed.as_quantifier(Former::Pair).is_some_and(|(_, domain)| matches!(domain.kind(), Kind::Below(true, _)))
    }

    /// Whether an exposed type takes an argument that is neither a size nor a type, after any that are.
    pub fn is_function(&mut self, exposed: &Value) -> bool {
        let mut ty = exposed.clone();
        for _ in 0..MOST_WRAPPERS {
            let Some((binder, domain)) = ty.as_quantifier(Former::Function) else { break };
            let domain = self.types.expose(domain);
            if !(domain.is_size_type() || binder.mode().is_erased() && self.is_kind(&domain)) {
                return true;
            }
            let inner = self.types.instantiate(&ty, Value::irrelevant());
            ty = self.types.expose(&inner);
        }
        false
    }

    /// The greatest size under a bound, if there is any.
    pub fn greatest_size(&mut self, is_strict: bool, bound: &Value) -> Option<Value> {
        let bound = self.depth(bound);
        (!is_strict || bound > 0).then(|| greatest(is_strict, bound))
    }

    /// Whether an exposed type is `sized codata` at a size that promises nothing.
    pub(super) fn is_exhausted_codata(&mut self, exposed: &Value) -> bool {
        let Some((id, arguments)) = exposed.as_data() else { return false };
        let data = self.signature.data(id);
        let size = arguments.get(data.parameters).and_then(|index| index.argument());
        data.sized && data.coinductive && size.is_some_and(|size| self.depth(size) == 0)
    }

    /// The constructor of an exposed plain record whose fields are all functions or beyond their depth. Any term may
    /// have such a type, so the value must not be forced.
    pub(super) fn exhausted_record(&mut self, exposed: &Value, looks_left: &mut u32) -> Option<ConId> {
        let (id, _) = exposed.as_data().filter(|&(id, _)| self.signature.is_plain_record(id))?;
        let constructor = self.signature.data(id).constructors[0];
        let mut found = None;
        let mut telescope =
            self.signature.constructor(constructor).destructible.then(|| self.telescope(constructor, exposed))?;
        while let Some(field) = telescope.next_relevant(&mut self.types) {
            found = Some(self.shows_nothing(&field, looks_left).then_some(constructor)?);
            telescope.give(&mut self.types, None);
        }
        found
    }

    fn shows_nothing(&mut self, ty: &Value, looks_left: &mut u32) -> bool {
        let mut ty = self.types.expose(ty);
        while let Some(left) = looks_left.checked_sub(1) {
            *looks_left = left;
            if ty.as_quantifier(Former::Function).is_none() {
                return self.is_exhausted_codata(&ty) || self.exhausted_record(&ty, looks_left).is_some();
            }
            let Some(wrapper) = self.wrapper(&ty).filter(|wrapper| !wrapper.is_exhausted) else { return true };
            // The delays of an infinite value never end, so each uses up much of the allowance.
            *looks_left >>= 2 * u32::from(wrapper.is_delay);
            ty = self.types.expose(&wrapper.inner);
        }
        false
    }

    /// Whether it is a sort, or the type of a family of types.
    pub fn is_kind(&mut self, ty: &Value) -> bool {
        let mut ty = self.types.expose(ty);
        for _ in 0..MOST_WRAPPERS {
            if !matches!(ty.kind(), Kind::Quantifier(quantifier, ..) if quantifier.former == Former::Function) {
                break;
            }
            let result = self.types.instantiate(&ty, Value::irrelevant());
            ty = self.types.expose(&result);
        }
        matches!(ty.kind(), Kind::Sort(_))
    }

    /// The bound in `[j : Size] -> |j| < |i| -> B`.
    fn constraint(&mut self, quantifier: &Value) -> Option<(bool, u64)> {
        let size = Value::infinity();
        let body = self.types.instantiate(quantifier, size.clone());
        let Kind::Guard(guard) = body.kind() else { return None };
        match (&guard.left[..], &guard.right[..]) {
            ([left], [right]) if left.is(&size) => Some((guard.kind == GuardKind::Below, self.depth(right))),
            _ => None,
        }
    }

    /// The least number that a size can be: what is not known counts as zero.
    pub fn depth(&mut self, size: &Value) -> u64 {
        self.types.size(size).unwrap_or_else(|| self.least(size, &mut { SIZE_PARTS }))
    }

    fn least(&mut self, size: &Value, parts_left: &mut u32) -> u64 {
        let Some(left) = parts_left.checked_sub(1) else { return UNBOUNDED };
        *parts_left = left;
        let size = self.types.expose(size);
        let Kind::Size(form) = size.kind() else { return 0 };
        match form.map(|part| self.least(part, parts_left)) {
            SizeForm::Infinity => UNBOUNDED,
            SizeForm::Constant(number) => number,
            SizeForm::Offset(a, b) | SizeForm::Plus(a, b) => a.saturating_add(b),
            SizeForm::Times(a, b) => a.saturating_mul(b),
            SizeForm::Max(a, b) => a.max(b),
        }
    }
}

fn greatest(is_strict: bool, bound: u64) -> Value {
    match bound {
        UNBOUNDED => Value::infinity(),
        _ => Value::constant(bound.saturating_sub(is_strict.into())),
    }
}

/// Whether the definition of a type has a `[j < i] &` in it, and no `$` pattern, which is a delay that leaves no trace.
fn has_inductive_layers(body: &Body) -> bool {
    fn has_layer(term: &Term) -> bool {
        match term {
            Term::Quantifier(it) if it.former == Former::Pair && matches!(it.domain, Term::Below(true, _)) => true,
            Term::Quantifier(it) => has_layer(&it.domain) || has_layer(&it.body),
            Term::Apply(it) => it.spine.iter().filter_map(Elim::argument).any(has_layer),
            Term::Weaken(_, inner) => has_layer(inner),
            _ => false,
        }
    }
    let Body::Clauses(clauses) = body else { return false };
    let mut patterns = clauses.iter().flat_map(|clause| &clause.patterns).filter_map(Elim::argument);
    !patterns.any(|pattern| matches!(pattern, Pattern::Successor(_)))
        && clauses.iter().flat_map(|it| &it.body).any(has_layer)
}
