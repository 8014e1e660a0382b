//! Taking a value apart together with its type.

use super::layout::Shape;
use crate::code::{PAIR, Selector};
use crate::limits::Allowance;
use crate::machine::{Halt, Machine, Node, Ref};
use crate::natural::Natural;
use sizewise_check::Types;
use sizewise_check::core::{ConId, Former, Head, Kind, Mode, Signature, Spine, Value};
use std::collections::VecDeque;
use std::rc::Rc;

/// What one look at a type is charged, in machine steps.
pub(crate) const LOOK: u64 = 12;
/// How many constructors of a value are handed to the types that depend on it.
const REFLECTED_PARTS: u32 = 32;
/// How many types are looked at to find that a record promises nothing.
const RECORD_LOOKS: u32 = 256;

/// A value with its type, which is `Kind::Missing` where it is not known.
#[derive(Clone)]
pub(crate) struct Typed {
    pub place: Ref,
    pub ty: Value,
}

pub(crate) struct Inspector<'a> {
    pub machine: &'a mut Machine,
    /// How many looks beyond a sequence's last wanted element ran out of fuel.
    pub long_lookaheads: u64,
    pub signature: &'a Signature,
    pub types: Types<'a>,
    pub(super) allowance: Allowance,
    /// The types classified lately.
    pub(super) shapes: VecDeque<(Value, Option<Rc<Shape>>)>,
}

/// The outermost form of a value. A number shows as its constructor.
pub(crate) enum View {
    Constructor(ConId, Vec<Typed>),
    Function,
    Static(u32),
}

impl<'a> Inspector<'a> {
    pub fn new(signature: &'a Signature, machine: &'a mut Machine, allowance: Allowance) -> Inspector<'a> {
        let types = Types::new(signature);
        Inspector { machine, long_lookaheads: 0, signature, types, allowance, shapes: VecDeque::new() }
    }

    /// Forces the value, unless its type, which is exposed and has no wrapper, tells all.
    pub fn view(&mut self, place: Ref, ty: &Value) -> Result<View, Halt> {
        self.view_within(place, ty, &mut { REFLECTED_PARTS })
    }

    /// The one value of an exposed unit type. Every type is a subtype of it, so the actual value may be anything.
    pub fn unit(&self, exposed: &Value) -> Option<ConId> {
        let (data, _) = exposed.as_data().filter(|(data, _)| self.signature.is_unit(*data))?;
        self.signature.data(data).constructors.first().copied()
    }

    /// Whether the machine holds the values of an exposed type as integers.
    pub fn is_integer_type(&self, exposed: &Value) -> bool {
        let data = exposed.as_data().map(|(data, _)| self.signature.data(data));
        !self.machine.program.plain && data.is_some_and(|data| data.nat.is_some() && !data.coinductive)
    }

    /// Whether an exposed type says what its values consist of.
    pub fn is_known(&self, exposed: &Value) -> bool {
        exposed.as_data().is_some() || matches!(exposed.kind(), Kind::Quantifier(..))
    }

    /// The value as an integer, if it is held as one and its exposed type says so or says nothing.
    pub fn integer(&mut self, place: Ref, exposed: &Value) -> Result<Option<Natural>, Halt> {
        if self.is_known(exposed) && !self.is_integer_type(exposed) {
            return Ok(None);
        }
        let value = self.machine.force_number(self.signature, place)?;
        Ok(self.machine.heap.number(value).map(|(_, number)| number))
    }

    fn view_within(&mut self, place: Ref, ty: &Value, parts_left: &mut u32) -> Result<View, Halt> {
        if matches!(ty.kind(), Kind::Quantifier(quantifier, ..) if quantifier.former == Former::Function) {
            return Ok(View::Function);
        }
        if let Some(unit) = self.unit(ty) {
            return Ok(View::Constructor(unit, Vec::new()));
        }
        if let Some(constructor) = self.exhausted_record(ty, &mut { RECORD_LOOKS }) {
            let project = |machine: &mut Machine, slot: usize| {
                Some(machine.heap.add(Node::Select(place, Selector { constructor, slot: slot as u32 })))
            };
            return Ok(View::Constructor(constructor, self.fields(&project, constructor, ty, parts_left)?));
        }
        let value = self.machine.force(self.signature, place)?;
        match (self.machine.constructor_of(self.signature, value), &self.machine.heap[value]) {
            (Some(constructor), _) => {
                let field = |machine: &mut Machine, slot| machine.read_field(value, slot);
                Ok(View::Constructor(constructor, self.fields(&field, constructor, ty, parts_left)?))
            }
            (None, &Node::Static(id)) => Ok(View::Static(id)),
            (None, _) => Ok(View::Function),
        }
    }

    fn fields(
        &mut self,
        field_at: &dyn Fn(&mut Machine, usize) -> Option<Ref>,
        constructor: ConId,
        ty: &Value,
        parts_left: &mut u32,
    ) -> Result<Vec<Typed>, Halt> {
        let mut fields: Vec<Typed> = Vec::new();
        let mut telescope = self.telescope(constructor, ty);
        while let Some(ty) = telescope.next_relevant(&mut self.types) {
            let Some(place) = field_at(self.machine, fields.len()) else { break };
            let field = Typed { place, ty };
            let argument = if telescope.is_dependent() { self.reflect(&field, parts_left)? } else { None };
            telescope.give(&mut self.types, argument);
            fields.push(field);
        }
        Ok(fields)
    }

    /// A finite value in the checker's form, for the types that depend on it.
    fn reflect(&mut self, typed: &Typed, parts_left: &mut u32) -> Result<Option<Value>, Halt> {
        let ty = self.types.expose(&typed.ty);
        let finite = ty.as_data().filter(|(data, _)| !self.signature.data(*data).coinductive);
        let (Some((data, _)), Some(left)) = (finite, parts_left.checked_sub(1)) else { return Ok(None) };
        *parts_left = left;
        let view = match self.integer(typed.place, &ty) {
            Ok(Some(Natural::Small(number))) => {
                return Ok(Some(Value::neutral(Head::Numeral(data, number), Spine::new())));
            }
            other => other.and_then(|_| self.view_within(typed.place, &ty, parts_left)),
        };
        let (constructor, mut fields) = match view {
            Ok(View::Constructor(constructor, fields)) if constructor != PAIR => (constructor, fields.into_iter()),
            Ok(_) | Err(Halt::Stuck(_)) => return Ok(None),
            Err(halt) => return Err(halt),
        };
        let declared = self.signature.constructor(constructor).arguments.iter();
        let arguments = declared.map(|argument| {
            let field = if argument.mode.is_erased() { None } else { fields.next() };
            let known = field.map(|field| self.reflect(&field, parts_left)).transpose()?;
            Ok(known.flatten().unwrap_or_else(Value::irrelevant))
        });
        Ok(Some(Value::new(Kind::Con(constructor, arguments.collect::<Result<_, Halt>>()?))))
    }

    pub(super) fn telescope(&mut self, constructor: ConId, ty: &Value) -> Telescope {
        if constructor == PAIR {
            let is_pair = matches!(ty.kind(), Kind::Quantifier(..));
            let rest = if is_pair { ty.clone() } else { Value::missing() };
            return Telescope {
                rest,
                modes: vec![Mode::Relevant; 2],
                determined: Vec::new(),
                at: 0,
                is_pair,
                fits: true,
            };
        }
        let declared = self.signature.constructor(constructor);
        let belongs = ty.as_data().is_some_and(|(data, _)| data == declared.data);
        let instance = belongs.then(|| self.types.constructor_type(constructor, ty)).flatten();
        let fits = instance.is_some();
        let (rest, determined) = instance.unwrap_or_else(|| (Value::missing(), Vec::new()));
        let modes = declared.arguments.iter().map(|argument| argument.mode).collect();
        Telescope { rest, modes, determined, at: 0, is_pair: false, fits }
    }
}

