//! What a run showed, in sentences.

use crate::report::{Outcome, Trial};
use sizewise_run::limits::TRIAL_STEPS;
use sizewise_run::{Descent, Finding, Observation};

/// Of a stream that gave more, a sentence quotes the first and the last.
const QUOTED_ELEMENTS: usize = 8;

pub(super) fn trial(trial: &sizewise_run::Trial) -> Trial {
    let Observation { elements, finding } = &trial.observation;
    let outcome = outcome(finding);
    let (summary, advice) = match finding {
        Finding::Answer { value, .. } => (answers(trial, value), promise(trial)),
        Finding::Circle { .. } | Finding::Infinite { .. } => (
            observation(&format!("`{}`", trial.call), &trial.observation, ""),
            "So the checker is right to refuse it: the program has to change, not only its types.".to_owned(),
        ),
        Finding::Unfinished { .. } | Finding::Stuck(_) => {
            let allowance = format!("{} steps", grouped(TRIAL_STEPS));
            let doubt = if let Finding::Stuck(_) = finding {
                "No input was proved to loop."
            } else {
                "No loop was proved: it may be slow, or go on for ever without repeating a call."
            };
            (observation(&format!("`{}`", trial.call), &trial.observation, &allowance), doubt.to_owned())
        }
    };
    let chain = match finding {
        Finding::Circle { calls, .. } | Finding::Infinite { calls } | Finding::Unfinished { calls } => calls.clone(),
        Finding::Answer { .. } | Finding::Stuck(_) => Vec::new(),
    };
    let (input, elements) = (trial.call.clone(), elements.clone());
    Trial { outcome, summary, advice, inputs: trial.inputs, input, chain, elements, trace: None }
}

pub(super) fn outcome(finding: &Finding) -> Outcome {
    match finding {
        Finding::Answer { .. } => Outcome::Ran,
        Finding::Circle { .. } | Finding::Infinite { .. } => Outcome::Loops,
        Finding::Unfinished { .. } | Finding::Stuck(_) => Outcome::Unfinished,
    }
}

/// How the run of `subject` ended. `allowance` is what it had, as in "5,000 calls".
pub(crate) fn observation(subject: &str, Observation { elements, finding }: &Observation, allowance: &str) -> String {
    let lead = elements.as_ref().map(|given| match given.len() {
        0 => (format!("{subject} gives no element:"), "element 0".to_owned()),
        count => (format!("{subject} gives {}, but then", quoted(given)), format!("element {count}")),
    });
    let never = |cause: String| match &lead {
        Some((lead, element)) => format!("{lead} {element} never comes, since {cause}."),
        None => format!("{subject} never ends, since {cause}."),
    };
    let is_subject = |calls: &[String]| lead.is_none() && calls.first().is_some_and(|it| format!("`{it}`") == subject);
    match finding {
        Finding::Answer { goes_on, .. } if lead.is_some() => {
            let given = elements.as_deref().unwrap_or_default();
            format!("{subject} gives {}{}.", count(given.len(), "element"), if *goes_on { " so far" } else { "" })
        }
        Finding::Answer { value, .. } => format!("{subject} is `{value}`."),
        Finding::Circle { calls, waits } => match (&lead, &waits[..]) {
            (Some((lead, _)), [first, others @ ..]) => {
                let needed = others.iter().chain([first]).map(|element| format!("element {element}"));
                // A stream without arguments that is its own cause says nothing new.
                let cause = if calls.iter().any(|call| call.contains(' ')) {
                    format!(", since {}", circle(calls))
                } else {
                    String::new()
                };
                format!("{lead} element {first} needs {}{cause}.", needed.collect::<Vec<_>>().join(", which needs "))
            }
            _ if calls.is_empty() => never("a value needs itself".to_owned()),
            _ if is_subject(calls) => format!("{}.", circle(calls)),
            _ => never(circle(calls)),
        },
        Finding::Infinite { calls } if calls.is_empty() => never("a finite value holds itself".to_owned()),
        Finding::Infinite { calls } if is_subject(calls) => {
            format!("{} under a constructor, so its value has no end.", circle(calls))
        }
        Finding::Infinite { calls } => never(format!("{} under a constructor of a finite type", circle(calls))),
        Finding::Unfinished { calls } => {
            let rounds = match &calls[..] {
                [first, second, third, ..] if format!("`{first}`") == subject => {
                    format!(": it calls `{second}`, which calls `{third}`, and so on")
                }
                [_, _, _, ..] => format!(": {}, and so on", chain(&calls[..3])),
                _ => String::new(),
            };
            match &lead {
                Some((lead, element)) => format!("{lead} {element} does not come within {allowance}{rounds}."),
                None => format!("{subject} has no answer within {allowance}{rounds}."),
            }
        }
        Finding::Stuck(reason) => match &lead {
            Some((lead, element)) => format!("{lead} {element} is stuck. {reason}"),
            None => format!("{subject} is stuck. {reason}"),
        },
    }
}

