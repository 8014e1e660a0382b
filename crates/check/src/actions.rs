//! Actions on holes: each move as edits that fit the text round the hole.

use crate::core::AssumptionKind;
use crate::facts::Facts;
use crate::moves::{Form, Move, Split};
use crate::surface::{Node, Path, names_in, separator_in};
use sizewise_syntax::ast::{Decl, ExprKind};
use sizewise_syntax::{Edit, Fix, Span};

/// How many holes of one declaration get actions.
const MOST_HOLES: usize = 200;

/// Gives each hole the edits for its moves, and those that add the missing cases round it.
pub(crate) fn lay_out(facts: &mut Facts, decl: &Decl, source: &str) {
    for hole in facts.holes.iter_mut().take(MOST_HOLES) {
        let (moves, at) = (std::mem::take(&mut hole.moves), hole.span);
        let site = Site { path: Path::to(at, decl), at, source };
        hole.fixes = moves.into_iter().flat_map(|it| site.fixes(it)).collect();
        let gaps = facts.problems.iter().filter(|it| it.code == AssumptionKind::MissingCase.code());
        let is_round = |keyword: Span| {
            site.path.function().is_some_and(|function| function.name.span == keyword)
                || site.path.outwards().filter_map(Node::as_expr).any(|it| it.span.start == keyword.start)
        };
        hole.fixes.extend(gaps.filter(|it| is_round(it.span)).flat_map(|it| it.fixes.iter().cloned()));
    }
}

struct Site<'a> {
    path: Path<'a>,
    at: Span,
    source: &'a str,
}

/// The clause or branch whose whole right-hand side is the hole.
struct Arm {
    span: Span,
    /// Its patterns, with the head of a clause.
    left: Span,
    braces: Span,
    is_clause: bool,
}

fn fix(title: String, span: Span, text: String) -> Fix {
    Fix { title, edits: vec![Edit { span, text }] }
}

impl Site<'_> {
    fn fixes(&self, step: Move) -> Vec<Fix> {
        match step {
            Move::Fill { what, text, form } => vec![self.fill(format!("Introduce {what}: `{text}`"), &text, form)],
            Move::Bind { names, is_delay, may_be_lambda } => {
                let (what, text) = (if is_delay { "a delay" } else { "a lambda" }, format!("\\ {names} -> ?"));
                let lambda =
                    may_be_lambda.then(|| self.fill(format!("Introduce {what}: `{text}`"), &text, Form::Compound));
                let patterns = self.arm().filter(|arm| arm.is_clause).map(|arm| {
                    fix(format!("Take `{names}` on the left of `=`"), Span::point(arm.left.end), format!(" {names}"))
                });
                lambda.into_iter().chain(patterns).collect()
            }
            Move::Split(split) => self.split_arm(&split).or_else(|| self.split_by_case(&split)).into_iter().collect(),
        }
    }

    fn fill(&self, title: String, text: &str, form: Form) -> Fix {
        let is_bare = form == Form::Atom || self.path.is_open() || self.is_operand_for(form);
        fix(title, self.at, if is_bare { text.to_owned() } else { format!("({text})") })
    }

    /// An application binds tighter than a comma.
    fn is_operand_for(&self, form: Form) -> bool {
        let parent = self.path.parent().and_then(Node::as_expr);
        form == Form::Application && parent.is_some_and(|it| matches!(it.kind, ExprKind::Pair(..)))
    }

    fn arm(&self) -> Option<Arm> {
        let (span, left, braces, is_clause) = match (self.path.parent()?, self.path.outwards().nth(2)?) {
            (Node::Clause(clause), _) => {
                let left = clause.patterns.last().map_or(clause.head.span, |last| clause.head.span.to(last.outer));
                (clause.span, left, self.path.function()?.body, true)
            }
            (Node::Branch(branch), Node::Expr(case)) => match &case.kind {
                ExprKind::Case(case) if case.body.text(self.source).starts_with('{') => {
                    (branch.span, branch.pattern.outer, case.body, false)
                }
                _ => return None,
            },
            _ => return None,
        };
        Some(Arm { span, left, braces, is_clause })
    }

    /// Copies the arm once for each case. Only a clause's patterns can decide other variables, which become `_`.
    fn split_arm(&self, split: &Split) -> Option<Fix> {
        let arm = self.arm().filter(|arm| arm.left.covers(split.place) && split.forced_at.is_none())?;
        let left = arm.left.text(self.source);
        let is_bound_once = |place: &Span| {
            arm.left.covers(*place) && names_in(left).filter(|name| *name == place.text(self.source)).count() == 1
        };
        let decided = || split.in_place.iter().flat_map(|(_, decided)| decided);
        let may_decide = arm.is_clause && decided().all(|place| place.width() == 0 || is_bound_once(place));
        // A pattern of a clause cannot fail inside a delayed value.
        let is_in_delay = (split.is_delayed && split.in_place.len() != 1) || (arm.is_clause && split.is_part);
        let is_nested_delay = split.is_delayed && !arm.is_clause;
        if !is_bound_once(&split.place) || is_in_delay || is_nested_delay || (decided().count() > 0 && !may_decide) {
            return None;
        }
        let copy = |whole: Span, pattern: &str, decided: &[Span]| {
            let mut parts: Vec<_> = decided.iter().filter(|it| it.width() > 0).map(|it| (*it, "_")).collect();
            parts.push((split.place, pattern));
            sizewise_syntax::sort_by_key(&mut parts, |part| part.0);
            let (mut text, mut copied) = (String::new(), whole.start);
            for (place, new) in parts {
                text.extend([Span::new(copied, place.start).text(self.source), new]);
                copied = place.end;
            }
            text + Span::new(copied, whole.end).text(self.source)
        };
        let copies: Vec<_> = split.in_place.iter().map(|(pattern, decided)| copy(arm.span, pattern, decided)).collect();
        let separator = separator_in(arm.braces, self.source);
        let text = if copies.is_empty() { copy(arm.left, "()", &[]) } else { copies.join(&separator) };
        Some(fix(title(split), arm.span, text))
    }

    fn split_by_case(&self, split: &Split) -> Option<Fix> {
        if split.in_case.iter().any(|(_, decided)| !decided.is_empty()) {
            return None;
        }
        let branches: Vec<_> = split.in_case.iter().map(|(pattern, _)| format!(" {pattern} -> ? ")).collect();
        let size = split.forced_at.as_ref().map_or(String::new(), |size| format!(" {size}"));
        let branches = if branches.is_empty() { " ".to_owned() } else { branches.join(";") };
        Some(self.fill(title(split), &format!("case {}{size} {{{branches}}}", split.name), Form::Compound))
    }
}

fn title(split: &Split) -> String {
    format!("Split `{}` into its {}", split.name, if split.in_case.len() == 1 { "parts" } else { "cases" })
}
