//! Inferring anew the sizes that a program passes by hand, to find those that would work.

use super::{Checked, Elaborator};
use crate::core::{Term, Value};
use crate::print;
use sizewise_syntax::ast::Expr;
use sizewise_syntax::{Edit, Span};

#[derive(Default)]
pub(crate) struct WrittenSizes {
    /// The declaration passes some size by hand.
    pub exist: bool,
    /// Those within these places count as `_`.
    pub doubted: Vec<Span>,
    /// What each of them came to. A later entry for a place replaces an earlier one.
    pub found: Vec<Edit>,
}

impl Elaborator<'_> {
    /// Checks an argument that is a size.
    pub(super) fn check_written_size(&mut self, expr: &Expr, ty: &Value) -> Checked<Term> {
        self.written_sizes.exist = true;
        if self.rules.in_annotation || !self.written_sizes.doubted.iter().any(|it| it.covers(expr.span)) {
            return self.check(expr, ty);
        }
        let term = self.check_wildcard(expr, Some(ty))?;
        let edit = Edit { span: expr.outer, text: print::writable(&self.nbe, &term) };
        self.written_sizes.found.retain(|it| it.span != edit.span);
        self.written_sizes.found.push(edit);
        Ok(term)
    }
}
