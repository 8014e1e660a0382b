//! Asking a value for all that its type promises to be finite, and for the first few of its delayed parts.

use super::sampler::Sampler;
use crate::machine::{Halt, Node, Ref};
use crate::print::{Inspector, LOOK, Typed, View};
use rustc_hash::FxHashMap;
use sizewise_check::core::{Former, Kind};
use std::collections::VecDeque;

/// How many arguments a function inside a value is given.
const ARGUMENTS: usize = 2;

pub(super) enum Fault {
    Halt(Halt),
    /// Each of these nodes holds the next, and the last the first, with no delay between: the value is not well founded.
    Cycle(Vec<Ref>),
}

impl From<Halt> for Fault {
    fn from(halt: Halt) -> Fault {
        Fault::Halt(halt)
    }
}

enum Task {
    Enter(Typed),
    /// All under the last node of the path is done.
    Leave,
}

struct Exploration<'s> {
    /// Without one, functions are left alone.
    sampler: Option<&'s mut Sampler>,
    tasks: Vec<Task>,
    delayed: VecDeque<Typed>,
    path: Vec<Ref>,
    /// For each node met, its place in the path while it is on it.
    met: FxHashMap<Ref, Option<usize>>,
}

/// Opens at most `delays` delayed parts, the shallowest first.
pub(super) fn explore(
    inspector: &mut Inspector,
    value: &Typed,
    delays: usize,
    sampler: Option<&mut Sampler>,
) -> Result<(), Fault> {
    let (delayed, path, met) = Default::default();
    let mut exploration = Exploration { sampler, tasks: vec![Task::Enter(value.clone())], delayed, path, met };
    // Nobody need look at a value of a unit type, but a function into one should still return.
    let ty = inspector.types.expose(&value.ty);
    if inspector.unit(&ty).is_some() && exploration.sampler.is_some() {
        inspector.machine.force(inspector.signature, value.place)?;
    }
    exploration.finish(inspector)?;
    for _ in 0..delays {
        let Some(part) = exploration.delayed.pop_front() else { break };
        exploration.open(inspector, part)?;
        exploration.finish(inspector)?;
    }
    Ok(())
}

impl Exploration<'_> {
    fn finish(&mut self, inspector: &mut Inspector) -> Result<(), Fault> {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Enter(typed) => self.enter(inspector, typed)?,
                Task::Leave => self.met.extend(self.path.pop().map(|node| (node, None))),
            }
        }
        Ok(())
    }

    fn enter(&mut self, inspector: &mut Inspector, mut typed: Typed) -> Result<(), Fault> {
        inspector.machine.spend(LOOK)?;
        match inspector.take_off_wrappers(&mut typed) {
            None => {}
            Some(true) => self.delayed.push_back(typed),
            Some(false) => self.open(inspector, typed)?,
        }
        Ok(())
    }

    /// For a value whose type is exposed and has no wrapper.
    fn open(&mut self, inspector: &mut Inspector, typed: Typed) -> Result<(), Fault> {
        let fields = match typed.ty.kind() {
            Kind::Quantifier(binder, ..) if binder.former == Former::Function => {
                self.apply(inspector, &typed);
                return Ok(());
            }
            _ if inspector.is_integer_type(&typed.ty) => {
                let number = inspector.machine.force(inspector.signature, typed.place)?;
                let Node::Plus(_, rest) = inspector.machine.heap[number] else { return Ok(()) };
                vec![Typed { place: rest, ty: typed.ty.clone() }]
            }
            // Of a value whose type is not known, nothing is promised beyond its head.
            _ => match inspector.view(typed.place, &typed.ty)? {
                View::Constructor(_, fields) if inspector.is_known(&typed.ty) => fields,
                _ => return Ok(()),
            },
        };
        let node = inspector.machine.heap.resolve(typed.place);
        match self.met.get(&node) {
            Some(&Some(at)) => return Err(Fault::Cycle(self.path.split_off(at))),
            Some(None) => return Ok(()),
            None => self.met.insert(node, Some(self.path.len())),
        };
        self.path.push(node);
        self.tasks.push(Task::Leave);
        self.tasks.extend(fields.into_iter().rev().map(Task::Enter));
        Ok(())
    }

    fn apply(&mut self, inspector: &mut Inspector, function: &Typed) {
        let relevant = function.ty.as_quantifier(Former::Function).filter(|(binder, _)| !binder.mode().is_erased());
        let (Some(sampler), Some((_, domain))) = (self.sampler.as_deref_mut(), relevant) else { return };
        for sample in sampler.lightest(inspector, domain, ARGUMENTS).into_iter().rev() {
            let argument = sample.form.build(inspector.signature, inspector.machine);
            let place = inspector.machine.heap.add(Node::Apply(function.place, argument));
            self.tasks.push(Task::Enter(Typed { place, ty: inspector.types.instantiate(&function.ty, sample.value) }));
        }
    }
}
