//! Entailment and the solver against brute force, in a small model with a limit ordinal and `#`.

use sizewise_sizes::{Atom, Constraint, Hypotheses, Inequality, Prover, Size, Strictly, Unknown, solve};

/// `Below(a, b)` is `ω·a + b`. The derived order is that of the ordinals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Ordinal {
    Below(u64, u64),
    Infinity,
}

use Ordinal::{Below, Infinity};

const POINTS: [Ordinal; 9] =
    [Below(0, 0), Below(0, 1), Below(0, 2), Below(0, 3), Below(1, 0), Below(1, 1), Below(1, 2), Below(2, 0), Infinity];
const VARIABLES: u32 = 3;

fn plus(a: Ordinal, b: Ordinal) -> Ordinal {
    match (a, b) {
        (Below(limits, steps), Below(more_limits, more_steps)) => Below(limits + more_limits, steps + more_steps),
        _ => Infinity,
    }
}

fn value(size: &Size, variables: &[Ordinal]) -> Ordinal {
    let of_atom = |&(atom, factor): &(Atom, u64)| match atom {
        Atom::Variable(level) => (0..factor).fold(Below(0, 0), |sum, _| plus(sum, variables[level as usize])),
        other => panic!("{other:?} has no value"),
    };
    size.members()
        .iter()
        .map(|sum| sum.atoms.iter().map(of_atom).fold(Below(0, sum.constant), plus))
        .max()
        .unwrap_or(Infinity)
}

fn is_true(it: &Inequality, variables: &[Ordinal]) -> bool {
    let (lower, upper) = (value(&it.lower, variables), value(&it.upper, variables));
    lower < upper || (!it.strict && lower == upper)
}

fn models(hypotheses: &Hypotheses) -> Vec<[Ordinal; 3]> {
    let all = POINTS.iter().flat_map(|&a| POINTS.iter().flat_map(move |&b| POINTS.iter().map(move |&c| [a, b, c])));
    all.filter(|variables| hypotheses.iter().all(|fact| is_true(fact, variables))).collect()
}

fn variable(level: u32) -> Size {
    Size::atom(Atom::Variable(level))
}

fn offset(size: Size, by: u64) -> Size {
    size.plus(&Size::constant(by)).expect("a small size")
}

fn any_size(random: &mut fastrand::Rng, depth: u32) -> Size {
    match random.u32(0..if depth == 0 { 12 } else { 20 }) {
        0 => Size::Infinity,
        1 | 2 => Size::constant(random.u64(0..3)),
        3..12 => variable(random.u32(0..VARIABLES)),
        12..16 => offset(any_size(random, depth - 1), 1),
        16..18 => any_size(random, depth - 1).plus(&any_size(random, depth - 1)).expect("a small size"),
        _ => Size::max(&any_size(random, depth - 1), &any_size(random, depth - 1)).expect("a small size"),
    }
}

fn any_hypotheses(random: &mut fastrand::Rng) -> Hypotheses {
    (0..random.u32(0..4)).fold(Hypotheses::default(), |list, _| {
        let depth = u32::from(random.u32(0..4) == 0);
        list.with(Inequality { lower: any_size(random, depth), strict: random.bool(), upper: any_size(random, 1) })
    })
}

#[test]
fn what_is_proved_is_true_in_every_model() {
    let mut random = fastrand::Rng::with_seed(1);
    let (mut proved, mut true_in_all) = (0, 0);
    for _ in 0..3_000 {
        let hypotheses = any_hypotheses(&mut random);
        let (models, prover) = (models(&hypotheses), Prover::new(&hypotheses));
        for _ in 0..8 {
            let goal =
                Inequality { lower: any_size(&mut random, 2), strict: random.bool(), upper: any_size(&mut random, 2) };
            let answer = prover.below(&goal.lower, &goal.upper);
            let holds = if goal.strict { answer == Strictly::Holds } else { prover.at_most(&goal.lower, &goal.upper) };
            let counterexample = models.iter().find(|variables| !is_true(&goal, *variables));
            assert!(!holds || counterexample.is_none(), "{goal:?} is false at {counterexample:?} under {hypotheses:?}");
            if answer == Strictly::UnlessInfinite {
                let strict = Inequality { strict: true, ..goal.clone() };
                assert!(
                    models.iter().all(|it| is_true(&strict, it) || value(&goal.lower, it) == Infinity),
                    "{goal:?} under {hypotheses:?}"
                );
            }
            let counts = !models.is_empty() && counterexample.is_none();
            (proved, true_in_all) = (proved + u32::from(counts && holds), true_in_all + u32::from(counts));
        }
    }
    println!("proved {proved} of the {true_in_all} goals that are true in every model");
    assert!(true_in_all > 3_000 && proved * 10 > true_in_all * 9);
}

