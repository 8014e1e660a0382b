//! The modules of the crate are layers, in the order in which `lib.rs` lists them.

use std::fs;
use std::path::{Path, PathBuf};

fn files_under(path: &Path) -> Vec<PathBuf> {
    match fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files_under(&entry.expect("a readable entry").path())).collect(),
        Err(_) => vec![path.with_extension("rs")],
    }
}

/// Each layer's name and the texts of its files, lowest first.
fn layers() -> Vec<(String, Vec<(PathBuf, String)>)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let read = |path: PathBuf| (path.clone(), fs::read_to_string(path).expect("a readable source file"));
    let (_, library) = read(root.join("lib.rs"));
    let names =
        library.lines().filter_map(|line| line.trim_start_matches("pub ").strip_prefix("mod ")?.strip_suffix(';'));
    names.map(|name| (name.to_owned(), files_under(&root.join(name)).into_iter().map(read).collect())).collect()
}

fn words_after<'t>(text: &'t str, prefix: &'t str) -> impl Iterator<Item = &'t str> {
    text.split(prefix).skip(1).filter_map(|rest| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next())
}

#[test]
fn a_layer_uses_only_those_below_it() {
    let layers = layers();
    assert!(layers.len() > 10);
    for (height, (_, files)) in layers.iter().enumerate() {
        for (path, text) in files {
            for used in words_after(text, "crate::") {
                assert!(layers[..=height].iter().any(|(name, _)| name == used), "{} uses {used}", path.display());
            }
        }
    }
}

#[test]
fn only_its_own_layer_gives_a_state_methods() {
    let homes = [("Evaluator", "nbe"), ("Wording", "messages"), ("Comparer", "compare"), ("Elaborator", "elab")];
    for (layer, files) in layers() {
        for (path, text) in &files {
            for (state, home) in homes {
                let extends = text.lines().any(|line| line.starts_with("impl") && line.contains(&format!(" {state}<")));
                assert!(!extends || layer == home, "{} adds methods to {state}", path.display());
            }
        }
    }
}

#[test]
fn only_the_messages_make_problems() {
    for (_, files) in layers().into_iter().filter(|(layer, _)| layer != "messages") {
        for (path, text) in files {
            assert!(!text.contains("Problem::error") && !text.contains("Problem::warning"), "{}", path.display());
        }
    }
}
