//! A record whose fields call themselves or one another, divided into a definition for each field:
//!
//! ```text
//! f : Δ -> R                      f.0 : Δ -> B₀       f.1 : Δ -> B₁[f.0 Δ]       f Δ = c (f.0 Δ) (f.1 Δ)
//! ```
//!
//! A call `f a… .1` becomes `f.1 a…`. So descent is judged field by field, and a field that does not call back is
//! accepted first, and computes in the types of the others.

use crate::build::{apply, function_type, lambda, relevant};
use crate::names::{Division, Part};
use crate::obstacle::{Obstacle, Translated};
use crate::rows::Row;
use crate::translator::Translator;
use crate::{Declared, Source};
use sizewise_check::core::{self, Def, Elim, Field, Subject};
use sizewise_kernel::{Argument, Term, Value, Variance};

/// The division along the fields that a block takes of its own definitions. There is none if it takes none.
pub(crate) fn divide(source: Source, members: &[Declared]) -> Option<Division> {
    let mut innermost = Vec::new();
    for member in members {
        let Declared::Def(def) = member else { return None };
        let bodies = Row::all_of(def).ok()?.into_iter().filter_map(|row| row.body);
        for part in bodies.flat_map(core::Term::subterms).filter_map(|term| projected(source, term)) {
            if !part.path.is_empty() && members.contains(&part.owner) && !innermost.contains(&part) {
                innermost.push(part);
            }
        }
    }
    (!innermost.is_empty()).then(|| Division { innermost, ..Division::default() })
}

/// The definition that a term calls, and the fields that it then takes.
fn projected(source: Source, mut term: &core::Term) -> Option<Part> {
    let mut path = Vec::new();
    while let core::Term::Apply(application) = term {
        let field = |elim: &Elim<core::Term>| if let Elim::Field(field) = elim { Some(*field) } else { None };
        (term, path) = (&application.head, application.spine.iter().filter_map(field).chain(path).collect());
    }
    let core::Term::Def(id) = term else { return None };
    path.truncate(path.iter().take_while(|field| source.is_tuple(field.constructor)).count());
    Some(Part { owner: source.declared(Subject::Def(*id)), path })
}

/// A definition, read as far as one of its parts.
struct Reached<'a> {
    /// The arguments on the way, which are the first variables.
    arguments: Vec<(Variance, Term)>,
    rows: Vec<Row<'a>>,
    ty: Value<'a>,
}

impl<'a> Translator<'a> {
    pub fn type_of_part(&mut self, def: &'a Def, part: &Part) -> Translated<Term> {
        let Reached { arguments, ty, .. } = self.reach(def, part)?;
        let result = self.quote(ty)?;
        Ok(arguments.into_iter().rev().fold(result, |rest, (variance, ty)| function_type(variance, ty, rest)))
    }

    /// The constructor round its fields if it is divided, and otherwise the clauses that concern it.
    pub fn body_of_part(&mut self, def: &'a Def, part: &Part) -> Translated<Term> {
        let mut reached = self.reach(def, part)?;
        let body = match self.names.division.field_of(part) {
            Some(field) => {
                self.bind_arguments(&mut reached)?;
                let count = self.names.source.constructor(field.constructor).arguments.len() as u32;
                let call = |position| self.call_of(part.field(Field { position, ..field }), &reached).map(relevant);
                Term::Construct(0, (0..count).map(call).collect::<Translated<_>>()?)
            }
            None => self.tree(reached.rows, reached.ty)?,
        };
        Ok(reached.arguments.iter().rev().fold(body, |body, (variance, _)| lambda(variance.mode(), body)))
    }

    fn reach(&mut self, def: &'a Def, part: &Part) -> Translated<Reached<'a>> {
        let ty = self.type_term(&def.type_term)?;
        let mut reached = Reached { arguments: Vec::new(), rows: Row::all_of(def)?, ty: self.value(&ty)? };
        let mut outer = Part::whole(part.owner.clone());
        for &field in &part.path {
            self.bind_arguments(&mut reached)?;
            reached.rows = reached.rows.iter().filter_map(|row| row.in_field(field, reached.ty)).collect();
            let mut fields = self.context.fields(reached.ty, 0)?;
            for position in 0..field.position {
                let earlier = self.call_of(outer.field(Field { position, ..field }), &reached)?;
                let earlier = self.suspended(&earlier)?;
                fields = self.context.after_field(fields, earlier)?;
            }
            reached.ty = self.context.next_field(fields)?.ok_or(Obstacle::Unwritten)?.1;
            outer.path.push(field);
        }
        Ok(reached)
    }

    /// Goes on to the record that is the result.
    fn bind_arguments(&mut self, reached: &mut Reached<'a>) -> Translated<()> {
        loop {
            reached.ty = self.context.expose(reached.ty)?;
            let Some(closure) = reached.ty.as_function_type() else { return Ok(()) };
            let (variance, domain) = (closure.binder.variance, self.context.domain(closure)?);
            reached.rows.iter_mut().for_each(|row| row.take_argument(reached.arguments.len(), reached.ty));
            reached.arguments.push((variance, self.quote(domain)?));
            let variable = self.bind_unnamed(domain, variance.mode())?;
            reached.ty = self.context.instantiate(closure, variable)?;
        }
    }

    fn call_of(&self, part: Part, reached: &Reached) -> Translated<Term> {
        let argument = |(level, (variance, _)): (usize, &(Variance, Term))| Argument {
            mode: variance.mode(),
            value: Term::Variable(level),
        };
        Ok(apply(
            Term::Global(self.names.part(part)?),
            reached.arguments.iter().enumerate().map(argument).collect::<Vec<_>>(),
        ))
    }
}
