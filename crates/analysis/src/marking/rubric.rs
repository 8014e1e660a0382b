//! What an answer is held to, worked out once from the author's texts, and how it fares.

use super::compose::{Composer, Outer};
use super::declarations::{
    Declaration, Form, Sort, is_operator, notation_after, on_one_line, same_words, spelt, words,
};
use super::goals::Goals;
use super::hints::Attempt;
use super::observe::{Expected, Observed};
use super::roles::{Role, Roles};
use super::soundness::Allowance;
use super::{Exercise, Goal, GoalKind, Marking, Sessions, verdicts_only};
use crate::Session;
use crate::report::{Definition, Options, Position, Report, Severity};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// How much of a wrong value is quoted, in characters.
const QUOTED: usize = 80;

pub struct Rubric {
    pub faults: Vec<String>,
    goals: Goals,
    roles: Roles,
    outer: Outer,
    allowance: Allowance,
    /// The names whose statement the checker cannot compare even with itself. An answer must keep its words.
    literal: BTreeSet<String>,
    /// The definitions that are certified in the solution.
    certified: BTreeSet<String>,
    /// The author's evals, and whether each is for the learner to write.
    evals: Vec<(String, Expected, bool)>,
    /// The values of the goals' hidden evals.
    hidden: BTreeMap<String, Expected>,
}

/// An answer among the author's declarations, checked.
struct Composed<'a> {
    composer: Composer<'a>,
    report: Report,
    /// The lines on which each name is given its statement.
    restated: BTreeMap<&'a str, Range<u32>>,
    /// The lines of each written goal.
    written: Vec<Range<u32>>,
}

impl Rubric {
    pub fn new(exercise: &Exercise, sessions: &mut Sessions) -> Rubric {
        let notation = notation_after(exercise.given.iter().map(String::as_str).chain(exercise.models()));
        let mut goals = Goals::read(exercise.goals.as_deref().unwrap_or(""), notation.clone());
        let model = exercise.check(&mut sessions.written, &exercise.models(), verdicts_only());
        let in_scope = sessions.written.completions(Position { line: u32::MAX, column: 1 });
        let mut outer: Outer = in_scope.into_iter().map(|it| (it.name, it.kind == "constructor")).collect();
        outer.extend(goals.declarations().flat_map(Declaration::names).map(|name| (name.clone(), false)));
        let untouched = exercise.earlier.iter().filter(|it| it.answer.is_none() && it.solution.is_none());
        let given = exercise.given.iter().chain(untouched.map(|it| &it.text));
        let allowance = Allowance::new(given, exercise.solution.as_ref().map(|_| &model));
        let roles = Roles::new(exercise, &goals, &allowance.sources(), &mut sessions.written);
        outer.extend(roles.mentioned.iter().filter(|it| is_operator(it, &notation)).map(|it| (it.clone(), false)));
        let mut faults = std::mem::take(&mut goals.faults);
        if let Some(lack) = exercise.solution.as_ref().and_then(|_| allowance.lack(&model)) {
            faults.push(format!("The solution is not finished: {lack}."));
        }
        let (literal, certified, evals, hidden) = Default::default();
        let mut rubric = Rubric { faults, goals, roles, outer, allowance, literal, certified, evals, hidden };
        rubric.learn_from_model(exercise, &mut sessions.composed);
        rubric
    }

    /// Runs the solution, or else the exercise, as if it were an answer.
    fn learn_from_model(&mut self, exercise: &Exercise, session: &mut Session) {
        let composed = self.compose(exercise, &exercise.models(), session);
        let literal = composed.restated.iter().filter(|(_, lines)| composed.has_error(lines));
        let literal = literal.map(|(name, _)| name.to_string()).collect();
        let (mut evals, mut hidden, mut faults) = (Vec::new(), BTreeMap::new(), Vec::new());
        let is_solved =
            |part: usize| exercise.earlier.get(part).map_or(&exercise.solution, |it| &it.solution).is_some();
        for it in self.roles.authored.iter().filter(|it| it.counts && is_solved(it.part)) {
            let Some(expression) = it.declaration.expression() else { continue };
            let expected = Expected::of_model(session, &expression);
            evals.extend(expected.map(|expected| (expression, expected, it.role == Role::Task)));
        }
        if exercise.solution.is_some() {
            for (index, goal) in self.goals.written.iter().enumerate() {
                let unstated = goal.checks.iter().filter(|(_, value)| value.is_none());
                let mut has_values = true;
                for expression in unstated.filter_map(|(declaration, _)| declaration.expression()) {
                    let expected = Expected::of_model(session, &expression);
                    has_values &= expected.is_some();
                    hidden.extend(expected.map(|expected| (expression, expected)));
                }
                if !has_values || self.try_goal(index, &composed, session).is_err() {
                    faults.push(format!("The solution does not meet the goal “{}”.", goal.text));
                }
            }
        }
        let certified = self.held(&composed).filter(|it| exercise.solution.is_some() && it.certification.certified);
        let certified = certified.map(|it| it.name.clone()).collect();
        (self.literal, self.certified, self.evals, self.hidden) = (literal, certified, evals, hidden);
        self.faults.extend(faults);
    }

