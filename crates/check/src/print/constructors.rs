//! Constructors and numbers as source text.

use super::Precedence::{self, Application, Atom};
use super::terms::Printer;
use crate::core::{Binding, ConId, Constructor, DataId, Global, Term};
use sizewise_syntax::ast::Name;
use sizewise_syntax::limits::{NESTING, SOURCE_BYTES};

/// A number is spelt with constructors only while the result stays within the limits on a source.
const SPELT_NUMERAL: u64 = NESTING as u64 / 3;
pub(super) const SPELT_BYTES: usize = SOURCE_BYTES / 4;

impl Printer<'_> {
    pub(super) fn constructor(&mut self, id: ConId, arguments: &[Term], wanted: Precedence) {
        if self.constructor_infix(id, arguments, wanted).is_some() {
            return;
        }
        let constructor = self.signature.constructor(id);
        let shown: Vec<_> =
            arguments.iter().zip(&constructor.arguments).filter(|(_, it)| self.shows(it.mode)).collect();
        self.prefixed(&self.constructor_name(id), shown.into_iter().map(|(argument, _)| argument), wanted);
    }

    /// Qualified by its type, if its bare name means something else here.
    fn constructor_name(&self, id: ConId) -> Name {
        let Constructor { name, data, .. } = &**self.signature.constructor(id);
        let is_other = |it: &Binding| !matches!(it.global, Global::Constructor(_));
        match self.context.lookup(name).is_some() || self.signature.lookup(name).is_some_and(is_other) {
            true => [&self.signature.data(*data).name, self.layer_suffix(*data), ".", name].concat().into(),
            false => name.clone(),
        }
    }

    /// Each constructor gets the least size that its argument allows, or `#` if the type is coinductive.
    pub(super) fn numeral(&mut self, id: DataId, number: u64, wanted: Precedence) {
        let data = self.signature.data(id);
        let is_spelt = self.spells_numerals && number < SPELT_NUMERAL && self.out.len() < SPELT_BYTES;
        let Some(shape) = data.nat.filter(|_| is_spelt) else { return self.write(format_args!("{number}")) };
        let (zero, successor) = (self.signature.constructor(shape.zero), self.signature.constructor(shape.successor));
        let (zero_name, successor_name) = (self.constructor_name(shape.zero), self.constructor_name(shape.successor));
        let size = |height: u64| if data.coinductive { "#".to_owned() } else { height.to_string() };
        let (base, bare) = (zero.arguments.len() as u64, number == 0 && zero.arguments.is_empty());
        self.within(if bare { Atom } else { Application }, wanted, |this| {
            for below in (0..number).rev() {
                let size = size(below + base);
                match (shape.packed, successor.arguments.len()) {
                    (Some(_), _) => this.write(format_args!("{successor_name} ({size}, ")),
                    (None, 1) => this.write(format_args!("{successor_name} (")),
                    (None, _) => this.write(format_args!("{successor_name} {size} (")),
                }
            }
            let unwrapped = number > 0 && base == 0 && this.out.ends_with('(');
            this.out.truncate(this.out.len() - usize::from(unwrapped));
            this.put(&zero_name);
            (0..base).for_each(|_| this.write(format_args!(" {}", size(0))));
            (u64::from(unwrapped)..number).for_each(|_| this.put(")"));
        });
    }
}
