//! A text and its checked declarations. After an edit, those before the first change are kept.

use crate::render::Renderer;
use crate::report::{Diagnostic, Report};
use sizewise_check::core::{Mark, Signature};
use sizewise_check::{Evaluation, Facts, Findings, Rewrite, Settings, check_declaration};
use sizewise_syntax::{Item, LineIndex, Problem, Severity, Span, parse, parse_from};

pub(crate) struct Document {
    pub source: String,
    pub lines: LineIndex,
    pub signature: Signature,
    pub items: Vec<CheckedItem>,
    pub settings: Settings,
    preludes: Vec<String>,
    /// The first error in a prelude.
    prelude_problem: Option<Problem>,
}

pub(crate) struct CheckedItem {
    pub item: Item,
    /// The signature as it was before this declaration.
    pub before: Mark,
    /// Its part of the report, without evals, and with assumptions as warnings.
    pub report: Report,
    pub evaluations: Vec<Evaluation>,
    pub rewrites: Vec<Rewrite>,
}

impl Default for Document {
    fn default() -> Document {
        let (source, signature, items, settings, preludes, prelude_problem) = Default::default();
        Document { source, lines: LineIndex::new(""), signature, items, settings, preludes, prelude_problem }
    }
}

impl Document {
    pub fn update(&mut self, source: &str, preludes: &[String]) {
        if self.preludes != preludes {
            *self = Document { preludes: preludes.to_vec(), settings: self.settings, ..Document::default() };
            preludes.iter().enumerate().for_each(|(position, text)| self.load_prelude(position, text));
        }
        let unchanged = common_prefix(self.source.as_bytes(), source.as_bytes());
        let is_too_long = source.len() > sizewise_syntax::limits::SOURCE_BYTES;
        let kept = self.items.iter().take_while(|it| it.item.horizon as usize <= unchanged && !is_too_long).count();
        if let Some(first_dropped) = self.items.get(kept) {
            self.signature.truncate(first_dropped.before);
        }
        self.items.truncate(kept);
        self.source.clear();
        self.source.push_str(source);
        self.lines = LineIndex::new(source);
        for item in parse_from(source, self.items.last().map_or(0, |last| last.item.end)) {
            let before = self.signature.mark();
            let (mut facts, _) = check_item(&mut self.signature, source, &item, self.settings);
            let (evaluations, rewrites) = (std::mem::take(&mut facts.evaluations), std::mem::take(&mut facts.rewrites));
            let report = self.renderer().report(facts);
            self.items.push(CheckedItem { item, before, report, evaluations, rewrites });
        }
    }

    fn load_prelude(&mut self, position: usize, text: &str) {
        for item in parse(text) {
            let (facts, _) = check_item(&mut self.signature, text, &item, self.settings);
            let first = facts.problems.into_iter().find(|problem| problem.severity == Severity::Error);
            if let (Some(problem), None) = (first, &self.prelude_problem) {
                let (line, _) = LineIndex::new(text).position(text, problem.span.start);
                let which = if self.preludes.len() > 1 {
                    format!("earlier text {}", position + 1)
                } else {
                    "the prelude".to_owned()
                };
                let problem = Problem::error(
                    "scope/prelude",
                    Span::point(0),
                    format!("There is an error in line {line} of {which}."),
                )
                .note(problem.message);
                self.prelude_problem = Some(problem.help("Mend it there. What rests on it is not called total."));
            }
        }
        self.signature.forget_places();
    }

    pub fn prelude_diagnostic(&self) -> Option<Diagnostic> {
        self.prelude_problem.clone().map(|problem| self.renderer().diagnostic(problem))
    }

    pub fn renderer(&self) -> Renderer<'_> {
        Renderer { source: &self.source, lines: &self.lines }
    }

    /// The signature before the first declaration that ends after an offset, and that declaration.
    pub fn before(&self, offset: u32) -> (Signature, Option<&Item>) {
        let next = self.items.get(self.items.partition_point(|it| it.item.decl.span.end < offset));
        let mut signature = self.signature.clone();
        next.into_iter().for_each(|next| signature.truncate(next.before));
        (signature, next.map(|next| &next.item))
    }

    /// Checks the declaration at an offset again, to learn about that place. Gives the signature after it too.
    pub fn probe(&self, offset: u32) -> (Signature, Findings) {
        let (mut signature, item) = self.before(offset);
        let Some(item) = item.filter(|item| item.decl.span.touches(offset)) else {
            return (signature, Findings::default());
        };
        let mut settings = self.settings;
        settings.probe = Some(offset);
        let (_, findings) = check_item(&mut signature, &self.source, item, settings);
        (signature, findings)
    }
}

fn check_item(signature: &mut Signature, source: &str, item: &Item, mut settings: Settings) -> (Facts, Findings) {
    settings.is_broken = item.problems.iter().any(|problem| problem.severity == Severity::Error);
    let (mut facts, findings) = check_declaration(signature, source, &item.decl, settings);
    facts.problems.splice(0..0, item.problems.iter().cloned());
    (facts, findings)
}

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    const CHUNK: usize = 256;
    let whole = a.chunks_exact(CHUNK).zip(b.chunks_exact(CHUNK)).take_while(|(a, b)| a == b).count() * CHUNK;
    whole + a[whole..].iter().zip(&b[whole..]).take_while(|(a, b)| a == b).count()
}
