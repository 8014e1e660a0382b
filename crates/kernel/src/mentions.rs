//! Which variables a value depends on.

use crate::{Argument, Checked, Context, Env, Inspection, Kind, Level, Term, Value};
use std::collections::BTreeSet;

/// What is still to be searched.
enum Open<'a> {
    Value(Value<'a>),
    /// A variable that the environment lacks is bound inside the term.
    Term(&'a Term, Env<'a>),
}

impl<'a> Context<'a> {
    /// Whether one of the variables, which are in rising order, is left in a value after erasure.
    /// "No" is certain, and "yes" may compute away.
    pub(crate) fn mentions(&self, value: Value<'a>, variables: &[Level]) -> Checked<bool> {
        let (mut next, mut open, mut seen) = (Some(Open::Value(value)), Vec::new(), BTreeSet::new());
        while let Some(part) = next.filter(|_| !variables.is_empty()) {
            self.fuel.turn()?;
            match part {
                Open::Term(term, env) => self.open_term(term, env, &mut open)?,
                Open::Value(value) => match value.kind() {
                    Kind::Variable(level) => match self.solution(level) {
                        Some(solution) => open.push(Open::Value(solution)),
                        None if variables.binary_search(&level).is_ok() => return Ok(true),
                        None => {}
                    },
                    Kind::Universe(_) | Kind::Global(_) | Kind::Sizes(None) => {}
                    _ if seen.insert(std::ptr::from_ref(value.0)) => self.open_value(value, &mut open)?,
                    _ => {}
                },
            }
            next = open.pop();
        }
        Ok(false)
    }

    /// Adds the immediate parts that are left after erasure.
    fn open_value(&self, value: Value<'a>, open: &mut Vec<Open<'a>>) -> Checked<()> {
        let relevant = |argument: &Argument<Value<'a>>| argument.relevant().copied().map(Open::Value);
        match value.kind() {
            Kind::Variable(_) | Kind::Universe(_) | Kind::Global(_) | Kind::Sizes(None) => {}
            Kind::Sizes(Some(part)) | Kind::Field(part, _) => open.push(Open::Value(part)),
            Kind::Apply(function, argument) => {
                open.extend(relevant(&argument));
                open.push(Open::Value(function));
            }
            Kind::Construct(_, fields) => open.extend(self.fuel.each(fields)?.filter_map(relevant)),
            Kind::Quantifier(it) => {
                open.extend([Open::Term(&it.binder.body, it.env), Open::Term(&it.binder.domain, it.env)])
            }
            Kind::Lambda(_, term, env) | Kind::Suspended(term, env) => open.push(Open::Term(term, env)),
            Kind::Size(size, env) => open.extend(size.parts().map(|part| Open::Term(part, env))),
            Kind::Match(scrutinee, tree, env) => {
                open.push(Open::Value(scrutinee));
                open.extend(self.fuel.each(&tree.branches)?.map(|branch| Open::Term(&branch.body, env)));
            }
        }
        Ok(())
    }

    /// The same, for a term.
    fn open_term(&self, term: &'a Term, env: Env<'a>, open: &mut Vec<Open<'a>>) -> Checked<()> {
        let mut add = |part: &'a Term| match part {
            Term::Variable(level) => open.extend(env.get(*level).map(Open::Value)),
            Term::Global(_) | Term::Universe(_) | Term::Sizes(None) => {}
            _ => open.push(Open::Term(part, env)),
        };
        match term {
            Term::Variable(_) | Term::Global(_) | Term::Universe(_) | Term::Sizes(None) => add(term),
            Term::Lambda(_, part) | Term::Field(part, _) | Term::Sizes(Some(part)) => add(part),
            Term::Annotated(parts) => add(&parts.0),
            Term::Size(size) => size.parts().for_each(add),
            Term::Quantifier(binder) => {
                add(&binder.body);
                add(&binder.domain);
            }
            Term::Construct(_, fields) => self.fuel.each(&**fields)?.filter_map(Argument::relevant).for_each(add),
            Term::Apply(head, arguments) => {
                add(head);
                self.fuel.each(&**arguments)?.filter_map(Argument::relevant).for_each(add);
            }
            Term::Let(parts) => {
                parts.0.relevant().map(&mut add);
                add(&parts.1);
            }
            Term::Match(tree) => {
                (tree.inspection != Inspection::Erased).then(|| add(&tree.scrutinee));
                self.fuel.each(&tree.branches)?.for_each(|branch| add(&branch.body));
            }
        }
        Ok(())
    }
}
