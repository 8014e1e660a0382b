//! Constructor patterns.

use super::dotted::Dotted;
use super::unify::Unifying;
use super::{Lhs, Matched, Pending, Slot};
use crate::checker::{Checked, Checker, Stop};
use crate::context::Role;
use crate::core::{self, ConId, Elim, Kind, Lattice, Polarity, Spine, Value};
use crate::nbe::Match;
use crate::print::{count_of, list_of};
use sizewise_syntax::ast::{Ident, Name, Pattern, PatternKind};
use sizewise_syntax::{Problem, Span};
use smallvec::SmallVec;

/// The constructor's arguments as far as they have been read.
struct Arguments {
    patterns: Vec<core::Pattern>,
    values: SmallVec<[Value; 4]>,
    /// What is left of the constructor's type.
    ty: Value,
}

impl Checker<'_> {
    /// The type of `slot` is exposed.
    pub(super) fn constructor_pattern(
        &mut self,
        lhs: &mut Lhs,
        head: &Ident,
        dotted: bool,
        written: &[Pattern],
        span: Span,
        slot: &Slot,
    ) -> Checked<Matched> {
        let id = match self.unit_in_place_of(head, written, &slot.ty) {
            Some(unit) => unit,
            None => self.resolve_constructor(head, &slot.ty)?,
        };
        let Some((data, expected)) = slot.ty.as_data() else { return Err(Stop::Silent) };
        // What an unconfirmed constructor has solved cannot force the constructor that is to confirm it.
        let is_grounded = lhs.dotted.iter().all(|it| it.ty.is_some());
        let has_eta = (is_grounded || self.signature.is_plain_record(data)) && self.has_eta(id, expected);
        let needs_forcing = is_grounded && (dotted || slot.polarity != Polarity::Mixed);
        let is_forced = needs_forcing && (has_eta || self.rivals(id, expected).is_empty());
        if !dotted && !self.signature.is_unit(data) {
            self.require_inspectable(id, is_forced, span, slot)?;
        }
        let (first, bounds) = (self.context.level(), self.context.bounds.len());
        let unconfirmed = (dotted && !is_forced).then(|| (self.dot_variable(slot), self.solved_so_far(lhs)));
        // An unconfirmed constructor must not confirm another.
        let others = if unconfirmed.is_some() { std::mem::take(&mut lhs.dotted) } else { Vec::new() };
        others.iter().for_each(|it| self.context.local_mut(it.level).role = Role::Rigid);
        let ty = self.instantiate_parameters(lhs, id, expected, span, &slot.ty)?;
        let ghosts = self.context.level().0 - first.0;
        self.note_type(head.span, Some(&head.name), &ty);
        let mut arguments = Arguments { patterns: Vec::new(), values: SmallVec::new(), ty };
        self.read_arguments(lhs, id, head, written, &mut arguments, slot)?;
        self.unify_indices(lhs, &arguments.ty, &slot.ty, span)?;
        others.iter().for_each(|it| self.context.local_mut(it.level).role = Role::Dot);
        lhs.dotted.extend(others);
        let mut value = Value::new(Kind::Con(id, arguments.values));
        if let Some((variable, solved)) = unconfirmed {
            let lessons = self.withhold(lhs, &solved, bounds);
            let ty = lessons.is_empty().then(|| slot.ty.clone());
            lhs.dotted.push(Dotted { level: first, value: std::mem::replace(&mut value, variable), span, ty, lessons });
        }
        let tested = slot.polarity != Polarity::Erased && !has_eta;
        Ok((core::Pattern::Con { constructor: id, ghosts, tested, arguments: arguments.patterns }, value))
    }

    /// At a unit type, MiniAgda reads any constant as the type's own.
    fn unit_in_place_of(&mut self, head: &Ident, written: &[Pattern], ty: &Value) -> Option<ConId> {
        let (id, _) = ty.as_data().filter(|&(id, _)| written.is_empty() && self.signature.is_unit(id))?;
        let (data, unit) = (self.signature.data(id), self.signature.data(id).constructors[0]);
        let name = &self.signature.constructor(unit).name;
        if *name == head.name {
            return None;
        }
        let message = format!("`{}` is no constructor of `{}`, so here it matches anything.", head.name, data.name);
        let problem = Problem::warning("pattern/hides-definition", head.span, message);
        self.facts.problems.push(problem.fix(format!("Change to `{name}`"), head.span, &**name));
        Some(unit)
    }

    /// Whether every value of the type is this constructor applied to its projections.
    fn has_eta(&mut self, id: ConId, arguments: &Spine) -> bool {
        let constructor = self.signature.constructor(id);
        let data = self.signature.data(constructor.data);
        data.tuple_like
            && (data.coinductive || !constructor.recursive)
            && self.constructor_instance(id, arguments).is_ok()
    }

    fn dot_variable(&mut self, slot: &Slot) -> Value {
        let level = self.context.level();
        let variable = self.bind(Name::default(), None, slot.ty.clone(), slot.polarity);
        self.context.local_mut(level).role = Role::Dot;
        variable
    }

    /// A constructor pattern needs an argument of polarity `*`, or an erased one that can have no other constructor.
    fn require_inspectable(&mut self, id: ConId, is_forced: bool, span: Span, slot: &Slot) -> Checked<()> {
        let name = self.signature.constructor(id).name.clone();
        let mut problem = match (slot.polarity, slot.ty.as_data()) {
            (Polarity::Mixed, _) => return Ok(()),
            (Polarity::Erased, _) if is_forced => return Ok(()),
            (Polarity::Erased, Some((_, arguments))) => {
                let rivals = self
                    .rivals(id, arguments)
                    .into_iter()
                    .take(6)
                    .map(|id| self.signature.constructor(id).name.clone())
                    .collect::<Vec<_>>();
                let message = match rivals.is_empty() {
                    true => format!("This argument is erased, and only a dotted constructor says that it is `{name}`."),
                    false => format!("This argument is erased, so nothing can tell `{name}` from {}.", list_of(rivals)),
                };
                Problem::error("polarity/erased-match", span, message)
                    .help("Keep the argument at run time: write `( )` in place of `[ ]`.")
            }
            (polarity, _) => {
                let message = format!(
                    "This argument has polarity `{}`, so it may not be matched against `{name}`.",
                    polarity.symbol()
                );
                Problem::error("polarity/erased-match", span, message).help("Give the argument the polarity `*`.")
            }
        };
        problem.related.extend(
            slot.origin
                .filter(|it| it.text == self.signature.history.text)
                .map(|it| (it.span, "declared here".to_owned())),
        );
        self.soft(problem)
    }

    /// The constructor's type. If it has patterns for parameters, those may refine the dot patterns there.
    fn instantiate_parameters(
        &mut self,
        lhs: &mut Lhs,
        id: ConId,
        expected: &Spine,
        span: Span,
        ty: &Value,
    ) -> Checked<Value> {
        match self.constructor_type(id, expected) {
            Ok(ty) => return Ok(ty),
            Err(Match::Missing) => return Err(Stop::Silent),
            Err(_) => {}
        }
        self.site = span;
        let first = self.context.level();
        let (parameters, rest) = self.open_parameters(id);
        for level in (first.0..self.context.level().0).map(core::Level) {
            let name = self.fresh_name("n", false);
            let local = self.context.local_mut(level);
            (local.polarity, local.name) = (Polarity::Erased, name);
            lhs.ghosts.push(level);
        }
        let data = self.signature.constructor(id).data;
        while self.unify_parameters(&mut Unifying::Clause(lhs), data, &parameters, expected).is_err() {
            if !self.believe_dotted(lhs) {
                let problem = self.parameters_do_not_match(id, ty, span);
                return Err(problem
                    .help("If the pattern is to decide the parameter, write `_` or a dot pattern for it.")
                    .into());
            }
        }
        Ok(rest)
    }

    fn read_arguments(
        &mut self,
        lhs: &mut Lhs,
        id: ConId,
        head: &Ident,
        written: &[Pattern],
        read: &mut Arguments,
        slot: &Slot,
    ) -> Checked<()> {
        let constructor = self.signature.constructor(id).clone();
        let is_sized = self.signature.data(constructor.data).sized;
        let (mut rest, mut end) = (written.iter().peekable(), head.span.end);
        let (bare, inserted) = (written.is_empty(), lhs.inserted.len());
        for (position, argument) in constructor.arguments.iter().enumerate() {
            let gives_hidden = rest.peek().is_some_and(|it| matches!(it.kind, PatternKind::Hidden(_)));
            let pattern = match argument.mode {
                core::Mode::Hidden if !gives_hidden => None,
                _ => Some(rest.next().ok_or_else(|| self.pattern_arity(id, head, written))?),
            };
            let mut inner = Slot::of(&read.ty, slot);
            let inner_pattern = pattern.map(|pattern| super::unhidden(lhs, pattern, &read.ty));
            let unified = if is_sized && position == 0 {
                self.size_argument_slot(inner_pattern, &mut inner, &slot.ty, head.span)?
            } else {
                None
            };
            lhs.pending.push(Pending::Arguments(read.ty.clone()));
            let (matched, value) = match inner_pattern {
                Some(pattern) => self.check_pattern(lhs, pattern, &inner)?,
                None => self.hidden_pattern(lhs, &inner, Some((end, head.span)))?,
            };
            lhs.pending.pop();
            if let Some(size) = unified {
                self.unify_size(lhs, &value, &size, &slot.ty, pattern.map_or(head.span, |it| it.span))?;
            }
            end = pattern.map_or(end, |pattern| pattern.outer.end);
            read.ty = self.instantiate(&read.ty, value.clone());
            while let Kind::Guard(guard) = read.ty.clone().kind() {
                self.enter_guard(guard, head.span)?;
                read.ty = guard.body.clone();
            }
            read.patterns.push(matched);
            read.values.push(value);
        }
        if bare && lhs.inserted.len() > inserted {
            lhs.parenthesised.push(head.span);
        }
        if rest.next().is_some() { Err(self.pattern_arity(id, head, written)) } else { Ok(()) }
    }

    fn pattern_arity(&mut self, id: ConId, head: &Ident, written: &[Pattern]) -> Stop {
        let wanted = self.signature.constructor(id).arguments.iter().filter(|it| it.mode != core::Mode::Hidden).count();
        let span = written.last().map_or(head.span, |last| head.span.to(last.outer));
        let message = format!(
            "`{}` takes {}, but this pattern gives it {}.",
            head.name,
            count_of(wanted, "argument"),
            written.len()
        );
        let problem = Problem::error("pattern/arity", span, message)
            .note(format!("Its type is `{}`.", self.show_constructor_type(id)));
        problem
            .help(
                "A pattern gives all of a constructor's arguments, in parentheses, and none of its type's parameters.",
            )
            .into()
    }

    fn unify_indices(&mut self, lhs: &mut Lhs, target: &Value, expected: &Value, span: Span) -> Checked<()> {
        let (Some((id, targets)), Some((_, given))) = (target.as_data(), expected.as_data()) else { return Ok(()) };
        let data = self.signature.data(id).clone();
        if data.indices == usize::from(data.sized) {
            return Ok(());
        }
        let places = self.argument_places(id, given);
        let pairs = targets.iter().filter_map(Elim::argument).zip(given.iter().filter_map(Elim::argument));
        for ((target, given), (polarity, domain)) in pairs.zip(&places).skip(data.parameters + usize::from(data.sized))
        {
            self.unify_in_clause(lhs, *polarity, Some(domain), target, given, span)?;
        }
        Ok(())
    }
}
