//! From clauses to chains of tests. A test that fails goes on with the next clause.
//!
//! Code is built from its end, so that each test knows the slots that all later tests and bodies need.

use super::Eraser;
use crate::code::{Code, CodeId, FunctionId, Note, PAIR, Peek, Slot, Test, Wanted};
use crate::program::{Definition, Obstacle};
use sizewise_check::core::{Body, Case, Clause, ConId, Elim, Mode, Pattern, Term};
use sizewise_syntax::ast::Name;

/// What clauses are matched against.
#[derive(Clone, Copy)]
enum Subject {
    /// So many arguments in the first slots, and the rest of a call on the stack.
    Call(FunctionId, u32),
    Scrutinee(Slot),
}

/// A part of a clause's patterns.
enum Step {
    Test { subject: Slot, constructor: ConId, first_field: Slot, fields: u32, is_lazy: bool },
    Peek { depth: u32, wanted: Wanted },
}

/// A clause's patterns, from the left.
#[derive(Default)]
struct Head {
    steps: Vec<Step>,
    /// For each argument and projection that it takes, whether it is a projection.
    projects: Vec<bool>,
    peeks: u32,
}

impl Head {
    fn peek(&mut self, wanted: Wanted) {
        self.steps.push(Step::Peek { depth: self.peeks, wanted });
        self.peeks += 1;
    }
}

