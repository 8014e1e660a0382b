//! Checks the `miniagda` blocks of a Markdown file, by the rules that the embeds follow on the published page.

mod blocks;
mod dialects;
mod exercises;
mod site;
mod words;

use crate::input;
use crate::status::{PRELUDE_ERROR, diagnostic, is_error};
use blocks::{Block, Document};
pub use exercises::exercise;
use site::Site;
use sizewise_analysis::Session;
use sizewise_analysis::report::{Diagnostic, Options, Range, Report, Severity};
use std::path::Path;

pub const NO_FAILURE: &str = "markdown/no-failure";
pub const UNSOLVED: &str = "markdown/unsolved";
pub const BAD_WORD: &str = "markdown/bad-word";
pub const NOT_LIVE: &str = "markdown/not-live";
pub const BAD_GOALS: &str = "markdown/bad-goals";
pub const NOT_CHECKED: &str = "markdown/not-checked";

/// One report for the whole file, in its own lines and columns.
pub fn check(session: &mut Session, path: &Path, text: &str, options: &Options) -> Report {
    let document = Document::new(text);
    let mut blocks = document.blocks(!input::is_restructured_text(path));
    let mut whole = Report { diagnostics: faults_of_fences(&blocks, &Site::of(path)), ..Report::default() };
    blocks.retain(|block| !block.words.ignored);
    let mut has_errors = vec![false; blocks.len()];
    for (index, block) in blocks.iter().enumerate() {
        // A solution stands in the place of its exercise.
        let place = exercises::place_of(&blocks, index);
        let seen = seen_by(&blocks, place);
        let builds_on_unread = seen.iter().any(|seen| blocks[*seen].words.unread.is_some());
        if let Some(reason) = block.words.unread.or(builds_on_unread.then_some("it builds on a block that is not")) {
            let message = format!("This block is not checked, since {reason}.");
            whole.diagnostics.push(diagnostic(Severity::Warning, NOT_CHECKED, block.fence, message));
            continue;
        } else if block.words.goals {
            whole.diagnostics.extend(exercises::faults_of_goals(&blocks, index, &options.preludes));
            continue;
        }
        let setting = &blocks[place].words;
        let options = Options {
            safe: options.safe || setting.safe || block.words.safe,
            take: block.words.take.or(setting.take).unwrap_or(options.take),
            preludes: options.preludes.iter().chain(seen.iter().map(|seen| &blocks[*seen].text)).cloned().collect(),
            ..*options
        };
        let mut report = session.check(&block.text, &options);
        document.relocate(block, &mut report);
        let mut report = judged(block, report);
        has_errors[index] = report.diagnostics.iter().any(is_error);
        if seen.iter().any(|seen| has_errors[*seen]) {
            report.diagnostics.retain(|diagnostic| diagnostic.code != PRELUDE_ERROR);
        }
        let fences: Vec<_> = seen.iter().map(|seen| blocks[*seen].fence).collect();
        report.diagnostics.iter_mut().for_each(|it| name_the_block(it, &fences, options.preludes.len()));
        whole.diagnostics.extend(report.diagnostics);
        whole.definitions.extend(report.definitions);
        whole.evals.extend(report.evals);
        whole.hints.extend(report.hints);
        whole.holes.extend(report.holes);
        whole.failures.extend(report.failures);
    }
    whole.diagnostics.sort_by_key(|diagnostic| diagnostic.range.line);
    whole
}

fn faults_of_fences(blocks: &[Block], site: &Site) -> Vec<Diagnostic> {
    let warning = |code, range, message: &str| diagnostic(Severity::Warning, code, range, message.to_string());
    let Some(first) = blocks.first() else {
        let start = Range { line: 1, column: 1, end_line: 1, end_column: 1 };
        return vec![warning(NOT_CHECKED, start, "This file has no `miniagda` block to check.")];
    };
    let mut faults = Vec::new();
    if matches!(site, Site::MkDocs { drops_language: true }) {
        faults.push(warning(NOT_LIVE, first.fence, site::DROPPED_LANGUAGE));
    }
    for Block { words, fence, .. } in blocks {
        faults.extend(words.faults.iter().map(|fault| warning(BAD_WORD, *fence, fault)));
        faults.extend(site.loses(words).map(|fault| warning(NOT_LIVE, *fence, fault)));
    }
    faults
}

/// The checker knows earlier texts only by their order. The last of its `count` preludes are the blocks at `fences`.
fn name_the_block(diagnostic: &mut Diagnostic, fences: &[Range], count: usize) {
    for (index, fence) in fences.iter().enumerate().filter(|_| diagnostic.code == PRELUDE_ERROR) {
        let numbered = format!("earlier text {}.", count - fences.len() + index + 1);
        let unnamed = if count == 1 { "the prelude." } else { &numbered };
        diagnostic.message = diagnostic.message.replace(unnamed, &format!("the block at line {}.", fence.line));
    }
}

/// The blocks whose definitions a block may use, in order: every earlier prelude and, if it continues, the run of
/// blocks back to the last that does not. Failing blocks, solutions and goals are no part of a run.
fn seen_by(blocks: &[Block], index: usize) -> Vec<usize> {
    let mut continuing = blocks[index].words.continues;
    let mut seen = Vec::new();
    for (earlier, Block { words, .. }) in blocks[..index].iter().enumerate().rev() {
        if words.fails || words.is_companion() || !(words.prelude || continuing) {
            continue;
        }
        seen.push(earlier);
        if !words.prelude {
            continuing = words.continues;
        }
    }
    seen.reverse();
    seen
}

/// What is left of a block's report once its fence has said what to expect.
fn judged(block: &Block, mut report: Report) -> Report {
    if block.words.solution {
        let unsolved =
            |range| diagnostic(Severity::Error, UNSOLVED, range, "This solution still has a hole.".to_string());
        report.diagnostics.extend(report.holes.iter().map(|hole| unsolved(hole.range)));
        report.diagnostics.sort_by_key(|diagnostic| diagnostic.range);
        return report;
    }
    if !block.words.fails && !block.words.exercise {
        return report;
    }
    // The block's own mistakes are meant. A broken prelude or a fault of the checker is not.
    let is_unmeant =
        |diagnostic: &Diagnostic| diagnostic.code == PRELUDE_ERROR || diagnostic.code.starts_with("internal/");
    let (mut diagnostics, meant): (Vec<_>, Vec<_>) = report.diagnostics.into_iter().partition(is_unmeant);
    if block.words.fails && diagnostics.is_empty() && !meant.iter().any(is_error) {
        let message = "This block is marked `fail`, but it has no error.".to_string();
        let help = Some("Put the mistake back, or remove the word `fail`.".to_string());
        diagnostics.push(Diagnostic { help, ..diagnostic(Severity::Error, NO_FAILURE, block.fence, message) });
    }
    Report { diagnostics, ..Report::default() }
}
