//! Taking declarations over from an earlier state of a signature, after an edit before them.

use super::{Binding, Def, Global, History, Mark, Owner, Signature};
use sizewise_syntax::Span;
use std::mem::discriminant;
use std::ops::Range;

/// How the newest declaration differs, for later ones, from the one that stood in its place.
pub enum Difference {
    None,
    /// The same names have the same numbers, but whatever uses these definitions may check otherwise.
    Definitions(Vec<Owner>),
    /// Any later declaration may check otherwise.
    Scope,
}

impl Signature {
    /// Compares what was declared since `marks.start` with what `earlier` has between the marks. Unless the text or
    /// something that it uses `has_changed`, the bodies are known to be the same.
    pub fn difference_from(&self, earlier: &Signature, marks: Range<Mark>, has_changed: bool) -> Difference {
        let (from, to) = (marks.start, marks.end);
        let bindings =
            || self.own.bindings[from.bindings..].iter().zip(&earlier.own.bindings[from.bindings..to.bindings]);
        if !self.mark().is_like(&to) || !bindings().all(|(new, old)| binds_alike(new, old)) {
            return Difference::Scope;
        }
        let defs = || self.defs[from.defs..].iter().zip(&earlier.defs[from.defs..]);
        defs().filter(|(_, old)| old.was_unfolded.get()).for_each(|(new, _)| new.was_unfolded.set(true));
        let is_same = self.standings[from.standings..] == earlier.standings[from.standings..to.standings]
            && defs().all(|(new, old)| looks_alike(new, old) && !(has_changed && old.was_unfolded.get()));
        let only_defines = from.data == to.data && bindings().all(|(it, _)| matches!(it.global, Global::Def(_)));
        match (is_same, only_defines) {
            (true, _) if !has_changed || only_defines => Difference::None,
            (_, true) => Difference::Definitions(from.owners_until(&to)),
            _ => Difference::Scope,
        }
    }

    /// Adds what `earlier` has between the marks, whose text has moved by so many bytes. This signature must be like
    /// `earlier` at the first mark.
    pub fn take_over(&mut self, earlier: &Signature, marks: Range<Mark>, moved: i32) {
        let (from, to) = (marks.start, marks.end);
        self.defs.extend_from_slice(&earlier.defs[from.defs..to.defs]);
        self.data.extend_from_slice(&earlier.data[from.data..to.data]);
        self.constructors.extend_from_slice(&earlier.constructors[from.constructors..to.constructors]);
        self.standings.extend_from_slice(&earlier.standings[from.standings..to.standings]);
        self.starts.extend(earlier.starts[from.starts..to.starts].iter().map(|it| it.wrapping_add_signed(moved)));
        self.sizing.take_over(&earlier.sizing, from.defs..to.defs, from.data..to.data, moved);
        for binding in &earlier.own.bindings[from.bindings..to.bindings] {
            self.own.names.insert(binding.name.clone(), self.own.bindings.len());
            self.own.bindings.push(Binding { span: binding.span.map(|it| shifted(it, moved)), ..binding.clone() });
        }
        self.history = History { problems: self.history.problems, ..to.history };
    }
}

impl Mark {
    /// Whether as much was declared, with the same effect on how later declarations are checked.
    fn is_like(&self, other: &Mark) -> bool {
        Mark { history: History { problems: other.history.problems, ..self.history }, ..*self } == *other
    }

    /// The definitions from this mark to a later one.
    pub fn owners_until(&self, end: &Mark) -> Vec<Owner> {
        (self.standings as u32..end.standings as u32).map(Owner).collect()
    }
}

pub fn shifted(span: Span, by: i32) -> Span {
    Span::new(span.start.wrapping_add_signed(by), span.end.wrapping_add_signed(by))
}

fn binds_alike(new: &Binding, old: &Binding) -> bool {
    new.name == old.name
        && match (&new.global, &old.global) {
            (Global::Def(a), Global::Def(b)) => a == b,
            (a, b) => discriminant(a) == discriminant(b),
        }
}

/// All that can be seen of a definition without unfolding it.
fn looks_alike(new: &Def, old: &Def) -> bool {
    let traits = |def: &Def| (def.lazy, def.abbreviates, def.owner, discriminant(&def.body), def.body.is_postulate());
    traits(new) == traits(old) && new.type_term == old.type_term
}
