//! The certificate of a block: first the types of its members, and with those their bodies.

use crate::Declared;
use crate::data::{is_delayed, wrapper};
use crate::obstacle::{Obstacle, Translated};
use crate::translator::{Names, Translator};
use sizewise_check::core::{self, Def, Elim};
use sizewise_kernel::{
    Arena, Body, Context, Declaration, Definition, Global, Kind, Level, Limits, Measure, Signature, Term,
};

/// How much is done to show the kernel a descent.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// The block is not recursive.
    None,
    /// The parameters that the clauses bind are the measures.
    Plain,
    /// So are all that the signature shows, and the components of pairs and records among them. This makes a
    /// definition wait for more arguments before it computes, so it is the second choice.
    Thorough,
}

/// The most measures that one parameter gives.
const MOST_COMPONENTS: usize = 8;

/// The members in their order, and after them the step type of each that is `sized codata`.
pub(crate) fn translate(
    signature: &Signature,
    names: Names,
    effort: Effort,
    limits: Limits,
) -> Result<Vec<Declaration>, (usize, Obstacle)> {
    let is_data = |member: &Declared| matches!(member, Declared::Data(_));
    if names.members.iter().any(|member| is_data(member) != is_data(&names.members[0])) {
        return Err((names.members.iter().position(is_data).unwrap_or(0), Obstacle::InductionRecursion));
    }
    let (arena, terms) = (Arena::new(), typed_arena::Arena::new());
    let (mut headers, mut measures) = (Vec::new(), Vec::new());
    let mut translator =
        Translator::new(Context::new(&arena, signature, &[], limits), names, &terms, limits).map_err(|it| (0, it))?;
    for (at, member) in names.members.iter().enumerate() {
        let ty = match member {
            Declared::Def(def) => translator.type_term(&def.type_term),
            Declared::Data(data) => translator.data_type(data),
        };
        headers.push(Declaration { ty: ty.map_err(|obstacle| (at, obstacle))?, body: Body::Data(Vec::new()) });
        measures.push(std::mem::take(&mut translator.measure));
    }

    let mut translator = Translator::new(Context::new(&arena, signature, &headers, limits), names, &terms, limits)
        .map_err(|it| (0, it))?;
    let (mut members, mut steps) = (Vec::new(), Vec::new());
    for (at, (member, written)) in names.members.iter().zip(measures).enumerate() {
        let (ty, own, step) = (&headers[at].ty, names.first + at, names.first + headers.len() + steps.len());
        let body = translator.scoped(|this| match member {
            Declared::Def(def) => this.definition(def, own, written, effort).map(Body::Definition),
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
    fn definition(&mut self, def: &'a Def, own: Global, written: Vec<Term>, effort: Effort) -> Translated<Definition> {
        let ty = self.context.type_of_global(own)?;
        self.parameters =
            if effort == Effort::Thorough { self.context.declaration(own)?.ty.binders().count() } else { 0 };
        let (term, has_copatterns) = match &def.body {
            core::Body::Let(term, _) => (self.check(term, ty)?, false),
            core::Body::Clauses(clauses) => {
                let mut patterns = clauses.iter().flat_map(|clause| &clause.patterns);
                (self.clauses(clauses, ty)?, patterns.any(|it| matches!(it, Elim::Field(_))))
            }
            _ => return Err(Obstacle::Incomplete),
        };
        let measures = if effort == Effort::None { Vec::new() } else { self.measures(&term, own, written)? };
        Ok(Definition { term, measures, lazy: def.lazy || has_copatterns })
    }

    /// Every parameter that is no type, and the compound parts of the written measure. Size-change finds their order.
    fn measures(&mut self, mut term: &Term, own: Global, written: Vec<Term>) -> Translated<Vec<Measure>> {
        let mut measures: Vec<_> =
            written.into_iter().filter(|it| matches!(it, Term::Size(_))).map(Measure::Size).collect();
        let mut ty = self.context.type_of_global(own)?;
        while let Term::Lambda(mode, body) = term {
            let level = self.context.next_level();
            (term, ty) = (body, self.context.enter_lambda(*mode, ty)?);
            match self.context.expose(self.type_of(level)?)?.kind() {
                Kind::Universe(_) => {}
                Kind::Sizes(_) => measures.push(Measure::Size(Term::Variable(level))),
                _ => measures.extend(self.components(level)?.into_iter().map(|path| Measure::Height(level, path))),
            }
        }
        Ok(measures)
    }

    /// The paths into a parameter that are worth following, the empty one first.
    fn components(&mut self, parameter: Level) -> Translated<Vec<Vec<usize>>> {
        let mut found = vec![(Vec::new(), self.value(&Term::Variable(parameter))?, self.type_of(parameter)?)];
        let mut next = 0;
        while let (Some((path, value, ty)), 1..) = (found.get(next).cloned(), self.parameters) {
            for position in 0..MOST_COMPONENTS.saturating_sub(found.len()) {
                let Ok(field_type) = self.context.type_of_field(value, ty, position) else { break };
                let field = self.context.make(Kind::Field(value, position))?;
                found.push(([&path[..], &[position]].concat(), field, field_type));
            }
            next += 1;
        }
        Ok(found.into_iter().map(|(path, ..)| path).collect())
    }
}
