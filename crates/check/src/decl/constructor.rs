//! Declaring one constructor.

use super::data::{malformed, sized};
use crate::checker::{Checked, Checker, Stop};
use crate::compare::{How, Relation};
use crate::core::{
    Argument, ConId, Constructor, DataId, Elim, Global, Kind, Lattice, Level, Polarity, Sort, Spine, Term, Value,
};
use crate::elab::{Bound, Reading, Step, flatten};
use crate::print::count_of;
use sizewise_syntax::ast::{self, Expr};
use sizewise_syntax::{Problem, Span};
use std::rc::Rc;

struct Declared {
    constructor: Constructor,
    /// A relevant argument may be a type.
    stores_types: bool,
    /// A size that is written like a field.
    size_field: Option<Span>,
}

impl Checker<'_> {
    /// Gives the place of a size that is written like a field, if there is one.
    pub(super) fn declare_constructor(
        &mut self,
        data: &ast::Data,
        id: DataId,
        written: &ast::Constructor,
    ) -> Checked<Option<Span>> {
        let outcome = self.inferring(|this| this.constructor(data, id, written));
        self.block.sized = None;
        let Declared { mut constructor, stores_types, size_field } = outcome?;
        let own = ConId(self.signature.constructors.len() as u32);
        constructor.constant = constructor.arguments.is_empty().then(|| Value::new(Kind::Con(own, Default::default())));
        let signature = self.signature_mut();
        let declared = signature.data_mut(id);
        declared.constructors.push(own);
        declared.recursive |= constructor.recursive;
        declared.stores_types |= stores_types;
        signature.constructors.push(Rc::new(constructor));
        // Behind another kind of global, it is reachable only as `D.c`.
        if signature
            .lookup(&written.name.name)
            .is_none_or(|it| matches!(it.global, Global::Constructor(_) | Global::Broken(_)))
        {
            signature.bind(&written.name, Global::Constructor(own));
        }
        Ok(size_field)
    }

    fn constructor(&mut self, data: &ast::Data, id: DataId, written: &ast::Constructor) -> Checked<Declared> {
        let declared = self.signature.data(id).clone();
        let (entries, target): (Vec<_>, Option<&Expr>) = match &written.target {
            Some(ty) => (flatten(&written.telescope, ty).0, Some(flatten(&[], ty).1)),
            None => (written.telescope.iter().collect(), None),
        };
        let uniform = self.bind_parameters(data, id, target)?;
        let parameter_variables: Vec<_> = self.parameter_types();
        let first = self.context.level();
        self.block.sized = declared.sized.then_some((id, first));
        let before = self.block.mentions;
        let reading =
            Reading { polarity: Polarity::Parametric, domain: Polarity::StrictlyPositive, ..Reading::FUNCTION };
        let mut telescope = self.read_telescope(&entries, &reading)?;
        let mentions = self.block.mentions;
        self.block.sized = None;
        let span = target.map_or(written.name.span, |target| target.span);
        let (result, sort) = self.constructor_result(id, target, uniform, span)?;
        let value = self.eval_here(&result);
        let Some((_, spine)) = value.as_data().filter(|(found, _)| *found == id) else {
            return Err(wrong_target(&declared.name, span).into());
        };
        let bounds: Vec<&mut Bound> = telescope.iter_mut().filter_map(Step::bound).collect();
        let (mut arguments, mut stores_types, mut destructible) = (Vec::new(), false, true);
        let mut size_field = None;
        for bound in bounds {
            let is_kept = bound.quantifier.polarity != Polarity::Erased;
            let argument = self.constructor_argument(bound, spine, &sort)?;
            let is_field = is_kept && !argument.name.is_empty() && !self.mentions(&value, bound.level);
            size_field =
                size_field.or((is_field && argument.mode.is_erased() && !argument.is_index).then_some(bound.span));
            destructible &= argument.is_index || is_field;
            stores_types |= !argument.mode.is_erased() && bound.class.may_be_types();
            arguments.push(argument);
        }
        if !self.metas.provisional {
            if declared.sized {
                self.check_sized_constructor(id, &mut telescope, spine, written.name.span, span)?;
            }
            self.check_index_polarities(uniform, first, &arguments, &value, span);
            self.check_index_equations(uniform, destructible.then_some(first), &value, span);
        }
        let target = spine.iter().filter_map(Elim::argument).map(|argument| self.read_target(argument)).collect();
        let ty = self.close_telescope(telescope, result, mentions);
        let (name, recursive) = (written.name.name.clone(), mentions > before);
        if self.probes(written.name.span) {
            let ty = self.eval(&ty, &self.context.env_below(first));
            self.note_type(written.name.span, Some(&name), &ty);
        }
        Ok(Declared {
            size_field,
            constructor: Constructor {
                name,
                data: id,
                arguments,
                constant: None,
                parameter_variables,
                ty,
                target,
                uniform,
                recursive,
                destructible,
            },
            stores_types,
        })
    }

    /// The types of the variables bound so far, each under the ones before it.
    fn parameter_types(&mut self) -> Vec<Term> {
        let count = self.context.level().0;
        let quote_at = |level: u32| {
            let ty = self.context.local(Level(level)).ty.clone();
            self.quote_with(&ty, &mut crate::nbe::Quoting::at(Level(count)).below(Level(level)))
        };
        (0..count).map(quote_at).collect()
    }

    fn constructor_result(
        &mut self,
        id: DataId,
        target: Option<&Expr>,
        uniform: bool,
        span: Span,
    ) -> Checked<(Term, Sort<Value>)> {
        let declared = self.signature.data(id).clone();
        let term = match target {
            Some(target) if uniform && self.signature.history.hidden_binders => self.uniform_target(id, target)?,
            Some(target) => self.infer_type(target)?.term,
            None if declared.indices > 0 => {
                let message = format!(
                    "`{}` has {}, so each constructor needs a result type.",
                    declared.name,
                    count_of(declared.indices, "index").replace("indexs", "indices")
                );
                return Err(malformed(span, &message, "Write it after a colon, as in `c (x : A) : D i`.").into());
            }
            None => self.applied_to_parameters(id),
        };
        let value = self.eval_here(&term);
        let sort = value
            .as_neutral()
            .and_then(|neutral| self.type_of(neutral))
            .ok_or_else(|| wrong_target(&declared.name, span))?;
        match self.force(&sort).kind() {
            Kind::Sort(sort) => Ok((term, sort.clone())),
            _ => Err(wrong_target(&declared.name, span).into()),
        }
    }

    /// Hidden parameters that a result leaves out are the declared ones.
    fn uniform_target(&mut self, id: DataId, target: &Expr) -> Checked<Term> {
        let term = self.infer_type(target)?.term;
        let (value, declared) = (self.eval_here(&term), self.applied_to_parameters(id));
        let declared = self.eval_here(&declared);
        let (Some((_, found)), Some((_, wanted))) = (value.as_data(), declared.as_data()) else { return Ok(term) };
        for (found, wanted) in found.iter().filter_map(Elim::argument).zip(wanted.iter().filter_map(Elim::argument)) {
            if self.compare(How::new(Relation::Equal), &crate::compare::At::Unknown, found, wanted).is_err() {
                return Err(wrong_target(&self.signature.data(id).name, target.span).into());
            }
        }
        Ok(term)
    }

    fn applied_to_parameters(&mut self, id: DataId) -> Term {
        let modes = self.parameter_binders(id).into_iter().map(|binder| binder.mode());
        let spine = modes.enumerate().map(|(level, mode)| Elim::Arg(mode, self.context.variable(Level(level as u32))));
        Term::apply(Term::Data(id), spine.collect())
    }

    /// Sizes and indices are erased. Any other relevant argument must fit into the type's universe.
    fn constructor_argument(&mut self, bound: &mut Bound, target: &Spine, sort: &Sort<Value>) -> Checked<Argument> {
        let binder = &mut bound.quantifier;
        if !matches!(binder.polarity, Polarity::Parametric | Polarity::Erased) {
            return Err(malformed(
                bound.written.unwrap_or(bound.span),
                "A constructor's argument takes no polarity.",
                "Only erasure, `[ ]`, may be written here.",
            )
            .into());
        }
        let is_size = self.force(&self.context.local(bound.level).ty.clone()).is_size_type();
        let is_index = target.iter().any(
            |elim| matches!(elim, Elim::Arg(mode, index) if !mode.is_erased() && self.determines(index, bound.level)),
        );
        if is_size || is_index {
            binder.polarity = Polarity::Erased;
        }
        let small = Sort::Set(Value::constant(0));
        let universe = if sort.level().is_some() { sort } else { &small };
        self.site = bound.span;
        let fit = |this: &mut Self| match bound.sort {
            Sort::CoSet(_) | Sort::Sizes => Ok(()),
            _ => this.compare_sorts(How::new(Relation::AtMost), &bound.sort, universe),
        };
        let is_erased = binder.polarity == Polarity::Erased;
        let fits = if is_erased { self.speculate(fit) } else { fit(self).is_ok() };
        if !is_erased && matches!(bound.sort, Sort::Sizes) {
            self.assume_rule(
                bound.span,
                "This stores a size in a value, and there are too many sizes for that.".to_owned(),
                "Erase the argument with `[ ]`.",
            );
        }
        if !is_erased && !fits {
            let found = self.describe_universe(&Value::new(Kind::Sort(bound.sort.clone())));
            let wanted = self.show(&Value::new(Kind::Sort(sort.clone())));
            let problem = Problem::error(
                "type/universe",
                bound.span,
                format!("This argument has a type {found}, too large for a data type in `{wanted}`."),
            );
            self.soft(problem.help("Erase the argument with `[ ]`, or put the data type into a larger universe."))?;
        }
        Ok(Argument {
            name: binder.name.clone(),
            mode: binder.mode(),
            is_index,
            has_height: fits && !is_index && !is_size && !matches!(bound.sort, Sort::Sizes),
        })
    }

    /// `c [i : Size] (x : F (D i)) : D $i`, with `F` monotone for data and antitone for codata.
    fn check_sized_constructor(
        &mut self,
        id: DataId,
        telescope: &mut [Step],
        target: &Spine,
        name: Span,
        result: Span,
    ) -> Checked<()> {
        let data = self.signature.data(id).clone();
        let shape = "Write `c : [i : Size] -> … -> D $i`.";
        let size = telescope.first_mut().and_then(Step::bound).map(|bound| bound.level);
        let Some(size) = size.filter(|&level| self.is_unbounded(&self.context.local(level).ty.clone())) else {
            return Err(sized(name, "A constructor of a sized type must start by binding a size.", shape).into());
        };
        let size_name = self.context.local(size).name.clone();
        if target.get(data.parameters).and_then(Elim::argument).and_then(|it| self.as_variable_offset(it))
            != Some((size, 1))
        {
            return Err(sized(result, &format!("The size of this result must be `${size_name}`."), shape).into());
        }
        let (direction, word) =
            if data.coinductive { (Polarity::Negative, "shrink") } else { (Polarity::Positive, "grow") };
        for step in &mut telescope[1..] {
            let (span, found) = match step {
                Step::Binder(bound) => (bound.span, self.occurrence(&self.context.local(bound.level).ty.clone(), size)),
                Step::Guard(_) => {
                    return Err(sized(
                        name,
                        "A constructor of a sized type cannot have a constraint.",
                        "Use a bounded quantifier in a plain `data` type.",
                    )
                    .into());
                }
            };
            if !direction.allows(found) {
                let message =
                    format!("The type of this argument does not {word} with `{size_name}`, as the sized type must.");
                self.soft(sized(span, &message, "Use `#` there, or declare the polarities that show how it varies."))?;
            }
        }
        Ok(())
    }

    /// Inside its own constructors, a sized type occurs at just the constructor's size.
    pub fn check_recursive_size(&mut self, id: DataId, spine: &[Elim<Term>], span: Span) -> Checked<()> {
        let Some((_, size)) =
            self.block.sized.filter(|&(own, size)| own == id && size < self.context.level() && !self.metas.provisional)
        else {
            return Ok(());
        };
        let position = self.signature.data(id).parameters;
        let arguments: Vec<_> =
            spine.iter().filter_map(Elim::argument).map(|argument| self.eval_here(argument)).collect();
        let exact = arguments.get(position).and_then(|it| self.as_variable_offset(it)) == Some((size, 0));
        if exact
            && arguments
                .iter()
                .enumerate()
                .all(|(at, it)| at == position || self.occurrence(it, size) == Polarity::Erased)
        {
            return Ok(());
        }
        let (name, size) = (&self.signature.data(id).name, &self.context.local(size).name);
        let message =
            format!("Inside its own constructor, `{name}` must have the size `{size}`, and `{size}` nowhere else.");
        Err(Stop::from(sized(span, &message, "For other sizes, use plain `data` with bounded quantifiers.")))
    }
}

pub(super) fn wrong_target(name: &str, span: Span) -> Problem {
    malformed(
        span,
        &format!("A constructor of `{name}` must end in `{name}`."),
        "End its type in the data type, applied to all its parameters and indices.",
    )
}
