//! The names that a text does not declare itself: those of imported modules, and those that operators stand for.
//!
//! A text's own names hide imported ones. Imported names do not hide one another, so one may have several meanings.

use super::signature::Binding;
use super::{ConId, DataId, DefId, Global, Signature};
use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use sizewise_library::Module;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{self, Fixity, Name};
use std::ops::Range;
use std::rc::Rc;

/// How many of the newest operators printing looks through.
const PRINTED_OPERATORS: usize = 256;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(from = "Vec<Rc<Loaded>>")]
pub(crate) struct Imports {
    modules: Vec<Rc<Loaded>>,
    /// Each name is here by itself, and after its module and a dot.
    #[serde(skip)]
    names: FxHashMap<Name, Vec<Binding>>,
}

/// A module that has been checked into the signature.
#[derive(Serialize, Deserialize)]
struct Loaded {
    #[serde(with = "module_by_name")]
    module: &'static Module,
    /// An operator is here once for each meaning of its name.
    exports: Vec<Binding>,
    operators: Vec<Rc<Operator>>,
    defs: Range<usize>,
    data: Range<usize>,
}

#[derive(Serialize, Deserialize)]
pub struct Operator {
    pub symbol: Name,
    pub fixity: Fixity,
    pub(crate) target: Name,
}

/// Where an imported name is declared.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Home {
    #[serde(with = "module_by_name")]
    pub module: &'static Module,
    pub span: Span,
}

/// What a term may be headed by.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Entity {
    Def(DefId),
    Data(DataId),
    Constructor(ConId),
}

impl Imports {
    fn add(&mut self, loaded: &Rc<Loaded>) {
        for binding in &loaded.exports {
            self.names.entry(binding.name.clone()).or_default().push(binding.clone());
            if !is_notation(&binding.name) {
                let qualified = [loaded.module.name, ".", &binding.name].concat();
                self.names.entry(qualified.into()).or_default().push(binding.clone());
            }
        }
        self.modules.push(loaded.clone());
    }
}

impl From<Vec<Rc<Loaded>>> for Imports {
    fn from(modules: Vec<Rc<Loaded>>) -> Imports {
        let mut imports = Imports::default();
        modules.iter().for_each(|loaded| imports.add(loaded));
        imports
    }
}

mod module_by_name {
    use serde::{Deserialize, Deserializer, Serializer, de::Error};
    use sizewise_library::Module;

    pub fn serialize<S: Serializer>(module: &&Module, to: S) -> Result<S::Ok, S::Error> {
        to.serialize_str(module.name)
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(from: D) -> Result<&'static Module, D::Error> {
        sizewise_library::module(<&str>::deserialize(from)?).ok_or_else(|| Error::custom("no such module"))
    }
}

