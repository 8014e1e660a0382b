//! A call that does not descend, told by what the clause does and not by the sizes that were inferred for it.

use super::sizes::{Role, open_all};
use super::{Advice, head_name};
use crate::core::{Former, Global, Kind, Value};
use crate::messages::{count_of, list_of};
use crate::nbe::Layer;
use crate::surface::{Node, Path};
use sizewise_syntax::ast::{Argument, Clause, Expr, ExprKind, Name, PatternKind};

/// What lies between a clause's left-hand side and a call in its right-hand side.
#[derive(Default)]
struct Way<'a> {
    /// The elements that are there before the call's result is.
    produced: usize,
    /// The functions that the result is passed through, innermost first.
    readers: Vec<&'a Name>,
    is_taken_apart: bool,
    is_in_branch: bool,
}

impl<'a> Advice<'a, '_> {
    pub(super) fn recursive_call(&mut self) -> Option<()> {
        let (clause, call) = (self.path.clause().filter(|_| !self.is_inferred)?, self.path.expr()?);
        let callee = head_name(call)?;
        let ty = self.type_of(&self.global(callee)?)?;
        let sizes = self.sizes_in(&ty);
        let is_written = sizes.iter().any(|it| !it.is_hidden);
        match sizes.iter().any(|it| it.in_result == Some(Role::Depth)) {
            true => self.unproductive_call(clause, callee, is_written),
            false if sizes.is_empty() && self.is_producer(&ty) => self.call_without_depth(clause, callee),
            false if !is_written && *callee == clause.head.name => {
                self.undescending_call(clause, call, sizes.is_empty())
            }
            false => None,
        }
    }

    /// Haskell's `ones = 1 : ones`, at an inductive type.
    pub(super) fn infinite_data(&mut self) -> Option<()> {
        let clause = self.path.clause().filter(|it| it.patterns.is_empty())?;
        let name = &clause.head.name;
        (head_name(self.path.expr()?)? == name && self.way_to_call(&self.path, clause).produced > 0).then_some(())?;
        let ty = self.own_type()?;
        let id = self.w.nbe.scoped(|nbe| open_all(nbe, &ty).1.as_data().map(|it| it.0))?;
        let data = Some(self.w.nbe.signature.data(id)).filter(|it| !it.coinductive && it.constructors.len() > 1)?;
        let message = format!("`{name}` would be infinite, but every value of `{}` is finite.", data.name);
        self.say(
            self.problem.span,
            message,
            "Infinite values have a coinductive type, such as `Stream`, and are defined by `cofun`.",
        );
        Some(())
    }

    /// Whether a function's result is of a coinductive type, or is a delay.
    fn is_producer(&mut self, ty: &Value) -> bool {
        self.w.nbe.scoped(|nbe| {
            let result = open_all(nbe, ty).1;
            let result = nbe.whnf(&result);
            let is_delay =
                result.as_quantifier(Former::Function).is_some_and(|it| matches!(it.1.kind(), Kind::Below(..)));
            is_delay || result.as_data().is_some_and(|it| nbe.signature.data(it.0).coinductive)
        })
    }

    /// A producer whose type has no size at all.
    fn call_without_depth(&mut self, clause: &Clause, callee: &Name) -> Option<()> {
        if self.way_to_call(&self.path, clause).produced == 0 {
            return self.problem.fixes.is_empty().then(|| self.unproductive_call(clause, callee, false))?;
        }
        self.lead_with(format!("The type of `{callee}` has no depth that could show this call to be productive."));
        if self.problem.fixes.is_empty() {
            let help = "A constructor round a call guards nothing by itself. Define it at each depth, as in `{i : Size} -> Stream A i`.";
            self.problem.help = Some(help.to_owned());
        }
        Some(())
    }

    /// Sizes that cannot be solved are often forced up by a call that comes too early, which is then the place to mend.
    pub(super) fn call_behind_clash(&mut self) -> Option<()> {
        let (clause, decl) = (self.path.clause()?, self.path.decl()?);
        let ty = self.own_type()?;
        self.sizes_in(&ty).iter().any(|it| it.in_result == Some(Role::Depth) && it.is_hidden).then_some(())?;
        let is_call = |path: &Path| path.expr().and_then(head_name) == Some(&clause.head.name);
        let paths: Vec<_> = self.problem.related.iter().map(|it| Path::to(it.0, decl)).filter(is_call).collect();
        let is_early = |path: &Path<'a>| {
            Some(self.way_to_call(path, clause)).is_some_and(|it| it.produced == 0 || !it.readers.is_empty())
        };
        let path = paths.into_iter().filter(is_early).min_by_key(|path| self.way_to_call(path, clause).produced)?;
        let at = path.expr()?.span;
        self.problem.related.retain(|it| it.0 != at);
        (self.problem.span, self.path) = (at, path);
        self.unproductive_call(clause, &clause.head.name, false)
    }

    fn unproductive_call(&mut self, clause: &Clause, callee: &Name, is_written: bool) -> Option<()> {
        let way = self.way_to_call(&self.path, clause);
        let (arm, caller) = (if way.is_in_branch { "branch" } else { "clause" }, &clause.head.name);
        let back = if callee == caller { String::new() } else { format!(", and that leads back to `{caller}`") };
        let readers = list_of(way.readers.iter().take(3));
        let (message, help) = match way.produced {
            0 => (
                format!("This {arm} calls `{callee}` before it has produced an element{back}."),
                "Produce an element first, and call for the rest. If none can be promised, the stream may stall here, \
                 and its type must allow for a step without an element."
                    .to_owned(),
            ),
            _ if is_written || (readers.is_empty() && !way.is_taken_apart) => return None,
            count => (
                format!(
                    "This call may ask `{callee}` for an element that is not there yet: the {arm} has produced only {}{back}.",
                    count_of(count, "element")
                ),
                match readers.is_empty() {
                    true => "Produce more elements before the call, or look less far into its result.".to_owned(),
                    false => format!(
                        "Produce more elements before the call, or read less far ahead. The result goes through \
                         {readers}, and only the types there say how much of it is read."
                    ),
                },
            ),
        };
        if is_written {
            self.problem.notes.insert(0, message);
        } else {
            self.lead_with(message);
            self.problem.help = Some(help);
        }
        Some(())
    }

    fn way_to_call(&self, path: &Path<'a>, clause: &Clause) -> Way<'a> {
        let is_field = |name: &Name| matches!(self.global(name), Some(Global::Field(_)));
        let copatterns = clause
            .patterns
            .iter()
            .filter(|it| matches!(&it.kind, PatternKind::Named { dotted: true, head, .. } if is_field(&head.name)));
        let mut way = Way::default();
        for (inner, outer) in path.outwards().zip(path.outwards().skip(1)) {
            let Some(expr) = outer.as_expr() else { continue };
            let global = head_name(expr).and_then(|name| self.global(name));
            match (&expr.kind, global) {
                (ExprKind::Pair(_, rest), _) => way.produced += usize::from(rest.outer == inner.span()),
                (ExprKind::Apply(..), Some(Global::Constructor(_))) | (ExprKind::Record(_), _) => way.produced += 1,
                (ExprKind::Apply(head, _), _) if head.outer == inner.span() => way.is_taken_apart = true,
                (ExprKind::Apply(..), _) => {
                    way.readers.extend(head_name(expr).filter(|name| !way.readers.contains(name)));
                }
                (ExprKind::Case(_), _) if matches!(inner, Node::Branch(_)) => way.is_in_branch = true,
                (ExprKind::Case(_) | ExprKind::Let(..), _) => way.is_taken_apart = true,
                _ => {}
            }
        }
        way.produced += copatterns.count();
        way
    }

    /// Compares each argument, as it is written, with the pattern in its place.
    fn undescending_call(&mut self, clause: &Clause, call: &Expr, is_unsized: bool) -> Option<()> {
        let ExprKind::Apply(head, arguments) = &call.kind else { return None };
        let arguments = arguments.iter().filter_map(|it| if let Argument::Explicit(it) = it { Some(it) } else { None });
        let patterns = clause.patterns.iter().filter(|it| !matches!(it.kind, PatternKind::Hidden(_)));
        let pairs: Vec<_> = arguments.zip(patterns).collect();
        (pairs.len() == clause.patterns.len() && head.span.start == call.span.start).then_some(())?;
        let changed: Vec<_> = pairs.iter().filter(|(new, old)| self.quote(new.span) != self.quote(old.span)).collect();
        let name = &clause.head.name;
        let message = match changed[..] {
            [] => format!("`{name}` calls itself with the very arguments that it was given."),
            [(new, old)] => format!(
                "`{name}` calls itself on {}, which is not known to be smaller than {}.",
                self.quote(new.span),
                self.quote(old.span)
            ),
            _ => format!("No argument of {} is known to get smaller round after round.", self.quote(call.span)),
        };
        if is_unsized {
            self.problem.message = message;
            self.problem.notes.retain(|_| changed.len() > 1);
        } else {
            self.lead_with(message);
        }
        let is_function = |name: &&Name| matches!(self.global(name), Some(Global::Def(_)));
        let helper = changed.iter().find_map(|(new, _)| head_name(new).filter(is_function));
        let help = match helper {
            _ if !self.problem.fixes.is_empty() => return Some(()),
            Some(helper) => format!(
                "Only the type of `{helper}` could show that its result is small enough, and it does not. Give it sizes \
                 that do, or recurse on a part of a matched constructor."
            ),
            None => "Recurse on a part of a matched constructor, such as the `n` of `succ n`.".to_owned(),
        };
        self.problem.help = Some(help);
        Some(())
    }
}
