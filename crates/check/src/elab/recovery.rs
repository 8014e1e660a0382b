//! Going on past errors, so that a question about a place in unfinished text still has an answer.
//!
//! Only a probe does this, and nothing that it checks is kept.

use super::{Checked, Elaborator, Ending, Stop};
use crate::core::{AssumptionKind, Global, Polarity, Term, Value};
use crate::nbe::Layer;
use crate::surface::Node;
use sizewise_syntax::ast::{Expr, ExprKind, Ident, PatternKind};

impl Elaborator<'_> {
    /// A term that does not check counts as a hole.
    #[cold]
    pub(super) fn recover(&mut self, expr: &Expr, outcome: Checked<Term>) -> Checked<Term> {
        if !self.probe.as_ref().is_some_and(|probe| probe.recovers) {
            return outcome;
        }
        self.look_inside(Node::Expr(expr));
        outcome.or_else(|stop: Stop| {
            self.report(stop);
            self.facts.assumed.push(AssumptionKind::Hole);
            self.nbe.skipped = true;
            Ok(Term::Missing)
        })
    }

    /// Goes to the place if checking has not got there. The variables on the way are bound without types.
    pub fn look_inside(&mut self, node: Node) {
        let Some(probe) = self.probe.as_ref().filter(|probe| probe.recovers) else { return };
        let is_head = |part: &Node| matches!(node.as_expr().map(|it| &it.kind), Some(ExprKind::Apply(head, _)) if head.outer == part.span());
        let mut parts = node.children().into_iter().filter(|part| !is_head(part) && !matches!(part, Node::Pattern(_)));
        let Some(part) = parts.rfind(|part| part.span().touches(probe.offset)) else { return };
        if probe.findings.scope.as_ref().is_some_and(|scope| part.span().covers(scope.span)) {
            return;
        }
        self.scoped(|this| {
            for name in this.bound_for(node, part) {
                this.nbe.bind(name.name.clone(), Some(name.span), Value::missing(), Polarity::Mixed);
            }
            if let Node::Expr(expr) = part {
                this.note_scope(expr.outer, None);
                if this.is_inferable(expr) || expr.kind == ExprKind::Hole {
                    _ = this.under(Polarity::Erased, |this| {
                        this.with_result(false, |this| this.infer(expr, Ending::AsWritten))
                    });
                }
            }
            this.deeper(|this| this.look_inside(part));
        });
    }

    /// The variables that a node binds in one of its parts.
    fn bound_for<'d>(&self, node: Node<'d>, part: Node<'d>) -> Vec<&'d Ident> {
        let variable = |node: Node<'d>| {
            let Node::Pattern(pattern) = node else { return None };
            let global = |name: &Ident| self.nbe.signature.lookup(&name.name).map(|it| &it.global);
            match &pattern.kind {
                PatternKind::Named { head, arguments, dotted: false } if arguments.is_empty() => {
                    Some(head).filter(|it| !matches!(global(it), Some(Global::Constructor(_) | Global::Synonym(_))))
                }
                PatternKind::Bounded { name, .. } => Some(name),
                _ => None,
            }
        };
        match node.as_expr().map(|it| &it.kind) {
            Some(ExprKind::Lambda(binders, _)) => binders.iter().map(|it| &it.name).collect(),
            Some(ExprKind::Let(definition, body)) if body.outer == part.span() => vec![&definition.name],
            Some(_) => Vec::new(),
            None => {
                let patterns = node.children().into_iter().filter(|it| matches!(it, Node::Pattern(_)));
                patterns.flat_map(Node::descendants).filter_map(variable).collect()
            }
        }
    }
}
