//! A text and its checked declarations. After an edit, those before the first change are kept.

use crate::certificates::Handle;
use crate::library;
use crate::render::Renderer;
use crate::report::{Diagnostic, Report};
use crate::sized_fix::{self, Ordinary};
use crate::suspects::{JustChecked, MOST_SUSPECTS, Suspect};
use sizewise_check::core::{Mark, Signature};
use sizewise_check::{Evaluation, Facts, Findings, Rewrite, Settings, check_declaration, check_expression};
use sizewise_library::Module;
use sizewise_run::Drafts;
use sizewise_syntax::{
    Cursor, Item, LineIndex, Notation, Problem, Severity, Span, imports, parse_expression, parse_from, parse_while,
};
use std::rc::Rc;

pub(crate) struct Document {
    pub source: String,
    pub lines: LineIndex,
    pub signature: Signature,
    pub items: Vec<CheckedItem>,
    pub settings: Settings,
    /// The bodies of the suspects, those of the preludes included.
    pub drafts: Drafts,
    /// The modules that the text itself imports.
    pub modules: Vec<&'static Module>,
    notation: Notation,
    /// The signature after the preludes, without those modules.
    base: Signature,
    preludes: Vec<String>,
    /// The first error in a prelude.
    prelude_problem: Option<Problem>,
}

/// Its tree is not kept, since trees would be half of all memory; it is parsed again when it is needed.
pub(crate) struct CheckedItem {
    pub span: Span,
    /// See `Item::horizon`.
    horizon: u32,
    is_import: bool,
    /// The signature as it was before this declaration.
    pub before: Mark,
    /// Its part of the report, without evals, and with assumptions as warnings.
    pub report: Report,
    pub evaluations: Vec<Evaluation>,
    /// One for each definition of its report.
    pub handles: Vec<Handle>,
    pub suspects: Vec<Suspect>,
    /// It is a `fail` or a `check` with an error, whose definitions the signature has forgotten.
    pub hides_suspects: bool,
    /// How many declarations up to this one have faults of sizes or descent.
    size_faults: usize,
    ordinary: Ordinary,
}

impl Default for Document {
    fn default() -> Document {
        let (source, signature, items, preludes, prelude_problem) = Default::default();
        let settings = Settings { skip_rewrites: true, ..Settings::default() };
        Document {
            source,
            lines: LineIndex::new(""),
            signature,
            items,
            settings,
            drafts: Drafts::default(),
            modules: Vec::new(),
            notation: Notation::default(),
            base: Signature::default(),
            preludes,
            prelude_problem,
        }
    }
}

impl Document {
    /// Gives how many declarations it kept.
    pub fn update(&mut self, source: &str, preludes: &[String]) -> usize {
        if self.preludes != preludes {
            *self = Document { preludes: preludes.to_vec(), settings: self.settings, ..Document::default() };
            preludes.iter().enumerate().for_each(|(position, text)| self.load_prelude(position, text));
            self.base = self.signature.clone();
        }
        let unchanged = common_prefix(self.source.as_bytes(), source.as_bytes());
        let is_too_long = source.len() > sizewise_syntax::limits::SOURCE_BYTES;
        let mut kept = self.items.iter().take_while(|it| it.horizon as usize <= unchanged && !is_too_long).count();
        let may_import = self.items[..kept].last().is_none_or(|it| it.is_import);
        if let Some(modules) = may_import.then(|| imports(source)).filter(|modules| *modules != self.modules) {
            (self.signature, self.modules, kept) = (library::importing(&self.base, &modules), modules, 0);
        } else if let Some(first_dropped) = self.items.get(kept) {
            self.signature.truncate(first_dropped.before);
        }
        for suspect in self.items.drain(kept..).flat_map(|item| item.suspects) {
            Rc::make_mut(&mut self.drafts).remove(&suspect.def);
        }
        self.source.clear();
        self.source.push_str(source);
        self.lines = LineIndex::new(source);
        let mut notation = std::mem::take(&mut self.notation);
        parse_while(source, self.start_of(kept), &mut notation, &mut |item| {
            let before = self.signature.mark();
            let (mut facts, _) = check_item(&mut self.signature, source, &item, self.settings);
            let checked = JustChecked { source, decl: &item.decl, problems: &facts.problems, before };
            let size_faults = self.items.last().map_or(0, |it| it.size_faults) + usize::from(checked.has_size_fault());
            let suspects = if size_faults <= MOST_SUSPECTS { self.admit_suspects(&checked) } else { Vec::new() };
            let failure = checked.failure(&mut self.signature, self.settings, Renderer { source, lines: &self.lines });
            let hides_suspects = checked.hides_suspects(failure.as_ref());
            if size_faults <= sized_fix::MOST_MENDED && facts.problems.iter().any(sized_fix::is_refused_descent) {
                let earlier = self.items.iter().map(|item| &item.ordinary);
                sized_fix::offer(&mut facts.problems, source, item.decl.span, earlier, |text| self.mends_last(text));
            }
            // What is said of an unknown name depends on whether the later text declares it.
            let horizon =
                if facts.problems.iter().any(|it| it.code == "scope/unknown-name") { u32::MAX } else { item.horizon };
            let evaluations = std::mem::take(&mut facts.evaluations);
            let handles = facts.definitions.iter().map(Handle::of).collect();
            let report = Report { failures: Vec::from_iter(failure), ..self.renderer().report(facts) };
            self.items.push(CheckedItem {
                span: item.decl.span,
                horizon,
                is_import: source[item.decl.span.start as usize..].starts_with("import"),
                before,
                report,
                evaluations,
                handles,
                suspects,
                hides_suspects,
                size_faults,
                ordinary: Ordinary::of(&item.decl, source),
            });
            true
        });
        self.notation = notation;
        kept
    }

