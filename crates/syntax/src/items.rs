//! A text as a list of declarations, each of which recovers by itself.

use crate::ast::{Decl, DeclKind, Expr, Ident, Modifier};
use crate::grammar::{Grammar, Reading, starts_term};
use crate::lexer::lex;
use crate::outline::{Outline, indentation};
use crate::token::{Kind, Token, kind_at};
use crate::{Cursor, Notation, Problem, Span, complaint, depth, limits, mend};

/// One top-level declaration. Junk between declarations is a `Broken` one.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    pub decl: Decl,
    pub problems: Vec<Problem>,
    /// An offset from which `parse_from` may resume.
    pub end: u32,
    /// An edit at or after this offset leaves the item as it is, provided that it leaves the earlier items so.
    /// `u32::MAX` if the item depends on where the text ends.
    pub horizon: u32,
}

/// How many tokens after a well-formed declaration take part in ending it.
const LOOKAHEAD: usize = 3;

/// `infixl` is a keyword only before a level, a symbol, `=` and a name, and the token after that ends the name.
const INFIX_LOOKAHEAD: usize = 6;

/// Parsing several declarations in a row keeps the parser in the processor's cache.
const BATCH: usize = 32;

pub fn parse(text: &str) -> Vec<Item> {
    parse_from(text, 0, &mut Notation::default())
}

/// The items that `parse` gives after the one that ends at `offset`, at the cost of the later text alone. The notation
/// is the one that parsing the earlier text has left.
pub fn parse_from(text: &str, offset: u32, notation: &mut Notation) -> Vec<Item> {
    let mut items = Vec::new();
    parse_while(text, offset, notation, &mut |item| {
        items.push(item);
        true
    });
    items
}

/// The same, one item at a time, for as long as `take` asks for more. Only a few trees need then be held.
pub fn parse_while(text: &str, offset: u32, notation: &mut Notation, take: &mut dyn FnMut(Item) -> bool) {
    notation.rewind(offset);
    if text.len() > limits::SOURCE_BYTES {
        let decl = Decl { span: Span::point(0), kind: nameless() };
        take(Item { decl, problems: vec![limits::too_long()], end: 0, horizon: u32::MAX });
        return;
    }
    let lexed = lex(text, offset);
    let outline = Outline::new(text, offset, lexed.tokens, notation);
    let mut reader =
        Reader { outline: &outline, grammar: Grammar::new(text, notation), at: 0, problems: Vec::new(), mending: None };
    let (mut start, mut batch) = (offset, Vec::new());
    while reader.at < outline.tokens.len() {
        let decl = reader.declaration(outline.tokens.len(), 0);
        let problems = std::mem::take(&mut reader.problems);
        let next_unsettled = lexed.unsettled.get(lexed.unsettled.partition_point(|comment| *comment < start));
        let is_before_infix = kind_at(&outline.tokens, reader.at) == Some(Kind::Infix);
        let lookahead = if is_before_infix { INFIX_LOOKAHEAD } else { LOOKAHEAD };
        let horizon = (outline.tokens.get(reader.at + lookahead - 1).map(|token| token.span.end))
            .filter(|horizon| problems.is_empty() && next_unsettled.is_none_or(|comment| comment >= horizon));
        start = decl.span.end;
        batch.push(Item { decl, problems, end: start, horizon: horizon.unwrap_or(u32::MAX) });
        if (batch.len() == BATCH || reader.at == outline.tokens.len()) && !batch.drain(..).all(&mut *take) {
            return;
        }
    }
}

/// The item after the one that ends at `offset`, with the half-written declaration at the cursor completed.
pub fn parse_unfinished(text: &str, offset: u32, notation: &mut Notation, cursor: Cursor) -> Option<Item> {
    (text.len() <= limits::SOURCE_BYTES).then(|| notation.rewind(offset))?;
    let outline = Outline::new(text, offset, lex(text, offset).tokens, notation);
    let (grammar, mending) = (Grammar::new(text, notation), Some((&*notation, cursor)));
    let mut reader = Reader { outline: &outline, grammar, at: 0, problems: Vec::new(), mending };
    let decl = (!outline.tokens.is_empty()).then(|| reader.declaration(outline.tokens.len(), 0))?;
    Some(Item { end: decl.span.end, decl, problems: reader.problems, horizon: u32::MAX })
}