fn answers(trial: &sizewise_run::Trial, value: &str) -> String {
    let call = &trial.call;
    let example = match (&trial.observation.elements, &trial.observation.finding) {
        (Some(given), Finding::Answer { goes_on: true, .. }) => {
            format!("`{call}` gives all {} asked for: {}", count(given.len(), "element"), quoted(given))
        }
        (Some(given), _) if !given.is_empty() => format!("`{call}` gives {} and ends", quoted(given)),
        _ => format!("`{call}` is `{value}`"),
    };
    match trial.inputs {
        inputs @ 2.. if trial.takes_input => format!("All {inputs} inputs tried have an answer. For one, {example}."),
        _ => format!("{example}."),
    }
}

/// What the types would have to say for the checker to see what the run saw.
fn promise(trial: &sizewise_run::Trial) -> String {
    let needed = match (&trial.descent, &trial.observation.elements) {
        (_, Some(_)) => "The types would have to promise that no element is needed before it is made: a depth for the \
                         stream, and for each function between it and its own use, how deep that one reads."
            .to_owned(),
        (Descent::Arguments(order, helpers), _) => {
            let arguments: Vec<_> = order.iter().map(|at| format!("argument {}", at + 1)).collect();
            let helpers: Vec<_> = helpers.iter().map(|name| format!("`{name}`")).collect();
            let how = match helpers.is_empty() {
                true => "with a size that falls there".to_owned(),
                false => format!(
                    "with sizes that show it through {}. Or match on a constructor, and pass one of its parts",
                    helpers.join(" and ")
                ),
            };
            let order = arguments.join(", or else ");
            format!("At every recursive call {order} got smaller. The types would have to promise that, {how}.")
        }
        (Descent::Sum, _) => "At every recursive call the arguments got smaller when added up, though no one of them \
                              did. The types would have to promise that, with a size that bounds their sum."
            .to_owned(),
        (Descent::Nothing, _) => "No argument got smaller at every recursive call, so the types would have to promise \
                                  that something else does, such as a further argument that counts the calls down."
            .to_owned(),
        (Descent::Unseen, _) => {
            "A run does not test sizes: the types of what it uses would have to promise more, or its \
                                 own type less."
                .to_owned()
        }
    };
    format!("So it may be total. {needed}")
}

fn chain(calls: &[String]) -> String {
    let Some((first, others)) = calls.split_first() else { return String::new() };
    let mut links = Vec::new();
    for (at, call) in others.iter().enumerate().filter(|(_, call)| *call != "…") {
        let is_after_gap = at > 0 && others[at - 1] == "…";
        links.push(format!("{} `{call}`", if is_after_gap { "in the end leads back to" } else { "calls" }));
    }
    format!("`{first}` {}", links.join(", which "))
}

fn circle(calls: &[String]) -> String {
    chain(&[calls, &calls[..calls.len().min(1)]].concat())
}

fn quoted(elements: &[String]) -> String {
    match elements {
        [.., last] if elements.len() > QUOTED_ELEMENTS => {
            format!("`{}, …, {last}`", elements[..QUOTED_ELEMENTS - 2].join(", "))
        }
        _ => format!("`{}`", elements.join(", ")),
    }
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

pub(super) fn grouped(number: u64) -> String {
    if number < 1000 { number.to_string() } else { format!("{},{:03}", grouped(number / 1000), number % 1000) }
}
