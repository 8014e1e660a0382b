//! Applications with the operators in scope, and the names of what is imported.

use super::terms::{Notation, Precedence, Printer};
use crate::core::{ConId, Elim, Entity, Term};
use sizewise_syntax::ast::{Associativity, Name};

impl Printer<'_> {
    /// An imported name is qualified where it is hidden, and always in plain text, whose modules are yet to be linked.
    pub(super) fn global_name(&self, entity: Entity) -> Name {
        let name = self.signature.name_of(entity);
        // The layer of a coinductive type is shown under that type's name.
        let is_layer = matches!(entity, Entity::Data(id) if self.signature.sizing.layer(id).is_some());
        let is_global =
            || if is_layer { self.signature.declared(name).is_none() } else { self.signature.may_mean(name, entity) };
        let is_reached = || self.context.lookup(name).is_none() && is_global();
        match self.signature.module_of(entity) {
            Some(module) if self.notation == Notation::Plain || !is_reached() => {
                [module.name, ".", name].concat().into()
            }
            _ => name.clone(),
        }
    }

    /// Prints a function or type that has two arguments to show, if an operator stands for it.
    pub(super) fn applied_infix(&mut self, head: &Term, spine: &[Elim<Term>], wanted: Precedence) -> Option<()> {
        let entity = match *head {
            Term::Def(id) => Entity::Def(id),
            Term::Data(id) => Entity::Data(id),
            _ => return None,
        };
        let mut shown = spine.iter().filter(|elim| !matches!(elim, Elim::Arg(mode, _) if !self.shows(*mode)));
        let (left, right) = (shown.next()?.argument()?, shown.next()?.argument()?);
        shown.next().is_none().then(|| self.infix(entity, left, right, wanted))?
    }

    /// The same for a constructor. Where it has an operator, a whole list is a literal.
    pub(super) fn constructor_infix(&mut self, id: ConId, arguments: &[Term], wanted: Precedence) -> Option<()> {
        let shape = self.signature.list_shape(self.signature.constructor(id).data);
        let link = shape.map_or(id, |(_, cons)| cons);
        self.signature.operator_for(Entity::Constructor(link)).filter(|_| self.notation != Notation::Plain)?;
        if link != id {
            self.put("[]");
            return Some(());
        }
        let (left, right) = self.operands(id, arguments)?;
        let (mut elements, mut rest) = (vec![left], right);
        while let Term::Con(next, arguments) = rest
            && let Some((element, tail)) = self.operands(*next, arguments).filter(|_| *next == id)
        {
            elements.push(element);
            rest = tail;
        }
        if !matches!(rest, Term::Con(last, _) if shape == Some((*last, id))) {
            return self.infix(Entity::Constructor(id), left, right, wanted);
        }
        for (at, element) in elements.into_iter().enumerate() {
            self.put(if at == 0 { "[" } else { ", " });
            self.term(element, Precedence::Arrow);
            if self.is_cut_short() {
                break;
            }
        }
        self.put("]");
        Some(())
    }

    fn operands<'t>(&self, id: ConId, arguments: &'t [Term]) -> Option<(&'t Term, &'t Term)> {
        let declared = &self.signature.constructor(id).arguments;
        let mut relevant = arguments.iter().zip(declared).filter(|(_, it)| !it.mode.is_erased()).map(|it| it.0);
        Some((relevant.next()?, relevant.next()?)).filter(|_| relevant.next().is_none())
    }

    fn infix(&mut self, entity: Entity, left: &Term, right: &Term, wanted: Precedence) -> Option<()> {
        let operator = self.signature.operator_for(entity).filter(|_| self.notation != Notation::Plain)?;
        let is_held = match wanted {
            Precedence::Operand(outer, side) => outer.holds(operator.fixity, side),
            _ => wanted < Precedence::Application,
        };
        self.within(if is_held { Precedence::Atom } else { Precedence::Tuple }, wanted, |this| {
            this.term(left, Precedence::Operand(operator.fixity, Associativity::Left));
            this.write(format_args!(" {} ", operator.symbol));
            this.term(right, Precedence::Operand(operator.fixity, Associativity::Right));
        });
        Some(())
    }
}
