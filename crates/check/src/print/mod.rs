//! Showing terms, values and sizes in the user's own names. Printing only reads: it decides and records nothing.

mod constructors;
mod operators;
mod sized_types;
mod sizes;
mod terms;

pub(crate) use sizes::ShowSizes;
pub(crate) use terms::{Notation, Precedence};

use crate::core::{ConId, Former, Head, Spine, Term, Value};
use crate::nbe::{Evaluator, Layer, Quoting};
use terms::Printer;

/// Steps for reading one value back. Past them it shows as `?`.
const EFFORT: u64 = 20_000;

/// Printing for messages, in the current context.
pub(crate) trait Show<'s>: Layer<'s> {
    fn show(&mut self, value: &Value) -> String {
        self.show_at(value, Precedence::Tuple)
    }

    fn show_at(&mut self, value: &Value, precedence: Precedence) -> String {
        let nbe = self.nbe();
        let mut how = Quoting::at(nbe.context.level()).for_display();
        let term = nbe.within_allowance(EFFORT, |nbe| nbe.quote_with(value, &mut how)).unwrap_or(Term::Missing);
        nbe.show_term_at(&term, precedence)
    }

    fn show_term(&mut self, term: &Term) -> String {
        self.show_term_at(term, Precedence::Tuple)
    }

    fn show_term_at(&mut self, term: &Term, precedence: Precedence) -> String {
        let nbe = self.nbe();
        Printer::new(&nbe.signature, &nbe.context, Notation::Brief).finish(term, precedence).0
    }

    fn show_constructor_type(&mut self, id: ConId) -> String {
        self.nbe().scoped(|nbe| {
            if let Some(ty) = type_in_layer(nbe, id) {
                return nbe.show(&ty);
            }
            let constructor = nbe.signature.constructor(id).clone();
            let mut declared = nbe.signature.data(constructor.data).ty.clone();
            for _ in &constructor.parameter_variables {
                declared = nbe.open(&declared).1;
            }
            nbe.show_term(&constructor.ty)
        })
    }
}

impl<'s, L: Layer<'s>> Show<'s> for L {}

/// The type of a layer's constructor where the layer stands for its sized type at `#`. It leaves variables behind.
fn type_in_layer(nbe: &mut Evaluator, id: ConId) -> Option<Value> {
    let def = nbe.signature.sizing.def_with_layer(nbe.signature.constructor(id).data)?;
    let (mut sized, mut ty) = (Value::neutral(Head::Def(def), Spine::new()), nbe.signature.def(def).ty.clone());
    while let Some((binder, domain)) = ty.clone().as_quantifier(Former::Function) {
        let argument = if domain.is_size_type() { Value::infinity() } else { nbe.fresh(&binder.name, domain) };
        (sized, ty) = (nbe.apply(&sized, binder.mode(), argument.clone()), nbe.instantiate(&ty, argument));
    }
    let mut layer = nbe.whnf(&sized);
    if layer.as_quantifier(Former::Function).is_some() {
        layer = nbe.instantiate(&layer, Value::infinity());
    }
    nbe.constructor_type(id, layer.as_data()?.1).ok()
}

/// A term of the current context in plain MiniAgda, in a text of which so many bytes are written already.
pub(crate) fn plain(nbe: &Evaluator, term: &Term, precedence: Precedence, written: usize, keeps_names: bool) -> String {
    let mut printer = Printer::new(&nbe.signature, &nbe.context, Notation::Plain);
    printer.renames_variables = !keeps_names;
    printer.spells_numerals = written < constructors::SPELT_BYTES;
    printer.finish(term, precedence).0
}

/// A term of the current context with all its sizes, those too that a program may leave out.
pub(crate) fn with_sizes(nbe: &Evaluator, term: &Term, precedence: Precedence) -> String {
    Printer::new(&nbe.signature, &nbe.context, Notation::Sized).finish(term, precedence).0
}

/// The term as it could be written here, or else `_`.
pub(crate) fn writable(nbe: &Evaluator, term: &Term) -> String {
    let (text, faithful) = Printer::new(&nbe.signature, &nbe.context, Notation::Sized).finish(term, Precedence::Atom);
    if faithful { text } else { "_".to_owned() }
}

/// Source text on one line, cut short if it is long.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let mut words = text.split_whitespace().flat_map(|word| word.chars().chain([' ']));
    let line: String = words.by_ref().take(LONGEST).collect();
    format!("{}{}", line.trim_end(), if words.next().is_some() { " …" } else { "" })
}
