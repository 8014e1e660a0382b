//! Reading a clause against its type before it is checked: which patterns are for arguments, and which for fields.

use super::Elaborator;
use crate::core::{DefId, Former, Mode, Value};
use crate::nbe::{Layer, without_guards};
use sizewise_syntax::ast::{Clause, Expr, ExprKind, Pattern, PatternKind};

/// How many hidden binders are passed; a recursive type may have no others.
const MOST_HIDDEN: usize = 256;

pub(super) enum Position {
    Argument(Mode, Value),
    Field,
}

impl Elaborator<'_> {
    /// What the next pattern is for, as far as `ty` shows that. It moves `ty` past it, and leaves variables behind.
    pub(super) fn position_of(&mut self, pattern: &Pattern, ty: &mut Value) -> Option<Position> {
        for _ in 0..MOST_HIDDEN {
            let exposed = self.nbe.expose(ty);
            let Some((binder, domain)) = exposed.as_quantifier(Former::Function) else {
                *ty = self.type_of_copattern(pattern, &exposed)?;
                return Some(Position::Field);
            };
            *ty = self.nbe.open(&exposed).1;
            if !binder.hidden || matches!(pattern.kind, PatternKind::Hidden(_)) {
                return Some(Position::Argument(binder.mode(), domain.clone()));
            }
        }
        None
    }

    fn type_of_copattern(&mut self, pattern: &Pattern, record: &Value) -> Option<Value> {
        let (name, (data, parameters)) = (&self.as_copattern(pattern)?.name, record.as_data()?);
        let signature = &self.nbe.signature;
        let (id, position) =
            signature.data(data).constructors.iter().find_map(|&id| {
                Some((id, signature.constructor(id).arguments.iter().position(|it| it.name == *name)?))
            })?;
        let mut ty = without_guards(self.nbe.constructor_type(id, parameters).ok()?);
        for _ in 0..position {
            ty = without_guards(self.nbe.open(&ty).1);
        }
        Some(ty.as_quantifier(Former::Function)?.1.clone())
    }

    /// The clauses with `.(x)` for each `.x` that dots a variable named like a field, so that every `.f` that is left
    /// is a copattern. Gives nothing if the type does not tell which is meant.
    #[inline(never)]
    pub(super) fn with_copatterns_apart(&mut self, id: DefId, clauses: &[Clause]) -> Option<Vec<Clause>> {
        let mut clauses = clauses.to_vec();
        for clause in &mut clauses {
            let is_bound = |name: &str| clause.patterns.iter().any(|it| binds(it, name));
            let is_unclear = |it: &Pattern| self.as_copattern(it).is_some_and(|field| is_bound(&field.name));
            let Some(last) = clause.patterns.iter().rposition(is_unclear) else { continue };
            let mut ty = self.nbe.signature.def(id).ty.clone();
            self.scoped(|this| {
                for pattern in &mut clause.patterns[..=last] {
                    let position = this.position_of(pattern, &mut ty)?;
                    if let (Position::Argument(..), Some(head)) = (position, this.as_copattern(pattern)) {
                        let variable =
                            Expr { span: head.span, outer: head.span, kind: ExprKind::Name(head.name.clone()) };
                        pattern.kind = PatternKind::Dot(Box::new(variable));
                    }
                }
                Some(())
            })?;
        }
        Some(clauses)
    }
}

fn binds(pattern: &Pattern, name: &str) -> bool {
    match &pattern.kind {
        PatternKind::Named { dotted, head, arguments } => {
            !dotted && *head.name == *name || arguments.iter().any(|it| binds(it, name))
        }
        PatternKind::Hidden(inner) => binds(inner, name),
        PatternKind::Pair(first, second) => binds(first, name) || binds(second, name),
        _ => false,
    }
}
