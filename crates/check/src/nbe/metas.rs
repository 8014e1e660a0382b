//! The unknowns of one clause, as evaluation and comparison see them. `elab::infer` makes and settles them.

use super::{Evaluator, Names, identical};
use crate::core::{Elim, Env, Head, Index, Level, MetaId, Neutral, Spine, Term, Value};
use sizewise_sizes::{Atom, Constraint, Hypotheses, Inequality, Size, Solution};
use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;

#[derive(Clone, Default)]
pub(crate) struct Metas {
    /// This round has met an unknown, so its outcome does not count.
    provisional: bool,
    pub guessing: Guessing,
    /// The first place that asked to replace a value by one that may not equal it.
    pub doubtful: Option<Span>,
    /// The clause failed without such replacements, and now assumes them.
    pub concedes: bool,
    pub all: Vec<Meta>,
    pub constraints: Vec<Constraint>,
    /// Where each constraint arose, and the names there.
    pub origins: Vec<(Span, Names)>,
    pub solution: Option<Solution>,
    /// The first place that this round had to skip.
    pub blocked: Option<Span>,
    pub progress: bool,
    open_terms: usize,
    keeps_all: bool,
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

#[derive(Clone)]
pub(crate) struct Meta {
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

#[derive(Clone)]
pub(crate) struct SizeMeta {
    pub hypotheses: Hypotheses,
    pub greatest: bool,
    /// It forces a stream that is a variable, so a greater one costs no descent.
    pub forces_variable: bool,
}

#[derive(Clone)]
pub(crate) enum Solved {
    Term(Term),
    Size(Size),
}

impl Metas {
    pub fn is_size(&self, id: MetaId) -> bool {
        self.all.get(id.0 as usize).is_some_and(|meta| meta.size.is_some())
    }

    pub fn is_provisional(&self) -> bool {
        self.provisional
    }

    pub fn begin_round(&mut self) {
        (self.provisional, self.progress, self.blocked) = (false, false, None);
    }

    /// Makes this round decide no inequality, and keep those without unknowns too.
    pub fn keep_all_constraints(&mut self) {
        (self.provisional, self.keeps_all) = (true, true);
    }

    /// Meets an unknown that is not settled yet.
    pub fn revisit(&mut self, id: MetaId) -> &mut Meta {
        self.provisional = true;
        &mut self.all[id.0 as usize]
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

    pub fn get(&self, id: MetaId) -> &Meta {
        &self.all[id.0 as usize]
    }

    pub fn solve(&mut self, id: MetaId, term: Term) {
        let meta = &mut self.all[id.0 as usize];
        self.open_terms -= usize::from(meta.size.is_none());
        meta.solution = Some(Solved::Term(term));
        self.progress = true;
    }
}

impl Evaluator<'_> {
    /// Whether the value is an unknown term, possibly applied.
    pub fn is_flexible(&self, value: &Value) -> bool {
        matches!(value.as_neutral(), Some(Neutral { head: Head::Meta(id, _), .. }) if !self.metas.is_size(*id))
    }

    /// Whether a forced value may still change shape when more unknowns are solved.
    pub fn is_blocked(&self, value: &Value) -> bool {
        self.is_flexible(value) || (self.metas.has_open_terms() && self.waits_for_unknown(value, 4))
    }

    fn waits_for_unknown(&self, value: &Value, depth: u32) -> bool {
        let Some(neutral) = value.as_neutral() else { return false };
        let mut arguments = neutral.spine.iter().filter_map(Elim::argument);
        match neutral.head {
            Head::Meta(id, _) => !self.metas.is_size(id),
            Head::Case(..) | Head::Shared(_) => true,
            Head::Def(id) if !self.signature.def(id).lazy => {
                depth == 0 || arguments.any(|argument| self.waits_for_unknown(argument, depth - 1))
            }
            _ => false,
        }
    }

    pub fn new_size_meta(&mut self, scope: Level) -> MetaId {
        self.new_meta(scope, true)
    }

    pub fn new_meta(&mut self, scope: Level, is_size: bool) -> MetaId {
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
                Atom::Variable(level) => env.get(Index(scope - 1 - level)).cloned().unwrap_or_else(Value::missing),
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
    pub fn identity_prefix(&self, id: MetaId, env: &Env) -> Level {
        let scope = self.metas.get(id).scope;
        if scope <= self.context.level() && env.is(&self.context.env_below(scope)) {
            return scope;
        }
        let stands_for_itself = |level: u32, value: &Value| {
            let local = self.context.locals.get(level as usize);
            local.is_some_and(|local| value.as_variable() == Some(Level(level)) || identical(value, &local.value))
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
        if self.metas.keeps_all || open(&inequality) || hypotheses.iter().any(open) {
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
