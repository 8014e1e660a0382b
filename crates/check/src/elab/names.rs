//! Declaring and using names: scope, the polarity of variables, and what a use makes a definition rest on.

use super::{Checked, Elaborator, Stop};
use crate::core::{DataId, DefId, Global, Lattice, Level, Origin, Polarity, Value};
use crate::messages::{PolarityError, ScopeError};
use crate::termination::Member;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Ident, Name};

impl Elaborator<'_> {
    /// The name and the place under which a written binder enters the context; `_` gets a name that nothing reaches.
    pub fn declare(&mut self, ident: &Ident, ty: &Value) -> Checked<(Name, Option<Span>)> {
        self.note_type(ident.span, Some(&ident.name), ty);
        if &*ident.name == "_" {
            let name = self.fresh_name("", ty.is_size_type());
            self.facts.rewrite_plain(ident.span, &name);
            self.facts.rewrite_concise(ident.span, &name);
            return Ok((name, None));
        }
        if let Some(earlier) = self.nbe.context.lookup(&ident.name).filter(|&level| level >= self.nbe.context.chain) {
            let first = self.nbe.context.local(earlier).span;
            return Err(self.error(ident.span, ScopeError::Shadowing { name: &ident.name, first }));
        }
        if !self.facts.skips_rewrites {
            self.write_variable(&ident.name, ident.span);
        }
        Ok((ident.name.clone(), Some(ident.span)))
    }

    /// Gives a variable that stands at a place its plain name.
    #[inline(never)]
    fn write_variable(&mut self, name: &Name, span: Span) {
        let plain = self.nbe.signature.plain_variable(name);
        if plain != *name && **name == *span.text(self.source) && !self.rules.keeps_names {
            self.facts.rewrite_plain(span, &plain);
        }
    }

    /// Binds a written variable whose polarity comes from `origin`.
    pub fn bind_written(
        &mut self,
        ident: &Ident,
        ty: &Value,
        polarity: Polarity,
        origin: Option<Origin>,
    ) -> Checked<Value> {
        let (name, span) = self.declare(ident, ty)?;
        let level = self.nbe.context.level();
        let variable = self.nbe.bind(name, span, ty.clone(), polarity);
        self.nbe.context.local_mut(level).origin = origin;
        Ok(variable)
    }

    /// The meaning of a name that no local variable has.
    pub fn global(&mut self, name: &str, span: Span) -> Checked<Global> {
        let Some(binding) = self.binding_at(name, span) else { return Err(self.unknown_name(name, span)) };
        let (global, declared, home) = (binding.global.clone(), binding.span, binding.home);
        self.note_definition(span, declared, home);
        if let Global::Broken(owner) = global {
            self.facts.uses.push(owner);
            return Err(Stop::Silent);
        }
        Ok(global)
    }

    pub(super) fn unknown_name(&mut self, name: &str, span: Span) -> Stop {
        let function = self.block.clause.as_ref().map(|clause| clause.def);
        let data = if let Some(Member::Data(id)) = self.block.current { Some(id) } else { None };
        self.error(span, ScopeError::Unknown { name, function, data, problems: self.facts.problems.len() })
    }

    /// An occurrence is legal if the variable's polarity allows the polarity of the way down to it.
    ///
    /// ```text
    ///  p x : A is in Γ    p allows the polarity of the way from x's binder to here
    /// ─────────────────────────────────────────────────────────────────────────────
    ///                                   Γ ⊢ x ⇒ A
    /// ```
    pub fn use_variable(&mut self, level: Level, span: Span) -> Checked<Value> {
        self.nbe.context.local_mut(level).used = true;
        if !self.facts.skips_rewrites {
            self.write_variable(&self.nbe.context.local(level).name.clone(), span);
        }
        let local = self.nbe.context.local(level);
        let (ty, occurrence) = (local.ty.clone(), self.nbe.context.position.since(local.position));
        if !local.polarity.allows(occurrence) {
            self.soft(span, PolarityError::Occurrence { variable: level, occurrence })?;
        }
        Ok(ty)
    }

    pub fn use_def(&mut self, id: DefId, span: Span) -> Value {
        let def = self.nbe.signature.def(id);
        let ty = def.measured_type.as_ref().unwrap_or(&def.ty).clone();
        self.facts.uses.push(def.owner);
        self.block.mention(Member::Def(id), self.nbe.context.position, span);
        ty
    }

    pub fn use_data(&mut self, id: DataId, span: Span) -> Value {
        let data = self.nbe.signature.data(id);
        self.facts.uses.push(data.owner);
        self.block.mention(Member::Data(id), self.nbe.context.position, span);
        data.ty.clone()
    }
}
