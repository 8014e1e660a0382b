//! Clauses and `case` as case trees. The first clause that may still match says what to split next.

use crate::absurd::EMPTINESS_DEPTH;
use crate::build::{lambda, let_in, matching, relevant};
use crate::data::{Layout, Place, is_delayed};
use crate::obstacle::{Obstacle, Translated};
use crate::rows::{Row, SCRUTINEE, Surplus, Test};
use crate::scope::Meaning;
use crate::terms::Typed;
use crate::translator::Translator;
use sizewise_check::core::{self, Clause, Elim, Pattern};
use sizewise_kernel::{Branch, Inspection, Kind, Level, Mode, Refusal, Tag, Term, Value};

/// The value that a branch has taken apart.
struct Opened<'a> {
    ty: Value<'a>,
    tag: Tag,
    first_field: Level,
}

impl<'a> Translator<'a> {
    /// If it is applied to something, that moves into the branches.
    pub fn case(&mut self, case: &'a core::Case, surplus: Option<Surplus<'a>>, goal: Value<'a>) -> Translated<Term> {
        if let [Clause { patterns, body: Some(body), .. }, ..] = &case.branches[..]
            && let [Elim::Arg(_, Pattern::Var(_))] = patterns[..]
            && self.name_inline(&case.scrutinee, case.annotation.as_ref())?
        {
            return self.applied(body, surplus.unwrap_or_default(), goal);
        }
        let (scrutinee, ty) = self.annotated(&case.scrutinee, case.annotation.as_ref())?;
        let rows_for = |subject| {
            let mut rows: Vec<_> =
                case.branches.iter().map(|it| Row { surplus: surplus.clone(), ..Row::new(it) }).collect();
            rows.iter_mut().for_each(|row| row.take_argument(subject, goal));
            rows
        };
        if let Term::Variable(level) = scrutinee {
            return self.tree(rows_for(level), goal);
        }
        let rows = rows_for(SCRUTINEE);
        if !rows.is_empty() && rows.iter().all(|row| row.tests.len() == 1) {
            return self.split(rows[0].tests[0], (scrutinee, ty), rows, goal);
        }
        let level = self.context.next_level();
        self.define((&scrutinee, ty), Mode::Relevant)?;
        self.note_built(&scrutinee, level);
        Ok(let_in(relevant(scrutinee), self.tree(rows_for(level), goal)?))
    }

    pub fn tree(&mut self, rows: Vec<Row<'a>>, goal: Value<'a>) -> Translated<Term> {
        self.scoped(|this| this.node(rows, goal)).or_else(|obstacle| self.stand_in(obstacle))
    }

    /// Arguments are bound as early as their types allow, since only those can be measures.
    fn node(&mut self, mut rows: Vec<Row<'a>>, goal: Value<'a>) -> Translated<Term> {
        self.context.spend(rows.len())?;
        let Some(first) = rows.first() else { return self.uncovered(goal) };
        let is_successor = |test: &&Test| matches!(test.pattern, Pattern::Successor(_));
        let successor = first.tests.iter().find(is_successor).copied();
        let is_open = !first.tests.is_empty() || !first.rest.is_empty();
        let wants_argument = |row: &Row| matches!(row.rest, [Elim::Arg(..), ..]);
        let is_parameter = self.context.next_level() < self.parameters;
        if (successor.is_some() || is_parameter || (is_open && rows.iter().any(wants_argument)))
            && self.context.expose(goal)?.as_function_type().is_some()
        {
            return self.introduce(rows, goal);
        }
        if let Some(record) = self.next_record()? {
            return self.open(record, rows, goal);
        }
        if let Some(test) = successor
            && self.depth_position(goal, test.subject)?.is_some()
        {
            return self.successor(test.subject, rows, goal);
        }
        // What is erased can be matched only once the other patterns have left it one constructor.
        let others = first.tests.iter().filter(|test| !is_successor(test));
        if let Some(&test) = others.min_by_key(|test| self.is_erased(test.subject)) {
            let subject = self.subject(test.subject)?;
            return self.split(test, subject, rows, goal);
        }
        match (first.rest, first.body) {
            _ if successor.is_some() => Err(Obstacle::SuccessorPattern),
            (_, None) => match self.refute(0, EMPTINESS_DEPTH)? {
                Some(absurd) => Ok(absurd),
                None => self.tree(rows.split_off(1), goal),
            },
            ([Elim::Field(field), ..], _) => self.copatterns(field.constructor, &rows, goal),
            ([], Some(body)) => self.leaf(rows.swap_remove(0), body, goal),
            _ => Err(Refusal::Mismatch.into()),
        }
    }

