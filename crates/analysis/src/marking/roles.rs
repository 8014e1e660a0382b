//! Sorts the author's declarations into those that the learner works on, and those that the marking rests on.

use super::declarations::{Declaration, Form, Statement, declarations, mentions, same_words};
use super::goals::Goals;
use super::{Exercise, verdicts_only};
use crate::Session;
use crate::report::{Position, Range, Report, Severity};
use sizewise_syntax::{LineIndex, Notation, Span};
use std::collections::{BTreeMap, BTreeSet};

pub struct Authored {
    /// Which text it is of, counting the earlier ones and then the exercise.
    pub part: usize,
    /// As in the solution, if that has it.
    pub declaration: Declaration,
    pub role: Role,
    /// Whether it is part of what this exercise asks for.
    pub counts: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The solution changes it; or there is none, and it is unfinished.
    Task,
    /// The solution mends it by changing something else. The learner may mend it directly.
    Troubled,
    /// Finished as it was set. The learner's version stands, since nothing is stated about it.
    Loose,
    /// The author's version stands, whatever the learner's is.
    Pinned,
    /// Only the solution has it, and nothing asks for it.
    Private,
}

pub struct Roles {
    pub authored: Vec<Authored>,
    /// Every word of what the answer is held to.
    pub mentioned: BTreeSet<String>,
    declarers: BTreeMap<String, Vec<usize>>,
}

impl Roles {
    /// `axioms` are the sources of the assumptions that an answer may make.
    pub fn new(exercise: &Exercise, goals: &Goals, axioms: &BTreeSet<String>, session: &mut Session) -> Roles {
        let (mut authored, models) = (Vec::new(), exercise.models());
        let mut notation = exercise.given_notation();
        let earlier = exercise.earlier.iter().map(|it| (&it.text, it.solution.as_ref(), it.answer.is_some()));
        for (part, (text, solution, is_edited)) in
            earlier.chain([(&exercise.text, exercise.solution.as_ref(), true)]).enumerate()
        {
            let is_open = is_edited || solution.is_some();
            let as_set =
                is_open.then(|| exercise.check(session, &[&models[..part], &[text]].concat(), verdicts_only()));
            let found = first_roles(text, solution, &as_set.unwrap_or_default(), &mut notation);
            let counts = part == exercise.earlier.len();
            authored.extend(found.into_iter().map(|(declaration, role)| Authored { part, declaration, role, counts }));
        }
        let mut declarers: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (index, it) in authored.iter().enumerate() {
            it.declaration.names().for_each(|name| declarers.entry(name.clone()).or_default().push(index));
        }
        let mut roles = Roles { authored, mentioned: BTreeSet::new(), declarers };
        roles.find_further_tasks(goals, exercise.solution.is_some());
        roles.settle_evals();
        roles.release(&goals.free);
        roles.pin(goals, axioms);
        roles
    }

    pub fn declarers(&self, name: &str) -> &[usize] {
        self.declarers.get(name).map_or(&[], Vec::as_slice)
    }

    fn has_role(&self, name: &str, role: Role) -> bool {
        self.declarers(name).iter().any(|index| self.authored[*index].role == role)
    }

    /// An exercise may ask for a name that only its solution defines. If nothing at all is seen to need work, it is
    /// about what the solution's evals use, or without a solution about what the goals use.
    fn find_further_tasks(&mut self, goals: &Goals, has_solution: bool) {
        let has_task = |this: &Roles| this.authored.iter().any(|it| it.counts && it.role == Role::Task);
        let is_private = |it: &Authored| it.role == Role::Private;
        let as_set = self.authored.iter().filter(|it| matches!(it.role, Role::Loose | Role::Troubled));
        self.make_tasks(self.used_by(as_set.map(|it| &it.declaration).chain(goals.declarations())), is_private);
        if has_task(self) {
            return;
        }
        if has_solution {
            let evals = self.authored.iter().map(|it| &it.declaration).filter(|it| it.form == Form::Eval);
            self.make_tasks(self.used_by(evals), is_private);
        } else {
            self.make_tasks(self.used_by(goals.declarations()), |it| {
                it.counts && statements(&it.declaration).count() > 0
            });
        }
    }

