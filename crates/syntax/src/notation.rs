//! What earlier declarations have changed in how a text is read.

use crate::ast::{Fixity, Name};
use foldhash::HashMap;
use sizewise_library::Module;

/// The operators and modules in scope, and whether `then` is a name. It starts empty, and text is then read as
/// MiniAgda reads it. Parsing adds to it.
#[derive(Clone, Default)]
pub struct Notation {
    /// In order, each with the offset from which it holds, which is 0 if an earlier text brought it.
    changes: Vec<(u32, Change)>,
    fixities: HashMap<Name, Fixity>,
    modules: Vec<&'static Module>,
    names_then: bool,
    /// Where the imports of the current text end.
    pub(crate) header_end: u32,
}

#[derive(Clone)]
enum Change {
    /// The symbol, and the fixity that it had before.
    Operator(Name, Option<Fixity>),
    Module,
    Then,
}

impl Notation {
    /// Keeps all that was learnt, for a text that goes on from the one just parsed.
    pub fn end_text(&mut self) {
        self.changes.clear();
        self.header_end = 0;
    }

    /// Forgets what the current text says from `offset` on.
    pub(crate) fn rewind(&mut self, offset: u32) {
        self.header_end = self.header_end.min(offset);
        while let Some((_, change)) = self.changes.pop_if(|(from, _)| *from > offset) {
            match change {
                Change::Operator(symbol, Some(earlier)) => drop(self.fixities.insert(symbol, earlier)),
                Change::Operator(symbol, None) => drop(self.fixities.remove(&symbol)),
                Change::Module => drop(self.modules.pop()),
                Change::Then => self.names_then = false,
            }
        }
    }

    pub(crate) fn has_operators(&self) -> bool {
        !self.fixities.is_empty()
    }

    pub(crate) fn fixity(&self, symbol: &str) -> Option<Fixity> {
        self.fixities.get(symbol).copied()
    }

    pub(crate) fn modules(&self) -> &[&'static Module] {
        &self.modules
    }

    /// Whether some declaration is named `then`.
    pub fn names_then(&self) -> bool {
        self.names_then
    }

    pub(crate) fn declare(&mut self, from: u32, symbol: Name, fixity: Fixity) {
        let earlier = self.fixities.insert(symbol.clone(), fixity);
        self.changes.push((from, Change::Operator(symbol, earlier)));
    }

    pub(crate) fn declare_then(&mut self, from: u32) {
        self.names_then = true;
        // The operators of the later text are known by now.
        self.changes.insert(self.changes.partition_point(|(earlier, _)| *earlier <= from), (from, Change::Then));
    }

    /// An operator that is declared already keeps its fixity, since a text's own hide imported ones.
    pub(crate) fn import(&mut self, from: u32, module: &'static Module) {
        let known = self.modules.len();
        module.gather(&mut self.modules);
        for module in self.modules.clone().drain(known..) {
            self.changes.push((from, Change::Module));
            for (symbol, fixity) in operators_of(module) {
                if self.fixity(symbol).is_none() {
                    self.declare(from, symbol.into(), fixity);
                }
            }
        }
    }
}

/// A module of the library gives each operator a line, with spaces between its words.
pub(crate) fn operators_of(module: &Module) -> impl Iterator<Item = (&'static str, Fixity)> + use<> {
    module.text.lines().filter(|line| line.starts_with("infix")).filter_map(|line| {
        let mut words = line.split_whitespace();
        let fixity = Fixity::written(words.next()?, words.next()?)?;
        Some((words.next()?, fixity))
    })
}
