//! Whether clauses cover every case, and whether each can be reached.
//!
//! The arguments start as variables. The first clause that may still match says which to split; a case that no
//! clause matches is missing, unless some variable in it has an empty type.

mod report;

use crate::core::{Clause, DefId, Elim, Field, Former, Head, Kind, Level, Pattern, Spine, Value};
use crate::facts::Facts;
use crate::limits::{COVERAGE, Limit, share};
use crate::messages::MOST_MISSING;
use crate::nbe::{Evaluator, Layer, Role, without_guards};
use crate::properties;
use sizewise_syntax::ast::Name;

/// How deep emptiness is looked for in a case that no clause matches.
const EMPTINESS_DEPTH: u32 = 2;

/// The pass, over clauses that are checked already.
pub(crate) struct Coverage<'c, 's> {
    nbe: &'c mut Evaluator<'s>,
    facts: &'c mut Facts,
    source: &'c str,
    /// See `may_not_exist`.
    doubtful_from: Option<DefId>,
}

impl<'s> Layer<'s> for Coverage<'_, 's> {
    fn nbe(&mut self) -> &mut Evaluator<'s> {
        self.nbe
    }
}

impl<'c, 's> Coverage<'c, 's> {
    pub fn new(
        nbe: &'c mut Evaluator<'s>,
        facts: &'c mut Facts,
        source: &'c str,
        doubtful_from: Option<DefId>,
    ) -> Self {
        Coverage { nbe, facts, source, doubtful_from }
    }
}

struct Search<'c> {
    clauses: &'c [Clause],
    /// What the spine is applied to.
    head: Head,
    first: Level,
    reached: Vec<bool>,
    /// Each missing case as the text of its patterns.
    missing: Vec<String>,
    /// The copatterns whose fields others depend on: each one's clause, its place there, and the field.
    decisive: Vec<(usize, usize, Field)>,
    /// A clause for a whole value that supplies what depends on a field given by an earlier clause, and that clause.
    mixed: Option<(usize, usize)>,
    work: usize,
}

