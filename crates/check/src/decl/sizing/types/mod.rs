//! `sized data` and `sized codata` with no size index. They are declared as the bounded types that they stand for.

mod coinductive;
mod inductive;
mod member;
mod occurrences;
mod written;

pub(in crate::decl) use written::{plain_clauses, plain_data};

use crate::core::{Dimension, Global, SizedType, Verdict};
use crate::decl::verdicts::{Grounds, pass_verdicts};
use crate::elab::build::is_explicit;
use crate::elab::{Elaborator, flatten};
use crate::facts::FactsMark;
use crate::messages::SizingError;
use coinductive::declare_coinductive;
use inductive::declare_inductive;
use member::Member;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Data, Decl, DeclKind, Domain, Entry, ExprKind, Flavour, Ident};

/// Declares a type or a block, if it leaves a size out. Says whether it does.
pub(super) fn declare_sized_types(elab: &mut Elaborator, decl: &Decl) -> bool {
    let mut decls = Vec::new();
    flatten_block(decl, &mut decls);
    let is_sizeless =
        decls.iter().any(|decl| matches!(&decl.kind, DeclKind::Data(data) if leaves_size_out(elab, data)));
    if is_sizeless {
        declare_members(elab, decl, &decls);
    }
    is_sizeless
}

#[inline(never)]
fn declare_members(elab: &mut Elaborator, decl: &Decl, decls: &[&Decl]) {
    let mut members: Vec<_> = decls.iter().filter_map(|decl| read_member(elab, decl, decls.len() > 1)).collect();
    spell_out_operators(elab, decl, &mut members);
    let faulty = [require_recursion(elab, &mut members), refuse_written_sizes(elab, &mut members)].concat();
    let mark = elab.facts.mark();
    loop {
        let (start, signature) = (elab.snapshot(), elab.nbe.signature.mark());
        if members.iter().any(|member| member.is_sized && member.is_coinductive()) {
            declare_coinductive(elab, decl, decls, members.clone());
        } else {
            declare_inductive(elab, decl, decls, members.clone());
        }
        let violations = elab.facts.problems[mark.problems..].iter().filter(|it| it.code == "polarity/violation");
        let mut names = violations.map(|it| it.span.text(elab.source));
        if !names.any(|name| members.iter_mut().any(|member| member.allow_inspection(name))) {
            break;
        }
        elab.rewind(start);
        elab.nbe.signature_mut().truncate(signature);
    }
    elab.facts.hints.truncate(mark.hints);
    faulty.iter().for_each(|name| reject(elab, name, mark));
}

fn reject(elab: &mut Elaborator, name: &Ident, since: FactsMark) {
    for definition in elab.facts.definitions[since.definitions..].iter_mut().filter(|it| it.span == name.span) {
        (definition.verdict, definition.reason) = (Verdict::Rejected, "It has an error.".to_owned());
    }
    let binding = elab.nbe.signature.lookup(&name.name).filter(|it| it.span == Some(name.span));
    let owner = match binding.map(|it| &it.global) {
        Some(&Global::Data(id)) => elab.nbe.signature.data(id).owner,
        Some(&Global::Def(id)) => elab.nbe.signature.def(id).owner,
        _ => return,
    };
    pass_verdicts(elab, &mut [(owner, Grounds { rejected: true, ..Grounds::default() })]);
}

fn leaves_size_out(elab: &mut Elaborator, data: &Data) -> bool {
    let indices = data.signature.as_ref().filter(|_| data.sized).map(|ty| flatten(&[], ty).0);
    data.sized && !indices.unwrap_or_default().into_iter().any(|index| binds_size(elab, index))
}

pub(super) fn binds_size(elab: &mut Elaborator, entry: &Entry) -> bool {
    let Entry::Binder(binder) = entry else { return false };
    let Domain::Type(ty) = &binder.domain else { return true };
    let ExprKind::Name(name) = &ty.kind else { return ty.kind == ExprKind::Size };
    let Some(&Global::Def(id)) = elab.nbe.signature.lookup(name).map(|it| &it.global) else { return false };
    let crate::core::Body::Let(_, value) = &elab.nbe.signature.def(id).body else { return false };
    elab.nbe.force(&value.clone()).is_size_type()
}

