//! Questions about a place in the last checked text.

use crate::Session;
use crate::library::documentation;
use crate::render::Renderer;
use crate::report::{Completion, Hover, Location, Position, Scope};
use sizewise_check::core::Home;
use sizewise_check::{Findings, globals_in_scope};
use sizewise_syntax::{Cursor, LineIndex};

impl Session {
    fn findings(&self, position: Position) -> Findings {
        self.document.probe(self.cursor(position, false)).1
    }

    fn cursor(&self, position: Position, is_typing: bool) -> Cursor {
        Cursor { offset: self.document.renderer().offset(position), is_typing }
    }

    /// The goal, the variables and the size hypotheses at a place inside a declaration.
    pub fn scope_at(&mut self, position: Position) -> Option<Scope> {
        Some(self.document.renderer().scope(self.document.probe(self.cursor(position, true)).1.scope?))
    }

    /// The type of the narrowest term at a place.
    pub fn hover(&mut self, position: Position) -> Option<Hover> {
        let findings = self.findings(position);
        let hover = findings.hover?;
        let doc = findings.home.filter(|_| hover.name.is_some()).and_then(documentation);
        let words = hover.name.as_ref().map(|name| self.words_of(name, findings.definition.unwrap_or(hover.span)));
        let range = self.document.renderer().range(hover.span);
        Some(Hover {
            name: hover.name.map(|name| name.to_string()),
            type_text: hover.type_text,
            words: words.unwrap_or_default(),
            doc,
            range,
        })
    }

    /// What the inferred signature of the definition that is declared at a place promises.
    fn words_of(&self, name: &str, declared: sizewise_syntax::Span) -> Vec<String> {
        let range = self.document.renderer().range(declared);
        let mut definitions = self.document.items.iter().flat_map(|item| &item.report.definitions);
        let inferred = definitions.find(|it| it.range == range && it.name == name).and_then(|it| it.inferred.as_ref());
        inferred.map(|it| it.words.clone()).unwrap_or_default()
    }

    /// Where the name at a place is declared.
    pub fn definition_at(&mut self, position: Position) -> Option<Location> {
        let findings = self.findings(position);
        let Some(Home { module, span }) = findings.home else {
            return Some(Location { module: None, range: self.document.renderer().range(findings.definition?) });
        };
        let range = Renderer { source: module.text, lines: &LineIndex::new(module.text) }.range(span);
        Some(Location { module: Some(module.name), range })
    }

    /// The names in scope at a place, innermost and newest first.
    pub fn completions(&mut self, position: Position) -> Vec<Completion> {
        let (signature, findings) = self.document.probe(self.cursor(position, true));
        let variables = findings.scope.into_iter().flat_map(|scope| scope.variables).filter(|it| it.nameable);
        let locals: Vec<_> = variables
            .rev()
            .map(|it| Completion {
                name: it.name.to_string(),
                kind: "variable",
                type_text: it.type_text,
                module: None,
                doc: None,
            })
            .collect();
        let globals = globals_in_scope(&signature)
            .into_iter()
            .rev()
            .filter(|it| locals.iter().all(|local| local.name != *it.name));
        let globals: Vec<_> = globals
            .map(|it| Completion {
                name: it.name.to_string(),
                kind: it.kind,
                type_text: it.type_text,
                module: it.home.map(|home| home.module.name),
                doc: it.home.and_then(documentation),
            })
            .collect();
        [locals, globals].concat()
    }
}
