//! Data types. In the kernel a constructor stands under all the arguments of its type, and has only fields.

use crate::Source;
use crate::build::{apply, below, function_type};
use crate::literal::level_of;
use crate::obstacle::{Obstacle, Translated};
use crate::scope::Meaning;
use crate::translator::{Translator, mode_of};
use sizewise_check::core::{self, ConId, Constructor, Data, Target};
use sizewise_kernel::{Argument, Body, Declaration, Global, Level, Mode, Quantifier, Tag, Term, Variance};

/// The most sizes of one block whose signs are guessed.
const MOST_GUESSES: usize = 3;

pub(crate) fn is_delayed(data: &Data) -> bool {
    data.sized && data.coinductive
}

/// How a constructor's fields in the kernel come from the source.
pub(crate) struct Layout {
    pub tag: Tag,
    /// For each variable of the result's parameters, the parameter that it is. One that is only a part of a
    /// parameter, as the `m` of `Fin (succ m)`, is a *ghost*: an erased field, before all others.
    pub parameters: Vec<Option<Level>>,
    /// The place of each of the source's arguments.
    pub arguments: Vec<Place>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Place {
    Field(usize),
    /// It is an argument of the type: the size of a step of `sized codata`, or a size or a type that an index repeats.
    Parameter(Level),
}

impl Layout {
    pub fn of(source: Source, id: ConId) -> Layout {
        let constructor = source.constructor(id);
        let data = source.data(constructor.data);
        let parameters = parameters_of(constructor, data);
        let mut fields = parameters.iter().filter(|it| it.is_none()).count()..;
        let place = |position| match parameter_for(constructor, data, position) {
            Some(level) => Place::Parameter(level),
            None => Place::Field(fields.next().unwrap_or(0)),
        };
        let arguments = (0..constructor.arguments.len()).map(place).collect();
        Layout { tag: data.constructors.iter().position(|own| *own == id).unwrap_or(0), parameters, arguments }
    }

    pub fn argument_of(&self, field: usize) -> Option<usize> {
        self.arguments.iter().position(|place| *place == Place::Field(field))
    }

    fn has_parameter(&self, level: Level) -> bool {
        self.parameters.contains(&Some(level)) || self.arguments.contains(&Place::Parameter(level))
    }
}

fn binders(ty: &core::Term) -> impl Iterator<Item = &core::Quantifier> {
    fn binder(term: &core::Term) -> Option<&core::Quantifier> {
        if let core::Term::Quantifier(binder) = term { Some(binder) } else { None }
    }
    std::iter::successors(binder(ty), |outer| binder(&outer.body))
}

fn parameters_of(constructor: &Constructor, data: &Data) -> Vec<Option<Level>> {
    if constructor.uniform {
        return (0..constructor.parameter_variables.len()).map(Some).collect();
    }
    let mut parameters = vec![None; constructor.parameter_variables.len()];
    for (level, (target, binder)) in
        constructor.target.iter().zip(binders(&data.type_term)).take(data.parameters).enumerate()
    {
        let slot = if let Target::Slot(slot) = target { parameters.get_mut(*slot as usize) } else { None };
        match slot.filter(|it| it.is_none()) {
            Some(slot) => *slot = Some(level),
            // The types of the later parameters speak of this one, and not of the pattern.
            None if binder.dependent => break,
            None => {}
        }
    }
    parameters
}

fn parameter_for(constructor: &Constructor, data: &Data, position: usize) -> Option<Level> {
    if data.sized && position == 0 {
        return data.coinductive.then_some(data.parameters);
    }
    let slot = constructor.parameter_variables.len() + position;
    let level = constructor.target.iter().position(|it| matches!(it, Target::Slot(own) if *own as usize == slot))?;
    let (own, index) = (binders(&constructor.ty).nth(position)?, binders(&data.type_term).nth(level)?);
    let is_same_range = match (&own.domain, &index.domain) {
        (core::Term::SizeType, core::Term::SizeType) => true,
        (core::Term::Sort(own), core::Term::Sort(index)) => level_of(own).is_ok() && level_of(own) == level_of(index),
        _ => false,
    };
    (is_same_range && own.mode().is_erased() && !index.mode().is_erased()).then_some(level)
}

impl<'a> Translator<'a> {
    /// Only an argument at which every constructor stands keeps its sign.
    pub fn data_type(&mut self, data: &'a Data) -> Translated<Term> {
        let layouts: Vec<_> = data.constructors.iter().map(|id| Layout::of(self.names.source, *id)).collect();
        let is_uniform =
            |level: Level| (data.sized && level == data.parameters) || layouts.iter().all(|it| it.has_parameter(level));
        let ty = self.type_term(&data.type_term)?;
        Ok(with_variances(&ty, |level, own| if own.is_signed() && !is_uniform(level) { Variance::Mixed } else { own }))
    }

    /// The constructors of a type, or of its step type. That is `target`, and `ty` is the type of either.
    pub fn constructors(&mut self, data: &'a Data, ty: &Term, target: Global) -> Translated<Body> {
        for binder in ty.binders() {
            let domain = self.suspended(&binder.domain)?;
            self.bind_unnamed(domain, Mode::Relevant)?;
        }
        let constructor = |id: &ConId| self.scoped(|this| this.constructor(data, *id, target));
        data.constructors.iter().map(constructor).collect::<Translated<_>>().map(Body::Data)
    }

