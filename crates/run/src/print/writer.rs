//! Writing one value as text, from a stack of tasks.

use super::cursor::{Cursor, Next};
use super::inspect::{Inspector, LOOK, Typed, View};
use super::wrappers::MOST_WRAPPERS;
use crate::code::{ObstacleId, PAIR};
use crate::machine::{Env, Halt, Node, Ref};
use crate::program::{Program, Static};
use crate::shown::{ELLIPSIS, STUCK, Shown};
use sizewise_check::core::{Entity, Operator, Value};
use sizewise_syntax::ast::{Associativity, Fixity, Name};

/// How many steps into an infinite value are shown before it is folded.
const LEVELS: u8 = 4;
/// A stream inside another value shows so many elements, and counts for so many levels.
const INNER_ELEMENTS: u64 = 10;
const BRIEF_ELEMENTS: u64 = 3;
const STREAM_LEVELS: u8 = 2;
/// A coinductive number may be infinite, so counting stops here.
const MOST_SUCCESSORS: u64 = 10_000;
const BRIEF_SUCCESSORS: u64 = 20;
const BYTES_PER_STEP: usize = 4;

/// Stands for a part that lies beyond the depth of its type.
const BEYOND: &str = "_";
const FUNCTION: &str = "<function>";

/// A value that has not been looked at, or the rest of an inner stream.
#[derive(Clone)]
pub(crate) enum Start {
    Value(Typed, Position),
    Rest(Cursor),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Position {
    Alone,
    Argument,
    /// On this side of an operator.
    Operand(Fixity, Associativity),
    /// The last component of a tuple. A pair here joins that tuple.
    TupleEnd,
}

#[derive(Clone)]
pub(crate) struct Writer {
    pub(super) text: String,
    /// Why the first `?` stands in the text.
    pub(super) obstacle: Option<ObstacleId>,
    pub(super) is_cut_off: bool,
    tasks: Vec<Task>,
    /// Where each `…` stands, and what it stands for.
    folds: Vec<(usize, Start)>,
}

#[derive(Clone)]
enum Task {
    Text(&'static str),
    Operator(Name),
    /// With the levels that are left for it.
    Value(Typed, Position, u8),
    /// A value whose type is exposed, and has neither a wrapper nor a shape.
    Parts(Typed, Position, u8),
    /// An inner sequence: how many elements are written, and the levels for the others.
    Elements(Box<Cursor>, u64, u8),
    /// A number: how many successors are counted.
    Successors(Box<Cursor>, u64, Position),
}

/// What lies under the wrappers of a type.
#[derive(Clone)]
enum Opened {
    Chain(Cursor),
    Exhausted,
    Other { exposed: Value, is_delayed: bool },
}

impl Start {
    pub fn whole(typed: Typed) -> Start {
        Start::Value(typed, Position::Alone)
    }

    /// The way along it, if it is shaped like a list or a stream.
    pub fn into_sequence(self, inspector: &mut Inspector) -> Result<Cursor, Start> {
        self.clone().into_chain(inspector).filter(|cursor| !cursor.shape.is_number).ok_or(self)
    }

    /// The same for a number too, unless that is held as an integer.
    pub fn into_chain(self, inspector: &mut Inspector) -> Option<Cursor> {
        match self {
            Start::Rest(cursor) => Some(cursor),
            Start::Value(mut typed, _) => match open(inspector, &mut typed) {
                Opened::Chain(cursor) => Some(cursor),
                _ => None,
            },
        }
    }

    pub(super) fn trace(&self, found: &mut Vec<Ref>) {
        match self {
            Start::Value(typed, _) => found.push(typed.place),
            Start::Rest(cursor) => cursor.trace(found),
        }
    }
}

impl Writer {
    pub(super) fn new(start: Start) -> Writer {
        Writer::with(vec![match start {
            Start::Value(typed, position) => Task::Value(typed, position, LEVELS),
            Start::Rest(number) => Task::Successors(Box::new(number), 0, Position::Alone),
        }])
    }

