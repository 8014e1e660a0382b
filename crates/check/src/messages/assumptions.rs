//! Steps that are let through unproved. Each is a warning, and keeps its definition from being total.

use super::{Fault, Gaps, Wording, list_of};
use crate::core::{AssumptionKind, ConId, DataId, DefId, Kind, Lattice, Polarity, Sort, Value};
use crate::facts::Scope;
use crate::nbe::without_guards;
use crate::print::{Show, ShowSizes};
use crate::termination::RecordedCall;
use sizewise_sizes::Size;
use sizewise_syntax::ast::Name;
use sizewise_syntax::{Problem, Span};

/// A fault that is assumed away.
pub(crate) enum Assumed<'f> {
    Hole(&'f Scope),
    /// `clause` is one that would define it, and `braces` is the empty body.
    Postulate {
        name: &'f Name,
        clause: &'f str,
        braces: Span,
    },
    MissingCases(Gaps<'f>),
    MissingFields(&'f [Name]),
    TrustMe,
    Impredicative,
    LimitStep(LimitStep<'f>),
    Rule(UnprovedRule<'f>),
}

/// A step through `#`, or another limit, that continuity does not justify.
pub(crate) enum LimitStep<'f> {
    Below {
        lower: &'f Size,
        upper: &'f Size,
        quantifier: Option<&'f Value>,
    },
    Universe {
        level: &'f Value,
    },
    SuccessorPattern {
        goal: &'f Value,
    },
    SuccessorUnified,
    Descent(&'f RecordedCall),
    /// A sized type may not be stationary at `#`, through this constructor.
    NotClosed(ConId),
}

/// A rule of MiniAgda's that can prove false; docs/totality.md says how.
pub(crate) enum UnprovedRule<'f> {
    BelowUnit {
        found: &'f Value,
        unit: &'f Value,
    },
    EqualAcrossTypes(&'f Value, &'f Value),
    EqualBySingleton,
    /// An equation is used at this type, which may be smaller than its own.
    Narrowing(&'f Value),
    PartAfterErased,
    DoubtfulCase,
    UnconfirmedConstructor,
    DotFromErased,
    Injective {
        data: DataId,
        domain: &'f Value,
    },
    SizeInPair,
    SizeInConstructor,
    SingletonInBlock,
    GrowingCoSet,
    ArgumentsNotShown,
    SignedIndex {
        data: DataId,
        position: usize,
        polarity: Polarity,
    },
    IndexTypeVaries(DataId),
    /// At a clause for a whole value; `field` is an earlier clause for a field that others depend on.
    MixedFields {
        field: Span,
    },
    /// A function in a type that would not descend as a call.
    MentionInType(DefId),
    BuiltInOwnType {
        data: DataId,
        function: DefId,
    },
}

impl Assumed<'_> {
    pub fn kind(&self) -> AssumptionKind {
        match self {
            Assumed::Hole(_) => AssumptionKind::Hole,
            Assumed::Postulate { .. } => AssumptionKind::Postulate,
            Assumed::MissingCases(_) | Assumed::MissingFields(_) => AssumptionKind::MissingCase,
            Assumed::TrustMe => AssumptionKind::TrustMe,
            Assumed::Impredicative => AssumptionKind::Impredicative,
            Assumed::LimitStep(_) => AssumptionKind::LimitStep,
            Assumed::Rule(_) => AssumptionKind::UnprovedRule,
        }
    }
}

impl<'f> From<LimitStep<'f>> for Assumed<'f> {
    fn from(step: LimitStep<'f>) -> Assumed<'f> {
        Assumed::LimitStep(step)
    }
}

impl<'f> From<UnprovedRule<'f>> for Assumed<'f> {
    fn from(rule: UnprovedRule<'f>) -> Assumed<'f> {
        Assumed::Rule(rule)
    }
}

impl Fault for Assumed<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        let code = self.kind().code();
        let warning = |message: &str| Problem::warning(code, at, message);
        match self {
            Assumed::Hole(scope) => hole(at, scope, w),
            Assumed::Postulate { name, clause, braces } => {
                warning(&format!("`{name}` has no clauses, so it is a postulate."))
                    .help("Define it, or accept that what uses it is not called total.")
                    .fix("Add a clause", braces, format!("{{ {clause} }}"))
            }
            Assumed::MissingCases(gaps) => gaps.word(at, w),
            Assumed::MissingFields(fields) => {
                warning(&format!("This record lacks {}.", list_of(fields))).help("Give every field a value.")
            }
            Assumed::TrustMe => warning("`trustme` lets errors through, so this is not called total."),
            Assumed::Impredicative => {
                warning("`impredicative` switches a universe check off, so this is not called total.")
            }
            Assumed::LimitStep(step) => step.word(at, w),
            Assumed::Rule(rule) => rule.word(at, w),
        }
    }
}

fn hole(at: Span, scope: &Scope, w: &mut Wording) -> Problem {
    let message = scope
        .goal
        .as_ref()
        .map_or("This hole has no known type.".to_owned(), |goal| format!("This hole needs a term of type `{goal}`."));
    let variables: Vec<_> = scope.variables.iter().map(|it| format!("`{} : {}`", it.name, it.type_text)).collect();
    let mut problem = Problem::warning(AssumptionKind::Hole.code(), at, message);
    problem.notes.extend((!variables.is_empty()).then(|| format!("Variables: {}.", variables.join(", "))));
    problem.notes.extend((!scope.hypotheses.is_empty()).then(|| w.hypotheses_note()));
    problem
}

impl Fault for LimitStep<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        let warning = |message: &str| Problem::warning(AssumptionKind::LimitStep.code(), at, message);
        let use_a_bound = "Bind the smaller size with a bound, as in `(j < i)`; that needs no continuity.";
        match self {
            LimitStep::Below { lower, upper, quantifier } => {
                let (step, lower) = (w.show_inequality(lower, true, upper), w.show_normal_size(lower));
                let mut problem = warning(&format!("This uses `{step}`, which is false when `{lower}` is `#`."));
                problem.notes.extend(quantifier.map(|it| w.discontinuity(it)));
                problem.help("Declare the size as `[i < #]`, so that it is never `#`.")
            }
            LimitStep::Universe { level } => {
                let universe = w.show(&Value::new(Kind::Sort(Sort::Set(level.clone()))));
                warning(&format!("This puts a universe inside `{universe}`, which fails when that level is `#`."))
                    .help("Declare the level as `(i < #)`, so that it is never `#`.")
            }
            LimitStep::SuccessorPattern { goal } => {
                let ty = w.show(&without_guards(goal.clone()));
                warning(&format!("This treats only successor sizes, which is not known to cover `{ty}` at 0 and at limits."))
                    .help(use_a_bound)
            }
            LimitStep::SuccessorUnified => warning(
                "This takes a size to be a successor, but the other arguments or the result may not allow that at a limit.",
            )
            .help(use_a_bound),
            LimitStep::Descent(call) => {
                let mut problem = warning(
                    "This call descends only if `#` counts as smaller than itself, or a part of an infinite value as \
                     smaller than the whole.",
                );
    problem.notes.extend(call.decreases.first().map(|(.., text)| format!("It relies on `{text}`.")));
    problem.help("Descend on a size that is bound strictly below another, as in `(j < i)`.")
            }
            LimitStep::NotClosed(id) => {
                let (data, name) = (w.data_name(w.nbe.signature.constructor(id).data), w.constructor_name(id));
                warning(&format!(
                    "`{data}` may not have reached its limit at `#`: an argument of `{name}` is not continuous in the size."
                ))
                .help("Use plain `data` with a bounded quantifier, as in `c [j < i] (x : D j)`.")
            }
        }
    }
}

