//! Checks the `miniagda` blocks of a Markdown file, by the rules that the embeds follow on the published page.

mod blocks;
mod words;

use crate::status::{PRELUDE_ERROR, diagnostic, is_error};
use blocks::{Block, Document};
use sizewise_analysis::Session;
use sizewise_analysis::report::{Diagnostic, Options, Range, Report, Severity};

pub const NO_FAILURE: &str = "markdown/no-failure";
pub const UNSOLVED: &str = "markdown/unsolved";
pub const BAD_WORD: &str = "markdown/bad-word";
pub const NOT_CHECKED: &str = "markdown/not-checked";

/// One report for the whole file, in its own lines and columns.
pub fn check(session: &mut Session, text: &str, options: &Options) -> Report {
    let document = Document::new(text);
    let blocks = document.blocks();
    let mut whole = Report::default();
    if blocks.is_empty() {
        let start = Range { line: 1, column: 1, end_line: 1, end_column: 1 };
        let message = "This file has no `miniagda` block to check.".to_string();
        whole.diagnostics.push(diagnostic(Severity::Warning, NOT_CHECKED, start, message));
    }
    let mut has_errors = vec![false; blocks.len()];
    for (index, block) in blocks.iter().enumerate() {
        let warning = |code, message: &str| diagnostic(Severity::Warning, code, block.fence, message.to_string());
        whole.diagnostics.extend(block.words.faults.iter().map(|fault| warning(BAD_WORD, fault)));

        // A solution stands in the place of its exercise.
        let place = if block.words.solution { index.saturating_sub(1) } else { index };
        let seen = seen_by(&blocks, place);
        if block.words.remote || seen.iter().any(|seen| blocks[*seen].words.remote) {
            whole.diagnostics.push(warning(NOT_CHECKED, "This block is not checked, since it needs text from a URL."));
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
        whole.diagnostics.extend(report.diagnostics);
        whole.definitions.extend(report.definitions);
        whole.evals.extend(report.evals);
        whole.hints.extend(report.hints);
        whole.holes.extend(report.holes);
        whole.failures.extend(report.failures);
    }
    whole
}

/// The blocks whose definitions a block may use, in order: every earlier prelude and, if it continues, the run of
/// blocks back to the last that does not. Failing blocks and solutions are no part of a run.
fn seen_by(blocks: &[Block], index: usize) -> Vec<usize> {
    let mut continuing = blocks[index].words.continues;
    let mut seen = Vec::new();
    for (earlier, Block { words, .. }) in blocks[..index].iter().enumerate().rev() {
        if words.fails || words.solution || !(words.prelude || continuing) {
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