/// Parses a whole text as one term or tuple.
pub fn parse_expression(text: &str, notation: &Notation) -> Result<Expr, Vec<Problem>> {
    if text.len() > limits::SOURCE_BYTES {
        return Err(vec![limits::too_long()]);
    }
    let tokens = Outline::new(text, 0, lex(text, 0).tokens, &mut notation.clone()).tokens;
    let problem = match Grammar::new(text, notation).expression(&tokens) {
        Reading { output: Some((term, length)), .. } if length == tokens.len() => match depth::expr(&term, 0) {
            Ok(()) => return Ok(term),
            Err(place) => too_deep(&tokens, place),
        },
        Reading { failure, .. } => complaint::failure(text, &tokens, failure, "expression"),
    };
    Err(vec![problem])
}

fn nameless() -> DeclKind {
    DeclKind::Broken { name: None, members: Vec::new() }
}

fn too_deep(tokens: &[Token], place: Span) -> Problem {
    limits::too_deep(tokens.iter().find(|token| token.span.start >= place.start).map_or(place, |token| token.span))
}

struct Reader<'a> {
    outline: &'a Outline<'a>,
    grammar: Grammar<'a>,
    /// The index of the next token.
    at: usize,
    problems: Vec<Problem>,
    mending: Option<(&'a Notation, Cursor)>,
}

impl<'a> Reader<'a> {
    /// Reads at least one token, and none from `limit` on. `level` counts the enclosing blocks and modifiers.
    fn declaration(&mut self, limit: usize, level: usize) -> Decl {
        let tokens = &self.outline.tokens[..limit];
        let first = tokens[self.at];
        let next = kind_at(tokens, self.at + 1);
        let braced = next == Some(Kind::OpenBrace);
        let modifier = match first.kind {
            Kind::Fail => Some(Modifier::Fail),
            Kind::Check => Some(Modifier::Check),
            Kind::TrustMe => Some(Modifier::TrustMe),
            Kind::Impredicative => Some(Modifier::Impredicative),
            _ => None,
        };
        let holds_others =
            if braced { first.kind.heads_block() } else { modifier.and(next).is_some_and(Kind::heads_declaration) };
        let kind = if !holds_others {
            if first.kind == Kind::Infix && level > 0 {
                self.problems.push(complaint::nested_operator(first));
            }
            self.simple(limit)
        } else if level >= limits::BLOCK_NESTING {
            self.skip_too_deep(limit)
        } else {
            self.at += 1;
            let decls = if braced { self.block(limit, level + 1) } else { vec![self.declaration(limit, level + 1)] };
            match modifier {
                Some(modifier) => DeclKind::Modified { modifier, keyword: first.span, decls },
                None => DeclKind::Mutual(decls),
            }
        };
        Decl { span: first.span.to(tokens[self.at - 1].span), kind }
    }

    fn skip_too_deep(&mut self, limit: usize) -> DeclKind {
        let tokens = &self.outline.tokens[..limit];
        self.problems.push(limits::blocks_too_deep(tokens[self.at].span));
        while let Some(token) = tokens.get(self.at).filter(|it| it.kind.heads_block() || it.kind == Kind::OpenBrace) {
            self.at = limit.min(self.at + token.reach as usize + 1);
            if token.reach > 0 {
                break;
            }
        }
        nameless()
    }

    /// Reads declarations in braces. A block with no `}` ends where its members stop looking like the first.
    fn block(&mut self, limit: usize, level: usize) -> Vec<Decl> {
        let outline = self.outline;
        let brace = outline.tokens[self.at];
        let close = Some(self.at + brace.reach as usize).filter(|close| brace.reach > 0 && *close < limit);
        let margin = outline.indentation(self.at - 1).unwrap_or(0);
        self.at += 1;
        let first = self.at;
        let belongs = |index: usize| {
            let is_outside = |index| outline.indentation(index).is_some_and(|indentation| indentation <= margin);
            !is_outside(index) || (is_outside(first) && outline.tokens[index].kind == outline.tokens[first].kind)
        };
        let mut decls = Vec::new();
        while self.at < close.unwrap_or(limit) && (close.is_some() || belongs(self.at)) {
            decls.push(self.declaration(close.unwrap_or(limit), level));
        }
        match close {
            Some(close) => self.at = close + 1,
            // A broken member has probably taken the brace, or hidden it.
            None if !self.problems.is_empty() => {}
            None => self.problems.push(complaint::unclosed(brace, outline.tokens[self.at - 1].span)),
        }
        decls
    }

