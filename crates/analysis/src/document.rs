//! A text and its checked declarations. After an edit, those before it are kept, and later ones may be taken over.

use crate::certificates::Handle;
use crate::library;
use crate::render::Renderer;
use crate::report::{Diagnostic, Report};
use crate::reuse::{Counts, Earlier, Edit};
use crate::sized_fix::{self, Ordinary};
use crate::suspects::{JustChecked, MOST_SUSPECTS, Suspect};
use sizewise_check::core::{Mark, Owner, Signature};
use sizewise_check::{Evaluation, Facts, Findings, Rewrite, Settings, check_declaration, check_expression};
use sizewise_library::Module;
use sizewise_run::Drafts;
use sizewise_syntax::ast::{Decl, DeclKind};
use sizewise_syntax::{
    Cursor, Item, LineIndex, Notation, Problem, Severity, Span, imports, parse_expression, parse_from, parse_while,
};
use std::rc::Rc;

/// The parser's code and the checker's do not fit the processor's caches together, so they take long turns.
const PARSED_TOGETHER: usize = 64;

pub(crate) struct Document {
    pub source: String,
    pub lines: LineIndex,
    pub signature: Signature,
    pub items: Vec<CheckedItem>,
    pub settings: Settings,
    /// By how many lines the last update moved the declarations that it took over.
    pub moved_lines: i32,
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
    pub line: u32,
    /// See `Item::horizon`.
    pub horizon: u32,
    /// It has no problem and changes no notation, so it rests on nothing but what it uses.
    pub is_portable: bool,
    pub uses: Vec<Owner>,
    /// Present if the last update took it over.
    pub moved_from: Option<Counts>,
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
    pub size_faults: usize,
    pub ordinary: Ordinary,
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
            moved_lines: 0,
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
        let lines = LineIndex::new(source);
        let edit = Edit::between((&self.source, &self.lines), (source, &lines));
        let is_too_long = source.len() > sizewise_syntax::limits::SOURCE_BYTES;
        let mut kept = self.items.iter().take_while(|it| it.horizon <= edit.start && !is_too_long).count();
        let may_import = self.items[..kept].last().is_none_or(|it| it.is_import);
        let modules = may_import.then(|| imports(source)).filter(|modules| *modules != self.modules);
        kept = if modules.is_some() { 0 } else { kept };
        for suspect in self.items[kept..].iter().flat_map(|item| &item.suspects) {
            Rc::make_mut(&mut self.drafts).remove(&suspect.def);
        }
        let mark = self.items.get(kept).map(|first_dropped| first_dropped.before);
        // A declaration named `then` changes how all later text is read, and only parsing it shows that.
        let may_take_over = modules.is_none() && mark.is_some() && !is_too_long && !self.notation.names_then();
        let earlier = may_take_over.then(|| Earlier::take_from(self, kept, edit));
        self.items.truncate(kept);
        match (modules, mark) {
            (Some(modules), _) => (self.signature, self.modules) = (library::importing(&self.base, &modules), modules),
            (None, Some(mark)) => self.signature.truncate(mark),
            (None, None) => {}
        }
        source.clone_into(&mut self.source);
        (self.lines, self.moved_lines) = (lines, edit.lines);
        if let Some(earlier) = earlier {
            earlier.replay(self, source);
        }
        self.add_rest(source);
        kept
    }

    /// Checks the declarations after those so far.
    fn add_rest(&mut self, source: &str) {
        let (mut notation, mut parsed) = (std::mem::take(&mut self.notation), Vec::new());
        parse_while(source, self.start_of(self.items.len()), &mut notation, &mut |item| {
            parsed.push(item);
            if parsed.len() == PARSED_TOGETHER {
                parsed.drain(..).for_each(|item| self.add(source, &item));
            }
            true
        });
        parsed.iter().for_each(|item| self.add(source, item));
        self.notation = notation;
    }

    /// The declaration after those so far.
    pub fn parse_next(&mut self, source: &str) -> Option<Item> {
        let mut parsed = None;
        parse_while(source, self.start_of(self.items.len()), &mut self.notation, &mut |item| {
            parsed = Some(item);
            false
        });
        parsed
    }

    /// The same from a start of the text, if the rest has no say in it.
    pub fn parse_within(&mut self, start: &str) -> Option<Item> {
        let is_ahead = start.len() > self.start_of(self.items.len()) as usize;
        is_ahead.then(|| self.parse_next(start))?.filter(|item| (item.horizon as usize) < start.len())
    }

    /// Checks the declaration after those so far.
    pub fn add(&mut self, source: &str, item: &Item) {
        let before = self.signature.mark();
        let (mut facts, _) = check_item(&mut self.signature, source, item, self.settings);
        let checked = JustChecked { source, decl: &item.decl, problems: &facts.problems, before };
        let size_faults = self.items.last().map_or(0, |it| it.size_faults) + usize::from(checked.has_size_fault());
        let suspects = if size_faults <= MOST_SUSPECTS { self.admit_suspects(&checked) } else { Vec::new() };
        let failures = checked.failures(&mut self.signature, self.settings, Renderer { source, lines: &self.lines });
        let hides_suspects = checked.hides_suspects(&failures);
        if size_faults <= sized_fix::MOST_MENDED && facts.problems.iter().any(sized_fix::is_refused_descent) {
            let earlier = self.items.iter().map(|item| &item.ordinary);
            sized_fix::offer(&mut facts.problems, source, item.decl.span, earlier, |text| self.mends_last(text));
        }
        // What is said of an unknown name depends on whether the later text declares it.
        let names_unknown = facts.problems.iter().any(|it| it.code == "scope/unknown-name");
        let is_portable = facts.problems.is_empty() && item.horizon != u32::MAX && declares_plainly(&item.decl);
        let mut uses = std::mem::take(&mut facts.used);
        sizewise_syntax::sort_by_key(&mut uses, |used| *used);
        uses.dedup();
        let evaluations = std::mem::take(&mut facts.evaluations);
        // The report lists them in the order of the text, which need not be that of checking.
        sizewise_syntax::sort_by_key(&mut facts.definitions, |definition| definition.span);
        let handles = facts.definitions.iter().map(Handle::of).collect();
        let report = Report { failures, ..self.renderer().report(facts) };
        self.items.push(CheckedItem {
            span: item.decl.span,
            line: self.lines.position(source, item.decl.span.start).0,
            horizon: if names_unknown { u32::MAX } else { item.horizon },
            is_portable,
            uses,
            moved_from: None,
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
    }

    fn admit_suspects(&mut self, checked: &JustChecked) -> Vec<Suspect> {
        let suspects = checked.suspects(&self.signature, self.settings);
        for suspect in &suspects {
            Rc::make_mut(&mut self.drafts).insert(suspect.def, suspect.draft.clone());
        }
        suspects
    }

    pub fn start_of(&self, position: usize) -> u32 {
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

fn declares_plainly(decl: &Decl) -> bool {
    match &decl.kind {
        DeclKind::Mutual(decls) => decls.iter().all(declares_plainly),
        kind => {
            matches!(kind, DeclKind::Data(_) | DeclKind::Function(_) | DeclKind::Let { .. } | DeclKind::Eval { .. })
        }
    }
}
