//! Running a rejected definition on small inputs, smallest first, until one loops.

use super::attempt::{Attempt, Demands, Ending, Source};
use super::finding::Observation;
use super::input::Input;
use super::measure::{self, Round};
use super::sampler::Sampler;
use crate::code::FunctionId;
use crate::limits::{self, Allowance};
use crate::machine::{Machine, Record};
use crate::print::Inspector;
use crate::program::{Drafts, Program};
use sizewise_check::core::{DefId, Signature};

/// A run that shares calls can prove a loop. One that gives no answer is followed by a longer one that does not.
pub(super) const SHARED: Demands =
    Demands { elements: limits::TRIAL_ELEMENTS, steps_each: 20_000, steps: limits::TRIAL_STEPS, relents: false };
const UNSHARED: Demands =
    Demands { steps_each: limits::TRIAL_STEPS, steps: 4 * limits::TRIAL_STEPS, relents: true, ..SHARED };
/// Once an input has given no answer, the search is only for a proof, and is short.
const HASTY: Demands = Demands { steps_each: 3_000, steps: 6_000, ..SHARED };
const HASTY_INPUTS: u32 = 24;
/// No input is begun after so many steps.
const ALL_STEPS: u64 = 5 * limits::TRIAL_STEPS;
/// Past so many calls, a function that makes more than twice as many at each weight gets no heavier input.
const MANY_CALLS: usize = 24;
/// An input that shows the recursion at work makes so many calls, and weighs about so much.
const TELLING_CALLS: usize = 4;
const TELLING_WEIGHT: u32 = 4;
const ROUNDS_OF_INPUT: usize = 12;
const MOST_ROUNDS: usize = 240;

#[derive(Clone)]
pub struct Trial {
    /// How many inputs were tried.
    pub inputs: u32,
    /// The smallest input that loops; else the smallest with no answer; else one that shows the recursion.
    pub call: String,
    pub takes_input: bool,
    pub observation: Observation,
    pub descent: Descent,
    pub(super) input: Input,
}

/// What was seen to fall at the definition's calls of itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Descent {
    /// It made no such call.
    Unseen,
    /// Relevant arguments, counted from 0, in lexicographic order; and the other functions that computed them.
    Arguments(Vec<usize>, Vec<String>),
    Sum,
    Nothing,
}

/// `None` if no input can be made, or if the definition is a type that unfolds.
pub fn trial(signature: &Signature, drafts: &Drafts, def: DefId) -> Option<Trial> {
    let mut program = Program::for_watching(drafts);
    let function = program.function_id(def);
    let (chosen, rounds, helpers) = Default::default();
    let mut search = Search { signature, program, function, tried: 0, hasty: 0, steps: 0, chosen, rounds, helpers };
    let (mut sampler, mut scratch, mut calls_before) = (Sampler::new(), Machine::new(false), 0);
    for weight in 0..=limits::TRIAL_WEIGHT {
        let inputs = sampler.inputs(&mut Inspector::new(signature, &mut scratch, Allowance::brief()), def, weight);
        let calls = inputs.into_iter().map_while(|input| search.goes_on().then(|| search.attempt(input, weight))).max();
        let explodes = calls.is_some_and(|calls| calls > MANY_CALLS && calls > 2 * calls_before);
        if !search.goes_on() || explodes && weight > 2 && search.hasty == 0 {
            break;
        }
        calls_before = calls.unwrap_or(calls_before);
    }
    search.conclude()
}

/// Which attempt is worth showing. Of two alike, the earlier is.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Interest {
    /// With how many calls it made, up to `TELLING_CALLS`, and how late it came among the light inputs, which begin dull.
    Answered(usize, u32),
    Stuck,
    Unfinished,
    Loop,
}

struct Search<'a> {
    signature: &'a Signature,
    program: Program,
    function: FunctionId,
    tried: u32,
    /// How many inputs have been tried since the first with no answer, that one included.
    hasty: u32,
    steps: u64,
    chosen: Option<(Interest, Input, Attempt)>,
    rounds: Vec<Round>,
    /// Which function computed which argument of a recursive call.
    helpers: Vec<(usize, FunctionId)>,
}