    /// Reads junk, or a declaration that holds no others.
    #[inline(never)]
    fn simple(&mut self, limit: usize) -> DeclKind {
        let (start, text) = (self.at, self.outline.text);
        self.at = self.outline.end_of(start, limit);
        let tokens = &self.outline.tokens[start..self.at];
        if !tokens[0].kind.heads_declaration() || tokens[0].kind.heads_block() {
            self.problems.push(complaint::junk(text, tokens));
            return self.broken(tokens);
        }
        if let Some(kind) = self.mended(tokens) {
            return kind;
        }
        let problem = match self.grammar.declaration(tokens) {
            Reading { output: Some((kind, length)), .. } if self.ends_cleanly(&kind, tokens, length) => {
                match if 4 * length > limits::NESTING { depth::declaration(&kind) } else { Ok(()) } {
                    Ok(()) => {
                        self.at = start + length;
                        return kind;
                    }
                    Err(place) => too_deep(tokens, place),
                }
            }
            Reading { failure, .. } => complaint::failure(text, tokens, failure, "declaration"),
        };
        self.problems.push(problem);
        self.salvage(tokens).unwrap_or_else(|| self.broken(tokens))
    }

    /// The tokens that have just been passed, if the cursor is in or after them.
    fn mended(&self, tokens: &[Token]) -> Option<DeclKind> {
        let ((notation, cursor), text) = (self.mending?, self.outline.text);
        let end = self.outline.tokens.get(self.at).map_or(text.len() as u32, |next| next.span.start);
        Span::new(tokens[0].span.start, end)
            .touches(cursor.offset)
            .then(|| mend::declaration(text, notation, tokens, end, cursor))?
    }

    /// Whether what follows the first `length` tokens is junk of its own, rather than a slip in the declaration.
    fn ends_cleanly(&self, kind: &DeclKind, tokens: &[Token], length: usize) -> bool {
        let Some(next) = tokens.get(length) else { return true };
        let is_closed =
            matches!(kind, DeclKind::Data(_) | DeclKind::Function(_)) && tokens[length - 1].kind == Kind::CloseBrace;
        let is_eval = next.kind == Kind::Eval && starts_term(&tokens[length + 1..]);
        is_closed || is_eval || (next.kind != Kind::In && indentation(self.outline.text, *next) == Some(0))
    }

    /// A function or annotated `let` without its body.
    fn salvage(&mut self, tokens: &'a [Token]) -> Option<DeclKind> {
        let (mut kind, length) = self.grammar.heading(tokens).output?;
        depth::declaration(&kind).ok()?;
        if let (Some(first), Some(last)) = (tokens.get(length), tokens.last()) {
            let lost = first.span.to(last.span);
            match &mut kind {
                DeclKind::Function(function) => function.body = lost,
                DeclKind::Let { definition, .. } => (definition.body.span, definition.body.outer) = (lost, lost),
                _ => {}
            }
        }
        Some(kind)
    }

    /// The names that the tokens seem to declare.
    fn broken(&mut self, tokens: &[Token]) -> DeclKind {
        let keywords =
            tokens.iter().take_while(|token| token.kind.heads_declaration() || token.kind == Kind::Def).count();
        let is_type = tokens[..keywords].iter().any(|it| matches!(it.kind, Kind::Data | Kind::Codata | Kind::Record));
        let is_nameless =
            matches!(tokens[..keywords].last().map(|it| it.kind), Some(Kind::Eval | Kind::Import | Kind::Infix));
        // Junk such as `func f : A` or `f : A` most likely meant to declare `f`.
        let place = match (keywords, kind_at(tokens, 1)) {
            _ if is_nameless || tokens[0].is_word(self.outline.text, "import") => return nameless(),
            (0, Some(Kind::Name)) if kind_at(tokens, 2) != Some(Kind::Equals) => 1,
            (0, Some(Kind::Colon)) => 0,
            (0, _) => return nameless(),
            _ => keywords,
        };
        let name =
            tokens.get(place).filter(|token| token.kind == Kind::Name).map(|token| self.grammar.ident(token.span));
        let members = if is_type { self.members(&tokens[place..]) } else { Vec::new() };
        DeclKind::Broken { name, members }
    }

    /// The names that stand where a constructor or a field would.
    fn members(&mut self, tokens: &[Token]) -> Vec<Ident> {
        let fields = tokens.iter().position(|token| token.kind == Kind::Fields).unwrap_or(tokens.len());
        let mut members = Vec::new();
        for (index, token) in tokens.iter().enumerate().skip(1).filter(|(_, token)| token.kind == Kind::Name) {
            let previous = tokens[index - 1];
            let is_member = match previous.kind {
                _ if index > fields => true,
                Kind::Semicolon | Kind::Bar | Kind::Equals => true,
                // Braces that close before the constructors do are a hidden binder's.
                Kind::OpenBrace => previous.reach == 0 || index + previous.reach as usize >= fields,
                kind => kind.may_end() && indentation(self.outline.text, *token).is_some(),
            };
            if is_member {
                members.push(self.grammar.ident(token.span));
            }
        }
        members
    }
}
