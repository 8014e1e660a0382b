//! A report for a person to read: verdicts, values, problems, and one line that sums up.

use crate::excerpt;
use crate::input::Source;
use crate::status::is_error;
use crate::terminal::{BOLD, DIM, GREEN, Output, RED, YELLOW, harmless};
use crate::traces;
use sizewise_analysis::report::{CallStatus, Definition, Diagnostic, Eval, Failure, Outcome, Report, Trace, Verdict};
use sizewise_syntax::LineIndex;
use std::io::{self, Write};

/// How many diagnostics of a file are shown, errors first if there are more.
const MOST_DIAGNOSTICS: usize = 50;
const MOST_CALLS: usize = 8;
const LONGEST_TYPE: usize = 200;
const LONGEST_MESSAGE: usize = 2000;

const INDENT: &str = "            ";

pub fn report(out: &mut Output, source: &Source, report: &Report) -> io::Result<()> {
    report.definitions.iter().try_for_each(|it| definition(out, it))?;
    end_section(out, &report.definitions)?;
    report.failures.iter().try_for_each(|it| failure(out, it))?;
    end_section(out, &report.failures)?;
    report.evals.iter().try_for_each(|it| eval(out, it))?;
    end_section(out, &report.evals)?;
    diagnostics(out, source, &report.diagnostics)?;
    summary(out, source, report)
}

pub fn diagnostics(out: &mut Output, source: &Source, diagnostics: &[Diagnostic]) -> io::Result<()> {
    if diagnostics.is_empty() {
        return Ok(());
    }
    let lines = LineIndex::new(&source.text);
    let mut shown: Vec<&Diagnostic> = diagnostics.iter().collect();
    shown.sort_by_key(|it| !is_error(it));
    shown.truncate(MOST_DIAGNOSTICS);
    shown.sort_by_key(|it| it.range);
    shown.iter().try_for_each(|it| diagnostic(out, source, &lines, it))?;
    match diagnostics.len() - shown.len() {
        0 => Ok(()),
        more => writeln!(out, "… and {more} more, which --json lists.\n"),
    }
}

fn end_section<T>(out: &mut Output, entries: &[T]) -> io::Result<()> {
    if entries.is_empty() { Ok(()) } else { writeln!(out) }
}

/// At most `limit` characters of `text`, with its later lines indented.
fn shown(text: &str, limit: usize, indent: &str) -> String {
    let (kept, more) = text.char_indices().nth(limit).map_or((text, ""), |(cut, _)| (&text[..cut], "…"));
    kept.lines().map(harmless).collect::<Vec<_>>().join(&format!("\n{indent}")) + more
}

fn detail(out: &mut Output, text: &str) -> io::Result<()> {
    writeln!(out, "{INDENT}{}", out.paint(DIM, shown(text, LONGEST_MESSAGE, INDENT)))
}

fn heading(out: &mut Output, label: String, name: &str, type_text: &str) -> io::Result<()> {
    let name = out.paint(BOLD, shown(name, LONGEST_TYPE, INDENT));
    let colon = if type_text.is_empty() { "" } else { " : " };
    writeln!(out, "{label}  {name}{colon}{}", shown(type_text, LONGEST_TYPE, INDENT))
}

fn definition(out: &mut Output, definition: &Definition) -> io::Result<()> {
    let verdict = match definition.verdict {
        Verdict::Total => out.paint(GREEN, "total   "),
        Verdict::Assumed => out.paint(YELLOW, "assumed "),
        Verdict::Rejected => out.paint(RED, "rejected"),
    };
    heading(out, verdict, &definition.name, &definition.type_text)?;
    if definition.verdict == Verdict::Assumed {
        detail(out, &definition.reason)?;
    }
    if let Some(uncertified) = &definition.certification.uncertified {
        detail(out, &format!("not certified: {}", uncertified.reason))?;
    }
    for inferred in definition.inferred.iter() {
        inferred.words.iter().chain(&inferred.note).try_for_each(|phrase| detail(out, phrase))?;
    }
    if let Some(measure) = &definition.measure {
        detail(out, &format!("measure: {measure}"))?;
    }
    for call in definition.calls.iter().take(MOST_CALLS) {
        let status = if call.status == CallStatus::Fails { ", with no descent" } else { "" };
        detail(out, &format!("line {} calls {}{status}: {}", call.range.line, call.callee, call.descent))?;
    }
    if let more @ 1.. = definition.calls.len().saturating_sub(MOST_CALLS) {
        detail(out, &format!("… and {}", count(more, "more call")))?;
    }
    trial(out, definition)
}

