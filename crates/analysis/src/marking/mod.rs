//! Marks an answer to an exercise, for the embeds, the tour and `sizewise grade`. docs/exercises.md has the rules.
//!
//! Nothing that an answer says about itself is believed. `roles` finds what the author's statements and evals rest on,
//! `compose` puts the author's text for all that back into the answer, and `rubric` holds the result to those
//! statements and evals, and to the written `goals`.

mod compose;
mod declarations;
mod goals;
mod hints;
mod observe;
mod roles;
mod rubric;
mod soundness;

use crate::Session;
use crate::report::{Options, Report};
use rubric::Rubric;
use serde::{Deserialize, Serialize};
use sizewise_syntax::Notation;

/// All that an author gives.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
pub struct Exercise {
    /// The text that the learner starts from.
    pub text: String,
    /// Texts that it sees, out of the learner's reach.
    pub given: Vec<String>,
    /// Texts that it sees after those, which the learner may have edited.
    pub earlier: Vec<Earlier>,
    pub solution: Option<String>,
    /// Hidden goals and hints.
    pub goals: Option<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default)]
pub struct Earlier {
    /// The author's text.
    pub text: String,
    pub solution: Option<String>,
    /// The learner's text, if it differs.
    pub answer: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Marking {
    pub solved: bool,
    /// The same goals for every answer, in the same order.
    pub goals: Vec<Goal>,
    /// Those that fit this answer, in the author's order.
    pub hints: Vec<String>,
    /// The author's mistakes, such as a goal that the solution does not meet.
    pub faults: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Goal {
    pub kind: GoalKind,
    pub text: String,
    pub met: bool,
    /// Why it is not met, as a clause, where that gives nothing hidden away.
    pub lack: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum GoalKind {
    /// No error, no hole, and no assumption that the solution does without.
    Total,
    /// The exercise's definitions are there, with the author's types.
    Statements,
    /// The author's evals give what they give with the solution.
    Values,
    /// One of `Exercise::goals`.
    Written,
}

/// Marks any number of answers to one exercise. A marking is the same whatever was marked before.
pub struct Marker {
    exercise: Exercise,
    rubric: Rubric,
    sessions: Sessions,
}

#[derive(Default)]
struct Sessions {
    /// For the answer as it was written.
    written: Session,
    /// For the answer among the author's declarations.
    composed: Session,
}

impl Marker {
    pub fn new(exercise: Exercise) -> Marker {
        let mut sessions = Sessions::default();
        let rubric = Rubric::new(&exercise, &mut sessions);
        Marker { exercise, rubric, sessions }
    }

    pub fn exercise(&self) -> &Exercise {
        &self.exercise
    }

    pub fn faults(&self) -> &[String] {
        &self.rubric.faults
    }

    pub fn mark(&mut self, answer: &str) -> Marking {
        self.rubric.mark(&self.exercise, answer, &mut self.sessions)
    }
}

/// For a check that asks only what is unfinished.
fn verdicts_only() -> Options {
    Options { take: 0, certify: false, ..Options::default() }
}

impl Exercise {
    /// The earlier texts and then `last`, as the learner has them.
    fn answers<'a>(&'a self, last: &'a str) -> Vec<&'a str> {
        self.earlier.iter().map(|it| it.answer.as_deref().unwrap_or(&it.text)).chain([last]).collect()
    }

    /// The same texts at their best: each is its solution, if it has one.
    fn models(&self) -> Vec<&str> {
        let earlier = self.earlier.iter().map(|it| it.solution.as_deref().unwrap_or(&it.text));
        earlier.chain([self.solution.as_deref().unwrap_or(&self.text)]).collect()
    }

    fn given_notation(&self) -> Notation {
        declarations::notation_after(self.given.iter().map(String::as_str))
    }

    /// Checks the last of some texts after the given ones and the others.
    fn check(&self, session: &mut Session, texts: &[impl AsRef<str>], options: Options) -> Report {
        let mut preludes = self.given.clone();
        preludes.extend(texts.iter().map(|text| text.as_ref().to_owned()));
        let source = preludes.pop().unwrap_or_default();
        session.check(&source, &Options { preludes, trials: false, ..options })
    }
}
