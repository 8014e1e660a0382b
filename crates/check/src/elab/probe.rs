//! Questions about one place in the source, answered by checking its declaration again.

use super::Elaborator;
use crate::core::{Home, Level, Polarity, Value};
use crate::facts::{Scope, ScopeVariable};
use crate::print::{Show, ShowSizes};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Name, UNWRITTEN};

pub(crate) struct Probe {
    pub offset: u32,
    /// An error does not end its clause.
    pub recovers: bool,
    pub findings: Findings,
}

/// Each is for the narrowest term round the place.
#[derive(Clone, Debug, Default)]
pub struct Findings {
    pub hover: Option<Hover>,
    pub scope: Option<Scope>,
    /// Where the name at the place is declared.
    pub definition: Option<Span>,
    /// The same for an imported name.
    pub home: Option<Home>,
}

#[derive(Clone, Debug)]
pub struct Hover {
    pub span: Span,
    pub name: Option<Name>,
    pub type_text: String,
}

impl Elaborator<'_> {
    pub fn probes(&self, span: Span) -> bool {
        self.probe.as_ref().is_some_and(|probe| span.touches(probe.offset))
    }

    /// Later rounds know more, so a finding of the same width replaces an earlier one.
    fn improves(&self, span: Span, known: impl FnOnce(&Findings) -> Option<Span>) -> bool {
        let narrower = |probe: &Probe| known(&probe.findings).is_none_or(|known| span.width() <= known.width());
        span.width() > 0 && self.probes(span) && self.probe.as_ref().is_some_and(narrower)
    }

    #[inline(always)]
    pub fn note_type(&mut self, span: Span, name: Option<&Name>, ty: &Value) {
        if self.probe.is_some() && name.is_none_or(|name| &**name != UNWRITTEN) {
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

    pub fn note_definition(&mut self, span: Span, declared: Option<Span>, home: Option<Home>) {
        if let Some(probe) = self.probe.as_mut().filter(|probe| span.touches(probe.offset)) {
            (probe.findings.definition, probe.findings.home) = (declared, home);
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

    /// A hole without width stands for what is still to be typed, unless a word is being typed there. Several
    /// may complete the text at one place, and the first is the one being typed.
    pub(super) fn note_unwritten(&mut self, scope: &Scope) {
        let ends_word = |c: char| c.is_alphanumeric() || "_')]}?#".contains(c);
        let is_unwritten =
            scope.span.width() == 0 && !Span::new(0, scope.span.start).text(self.source).ends_with(ends_word);
        if is_unwritten && self.probes(scope.span) && self.visit(scope.span) == 1 {
            self.probe.iter_mut().for_each(|probe| probe.findings.scope = Some(scope.clone()));
        }
    }

    pub fn scope(&mut self, span: Span, goal: Option<&Value>) -> Scope {
        const MOST_LISTED: u32 = 200;
        let mut variables = Vec::new();
        for level in (self.nbe.context.level().0.saturating_sub(MOST_LISTED)..self.nbe.context.level().0).map(Level) {
            let local = self.nbe.context.local(level);
            let nameable = self.nbe.context.lookup(&local.name) == Some(level);
            let (name, ty, erased) = (local.name.clone(), local.ty.clone(), local.polarity == Polarity::Erased);
            if !name.is_empty() && &*name != UNWRITTEN && (local.solution.is_none() || nameable) {
                let is_size = self.nbe.force(&ty).is_size_type();
                let type_text = if is_size { "Size".to_owned() } else { self.show(&ty) };
                variables.push(ScopeVariable { name, type_text, is_size, erased, nameable });
            }
        }
        let facts = self.nbe.shown_hypotheses();
        let recent = facts.iter().skip(facts.len().saturating_sub(MOST_LISTED as usize));
        let hypotheses =
            recent.map(|it| (self.show_normal_size(&it.lower), it.strict, self.show_normal_size(&it.upper))).collect();
        Scope {
            span,
            goal: goal.map(|goal| self.show(goal)),
            variables,
            hypotheses,
            moves: Vec::new(),
            fixes: Vec::new(),
        }
    }
}
