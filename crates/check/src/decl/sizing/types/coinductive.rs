//! Coinductive types: a *layer* holds the constructors, and the type offers a layer at each smaller depth.
//!
//! ```text
//! sized codata Stream ++(A : Set)       { cons (head : A) (tail : Stream A) }
//! data Layer ++(A : Set) ++(Rest : Set) { cons (head : A) (tail : Rest) }
//! cofun Stream : ++(A : Set) -(i : Size) -> Set { Stream A i = {j < i} -> Layer A (Stream A j) }
//! ```
//!
//! A layer has one `Rest` for each coinductive type of the block, named as that type is. It is a family over the
//! type's indices, and over the parameters that the block does not pass on unchanged. An inductive type of the block
//! becomes such a layer too, which is recursive: it lies inside the coinductive types, and has a depth and a height.

use super::inductive::SizeNames;
use super::inductive::size_names_for;
use super::member::{Member, bind_smaller_size};
use super::occurrences::{Occurrence, in_constructor};
use super::register;
use super::written::{plain_data, plain_type};
use super::{block_of, keyword};
use crate::core::LAYER;
use crate::core::Verdict;
use crate::core::{DataId, DefId, Global};
use crate::core::{Dimension, LayerShape};
use crate::decl::{declaration, declare_as_written};
use crate::elab::Elaborator;
use crate::elab::build::{At, after_explicit, argument_for, is_explicit};
use crate::facts::FactsMark;
use crate::messages::SizingError;
use sizewise_syntax::Problem;
use sizewise_syntax::ast::{
    Argument, Binder, Clause, Data, Decl, DeclKind, Definition, Entry, Expr, ExprKind, Flavour, Function, Ident,
    LambdaBinder, Name, Polarity,
};
use std::rc::Rc;

struct Block {
    members: Vec<Member>,
    /// How many leading parameters all members have, and pass on unchanged.
    shared: usize,
    names: SizeNames,
}

pub(super) fn declare_coinductive(elab: &mut Elaborator, whole: &Decl, decls: &[&Decl], mut members: Vec<Member>) {
    let is_type = |decl: &&&Decl| members.iter().any(|it| it.span == decl.span && !it.data.sized);
    let others: Vec<_> = decls.iter().filter(|decl| !is_type(decl)).collect();
    if let Some(other) = others.iter().find(|decl| !matches!(decl.kind, DeclKind::Broken { .. })) {
        elab.complain(other.span, SizingError::BesideCodata);
    }
    members.retain(|member| !member.data.sized);
    let block = Block { shared: shared_parameters(&mut members), members, names: size_names_for(elab, whole.span) };
    let (facts, mark) = (elab.facts.mark(), elab.nbe.signature.mark());
    let first = (elab.nbe.signature.data.len(), elab.nbe.signature.defs.len());
    let (outer, inner): (Vec<_>, Vec<_>) = block.members.iter().partition(|member| member.is_coinductive());
    let layer = |member: &&Member| Decl { span: member.span, kind: DeclKind::Data(block.layer(member)) };
    if !inner.is_empty() {
        declare_as_written(elab, &block_of(whole.span, inner.iter().map(layer).collect()));
    }
    outer.iter().for_each(|member| declare_as_written(elab, &layer(member)));
    block.members.iter().for_each(|member| adopt_layer(elab, member, outer.len()));
    declare_as_written(elab, &block_of(whole.span, outer.iter().map(|it| block.coinductive_type(it)).collect()));
    inner.iter().for_each(|member| declare_as_written(elab, &block.inductive_type(member)));
    for member in &block.members {
        let sizes: &[_] = match member.is_sized && !member.is_coinductive() {
            true => &[Dimension::Depth, Dimension::Height],
            false => &[Dimension::Depth],
        };
        register(elab, member, &layer_name(member), sizes, mark);
    }
    report_as_declared(elab, &block.members, facts);
    elab.facts.rewrites.truncate(facts.rewrites);
    // A member that uses a broken name is left out with no error of its own.
    let is_whole = elab.nbe.signature.data.len() == first.0 + block.members.len();
    if !elab.facts.skips_rewrites && is_whole && elab.facts.errors_since(facts).next().is_none() {
        let text = plain_block(elab, &inner, &outer, first);
        elab.facts.rewrite_plain(whole.span, &text);
    }
    others.into_iter().for_each(|decl| declaration(elab, decl));
}

/// Gives a layer the name of its type, which is what messages are to call it.
fn adopt_layer(elab: &mut Elaborator, member: &Member, coinductive: usize) {
    let Some(&Global::Data(id)) = elab.nbe.signature.lookup(&layer_name(member)).map(|it| &it.global) else { return };
    let added = coinductive + usize::from(member.is_sized && !member.is_coinductive());
    let signature = elab.nbe.signature_mut();
    signature.data_mut(id).name = member.name().clone();
    let owner = signature.data(id).owner;
    Rc::make_mut(&mut signature.standings[owner.0 as usize]).name = member.name().clone();
    signature.sizing.add_layer(id, LayerShape { parameters: member.data.parameters.len(), added });
}

