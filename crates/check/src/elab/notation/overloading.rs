//! Choosing among the imported functions of one name.
//!
//! Only data types count, and not their arguments: a candidate stays if its result may be of the goal's data type, and
//! each parameter of its argument's. So there is no search, and a wrong size or element type gets its ordinary error.

use crate::core::{Binding, DataId, DefId, Former, Global, Kind, Value};
use crate::elab::application::{Operand, spine_of};
use crate::elab::{Checked, Elaborator, Ending, Stop};
use crate::messages::NotationError;
use crate::nbe::{Layer, without_guards};
use rustc_hash::FxHashMap;
use sizewise_syntax::ast::{self, Argument, CaseForm, Expr, ExprKind};
use sizewise_syntax::{Problem, Span};

/// How many hidden binders and delays are passed to find a type's form.
const MOST_HIDDEN: usize = 32;

#[derive(Default)]
pub(in crate::elab) struct Choices {
    /// By the place of the name. Sizes have no say, so a choice holds for every round and attempt.
    made: FxHashMap<Span, Binding>,
    /// The first name for which this round could make none.
    pub undecided: Option<Problem>,
    /// The latest term with no type of its own that is matched or projected.
    pub forced: Span,
    /// How many arguments have turned out to have an error or a gap, and so no type.
    faulty: usize,
}

/// The data types of a function's visible parameters and, last, of its result, where they have one.
type Outline = Vec<Option<DataId>>;

fn agree(a: Option<DataId>, b: Option<DataId>) -> bool {
    a.zip(b).is_none_or(|(a, b)| a == b)
}

fn explicit<'e>(operands: &[Operand<'e>]) -> Vec<&'e Expr> {
    let written =
        |it: &Operand<'e>| if let Operand::Written(Argument::Explicit(term)) = *it { Some(term) } else { None };
    operands.iter().filter_map(written).collect()
}

