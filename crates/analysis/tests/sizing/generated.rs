//! Random functions on lists and streams. What is called total must run and be certified; and where trying signatures one by one finds
//! a sized program that checks, inference must accept it without the sizes, and promise as much.
//!
//! `SIZEWISE_PROGRAMS=5000 cargo test --release --test api sizing::generated -- --nocapture` tries more of them.

use super::{TYPES, errors, options};
use fastrand::Rng;
use sizewise_analysis::Session;
use sizewise_analysis::report::{Options, Report, ValueStatus, Verdict};

const PROGRAMS: u64 = 60;
const FUNCTIONS: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Family {
    Lists,
    Streams,
}

impl Family {
    fn plain(self) -> &'static str {
        match self {
            Family::Lists => "List Bool -> List Bool -> List Bool",
            Family::Streams => "Stream Bool -> Stream Bool -> Stream Bool",
        }
    }

    /// Roughly from the most informative on.
    fn signatures(self) -> Vec<String> {
        if self == Family::Lists {
            let bounds = [
                "i",
                "j",
                "$i",
                "$j",
                "(max i j)",
                "(i + j)",
                "(i + j + 1)",
                "(2 * i + j)",
                "(2 * i + 2 * j + 2)",
                "#",
            ];
            return bounds.map(|it| format!("{{i, j : Size}} -> List Bool i -> List Bool j -> List Bool {it}")).into();
        }
        let depths = ["later", "i", "$i", "(2 * i + 1)", "#"].map(|depth| match depth {
            "later" => "({k < i} -> Stream Bool k)".to_owned(),
            _ => format!("Stream Bool {depth}"),
        });
        let pairs = [(0, 0), (1, 0), (0, 1), (1, 1), (2, 1), (1, 2), (2, 2), (3, 3), (1, 4), (4, 1), (4, 4)];
        pairs.map(|(a, b)| format!("{{i : Size}} -> {} -> {} -> Stream Bool i", depths[a], depths[b])).into()
    }

    fn keyword(self) -> &'static str {
        if self == Family::Lists { "fun" } else { "cofun" }
    }

    fn inputs(self) -> &'static str {
        match self {
            Family::Lists => "let a : List Bool # = cons true (cons false nil) let b : List Bool # = cons true nil\n",
            Family::Streams => {
                "cofun a : {i : Size} -> Stream Bool i { a = next true (next false a) } let b : Stream Bool # = a\n"
            }
        }
    }
}

struct Generator<'r> {
    random: &'r mut Rng,
    /// The earlier functions that are total.
    helpers: &'r [usize],
    own: usize,
}

impl Generator<'_> {
    fn clauses(&mut self, family: Family) -> String {
        let f = format!("f{}", self.own);
        match (family, self.random.u8(..3)) {
            (Family::Lists, 0) => format!(
                "{f} nil ys = {} ; {f} (cons x xs) nil = {} ; {f} (cons x xs) (cons y ys) = {}",
                self.list(&["ys"], 0, 1),
                self.list(&["xs", "(cons x xs)"], 0, 1),
                self.list(&["xs", "ys", "(cons y ys)"], 1, 3)
            ),
            (Family::Lists, _) => {
                format!(
                    "{f} nil ys = {} ; {f} (cons x xs) ys = {}",
                    self.list(&["ys"], 0, 1),
                    self.list(&["xs", "xs", "ys"], 1, 3)
                )
            }
            (Family::Streams, 0) => format!("{f} s t .head = {} ; {f} s t .tail = {}", self.element(1), self.stream(3)),
            (Family::Streams, 1) => format!("{f} s t = next {} {}", self.element(1), self.stream(3)),
            (Family::Streams, _) => format!("{f} s t = {}", self.stream(4)),
        }
    }

    fn callee(&mut self, may_recur: bool) -> Option<usize> {
        if may_recur && self.random.bool() { Some(self.own) } else { self.random.choice(self.helpers).copied() }
    }

    fn list(&mut self, atoms: &[&str], calls: u8, budget: u8) -> String {
        match (self.random.u8(..8), budget.checked_sub(1), self.callee(calls > 0)) {
            (0 | 1, Some(budget), _) => format!("(cons true {})", self.list(atoms, calls, budget)),
            (2..=6, Some(budget), Some(callee)) => {
                let calls = calls - u8::from(callee == self.own && self.random.u8(..4) > 0);
                format!("(f{callee} {} {})", self.list(atoms, calls, budget / 2), self.list(atoms, calls, budget))
            }
            (7, ..) if self.random.bool() => "nil".to_owned(),
            _ => atoms[self.random.usize(..atoms.len())].to_owned(),
        }
    }

    fn stream(&mut self, budget: u8) -> String {
        match (self.random.u8(..9), budget.checked_sub(1), self.callee(true)) {
            (0 | 1, Some(budget), _) => format!("(next {} {})", self.element(budget / 2), self.stream(budget)),
            (2 | 3, Some(budget), _) => format!("(tail {})", self.stream(budget / 2)),
            (4..=7, Some(budget), Some(callee)) => {
                format!("(f{callee} {} {})", self.stream(budget / 2), self.stream(budget))
            }
            _ => ["s", "t"][self.random.usize(..2)].to_owned(),
        }
    }

    fn element(&mut self, budget: u8) -> String {
        if self.random.bool() { format!("(head {})", self.stream(budget)) } else { "true".to_owned() }
    }
}