    fn admit_suspects(&mut self, checked: &JustChecked) -> Vec<Suspect> {
        let suspects = checked.suspects(&self.signature, self.settings);
        for suspect in &suspects {
            Rc::make_mut(&mut self.drafts).insert(suspect.def, suspect.draft.clone());
        }
        suspects
    }

    fn start_of(&self, position: usize) -> u32 {
        self.items[..position].last().map_or(0, |previous| previous.span.end)
    }

    fn load_prelude(&mut self, position: usize, text: &str) {
        self.signature = library::importing(&self.signature, &imports(text));
        for item in parse_from(text, 0, &mut self.notation) {
            let before = self.signature.mark();
            let (facts, _) = check_item(&mut self.signature, text, &item, self.settings);
            if self.drafts.len() < MOST_SUSPECTS {
                self.admit_suspects(&JustChecked { source: text, decl: &item.decl, problems: &facts.problems, before });
            }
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
        self.notation.end_text();
    }

    pub fn prelude_diagnostic(&self) -> Option<Diagnostic> {
        self.prelude_problem.clone().map(|problem| self.renderer().diagnostic(problem))
    }

    pub fn renderer(&self) -> Renderer<'_> {
        Renderer { source: &self.source, lines: &self.lines }
    }

    pub fn signature_before(&self, position: usize) -> Signature {
        let mut signature = self.signature.clone();
        self.items.get(position).into_iter().for_each(|item| signature.truncate(item.before));
        signature
    }

    /// The place of the first declaration that does not end before an offset.
    pub fn position_at(&self, offset: u32) -> usize {
        self.items.partition_point(|it| it.span.end < offset)
    }

    pub fn parse_again(&self, position: usize) -> Option<Item> {
        // The text past its horizon has no say in the declaration, and need not be read.
        let needed = self.source.get(..self.items.get(position)?.horizon as usize).unwrap_or(&self.source);
        let mut parsed = None;
        parse_while(needed, self.start_of(position), &mut self.notation.clone(), &mut |item| {
            parsed = Some(item);
            false
        });
        parsed
    }

    pub fn parse_unfinished(&self, position: usize, cursor: Cursor) -> Option<Item> {
        let needed = self.source.get(..self.items.get(position)?.horizon as usize).unwrap_or(&self.source);
        sizewise_syntax::parse_unfinished(needed, self.start_of(position), &mut self.notation.clone(), cursor)
    }

    /// Checks an expression in the scope at the end of the text. The problems' spans are in the expression.
    pub fn expression(&self, text: &str) -> (Vec<Problem>, Option<Evaluation>) {
        match parse_expression(text, &self.notation).map(|expr| check_expression(&self.signature, text, &expr)) {
            Ok(mut facts) => (facts.problems, facts.evaluations.pop()),
            Err(problems) => (problems, None),
        }
    }

    /// Whether a text has no error after the preludes.
    pub fn accepts(&self, source: &str) -> bool {
        let (mut signature, mut is_clean) = (library::importing(&self.base, &imports(source)), true);
        parse_while(source, 0, &mut self.notation.clone(), &mut |item| {
            is_clean &= !has_error(&check_item(&mut signature, source, &item, self.settings).0.problems);
            is_clean
        });
        is_clean
    }

    /// Whether a text that has the declarations so far, and one more, has errors only where these have.
    fn mends_last(&self, source: &str) -> bool {
        let (mut signature, mut earlier, mut is_mended) = (self.signature_before(0), self.items.iter(), true);
        parse_while(source, 0, &mut self.notation.clone(), &mut |item| {
            let problems = check_item(&mut signature, source, &item, self.settings).0.problems;
            let had_problem = earlier.next().is_some_and(|it| !it.report.diagnostics.is_empty());
            is_mended = had_problem || !has_error(&problems);
            is_mended
        });
        is_mended
    }

    /// The modules that the text's imports bring in and its preludes lack, each after those that it needs.
    pub fn own_modules(&self) -> Vec<&'static Module> {
        let mut modules = Vec::new();
        self.modules.iter().for_each(|module| module.gather(&mut modules));
        modules.retain(|module| !self.base.has_imported(module.name));
        modules
    }

    /// Checks the text again, for the edits of the declarations that have no error. Says whether that is all of them.
    pub fn rewrites(&self) -> (Vec<Rewrite>, bool) {
        rewrites(self.signature_before(0), self.notation.clone(), &self.source, self.settings)
    }
}

pub(crate) fn rewrites(
    mut signature: Signature,
    mut notation: Notation,
    source: &str,
    settings: Settings,
) -> (Vec<Rewrite>, bool) {
    let (mut rewrites, mut is_whole) = (Vec::new(), true);
    let mut settings = Settings { skip_rewrites: false, ..settings };
    parse_while(source, 0, &mut notation, &mut |item| {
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

pub(crate) fn check_item(
    signature: &mut Signature,
    source: &str,
    item: &Item,
    mut settings: Settings,
) -> (Facts, Findings) {
    settings.is_broken = has_error(&item.problems);
    let (mut facts, findings) = check_declaration(signature, source, &item.decl, settings);
    facts.problems.splice(0..0, item.problems.iter().cloned());
    (facts, findings)
}

pub(crate) fn has_error(problems: &[Problem]) -> bool {
    problems.iter().any(|problem| problem.severity == Severity::Error)
}

fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    const CHUNK: usize = 256;
    let whole = a.chunks_exact(CHUNK).zip(b.chunks_exact(CHUNK)).take_while(|(a, b)| a == b).count() * CHUNK;
    whole + a[whole..].iter().zip(&b[whole..]).take_while(|(a, b)| a == b).count()
}
