//! The height of a value, as a measure. It is followed through the text of a term only: never through an equation, an
//! erased field, or an erased argument. So forcing a stream makes nothing smaller.

use crate::cycles::Change;
use crate::stack::Stack;
use crate::{Argument, Checked, Context, Level, Mode, Tag, Term, Value};

/// What the text shows of one variable.
#[derive(Clone, Copy, Default)]
pub(crate) struct Lineage<'a> {
    /// The variables that it is a part of. Each of them is a part of those before it.
    wholes: Stack<'a, Level>,
    /// It is smaller than the first so many, and no larger than the others.
    smaller_than: usize,
    /// Where its first match is in `Context::matched`, if that branch is still being checked.
    matched_at: usize,
}

/// In the present branch, a variable is a constructor of newer variables.
#[derive(Clone, Copy)]
pub(crate) struct Matched<'a> {
    whole: Level,
    tag: Tag,
    first: Level,
    /// Those that are not erased. There is at least one.
    fields: &'a [Level],
}

/// Something that has a height.
#[derive(Clone, Copy)]
pub(crate) enum Component<'a> {
    /// What these projections lead to in a variable.
    Variable(Level, &'a [usize]),
    Other(&'a Term),
}

impl<'a> Component<'a> {
    pub fn of(term: &'a Term) -> Component<'a> {
        if let Term::Variable(level) = term { Component::Variable(*level, &[]) } else { Component::Other(term) }
    }
}

impl<'a> Context<'a> {
    /// Notes that a variable stands for a term.
    pub(crate) fn record_alias(&mut self, variable: Level, term: &Term) -> Checked<()> {
        if let Some((whole, change)) = self.origin(term)? {
            self.locals[variable].lineage = self.part_of(whole, change);
        }
        Ok(())
    }

    /// Notes that the newest variables are the fields of a scrutinee.
    pub(crate) fn record_parts(&mut self, scrutinee: &Term, tag: Tag, fields: &[Argument<Value<'a>>]) -> Checked<()> {
        let first = self.next_level() - fields.len();
        if let Term::Annotated(parts) = scrutinee
            && let Term::Construct(_, given) = &parts.0
        {
            for (field, given) in self.fuel.each(first..self.next_level())?.zip(&**given) {
                given.relevant().map_or(Ok(()), |given| self.record_alias(field, given))?;
            }
        } else if let Some((whole, _)) = self.origin(scrutinee)? {
            let (lineage, mut relevant) = (self.part_of(whole, Change::Smaller), Vec::new());
            for (at, _) in self.fuel.each(fields)?.enumerate().filter(|(_, field)| field.mode == Mode::Relevant) {
                self.locals[first + at].lineage = lineage;
                relevant.push(first + at);
            }
            if matches!(scrutinee, Term::Variable(_)) && !relevant.is_empty() {
                if self.first_match(whole).is_none() {
                    self.locals[whole].lineage.matched_at = self.matched.len();
                }
                self.matched.push(Matched { whole, tag, first, fields: self.keep(&relevant)? });
            }
        }
        Ok(())
    }

    /// The variable that a term is a part of.
    ///
    /// ```text
    /// x ≤ x        r.k < r        f a ≤ f, unless a is erased
    /// ```
    fn origin(&self, mut term: &Term) -> Checked<Option<(Level, Change)>> {
        let mut change = Change::NoLarger;
        loop {
            match term {
                Term::Variable(level) => return Ok(Some((*level, change))),
                Term::Annotated(parts) => term = &parts.0,
                Term::Field(record, _) => (term, change) = (record, Change::Smaller),
                Term::Apply(head, all) if self.fuel.each(&**all)?.all(|it| it.mode == Mode::Relevant) => term = head,
                _ => return Ok(None),
            }
            self.fuel.turn()?;
        }
    }

    /// A callee's measures may not have been checked yet, so this takes any level.
    fn lineage(&self, variable: Level) -> Lineage<'a> {
        self.locals.get(variable).map_or(Lineage::default(), |local| local.lineage)
    }

    fn part_of(&self, whole: Level, change: Change) -> Lineage<'a> {
        let above = self.lineage(whole);
        let wholes = above.wholes.with(whole, self.arena);
        let smaller_than = if change == Change::Smaller { wholes.next_level() } else { above.smaller_than };
        Lineage { wholes, smaller_than, matched_at: 0 }
    }

    fn first_match(&self, whole: Level) -> Option<Matched<'a>> {
        self.matched.get(self.lineage(whole).matched_at).copied().filter(|matched| matched.whole == whole)
    }

    /// How one variable stands to another.
    fn between(&self, part: Level, whole: Level) -> Change {
        let (lineage, place) = (self.lineage(part), self.lineage(whole).wholes.next_level());
        match lineage.wholes.get(place) == Some(whole) {
            true if place < lineage.smaller_than => Change::Smaller,
            is_part if is_part || part == whole => Change::NoLarger,
            _ => Change::Unknown,
        }
    }

    /// Follows projections as far as the text and the matches show.
    pub(crate) fn component(&self, mut whole: Component<'a>, mut path: &'a [usize]) -> Checked<Option<Component<'a>>> {
        while let [position, rest @ ..] = path {
            self.fuel.turn()?;
            let part = match whole {
                Component::Other(Term::Construct(_, fields)) => {
                    fields.get(*position).and_then(Argument::relevant).map(Component::of)
                }
                Component::Other(_) => None,
                Component::Variable(level, _) => match self.field_variable(level, *position) {
                    Some(field) => Some(Component::Variable(field, &[])),
                    None => return Ok(Some(Component::Variable(level, path))),
                },
            };
            let Some(part) = part else { return Ok(None) };
            (whole, path) = (part, rest);
        }
        Ok(Some(whole))
    }

    /// The variable that a match has bound to a field, if no field up to that one is erased.
    fn field_variable(&self, whole: Level, position: usize) -> Option<Level> {
        let matched = self.first_match(whole)?;
        matched.fields.get(position).copied().filter(|field| field - matched.first == position)
    }

    pub(crate) fn compare_heights(&mut self, new: Component<'a>, old: Component<'a>) -> Checked<Change> {
        match (new, old) {
            (Component::Other(new), Component::Variable(old, [])) => self.height(new, old),
            (Component::Variable(new, []), Component::Variable(old, [])) => Ok(self.between(new, old)),
            (Component::Variable(new, path), Component::Variable(old, other)) if new == old => {
                Ok(if self.fuel.each(path)?.eq(other) { Change::NoLarger } else { Change::Unknown })
            }
            _ => Ok(Change::Unknown),
        }
    }

    /// How the height of a term stands to that of a variable. The height of a constructor is 1 more than the natural
    /// sum of those of its fields, and none is below 1. So one that is rebuilt from smaller fields is smaller.
    fn height(&mut self, term: &Term, whole: Level) -> Checked<Change> {
        let Term::Construct(tag, given) = term else {
            return Ok(self.origin(term)?.map_or(Change::Unknown, |(part, it)| it.then(self.between(part, whole))));
        };
        let given: Vec<&Term> = self.fuel.each(&**given)?.filter_map(Argument::relevant).collect();
        let mut best = if given.is_empty() { Change::NoLarger } else { Change::Unknown };
        for at in self.fuel.each(0..self.matched.len())? {
            let matched = self.matched[at];
            let mut change = self.between(matched.whole, whole);
            if given.is_empty() {
                change = change.then(Change::Smaller);
            } else if change == Change::Unknown || (matched.tag, matched.fields.len()) != (*tag, given.len()) {
                continue;
            }
            for (new, old) in self.fuel.each(&given)?.zip(matched.fields) {
                change = change.then(self.deeper(|this| this.height(new, *old))?);
            }
            best = best.max(change);
        }
        Ok(best)
    }
}
