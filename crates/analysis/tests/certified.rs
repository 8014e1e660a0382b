//! What the kernel must reach, and the second pass.

use crate::corpus::{Program, for_each};
use sizewise_analysis::report::{Certification, Definition, Options, Report};
use sizewise_analysis::{Session, check};

const NAT: &str = "data Nat { zero ; succ (n : Nat) }\n";
const OUTSIDE: &str = "let same (n : Nat) : <n : Nat> = n\n";

fn options() -> Options {
    Options { take: 0, trials: false, ..Options::default() }
}

fn later() -> Options {
    Options { certify: false, ..options() }
}

fn outside(report: &Report) -> Vec<String> {
    let reason = |it: &Definition| Some(format!("`{}`: {}", it.name, it.certification.uncertified.as_ref()?.reason));
    report.definitions.iter().filter_map(reason).collect()
}

fn certifications(report: &Report) -> Vec<Certification> {
    report.definitions.iter().map(|it| it.certification.clone()).collect()
}

#[test]
fn the_gallery_the_library_and_what_inference_gives_are_certified() {
    let folders =
        ["examples", "course", "library", "tests/programs/kernel", "tests/programs/library", "tests/programs/sized"];
    for_each(&folders, |Program { source, .. }| outside(&check(source, &options())));
}

#[test]
fn harmless_rewriting_keeps_a_definition_certified() {
    for_each(&["tests/programs/language"], |Program { source, path }| {
        let is_rewriting =
            ["harmless-rewriting.ma", "fields.ma", "local-functions.ma"].iter().any(|name| path.ends_with(name));
        if is_rewriting { outside(&check(source, &options())) } else { Vec::new() }
    });
}

#[test]
fn the_solutions_of_the_tour_are_certified() {
    for_each(&["web/src/tour/lessons"], |Program { source, path }| {
        if !path.ends_with("solution.ma") {
            return Vec::new();
        }
        let preludes = Vec::from_iter(std::fs::read_to_string(path.with_file_name("given.ma")));
        let report = check(source, &Options { preludes, ..options() });
        assert!(report.definitions.iter().any(|it| it.certification.certified), "{}", path.display());
        outside(&report)
    });
}

#[test]
fn the_second_pass_gives_what_one_pass_would() {
    let mut session = Session::new();
    for rest in [OUTSIDE, "let one : Nat = 1", &format!("{OUTSIDE}let user : Nat = same 0"), "let same : Nat = 2"] {
        let source = format!("{NAT}{rest}");
        let first = session.check(&source, &later());
        assert!(certifications(&first).iter().all(|it| *it == Certification::default()));
        assert_eq!(session.certify(), certifications(&check(&source, &options())), "{source}");
    }
}

#[test]
fn an_update_keeps_no_definition_that_the_kernel_has_only_now_seen() {
    let (mut session, source) = (Session::new(), format!("{NAT}let one : Nat = 1\nlet two : Nat = 2\n"));
    session.check(&source, &later());
    let update = session.update(&format!("{source}let three : Nat = 3"), &options());
    assert_eq!((update.kept_definitions, update.report.definitions.len()), (0, 4));
    assert!(session.update(&format!("{source}let four : Nat = 4"), &options()).kept_definitions >= 2);
}

#[test]
fn a_prelude_counts_only_as_far_as_it_is_used() {
    let preludes = vec![format!("{NAT}{OUTSIDE}")];
    let report = check("let one : Nat = 1 let user : Nat = same one", &Options { preludes, ..options() });
    let [one, user] = &certifications(&report)[..] else { panic!("two definitions") };
    let uncertified = user.uncertified.as_ref().unwrap();
    assert!(one.certified && !user.certified);
    assert_eq!((uncertified.definition.as_deref(), uncertified.range), (Some("same"), None));
}

#[test]
fn each_definition_gets_its_own_outcome_in_whatever_order_they_are_checked() {
    let source = format!("{NAT}check {{ let same (n : Nat) : <n : Nat> = let m = one in n  let one : Nat = 1 }}");
    let report = check(&source, &options());
    assert_eq!(report.diagnostics, []);
    assert_eq!(outside(&report), ["`same`: It has a singleton type, and the kernel has none."]);
}

#[test]
fn running_out_of_fuel_in_the_kernel_is_no_error() {
    let source = format!(
        "{NAT}data Bool {{ true ; false }} data Eq (a : Bool) : Bool -> Set {{ refl : Eq a a }}
        fun slow : Nat -> Bool -> Bool {{ slow 0 b = b ; slow (succ n) true = slow n (slow n true) ; slow _ false = false }}
        let claim : Eq (slow 18 true) true = refl"
    );
    let report = sizewise_syntax::with_large_stack(|| check(&source, &options()));
    assert_eq!(report.diagnostics, []);
    assert_eq!(outside(&report), ["`claim`: It takes more work or deeper nesting than the kernel is allowed."]);
}
