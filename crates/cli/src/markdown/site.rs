//! What the site that a file belongs to makes of its fences, where that is not what the command does.

use super::words::Words;
use std::path::Path;

#[derive(Default)]
pub enum Site {
    MkDocs {
        /// SuperFences drops the name of a language that it cannot colour, unless that has a fence of its own.
        drops_language: bool,
    },
    MdBook,
    #[default]
    Other,
}

pub const DROPPED_LANGUAGE: &str = "No block of this file will be live: `pymdownx.superfences` drops the name \
    `miniagda`, unless mkdocs.yml gives it an entry under `custom_fences`.";

impl Site {
    /// By the nearest configuration above the file's folder.
    pub fn of(file: &Path) -> Site {
        let configured = |folder: &Path| {
            let mkdocs = ["mkdocs.yml", "mkdocs.yaml"].iter().find_map(|it| std::fs::read(folder.join(it)).ok());
            let settings = mkdocs.map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
            let has = |text: &str, word| text.lines().any(|it| it.split('#').next().unwrap_or("").contains(word));
            let mkdocs =
                settings.map(|it| Site::MkDocs { drops_language: has(&it, "superfences") && !has(&it, "miniagda") });
            mkdocs.or_else(|| folder.join("book.toml").exists().then_some(Site::MdBook))
        };
        file.canonicalize().ok().and_then(|file| file.ancestors().skip(2).find_map(configured)).unwrap_or_default()
    }

    /// Why the page will not see a fence's words.
    pub fn loses(&self, words: &Words) -> Option<&'static str> {
        match self {
            Site::MkDocs { .. } if words.are_unbraced => {
                Some("MkDocs takes a fence's words only in braces, as in `{ .miniagda .continue take=5 }`.")
            }
            Site::Other if words.are_spaced => {
                Some("Most site generators drop what follows a space. Use commas alone, as in `miniagda,continue`.")
            }
            _ => None,
        }
    }
}
