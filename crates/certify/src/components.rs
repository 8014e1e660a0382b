//! Measures, and the pairs and records among a definition's arguments. The kernel follows a component only where a
//! match has named it, so each is taken apart once, at the start, and all patterns and projections use those names.

use crate::build::matching;
use crate::obstacle::Translated;
use crate::rows::Row;
use crate::terms::Typed;
use crate::translator::{Effort, Translator};
use sizewise_kernel::{Argument, Global, Inspection, Kind, Level, Measure, Mode, Term, Value};

/// The most components of one parameter that are measures.
const MOST_COMPONENTS: usize = 8;

/// Records are taken apart until they have given so many variables.
const MOST_OPENED: usize = 48;

impl<'a> Translator<'a> {
    /// The next parameter, or component of one, that is a record.
    pub fn next_record(&mut self) -> Translated<Option<Level>> {
        let Some(first) = self.unopened.take() else { return Ok(None) };
        let end = self.context.next_level();
        for level in (first..end).take_while(|_| end < MOST_OPENED) {
            let (value, ty) = (self.value(&Term::Variable(level))?, self.type_of(level)?);
            if !self.is_erased(level) && self.context.type_of_field(value, ty, 0).is_ok() {
                self.unopened = Some(level + 1);
                return Ok(Some(level));
            }
        }
        Ok(None)
    }

    pub fn open(&mut self, record: Level, rows: Vec<Row<'a>>, goal: Value<'a>) -> Translated<Term> {
        let (value, ty) = (self.value(&Term::Variable(record))?, self.context.expose(self.type_of(record)?)?);
        let branch = self.branch(value, ty, 0, false, |this, first_field| {
            this.opened.push((record, first_field));
            this.tree(rows, goal)
        })?;
        Ok(matching(Inspection::Projected, Term::Variable(record), branch.into_iter().collect()))
    }

    /// Where the fields of a variable start, if it was taken apart.
    pub fn first_field(&self, record: Level) -> Option<Level> {
        self.opened.iter().find(|(own, _)| *own == record).map(|(_, first)| *first)
    }

    /// Notes that the variables from this one on stand for a scrutinee or its fields.
    pub fn note_built(&mut self, scrutinee: &Term, first: Level) {
        let is_built = matches!(scrutinee, Term::Annotated(parts) if matches!(parts.0, Term::Construct(..)));
        if is_built && self.effort >= Effort::Thorough {
            self.built.extend(first..self.context.next_level());
        }
    }

    /// What is matched in place of a variable. The kernel looks only one constructor deep into a scrutinee such as
    /// `(l, m, n)`, so each further one is written out again.
    pub fn subject(&mut self, variable: Level) -> Translated<Typed<'a>> {
        let (term, ty) = (Term::Variable(variable), self.type_of(variable)?);
        self.matched.push(variable);
        if !self.built.contains(&variable) {
            return Ok((term, ty));
        }
        let value = self.value(&term).and_then(|value| Ok(self.context.peek(value)?))?;
        let Kind::Construct(..) = value.kind() else { return Ok((term, ty)) };
        self.quote(value).and_then(|term| self.showing(term, ty))
    }

    /// What a call such as `fst p` computes to, if that is made of variables and constructors alone.
    pub fn selected_by(&mut self, call: &Term) -> Translated<Option<Term>> {
        let value = self.value(call).and_then(|value| Ok(self.context.expose(value)?))?;
        self.as_pattern(value)
    }

    fn as_pattern(&mut self, value: Value<'a>) -> Translated<Option<Term>> {
        let (tag, fields) = match (value.kind(), self.context.peek(value)?.kind()) {
            (Kind::Variable(level), _) | (_, Kind::Variable(level)) => {
                return Ok((!self.is_erased(level)).then_some(Term::Variable(level)));
            }
            (_, Kind::Construct(tag, fields)) => (tag, fields),
            (_, Kind::Field(..)) => {
                let part = self.context.expose(value)?;
                return if let Kind::Field(..) = part.kind() { Ok(None) } else { self.as_pattern(part) };
            }
            _ => return Ok(None),
        };
        let mut parts = Vec::new();
        for &Argument { mode, value } in fields {
            let part = if mode == Mode::Erased {
                Some(self.quote(value)?)
            } else {
                self.deeper(|this| this.as_pattern(value))?
            };
            let Some(value) = part else { return Ok(None) };
            parts.push(Argument { mode, value });
        }
        Ok(Some(Term::Construct(tag, parts.into())))
    }

    /// The compound parts of the written measure, and the parameters. Size-change finds their order.
    pub fn measures(&mut self, term: &Term, own: Global, written: Vec<Term>) -> Translated<Vec<Measure>> {
        let written = written.into_iter().filter(|it| matches!(it, Term::Size(_))).map(Measure::Size);
        let is_quick = self.effort == Effort::Literal && self.names.members.len() == 1;
        let parameters = if is_quick { self.likely_measures(term, own)? } else { self.all_measures(term, own)? };
        Ok(written.chain(parameters).collect())
    }

    /// The parameters that the signature shows to be sizes, and those that the tree matches.
    fn likely_measures(&self, term: &Term, own: Global) -> Translated<Vec<Measure>> {
        let mut binders = self.context.declaration(own)?.ty.binders();
        let measure = |level| match binders.next().map(|it| &it.domain) {
            Some(Term::Sizes(_)) => Some(Measure::Size(Term::Variable(level))),
            _ => self.matched.contains(&level).then(|| Measure::Height(level, Vec::new())),
        };
        Ok((0..term.parameters()).filter_map(measure).collect())
    }

    /// Every parameter that is no type.
    fn all_measures(&mut self, mut term: &Term, own: Global) -> Translated<Vec<Measure>> {
        let mut measures = Vec::new();
        let mut ty = self.context.type_of_global(own)?;
        while let Term::Lambda(mode, body) = term {
            let level = self.context.next_level();
            (term, ty) = (body, self.context.enter_lambda(*mode, ty)?);
            match self.context.expose(self.type_of(level)?)?.kind() {
                Kind::Universe(_) => {}
                Kind::Sizes(_) => measures.push(Measure::Size(Term::Variable(level))),
                _ if self.effort < Effort::Thorough => measures.push(Measure::Height(level, Vec::new())),
                _ => measures.extend(self.components(level)?.into_iter().map(|path| Measure::Height(level, path))),
            }
        }
        Ok(measures)
    }

    /// The paths into a parameter that are worth following, the empty one first.
    fn components(&mut self, parameter: Level) -> Translated<Vec<Vec<usize>>> {
        let mut found = vec![(Vec::new(), self.value(&Term::Variable(parameter))?, self.type_of(parameter)?)];
        let mut next = 0;
        while let Some((path, value, ty)) = found.get(next).cloned() {
            for position in 0..(1 + MOST_COMPONENTS).saturating_sub(found.len()) {
                let Ok(field_type) = self.context.type_of_field(value, ty, position) else { break };
                let field = self.context.make(Kind::Field(value, position))?;
                found.push(([&path[..], &[position]].concat(), field, field_type));
            }
            next += 1;
        }
        Ok(found.into_iter().map(|(path, ..)| path).collect())
    }
}