    /// For what one link of a sequence holds.
    pub(super) fn for_elements(elements: Vec<Typed>) -> Writer {
        let mut writer = Writer::with(Vec::new());
        writer.schedule_tuple(elements, Position::Alone, LEVELS - 1);
        writer
    }

    fn with(tasks: Vec<Task>) -> Writer {
        Writer { text: String::new(), obstacle: None, is_cut_off: false, tasks, folds: Vec::new() }
    }

    /// Writes to the end. A part that is stuck becomes `?`, and the others are still written.
    pub(super) fn advance(&mut self, inspector: &mut Inspector) -> Result<(), Halt> {
        while let Some(mut task) = self.tasks.pop() {
            let before = self.text.len();
            match self.perform(inspector, &mut task) {
                Ok(()) => inspector.machine.steps += ((self.text.len() - before) / BYTES_PER_STEP) as u64,
                Err(Halt::Stuck(obstacle)) => {
                    self.obstacle.get_or_insert(obstacle);
                    self.text += task.separator();
                    self.text += STUCK;
                }
                Err(halt) => {
                    self.tasks.push(task);
                    return Err(halt);
                }
            }
            if self.text.len() > inspector.allowance.value_output {
                self.cut_off(inspector.allowance.value_output);
            }
        }
        Ok(())
    }

    pub(super) fn show(&mut self, is_finished: bool, mut keep: impl FnMut(Start) -> u32) -> Shown {
        let mut shown = Shown { text: self.text.clone(), ..Shown::default() };
        for task in self.tasks.iter().rev() {
            shown.text += task.separator();
            match task {
                Task::Text(text) => shown.text += text,
                Task::Operator(symbol) => shown.text += symbol,
                _ => shown.text += ELLIPSIS,
            }
        }
        if is_finished && !self.folds.is_empty() {
            let mut from = 0;
            for (at, folded) in self.folds.drain(..) {
                shown.parts.extend([(self.text[from..at].into(), None), (ELLIPSIS.into(), Some(keep(folded)))]);
                from = at + ELLIPSIS.len();
            }
            shown.parts.push((self.text[from..].into(), None));
            shown.parts.retain(|(text, _)| !text.is_empty());
        }
        if self.is_cut_off {
            shown.mark_cut_off();
        }
        shown
    }

    pub(super) fn trace(&self, found: &mut Vec<Ref>) {
        self.folds.iter().for_each(|(_, folded)| folded.trace(found));
        for task in &self.tasks {
            match task {
                Task::Text(_) | Task::Operator(_) => {}
                Task::Value(typed, ..) | Task::Parts(typed, ..) => found.push(typed.place),
                Task::Elements(cursor, ..) | Task::Successors(cursor, ..) => cursor.trace(found),
            }
        }
    }

    /// On a halt nothing is written, and the task holds its progress.
    fn perform(&mut self, inspector: &mut Inspector, task: &mut Task) -> Result<(), Halt> {
        let separator = task.separator();
        match task {
            Task::Text(text) => self.text += text,
            Task::Operator(symbol) => self.text += symbol,
            Task::Value(typed, position, levels) => self.value(inspector, typed, *position, *levels)?,
            Task::Parts(typed, position, levels) => self.parts(inspector, typed, *position, *levels)?,
            Task::Elements(cursor, written, levels) => {
                let enough = if inspector.allowance.is_brief { BRIEF_ELEMENTS } else { INNER_ELEMENTS };
                let is_enough = cursor.shape.is_coinductive && *written >= enough;
                if Next::Link == if is_enough { cursor.look_ahead(inspector)? } else { cursor.peek(inspector)? } {
                    self.text += separator;
                    if is_enough {
                        self.fold(Start::Rest(Cursor::clone(cursor)));
                    } else {
                        let elements = cursor.pass();
                        self.tasks.push(Task::Elements(cursor.clone(), *written + 1, *levels));
                        self.schedule_tuple(elements, Position::Alone, *levels);
                    }
                }
            }
            Task::Successors(cursor, count, position) => self.successors(inspector, cursor, count, *position)?,
        }
        Ok(())
    }

