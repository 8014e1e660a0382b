//! What falls from call to call. Sizes are erased before a run, so it is read off the arguments.

use crate::machine::{Call, Halt};
use crate::natural::Natural;
use crate::print::{Inspector, LOOK, Next, Start, Typed, View};

/// For each entry of a call's spine its height, if it is a finite value that could be evaluated.
pub(super) type Heights = Vec<Option<u64>>;

/// The heights at a call, and at the next round of the same function.
pub(super) type Round = [Heights; 2];

pub(super) fn heights(inspector: &mut Inspector, call: &Call) -> Heights {
    let arguments = inspector.typed_call(call.function, &call.spine).0;
    let measure = |argument: Option<Typed>| {
        inspector.allow_glance();
        height(inspector, argument?).ok()?
    };
    arguments.into_iter().map(measure).collect()
}

/// Arguments of which, from left to right, one falls in every round while those before it stay level.
pub(super) fn falling(rounds: &[Round]) -> Option<Vec<usize>> {
    let (mut order, mut open): (Vec<_>, Vec<_>) = (Vec::new(), rounds.iter().collect());
    let at = |[before, after]: &Round, argument: usize| Some(((*before.get(argument)?)?, (*after.get(argument)?)?));
    while let Some([first, _]) = open.first() {
        let never_rises = |&argument: &usize| open.iter().all(|it| at(it, argument).is_some_and(|(a, b)| a >= b));
        let falls = |round: &Round, argument| at(round, argument).is_some_and(|(before, after)| before > after);
        let count = |&argument: &usize| open.iter().filter(|round| falls(round, argument)).count();
        let best = (0..first.len()).rev().filter(never_rises).max_by_key(count).filter(|best| count(best) > 0)?;
        open.retain(|round| !falls(round, best));
        order.push(best);
    }
    Some(order)
}

pub(super) fn sum(heights: &Heights) -> u64 {
    heights.iter().flatten().fold(0, |sum, &height| sum.saturating_add(height))
}

pub(super) fn sum_falls(rounds: &[Round]) -> bool {
    rounds.iter().all(|[before, after]| sum(before) > sum(after))
}

/// A number itself, the length of a list, or the depth of a tree.
fn height(inspector: &mut Inspector, value: Typed) -> Result<Option<u64>, Halt> {
    if let Some(mut cursor) = Start::whole(value.clone()).into_chain(inspector) {
        let mut length = 0;
        while !cursor.is_coinductive() && cursor.peek(inspector)? == Next::Link {
            cursor.pass();
            length += 1;
        }
        return Ok((!cursor.is_coinductive()).then_some(length));
    }
    let ty = inspector.types.expose(&value.ty);
    if inspector.is_integer_type(&ty) {
        let number = inspector.integer(value.place, &ty)?;
        return Ok(number.and_then(|number| if let Natural::Small(number) = number { Some(number) } else { None }));
    }
    let is_tree = |data| inspector.signature.data(data).recursive && !inspector.signature.data(data).coinductive;
    let Some((tree, _)) = ty.as_data().filter(|&(data, _)| is_tree(data)) else { return Ok(None) };
    let (mut pending, mut deepest) = (vec![(value, 0)], 0);
    while let Some((node, depth)) = pending.pop() {
        inspector.machine.spend(LOOK)?;
        let ty = inspector.types.expose(&node.ty);
        let Some((data, _)) = ty.as_data().filter(|_| !inspector.is_integer_type(&ty)) else { continue };
        deepest = if data == tree { deepest.max(depth) } else { deepest };
        if let View::Constructor(_, fields) = inspector.view(node.place, &ty)? {
            pending.extend(fields.into_iter().map(|field| (field, depth + u64::from(data == tree))));
        }
    }
    Ok(Some(deepest))
}