impl Elaborator<'_> {
    /// The meaning of a global name at a place.
    #[inline]
    pub(in crate::elab) fn binding_at(&self, name: &str, span: Span) -> Option<&Binding> {
        let first = self.nbe.signature.lookup(name)?;
        let chosen = first.home.and_then(|_| self.choices.made.get(&span)).filter(|it| it.name == first.name);
        Some(chosen.unwrap_or(first))
    }

    /// Settles what the head of an application means, or waits for a round that knows more.
    #[inline]
    pub(in crate::elab) fn choose_overload(
        &mut self,
        head: &Expr,
        operands: &[Operand],
        goal: Option<&Value>,
    ) -> Checked<()> {
        match &head.kind {
            ExprKind::Name(name)
                if self.nbe.signature.has_imports()
                    && self.nbe.context.lookup(name).is_none()
                    && !self.choices.made.contains_key(&head.span) =>
            {
                let Some(candidates) = self.nbe.signature.overloads(name) else { return Ok(()) };
                let candidates = candidates.into_iter().cloned().collect();
                self.choose(head.span, candidates, &explicit(operands), goal)
            }
            _ => Ok(()),
        }
    }

    #[inline(never)]
    fn choose(&mut self, at: Span, candidates: Vec<Binding>, arguments: &[&Expr], goal: Option<&Value>) -> Checked<()> {
        let defs: Vec<DefId> =
            candidates.iter().filter_map(|it| if let Global::Def(id) = it.global { Some(id) } else { None }).collect();
        let outlines: Vec<_> = defs.iter().map(|&id| self.outline(&self.nbe.signature.def(id).ty.clone())).collect();
        let mut left: Vec<_> = (0..outlines.len()).collect();
        // What fits no candidate is left to the error that the arguments or the result then get.
        let narrow = |left: &mut Vec<usize>, fits: &dyn Fn(&Outline) -> bool| {
            if left.iter().any(|&it| fits(&outlines[it])) {
                left.retain(|&it| fits(&outlines[it]));
            }
        };
        if let Some(wanted) = goal.map(|goal| self.outline(goal)) {
            let rest = |outline: &Outline| outline.get(arguments.len()..).unwrap_or_default().to_vec();
            let fits = |it: &Outline| {
                rest(it).len() != wanted.len() || rest(it).iter().zip(&wanted).all(|(a, b)| agree(*a, *b))
            };
            narrow(&mut left, &fits);
        }
        let (mut is_mismatched, faulty) = (false, self.choices.faulty);
        for (position, argument) in arguments.iter().enumerate() {
            let parameter = |outline: &Outline| outline[..outline.len() - 1].get(position).copied().flatten();
            if left.iter().any(|&it| parameter(&outlines[it]) != parameter(&outlines[left[0]])) {
                let found = self.data_type_of(argument);
                let wants_data = left.iter().all(|&it| parameter(&outlines[it]).is_some());
                self.choices.faulty += usize::from(found.is_none() && wants_data && self.lacks_arguments(argument));
                narrow(&mut left, &|it| agree(parameter(it), found));
                is_mismatched |= found.is_some() && left.iter().all(|&it| !agree(parameter(&outlines[it]), found));
            }
        }
        let has_gap =
            self.nbe.skipped || arguments.iter().any(|it| matches!(it.kind, ExprKind::Hole | ExprKind::Error));
        // Any choice lets a faulty argument report its own error.
        if left.len() == 1
            || self.choices.faulty > faulty
            || (has_gap && self.nbe.metas.guessing == crate::nbe::Guessing::Likely)
        {
            self.choices.made.insert(at, candidates[left[0]].clone());
            self.nbe.metas.progress = true;
            return Ok(());
        }
        let candidates: Vec<_> = left.into_iter().map(|it| defs[it]).collect();
        let problem = self.word(at, NotationError::Ambiguous { candidates: &candidates, is_mismatched });
        if is_mismatched {
            return Err(problem.into());
        }
        self.choices.undecided.get_or_insert(problem);
        Err(Stop::Blocked)
    }

    fn outline(&mut self, ty: &Value) -> Outline {
        self.scoped(|this| {
            let (mut outline, mut ty) = (Vec::new(), this.past_hidden(ty));
            while let Some((_, domain)) = ty.as_quantifier(Former::Function).filter(|_| outline.len() < MOST_HIDDEN) {
                outline.push(this.data_type(domain));
                let (_, rest) = this.nbe.open(&ty);
                ty = this.past_hidden(&rest);
            }
            outline.push(ty.as_data().map(|(id, _)| id));
            outline
        })
    }

    /// The data type whose constructors build the type's values, under any delay.
    fn data_type(&mut self, ty: &Value) -> Option<DataId> {
        self.scoped(|this| this.past_hidden(ty).as_data().map(|(id, _)| id))
    }

    fn past_hidden(&mut self, ty: &Value) -> Value {
        let mut ty = self.nbe.expose(ty);
        for _ in 0..MOST_HIDDEN {
            if !matches!(ty.kind(), Kind::Quantifier(binder, ..) if binder.hidden) {
                break;
            }
            let rest = without_guards(self.nbe.open(&ty).1);
            ty = self.nbe.expose(&rest);
        }
        ty
    }

    pub(super) fn type_of_name(&self, name: &str) -> Option<Value> {
        match (self.nbe.context.lookup(name), self.nbe.signature.lookup(name).map(|it| &it.global)) {
            (Some(level), _) => Some(self.nbe.context.local(level).ty.clone()),
            (None, Some(Global::Def(id))) => Some(self.nbe.signature.def(*id).ty.clone()),
            _ => None,
        }
    }

    /// Whether the term is a name of one meaning, with fewer arguments than that takes.
    fn lacks_arguments(&mut self, expr: &Expr) -> bool {
        let (head, operands) = spine_of(expr);
        let ExprKind::Name(name) = &head.kind else { return false };
        let is_single = self.nbe.context.lookup(name).is_some() || self.nbe.signature.overloads(name).is_none();
        is_single && self.type_of_name(name).is_some_and(|ty| self.outline(&ty).len() > operands.len() + 1)
    }

    /// The data type of a term, if this round can tell. Nothing of the term is recorded.
    fn data_type_of(&mut self, expr: &Expr) -> Option<DataId> {
        self.deeper(|this| {
            let (head, operands) = spine_of(expr);
            let arguments = explicit(&operands);
            match (&head.kind, this.as_global(head)) {
                (ExprKind::Parts(parts), _) => this.data_type_of(parts.first()?),
                (ExprKind::Name(name), Some(Global::Constructor(_))) => this.home_of_constructor(name, operands.last()),
                (ExprKind::Case(case), _) if case.form == CaseForm::Conditional => {
                    case.branches.iter().find_map(|branch| this.data_type_of(branch.body.as_ref()?))
                }
                (ExprKind::Name(name), _) if arguments.len() == operands.len() => {
                    this.choose_overload(head, &operands, None).map_err(|stop| this.note_failure(&stop)).ok()?;
                    let ty = match this.as_global(head) {
                        Some(&Global::Def(id)) => Some(this.nbe.signature.def(id).ty.clone()),
                        _ => this.type_of_name(name),
                    };
                    let outline = ty.map(|ty| this.outline(&ty)).filter(|it| it.len() == arguments.len() + 1);
                    outline.and_then(|it| it[arguments.len()]).or_else(|| this.inferred_data_type(expr))
                }
                _ => this.inferred_data_type(expr),
            }
        })?
    }

    /// The type that a constructor builds, where no goal says so. Among several, its last argument decides, as the
    /// tail of a list does; failing that, the text's own is preferred. A list literal is of the newest type of lists.
    pub(in crate::elab) fn home_of_constructor(&mut self, name: &str, last: Option<&Operand>) -> Option<DataId> {
        let home = |it: &Binding| match it.global {
            Global::Constructor(id) => Some((self.nbe.signature.constructor(id).data, it.home.is_none())),
            _ => None,
        };
        let mut homes: Vec<_> = self.nbe.signature.meanings(name).filter_map(home).collect();
        if ast::is_operator(name) {
            let Some(Global::Constructor(id)) = self.nbe.signature.lookup(name).map(|it| &it.global) else {
                return None;
            };
            homes = self.nbe.signature.meanings(&self.nbe.signature.constructor(*id).name).filter_map(home).collect();
        }
        let is_literal = matches!(name, ast::LIST_NIL | ast::LIST_CONS);
        if homes.len() == 1 || is_literal {
            return homes.first().map(|it| it.0);
        }
        // In plain MiniAgda an overloaded constructor never shows its type.
        if !ast::is_operator(name) && homes.iter().all(|it| it.1) {
            return None;
        }
        let found = match last {
            Some(Operand::Written(Argument::Explicit(last))) => self.data_type_of(last),
            Some(&Operand::Variable(level)) => self.data_type(&self.nbe.context.local(level).ty.clone()),
            _ => None,
        };
        let found = found.filter(|found| homes.iter().any(|it| it.0 == *found));
        found.or_else(|| match homes[..] {
            [(own, true), (_, false), ..] => Some(own),
            [(oldest, false), ..] if last.is_none() => Some(oldest),
            _ => None,
        })
    }

    /// Sizes may fail under one proposed signature and hold under the next, so they do not count.
    fn note_failure(&mut self, stop: &Stop) {
        self.choices.faulty += usize::from(match stop {
            Stop::Problem(problem) => !problem.code.starts_with("size/"),
            Stop::Silent => true,
            Stop::Blocked => false,
        });
    }

    /// Infers the term's type, and then undoes all that this did.
    fn inferred_data_type(&mut self, expr: &Expr) -> Option<DataId> {
        let is_let = matches!(expr.kind, ExprKind::Let(..));
        if !(is_let || self.is_inferable(expr)) || !self.nbe.spend(self.nbe.metas.all.len() as u64) {
            return None;
        }
        let (start, metas, inference) = (self.snapshot(), self.nbe.metas.clone(), self.inference.clone());
        let (choices, tight) = (self.choices.made.len(), self.tight);
        let found = self
            .infer(expr, Ending::Instantiated)
            .map_err(|stop| self.note_failure(&stop))
            .ok()
            .and_then(|(_, ty)| self.data_type(&ty));
        (self.nbe.metas, self.inference, self.tight) = (metas, inference, tight);
        self.nbe.metas.progress |= self.choices.made.len() > choices;
        self.nbe.context.knowledge_changed();
        self.rewind(start);
        found
    }
}