    /// The size that a constructor of `sized data` binds first is below that of the type (§3).
    fn constructor(&mut self, data: &'a Data, id: ConId, target: Global) -> Translated<Term> {
        let (constructor, layout) = (self.names.source.constructor(id), Layout::of(self.names.source, id));
        let (mut fields, own_size) = (Vec::new(), Term::Variable(data.parameters));
        for (ty, parameter) in constructor.parameter_variables.iter().zip(layout.parameters) {
            match parameter {
                Some(level) => self.name(Meaning::Variable(level)),
                None => fields.push(self.type_term(ty).and_then(|ty| self.field(ty, Mode::Erased))?),
            }
        }
        let mut rest = &constructor.ty;
        for (position, place) in layout.arguments.into_iter().enumerate() {
            let core::Term::Quantifier(binder) = self.weakened(rest) else { return Err(Obstacle::Constraint) };
            match place {
                Place::Parameter(level) => self.name(Meaning::Variable(level)),
                _ if data.sized && position == 0 => fields.push(self.field(below(own_size.clone()), Mode::Erased)?),
                _ => {
                    let ty = self.type_term(&binder.domain)?;
                    fields.push(self.field(ty, mode_of(binder.mode()))?);
                }
            }
            rest = &binder.body;
        }
        let result = self.type_term(rest)?;
        let result = self.value(&result).and_then(|result| Ok(self.context.expose(result)?))?;
        let mut arguments = Vec::new();
        for (position, Argument { mode, value }) in result.arguments().into_iter().enumerate() {
            let is_size = data.sized && position == data.parameters;
            arguments.push(Argument { mode, value: if is_size { own_size.clone() } else { self.quote(value)? } });
        }
        let result = apply(Term::Global(target), arguments);
        Ok(fields.into_iter().rev().fold(result, |rest, (mode, ty)| function_type(mode.into(), ty, rest)))
    }

    fn field(&mut self, ty: Term, mode: Mode) -> Translated<(Mode, Term)> {
        let value = self.suspended(&ty)?;
        self.bind(value, Mode::Relevant)?;
        Ok((mode, ty))
    }
}

/// `wrap : ([j < i] -> Step … j …) -> S … i …`
pub(crate) fn wrapper(ty: &Term, depth: Level, own: Global, step: Global) -> Body {
    let at = |global, size: Level| {
        let argument = |(level, binder): (Level, &Quantifier)| Argument {
            mode: binder.variance.mode(),
            value: Term::Variable(if level == depth { size } else { level }),
        };
        apply(Term::Global(global), ty.binders().enumerate().map(argument).collect::<Vec<_>>())
    };
    let steps = function_type(Variance::Erased, below(Term::Variable(depth)), at(step, ty.binders().count()));
    Body::Data(vec![function_type(Variance::Mixed, steps, at(own, depth))])
}

/// The position of the depth, in a data type that has the form of a `wrapper`.
pub(crate) fn depth_of_wrapper(declaration: &Declaration) -> Option<Level> {
    let Body::Data(constructors) = &declaration.body else { return None };
    let ([wrap], 1) = (&constructors[..], constructors.first()?.binders().count()) else { return None };
    let Term::Sizes(Some(bound)) = &wrap.binders().next()?.domain.binders().next()?.domain else { return None };
    if let Term::Variable(depth) = **bound { Some(depth) } else { None }
}

/// The ways to try a block. The kernel knows that a recursive type is stationary at `#` only if its size has a sign,
/// so where the source gives none each is tried, and last the block as it is. A sign only says more of the type.
pub(crate) fn with_signs(block: Vec<Declaration>, is_recursive: bool) -> Vec<Vec<Declaration>> {
    let is_unsigned = |it: &Quantifier| it.variance == Variance::Mixed && matches!(it.domain, Term::Sizes(None));
    let types = block.iter().enumerate().filter(|(_, it)| is_recursive && matches!(it.ty.result(), Term::Universe(0)));
    let places = |(member, it): (usize, &Declaration)| {
        it.ty.binders().enumerate().filter(|(_, it)| is_unsigned(it)).map(|(at, _)| (member, at)).collect::<Vec<_>>()
    };
    let places: Vec<_> = types.flat_map(places).collect();
    let signed = |signs: u32| {
        let sign = |(member, it): (usize, &Declaration)| {
            let ty = with_variances(&it.ty, |at, own| match places.iter().position(|it| *it == (member, at)) {
                Some(bit) if signs >> bit & 1 == 0 => Variance::Positive,
                Some(_) => Variance::Negative,
                None => own,
            });
            Declaration { ty, body: it.body.clone() }
        };
        block.iter().enumerate().map(sign).collect()
    };
    let guesses = if (1..=MOST_GUESSES).contains(&places.len()) { 1 << places.len() } else { 0 };
    let mut attempts: Vec<_> = (0..guesses).map(signed).collect();
    attempts.push(block);
    attempts
}

fn with_variances(ty: &Term, variance: impl Fn(Level, Variance) -> Variance) -> Term {
    let binders: Vec<_> = ty.binders().enumerate().collect();
    let bind =
        |rest, (level, it): (Level, &Quantifier)| function_type(variance(level, it.variance), it.domain.clone(), rest);
    binders.into_iter().rev().fold(ty.result().clone(), bind)
}