    pub fn mark(&self, exercise: &Exercise, answer: &str, sessions: &mut Sessions) -> Marking {
        let answers = exercise.answers(answer);
        let report = exercise.check(&mut sessions.written, &answers, verdicts_only());
        let session = &mut sessions.composed;
        let composed = self.compose(exercise, &answers, session);
        let goal = |kind, text: &str, lack: Option<String>| Goal { kind, text: text.into(), met: lack.is_none(), lack };

        let unedited = || (answer == exercise.text).then(|| "edit the program".to_owned());
        let unfinished = self.allowance.lack(&report).or_else(|| self.uncertified(&composed));
        let mut goals = vec![goal(GoalKind::Total, "No errors, and every definition is total", unfinished)];
        if self.roles.authored.iter().any(|it| it.counts && it.declaration.form != Form::Import) {
            let lack = self.misstated(&composed).or_else(|| self.unproved(&composed).filter(|_| goals[0].met));
            goals.push(goal(GoalKind::Statements, "The definitions have the types asked for", lack));
        }
        if !self.evals.is_empty() {
            goals.push(goal(GoalKind::Values, "The evals have the right values", self.wrong_value(session)));
        }

        let typed = words(answer);
        let attempt = |gives| Attempt { words: &typed, report: &report, gives };
        let mut hints: Vec<_> = self.goals.hints.iter().filter(|hint| hint.fits(&attempt(None))).collect();
        let outcomes: Vec<_> = (0..self.goals.written.len()).map(|it| self.try_goal(it, &composed, session)).collect();
        for (written, outcome) in self.goals.written.iter().zip(&outcomes) {
            let miss = outcome.as_ref().err();
            let found = miss.and_then(|miss| miss.found.as_ref()).map(|found| found.text.as_str());
            let lack = found.filter(|_| miss.is_some_and(|miss| !miss.is_hidden)).map(|found| {
                let cut = found.char_indices().nth(QUOTED).map(|(end, _)| format!("{}…", &found[..end]));
                format!("yours gives `{}`", cut.as_deref().unwrap_or(found))
            });
            goals.push(Goal { kind: GoalKind::Written, text: written.text.clone(), met: miss.is_none(), lack });
            hints.extend(written.hints.iter().filter(|hint| miss.is_some() && hint.fits(&attempt(found))));
        }
        if let Some(lack) = unedited().filter(|_| goals.iter().all(|goal| goal.met)) {
            (goals[0].met, goals[0].lack) = (false, Some(lack));
        }
        let solved = goals.iter().all(|goal| goal.met);
        let hints = hints.into_iter().filter(|_| !solved).map(|hint| hint.text.clone()).collect();
        Marking { solved, goals, hints, faults: self.faults.clone() }
    }

