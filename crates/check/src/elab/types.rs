//! Terms in the position of a type.

use super::{Checked, Elaborator, Ending, Reading, Stop, flatten};
use crate::core::{DefId, Former, Kind, Polarity, SizeForm, Sort, Term, Value};
use crate::messages::{TypeError, UnprovedRule};
use crate::nbe::Layer;
use crate::properties::{self, Class};
use sizewise_syntax::ast::{Entry, Expr, ExprKind};
use std::rc::Rc;

pub(crate) struct Typed {
    pub term: Term,
    pub sort: Sort<Value>,
    pub class: Class,
}

impl Elaborator<'_> {
    pub fn infer_type(&mut self, expr: &Expr) -> Checked<Typed> {
        self.nbe.site = expr.span;
        self.deeper(|this| this.infer_type_form(expr)).unwrap_or(Err(Stop::Silent))
    }

    fn infer_type_form(&mut self, expr: &Expr) -> Checked<Typed> {
        self.note_scope(expr.outer, None);
        let (term, sort) = match &expr.kind {
            ExprKind::Size => return Ok(Typed { term: Term::SizeType, sort: Sort::Sizes, class: Class::Sizes }),
            ExprKind::Pi(..) => return self.function_type(expr, &Reading::FUNCTION),
            ExprKind::Sigma(binder, body) => {
                let reading = Reading { former: Former::Pair, domain: Polarity::StrictlyPositive, ..Reading::FUNCTION };
                return self.scoped(|this| {
                    let mut telescope = Default::default();
                    this.read_binder(binder, &reading, &mut telescope)?;
                    let body = this.infer_type(body)?;
                    this.close_type(telescope, body)
                });
            }
            ExprKind::Singleton(element, ty) => {
                self.nbe.signature_mut().history.singletons = true;
                let typed = self.under(Polarity::StrictlyPositive, |this| this.infer_type(ty))?;
                let ty = self.nbe.eval_here(&typed.term);
                let mentions = self.block.mentions;
                let element = self.under(Polarity::Parametric, |this| this.check(element, &ty))?;
                if self.block.mentions > mentions && self.block.current.is_none() && self.block.clause.is_none() {
                    self.assume(expr.span, UnprovedRule::SingletonInBlock);
                }
                return Ok(Typed { term: Term::Singleton(Rc::new((element, typed.term))), ..typed });
            }
            ExprKind::Set(None) => {
                let term = Term::Sort(Rc::new(Sort::Set(Term::size(SizeForm::Constant(0)))));
                return Ok(Typed {
                    term,
                    sort: Sort::Set(Value::constant(1)),
                    class: Class::Types { least: 0, most: 0 },
                });
            }
            ExprKind::Set(Some(level)) => {
                let level = self.check_size(Polarity::StrictlyPositive, level)?;
                self.universe(Sort::Set(level), expr)?
            }
            ExprKind::CoSet(depth) => {
                let depth = self.check_depth(depth)?;
                self.universe(Sort::CoSet(depth), expr)?
            }
            ExprKind::Wildcard => {
                let term = self.check_wildcard(expr, None)?;
                let sort = self.resort(&term)?;
                (term, sort)
            }
            _ => self.infer_other_type(expr)?,
        };
        if sort.level().is_some_and(|level| self.nbe.is_zero(level)) {
            return Ok(Typed { term, sort, class: Class::Terms });
        }
        let value = self.nbe.eval_here(&term);
        Ok(Typed { term, sort, class: properties::classify(&mut self.nbe, &value) })
    }

    /// The signature of the next function. A size that it leaves open is as large as it can be, and with `measured`
    /// a measure may stand among its arrows.
    pub fn signature_type(&mut self, expr: &Expr, measured: Option<DefId>) -> Checked<Typed> {
        self.inference.declared_type = Some((self.nbe.context.position, true));
        let declares = Some(DefId(self.nbe.signature.defs.len() as u32));
        let typed = self.function_type(expr, &Reading { measured, declares, ..Reading::FUNCTION });
        self.block.signature = None;
        typed
    }

    fn function_type(&mut self, expr: &Expr, reading: &Reading) -> Checked<Typed> {
        let (entries, result): (Vec<&Entry>, _) = flatten(&[], expr);
        self.scoped(|this| {
            let telescope = this.read_telescope(&entries, reading)?;
            let body = this.infer_type(result)?;
            this.close_type(telescope, body)
        })
    }

    /// `CoSet i` shrinks as `i` grows, so a positive `i` is an assumption.
    fn check_depth(&mut self, depth: &Expr) -> Checked<Term> {
        match self.check_size(Polarity::Negative, depth) {
            Err(Stop::Problem(_)) => {
                let term = self.check_size(Polarity::StrictlyPositive, depth)?;
                self.assume(depth.span, UnprovedRule::GrowingCoSet);
                Ok(term)
            }
            outcome => outcome,
        }
    }

    fn universe(&mut self, sort: Sort<Term>, expr: &Expr) -> Checked<(Term, Sort<Value>)> {
        let value = sort.map(|level| self.nbe.eval_here(level));
        Ok((Term::Sort(Rc::new(sort)), self.sort_of_sort(&value, expr.span)?))
    }

    fn infer_other_type(&mut self, expr: &Expr) -> Checked<(Term, Sort<Value>)> {
        if !self.is_inferable(expr) && !matches!(expr.kind, ExprKind::Let(..) | ExprKind::Hole | ExprKind::Error) {
            let small = Sort::Set(Value::constant(0));
            return Ok((self.check(expr, &Value::new(Kind::Sort(small.clone())))?, small));
        }
        let (term, ty) = self.infer(expr, Ending::Instantiated)?;
        let exposed = self.expose_for_use(&ty, expr.span)?;
        match exposed.kind() {
            Kind::Sort(sort) => Ok((term, sort.clone())),
            Kind::Missing => {
                self.nbe.skipped = true;
                Ok((term, Sort::Set(Value::constant(0))))
            }
            _ if self.nbe.is_blocked(&exposed) => Err(Stop::Blocked),
            _ => Err(self.error(expr.span, TypeError::NotAType { ty: &ty, exposed: &exposed })),
        }
    }
}
