//! `data`, `codata` and `record`: the signature, and the list of constructors and fields.

use crate::checker::{Checked, Checker};
use crate::core::{ConId, Data, DataId, Global, Owner, Polarity, Term};
use crate::elab::{Reading, Step, Telescope, flatten};
use crate::verdict::Grounds;
use sizewise_syntax::ast::{self, Entry, Expr, ExprKind, Flavour};
use sizewise_syntax::{Problem, Span};
use std::rc::Rc;

impl Checker<'_> {
    pub(super) fn data_signature(
        &mut self,
        data: &ast::Data,
        owner: Owner,
        is_mutual: bool,
    ) -> Checked<(DataId, String)> {
        let (term, arity) = self.inferring(|this| this.data_type(data, is_mutual))?;
        let parameters = data.parameters.iter().map(|binder| binder.names.len().max(1)).sum();
        let (id, ty, coinductive) =
            (DataId(self.signature.data.len() as u32), self.eval_here(&term), data.flavour != Flavour::Data);
        self.note_type(data.name.span, Some(&data.name.name), &ty);
        self.signature_mut().history.sized_codata |= data.sized && coinductive;
        self.signature_mut().data.push(Rc::new(Data {
            name: data.name.name.clone(),
            ty,
            coinductive,
            sized: data.sized,
            parameters,
            indices: arity - parameters,
            constructors: Vec::new(),
            nat: None,
            complete: false,
            recursive: false,
            tuple_like: false,
            stores_types: false,
            first_order: false,
            owner,
        }));
        Ok((id, self.show_term(&term)))
    }

    /// The type, and how many parameters and indices it has.
    fn data_type(&mut self, data: &ast::Data, is_mutual: bool) -> Checked<(Term, usize)> {
        let reading =
            Reading { polarity: if is_mutual { Polarity::Mixed } else { Polarity::Parametric }, ..Reading::FUNCTION };
        let default = Expr { span: data.name.span, outer: data.name.span, kind: ExprKind::Set(None) };
        let (indices, sort) = flatten(&[], data.signature.as_ref().unwrap_or(&default));
        let mut telescope = Telescope::new();
        data.parameters.iter().try_for_each(|binder| self.read_binder(binder, &reading, &mut telescope))?;
        let parameters = telescope.len();
        if let Some(odd) = indices.iter().find_map(|entry| {
            if let Entry::Constraint { left, right, .. } = entry { Some(left.span.to(right.span)) } else { None }
        }) {
            return Err(malformed(
                odd,
                "The indices of a data type cannot be constrained.",
                "Put the constraint into the constructors.",
            )
            .into());
        }
        telescope.extend(self.read_telescope(&indices, &reading)?);
        let result = self.infer_type(sort)?.term;
        if !matches!(sort.kind, ExprKind::Set(_) | ExprKind::CoSet(_)) {
            return Err(malformed(
                sort.span,
                "The type of a data type must end in `Set`.",
                "Write `Set`, `Set n` or `CoSet i` here.",
            )
            .into());
        }
        if data.sized {
            self.declare_size_index(data, telescope.get_mut(parameters), sort.span)?;
        }
        let arity = telescope.len();
        Ok((self.close_telescope(telescope, result, u32::MIN), arity))
    }

    /// Data grows with its size and codata shrinks, whether or not that is written.
    fn declare_size_index(&mut self, data: &ast::Data, first: Option<&mut Step>, sort: Span) -> Checked<()> {
        let Some(index) =
            first.and_then(Step::bound).filter(|index| self.is_unbounded(&self.context.local(index.level).ty.clone()))
        else {
            let span = data.signature.as_ref().map_or(sort, |signature| signature.span);
            return Err(sized(span, "The first index of a sized type must be `Size`.", "Write `: Size -> Set`.").into());
        };
        let (wanted, sign) =
            if data.flavour == Flavour::Data { (Polarity::Positive, "+") } else { (Polarity::Negative, "-") };
        if let Some(span) = index
            .written
            .filter(|_| ![wanted, Polarity::Mixed, Polarity::Parametric].contains(&index.quantifier.polarity))
        {
            return Err(sized(
                span,
                &format!("The size of this type has polarity `{sign}`."),
                "Leave the polarity out.",
            )
            .into());
        }
        index.quantifier.polarity = wanted;
        Ok(())
    }

    /// Declares the constructors and fields. A faulty constructor leaves the others usable.
    pub(super) fn constructors(&mut self, data: &ast::Data, id: DataId, whole: Span) -> Grounds {
        let (start, owner) = (self.facts.mark(), self.signature.data(id).owner);
        let (mut complete, mut size_fields) = (true, Vec::new());
        let mut places = rustc_hash::FxHashMap::default();
        self.naming.enter(whole);
        for constructor in &data.constructors {
            let mark = self.facts.mark();
            let outcome = match places.get(&constructor.name.name) {
                Some(&earlier) => Err(super::duplicate(&constructor.name, Some(earlier)).into()),
                None => self.declare_constructor(data, id, constructor),
            };
            let declared = self.settle(mark, constructor.span, outcome);
            size_fields.extend(declared.flatten().zip(self.signature.data(id).constructors.last().copied()));
            if declared.is_some() {
                places.insert(constructor.name.name.clone(), constructor.name.span);
            } else {
                complete = false;
                self.bind_broken(owner, [&constructor.name].into_iter());
                // Later constructors of the same type then pass over this one in silence.
                Rc::make_mut(&mut self.signature_mut().standings[owner.0 as usize]).rejected = true;
            }
        }
        if complete {
            self.complete_data(id);
        }
        for (span, constructor) in size_fields {
            self.refuse_size_field(id, constructor, span);
        }
        for field in &data.fields {
            let names_it = |&constructor: &ConId| {
                self.signature.constructor(constructor).arguments.iter().any(|it| it.name == field.name)
            };
            if complete && !self.signature.data(id).constructors.iter().any(names_it) {
                let problem = Problem::error(
                    "scope/unknown-field",
                    field.span,
                    format!("No constructor of `{}` has an argument `{}`.", data.name.name, field.name),
                );
                self.facts
                    .problems
                    .push(problem.help("Each name after `fields` must be the name of a constructor's argument."));
            }
            self.signature_mut().bind(field, if complete { Global::Field(id) } else { Global::Broken(owner) });
        }
        Grounds { rejected: self.is_faulty(start) || !complete, ..self.take_grounds() }
    }

    /// Where the other arguments are fields, a size in `( )` would be one too; but sizes are never stored.
    fn refuse_size_field(&mut self, id: DataId, constructor: ConId, span: Span) {
        let was_destructible = std::mem::take(
            &mut Rc::make_mut(&mut self.signature_mut().constructors[constructor.0 as usize]).destructible,
        );
        self.signature_mut().data_mut(id).tuple_like = false;
        if was_destructible && self.signature.data(id).complete {
            let problem = Problem::error("polarity/erased", span, "A size is erased, so it cannot be a field.");
            let brackets = format!("[{}]", Span::new(span.start + 1, span.end - 1).text(self.source));
            let problem = problem.help("Write it in `[ ]`.").fix(format!("Change to `{brackets}`"), span, brackets);
            self.soft(problem).unwrap_or_else(|stop| self.report(stop));
        }
    }
}

pub(super) fn malformed(span: Span, message: &str, help: &str) -> Problem {
    Problem::error("data/malformed", span, message).help(help)
}

pub(super) fn sized(span: Span, message: &str, help: &str) -> Problem {
    Problem::error("data/sized", span, message).help(help)
}
