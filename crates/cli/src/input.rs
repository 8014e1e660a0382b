//! Reading files and standard input.

use crate::terminal;
use sizewise_syntax::limits::SOURCE_BYTES;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

/// No encoding takes more bytes for a text within the limit, so an endless input is not read to its end.
const MOST_BYTES: usize = 4 * SOURCE_BYTES + 4;

pub struct Source {
    /// As the user gave it.
    pub name: String,
    pub text: String,
}

/// The error is one sentence that names the file. A guessed encoding is mentioned on standard error.
pub fn read(path: &Path) -> Result<Source, String> {
    let name = path.to_string_lossy().into_owned();
    let mut bytes = read_bytes(path).map_err(|error| format!("{name}: {}", describe(path, &error)))?;
    if bytes.len() > MOST_BYTES {
        // Cut anywhere, the text may not decode. It is past the limit, so its content does not matter.
        bytes.fill(b' ');
    }
    let decoded = sizewise_syntax::decode(&bytes).map_err(|reason| format!("{name}: {reason}"))?;
    if let Some(notice) = decoded.notice {
        terminal::notify(&format!("{name}: {notice}"));
    }
    Ok(Source { name, text: decoded.text })
}

/// Refuses paths that name standard input twice.
pub fn read_once<'a>(paths: impl Iterator<Item = &'a PathBuf>) -> Result<(), String> {
    match paths.filter(|path| is_standard_input(path)).count() {
        0 | 1 => Ok(()),
        _ => Err("Standard input can be read only once, but `-` is given more often.".to_string()),
    }
}

fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn is_markdown(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["md", "markdown", "mdx", "qmd", "rmd", "rst"].iter().any(|known| extension.eq_ignore_ascii_case(known))
}

pub fn is_restructured_text(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rst"))
}

fn read_bytes(path: &Path) -> io::Result<Vec<u8>> {
    let reader: Box<dyn Read> =
        if is_standard_input(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    reader.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn describe(path: &Path, error: &io::Error) -> String {
    match error.kind() {
        _ if path.is_dir() => format!("This is a folder. Name the files in it, as in {}.", path.join("*.ma").display()),
        ErrorKind::NotFound => {
            let is_near = |command: &&str| strsim::damerau_levenshtein(command, &path.to_string_lossy()) <= 2;
            match ["check", "elaborate", "explain", "grade"].into_iter().find(is_near) {
                Some(command) => format!("There is no such file. For the command, start with `sizewise {command}`."),
                None => "There is no such file.".to_string(),
            }
        }
        ErrorKind::PermissionDenied => "You have no permission to read this file.".to_string(),
        _ => format!("This file cannot be read: {error}."),
    }
}
