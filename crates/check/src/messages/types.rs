//! Faults of typing: a term that does not have the form or the type that its place asks for.

use super::names::closest;
use super::{Fault, Mismatch, Wording, count_of, list_of};
use crate::core::{ConId, DataId, Former, Global, Kind, Term, Value};
use crate::nbe::identical;
use crate::print::{Show, ShowSizes, excerpt};
use sizewise_syntax::ast::Name;
use sizewise_syntax::{Problem, Span};

pub(crate) enum TypeError<'f> {
    Mismatch {
        found: &'f Value,
        expected: &'f Value,
        why: Mismatch,
    },
    /// `unfolded` is the expected type with its former showing; `binder` is a free name for its argument, if any.
    WrongForm {
        found: Form,
        expected: &'f Value,
        unfolded: &'f Value,
        binder: Option<Name>,
    },
    NotANumber {
        number: u64,
        expected: &'f Value,
    },
    NotAType {
        ty: &'f Value,
        exposed: &'f Value,
    },
    SurplusArgument {
        function: Span,
        ty: &'f Value,
    },
    /// A constructor that stands for a function, and takes fewer arguments than that.
    NotAFunction {
        ty: &'f Value,
    },
    FieldWithoutValue {
        field: Span,
    },
    /// `sign` is the `@`.
    HiddenArgument {
        function: Span,
        sign: Span,
    },
    HiddenBinder {
        goal: &'f Value,
        sign: Span,
    },
    ConstructorLacks {
        constructor: ConId,
        count: usize,
        next: &'f Value,
    },
    ConstructorProjected,
    ForeignConstructor {
        name: &'f Name,
        home: Option<DataId>,
        expected: &'f Value,
    },
    ConstructorParameters {
        constructor: ConId,
        ty: &'f Value,
        in_pattern: bool,
    },
    NoFields(&'f Value),
    NoSoleConstructor {
        data: DataId,
        ty: &'f Value,
    },
    NotAField(&'f Name),
    UnknownField {
        field: &'f Name,
        constructor: ConId,
        ty: &'f Value,
    },
    InfiniteLevel,
    CoSetDomain {
        depth: &'f Value,
    },
    LargeArgument {
        sort: &'f Value,
        data_sort: &'f Value,
    },
    UnexpectedSuccess,
}

pub(crate) enum Form {
    Function,
    Pair,
}

impl Fault for TypeError<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        let error = |code, message: &str| Problem::error(code, at, message);
        match self {
            TypeError::Mismatch { found, expected, why } => w.mismatch(at, found, expected, why),
            TypeError::WrongForm { found, expected, unfolded, binder } => {
                let (found, surplus) = match found {
                    Form::Pair if w.data_of(unfolded).is_some_and(|id| w.nbe.signature.list_shape(id).is_some()) => {
                        ("a pair", "A list stands in square brackets, as in `[a, b]`.")
                    }
                    Form::Pair => ("a pair", "Check the commas: they build pairs, and do not separate arguments."),
                    Form::Function => {
                        ("a function", "Count the lambda's variables. A hidden one is left out, or follows `@`.")
                    }
                };
                let message = format!("This is {found}, but `{}` is expected here.", w.show(expected));
                let mut problem = error("type/mismatch", &message);
                if !identical(expected, unfolded) {
                    problem = problem.note(format!("That type unfolds to `{}`.", w.show(unfolded)));
                }
                problem.help(
                    binder.map_or(surplus.to_owned(), |name| format!("Take its argument first: `\\ {name} -> …`.")),
                )
            }
            TypeError::NotANumber { number, expected } => error(
                "type/mismatch",
                &format!("`{number}` is a numeral, but `{}` is expected here.", w.show(expected)),
            )
            .help("A numeral is a size, or a number of a type with just a zero and a successor."),
            TypeError::NotAType { ty, exposed } => {
                let (text, shown) = (excerpt(w.text(at)), w.show(ty));
                if exposed.as_quantifier(Former::Function).is_some_and(|(_, it)| matches!(it.kind(), Kind::Sort(_))) {
                    return error("type/not-a-type", &format!("`{text}` is no type until it is given an argument."))
                        .note(format!("It has type `{shown}`."))
                        .help(format!("It still needs a type, as in `{text} A`."));
                }
                let message = format!("`{text}` has type `{shown}`, so it is no type itself.");
                let usual = "A value cannot stand for a type. That two values are equal is the type `Eq A a b`.";
                error("type/not-a-type", &message).help(w.still_needs(exposed).unwrap_or(usual.to_owned()))
            }
            TypeError::SurplusArgument { function, ty } => {
                let (function, ty) = (excerpt(w.text(function)), w.show(ty));
                w.not_a_function(at, format!("`{function}` has type `{ty}`, so it takes no further argument."))
            }
            TypeError::NotAFunction { ty } => {
                let (text, ty) = (excerpt(w.text(at)), w.show(ty));
                w.not_a_function(at, format!("A function is expected here, but `{text}` has type `{ty}`."))
            }
            TypeError::FieldWithoutValue { field } => {
                w.not_a_function(at, format!("`{}` needs the value to take the field from.", excerpt(w.text(field))))
            }
            TypeError::HiddenArgument { function, sign } => {
                error("type/not-hidden", &format!("`{}` takes no hidden argument here.", excerpt(w.text(function))))
                    .help("`@` gives an argument that is declared in `{ }`.")
                    .fix("Remove the `@`", sign, "")
            }
            TypeError::HiddenBinder { goal, sign } => {
                let message = format!("`{}` has no hidden argument here.", w.show(goal));
                error("type/not-hidden", &message).fix("Remove the `@`", sign, "")
            }
            TypeError::ConstructorLacks { constructor, count, next } => {
                let message = format!("`{}` lacks {}.", w.constructor_name(constructor), count_of(count, "argument"));
                error("type/constructor-arity", &message).help(format!("Next it takes {}.", w.describe_argument(next)))
            }
            TypeError::ConstructorProjected => {
                error("type/constructor-arity", "A constructor application cannot be taken apart in place.")
            }
            TypeError::ForeignConstructor { name, home, expected } => w.foreign_constructor(at, name, home, expected),
            TypeError::ConstructorParameters { constructor, ty, in_pattern } => {
                let message =
                    format!("`{}` does not build a value of type `{}`.", w.constructor_name(constructor), w.show(ty));
                let problem = error("type/constructor-parameters", &message)
                    .note(format!("Its type is `{}`.", w.show_constructor_type(constructor)));
                let help = "If the pattern is to decide the parameter, write `_` or a dot pattern for it.";
                if in_pattern { problem.help(help) } else { problem }
            }
            TypeError::NoFields(ty) => error("type/not-a-record", &format!("`{}` has no fields.", w.show(ty))),
            TypeError::NoSoleConstructor { data, ty } => w.no_sole_constructor(at, data, ty),
            TypeError::NotAField(name) => error("type/unknown-field", &format!("`{name}` is not a field."))
                .help("List it after `fields`, at the end of its type's declaration."),
            TypeError::UnknownField { field, constructor, ty } => {
                let problem = error("type/unknown-field", &format!("`{}` has no field `{field}`.", w.show(ty)));
                let arguments = &w.nbe.signature.constructor(constructor).arguments;
                let fields = list_of(arguments.iter().filter(|it| !it.mode.is_erased()).map(|it| &it.name));
                if fields.is_empty() { problem } else { problem.help(format!("It has {fields}.")) }
            }
            TypeError::InfiniteLevel => {
                error("type/universe", "`#` is not a universe level.").help("Use a numeral or a size variable.")
            }
            TypeError::CoSetDomain { depth } => {
                error("type/universe", &format!("A type in `CoSet {}` cannot be a domain.", w.show_size(depth)))
                    .note("A type that is known only up to some depth could occur in itself negatively.")
            }
            TypeError::LargeArgument { sort, data_sort } => {
                let (found, wanted) = (w.describe_universe(sort), w.show(data_sort));
                error(
                    "type/universe",
                    &format!("This argument has a type {found}, too large for a data type in `{wanted}`."),
                )
                .help("Erase the argument with `[ ]`, or put the data type into a larger universe.")
            }
            TypeError::UnexpectedSuccess => error("type/unexpected-success", "This is marked `fail`, but it checks.")
                .help("Remove `fail`, or make it `check`."),
        }
    }
}

