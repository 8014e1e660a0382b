//! Walking along a number, a list or a stream, one link at a time.

use super::inspect::{Inspector, LOOK, Typed, View};
use super::layout::{Layout, Shape, Variant};
use super::wrappers::MOST_WRAPPERS;
use crate::machine::{Halt, Ref};
use std::rc::Rc;

#[derive(Clone)]
pub(crate) struct Cursor {
    pub(super) shape: Rc<Shape>,
    /// The parts of the current link that have not been looked at, the first on top.
    pending: Vec<(Typed, Layout)>,
    elements: Vec<Typed>,
    rest: Option<Typed>,
    /// The elements found count even if no rest is found.
    keeps_elements: bool,
    is_exhausted: bool,
    lookahead_deadline: Option<u64>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Next {
    Link,
    End,
    /// The type promises nothing further.
    Exhausted,
}

impl Cursor {
    pub(super) fn new(typed: Typed, shape: Rc<Shape>) -> Cursor {
        let (pending, keeps_elements) = (vec![(typed, shape.layout.clone())], shape.ends_with_element);
        Cursor {
            shape,
            pending,
            elements: Vec::new(),
            rest: None,
            keeps_elements,
            is_exhausted: false,
            lookahead_deadline: None,
        }
    }

    pub fn is_coinductive(&self) -> bool {
        self.shape.is_coinductive
    }

    /// Evaluates the current link, but not its elements.
    pub fn peek(&mut self, inspector: &mut Inspector) -> Result<Next, Halt> {
        while let Some((mut typed, layout)) = self.pending.pop() {
            match &layout {
                // As in a record whose head, too, is `[j < i] -> A`: the link holds nothing.
                Layout::Element if inspector.wrapper(&typed.ty).is_some_and(|wrapper| wrapper.is_exhausted) => {
                    self.pending.clear();
                    self.elements.clear();
                    (self.rest, self.is_exhausted) = (None, true);
                }
                Layout::Element => self.elements.push(typed),
                Layout::Tag => {}
                Layout::Rest => self.rest = Some(typed),
                Layout::Parts(variants) => {
                    if let Err(halt) = self.open(inspector, &mut typed, variants) {
                        self.pending.push((typed, layout));
                        return Err(halt);
                    }
                }
            }
        }
        let has_last_element = self.keeps_elements && !self.elements.is_empty();
        Ok(match self.rest {
            Some(_) => Next::Link,
            None if has_last_element => Next::Link,
            None if self.is_exhausted => Next::Exhausted,
            None => Next::End,
        })
    }

    /// Like `peek`, for a link that nobody has asked for yet. In doubt there is one.
    pub(super) fn look_ahead(&mut self, inspector: &mut Inspector) -> Result<Next, Halt> {
        let deadline = inspector.machine.deadline;
        let allowed = inspector.machine.steps + inspector.allowance.lookahead;
        inspector.machine.deadline = *self.lookahead_deadline.get_or_insert(allowed);
        let next = self.peek(inspector);
        inspector.machine.deadline = deadline;
        match next {
            Err(Halt::OutOfFuel) => inspector.long_lookaheads += 1,
            Err(Halt::Stuck(_)) => {}
            Ok(_) | Err(Halt::Collect) => return next,
        }
        Ok(Next::Link)
    }

    /// Moves past the link that `peek` found, and gives its elements.
    pub fn pass(&mut self) -> Vec<Typed> {
        self.pending.extend(self.rest.take().map(|rest| (rest, self.shape.layout.clone())));
        self.lookahead_deadline = None;
        std::mem::take(&mut self.elements)
    }

    pub(super) fn trace(&self, found: &mut Vec<Ref>) {
        let parts = self.pending.iter().map(|(typed, _)| typed).chain(&self.elements).chain(&self.rest);
        found.extend(parts.map(|typed| typed.place));
    }

    fn open(&mut self, inspector: &mut Inspector, typed: &mut Typed, variants: &[Variant]) -> Result<(), Halt> {
        inspector.machine.spend(LOOK)?;
        let mut exposed = inspector.types.expose(&typed.ty);
        for _ in 0..MOST_WRAPPERS {
            let Some(wrapper) = inspector.wrapper(&exposed) else { break };
            if wrapper.is_exhausted {
                return self.exhaust();
            }
            inspector.unwrap(typed, wrapper);
            exposed = inspector.types.expose(&typed.ty);
        }
        if inspector.is_exhausted_codata(&exposed) {
            return self.exhaust();
        }
        if let View::Constructor(constructor, fields) = inspector.view(typed.place, &exposed)? {
            for variant in variants.iter().filter(|variant| variant.constructor == constructor) {
                if let (Some(tag), Some(first)) = (variant.tag, fields.first()) {
                    let found = inspector.machine.force(inspector.signature, first.place)?;
                    if inspector.machine.constructor_of(inspector.signature, found) != Some(tag) {
                        continue;
                    }
                }
                self.pending.extend(fields.into_iter().zip(variant.fields.iter().cloned()).rev());
                return Ok(());
            }
            let is_recursive = |(data, _)| inspector.signature.data(data).recursive;
            if fields.is_empty() && (inspector.unit(&exposed).is_some() || exposed.as_data().is_some_and(is_recursive))
            {
                return Ok(());
            }
        }
        // A family of types may end in another form than it began with, as `Tuple 1 = A` does.
        self.elements.push(typed.clone());
        self.keeps_elements = true;
        Ok(())
    }

    fn exhaust(&mut self) -> Result<(), Halt> {
        (self.is_exhausted, self.keeps_elements) = (true, true);
        Ok(())
    }
}
