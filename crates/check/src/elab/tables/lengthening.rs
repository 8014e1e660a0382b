//! The rows of a table are of one length, so a shorter clause gets the missing arguments and fields on both sides.

use crate::core::{DefId, Global, Mode, Polarity};
use crate::elab::Elaborator;
use crate::elab::build::{At, binding};
use crate::elab::places::Position;
use crate::elab::terms::binds_hidden;
use sizewise_syntax::ast::{Argument, Clause, Expr, ExprKind, FieldValue, Name, PatternKind};

impl Elaborator<'_> {
    /// `f x = e` as `f x y = e y` or `f x .g = e .g`: one more pattern for each of `rest`, which names the fields. It
    /// leaves variables behind.
    pub(super) fn lengthened(&mut self, id: DefId, clause: &Clause, rest: &[Option<Name>]) -> Clause {
        let (mut clause, at) = (clause.clone(), At(clause.span.end));
        let (mut ty, mut rest) = (self.nbe.signature.def(id).ty.clone(), rest.iter().peekable());
        self.naming.enter(clause.span);
        clause.patterns.iter().for_each(|it| _ = self.position_of(it, &mut ty));
        while let Some(&next) = rest.peek() {
            // What the body binds by `\ @x` comes first.
            let is_hidden = clause.body.as_ref().is_some_and(binds_hidden);
            let field = next.clone().filter(|_| !is_hidden);
            let dotted = field.is_some();
            let name = field.unwrap_or_else(|| self.fresh_name(&format!("x{}", clause.patterns.len()), false));
            let pattern = at.pattern(PatternKind::Named { dotted, head: at.ident(&name), arguments: Vec::new() });
            let (pattern, argument) = match (is_hidden, dotted) {
                (true, _) => (at.hidden(pattern), Argument::Hidden(at.span(), at.name(&name))),
                (_, true) => (pattern, Argument::Field(at.ident(&name))),
                _ => (pattern, Argument::Explicit(at.name(&name))),
            };
            let position = self.position_of(&pattern, &mut ty);
            let is_erased = is_hidden || matches!(position, Some(Position::Argument(Mode::Erased, _)));
            clause.patterns.push(pattern);
            clause.body = clause.body.map(|body| self.eliminated(body, &argument, is_erased));
            rest.next_if(|_| !is_hidden);
        }
        clause
    }

    /// The term with one more argument, which none of its binders may capture. That goes to where the term has its
    /// value. A hidden one is given only to a lambda that binds it.
    pub(in crate::elab) fn eliminated(&self, mut expr: Expr, argument: &Argument, is_erased: bool) -> Expr {
        let inside = |body| self.eliminated(body, argument, is_erased);
        expr.kind = match (expr.kind, argument) {
            (ExprKind::Let(definition, body), _) => ExprKind::Let(definition, Box::new(inside(*body))),
            (ExprKind::Case(mut case), _) => {
                case.branches.iter_mut().for_each(|it| it.body = it.body.take().map(inside));
                ExprKind::Case(case)
            }
            (ExprKind::Lambda(mut binders, body), Argument::Explicit(value) | Argument::Hidden(_, value))
                if binders[0].hidden.is_some() == matches!(argument, Argument::Hidden(..)) =>
            {
                let first = binders.remove(0);
                let rest =
                    if binders.is_empty() { *body } else { Expr { kind: ExprKind::Lambda(binders, body), ..expr } };
                let polarity = is_erased.then_some((Polarity::Erased, value.span));
                return binding(&first.name.name, polarity, first.annotation.as_deref().cloned(), value.clone(), rest);
            }
            (kind, Argument::Hidden(..)) => kind,
            (ExprKind::Record(mut fields), Argument::Field(name)) if self.are_all_fields(&fields, &name.name) => {
                let own = fields.iter().position(|it| it.name.name == name.name);
                return fields.swap_remove(own.unwrap_or_default()).value;
            }
            (kind, _) => ExprKind::Apply(Box::new(Expr { kind, ..expr }), vec![argument.clone()]),
        };
        expr
    }

    /// Whether a record gives just the fields of a constructor that has this one, so that each is checked in its table.
    fn are_all_fields(&self, given: &[FieldValue], field: &Name) -> bool {
        let (signature, has) = (&self.nbe.signature, |name: &Name| given.iter().any(|it| it.name.name == *name));
        let Some(&Global::Field(data)) = signature.lookup(field).map(|it| &it.global) else { return false };
        has(field)
            && signature.data(data).constructors.iter().any(|&id| {
                let mut fields = signature.constructor(id).arguments.iter().filter(|it| !it.mode.is_erased());
                fields.clone().count() == given.len() && fields.all(|it| has(&it.name))
            })
    }
}
