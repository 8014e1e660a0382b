//! Applications and projections.

use super::delays::is_expansion;
use super::introduction::Intro;
use super::{Checked, Elaborator, Stop};
use crate::core::{ConId, Elim, Field, Former, Global, Kind, Level, Mode, Polarity, Term, Value};
use crate::messages::TypeError;
use crate::nbe::Layer;
use crate::print::Precedence;
use crate::termination::Member;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Expr, ExprKind, Ident};
use std::rc::Rc;

/// Which hidden arguments follow the last written one.
#[derive(Clone, Copy)]
pub(crate) enum Ending {
    /// None: the term keeps its polymorphic type.
    AsWritten,
    /// Those that the type shows.
    Instantiated,
    /// Also those behind a recursive type, which forces a stream.
    Forced,
}

#[derive(Clone, Copy)]
pub(super) enum Operand<'e> {
    Written(&'e Argument),
    /// A variable that eta-expansion introduced.
    Variable(Level),
}

/// An application being elaborated.
pub(super) struct Applying<'e> {
    pub expr: &'e Expr,
    /// A constructor has none.
    pub head: Option<Term>,
    pub constructor: Option<ConId>,
    pub spine: Vec<Elim<Term>>,
    pub ty: Value,
    /// The text elaborated so far; a hidden argument goes at its end.
    pub so_far: Span,
    /// An insertion at the end would not be read as the last argument.
    pub piped: bool,
    pub tight: bool,
    pub inserted: bool,
    /// Arguments that wait for the result type, with their positions, polarities and types.
    deferred: Vec<(usize, &'e Expr, Polarity, Value)>,
}

/// The head of nested applications, and all their arguments.
pub(super) fn spine_of(mut expr: &Expr) -> (&Expr, Vec<Operand<'_>>) {
    let mut operands = Vec::new();
    while let ExprKind::Apply(head, arguments) = &expr.kind {
        operands.extend(arguments.iter().rev().map(Operand::Written));
        expr = head;
    }
    operands.reverse();
    (expr, operands)
}

impl<'e> Applying<'e> {
    pub fn new(expr: &'e Expr, so_far: Span, head: Option<Term>, ty: Value, tight: bool) -> Applying<'e> {
        Applying {
            expr,
            head,
            constructor: None,
            spine: Vec::new(),
            ty,
            so_far,
            piped: false,
            tight,
            inserted: false,
            deferred: Vec::new(),
        }
    }

    pub fn term(&self) -> Term {
        Term::apply(self.head.clone().unwrap_or(Term::Missing), self.spine.clone())
    }
}

impl Elaborator<'_> {
    pub(super) fn check_application(&mut self, expr: &Expr, ty: &Value) -> Checked<Term> {
        if let Some((term, found)) = self.infer_plain_variable(expr)? {
            self.conclude(&term, &found, ty, expr.span)?;
            return Ok(term);
        }
        let tight = self.needs_parentheses(expr);
        if let Some(other) = self.rearranged(expr) {
            return self.check_in_place_of(expr, &other, ty);
        }
        let known = self.inference.expanded.iter().find(|it| it.0 == expr.span && !is_expansion(expr)).map(|it| it.1);
        if let Some(count) = known.or_else(|| self.arguments_before_guard(expr, ty)) {
            return self.check_eta_expanded(expr, count, ty);
        }
        let (mut head, mut operands) = spine_of(expr);
        if let Some(built) = self.projected_constructor(expr, head) {
            operands.drain(..spine_of(built).1.len());
            head = built;
        }
        self.choose_overload(head, &operands, Some(ty))?;
        if let Some(expanded) = self.check_expanded(expr, head, &operands, ty) {
            return expanded;
        }
        match (&head.kind, &operands[..]) {
            (ExprKind::Name(name), _) if self.nbe.context.lookup(name).is_none() => match self
                .global(name, head.span)?
            {
                Global::Constructor(_) => {
                    return self.check_intro(Intro::Constructor { head, operands, tight }, expr, ty);
                }
                Global::Synonym(synonym) => return self.check_synonym(expr, head, &synonym, &operands, ty),
                Global::Field(_) if operands.is_empty() => return self.check_intro(Intro::Projection(name), expr, ty),
                _ => {}
            },
            (ExprKind::Qualified(..), _) => {
                return self.check_intro(Intro::Constructor { head, operands, tight }, expr, ty);
            }
            (ExprKind::Lambda(binders, body), [Operand::Written(Argument::Explicit(argument))])
                if binders.len() == 1 && binders[0].annotation.is_none() =>
            {
                return self.check_redex(&binders[0].name, argument, body, ty);
            }
            _ => {}
        }
        let mut applying = self.apply_written(expr, head, &operands, tight)?;
        self.insert_trailing(&mut applying, |this, found| this.must_force(found, ty))?;
        self.refuse_packed(expr, &applying.ty, ty)?;
        self.refuse_undelayed(expr, &applying.ty, ty)?;
        let (goal, packed) = self.pack_inferred(expr, &applying.ty, ty)?;
        if !applying.deferred.is_empty() {
            self.conclude(&Term::Missing, &applying.ty, &goal, expr.span)?;
            self.check_deferred(&mut applying)?;
        }
        let (term, found) = self.finish(applying, Some(ty).filter(|_| self.block.is_result && packed.is_empty()))?;
        self.conclude(&term, &found, &goal, expr.span)?;
        Ok(packed.into_iter().rev().fold(term, |term, witness| {
            self.close_pack(expr);
            Term::Pair(Mode::Hidden, Rc::new((witness, term)))
        }))
    }

