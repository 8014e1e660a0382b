//! Whatever is called total must be certified, and run: generated and mutated programs over sized types, checked and then evaluated.
//!
//! `SIZEWISE_PROGRAMS=100000 cargo test --release --test api totality_property -- --nocapture` tries more of them.

mod chains;
mod choices;
mod families;
mod local_functions;
mod mutation;
mod processors;
mod records;
mod streams;

use choices::Choices;
use sizewise_analysis::report::{Options, Report, Severity, ValueStatus, Verdict};
use sizewise_analysis::{Session, check, check_without_descent};
use std::collections::BTreeMap;

const PROGRAMS: u64 = 1500;
const TAKE: usize = 8;

/// Each program defines `f`, and its evals use nothing unproved but to stand for what lies beyond a depth.
struct Program {
    family: String,
    /// The types, on which the promises rest.
    types: String,
    /// The definitions, which may be mutated.
    definitions: String,
    evals: String,
    /// Each eval's name, and how many elements it must yield if its type says so.
    promises: Vec<(&'static str, Option<usize>)>,
    is_mutant: bool,
}

impl Program {
    fn generate(seed: u64) -> Program {
        let mut choices = Choices::new(seed);
        let mut program = match choices.below(7) {
            0 | 1 => streams::program(&mut choices),
            2 | 3 => chains::program(&mut choices),
            4 => families::program(&mut choices),
            5 => records::program(&mut choices),
            _ => processors::program(&mut choices),
        };
        if choices.chance(35) {
            program.definitions = mutation::mutate(&program.definitions, &mut choices);
            program.is_mutant = true;
        }
        program.family += if choices.is_inferred { ", inferred" } else { ", explicit" };
        program
    }

    fn source(&self) -> String {
        format!("{}\n{}\n{}", self.types, self.definitions, self.evals)
    }

    fn broken_promise(&self, report: &Report) -> Option<String> {
        self.promises.iter().find_map(|&(name, count)| {
            let Some(eval) = report.evals.iter().find(|eval| eval.name == name) else {
                return Some(format!("`{name}` was not run"));
            };
            let has_run = matches!(eval.value.status, ValueStatus::Done | ValueStatus::More);
            let has_count = count.is_none() || count == eval.value.items.as_ref().map(Vec::len);
            (!has_run || !has_count).then(|| format!("`{name}` promises {count:?} elements, and gave {:?}", eval.value))
        })
    }
}

fn programs() -> impl Iterator<Item = (u64, Program)> {
    let count = std::env::var("SIZEWISE_PROGRAMS").ok().and_then(|count| count.parse().ok()).unwrap_or(PROGRAMS);
    (0..count).map(|seed| (seed, Program::generate(seed)))
}

fn options() -> Options {
    Options { take: TAKE, certify: false, trials: false, ..Options::default() }
}

/// No errors, and nothing is assumed but the stand-ins and the evals that are given them.
fn is_accepted(report: &Report) -> bool {
    let may_assume = |name: &str| ["beyond", "short", "fromShort"].contains(&name);
    report.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error)
        && report.definitions.iter().all(|it| it.verdict == Verdict::Total || may_assume(&it.name))
}

#[test]
fn total_programs_are_certified_and_keep_their_promises() {
    let mut tally: BTreeMap<String, (usize, usize)> = BTreeMap::new();
    let (mut recursive, mut mutants) = (0, 0);
    for (seed, program) in programs() {
        let source = program.source();
        let report = check(&source, &Options { certify: true, ..options() });
        let outside = report.definitions.iter().find(|definition| definition.certification.uncertified.is_some());
        assert_eq!(outside, None, "seed {seed}\n{source}");
        let internal = report.diagnostics.iter().find(|diagnostic| diagnostic.code.starts_with("internal/"));
        assert_eq!(internal, None, "seed {seed}\n{source}");
        let (accepted, all) = tally.entry(program.family.clone()).or_default();
        *all += 1;
        if is_accepted(&report) {
            assert_eq!(program.broken_promise(&report), None, "seed {seed}\n{source}");
            *accepted += 1;
            recursive += usize::from(report.definitions.iter().any(|it| it.name == "f" && !it.calls.is_empty()));
            mutants += usize::from(program.is_mutant);
        }
    }
    let (accepted, all) = tally.values().fold((0, 0), |sum, family| (sum.0 + family.0, sum.1 + family.1));
    println!("{accepted} of {all} programs are total: {recursive} with a recursive `f`, {mutants} mutated");
    tally.iter().for_each(|(family, (accepted, all))| println!("{accepted:>7} of {all:<7} {family}"));
    for (family, (accepted, all)) in &tally {
        assert!((10..=90).contains(&(accepted * 100 / all)), "{family}: {accepted} of {all} are accepted");
    }
    assert!(accepted * 3 > all && recursive * 2 > accepted && mutants * 20 > accepted);
}

#[test]
fn without_the_descent_check_every_kind_of_program_breaks_a_promise() {
    let mut unbroken = vec!["streams", "numbers", "lists", "processors", "families", "records"];
    for (seed, program) in programs() {
        let Some(kind) = unbroken.iter().position(|kind| program.family.starts_with(kind)) else { continue };
        let report = check_without_descent(&program.source(), &options());
        if is_accepted(&report)
            && let Some(broken) = program.broken_promise(&report)
        {
            println!("seed {seed}, {}: {broken}", program.family);
            assert!(!is_accepted(&check(&program.source(), &options())));
            unbroken.remove(kind);
        }
    }
    assert_eq!(unbroken, [""; 0]);
}

#[test]
fn elaborated_programs_have_the_same_verdicts_and_values() {
    let outcome = |report: &Report| {
        let verdicts: Vec<_> = report.definitions.iter().map(|it| (it.name.clone(), it.verdict)).collect();
        let values: Vec<_> = report.evals.iter().map(|it| (it.value.text.clone(), it.value.status)).collect();
        (verdicts, values)
    };
    for (seed, program) in programs() {
        let (mut session, source) = (Session::new(), program.source());
        let report = session.check(&source, &options());
        if is_accepted(&report) {
            let elaborated = session.elaborate().unwrap();
            let again = check(&elaborated, &options());
            let problems = &again.diagnostics;
            assert_eq!(outcome(&again), outcome(&report), "seed {seed}\n{source}\n{elaborated}\n{problems:#?}");
        }
    }
}
