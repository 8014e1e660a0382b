//! `sizewise grade`: the marking of the embeds and the tour, for files that were handed in.

use crate::input::{self, Source};
use crate::terminal::{self, BOLD, DIM, GREEN, Output, RED, harmless};
use crate::{Status, check, markdown};
use clap::Args;
use serde::Serialize;
use sizewise_analysis::marking::{Exercise, Goal, Marker};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Grade {
    /// Print one JSON object for each answer, a line each
    #[arg(long)]
    json: bool,
    /// A file whose definitions the exercise uses; may be repeated
    #[arg(long, value_name = "FILE")]
    prelude: Vec<PathBuf>,
    /// The author's solution
    #[arg(long, value_name = "FILE")]
    solution: Option<PathBuf>,
    /// Further goals, which the students need not have seen
    #[arg(long, value_name = "FILE")]
    goals: Option<PathBuf>,
    /// Which exercise of a Markdown file: the value of its `persist`, or its number
    #[arg(long, value_name = "NAME")]
    name: Option<String>,
    /// The program as it was set, a Markdown file, or a folder with exercise.ma and any of given.ma, solution.ma and
    /// goals.ma
    exercise: PathBuf,
    /// The files that were handed in; `-` is standard input
    #[arg(value_name = "ANSWER", required = true)]
    answers: Vec<PathBuf>,
}

/// How one answer fared.
#[derive(Serialize)]
struct Row {
    version: u32,
    file: String,
    solved: bool,
    /// Empty for a file that cannot be read.
    goals: Vec<Goal>,
    hints: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unreadable: Option<String>,
}

pub fn grade(out: &mut Output, arguments: &Grade) -> io::Result<Status> {
    let mut marker = match read_exercise(arguments) {
        Ok(exercise) => Marker::new(exercise),
        Err(reason) => return Ok(terminal::refuse(&reason)),
    };
    if !marker.faults().is_empty() {
        marker.faults().iter().for_each(|fault| terminal::notify(fault));
        return Ok(terminal::refuse("Nothing was marked, since the exercise is at fault."));
    }
    let (mut rows, mut status) = (Vec::new(), Status::Clean);
    for path in &arguments.answers {
        let file = path.to_string_lossy().into_owned();
        let mut row = Row { version: 1, file, solved: false, goals: Vec::new(), hints: Vec::new(), unreadable: None };
        match input::read(path) {
            Ok(Source { text, .. }) => {
                let marking = marker.mark(&text);
                (row.solved, row.goals, row.hints) = (marking.solved, marking.goals, marking.hints);
                status = status.max(if row.solved { Status::Clean } else { Status::Errors });
            }
            Err(reason) => (status, row.unreadable) = (terminal::refuse(&reason), Some(reason)),
        }
        if arguments.json {
            check::write_json_line(out, &row)?;
        }
        rows.push(row);
    }
    if !arguments.json {
        table(out, &rows)?;
    }
    Ok(status)
}

fn read_exercise(Grade { exercise, name, prelude, solution, goals, answers, .. }: &Grade) -> Result<Exercise, String> {
    input::read_once([exercise].into_iter().chain(prelude).chain(solution).chain(goals).chain(answers))?;
    let read = |path: &Path| input::read(path).map(|source| source.text);
    let beside = |name| Some(exercise.join(name)).filter(|path| path.exists());
    let part = |path: &Option<PathBuf>, name| path.clone().or_else(|| beside(name)).map(|it| read(&it)).transpose();
    let (solution, goals) = (part(solution, "solution.ma")?, part(goals, "goals.ma")?);
    let given = prelude.iter().cloned().chain(beside("given.ma")).map(|path| read(&path)).collect::<Result<_, _>>()?;
    let text = read(&if exercise.is_dir() { exercise.join("exercise.ma") } else { exercise.clone() })?;
    if !input::is_markdown(exercise) {
        return Ok(Exercise { text, given, earlier: Vec::new(), solution, goals });
    }
    let is_replaced = solution.is_some() || goals.is_some();
    let found = markdown::exercise(exercise, &text, name.as_deref(), is_replaced);
    let found = found.map_err(|reason| format!("{}: {reason}", exercise.display()))?;
    Ok(Exercise { given, solution: solution.or(found.solution), goals: goals.or(found.goals), ..found })
}

/// The goals by number, then a line for each answer, with a column for each goal.
fn table(out: &mut Output, rows: &[Row]) -> io::Result<()> {
    let goals = rows.iter().map(|row| &row.goals[..]).find(|goals| !goals.is_empty()).unwrap_or_default();
    for (index, goal) in goals.iter().enumerate() {
        writeln!(out, "{:>2}  {}", index + 1, harmless(&goal.text))?;
    }
    let width = rows.iter().map(|row| row.file.chars().count()).max().unwrap_or(0).max("answer".len());
    let numbers: String = (1..=goals.len()).map(|number| format!("{number:>3}")).collect();
    writeln!(out, "\n{}", out.paint(BOLD, format!("{:width$}{numbers}  result", "answer")))?;
    for row in rows {
        write!(out, "{:width$}", harmless(&row.file))?;
        for index in 0..goals.len() {
            let mark = row.goals.get(index).map(|goal| if goal.met { (GREEN, '✓') } else { (RED, '✗') });
            let (style, sign) = mark.unwrap_or((DIM, '-'));
            write!(out, "  {}", out.paint(style, sign))?;
        }
        let result = match row.goals.iter().zip(1..).find(|(goal, _)| !goal.met) {
            _ if row.unreadable.is_some() => out.paint(RED, "cannot be read"),
            None => out.paint(GREEN, "solved"),
            Some((goal, number)) => harmless(&format!("goal {number}: {}", goal.lack.as_deref().unwrap_or("not met"))),
        };
        writeln!(out, "  {result}")?;
    }
    writeln!(out, "\n{} of {} solved.", rows.iter().filter(|row| row.solved).count(), rows.len())
}
