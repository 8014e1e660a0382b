//! Why recursion ends. The paper's rule is well-founded induction on a size (§3):
//!
//! ```text
//! f : ∀ i. (∀ j < i. T j) -> T i
//! ──────────────────────────────
//!        fix f : ∀ i. T i
//! ```
//!
//! It is widened in two ways. A measure may also be the *height* of a value, and several measures combine by the
//! size-change principle, which includes the lexicographic orders of §4.
//!
//! Heights are followed through the text of a term only: never through an equation, an erased field, or an erased
//! argument. So forcing a stream makes nothing smaller.

use crate::{Argument, Body, Checked, Context, Definition, Env, Kind, Level, Measure, Mode, Refusal, Tag, Term};
use crate::{Value, Variance};
use std::collections::BTreeSet;

/// How one measure stands to another, from the least that can be known to the most.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Change {
    Unknown,
    NoLarger,
    Smaller,
}

/// A call, or a sequence of calls, between members of the block.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Call {
    caller: usize,
    callee: usize,
    /// For each measure of the callee, how it stands to each of the caller.
    changes: Vec<Vec<Change>>,
}

#[derive(Default)]
pub(crate) struct Recursion {
    /// The member whose body is being checked, and how many parameters it has.
    caller: Option<(usize, usize)>,
    calls: Vec<Call>,
    /// A variable, an older one that it is a part of, and how the two stand. In the order of the first.
    parts: Vec<(Level, Level, Change)>,
    matched: Vec<Matched>,
}

/// In the present branch, a variable is a constructor of newer variables.
#[derive(Clone)]
struct Matched {
    whole: Level,
    tag: Tag,
    first: Level,
    /// Those that are not erased. There is at least one.
    fields: Vec<Level>,
}

impl Recursion {
    pub fn forget_from(&mut self, level: Level) {
        while self.parts.pop_if(|(part, ..)| *part >= level).is_some() {}
        while self.matched.pop_if(|it| it.fields[0] >= level).is_some() {}
    }

    pub fn has_calls(&self) -> bool {
        !self.calls.is_empty()
    }

    /// Follows projections into a term as far as its text and the matches show. Gives the rest of the path too.
    fn component<'p>(&self, mut term: Term, mut path: &'p [usize]) -> (Term, &'p [usize]) {
        while let [position, rest @ ..] = path {
            let part = match &term {
                Term::Construct(_, fields) => fields.get(*position).and_then(Argument::relevant).cloned(),
                Term::Variable(whole) => {
                    let matched = self.matched.iter().find(|it| it.whole == *whole);
                    let field =
                        matched.and_then(|it| it.fields.get(*position).filter(|level| **level == it.first + position));
                    field.map(|level| Term::Variable(*level))
                }
                _ => None,
            };
            let Some(part) = part else { break };
            (term, path) = (part, rest);
        }
        (term, path)
    }

    /// How a variable stands to an older one.
    fn between(&self, mut part: Level, whole: Level) -> Change {
        let mut change = Change::NoLarger;
        while part != whole {
            let Ok(at) = self.parts.binary_search_by_key(&part, |it| it.0) else { return Change::Unknown };
            (part, change) = (self.parts[at].1, change.then(self.parts[at].2));
        }
        change
    }
}

impl<'a> Context<'a> {
    /// Starts on the body of a member, whose parameters are now in scope. A measure may not mention the block.
    pub(crate) fn enter_caller(&mut self, member: usize, measures: &'a [Measure]) -> Checked<()> {
        self.recursion.caller = None;
        for measure in measures {
            match measure {
                Measure::Size(size) => self.under(Variance::Erased, |this| this.check_size(size))?,
                Measure::Height(parameter, path) => self.check_path(*parameter, path)?,
            }
        }
        self.recursion.caller = Some((member, self.next_level()));
        Ok(())
    }

    /// Every value of the parameter has these fields.
    fn check_path(&mut self, parameter: Level, path: &[usize]) -> Checked<()> {
        let mut ty = self.type_of_variable(parameter).ok_or(Refusal::Malformed)?;
        let mut value = self.env().get(parameter).ok_or(Refusal::Malformed)?;
        for &position in path {
            (ty, value) = (self.type_of_field(value, ty, position)?, self.make(Kind::Field(value, position))?);
        }
        Ok(())
    }

