//! `loops` is said only with a proof.
//!
//! Programs are generated in two forms: plainly, and with their descent hidden from the checker. One whose plain form
//! is total must never loop in its hidden form. A loop that is reported must replay on the plain machine, which shares
//! no calls and knows no arithmetic.

use super::{options, trial_in};
use fastrand::Rng;
use sizewise_analysis::Session;
use sizewise_analysis::report::{Options, Outcome, Trial, ValueStatus, Verdict};
use sizewise_run::Runner;

const PROGRAMS: u64 = 300;
/// Marks what the hidden form puts under `hide`.
const HIDDEN: &str = "HIDE ";

struct Program {
    family: &'static str,
    plain: String,
    hidden: String,
    result: &'static str,
}

fn generate(seed: u64) -> Program {
    let random = &mut Rng::with_seed(seed);
    let (family, result, text) = match seed % 3 {
        0 => ("numbers", "Nat", function(random, "Nat", "Nat", &[("0", &[]), ("(succ #)", &["#"])])),
        1 => ("trees", "Tree", function(random, "Tree", "Tree", &[("leaf", &[]), ("(node # #')", &["#", "#'"])])),
        _ => {
            let body = format!("{}, {}", element(random, 1), stream(random, 3));
            ("streams", "Stream Nat #", format!("cofun f : DEPTH {{ f = {body} }}"))
        }
    };
    let plain = text.replace(HIDDEN, "").replace("DEPTH", "{i : Size} -> Stream Nat i");
    Program { family, plain, hidden: text.replace(HIDDEN, "hide ").replace("DEPTH", "Stream Nat #"), result }
}

/// A function of two arguments, with a clause for each pair of patterns. `#` in a pattern stands for a variable.
fn function(random: &mut Rng, domain: &str, result: &str, patterns: &[(&str, &[&str]); 2]) -> String {
    let mut clauses = Vec::new();
    for (first, second) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let named = |(pattern, parts): (&str, &[&str]), name| {
            (pattern.replace('#', name), parts.iter().map(|part| part.replace('#', name)).collect::<Vec<_>>())
        };
        let ((x, xs), (y, ys)) = (named(patterns[first], "x"), named(patterns[second], "y"));
        let scope = Scope { is_tree: domain == "Tree", wholes: [x.clone(), y.clone()], parts: [xs, ys] };
        clauses.push(format!("f {x} {y} = {}", scope.term(random, 2)));
    }
    format!("fun f : {domain} -> {domain} -> {result}\n{{ {} }}", clauses.join("\n; "))
}

struct Scope {
    is_tree: bool,
    wholes: [String; 2],
    parts: [Vec<String>; 2],
}

impl Scope {
    fn atom(&self, random: &mut Rng) -> String {
        let atoms: Vec<_> = self.wholes.iter().chain(self.parts.iter().flatten()).collect();
        atoms[random.usize(..atoms.len())].clone()
    }

    fn term(&self, random: &mut Rng, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.atom(random) };
        let (a, b, c) = (self.term(random, depth), self.term(random, depth), self.atom(random));
        match (random.u8(..8), self.is_tree) {
            (0..4, _) => self.call(random, a),
            (4, true) => format!("(node {a} {b})"),
            (5 | 6, true) => format!("(case {a} : Tree {{ leaf -> {b} ; (node l r) -> {c} }})"),
            (4, _) => format!("(succ {a})"),
            (5, _) => format!("({} {a} {b})", ["add", "mul", "minus"][random.usize(..3)]),
            (6, _) => format!("(case le {a} {c} {{ true -> {b} ; false -> {c} }})"),
            _ => a,
        }
    }

    /// Most calls descend lexicographically.
    fn call(&self, random: &mut Rng, any: String) -> String {
        let (first, second) = match (random.choice(&self.parts[0]), random.choice(&self.parts[1])) {
            _ if random.u8(..8) == 0 => (self.atom(random), self.atom(random)),
            (Some(part), _) if random.bool() => (part.clone(), any),
            (_, Some(part)) => (self.wholes[0].clone(), part.clone()),
            _ => return any,
        };
        format!("(f ({HIDDEN}{first}) ({HIDDEN}{second}))")
    }
}

fn element(random: &mut Rng, depth: u32) -> String {
    if random.u8(..8) == 0 { format!("head {}", stream(random, depth)) } else { random.u8(..3).to_string() }
}

fn stream(random: &mut Rng, depth: u32) -> String {
    let Some(depth) = depth.checked_sub(1) else { return ["f", "f", "f", "(from 1)"][random.usize(..4)].to_owned() };
    let inner = stream(random, depth);
    match random.u8(..7) {
        0 | 1 => format!("({}, {inner})", element(random, depth)),
        2 => format!("(tail {inner})"),
        3 => format!("(smap (\\ n -> succ n) {inner})"),
        4 | 5 => format!("(zipWith {} {inner} {})", ["add", "minus"][random.usize(..2)], stream(random, depth)),
        _ => inner,
    }
}

/// The input gives the reported elements and no more, and neither it nor any call of the chain has an answer.
fn replay(session: &mut Session, program: &Program, trial: &Trial) {
    let calls = [&trial.input].into_iter().chain(&trial.chain).filter(|call| !call.contains('…'));
    let evals: String =
        calls.enumerate().map(|(n, call)| format!("\neval let e{n} : {} = {call}", program.result)).collect();
    let options = Options { steps: 200_000, take: 16, trials: false, ..options() };
    let report = session.check_on(Runner::plain(), &format!("trustme {}{evals}", program.hidden), &options);
    assert_eq!(report.evals.len(), evals.matches("eval let").count(), "{evals}\n{:#?}", report.diagnostics);
    assert_eq!(report.evals[0].value.items, trial.elements, "{}", program.hidden);
    for eval in report.evals {
        let is_endless =
            matches!(eval.value.status, ValueStatus::Paused | ValueStatus::Stuck) || eval.value.text.ends_with('…');
        assert!(is_endless, "{}{evals}\n{} = {}", program.hidden, eval.name, eval.value.text);
    }
}

#[test]
fn no_total_program_loops_and_every_loop_replays() {
    let count = std::env::var("SIZEWISE_PROGRAMS").ok().and_then(|count| count.parse().ok()).unwrap_or(PROGRAMS);
    let mut session = Session::new();
    let mut tally = std::collections::BTreeMap::<_, [u64; 2]>::new();
    for seed in 0..count {
        let program = generate(seed);
        let plain = session.check(&program.plain, &Options { trials: false, ..options() });
        let is_total = plain.definitions[0].verdict == Verdict::Total;
        let Some(trial) = trial_in(session.check(&program.hidden, &options())) else { continue };
        let [total, looping] = tally.entry(program.family).or_default();
        *total += u64::from(is_total);
        if trial.outcome == Outcome::Loops {
            assert!(!is_total, "seed {seed}: {}\n{}", trial.summary, program.plain);
            replay(&mut session, &program, &trial);
            *looping += 1;
        }
    }
    println!("of {count} programs, those that are total but rejected when hidden, and those that loop: {tally:?}");
    assert!(tally.len() == 3 && tally.values().flatten().all(|&found| found * 30 > count), "{tally:?}");
}
