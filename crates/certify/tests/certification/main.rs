//! The kernel on its own: every definition of a program is put to it, whatever the checker's verdict.

mod forced;
mod mutants;

use sizewise_fuzz::kernel::{Forced, force};
use std::path::{Path, PathBuf};

/// The programs of these folders of the repository. One that is not there has none.
fn force_all(folders: &[&str]) -> Vec<(PathBuf, Forced)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let entries = folders.iter().filter_map(|folder| root.join(folder).read_dir().ok()).flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("a readable entry").path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "ma"));
    paths.sort();
    let read = |path: &Path| std::fs::read_to_string(path).expect("a readable program");
    paths.into_iter().map(|path| (path.clone(), force(&read(&path)))).collect()
}
