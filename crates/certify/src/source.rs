//! The checked declarations that certificates are written for.

use sizewise_check::core::{
    Body, Clause, ConId, Constructor, Data, DataId, Def, DefId, Elim, Forgotten, Pattern, Signature, Subject, Term,
};
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// A signature as one definition saw it: with what any `check` round it has forgotten since.
#[derive(Clone, Copy)]
pub struct Source<'s> {
    pub signature: &'s Signature,
    pub forgotten: &'s [Rc<Forgotten>],
}

/// A declaration itself. Ids are used again after a `check` or an edit, so two are equal only if they are one object.
#[derive(Clone)]
pub enum Declared {
    Def(Rc<Def>),
    Data(Rc<Data>),
}

impl<'s> Source<'s> {
    pub fn declared(self, subject: Subject) -> Declared {
        match subject {
            Subject::Def(id) => Declared::Def(self.def(id).clone()),
            Subject::Data(id) => Declared::Data(self.data(id).clone()),
        }
    }

    pub(crate) fn def(self, id: DefId) -> &'s Rc<Def> {
        self.recall(id.0, |it| &it.defs).unwrap_or_else(|| self.signature.def(id))
    }

    pub(crate) fn data(self, id: DataId) -> &'s Rc<Data> {
        self.recall(id.0, |it| &it.data).unwrap_or_else(|| self.signature.data(id))
    }

    pub(crate) fn constructor(self, id: ConId) -> &'s Rc<Constructor> {
        self.recall(id.0, |it| &it.constructors).unwrap_or_else(|| self.signature.constructor(id))
    }

    /// Whether a constructor is the only one of its type, and the kernel can project each of its arguments.
    pub(crate) fn is_tuple(self, id: ConId) -> bool {
        let constructor = self.constructor(id);
        let data = self.data(constructor.data);
        let is_whole = constructor.arguments.iter().all(|it| !it.mode.is_erased());
        data.constructors.len() == 1 && data.indices == 0 && constructor.uniform && is_whole
    }

    fn recall<T>(self, id: u32, list: fn(&Forgotten) -> &(usize, Vec<T>)) -> Option<&'s T> {
        self.forgotten.iter().map(|it| list(it)).find_map(|(first, all)| all.get((id as usize).checked_sub(*first)?))
    }

    /// All that a declaration names.
    pub(crate) fn uses(self, declared: &Declared) -> Vec<Declared> {
        let mut walk = Walk { source: self, open: Vec::with_capacity(16), found: Vec::with_capacity(8) };
        match declared {
            Declared::Def(def) => {
                walk.open.push(&def.type_term);
                match &def.body {
                    Body::Clauses(clauses) => clauses.iter().for_each(|clause| walk.clause(clause)),
                    Body::Let(term, _) => walk.open.push(term),
                    _ => {}
                }
            }
            Declared::Data(data) => {
                walk.open.push(&data.type_term);
                for constructor in data.constructors.iter().map(|id| self.constructor(*id)) {
                    walk.open.extend(constructor.parameter_variables.iter().chain([&constructor.ty]));
                }
            }
        }
        while let Some(term) = walk.open.pop() {
            walk.term(term);
        }
        walk.found.into_iter().map(|it| self.declared(it)).collect()
    }
}

struct Walk<'s, 't> {
    source: Source<'s>,
    open: Vec<&'t Term>,
    found: Vec<Subject>,
}

impl<'t> Walk<'_, 't> {
    /// A constructor or a field that is taken apart belongs to a type that is named elsewhere.
    fn term(&mut self, term: &'t Term) {
        match term {
            Term::Def(id) => self.note(Subject::Def(*id)),
            Term::Data(id) | Term::Numeral(id, _) => self.note(Subject::Data(*id)),
            Term::Con(id, arguments) => {
                self.constructor(*id);
                self.open.extend(arguments.iter());
            }
            Term::Apply(it) => self.open.extend(it.spine.iter().filter_map(Elim::argument).chain([&it.head])),
            Term::Lambda(it) => self.open.push(&it.body),
            Term::Pair(_, parts) | Term::Singleton(parts) => self.open.extend([&parts.0, &parts.1]),
            Term::Let(it) => self.open.extend(it.annotation.iter().chain([&it.value, &it.body])),
            Term::Case(it) => {
                self.open.extend(it.annotation.iter().chain([&it.scrutinee]));
                it.branches.iter().for_each(|branch| self.clause(branch));
            }
            Term::Quantifier(it) => self.open.extend([&it.domain, &it.body]),
            Term::Guard(it) => self.open.extend(it.left.iter().chain(&it.right).chain([&it.body])),
            Term::Below(_, part) | Term::Weaken(_, part) => self.open.push(part),
            Term::Size(form) => self.open.extend(form.parts()),
            _ => {}
        }
    }

    fn clause(&mut self, clause: &'t Clause) {
        self.open.extend(&clause.body);
        for pattern in clause.patterns.iter().filter_map(Elim::argument) {
            if let Pattern::Con { constructor, .. } = pattern {
                self.constructor(*constructor);
            }
        }
    }

    /// A repeat does no harm, so only the latest few are looked at.
    fn note(&mut self, subject: Subject) {
        if !self.found.iter().rev().take(8).any(|it| *it == subject) {
            self.found.push(subject);
        }
    }

    fn constructor(&mut self, id: ConId) {
        self.note(Subject::Data(self.source.constructor(id).data));
    }
}

impl Declared {
    pub fn name(&self) -> &str {
        match self {
            Declared::Def(def) => &def.name,
            Declared::Data(data) => &data.name,
        }
    }

    fn address(&self) -> usize {
        match self {
            Declared::Def(def) => Rc::as_ptr(def).addr(),
            Declared::Data(data) => Rc::as_ptr(data).addr(),
        }
    }
}

impl PartialEq for Declared {
    fn eq(&self, other: &Declared) -> bool {
        self.address() == other.address()
    }
}

impl Eq for Declared {}

impl Hash for Declared {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.address().hash(state);
    }
}
