//! The unknowns of one clause.

use crate::checker::{Checked, Checker};
use crate::core::{Env, Head, Index, Level, MetaId, Neutral, Polarity, Position, Spine, Term, Value};
use crate::print::Names;
use rustc_hash::FxHashMap;
use sizewise_sizes::{Atom, Constraint, Hypotheses, Inequality, Size, Solution};
use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;

#[derive(Default)]
pub(crate) struct Metas {
    /// This round has met an unknown, so its outcome does not count.
    pub provisional: bool,
    pub guessing: Guessing,
    /// While a declared type is read: the position at which it starts, and what a size of no polarity prefers.
    pub signature: Option<(Position, bool)>,
    /// The terms that turned out to be hidden pairs whose contents are wanted.
    pub unpacked: Vec<Span>,
    /// The first place that asked to replace a value by one that may not equal it.
    pub(super) doubtful: Option<Span>,
    /// The clause failed without such replacements, and now assumes them.
    pub(super) concedes: bool,
    pub(super) all: Vec<Meta>,
    /// The unknowns below this index have their final solutions.
    pub(super) settled: usize,
    pub(super) sites: FxHashMap<(Span, u32), MetaId>,
    /// How many sites each span has had in this round.
    pub(super) visits: FxHashMap<Span, u32>,
    pub(super) constraints: Vec<Constraint>,
    /// Where each constraint arose, and the names there.
    pub(super) origins: Vec<(Span, Names)>,
    pub(super) solution: Option<Solution>,
    /// The first place that this round had to skip.
    pub(super) blocked: Option<Span>,
    pub(super) progress: bool,
    pub(super) open_terms: usize,
}

/// How boldly a term may choose a type that nothing else has determined.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Guessing {
    #[default]
    Never,
    /// A constructor or a lambda shows the form of its type.
    Evident,
    /// A pair is of a product type, and a numeral of the newest type of numbers.
    Likely,
}

pub(super) struct Meta {
    /// The solution lives under this many variables.
    pub scope: Level,
    pub span: Span,
    pub wanted: Option<Wanted>,
    pub size: Option<SizeMeta>,
    pub solution: Option<Solved>,
}

/// What an unknown stands for, for messages.
#[derive(Clone)]
pub(crate) enum Wanted {
    /// The hidden argument of this name.
    Argument(Name),
    Wildcard,
    TypeOfTerm,
}

pub(super) struct SizeMeta {
    pub hypotheses: Hypotheses,
    pub greatest: bool,
    /// It forces a stream that is a variable, so a greater one costs no descent.
    pub forces_variable: bool,
}

#[derive(Clone)]
pub(super) enum Solved {
    Term(Term),
    Size(Size),
}

impl Metas {
    pub fn is_size(&self, id: MetaId) -> bool {
        self.all.get(id.0 as usize).is_some_and(|meta| meta.size.is_some())
    }

    pub fn unpack(&mut self, term: Span) {
        self.unpacked.push(term);
        self.progress = true;
    }

    /// Whether this attempt at the clause may make a doubtful replacement.
    pub fn concede(&mut self, span: Span) -> bool {
        self.doubtful.get_or_insert(span);
        self.concedes
    }

    pub fn note_forcing(&mut self, depth: &Term) {
        if let Term::Meta(id) = depth {
            self.all[id.0 as usize].size.iter_mut().for_each(|size| size.forces_variable = true);
        }
    }

    pub fn has_open_terms(&self) -> bool {
        self.open_terms > 0
    }

    pub(super) fn get(&self, id: MetaId) -> &Meta {
        &self.all[id.0 as usize]
    }

    pub(super) fn solve(&mut self, id: MetaId, term: Term) {
        let meta = &mut self.all[id.0 as usize];
        self.open_terms -= usize::from(meta.size.is_none());
        meta.solution = Some(Solved::Term(term));
        self.progress = true;
    }
}