enum Fit {
    Yes,
    No,
    /// This part must be split to tell.
    Split(Value, Demand),
    /// The clause has more patterns than there are arguments so far.
    Longer,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Demand {
    Shape,
    Successor,
}

impl Coverage<'_, '_> {
    fn search<'c>(&mut self, clauses: &'c [Clause], head: Head, first: Level, spine: Spine, ty: &Value) -> Search<'c> {
        let signature = &self.nbe.signature;
        let fields =
            |(clause, it)| properties::decisive_fields(signature, it).map(move |(at, field)| (clause, at, field));
        let (decisive, reached) = (clauses.iter().enumerate().flat_map(fields).collect(), vec![false; clauses.len()]);
        let mut search = Search { clauses, head, first, reached, missing: Vec::new(), decisive, mixed: None, work: 0 };
        match clauses {
            [only] if only.patterns.iter().all(always_fits) => search.reached[0] = true,
            _ => self.scoped(|this| this.cover(&mut search, &(0..clauses.len()).collect::<Vec<_>>(), &spine, ty)),
        }
        search
    }

    fn cover(&mut self, search: &mut Search, candidates: &[usize], spine: &Spine, ty: &Value) {
        search.work += 8 + candidates.len() * spine.len();
        if search.work as u64 > share(COVERAGE as u64, self.nbe.signature.history.exhaustions) {
            self.nbe.exhaust(Limit::Coverage);
        }
        self.deeper(|this| {
            let clauses = search.clauses;
            let mut fits = candidates
                .iter()
                .map(|&at| (at, this.fit(&clauses[at], &spine[..])))
                .filter(|(_, fit)| !matches!(fit, Fit::No));
            let Some((first, fit)) = fits.next() else { return this.note_gap(search, spine, ty) };
            if matches!(fit, Fit::Yes) {
                return this.reach(search, first, spine);
            }
            let live: Vec<_> = std::iter::once(first).chain(fits.map(|(at, _)| at)).collect();
            let advanced = match fit {
                Fit::Split(part, demand) => this.split(search, &live, spine, ty, &part, demand),
                _ => this.extend(search, &live, spine, ty),
            };
            // A clause that cannot be decided may match, but cannot be relied on to.
            if !advanced {
                this.reach(search, first, spine);
                this.cover(search, &live[1..], spine, ty);
            }
        });
    }

    /// Notes that a clause is used in this case. Its value was checked as a whole, so a later field of it is of no use
    /// beside an earlier field from another clause, on which that one's type depends.
    fn reach(&mut self, search: &mut Search, clause: usize, spine: &Spine) {
        search.reached[clause] = true;
        let (clauses, length) = (search.clauses, search.clauses[clause].patterns.len());
        let mut overrides = |&&(earlier, at, field): &&(usize, usize, Field)| {
            let is_later = !matches!(spine.get(at), Some(Elim::Field(asked)) if asked.position <= field.position);
            let before = &spine[..at.min(spine.len())];
            earlier < clause && length <= at && is_later && !matches!(self.fit(&clauses[earlier], before), Fit::No)
        };
        search.mixed = search.mixed.or_else(|| search.decisive.iter().find(&mut overrides).map(|it| (clause, it.0)));
    }

    fn fit(&mut self, clause: &Clause, spine: &[Elim<Value>]) -> Fit {
        self.nbe.spend(1);
        let parts = clause.patterns.iter().zip(spine).map(|pair| match pair {
            (Elim::Arg(_, pattern), Elim::Arg(_, value)) => self.fit_pattern(pattern, value),
            (Elim::Field(a), Elim::Field(b)) if a == b => Fit::Yes,
            _ => Fit::No,
        });
        match all_fit(parts) {
            Fit::Yes if clause.patterns.len() > spine.len() => Fit::Longer,
            fit => fit,
        }
    }

    fn fit_pattern(&mut self, pattern: &Pattern, value: &Value) -> Fit {
        if let Pattern::Successor(_) = pattern {
            let is_open = self.nbe.predecessor(value).is_none() && self.nbe.force(value).as_variable().is_some();
            return if is_open { Fit::Split(self.nbe.force(value), Demand::Successor) } else { Fit::Yes };
        } else if !may_fail(pattern) {
            return Fit::Yes;
        }
        let value = self.nbe.whnf(value);
        match (pattern, value.kind()) {
            (Pattern::Con { constructor, .. }, Kind::Con(id, _)) if constructor != id => Fit::No,
            (Pattern::Con { arguments, .. }, Kind::Con(_, values)) => {
                all_fit(arguments.iter().zip(values).map(|(it, value)| self.fit_pattern(it, value)))
            }
            (Pattern::Pair(_, parts), Kind::Pair(_, a, b)) => {
                all_fit([self.fit_pattern(&parts.0, a), self.fit_pattern(&parts.1, b)].into_iter())
            }
            _ => Fit::Split(value, Demand::Shape),
        }
    }

    /// Goes through the forms that a stuck part may take. Says whether it could.
    fn split(
        &mut self,
        search: &mut Search,
        live: &[usize],
        spine: &Spine,
        ty: &Value,
        part: &Value,
        demand: Demand,
    ) -> bool {
        let neutral = part.as_neutral().filter(|_| !properties::may_not_exist(self.nbe, part, self.doubtful_from));
        let Some(part_type) = neutral.and_then(|neutral| self.nbe.type_of(neutral)) else { return false };
        let part_type = self.nbe.whnf(&part_type);
        let mut suppose = |this: &mut Self, form: &mut dyn FnMut(&mut Self) -> Option<Value>| {
            this.scoped(|this| {
                if let Some(value) = form(this) {
                    match part.as_variable() {
                        Some(level) => this.nbe.context.assign(level, value),
                        None => this.nbe.context.rewrite(part.clone(), value, false),
                    }
                    this.cover(search, live, spine, ty);
                }
            });
        };
        match (part_type.as_quantifier(Former::Pair), part_type.as_data()) {
            _ if demand == Demand::Successor => {
                suppose(self, &mut |this| Some(properties::fresh_inhabitant(this.nbe, &part_type)?.successor()))
            }
            (Some((binder, domain)), _) => suppose(self, &mut |this| {
                let first = properties::fresh_inhabitant(this.nbe, domain)?;
                let rest = this.nbe.instantiate(&part_type, first.clone());
                Some(Value::new(Kind::Pair(binder.mode(), first, this.nbe.fresh(&Name::default(), &rest))))
            }),
            (_, Some((id, arguments))) if properties::can_split(self.nbe, &part_type) => {
                for &constructor in &self.nbe.signature.data(id).clone().constructors {
                    suppose(self, &mut |this| properties::suppose_constructor(this.nbe, constructor, arguments));
                }
            }
            (_, Some((id, _))) if self.facts.passes_over(self.nbe, id) => {
                live.iter().for_each(|&at| search.reached[at] = true)
            }
            _ => return false,
        }
        true
    }

    /// Adds the next argument, or goes through the fields. Says whether it could.
    fn extend(&mut self, search: &mut Search, live: &[usize], spine: &Spine, ty: &Value) -> bool {
        let ty = self.nbe.expose(ty);
        let longer = |elim| spine.iter().cloned().chain([elim]).collect::<Spine>();
        if let Some((binder, domain)) = ty.as_quantifier(Former::Function) {
            self.scoped(|this| {
                if let Some(variable) = properties::fresh_inhabitant(this.nbe, domain) {
                    let rest = this.nbe.instantiate(&ty, variable.clone());
                    this.cover(search, live, &longer(Elim::Arg(binder.mode(), variable)), &rest);
                }
            });
            return true;
        }
        let Some(instance) = ty.as_data().and_then(|(id, arguments)| self.nbe.sole_constructor(id, arguments)) else {
            return false;
        };
        let (constructor, subject) = (
            self.nbe.signature.constructor(instance.constructor).clone(),
            Value::neutral(search.head.clone(), spine.clone()),
        );
        for (position, _) in constructor.arguments.iter().enumerate().filter(|(_, it)| !it.mode.is_erased()) {
            let field = Field { constructor: instance.constructor, position: position as u32 };
            let field_type = self.nbe.field_type(&subject, &instance, field.position);
            self.cover(search, live, &longer(Elim::Field(field)), &field_type);
        }
        true
    }

    fn note_gap(&mut self, search: &mut Search, spine: &Spine, ty: &Value) {
        let is_void = self.scoped(|this| {
            let mut rest = without_guards(this.nbe.force(ty));
            while rest.as_quantifier(Former::Function).is_some() {
                let (_, body) = this.nbe.open(&rest);
                rest = without_guards(this.nbe.force(&body));
            }
            let open =
                this.nbe.context.locals[search.first.0 as usize..].iter().filter(|local| local.solution.is_none());
            let types: Vec<_> = open.filter(|local| local.role != Role::Loose).map(|local| local.ty.clone()).collect();
            types.iter().any(|ty| properties::is_uninhabited(this.nbe, ty, EMPTINESS_DEPTH))
        });
        if !is_void && search.missing.len() <= MOST_MISSING {
            let arity = search.clauses.iter().map(|clause| clause.patterns.len()).min().unwrap_or(0);
            search.missing.push(self.gap_text(spine, ty, arity));
        }
    }
}

/// A mismatch anywhere decides; otherwise the leftmost split comes first, as later types may depend on it.
fn all_fit(parts: impl Iterator<Item = Fit>) -> Fit {
    let mut outcome = Fit::Yes;
    for part in parts {
        match part {
            Fit::No => return Fit::No,
            split if matches!(outcome, Fit::Yes) => outcome = split,
            _ => {}
        }
    }
    outcome
}

fn always_fits(pattern: &Elim<Pattern>) -> bool {
    pattern.argument().is_some_and(|it| !matches!(it, Pattern::Successor(_)) && !may_fail(it))
}

fn may_fail(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Con { tested, arguments, .. } => *tested || arguments.iter().any(may_fail),
        Pattern::Pair(_, parts) => may_fail(&parts.0) || may_fail(&parts.1),
        _ => false,
    }
}
