//! Reporting gaps and unreachable clauses. A gap is text that can be pasted in.

use super::{Coverage, Search};
use crate::core::{Clause, DefId, Elim, Entity, Former, Head, Kind, Mode, Spine, Value};
use crate::messages::{Assumed, Gaps, NotationError, PatternError, UnprovedRule, Wording};
use crate::nbe::Layer;
use sizewise_syntax::ast::{self, Expr, Name};
use sizewise_syntax::{Problem, Span};

impl Coverage<'_, '_> {
    /// `written` has what each clause was checked from.
    pub fn cover_function(&mut self, id: DefId, function: &ast::Function, written: &[ast::Clause], clauses: &[Clause]) {
        self.nbe.site = function.name.span;
        let ty = self.nbe.signature.def(id).ty.clone();
        let search = self.search(clauses, Head::Def(id), self.nbe.context.level(), Spine::new(), &ty);
        self.report_unreached(&search, written.iter().map(|clause| clause.span));
        if let Some((whole, field)) = search.mixed.and_then(|(whole, field)| written.get(whole).zip(written.get(field)))
        {
            self.assume(whole.span, UnprovedRule::MixedFields { field: field.span }.into());
        }
        let name = &function.name.name;
        let lines: Vec<_> = search.missing.iter().map(|gap| format!("{name}{gap} = ?")).collect();
        if written.is_empty() && !lines.is_empty() {
            self.assume(function.name.span, Assumed::Postulate { name, clause: &lines[0], braces: function.body });
        } else if let Some(last) = written.iter().max_by_key(|it| it.span.end).filter(|_| !lines.is_empty()) {
            let gaps = Gaps { function: Some(name), lines, braces: function.body, last: Some(last.span) };
            self.assume(function.name.span, Assumed::MissingCases(gaps));
        }
    }

    /// A gap in a `case` is assumed away. In an `if` or a binding it is an error, which this gives.
    pub fn cover_case(
        &mut self,
        expr: &Expr,
        case: &ast::Case,
        branches: &[Clause],
        scrutinee: &Value,
        ty: &Value,
    ) -> Option<Problem> {
        let keyword = Span::new(expr.span.start, case.scrutinee.outer.end.max(expr.span.start));
        self.nbe.site = keyword;
        let search = |this: &mut Self, subject: &dyn Fn(&mut Self) -> Value| {
            this.scoped(|this| {
                let (first, subject) = (this.nbe.context.level(), subject(this));
                let head = subject.as_neutral().map_or(Head::Numeral(crate::core::DataId(0), 0), |it| it.head.clone());
                this.search(
                    branches,
                    head,
                    first,
                    Spine::from_elem(Elim::Arg(Mode::Relevant, subject), 1),
                    &Value::irrelevant(),
                )
            })
        };
        let mut found = search(self, &|this| this.nbe.fresh(&Name::default(), ty));
        self.report_unreached(&found, case.branches.iter().map(|branch| branch.span));
        // An enclosing `case` may have ruled out the rest.
        if !found.missing.is_empty()
            && let Some(informed) = self.within_allowance(50_000, |this| search(this, &|_| scrutinee.clone()))
            && informed.missing.is_empty()
        {
            found = informed;
        }
        if let Some(missed) = found.missing.first().filter(|_| case.form != ast::CaseForm::Case) {
            let at = if case.form == ast::CaseForm::Binding { case.branches[0].pattern.outer } else { keyword };
            let fault = NotationError::Refutable { form: case.form, missed: missed.trim_start() };
            return Some(Wording::new(self.nbe, self.source).word(at, fault));
        } else if !found.missing.is_empty() {
            let lines = found.missing.iter().map(|gap| format!("{} -> ?", gap.trim_start())).collect();
            let last = case.branches.last().map(|branch| branch.span);
            self.assume(keyword, Assumed::MissingCases(Gaps { function: None, lines, braces: case.body, last }));
        }
        None
    }

    fn report_unreached(&mut self, search: &Search, spans: impl Iterator<Item = Span>) {
        for ((span, reached), clause) in spans.zip(&search.reached).zip(search.clauses) {
            if !reached && clause.body.is_some() {
                self.facts.problems.push(Wording::new(self.nbe, self.source).word(span, PatternError::Unreachable));
            }
        }
    }

    fn assume(&mut self, at: Span, step: Assumed) {
        self.facts.assume(step.kind(), Wording::new(self.nbe, self.source).word(at, step));
    }

    /// The patterns of a missing case, each after a space, padded to the arity of the clauses.
    pub(super) fn gap_text(&mut self, spine: &Spine, ty: &Value, arity: usize) -> String {
        let mut text = String::new();
        for elim in spine {
            match elim {
                Elim::Arg(Mode::Hidden, _) => {}
                Elim::Arg(Mode::Erased, value) if matches!(self.nbe.force(value).kind(), Kind::Size(_)) => {
                    text += " ($ _)"
                }
                Elim::Arg(mode, value) => text += &format!(" {}", self.gap_pattern(*mode, value)),
                Elim::Field(field) => {
                    text += &format!(
                        " .{}",
                        self.nbe.signature.constructor(field.constructor).arguments[field.position as usize].name
                    )
                }
            }
        }
        self.scoped(|this| {
            let mut rest = ty.clone();
            for _ in spine.len()..arity {
                let exposed = this.nbe.expose(&rest);
                let Some((binder, _)) = exposed.as_quantifier(Former::Function) else { break };
                text += if binder.hidden { "" } else { " _" };
                rest = this.nbe.open(&exposed).1;
            }
        });
        text
    }

    fn gap_pattern(&mut self, mode: Mode, value: &Value) -> String {
        let value = self.nbe.force(value);
        match value.kind() {
            Kind::Con(id, values) if !mode.is_erased() => {
                let constructor = self.nbe.signature.constructor(*id).clone();
                let shown = constructor.arguments.iter().zip(values).filter(|(it, _)| it.mode != Mode::Hidden);
                let parts: Vec<_> = shown.map(|(it, value)| self.gap_pattern(it.mode, value)).collect();
                let signature = &self.nbe.signature;
                let operator = |id| signature.operator_for(Entity::Constructor(id));
                let is_empty_list = |(nil, cons)| nil == *id && operator(cons).is_some();
                match (&parts[..], operator(*id)) {
                    ([], _) if signature.list_shape(constructor.data).is_some_and(is_empty_list) => "[]".to_owned(),
                    ([], _) => constructor.name.to_string(),
                    ([left, right], Some(operator)) => format!("({left} {} {right})", operator.symbol),
                    _ => format!("({} {})", constructor.name, parts.join(" ")),
                }
            }
            Kind::Pair(Mode::Hidden, _, second) if !mode.is_erased() => self.gap_pattern(mode, second),
            Kind::Pair(first_mode, first, second) if !mode.is_erased() => {
                format!("({}, {})", self.gap_pattern(*first_mode, first), self.gap_pattern(mode, second))
            }
            _ => "_".to_owned(),
        }
    }
}
