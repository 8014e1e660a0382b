//! Showing terms, values and sizes in the user's own names.

mod constructors;
mod naming;
mod sizes;
mod terms;

pub(crate) use naming::{Names, Naming, name_hash};
pub(crate) use terms::{Notation, Precedence};

use crate::checker::Checker;
use crate::core::{ConId, Term, Value};
use crate::nbe::Quoting;
use terms::Printer;

/// Steps for reading one value back. Past them it shows as `?`.
const EFFORT: u64 = 20_000;

impl Checker<'_> {
    pub fn show(&mut self, value: &Value) -> String {
        self.show_at(value, Precedence::Tuple)
    }

    pub fn show_at(&mut self, value: &Value, precedence: Precedence) -> String {
        let mut how = Quoting::at(self.context.level()).for_display();
        let term = self.within_allowance(EFFORT, |this| this.quote_with(value, &mut how)).unwrap_or(Term::Missing);
        self.print(&term, Notation::Brief, precedence)
    }

    pub fn show_term(&mut self, term: &Term) -> String {
        self.print(term, Notation::Brief, Precedence::Tuple)
    }

    /// A term of the current context. The plain notation serves rewrites alone, so without them it gives nothing.
    pub fn print(&self, term: &Term, notation: Notation, precedence: Precedence) -> String {
        if notation == Notation::Plain && self.facts.skips_rewrites {
            return String::new();
        }
        let mut printer = Printer::new(&self.signature, &self.context, notation);
        printer.spells_numerals = notation == Notation::Plain && self.facts.rewritten_bytes < constructors::SPELT_BYTES;
        printer.finish(term, precedence).0
    }

    /// The term as it could be written here, or else `_`.
    pub fn print_to_write(&self, term: &Term) -> String {
        let (text, faithful) =
            Printer::new(&self.signature, &self.context, Notation::Brief).finish(term, Precedence::Atom);
        if faithful { text } else { "_".to_owned() }
    }

    pub fn show_constructor_type(&mut self, id: ConId) -> String {
        let constructor = self.signature.constructor(id).clone();
        self.scoped(|this| {
            let mut declared = this.signature.data(constructor.data).ty.clone();
            for _ in &constructor.parameter_variables {
                declared = this.open(&declared).1;
            }
            this.show_term(&constructor.ty)
        })
    }
}

/// Joins names as prose: "`a`, `b` and `c`".
#[cold]
pub(crate) fn list_of<T: AsRef<str>>(items: impl IntoIterator<Item = T>) -> String {
    let mut items: Vec<_> = items.into_iter().map(|item| format!("`{}`", item.as_ref())).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// "1 argument", "2 arguments".
#[cold]
pub(crate) fn count_of(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Source text on one line, cut short if it is long.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut words = text.split_whitespace().flat_map(|word| word.chars().chain([' ']));
    let line: String = words.by_ref().take(LONGEST).collect();
    format!("{}{}", line.trim_end(), if words.next().is_some() { " …" } else { "" })
}