    fn value(&mut self, inspector: &mut Inspector, whole: &Typed, position: Position, levels: u8) -> Result<(), Halt> {
        inspector.machine.spend(LOOK)?;
        let mut typed = whole.clone();
        let opened = open(inspector, &mut typed);
        let cost = match &opened {
            Opened::Chain(cursor) if cursor.shape.is_coinductive && !cursor.shape.is_number => STREAM_LEVELS,
            Opened::Other { is_delayed: true, .. } => 1,
            _ => 0,
        };
        let position = if position == Position::TupleEnd && cost > 0 { Position::Alone } else { position };
        if cost > 0 && levels == 0 {
            self.fold(Start::Value(whole.clone(), position));
            return Ok(());
        }
        let levels = levels.saturating_sub(cost);
        match opened {
            Opened::Exhausted => self.text += BEYOND,
            Opened::Other { exposed, .. } => {
                self.tasks.push(Task::Parts(Typed { ty: exposed, ..typed }, position, levels))
            }
            Opened::Chain(cursor) if cursor.shape.is_number => {
                self.tasks.push(Task::Successors(Box::new(cursor), 0, position));
            }
            Opened::Chain(cursor) => {
                self.text += "[";
                self.tasks.extend([Task::Text("]"), Task::Elements(Box::new(cursor), 0, levels)]);
            }
        }
        Ok(())
    }

    fn parts(&mut self, inspector: &mut Inspector, typed: &Typed, position: Position, levels: u8) -> Result<(), Halt> {
        if let Some(number) = inspector.integer(typed.place, &typed.ty)? {
            self.text += &number.to_string();
            return Ok(());
        }
        match inspector.view(typed.place, &typed.ty)? {
            View::Constructor(PAIR, fields) => self.schedule_tuple(fields, position, levels),
            View::Constructor(id, fields) => match inspector.signature.operator_for(Entity::Constructor(id)) {
                Some(operator) if fields.len() == 2 => self.infix(operator, fields, position, levels),
                _ => self.application(&inspector.signature.constructor(id).name, fields, position, levels),
            },
            View::Function if inspector.allowance.is_brief => self.function(inspector, typed, position, levels)?,
            View::Function => self.text += FUNCTION,
            View::Static(id) => {
                let text = match &inspector.machine.program.statics[id as usize] {
                    Static::Closed(term) => inspector.types.show(term),
                    Static::Placeholder(text) => text.to_string(),
                };
                self.parenthesise(position == Position::Argument && text.contains(' '));
                self.text += &text;
            }
        }
        Ok(())
    }

    /// A function by its name, or as the lambda that a trial made up.
    fn function(
        &mut self,
        inspector: &mut Inspector,
        typed: &Typed,
        position: Position,
        levels: u8,
    ) -> Result<(), Halt> {
        let value = inspector.machine.force(inspector.signature, typed.place)?;
        let heap = &inspector.machine.heap;
        match heap[value] {
            Node::Partial(function, spine) if heap.links(spine).all(|it| !matches!(heap[it], Node::Field(_))) => {
                let mut given: Vec<_> = heap.links(spine).map(|place| Typed { place, ty: Value::missing() }).collect();
                given.reverse();
                self.application(&inspector.name_of(function), given, position, levels);
            }
            Node::Closure(Program::IDENTITY, _) => {
                self.parenthesise(position == Position::Argument);
                self.text += "\\ x -> x";
            }
            Node::Closure(Program::CONSTANT, Env(place, _)) => {
                self.parenthesise(position == Position::Argument);
                self.text += "\\ _ -> ";
                let ty = inspector.types.instantiate(&typed.ty, Value::irrelevant());
                self.tasks.push(Task::Value(Typed { place, ty }, Position::Alone, levels));
            }
            _ => self.text += FUNCTION,
        }
        Ok(())
    }

    fn application(&mut self, head: &str, fields: Vec<Typed>, position: Position, levels: u8) {
        self.parenthesise(position == Position::Argument && !fields.is_empty());
        self.text += head;
        for field in fields.into_iter().rev() {
            self.tasks.extend([Task::Value(field, Position::Argument, levels), Task::Text(" ")]);
        }
    }

