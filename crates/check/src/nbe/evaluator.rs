//! The state of evaluation, its fuel, and the ways in which every layer above nests its work.

use super::{Context, Equality, Metas};
use crate::core::{Kind, Polarity, Signature, Sort, Value};
use crate::limits::{self, Limit};
use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;
use std::borrow::Cow;

pub(crate) struct Evaluator<'s> {
    pub signature: Cow<'s, Signature>,
    pub context: Context,
    pub metas: Metas,
    /// The term on whose behalf values are being computed and compared.
    pub site: Span,
    /// Something went unchecked because it rests on a hole or a rejected definition.
    pub skipped: bool,
    /// `Size` and `Set`, which are needed too often to be made anew.
    size_type: Value,
    pub(super) set: Value,
    pub(super) anonymous: Name,
    /// The values bound by the patterns being matched.
    pub(super) matched: Vec<Value>,
    pub(super) equality: Equality,
    exhausted: Option<(Limit, Span)>,
    broken: Option<(&'static str, Span)>,
    fuel: u64,
    depth: u32,
    most_values: usize,
}

impl<'s> Evaluator<'s> {
    pub fn new(signature: Cow<'s, Signature>, equality: Equality) -> Evaluator<'s> {
        let fuel = limits::share(limits::FUEL, signature.history.exhaustions);
        Evaluator {
            signature,
            context: Context::new(),
            metas: Metas::default(),
            site: Span::default(),
            skipped: false,
            size_type: Value::new(Kind::SizeType),
            set: Value::new(Kind::Sort(Sort::Set(Value::constant(0)))),
            anonymous: Name::default(),
            matched: Vec::new(),
            equality,
            exhausted: None,
            broken: None,
            fuel,
            depth: 0,
            most_values: Value::live() + limits::VALUES,
        }
    }

    pub fn signature_mut(&mut self) -> &mut Signature {
        self.signature.to_mut()
    }

    pub fn size_type(&self) -> Value {
        self.size_type.clone()
    }

    /// Takes fuel, and says whether work may go on.
    #[inline]
    pub fn spend(&mut self, steps: u64) -> bool {
        if self.fuel < steps {
            self.exhaust(Limit::Fuel);
            return false;
        }
        self.fuel -= steps;
        if self.fuel % 1024 < steps {
            self.watch_memory();
        }
        true
    }

    #[cold]
    fn watch_memory(&mut self) {
        if Value::live() > self.most_values {
            self.exhaust(Limit::Memory);
        }
    }

    #[cold]
    pub fn exhaust(&mut self, limit: Limit) {
        self.exhausted.get_or_insert((limit, self.site));
        self.fuel = 0;
    }

    /// The limit that was reached, and where. From then on evaluation yields `Missing` at once.
    pub fn exhausted(&self) -> Option<(Limit, Span)> {
        self.exhausted
    }

    /// Stands in for the result of a case that typing rules out. A provisional round may evaluate what it has not
    /// checked yet; in any other, the case is remembered.
    #[cold]
    pub(super) fn impossible(&mut self, what: &'static str) -> Value {
        if !self.metas.is_provisional() {
            self.broken.get_or_insert((what, self.site));
        }
        Value::irrelevant()
    }

    /// The first impossible case that was met since the last call.
    pub fn take_broken_invariant(&mut self) -> Option<(&'static str, Span)> {
        self.broken.take()
    }
}

/// Anything that works on top of an evaluator. It shares the evaluator's scopes, stack and fuel.
pub(crate) trait Layer<'s>: Sized {
    fn nbe(&mut self) -> &mut Evaluator<'s>;

    /// Forgets the variables and knowledge that `work` adds.
    #[inline]
    fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let checkpoint = self.nbe().context.checkpoint();
        let result = work(self);
        self.nbe().context.restore(checkpoint);
        result
    }

    /// Works on a subterm in a position of this polarity. Its binders may shadow all outer ones.
    #[inline]
    fn under<T>(&mut self, polarity: Polarity, work: impl FnOnce(&mut Self) -> T) -> T {
        let context = &mut self.nbe().context;
        let (position, chain) = (context.position, context.chain);
        (context.position, context.chain) = (position.entering(polarity), context.level());
        let result = work(self);
        let context = &mut self.nbe().context;
        (context.position, context.chain) = (position, chain);
        result
    }

    /// Runs one level of a recursion over values; past a limit it gives `None`.
    #[inline]
    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let nbe = self.nbe();
        if nbe.depth >= limits::DEPTH {
            nbe.exhaust(Limit::Depth);
        }
        if !nbe.spend(1) {
            return None;
        }
        nbe.depth += 1;
        let result = sizewise_syntax::with_room(nbe.depth, || work(self));
        self.nbe().depth -= 1;
        if result.is_none() {
            self.nbe().exhaust(Limit::Depth);
        }
        result
    }

    /// Runs optional work on a small allowance; if that runs out, it leaves no trace and checking goes on.
    fn within_allowance<T>(&mut self, steps: u64, work: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let nbe = self.nbe();
        let (kept, exhausted) = (nbe.fuel.saturating_sub(steps), nbe.exhausted);
        let (skipped, opaque) = (nbe.skipped, nbe.context.opaque_sizes.len());
        nbe.fuel -= kept;
        let result = work(self);
        let nbe = self.nbe();
        nbe.fuel += kept;
        let finished = std::mem::replace(&mut nbe.exhausted, exhausted).is_none();
        if !finished {
            nbe.skipped = skipped;
            nbe.context.forget_derived(opaque);
        }
        finished.then_some(result)
    }

    /// Runs a little work that must be done even after a limit.
    fn within_reserve<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let nbe = self.nbe();
        let (fuel, exhausted) = (std::mem::replace(&mut nbe.fuel, limits::LEAST_FUEL * 8), nbe.exhausted.take());
        let result = work(self);
        let nbe = self.nbe();
        (nbe.fuel, nbe.exhausted) = (fuel, exhausted);
        result
    }
}

impl<'s> Layer<'s> for Evaluator<'s> {
    #[inline(always)]
    fn nbe(&mut self) -> &mut Evaluator<'s> {
        self
    }
}