    pub fn introduce(&mut self, mut rows: Vec<Row<'a>>, goal: Value<'a>) -> Translated<Term> {
        let (closure, level) = (self.function_type(goal)?, self.context.next_level());
        let (mode, domain) = (closure.binder.variance.mode(), self.context.domain(closure)?);
        let variable = self.bind_unnamed(domain, mode)?;
        rows.iter_mut().for_each(|row| row.take_argument(level, goal));
        let goal = self.context.instantiate(closure, variable)?;
        Ok(lambda(mode, self.tree(rows, goal)?))
    }

    /// The patterns `$j` on a depth.
    fn successor(&mut self, depth: Level, mut rows: Vec<Row<'a>>, goal: Value<'a>) -> Translated<Term> {
        self.at_successor(goal, depth, |this, below, goal| {
            for row in &mut rows {
                row.take_test(depth).inspect(|test| row.leaves[test.first_leaf] = Some(Meaning::Variable(below)));
            }
            this.tree(rows, goal)
        })
    }

    fn split(&mut self, test: Test<'a>, subject: Typed<'a>, rows: Vec<Row<'a>>, goal: Value<'a>) -> Translated<Term> {
        let (source, scrutinee, ty) = (self.names.source, subject.0, self.context.expose(subject.1)?);
        let data = match test.pattern {
            Pattern::Con { constructor, .. } => Some(source.data(source.constructor(*constructor).data)),
            Pattern::Pair(..) => None,
            _ => return Err(Obstacle::SuccessorPattern),
        };
        if data.is_some_and(|data| data.indices > 0)
            && self.suspended(&scrutinee).and_then(|it| self.wants_reminder(it))?
        {
            return self.through_variable((scrutinee, ty), goal, |this, it| this.split(test, it, rows, goal));
        }
        let Some(data) = data.filter(|data| is_delayed(data)) else {
            return self.split_plainly(test, (scrutinee, ty), rows, goal);
        };
        // The wrapper is matched and not projected, so that the branches know all of the stream.
        let (value, is_erased) = (self.suspended(&scrutinee)?, self.is_erased(test.subject));
        let unwrapped = self.branch(value, ty, 0, is_erased, |this, steps| {
            let step = this.first_step(Term::Variable(steps), ty, data)?;
            this.split_plainly(test, step, rows, goal)
        })?;
        let inspection = if is_erased { Inspection::Erased } else { Inspection::Projected };
        Ok(matching(inspection, scrutinee, unwrapped.into_iter().collect()))
    }

    fn split_plainly(
        &mut self,
        test: Test<'a>,
        (scrutinee, ty): Typed<'a>,
        rows: Vec<Row<'a>>,
        goal: Value<'a>,
    ) -> Translated<Term> {
        if let Term::Variable(record) = scrutinee
            && let Some(first_field) = self.first_field(record)
        {
            return self.in_branch(&rows, test.subject, &Opened { ty, tag: 0, first_field }, goal);
        }
        let is_tested = matches!(test.pattern, Pattern::Con { tested: true, .. });
        let (value, mut branches) = (self.suspended(&scrutinee)?, Vec::new());
        let is_erased = self.is_erased(test.subject);
        for tag in 0..self.context.count_constructors(ty)? {
            branches.extend(self.branch(value, ty, tag, is_erased, |this, first_field| {
                this.note_built(&scrutinee, first_field);
                let opened = Opened { ty, tag, first_field };
                this.with_reminder((value, ty), tag, |this| this.in_branch(&rows, test.subject, &opened, goal))
            })?);
        }
        let inspection = match branches.len() {
            _ if is_erased => Inspection::Erased,
            1 if !is_tested => Inspection::Projected,
            _ => Inspection::Tested,
        };
        Ok(matching(inspection, scrutinee, branches))
    }