#[derive(Default, Debug)]
struct Tally {
    functions: usize,
    /// Called total with no size written.
    total: usize,
    /// Some signature written for it checks.
    sized: usize,
    /// Of those, the ones that are total with the sizes erased, and that then promise at least as much.
    inferred: usize,
    as_tight: usize,
}

fn is_total(report: &Report) -> bool {
    errors(report).is_empty() && report.definitions.iter().all(|it| it.verdict == Verdict::Total)
}

fn try_program(family: Family, seed: u64, tally: &mut Tally) {
    let (mut random, mut helpers) = (Rng::with_seed(seed), Vec::new());
    let (mut written, mut plain) = ([TYPES, family.inputs()].concat(), [TYPES, family.inputs()].concat());
    let (mut with_sizes, mut without) = (Session::new(), Session::new());
    let uncertified = Options { certify: false, ..options() };
    for own in 0..FUNCTIONS {
        let clauses = Generator { random: &mut random, helpers: &helpers, own }.clauses(family);
        let define = |signature: &str| format!("{} f{own} : {signature} {{ {clauses} }}\n", family.keyword());
        let erased = plain.clone() + &define(family.plain());
        let report = without.check(&format!("{erased}eval let result = f{own} a b"), &options());
        assert!(
            errors(&report).iter().all(|it| it.code.starts_with("termination/")),
            "{erased}\n{:#?}",
            errors(&report)
        );
        let is_inferred = is_total(&report);
        if is_inferred {
            assert!(report.definitions.iter().all(|it| it.certification.certified), "{erased}");
            let value = &report.evals[0].value;
            assert!(matches!(value.status, ValueStatus::Done | ValueStatus::More), "{erased}\n{value:?}");
        }
        let checks =
            |signature: &String| is_total(&with_sizes.check(&(written.clone() + &define(signature)), &uncertified));
        let signature = family.signatures().into_iter().find(checks);
        (tally.functions, tally.total) = (tally.functions + 1, tally.total + usize::from(is_inferred));
        let Some(signature) = signature else { continue };
        let promise = format!("{erased}{} promise : {signature} {{ promise x y = f{own} x y }}", family.keyword());
        let is_as_tight = is_inferred && is_total(&without.check(&promise, &uncertified));
        (tally.sized, tally.inferred) = (tally.sized + 1, tally.inferred + usize::from(is_inferred));
        tally.as_tight += usize::from(is_as_tight);
        if !is_as_tight {
            let found = report
                .definitions
                .iter()
                .filter_map(|it| Some(format!("{} : {}\n", it.name, it.inferred.as_ref()?.signature)));
            println!(
                "seed {seed} misses {signature}\n{}{}",
                &erased[erased.find("f0 :").unwrap_or(TYPES.len())..],
                found.collect::<String>()
            );
        }
        if is_inferred {
            (written, plain) = (written + &define(&signature), erased);
            helpers.push(own);
        }
    }
}

#[test]
fn total_functions_run_and_erased_sizes_are_found_again() {
    let count = std::env::var("SIZEWISE_PROGRAMS").ok().and_then(|count| count.parse().ok()).unwrap_or(PROGRAMS);
    for family in [Family::Lists, Family::Streams] {
        let mut tally = Tally::default();
        (0..count).for_each(|seed| try_program(family, seed, &mut tally));
        println!("{family:?}: {tally:?}");
        assert!((30..=90).contains(&(tally.total * 100 / tally.functions)), "the generator is lopsided");
        assert!(tally.inferred * 100 >= tally.sized * 99 && tally.as_tight * 100 >= tally.sized * 85);
    }
}