/// The types of a constructor's arguments, or of a pair's components, one after the other.
#[derive(Clone)]
pub(super) struct Telescope {
    /// Whether the constructor can make a value of the type.
    pub fits: bool,
    rest: Value,
    modes: Vec<Mode>,
    determined: Vec<Option<Value>>,
    at: usize,
    is_pair: bool,
}

impl Telescope {
    /// The type of the next relevant argument. Call `give` to move past it.
    pub fn next_relevant(&mut self, types: &mut Types) -> Option<Value> {
        loop {
            let mode = *self.modes.get(self.at)?;
            if self.is_pair && self.at == 1 {
                return Some(self.rest.clone());
            }
            self.rest = types.expose(&self.rest);
            match self.rest.kind() {
                _ if mode.is_erased() => self.give(types, None),
                Kind::Quantifier(_, domain, _) => return Some(domain.clone()),
                _ => return Some(Value::missing()),
            }
        }
    }

    /// Whether the types of later arguments may depend on the current one.
    pub fn is_dependent(&self) -> bool {
        let is_used = matches!(self.rest.kind(), Kind::Quantifier(quantifier, ..) if quantifier.dependent);
        is_used && self.at + 1 < self.modes.len()
    }

    pub fn give(&mut self, types: &mut Types, argument: Option<Value>) {
        let known = argument.or_else(|| self.determined.get(self.at)?.clone());
        self.at += 1;
        if self.at < self.modes.len() {
            self.rest = types.instantiate(&self.rest, known.unwrap_or_else(Value::irrelevant));
        }
    }
}
