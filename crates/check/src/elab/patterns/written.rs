//! Writing checked patterns out in plain MiniAgda notation.

use super::Lhs;
use crate::core::{Argument, Elim, Kind, Level, Pattern, Value};
use crate::elab::Elaborator;
use crate::facts::HintKind;
use crate::print::{Precedence, Show};
use sizewise_syntax::Span;

impl Elaborator<'_> {
    /// Records the hints for a left-hand side, and replaces each of the `rewritten` patterns' texts.
    pub(super) fn write_patterns(&mut self, lhs: &Lhs, patterns: &[Elim<Pattern>], rewritten: &[(usize, Span)]) {
        if !self.is_last_round() {
            return;
        }
        self.hint_patterns(lhs);
        if self.facts.skips_rewrites {
            return;
        }
        let (mut level, mut unbound) = (lhs.start, lhs.ghosts.clone());
        for (position, pattern) in patterns.iter().enumerate().filter_map(|(at, it)| Some((at, it.argument()?))) {
            if let Some(&(_, span)) = rewritten.iter().find(|(at, _)| *at == position && self.can_name(pattern)) {
                let text = self.plain_pattern(lhs, pattern, &mut { level }, &mut unbound);
                self.facts.rewrite_plain(span, &if span.width() == 0 { format!(" {text}") } else { text });
            }
            level.0 += pattern.width();
        }
    }

    /// A constructor behind another kind of global can be reached by a numeral, but not named, in a pattern.
    fn can_name(&self, pattern: &Pattern) -> bool {
        match pattern {
            Pattern::Pair(_, parts) => self.can_name(&parts.0) && self.can_name(&parts.1),
            Pattern::Con { constructor, arguments, .. } => {
                self.nbe.signature.name_in_pattern(*constructor).is_some()
                    && arguments.iter().all(|it| self.can_name(it))
            }
            _ => true,
        }
    }

    fn hint_patterns(&mut self, lhs: &Lhs) {
        for &(level, at, span) in &lhs.inserted {
            self.nbe.context.local_mut(level).gets_binder = true;
            let variable = self.nbe.context.local(level).value.clone();
            let value = if lhs.successors.contains(&level) { variable.successor() } else { variable };
            let shown = self.show_at(&value, Precedence::Atom);
            let written = if self.nbe.context.solution(level).is_some() { "_" } else { &shown };
            let (label, written) = (["@", &shown].concat(), [" @", written].concat());
            let value = if shown.starts_with('(') { self.show(&value) } else { shown };
            self.hint(HintKind::Binder, value, label, at, span);
            self.facts.rewrite_concise(Span::point(at), &written);
        }
        for &(level, span) in &lhs.witnesses {
            let name = self.nbe.context.local(level).name.to_string();
            self.hint(HintKind::Binder, name.clone(), format!("@{name},"), span.start, span);
        }
        for span in &lhs.parenthesised {
            self.facts.rewrite_concise(Span::point(span.start), "(");
            self.facts.rewrite_concise(Span::point(span.end), ")");
        }
    }

    fn plain_pattern(&mut self, lhs: &Lhs, pattern: &Pattern, level: &mut Level, unbound: &mut Vec<Level>) -> String {
        match pattern {
            Pattern::Pair(_, parts) => {
                format!(
                    "({}, {})",
                    self.plain_pattern(lhs, &parts.0, level, unbound),
                    self.plain_pattern(lhs, &parts.1, level, unbound)
                )
            }
            Pattern::Con { constructor, ghosts, arguments, .. } => {
                let dotted = *ghosts > 0 && !lhs.ghosts.contains(level);
                level.0 += ghosts;
                let parts: Vec<_> = arguments.iter().map(|it| self.plain_pattern(lhs, it, level, unbound)).collect();
                let name = self.nbe.signature.name_in_pattern(*constructor).unwrap_or_default();
                applied(if dotted { "." } else { "" }, &name, &parts)
            }
            leaf => {
                let local = self.nbe.context.local(*level);
                let (name, variable) = (self.nbe.signature.plain_variable(&local.name), local.value.clone());
                let solved = local.solution.is_some() && local.span.is_none();
                level.0 += 1;
                match leaf {
                    Pattern::Absurd => "()".to_owned(),
                    Pattern::Successor(_) => format!("(${name})"),
                    Pattern::Var(_) if !solved => name.to_string(),
                    _ => self.plain_solution(&variable, unbound),
                }
            }
        }
    }

    /// A dot pattern; or dotted constructors, where the solution has variables that only they can bind.
    fn plain_solution(&mut self, value: &Value, unbound: &mut Vec<Level>) -> String {
        let value = self.nbe.resolve(value);
        let has_ghost = unbound.iter().any(|&ghost| self.nbe.mentions(&value, ghost));
        match (value.kind(), value.as_variable()) {
            (_, Some(level)) if has_ghost => {
                unbound.retain(|&ghost| ghost != level);
                self.nbe.context.local(level).name.to_string()
            }
            (Kind::Con(id, parts), _) if has_ghost => {
                let constructor = self.nbe.signature.constructor(*id).clone();
                // Nothing determines an erased part, so it gets a variable.
                let written = |(part, argument): (&Value, &Argument)| {
                    if argument.mode.is_erased() && !unbound.iter().any(|&ghost| self.nbe.mentions(part, ghost)) {
                        return self.numbered_name("j").to_string();
                    }
                    self.plain_solution(part, unbound)
                };
                let parts: Vec<_> = parts.iter().zip(&constructor.arguments).map(written).collect();
                applied(".", &constructor.name, &parts)
            }
            _ => {
                let term = self.nbe.quote(&value);
                format!(".({})", self.plain(&term, Precedence::Tuple))
            }
        }
    }
}

fn applied(prefix: &str, head: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { format!("{prefix}{head}") } else { format!("({prefix}{head} {})", arguments.join(" ")) }
}
