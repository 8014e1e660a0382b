//! A text and its checked declarations. After an edit, those before the first change are kept.

use crate::render::Renderer;
use crate::report::{Diagnostic, Report};
use sizewise_check::core::{Mark, Signature};
use sizewise_check::{Evaluation, Facts, Findings, Rewrite, Settings, check_declaration};
use sizewise_syntax::{Item, LineIndex, Problem, Severity, Span, parse, parse_while};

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

/// Its tree is not kept, since trees would be half of all memory; it is parsed again when it is needed.
pub(crate) struct CheckedItem {
    span: Span,
    /// See `Item::horizon`.
    horizon: u32,
    /// The signature as it was before this declaration.
    before: Mark,
    /// Its part of the report, without evals, and with assumptions as warnings.
    pub report: Report,
    pub evaluations: Vec<Evaluation>,
}

impl Default for Document {
    fn default() -> Document {
        let (source, signature, items, preludes, prelude_problem) = Default::default();
        let settings = Settings { skip_rewrites: true, ..Settings::default() };
        Document { source, lines: LineIndex::new(""), signature, items, settings, preludes, prelude_problem }
    }
}

impl Document {
    /// Gives how many declarations it kept.
    pub fn update(&mut self, source: &str, preludes: &[String]) -> usize {
        if self.preludes != preludes {
            *self = Document { preludes: preludes.to_vec(), settings: self.settings, ..Document::default() };
            preludes.iter().enumerate().for_each(|(position, text)| self.load_prelude(position, text));
        }
        let unchanged = common_prefix(self.source.as_bytes(), source.as_bytes());
        let is_too_long = source.len() > sizewise_syntax::limits::SOURCE_BYTES;
        let kept = self.items.iter().take_while(|it| it.horizon as usize <= unchanged && !is_too_long).count();
        if let Some(first_dropped) = self.items.get(kept) {
            self.signature.truncate(first_dropped.before);
        }
        self.items.truncate(kept);
        self.source.clear();
        self.source.push_str(source);
        self.lines = LineIndex::new(source);
        parse_while(source, self.start_of(kept), &mut |item| {
            let before = self.signature.mark();
            let (mut facts, _) = check_item(&mut self.signature, source, &item, self.settings);
            let evaluations = std::mem::take(&mut facts.evaluations);
            let report = self.renderer().report(facts);
            self.items.push(CheckedItem { span: item.decl.span, horizon: item.horizon, before, report, evaluations });
            true
        });
        kept
    }

    fn start_of(&self, position: usize) -> u32 {
        self.items[..position].last().map_or(0, |previous| previous.span.end)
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

    fn signature_before(&self, position: usize) -> Signature {
        let mut signature = self.signature.clone();
        self.items.get(position).into_iter().for_each(|item| signature.truncate(item.before));
        signature
    }

    /// Checks the declaration at an offset again, to learn about that place. Gives the signature after it too.
    pub fn probe(&self, offset: u32) -> (Signature, Findings) {
        let position = self.items.partition_point(|it| it.span.end < offset);
        let (mut signature, mut findings) = (self.signature_before(position), Findings::default());
        if let Some(checked) = self.items.get(position).filter(|it| it.span.touches(offset)) {
            let settings = Settings { probe: Some(offset), ..self.settings };
            // The text past its horizon has no say in the declaration, and need not be read.
            let needed = self.source.get(..checked.horizon as usize).unwrap_or(&self.source);
            parse_while(needed, self.start_of(position), &mut |item| {
                findings = check_item(&mut signature, &self.source, &item, settings).1;
                false
            });
        }
        (signature, findings)
    }

    /// Whether a text has no error after the preludes.
    pub fn accepts(&self, source: &str) -> bool {
        let (mut signature, mut is_clean) = (self.signature_before(0), true);
        parse_while(source, 0, &mut |item| {
            is_clean &= !has_error(&check_item(&mut signature, source, &item, self.settings).0.problems);
            is_clean
        });
        is_clean
    }

    /// Checks a text after the preludes, for the edits of the declarations that have no error. Says whether that is
    /// all of them.
    pub fn rewrites(&self, source: &str) -> (Vec<Rewrite>, bool) {
        let (mut signature, mut rewrites, mut is_whole) = (self.signature_before(0), Vec::new(), true);
        let mut settings = Settings { skip_rewrites: false, ..self.settings };
        parse_while(source, 0, &mut |item| {
            let (facts, _) = check_item(&mut signature, source, &item, settings);
            settings.rewritten_bytes = facts.rewritten_bytes;
            match has_error(&facts.problems) {
                true => is_whole = false,
                false => rewrites.extend(facts.rewrites),
            }
            true
        });
        (rewrites, is_whole)
    }
}

fn check_item(signature: &mut Signature, source: &str, item: &Item, mut settings: Settings) -> (Facts, Findings) {
    settings.is_broken = has_error(&item.problems);
    let (mut facts, findings) = check_declaration(signature, source, &item.decl, settings);
    facts.problems.splice(0..0, item.problems.iter().cloned());
    (facts, findings)
}

fn has_error(problems: &[Problem]) -> bool {
    problems.iter().any(|problem| problem.severity == Severity::Error)
}

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    const CHUNK: usize = 256;
    let whole = a.chunks_exact(CHUNK).zip(b.chunks_exact(CHUNK)).take_while(|(a, b)| a == b).count() * CHUNK;
    whole + a[whole..].iter().zip(&b[whole..]).take_while(|(a, b)| a == b).count()
}
