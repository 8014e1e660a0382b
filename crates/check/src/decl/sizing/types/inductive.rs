//! Inductive types: each gets a size parameter, and a recursive constructor holds a smaller size.
//!
//! ```text
//! sized data List ++(A : Set)       { nil ; cons         (x : A) (xs : List A) }
//! data List ++(A : Set) +(i : Size) { nil ; cons {j < i} (x : A) (xs : List A j) }
//! ```

use super::block_of;
use super::member::{Member, bind_smaller_size};
use super::occurrences::{Occurrence, in_constructor, in_domain, in_expr};
use super::register;
use super::written::plain_data;
use crate::core::DataId;
use crate::core::Dimension;
use crate::decl::declare_as_written;
use crate::elab::Elaborator;
use crate::elab::build::{At, after_explicit, is_explicit, size_names};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Data, Decl, DeclKind, ExprKind, Function, Name, Polarity};

/// The names that a block's translation introduces.
pub(super) struct SizeNames {
    pub size: Name,
    pub smaller: Name,
}

pub(super) fn size_names_for(elab: &Elaborator, block: Span) -> SizeNames {
    let mut names = size_names(block.text(elab.source), &elab.nbe.signature);
    SizeNames { size: names.next().unwrap_or_default(), smaller: names.next().unwrap_or_default() }
}

pub(super) fn declare_inductive(elab: &mut Elaborator, whole: &Decl, decls: &[&Decl], members: Vec<Member>) {
    let (names, mark) = (size_names_for(elab, whole.span), elab.nbe.signature.mark());
    let first = elab.nbe.signature.data.len();
    let sized: Vec<_> = members.iter().filter(|member| member.is_sized).collect();
    let mut translate = |decl: &&Decl| {
        let kind = match (&decl.kind, members.iter().find(|member| member.span == decl.span)) {
            (_, Some(member)) => DeclKind::Data(with_sizes(member, &sized, &names)),
            (DeclKind::Function(function), _) => DeclKind::Function(at_full_size(elab, function, &sized)),
            (other, _) => other.clone(),
        };
        Decl { span: decl.span, kind }
    };
    let translated = block_of(whole.span, decls.iter().map(&mut translate).collect());
    declare_as_written(elab, &translated);
    for member in &sized {
        register(elab, member, member.name(), &[Dimension::Height], mark);
    }
    elab.facts.rewrites.iter_mut().filter(|it| whole.span.covers(it.span)).for_each(|it| it.concise = None);
    for (member, id) in members.iter().zip(first..elab.nbe.signature.data.len()) {
        let text = plain_data(elab, DataId(id as u32), &member.data);
        elab.facts.rewrite_plain(member.span, &text);
    }
}

/// A function that is defined together with the types uses them at `#`.
fn at_full_size(elab: &mut Elaborator, function: &Function, sized: &[&Member]) -> Function {
    let (mut function, types) = (function.clone(), names_of(sized));
    let bodies = function.clauses.iter_mut().flatten().filter_map(|clause| clause.body.as_mut());
    for expr in bodies.chain([&mut function.signature]) {
        in_expr(expr, &types, &mut |Occurrence { member, span, arguments, .. }| {
            let member = sized[member];
            let after = after_explicit(arguments, member.explicit_parameters(), is_explicit);
            let end = match after.and_then(|count| arguments[..count].last()) {
                Some(Argument::Explicit(last)) => last.outer.end,
                _ => span.start + member.data.name.span.width(),
            };
            for (at, text) in [(span.start, "("), (end, " #"), (span.end, ")")] {
                elab.facts.rewrite_plain(Span::point(at), text);
            }
            member.insert_after_parameters(arguments, [At(end).expr(ExprKind::Infinity)]);
        });
    }
    function
}

fn with_sizes(host: &Member, sized: &[&Member], names: &SizeNames) -> Data {
    let (mut data, types) = (host.data.clone(), names_of(sized));
    let pass = |occurrence: Occurrence, size: Option<&Name>| {
        let at = At(occurrence.span.end);
        let size = size.map_or(at.expr(ExprKind::Infinity), |size| at.name(size));
        sized[occurrence.member].insert_after_parameters(occurrence.arguments, [size]);
    };
    data.parameters.iter_mut().for_each(|it| in_domain(&mut it.domain, &types, &mut |it| pass(it, None)));
    data.signature.iter_mut().for_each(|indices| in_expr(indices, &types, &mut |it| pass(it, None)));
    for constructor in &mut data.constructors {
        if host.is_sized {
            bind_smaller_size(constructor, &types, &names.smaller, &names.size);
        }
        let result = constructor.target.as_ref().map_or(u32::MAX, |it| it.span.start);
        in_constructor(constructor, &types, &mut |occurrence, is_result| {
            let size =
                if is_result { Some(&names.size) } else { (occurrence.span.start < result).then_some(&names.smaller) };
            pass(occurrence, size.filter(|_| host.is_sized));
        });
    }
    data.parameters.extend(host.is_sized.then(|| host.at().size_parameter(Polarity::Positive, &names.size)));
    data
}

fn names_of(members: &[&Member]) -> Vec<Name> {
    members.iter().map(|member| member.name().clone()).collect()
}
