//! The modules that a text imports. They are checked like any text, once for each thread, unless stored.

mod linking;
mod stored;

pub(crate) use linking::link;

use sizewise_check::core::{Home, Signature};
use sizewise_check::{Settings, check_declaration};
use sizewise_library::Module;
use sizewise_syntax::{Severity, parse};
use std::cell::RefCell;

/// How many lists of imports are remembered.
const MOST_REMEMBERED: usize = 32;

thread_local! {
    /// For a list of imports, the signature that holds nothing else.
    static LOADED: RefCell<Vec<(Vec<&'static str>, Signature)>> = const { RefCell::new(Vec::new()) };
}

/// The text of a module of the library.
pub fn library_text(module: &str) -> Option<&'static str> {
    sizewise_library::module(module).map(|module| module.text)
}

/// The signature with the modules in scope.
pub(crate) fn importing(signature: &Signature, modules: &[&'static Module]) -> Signature {
    let Some((last, earlier)) = modules.split_last() else { return signature.clone() };
    let names: Vec<_> = modules.iter().map(|module| module.name).collect();
    let known = || LOADED.with_borrow(|loaded| loaded.iter().find(|it| it.0 == names).map(|it| it.1.clone()));
    if let Some(known) = signature.is_blank().then(known).flatten() {
        return known;
    }
    let stored = (signature.is_blank() && names == [stored::MODULE]).then(stored::signature).flatten();
    let mut extended = stored.unwrap_or_else(|| importing(signature, earlier));
    extended.import(last, &mut check_module);
    if signature.is_blank() {
        LOADED.with_borrow_mut(|loaded| {
            loaded.drain(..loaded.len().saturating_sub(MOST_REMEMBERED - 1));
            loaded.push((names, extended.clone()));
        });
    }
    extended
}

/// The tests keep the library free of errors. One would leave its definition rejected, and no user of it total.
fn check_module(signature: &mut Signature, module: &'static Module) {
    let settings = Settings { skip_rewrites: true, ..Settings::default() };
    for item in parse(module.text) {
        let (facts, _) = check_declaration(signature, module.text, &item.decl, settings);
        debug_assert!(facts.problems.iter().all(|it| it.severity != Severity::Error), "{} has an error", module.name);
    }
}

pub(crate) fn documentation(home: Home) -> Option<String> {
    home.module.comment_above(home.span.start as usize)
}
