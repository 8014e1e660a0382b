//! A text as marking sees it: declarations that can be compared, left out, renamed and put in another order.

use sizewise_syntax::ast::{Decl, DeclKind, Entry, Expr, ExprKind, Ident, Modifier};
use sizewise_syntax::{LineIndex, Notation, Span, TokenClass, normal_name, parse_expression, parse_from, tokens};
use std::ops::RangeInclusive;

#[derive(Clone)]
pub struct Declaration {
    pub span: Span,
    pub lines: RangeInclusive<u32>,
    pub form: Form,
    /// Without the comments, and without the `eval` of an eval.
    pub words: Vec<Word>,
    /// What it leaves in scope: several things for a block, and none for `check` and `fail`.
    pub members: Vec<Member>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Import,
    /// `eval let`, or `eval` and an expression, which has no member.
    Eval,
    /// Lost to a syntax error.
    Broken,
    Other,
}

#[derive(Clone)]
pub struct Word {
    pub text: String,
    pub span: Span,
    /// A line feed, a space or nothing.
    pub gap: &'static str,
}

#[derive(Clone)]
pub struct Member {
    pub span: Span,
    pub sort: Sort,
    pub name: String,
    pub constructors: Vec<String>,
    pub fields: Vec<String>,
    pub statement: Option<Statement>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    Type,
    Value,
    Synonym,
    Operator,
}

/// The written type of a `fun`, `cofun` or `let`, without its measure, which is a means of proof.
#[derive(Clone)]
pub struct Statement {
    pub keyword: &'static str,
    pub span: Span,
    pub words: Vec<Word>,
    /// False where the solution states it otherwise than the exercise does.
    pub is_as_set: bool,
}

/// Reads a text in the notation that the earlier ones have left, and adds its own to that.
pub fn declarations(text: &str, notation: &mut Notation) -> Vec<Declaration> {
    let (all, index) = (words(text), LineIndex::new(text));
    let line = |offset| index.position(text, offset).0;
    let read = |decl: &Decl| {
        let mut words = within(&all, decl.span).to_vec();
        let mut members = Vec::new();
        gather(decl, &words, &mut members);
        let form = match words.first().map(|word| word.text.as_str()) {
            _ if matches!(decl.kind, DeclKind::Broken { .. }) => Form::Broken,
            Some("import") => Form::Import,
            Some("eval") => Form::Eval,
            _ => Form::Other,
        };
        words.drain(..usize::from(form == Form::Eval));
        Declaration { span: decl.span, lines: line(decl.span.start)..=line(decl.span.end), form, words, members }
    };
    let items = parse_from(text, 0, notation);
    notation.end_text();
    items.iter().map(|item| read(&item.decl)).collect()
}

/// The notation after some texts.
pub fn notation_after<'a>(texts: impl IntoIterator<Item = &'a str>) -> Notation {
    let mut notation = Notation::default();
    for text in texts {
        parse_from(text, 0, &mut notation);
        notation.end_text();
    }
    notation
}

pub fn is_operator(symbol: &str, notation: &Notation) -> bool {
    let Ok(Expr { kind: ExprKind::Apply(head, _), .. }) = parse_expression(&format!("a {symbol} b"), notation) else {
        return false;
    };
    matches!(&head.kind, ExprKind::Name(name) if **name == *symbol && symbol != "a")
}

/// The tokens of a text, each in its plain spelling. An operator has one for each of its characters.
pub fn words(text: &str) -> Vec<Word> {
    let (mut words, mut end) = (Vec::new(), 0);
    for (span, class) in tokens(text).into_iter().filter(|(_, class)| *class != TokenClass::Comment) {
        let gap = match Span::new(end, span.start).text(text) {
            "" => "",
            between if between.contains(['\n', '\r']) => "\n  ",
            _ => " ",
        };
        let text = match (class, span.text(text)) {
            (TokenClass::Name, name) => normal_name(name).into_owned(),
            (_, other) => other.to_owned(),
        };
        words.push(Word { text, span, gap });
        end = span.end;
    }
    words
}

pub fn same_words(a: &[Word], b: &[Word]) -> bool {
    texts(a).eq(texts(b))
}

/// The names and the runs of symbols among some words, which is all that can refer to a declaration.
pub fn mentions(words: &[Word]) -> impl Iterator<Item = String> {
    let is_symbol = |word: &Word| !word.text.starts_with(|c: char| c.is_alphanumeric() || "()[]{},;_\\".contains(c));
    words.chunk_by(move |a, b| b.gap.is_empty() && is_symbol(a) && is_symbol(b)).map(|run| texts(run).collect())
}

