//! Values and calls in a few words each, for trials and traces. What they show is evaluated on a small allowance.

use super::inspect::{Inspector, Typed};
use super::wrappers::MOST_WRAPPERS;
use super::writer::{Position, Start, Writer};
use crate::code::FunctionId;
use crate::machine::{Given, Ref};
use sizewise_check::Types;
use sizewise_check::core::{Former, Value};

/// The steps for one value; and once so many have been spent in all, the fewer steps that each still gets.
const STEPS: u64 = 3_000;
const MANY_STEPS: u64 = 3_000_000;
const FEWER_STEPS: u64 = 200;

impl Inspector<'_> {
    /// Starts a small allowance for looking at one value.
    pub fn allow_glance(&mut self) {
        let steps = self.machine.steps;
        self.machine.deadline = steps + if steps < MANY_STEPS { STEPS } else { FEWER_STEPS };
    }

    pub fn brief(&mut self, typed: &Typed) -> String {
        self.write_briefly(Writer::new(Start::whole(typed.clone())))
    }

    /// For what one link of a sequence holds.
    pub fn brief_element(&mut self, parts: &[Typed]) -> String {
        self.write_briefly(Writer::for_elements(parts.to_vec()))
    }

    /// A call as it would be written, without what is erased.
    pub fn brief_call(&mut self, function: FunctionId, spine: &[Given]) -> String {
        let mut text = self.name_of(function);
        let mut arguments = self.typed_call(function, spine).0.into_iter();
        for given in spine {
            text += " ";
            text += &match (*given, arguments.next().flatten()) {
                (Given::Field(selector), _) => format!(".{}", selector.name(self.signature)),
                (_, argument) => argument.map_or_else(String::new, |argument| {
                    self.write_briefly(Writer::new(Start::Value(argument, Position::Argument)))
                }),
            };
        }
        text
    }

    pub fn name_of(&self, function: FunctionId) -> String {
        self.machine.program.name_of(self.signature, function)
    }

    /// Each argument of a call with its type, and the type of the result. Sizes are taken to be `#`.
    pub fn typed_call(&mut self, function: FunctionId, spine: &[Given]) -> (Vec<Option<Typed>>, Value) {
        self.types = Types::new(self.signature);
        let mut ty = self.signature.def(self.machine.program.functions[function.0 as usize].def).ty.clone();
        let arguments = spine.iter().map(|&given| self.apply_type(&mut ty, given)).collect();
        (arguments, ty)
    }

    fn apply_type(&mut self, ty: &mut Value, given: Given) -> Option<Typed> {
        let exposed = self.past_erased_binders(ty);
        let typed = |place: Ref, ty: Value| Some(Typed { place, ty });
        match (given, exposed.as_quantifier(Former::Function)) {
            (Given::Argument(place), Some((_, domain))) => {
                *ty = self.types.instantiate(&exposed, Value::irrelevant());
                typed(place, domain.clone())
            }
            (Given::Argument(place), None) => {
                *ty = Value::missing();
                typed(place, Value::missing())
            }
            (Given::Field(selector), _) => {
                let mut fields = self.telescope(selector.constructor, &exposed);
                for _ in 0..=selector.slot {
                    *ty = fields.next_relevant(&mut self.types).unwrap_or_else(Value::missing);
                    fields.give(&mut self.types, None);
                }
                None
            }
        }
    }

    fn past_erased_binders(&mut self, ty: &Value) -> Value {
        let mut exposed = self.types.expose(ty);
        for _ in 0..MOST_WRAPPERS {
            let binder = exposed.as_quantifier(Former::Function).filter(|(binder, _)| binder.mode().is_erased());
            let Some((_, domain)) = binder else { break };
            let argument = if domain.is_size_type() { Value::infinity() } else { Value::irrelevant() };
            let inner = self.types.instantiate(&exposed, argument);
            exposed = self.types.expose(&inner);
        }
        exposed
    }

    fn write_briefly(&mut self, mut writer: Writer) -> String {
        self.allow_glance();
        // What is left unwritten shows as `…`.
        _ = writer.advance(self);
        writer.show(false, |_| 0).text
    }
}