    /// Notes that a variable stands for a term.
    pub(crate) fn record_alias(&mut self, variable: Level, term: &Term) {
        self.recursion.parts.extend(origin(term).map(|(whole, change)| (variable, whole, change)));
    }

    /// Notes that the newest variables are the fields of a scrutinee.
    pub(crate) fn record_parts(&mut self, scrutinee: &Term, tag: Tag, fields: &[Argument<Value<'a>>]) {
        let first = self.next_level() - fields.len();
        let relevant = (first..).zip(fields).filter(|(_, field)| field.mode == Mode::Relevant);
        let fields: Vec<Level> = relevant.map(|(level, _)| level).collect();
        if let Term::Annotated(parts) = scrutinee
            && let Term::Construct(_, given) = &parts.0
        {
            for (field, given) in (first..self.next_level()).zip(&given[..]) {
                given.relevant().inspect(|given| self.record_alias(field, given));
            }
        } else if let Some((whole, _)) = origin(scrutinee) {
            self.recursion.parts.extend(fields.iter().map(|field| (*field, whole, Change::Smaller)));
        }
        if let (Term::Variable(whole), false) = (scrutinee, fields.is_empty()) {
            self.recursion.matched.push(Matched { whole: *whole, tag, first, fields });
        }
    }

    pub(crate) fn record_call(
        &mut self,
        member: usize,
        callee: &'a Definition,
        arguments: &'a [Argument<Term>],
    ) -> Checked<()> {
        let (caller, count) = self.recursion.caller.ok_or(Refusal::Descent)?;
        let (measures, own) = (self.measures(caller), self.env().first(count));
        self.spend(measures.len().max(1).saturating_mul(callee.measures.len()))?;
        let changes = self.scoped(|this| {
            let parameters = this.parameters_at_call(callee, arguments)?;
            let mut row =
                |new| measures.iter().map(|old| this.change((new, parameters), arguments, (old, own))).collect();
            callee.measures.iter().map(&mut row).collect::<Checked<_>>()
        })?;
        self.recursion.calls.push(Call { caller, callee: member, changes });
        Ok(())
    }

    fn measures(&self, member: usize) -> &'a [Measure] {
        match &self.block[member].body {
            Body::Definition(definition) => &definition.measures,
            Body::Data(_) => &[],
        }
    }

