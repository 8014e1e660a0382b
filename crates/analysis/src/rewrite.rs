//! Writing what was inferred into the source, so that comments and layout stay.

use crate::Session;
use crate::{document, library, report};
use sizewise_check::core::Signature;
use sizewise_check::{Rewrite, Settings};
use sizewise_library::Module;
use sizewise_syntax::{Edit, Notation, Span, TokenClass, imports, normal_name, tokens};

impl Session {
    /// Edits that give hidden arguments, binders and measures in the text's own notation.
    pub fn size_edits(&self) -> Vec<report::Edit> {
        let renderer = self.document.renderer();
        let mut merged: Vec<Edit> = Vec::new();
        for edit in in_order(edits(self.document.rewrites().0, |rewrite| rewrite.concise)) {
            match merged.last_mut().filter(|last| last.span.end == edit.span.start) {
                Some(last) => (last.span.end, _) = (edit.span.end, last.text.push_str(&edit.text)),
                None => merged.push(edit),
            }
        }
        merged.into_iter().map(|edit| renderer.edit(edit)).collect()
    }

    /// The last checked text in plain MiniAgda notation, after what it uses of the library, unless it has errors, or
    /// what is written out would have.
    pub fn elaborate(&self) -> Option<String> {
        let program = written_out(&self.document.source, self.document.rewrites())?;
        let modules = self.document.own_modules().into_iter().map(|module| Some((module, plain_module(module)?)));
        Some(library::link(&modules.collect::<Option<Vec<_>>>()?, &program))
            .filter(|plain| self.document.accepts(plain))
    }
}

fn plain_module(module: &Module) -> Option<String> {
    let signature = library::importing(&Signature::default(), &imports(module.text));
    written_out(module.text, document::rewrites(signature, Notation::default(), module.text, Settings::default()))
}

fn written_out(source: &str, (rewrites, is_whole): (Vec<Rewrite>, bool)) -> Option<String> {
    let (mut text, mut copied) = (String::new(), 0);
    for edit in in_order([plain_spelling(source), edits(rewrites, |rewrite| rewrite.plain)].concat()) {
        text.push_str(Span::new(copied, edit.span.start).text(source));
        text.push_str(&edit.text);
        copied = edit.span.end;
    }
    is_whole.then(|| text + &source[copied as usize..])
}

fn edits(rewrites: Vec<Rewrite>, notation: fn(Rewrite) -> Option<String>) -> Vec<Edit> {
    rewrites.into_iter().filter_map(|rewrite| Some(Edit { span: rewrite.span, text: notation(rewrite)? })).collect()
}

/// Sorts edits, and drops those inside a replaced text. Of two replacements of one text the later is the outer.
fn in_order(edits: Vec<Edit>) -> Vec<Edit> {
    let mut numbered: Vec<_> = edits.into_iter().enumerate().collect();
    sizewise_syntax::sort_by_key(&mut numbered, |(number, edit)| match edit.span.width() {
        0 => (edit.span.start, 0, *number),
        width => (edit.span.start, u32::MAX - width, usize::MAX - number),
    });
    let mut end = 0;
    let is_outside = |edit: &Edit| (edit.span.start >= end).then(|| end = edit.span.end).is_some();
    numbered.into_iter().map(|(_, edit)| edit).filter(is_outside).collect()
}

/// ASCII for typeset symbols, primes and spaces, and no comment inside a comment.
fn plain_spelling(source: &str) -> Vec<Edit> {
    let (mut edits, mut end) = (Vec::new(), 0);
    for (span, class) in tokens(source).into_iter().chain([(Span::point(source.len() as u32), TokenClass::Symbol)]) {
        let gap = Span::new(end, span.start);
        if !gap.text(source).is_ascii() {
            let plain = |c: char| if c.is_ascii() { c } else { ' ' };
            edits.push(Edit {
                span: gap,
                text: gap.text(source).trim_start_matches('\u{feff}').chars().map(plain).collect(),
            });
        }
        let written = span.text(source);
        let text = match (class, written) {
            (TokenClass::Name, _) => normal_name(written).into_owned(),
            (TokenClass::Comment, _) => match written.strip_prefix("{-").and_then(|it| it.strip_suffix("-}")) {
                Some(inside) if inside.contains("{-") => format!("{{-{}-}}", inside.replace("-}", "- }")),
                _ => written.to_owned(),
            },
            (_, "→") => "->".to_owned(),
            (_, "λ") => "\\".to_owned(),
            (_, "∞") => "#".to_owned(),
            (_, "≤") => "<=".to_owned(),
            _ => written.to_owned(),
        };
        edits.extend((text != written).then_some(Edit { span, text }));
        end = span.end;
    }
    edits
}