impl Wording<'_, '_> {
    /// For a function type: the argument that it waits for.
    pub(super) fn still_needs(&mut self, ty: &Value) -> Option<String> {
        let (_, domain) = ty.as_quantifier(Former::Function)?;
        if self.nbe.is_blocked(domain) {
            return Some("It still needs an argument.".to_owned());
        }
        let which = if domain.is_size_type() { ": a variable, or `#` for any size" } else { "" };
        Some(format!("It still needs {}{which}.", self.describe_argument(domain)))
    }

    fn not_a_function(&self, at: Span, message: String) -> Problem {
        Problem::error("type/not-a-function", at, message).help(match self.nbe.signature.history.hidden_binders {
            true => {
                "Count the arguments, and check the parentheses. A hidden argument is left out, or written after `@`."
            }
            false => "Count the arguments, and check the parentheses.",
        })
    }

    fn foreign_constructor(&mut self, at: Span, name: &str, home: Option<DataId>, expected: &Value) -> Problem {
        let home = home.map_or(String::new(), |data| format!(" of `{}`", self.data_name(data)));
        let message = format!("`{name}` is a constructor{home}, but `{}` is expected here.", self.show(expected));
        let problem = Problem::error("type/foreign-constructor", at, message);
        let Some(data) = expected.as_data().map(|(id, _)| self.nbe.signature.data(id)) else {
            return problem.help(match expected.as_quantifier(Former::Pair) {
                Some(_) => "That is a type of pairs. A pair is written `a, b`, also in a pattern.",
                None => "That type has no constructors. Check the order of the arguments, and the signature.",
            });
        };
        let problem = match data.constructors.len() {
            0 => problem.note(format!("`{}` has no constructors.", data.name)),
            _ => problem.help(format!("`{}` has {}.", data.name, self.list_constructors(&data.constructors, 12))),
        };
        match closest(name, data.constructors.iter().map(|&id| &*self.nbe.signature.constructor(id).name)) {
            Some(near) => problem.fix(format!("Change to `{near}`"), at, near),
            None => problem,
        }
    }

    fn no_sole_constructor(&mut self, at: Span, data: DataId, ty: &Value) -> Problem {
        let field = self.text(at);
        if let Some(&Global::Field(home)) = self.nbe.signature.lookup(field).map(|it| &it.global)
            && home != data
        {
            let (home, ty) = (self.show_term(&Term::Data(home)), self.show(ty));
            let message = format!("`{field}` is a field of `{home}`, but this value has type `{ty}`.");
            return Problem::error("type/not-a-record", at, message).help("Take the value apart with `case`.");
        }
        let signature = &self.nbe.signature;
        let declared = signature.data(data);
        let (reason, help) = match declared.constructors.iter().any(|&id| signature.constructor(id).destructible) {
            true if declared.sized => ("its size may be 0", "The size must be a successor or `#`, as in `$i`."),
            true => ("its indices do not show which constructor it has", "Use `case`, or give it indices that do."),
            false => (
                "it has no constructor with fields",
                "Fields need a constructor that no other overlaps, with all arguments named and none erased. Use `case`.",
            ),
        };
        let message = format!("`{}` cannot be used as a record: {reason}.", self.show(ty));
        Problem::error("type/not-a-record", at, message).help(help)
    }
}
