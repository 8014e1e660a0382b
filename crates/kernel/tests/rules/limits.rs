//! Each limit, just within it and just past it.

use crate::growth::expand;
use crate::{PRELUDE, reader, with_stack};
use sizewise_kernel::*;
use std::rc::Rc;

const AMPLE: Limits = Limits { fuel: 1_000_000, depth: 100 };

/// Of the last block.
fn outcome(text: &str, limits: Limits) -> Checked<()> {
    let (mut signature, mut blocks) = (Signature::default(), reader::read(&[PRELUDE, text].concat()));
    let last = blocks.pop().expect("a block");
    blocks.iter().for_each(|block| signature.declare(&block.declarations, AMPLE).expect("acceptance"));
    signature.declare(&last.declarations, limits).map_err(|(_, refusal)| refusal)
}

fn define(ty: Term, term: Term) -> Declaration {
    Declaration { ty, body: Body::Definition(Definition { term, measures: Vec::new(), lazy: false }) }
}

fn quantifier(former: Former, domain: Term, body: Term) -> Term {
    Term::Quantifier(Rc::new(Quantifier { former, variance: Variance::Mixed, domain, body }))
}

#[test]
fn fuel_runs_out() {
    let text = expand("def n : Nat = «(succ »zero«)»", 50, 0);
    assert_eq!(outcome(&text, Limits { fuel: 1_000, ..AMPLE }), Ok(()));
    assert_eq!(outcome(&text, Limits { fuel: 100, ..AMPLE }), Err(Refusal::Limit));
    assert_eq!(outcome(&text, Limits { fuel: 0, ..AMPLE }), Err(Refusal::Limit));
}

#[test]
fn a_term_is_paid_for_as_a_tree_however_much_it_shares() {
    let doubled = |times| (0..times).fold(Term::Universe(0), |half, _| quantifier(Former::Pair, half.clone(), half));
    let declare = |times| Signature::default().declare(&[define(Term::Universe(1), doubled(times))], AMPLE);
    assert_eq!((declare(10), declare(60)), (Ok(()), Err((0, Refusal::Limit))));
}

#[test]
fn calls_nest_no_deeper_than_allowed() {
    let number = |size| outcome(&expand("def n : Nat = «(succ »zero«)»", size, 0), AMPLE);
    assert_eq!((number(99), number(100)), (Ok(()), Err(Refusal::Limit)));
}

/// Each of these recursions would go on for 2³⁰ levels.
#[test]
fn every_recursion_stops_within_its_stack() {
    let big = expand(
        "def double : Nat -> Nat = \\n -> case n { zero -> zero ; succ m -> succ (succ (double m)) } by n
        def big : Nat = «(double »(succ zero)«)»
        def Arrows : Set -> Nat -> Set = \\A n -> case n { zero -> A ; succ m -> Unit -> Arrows A m } by n\n",
        30,
        0,
    );
    let cases = [
        "def end : Nat -> Bool = \\n -> case n { zero -> true ; succ m -> case end m { true -> true ; false -> true } } by n
        def computed : Id [Bool] (end big) true = refl",
        "def compared : Id [Nat] big (double big) = refl",
        "def unified : Id [Nat] big (double big) -> Unit = \\e -> case e { }",
        "def size : Nat -> Size = \\n -> case n { zero -> 0 ; succ m -> $(size m) } by n def normal : Below 1 = size big",
        "def settled : ([j < #] -> Arrows (Count j) big) -> Unit = \\f -> let x = f [#] in unit",
    ];
    let limits = Limits { fuel: u32::MAX, depth: 500 };
    for case in cases {
        assert_eq!(with_stack(limits.depth, || outcome(&(big.clone() + case), limits)), Err(Refusal::Limit), "{case}");
    }
}

/// A constructor's fields are bound in a loop, so neither checking nor dropping them takes stack.
#[test]
fn at_most_16_000_variables_are_bound() {
    let declare = |fields| {
        let mut spines = vec![Term::Global(0)];
        (0..fields).for_each(|at| spines.push(quantifier(Former::Function, Term::Global(0), spines[at].clone())));
        let data = Declaration { ty: Term::Universe(0), body: Body::Data(vec![spines[fields].clone()]) };
        let mut signature = Signature::default();
        let outcome = signature.declare(&[data], AMPLE);
        while spines.pop().is_some() {}
        outcome
    };
    assert_eq!(with_stack(10, || (declare(16_000), declare(16_001))), (Ok(()), Err((0, Refusal::Limit))));
}

#[test]
fn factors_fit_in_63_bits() {
    let scaled = |factor: u32| format!("def f : (i : Size) -> Below $({factor} * (4294967295 * i)) = \\i -> i");
    assert_eq!(outcome(&scaled(1 << 31), AMPLE), Ok(()));
    assert_eq!(outcome(&scaled((1 << 31) + 1), AMPLE), Err(Refusal::Limit));
}

#[test]
fn the_last_universe_has_no_type() {
    let declare = |level| Signature::default().declare(&[define(Term::Universe(level), Term::Universe(0))], AMPLE);
    assert_eq!(declare(u32::MAX - 2), Ok(()));
    assert_eq!([declare(u32::MAX - 1), declare(u32::MAX)], [Err((0, Refusal::Universe)); 2]);
}

#[test]
fn numbers_out_of_range_are_malformed() {
    let (huge, first) = (usize::MAX, Rc::new(Term::Variable(0)));
    let pair = quantifier(Former::Pair, Term::Universe(0), Term::Universe(0));
    let ty = quantifier(Former::Function, pair.clone(), pair);
    let function = |body| Term::Lambda(Mode::Relevant, Rc::new(body));
    let declare = |block: &[Declaration]| Signature::default().declare(block, AMPLE).map_err(|(_, refusal)| refusal);
    for body in [Term::Variable(huge), Term::Global(huge), Term::Field(first, huge), Term::Construct(huge, Rc::new([]))]
    {
        assert!(matches!(declare(&[define(ty.clone(), function(body))]), Err(Refusal::Malformed | Refusal::Mismatch)));
    }
    // The first member calls the second before the measures of that are checked.
    let measures = [Measure::Height(huge, vec![]), Measure::Height(0, vec![huge]), Measure::Size(Term::Variable(huge))];
    for measure in measures {
        let argument = Argument { mode: Mode::Relevant, value: Term::Variable(0) };
        let caller = define(ty.clone(), function(Term::Apply(Rc::new(Term::Global(1)), Rc::new([argument]))));
        let body =
            Body::Definition(Definition { term: function(Term::Variable(0)), measures: vec![measure], lazy: false });
        assert_eq!(declare(&[caller, Declaration { ty: ty.clone(), body }]), Err(Refusal::Malformed));
    }
}
