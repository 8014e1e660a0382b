//! Constructors and projections, whose fields are not quite the source's arguments.

use crate::build::{annotated, matching};
use crate::data::{Layout, Place, is_delayed};
use crate::obstacle::{Obstacle, Translated};
use crate::terms::Typed;
use crate::translator::Translator;
use sizewise_check::core::{ConId, Field};
use sizewise_kernel::{Argument, Branch, Inspection, Mode, Refusal, Tag, Term, Value};
use std::rc::Rc;

/// Gives the source's argument at a position, checked against a type, unless the source leaves it out.
pub(crate) type Arguments<'f, 'a> = dyn FnMut(&mut Translator<'a>, usize, Value<'a>) -> Translated<Option<Term>> + 'f;

impl<'a> Translator<'a> {
    pub fn construct(&mut self, id: ConId, ty: Value<'a>, given: &mut Arguments<'_, 'a>) -> Translated<Term> {
        let (source, ty) = (self.names.source, self.context.expose(ty)?);
        let data = source.data(source.constructor(id).data);
        if !is_delayed(data) {
            return self.construct_plainly(id, ty, given);
        }
        let depth = match given(self, 0, self.sizes)? {
            Some(depth) => depth,
            None => self.depth_below(ty, data)?,
        };
        let depth = self.suspended(&depth)?;
        self.delay(|this, _| {
            let step = this.step_type(ty, depth)?;
            this.construct_plainly(id, step, given)
        })
    }

    fn construct_plainly(&mut self, id: ConId, ty: Value<'a>, given: &mut Arguments<'_, 'a>) -> Translated<Term> {
        let layout = Layout::of(self.names.source, id);
        let (mut fields, mut arguments) = (self.context.fields(ty, layout.tag)?, Vec::new());
        while let Some((mode, field_type)) = self.context.next_field(fields)? {
            let written = match layout.argument_of(arguments.len()) {
                Some(position) => self.in_mode(mode, |this| given(this, position, field_type))?,
                None => None,
            };
            let term = written.map_or_else(|| self.forced_field(ty, layout.tag, arguments.len()), Ok)?;
            let value = self.suspended(&term)?;
            fields = self.context.after_field(fields, value)?;
            arguments.push(Argument { mode, value: term });
        }
        Ok(Term::Construct(layout.tag, arguments.into()))
    }

    /// A field that the indices of the type decide.
    fn forced_field(&mut self, ty: Value<'a>, tag: Tag, position: usize) -> Translated<Term> {
        let start = self.context.next_level();
        self.scoped(|this| {
            let whole = this.bind_unnamed(ty, Mode::Relevant)?;
            let fields = this.context.enter_branch(Inspection::Tested, whole, ty, tag)?.ok_or(Refusal::Mismatch)?;
            this.quote_outside(fields.get(position).ok_or(Obstacle::Unwritten)?.value, start)
        })
    }

    pub fn project(&mut self, record: Typed<'a>, field: Field) -> Translated<Typed<'a>> {
        let (term, ty) = self.ready_to_project(record, field.constructor)?;
        let layout = Layout::of(self.names.source, field.constructor);
        let Some(&Place::Field(position)) = layout.arguments.get(field.position as usize) else {
            return Err(Refusal::Erasure.into());
        };
        if let Term::Variable(whole) = term
            && let Some(first) = self.first_field(whole)
        {
            return Ok((Term::Variable(first + position), self.type_of(first + position)?));
        }
        let value = self.suspended(&term)?;
        if let Ok(field_type) = self.context.type_of_field(value, ty, position) {
            return Ok((Term::Field(Rc::new(term), position), field_type));
        }
        // The kernel projects only where it need not look at indices or erased fields. Elsewhere this is a match.
        let start = self.context.next_level();
        let (fields, field_type) = self.scoped(|this| {
            let fields = this.context.enter_branch(Inspection::Projected, value, ty, layout.tag)?;
            let field_type = this.type_of(start + position)?;
            Ok((
                fields.ok_or(Refusal::Mismatch)?.iter().map(|it| it.mode).collect(),
                this.quote_outside(field_type, start)?,
            ))
        })?;
        let branch = Branch { tag: layout.tag, fields, body: Term::Variable(start + position) };
        let ty = self.value(&field_type)?;
        Ok((annotated(matching(Inspection::Projected, term, vec![branch]), field_type), ty))
    }

    /// A term whose exposed type has this constructor: the term itself, or for `sized codata` its first step.
    fn ready_to_project(&mut self, (term, ty): Typed<'a>, id: ConId) -> Translated<Typed<'a>> {
        let (source, ty) = (self.names.source, self.context.expose(ty)?);
        let data = source.data(source.constructor(id).data);
        if is_delayed(data) { self.first_step(Term::Field(Rc::new(term), 0), ty, data) } else { Ok((term, ty)) }
    }
}
