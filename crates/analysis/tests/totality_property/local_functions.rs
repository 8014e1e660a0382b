//! Structural recursion that is hidden in lambdas, local functions, point-free calls, fields and selected components.
//! Every call is in tail position and every base case is 0, so a definition that ends gives 0.

use super::choices::Choices;
use sizewise_analysis::report::{Options, Verdict};
use sizewise_analysis::{check, check_without_descent};

const PROGRAMS: u64 = 600;

const TYPES: &str = "data Nat { zero ; succ (n : Nat) }
record Three { three (a, b, c : Nat -> Nat) } fields a, b, c
let first (p : Nat & Nat) : Nat = case p { (x, y) -> x }
fun second : Nat & Nat -> Nat { second (x, y) = y }";

/// What a term may use.
#[derive(Clone)]
struct Scope {
    numbers: Vec<String>,
    /// Each with how many numbers it takes. The local ones come after the first `global`.
    functions: Vec<(String, usize)>,
    global: usize,
}

impl Scope {
    fn of(functions: &[(&str, usize)], numbers: &[&str]) -> Scope {
        Scope {
            numbers: numbers.iter().map(|it| it.to_string()).collect(),
            functions: functions.iter().map(|&(name, arity)| (name.to_owned(), arity)).collect(),
            global: functions.len(),
        }
    }

    fn with_number(&self) -> (String, Scope) {
        let (name, mut inner) = (format!("n{}", self.numbers.len()), self.clone());
        inner.numbers.push(name.clone());
        (name, inner)
    }

    /// One of the newest few.
    fn number(&self, choices: &mut Choices, few: usize) -> String {
        let newest = &self.numbers[self.numbers.len().saturating_sub(few)..];
        if newest.is_empty() { "zero".to_owned() } else { choices.pick(newest) }
    }

    /// A term that takes so many more numbers.
    fn term(&self, choices: &mut Choices, arity: usize, depth: usize) -> String {
        let (name, inner) = self.with_number();
        if depth > 0 && arity > 0 && choices.chance(40) {
            return format!("(\\ {name} -> {})", inner.term(choices, arity - 1, depth));
        }
        match choices.below(4) {
            0 | 1 if depth > 0 && !self.numbers.is_empty() => {
                let (subject, rest) = (self.number(choices, 2), inner.term(choices, arity, depth - 1));
                format!("(case {subject} {{ zero -> {} ; succ {name} -> {rest} }})", constant(arity))
            }
            2 if depth > 0 => self.local_function(choices, arity, depth - 1),
            _ => self.call(choices, arity),
        }
    }

    fn local_function(&self, choices: &mut Choices, arity: usize, depth: usize) -> String {
        let (name, takes, mut after) = (format!("g{}", self.functions.len()), 1 + choices.below(2), self.clone());
        after.functions.push((name.clone(), takes));
        let (body, (parameter, inner)) = (after.term(choices, arity, depth), self.with_number());
        let ty = |arity| "Nat -> ".repeat(arity) + "Nat";
        match choices.below(3) {
            0 => format!("(let {name} : {} = {} in {body})", ty(takes), self.term(choices, takes, depth)),
            1 => {
                let value = inner.term(choices, takes - 1, depth);
                format!("(let {name} ({parameter} : Nat) : {} = {value} in {body})", ty(takes - 1))
            }
            _ => format!("(case {} : {} {{ {name} -> {body} }})", self.call(choices, takes), ty(takes)),
        }
    }

    fn call(&self, choices: &mut Choices, arity: usize) -> String {
        let prefers_local = self.functions.len() > self.global && choices.chance(80);
        let (head, takes) = choices.pick(&self.functions[if prefers_local { self.functions.len() - 1 } else { 0 }..]);
        let Some(given) = takes.checked_sub(arity) else { return constant(arity) };
        let argument = |_| match self.number(choices, 3) {
            number if choices.chance(8) => format!(" (succ {number})"),
            number => format!(" {number}"),
        };
        match &(0..given).map(argument).collect::<Vec<_>>()[..] {
            [x, y] if head == "paired" => format!("(paired ({x},{y}))"),
            _ if head == "paired" => constant(arity),
            arguments => format!("({head}{})", arguments.concat()),
        }
    }
}

fn constant(arity: usize) -> String {
    format!("({}zero)", "\\ _ -> ".repeat(arity))
}

/// One definition, and then evals of it.
fn program(seed: u64) -> String {
    let (choices, pairs) = (&mut Choices::new(seed), [(0, 4), (1, 1), (3, 0), (3, 2), (4, 4)]);
    let (definition, evals) = match choices.below(4) {
        0 | 1 => {
            let patterns = &["x", "y"][..choices.below(3)];
            let body = Scope::of(&[("f", 2)], patterns).term(choices, 2 - patterns.len(), 4);
            let evals = pairs.map(|(x, y)| format!("eval f {x} {y}"));
            (format!("fun f : Nat -> Nat -> Nat {{ f {} = {body} }}", patterns.join(" ")), evals)
        }
        2 => {
            let scope = Scope::of(&[("f .a", 1), ("f .b", 1), ("f .c", 1)], &[]);
            let [a, b, c] = [(); 3].map(|()| if choices.chance(25) { constant(1) } else { scope.term(choices, 1, 2) });
            let clauses =
                choices.pick(&[format!("f = three {a} {b} {c}"), format!("f .c = {c} ; f .a = {a} ; f .b = {b}")]);
            let evals = pairs.map(|(x, y)| format!("eval f .a {x}\neval f .b {y}\neval f .c {x}"));
            (format!("fun f : Three {{ {clauses} }}"), evals)
        }
        _ => {
            let body = Scope::of(&[("paired", 2)], &["(first p)", "(second p)"]).term(choices, 0, 3);
            let evals = pairs.map(|(x, y)| format!("eval paired ({x}, {y})"));
            (format!("fun paired : Nat & Nat -> Nat {{ paired p = {body} }}"), evals)
        }
    };
    format!("{TYPES}\n{definition}\n{}", evals.join("\n"))
}

#[test]
fn what_is_total_through_local_functions_ends() {
    let options = Options { certify: false, trials: false, steps: 5_000, ..Options::default() };
    let (mut recursive, mut looping) = (0, 0);
    for (seed, source) in (0..PROGRAMS).map(|seed| (seed, program(seed))) {
        let unchecked = check_without_descent(&source, &options);
        assert!(unchecked.definitions.iter().all(|it| it.verdict == Verdict::Total), "seed {seed}\n{source}");
        let ends = unchecked.evals.iter().all(|it| it.value.text == "0");
        let own = check(&source, &options).definitions.pop().expect("a definition");
        assert!(ends || own.verdict == Verdict::Rejected, "seed {seed}\n{source}");
        recursive += u64::from(own.verdict == Verdict::Total && !own.calls.is_empty());
        looping += u64::from(!ends);
    }
    assert!(recursive * 8 > PROGRAMS && looping * 8 > PROGRAMS, "{recursive} total and recursive, {looping} looping");
}
