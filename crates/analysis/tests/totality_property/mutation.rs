//! Small changes of the kinds that turn a total program into a partial one.

use super::choices::Choices;

pub fn mutate(text: &str, choices: &mut Choices) -> String {
    let mut tokens = tokens(text);
    for _ in 0..1 + choices.below(2) {
        let places: Vec<_> = (0..tokens.len()).filter(|&at| kind(&tokens[at]).is_some()).collect();
        let at = choices.pick(&places);
        tokens[at] = replacement(&tokens, at, choices);
    }
    let mutant = tokens.concat();
    if choices.chance(15) { without_a_clause(&mutant, choices) } else { mutant }
}

#[derive(PartialEq)]
enum Kind {
    Size,
    Variable,
    Digit,
    Opposable,
}

const OPPOSITES: [(&str, &str); 5] = [("<", "<="), ("<=", "<"), ("fun", "cofun"), ("cofun", "fun"), ("$", "")];

/// The generators name sizes `i…`, `j…` and `k…`, and other variables `x…`, `y…` and `z…`.
fn kind(token: &str) -> Option<Kind> {
    let is_short = token.len() < 4 && token.chars().skip(1).all(|rest| rest == 's' || rest.is_ascii_digit());
    match token.chars().next()? {
        _ if OPPOSITES.iter().any(|(from, _)| *from == token) => Some(Kind::Opposable),
        'i' | 'j' | 'k' | '#' if is_short => Some(Kind::Size),
        'x' | 'y' | 'z' if is_short => Some(Kind::Variable),
        '0'..='9' => Some(Kind::Digit),
        _ => None,
    }
}

fn replacement(tokens: &[String], at: usize, choices: &mut Choices) -> String {
    let token = &tokens[at];
    let nearby = &tokens[at.saturating_sub(50)..tokens.len().min(at + 10)];
    let alike: Vec<_> = nearby.iter().filter(|other| kind(other) == kind(token)).cloned().collect();
    match kind(token) {
        Some(Kind::Opposable) => OPPOSITES.iter().filter(|(from, _)| from == token).map(|(_, to)| *to).collect(),
        Some(Kind::Digit) => choices.below(4).to_string(),
        Some(Kind::Size) if choices.chance(20) => format!("${token}"),
        Some(Kind::Size) if choices.chance(25) => "#".into(),
        _ => choices.pick(&alike),
    }
}

fn without_a_clause(text: &str, choices: &mut Choices) -> String {
    let mut lines: Vec<_> = text.lines().collect();
    let clauses: Vec<_> = (0..lines.len()).filter(|&at| lines[at].starts_with(';')).collect();
    if !clauses.is_empty() {
        lines.remove(choices.pick(&clauses));
    }
    lines.join("\n")
}

fn tokens(text: &str) -> Vec<String> {
    let characters: Vec<_> = text.chars().collect();
    let belong_together = |&a: &char, &b: &char| a.is_alphanumeric() && b.is_alphanumeric() || (a, b) == ('<', '=');
    characters.chunk_by(belong_together).map(String::from_iter).collect()
}
