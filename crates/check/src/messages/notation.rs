//! Faults with imports, operators and the other forms that plain MiniAgda lacks.

use super::mismatch::COMPARE;
use super::names::closest;
use super::{Fault, Wording, list_of};
use crate::core::{DefId, Entity, Global, Value};
use crate::print::{Show, excerpt};
use sizewise_library::MODULES;
use sizewise_syntax::ast::{self, CaseForm, Fixity};
use sizewise_syntax::{Problem, Span};

pub(crate) enum NotationError<'f> {
    UnknownModule(&'f str),
    /// At an imported name. If it `is_mismatched`, an argument fits none of the candidates.
    Ambiguous {
        candidates: &'f [DefId],
        is_mismatched: bool,
    },
    /// `+` or `*` is not declared, and so makes a size.
    ArithmeticOnData {
        symbol: &'static str,
        ty: &'f Value,
    },
    ProductOfSizes,
    /// A list literal is checked against this type.
    NoList(&'f Value),
    /// What an `if` tests has this type.
    NoCondition(&'f Value),
    /// An `if`, or a pattern after `let` or `\`, does not cover the value shown.
    Refutable {
        form: CaseForm,
        missed: &'f str,
    },
}

impl Fault for NotationError<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        match self {
            NotationError::UnknownModule(name) => {
                let names = || MODULES.iter().map(|module| module.name);
                let problem = Problem::error("scope/unknown-module", at, format!("There is no module `{name}`."))
                    .note(format!("The library has {}.", list_of(names())));
                match closest(name, names()) {
                    Some(near) => {
                        problem.help(format!("Did you mean `{near}`?")).fix(format!("Change to `{near}`"), at, near)
                    }
                    None => problem.help("Only modules of the library can be imported. `Prelude` has the usual types."),
                }
            }
            NotationError::Ambiguous { candidates, is_mismatched } => w.ambiguous(at, candidates, is_mismatched),
            NotationError::ArithmeticOnData { symbol, ty } => {
                let message =
                    format!("`{symbol}` is not declared, so it works on sizes only, and not on `{}`.", w.show(ty));
                let level = if symbol == "+" { 6 } else { 7 };
                Problem::error("type/mismatch", at, message).help(format!(
                    "Give it a meaning for your type, as in `infixl {level} {symbol} = name`, or use the numbers of `import Prelude`."
                ))
            }
            NotationError::ProductOfSizes => Problem::error("size/product", at, "Two sizes cannot be multiplied.")
                .help("All factors but one must be numerals, as in `2 * i`."),
            NotationError::NoList(ty) => {
                let message = format!("`{}` is a list, but `{}` is expected here.", excerpt(w.text(at)), w.show(ty));
                let is_stream = w.data_of(ty).is_some_and(|id| w.nbe.signature.constructor_named(id, "cons").is_some());
                Problem::error("type/mismatch", at, message).help(match is_stream {
                    true => "A literal needs a type with just `nil` and `cons`. A stream has no end, so write it with `::`.",
                    false => "Square brackets make a list, and parentheses group. A type of lists has just two constructors, like `nil` and `cons`.",
                })
            }
            NotationError::NoCondition(ty) => {
                let message = format!("`if` cannot test `{}`, which has type `{}`.", excerpt(w.text(at)), w.show(ty));
                let next = if w.is_number(ty) { COMPARE } else { "Take any other value apart with `case`." };
                Problem::error("type/mismatch", at, message)
                    .help(format!("A condition has a type with the constructors `true` and `false`. {next}"))
            }
            NotationError::Refutable { form: CaseForm::Conditional, missed } => {
                Problem::error("pattern/refutable", at, format!("This condition may also be `{missed}`."))
                    .help("`if` chooses between `true` and `false`. Use `case` for more.")
            }
            NotationError::Refutable { missed, .. } => {
                Problem::error("pattern/refutable", at, format!("This pattern may fail: it does not match `{missed}`."))
                    .help(
                        "A pattern after `let` or `\\` must match every value. Use `case`, with a branch for the rest.",
                    )
            }
        }
    }
}

impl Wording<'_, '_> {
    fn ambiguous(&mut self, at: Span, candidates: &[DefId], is_mismatched: bool) -> Problem {
        let name = self.text(at);
        let mut problem = match is_mismatched {
            true => Problem::error("type/mismatch", at, format!("No `{name}` takes these arguments.")),
            false => {
                Problem::error("inference/ambiguous-name", at, format!("The types do not say which `{name}` is meant."))
            }
        };
        let mut names = Vec::new();
        for &id in candidates {
            let module = self.nbe.signature.module_of(Entity::Def(id)).map_or("", |module| module.name);
            let (qualified, ty) = (format!("{module}.{}", self.def_name(id)), self.nbe.signature.def(id).ty.clone());
            problem = problem.note(format!("`{qualified} : {}`", self.show(&ty)));
            if !ast::is_operator(name) && !is_mismatched {
                problem = problem.fix(format!("Write `{qualified}`"), at, &qualified);
            }
            names.push(qualified);
        }
        match is_mismatched {
            true => problem.help("Check the order of the arguments, and their types."),
            false => {
                problem.help(format!("Name one of {}, or give the argument or the result a type.", list_of(names)))
            }
        }
    }

    /// What to say of an unknown name that is, or is near to, notation or a name of the library.
    pub(super) fn unknown_notation(&self, at: Span, name: &str) -> Option<Problem> {
        let unknown = |message: String| Problem::error("scope/unknown-name", at, message);
        let undefined = || unknown(format!("`{name}` is not defined."));
        if let Some(Global::Operator(operator)) = self.nbe.signature.declared(name).map(|it| &it.global) {
            let problem = unknown(format!("`{name}` stands for `{}`, which is not defined.", operator.target));
            return Some(problem.help("The name may be declared after the operator, but before the operator is used."));
        }
        if let Some((module, member)) = name.split_once('.').filter(|_| !ast::is_operator(name)) {
            let own = sizewise_library::module(module)?.names();
            let problem = unknown(format!("The module `{module}` has no `{member}`."));
            return Some(match sizewise_library::declaring(member).map(|it| format!("{}.{member}", it.name)) {
                Some(other) => problem.help(format!("Did you mean `{other}`?")),
                None => problem.help(format!("It has {}.", list_of(own))),
            });
        }
        match name {
            ast::LIST_NIL | ast::LIST_CONS => {
                let problem = unknown("There is no type of lists in scope.".to_owned());
                Some(problem.help("Put `import Prelude` first in the file, or declare one.").importing("Prelude"))
            }
            "if" | "then" | "else" => {
                Some(undefined().help("A conditional has all three parts: `if … then … else …`."))
            }
            "import" => Some(undefined().help("An `import` stands first in the file, before every declaration.")),
            _ if Fixity::is_keyword(name) => Some(
                undefined()
                    .help(format!("An operator is declared with a level, a symbol and a name: `{name} 6 <+> = plus`.")),
            ),
            _ => None,
        }
    }

    /// The module to import for a name that the text does not go on to declare.
    pub(super) fn module_offering(&self, name: &str) -> Option<&'static str> {
        let module = sizewise_library::offering(sizewise_library::declaring(name)?).name;
        let declares = |(at, _): (usize, &str)| {
            let is_whole = !self.source[at + name.len()..].starts_with(|c: char| c.is_alphanumeric());
            is_whole
                && ["fun", "let", "data", "record", "pattern"]
                    .iter()
                    .any(|it| self.source[..at].trim_end().ends_with(it))
        };
        (!self.nbe.signature.has_imported(module) && !self.source.match_indices(name).any(declares)).then_some(module)
    }
}
