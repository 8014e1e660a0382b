//! Gives tokens the meanings that depend on their surroundings, before any parsing.
//!
//! MiniAgda has no operators, and `import`, `infix`, `if`, `then` and `else` are names there. Each changes its
//! meaning only in a shape that no valid MiniAgda text has.

mod conditionals;
mod operators;

pub(crate) use operators::{run_length, spelling};

use crate::lexer::lex;
use crate::token::{Kind, Token, kind_at};
use crate::{Notation, limits};
use sizewise_library::Module;

/// The tokens are those from `offset` on, without comments.
pub(crate) fn classify(text: &str, offset: u32, tokens: &mut Vec<Token>, notation: &mut Notation) {
    let rest = text.get(offset as usize..).unwrap_or("");
    if offset == notation.header_end {
        header(text, tokens, notation);
    }
    if notation.has_operators() || rest.contains("infix") {
        operators::classify(text, tokens, notation);
    }
    if !notation.names_then() && rest.contains("then") {
        conditionals::classify(text, tokens, notation);
    }
}

/// The modules that a text names in its imports, each once. They must be in scope before any of it is checked.
pub fn imports(text: &str) -> Vec<&'static Module> {
    if text.len() > limits::SOURCE_BYTES || !text.contains("import") {
        return Vec::new();
    }
    let mut tokens = lex(text, 0).tokens;
    tokens.retain(|token| token.kind != Kind::Comment);
    header(text, &mut tokens, &mut Notation::default())
}

/// No other declaration starts with a name, so `import` is a keyword until the first of them.
fn header(text: &str, tokens: &mut [Token], notation: &mut Notation) -> Vec<&'static Module> {
    let (mut at, mut modules) = (0, Vec::new());
    while tokens.get(at).is_some_and(|token| token.is_word(text, "import")) {
        tokens[at].kind = Kind::Import;
        notation.header_end = tokens[at].span.end;
        if kind_at(tokens, at + 1) != Some(Kind::Name) || tokens[at + 1].is_word(text, "import") {
            at += 1;
            continue;
        }
        let name = tokens[at + 1].span;
        notation.header_end = name.end;
        if let Some(module) = sizewise_library::module(&crate::normal_name(name.text(text))) {
            notation.import(name.end, module);
            modules.extend((!modules.contains(&module)).then_some(module));
        }
        at += 2;
    }
    modules
}
