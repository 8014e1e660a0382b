use sizewise_fuzz::{Case, Target, programs};

/// Runs the first `count` cases, of which a real share must be accepted and a real share refused.
fn run(target: Target, count: u64) {
    let programs = programs();
    let is_accepted = |seed: &u64| {
        let case = Case::new(target, &programs, *seed);
        std::panic::catch_unwind(|| case.run()).unwrap_or_else(|_| panic!("seed {seed}:\n{}", case.text))
    };
    let accepted = sizewise_syntax::with_large_stack(|| (0..count).filter(is_accepted).count()) as u64;
    assert!((count / 50..count * 9 / 10).contains(&accepted), "{accepted} of {count} accepted");
}

#[test]
fn the_parser_keeps_its_promises() {
    run(Target::Parser, 5000);
}

#[test]
fn the_checker_keeps_its_promises() {
    run(Target::Checker, 400);
}
