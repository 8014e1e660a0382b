//! How the fields of a constructor depend on one another.

use super::possible::open_parameters;
use crate::core::{Clause, ConId, Elim, Field, Former, Level, Signature, Term};
use crate::nbe::{Evaluator, Layer};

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

/// Whether the type of a field may mention an earlier one. Past a constraint it may mention any.
pub(crate) fn depends_on(nbe: &mut Evaluator, field: Field, earlier: Field) -> bool {
    earlier.position < field.position
        && is_depended_on(&nbe.signature, earlier)
        && nbe.scoped(|nbe| {
            let mut ty = open_parameters(nbe, field.constructor).1;
            let variable = Level(nbe.context.level().0 + earlier.position);
            for _ in 0..field.position {
                if ty.as_quantifier(Former::Function).is_some() {
                    ty = nbe.open(&ty).1;
                }
            }
            ty.as_quantifier(Former::Function).is_none_or(|(_, domain)| nbe.mentions(domain, variable))
        })
}

/// Whether the constructor is that of a plain record, in which no field's type mentions another.
pub(crate) fn has_independent_fields(signature: &Signature, constructor: ConId) -> bool {
    let own = signature.constructor(constructor);
    let mut fields = (0..own.arguments.len() as u32).map(|position| Field { constructor, position });
    own.destructible && signature.is_plain_record(own.data) && !fields.any(|it| is_depended_on(signature, it))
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
