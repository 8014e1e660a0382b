//! Making up values by type, smallest first.
//!
//! A value's weight counts its recursive constructors. A stream is a lasso: some elements, then back to one of them.
//! A function is constant or the identity. Sizes are as large as their bounds allow, and indices are respected, so that
//! every value has its type.

use super::input::{Form, Input};
use crate::code::PAIR;
use crate::print::Inspector;
use crate::program::Program;
use sizewise_check::core::{ConId, DefId, Elim, Former, Kind, Mode, SizeForm, Term, Value};
use std::rc::Rc;

/// The most values of one type and weight.
const WIDEST: usize = 48;
/// How deeply types are entered, and how many are looked at in all.
const DEEPEST: u32 = 80;
const LOOKS: u32 = 30_000;

#[derive(Clone)]
pub(super) struct Sample {
    pub form: Rc<Form>,
    /// The same for the checker, if types can depend on it.
    pub value: Value,
}

pub(super) struct Sampler {
    looks_left: u32,
    depth: u32,
    /// The infinite types that are being built, outermost first.
    knots: Vec<Value>,
    /// The knots before this one lie outside an inductive constructor, which a cycle may not pass through.
    barrier: usize,
}

/// Some arguments with their modes, and the type that remains.
type Row = (Vec<(Mode, Sample)>, Value);

/// The binders that are to be filled.
#[derive(Clone, Copy)]
enum Binders<'a> {
    /// Those of a function, up to its result.
    Parameters,
    /// Those of a constructor or a pair, each with its value if the type determines it.
    Fields(&'a [Option<Value>]),
}

impl Sampler {
    pub fn new() -> Sampler {
        Sampler { looks_left: LOOKS, depth: 0, knots: Vec::new(), barrier: 0 }
    }

    /// The inputs of a definition that have this weight together.
    pub fn inputs(&mut self, inspector: &mut Inspector, def: DefId, weight: u32) -> Vec<Input> {
        let ty = inspector.signature.def(def).ty.clone();
        let rows = self.rows(inspector, &ty, Binders::Parameters, weight);
        rows.into_iter().map(|(arguments, result)| Input { def, arguments: relevant(&arguments), result }).collect()
    }

    /// The lightest few values of a type.
    pub fn lightest(&mut self, inspector: &mut Inspector, ty: &Value, count: usize) -> Vec<Sample> {
        (0..=count as u32).flat_map(|weight| self.values(inspector, ty, weight)).take(count).collect()
    }