impl Signature {
    /// Brings a module into scope, with those that it imports. `check` must check a text's declarations into the
    /// signature; it is given each module that is new, in a scope that holds only that module's imports.
    pub fn import(&mut self, module: &'static Module, check: &mut dyn FnMut(&mut Signature, &'static Module)) {
        if self.has_imported(module.name) {
            return;
        }
        module.imports().for_each(|import| self.import(import, check));
        let (mut needed, mut visible) = (Vec::new(), Imports::default());
        module.gather(&mut needed);
        let is_needed = |loaded: &&Rc<Loaded>| needed.iter().any(|it| it.name == loaded.module.name);
        self.imports.modules.iter().filter(is_needed).for_each(|loaded| visible.add(loaded));

        let mut imports = std::mem::replace(&mut self.imports, Rc::new(visible));
        let (own, defs, data) = (std::mem::take(&mut self.own), self.defs.len(), self.data.len());
        check(self, module);
        let exports = self.own.bindings.iter().flat_map(|binding| self.exports_of(binding, module)).collect();
        let operators = std::mem::replace(&mut self.own, own).operators;
        let loaded = Loaded { module, exports, operators, defs: defs..self.defs.len(), data: data..self.data.len() };
        Rc::make_mut(&mut imports).add(&Rc::new(loaded));
        self.imports = imports;
        self.history.text += 1;
    }

    fn exports_of(&self, binding: &Binding, module: &'static Module) -> Vec<Binding> {
        let export = |meaning: &Binding| {
            let home = meaning.home.or(meaning.span.map(|span| Home { module, span }));
            Binding { name: binding.name.clone(), global: meaning.global.clone(), span: None, home, hides: None }
        };
        match &binding.global {
            Global::Operator(operator) => self.lookup(&operator.target).map(export).into_iter().collect(),
            _ => vec![export(binding)],
        }
    }

    /// Whether nothing at all is declared or imported.
    pub fn is_blank(&self) -> bool {
        self.standings.is_empty() && self.own.bindings.is_empty() && self.history.text == 0
    }

    pub(crate) fn has_imports(&self) -> bool {
        !self.imports.modules.is_empty()
    }

    pub fn has_imported(&self, module: &str) -> bool {
        self.imports.modules.iter().any(|loaded| loaded.module.name == module)
    }

    /// What a name means here: the first of its meanings.
    #[inline]
    pub(crate) fn lookup(&self, name: &str) -> Option<&Binding> {
        match self.declared(name) {
            Some(binding) if !matches!(binding.global, Global::Operator(_)) => Some(binding),
            None if !self.has_imports() => None,
            None if !name.bytes().any(|it| it == b'.') => self.imports.names.get(name)?.first(),
            _ => self.meanings(name).next(),
        }
    }

    /// The text's own meanings of a name, newest first, and then the imported ones.
    pub(crate) fn meanings(&self, name: &str) -> impl Iterator<Item = &Binding> + use<'_> {
        let name = match self.declared(name).map(|binding| &binding.global) {
            Some(Global::Operator(operator)) => &operator.target,
            _ => name,
        };
        let (owner, member) = name.split_once('.').filter(|_| !is_notation(name)).unwrap_or(("", name));
        let owner = (!owner.is_empty()).then(|| self.declared(owner).map(|binding| &binding.global));
        let is_member = move |binding: &&Binding| match (owner, &binding.global) {
            (None, _) => true,
            (Some(Some(Global::Data(data))), Global::Constructor(id)) => self.constructor(*id).data == *data,
            // A coinductive type whose size may be left out is a definition.
            (Some(Some(Global::Def(_))), Global::Constructor(_)) => true,
            _ => false,
        };
        let own = std::iter::successors(self.declared(member), |it| it.hides.map(|at| &self.own.bindings[at]));
        own.filter(is_member).chain(self.imports.names.get(name).into_iter().flatten())
    }

    /// The imported functions among which types must choose, if a name has several and the text none of its own.
    pub(crate) fn overloads(&self, name: &str) -> Option<Vec<&Binding>> {
        self.lookup(name).filter(|first| first.home.is_some() && matches!(first.global, Global::Def(_)))?;
        self.meanings(name).nth(1)?;
        Some(self.meanings(name).collect())
    }

    /// The imported names that the text does not hide, module by module.
    pub(crate) fn imported(&self) -> impl DoubleEndedIterator<Item = &Binding> {
        let exports = self.imports.modules.iter().flat_map(|loaded| &loaded.exports);
        exports.filter(|binding| self.declared(&binding.name).is_none())
    }

    pub fn module_of(&self, entity: Entity) -> Option<&'static Module> {
        let has = |loaded: &&Rc<Loaded>| match entity {
            Entity::Def(id) => loaded.defs.contains(&(id.0 as usize)),
            Entity::Data(id) => loaded.data.contains(&(id.0 as usize)),
            Entity::Constructor(id) => loaded.data.contains(&(self.constructor(id).data.0 as usize)),
        };
        self.imports.modules.iter().find(has).map(|loaded| loaded.module)
    }

    pub(crate) fn name_of(&self, entity: Entity) -> &Name {
        match entity {
            Entity::Def(id) => &self.def(id).name,
            Entity::Data(id) => &self.data(id).name,
            Entity::Constructor(id) => &self.constructor(id).name,
        }
    }

    /// Whether writing the name here can give the entity. Types choose among constructors of one name.
    pub(crate) fn may_mean(&self, name: &str, entity: Entity) -> bool {
        match (self.lookup(name), entity) {
            (Some(Binding { global: Global::Constructor(_), .. }), Entity::Constructor(id)) => {
                self.constructor_named(self.constructor(id).data, name) == Some(id)
            }
            (Some(first), _) if first.home.is_none() => first.global.entity() == Some(entity),
            _ => self.meanings(name).any(|it| it.global.entity() == Some(entity)),
        }
    }

    /// How a pattern names a constructor. Behind another kind of global, only a module can reach it.
    pub(crate) fn name_in_pattern(&self, id: ConId) -> Option<Name> {
        let name = &self.constructor(id).name;
        if self.lookup(name).is_some_and(|it| matches!(it.global, Global::Constructor(_))) {
            return Some(name.clone());
        }
        Some([self.module_of(Entity::Constructor(id))?.name, ".", name].concat().into())
    }

    /// The operator in scope that stands for the entity: the first that the text declares, or else imports.
    pub fn operator_for(&self, entity: Entity) -> Option<&Operator> {
        let own = &self.own.operators[self.own.operators.len().saturating_sub(PRINTED_OPERATORS)..];
        let mut operators = own.iter().chain(self.imports.modules.iter().flat_map(|loaded| &loaded.operators));
        let name = self.name_of(entity);
        let is_current =
            |it: &Operator| self.declared(&it.symbol).is_none() || own.iter().any(|own| std::ptr::eq(&**own, it));
        let found =
            operators.find(|it| it.target.ends_with(&**name) && self.may_mean(&it.symbol, entity) && is_current(it));
        found.map(|operator| &**operator)
    }

    /// The constructor that an operator, a qualified name or a part of a list literal stands for at a type.
    pub(super) fn constructor_meant(&self, data: DataId, name: &str) -> Option<ConId> {
        let constructor = |it: &Binding| if let Global::Constructor(id) = it.global { Some(id) } else { None };
        match name {
            ast::LIST_NIL => self.list_shape(data).map(|(nil, _)| nil),
            ast::LIST_CONS => self.list_shape(data).map(|(_, cons)| cons),
            _ if ast::is_operator(name) => {
                self.constructor_named(data, &self.constructor(constructor(self.lookup(name)?)?).name)
            }
            _ if name.contains('.') => {
                self.meanings(name).filter_map(constructor).find(|&id| self.constructor(id).data == data)
            }
            _ => None,
        }
    }

    /// The two constructors of a type that has just these: one with no argument and one with two, erased ones apart.
    pub(crate) fn list_shape(&self, data: DataId) -> Option<(ConId, ConId)> {
        let [a, b] = self.data(data).constructors[..] else { return None };
        let arity = |id| self.constructor(id).arguments.iter().filter(|it| !it.mode.is_erased()).count();
        [(a, b), (b, a)].into_iter().find(|&(nil, cons)| (arity(nil), arity(cons)) == (0, 2))
    }
}

impl Global {
    fn entity(&self) -> Option<Entity> {
        match *self {
            Global::Def(id) => Some(Entity::Def(id)),
            Global::Data(id) => Some(Entity::Data(id)),
            Global::Constructor(id) => Some(Entity::Constructor(id)),
            _ => None,
        }
    }
}

/// Whether a name is an operator or a part of a list literal, rather than a word.
#[inline]
pub(crate) fn is_notation(name: &str) -> bool {
    !name.as_bytes().first().is_some_and(u8::is_ascii_alphabetic) && (name.starts_with('[') || ast::is_operator(name))
}