fn texts(words: &[Word]) -> impl Iterator<Item = &str> {
    words.iter().map(|word| word.text.as_str())
}

pub fn spelt(words: &[Word]) -> String {
    words.iter().flat_map(|word| [word.gap, &word.text]).collect::<String>().trim_start().to_owned()
}

/// The same for a message.
pub fn on_one_line(words: &[Word]) -> String {
    spelt(words).replace("\n  ", " ")
}

fn within(words: &[Word], span: Span) -> &[Word] {
    let from = |offset| words.partition_point(|word| word.span.start < offset);
    &words[from(span.start)..from(span.end)]
}

impl Declaration {
    /// Every name that it binds.
    pub fn names(&self) -> impl Iterator<Item = &String> {
        self.members.iter().flat_map(|it| [&it.name].into_iter().chain(&it.constructors).chain(&it.fields))
    }

    pub fn member(&self, name: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.name == name)
    }

    pub fn is_bare_eval(&self) -> bool {
        self.form == Form::Eval && self.members.is_empty()
    }

    /// What to evaluate, if it is an eval.
    pub fn expression(&self) -> Option<String> {
        let named = || self.members.first().map(|member| member.name.clone());
        (self.form == Form::Eval).then(|| named().unwrap_or_else(|| on_one_line(&self.words)))
    }
}

fn gather(decl: &Decl, words: &[Word], members: &mut Vec<Member>) {
    let member = |sort, name: &str, statement| {
        let (constructors, fields) = Default::default();
        Member { span: decl.span, sort, name: name.to_owned(), constructors, fields, statement }
    };
    let name_of = |ident: &Ident| ident.name.to_string();
    match &decl.kind {
        DeclKind::Data(data) => members.push(Member {
            constructors: data.constructors.iter().map(|it| name_of(&it.name)).collect(),
            fields: data.fields.iter().map(name_of).collect(),
            ..member(Sort::Type, &data.name.name, None)
        }),
        DeclKind::Function(function) => {
            let keyword = if function.lazy { "cofun" } else { "fun" };
            let statement = statement(keyword, words, function.signature.outer, &function.signature);
            members.push(member(Sort::Value, &function.name.name, Some(statement)));
        }
        DeclKind::Let { definition, .. } => {
            let statement = definition.annotation.as_ref().map(|ty| {
                let heading = within(words, Span::new(definition.name.span.end, ty.outer.end));
                let_statement(heading, ty, definition.telescope.is_empty())
            });
            members.push(member(Sort::Value, &definition.name.name, statement));
        }
        DeclKind::Synonym { name, .. } => members.push(member(Sort::Synonym, &name.name, None)),
        DeclKind::Broken { name, .. } => members.extend(name.iter().map(|it| member(Sort::Value, &it.name, None))),
        DeclKind::Operator { symbol, .. } => members.push(member(Sort::Operator, &symbol.name, None)),
        DeclKind::Eval { .. } | DeclKind::Import(_) => {}
        DeclKind::Modified { modifier: Modifier::Check | Modifier::Fail, .. } => {}
        DeclKind::Mutual(decls) | DeclKind::Modified { decls, .. } => {
            decls.iter().for_each(|decl| gather(decl, words, members))
        }
    }
}

/// `(x : A) : B` states `(x : A) -> B`.
fn let_statement(heading: &[Word], ty: &Expr, has_no_parameters: bool) -> Statement {
    let first = heading.first().filter(|_| !has_no_parameters);
    let mut statement = statement("let", heading, first.map_or(ty.outer, |first| first.span.to(ty.outer)), ty);
    if let Some(colon) = statement.words.iter_mut().rfind(|word| word.span.start < ty.outer.start) {
        (colon.text, colon.gap) = ("-> ".to_owned(), " ");
    }
    statement
}

fn statement(keyword: &'static str, words: &[Word], span: Span, mut ty: &Expr) -> Statement {
    let mut words = within(words, span).to_vec();
    while let ExprKind::Pi(entries, rest) = &ty.kind {
        for entry in entries {
            let Entry::Measure(measure) = entry else { continue };
            let end = if entries.len() == 1 { rest.outer.start } else { measure.span.end };
            words.retain(|word| !Span::new(measure.span.start, end).covers(word.span));
        }
        ty = rest;
    }
    Statement { keyword, span, words, is_as_set: true }
}