fn trial(out: &mut Output, definition: &Definition) -> io::Result<()> {
    let Some(trial) = &definition.trial else { return Ok(()) };
    let outcome = match trial.outcome {
        Outcome::Loops => out.paint(RED, "it loops"),
        Outcome::Unfinished => out.paint(YELLOW, "unfinished"),
        Outcome::Ran => out.paint(GREEN, "it ran"),
    };
    writeln!(out, "{INDENT}trial, {outcome}: {}", shown(&trial.summary, LONGEST_MESSAGE, INDENT))?;
    detail(out, &trial.advice)?;
    trace(out, &trial.trace, INDENT)
}

fn trace(out: &mut Output, trace: &Option<Trace>, indent: &str) -> io::Result<()> {
    trace.iter().flat_map(traces::lines).try_for_each(|line| writeln!(out, "{indent}| {}", harmless(&line)))
}

/// A `fail` declaration: what it declares, and its errors, which are meant.
fn failure(out: &mut Output, failure: &Failure) -> io::Result<()> {
    let rejected = || failure.definitions.iter().filter(|it| it.verdict == Verdict::Rejected);
    let label = out.paint(GREEN, "fails   ");
    rejected().try_for_each(|it| heading(out, label.clone(), &it.name, &it.type_text))?;
    if rejected().next().is_none() {
        heading(out, label, &format!("line {}", failure.range.line), "")?;
    }
    for error in failure.diagnostics.iter().take(MOST_CALLS) {
        detail(out, &format!("as expected, at line {}: {}", error.range.line, error.message))?;
    }
    rejected().try_for_each(|it| trial(out, it))
}

fn eval(out: &mut Output, eval: &Eval) -> io::Result<()> {
    writeln!(out, "{} = {}", out.paint(BOLD, harmless(&eval.name)), shown(&eval.value.text, usize::MAX, "  "))?;
    let unchecked = eval.unchecked.as_ref().map(|name| format!("Unchecked: it uses `{name}`, which was rejected."));
    for note in unchecked.iter().chain(&eval.value.note) {
        writeln!(out, "  {}", out.paint(DIM, shown(note, LONGEST_MESSAGE, "  ")))?;
    }
    trace(out, &eval.trace, "  ")
}

fn diagnostic(out: &mut Output, source: &Source, lines: &LineIndex, diagnostic: &Diagnostic) -> io::Result<()> {
    let (style, severity) = if is_error(diagnostic) { (RED, "error") } else { (YELLOW, "warning") };
    let place = format!("{}:{}:{}", harmless(&source.name), diagnostic.range.line, diagnostic.range.column);
    let kind = out.paint(style, format!("{severity}[{}]", diagnostic.code));
    writeln!(out, "{place}: {kind}: {}", out.paint(BOLD, shown(&diagnostic.message, LONGEST_MESSAGE, "  ")))?;
    let (drawing, unseen) = excerpt::draw(&source.text, lines, diagnostic, out.colour)?;
    writeln!(out, "{drawing}")?;
    let notes = unseen.iter().chain(&diagnostic.notes).map(|note| ("note", note));
    for (label, text) in notes.chain(diagnostic.help.iter().map(|help| ("help", help))) {
        writeln!(out, "  {}: {}", out.paint(BOLD, label), shown(text, LONGEST_MESSAGE, "        "))?;
    }
    writeln!(out)
}

fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn summary(out: &mut Output, source: &Source, report: &Report) -> io::Result<()> {
    let errors = report.diagnostics.iter().filter(|it| is_error(it)).count();
    let mut text = if errors == 0 { out.paint(GREEN, "no errors") } else { out.paint(RED, count(errors, "error")) };
    if let warnings @ 1.. = report.diagnostics.len() - errors {
        text += &format!(", {}", count(warnings, "warning"));
    }
    let total = match report.definitions.iter().filter(|it| it.certification.uncertified.is_some()).count() {
        0 => "total and certified".to_owned(),
        outside => format!("total ({outside} not certified)"),
    };
    let verdicts = [(Verdict::Total, &*total), (Verdict::Assumed, "assumed"), (Verdict::Rejected, "rejected")];
    let tally =
        verdicts.map(|(verdict, word)| (report.definitions.iter().filter(|it| it.verdict == verdict).count(), word));
    let tally: Vec<_> =
        tally.iter().filter(|(number, _)| *number > 0).map(|(number, word)| format!("{number} {word}")).collect();
    let tally = if tally.is_empty() { "no definitions".to_string() } else { tally.join(", ") };
    writeln!(out, "{}: {text}; {tally}.", harmless(&source.name))?;
    match report.diagnostics.iter().find(|it| is_error(it)) {
        Some(first) => writeln!(out, "{}", out.paint(DIM, format!("For more, run `sizewise explain {}`.", first.code))),
        None => Ok(()),
    }
}