/// One definition for each member, and each problem once, in the program's own terms.
fn report_as_declared(elab: &mut Elaborator, members: &[Member], since: FactsMark) {
    let found = elab.facts.definitions.split_off(since.definitions);
    for member in members {
        let named = |name: &str| found.iter().find(|it| it.span == member.data.name.span && *it.name == *name);
        let (Some(layer), Some(own)) = (named(&layer_name(member)), named(member.name())) else { continue };
        let mut own = own.clone();
        (own.keyword, own.measure, own.calls) = (keyword(member.data.flavour), None, Vec::new());
        if layer.verdict == Verdict::Rejected || own.verdict == Verdict::Total {
            (own.verdict, own.reason, own.assumptions) = (layer.verdict, layer.reason.clone(), Vec::new());
        }
        elab.facts.definitions.push(own);
    }
    for mut problem in elab.facts.problems.split_off(since.problems) {
        let is_known = |it: &Problem| (it.code, it.span) == (problem.code, problem.span);
        let is_ours = problem.span.width() == 0 && problem.code == "pattern/hides-definition";
        if is_ours || problem.message.starts_with(&format!("`{LAYER}")) && problem.code == "scope/duplicate" {
            continue;
        }
        let culprit = members.iter().find(|member| **member.name() == *problem.span.text(elab.source));
        if let (Some(member), "polarity/violation") = (culprit, problem.code) {
            problem = elab.word(problem.span, SizingError::NotPositive(member.name()));
        } else if elab.facts.problems[since.problems..].iter().any(is_known) {
            continue;
        }
        problem.message = problem.message.replace(LAYER, "");
        elab.facts.problems.push(problem);
    }
}

/// `first` has the numbers of data types and of definitions that there were before the block.
fn plain_block(elab: &mut Elaborator, inner: &[&Member], outer: &[&Member], first: (usize, usize)) -> String {
    let together = |texts: &[String]| match texts {
        [] | [_] => texts.concat(),
        _ => format!("mutual {{\n{}\n}}", texts.join("\n")),
    };
    let ids = (first.0 as u32..).map(DataId);
    let layers: Vec<_> = inner.iter().chain(outer).zip(ids).map(|(it, id)| plain_data(elab, id, &it.data)).collect();
    let types: Vec<_> = (first.1..elab.nbe.signature.defs.len()).map(|id| plain_type(elab, DefId(id as u32))).collect();
    let ((inner_layers, outer_layers), (outer_types, inner_types)) =
        (layers.split_at(inner.len()), types.split_at(outer.len().min(types.len())));
    let parts = [together(inner_layers), outer_layers.join("\n"), together(outer_types), inner_types.join("\n")];
    parts.into_iter().filter(|text| !text.is_empty()).collect::<Vec<_>>().join("\n")
}

impl Block {
    fn coinductive(&self) -> impl Iterator<Item = &Member> {
        self.members.iter().filter(|member| member.is_coinductive())
    }

    fn layer(&self, host: &Member) -> Data {
        let (mut data, at, SizeNames { size, smaller }) = (host.data.clone(), host.at(), &self.names);
        let has_height = |member: &Member| member.is_sized && !member.is_coinductive();
        let types: Vec<_> = self.members.iter().map(|member| member.name().clone()).collect();
        let with_height: Vec<_> = self.members.iter().filter(|it| has_height(it)).map(|it| it.name().clone()).collect();
        for constructor in &mut data.constructors {
            if has_height(host) {
                bind_smaller_size(constructor, &with_height, smaller, size);
            }
            in_constructor(constructor, &types, &mut |Occurrence { member, span, head, arguments }, is_result| {
                let (member, at) = (&self.members[member], At(span.end));
                if member.is_coinductive() && !is_result {
                    let passed = member.data.parameters[..self.shared].iter().filter(|it| !it.hidden).count();
                    arguments.drain(..after_explicit(arguments, passed, is_explicit).unwrap_or(0));
                    return;
                }
                let height = match (has_height(host), is_result) {
                    (false, _) => at.expr(ExprKind::Infinity),
                    (true, is_result) => at.name(if is_result { size } else { smaller }),
                };
                let rests = self.coinductive().map(|it| at.name(it.name()));
                member.insert_after_parameters(arguments, rests.chain(has_height(member).then_some(height)));
                *head = layer_name(member);
            });
        }
        for member in self.coinductive() {
            let binders = member.data.parameters[self.shared..].iter().chain(&member.indices);
            let family = at.pi(binders.cloned().map(Entry::Binder).collect(), member.sort.clone());
            data.parameters.push(at.binder(Polarity::StrictlyPositive, member.name(), family));
        }
        data.parameters.extend(has_height(host).then(|| at.size_parameter(Polarity::Positive, size)));
        let name = Ident { name: layer_name(host), span: data.name.span };
        Data { flavour: Flavour::Data, name, signature: Some(indexed(host, Vec::new())), ..data }
    }

