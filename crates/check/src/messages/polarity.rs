//! Faults of polarity, erasure and positivity.

use super::{Fault, Wording, related_to};
use crate::core::{ConId, DataId, Lattice, Level, Origin, Polarity};
use crate::surface::names_in;
use crate::termination::{Member, NotPositive};
use sizewise_syntax::{Problem, Span};

pub(crate) enum PolarityError<'f> {
    /// The variable's declaration does not allow this occurrence.
    Occurrence {
        variable: Level,
        occurrence: Polarity,
    },
    ErasedMatch {
        constructor: ConId,
        rivals: &'f [ConId],
        origin: Option<Origin>,
    },
    SignedMatch {
        constructor: ConId,
        polarity: Polarity,
        origin: Option<Origin>,
    },
    /// At the binder, with its parentheses.
    SizeField,
    NotPositive(DataId, NotPositive),
}

impl Fault for PolarityError<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        match self {
            PolarityError::Occurrence { variable, .. }
                if w.nbe.context.local(variable).polarity == Polarity::Erased =>
            {
                w.erased_use(at, variable)
            }
            PolarityError::Occurrence { variable, occurrence } => w.violation(at, variable, occurrence),
            PolarityError::ErasedMatch { constructor, rivals, origin } => {
                let name = w.constructor_name(constructor);
                let message = match w.list_constructors(rivals, 6) {
                    none if none.is_empty() => {
                        format!("This argument is erased, and only a dotted constructor says that it is `{name}`.")
                    }
                    rivals => format!("This argument is erased, so nothing can tell `{name}` from {rivals}."),
                };
                related_to(Problem::error("polarity/erased-match", at, message), w.place_of(origin), "declared here")
                    .help("Keep the argument at run time: write `( )` in place of `[ ]`.")
            }
            PolarityError::SignedMatch { constructor, polarity, origin } => {
                let (sign, name) = (polarity.symbol(), w.constructor_name(constructor));
                let message =
                    format!("This argument has polarity `{sign}`, so it may not be matched against `{name}`.");
                related_to(Problem::error("polarity/erased-match", at, message), w.place_of(origin), "declared here")
                    .help("Give the argument the polarity `*`.")
            }
            PolarityError::SizeField => {
                let brackets = format!("[{}]", w.text(Span::new(at.start + 1, at.end - 1)));
                Problem::error("polarity/erased", at, "A size is erased, so it cannot be a field.")
                    .help("Write it in `[ ]`.")
                    .fix(format!("Change to `{brackets}`"), at, brackets)
            }
            PolarityError::NotPositive(id, found) => w.not_positive(at, id, &found),
        }
    }
}

impl Wording<'_, '_> {
    fn erased_use(&self, at: Span, variable: Level) -> Problem {
        let local = self.nbe.context.local(variable);
        let annotation = self.place_of(local.origin);
        let message = format!("`{}` is erased, but its value is needed here.", local.name);
        let mut problem =
            related_to(Problem::error("polarity/erased", at, message), annotation.or(local.span), "erased here");
        if annotation.is_some_and(|it| !self.text(it).starts_with(['[', '{', '.'])) {
            problem =
                problem.note("Sizes, types and indices that the result cannot depend on are erased even in `( )`.");
        }
        let binder = annotation.map(|it| self.text(it)).filter(|it| it.contains(':') && it.starts_with('['));
        if let Some(binder) = binder.filter(|it| names_in(it).all(|name| *name != *local.name)) {
            problem =
                problem.note(format!("`{}` stands for the argument `{binder}`, which is not left out.", local.name));
        }
        problem.help("An erased variable may stand only in annotations and in erased arguments.")
    }

    fn violation(&self, at: Span, variable: Level, occurrence: Polarity) -> Problem {
        let local = self.nbe.context.local(variable);
        let (name, declared, sign) = (&local.name, adjective(local.polarity), occurrence.symbol());
        let message = format!("`{name}` is declared {declared}, but here it occurs {}.", adverb(occurrence));
        let problem = Problem::error("polarity/violation", at, message);
        let unmarked = self.place_of(local.origin).filter(|it| self.text(*it).starts_with('('));
        if let Some(binder) = unmarked {
            let marked = format!("{sign}{}", self.text(binder));
            let message = format!("`{name}` has no polarity, so it cannot occur {}.", adverb(occurrence));
            return Problem { message, ..problem }
                .related(binder, "bound here")
                .help(format!("Allow that with `{sign}`: `{marked}`."))
                .fix(format!("Write `{marked}`"), Span::point(binder.start), sign);
        }
        let Some(annotation) = self.place_of(local.origin) else {
            return problem.help(format!("Declare it as `{sign}`."));
        };
        let both = if sign == "*" { "" } else { ", or as `*` if it occurs in both ways" };
        let problem = problem
            .related(annotation, format!("declared {declared} here"))
            .help(format!("Declare it as `{sign}`{both}."));
        match self.text(annotation) {
            "+" | "++" | "-" | "^" => problem.fix(format!("Declare `{name}` as `{sign}`"), annotation, sign),
            _ => problem,
        }
    }

    fn not_positive(&self, at: Span, id: DataId, NotPositive { blamed, closing }: &NotPositive) -> Problem {
        let own = self.data_name(id);
        let culprit = match blamed.to {
            Member::Data(other) if other == id => "it".to_owned(),
            Member::Data(other) => format!("`{}`", self.data_name(other)),
            Member::Def(other) => format!("`{}`", self.def_name(other)),
        };
        let message = format!("`{own}` is not strictly positive: here {culprit} occurs {}.", adverb(blamed.polarity));
        let problem = Problem::error("polarity/not-positive", at, message);
        related_to(problem, *closing, &format!("which leads back to `{own}` here")).help(match blamed.polarity {
            Polarity::Negative => {
                "A type may not occur left of an arrow in its own constructors; a loop could be written with it."
            }
            _ => "Declare the parameter that it is passed to as `++`.",
        })
    }
}

fn adjective(polarity: Polarity) -> &'static str {
    match polarity {
        Polarity::Positive => "positive (`+`)",
        Polarity::StrictlyPositive => "strictly positive (`++`)",
        Polarity::Negative => "negative (`-`)",
        _ => "parametric (`^`)",
    }
}

fn adverb(polarity: Polarity) -> &'static str {
    match polarity {
        Polarity::Positive => "positively but not strictly",
        Polarity::StrictlyPositive => "positively",
        Polarity::Negative => "negatively",
        Polarity::Parametric => "in an argument that has no sign (`^`)",
        _ => "in an argument that may be inspected (`*`)",
    }
}
