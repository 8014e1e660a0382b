//! Clauses and `case` branches: the patterns, then the right-hand side.

use super::{Lhs, Matched, Pending, Refining, Slot, unhidden};
use crate::core::{
    self, DefId, Elim, Field, Former, Global, GuardKind, Head, Kind, Mode, Polarity, Spine, Term, Value,
};
use crate::elab::{Checked, Elaborator, Stop};
use crate::messages::{DescentError, PatternError, ScopeError};
use crate::nbe::Layer;
use crate::print::Precedence;
use crate::properties;
use crate::termination::Caller;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Branch, Case, CaseForm, Clause, Expr, ExprKind, Ident, Pattern, PatternKind};

/// A left-hand side as far as it has been read.
struct Reading {
    def: DefId,
    patterns: Vec<Elim<core::Pattern>>,
    values: Spine,
    ty: Value,
    /// What a singleton function type says that the call so far is.
    element: Option<Value>,
    measure: Option<Vec<Value>>,
    /// The patterns to print anew, each with the text that it replaces.
    rewritten: Vec<(usize, Span)>,
    /// The end of the text read so far.
    end: u32,
}

impl Elaborator<'_> {
    /// A measure in the type is met among the patterns; it is what recursive calls must get below (paper §4).
    ///
    /// ```text
    ///  f : T    ⊢ ps ⇐ T ⊣ Δ, leaving B    Δ ⊢ e ⇐ B
    /// ───────────────────────────────────────────────
    ///            f ps = e is a clause of f
    /// ```
    pub fn check_clause(&mut self, def: DefId, clause: &Clause) -> Checked<core::Clause> {
        let declared = self.nbe.signature.def(def).clone();
        if clause.head.name != declared.name {
            let fault = ScopeError::ClauseName { written: &clause.head.name, declared: &declared.name };
            return Err(self.error(clause.head.span, fault));
        }
        self.note_type(clause.head.span, Some(&declared.name), &declared.ty);
        self.block.clause = None;
        let mut lhs = Lhs { start: self.nbe.context.level(), lazy: declared.lazy, ..Lhs::default() };
        let ty = declared.measured_type.as_ref().unwrap_or(&declared.ty).clone();
        let (patterns, values, rewritten) = Default::default();
        let mut head =
            Reading { def, patterns, values, ty, element: None, measure: None, rewritten, end: clause.head.span.end };
        self.with_rules(
            |rules| rules.consistent_bounds = false,
            |this| {
                this.read_patterns(&mut lhs, &mut head, clause)?;
                this.finish_patterns(&mut lhs)
            },
        )?;
        if declared.measured_type.is_some() && head.measure.is_none() && !self.rules.is_draft {
            return Err(self.error(clause.head.span, DescentError::MeasureUnreached));
        }
        self.write_patterns(&lhs, &head.patterns, &head.rewritten);
        let goal = head.element.map_or(head.ty.clone(), |element| Value::new(Kind::Singleton(element, head.ty)));
        self.note_scope(clause.span, Some(&goal));
        let body = clause.body.as_ref().map_or(clause.span, |body| body.span);
        self.block.clause = Some(Caller { def, patterns: head.values, measure: head.measure, body });
        let body = self.with_rules(
            |rules| rules.consistent_bounds = !declared.lazy,
            |this| this.with_result(true, |this| this.right_hand_side(&lhs, clause.body.as_ref(), clause.span, &goal)),
        )?;
        Ok(core::Clause::new(head.patterns, body))
    }

    fn read_patterns(&mut self, lhs: &mut Lhs, head: &mut Reading, clause: &Clause) -> Checked<()> {
        let binds_hidden = clause.body.as_ref().is_some_and(crate::elab::terms::binds_hidden);
        let mut written = clause.patterns.iter().peekable();
        loop {
            let next = written.peek().copied();
            let ty = if next.is_some() { self.type_to_match(lhs, &head.ty) } else { self.nbe.force(&head.ty) };
            let is_hidden = next.map_or(binds_hidden, |pattern| matches!(pattern.kind, PatternKind::Hidden(_)));
            match (ty.kind(), next) {
                (Kind::Guard(guard), _) => {
                    match guard.kind {
                        GuardKind::Measure(_) => head.measure = Some(guard.left.clone()),
                        _ => self.enter_guard(guard, next.map_or(clause.head.span, |pattern| pattern.span))?,
                    }
                    head.ty = guard.body.clone();
                }
                (Kind::Quantifier(binder, ..), _)
                    if binder.hidden && binder.former == Former::Function && !is_hidden =>
                {
                    let matched = self.inserted_argument(lhs, &ty, (head.end, clause.head.span))?;
                    head.rewritten.push((head.patterns.len(), Span::point(head.end)));
                    self.take_argument(head, &ty, matched);
                }
                (_, None) => return Ok(()),
                (Kind::Singleton(element, inner), _) => {
                    (head.element, head.ty) = (Some(element.clone()), inner.clone())
                }
                (Kind::Missing, _) => return Err(Stop::Silent),
                (_, Some(pattern)) => {
                    match self.as_copattern(pattern).filter(|_| ty.as_quantifier(Former::Function).is_none()) {
                        Some(field) => self.read_copattern(head, field, &ty)?,
                        None => self.read_argument(lhs, head, pattern, &ty)?,
                    }
                    head.end = pattern.outer.end;
                    written.next();
                }
            }
        }
    }

    pub fn as_copattern<'p>(&self, pattern: &'p Pattern) -> Option<&'p Ident> {
        let PatternKind::Named { dotted: true, head, arguments } = &pattern.kind else { return None };
        (arguments.is_empty()
            && matches!(self.nbe.signature.lookup(&head.name)?.global, Global::Field(_) | Global::Broken(_)))
        .then_some(head)
    }

    fn read_argument(&mut self, lhs: &mut Lhs, head: &mut Reading, pattern: &Pattern, ty: &Value) -> Checked<()> {
        if ty.as_quantifier(Former::Function).is_none() {
            return Err(self.error(pattern.outer, PatternError::TooMany { result: &head.ty }));
        }
        lhs.rewritten = false;
        let inner = unhidden(lhs, pattern, ty);
        let slot = Slot::of(ty, &Slot::whole(ty, Polarity::StrictlyPositive));
        lhs.whole_sizes
            .extend((slot.polarity == Polarity::Erased && slot.ty.is_size_type()).then_some(self.nbe.context.level()));
        lhs.pending.push(Pending::Function(ty.clone()));
        let matched = match &inner.kind {
            PatternKind::Succ(predecessor) => self.successor_pattern(lhs, predecessor, inner.span, ty, &slot)?,
            _ => self.check_pattern(lhs, inner, &slot)?,
        };
        lhs.pending.pop();
        head.rewritten.extend(lhs.rewritten.then_some((head.patterns.len(), pattern.outer)));
        self.take_argument(head, ty, matched.clone());
        self.note_inadmissible(inner, &matched.1, &head.ty);
        Ok(())
    }

    fn take_argument(&mut self, head: &mut Reading, ty: &Value, (pattern, value): Matched) {
        let mode = ty.as_quantifier(Former::Function).map_or(Mode::Relevant, |(binder, _)| binder.mode());
        head.ty = self.nbe.instantiate(ty, value.clone());
        head.element = head.element.take().map(|element| self.nbe.apply(&element, mode, value.clone()));
        head.patterns.push(Elim::Arg(mode, pattern));
        head.values.push(Elim::Arg(mode, value));
    }

    /// ```text
    ///  f ps : D as    D as leaves one constructor, with a field g : B
    /// ────────────────────────────────────────────────────────────────
    ///                           f ps .g : B
    /// ```
    fn read_copattern(&mut self, head: &mut Reading, name: &Ident, ty: &Value) -> Checked<()> {
        let (instance, position) = self.find_field(name, ty)?;
        let field = Field { constructor: instance.constructor, position };
        self.rely_on_earlier_fields(head.def, &head.values, field, name.span);
        let subject = Value::neutral(Head::Def(head.def), head.values.clone());
        // Defining the fields builds the constructor, so its result must be the type itself.
        let mut target = instance.ty.clone();
        let constructor = self.nbe.signature.constructor(instance.constructor).clone();
        for ((value, argument), determined) in
            self.nbe.expand(&subject, &instance).into_iter().zip(&constructor.arguments).zip(&instance.determined)
        {
            if argument.is_index {
                // The clause takes this argument out of the type, so the calls in it are the clause's own.
                let (patterns, measure) = (head.values.clone(), head.measure.clone());
                self.block.clause = Some(Caller { def: head.def, patterns, measure, body: name.span });
                self.index_argument(determined.as_ref(), &target, name.span)?;
                self.block.clause = None;
            }
            let rest = self.nbe.instantiate(&target, value);
            target = self.discharge(rest, name.span)?;
        }
        self.coerce(None, &target, ty, name.span)?;
        head.ty = self.nbe.field_type(&subject, &instance, position);
        head.element = head.element.take().map(|element| self.nbe.eliminate(element, &[Elim::Field(field)]));
        self.note_type(name.span, Some(&name.name), &head.ty);
        // What follows is an argument of the constructor.
        self.nbe.context.position = self.nbe.context.position.entering(Polarity::Parametric);
        head.patterns.push(Elim::Field(field));
        head.values.push(Elim::Field(field));
        Ok(())
    }

    pub fn check_branch(
        &mut self,
        branch: &Branch,
        scrutinee: &Value,
        ty: &Value,
        goal: &Value,
    ) -> Checked<core::Clause> {
        let mut lhs = Lhs { start: self.nbe.context.level(), refining: Refining::IfNeeded, ..Lhs::default() };
        let (pattern, value) = self.check_pattern(&mut lhs, &branch.pattern, &Slot::whole(ty, Polarity::Mixed))?;
        self.finish_patterns(&mut lhs)?;
        let patterns = vec![Elim::Arg(Mode::Relevant, pattern)];
        let is_bare =
            branch.pattern.outer == branch.pattern.span && branch.pattern.span.text(self.source).contains([' ', ',']);
        self.write_patterns(
            &lhs,
            &patterns,
            (lhs.rewritten || is_bare).then_some((0, branch.pattern.outer)).as_slice(),
        );
        let is_written_out = !self.facts.skips_rewrites && self.is_last_round();
        let spellings = if is_written_out { self.spellings(&lhs) } else { Vec::new() };
        properties::learn_branch(
            &mut self.nbe,
            lhs.start,
            (scrutinee, ty),
            &value,
            branch.pattern.span,
            self.block.doubtful_from(),
        );
        self.note_scope(branch.span, Some(goal));
        let body = self.right_hand_side(&lhs, branch.body.as_ref(), branch.span, goal)?;
        Ok(core::Clause { patterns, body, spellings })
    }

    /// There is one exactly if no pattern is absurd.
    fn right_hand_side(&mut self, lhs: &Lhs, body: Option<&Expr>, clause: Span, goal: &Value) -> Checked<Option<Term>> {
        let body = match (body, lhs.absurd.first()) {
            (Some(body), None) => body,
            (None, Some(_)) => return Ok(None),
            (None, None) => return Err(self.error(clause, PatternError::NoRightHandSide)),
            (Some(body), Some(&(absurd, _))) => {
                return Err(self.error(body.outer, PatternError::AbsurdWithRightHandSide { absurd }));
            }
        };
        self.tight = Span::default();
        if lhs.delayed.is_empty() {
            return self.under(Polarity::StrictlyPositive, |this| this.check_in_place(body, goal)).map(Some);
        }
        let wrapped = lhs.delayed.iter().rev().fold(body.clone(), |body, (stream, pattern)| {
            let scrutinee = Expr { span: pattern.span, outer: pattern.span, kind: ExprKind::Name(stream.clone()) };
            let (span, outer) = (body.span, body.outer);
            let branches = vec![Branch { span: pattern.span, pattern: pattern.clone(), body: Some(body) }];
            Expr {
                span,
                outer,
                kind: ExprKind::Case(Box::new(Case {
                    form: CaseForm::Case,
                    scrutinee,
                    annotation: None,
                    body: Span::point(span.end),
                    branches,
                })),
            }
        });
        self.nbe.spend(u64::from(body.span.width()) / 4);
        let mark = self.facts.mark();
        let term = self.under(Polarity::StrictlyPositive, |this| this.check_in_place(&wrapped, goal))?;
        self.reprint(mark, body.outer, &term, Precedence::Tuple);
        Ok(Some(term))
    }
}
