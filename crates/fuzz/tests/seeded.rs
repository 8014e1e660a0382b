use sizewise_fuzz::{Case, Tally, Target, programs};

/// Runs the first `count` cases. Of what they try, a real share must be accepted and a real share refused.
fn run(target: Target, count: u64) {
    let (programs, mut tally) = (programs(), Tally::default());
    sizewise_syntax::with_large_stack(|| {
        for seed in 0..count {
            let case = Case::new(target, &programs, seed);
            tally += std::panic::catch_unwind(|| case.run()).unwrap_or_else(|_| panic!("seed {seed}:\n{}", case.text));
        }
    });
    let Tally { tried, accepted, .. } = tally;
    assert!((tried / 50..tried * 9 / 10).contains(&accepted), "{accepted} of {tried} accepted");
}

#[test]
fn the_parser_keeps_its_promises() {
    run(Target::Parser, 5000);
}

#[test]
fn the_checker_keeps_its_promises() {
    run(Target::Checker, 400);
}

#[test]
fn the_kernel_keeps_its_promises() {
    run(Target::Kernel, 15);
}