    fn used_by<'d>(&self, users: impl Iterator<Item = &'d Declaration>) -> Vec<usize> {
        users.flat_map(|it| mentions(&it.words)).flat_map(|word| self.declarers(&word)).copied().collect()
    }

    fn make_tasks(&mut self, candidates: Vec<usize>, qualifies: fn(&Authored) -> bool) {
        for index in candidates {
            let it = &mut self.authored[index];
            if it.declaration.form != Form::Eval && qualifies(it) {
                it.role = Role::Task;
            }
        }
    }

    /// An eval that only the solution has counts too, unless it uses the solution's own helpers.
    fn settle_evals(&mut self) {
        for index in 0..self.authored.len() {
            let Authored { declaration, role, .. } = &self.authored[index];
            let others = || mentions(&declaration.words).filter(|word| declaration.member(word).is_none());
            if declaration.form == Form::Eval && *role != Role::Task {
                let is_private = others().any(|word| self.has_role(&word, Role::Private));
                self.authored[index].role = if is_private { Role::Private } else { Role::Loose };
            }
        }
    }

    fn release(&mut self, free: &[String]) {
        for it in &mut self.authored {
            if it.declaration.names().chain(&it.declaration.expression()).any(|name| free.contains(name)) {
                it.role = Role::Private;
            }
        }
    }

    /// Pins all that the statements mention, and then all that the evals do.
    fn pin(&mut self, goals: &Goals, axioms: &BTreeSet<String>) {
        let (mut stated, mut tried) = (axioms.iter().cloned().collect(), Vec::new());
        for declaration in goals.declarations() {
            let words: &mut Vec<_> = if declaration.form == Form::Eval { &mut tried } else { &mut stated };
            words.extend(mentions(&declaration.words));
        }
        for index in 0..self.authored.len() {
            if self.authored[index].counts {
                self.hold(index, &mut stated, &mut tried);
            }
        }
        while let Some((word, is_stated)) = stated.pop().map(|it| (it, true)).or_else(|| Some((tried.pop()?, false))) {
            for index in self.declarers(&word).to_vec() {
                let it = &mut self.authored[index];
                if it.role == Role::Loose || (it.role == Role::Troubled && is_stated) {
                    it.role = Role::Pinned;
                    let words = if is_stated { &mut stated } else { &mut tried };
                    words.extend(mentions(&it.declaration.words));
                } else if it.role == Role::Task && !it.counts {
                    // It is of an earlier exercise, so what that one asks of it is asked here too.
                    for other in [index].into_iter().chain(self.earlier_evals_of(&word)) {
                        self.hold(other, &mut stated, &mut tried);
                    }
                }
            }
            self.mentioned.insert(word);
        }
    }

    fn earlier_evals_of(&self, name: &str) -> Vec<usize> {
        let tries = |it: &Declaration| it.form == Form::Eval && mentions(&it.words).any(|word| word == name);
        (0..self.authored.len())
            .filter(|it| !self.authored[*it].counts && tries(&self.authored[*it].declaration))
            .collect()
    }

    /// Makes a declaration count, and notes the words that this makes the marking rest on.
    fn hold(&mut self, index: usize, stated: &mut Vec<String>, tried: &mut Vec<String>) {
        let it = &mut self.authored[index];
        it.counts = it.role != Role::Private;
        if !it.counts {
            return;
        }
        let declaration = &it.declaration;
        stated.extend(statements(declaration).flat_map(|it| mentions(&it.words)));
        if it.role != Role::Task && (declaration.form == Form::Eval || declaration.members.is_empty()) {
            it.role = Role::Pinned;
            let words = if declaration.form == Form::Eval { tried } else { stated };
            words.extend(mentions(&declaration.words));
        }
    }

    /// Whether an answer can be expected to know all that a statement mentions.
    pub fn is_public(&self, statement: &Statement) -> bool {
        !mentions(&statement.words).any(|word| self.has_role(&word, Role::Private))
    }
}

