//! `sizewise explain`.

use crate::markdown;
use crate::status::{self, Status};
use crate::terminal::{self, BOLD, GREEN, Output, RED};
use sizewise_analysis::report::Explanation;
use std::io::{self, Write};

const WIDTH: usize = 80;

/// The codes that only the command gives, with their titles and texts.
const OWN: [(&str, &str, &str); 7] = [
    (
        status::UNREADABLE,
        "The file cannot be read",
        "It is missing, is a folder, is not text, or may not be read. Text may be in UTF-8, UTF-16 or Windows-1252.",
    ),
    (
        markdown::NO_FAILURE,
        "A block that should fail has no error",
        "The word `fail` on a fence says that the block shows a mistake. Put the mistake back, or remove the word.",
    ),
    (
        markdown::UNSOLVED,
        "A solution has a hole",
        "The word `solution` on a fence says that the block solves the exercise before it. Fill its holes.",
    ),
    (
        markdown::BAD_WORD,
        "A word of a fence is not understood",
        "After `miniagda` a fence may have `continue`, `fail`, `prelude`, `exercise`, `solution`, `goals`, `safe`, \
         `ignore`, and `take=N` with a whole number. Other words are left to other tools, unless they look like one \
         of these.",
    ),
    (
        markdown::NOT_CHECKED,
        "Some of a Markdown file is not checked",
        "Either the file has no `miniagda` block, or the command does not have all the text of one: it comes from a \
         URL, the site generator includes it, or it is written as HTML. Check that text as a file of its own.",
    ),
    (
        markdown::NOT_LIVE,
        "The page will not read a block as the command does",
        "Site generators differ in what they pass on from a fence. Most keep only what comes before the first space, \
         MkDocs wants braces, and its SuperFences extension needs an entry under `custom_fences`. The manual's page \
         on embedding has a recipe for each generator.",
    ),
    (
        markdown::BAD_GOALS,
        "An exercise's goals are at fault",
        "The word `goals` on a fence says that the block holds goals and hints for the exercise before it. They must \
         be well formed, and the solution must meet them.",
    ),
];

fn all() -> Vec<Explanation> {
    let own = OWN.map(|(code, title, text)| Explanation {
        code,
        title: title.into(),
        text: text.into(),
        failing: None,
        mended: None,
    });
    let mut all: Vec<_> =
        sizewise_analysis::codes().into_iter().filter_map(sizewise_analysis::explain).chain(own).collect();
    all.sort_by_key(|explanation| explanation.code);
    all
}

/// Explains a code. For a family, or for nothing, it lists the codes.
pub fn explain(out: &mut Output, code: Option<&str>) -> io::Result<Status> {
    let all = all();
    let asked = code.unwrap_or("").trim().trim_matches(['[', ']', '`', '/']).to_lowercase();
    let fits = |code: &str| asked.is_empty() || code == asked || code.split('/').any(|part| part == asked);
    match all.iter().filter(|explanation| fits(explanation.code)).collect::<Vec<_>>()[..] {
        [] => {
            let nearest = all.iter().min_by_key(|explanation| strsim::damerau_levenshtein(explanation.code, &asked));
            let nearest = nearest.map_or("", |explanation| explanation.code);
            return Ok(terminal::refuse(&format!(
                "There is no code `{asked}`. The nearest is `{nearest}`; `sizewise explain` lists them all."
            )));
        }
        [only] => show(out, only)?,
        ref several => {
            let width = several.iter().map(|explanation| explanation.code.len()).max().unwrap_or(0);
            several.iter().try_for_each(|it| writeln!(out, "{:width$}  {}", it.code, it.title))?;
        }
    }
    Ok(Status::Clean)
}

fn show(out: &mut Output, explanation: &Explanation) -> io::Result<()> {
    writeln!(out, "{}", out.paint(BOLD, format!("{}: {}", explanation.code, explanation.title)))?;
    for paragraph in explanation.text.split("\n\n") {
        writeln!(out, "\n{}", wrapped(paragraph))?;
    }
    let examples =
        [(RED, "This has the problem:", &explanation.failing), (GREEN, "This is mended:", &explanation.mended)];
    for (style, heading, program) in examples {
        let Some(program) = program else { continue };
        writeln!(out, "\n{}\n", out.paint(style, heading))?;
        program.trim_end().lines().try_for_each(|line| writeln!(out, "{}", format!("    {line}").trim_end()))?;
    }
    Ok(())
}

fn wrapped(paragraph: &str) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in paragraph.split_whitespace() {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.to_string()),
        }
    }
    lines.join("\n")
}
