//! What a declaration promises beyond its constructors' types: the signs and types of indices, and `$# = #`.

use crate::bounds::{Certainty, Side};
use crate::checker::Checker;
use crate::core::{Argument, DataId, Elim, Kind, Lattice, Level, Polarity, Value};
use crate::verdict::AssumptionKind;
use sizewise_syntax::{Problem, Span};

impl Checker<'_> {
    /// Subtyping moves a value along an index that has a sign, or is erased. That is sound if the constructor has
    /// a variable of its own there, and all that it demands of that variable moves the same way.
    pub(super) fn check_index_polarities(
        &mut self,
        uniform: bool,
        first: Level,
        arguments: &[Argument],
        target: &Value,
        span: Span,
    ) {
        let Some((id, spine)) = target.as_data() else { return };
        let (data, indices): (_, Vec<_>) =
            (self.signature.data(id).clone(), spine.iter().filter_map(Elim::argument).collect());
        let mut ty = data.ty.clone();
        for (at, index) in indices.iter().enumerate() {
            let Kind::Quantifier(binder, domain, _) = ty.kind() else { break };
            let (polarity, is_size) = (binder.polarity, data.sized && at == data.parameters);
            let is_declared = uniform && at < data.parameters;
            if !is_declared && !matches!(polarity, Polarity::Mixed | Polarity::Parametric) {
                let variable = if is_size { Some(first) } else { self.resolve(index).as_variable() };
                let is_own = |level: &Level| match level.0.checked_sub(first.0) {
                    Some(position) => arguments[position as usize].mode.is_erased(),
                    None => at < data.parameters,
                };
                let is_sound = variable.filter(is_own).is_some_and(|level| {
                    let mut others = indices.iter().enumerate().filter(|&(other, _)| other != at);
                    !others.any(|(_, it)| self.occurrence(it, level) != Polarity::Erased)
                        && (is_size || self.moves_freely(level, polarity, domain, first))
                });
                if !is_sound {
                    let (name, sign) = (&data.name, polarity.symbol());
                    let message = format!(
                        "Argument {} of `{name}` has polarity `{sign}`, which this constructor is not known to respect.",
                        at + 1
                    );
                    self.assume_rule(
                        span,
                        message,
                        "Remove the polarity, or let the constructor have a variable of its own there.",
                    );
                }
            }
            ty = self.instantiate(&ty, Value::clone(index));
        }
    }

    /// Whether a variable of the constructor may take any value of the domain that lies in the polarity's direction.
    fn moves_freely(&mut self, variable: Level, polarity: Polarity, domain: &Value, first: Level) -> bool {
        let own_type = self.context.local(variable).ty.clone();
        let types: Vec<_> = self.context.locals[first.0 as usize..].iter().map(|local| local.ty.clone()).collect();
        let bounds: Vec<_> =
            self.context.bounds.iter().map(|it| (it.lower.clone(), it.strict, it.upper.clone())).collect();
        let survives = |this: &mut Self, (lower, strict, upper): &(Value, bool, Value)| {
            let is_void = !strict && this.is_infinity(upper);
            let below = this.occurrence(lower, variable);
            is_void
                || (polarity.allows(Polarity::Negative.compose(below))
                    && polarity.allows(this.occurrence(upper, variable)))
        };
        self.speculate(|this| this.subtype(None, domain, &own_type))
            && types.iter().all(|ty| polarity.allows(self.occurrence(ty, variable)))
            && bounds.iter().all(|bound| survives(self, bound))
    }

    /// A constructor says that the indices equal those of its result, each at its own type. `fields` is its first
    /// argument, if a projection may take the arguments from the indices.
    pub(super) fn check_index_equations(&mut self, uniform: bool, fields: Option<Level>, target: &Value, span: Span) {
        let Some((id, spine)) = target.as_data() else { return };
        let fixed = if uniform { self.signature.data(id).parameters } else { 0 };
        if fixed == spine.len() {
            return;
        }
        if let Some(first) = fields {
            let places = self.argument_places(id, spine);
            for (index, (_, domain)) in spine.iter().filter_map(Elim::argument).zip(&places).skip(fixed) {
                self.check_shown_arguments(index, Some(domain), first, span);
            }
        }
        if !self.scoped(|this| this.equations_survive_subtyping(id, fixed)) {
            let name = &self.signature.data(id).name;
            let message =
                format!("The type of an index of `{name}` does not vary as the sign of an earlier argument says.");
            self.assume_rule(span, message, "Remove the polarity of the argument that the type depends on.");
        }
    }

    /// An argument that is taken from an index must be known from it at its own type.
    fn check_shown_arguments(&mut self, index: &Value, ty: Option<&Value>, first: Level, span: Span) {
        let index = self.force(index);
        if let Some(level) = index.as_variable().filter(|&level| level >= first) {
            let own = self.context.local(level).ty.clone();
            if !self.reflects_equality(&own, ty) {
                self.assume_narrowing(span, &own);
            }
        }
        for part in self.typed_parts(&index, ty).iter().filter(|part| !part.erased) {
            self.deeper(|this| this.check_shown_arguments(&part.value, part.ty.as_ref(), first, span));
        }
    }

    /// An equation still holds at a larger type. So as subtyping moves an argument that has a sign, the types of
    /// the arguments from `fixed` on must grow.
    fn equations_survive_subtyping(&mut self, id: DataId, fixed: usize) -> bool {
        let (mut ty, start) = (self.signature.data(id).ty.clone(), self.context.level());
        let mut signed: Vec<(Level, Polarity)> = Vec::new();
        while let Kind::Quantifier(binder, domain, _) = ty.clone().kind() {
            let level = self.context.level();
            let grows = |&(variable, sign): &(Level, Polarity)| {
                sign.allows(self.occurrence(domain, variable))
                    || sign == Polarity::Positive && self.is_first_order(domain)
            };
            if (level.0 - start.0) as usize >= fixed && !signed.iter().all(grows) {
                return false;
            }
            match binder.polarity {
                _ if domain.is_size_type() => {}
                Polarity::Positive | Polarity::StrictlyPositive => signed.push((level, Polarity::Positive)),
                Polarity::Negative => signed.push((level, Polarity::Negative)),
                _ => {}
            }
            ty = self.open(&ty).1;
        }
        true
    }

    /// A sized type is used at `#` as if one more constructor changed nothing there. That holds if its
    /// constructors' arguments are continuous at `#`.
    pub(super) fn check_closure(&mut self, id: DataId, span: Span) {
        let data = self.signature.data(id).clone();
        let side = if data.coinductive { Side::Upper } else { Side::Lower };
        let closes = |this: &mut Self, constructor| {
            let (_, ty) = this.open_parameters(constructor);
            let size = this.context.level();
            let (_, rest) = this.open(&ty);
            this.arguments_continuous_at_limit(&rest, size, side) == Certainty::Yes
        };
        let open =
            data.constructors.iter().find(|&&it| data.sized && data.complete && !self.scoped(|this| closes(this, it)));
        if let Some(&constructor) = open {
            let name = &self.signature.constructor(constructor).name;
            let message = format!(
                "`{}` may not have reached its limit at `#`: an argument of `{name}` is not continuous in the size.",
                data.name
            );
            let problem = Problem::warning(AssumptionKind::LimitStep.code(), span, message);
            self.assume(
                AssumptionKind::LimitStep,
                problem.help("Use plain `data` with a bounded quantifier, as in `c [j < i] (x : D j)`."),
            );
        }
    }
}
