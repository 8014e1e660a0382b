//! Declaring a pattern synonym.

use super::modifier::comment_out;
use super::{declare_broken, require_new};
use crate::core::{Global, Synonym, is_notation};
use crate::elab::{Checked, Elaborator};
use crate::messages::{PatternError, ScopeError};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Ident, Pattern, PatternKind};
use std::rc::Rc;

#[inline(never)]
pub(super) fn declare_synonym(
    elab: &mut Elaborator,
    span: Span,
    name: &Ident,
    parameters: &[Ident],
    pattern: &Pattern,
) {
    let mut variables = Vec::new();
    let outcome =
        require_new(elab, name).and_then(|()| synonym_variables(elab, pattern, &mut variables)).and_then(|()| {
            let once = |list: &[Ident], name: &Ident| list.iter().filter(|it| it.name == name.name).count() == 1;
            let Some(odd) =
                parameters.iter().chain(&variables).find(|it| !once(parameters, it) || !once(&variables, it))
            else {
                return Ok(());
            };
            Err(elab.error(odd.span, ScopeError::SynonymVariable(&odd.name)))
        });
    if let Err(stop) = outcome {
        elab.report(stop);
        return declare_broken(elab, [name].into_iter());
    }
    let is_concise = is_concise(pattern);
    if is_concise {
        comment_out(elab, span);
    }
    let synonym = Synonym {
        parameters: parameters.iter().map(|it| it.name.clone()).collect(),
        pattern: pattern.clone(),
        is_concise,
    };
    elab.nbe.signature_mut().bind(name, Global::Synonym(Rc::new(synonym)));
}

fn synonym_variables(elab: &mut Elaborator, pattern: &Pattern, found: &mut Vec<Ident>) -> Checked<()> {
    match &pattern.kind {
        PatternKind::Named { dotted: false, head, .. } if elab.is_variable_pattern(pattern) => found.push(head.clone()),
        PatternKind::Bounded { name, .. } => found.push(name.clone()),
        PatternKind::Named { head, arguments, .. } if !arguments.is_empty() => {
            if !matches!(elab.global(&head.name, head.span)?, Global::Constructor(_) | Global::Synonym(_)) {
                return Err(elab.error(head.span, PatternError::NotAConstructor { name: &head.name, in_clause: false }));
            }
            arguments.iter().try_for_each(|argument| synonym_variables(elab, argument, found))?;
        }
        PatternKind::Succ(inner) | PatternKind::Hidden(inner) => synonym_variables(elab, inner, found)?,
        PatternKind::Pair(first, second) => {
            [first, second].into_iter().try_for_each(|part| synonym_variables(elab, part, found))?
        }
        _ => {}
    }
    Ok(())
}

fn is_concise(pattern: &Pattern) -> bool {
    match &pattern.kind {
        PatternKind::Named { head, arguments, .. } => is_notation(&head.name) || arguments.iter().any(is_concise),
        PatternKind::Pair(first, second) => is_concise(first) || is_concise(second),
        kind => matches!(kind, PatternKind::Hidden(_) | PatternKind::Wildcard | PatternKind::Numeral(_)),
    }
}
