//! How the fields of a constructor depend on one another.

use crate::core::{Clause, Elim, Field, Signature, Term};

/// Whether the type of a later argument of its constructor, or a constraint there, mentions the field.
pub(crate) fn is_depended_on(signature: &Signature, field: Field) -> bool {
    let (mut ty, mut position) = (&signature.constructor(field.constructor).ty, 0);
    loop {
        ty = match ty {
            Term::Guard(guard) => &guard.body,
            Term::Quantifier(binder) if position == field.position => return binder.dependent,
            Term::Quantifier(binder) => {
                position += 1;
                &binder.body
            }
            _ => return false,
        };
    }
}

/// The copatterns of a clause whose fields others depend on, with their places among its patterns.
pub(crate) fn decisive_fields<'c>(
    signature: &'c Signature,
    clause: &'c Clause,
) -> impl Iterator<Item = (usize, Field)> {
    clause.patterns.iter().enumerate().filter_map(|(at, pattern)| match pattern {
        Elim::Field(field) if is_depended_on(signature, *field) => Some((at, *field)),
        _ => None,
    })
}
