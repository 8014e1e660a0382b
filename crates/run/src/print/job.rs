//! One value that is being written, as a whole or as a sequence.

use super::inspect::Inspector;
use super::listing::Listing;
use super::writer::{Start, Writer};
use crate::limits;
use crate::machine::{Halt, Ref};
use crate::program::Program;
use crate::shown::{STUCK, Shown, Status};

#[derive(Clone)]
pub(crate) enum Job {
    Start(Start),
    Value(Writer),
    Sequence(Listing),
    /// Its memory was taken for another job.
    Evicted,
}

impl Job {
    /// Works until the value, or `count` elements of it, are written.
    pub fn advance(&mut self, inspector: &mut Inspector, count: usize) -> Result<(), Halt> {
        match self {
            Job::Start(start) => {
                *self = match start.clone().into_sequence(inspector) {
                    Ok(cursor) => Job::Sequence(Listing::new(cursor)),
                    Err(start) => Job::Value(Writer::new(start)),
                };
                self.advance(inspector, count)
            }
            Job::Value(writer) => writer.advance(inspector),
            Job::Sequence(listing) => listing.advance(inspector, count),
            Job::Evicted => Err(Halt::Stuck(Program::OUT_OF_MEMORY)),
        }
    }

    /// Hands over what has been written. `keep` gives a handle for a part that is left folded.
    pub fn show(&mut self, outcome: Result<(), Halt>, program: &Program, keep: impl FnMut(Start) -> u32) -> Shown {
        let (mut shown, obstacle) = match self {
            Job::Start(_) | Job::Evicted => (Shown { text: STUCK.into(), ..Shown::default() }, None),
            Job::Value(writer) => (writer.show(outcome.is_ok(), keep), writer.obstacle),
            Job::Sequence(listing) => (listing.show(outcome), None),
        };
        match outcome.and(obstacle.map_or(Ok(()), |obstacle| Err(Halt::Stuck(obstacle)))) {
            Ok(()) => {}
            Err(Halt::Stuck(obstacle)) => {
                shown.status = Status::Stuck;
                shown.note = Some(program.explain(obstacle));
                shown.limit = (obstacle == Program::OUT_OF_MEMORY).then_some(limits::MEMORY_CODE).or(shown.limit);
            }
            Err(Halt::OutOfFuel | Halt::Collect) => {
                shown.status = Status::Paused;
                shown.note = Some("The value needs more steps than the limit allows at one go.".into());
                shown.limit = Some(limits::FUEL_CODE);
            }
        }
        shown
    }

    pub fn trace(&self, found: &mut Vec<Ref>) {
        match self {
            Job::Start(start) => start.trace(found),
            Job::Value(writer) => writer.trace(found),
            Job::Sequence(listing) => listing.trace(found),
            Job::Evicted => {}
        }
    }
}
