//! Holes: what is known at one, and the moves that its goal and its variables allow.

use super::Elaborator;
use crate::core::{ConId, Dimension, Elim, Former, Global, Kind, Level, Mode, Polarity, Term, Value};
use crate::messages::Assumed;
use crate::moves::{Form, Move, Split};
use crate::nbe::{Layer, Role, without_guards};
use crate::print::{Precedence, Show, writable};
use crate::properties;
use sizewise_sizes::{Size, Strictly};
use sizewise_syntax::Span;

/// Past so many problems in a text, a hole gets no moves.
const MOST_PROBLEMS: usize = 200;
const MOST_VARIABLES: usize = 24;
const MOST_CONSTRUCTORS: usize = 12;
/// How many binders one move takes, or looks under.
const MOST_BINDERS: usize = 8;
const EFFORT: u64 = 20_000;

/// The names that a move has bound so far.
#[derive(Default)]
struct Chosen {
    names: Vec<String>,
    /// The variable that is being split, and whether its name falls free.
    whole: Option<(Level, bool)>,
}

/// How many holes of a declaration get the most room that their sizes allow. Each solves its clause several times.
const MOST_WIDENED: usize = 8;

impl Elaborator<'_> {
    #[cold]
    pub(super) fn hole(&mut self, span: Span, goal: Option<&Value>) -> Term {
        // The least heights would ask for less than may stand here, such as `Nat 0` in `n + ?`. They stay where they may
        // show in the definition's type, which its users rely on.
        let is_stated = self.block.clause.is_some() || self.inference.has_stated_type;
        if let Some(goal) = goal.filter(|_| is_stated && self.facts.holes.len() < MOST_WIDENED) {
            self.prefer_greatest(goal, Dimension::Height);
        }
        let mut scope = self.scope(span, goal);
        let is_wanted = self.nbe.signature.history.problems + self.facts.problems.len() < MOST_PROBLEMS;
        // An erased argument is mostly decided by the types round it, which a move would contradict.
        let is_wanted = is_wanted && self.nbe.context.position.since(Default::default()) != Polarity::Erased;
        if let Some(goal) =
            goal.filter(|goal| is_wanted && !goal.is_size_type() && self.probe.is_none() && self.is_last_round())
        {
            scope.moves = self.within_allowance(EFFORT, |this| this.moves(goal)).unwrap_or_default();
        }
        self.note_unwritten(&scope);
        self.assume(span, Assumed::Hole(&scope));
        self.facts.holes.push(scope);
        self.nbe.skipped = true;
        Term::Missing
    }

    fn moves(&mut self, goal: &Value) -> Vec<Move> {
        let mut moves = Vec::new();
        let under_delay = self.is_delayed(goal);
        let written = (0..self.nbe.context.level().0).rev().map(Level).take(MOST_VARIABLES).rev();
        moves.extend(written.filter_map(|level| self.split(level, under_delay)).map(Move::Split));
        self.scoped(|this| this.introductions(goal, &mut moves));
        moves
    }

    /// Hidden binders and a hidden first component need no text, so the forms are those of what follows them.
    fn introductions(&mut self, goal: &Value, moves: &mut Vec<Move>) {
        let mut goal = self.nbe.expose(goal);
        for _ in 0..MOST_BINDERS {
            let Kind::Quantifier(binder, domain, _) = goal.kind() else { break };
            if !binder.hidden {
                break;
            } else if binder.former == Former::Pair && !self.has_member(domain) {
                return;
            } else if binder.former == Former::Function && matches!(domain.kind(), Kind::Below(..)) {
                let name = self.name_for(&binder.name, domain, &mut Chosen::default());
                moves.push(Move::Fill { what: "a delay", text: format!("\\ @{name} -> ?"), form: Form::Compound });
            }
            let body = self.nbe.open(&goal).1;
            goal = self.nbe.expose(&body);
        }
        if goal.as_quantifier(Former::Function).is_some() {
            moves.push(self.binders(goal));
        } else if let Some((_, first)) = goal.as_quantifier(Former::Pair) {
            let pair = Move::Fill { what: "a pair", text: "?, ?".to_owned(), form: Form::Compound };
            moves.extend(self.has_member(first).then_some(pair));
        } else if let Some((id, _)) = goal.as_data() {
            let constructors = self.nbe.signature.data(id).constructors.clone();
            let constructors = constructors.into_iter().take(MOST_CONSTRUCTORS);
            moves.extend(constructors.filter_map(|id| self.construction(id, &goal)));
        }
    }

    /// Whether there is surely a size within a bound. Any other domain passes.
    fn has_member(&mut self, domain: &Value) -> bool {
        let Kind::Below(true, bound) = domain.kind() else { return true };
        let bound = self.nbe.size_of(bound);
        self.nbe.entails(&Size::constant(0), true, &bound) != Strictly::Fails
    }

    /// The arguments that a function type shows. A delay is taken by itself.
    fn binders(&mut self, mut goal: Value) -> Move {
        let (mut chosen, mut is_delay, mut may_be_lambda) = (Chosen::default(), false, true);
        while let Some((binder, domain)) = goal.as_quantifier(Former::Function) {
            let is_bounded = matches!(domain.kind(), Kind::Below(..));
            if is_delay || chosen.names.len() == MOST_BINDERS || (is_bounded && !chosen.names.is_empty()) {
                break;
            } else if !binder.hidden {
                is_delay = is_bounded;
                may_be_lambda &= !self.rules.consistent_bounds || self.has_member(domain);
                self.name_for(&binder.name, domain, &mut chosen);
            }
            let body = self.nbe.open(&goal).1;
            goal = without_guards(self.nbe.force(&body));
        }
        Move::Bind { names: chosen.names.join(" "), is_delay, may_be_lambda }
    }

    /// A constructor with holes for arguments, if that checks against the goal.
    fn construction(&mut self, id: ConId, goal: &Value) -> Option<Move> {
        let (_, arguments) = goal.as_data()?;
        let constructor = self.nbe.signature.constructor(id).clone();
        let data = self.nbe.signature.data(constructor.data).clone();
        let size = arguments.get(data.parameters).and_then(Elim::argument).filter(|_| data.sized);
        if size.is_some_and(|size| !self.has_member(&Value::new(Kind::Below(true, size.clone())))) {
            return None;
        }
        let mut ty = self.nbe.constructor_type(id, arguments).ok()?;
        if ty.as_quantifier(Former::Function).is_some_and(|(_, first)| !self.has_member(first)) {
            return None;
        }
        while ty.as_quantifier(Former::Function).is_some() {
            ty = without_guards(self.nbe.instantiate(&ty, Value::missing()));
        }
        let before = self.snapshot();
        let fits = self.comparer().subtype(None, &ty, goal).is_ok();
        self.rewind(before);
        fits.then_some(())?;
        let count = constructor.arguments.iter().filter(|it| it.mode != Mode::Hidden).count();
        let text = self.applied(&constructor.name, &vec!["?".to_owned(); count]);
        let form = match count {
            0 => Form::Atom,
            _ if text.starts_with('?') => Form::Compound,
            _ => Form::Application,
        };
        self.nbe.context.lookup(&constructor.name).is_none().then_some(Move::Fill { what: "a constructor", text, form })
    }

    /// With `::`, where the program has that for it.
    fn applied(&self, constructor: &str, arguments: &[String]) -> String {
        let signature = &self.nbe.signature;
        let joins = match signature.lookup("::").map(|it| &it.global) {
            Some(Global::Constructor(id)) => &*signature.constructor(*id).name,
            _ => "",
        };
        match arguments {
            [first, rest] if constructor == joins => format!("{first} :: {rest}"),
            _ => arguments.iter().fold(constructor.to_owned(), |text, argument| text + " " + argument),
        }
    }

    fn open_variables(&self, below: Level) -> Vec<Level> {
        (0..below.0).map(Level).filter(|&level| self.nbe.context.solution(level).is_none()).collect()
    }

    fn split(&mut self, level: Level, under_delay: bool) -> Option<Split> {
        let local = self.nbe.context.local(level);
        let (name, place, value) = (local.name.clone(), local.span?, local.value.clone());
        let is_part = local.role == Role::Part;
        let is_at_hand = local.polarity == Polarity::Mixed && self.nbe.context.lookup(&name) == Some(level);
        if !is_at_hand || place.text(self.source) != &*name || self.nbe.whnf(&value).as_neutral().is_none() {
            return None;
        }
        let mut split = Split { name, place, is_part, ..Split::default() };
        self.scoped(|this| {
            let (outer, ty) = (this.nbe.context.level(), this.nbe.context.local(level).ty.clone());
            let ty = this.inspected_type(&ty, under_delay, &mut split)?;
            split.in_case = this.cases(&ty, outer, (level, false))?;
            split.in_place = this.cases(&ty, outer, (level, true))?;
            Some(())
        })?;
        Some(split)
    }

    /// The type at which a pattern meets a value: past a delay, which must be forced, and a hidden first component.
    fn inspected_type(&mut self, ty: &Value, under_delay: bool, split: &mut Split) -> Option<Value> {
        let mut ty = self.nbe.expose(ty);
        if let Some((binder, domain)) = ty.as_quantifier(Former::Function) {
            let Kind::Below(strict, bound) = domain.kind() else { return None };
            split.is_delayed = true;
            if !binder.hidden {
                split.forced_at = Some(self.written_size_below(*strict, bound)?);
            } else if !under_delay && !self.has_member(domain) {
                return None;
            }
            let body = self.nbe.open(&ty).1;
            ty = self.nbe.expose(&body);
        }
        if ty.as_quantifier(Former::Pair).is_some_and(|(binder, _)| binder.hidden) {
            let body = self.nbe.open(&ty).1;
            ty = self.nbe.expose(&body);
        }
        Some(ty)
    }

    /// The predecessor of a bound, or else the oldest written size that is below it.
    fn written_size_below(&mut self, strict: bool, bound: &Value) -> Option<String> {
        let upper = self.nbe.size_of(bound);
        let written = self.nbe.context.locals.iter().filter(|it| it.span.is_some() && it.ty.is_size_type());
        let sizes: Vec<_> = written.map(|it| it.value.clone()).collect();
        let found = self.nbe.predecessor(bound).or_else(|| {
            sizes.into_iter().find(|size| {
                let size = self.nbe.size_of(size);
                self.nbe.entails(&size, strict, &upper) == Strictly::Holds
            })
        })?;
        Some(self.show_at(&found, Precedence::Atom))
    }

    /// A pattern for each form that a value of an exposed type may have.
    fn cases(&mut self, ty: &Value, outer: Level, whole: (Level, bool)) -> Option<Vec<(String, Vec<Span>)>> {
        let chosen = || Chosen { names: Vec::new(), whole: Some(whole) };
        if let Some((binder, first)) = ty.as_quantifier(Former::Pair) {
            let mut chosen = chosen();
            let first = self.name_for(&binder.name, first, &mut chosen);
            let second = self.scoped(|this| {
                let second = this.nbe.open(ty).1;
                this.name_for("", &second, &mut chosen)
            });
            return Some(vec![(format!("({first}, {second})"), Vec::new())]);
        }
        let (id, arguments) = ty.as_data().filter(|_| properties::can_split(&mut self.nbe, ty))?;
        let (constructors, open) = (self.nbe.signature.data(id).constructors.clone(), self.open_variables(outer));
        let case = |id| {
            self.scoped(|this| {
                let value = properties::suppose_constructor(&mut this.nbe, id, arguments)?;
                let decided =
                    open.iter().map(|&level| this.nbe.context.local(level)).filter(|it| it.solution.is_some());
                // A `case` solves all but sizes by itself.
                let decided = decided
                    .filter(|it| whole.1 || it.ty.is_size_type())
                    .map(|it| it.span.unwrap_or_default())
                    .collect();
                Some((this.constructor_case(&value, &mut chosen())?, decided))
            })
        };
        Some(constructors.into_iter().filter_map(case).collect())
    }

    /// An argument that the type decides is left as `_`.
    fn constructor_case(&mut self, value: &Value, chosen: &mut Chosen) -> Option<String> {
        let Kind::Con(id, values) = value.kind() else { return None };
        let constructor = self.nbe.signature.constructor(*id).clone();
        let is_sized = self.nbe.signature.data(constructor.data).sized;
        let mut parts = Vec::new();
        let visible = constructor.arguments.iter().zip(values).enumerate().filter(|(_, it)| it.0.mode != Mode::Hidden);
        for (position, (argument, value)) in visible {
            let local = value.as_variable().map(|level| self.nbe.context.local(level));
            let ty = local.filter(|it| it.name.is_empty() && it.solution.is_none()).map(|it| it.ty.clone());
            let name = ty.as_ref().map_or("_".to_owned(), |ty| self.name_for(&argument.name, ty, chosen));
            parts.push(match ty.as_ref().map(Value::kind) {
                Some(Kind::Below(_, bound)) if is_sized && position == 0 && name != "_" => {
                    let bound = self.nbe.quote(bound);
                    match writable(&self.nbe, &bound) {
                        hidden if hidden == "_" => name,
                        bound => format!("({name} < {bound})"),
                    }
                }
                _ => name,
            });
        }
        let text = self.applied(&constructor.name, &parts);
        Some(if text.contains(' ') { format!("({text})") } else { text })
    }

    /// A name that hides nothing. A part of the same type as the whole is named after it, and others after their
    /// binder or their type.
    fn name_for(&mut self, hint: &str, ty: &Value, chosen: &mut Chosen) -> String {
        let ty = self.nbe.force(ty);
        // On the right of a `fun`, a bound may be named only if it is known to have room below it.
        let is_in_case =
            chosen.whole.is_some_and(|(level, freed)| !freed || self.nbe.context.local(level).role == Role::Part);
        if is_in_case && self.rules.consistent_bounds && matches!(ty.kind(), Kind::Below(true, _)) {
            return "_".to_owned();
        }
        let head = |this: &mut Self, ty: &Value| this.show(ty).split(' ').next().unwrap_or_default().to_owned();
        let (own, whole) = (head(self, &ty), chosen.whole.map(|(level, _)| self.nbe.context.local(level)));
        let whole = whole.map(|it| (it.name.to_string(), it.ty.clone()));
        let freed = whole.as_ref().filter(|_| chosen.whole.is_some_and(|it| it.1)).map(|it| it.0.clone());
        let namesake = whole.filter(|(_, ty)| head(self, ty) == own).map(|it| it.0);
        let initial = own.chars().next().filter(|c| c.is_ascii_alphabetic() && own.len() > 1);
        let (stem, others): (String, &[&str]) = match (namesake, hint) {
            _ if ty.is_size_type() => (if hint.is_empty() { "j" } else { hint }.to_owned(), &["j", "k", "l"]),
            (Some(name), "") => (name, &[]),
            (_, "" | "_") if ty.as_quantifier(Former::Function).is_some() => ("f".to_owned(), &["g", "h"]),
            (_, "" | "_") => (initial.map_or('x', |c| c.to_ascii_lowercase()).to_string(), &["x", "y", "z"]),
            (Some(name), _) if !chosen.names.contains(&name) && self.nbe.signature.lookup(hint).is_some() => {
                (name, &[])
            }
            _ if self.nbe.signature.lookup(hint).is_some() => (hint.chars().take(1).collect(), &["x", "y", "z"]),
            _ => (hint.to_owned(), &[]),
        };
        let is_free = |name: &String| {
            let is_local = self.nbe.context.locals.iter().any(|it| *it.name == **name) && freed.as_ref() != Some(name);
            !is_local && !chosen.names.contains(name) && self.nbe.signature.lookup(name).is_none()
        };
        let plain =
            [stem.clone()].into_iter().chain(others.iter().map(|it| it.to_string())).chain([format!("{stem}'")]);
        let numbered = (1..).map(|number| format!("{}{number}", stem.trim_end_matches('\'')));
        let name = plain.chain(numbered).find(is_free).unwrap_or_default();
        chosen.names.push(name.clone());
        name
    }
}
