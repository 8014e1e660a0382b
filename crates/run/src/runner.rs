//! The evaluations of one check, and the handles that resume them.

use crate::limits::{self, Allowance, Overruns};
use crate::machine::{Halt, Machine, Ref};
use crate::observe::{Observation, find_loop};
use crate::print::{Inspector, Job, Start, Typed};
use crate::program::{Drafts, Program, append};
use crate::shown::{Shown, Status};
use crate::unchecked::Uses;
use sizewise_check::core::{DefId, Signature, Term, Value};

/// How many unchecked values of one check are run again to prove that they loop.
const MOST_SEARCHES: u32 = 128;

/// The evaluations of one check. They share the values of definitions, and all is freed with the runner.
///
/// Every call must be given the same signature, or one that extends it.
#[derive(Clone)]
pub struct Runner {
    machine: Machine,
    /// What each handle resumes.
    jobs: Vec<Option<Job>>,
    overruns: Overruns,
    uses: Uses,
    /// How many values have been searched for a loop.
    searches: u32,
    /// The steps of one evaluation.
    fuel: u64,
}

pub struct Evaluated {
    pub shown: Shown,
    /// A rejected definition that the value uses.
    pub draft: Option<DefId>,
    /// Why such a value has no end, if that could be proved.
    pub proved_loop: Option<Observation>,
}

impl Default for Runner {
    fn default() -> Runner {
        Runner::on(Machine::new(false))
    }
}

impl Runner {
    /// A runner that keeps numbers unary and runs every clause as written: the reference for the default one.
    pub fn plain() -> Runner {
        Runner::on(Machine::new(true))
    }

    fn on(machine: Machine) -> Runner {
        Runner {
            machine,
            jobs: Vec::new(),
            overruns: Overruns::default(),
            uses: Uses::default(),
            searches: 0,
            fuel: limits::FUEL,
        }
    }

    /// Lets rejected definitions run. Those that have been reached so far must have the same drafts as before.
    pub fn set_drafts(&mut self, drafts: &Drafts) {
        self.machine.program.drafts = drafts.clone();
    }

    pub fn set_fuel(&mut self, steps: u64) {
        self.fuel = steps;
    }

    /// Shows a closed term; of a list or a stream, the first `take` elements.
    pub fn evaluate(&mut self, signature: &Signature, term: &Term, ty: &Value, take: usize) -> Evaluated {
        let start = self.machine.program.code.len();
        let typed = Typed { place: self.machine.load(signature, term), ty: ty.clone() };
        let code = start..self.machine.program.code.len();
        let draft = self.uses.draft(&mut self.machine.program, signature, code);
        let allowance = Allowance::after(self.overruns, self.fuel);
        self.machine.shelve_run();
        let job = Job::Start(Start::whole(typed));
        let shown = self.drive(signature, job, None, take, draft.map_or(allowance, |_| allowance.unchecked()));
        self.overruns.limits += u64::from(shown.limit.is_some());
        let mut proved_loop = None;
        if draft.is_some() && matches!(shown.status, Status::Paused | Status::Stuck) && self.searches < MOST_SEARCHES {
            self.searches += 1;
            proved_loop = find_loop(signature, &self.machine.program.drafts, (term, ty), take);
        }
        Evaluated { shown, draft, proved_loop }
    }

    /// Goes on for one slice of fuel, to at most `count` further elements. `None` if the handle has nothing left.
    pub fn resume(&mut self, signature: &Signature, handle: u32, count: usize) -> Option<Shown> {
        let slot = self.jobs.get_mut(handle as usize)?;
        // A folded part can be unfolded any number of times.
        let (job, handle) = match slot.as_ref()? {
            Job::Start(start) => (Job::Start(start.clone()), None),
            _ => (slot.take()?, Some(handle)),
        };
        Some(self.drive(signature, job, handle, count, Allowance::slice()))
    }

    fn drive(
        &mut self,
        signature: &Signature,
        mut job: Job,
        handle: Option<u32>,
        count: usize,
        allowance: Allowance,
    ) -> Shown {
        let began = self.machine.steps;
        self.machine.deadline = began.saturating_add(allowance.fuel);
        let mut inspector = Inspector::new(signature, &mut self.machine, allowance);
        let outcome = loop {
            match job.advance(&mut inspector, count) {
                Err(Halt::Collect) if make_room(inspector.machine, &job, &mut self.jobs) => {}
                Err(Halt::Collect) => break Err(Halt::Stuck(Program::OUT_OF_MEMORY)),
                outcome => break outcome,
            }
        };
        self.overruns.lookaheads += inspector.long_lookaheads;
        let jobs = &mut self.jobs;
        let mut shown = job.show(outcome, &self.machine.program, |part| append(jobs, Some(Job::Start(part))));
        if matches!(shown.status, Status::More | Status::Paused) {
            let handle = handle.unwrap_or_else(|| append(jobs, None));
            jobs[handle as usize] = Some(job);
            shown.handle = Some(handle);
        }
        shown.steps = u32::try_from(self.machine.steps - began).unwrap_or(u32::MAX);
        shown
    }
}

/// Collects garbage, and says whether the current job may go on. Past the memory limit, a job that holds half of it
/// is given up. Otherwise the values of definitions are forgotten and, if that is not enough, the waiting jobs.
fn make_room(machine: &mut Machine, current: &Job, waiting: &mut [Option<Job>]) -> bool {
    let roots = |waiting: &[Option<Job>]| {
        let mut roots: Vec<Ref> = Vec::new();
        waiting.iter().flatten().chain([current]).for_each(|job| job.trace(&mut roots));
        roots
    };
    if machine.collect(roots(waiting)) {
        return true;
    }
    machine.forget_globals();
    if machine.weigh(roots(&[])) > limits::MEMORY / 2 {
        machine.abandon_run();
        return false;
    }
    if !machine.collect(roots(waiting)) {
        machine.abandon_parked_runs();
        waiting.iter_mut().flatten().for_each(|job| *job = Job::Evicted);
    }
    true
}