impl Fault for UnprovedRule<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        let warning = |message: &str| Problem::warning(AssumptionKind::UnprovedRule.code(), at, message);
        let stores_size = "This stores a size in a value, and there are too many sizes for that.";
        match self {
            UnprovedRule::BelowUnit { found, unit } => warning(&format!(
                "This uses a value of type `{}` as the one value of `{}`.",
                w.show(found),
                w.show(unit)
            ))
            .help("Write the constructor of the unit type instead."),
            UnprovedRule::EqualAcrossTypes(a, b) => warning(&format!(
                "This takes a value of type `{}` to be equal to one of type `{}`.",
                w.show(a),
                w.show(b)
            ))
            .help("Make the argument that decides the type relevant: `( )` in place of `[ ]`."),
            UnprovedRule::EqualBySingleton => {
                warning("These functions are equal only by a singleton type, which says nothing beyond their domain.")
                    .help("State the equation for their results instead.")
            }
            UnprovedRule::Narrowing(own) => {
                let own = w.show(own);
                warning(&format!(
                    "This replaces a value of type `{own}` by one that may equal it only at a larger type."
                ))
                .help("Give the value and the equation the same type.")
            }
            UnprovedRule::PartAfterErased => {
                warning("This takes equal values to have equal parts, where a part's type depends on an erased one.")
                    .help("Make the erased part a parameter of the type.")
            }
            UnprovedRule::DoubtfulCase => {
                warning("A `case` replaces a value here by one that may not equal it at its own type.")
                    .help("Match on a variable or a call, at the type where the result is needed.")
            }
            UnprovedRule::UnconfirmedConstructor => {
                warning("A later pattern relies on this constructor before anything has confirmed it.")
                    .help("Remove the dot to match for real.")
            }
            UnprovedRule::DotFromErased => {
                warning("This dot pattern is solved from an erased argument, in which equal values may differ.")
                    .help("Bind a variable here instead.")
            }
            UnprovedRule::Injective { data, domain } => {
                let (name, domain) = (w.data_name(data), w.show(domain));
                warning(&format!("This takes `{name}` to be injective in an argument of type `{domain}`."))
                    .help("Index the family by a data type of codes, not by types.")
            }
            UnprovedRule::SizeInPair => warning(stores_size).help("Erase it with `[ ]`."),
            UnprovedRule::SizeInConstructor => warning(stores_size).help("Erase the argument with `[ ]`."),
            UnprovedRule::SingletonInBlock => warning(
                "Through this singleton a type of the block can occur where the positivity check does not see it.",
            )
            .help("Use the type itself in the constructors."),
            UnprovedRule::GrowingCoSet => {
                warning("This takes `CoSet` to grow with its depth, but it shrinks.").help("Declare the size as `-`.")
            }
            UnprovedRule::ArgumentsNotShown => {
                warning("The type does not show all the arguments of this value's constructor.")
                    .help("Apply the constructor instead.")
            }
            UnprovedRule::SignedIndex { data, position, polarity } => {
                let (number, name, sign) = (position + 1, w.data_name(data), polarity.symbol());
                warning(&format!(
                    "Argument {number} of `{name}` has polarity `{sign}`, which this constructor is not known to respect."
                ))
                .help("Remove the polarity, or let the constructor have a variable of its own there.")
            }
            UnprovedRule::MixedFields { field } => {
                warning("This gives a whole value, but an earlier clause replaces a field on which its others depend.")
                    .related(field, "the field is given here")
                    .help("Give each field by a clause of its own.")
            }
            UnprovedRule::MentionInType(function) => {
                let name = w.def_name(function);
                warning(&format!("This type relies on `{name}` at arguments that are not known to be smaller."))
                    .note("A function in a type counts as a call, since its value can be taken out of the type.")
                    .help("Mention it only at smaller arguments, or define it before this.")
            }
            UnprovedRule::BuiltInOwnType { data, function } => {
                let (data, function) = (w.data_name(data), w.def_name(function));
                warning(&format!(
                    "The constructors of `{data}` rely on `{function}`, which builds a value of `{data}`."
                ))
                .help("Let the functions in a constructor's type only take its values apart.")
            }
            UnprovedRule::IndexTypeVaries(data) => {
                let name = w.data_name(data);
                warning(&format!(
                    "The type of an index of `{name}` does not vary as the sign of an earlier argument says."
                ))
                .help("Remove the polarity of the argument that the type depends on.")
            }
        }
    }
}
