//! A call-by-need machine with its stack on the heap. A run can stop after any step and go on later.

mod arithmetic;
mod heap;
mod matching;
mod step;
mod suspend;

pub(crate) use heap::{Node, Ref};

use crate::code::{CodeId, FunctionId, ObstacleId, Program, Selector};
use crate::limits;
use arithmetic::{Speculation, Stage};
use heap::{Heap, NIL};
use sizewise_check::core::{Signature, Term};
use suspend::Parked;

/// A stack that keeps growing costs fresh memory and longer collections, so past this height each new frame is charged.
const FREE_HEIGHT: usize = 1 << 16;
const STEPS_PER_FRAME: u64 = 3;

#[derive(Clone)]
pub(crate) struct Machine {
    pub program: Program,
    pub heap: Heap,
    /// Steps taken since the machine was made.
    pub steps: u64,
    /// The count of steps at which a run pauses.
    pub deadline: u64,
    stack: Vec<Frame>,
    /// The greatest height of the stack in this run that has been paid for.
    paid_height: usize,
    /// The one shared value of each function that has been reached; `NIL` for the others.
    globals: Vec<Ref>,
    /// The run that the stack belongs to.
    interrupted: Option<(Demand, Control)>,
    /// Earlier runs that paused with a deep stack.
    parked: Vec<Parked>,
    speculation: Speculation,
}

/// Why a run ended without a value. After the first two, asking again goes on from the same point.
#[derive(Clone, Copy)]
pub(crate) enum Halt {
    OutOfFuel,
    /// The caller, who knows the roots, must call `collect`.
    Collect,
    Stuck(ObstacleId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Demand {
    /// Up to the outermost constructor.
    Head(Ref),
    /// Through all the successors of a number.
    Whole(Ref),
}

/// What the machine does next.
#[derive(Clone, Copy)]
enum Control {
    Eval(CodeId, Ref),
    Force(Ref),
    /// Hands a value to the top frame.
    Return(Ref),
    /// Calls a function on the arguments and projections at the top of the stack.
    Enter(FunctionId),
    Fail(ObstacleId),
}

#[derive(Clone, Copy)]
enum Frame {
    Argument(Ref),
    Field(Selector),
    Update(Ref),
    /// Tries a function's clauses again, from this one.
    Clauses(FunctionId, u32),
    /// Tries a `case` again: its branches, scrutinee and environment.
    Branches(u32, Ref, Ref),
    /// Goes on adding up the successors of this number.
    Total(Ref),
    Arithmetic(FunctionId, Stage),
    /// The work above it is done ahead of need. If it fails or is given up, the frame below goes on without it.
    Optional,
}

impl Machine {
    pub fn new(plain: bool) -> Machine {
        Machine {
            program: Program::new(plain),
            heap: Heap::new(),
            steps: 0,
            deadline: 0,
            stack: Vec::new(),
            paid_height: 0,
            globals: Vec::new(),
            interrupted: None,
            parked: Vec::new(),
            speculation: Speculation::default(),
        }
    }

    /// The unevaluated value of a closed term.
    pub fn load(&mut self, signature: &Signature, term: &Term) -> Ref {
        let code = self.program.erase(signature, term);
        self.delay(code, NIL)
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
        self.paid_height = self.stack.len().max(FREE_HEIGHT);
        loop {
            if let Err(halt) = self.spend(1) {
                self.interrupted = Some((demand, control));
                return Err(halt);
            }
            if self.steps >= self.speculation.deadline {
                control = self.give_up_speculation(control);
            }
            if self.stack.len() > self.paid_height {
                self.paid_height += 1;
                self.steps += STEPS_PER_FRAME;
            }
            control = match control {
                Control::Eval(code, env) => self.eval(signature, code, env),
                Control::Force(place) => self.enter_thunk(place),
                Control::Enter(function) => self.enter_function(signature, function),
                Control::Return(value) => match self.stack.pop() {
                    Some(frame) => self.resume_frame(signature, frame, value),
                    None => return Ok(value),
                },
                Control::Fail(obstacle) => self.fail(obstacle).ok_or(Halt::Stuck(obstacle))?,
            };
        }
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

impl Demand {
    fn place(self) -> Ref {
        let (Demand::Head(place) | Demand::Whole(place)) = self;
        place
    }
}

impl Control {
    fn trace(self, found: &mut Vec<Ref>) {
        if let Control::Eval(_, place) | Control::Force(place) | Control::Return(place) = self {
            found.push(place);
        }
    }
}

impl Frame {
    fn trace(self, found: &mut Vec<Ref>) {
        match self {
            Frame::Argument(place) | Frame::Update(place) | Frame::Total(place) => found.push(place),
            Frame::Branches(_, scrutinee, env) => found.extend([scrutinee, env]),
            Frame::Field(_) | Frame::Clauses(..) | Frame::Arithmetic(..) | Frame::Optional => {}
        }
    }
}
