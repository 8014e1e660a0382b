//! Each rule of the kernel, with what it must accept and what it must refuse. The cases are in `certificates/`, in the
//! notation of `reader.rs`, and each file follows `certificates/prelude.txt`.
//!
//! `CERTIFICATE=FILE cargo test -p sizewise-kernel` runs that file in their place.

mod growth;
mod limits;
mod loops;
mod reader;

use sizewise_kernel::{Limits, Signature};
use std::path::{Path, PathBuf};

const LIMITS: Limits = Limits { fuel: 300_000, depth: 300 };
const PRELUDE: &str = include_str!("certificates/prelude.txt");

/// On a thread with the 4 KiB for each nested call that docs/kernel.md asks for.
fn with_stack<T: Send>(depth: u32, work: impl FnOnce() -> T + Send) -> T {
    let thread = std::thread::Builder::new().stack_size((64 + 4 * depth as usize) << 10);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).expect("a thread").join().expect("no panic"))
}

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
    let run = |file: &PathBuf| Some(format!("{}: {}", file.display(), surprise(&(PRELUDE.to_owned() + &read(file)))?));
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
