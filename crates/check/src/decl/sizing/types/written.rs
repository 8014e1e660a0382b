//! The declarations that a sized type stands for, in plain MiniAgda notation.

use crate::core::{Body, Clause, ConId, DataId, DefId, Elim, Lattice, Pattern, Polarity, Quantifier, Term};
use crate::elab::Elaborator;
use crate::nbe::Layer;
use crate::print::Precedence;
use sizewise_syntax::ast::{self, Flavour};
use std::rc::Rc;

pub fn plain_data(elab: &mut Elaborator, id: DataId, written: &ast::Data) -> String {
    if elab.facts.skips_rewrites {
        return String::new();
    }
    elab.with_rules(|rules| rules.keeps_names = true, |elab| data_text(elab, id, written))
}

fn data_text(elab: &mut Elaborator, id: DataId, written: &ast::Data) -> String {
    let data = elab.nbe.signature.data(id).clone();
    let is_layer = elab.nbe.signature.sizing.layer(id).is_some();
    let keyword = super::keyword(if is_layer { Flavour::Data } else { written.flavour });
    let name = elab.plain(&Term::Data(id), Precedence::Atom);
    let mut text = format!("{}{keyword} {name}", if written.sized { "sized " } else { "" });
    let mut ty = elab.nbe.quote(&data.ty);
    elab.scoped(|elab| {
        for _ in 0..data.parameters {
            let Term::Quantifier(binder) = ty.clone() else { break };
            text += &plain_binder(elab, &binder);
            ty = binder.body.clone();
        }
        text += &format!(" : {}", elab.plain(&ty, Precedence::Arrow));
        for (position, &constructor) in data.constructors.iter().enumerate() {
            let declaration = elab.scoped(|elab| plain_constructor(elab, constructor));
            text += &format!("\n{} {declaration}", if position == 0 { "{" } else { ";" });
        }
    });
    text += if data.constructors.is_empty() { " { }" } else { "\n}" };
    let fields: Vec<_> = written.fields.iter().map(|field| &*field.name).collect();
    if fields.is_empty() { text } else { format!("{text} fields {}", fields.join(", ")) }
}

fn plain_constructor(elab: &mut Elaborator, id: ConId) -> String {
    let constructor = elab.nbe.signature.constructor(id).clone();
    for _ in constructor.parameter_variables.iter().filter(|_| !constructor.uniform) {
        let name = elab.fresh_name("p", false);
        elab.nbe.fresh_untyped(&name);
    }
    let (mut text, mut ty) = (constructor.name.to_string(), &constructor.ty);
    while let Term::Quantifier(binder) = ty {
        if binder.name.is_empty() {
            break;
        }
        text += &plain_binder(elab, binder);
        ty = &binder.body;
    }
    // A field may hide the type's name. A result that is left out is the declared type all the same.
    let data = elab.nbe.signature.data(constructor.data);
    let is_implied = constructor.uniform && data.indices == 0 && !matches!(ty, Term::Quantifier(_));
    if is_implied && constructor.arguments.iter().any(|it| it.name == data.name) {
        return text;
    }
    format!("{text} : {}", elab.plain(&without_signs(ty), Precedence::Arrow))
}

/// Brings the variable into scope.
fn plain_binder(elab: &mut Elaborator, binder: &Quantifier) -> String {
    let (relation, domain) = match &binder.domain {
        Term::Below(strict, bound) => (if *strict { "<" } else { "<=" }, &**bound),
        ty => (":", ty),
    };
    let inside = format!("{} {relation} {}", binder.name, elab.plain(domain, Precedence::Arrow));
    elab.nbe.fresh_untyped(&binder.name);
    match binder.polarity {
        Polarity::Erased => format!(" [{inside}]"),
        Polarity::Parametric => format!(" ({inside})"),
        polarity => format!(" {}({inside})", polarity.symbol()),
    }
}

pub(super) fn plain_type(elab: &mut Elaborator, id: DefId) -> String {
    let def = elab.nbe.signature.def(id).clone();
    let ty = elab.nbe.quote(&def.ty);
    let (name, ty) = (&def.name, elab.plain(&ty, Precedence::Arrow));
    match &def.body {
        Body::Clauses(clauses) => format!("cofun {name} : {ty}\n{}", plain_clauses(elab, id, clauses)),
        Body::Let(term, _) => format!("let {name} : {ty} = {}", elab.plain(term, Precedence::Tuple)),
        _ => String::new(),
    }
}

/// For clauses whose patterns are variables and fields.
pub fn plain_clauses(elab: &mut Elaborator, id: DefId, clauses: &[Clause]) -> String {
    let mut plain_clause = |clause: &Clause| {
        elab.scoped(|elab| {
            let mut text = elab.nbe.signature.def(id).name.to_string();
            for pattern in &clause.patterns {
                text += &match pattern {
                    Elim::Arg(_, Pattern::Var(name)) => format!(" {}", elab.nbe.signature.plain_variable(name)),
                    Elim::Arg(_, Pattern::Successor(name)) => format!(" (${name})"),
                    Elim::Arg(..) => " _".to_owned(),
                    Elim::Field(field) => {
                        let constructor = elab.nbe.signature.constructor(field.constructor);
                        format!(" .{}", constructor.arguments[field.position as usize].name)
                    }
                };
                if let Elim::Arg(_, Pattern::Var(name) | Pattern::Successor(name)) = pattern {
                    elab.nbe.fresh_untyped(name);
                }
            }
            format!("{text} = {}", elab.plain(clause.body.as_ref().unwrap_or(&Term::Missing), Precedence::Tuple))
        })
    };
    format!("{{ {}\n}}", clauses.iter().map(&mut plain_clause).collect::<Vec<_>>().join("\n; "))
}

/// A constructor's arguments are `^` without saying so.
fn without_signs(ty: &Term) -> Term {
    let Term::Quantifier(binder) = ty else { return ty.clone() };
    let polarity = if binder.polarity == Polarity::Parametric { Polarity::Mixed } else { binder.polarity };
    Term::Quantifier(Rc::new(Quantifier { polarity, body: without_signs(&binder.body), ..Quantifier::clone(binder) }))
}
