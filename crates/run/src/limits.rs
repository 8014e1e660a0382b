//! What one evaluation may use. Fuel is counted in machine steps.

pub const FUEL_CODE: &str = "limit/evaluation";
pub const MEMORY_CODE: &str = "limit/memory";
pub const OUTPUT_CODE: &str = "limit/output";

/// The steps of an `eval` before it pauses, unless others are asked for.
pub const FUEL: u64 = 20_000_000;
/// The steps of one resumption: few, so that whoever resumes can show progress and stop.
pub const SLICE: u64 = 4_000_000;
/// Each element that a sequence yields earns so many steps more.
pub const FUEL_PER_ITEM: u64 = 500;
/// The bytes that all values of one check may keep alive.
pub const MEMORY: usize = 128 << 20;
/// The bytes of text for one value or one element.
pub const VALUE_OUTPUT: usize = 1 << 20;
/// The bytes of text for one stretch of a sequence.
pub const SEQUENCE_OUTPUT: usize = 16 << 20;

/// A value that uses a rejected definition gets this fraction of the steps, since it may well not end.
const UNCHECKED_SHARE: u64 = 10;

/// A trial tries so many inputs at most, of up to so many recursive constructors.
pub const TRIAL_INPUTS: u32 = 200;
pub const TRIAL_WEIGHT: u32 = 16;
/// How many elements a trial asks of a stream.
pub const TRIAL_ELEMENTS: usize = 16;
/// The steps of a trial for one answer or one element.
pub const TRIAL_STEPS: u64 = 100_000;
/// A trace ends after so many calls, or steps.
pub const TRACE_CALLS: usize = 5_000;
pub const TRACE_STEPS: u64 = 1_000_000;

/// The steps spent to see whether a sequence goes on after its last wanted element.
const LOOKAHEAD: u64 = 200_000;
const LEAST_FUEL: u64 = 500;
const LEAST_OUTPUT: usize = 200;
/// The bytes of text for a value in a trial or a trace.
const BRIEF_OUTPUT: usize = 60;

/// What one call may use.
#[derive(Clone, Copy)]
pub(crate) struct Allowance {
    pub fuel: u64,
    pub lookahead: u64,
    pub value_output: usize,
    pub sequence_output: usize,
    /// Inner streams show fewer elements, and functions their names.
    pub is_brief: bool,
}

/// How often limits were hit. The n-th time costs 1/n² of the first, which bounds the time for a whole file.
#[derive(Clone, Copy, Default)]
pub(crate) struct Overruns {
    pub limits: u64,
    pub lookaheads: u64,
}

impl Allowance {
    pub fn after(overruns: Overruns, fuel: u64) -> Allowance {
        let share = |whole: u64, overruns: u64| whole / (overruns + 1).saturating_pow(2);
        let output = |whole: usize| (share(whole as u64, overruns.limits) as usize).max(LEAST_OUTPUT);
        Allowance {
            fuel: share(fuel, overruns.limits).max(LEAST_FUEL.min(fuel)),
            lookahead: share(LOOKAHEAD, overruns.lookaheads).max(LEAST_FUEL),
            value_output: output(VALUE_OUTPUT),
            sequence_output: output(SEQUENCE_OUTPUT),
            is_brief: false,
        }
    }

    pub fn slice() -> Allowance {
        Allowance::after(Overruns::default(), SLICE)
    }

    pub fn unchecked(self) -> Allowance {
        Allowance { fuel: (self.fuel / UNCHECKED_SHARE).max(LEAST_FUEL), ..self }
    }

    pub fn brief() -> Allowance {
        Allowance { lookahead: LEAST_FUEL, value_output: BRIEF_OUTPUT, is_brief: true, ..Allowance::slice() }
    }
}
