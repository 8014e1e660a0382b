//! Numerals. The kernel has none, so a small one is spelt out, and a large one is added up from powers of two.

use crate::build::{annotated, apply, constant, erased, function_type, lambda, let_in, offset, relevant, size};
use crate::data::{Layout, is_delayed};
use crate::obstacle::{Obstacle, Translated};
use crate::translator::Translator;
use sizewise_check::core::{DataId, NatShape, Subject};
use sizewise_kernel::{Global, Level, Mode, Refusal, Size, Tag, Term, Value, Variance};
use std::rc::Rc;

const LARGEST_SPELT_OUT: u32 = 16;

/// How the numbers of an inductive type are written.
struct Numbers {
    global: Global,
    zero: Tag,
    successor: Tag,
    is_sized: bool,
    is_packed: bool,
    /// The least size of zero: 1 if it holds a smaller size itself.
    base: u32,
}

impl<'a> Translator<'a> {
    pub fn numeral(&mut self, id: DataId, number: u64, ty: Value<'a>) -> Translated<Term> {
        let data = self.names.source.data(id);
        match data.nat {
            Some(shape) if is_delayed(data) => self.delayed_numeral(shape, number, ty),
            _ => self.inductive_numeral(id, number, self.context.next_level()),
        }
    }

    /// `next` is the level of the first variable that it binds.
    pub fn inductive_numeral(&mut self, id: DataId, number: u64, next: Level) -> Translated<Term> {
        let source = self.names.source;
        let data = source.data(id);
        let (shape, number) = (data.nat.ok_or(Obstacle::Unwritten)?, u32::try_from(number).or(Err(Refusal::Limit))?);
        let numbers = Numbers {
            global: self.names.global(Subject::Data(id))?,
            zero: Layout::of(source, shape.zero).tag,
            successor: Layout::of(source, shape.successor).tag,
            is_sized: data.parameters + data.indices > 0,
            is_packed: shape.packed.is_some(),
            base: u32::from(!source.constructor(shape.zero).arguments.is_empty()),
        };
        Ok(match number {
            0..=LARGEST_SPELT_OUT => {
                (0..number).fold(numbers.zero(), |less, at| numbers.after(constant(numbers.base + at), less))
            }
            _ => numbers.by_doubling(number, next),
        })
    }

    fn delayed_numeral(&mut self, shape: NatShape, number: u64, ty: Value<'a>) -> Translated<Term> {
        let id = if number == 0 { shape.zero } else { shape.successor };
        self.construct(id, ty, &mut |this, position, ty| match position {
            0 => Ok(Some(size(Size::Closure))),
            _ => this.delayed_numeral(shape, number.saturating_sub(1), ty).map(Some),
        })
    }
}

impl Numbers {
    fn zero(&self) -> Term {
        Term::Construct(self.zero, (0..self.base).map(|_| erased(constant(0))).collect())
    }

    /// The successor of a number of this size.
    fn after(&self, size: Term, number: Term) -> Term {
        let fields = self.is_sized.then(|| erased(size)).into_iter().chain([relevant(number)]).collect();
        let fields = if self.is_packed { Rc::new([relevant(Term::Construct(0, fields))]) } else { fields };
        Term::Construct(self.successor, fields)
    }

    fn at(&self, size: Term) -> Term {
        apply(Term::Global(self.global), self.is_sized.then(|| relevant(size)).into_iter().collect::<Vec<_>>())
    }

    /// `let add₀ = successor in let add₁ = add₀ ∘ add₀ in …`, where `addₖ : [i] -> N i -> N (i + 2ᵏ)` has the level
    /// `first + k`. The body applies those of the binary digits to zero.
    fn by_doubling(&self, number: u32, first: Level) -> Term {
        let add =
            |power: u32, size, to| apply(Term::Variable(first + power as usize), vec![erased(size), relevant(to)]);
        let mut sum = self.zero();
        for power in (0..=number.ilog2()).filter(|power| number >> power & 1 == 1) {
            sum = add(power, constant(self.base + number % (1 << power)), sum);
        }
        (0..=number.ilog2()).rev().fold(sum, |body, power| {
            let (i, n) = (Term::Variable(first + power as usize), Term::Variable(first + power as usize + 1));
            let added = match power.checked_sub(1) {
                None => self.after(i.clone(), n),
                Some(half) => add(half, offset(i.clone(), 1 << half), add(half, i.clone(), n)),
            };
            let result = function_type(Variance::Mixed, self.at(i.clone()), self.at(offset(i, 1 << power)));
            let ty = function_type(Variance::Erased, Term::Sizes(None), result);
            let_in(relevant(annotated(lambda(Mode::Erased, lambda(Mode::Relevant, added)), ty)), body)
        })
    }
}