impl Checker<'_> {
    /// The term for a place that the program leaves out: an unknown, or its solution, checked against `ty`.
    /// With no type, the place is itself a type.
    pub fn left_out(&mut self, span: Span, ty: Option<&Value>, wanted: Wanted) -> Checked<Term> {
        let visit = self.metas.visits.entry(span).or_default();
        *visit += 1;
        let (key, scope) = ((span, *visit), self.context.level());
        let is_size = ty.is_some_and(|ty| self.force(ty).is_size_type());
        let known = self.metas.sites.get(&key).copied();
        let id = match known.filter(|&id| self.metas.get(id).scope == scope && self.metas.is_size(id) == is_size) {
            Some(id) if (id.0 as usize) < self.metas.settled => {
                let value = self.meta_here(id);
                let term = self.quote(&value);
                self.site = span;
                if let Some(ty) = ty {
                    self.recheck(&term, ty)?;
                }
                return Ok(term);
            }
            Some(id) => id,
            None => self.new_meta(scope, is_size),
        };
        self.metas.sites.insert(key, id);
        self.metas.provisional = true;
        let size = is_size.then(|| SizeMeta {
            hypotheses: self.hypotheses(),
            greatest: self.prefers_greatest(),
            forces_variable: false,
        });
        let meta = &mut self.metas.all[id.0 as usize];
        (meta.span, meta.wanted, meta.size) = (span, Some(wanted), size);
        Ok(Term::Meta(id))
    }

    /// In a declared type a depth is best large, and a height small.
    fn prefers_greatest(&self) -> bool {
        // Inside a clause a greater size could spoil a descent, and gains nothing.
        self.metas
            .signature
            .filter(|_| self.block.clause.is_none())
            .is_some_and(|(start, always)| always || self.context.position.since(start) == Polarity::Negative)
    }

    /// The same for the unknown sizes in a type that was inferred: those of its last result that are depths.
    pub fn prefer_informative_sizes(&mut self, ty: &Value) {
        let ty = self.resolve(ty);
        let Some(neutral) = ty.as_neutral().filter(|_| self.metas.provisional && self.block.clause.is_none()) else {
            return;
        };
        for (elim, polarity) in neutral.spine.iter().zip(self.spine_polarities(neutral)) {
            match elim.argument() {
                Some(depth) if polarity == Polarity::Negative && self.is_size(depth) => {
                    for id in self.size_of(depth).unknowns() {
                        self.metas.all[id].size.iter_mut().for_each(|size| size.greatest = true);
                    }
                }
                Some(part) if polarity != Polarity::Negative => {
                    _ = self.deeper(|this| this.prefer_informative_sizes(part))
                }
                _ => {}
            }
        }
    }

    /// An unknown that stands at no place of its own, for a part of another's solution.
    pub fn auxiliary_meta(&mut self, ty: Option<&Value>) -> Value {
        let is_size = ty.is_some_and(|ty| self.force(ty).is_size_type());
        let id = self.new_meta(self.context.level(), is_size);
        self.meta_here(id)
    }

    pub fn new_size_meta(&mut self, scope: Level) -> MetaId {
        self.new_meta(scope, true)
    }

    fn new_meta(&mut self, scope: Level, is_size: bool) -> MetaId {
        let size = is_size.then(|| SizeMeta {
            hypotheses: self.hypotheses_below(scope),
            greatest: false,
            forces_variable: false,
        });
        self.metas.all.push(Meta { scope, span: self.site, wanted: None, size, solution: None });
        self.metas.open_terms += usize::from(!is_size);
        self.metas.provisional = true;
        MetaId(self.metas.all.len() as u32 - 1)
    }

    fn hypotheses_below(&mut self, scope: Level) -> Hypotheses {
        let all = self.hypotheses();
        if scope == self.context.level() {
            return all;
        }
        let outer = |size: &Size| size.atoms().all(|atom| !matches!(atom, Atom::Variable(level) if level >= scope.0));
        let kept: Vec<_> = all.iter().filter(|fact| outer(&fact.lower) && outer(&fact.upper)).cloned().collect();
        kept.into_iter().rev().fold(Hypotheses::default(), |list, fact| list.with(fact))
    }

    /// An unknown as seen from the current context.
    pub fn meta_here(&self, id: MetaId) -> Value {
        Value::neutral(Head::Meta(id, self.context.env_below(self.metas.get(id).scope)), Spine::new())
    }

    /// The solution of an unknown, under the values of its variables.
    pub fn meta_value(&mut self, id: MetaId, env: &Env) -> Option<Value> {
        let meta = self.metas.all.get(id.0 as usize)?;
        let scope = meta.scope.0;
        Some(match meta.solution.clone()? {
            Solved::Term(term) => self.eval(&term, env),
            Solved::Size(size) => self.size_value_with(&size, &|atom| match atom {
                Atom::Variable(level) => env.value(Index(scope - 1 - level)),
                other => self.atom_value(other),
            }),
        })
    }

    pub fn as_size_meta(&self, value: &Value) -> Option<(MetaId, Env)> {
        match value.as_neutral()? {
            Neutral { head: Head::Meta(id, env), .. } if self.metas.is_size(*id) => Some((*id, env.clone())),
            _ => None,
        }
    }

    /// How many of an unknown's variables stand for themselves in `env`, from the outermost on.
    pub(super) fn identity_prefix(&self, id: MetaId, env: &Env) -> Level {
        let scope = self.metas.get(id).scope;
        if scope <= self.context.level() && env.is(&self.context.env_below(scope)) {
            return scope;
        }
        let stands_for_itself = |level: u32, value: &Value| {
            let local = self.context.locals.get(level as usize);
            local.is_some_and(|local| value.as_variable() == Some(Level(level)) || self.identical(value, &local.value))
        };
        let strays = (0..scope.0).rev().zip(env.iter()).filter(|&(level, value)| !stands_for_itself(level, value));
        strays.last().map_or(scope, |(level, _)| Level(level))
    }

    /// Makes an unsolved unknown independent of the variables from `limit` on, and of those that `env` replaces.
    pub fn narrow_meta(&mut self, id: MetaId, env: &Env, limit: Level) -> (MetaId, Level) {
        let (scope, usable) = (self.metas.get(id).scope, self.identity_prefix(id, env).min(limit));
        if usable == scope {
            return (id, scope);
        }
        let narrow = self.new_meta(usable, self.metas.is_size(id));
        let (span, wanted) = (self.metas.get(id).span, self.metas.get(id).wanted.clone());
        let greatest = self.metas.all[id.0 as usize].size.as_mut().is_some_and(|it| std::mem::take(&mut it.greatest));
        let meta = &mut self.metas.all[narrow.0 as usize];
        (meta.span, meta.wanted) = (span, wanted);
        if let Some(size) = &mut meta.size {
            size.greatest = greatest;
            // Constraints collected so far speak of the old unknown.
            let (old, new) = (Size::atom(Atom::Unknown(id.0)), Size::atom(Atom::Unknown(narrow.0)));
            for (lower, upper) in [(old.clone(), new.clone()), (new, old)] {
                self.defer(Inequality { lower, strict: false, upper }, Hypotheses::default());
            }
        }
        self.metas.solve(id, Term::Meta(narrow).weakened(scope.0 - usable.0));
        self.context.knowledge_changed();
        (narrow, usable)
    }

    pub fn defer(&mut self, inequality: Inequality, hypotheses: Hypotheses) {
        let open = |it: &Inequality| it.lower.has_unknowns() || it.upper.has_unknowns();
        // One without unknowns is left to the last round, which reports it in full.
        if open(&inequality) || hypotheses.iter().any(open) {
            self.metas.constraints.push(Constraint { inequality, hypotheses });
            self.metas.origins.push((self.site, self.context.names()));
        }
    }

    /// Skips what is being done until a later round.
    pub fn block_round(&mut self) {
        self.metas.blocked.get_or_insert(self.site);
        self.metas.provisional = true;
    }
}
