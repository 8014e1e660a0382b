//! Between size values and their normal forms.

use super::{Evaluator, Layer, OpaqueSize};
use crate::core::{Head, Kind, Level, MetaId, SizeForm, Spine, Value};
use crate::limits::Limit;
use sizewise_sizes::{Atom, Size, Sum};

impl Evaluator<'_> {
    pub fn size_of(&mut self, value: &Value) -> Size {
        match value.kind() {
            Kind::Size(SizeForm::Constant(n)) => Size::constant(*n),
            _ => self.normalise_size(value),
        }
    }

    /// Whether the size is evidently 0.
    pub fn is_zero(&mut self, value: &Value) -> bool {
        match value.kind() {
            Kind::Size(SizeForm::Constant(n)) => *n == 0,
            _ => self.normalise_size(value).as_constant() == Some(0),
        }
    }

    #[inline(never)]
    fn normalise_size(&mut self, value: &Value) -> Size {
        self.deeper(|this| this.try_size_of(value)).flatten().unwrap_or_else(|| {
            self.exhaust(Limit::SizeArithmetic);
            Size::Infinity
        })
    }

    fn try_size_of(&mut self, value: &Value) -> Option<Size> {
        let value = self.whnf(value);
        match value.kind() {
            Kind::Size(SizeForm::Infinity) => Some(Size::Infinity),
            Kind::Size(SizeForm::Constant(n)) => Some(Size::constant(*n)),
            Kind::Size(SizeForm::Offset(size, n)) => self.size_of(size).plus(&Size::constant(*n)),
            Kind::Size(SizeForm::Plus(a, b)) => self.size_of(a).plus(&self.size_of(b)),
            Kind::Size(SizeForm::Times(n, size)) => self.size_of(size).times(*n),
            Kind::Size(SizeForm::Max(a, b)) => Size::max(&self.size_of(a), &self.size_of(b)),
            _ => Some(Size::atom(self.atom_of(&value))),
        }
    }

    fn atom_of(&mut self, value: &Value) -> Atom {
        if let Some(level) = value.as_variable() {
            return Atom::Variable(level.0);
        }
        if let Some((id, env)) = self.as_size_meta(value) {
            return Atom::Unknown(self.narrow_meta(id, &env, self.context.level()).0.0);
        }
        let known = (0..self.context.opaque_sizes.len()).find(|&at| {
            let OpaqueSize { value: other, scope: Some(_) } = &self.context.opaque_sizes[at] else { return false };
            other.is(value)
                || (other.is_missing() && value.is_missing())
                || self.same_stuck_value(&other.clone(), value)
        });
        let newest = (0..self.context.level().0).rev().find(|&level| self.mentions_from(value, Level(level)));
        let scope = newest.map_or(0, |level| level + 1);
        let id = known.unwrap_or_else(|| {
            // A solved variable is not mentioned, but is still held.
            let held = if self.context.assignments() > 0 { self.context.level() } else { Level(scope) };
            self.context.opaque_sizes.push(OpaqueSize { value: value.clone(), scope: Some(held) });
            self.context.opaque_sizes.len() - 1
        });
        Atom::Opaque { id: id as u32, scope }
    }

    /// Whether a size rests on a hole or a rejected definition, so that nothing can be said about it.
    pub fn is_missing_size(&self, size: &Size) -> bool {
        size.atoms().any(
            |atom| matches!(atom, Atom::Opaque { id, .. } if self.context.opaque_sizes[id as usize].value.is_missing()),
        )
    }

    pub fn size_value(&self, size: &Size) -> Value {
        self.size_value_with(size, &|atom| self.atom_value(atom))
    }

    pub fn size_value_with(&self, size: &Size, atom_value: &dyn Fn(Atom) -> Value) -> Value {
        let members = size.members().iter().map(|sum| Self::sum_value(sum, atom_value));
        members.reduce(|a, b| Value::size(SizeForm::Max(a, b))).unwrap_or_else(Value::infinity)
    }

    fn sum_value(sum: &Sum, atom_value: &dyn Fn(Atom) -> Value) -> Value {
        let scaled = |&(atom, factor): &(Atom, u64)| match factor {
            1 => atom_value(atom),
            _ => Value::size(SizeForm::Times(factor, atom_value(atom))),
        };
        match sum.atoms.iter().map(scaled).reduce(|a, b| Value::size(SizeForm::Plus(a, b))) {
            None => Value::constant(sum.constant),
            Some(atoms) if sum.constant == 0 => atoms,
            Some(atoms) => Value::size(SizeForm::Offset(atoms, sum.constant)),
        }
    }

    pub fn atom_value(&self, atom: Atom) -> Value {
        match atom {
            Atom::Variable(level) => Value::neutral(Head::Var(Level(level), self.size_type()), Spine::new()),
            Atom::Opaque { id, .. } => self.context.opaque_sizes[id as usize].value.clone(),
            Atom::Unknown(id) => self.meta_here(MetaId(id)),
        }
    }

    /// The size whose successor this evidently is.
    pub fn predecessor(&mut self, value: &Value) -> Option<Value> {
        let size = self.size_of(value).predecessor()?;
        Some(self.size_value(&size))
    }

    pub fn is_infinity(&mut self, value: &Value) -> bool {
        self.size_of(value) == Size::Infinity
    }

    /// The parts of a size of the form `variable + constant`.
    pub fn as_variable_offset(&mut self, value: &Value) -> Option<(Level, u64)> {
        match self.size_of(value).as_offset()? {
            (Atom::Variable(level), offset) => Some((Level(level), offset)),
            _ => None,
        }
    }
}
