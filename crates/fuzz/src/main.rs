//! `sizewise-fuzz parser|checker|kernel [SECONDS [FIRST-SEED]]` runs cases for a time. The shortest case of each kind of
//! fault is kept in `target/fuzz` with its whole message, as is the running one, in case the process dies.

use sizewise_fuzz::{Case, Tally, Target, programs};
use std::collections::BTreeMap;
use std::error::Error;
use std::panic;
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::{Duration, Instant};

/// A case checks a text ten times, and each check has two seconds.
const PATIENCE: Duration = Duration::from_secs(20);

static SEED: AtomicU64 = AtomicU64::new(0);

static LAST_PANIC: Mutex<String> = Mutex::new(String::new());

fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let target = match arguments.first().map(String::as_str) {
        Some("parser") => Target::Parser,
        Some("checker") => Target::Checker,
        Some("kernel") => Target::Kernel,
        _ => return Err("usage: ./build.sh fuzz parser|checker|kernel [SECONDS [FIRST-SEED]]".into()),
    };
    let number = |index: usize, default| arguments.get(index).map_or(Ok(default), |text| text.parse());
    let (duration, first_seed) = (Duration::from_secs(number(1, 600)?), number(2, 0)?);
    panic::set_hook(Box::new(|panic| {
        if let Ok(mut last) = LAST_PANIC.lock() {
            *last = panic.to_string();
        }
    }));
    std::thread::spawn(watch);
    match sizewise_syntax::with_large_stack(|| fuzz(target, duration, first_seed))? {
        0 => Ok(()),
        kinds => Err(format!("{kinds} kinds of fault").into()),
    }
}

/// Ends the process when a case does not end, before it takes all memory.
fn watch() {
    loop {
        let seed = SEED.load(Relaxed);
        std::thread::sleep(2 * PATIENCE);
        if SEED.load(Relaxed) == seed {
            eprintln!("The case of seed {seed} does not end.");
            std::process::exit(1);
        }
    }
}

/// Gives the number of kinds of fault.
fn fuzz(target: Target, duration: Duration, first_seed: u64) -> std::io::Result<usize> {
    let folder = Path::new("target/fuzz");
    std::fs::create_dir_all(folder)?;
    let programs = programs();
    let mut faults: BTreeMap<String, (usize, u64)> = BTreeMap::new();
    let (start, mut seed, mut tally) = (Instant::now(), first_seed, Tally::default());
    while start.elapsed() < duration {
        SEED.store(seed, Relaxed);
        let case = Case::new(target, &programs, seed);
        if target != Target::Parser {
            std::fs::write(folder.join("running.ma"), &case.text)?;
        }
        let case_start = Instant::now();
        let fault = match panic::catch_unwind(|| case.run()) {
            Ok(found) => {
                tally += found;
                (case_start.elapsed() > PATIENCE).then(|| "too slow".to_string())
            }
            Err(_) => {
                LAST_PANIC.lock().ok().map(|last| last.chars().filter(|c| !c.is_ascii_digit()).take(240).collect())
            }
        };
        if let Some(kind) = fault {
            let shortest = faults.entry(kind).or_insert((usize::MAX, seed));
            *shortest = (*shortest).min((case.text.len(), seed));
        }
        seed += 1;
    }
    for (kind, (_, seed)) in &faults {
        let case = Case::new(target, &programs, *seed);
        let path = folder.join(format!("{target:?}-{seed}.ma").to_lowercase());
        if let (Err(_), Ok(message)) = (panic::catch_unwind(|| case.run()), LAST_PANIC.lock()) {
            std::fs::write(path.with_extension("txt"), &*message)?;
        }
        std::fs::write(&path, case.text)?;
        std::fs::write(path.with_extension("before.ma"), case.before)?;
        println!("{}: {kind}\n", path.display());
    }
    let Tally { tried, accepted, slow } = tally;
    println!(
        "{} cases from {} programs; {accepted} of {tried} accepted, {slow} of them slow",
        seed - first_seed,
        programs.len()
    );
    Ok(faults.len())
}