    /// The `c a` of `(c a) .f b`, where `head` is the constructor `c`.
    fn projected_constructor<'e>(&self, mut expr: &'e Expr, head: &Expr) -> Option<&'e Expr> {
        let mut built = None;
        while let ExprKind::Apply(inner, arguments) = &expr.kind {
            if matches!((&inner.kind, arguments.first()), (ExprKind::Apply(..), Some(Argument::Field(_)))) {
                built = Some(&**inner);
            }
            expr = inner;
        }
        built.filter(|_| {
            matches!(head.kind, ExprKind::Qualified(..))
                || matches!(self.as_global(head), Some(Global::Constructor(_) | Global::Synonym(_)))
        })
    }

    pub(super) fn infer_application(&mut self, expr: &Expr, ending: Ending) -> Checked<(Term, Value)> {
        if let Some(variable) = self.infer_plain_variable(expr)? {
            return Ok(variable);
        }
        if let Some(unfolded) = self.rearranged(expr) {
            return self.in_place_of(expr, |this| {
                let (term, ty) = this.deeper(|this| this.infer(&unfolded, ending)).unwrap_or(Err(Stop::Silent))?;
                Ok((if this.is_inferable(&unfolded) { term } else { this.with_type(&term, &ty) }, ty))
            });
        }
        let tight = self.needs_parentheses(expr);
        let (head, operands) = spine_of(expr);
        self.choose_overload(head, &operands, None)?;
        let mut applying = self.apply_written(expr, head, &operands, tight)?;
        // A recursive call has to show its sizes, so it cannot stay polymorphic.
        let is_recursive = matches!(applying.head, Some(Term::Def(id)) if self.block.contains(Member::Def(id)));
        if !matches!(ending, Ending::AsWritten) || !operands.is_empty() || is_recursive {
            self.insert_trailing(&mut applying, |_, _| matches!(ending, Ending::Forced))?;
        }
        self.check_deferred(&mut applying)?;
        if matches!(ending, Ending::Forced) {
            self.insert_trailing(&mut applying, |_, _| true)?;
        }
        let result = self.is_inferred_result(ending).then(|| applying.ty.clone());
        self.finish(applying, result.as_ref())
    }

    /// The commonest term: a bare variable, whose type has no constraint to prove and asks for no insertion.
    #[inline(always)]
    fn infer_plain_variable(&mut self, expr: &Expr) -> Checked<Option<(Term, Value)>> {
        let ExprKind::Name(name) = &expr.kind else { return Ok(None) };
        let Some(level) =
            self.nbe.context.lookup(name).filter(|_| self.probe.is_none() && self.block.local_functions.is_empty())
        else {
            return Ok(None);
        };
        let is_plain = match self.nbe.context.local(level).ty.kind() {
            Kind::SizeType | Kind::Below(..) | Kind::Sort(_) => !self.nbe.signature.history.hidden_pairs,
            Kind::Guard(_) => false,
            _ => !self.nbe.signature.history.hidden_binders,
        };
        Ok(if is_plain { Some((self.nbe.context.variable(level), self.use_variable(level, expr.span)?)) } else { None })
    }

    fn apply_written<'e>(
        &mut self,
        expr: &'e Expr,
        head: &'e Expr,
        operands: &[Operand<'e>],
        tight: bool,
    ) -> Checked<Applying<'e>> {
        if let (ExprKind::Name(name), [first, rest @ ..]) = (&head.kind, operands)
            && let Some(Global::Field(_)) = self.as_global(head)
        {
            let Operand::Written(Argument::Explicit(subject)) = first else {
                return Err(self.unexpected_operand(*first, head.span, None));
            };
            self.tight = subject.span;
            let (term, ty) = self.under(Polarity::StrictlyPositive, |this| this.infer_head(subject, Ending::Forced))?;
            let mut applying = Applying::new(expr, head.outer.to(subject.outer), Some(term), ty, tight);
            self.project(&mut applying, &Ident { name: name.clone(), span: head.span })?;
            self.apply_operands(&mut applying, rest)?;
            return Ok(applying);
        }
        let ending = if matches!(head.kind, ExprKind::Apply(..)) { Ending::Forced } else { Ending::Instantiated };
        let (term, ty) = match &head.kind {
            ExprKind::Name(name) => self.infer_name(name, head.span)?,
            _ => self.under(Polarity::StrictlyPositive, |this| this.infer_head(head, ending))?,
        };
        let sized = self.nbe.signature.sizing.of_term(&term);
        let mut applying =
            Applying::new(expr, if operands.is_empty() { head.span } else { head.outer }, Some(term), ty, tight);
        match sized {
            Some(sized) => self.apply_sized_type(&mut applying, operands, sized)?,
            None => self.apply_operands(&mut applying, operands)?,
        }
        Ok(applying)
    }

    /// What is applied or projected keeps its type in the core, where the kernel has no other way to find it.
    fn infer_head(&mut self, expr: &Expr, ending: Ending) -> Checked<(Term, Value)> {
        let (term, ty) = self.infer(expr, ending)?;
        let is_bare =
            matches!(term, Term::Con(..) | Term::Numeral(..) | Term::Lambda(_) | Term::Let(_) | Term::Case(_));
        Ok((if is_bare && self.is_last_round() { self.with_type(&term, &ty) } else { term }, ty))
    }

    fn infer_name(&mut self, name: &sizewise_syntax::ast::Name, span: Span) -> Checked<(Term, Value)> {
        let (term, ty) = match self.nbe.context.lookup(name) {
            Some(level) => {
                self.note_definition(span, self.nbe.context.local(level).span, None);
                (self.nbe.context.variable(level), self.use_variable(level, span)?)
            }
            None => match self.global(name, span)? {
                Global::Def(id) => (Term::Def(id), self.use_def(id, span)),
                Global::Data(id) => (Term::Data(id), self.use_data(id, span)),
                _ => return Err(Stop::Silent),
            },
        };
        self.note_type(span, Some(name), &ty);
        if !self.facts.skips_rewrites
            && self.binding_at(name, span).is_some_and(|it| it.home.is_some())
            && !matches!(term, Term::Var(_))
        {
            self.spell_out(span, &term, Precedence::Atom);
        }
        Ok((term, ty))
    }

    pub(super) fn apply_operands<'e>(&mut self, applying: &mut Applying<'e>, operands: &[Operand<'e>]) -> Checked<()> {
        if applying.spine.is_empty() {
            applying.spine = Vec::with_capacity(operands.len());
        }
        for &operand in operands {
            let is_hidden = matches!(operand, Operand::Written(Argument::Hidden(..)));
            let mut ty = self.expose_for_use(&applying.ty, applying.expr.span)?;
            while !is_hidden && ty.as_quantifier(Former::Function).is_some_and(|(binder, _)| binder.hidden) {
                self.insert_argument(applying, &ty)?;
                ty = self.expose_for_use(&applying.ty, applying.expr.span)?;
            }
            if self.nbe.is_blocked(&ty) && !applying.deferred.is_empty() {
                self.check_deferred(applying)?;
            }
            let end = match (operand, ty.as_quantifier(Former::Function)) {
                (Operand::Written(Argument::Field(field)), _) if self.nbe.is_blocked(&ty) => {
                    return Err(self.guess_taken_apart(Some(field), &ty, field.span));
                }
                _ if self.nbe.is_blocked(&ty) => return Err(Stop::Blocked),
                _ if ty.is_missing() => {
                    self.nbe.skipped = true;
                    (applying.head, applying.ty) = (Some(Term::Missing), ty);
                    applying.spine.clear();
                    applying.deferred.clear();
                    return Ok(());
                }
                (Operand::Written(Argument::Field(field)), _) => {
                    applying.ty = ty;
                    self.project(applying, field)?;
                    field.span
                }
                (Operand::Written(Argument::Explicit(argument)), Some(_)) => {
                    self.apply_argument(applying, &ty, argument)?
                }
                (Operand::Written(Argument::Hidden(at, argument)), Some((binder, _))) if binder.hidden => {
                    self.facts.rewrite_plain(*at, "");
                    self.apply_argument(applying, &ty, argument)?
                }
                (Operand::Variable(level), Some((binder, domain))) => {
                    let (term, span) = (self.nbe.context.variable(level), applying.expr.span);
                    let found = self.under(binder.polarity, |this| this.use_variable(level, span))?;
                    self.conclude(&term, &found, domain, span)?;
                    applying.ty = self.pass_argument(&term, &ty, span)?;
                    applying.spine.push(Elim::Arg(binder.mode(), term));
                    continue;
                }
                _ => return Err(self.unexpected_operand(operand, applying.so_far, Some(&ty))),
            };
            let gap = Span::new(applying.so_far.end.min(end.start), end.start);
            applying.piped =
                end.start < applying.so_far.start || (gap.width() > 1 && gap.text(self.source).contains("<|"));
            applying.so_far = if end.start < applying.so_far.start { applying.so_far } else { applying.so_far.to(end) };
        }
        Ok(())
    }

    /// With a bounded size for `x`, this forces a stream (paper §3).
    ///
    /// ```text
    ///  Γ ⊢ f ⇒ p (x : A) -> B    Γ ⊢ a ⇐ A, in a position of polarity p
    /// ──────────────────────────────────────────────────────────────────
    ///                          Γ ⊢ f a ⇒ B[a/x]
    /// ```
    fn apply_argument<'e>(&mut self, applying: &mut Applying<'e>, ty: &Value, argument: &'e Expr) -> Checked<Span> {
        let Kind::Quantifier(binder, domain, _) = ty.kind() else { return Err(Stop::Silent) };
        let term = if self.nbe.metas.has_open_terms()
            && !binder.dependent
            && !domain.is_size_type()
            && !self.is_inferable(argument)
        {
            applying.deferred.push((applying.spine.len(), argument, binder.polarity, domain.clone()));
            Term::Missing
        } else if let Some(constructor) =
            applying.constructor.filter(|_| self.block.is_result && !domain.is_size_type())
        {
            let field = Field { constructor, position: applying.spine.len() as u32 };
            self.tight = argument.span;
            self.under(binder.polarity, |this| this.check_field(field, argument, domain))?
        } else {
            self.check_operand(binder.polarity, argument, domain)?
        };
        applying.ty = self.pass_argument(&term, ty, argument.span)?;
        applying.spine.push(Elim::Arg(binder.mode(), term));
        Ok(argument.outer)
    }

    pub(super) fn check_deferred(&mut self, applying: &mut Applying) -> Checked<()> {
        for (at, argument, polarity, domain) in std::mem::take(&mut applying.deferred) {
            let term = self.check_operand(polarity, argument, &domain)?;
            applying.spine[at] = applying.spine[at].map(|_| term.clone());
        }
        Ok(())
    }

    pub(super) fn has_deferred(applying: &Applying) -> bool {
        !applying.deferred.is_empty()
    }

    /// `result` is the type of the clause's result, if the application gives that.
    fn finish(&mut self, applying: Applying, result: Option<&Value>) -> Checked<(Term, Value)> {
        self.close_application(&applying);
        let span = applying.expr.span;
        let head = applying.head.unwrap_or(Term::Missing);
        self.note_application(&head, &applying.spine, span);
        self.check_recursion_at(&head, &applying.spine, result, span)?;
        self.note_type(span, None, &applying.ty);
        Ok((Term::apply(head, applying.spine), applying.ty))
    }

    /// ```text
    ///  Γ ⊢ e ⇒ D ps    D ps leaves one constructor, with a field f : B
    /// ─────────────────────────────────────────────────────────────────
    ///       Γ ⊢ e .f ⇒ B, with the earlier fields of e for theirs
    /// ```
    #[inline(never)]
    fn project(&mut self, applying: &mut Applying, field: &Ident) -> Checked<()> {
        self.check_deferred(applying)?;
        let ty = self.expose_for_use(&applying.ty, applying.expr.span)?;
        if ty.is_missing() {
            applying.ty = ty;
            return Ok(());
        } else if self.nbe.is_blocked(&ty) {
            return Err(self.guess_taken_apart(Some(field), &ty, field.span));
        }
        let (instance, position) = self.find_field(field, &ty)?;
        self.note_projection(&field.name, applying.expr.span);
        let subject = self.nbe.eval_here(&applying.term());
        applying.ty = self.nbe.field_type(&subject, &instance, position);
        applying.spine.push(Elim::Field(Field { constructor: instance.constructor, position }));
        self.note_type(field.span, Some(&field.name), &applying.ty);
        Ok(())
    }

    #[cold]
    fn unexpected_operand(&mut self, operand: Operand, function: Span, ty: Option<&Value>) -> Stop {
        let span = match operand {
            Operand::Written(&Argument::Hidden(sign, ref argument)) => {
                return self.error(sign.to(argument.outer), TypeError::HiddenArgument { function, sign });
            }
            Operand::Written(Argument::Explicit(argument)) => argument.outer,
            Operand::Written(Argument::Field(field)) => field.span,
            Operand::Variable(_) => function,
        };
        self.error(
            span,
            match (operand, ty) {
                (Operand::Variable(_), Some(ty)) => TypeError::NotAFunction { ty },
                (_, Some(ty)) => TypeError::SurplusArgument { function, ty },
                (_, None) => TypeError::FieldWithoutValue { field: function },
            },
        )
    }

    /// `(\ x -> body) argument` is read as a `let`.
    #[cold]
    fn check_redex(&mut self, name: &Ident, argument: &Expr, body: &Expr, ty: &Value) -> Checked<Term> {
        self.tight = argument.span;
        let (calls, level) = (self.block.calls.len(), self.nbe.context.level());
        let infer = |this: &mut Self| this.under(Polarity::Mixed, |this| this.infer(argument, Ending::AsWritten));
        let (value, found) = self.with_result(self.block.clause.is_some(), infer)?;
        let annotation = (!self.is_inferable(argument) && self.is_last_round()).then(|| self.nbe.quote(&found));
        self.scoped(|this| {
            this.nbe.context.chain = this.nbe.context.level();
            let (name, span) = this.declare(name, &found)?;
            let evaluated = this.nbe.eval_here(&value);
            this.hold_calls(calls, &value, &found);
            this.nbe.context.push(name.clone(), span, found, evaluated, Polarity::Mixed);
            let body = this.check_in_place(body, ty);
            this.release_calls(level);
            let body = body?;
            Ok(Term::Let(Rc::new(crate::core::Let { name, mode: Mode::Relevant, annotation, value, body })))
        })
    }
}