    fn values(&mut self, inspector: &mut Inspector, ty: &Value, weight: u32) -> Vec<Sample> {
        self.deeper(|this| {
            let exposed = inspector.types.expose(ty);
            match inspector.is_delayed(ty, &exposed) && !inspector.is_function(&exposed) {
                true => this.lassos(inspector, ty, &exposed, weight),
                false => this.by_former(inspector, &exposed, weight),
            }
        })
    }

    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Vec<T>) -> Vec<T> {
        if self.looks_left == 0 || self.depth == DEEPEST {
            return Vec::new();
        }
        (self.looks_left, self.depth) = (self.looks_left - 1, self.depth + 1);
        let mut found = work(self);
        self.depth -= 1;
        found.truncate(WIDEST);
        found
    }

    fn lassos(&mut self, inspector: &mut Inspector, ty: &Value, exposed: &Value, weight: u32) -> Vec<Sample> {
        let reachable = if restarts_induction(ty) { 0 } else { self.barrier }..self.knots.len();
        let alike: Vec<_> = reachable.filter(|&at| inspector.types.same_but_for_sizes(&self.knots[at], ty)).collect();
        let Some(weight) = weight.checked_sub(u32::from(!alike.is_empty())) else {
            return alike.into_iter().map(|knot| opaque(Form::Back(knot))).collect();
        };
        self.knots.push(ty.clone());
        let inside = self.by_former(inspector, exposed, weight);
        self.knots.pop();
        // Delays leave no trace, so a knot that is only a way back would be no value at all.
        let guarded = inside.into_iter().filter(|sample| !matches!(*sample.form, Form::Back(_)));
        guarded.map(|sample| opaque(Form::Knot(sample.form))).collect()
    }

    fn by_former(&mut self, inspector: &mut Inspector, exposed: &Value, weight: u32) -> Vec<Sample> {
        let only = |id: u32| if weight == 0 { vec![opaque(Form::Static(id))] } else { Vec::new() };
        match exposed.kind() {
            Kind::Missing => Vec::new(),
            Kind::Sort(_) => only(Program::SOME_TYPE),
            Kind::SizeType | Kind::Below(..) => only(Program::SOME_SIZE),
            Kind::Quantifier(binder, ..) if binder.former == Former::Pair => self.pairs(inspector, exposed, weight),
            Kind::Quantifier(..) => self.functions(inspector, exposed, weight),
            _ => match exposed.as_data() {
                Some(_) => self.constructed(inspector, exposed, weight),
                None => Program::TOKENS.skip(weight as usize).take(1).map(|id| opaque(Form::Static(id))).collect(),
            },
        }
    }

    fn constructed(&mut self, inspector: &mut Inspector, exposed: &Value, weight: u32) -> Vec<Sample> {
        let Some((id, arguments)) = exposed.as_data() else { return Vec::new() };
        let data = inspector.signature.data(id);
        let size = arguments.get(data.parameters).and_then(|index| index.argument());
        if data.sized && !data.coinductive && size.is_some_and(|size| inspector.depth(size) == 0) {
            return Vec::new();
        }
        let mut found = Vec::new();
        for &constructor in &data.constructors {
            let is_inductive = inspector.signature.constructor(constructor).recursive && !data.coinductive;
            let is_indexed = data.indices > 0 || !inspector.signature.constructor(constructor).uniform;
            let Some((ty, known)) = inspector.types.constructor_type(constructor, exposed) else { continue };
            // Sizes are not compared here, so a constructor that relates them might prove something false.
            let relates_sizes = is_indexed
                && arguments.iter().filter_map(Elim::argument).any(|it| matches!(it.kind(), Kind::Size(_)))
                || has_constraint(&inspector.signature.constructor(constructor).ty);
            if relates_sizes && !data.recursive && !data.sized {
                continue;
            }
            for (fields, target) in self.fields(inspector, &ty, &known, weight, is_inductive) {
                if !is_indexed || inspector.types.same_but_for_sizes(&target, exposed) {
                    found.push(construct(constructor, fields));
                }
            }
        }
        found
    }

    /// `[j < i] & A` is one layer of an inductive type.
    fn pairs(&mut self, inspector: &mut Inspector, exposed: &Value, weight: u32) -> Vec<Sample> {
        let is_inductive = inspector.is_inductive_layer(exposed);
        let pair = |(parts, _): Row| {
            let [(mode, first), (_, second)] = <[_; 2]>::try_from(parts).ok()?;
            let value = Value::new(Kind::Pair(mode, first.value, second.value));
            let both = |second| Rc::new(Form::Constructor(PAIR, vec![first.form, second]));
            Some(Sample { form: if mode.is_erased() { second.form } else { both(second.form) }, value })
        };
        self.fields(inspector, exposed, &[None], weight, is_inductive).into_iter().filter_map(pair).collect()
    }

    fn fields(
        &mut self,
        inspector: &mut Inspector,
        ty: &Value,
        known: &[Option<Value>],
        weight: u32,
        is_inductive: bool,
    ) -> Vec<Row> {
        let Some(weight) = weight.checked_sub(is_inductive.into()) else { return Vec::new() };
        let outer = self.barrier;
        self.barrier = if is_inductive { self.knots.len() } else { outer };
        let rows = self.rows(inspector, ty, Binders::Fields(known), weight);
        self.barrier = outer;
        rows
    }

    /// A function must fit every size that it takes. A constant does if it fits size 0.
    fn functions(&mut self, inspector: &mut Inspector, exposed: &Value, weight: u32) -> Vec<Sample> {
        let Some((binder, domain)) = exposed.as_quantifier(Former::Function) else { return Vec::new() };
        let constant = |result: Sample| opaque(Form::Constant(result.form));
        if let Some(wrapper) = inspector.wrapper(exposed) {
            let takes_size = inspector.types.expose(domain).is_size_type() && inspector.is_function(exposed);
            let inner =
                if takes_size { inspector.types.instantiate(exposed, Value::constant(0)) } else { wrapper.inner };
            let results = self.values(inspector, &inner, weight);
            return if binder.mode().is_erased() { results } else { results.into_iter().map(constant).collect() };
        }
        let result = inspector.types.instantiate(exposed, Value::irrelevant());
        let results = if binder.dependent { Vec::new() } else { self.values(inspector, &result, weight) };
        if binder.mode().is_erased() {
            return results;
        }
        let identity = (weight == 1 && is_same(inspector, domain, &result)).then(|| opaque(Form::Identity));
        results.into_iter().map(constant).chain(identity).collect()
    }

    /// The ways to fill binders with values of this weight together. A pair's second component counts as a binder.
    fn rows(&mut self, inspector: &mut Inspector, ty: &Value, binders: Binders, weight: u32) -> Vec<Row> {
        let exposed = inspector.types.expose(ty);
        let (known, rest) = match binders {
            Binders::Parameters if inspector.is_function(&exposed) => (None, Binders::Parameters),
            Binders::Fields([known, rest @ ..]) => (known.as_ref(), Binders::Fields(rest)),
            _ => return if weight == 0 { vec![(Vec::new(), ty.clone())] } else { Vec::new() },
        };
        let Kind::Quantifier(binder, domain, _) = exposed.kind() else { return Vec::new() };
        let is_last = binder.former == Former::Function && matches!(rest, Binders::Fields([]));
        self.deeper(|this| {
            let mut rows = Vec::new();
            for own in if is_last { weight } else { 0 }..=weight {
                for first in this.choices(inspector, domain, known.filter(|_| binder.mode().is_erased()), own) {
                    let remaining = inspector.types.instantiate(&exposed, first.value.clone());
                    let others = match binder.former {
                        Former::Function => this.rows(inspector, &remaining, rest, weight - own),
                        Former::Pair => {
                            let seconds = this.values(inspector, &remaining, weight - own).into_iter();
                            seconds.map(|second| (vec![(Mode::Relevant, second)], remaining.clone())).collect()
                        }
                    };
                    let head = [(binder.mode(), first)];
                    rows.extend(others.into_iter().map(|(others, end)| ([&head[..], &others].concat(), end)));
                    if rows.len() >= WIDEST {
                        return rows;
                    }
                }
            }
            rows
        })
    }

    /// The values for one binder. A size or a type has one, which weighs nothing.
    fn choices(
        &mut self,
        inspector: &mut Inspector,
        domain: &Value,
        known: Option<&Value>,
        weight: u32,
    ) -> Vec<Sample> {
        let exposed = inspector.types.expose(domain);
        let (id, value) = match (known, exposed.kind()) {
            (Some(value), _) => (Program::SOME_TYPE, Some(value.clone())),
            (_, Kind::SizeType) => (Program::SOME_SIZE, Some(Value::infinity())),
            (_, Kind::Below(is_strict, bound)) => (Program::SOME_SIZE, inspector.greatest_size(*is_strict, bound)),
            _ if inspector.is_kind(&exposed) => (Program::SOME_TYPE, Some(Value::irrelevant())),
            _ => return self.values(inspector, domain, weight),
        };
        value
            .filter(|_| weight == 0)
            .map(|value| Sample { form: Rc::new(Form::Static(id)), value })
            .into_iter()
            .collect()
    }
}

