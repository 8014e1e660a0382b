//! The part of a declaration that states its type, which changes from one attempt to the next.

use crate::elab::build::At;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Decl, DeclKind, Entry, Expr, ExprKind, Name};

/// What states the type of a `fun`, `cofun` or `let`.
#[derive(Clone, PartialEq)]
pub(super) struct Head {
    pub telescope: Vec<Entry>,
    pub ty: Option<Expr>,
    /// `ty` is not in the text of a `let`, but was inferred from its body.
    pub is_result_unwritten: bool,
}

/// Where the binders of a signature's variables go: after its leading hidden binders, so that `@` keeps its meaning.
pub(super) struct Front {
    pub position: usize,
    pub at: u32,
    pub is_telescope: bool,
}

impl Head {
    pub fn of(decl: &Decl) -> Option<Head> {
        let (telescope, ty) = match &decl.kind {
            DeclKind::Function(function) => (Vec::new(), Some(function.signature.clone())),
            DeclKind::Let { definition, .. } => (definition.telescope.clone(), definition.annotation.clone()),
            _ => return None,
        };
        Some(Head { telescope, ty, is_result_unwritten: false })
    }

    pub fn put_into(self, decl: &mut Decl) {
        match (&mut decl.kind, self.ty) {
            (DeclKind::Function(function), Some(ty)) => function.signature = ty,
            (DeclKind::Let { definition, .. }, ty) => {
                (definition.telescope, definition.annotation) = (self.telescope, ty)
            }
            _ => {}
        }
    }

    pub fn has_result(&self) -> bool {
        self.ty.is_some()
    }

    pub fn span(&self) -> Span {
        let binders =
            self.telescope.iter().filter_map(|it| if let Entry::Binder(it) = it { Some(it.span) } else { None });
        binders.chain(self.ty.as_ref().map(|ty| ty.outer)).reduce(Span::to).unwrap_or_default()
    }

    /// The outer binders and constraints.
    pub fn entries(&self) -> Vec<&Entry> {
        self.ty.as_ref().map_or(self.telescope.iter().collect(), |ty| crate::elab::flatten(&self.telescope, ty).0)
    }

    pub fn bind_variables(&mut self, names: &[Name]) -> Front {
        let mut position = 0;
        let mut insert = |entries: &mut Vec<Entry>, is_telescope| {
            for index in 0..entries.len() {
                let at = match &entries[index] {
                    Entry::Binder(binder) if binder.hidden => {
                        position += binder.names.len().max(1);
                        continue;
                    }
                    Entry::Binder(binder) => binder.span.start,
                    Entry::Measure(_) | Entry::Constraint { .. } => continue,
                };
                entries.splice(index..index, names.iter().map(|name| At(at).hidden_size(name)));
                return Ok(Front { position, at, is_telescope });
            }
            Err(position)
        };
        let mut outcome = insert(&mut self.telescope, true);
        let mut rest = self.ty.as_mut().filter(|_| !self.is_result_unwritten);
        while let (Err(position), Some(ty)) = (&outcome, rest.take()) {
            match ty {
                Expr { kind: ExprKind::Pi(entries, body), .. } => {
                    (outcome, rest) = (insert(entries, false), Some(&mut **body))
                }
                result => {
                    let at = At(result.outer.start);
                    *result = at.pi(names.iter().map(|name| at.hidden_size(name)).collect(), result.clone());
                    return Front { position: *position, at: at.0, is_telescope: false };
                }
            }
        }
        outcome.unwrap_or_else(|position| {
            let at = At(self.span().end);
            self.telescope.extend(names.iter().filter(|_| self.is_result_unwritten).map(|name| at.hidden_size(name)));
            Front { position, at: at.0, is_telescope: true }
        })
    }
}