impl Eraser<'_> {
    pub(super) fn definition(&mut self, function: FunctionId, name: &Name, body: &Body) -> Definition {
        let start = self.program.code.len();
        let sole;
        let (clauses, obstacle) = match body {
            _ if body.is_postulate() => (&[][..], Obstacle::Postulate(name.clone())),
            Body::Clauses(clauses) => (&clauses[..], Obstacle::MissingCase(Some(name.clone()))),
            Body::Let(term, _) => {
                sole = [as_clause(term)];
                (&sole[..], Obstacle::IllTyped)
            }
            _ => (&[][..], Obstacle::Rejected(name.clone())),
        };
        let arity = clauses.iter().map(leading_arguments).min().unwrap_or(0);
        self.new_slots(arity);
        let (mut body, mut longest, mut projects) = (self.missed(obstacle), 0, Vec::new());
        for (position, clause) in clauses.iter().enumerate().rev() {
            if let Some((code, head)) = self.clause(Subject::Call(function, arity), clause, position, body) {
                (body, longest, projects) = (code, longest.max(head.projects.len()), head.projects);
            }
        }
        Definition { arity, body, code: start..self.program.code.len(), longest, projects }
    }

    #[inline(never)]
    pub(super) fn case(&mut self, case: &Case) -> CodeId {
        let (scrutinee, scrutinee_needs) = self.apart(|eraser| eraser.term(&case.scrutinee));
        if let Code::Var(slot) = self.program[scrutinee] {
            return self.apart(|eraser| eraser.branches(slot, &case.branches)).0;
        }
        let slot = self.depth;
        let (branches, needs) = self.apart(|eraser| {
            eraser.new_slots(1);
            let branches = eraser.branches(slot, &case.branches);
            eraser.release_from(slot);
            branches
        });
        let code = match self.program[branches] {
            Code::Test(Test { subject, is_lazy: false, .. }) if subject == slot => {
                Code::Force(slot, scrutinee, self.later(branches, &needs))
            }
            _ => Code::Let(slot, self.as_operand(scrutinee, &scrutinee_needs), branches),
        };
        self.emit(code)
    }

    fn branches(&mut self, scrutinee: Slot, branches: &[Clause]) -> CodeId {
        let mut code = self.missed(Obstacle::MissingCase(self.owner.clone()));
        for branch in branches.iter().rev().filter(|branch| branch.body.is_some()) {
            code = self.clause(Subject::Scrutinee(scrutinee), branch, 0, code).map_or(code, |(code, _)| code);
        }
        code
    }

    fn missed(&mut self, obstacle: Obstacle) -> CodeId {
        let obstacle = self.obstacle(obstacle);
        self.emit(Code::Stuck(obstacle))
    }

    /// `None` if it defines an erased field. An absurd clause never fires, but it shows what arguments and fields
    /// there are.
    fn clause(&mut self, subject: Subject, clause: &Clause, position: usize, next: CodeId) -> Option<(CodeId, Head)> {
        let (length, depth) = (self.scope.len(), self.depth);
        let erased = self.head(subject, clause).map(|mut head| {
            let body = match (&clause.body, subject) {
                (None, _) => next,
                (Some(body), Subject::Call(..)) if self.program.is_watched => {
                    self.watched_body(body, position, &mut head)
                }
                (Some(body), _) => self.term(body),
            };
            let body =
                if head.peeks > 0 && clause.body.is_some() { self.emit(Code::Drop(head.peeks, body)) } else { body };
            (head.steps.iter().rfold(body, |then, step| self.step(subject, step, then, next)), head)
        });
        self.scope.truncate(length);
        self.release_from(depth);
        erased
    }

    fn watched_body(&mut self, body: &Term, position: usize, head: &mut Head) -> CodeId {
        let call = self.new_slots(1);
        self.call = Some(call);
        let mut body = self.term(body);
        while let Code::Lambda(slot, later) = self.program[body] {
            head.peek(Wanted::Argument(slot));
            head.projects.push(false);
            body = later.body;
        }
        self.release_from(call);
        self.emit(Code::Noted(Note::Fired(position as u32, call), body))
    }

    #[inline(never)]
    fn step(&mut self, of: Subject, step: &Step, then: CodeId, otherwise: CodeId) -> CodeId {
        match (step, of) {
            (&Step::Test { subject, constructor, first_field, fields, is_lazy }, _) => {
                self.needs.remove_from(first_field);
                self.needs.add(subject);
                let saved = self.program.add_saved(self.needs.slots());
                let then =
                    if self.program.is_watched { self.emit(Code::Noted(Note::Read(subject), then)) } else { then };
                self.emit(Code::Test(Test {
                    subject,
                    constructor,
                    first_field,
                    fields,
                    is_lazy,
                    then,
                    otherwise,
                    saved,
                }))
            }
            (&Step::Peek { depth, wanted }, Subject::Call(function, arity)) => {
                if let Wanted::Argument(slot) = wanted {
                    self.needs.remove_from(slot);
                }
                // A call that is too short keeps its arguments.
                (0..arity).for_each(|slot| _ = self.needs.add(slot));
                self.emit(Code::Peek(Peek { function, depth, wanted, then, otherwise }))
            }
            (Step::Peek { .. }, Subject::Scrutinee(_)) => otherwise,
        }
    }

    /// Brings the variables of a clause's patterns into scope.
    #[inline(never)]
    fn head(&mut self, subject: Subject, clause: &Clause) -> Option<Head> {
        let mut head = Head::default();
        for elim in &clause.patterns {
            match elim {
                Elim::Arg(mode, pattern) if mode.is_erased() => self.bind_erased(pattern.width()),
                Elim::Arg(_, pattern) => {
                    let slot = match (subject, head.projects.len() as u32) {
                        (Subject::Scrutinee(slot), _) => slot,
                        (Subject::Call(_, arity), position) if position < arity => position,
                        _ => {
                            head.peek(Wanted::Argument(self.depth));
                            self.new_slots(1)
                        }
                    };
                    head.projects.push(false);
                    self.pattern(pattern, slot, false, &mut head.steps);
                }
                Elim::Field(field) => {
                    head.peek(Wanted::Field(self.selector(*field)?));
                    head.projects.push(true);
                }
            }
        }
        Some(head)
    }

    /// A pair inside a pattern that typing guarantees cannot fail either, so it forces nothing.
    fn pattern(&mut self, pattern: &Pattern, subject: Slot, is_guaranteed: bool, steps: &mut Vec<Step>) {
        let (constructor, is_lazy, parts): (_, _, Vec<_>) = match pattern {
            Pattern::Pair(mode, parts) if mode.is_erased() => {
                self.bind_erased(parts.0.width());
                return self.pattern(&parts.1, subject, is_guaranteed, steps);
            }
            Pattern::Pair(_, parts) => {
                (PAIR, is_guaranteed, vec![(Mode::Relevant, &parts.0), (Mode::Relevant, &parts.1)])
            }
            Pattern::Con { constructor, ghosts, tested, arguments } => {
                self.bind_erased(*ghosts);
                let modes = self.signature.constructor(*constructor).arguments.iter().map(|it| it.mode);
                (*constructor, !tested, modes.zip(arguments).collect())
            }
            _ => return self.scope.push(Some(subject)),
        };
        let fields = parts.iter().filter(|(mode, _)| !mode.is_erased()).count() as u32;
        let (first_field, start) = (self.new_slots(fields), steps.len());
        let mut slot = first_field;
        for (mode, part) in parts {
            if mode.is_erased() {
                self.bind_erased(part.width());
            } else {
                self.pattern(part, slot, is_lazy, steps);
                slot += 1;
            }
        }
        // A field that is tested needs the whole first.
        let is_lazy = is_lazy && steps[start..].iter().all(|it| matches!(it, Step::Test { is_lazy: true, .. }));
        if !is_lazy || fields > 0 {
            steps.insert(start, Step::Test { subject, constructor, first_field, fields, is_lazy });
        }
    }

    fn bind_erased(&mut self, count: u32) {
        self.scope.extend((0..count).map(|_| None));
    }
}

fn leading_arguments(clause: &Clause) -> u32 {
    let modes = clause.patterns.iter().map_while(|it| if let Elim::Arg(mode, _) = it { Some(mode) } else { None });
    modes.filter(|mode| !mode.is_erased()).count() as u32
}

/// A `let`, with its parameters as patterns.
fn as_clause(mut term: &Term) -> Clause {
    let mut patterns = Vec::new();
    while let Term::Lambda(lambda) = term {
        patterns.push(Elim::Arg(lambda.mode, Pattern::Var(lambda.name.clone())));
        term = &lambda.body;
    }
    Clause::new(patterns, Some(term.clone()))
}