/// Whether it is a delay under which an inductive size starts afresh, as after a stream processor's `put`. A cycle
/// through it may pass inductive constructors.
fn restarts_induction(ty: &Value) -> bool {
    let Some((binder, _)) = ty.as_quantifier(Former::Function) else { return false };
    let Term::Apply(inside) = &binder.body else { return false };
    let is_infinity = |term: &Term| matches!(term, Term::Size(size) if matches!(**size, SizeForm::Infinity));
    matches!(&binder.domain, Term::Below(true, bound) if matches!(**bound, Term::Var(_)))
        && inside.spine.last().and_then(Elim::argument).is_some_and(is_infinity)
}

fn has_constraint(ty: &Term) -> bool {
    match ty {
        Term::Quantifier(binder) => has_constraint(&binder.body),
        other => matches!(other, Term::Guard(_)),
    }
}

/// Whether two types are evidently the same, sizes included.
fn is_same(inspector: &mut Inspector, a: &Value, b: &Value) -> bool {
    let (Some(left), Some(right)) = (a.as_neutral(), b.as_neutral()) else { return a.is(b) };
    let mut arguments = left.spine.iter().zip(&right.spine).filter_map(|(a, b)| a.argument().zip(b.argument()));
    inspector.types.same_but_for_sizes(a, b)
        && arguments.all(|(a, b)| match (a.kind(), b.kind()) {
            (Kind::Size(SizeForm::Infinity), Kind::Size(SizeForm::Infinity)) => true,
            _ => is_same(inspector, a, b),
        })
}

fn opaque(form: Form) -> Sample {
    Sample { form: Rc::new(form), value: Value::irrelevant() }
}

fn construct(constructor: ConId, fields: Vec<(Mode, Sample)>) -> Sample {
    let form = Rc::new(Form::Constructor(constructor, relevant(&fields)));
    Sample { form, value: Value::new(Kind::Con(constructor, fields.into_iter().map(|(_, it)| it.value).collect())) }
}

fn relevant(samples: &[(Mode, Sample)]) -> Vec<Rc<Form>> {
    samples.iter().filter(|(mode, _)| !mode.is_erased()).map(|(_, sample)| sample.form.clone()).collect()
}
