//! Telescopes: the binders, constraints and measure before an arrow, or in a declaration's head.

use super::types::Typed;
use super::{Checked, Elaborator};
use crate::core::{DefId, Former, Guard, GuardKind, Level, Polarity, Quantifier, Sort, Term, Value};
use crate::messages::{DescentError, SizeError};
use crate::nbe::Layer;
use crate::properties::Class;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Binder, Domain, Entry, Expr, ExprKind, Measure, Name};
use std::rc::Rc;

/// How the binders of a telescope are read.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    pub former: Former,
    /// For a binder written without one.
    pub polarity: Polarity,
    /// The position of each domain.
    pub domain: Polarity,
    /// The variables go on to a term, and so keep their polarities; in a type they count as `*`.
    pub binds_terms: bool,
    pub measured: Option<DefId>,
    /// The function whose signature this is.
    pub declares: Option<DefId>,
}

impl Reading {
    pub const FUNCTION: Reading = Reading {
        former: Former::Function,
        polarity: Polarity::Mixed,
        domain: Polarity::Negative,
        binds_terms: false,
        measured: None,
        declares: None,
    };
}

pub(crate) type Telescope = Vec<Step>;

pub(crate) enum Step {
    Binder(Box<Bound>),
    /// Its body is filled in when the telescope is closed.
    Guard(Guard<Term>),
}

pub(crate) struct Bound {
    /// Its body is filled in when the telescope is closed.
    pub quantifier: Quantifier,
    pub level: Level,
    pub sort: Sort<Value>,
    pub class: Class,
    pub span: Span,
    /// Where a polarity is written, brackets included.
    pub written: Option<Span>,
    /// How often the block had been mentioned when the variable was bound.
    pub mentions: u32,
}

impl Step {
    pub fn bound(&mut self) -> Option<&mut Bound> {
        if let Step::Binder(bound) = self { Some(bound) } else { None }
    }
}

/// The entries of a telescope and of the arrows that follow it, and what they lead to.
pub(crate) fn flatten<'e>(telescope: &'e [Entry], mut ty: &'e Expr) -> (Vec<&'e Entry>, &'e Expr) {
    let mut entries: Vec<_> = telescope.iter().collect();
    while let ExprKind::Pi(more, body) = &ty.kind {
        entries.extend(more);
        ty = body;
    }
    (entries, ty)
}

