//! Each rule of the kernel, with what it must accept and what it must refuse. The cases are in `certificates/`, in the
//! notation of `reader.rs`, and each file follows `certificates/prelude.txt`.
//!
//! `CERTIFICATE=FILE cargo test -p sizewise-kernel` runs that file in their place.

mod reader;

use sizewise_kernel::{Limits, Signature};
use std::path::{Path, PathBuf};

const LIMITS: Limits = Limits { fuel: 300_000, depth: 300 };

/// The blocks whose outcome is not the one expected. Nothing after such a block is run.
fn surprise(text: &str) -> Option<String> {
    let mut signature = Signature::default();
    reader::read(text).into_iter().find_map(|block| {
        let outcome = signature.declare(&block.declarations, LIMITS);
        let found = outcome.err().map(|(_, refusal)| format!("{refusal:?}"));
        let [found_text, expected] = [&found, &block.refusal].map(|it| it.as_deref().unwrap_or("acceptance"));
        (found != block.refusal).then(|| format!("{}: expected {expected}, found {found_text}", block.names.join(", ")))
    })
}

#[test]
fn certificates_have_their_expected_outcomes() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/rules/certificates");
    let read = |path: &Path| std::fs::read_to_string(path).unwrap();
    let files: Vec<PathBuf> = match std::env::var_os("CERTIFICATE") {
        Some(file) => vec![file.into()],
        None => folder.read_dir().unwrap().map(|entry| entry.unwrap().path()).collect(),
    };
    let prelude = read(&folder.join("prelude.txt"));
    let run = |file: &PathBuf| Some(format!("{}: {}", file.display(), surprise(&(prelude.clone() + &read(file)))?));
    let surprises: Vec<_> = files.iter().filter_map(run).collect();
    assert!(!files.is_empty() && surprises.is_empty(), "{}", surprises.join("\n"));
}

#[test]
fn forgetting_a_member_forgets_its_whole_block() {
    let mut signature = Signature::default();
    for block in reader::read("data Unit : Set { unit : Unit } data A : Set { a : B -> A } and data B : Set { }") {
        signature.declare(&block.declarations, LIMITS).unwrap();
    }
    signature.forget_from(2);
    assert_eq!(signature.next_global(), 1);
}

#[test]
fn what_is_wide_is_paid_for() {
    let times = |count: usize, piece: &str| piece.repeat(count);
    let (fields, units, names) = (times(100, "Unit -> "), times(100, " unit"), times(100, " x"));
    let twelve = times(12, "(succ ") + "zero" + &times(12, ")");
    let matched_often = format!(
        "data W : Set {{ w : {fields}W }} def it : W = w{units}
        def go : Nat -> W -> Bool = \\n b -> case n {{ zero -> case b {{ w{names} -> true }}
            ; succ m -> case go m b {{ true -> go m b ; false -> false }} }} by n
        refuse Limit def t : Id [Bool] (go {twelve} it) true = refl"
    );
    let built_often = format!(
        "data V : Set {{ v : Bool -> {fields}V }} def make : Bool -> Unit -> V = \\b x -> v b{names}
        def go : Nat -> Bool = \\n -> case n {{ zero -> (make true unit).0
            ; succ m -> case go m {{ true -> go m ; false -> false }} }} by n
        refuse Limit def t : Id [Bool] (go {twelve}) true = refl"
    );
    let measures = times(2_000, " x");
    let composed = format!(
        "refuse Limit def a : Unit -> Unit = \\x -> h by{measures} and def h : Unit = b unit
        and def b : Unit -> Unit = \\x -> x by{measures}"
    );
    let calls = times(100, " (b unit)");
    let recorded = format!(
        "data W : Set {{ w : {fields}W }}
        refuse Limit def h : W = w{calls} and def b : Unit -> Unit = \\x -> x by{measures}{measures}"
    );
    let sizes: Vec<_> = (0..70).map(|number| format!("i{number}")).collect();
    let (binders, sum) = (sizes.join(" "), sizes.join(" + "));
    let summed = format!("refuse Limit def f : {}Below 0 = \\{binders} -> {sum}", times(70, "Size -> "));
    for text in [matched_often, built_often, composed, recorded, summed] {
        assert_eq!(surprise(&(include_str!("certificates/prelude.txt").to_owned() + &text)), None);
    }
}
