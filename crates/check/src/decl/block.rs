//! A block of data types and functions that may mention one another; a lone declaration is a block of one.
//!
//! Signatures come first, then bodies, then what concerns the whole block: positivity, descent and verdicts.

use super::duplicate;
use crate::checker::{Checker, Delays, Stop};
use crate::core::{Body, Clause, DataId, DefId, Global, Owner};
use crate::print::excerpt;
use crate::termination::{self, Descent};
use crate::verdict::{AssumptionKind, Grounds};
use sizewise_syntax::ast::{self, Decl, DeclKind, Flavour, Ident};
use sizewise_syntax::{Problem, Span};
use std::rc::Rc;

pub(super) struct Member<'d> {
    pub span: Span,
    pub name: &'d Ident,
    pub owner: Owner,
    pub kind: MemberKind<'d>,
    pub type_text: String,
    pub grounds: Grounds,
    pub descent: Descent,
}

pub(super) enum MemberKind<'d> {
    /// Without an id, its signature failed.
    Data(&'d ast::Data, Option<DataId>),
    Function(&'d ast::Function, Option<DefId>),
}

/// The checked body of a function.
pub(super) struct CheckedBody {
    pub clauses: Option<Rc<[Clause]>>,
    pub grounds: Grounds,
    pub descent: Descent,
    pub is_lazy: bool,
}

impl Checker<'_> {
    pub(super) fn mutual(&mut self, whole: &Decl, decls: &[Decl]) {
        let mut members = Vec::new();
        let with_data = matches!(decls.first().map(|decl| &decl.kind), Some(DeclKind::Data(_)));
        gather(decls, with_data, &mut members);
        let keyword =
            |decl: &Decl| if let DeclKind::Function(function) = &decl.kind { Some(function.lazy) } else { None };
        let fits = |decl: &&Decl| match &decl.kind {
            DeclKind::Data(_) => with_data,
            DeclKind::Function(_) => with_data || keyword(decl) == keyword(&decls[0]),
            kind => matches!(kind, DeclKind::Broken { .. }),
        };
        if let Some(span) =
            members.iter().find(|decl| !fits(decl)).map(|decl| decl.span).or(decls.is_empty().then_some(whole.span))
        {
            let first_word = Span::new(
                span.start,
                span.start + span.text(self.source).find(|c: char| !c.is_alphabetic()).unwrap_or(0) as u32,
            );
            let problem = Problem::error(
                "scope/mutual-member",
                first_word,
                match decls.is_empty() {
                    true => "This `mutual` block is empty.".to_owned(),
                    false => format!("`{}` cannot stand in this `mutual` block.", first_word.text(self.source)),
                },
            );
            self.facts.problems.push(problem.help("A block holds `fun`s alone, or `cofun`s alone, or starts with a data type and holds types and functions."));
        }
        let (checkable, others): (Vec<_>, Vec<_>) =
            members.into_iter().partition(|decl| matches!(decl.kind, DeclKind::Data(_) | DeclKind::Function(_)));
        let (broken, others): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|decl| matches!(decl.kind, DeclKind::Broken { .. }));
        broken.into_iter().for_each(|decl| self.declaration(decl));
        self.block(&checkable, true);
        others.into_iter().for_each(|decl| self.declaration(decl));
    }

    pub(super) fn block(&mut self, decls: &[&Decl], is_mutual: bool) {
        let with_data = decls.iter().any(|decl| matches!(decl.kind, DeclKind::Data(_)));
        let start = self.facts.mark();
        self.block.first = Some((DefId(self.signature.defs.len() as u32), DataId(self.signature.data.len() as u32)));
        let mut members: Vec<Member> = Vec::new();
        let mut seen = rustc_hash::FxHashMap::default();
        for decl in decls {
            let member = self.member(decl, &mut seen, with_data, is_mutual);
            if let (Some(member), true) = (&member, with_data) {
                self.bind_member(member);
            }
            members.extend(member);
        }
        members.iter().filter(|_| !with_data).for_each(|member| self.bind_member(member));
        self.require_alike_measures(&mut members);
        let bodies = if with_data { self.data_block_bodies(&mut members) } else { self.function_bodies(&members) };
        let whole = decls.first().zip(decls.last()).map_or(self.site, |(first, last)| first.span.to(last.span));
        let finished = self.settle(start, whole, Ok(())).is_some();
        self.write_block(&members, &bodies, start, with_data);
        self.install(&mut members, bodies, finished);
        self.block = Default::default();
        self.conclude_block(members);
    }

    fn member<'d>(
        &mut self,
        decl: &'d Decl,
        seen: &mut rustc_hash::FxHashMap<ast::Name, Span>,
        with_data: bool,
        is_mutual: bool,
    ) -> Option<Member<'d>> {
        let (name, kind) = match &decl.kind {
            DeclKind::Data(data) => (&data.name, MemberKind::Data(data, None)),
            DeclKind::Function(function) => (&function.name, MemberKind::Function(function, None)),
            _ => return None,
        };
        let (mark, owner) = (self.facts.mark(), self.new_owner(&name.name));
        self.naming.enter(decl.span);
        let is_new = self.require_new(name).and_then(|()| {
            seen.insert(name.name.clone(), name.span)
                .map_or(Ok(()), |earlier| Err(duplicate(name, Some(earlier)).into()))
        });
        let declared = is_new.and_then(|()| match kind {
            MemberKind::Data(data, _) => {
                self.data_signature(data, owner, is_mutual).map(|(id, text)| (MemberKind::Data(data, Some(id)), text))
            }
            MemberKind::Function(function, _) => self
                .function_signature(function, owner, with_data)
                .map(|(id, text)| (MemberKind::Function(function, Some(id)), text)),
        });
        let declared = self.settle(mark, decl.span, declared);
        let grounds = Grounds {
            rejected: self.is_faulty(mark),
            skipped: declared.is_none() || self.facts.skipped,
            ..self.take_grounds()
        };
        let written =
            if let MemberKind::Function(function, _) = kind { function.signature.span.text(self.source) } else { "" };
        let (kind, type_text) = declared.unwrap_or_else(|| (kind, excerpt(written)));
        Some(Member { span: decl.span, name, owner, kind, type_text, grounds, descent: Descent::default() })
    }

    fn bind_member(&mut self, member: &Member) {
        match member.kind {
            MemberKind::Data(_, Some(id)) => self.signature_mut().bind(member.name, Global::Data(id)),
            MemberKind::Function(_, Some(id)) => self.signature_mut().bind(member.name, Global::Def(id)),
            MemberKind::Data(data, None) => {
                let constructors = data.constructors.iter().map(|it| &it.name);
                self.bind_broken(member.owner, [member.name].into_iter().chain(constructors).chain(&data.fields));
            }
            MemberKind::Function(..) => self.bind_broken(member.owner, [member.name].into_iter()),
        }
    }

    /// If sizes or descent fail, calls of stream type get delays of their own and the bodies are tried again.
    fn function_bodies(&mut self, members: &[Member]) -> Vec<CheckedBody> {
        let (facts, block) = (self.facts.mark(), self.block.mark());
        let attempt = |this: &mut Self, delays| {
            this.facts.rewind(facts);
            this.block.rewind(block);
            let bodies = this.with_rules(
                |rules| rules.delays = delays,
                |this| members.iter().filter_map(|member| this.function_body(member)).collect(),
            );
            this.with_descent(members, bodies)
        };
        let bodies = attempt(self, Delays::WhereNeeded);
        let is_about_sizes =
            |problem: &Problem| problem.code.starts_with("size/") || problem.code == "termination/no-descent";
        if !self.block.could_delay || !self.is_faulty(facts) || !self.facts.errors_since(facts).all(is_about_sizes) {
            return bodies;
        }
        for delays in [Delays::OnClauses, Delays::Everywhere] {
            let bodies = attempt(self, delays);
            if !self.is_faulty(facts) {
                return bodies;
            }
        }
        attempt(self, Delays::WhereNeeded)
    }

    /// Here a function unfolds as soon as it is checked, which induction-recursion needs.
    fn data_block_bodies(&mut self, members: &mut [Member]) -> Vec<CheckedBody> {
        let (mut bodies, mut types, mut marked) = (Vec::new(), Vec::new(), 0);
        for member in members.iter_mut() {
            match member.kind {
                MemberKind::Data(data, Some(id)) => {
                    self.block.current = Some(termination::Member::Data(id));
                    let grounds = self.constructors(data, id, member.span);
                    member.grounds.absorb(grounds);
                    types.push(id);
                }
                MemberKind::Function(_, Some(id)) => {
                    self.block.current = Some(termination::Member::Def(id));
                    if std::mem::replace(&mut marked, types.len()) < types.len() {
                        self.mark_first_order(&types);
                    }
                    bodies.extend(self.function_body(member));
                    self.signature_mut().def_mut(id).body = bodies
                        .last()
                        .and_then(|it: &CheckedBody| it.clauses.clone())
                        .map_or(Body::Rejected, Body::Clauses);
                    self.context.knowledge_changed();
                }
                _ => {}
            }
        }
        self.block.current = None;
        self.mark_first_order(&types);
        for member in members.iter_mut() {
            let MemberKind::Data(_, Some(id)) = member.kind else { continue };
            self.check_closure(id, member.name.span);
            member.grounds.absorb(self.take_grounds());
            if let Some(Err(stop)) = self.positivity_problem(id).map(|problem| self.soft(problem)) {
                // One occurrence may spoil several types of the block.
                let is_known =
                    |it: &Problem| matches!(&stop, Stop::Problem(new) if (new.code, new.span) == (it.code, it.span));
                if !self.facts.problems.iter().any(is_known) {
                    self.report(stop);
                }
                member.grounds.rejected = true;
            }
        }
        self.with_descent(members, bodies)
    }

    fn with_descent(&mut self, members: &[Member], mut bodies: Vec<CheckedBody>) -> Vec<CheckedBody> {
        let functions: Vec<_> = members
            .iter()
            .filter_map(|member| if let MemberKind::Function(_, id) = member.kind { id } else { None })
            .collect();
        let checked = |id: DefId| functions.binary_search(&id).is_ok_and(|at| bodies[at].clauses.is_some());
        self.block.calls.retain(|call| checked(call.caller));
        let inadmissible = std::mem::take(&mut self.block.inadmissible)
            .into_iter()
            .filter(|_| !self.block.calls.is_empty())
            .collect::<Vec<_>>();
        if self.block.calls.is_empty() && bodies.iter().all(|body| body.descent.calls.is_empty()) {
            functions.iter().for_each(|&id| self.signature_mut().def_mut(id).abbreviates = true);
        }
        let descents = self.check_descent(&functions);
        let functions = members.iter().filter(|member| matches!(member.kind, MemberKind::Function(_, Some(_))));
        for ((body, descent), member) in bodies.iter_mut().zip(descents).zip(functions) {
            let is_eager = matches!(member.kind, MemberKind::Function(function, _) if !function.lazy);
            if let Some(problem) = inadmissible.iter().find(|problem| is_eager && member.span.covers(problem.span)) {
                body.grounds.rejected |= self.soft(problem.clone()).map_err(|stop| self.report(stop)).is_err();
            }
            body.grounds.rejected |= descent.fails && self.rules.trusting.is_none();
            body.grounds.assumed.extend(descent.assumes.then_some(AssumptionKind::LimitStep));
            if body.descent.measure.is_none() {
                body.descent = descent;
            }
        }
        bodies
    }

    fn install(&mut self, members: &mut [Member], bodies: Vec<CheckedBody>, finished: bool) {
        let mut bodies = bodies.into_iter();
        for member in members {
            member.grounds.rejected |= !finished;
            let MemberKind::Function(_, Some(id)) = member.kind else { continue };
            let Some(body) = bodies.next() else { continue };
            member.grounds.absorb(body.grounds);
            member.descent = body.descent;
            let def = self.signature_mut().def_mut(id);
            def.body = body.clauses.filter(|_| !member.grounds.rejected).map_or(Body::Rejected, Body::Clauses);
            (def.lazy, def.measured_type) = (def.lazy || body.is_lazy, None);
        }
        self.context.knowledge_changed();
    }

    fn conclude_block(&mut self, mut members: Vec<Member>) {
        let mut grounds: Vec<_> =
            members.iter_mut().map(|member| (member.owner, std::mem::take(&mut member.grounds))).collect();
        self.pass_verdicts(&mut grounds);
        for member in members {
            let keyword = match member.kind {
                MemberKind::Function(function, _) => ["fun", "cofun"][usize::from(function.lazy)],
                MemberKind::Data(data, _) if data.flavour == Flavour::Record => "record",
                MemberKind::Data(data, _) => ["data", "codata"][usize::from(data.flavour == Flavour::Codata)],
            };
            self.describe(member.owner, member.name, keyword, member.type_text, member.descent);
        }
    }
}

/// The members of a block; one that starts with a data type may nest further blocks.
fn gather<'d>(decls: &'d [Decl], nested: bool, members: &mut Vec<&'d Decl>) {
    for decl in decls {
        match &decl.kind {
            DeclKind::Mutual(inner) if nested => gather(inner, nested, members),
            _ => members.push(decl),
        }
    }
}
