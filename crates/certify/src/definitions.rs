//! The certificate of a block: first the types of its members, and with those their bodies.

use crate::Declared;
use crate::data::{is_delayed, wrapper};
use crate::names::Part;
use crate::obstacle::{Obstacle, Translated};
use crate::rows::Row;
use crate::translator::{Effort, Task, Translator};
use sizewise_check::core::{self, Clause, Def, Elim};
use sizewise_kernel::{Body, Declaration, Definition, Global, Term};

/// The members in their order, and after them the step type of each that is `sized codata`.
pub(crate) fn translate(task: Task, is_recursive: bool) -> Result<Vec<Declaration>, (usize, Obstacle)> {
    let (names, is_data) = (task.names, |member: &Part| matches!(member.owner, Declared::Data(_)));
    if !task.forces && names.members.iter().any(|member| is_data(member) != is_data(&names.members[0])) {
        return Err((names.members.iter().position(is_data).unwrap_or(0), Obstacle::InductionRecursion));
    }
    let (terms, mut headers, mut measures) = (typed_arena::Arena::new(), Vec::new(), Vec::new());
    let for_types = Task { effort: task.effort.min(Effort::Typed), ..task };
    let mut translator = Translator::new(for_types, &[], &terms).map_err(|it| (0, it))?;
    for (at, member) in names.members.iter().enumerate() {
        let ty = translator.scoped(|this| match &member.owner {
            Declared::Def(def) if member.path.is_empty() => this.type_term(&def.type_term),
            Declared::Def(def) => this.type_of_part(def, member),
            Declared::Data(data) => this.data_type(data),
        });
        headers.push(Declaration { ty: ty.map_err(|obstacle| (at, obstacle))?, body: Body::Data(Vec::new()) });
        measures.push(std::mem::take(&mut translator.measure));
    }

    let mut translator = Translator::new(task, &headers, &terms).map_err(|it| (0, it))?;
    let (mut members, mut steps) = (Vec::new(), Vec::new());
    for (at, (member, written)) in names.members.iter().zip(measures).enumerate() {
        let (ty, own, step) = (&headers[at].ty, names.first + at, names.first + headers.len() + steps.len());
        let body = translator.scoped(|this| match &member.owner {
            Declared::Def(def) => {
                let term = this.scoped(|this| this.definition(def, member, own)).or_else(|it| this.stand_in(it))?;
                let measures = if is_recursive { this.measures(&term, own, written)? } else { Vec::new() };
                Ok(Body::Definition(Definition { term, measures, lazy: is_lazy(def, member) }))
            }
            Declared::Data(data) if is_delayed(data) => {
                steps.push(Declaration { ty: ty.clone(), body: this.constructors(data, ty, step)? });
                Ok(wrapper(ty, data.parameters, own, step))
            }
            Declared::Data(data) => this.constructors(data, ty, own),
        });
        members.push(Declaration { ty: ty.clone(), body: body.map_err(|obstacle| (at, obstacle))? });
    }
    members.extend(steps);
    Ok(members)
}

impl<'a> Translator<'a> {
    fn definition(&mut self, def: &'a Def, part: &Part, own: Global) -> Translated<Term> {
        if self.effort >= Effort::Thorough {
            (self.parameters, self.unopened) = (self.context.declaration(own)?.ty.binders().count(), Some(0));
        }
        if self.names.division.field_of(&Part::whole(part.owner.clone())).is_some() {
            return self.body_of_part(def, part);
        }
        let ty = self.context.type_of_global(own)?;
        self.tree(Row::all_of(def)?, ty)
    }
}

/// A `cofun` waits to be taken apart, and so does what copatterns define.
fn is_lazy(def: &Def, part: &Part) -> bool {
    let copatterns = |clause: &Clause| clause.patterns.iter().filter(|it| matches!(it, Elim::Field(_))).count();
    def.lazy || matches!(&def.body, core::Body::Clauses(all) if all.iter().any(|it| copatterns(it) > part.path.len()))
}