    /// The member's layer over the block's coinductive types at a depth, without its indices.
    fn layer_at(&self, host: &Member, depth: &Name) -> Vec<Argument> {
        let at = host.at();
        let rest = |member: &Member| {
            let parameters = member.data.parameters.iter().map(argument_for);
            let ty = at.apply(member.name(), parameters.chain([Argument::Explicit(at.name(depth))]).collect());
            let bind = |it: &Binder| LambdaBinder {
                hidden: it.hidden.then_some(at.span()),
                name: at.ident(&name_of(it)),
                annotation: None,
            };
            let binders: Vec<_> = member.data.parameters[self.shared..].iter().map(bind).collect();
            Argument::Explicit(if binders.is_empty() { ty } else { at.expr(ExprKind::Lambda(binders, Box::new(ty))) })
        };
        host.data.parameters.iter().map(argument_for).chain(self.coinductive().map(rest)).collect()
    }

    fn coinductive_type(&self, member: &Member) -> Decl {
        let (at, SizeNames { size, smaller }) = (member.at(), &self.names);
        let mut binders = member.data.parameters.clone();
        binders.push(at.size_parameter(Polarity::Negative, size));
        let signature = indexed(member, binders.clone());
        let indices = self.named_indices(member);
        let pattern = |binder: &Binder| match at.named(&name_of(binder), Vec::new()) {
            variable if binder.hidden => at.hidden(variable),
            variable => variable,
        };
        let patterns = binders.iter().chain(&indices).map(pattern).collect();
        let arguments = self.layer_at(member, smaller).into_iter().chain(indices.iter().map(argument_for)).collect();
        let body = at.pi(vec![at.hidden_below(smaller, size)], at.apply(&layer_name(member), arguments));
        let clause = Clause { span: member.span, head: at.ident(member.name()), patterns, body: Some(body) };
        let (name, clauses) = (member.data.name.clone(), Some(vec![clause]));
        let function = Function { lazy: true, keyword: at.span(), name, signature, body: member.span, clauses };
        Decl { span: member.span, kind: DeclKind::Function(function) }
    }

    fn inductive_type(&self, member: &Member) -> Decl {
        let (at, SizeNames { size: depth, smaller: height }) = (member.at(), &self.names);
        let own = member.is_sized.then(|| at.size_parameter(Polarity::Positive, height));
        let after: Vec<_> = own.into_iter().chain(self.named_indices(member)).collect();
        let arguments = self.layer_at(member, depth).into_iter().chain(after.iter().map(argument_for)).collect();
        let before = member.data.parameters.iter().cloned().chain([at.size_parameter(Polarity::Negative, depth)]);
        let definition = Definition {
            polarity: None,
            name: member.data.name.clone(),
            telescope: before.chain(after).map(Entry::Binder).collect(),
            annotation: Some(member.sort.clone()),
            equals: at.span(),
            body: at.apply(&layer_name(member), arguments),
        };
        Decl { span: member.span, kind: DeclKind::Let { eval: false, keyword: at.span(), definition } }
    }

    fn named_indices(&self, member: &Member) -> Vec<Binder> {
        let named = |(number, index): (usize, &Binder)| {
            let name = index.names.first().map_or(format!("index{number}").into(), |it| it.name.clone());
            Binder { names: vec![member.at().ident(&name)], ..index.clone() }
        };
        (1..).zip(&member.indices).map(named).collect()
    }
}

/// The member's indices and sort, after some binders.
fn indexed(member: &Member, before: Vec<Binder>) -> Expr {
    let binders = before.into_iter().chain(member.indices.iter().cloned());
    member.at().pi(binders.map(Entry::Binder).collect(), member.sort.clone())
}

fn layer_name(member: &Member) -> Name {
    [LAYER, member.name()].concat().into()
}

fn name_of(binder: &Binder) -> Name {
    binder.names.first().map(|it| it.name.clone()).unwrap_or_default()
}

fn shared_parameters(members: &mut [Member]) -> usize {
    let types: Vec<_> = members.iter().map(|member| member.name().clone()).collect();
    let mut shared = members.first().map_or(Vec::new(), |first| first.data.parameters.clone());
    for member in members {
        let pairs = shared.iter().zip(&member.data.parameters);
        shared.truncate(pairs.take_while(|(a, b)| name_of(a) == name_of(b) && a.hidden == b.hidden).count());
        for constructor in &mut member.data.constructors {
            in_constructor(constructor, &types, &mut |occurrence, _| {
                let mut arguments = occurrence.arguments.iter().peekable();
                let is_passed = |binder: &&Binder| match arguments.next_if(|it| !binder.hidden || !is_explicit(it)) {
                    Some(Argument::Explicit(given)) => given.kind == ExprKind::Name(name_of(binder)),
                    given => given.is_none() && binder.hidden,
                };
                shared.truncate(shared.iter().take_while(is_passed).count());
            });
        }
    }
    shared.len()
}
