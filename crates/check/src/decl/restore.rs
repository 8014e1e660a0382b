//! A stored signature has terms only.

use super::function::without_measure;
use crate::compare;
use crate::core::{Body, ConId, DataId, DefId, Signature, Value};
use std::borrow::Cow;
use std::rc::Rc;

/// Gives a signature that was read back the values that declaring it had computed.
pub fn restore_values(mut signature: Signature) -> Signature {
    for (id, constructor) in (0..).map(ConId).zip(&mut signature.constructors) {
        Rc::make_mut(constructor).constant = constructor.as_constant(id);
    }
    for (id, def) in (0..).map(DefId).zip(&mut signature.defs) {
        if let Body::Let(_, shared) = &mut Rc::make_mut(def).body {
            *shared = Value::definition(id);
        }
    }
    let mut nbe = compare::evaluator(Cow::Owned(signature));
    for id in (0..nbe.signature.data.len() as u32).map(DataId) {
        let term = nbe.signature.data(id).type_term.clone();
        nbe.signature_mut().data_mut(id).ty = nbe.eval_here(&term);
    }
    for id in (0..nbe.signature.defs.len() as u32).map(DefId) {
        let term = nbe.signature.def(id).type_term.clone();
        nbe.signature_mut().def_mut(id).ty = nbe.eval_here(&without_measure(&term).unwrap_or(term));
    }
    nbe.signature.into_owned()
}