    /// A parameter that the call gives no argument for may be anything.
    fn parameters_at_call(&mut self, callee: &Definition, arguments: &'a [Argument<Term>]) -> Checked<Env<'a>> {
        let (count, mut env) = (callee.term.parameters(), Env::default());
        for argument in arguments.iter().take(count) {
            let value = self.suspend(&argument.value, self.env())?;
            env = self.extend(env, value);
        }
        self.extend_by_unknowns(env, count.saturating_sub(arguments.len()))
    }

    /// How a measure of the callee, at a call, stands to one of the caller. Each comes with its parameters.
    fn change(
        &mut self,
        (new, parameters): (&'a Measure, Env<'a>),
        arguments: &[Argument<Term>],
        (old, own): (&'a Measure, Env<'a>),
    ) -> Checked<Change> {
        match (new, old) {
            (Measure::Size(new), Measure::Size(old)) => {
                let (new, old) = (self.evaluate(new, parameters)?, self.evaluate(old, own)?);
                if self.size_below(new, old)? {
                    return Ok(Change::Smaller);
                }
                Ok(if self.size_at_most(new, old)? { Change::NoLarger } else { Change::Unknown })
            }
            (Measure::Height(new, new_path), Measure::Height(old, old_path)) => {
                let Some(argument) = arguments.get(*new) else { return Ok(Change::Unknown) };
                let (new, new_path) = self.recursion.component(argument.value.clone(), new_path);
                match (new, self.recursion.component(Term::Variable(*old), old_path)) {
                    (new, (Term::Variable(old), [])) if new_path.is_empty() => self.height(&new, old),
                    (Term::Variable(new), (Term::Variable(old), rest)) if (new, new_path) == (old, rest) => {
                        Ok(Change::NoLarger)
                    }
                    _ => Ok(Change::Unknown),
                }
            }
            _ => Ok(Change::Unknown),
        }
    }

    /// How the height of a term stands to that of a variable. The height of a constructor is 1 more than the natural
    /// sum of those of its fields, so one that is rebuilt from smaller fields is smaller.
    fn height(&mut self, term: &Term, whole: Level) -> Checked<Change> {
        let Term::Construct(tag, given) = term else {
            return Ok(origin(term).map_or(Change::Unknown, |(part, it)| it.then(self.recursion.between(part, whole))));
        };
        let given: Vec<&Term> = given.iter().filter_map(Argument::relevant).collect();
        let mut best = if given.is_empty() { Change::NoLarger } else { Change::Unknown };
        self.spend(self.recursion.matched.len())?;
        for matched in self.recursion.matched.clone() {
            let mut change = self.recursion.between(matched.whole, whole);
            if given.is_empty() {
                change = change.then(Change::Smaller);
            } else if change == Change::Unknown || (matched.tag, matched.fields.len()) != (*tag, given.len()) {
                continue;
            }
            for (new, old) in given.iter().zip(matched.fields) {
                change = change.then(self.deeper(|this| this.height(new, old))?);
            }
            best = best.max(change);
        }
        Ok(best)
    }

    /// The size-change principle, of Lee, Jones and Ben-Amram: no sequence of calls is endless if, in each cycle that
    /// is unchanged by going round twice, some measure is smaller than it was. Gives the member of one that fails.
    pub(crate) fn endless_member(&mut self) -> Checked<Option<usize>> {
        let calls: BTreeSet<Call> = self.recursion.calls.iter().cloned().collect();
        let (mut known, mut open) = (calls.clone(), Vec::from_iter(calls.iter().cloned()));
        while let Some(path) = open.pop() {
            let descends = || path.changes.iter().enumerate().any(|(at, row)| row[at] == Change::Smaller);
            if path.caller == path.callee && !descends() && self.compose(&path, &path)? == path {
                return Ok(Some(path.caller));
            }
            let first = Call { caller: path.callee, callee: 0, changes: Vec::new() };
            for next in calls.range(first..).take_while(|next| next.caller == path.callee) {
                let longer = self.compose(&path, next)?;
                if known.insert(longer.clone()) {
                    open.push(longer);
                }
            }
        }
        Ok(None)
    }

    fn compose(&mut self, first: &Call, second: &Call) -> Checked<Call> {
        let measures = self.measures(first.caller).len();
        let rows = second.changes.len();
        self.spend(1 + rows + rows.saturating_mul(first.changes.len().max(1)).saturating_mul(measures) / 8)?;
        let through = |row: &[Change], old: usize| {
            row.iter().zip(&first.changes).map(|(late, early)| late.then(early[old])).fold(Change::Unknown, Change::max)
        };
        let changes = second.changes.iter().map(|row| (0..measures).map(|old| through(row, old)).collect()).collect();
        Ok(Call { caller: first.caller, callee: second.callee, changes })
    }
}

/// The variable that a term is a part of.
///
/// ```text
/// x ≤ x        r.k < r        f a ≤ f, unless a is erased
/// ```
fn origin(mut term: &Term) -> Option<(Level, Change)> {
    let mut change = Change::NoLarger;
    loop {
        match term {
            Term::Variable(level) => return Some((*level, change)),
            Term::Annotated(parts) => term = &parts.0,
            Term::Field(record, _) => (term, change) = (record, Change::Smaller),
            Term::Apply(head, arguments) if arguments.iter().all(|it| it.mode == Mode::Relevant) => term = head,
            _ => return None,
        }
    }
}

impl Change {
    fn then(self, other: Change) -> Change {
        if self == Change::Unknown || other == Change::Unknown { Change::Unknown } else { self.max(other) }
    }
}
