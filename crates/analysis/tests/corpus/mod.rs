//! The project's own `.ma` files, for tests that run over all of them.

use std::path::{Path, PathBuf};

pub struct Program {
    pub path: PathBuf,
    pub source: String,
}

/// Runs `faults` on each program in these folders of the repository, and fails with all that it finds.
pub fn for_each(folders: &[&str], faults: impl Fn(&Program) -> Vec<String> + Sync) {
    let root = Path::new(&std::env::var("CARGO_MANIFEST_DIR").expect("cargo sets it")).join("../..");
    let wanted = std::env::var("PROGRAMS").unwrap_or_default();
    let mut paths = Vec::new();
    folders.iter().for_each(|folder| gather(&root.join(folder), &mut paths));
    assert!(!paths.is_empty(), "no programs in {folders:?}");
    paths.sort();
    let mut found = Vec::new();
    for path in paths.into_iter().filter(|path| path.to_string_lossy().contains(&wanted)) {
        let program = Program { source: std::fs::read_to_string(&path).expect("a readable program"), path };
        let name = program.path.strip_prefix(&root).unwrap_or(&program.path).display();
        found.extend(
            sizewise_syntax::with_large_stack(|| faults(&program)).into_iter().map(|fault| format!("{name}: {fault}")),
        );
    }
    assert!(found.is_empty(), "\n{}\n", found.join("\n"));
}

fn gather(folder: &Path, paths: &mut Vec<PathBuf>) {
    for path in
        std::fs::read_dir(folder).expect("a readable folder").map(|entry| entry.expect("a readable entry").path())
    {
        if path.is_dir() {
            gather(&path, paths);
        } else if path.extension().is_some_and(|extension| extension == "ma") {
            paths.push(path);
        }
    }
}