fn read_member(elab: &mut Elaborator, decl: &Decl, is_mutual: bool) -> Option<Member> {
    let DeclKind::Data(data) = &decl.kind else { return None };
    Some(Member::new(decl.span, data, leaves_size_out(elab, data), is_mutual))
}

/// The uses of the block's types are found by name, so an operator that stands for one gives way to that.
fn spell_out_operators(elab: &Elaborator, decl: &Decl, members: &mut [Member]) {
    let mut symbols = decl.span.text(elab.source).split(|c: char| c.is_alphanumeric() || " \t\r\n()'".contains(c));
    while let Some(binding) = symbols.find_map(|symbol| elab.nbe.signature.declared(symbol)) {
        let Global::Operator(operator) = &binding.global else { continue };
        if members.iter().any(|member| *member.name() == operator.target) {
            for constructor in members.iter_mut().flat_map(|member| &mut member.data.constructors) {
                let symbol = std::slice::from_ref(&operator.symbol);
                occurrences::in_constructor(constructor, symbol, &mut |it, _| *it.head = operator.target.clone());
            }
        }
    }
}

/// A type that is not recursive is reported, and then declared without a size. Gives their names.
fn require_recursion(elab: &mut Elaborator, members: &mut [Member]) -> Vec<Ident> {
    let mut faulty = Vec::new();
    let names: Vec<_> = members.iter().map(|member| member.data.name.name.clone()).collect();
    for member in members.iter_mut().filter(|member| member.is_sized) {
        if !member.data.constructors.iter_mut().any(|it| occurrences::first_recursive(it, &names).is_some()) {
            member.is_sized = false;
            let word = Span::new(member.span.start, member.span.start + "sized".len() as u32);
            elab.complain(word, SizingError::NotRecursive(member.name()));
            faulty.push(member.data.name.clone());
        }
    }
    faulty
}

/// Reports and removes each size that a constructor gives to a type of the block. Gives the names of their types.
fn refuse_written_sizes(elab: &mut Elaborator, members: &mut [Member]) -> Vec<Ident> {
    let arity =
        |it: &Member| (it.name().clone(), it.data.parameters.iter().chain(&it.indices).filter(|it| !it.hidden).count());
    let (names, arities): (Vec<_>, Vec<_>) = members.iter().filter(|it| it.is_sized).map(arity).unzip();
    let mut faulty = Vec::new();
    for Member { data, .. } in members {
        for constructor in &mut data.constructors {
            occurrences::in_constructor(constructor, &names, &mut |it, _| {
                if it.arguments.iter().filter(|it| is_explicit(it)).count() > arities[it.member] {
                    it.arguments.pop();
                    elab.complain(it.span, SizingError::OwnSize(&names[it.member]));
                    faulty.push(data.name.clone());
                }
            });
        }
    }
    faulty
}

/// From here on, uses of the member may leave its sizes out. `holder` names the type with its constructors.
fn register(
    elab: &mut Elaborator,
    member: &Member,
    holder: &str,
    sizes: &'static [Dimension],
    since: crate::core::Mark,
) {
    let global = |name: &str| elab.nbe.signature.lookup(name).map(|it| it.global.clone());
    let (Some(own), Some(Global::Data(data))) = (global(&member.data.name.name), global(holder)) else { return };
    if since.precedes(&own) {
        let ty = SizedType {
            parameters: member.data.parameters.len(),
            explicit_parameters: member.explicit_parameters(),
            explicit_indices: member.indices.iter().filter(|it| !it.hidden).count(),
            sizes,
            data,
        };
        elab.nbe.signature_mut().sizing.add_type(&own, ty);
    }
}

fn flatten_block<'d>(decl: &'d Decl, decls: &mut Vec<&'d Decl>) {
    match &decl.kind {
        DeclKind::Mutual(inner) => inner.iter().for_each(|decl| flatten_block(decl, decls)),
        _ => decls.push(decl),
    }
}

/// One declaration by itself, and several as a `mutual` block.
fn block_of(span: Span, mut decls: Vec<Decl>) -> Decl {
    match decls.len() {
        1 => decls.remove(0),
        _ => Decl { span, kind: DeclKind::Mutual(decls) },
    }
}

fn keyword(flavour: Flavour) -> &'static str {
    match flavour {
        Flavour::Data => "data",
        Flavour::Codata => "codata",
        Flavour::Record => "record",
    }
}