    fn infix(&mut self, operator: &Operator, operands: Vec<Typed>, position: Position, levels: u8) {
        self.parenthesise(match position {
            Position::Operand(outer, side) => !outer.holds(operator.fixity, side),
            _ => position == Position::Argument,
        });
        for (operand, side) in operands.into_iter().rev().zip([Associativity::Right, Associativity::Left]) {
            self.tasks.push(Task::Value(operand, Position::Operand(operator.fixity, side), levels));
            if side == Associativity::Right {
                self.tasks.extend([Task::Text(" "), Task::Operator(operator.symbol.clone()), Task::Text(" ")]);
            }
        }
    }

    fn successors(
        &mut self,
        inspector: &mut Inspector,
        cursor: &mut Cursor,
        count: &mut u64,
        position: Position,
    ) -> Result<(), Halt> {
        let most = if inspector.allowance.is_brief { BRIEF_SUCCESSORS } else { MOST_SUCCESSORS };
        let mut next = cursor.peek(inspector)?;
        while next == Next::Link && !(cursor.shape.is_coinductive && *count >= most) {
            cursor.pass();
            *count += 1;
            next = cursor.peek(inspector)?;
        }
        self.parenthesise(matches!(position, Position::Argument | Position::Operand(..)) && next != Next::End);
        self.text += &count.to_string();
        if next != Next::End {
            self.text += " + ";
            if next == Next::Link { self.fold(Start::Rest(cursor.clone())) } else { self.text += BEYOND }
        }
        Ok(())
    }

    fn schedule_tuple(&mut self, components: Vec<Typed>, position: Position, levels: u8) {
        let is_tuple = components.len() > 1;
        self.parenthesise(is_tuple && position != Position::TupleEnd);
        let mut position = if is_tuple { Position::TupleEnd } else { Position::Alone };
        for (at, component) in components.into_iter().enumerate().rev() {
            self.tasks.push(Task::Value(component, std::mem::replace(&mut position, Position::Alone), levels));
            self.tasks.extend((at > 0).then_some(Task::Text(", ")));
        }
    }

    /// Opens a parenthesis, to be closed after the tasks that are scheduled next.
    fn parenthesise(&mut self, is_needed: bool) {
        if is_needed {
            self.text += "(";
            self.tasks.push(Task::Text(")"));
        }
    }

    fn fold(&mut self, folded: Start) {
        self.folds.push((self.text.len(), folded));
        self.text += ELLIPSIS;
    }

    fn cut_off(&mut self, most: usize) {
        let length = (0..=most).rfind(|&at| self.text.is_char_boundary(at)).unwrap_or(0);
        self.text.truncate(length);
        self.text += ELLIPSIS;
        self.folds.retain(|(at, _)| *at < length);
        self.tasks.clear();
        self.is_cut_off = true;
    }
}

impl Task {
    /// What goes before the next thing that it writes.
    fn separator(&self) -> &'static str {
        if matches!(self, Task::Elements(_, 1.., _)) { ", " } else { "" }
    }
}

/// Takes wrappers off until a shape shows, or none is left. It evaluates nothing.
fn open(inspector: &mut Inspector, typed: &mut Typed) -> Opened {
    let mut is_delayed = false;
    let mut exposed = inspector.types.expose(&typed.ty);
    for _ in 0..MOST_WRAPPERS {
        if inspector.is_integer_type(&exposed) {
            break;
        }
        if let Some(shape) = inspector.shape(&typed.ty, &exposed) {
            return Opened::Chain(Cursor::new(typed.clone(), shape));
        }
        let Some(wrapper) = inspector.wrapper(&exposed) else { break };
        if wrapper.is_exhausted {
            return Opened::Exhausted;
        }
        is_delayed |= wrapper.is_delay;
        inspector.unwrap(typed, wrapper);
        exposed = inspector.types.expose(&typed.ty);
    }
    if inspector.is_exhausted_codata(&exposed) {
        return Opened::Exhausted;
    }
    Opened::Other { is_delayed: is_delayed || inspector.is_codata(&exposed), exposed }
}