    fn in_branch(
        &mut self,
        rows: &[Row<'a>],
        subject: Level,
        opened: &Opened<'a>,
        goal: Value<'a>,
    ) -> Translated<Term> {
        let mut left = Vec::new();
        for row in rows {
            left.extend(self.specialise(row, subject, opened)?);
        }
        self.tree(left, goal)
    }

    /// The branch for a constructor, unless the kernel finds it impossible. The body gets the level of the first field.
    pub fn branch(
        &mut self,
        scrutinee: Value<'a>,
        ty: Value<'a>,
        tag: Tag,
        is_erased: bool,
        body: impl FnOnce(&mut Self, Level) -> Translated<Term>,
    ) -> Translated<Option<Branch>> {
        self.scoped(|this| {
            let first = this.context.next_level();
            let Some(fields) = this.context.enter_branch(Inspection::Tested, scrutinee, ty, tag)? else {
                return Ok(None);
            };
            for (level, field) in (first..).zip(fields) {
                this.note_mode(level, if is_erased { Mode::Erased } else { field.mode });
            }
            Ok(Some(Branch { tag, fields: fields.iter().map(|it| it.mode).collect(), body: body(this, first)? }))
        })
    }

    /// What is left of a row in a branch.
    fn specialise(&mut self, row: &Row<'a>, subject: Level, opened: &Opened<'a>) -> Translated<Option<Row<'a>>> {
        let Some(&Test { pattern, first_leaf, .. }) = row.tests.iter().find(|test| test.subject == subject) else {
            return Ok(Some(row.clone()));
        };
        let field = |position: usize| Meaning::Variable(opened.first_field + position);
        let (mut leaf, mut parts) = (first_leaf, Vec::new());
        let mut ghost_leaves = Vec::new();
        match pattern {
            Pattern::Pair(_, pair) => parts.extend([(&pair.0, field(0)), (&pair.1, field(1))]),
            Pattern::Con { constructor, ghosts, arguments, .. } => {
                let layout = Layout::of(self.names.source, *constructor);
                if layout.tag != opened.tag {
                    return Ok(None);
                }
                ghost_leaves = self.ghosts(*ghosts as usize, subject, &layout, opened)?;
                for (position, (argument, place)) in arguments.iter().zip(layout.arguments).enumerate() {
                    let meaning = match (place, argument) {
                        (Place::Parameter(level), _) => self.argument_of(opened.ty, level)?,
                        (Place::Field(at), Pattern::Dot) if position == 0 => {
                            self.dotted_size(*constructor, opened)?.unwrap_or(field(at))
                        }
                        (Place::Field(at), _) => field(at),
                    };
                    parts.push((argument, meaning));
                }
            }
            _ => return Err(Obstacle::SuccessorPattern),
        }
        let mut row = row.clone();
        row.take_test(subject);
        for meaning in ghost_leaves {
            row.leaves[leaf] = meaning;
            leaf += 1;
        }
        for (part, meaning) in parts {
            row.place(part, leaf, meaning);
            leaf += part.width() as usize;
        }
        Ok(Some(row))
    }

    /// The variables that a pattern binds before its arguments: one for the whole if the constructor is dotted, and
    /// those of its result's parameters if the checker had to unify them.
    fn ghosts(
        &mut self,
        count: usize,
        subject: Level,
        layout: &Layout,
        opened: &Opened<'a>,
    ) -> Translated<Vec<Option<Meaning<'a>>>> {
        let has_parameters = count >= layout.parameters.len() && layout.parameters.contains(&None);
        let parameters = if has_parameters { &layout.parameters[..] } else { &[] };
        let mut meanings = vec![(subject != SCRUTINEE).then_some(Meaning::Variable(subject)); count - parameters.len()];
        let mut next_ghost = opened.first_field..;
        for parameter in parameters {
            meanings.push(match parameter {
                Some(position) => Some(self.argument_of(opened.ty, *position)?),
                None => next_ghost.next().map(Meaning::Variable),
            });
        }
        Ok(meanings)
    }

    fn argument_of(&mut self, data: Value<'a>, position: usize) -> Translated<Meaning<'a>> {
        let (Kind::Global(global), arguments) = (data.head().0.kind(), data.arguments()) else {
            return Err(Obstacle::Unwritten);
        };
        let mut ty = self.context.type_of_global(global)?;
        for earlier in arguments.iter().take(position) {
            ty = self.function_type(ty).and_then(|closure| Ok(self.context.instantiate(closure, earlier.value)?))?;
        }
        let closure = self.function_type(ty)?;
        Ok(Meaning::Value(arguments.get(position).ok_or(Obstacle::Unwritten)?.value, self.context.domain(closure)?))
    }

    /// The source takes a constructor of `sized data` at `$i` to hold just `i`.
    fn dotted_size(&mut self, id: core::ConId, opened: &Opened<'a>) -> Translated<Option<Meaning<'a>>> {
        let data = self.names.source.data(self.names.source.constructor(id).data);
        let Some(Ok(size)) = data.sized.then(|| self.depth_below(opened.ty, data)) else { return Ok(None) };
        Ok(Some(Meaning::Value(self.suspended(&size)?, self.sizes)))
    }

    /// Clauses for the fields of the result build its constructor.
    fn copatterns(&mut self, constructor: core::ConId, rows: &[Row<'a>], goal: Value<'a>) -> Translated<Term> {
        let arguments = &self.names.source.constructor(constructor).arguments;
        self.construct(constructor, goal, &mut |this, position, ty| {
            if arguments.get(position).is_none_or(|argument| argument.mode.is_erased()) {
                return Ok(None);
            }
            let field = core::Field { constructor, position: position as u32 };
            this.tree(rows.iter().filter_map(|row| row.in_field(field, goal)).collect(), ty).map(Some)
        })
    }

    fn leaf(&mut self, row: Row<'a>, body: &'a core::Term, goal: Value<'a>) -> Translated<Term> {
        for leaf in row.leaves {
            self.name(leaf.unwrap_or(Meaning::Variable(SCRUTINEE)));
        }
        match row.surplus {
            Some(surplus) => self.applied(body, surplus, goal),
            None => self.check(body, goal),
        }
    }
}
