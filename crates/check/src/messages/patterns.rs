//! Faults of patterns and left-hand sides.

use super::{Fault, Mismatch, Wording, count_of};
use crate::core::{ConId, Former, Mode, Value};
use crate::print::Show;
use sizewise_syntax::ast::Name;
use sizewise_syntax::{Problem, Span};

pub(crate) enum PatternError<'f> {
    TooMany {
        result: &'f Value,
    },
    Arity {
        constructor: ConId,
        given: usize,
    },
    SynonymArity {
        name: &'f str,
        parameters: usize,
    },
    NotAConstructor {
        name: &'f Name,
        in_clause: bool,
    },
    NotAPair {
        ty: &'f Value,
        exposed: &'f Value,
    },
    NothingHidden,
    /// `impossible` if the two can never be equal.
    Indices {
        has: &'f Value,
        wanted: &'f Value,
        why: Mismatch,
        impossible: bool,
    },
    UnforcedDot,
    UnforcedConstructor(ConId),
    WrongDot {
        solution: &'f Value,
        written: &'f Value,
        why: Mismatch,
    },
    NotAbsurd {
        ty: &'f Value,
        possible: &'f [ConId],
    },
    NoRightHandSide,
    AbsurdWithRightHandSide {
        absurd: Span,
    },
    Delayed,
    Successor(Misplaced),
    CoinductiveSizeNotDotted,
    DepthMayBeZero(&'f Value),
    /// A warning.
    HidesDefinition(&'f Name),
    /// A warning: an imported constructor that lacks its arguments is a variable, even at its own type.
    BareConstructor(&'f Name),
    /// A warning: at a unit type, any constant is read as its constructor.
    StandsForUnit {
        written: &'f Name,
        unit: ConId,
    },
    /// A warning.
    Unreachable,
}

/// Where a `$` pattern cannot stand.
pub(crate) enum Misplaced {
    Nested,
    NotOnVariable,
    Bounded,
    InFun,
    CaseOnCompound,
}

impl Fault for PatternError<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        let error = |code, message: &str| Problem::error(code, at, message);
        match self {
            PatternError::TooMany { result } => error(
                "pattern/too-many",
                &format!("This pattern is one too many: the result has type `{}`.", w.show(result)),
            )
            .help("Count the arguments, and check the parentheses."),
            PatternError::Arity { constructor, given } => w.pattern_arity(at, constructor, given),
            PatternError::SynonymArity { name, parameters } => error(
                "pattern/arity",
                &format!("The pattern synonym `{name}` takes {}.", count_of(parameters, "argument")),
            ),
            PatternError::NotAConstructor { name, in_clause } => {
                let help = format!(
                    "A pattern can apply only constructors and pattern synonyms. If the types force the argument to be \
                     this term, write `.({name} …)`."
                );
                let problem = error("pattern/not-a-constructor", &format!("`{name}` is not a constructor."));
                Problem { help: in_clause.then_some(help), ..problem }
            }
            PatternError::NotAPair { ty, exposed } => {
                let message = format!("This pattern is a pair, but the value has type `{}`.", w.show(ty));
                Problem { help: w.how_to_match(exposed), ..error("pattern/not-a-pair", &message) }
            }
            PatternError::NothingHidden => error("type/not-hidden", "There is no hidden argument here.")
                .help("`@` matches an argument that is declared in `{ }`."),
            PatternError::Indices { has, wanted, why, impossible } => {
                let (has, wanted) = (w.show(has), w.show(wanted));
                let message = format!("This pattern has the index `{has}` where its type has `{wanted}`.");
                let mut problem = error("pattern/indices", &message);
                problem.notes.extend(why.detail(&has, &wanted));
                problem.help(match impossible {
            true => "This case cannot occur, so leave the clause out.",
            false => {
                "A pattern variable is never solved. Write `_` or a dot pattern for the one that this match decides."
            }
                })
            }
            PatternError::UnforcedDot => {
                error("pattern/unforced-dot", "The other patterns do not decide this argument.")
                    .help("Bind a variable here instead of the dot pattern.")
            }
            PatternError::UnforcedConstructor(id) => {
                let message =
                    format!("Nothing shows that this argument has the constructor `{}`.", w.constructor_name(id));
                error("pattern/unforced-dot", &message)
                    .help("A dot says that the other patterns decide the argument. Remove it to match for real.")
            }
            PatternError::WrongDot { solution, written, why } => {
                let (solution, written) = (w.show(solution), w.show(written));
                let message = format!("The other patterns make this argument `{solution}`, not `{written}`.");
                let mut problem = error("pattern/wrong-dot", &message);
                problem.notes.extend(why.detail(&solution, &written));
                problem.help("Write that, or `_` to have it filled in.").fix(format!("Change to `.({solution})`"), at, format!(".({solution})"))
            }
            PatternError::NotAbsurd { ty, possible } => {
                let mut problem = error("pattern/not-absurd", &format!("`{}` is not evidently empty.", w.show(ty)));
                if !possible.is_empty() {
                    problem =
                        problem.note(format!("Its indices do not rule out {}.", w.list_constructors(possible, 6)));
                }
                problem.help("Match on its constructors, or first on the arguments that its indices depend on.")
            }
            PatternError::NoRightHandSide => error("pattern/right-hand-side", "This has no right-hand side.")
                .help("Give one; `?` will do for now. Only a clause with an absurd pattern `()` has none."),
            PatternError::AbsurdWithRightHandSide { absurd } => {
                error("pattern/right-hand-side", "A clause with an absurd pattern has no right-hand side.")
                    .related(absurd, "no value matches this")
                    .help("Remove the right-hand side.")
            }
            PatternError::Delayed => error(
                "pattern/delayed",
                "This pattern makes a choice inside a delayed value.",
            )
            .note("The value can be forced only once its depth is known, so the alternatives must be read as one `case` after another, which these cannot be.")
            .help("Bind the delayed value to a variable, and match that with a `case` of its own."),
            PatternError::Successor(place) => misplaced_successor(at, place),
            PatternError::CoinductiveSizeNotDotted => {
                error("pattern/coinductive-size", "The size of a coinductive constructor must be a dot pattern.")
                    .help("Write `_`, or `.i` where the type's depth is `$i`.")
            }
            PatternError::DepthMayBeZero(ty) => {
                let message = format!(
                    "A value of type `{}` may have depth 0, and then it has no constructor to match.",
                    w.show(ty)
                );
                error("pattern/coinductive-size", &message)
                    .help("Its depth must be a successor or `#`: match the size as `($ i)`.")
            }
            PatternError::HidesDefinition(name) => {
                let message =
                    format!("This pattern binds a new variable `{name}`, which hides the definition of that name.");
                Problem::warning("pattern/hides-definition", at, message).help("Give the variable another name.")
            }
            PatternError::BareConstructor(name) => {
                let message = format!("Without arguments, `{name}` is a new variable here, and matches everything.");
                Problem::warning("pattern/hides-definition", at, message)
                    .help(format!("To match the constructor, give its arguments: `({name} …)`. Or rename the variable."))
            }
            PatternError::StandsForUnit { written, unit } => {
                let (name, data) = (w.constructor_name(unit), w.data_name(w.nbe.signature.constructor(unit).data));
                let message = format!("`{written}` is no constructor of `{data}`, so here it matches anything.");
                Problem::warning("pattern/hides-definition", at, message).fix(format!("Change to `{name}`"), at, &*name)
            }
            PatternError::Unreachable => {
                Problem::warning("pattern/unreachable", at, "This is never used: no case is left that it could match.")
                    .help("Remove it, or move it up.")
            }
        }
    }
}

