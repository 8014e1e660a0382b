//! Reporting gaps and unreachable clauses. A gap is text that can be pasted in.

use super::{MOST_MISSING, Search};
use crate::checker::Checker;
use crate::core::{Clause, DefId, Elim, Former, Head, Kind, Mode, Spine, Value};
use crate::verdict::AssumptionKind;
use sizewise_syntax::ast::{self, Expr, Name};
use sizewise_syntax::{Problem, Span};

impl Checker<'_> {
    pub fn cover_function(&mut self, id: DefId, function: &ast::Function, clauses: &[Clause]) {
        self.site = function.name.span;
        let ty = self.signature.def(id).ty.clone();
        let search = self.search(clauses, Head::Def(id), self.context.level(), Spine::new(), &ty);
        let written = function.clauses.as_deref().unwrap_or_default();
        self.report_unreached(&search, written.iter().map(|clause| clause.span));
        let name = &function.name.name;
        let lines: Vec<_> = search.missing.iter().map(|gap| format!("{name}{gap} = ?")).collect();
        if written.is_empty() && !lines.is_empty() {
            let problem = Problem::warning(
                AssumptionKind::Postulate.code(),
                function.name.span,
                format!("`{name}` has no clauses, so it is a postulate."),
            );
            let problem = problem.help("Define it, or accept that what uses it is not called total.");
            self.assume(
                AssumptionKind::Postulate,
                problem.fix("Add a clause", function.body, format!("{{ {} }}", lines[0])),
            );
        } else if let Some(last) = written.last().filter(|_| !lines.is_empty()) {
            self.report_gaps(&format!("`{name}`"), function.name.span, lines, function.body, Some(last.span));
        }
    }

    pub fn cover_case(&mut self, expr: &Expr, case: &ast::Case, branches: &[Clause], scrutinee: &Value, ty: &Value) {
        let keyword = Span::new(expr.span.start, case.scrutinee.outer.end.max(expr.span.start));
        self.site = keyword;
        let search = |this: &mut Self, subject: &dyn Fn(&mut Self) -> Value| {
            this.scoped(|this| {
                let (first, subject) = (this.context.level(), subject(this));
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
        let mut found = search(self, &|this| this.fresh(&Name::default(), ty));
        self.report_unreached(&found, case.branches.iter().map(|branch| branch.span));
        // An enclosing `case` may have ruled out the rest.
        if !found.missing.is_empty()
            && let Some(informed) = self.within_allowance(50_000, |this| search(this, &|_| scrutinee.clone()))
            && informed.missing.is_empty()
        {
            found = informed;
        }
        if !found.missing.is_empty() {
            let lines = found.missing.iter().map(|gap| format!("{} -> ?", gap.trim_start())).collect();
            self.report_gaps("This `case`", keyword, lines, case.body, case.branches.last().map(|branch| branch.span));
        }
    }

    fn report_unreached(&mut self, search: &Search, spans: impl Iterator<Item = Span>) {
        for ((span, reached), clause) in spans.zip(&search.reached).zip(search.clauses) {
            if !reached && clause.body.is_some() {
                let problem = Problem::warning(
                    "pattern/unreachable",
                    span,
                    "This is never used: no case is left that it could match.",
                );
                self.facts.problems.push(problem.help("Remove it, or move it up."));
            }
        }
    }

    /// `braces` encloses the clauses, and `last` is the last of them.
    fn report_gaps(&mut self, subject: &str, span: Span, mut lines: Vec<String>, braces: Span, last: Option<Span>) {
        let more = lines.len() > MOST_MISSING;
        lines.truncate(MOST_MISSING);
        let message = match &lines[..] {
            [only] => format!("{subject} lacks a case: `{only}`."),
            several => format!("{subject} lacks {}{} cases.", if more { "more than " } else { "" }, several.len()),
        };
        let mut problem =
            Problem::warning(AssumptionKind::MissingCase.code(), span, message).help("Add what is missing.");
        problem.notes.extend(
            (lines.len() > 1).then(|| lines.iter().map(|line| format!("`{line}`")).collect::<Vec<_>>().join("\n")),
        );
        let line_start = self
            .source
            .get(..braces.start as usize)
            .and_then(|before| before.rsplit(['\n', '\r']).next())
            .unwrap_or("");
        let separator = if line_start.trim().is_empty() { format!("\n{line_start}; ") } else { " ; ".to_owned() };
        let title = if lines.len() == 1 { "Add the missing case" } else { "Add the missing cases" };
        let problem = match last {
            _ if braces.width() == 0 => problem,
            Some(last) => problem.fix(title, Span::point(last.end), format!("{separator}{}", lines.join(&separator))),
            None => problem.fix(title, braces, format!("{{ {} }}", lines.join(&separator))),
        };
        self.assume(AssumptionKind::MissingCase, problem);
    }

    /// The patterns of a missing case, each after a space, padded to the arity of the clauses.
    pub(super) fn gap_text(&mut self, spine: &Spine, ty: &Value, arity: usize) -> String {
        let mut text = String::new();
        for elim in spine {
            match elim {
                Elim::Arg(Mode::Hidden, _) => {}
                Elim::Arg(Mode::Erased, value) if matches!(self.force(value).kind(), Kind::Size(_)) => text += " ($ _)",
                Elim::Arg(mode, value) => text += &format!(" {}", self.gap_pattern(*mode, value)),
                Elim::Field(field) => {
                    text += &format!(
                        " .{}",
                        self.signature.constructor(field.constructor).arguments[field.position as usize].name
                    )
                }
            }
        }
        self.scoped(|this| {
            let mut rest = ty.clone();
            for _ in spine.len()..arity {
                let exposed = this.expose(&rest);
                let Some((binder, _)) = exposed.as_quantifier(Former::Function) else { break };
                text += if binder.hidden { "" } else { " _" };
                rest = this.open(&exposed).1;
            }
        });
        text
    }

    fn gap_pattern(&mut self, mode: Mode, value: &Value) -> String {
        let value = self.force(value);
        match value.kind() {
            Kind::Con(id, values) if !mode.is_erased() => {
                let constructor = self.signature.constructor(*id).clone();
                let shown = constructor.arguments.iter().zip(values).filter(|(it, _)| it.mode != Mode::Hidden);
                let parts: Vec<_> = shown.map(|(it, value)| self.gap_pattern(it.mode, value)).collect();
                if parts.is_empty() {
                    constructor.name.to_string()
                } else {
                    format!("({} {})", constructor.name, parts.join(" "))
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
