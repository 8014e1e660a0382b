//! Which characters make names and spaces, and what to say of the others.

use crate::{Edit, Fix, Problem, Span};
use std::borrow::Cow;

/// Zero-width characters, soft hyphens, byte-order marks and variation selectors, which read as nothing at all.
fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}')
}

/// Ctrl-Z is the end-of-file mark of some Windows tools.
#[inline(always)]
pub(crate) fn is_space(c: char) -> bool {
    matches!(c, ' ' | '\t'..='\r' | '\u{1a}') || (!c.is_ascii() && (c.is_whitespace() || is_invisible(c)))
}

#[inline]
pub(crate) fn starts_name(c: char) -> bool {
    c.is_alphabetic() && c != 'λ'
}

#[inline(always)]
pub(crate) fn continues_name(c: char) -> bool {
    const IN_ASCII: [bool; 128] = {
        let (mut table, mut byte) = ([false; 128], 0u8);
        while byte < 128 {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_' || byte == b'\'';
            byte += 1;
        }
        table
    };
    if c.is_ascii() { IN_ASCII[c as usize] } else { continues_name_beyond_ascii(c) }
}

/// Beyond ASCII, these are the blocks of arrows, mathematical operators and like symbols, without brackets and `∞`.
pub(crate) fn is_operator_symbol(c: char) -> bool {
    match c {
        '!' | '#'..='&' | '*' | '+' | '-'..='/' | ':' | '<'..='@' | '^' | '|' | '~' => true,
        '∞' | '\u{2308}'..='\u{230b}' | '\u{2329}' | '\u{232a}' | '\u{2983}'..='\u{2998}' => false,
        '¬' | '±' | '·' | '×' | '÷' | '•' | '‼' => true,
        _ => {
            matches!(c as u32, 0x2190..=0x23ff | 0x25a0..=0x26ff | 0x27c0..=0x27e5 | 0x27f0..=0x27ff | 0x2900..=0x2bff)
        }
    }
}

fn continues_name_beyond_ascii(c: char) -> bool {
    c.is_alphanumeric() || is_accent(c) || is_invisible(c) || plain_spelling(c).is_some()
}

/// The blocks of combining marks, and the common marks of other scripts that do not count as alphabetic.
fn is_accent(c: char) -> bool {
    matches!(c as u32, 0x300..=0x36f | 0x1ab0..=0x1aff | 0x1dc0..=0x1dff | 0x20d0..=0x20ff | 0xfe20..=0xfe2f)
        || matches!(c as u32, 0x93c | 0x94d | 0x9bc | 0x9cd | 0xbcd | 0xe47..=0xe4e | 0x3099 | 0x309a)
}

#[cfg(not(target_arch = "wasm32"))]
fn nfc(text: &str) -> String {
    unicode_normalization::UnicodeNormalization::nfc(text).collect()
}

#[cfg(target_arch = "wasm32")]
fn nfc(text: &str) -> String {
    js_sys::JsString::from(text).normalize("NFC").into()
}

/// Primes and ligatures, as typesetting leaves them in a name.
fn plain_spelling(c: char) -> Option<&'static str> {
    Some(match c {
        '′' | '’' | 'ʹ' | 'ʼ' => "'",
        '″' => "''",
        '‴' => "'''",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        _ => return None,
    })
}

/// The name that `written` stands for: in NFC, with ASCII primes, without ligatures and invisible characters.
#[inline]
pub fn normal_name(written: &str) -> Cow<'_, str> {
    if written.is_ascii() { Cow::Borrowed(written) } else { Cow::Owned(normal_name_beyond_ascii(written)) }
}

#[cold]
fn normal_name_beyond_ascii(written: &str) -> String {
    let mut name = String::with_capacity(written.len());
    for c in nfc(&written.replace(is_invisible, "")).chars() {
        match plain_spelling(c) {
            Some(plain) => name.push_str(plain),
            None => name.push(c),
        }
    }
    name
}

