//! The machine's state, and the loop that drives it.

use super::frame::{Control, Demand, Frame, Parked, Ref};
use super::heap::Heap;
use super::locals::Locals;
use super::node::Node;
use super::record::Record;
use super::speculation::Speculation;
use crate::code::ObstacleId;
use crate::limits;
use crate::program::Program;
use sizewise_check::core::{Signature, Term};

/// A stack that keeps growing costs fresh memory and longer collections, so past this height each new frame is charged.
const FREE_HEIGHT: usize = 1 << 16;
const STEPS_PER_FRAME: u64 = 2;
/// The heap and the stack are looked at after so many steps.
const ALARM_INTERVAL: u64 = 512;

#[derive(Clone)]
pub(crate) struct Machine {
    pub program: Program,
    pub heap: Heap,
    /// Steps taken since the machine was made.
    pub steps: u64,
    /// The count of steps at which a run pauses.
    pub deadline: u64,
    /// What is kept of the run, if it is watched.
    pub record: Option<Box<Record>>,
    /// The count of steps at which `attend` is next due.
    pub(super) alarm: u64,
    pub(super) locals: Locals,
    /// For the formula of a function value, while the code that applies it keeps its own.
    pub(super) spare_locals: Locals,
    pub(super) stack: Vec<Frame>,
    /// The greatest height of the stack in this run that has been paid for.
    paid_height: usize,
    /// The one shared value of each function that has been reached; `NIL` for the others.
    pub(super) globals: Vec<Ref>,
    /// The run that the stack belongs to.
    pub(super) interrupted: Option<(Demand, Control)>,
    /// Earlier runs that paused with a deep stack.
    pub(super) parked: Vec<Parked>,
    pub(super) speculation: Speculation,
}

/// Why a run ended without a value. After the first two, asking again goes on from the same point.
#[derive(Clone, Copy)]
pub(crate) enum Halt {
    OutOfFuel,
    /// The caller, who knows the roots, must call `collect`.
    Collect,
    Stuck(ObstacleId),
}

impl Machine {
    pub fn new(plain: bool) -> Machine {
        Machine {
            program: Program::new(plain),
            heap: Heap::new(),
            steps: 0,
            deadline: 0,
            record: None,
            alarm: 0,
            locals: Locals::default(),
            spare_locals: Locals::default(),
            stack: Vec::new(),
            paid_height: 0,
            globals: Vec::new(),
            interrupted: None,
            parked: Vec::new(),
            speculation: Speculation::default(),
        }
    }

    /// A machine whose steps are so few that its heap needs no collection.
    pub fn for_one_run(program: Program, record: Option<Record>) -> Machine {
        Machine { program, heap: Heap::never_collected(), record: record.map(Box::new), ..Machine::new(false) }
    }

    /// The unevaluated value of a closed term.
    pub fn load(&mut self, signature: &Signature, term: &Term) -> Ref {
        let operand = self.program.erase(signature, term);
        self.operand(signature, operand)
    }

    /// Evaluates up to the outermost constructor.
    pub fn force(&mut self, signature: &Signature, place: Ref) -> Result<Ref, Halt> {
        let resolved = self.heap.resolve(place);
        if self.heap[resolved].is_value() { Ok(resolved) } else { self.run(signature, Demand::Head(place)) }
    }

    /// Like `force`, but never ends on `Node::Plus` over a number.
    pub fn force_number(&mut self, signature: &Signature, place: Ref) -> Result<Ref, Halt> {
        let resolved = self.heap.resolve(place);
        let is_whole = self.heap[resolved].is_value() && !matches!(self.heap[resolved], Node::Plus(..));
        if is_whole { Ok(resolved) } else { self.run(signature, Demand::Whole(place)) }
    }

    /// Charges for work, and says whether it may go on.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> Result<(), Halt> {
        if self.steps >= self.deadline {
            return Err(Halt::OutOfFuel);
        }
        if self.heap.wants_collection() {
            return Err(Halt::Collect);
        }
        self.steps += steps;
        Ok(())
    }

    /// Frees what neither the machine nor the roots reach. Says whether the rest is within the memory limit.
    pub fn collect(&mut self, mut roots: Vec<Ref>) -> bool {
        roots.extend(&self.globals);
        self.trace_run(&mut roots);
        let parked: usize = self.parked.iter().map(|run| run.trace(&mut roots)).sum();
        self.heap.collect(roots, parked + size_of_val(&self.stack[..])) <= limits::MEMORY
    }

    /// The bytes that the roots and the current run keep alive by themselves.
    pub fn weigh(&self, mut roots: Vec<Ref>) -> usize {
        self.trace_run(&mut roots);
        self.heap.mark(roots).1 + size_of_val(&self.stack[..])
    }

    fn trace_run(&self, found: &mut Vec<Ref>) {
        self.stack.iter().for_each(|frame| frame.trace(found));
        if let Some((demand, control)) = self.interrupted {
            found.push(demand.place());
            control.trace(found);
        }
    }

    /// Lets go of the values of definitions. They are computed anew if they are needed again.
    pub fn forget_globals(&mut self) {
        self.globals.clear();
    }

    fn run(&mut self, signature: &Signature, demand: Demand) -> Result<Ref, Halt> {
        let mut control = self.start(demand);
        self.fit_locals();
        let outcome = match self.record {
            Some(_) => self.proceed_watched(signature, &mut control),
            None => self.proceed(signature, &mut control),
        };
        if let Err(Halt::OutOfFuel | Halt::Collect) = outcome {
            self.interrupted = Some((demand, control));
        }
        outcome
    }

    /// Takes steps until the stack is empty or the run halts. After a pause, `next` says how it goes on.
    #[inline(never)]
    pub(super) fn proceed(&mut self, signature: &Signature, next: &mut Control) -> Result<Ref, Halt> {
        let mut control = *next;
        self.paid_height = self.stack.len().max(FREE_HEIGHT);
        self.alarm = 0;
        loop {
            while let Control::Eval(code) = control {
                self.steps += 1;
                control = self.eval(signature, code);
            }
            if self.steps >= self.alarm {
                *next = control;
                control = self.attend(control)?;
            }
            self.steps += 1;
            control = match control {
                Control::Force(place) => self.enter_thunk(place),
                Control::Return(value) => match self.stack.pop() {
                    Some(frame) => self.resume_frame(signature, frame, value),
                    None => return Ok(value),
                },
                Control::Enter(function) => self.enter_function(signature, function),
                Control::Fail(obstacle) => self.fail(obstacle).ok_or(Halt::Stuck(obstacle))?,
                Control::Eval(_) => control,
            };
        }
    }

    /// Sees to the limits, which need no look at each step.
    #[cold]
    fn attend(&mut self, mut control: Control) -> Result<Control, Halt> {
        let unpaid = self.stack.len().saturating_sub(self.paid_height);
        self.paid_height += unpaid;
        self.steps += unpaid as u64 * STEPS_PER_FRAME;
        self.spend(0)?;
        if self.steps >= self.speculation.deadline {
            control = self.give_up_speculation(control);
        }
        self.alarm = self.deadline.min(self.speculation.deadline).min(self.steps + ALARM_INTERVAL);
        Ok(control)
    }

    fn start(&mut self, demand: Demand) -> Control {
        if let Some((_, control)) = self.interrupted.take_if(|(earlier, _)| *earlier == demand) {
            return control;
        }
        self.shelve_run();
        if let Some(control) = self.unpark(demand) {
            return control;
        }
        match demand {
            Demand::Head(place) => Control::Force(place),
            Demand::Whole(place) => self.total(place),
        }
    }
}
