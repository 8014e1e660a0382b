//! From the kernel's values back to terms, for what a certificate must say and the source does not.

use crate::build::{apply, below, lambda, matching, size};
use crate::obstacle::{Obstacle, Translated};
use crate::translator::Translator;
use sizewise_kernel::{Argument, Branch, Env, Kind, Level, Quantifier, Size, Term, Value, Variance};
use std::ops::Range;
use std::rc::Rc;

/// Variables that are in scope now, but not where the term is to stand. Each must give way to its solution.
type Gone = Range<Level>;

impl<'a> Translator<'a> {
    pub fn quote(&mut self, value: Value<'a>) -> Translated<Term> {
        self.quote_outside(value, self.context.next_level())
    }

    /// For a place that has only the variables below a level.
    pub fn quote_outside(&mut self, value: Value<'a>, level: Level) -> Translated<Term> {
        self.read_back(value, &(level..self.context.next_level()))
    }

    fn read_back(&mut self, value: Value<'a>, gone: &Gone) -> Translated<Term> {
        self.scoped(|this| {
            Ok(match value.kind() {
                Kind::Variable(level) if gone.contains(&level) => match this.context.peek(value)? {
                    solution if solution.is(value) => return Err(Obstacle::Unwritten),
                    solution => this.read_back(solution, gone)?,
                },
                Kind::Variable(level) => Term::Variable(if level < gone.start { level } else { level - gone.len() }),
                Kind::Global(global) => Term::Global(global),
                Kind::Universe(level) => Term::Universe(level),
                Kind::Suspended(term, env) => this.read_under(0, term, env, gone)?,
                Kind::Lambda(mode, body, env) => lambda(mode, this.read_under(1, body, env, gone)?),
                Kind::Quantifier(closure) => {
                    let domain = this.read_under(0, &closure.binder.domain, closure.env, gone)?;
                    let body = this.read_under(1, &closure.binder.body, closure.env, gone)?;
                    Term::Quantifier(Rc::new(Quantifier { domain, body, ..*closure.binder }))
                }
                Kind::Construct(tag, fields) => Term::Construct(tag, this.read_arguments(fields, gone)?.into()),
                Kind::Apply(..) => this.read_application(value.head().0, &value.arguments(), gone)?,
                Kind::Field(record, position) => Term::Field(Rc::new(this.read_back(record, gone)?), position),
                Kind::Match(scrutinee, tree, env) => {
                    let scrutinee = this.read_back(scrutinee, gone)?;
                    let branch = |it: &'a Branch| {
                        Ok(Branch { body: this.read_under(it.fields.len(), &it.body, env, gone)?, ..it.clone() })
                    };
                    matching(tree.inspection, scrutinee, tree.branches.iter().map(branch).collect::<Translated<_>>()?)
                }
                Kind::Sizes(None) => Term::Sizes(None),
                Kind::Sizes(Some(bound)) => below(this.read_back(bound, gone)?),
                Kind::Size(form, env) => {
                    let mut part = |term| this.read_under(0, term, env, gone);
                    size(match form {
                        Size::Constant(_) | Size::Closure => form.clone(),
                        Size::Sum(left, right) => Size::Sum(part(left)?, part(right)?),
                        Size::Max(left, right) => Size::Max(part(left)?, part(right)?),
                        Size::Times(factor, base) => Size::Times(*factor, part(base)?),
                    })
                }
            })
        })
    }

    /// The kernel cannot tell the type of a lambda that is applied, so that step is taken here.
    fn read_application(
        &mut self,
        head: Value<'a>,
        arguments: &[Argument<Value<'a>>],
        gone: &Gone,
    ) -> Translated<Term> {
        match (self.context.peek(head)?.kind(), arguments) {
            (Kind::Lambda(_, body, env), [first, rest @ ..]) => {
                let body = self.context.evaluate(body, self.context.extend(env, first.value))?;
                self.deeper(|this| this.read_application(body, rest, gone))
            }
            _ => Ok(apply(self.read_back(head, gone)?, self.read_arguments(arguments, gone)?)),
        }
    }

    /// A term that binds so many more variables than its environment has.
    fn read_under(&mut self, binders: usize, term: &'a Term, mut env: Env<'a>, gone: &Gone) -> Translated<Term> {
        self.scoped(|this| {
            for _ in 0..binders {
                let variable = this.context.bind(None, Variance::Mixed)?;
                env = this.context.extend(env, variable);
            }
            let value = this.context.evaluate(term, env)?;
            this.read_back(value, gone)
        })
    }

    fn read_arguments(&mut self, arguments: &[Argument<Value<'a>>], gone: &Gone) -> Translated<Vec<Argument<Term>>> {
        arguments.iter().map(|it| Ok(Argument { mode: it.mode, value: self.read_back(it.value, gone)? })).collect()
    }
}