/// What `c` is called and what was probably meant. Word processors turn `--` into a dash.
fn look_alike(c: char, next: Option<char>) -> Option<(&'static str, String)> {
    let dashes = if matches!(next, Some('>' | '(' | '}' | '-')) { "-" } else { "--" };
    let (name, meant) = match c {
        '–' => ("an en dash", dashes),
        '—' | '―' => ("an em dash", dashes),
        '−' => ("a minus sign", "-"),
        '‐' | '‑' | '‒' => ("a typographic hyphen", "-"),
        '⟶' | '⇒' | '⟹' | '↦' | '➔' | '➝' | '⇾' => ("another kind of arrow", "->"),
        '×' | '⨯' => ("a multiplication sign", "&"),
        '∗' | '⋆' => ("an asterisk operator", "*"),
        '∣' | '│' | '¦' => ("another kind of bar", "|"),
        '∶' | '∷' | '꞉' => ("another kind of colon", ":"),
        '\u{37e}' => ("a Greek question mark", ";"),
        '‚' | '、' => ("another kind of comma", ","),
        '⟨' | '〈' | '‹' => ("an angle bracket", "<"),
        '⟩' | '〉' | '›' => ("an angle bracket", ">"),
        '⩽' | '≦' => ("another kind of less-or-equal sign", "<="),
        '≔' | '≝' => ("a definition sign", "="),
        '∖' | '⧵' => ("a set minus", "\\"),
        '˄' | '∧' => ("a wedge", "^"),
        '♯' => ("a sharp sign", "#"),
        '‘' | '´' | '`' if next.is_none_or(|next| !starts_name(next)) => ("a quotation mark or accent", "'"),
        '！'..='～' => return Some(("a full-width form", char::from_u32(c as u32 - 0xfee0)?.to_string())),
        _ => return None,
    };
    Some((name, meant.to_string()))
}

pub(crate) fn is_look_alike(c: char) -> bool {
    look_alike(c, None).is_some()
}

fn first_two(text: &str, span: Span) -> (char, Option<char>) {
    let mut chars = text[span.start as usize..].chars();
    (chars.next().unwrap_or(char::REPLACEMENT_CHARACTER), chars.next())
}

/// Describes the foreign character at `span`. The quick fix also mends the look-alikes among `others`.
pub(crate) fn foreign(text: &str, span: Span, others: impl Iterator<Item = Span>) -> Problem {
    let (c, next) = first_two(text, span);
    let point = format!("U+{:04X}", c as u32);
    if let Some((name, meant)) = look_alike(c, next) {
        let mend = |span| {
            let (c, next) = first_two(text, span);
            Some(Edit { span, text: look_alike(c, next)?.1 })
        };
        let edits: Vec<Edit> = std::iter::once(span).chain(others).filter_map(mend).collect();
        let title = match edits.len() {
            1 => format!("Replace it with `{meant}`"),
            count => format!("Replace the {count} look-alikes in this declaration"),
        };
        let message = format!("`{c}` is {name} ({point}), which only looks like `{meant}`.");
        let problem = Problem::error("syntax/look-alike", span, message).help(format!("Write `{meant}` instead."));
        return Problem { fixes: vec![Fix { title, edits }], ..problem };
    }
    let unseen = c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let message = match c {
        _ if unseen => format!("The invisible control character {point} cannot stand outside a comment."),
        '`' => "A backtick is no part of the language.".to_string(),
        _ => format!("The character `{c}` ({point}) is no part of the language."),
    };
    let help = match c {
        '"' | '“' | '”' => "There are no strings. A comment starts with `--`.",
        '/' | '%' => "A comment starts with `--`.",
        '∀' | 'Π' => "Write a dependent function type as `(x : A) -> B`.",
        '∃' => "Write a dependent pair type as `(x : A) & B`.",
        '≥' => "Turn the comparison round and use `<=`.",
        char::REPLACEMENT_CHARACTER => "It marks a character that was lost when the file was converted. Type it again.",
        _ => "Remove it. A name starts with a letter and goes on with letters, digits, `_` and `'`.",
    };
    Problem::error("syntax/unknown-character", span, message).help(help).fix("Remove it", span, "")
}
