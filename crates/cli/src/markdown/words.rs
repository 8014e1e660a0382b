//! The words of a fence, as in ```` ```miniagda,continue,take=5 ```` or pandoc's `{.miniagda .continue take=5}`.

/// The words that the command or the embeds know.
const KNOWN: [&str; 14] = [
    "continue", "exercise", "fail", "goals", "hints", "ignore", "persist", "prelude", "readonly", "safe", "solution",
    "src", "take", "theme",
];

#[derive(Default)]
pub struct Words {
    pub continues: bool,
    pub fails: bool,
    pub prelude: bool,
    pub exercise: bool,
    pub solution: bool,
    pub goals: bool,
    pub ignored: bool,
    pub safe: bool,
    /// The value of `persist`.
    pub name: Option<String>,
    pub take: Option<usize>,
    /// Why the command does not have all of its text, as a clause.
    pub unread: Option<&'static str>,
    /// Its solution or its goals are at a URL.
    pub has_remote_marking: bool,
    /// Some word stands outside braces, and some word there follows a space.
    pub are_unbraced: bool,
    pub are_spaced: bool,
    /// What is wrong with its words.
    pub faults: Vec<String>,
}

impl Words {
    pub fn unread(self, reason: &'static str) -> Words {
        Words { unread: Some(reason), ..self }
    }

    /// A fence inside indented code is only shown, so no block continues it.
    pub fn unless_literal(self, is_literal: bool) -> Words {
        let shown = Words { fails: true, ..Words::default() };
        if is_literal { shown.unread("it is indented so far that Markdown shows its fences as text") } else { self }
    }

    /// Whether it holds a text for the exercise before it.
    pub fn is_companion(&self) -> bool {
        self.solution || self.goals
    }
}

/// `None` for another language.
pub fn read(info: &str) -> Option<Words> {
    let mut in_quotes = false;
    let pieces = info.split(|c: char| {
        in_quotes ^= c == '"';
        !in_quotes && (c.is_whitespace() || matches!(c, ',' | '{' | '}'))
    });
    let pieces: Vec<&str> = pieces.filter(|piece| !piece.is_empty()).collect();
    let is_language = |(index, piece): (usize, &&str)| {
        piece.eq_ignore_ascii_case(".miniagda") || (index == 0 && piece.eq_ignore_ascii_case("miniagda"))
    };
    if !pieces.iter().enumerate().any(is_language) {
        return None;
    }
    let bare = info.split('{').next().unwrap_or("").trim();
    let has_word_after = |cut: fn(char) -> bool| {
        let rest = bare.split_once(cut).map_or("", |(_, rest)| rest.split('"').next().unwrap_or(""));
        rest.split([' ', '\t', ',', '=']).any(|word| KNOWN.contains(&word))
    };
    let (are_spaced, are_unbraced) = (has_word_after(char::is_whitespace), has_word_after(|c| !c.is_alphabetic()));
    let mut words = Words { are_spaced, are_unbraced, ..Words::default() };
    for piece in pieces {
        let piece = piece.trim_start_matches('.').trim_start_matches("data-");
        let (word, value) = match piece.split_once('-') {
            // Sphinx allows no `=` in a class.
            Some((word @ ("take" | "persist" | "hints"), value)) => (word, value),
            _ => piece.split_once('=').unwrap_or((piece, "")),
        };
        let value = value.trim_matches(['"', '\'']);
        let is_bare = value.is_empty() || value == word;
        match word {
            "ignore" => words.ignored = true,
            "continue" => words.continues = true,
            "fail" => words.fails = true,
            "exercise" => words.exercise = true,
            "safe" => words.safe = true,
            "solution" | "goals" if !is_bare => words.has_remote_marking = true,
            "solution" => words.solution = true,
            "goals" => words.goals = true,
            "persist" if !is_bare => words.name = Some(value.to_owned()),
            "prelude" if is_bare => words.prelude = true,
            "prelude" | "src" => words.unread = Some("it needs text from a URL"),
            "take" => match value.parse() {
                Ok(count) => words.take = Some(count),
                Err(_) => words.faults.push(format!("`{piece}` needs a whole number, as in `take=5`.")),
            },
            _ if KNOWN.contains(&word) => {}
            _ => {
                let is_near =
                    |known: &&str| strsim::damerau_levenshtein(known, &word.to_lowercase()) <= known.len() / 4;
                let meant = KNOWN.into_iter().find(is_near);
                words
                    .faults
                    .extend(meant.map(|meant| format!("A fence has no word `{word}`. Did you mean `{meant}`?")));
            }
        }
    }
    Some(words)
}
