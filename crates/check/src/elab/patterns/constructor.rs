//! Constructor patterns.

use super::dotted::Dotted;
use super::{Lhs, Matched, Pending, Refining, Slot};
use crate::core::{self, ConId, Elim, Kind, Polarity, Spine, Value};
use crate::elab::{Checked, Elaborator, Stop};
use crate::messages::{PatternError, PolarityError, TypeError};
use crate::nbe::{Match, Role};
use crate::properties;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Ident, Name, Pattern, PatternKind};
use smallvec::SmallVec;

/// The constructor's arguments as far as they have been read.
struct Arguments {
    patterns: Vec<core::Pattern>,
    values: SmallVec<[Value; 4]>,
    /// What is left of the constructor's type.
    ty: Value,
}

impl Elaborator<'_> {
    /// The type of `slot` is exposed.
    /// With `[j < i]` among the arguments, this is where a smaller size comes from (paper §3).
    ///
    /// ```text
    ///  c : (xs : As) -> D ps js    Γ ⊢ qs ⇐ As ⊣ Δ    js[qs/xs] unifies with is
    /// ──────────────────────────────────────────────────────────────────────────
    ///                           Γ ⊢ c qs ⇐ D ps is ⊣ Δ
    /// ```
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
        let has_eta = (is_grounded || self.nbe.signature.is_plain_record(data)) && self.has_eta(id, expected);
        let needs_forcing = is_grounded && (dotted || slot.polarity != Polarity::Mixed);
        let is_forced = needs_forcing && (has_eta || properties::rivals_of(&mut self.nbe, id, expected).is_empty());
        if !dotted && !self.nbe.signature.is_unit(data) {
            self.require_inspectable(id, is_forced, span, slot)?;
        }
        let (first, bounds) = (self.nbe.context.level(), self.nbe.context.bounds.len());
        let unconfirmed = (dotted && !is_forced).then(|| (self.dot_variable(slot), self.solved_so_far(lhs)));
        if unconfirmed.is_some() {
            lhs.refining = Refining::Never;
        }
        // An unconfirmed constructor must not confirm another.
        let others = if unconfirmed.is_some() { std::mem::take(&mut lhs.dotted) } else { Vec::new() };
        others.iter().for_each(|it| self.nbe.context.local_mut(it.level).role = Role::Rigid);
        let ty = self.instantiate_parameters(lhs, id, expected, span, &slot.ty)?;
        let ghosts = self.nbe.context.level().0 - first.0;
        self.note_type(head.span, Some(&head.name), &ty);
        let mut arguments = Arguments { patterns: Vec::new(), values: SmallVec::new(), ty };
        let blank = Pattern { span: head.span, outer: head.span, kind: PatternKind::Wildcard };
        let completed = self.with_erased_arguments(&head.name, id, written, blank);
        self.read_arguments(lhs, id, head, completed.as_deref().unwrap_or(written), &mut arguments, slot)?;
        self.unify_indices(lhs, &arguments.ty, &slot.ty, span)?;
        others.iter().for_each(|it| self.nbe.context.local_mut(it.level).role = Role::Dot);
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
        let (id, _) = ty.as_data().filter(|&(id, _)| written.is_empty() && self.nbe.signature.is_unit(id))?;
        let unit = self.nbe.signature.data(id).constructors[0];
        if self.nbe.signature.constructor(unit).name == head.name {
            return None;
        }
        self.complain(head.span, PatternError::StandsForUnit { written: &head.name, unit });
        Some(unit)
    }

    /// Whether every value of the type is this constructor applied to its projections.
    fn has_eta(&mut self, id: ConId, arguments: &Spine) -> bool {
        let constructor = self.nbe.signature.constructor(id);
        let data = self.nbe.signature.data(constructor.data);
        data.tuple_like
            && (data.coinductive || !constructor.recursive)
            && self.nbe.constructor_instance(id, arguments).is_ok()
    }

    fn dot_variable(&mut self, slot: &Slot) -> Value {
        let level = self.nbe.context.level();
        let variable = self.nbe.bind(Name::default(), None, slot.ty.clone(), slot.polarity);
        self.nbe.context.local_mut(level).role = Role::Dot;
        variable
    }

    /// A constructor pattern needs an argument of polarity `*`, or an erased one that can have no other constructor.
    fn require_inspectable(&mut self, constructor: ConId, is_forced: bool, span: Span, slot: &Slot) -> Checked<()> {
        let origin = slot.origin;
        match (slot.polarity, slot.ty.as_data()) {
            (Polarity::Mixed, _) => Ok(()),
            (Polarity::Erased, _) if is_forced => Ok(()),
            (Polarity::Erased, Some((_, arguments))) => {
                let rivals = properties::rivals_of(&mut self.nbe, constructor, arguments);
                self.soft(span, PolarityError::ErasedMatch { constructor, rivals: &rivals, origin })
            }
            (polarity, _) => self.soft(span, PolarityError::SignedMatch { constructor, polarity, origin }),
        }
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
        match self.nbe.constructor_type(id, expected) {
            Ok(ty) => return Ok(ty),
            Err(Match::Missing) => return Err(Stop::Silent),
            Err(_) => {}
        }
        self.nbe.site = span;
        let first = self.nbe.context.level();
        let (parameters, rest) = properties::open_parameters(&mut self.nbe, id);
        for level in (first.0..self.nbe.context.level().0).map(core::Level) {
            let name = self.fresh_name("n", false);
            let local = self.nbe.context.local_mut(level);
            (local.polarity, local.name) = (Polarity::Erased, name);
            lhs.ghosts.push(level);
        }
        let places = self.nbe.argument_places(self.nbe.signature.constructor(id).data, expected);
        let equations = || parameters.iter().zip(expected.iter().filter_map(Elim::argument)).zip(&places);
        if !self.facts.skips_rewrites && self.is_last_round() {
            equations().for_each(|((own, given), (_, ty))| self.note_projections(lhs, first, own, given, ty));
        }
        while equations().any(|((own, given), (_, ty))| {
            self.unify(lhs, Polarity::Mixed, Some(ty), own, given).is_err() && !self.refine(lhs, Some(ty), own, given)
        }) {
            if !self.believe_dotted(lhs) {
                return Err(
                    self.error(span, TypeError::ConstructorParameters { constructor: id, ty, in_pattern: true })
                );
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
        let constructor = self.nbe.signature.constructor(id).clone();
        let is_sized = self.nbe.signature.data(constructor.data).sized;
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
            // A table puts a variable in the place of whatever its rows have for the size, so that may be solved.
            let (level, written_pattern) = (self.nbe.context.level(), inner_pattern.filter(|it| it.span.width() > 0));
            let unified = if is_sized && position == 0 {
                self.size_argument_slot(written_pattern, &mut inner, &slot.ty, head.span)?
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
                if written_pattern.is_none() {
                    self.nbe.context.local_mut(level).role = Role::Loose;
                }
                self.unify_size(lhs, &value, &size, &slot.ty, pattern.map_or(head.span, |it| it.span))?;
            }
            end = pattern.map_or(end, |pattern| pattern.outer.end);
            read.ty = self.nbe.instantiate(&read.ty, value.clone());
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
        let span = written.last().map_or(head.span, |last| head.span.to(last.outer));
        self.error(span, PatternError::Arity { constructor: id, given: written.len() })
    }

    fn unify_indices(&mut self, lhs: &mut Lhs, target: &Value, expected: &Value, span: Span) -> Checked<()> {
        let (Some((id, targets)), Some((_, given))) = (target.as_data(), expected.as_data()) else { return Ok(()) };
        let data = self.nbe.signature.data(id).clone();
        if data.indices == usize::from(data.sized) {
            return Ok(());
        }
        let places = self.nbe.argument_places(id, given);
        let pairs = targets.iter().filter_map(Elim::argument).zip(given.iter().filter_map(Elim::argument));
        for ((target, given), (polarity, domain)) in pairs.zip(&places).skip(data.parameters + usize::from(data.sized))
        {
            self.unify_in_clause(lhs, *polarity, Some(domain), target, given, span)?;
        }
        Ok(())
    }
}
