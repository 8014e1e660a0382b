//! Questions about one place in the source, answered by checking its declaration again.

use crate::checker::Checker;
use crate::core::{Global, Level, Polarity, Signature, Value};
use sizewise_syntax::Span;
use sizewise_syntax::ast::Name;
use std::borrow::Cow;

pub(crate) struct Probe {
    pub offset: u32,
    pub findings: Findings,
}

/// Each is for the narrowest term round the place.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub hover: Option<Hover>,
    pub scope: Option<Scope>,
    /// Where the name at the place is declared.
    pub definition: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct Hover {
    pub span: Span,
    pub name: Option<Name>,
    pub type_text: String,
}

#[derive(Clone, Debug)]
pub struct Scope {
    pub span: Span,
    pub goal: Option<String>,
    pub variables: Vec<ScopeVariable>,
    /// Lower side, whether strict, upper side.
    pub hypotheses: Vec<(String, bool, String)>,
}

#[derive(Clone, Debug)]
pub struct ScopeVariable {
    pub name: Name,
    pub type_text: String,
    pub is_size: bool,
    pub erased: bool,
    /// The program can refer to it by name.
    pub nameable: bool,
}

#[derive(Clone, Debug)]
pub struct NameInScope {
    pub name: Name,
    pub kind: &'static str,
    pub type_text: String,
}

/// The global names, oldest first.
pub fn globals_in_scope(signature: &Signature) -> Vec<NameInScope> {
    let describe = |binding: &crate::core::Binding| {
        let mut checker = Checker::new(Cow::Borrowed(signature), "");
        let (kind, type_text) = match &binding.global {
            Global::Def(id) => ("function", checker.show(&signature.def(*id).ty)),
            Global::Data(id) => ("type", checker.show(&signature.data(*id).ty)),
            Global::Constructor(id) => ("constructor", checker.show_constructor_type(*id)),
            Global::Field(id) => ("field", format!("field of {}", signature.data(*id).name)),
            Global::Synonym(_) => ("pattern", String::new()),
            Global::Broken(_) => ("function", String::new()),
        };
        NameInScope { name: binding.name.clone(), kind, type_text }
    };
    signature.visible().map(describe).collect()
}

impl Checker<'_> {
    pub fn probes(&self, span: Span) -> bool {
        self.probe.as_ref().is_some_and(|probe| span.touches(probe.offset))
    }

    /// Later rounds know more, so a finding of the same width replaces an earlier one.
    fn improves(&self, span: Span, known: impl FnOnce(&Findings) -> Option<Span>) -> bool {
        let narrower = |probe: &Probe| known(&probe.findings).is_none_or(|known| span.width() <= known.width());
        self.probes(span) && self.probe.as_ref().is_some_and(narrower)
    }

    #[inline(always)]
    pub fn note_type(&mut self, span: Span, name: Option<&Name>, ty: &Value) {
        if self.probe.is_some() {
            self.offer_hover(span, name, ty);
        }
    }

    /// A name's own type is kept in preference to the type at which it is used.
    #[cold]
    fn offer_hover(&mut self, span: Span, name: Option<&Name>, ty: &Value) {
        let named = self.probe.as_ref().and_then(|it| it.findings.hover.as_ref()).is_some_and(|it| it.name.is_some());
        if self.improves(span, |it| it.hover.as_ref().map(|it| it.span)) && (name.is_some() || !named) {
            let hover = Hover { span, name: name.cloned(), type_text: self.show(ty) };
            self.probe.iter_mut().for_each(|probe| probe.findings.hover = Some(hover.clone()));
        }
    }

    pub fn note_definition(&mut self, span: Span, declared: Option<Span>) {
        if let Some(probe) = self.probe.as_mut().filter(|probe| span.touches(probe.offset)) {
            probe.findings.definition = declared;
        }
    }

    #[inline(always)]
    pub fn note_scope(&mut self, span: Span, goal: Option<&Value>) {
        if self.probe.is_some() {
            self.offer_scope(span, goal);
        }
    }

    #[cold]
    fn offer_scope(&mut self, span: Span, goal: Option<&Value>) {
        if self.improves(span, |it| it.scope.as_ref().map(|it| it.span)) {
            let scope = self.scope(span, goal);
            self.probe.iter_mut().for_each(|probe| probe.findings.scope = Some(scope.clone()));
        }
    }

    pub fn scope(&mut self, span: Span, goal: Option<&Value>) -> Scope {
        const MOST_LISTED: u32 = 200;
        let mut variables = Vec::new();
        for level in (self.context.level().0.saturating_sub(MOST_LISTED)..self.context.level().0).map(Level) {
            let local = self.context.local(level);
            let nameable = self.context.lookup(&local.name) == Some(level);
            let (name, ty, erased) = (local.name.clone(), local.ty.clone(), local.polarity == Polarity::Erased);
            if !name.is_empty() && (local.solution.is_none() || nameable) {
                let is_size = self.force(&ty).is_size_type();
                let type_text = if is_size { "Size".to_owned() } else { self.show(&ty) };
                variables.push(ScopeVariable { name, type_text, is_size, erased, nameable });
            }
        }
        let facts = self.shown_hypotheses();
        let recent = facts.iter().skip(facts.len().saturating_sub(MOST_LISTED as usize));
        let hypotheses =
            recent.map(|it| (self.show_normal_size(&it.lower), it.strict, self.show_normal_size(&it.upper))).collect();
        Scope { span, goal: goal.map(|goal| self.show(goal)), variables, hypotheses }
    }
}