impl Elaborator<'_> {
    /// Binds the variables of a telescope; the caller's scope ends them.
    pub fn read_telescope(&mut self, entries: &[&Entry], reading: &Reading) -> Checked<Telescope> {
        let mut telescope = Telescope::with_capacity(entries.len() + 2);
        let (mut measure, mut may_constrain) = (reading.measured, reading.measured.is_some());
        let note_arguments = |this: &mut Self| {
            this.block.signature = reading.declares.map(|def| (def, this.nbe.context.level())).or(this.block.signature);
        };
        for entry in entries {
            note_arguments(self);
            match entry {
                Entry::Binder(binder) => {
                    self.read_binder(binder, reading, &mut telescope)?;
                    may_constrain = measure.is_some() || !binder.names.is_empty();
                }
                Entry::Measure(written) => {
                    let owner =
                        measure.take().ok_or_else(|| self.error(written.span, DescentError::MisplacedMeasure))?;
                    let left = self.read_sizes(written, Polarity::StrictlyPositive)?;
                    telescope.push(Step::Guard(Guard {
                        kind: GuardKind::Measure(owner),
                        left,
                        right: Vec::new(),
                        body: Term::Missing,
                    }));
                    (self.nbe.context.chain, may_constrain) = (self.nbe.context.level(), false);
                }
                Entry::Constraint { left, strict, right } => {
                    let span = left.span.to(right.span);
                    if !may_constrain {
                        return Err(self.error(span, SizeError::MisplacedConstraint));
                    } else if left.sizes.len() != right.sizes.len() {
                        return Err(self.error(span, SizeError::UnevenConstraint));
                    }
                    let kind = if *strict { GuardKind::Below } else { GuardKind::AtMost };
                    let (rising, falling) = if reading.domain == Polarity::Erased {
                        (Polarity::Erased, Polarity::Erased)
                    } else if reading.domain == Polarity::Negative {
                        (Polarity::StrictlyPositive, Polarity::Negative)
                    } else {
                        (Polarity::Negative, Polarity::StrictlyPositive)
                    };
                    let guard = Guard {
                        kind,
                        left: self.read_sizes(left, rising)?,
                        right: self.read_sizes(right, falling)?,
                        body: Term::Missing,
                    };
                    let value = guard.map(|part| self.nbe.eval_here(part));
                    if reading.binds_terms {
                        self.enter_guard(&value, span)?
                    } else {
                        self.nbe.suppose_guard(&value)
                    }
                    telescope.push(Step::Guard(guard));
                }
            }
        }
        note_arguments(self);
        Ok(telescope)
    }

    fn read_sizes(&mut self, measure: &Measure, polarity: Polarity) -> Checked<Vec<Term>> {
        measure.sizes.iter().map(|size| self.check_size(polarity, size)).collect()
    }

    pub fn read_binder(&mut self, binder: &Binder, reading: &Reading, telescope: &mut Telescope) -> Checked<()> {
        let Typed { term, sort, class } = self.under(reading.domain, |this| match reading.binds_terms {
            true => this.declared_type(Polarity::Negative, |this| this.read_domain(&binder.domain)),
            false => this.read_domain(&binder.domain),
        })?;
        let domain = self.nbe.eval_here(&term);
        if binder.hidden {
            self.note_hidden_binder(binder.span, reading.former);
            self.nbe.signature_mut().history.delays |=
                reading.domain == Polarity::Negative && matches!(term, Term::Below(..));
        }
        for pair in binder
            .names
            .windows(2)
            .filter(|pair| !Span::new(pair[0].span.end, pair[1].span.start).text(self.source).contains(','))
        {
            self.facts.rewrite_plain(Span::point(pair[0].span.end), ",");
        }
        let (polarity, written) =
            binder.polarity.map_or((reading.polarity, None), |(polarity, span)| (polarity, Some(span)));
        let origin = Some(self.nbe.signature.origin(written.unwrap_or(binder.span)));
        for position in 0..binder.names.len().max(1) {
            let level = self.nbe.context.level();
            match binder.names.get(position) {
                Some(name) => {
                    self.check_binder_bound(&name.name, &domain, (!binder.hidden).then_some(binder.span))?;
                    self.bind_written(
                        name,
                        &domain,
                        if reading.binds_terms { polarity } else { Polarity::Mixed },
                        origin,
                    )?;
                }
                None => _ = self.nbe.fresh(&Name::default(), &domain),
            }
            let quantifier = Quantifier {
                former: reading.former,
                name: self.nbe.context.local(level).name.clone(),
                polarity,
                hidden: binder.hidden,
                dependent: true,
                recursive: false,
                origin,
                domain: term.weakened(position as u32),
                body: Term::Missing,
            };
            let (sort, span, mentions) = (sort.clone(), binder.span, self.block.mentions);
            telescope.push(Step::Binder(Box::new(Bound { quantifier, level, sort, class, span, written, mentions })));
        }
        Ok(())
    }

    fn read_domain(&mut self, domain: &Domain) -> Checked<Typed> {
        match domain {
            Domain::Type(ty) => self.infer_type(ty),
            Domain::Below { strict, bound } => {
                let bound = self.under(Polarity::StrictlyPositive, |this| this.check(bound, &this.nbe.size_type()))?;
                Ok(Typed { term: Term::Below(*strict, Rc::new(bound)), sort: Sort::Sizes, class: Class::Sizes })
            }
        }
    }

    fn note_hidden_binder(&mut self, span: Span, former: Former) {
        let history = &mut self.nbe.signature_mut().history;
        history.hidden_binders = true;
        history.hidden_pairs |= former == Former::Pair;
        if span.width() > 0 {
            self.facts.rewrite_plain(Span::new(span.start, span.start + 1), "[");
            self.facts.rewrite_plain(Span::new(span.end - 1, span.end), "]");
        }
    }

    /// Closes a written `->` or `&`: finds its sort, and erases the arguments that its result cannot depend on.
    pub(super) fn close_type(&mut self, mut telescope: Telescope, body: Typed) -> Checked<Typed> {
        let mut sort = body.sort;
        for bound in telescope.iter_mut().rev().filter_map(Step::bound) {
            let erased = bound.quantifier.polarity == Polarity::Erased;
            if !self.rules.no_automatic_erasure && body.class.ignores(bound.class) && !erased {
                bound.quantifier.polarity = Polarity::Erased;
                bound.quantifier.origin = bound.quantifier.origin.map(|_| self.nbe.signature.origin(bound.span));
            }
            let is_small = |this: &mut Self| sort.level().is_some_and(|level| this.nbe.is_zero(level));
            if !(erased && self.rules.impredicative.is_some() && is_small(self)) {
                sort = self.quantifier_sort(&bound.quantifier, &bound.sort, sort, bound.level, bound.span)?;
            }
        }
        let mentions = self.block.mentions;
        Ok(Typed { term: self.close_telescope(telescope, body.term, mentions), sort, class: body.class })
    }

    /// The quantifiers of a telescope round a body. `mentions` is the block's count where recursion ends.
    pub fn close_telescope(&mut self, telescope: Telescope, body: Term, mentions: u32) -> Term {
        telescope.into_iter().rev().fold(body, |body, step| match step {
            Step::Guard(guard) => Term::Guard(Rc::new(Guard { body, ..guard })),
            Step::Binder(bound) => {
                let named = !bound.quantifier.name.is_empty();
                let dependent = self.nbe.context.local(bound.level).used || (named && !self.is_last_round());
                Term::Quantifier(Rc::new(Quantifier {
                    dependent,
                    recursive: mentions > bound.mentions,
                    body,
                    ..bound.quantifier
                }))
            }
        })
    }
}
