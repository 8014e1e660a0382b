//! `import`, the declaration of an operator, and `eval` with no name.

use super::definition::infer_closed;
use super::modifier::comment_out;
use super::{require_new, settle};
use crate::core::{Mode, Operator, Sort, Term};
use crate::elab::{Elaborator, Ending};
use crate::facts::Evaluation;
use crate::messages::NotationError;
use crate::print::{Precedence, Show};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Expr, Fixity, Ident};

/// The modules are in the signature before the text's first declaration is checked.
#[inline(never)]
pub(super) fn check_import(elab: &mut Elaborator, span: Span, module: &Ident) {
    if sizewise_library::module(&module.name).is_none() {
        elab.complain(module.span, NotationError::UnknownModule(&module.name));
    }
    comment_out(elab, span);
}

#[inline(never)]
pub(super) fn declare_operator(elab: &mut Elaborator, span: Span, fixity: Fixity, symbol: &Ident, target: &Ident) {
    if let Err(stop) = require_new(elab, symbol) {
        elab.report(stop);
    }
    let operator = Operator { symbol: symbol.name.clone(), fixity, target: target.name.clone() };
    elab.nbe.signature_mut().bind_operator(symbol, operator);
    // Only a question about the name looks it up, since it may be declared later.
    if elab.probes(target.span) {
        elab.global(&target.name, target.span).ok();
    }
    comment_out(elab, span);
}

/// Its name in the report is its text. Plain MiniAgda needs a real one, and gets it with a `cofun` if the term delays.
#[inline(never)]
pub(super) fn bare_eval(elab: &mut Elaborator, span: Span, keyword: Span, expr: &Expr) {
    let mark = elab.facts.mark();
    let outcome = elab.inferring(|elab| infer_closed(elab, expr, Ending::AsWritten));
    let Some((term, ty)) = settle(elab, mark, span, outcome) else { return };
    if !elab.facts.skips_rewrites {
        let is_unspelt = matches!(&ty, Term::Sort(sort) if matches!(**sort, Sort::Sizes | Sort::Large));
        let (name, ty) = (unused_name(elab.source, span), elab.plain(&ty, Precedence::Arrow));
        let is_delay = |it: &Term| matches!(it, Term::Lambda(lambda) if lambda.mode == Mode::Hidden);
        let has_delay = elab.nbe.signature.history.delays && term.subterms().any(is_delay);
        if has_delay || elab.facts.inserted_open_bounds > mark.inserted_open_bounds {
            elab.facts.rewrite_plain(keyword, &format!("cofun {name}' : {ty}\n{{ {name}' ="));
            elab.facts.rewrite_plain(Span::point(span.end), &format!(" }}\neval let {name} = {name}'"));
        } else if is_unspelt {
            elab.facts.rewrite_plain(keyword, &format!("eval let {name} ="));
        } else {
            elab.facts.rewrite_plain(keyword, &format!("eval let {name} : {ty} ="));
        }
    }
    let name = expr.outer.text(elab.source).split_whitespace().collect::<Vec<_>>().join(" ").into();
    let (type_text, ty) = (elab.show_term(&ty), elab.nbe.eval_here(&ty));
    elab.facts.evaluations.push(Evaluation { name, span: expr.outer, term, ty, type_text });
}

/// `value1`, `value2` and so on, by the evals before this one.
fn unused_name(source: &str, declaration: Span) -> String {
    let number = 1 + Span::new(0, declaration.start).text(source).matches("eval").count();
    (0..).map(|count| format!("value{}{number}", "_".repeat(count))).find(|it| !source.contains(it)).unwrap_or_default()
}
