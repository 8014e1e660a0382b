//! Finds `if … then … else`.
//!
//! To use `then` as a name, a text must bind it, and that occurrence is in no conditional. So the three words are
//! keywords in each declaration where every `then` is in one, unless an earlier declaration has declared `then`.

use crate::Notation;
use crate::token::{Kind, Token, kind_at};

enum Open {
    /// A bracket, or a `let` before its `in`.
    Group,
    If(usize),
    Then(usize, usize),
}

#[derive(Default)]
struct Declaration {
    /// Its names may be constructors or fields.
    is_data: bool,
    open: Vec<Open>,
    /// The places of each conditional's three words.
    conditionals: Vec<[usize; 3]>,
    thens: usize,
    /// The place of the latest `then` or `else` that has found its `if`.
    latest: Option<usize>,
}

pub(super) fn classify(text: &str, tokens: &mut [Token], notation: &mut Notation) {
    let mut current = Declaration::default();
    for at in 0..tokens.len() {
        if current.ends_before(tokens, at) {
            let is_data = matches!(tokens[at].kind, Kind::Data | Kind::Codata | Kind::Record);
            std::mem::replace(&mut current, Declaration { is_data, ..Declaration::default() }).conclude(tokens);
        }
        let is_in_conditional = current.read(text, tokens, at);
        let is_declared = at > 0 && (current.is_data || tokens[at - 1].kind.heads_declaration());
        if is_declared && !is_in_conditional && tokens[at].is_word(text, "then") {
            return notation.declare_then(tokens[at].span.end);
        }
    }
    current.conclude(tokens);
}

impl Declaration {
    fn ends_before(&self, tokens: &[Token], at: usize) -> bool {
        match tokens[at].kind {
            Kind::Let => at > 0 && tokens[at - 1].may_end() && self.latest != Some(at - 1) && !self.starts_at(at - 1),
            Kind::Record => kind_at(tokens, at + 1) != Some(Kind::OpenBrace),
            kind => kind.heads_declaration(),
        }
    }

    fn starts_at(&self, at: usize) -> bool {
        matches!(self.open.last(), Some(Open::If(start)) if *start == at)
    }

    /// Gives whether the token is a `then` or an `else` that has found its `if`.
    fn read(&mut self, text: &str, tokens: &[Token], at: usize) -> bool {
        let word = if tokens[at].kind == Kind::Name { tokens[at].span.text(text) } else { "" };
        self.thens += usize::from(word == "then");
        match (tokens[at].kind, word, self.open.last()) {
            // After `{` or `;` it is the head of a clause or a branch.
            (_, "if", _) if at == 0 || !matches!(tokens[at - 1].kind, Kind::OpenBrace | Kind::Semicolon) => {
                self.open.push(Open::If(at))
            }
            (_, "then", Some(&Open::If(start))) if start + 1 < at => {
                self.open.pop();
                self.open.push(Open::Then(start, at));
                self.latest = Some(at);
            }
            (_, "else", Some(&Open::Then(start, then))) if then + 1 < at => {
                self.open.pop();
                self.conditionals.push([start, then, at]);
                self.latest = Some(at);
            }
            (kind, ..) if kind == Kind::Let || kind.closer().is_some() => self.open.push(Open::Group),
            (kind, ..) if kind == Kind::In || kind.is_closer() => {
                while self.open.pop().is_some_and(|open| !matches!(open, Open::Group)) {}
            }
            _ => {}
        }
        self.latest == Some(at)
    }

    fn conclude(self, tokens: &mut [Token]) {
        if self.thens == self.conditionals.len() {
            for [start, then, otherwise] in self.conditionals {
                (tokens[start].kind, tokens[then].kind, tokens[otherwise].kind) = (Kind::If, Kind::Then, Kind::Else);
            }
        }
    }
}