    fn compose(&self, exercise: &Exercise, answers: &[&str], session: &mut Session) -> Composed<'_> {
        let imports: Vec<_> = self.goals.declarations().collect();
        let mut composer = Composer::new(&self.roles, &self.outer, answers, &imports, exercise.given_notation());
        let mut restated = BTreeMap::new();
        for it in self.roles.authored.iter().filter(|it| it.counts && it.role != Role::Pinned) {
            for member in &it.declaration.members {
                let Some(statement) = member.statement.as_ref().filter(|it| self.roles.is_public(it)) else { continue };
                let (name, ty) = (&member.name, spelt(&statement.words));
                let copy = format!("{name}{}{0}", composer.suffix);
                let lines = composer.write(&match statement.keyword {
                    "let" => format!("let {copy} : {ty} = {name}"),
                    keyword => format!("{keyword} {copy} : {ty} {{ {copy} = {name} }}"),
                });
                restated.insert(name.as_str(), lines);
            }
        }
        let mut write = |declarations: &mut dyn Iterator<Item = &Declaration>| {
            let proper = declarations.filter(|it| it.form != Form::Import && !it.is_bare_eval());
            let text = |it: &Declaration| if it.form == Form::Broken { "(".to_owned() } else { spelt(&it.words) };
            composer.write(&proper.map(text).collect::<Vec<_>>().join("\n"))
        };
        write(&mut self.goals.helpers.iter());
        let written = self.goals.written.iter().map(|goal| write(&mut goal.checks.iter().map(|it| &it.0))).collect();
        let report = exercise.check(session, &composer.texts, Options::default());
        Composed { composer, report, restated, written }
    }

    /// The first definition that is missing, or lacks the author's type.
    fn misstated(&self, composed: &Composed) -> Option<String> {
        let held = self.roles.authored.iter().filter(|it| it.counts && it.role != Role::Pinned);
        let members = held.flat_map(|it| &it.declaration.members);
        for member in members.filter(|member| matches!(member.sort, Sort::Type | Sort::Value)) {
            let name = member.name.as_str();
            let Some(own) = composed.composer.members.get(name) else {
                return Some(format!("`{name}` must stay defined"));
            };
            let Some((statement, lines)) = member.statement.as_ref().zip(composed.restated.get(name)) else { continue };
            let has_its_words = own.statement.as_ref().is_some_and(|own| same_words(&own.words, &statement.words));
            let has_its_type = if self.literal.contains(name) { has_its_words } else { !composed.has_error(lines) };
            if !has_its_type {
                // The solution's type may be what the learner is to find.
                return Some(match statement.is_as_set {
                    true => format!("`{name}` must have the type `{}`", on_one_line(&statement.words)),
                    false => format!("`{name}` does not have the type asked for"),
                });
            }
        }
        None
    }

    /// The definitions that the exercise asks for, as they fare in its last text.
    fn held<'c>(&'c self, composed: &'c Composed) -> impl Iterator<Item = &'c Definition> {
        let members = self.roles.authored.iter().filter(|it| it.counts).flat_map(|it| &it.declaration.members);
        members.filter_map(|member| composed.report.definitions.iter().rfind(|it| it.name == member.name))
    }

    /// The first declaration that holds only with the learner's version of something that is pinned.
    fn unproved(&self, composed: &Composed) -> Option<String> {
        if let Some(it) = self.held(composed).find(|definition| !self.allowance.allows(definition)) {
            return Some(format!("`{}` is not total with the definitions as they were set", it.name));
        }
        let last = composed.composer.texts.len() - 1;
        let mut placed = self.roles.authored.iter().zip(&composed.composer.placed).filter(|(it, _)| it.part == last);
        let (failed, _) = placed.find(|(_, lines)| lines.as_ref().is_some_and(|lines| composed.has_error(lines)))?;
        Some(format!("`{}` must hold", on_one_line(&failed.declaration.words)))
    }

    fn uncertified(&self, composed: &Composed) -> Option<String> {
        let mut wanted = self.held(composed).filter(|it| self.certified.contains(&it.name));
        let outside = wanted.find(|it| it.certification.uncertified.is_some())?;
        Some(format!("`{}` must be certified, as it is in the solution", outside.name))
    }

    fn wrong_value(&self, session: &mut Session) -> Option<String> {
        self.evals.iter().find_map(|(expression, expected, is_task)| {
            let found = expected.test(session, expression).err()?;
            Some(match is_task {
                true => format!("`{expression}` does not have the right value"),
                false => expected.demand(expression, found.as_ref()),
            })
        })
    }

    fn try_goal(&self, index: usize, composed: &Composed, session: &mut Session) -> Result<(), Miss> {
        let lines = &composed.written[index];
        let mut definitions = composed.report.definitions.iter().filter(|it| lines.contains(&it.range.line));
        if composed.has_error(lines) || !definitions.all(|it| self.allowance.allows(it)) {
            return Err(Miss::default());
        }
        for (declaration, value) in &self.goals.written[index].checks {
            let Some(expression) = declaration.expression() else { continue };
            let written = value.clone().map(Expected::Written);
            let expected = written.as_ref().or(self.hidden.get(&expression)).unwrap_or(&Expected::Any);
            expected.test(session, &expression).map_err(|found| Miss { found, is_hidden: value.is_none() })?;
        }
        Ok(())
    }
}

/// How a written goal is missed.
#[derive(Default)]
struct Miss {
    found: Option<Observed>,
    is_hidden: bool,
}

impl Composed<'_> {
    fn has_error(&self, lines: &Range<u32>) -> bool {
        self.report.diagnostics.iter().any(|it| it.severity == Severity::Error && lines.contains(&it.range.line))
    }
}
