//! Memory is bounded by fuel, on certificates that grow in every way that `families.txt` knows, and in two at once.
#![allow(unsafe_code)]

use crate::{PRELUDE, reader, with_stack};
use sizewise_kernel::{Declaration, Limits, Refusal, Signature};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// What docs/kernel.md promises: all that a check allocates, freed or not, is within so many bytes.
const BYTES_OF_A_STEP: usize = 256;
const FIRST_BYTES: usize = 40 << 10;

const MOST_FUEL: u32 = 1 << 16;
const DEPTH: u32 = 2_000;

const SEED: &str = "def seed : Unit -> Bool = \\u -> true
def both : Bool -> Bool -> Bool = \\a b -> case a { true -> b ; false -> false }\n";
const RESEED: &str = "\ndef seed : Unit -> Bool = it\n";

/// Computes `it` 2ᵃ times.
const REPEAT: &str = "
def go : Nat -> Bool = \\n -> case n { zero -> it unit ; succ m -> both (go m) (go m) } by n
def claim : Id [Bool] (go «(succ »zero«)») true = refl";

thread_local!(static ALLOCATED: Cell<usize> = const { Cell::new(0) });

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every request is passed on unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

fn families() -> Vec<&'static str> {
    include_str!("families.txt").split("\n\n").skip(1).collect()
}

pub fn expand(family: &str, a: usize, b: usize) -> String {
    repeat(&repeat(family, ['«', '»', '@'], a), ['‹', '›', '%'], b)
}

fn repeat(text: &str, [open, close, sign]: [char; 3], count: usize) -> String {
    let copy = |piece: &str, at: usize| {
        piece.replace(&format!("{sign}+"), &(at + 1).to_string()).replace(sign, &at.to_string())
    };
    let text = text.replace(&format!("{sign}{sign}"), &count.to_string());
    let pieces = text.split([open, close]).enumerate();
    pieces
        .map(|(at, it)| if at % 2 == 0 { it.into() } else { String::from_iter((0..count).map(|n| copy(it, n))) })
        .collect()
}

fn declare_counted(
    signature: &mut Signature,
    block: &[Declaration],
    fuel: u32,
    title: &str,
) -> (Result<(), Refusal>, usize) {
    ALLOCATED.set(0);
    let outcome = signature.declare(block, Limits { fuel, depth: DEPTH }).map_err(|(_, refusal)| refusal);
    let bytes = ALLOCATED.get();
    assert!(bytes <= FIRST_BYTES + BYTES_OF_A_STEP * fuel as usize, "{title}: {bytes} bytes in {fuel} steps");
    (outcome, bytes)
}

/// Declares a block with ever more fuel, since a step that pays too late shows only when it is cut short.
fn declare_within_bounds(signature: &mut Signature, block: &[Declaration], title: &str) -> Result<(), Refusal> {
    let (first, mut fuel, mut before) = (signature.next_global(), 256, 0);
    // This gives the signature's own table room for the block.
    let _ = signature.declare(block, Limits { fuel: MOST_FUEL, depth: DEPTH });
    loop {
        signature.forget_from(first);
        let (outcome, bytes) = declare_counted(signature, block, fuel, title);
        if fuel == MOST_FUEL || (outcome.is_ok() && bytes == before) {
            return outcome;
        }
        (fuel, before) = (2 * fuel, bytes);
    }
}

/// Says whether all was accepted. A limit is the only reason for anything else.
fn run(text: &str, rounds: usize, title: &str) -> bool {
    let mut signature = Signature::default();
    reader::read(&[PRELUDE, SEED, text, &expand(REPEAT, rounds, 0)].concat()).iter().all(|block| {
        let title = format!("{title}, at {}", block.names[0]);
        let outcome = declare_within_bounds(&mut signature, &block.declarations, &title);
        assert!(matches!(outcome, Ok(()) | Err(Refusal::Limit)), "{title}: {outcome:?}");
        outcome.is_ok()
    })
}

fn title(family: &str, a: usize, b: usize) -> String {
    format!("{} {a} by {b}", family.lines().next().expect("a comment"))
}

#[test]
fn each_family_pays_for_its_memory() {
    with_stack(DEPTH, || {
        for family in families() {
            assert!(run(&expand(family, 2, 3), 2, &title(family, 2, 3)), "{family}");
            for (a, b) in [(300, 1), (1, 300), (300, 20), (20, 300)] {
                run(&expand(family, a, b), 16, &title(family, a, b));
            }
        }
    });
}

/// Fields that are compared take the most for their steps. With 8,200, the arena and `Γ` have both just doubled.
#[test]
fn the_bound_holds_just_after_the_tables_have_doubled() {
    let family = families().into_iter().find(|it| it.starts_with("-- Stuck matches that are compared")).unwrap();
    with_stack(8_500, || {
        let mut signature = Signature::default();
        for block in reader::read(&[PRELUDE, SEED, &expand(family, 1, 8_200)].concat()) {
            for fuel in (16_000..26_000).step_by(100).filter(|_| block.names[0] == "alike") {
                let first = signature.next_global();
                let _ = declare_counted(&mut signature, &block.declarations, fuel, "alike");
                signature.forget_from(first);
            }
            signature.declare(&block.declarations, Limits { fuel: 1 << 20, depth: DEPTH }).unwrap();
        }
    });
}

#[test]
fn so_does_one_family_built_on_another() {
    let (families, mut random) = (families(), fastrand::Rng::with_seed(12));
    let mut pick = |family: &str| {
        let (wide, narrow) = (random.usize(100..200), random.usize(1..4));
        let (a, b) = if random.bool() { (wide, narrow) } else { (narrow, wide) };
        (expand(family, a, b), title(family, a, b))
    };
    // The others only pass their seed on.
    let computing: Vec<_> = families.iter().filter(|family| !family.trim_end().ends_with("= seed")).collect();
    with_stack(DEPTH, || {
        for (inner, outer) in computing.iter().flat_map(|inner| computing.iter().map(move |outer| (inner, outer))) {
            let ((inner, first), (outer, second)) = (pick(inner), pick(outer));
            run(&(inner + RESEED + &outer), 16, &format!("{first} {second}"));
        }
    });
}
