//! Faults of the types whose size is left out, and of recursion under inferred signatures.

use super::{Fault, Wording};
use sizewise_syntax::ast::Name;
use sizewise_syntax::{Problem, Span};

pub(crate) enum SizingError<'f> {
    /// At the word `sized`.
    NotRecursive(&'f Name),
    NotPositive(&'f Name),
    BesideCodata,
    OwnSize(&'f Name),
    /// No inferred bound lets the call descend.
    LostBound {
        /// What the check of descent has said, with the other calls of the cycle as its related places.
        found: Problem,
        callee: &'f Name,
        is_cycle: bool,
        /// The callee's result is coinductive.
        produces: bool,
        culprits: &'f [Culprit],
    },
}

/// A helper through which a size grows on its way to a call.
pub(crate) struct Culprit {
    pub name: Name,
    /// The rest of a sentence that starts with its name.
    pub loss: String,
    pub used: Span,
    /// Its clause that loses the bound.
    pub clause: Option<Span>,
}

impl Fault for SizingError<'_> {
    fn word(self, at: Span, w: &mut Wording) -> Problem {
        match self {
            SizingError::NotRecursive(name) => {
                let rest = w.source.get(at.end as usize..).unwrap_or("");
                let with_space = Span::new(at.start, at.end + (rest.len() - rest.trim_start_matches(' ').len()) as u32);
                Problem::error("data/sized", at, format!("`{name}` is not recursive, so it has no size."))
                    .help("A size counts how often a type holds itself. The types that this one holds keep their own.")
                    .fix("Remove `sized`", with_space, "")
            }
            SizingError::NotPositive(name) => Problem::error(
                "polarity/not-positive",
                at,
                format!("`{name}` does not occur strictly positively here."),
            )
            .help("A type may hold itself only right of every arrow, and in parameters that are marked `++`."),
            SizingError::OwnSize(name) => {
                Problem::error("data/sized", at, format!("`{name}` takes no size inside its own declaration."))
                    .help("Leave it out. To choose the sizes yourself, use a plain `data` type with a size parameter.")
            }
            SizingError::BesideCodata => {
                let message = "This cannot share a `mutual` block with a coinductive type whose size is left out.";
                Problem::error("data/sized", at, message)
                    .help("Move it after the block, which may hold only types with no size index.")
            }
            SizingError::LostBound { found, callee, is_cycle, produces, culprits } => {
                lost_bound(found, callee, is_cycle, produces, culprits)
            }
        }
    }
}

fn lost_bound(mut problem: Problem, callee: &str, is_cycle: bool, produces: bool, culprits: &[Culprit]) -> Problem {
    let sentence = |it: &Culprit| format!("`{}` {}", it.name, it.loss);
    let losses = culprits.iter().map(sentence).collect::<Vec<_>>().join(", and ");
    let found = std::mem::take(&mut problem.message);
    problem.notes = Vec::from_iter((is_cycle && (produces || !culprits.is_empty())).then(|| found.clone()));
    problem.message = match (produces, culprits.is_empty()) {
        (false, true) if is_cycle => found,
        (true, true) if is_cycle => format!("This call to `{callee}` comes round again before an element is produced."),
        (true, true) => format!("`{callee}` is called again here before an element is produced."),
        (false, true) => format!("No argument of this call to `{callee}` is known to get smaller."),
        (true, false) => format!("`{callee}` may need an element before it has produced it: {losses}."),
        (false, false) => format!("This call to `{callee}` is not known to get smaller: {losses}."),
    };
    for culprit in culprits {
        problem.related.push((culprit.used, sentence(culprit)));
        problem.related.extend(culprit.clause.map(|it| (it, format!("`{}` loses the bound here", culprit.name))));
    }
    problem.help(match (produces, culprits.is_empty()) {
        (true, true) => "Put the call under a constructor, so that each round gives an element.",
        (true, false) => "Produce more elements before the call, or read fewer of its own.",
        (false, true) => {
            "Recurse on a part of a matched constructor, or on what a function makes of it without adding."
        }
        (false, false) => "Take more constructors off before the call, or use a helper that adds nothing.",
    })
}
