//! `sizewise check` and `sizewise elaborate`.

use crate::arguments::{Check, Elaborate};
use crate::input::{self, Source};
use crate::status::{Status, UNREADABLE, diagnostic, is_error, status_of};
use crate::terminal::{self, Output};
use crate::{human, markdown};
use serde::Serialize;
use sizewise_analysis::Session;
use sizewise_analysis::report::{Options, Range, Report, Severity};
use sizewise_syntax::limits::SOURCE_BYTES;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

#[derive(Serialize)]
struct JsonReport<'a> {
    version: u32,
    file: &'a str,
    #[serde(flatten)]
    report: &'a Report,
}

pub fn check(out: &mut Output, arguments: &Check) -> io::Result<Status> {
    let preludes = match read_preludes(&arguments.prelude, &arguments.files) {
        Ok(preludes) => preludes,
        Err(reason) => return Ok(terminal::refuse(&reason)),
    };
    let options = Options {
        safe: arguments.safe,
        certified: arguments.certified,
        trials: !arguments.quiet,
        trace: arguments.trace,
        steps: arguments.steps,
        take: arguments.take,
        preludes: texts(&preludes),
        ..Options::default()
    };
    let mut status = Status::Clean;
    if !arguments.json {
        status = show_prelude_errors(out, &preludes, &options)?;
    }
    for (index, path) in arguments.files.iter().enumerate() {
        let source = match input::read(path) {
            Ok(source) => source,
            Err(reason) => {
                status = terminal::refuse(&reason);
                if arguments.json {
                    let start = Range { line: 1, column: 1, end_line: 1, end_column: 1 };
                    let diagnostics = vec![diagnostic(Severity::Error, UNREADABLE, start, reason)];
                    write_json(out, &path.to_string_lossy(), &Report { diagnostics, ..Report::default() })?;
                }
                continue;
            }
        };
        let mut session = Session::new();
        let report = if (arguments.markdown || input::is_markdown(path)) && source.text.len() <= SOURCE_BYTES {
            markdown::check(&mut session, path, &source.text, &options)
        } else {
            session.check(&source.text, &options)
        };
        status = status.max(status_of(&report));
        if arguments.json {
            write_json(out, &source.name, &report)?;
        } else if arguments.quiet {
            human::diagnostics(out, &source, &report.diagnostics)?;
        } else {
            out.write_all(if index > 0 { b"\n" } else { b"" })?;
            human::report(out, &source, &report)?;
        }
        out.flush()?;
        if index + 1 == arguments.files.len() {
            // The process is about to end, which frees a large program much faster.
            std::mem::forget((session, report));
        }
    }
    Ok(status)
}

/// Only the program goes to `out`, so that it can be saved or piped.
pub fn elaborate(out: &mut Output, errors: &mut Output, arguments: &Elaborate) -> io::Result<Status> {
    if input::is_markdown(&arguments.file) {
        return Ok(terminal::refuse(
            "`elaborate` takes a program, not Markdown. Pipe one block to `sizewise elaborate -`.",
        ));
    }
    let preludes = read_preludes(&arguments.prelude, std::slice::from_ref(&arguments.file));
    let (preludes, source) = match preludes.and_then(|preludes| Ok((preludes, input::read(&arguments.file)?))) {
        Ok(read) => read,
        Err(reason) => return Ok(terminal::refuse(&reason)),
    };
    let options = Options { certify: false, trials: false, preludes: texts(&preludes), ..Options::default() };
    show_prelude_errors(errors, &preludes, &options)?;
    let mut session = Session::new();
    let report = session.check(&source.text, &options);
    human::diagnostics(errors, &source, &report.diagnostics)?;
    errors.flush()?;
    let Some(mut program) = session.elaborate() else {
        let reason = match status_of(&report) {
            Status::Clean => "Something that is left out here has no spelling in plain MiniAgda that checks.",
            _ => "Only a program without errors can be elaborated.",
        };
        terminal::notify(&format!("{}: {reason}", source.name));
        return Ok(Status::Errors);
    };
    if io::stdout().is_terminal() {
        program = program.lines().map(|line| terminal::harmless(line) + "\n").collect();
    }
    out.write_all(program.as_bytes())?;
    Ok(Status::Clean)
}

fn read_preludes(preludes: &[PathBuf], files: &[PathBuf]) -> Result<Vec<Source>, String> {
    input::read_once(preludes.iter().chain(files))?;
    preludes.iter().map(|path| input::read(path)).collect()
}

fn texts(sources: &[Source]) -> Vec<String> {
    sources.iter().map(|source| source.text.clone()).collect()
}

/// A report only says that a prelude has an error. This shows the error in its own file.
fn show_prelude_errors(out: &mut Output, preludes: &[Source], options: &Options) -> io::Result<Status> {
    let mut session = Session::new();
    for (index, prelude) in preludes.iter().enumerate() {
        let options = Options {
            certify: false,
            trials: false,
            take: 0,
            preludes: options.preludes[..index].to_vec(),
            ..Options::default()
        };
        let mut errors = session.check(&prelude.text, &options).diagnostics;
        errors.retain(is_error);
        if !errors.is_empty() {
            human::diagnostics(out, prelude, &errors)?;
            return Ok(Status::Errors);
        }
    }
    Ok(Status::Clean)
}

fn write_json(out: &mut Output, file: &str, report: &Report) -> io::Result<()> {
    write_json_line(out, &JsonReport { version: 1, file, report })
}

/// JSON leaves some control characters as they are; escaping them too keeps the line harmless on a terminal.
pub fn write_json_line(out: &mut Output, value: &impl Serialize) -> io::Result<()> {
    let json = serde_json::to_string(value)?;
    let mut written = 0;
    let suspect = if json.is_ascii() && !json.contains('\x7f') { "" } else { &json };
    for (index, harmful) in suspect.match_indices(terminal::is_harmful) {
        out.write_all(&json.as_bytes()[written..index])?;
        harmful.encode_utf16().try_for_each(|unit| write!(out, "\\u{unit:04x}"))?;
        written = index + harmful.len();
    }
    writeln!(out, "{}", &json[written..])
}
