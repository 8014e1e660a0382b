//! Which terms use a draft, and so have values that no check vouches for.

use crate::code::{Code, FunctionId};
use crate::program::Program;
use rustc_hash::{FxHashMap, FxHashSet};
use sizewise_check::core::{DefId, Signature};
use std::ops::Range;

/// For each function that has been looked through, a draft that it uses.
#[derive(Clone, Default)]
pub(crate) struct Uses(FxHashMap<FunctionId, Option<DefId>>);

impl Uses {
    /// A draft that a stretch of code mentions, itself or through other definitions.
    pub fn draft(&mut self, program: &mut Program, signature: &Signature, code: Range<usize>) -> Option<DefId> {
        if program.drafts.is_empty() {
            return None;
        }
        mentions(program, code).into_iter().find_map(|function| self.through(program, signature, function))
    }

    fn through(&mut self, program: &mut Program, signature: &Signature, root: FunctionId) -> Option<DefId> {
        let (mut pending, mut seen) = (vec![root], FxHashSet::default());
        while let Some(function) = pending.pop() {
            let def = program.functions[function.0 as usize].def;
            match program.drafts.contains_key(&def).then_some(Some(def)).or_else(|| self.0.get(&function).copied()) {
                Some(Some(draft)) => return *self.0.entry(root).or_insert(Some(draft)),
                None if seen.insert(function) => {
                    let code = program.definition(signature, function).code.clone();
                    pending.extend(mentions(program, code));
                }
                _ => {}
            }
        }
        self.0.extend(seen.into_iter().map(|function| (function, None)));
        None
    }
}

fn mentions(program: &Program, code: Range<usize>) -> Vec<FunctionId> {
    let global =
        |code: &Code| if let Code::Global(function) | Code::Call(function, ..) = *code { Some(function) } else { None };
    program.code[code].iter().filter_map(global).collect()
}