impl Wording<'_, '_> {
    fn pattern_arity(&mut self, at: Span, id: ConId, given: usize) -> Problem {
        let constructor = self.nbe.signature.constructor(id);
        let wanted = count_of(constructor.arguments.iter().filter(|it| it.mode != Mode::Hidden).count(), "argument");
        let message = format!("`{}` takes {wanted}, but this pattern gives it {given}.", constructor.name);
        Problem::error("pattern/arity", at, message)
            .note(format!("Its type is `{}`.", self.show_constructor_type(id)))
            .help(
                "A pattern gives all of a constructor's arguments, in parentheses, and none of its type's parameters.",
            )
    }

    fn how_to_match(&mut self, ty: &Value) -> Option<String> {
        if let Some((_, domain)) = ty.as_quantifier(Former::Function) {
            return Some(format!("Apply it to {} first, in a `case`.", self.describe_argument(domain)));
        }
        let first = *self.nbe.signature.data(ty.as_data()?.0).constructors.first()?;
        Some(format!("Match it with a constructor, such as `{}`.", self.constructor_name(first)))
    }
}

fn misplaced_successor(at: Span, place: Misplaced) -> Problem {
    let error = |reason| Problem::error("pattern/successor", at, format!("A `$` pattern {reason}."));
    let usual =
        "To say that a constructor decides the size, write `.($ i)`; to get a smaller size, use a bound `j < i`.";
    match place {
        Misplaced::Nested => error("must be a whole argument of a `cofun`").help(usual),
        Misplaced::NotOnVariable => error("has just one `$`, on a variable").help(usual),
        Misplaced::Bounded => error("needs an argument of type `Size`").help(usual),
        Misplaced::InFun => error("may stand only in a `cofun`").help(
            "To produce a stream, write `cofun` for `fun`. Where a constructor decides the size, write `.($ i)`.",
        ),
        Misplaced::CaseOnCompound => error("in a `case` needs a size variable to match on"),
    }
}