impl Search<'_> {
    fn goes_on(&self) -> bool {
        let is_proved = matches!(self.chosen, Some((Interest::Loop, ..)));
        !is_proved && self.tried < limits::TRIAL_INPUTS && self.hasty <= HASTY_INPUTS && self.steps < ALL_STEPS
    }

    /// Gives how many calls of the definition the input took.
    fn attempt(&mut self, input: Input, weight: u32) -> usize {
        let mut attempt = self.run(&input, Some(Record::sharing_calls()), if self.hasty > 0 { HASTY } else { SHARED });
        let calls = attempt.record.calls.iter().filter(|call| call.function == self.function).count();
        if matches!(attempt.ending, Ending::Unfinished) && self.hasty == 0 {
            let longer = self.run(&input, None, UNSHARED);
            attempt = if matches!(longer.ending, Ending::Unfinished) { attempt } else { longer };
        }
        let interest = match attempt.ending {
            // A made-up value stood in for one whose type is not known.
            Ending::Stuck(Program::ILL_TYPED) => return calls,
            Ending::Answered(_) => {
                Interest::Answered(calls.min(TELLING_CALLS), self.tried * u32::from(weight <= TELLING_WEIGHT))
            }
            Ending::Stuck(_) => Interest::Stuck,
            Ending::Unfinished => Interest::Unfinished,
            Ending::Circle(..) | Ending::Cycle(_) => Interest::Loop,
        };
        self.tried += 1;
        self.hasty += u32::from(self.hasty > 0 || interest == Interest::Unfinished);
        if matches!(interest, Interest::Answered(..)) && self.hasty == 0 {
            self.note_rounds(&mut attempt);
        }
        if self.chosen.as_ref().is_none_or(|(best, ..)| interest > *best) {
            self.chosen = Some((interest, input, attempt));
        }
        calls
    }

    fn run(&mut self, input: &Input, record: Option<Record>, demands: Demands) -> Attempt {
        let attempt = Attempt::run(self.signature, self.program.clone(), record, Source::Input(input), demands);
        self.steps += attempt.steps;
        // What it has erased serves the next input too.
        if attempt.machine.program.code.len() > self.program.code.len() {
            self.program = attempt.machine.program.clone();
        }
        attempt
    }

    fn note_rounds(&mut self, Attempt { machine, record, steps, .. }: &mut Attempt) {
        let inspector = &mut Inspector::new(self.signature, machine, Allowance::brief());
        let own = (0..record.calls.len()).filter(|&call| record.calls[call].function == self.function);
        let rounds = own.filter_map(|call| Some([record.previous_round(call)?, call].map(|it| &record.calls[it])));
        for round in rounds.take(ROUNDS_OF_INPUT.min(MOST_ROUNDS - self.rounds.len())) {
            self.rounds.push(round.map(|call| measure::heights(inspector, call)));
            let sources = round[1].sources.iter().enumerate();
            self.helpers.extend(sources.filter_map(|(argument, source)| Some((argument, (*source)?))));
        }
        self.steps += inspector.machine.steps - *steps;
    }

    fn conclude(mut self) -> Option<Trial> {
        let (interest, input, mut attempt) = self.chosen.take()?;
        let inspector = &mut Inspector::new(self.signature, &mut attempt.machine, Allowance::brief());
        if matches!(interest, Interest::Answered(..)) && inspector.is_kind(&input.result) {
            return None;
        }
        let (call, takes_input) =
            (inspector.brief_call(self.function, &attempt.arguments), !input.arguments.is_empty());
        let observation = attempt.observe(self.signature);
        Some(Trial { inputs: self.tried, call, takes_input, observation, descent: self.descent(), input })
    }

    fn descent(&self) -> Descent {
        match measure::falling(&self.rounds) {
            _ if self.rounds.is_empty() => Descent::Unseen,
            Some(order) => {
                let helpers = self.helpers.iter().filter(|(argument, _)| order.contains(argument));
                let mut helpers: Vec<_> = helpers.map(|&(_, helper)| helper).collect();
                sizewise_syntax::sort_by_key(&mut helpers, |helper| helper.0);
                helpers.dedup();
                let names = helpers.into_iter().map(|helper| self.program.name_of(self.signature, helper)).collect();
                Descent::Arguments(order, names)
            }
            None if measure::sum_falls(&self.rounds) => Descent::Sum,
            None => Descent::Nothing,
        }
    }
}