#[test]
fn a_size_is_below_its_successor_only_when_it_is_finite() {
    let (i, j) = (variable(0), variable(1));
    let hypotheses = Hypotheses::default().with(Inequality { lower: j.clone(), strict: true, upper: i.clone() });
    let prover = Prover::new(&hypotheses);
    assert_eq!(prover.below(&i, &offset(i.clone(), 1)), Strictly::UnlessInfinite);
    assert_eq!(prover.below(&j, &offset(j.clone(), 1)), Strictly::Holds);
    assert_eq!(prover.below(&Size::Infinity, &Size::Infinity), Strictly::UnlessInfinite);
    assert_eq!(prover.below(&Size::constant(0), &i), Strictly::Holds);
    assert_eq!(prover.below(&i, &j), Strictly::Fails);
}

/// Constraints between two unknowns and the chain `k < j < i`, in the forms that streams and sized data give.
fn any_problem(random: &mut fastrand::Rng) -> (Vec<Unknown>, Vec<Constraint>) {
    let below = |lower, upper| Inequality { lower: variable(lower), strict: true, upper: variable(upper) };
    let hypotheses = Hypotheses::default().with(below(1, 0)).with(below(2, 1));
    let unknowns =
        (0..2).map(|_| Unknown { scope: VARIABLES, hypotheses: hypotheses.clone(), greatest: false }).collect();
    let constraint = |_| {
        let unknown = Size::atom(Atom::Unknown(random.u32(0..2)));
        let other = if random.u32(0..3) == 0 {
            Size::atom(Atom::Unknown(random.u32(0..2)))
        } else {
            variable(random.u32(0..VARIABLES))
        };
        let (lower, upper) = if random.bool() { (unknown, other) } else { (other, unknown) };
        let inequality = Inequality {
            lower: offset(lower, random.u64(0..2)),
            strict: false,
            upper: offset(upper, random.u64(0..2)),
        };
        Constraint { inequality, hypotheses: hypotheses.clone() }
    };
    (unknowns, (0..4).map(constraint).collect())
}

fn satisfies(constraints: &[Constraint], values: &[Size]) -> bool {
    constraints.iter().all(|it| {
        let solved = it.inequality.substitute(values).expect("a small size");
        Prover::new(&it.hypotheses).at_most(&solved.lower, &solved.upper)
    })
}

#[test]
fn the_solver_finds_a_solution_whenever_there_is_one_in_any_order() {
    let mut random = fastrand::Rng::with_seed(2);
    let offsets = (0..VARIABLES).flat_map(|level| (0..4).map(move |by| offset(variable(level), by)));
    let candidates: Vec<_> = offsets.chain((0..3).map(Size::constant)).chain([Size::Infinity]).collect();
    let mut solvable = 0;
    for _ in 0..800 {
        let (unknowns, mut constraints) = any_problem(&mut random);
        let exists =
            candidates.iter().any(|a| candidates.iter().any(|b| satisfies(&constraints, &[a.clone(), b.clone()])));
        solvable += u32::from(exists);
        for _ in 0..3 {
            let solution = solve(&unknowns, &constraints);
            let shown: Vec<_> = constraints.iter().map(|it| &it.inequality).collect();
            assert_eq!(solution.violated.is_none(), exists, "{shown:?} gave {:?}", solution.values);
            assert_eq!(satisfies(&constraints, &solution.values), exists);
            random.shuffle(&mut constraints);
        }
    }
    assert!((200..760).contains(&solvable), "{solvable} problems are solvable");
}