fn statements(declaration: &Declaration) -> impl Iterator<Item = &Statement> {
    declaration.members.iter().filter_map(|member| member.statement.as_ref())
}

/// The roles that one text and its solution show, before anything is pinned.
fn first_roles(
    text: &str,
    solution: Option<&String>,
    as_set: &Report,
    notation: &mut Notation,
) -> Vec<(Declaration, Role)> {
    let mut before = notation.clone();
    let (set, lines) = (declarations(text, notation), LineIndex::new(text));
    let place = |Position { line, column }| lines.offset(text, line, column);
    let start = |range: Range| place(Position { line: range.line, column: range.column });
    let is_unfinished = |it: &&crate::report::Diagnostic| {
        (it.severity == Severity::Error && it.code != "scope/prelude")
            || (solution.is_none() && it.code.starts_with("assumption/"))
    };
    let flaws = as_set.diagnostics.iter().filter(is_unfinished).map(|it| start(it.range));
    let flaws: Vec<_> = flaws.chain(as_set.holes.iter().map(|hole| start(hole.range))).collect();
    let has_flaw = |span: Span| flaws.iter().any(|flaw| span.start <= *flaw && *flaw < span.end);
    let Some(solution) = solution else {
        let sort = |mut it: Declaration| {
            // A statement that is itself at fault is for the learner to mend.
            it.members.iter_mut().for_each(|member| drop(member.statement.take_if(|it| has_flaw(it.span))));
            let role = if it.form == Form::Broken || has_flaw(it.span) { Role::Task } else { Role::Loose };
            (it, role)
        };
        return set.into_iter().map(sort).collect();
    };
    let solved = declarations(solution, &mut before);
    *notation = before;
    let is_version = |a: &Declaration, b: &Declaration| {
        a.members.iter().any(|member| b.member(&member.name).is_some()) || same_words(&a.words, &b.words)
    };
    let is_changed = |it: &Declaration| !set.iter().any(|other| same_words(&it.words, &other.words));
    let sort = |it: &Declaration| {
        let role = match set.iter().find(|other| is_version(it, other)) {
            None => Role::Private,
            Some(other) if !is_changed(it) => [Role::Loose, Role::Troubled][usize::from(has_flaw(other.span))],
            // An eval that only follows a change in what it tries out is still the author's.
            Some(other) if it.form == Form::Eval && !mentions(&other.words).any(|word| word == "?") => {
                let changed = solved.iter().filter(|other| other.form != Form::Eval && is_changed(other));
                let follows =
                    changed.flat_map(Declaration::names).any(|name| mentions(&it.words).any(|it| it == *name));
                if follows { Role::Loose } else { Role::Task }
            }
            Some(_) => Role::Task,
        };
        let mut it = it.clone();
        // The solution's helpers in a block are its own affair.
        it.members.retain(|it| role == Role::Private || set.iter().any(|other| other.member(&it.name).is_some()));
        for member in &mut it.members {
            let Some(statement) = &mut member.statement else { continue };
            let as_set = set.iter().find_map(|other| other.member(&member.name)?.statement.as_ref());
            statement.is_as_set = as_set.is_some_and(|other| same_words(&other.words, &statement.words));
        }
        (it, role)
    };
    let is_left_out = |it: &&Declaration| it.form == Form::Eval && !solved.iter().any(|other| is_version(it, other));
    let left_out = set.iter().filter(is_left_out).filter(|it| !has_flaw(it.span));
    solved.iter().map(sort).chain(left_out.map(|it| (it.clone(), Role::Loose))).collect()
}
