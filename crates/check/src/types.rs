//! Looking inside closed types, for those who print values and list names.

use crate::compare::evaluator;
use crate::core::{Binding, ConId, Global, Home, Signature, Term, Value};
use crate::nbe::Evaluator;
use crate::print::{Show, ShowSizes};
use sizewise_syntax::ast::Name;
use std::borrow::Cow;

pub struct Types<'a>(Evaluator<'a>);

impl<'a> Types<'a> {
    /// Has fuel of its own; when that is spent, every answer is `Kind::Missing`.
    pub fn new(signature: &'a Signature) -> Types<'a> {
        Types(evaluator(Cow::Borrowed(signature)))
    }

    /// Unfolds definitions, constraints and singletons until the type's former shows.
    pub fn expose(&mut self, ty: &Value) -> Value {
        self.0.expose(ty)
    }

    /// The body of an exposed `Kind::Quantifier` at an argument. Pass `Value::irrelevant()` for an unknown one.
    pub fn instantiate(&mut self, quantifier: &Value, argument: Value) -> Value {
        self.0.instantiate(quantifier, argument)
    }

    /// A constructor's type at an exposed data type: one `Kind::Quantifier` for each argument, then the target.
    /// Beside it, the arguments that the data type determines, such as `i` at `Stream A $i`.
    pub fn constructor_type(&mut self, constructor: ConId, data: &Value) -> Option<(Value, Vec<Option<Value>>)> {
        let (_, arguments) = data.as_data()?;
        if let Ok(instance) = self.0.constructor_instance(constructor, arguments) {
            return Some((instance.ty, instance.determined));
        }
        let undetermined = vec![None; self.0.signature.constructor(constructor).arguments.len()];
        Some((self.0.constructor_type(constructor, arguments).ok()?, undetermined))
    }

    /// The number that a size stands for; `None` for `#` and for a size that is not known.
    pub fn size(&mut self, size: &Value) -> Option<u64> {
        self.0.size_of(size).as_constant()
    }

    /// Whether the two types are the same but for their sizes.
    pub fn same_but_for_sizes(&mut self, a: &Value, b: &Value) -> bool {
        self.0.same_but_for_sizes(a, b)
    }

    /// A closed term as text.
    pub fn show(&mut self, term: &Term) -> String {
        self.0.show_term(term)
    }

    /// The text of a closed term that is a type or a size, which have no form at run time.
    pub fn show_static(&mut self, term: &Term, ty: &Value) -> Option<String> {
        let ty = self.0.expose(ty);
        let is_static = ty.is_size_type() || matches!(ty.kind(), crate::core::Kind::Sort(_));
        is_static.then(|| {
            let value = self.0.eval_here(term);
            let forced = self.0.force(&value);
            if ty.is_size_type() { self.0.show_size(&forced) } else { self.0.show(&forced) }
        })
    }
}

#[derive(Clone, Debug)]
pub struct NameInScope {
    pub name: Name,
    pub kind: &'static str,
    pub type_text: String,
    /// Present if it is imported.
    pub home: Option<Home>,
}

/// The global names, oldest first.
pub fn globals_in_scope(signature: &Signature) -> Vec<NameInScope> {
    let describe = |binding: &Binding| {
        let mut nbe = evaluator(Cow::Borrowed(signature));
        let (kind, type_text) = match &binding.global {
            Global::Def(id) => ("function", nbe.show(&signature.def(*id).ty)),
            Global::Data(id) => ("type", nbe.show(&signature.data(*id).ty)),
            Global::Constructor(id) => ("constructor", nbe.show_constructor_type(*id)),
            Global::Field(id) => ("field", format!("field of {}", signature.data(*id).name)),
            Global::Synonym(_) => ("pattern", String::new()),
            Global::Broken(_) | Global::Operator(_) => ("function", String::new()),
        };
        NameInScope { name: binding.name.clone(), kind, type_text, home: binding.home }
    };
    signature.visible().filter(|it| !it.name.starts_with(crate::core::LAYER)).map(describe).collect()
}
