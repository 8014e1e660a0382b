//! One edit to a program.

use fastrand::Rng;
use sizewise_syntax::{TokenClass, parse, tokens};
use std::ops::Range;

/// What may take the place of a name.
const ATOMS: &[&str] = &[
    "#",
    "_",
    "?",
    "0",
    "1",
    "2",
    "Set",
    "Size",
    "(Set 1)",
    "(CoSet #)",
    "()",
    "4294967295",
    "(record {})",
    "[]",
    "(+)",
    "(::)",
    "map",
];

/// What may go round a term, with `%` for it and `N` for a name nearby.
const WRAPPERS: &[&str] = &[
    "$%",
    "@%",
    ".%",
    "(% + N)",
    "(max % N)",
    "(2 * %)",
    "(% N)",
    "(N %)",
    "(%, N)",
    "(\\ N -> %)",
    "(% .N)",
    "<% : N>",
    "(% -> N)",
    "(N & %)",
    "([N < %] -> N)",
    "({N < %} & N)",
    "(let N = % in N)",
    "(case % { N -> N })",
    "(N < %)",
    "(record { N = % })",
    "(% :: N)",
    "(N * %)",
    "(% < N)",
    "(% ++ [N])",
    "(+ %)",
    "(% ::)",
    "[%]",
    "[N, %]",
    "(if N then % else N)",
    "(let (N, N) = % in N)",
    "(\\ (N : N) -> %)",
    "(\\ (N, N) -> %)",
    "List.%",
    "Stream.%",
    "% N",
    "% %",
];

/// Tokens that may stand in for one another.
const FAMILIES: &[&[&str]] = &[
    &["fun", "cofun", "trustme fun", "fail cofun"],
    &["data", "codata", "record", "sized data", "sized codata", "impredicative data"],
    &["let", "eval let", "check let", "trustme let"],
    &["+", "-", "++", "^", "*", ".", ""],
    &["*", "/", "%", "+", "-", "++", "::", "==", "<=", "&&"],
    &["infixl", "infixr", "infix"],
    &["Prelude", "Colist", "Tree", "Nat", "Stream"],
    &["->", "&"],
    &["<", "<="],
    &["$", "", "$$"],
];

const DEBRIS: &[&str] = &[
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "{-",
    "-}",
    "--",
    "--}",
    "\n",
    "\r",
    ";",
    ",",
    ":",
    "=",
    "|",
    "<",
    ">",
    "<|",
    "|>",
    "\\",
    ".",
    "@",
    "$",
    " in ",
    " let ",
    "\nlet ",
    " case ",
    " mutual {",
    " fail ",
    " record ",
    " fields ",
    " eval ",
    " pattern ",
    " sized ",
    "import Prelude\n",
    "\ninfixl 6 <+> = N\n",
    " infix 4 < = ",
    " if ",
    " then ",
    " else ",
    "::",
    "<+>",
    "∷",
    "99999999999999999999",
    "λ",
    "→",
    "–",
    "′",
    "𝔸",
    "\u{301}",
    "\u{200b}",
    "\u{a0}",
    "\u{feff}",
    "\0",
];

/// `wildness` is the share of edits that ignore the grammar.
pub fn mutate(rng: &mut Rng, text: &str, programs: &[String], wildness: f64) -> String {
    let donor = &programs[rng.usize(..programs.len())];
    let edit = if rng.f64() < wildness { None } else { tame(rng, text, donor) };
    let (place, new) = edit.unwrap_or_else(|| wild(rng, text, donor));
    [&text[..place.start], &new, &text[place.end..]].concat()
}

fn pick<'a>(rng: &mut Rng, options: &[&'a str]) -> &'a str {
    options[rng.usize(..options.len())]
}

fn stretch(rng: &mut Rng, text: &str, longest: usize) -> Range<usize> {
    let boundary = |offset: usize| (offset..text.len()).find(|at| text.is_char_boundary(*at)).unwrap_or(text.len());
    let start = boundary(rng.usize(..=text.len()));
    start..boundary(start + rng.usize(..=longest))
}

fn wild(rng: &mut Rng, text: &str, donor: &str) -> (Range<usize>, String) {
    let place = stretch(rng, text, 3);
    match rng.u8(..8) {
        0 => (place.start..text.len(), String::new()),
        1 => (stretch(rng, text, 40), String::new()),
        2 => (place, donor[stretch(rng, donor, 80)].to_string()),
        3 => (place, text[stretch(rng, text, 12)].repeat(rng.usize(..40))),
        _ => (place, pick(rng, DEBRIS).to_string()),
    }
}

fn bytes(span: sizewise_syntax::Span) -> Range<usize> {
    span.start as usize..span.end as usize
}

/// An edit that often leaves a text that parses.
fn tame(rng: &mut Rng, text: &str, donor: &str) -> Option<(Range<usize>, String)> {
    let mut tokens = tokens(text);
    tokens.retain(|(_, class)| *class != TokenClass::Comment);
    let names: Vec<_> = tokens.iter().filter(|(_, class)| *class == TokenClass::Name).map(|(span, _)| *span).collect();
    let index = rng.choice(0..names.len())?;
    let place = bytes(names[index]);
    let nearby = |rng: &mut Rng| names[rng.usize(index.saturating_sub(15)..names.len().min(index + 5))].text(text);
    Some(match rng.u8(..12) {
        0..=3 => (place, nearby(rng).to_string()),
        4 => (place, rng.choice(&names)?.text(text).to_string()),
        5 => (place, pick(rng, ATOMS).to_string()),
        6 => (place, String::new()),
        7 | 8 => {
            let wrapper = pick(rng, WRAPPERS);
            let fill = |c| match c {
                '%' => text[place.clone()].to_string(),
                'N' => nearby(rng).to_string(),
                _ => c.to_string(),
            };
            let new = wrapper.chars().map(fill).collect();
            (place, new)
        }
        9 | 10 => {
            let family = |(span, _): &(sizewise_syntax::Span, _)| {
                Some((*span, FAMILIES.iter().find(|it| it.contains(&span.text(text)))?))
            };
            let (span, family) = rng.choice(tokens.iter().filter_map(family).collect::<Vec<_>>())?;
            (bytes(span), pick(rng, family).to_string())
        }
        _ => {
            let items = parse(text);
            let first = rng.choice(0..items.len())?;
            let pair = bytes(items[first].decl.span.to(items[items.len().min(first + 2) - 1].decl.span));
            match rng.u8(..5) {
                3 => (0..0, "import Prelude\n".to_string()),
                4 => {
                    let (keyword, symbol) =
                        (pick(rng, &["infixl", "infixr", "infix"]), pick(rng, &["+", "*", "::", "<"]));
                    (pair.start..pair.start, format!("{keyword} {} {symbol} = {}\n", rng.u8(..10), nearby(rng)))
                }
                0 => (bytes(items[first].decl.span), String::new()),
                1 => (pair.clone(), format!("mutual {{ {} }}", &text[pair])),
                _ => (pair.end..pair.end, format!("\n{}", rng.choice(parse(donor))?.decl.span.text(donor))),
            }
        }
    })
}
