//! The words of a fence, as in ```` ```miniagda,continue,take=5 ```` or pandoc's `{.miniagda .continue take=5}`.

/// The words that the command or the embeds know.
const KNOWN: [&str; 12] = [
    "continue", "exercise", "fail", "ignore", "persist", "prelude", "readonly", "safe", "solution", "src", "take",
    "theme",
];

#[derive(Default)]
pub struct Words {
    pub continues: bool,
    pub fails: bool,
    pub prelude: bool,
    pub exercise: bool,
    pub solution: bool,
    pub safe: bool,
    pub take: Option<usize>,
    /// Whether some of its text lies at a URL.
    pub remote: bool,
    /// What is wrong with its words.
    pub faults: Vec<String>,
}

/// `None` for another language, and for a block that is marked `ignore`.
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
    let mut words = Words::default();
    for piece in pieces {
        let piece = piece.trim_start_matches('.').trim_start_matches("data-");
        let (word, value) = match piece.strip_prefix("take-") {
            Some(count) => ("take", count),
            None => piece.split_once('=').unwrap_or((piece, "")),
        };
        let value = value.trim_matches(['"', '\'']);
        let is_bare = value.is_empty() || value == word;
        match word {
            "ignore" => return None,
            "continue" => words.continues = true,
            "fail" => words.fails = true,
            "exercise" => words.exercise = true,
            "safe" => words.safe = true,
            "solution" => words.solution = is_bare,
            "prelude" if is_bare => words.prelude = true,
            "prelude" | "src" => words.remote = true,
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
