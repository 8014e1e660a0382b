//! Text that parses, but not as it was meant: layout and symbols mean other things in other languages.

use super::Advice;
use crate::core::Global;
use crate::surface::Node;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, Domain, Entry, Expr, ExprKind, PatternKind};

impl<'a> Advice<'a, '_> {
    pub(super) fn misread(&mut self) -> Option<()> {
        (self.branches_run_together().or_else(|| self.clause_starts_with_pattern()))
            .or_else(|| self.prefix_copattern())
            .or_else(|| self.dollar_as_application())
            .or_else(|| self.dot_as_composition())
            .or_else(|| self.as_pattern())
    }

    /// Without its `;`, `a -> x  b -> y` is one branch whose body is the function type `x b -> y`.
    fn branches_run_together(&mut self) -> Option<()> {
        let is_for_types = self.path.function().is_some_and(|it| self.w.text(it.signature.span).ends_with("Set"));
        let branches =
            self.path.outwards().filter_map(|it| if let Node::Branch(it) = it { it.body.as_ref() } else { None });
        let start =
            branches.filter(|_| !is_for_types).collect::<Vec<_>>().into_iter().find_map(|it| self.second_branch(it))?;
        let first = self.w.source[start as usize..].split([' ', '\n', '\r']).next().unwrap_or_default();
        let at = Span::new(start, start + first.len() as u32);
        let message = format!("Expected `;` before `{first}`, which starts the next branch.");
        self.say(at, message, "Branches are separated by `;`. Line breaks mean nothing.");
        self.offer("Insert `;`", [(Span::point(start), "; ".to_owned())])
    }

    /// Where the pattern starts that has become the end of an arrow's domain: on a new line, or at a constructor.
    fn second_branch(&mut self, mut body: &'a Expr) -> Option<u32> {
        while let ExprKind::Pair(_, last) | ExprKind::Lambda(_, last) | ExprKind::Let(_, last) = &body.kind {
            body = last;
        }
        let ExprKind::Pi(entries, _) = &body.kind else { return None };
        let [Entry::Binder(binder)] = &entries[..] else { return None };
        let Domain::Type(domain) =
            Some(&binder.domain).filter(|_| binder.names.is_empty() && body.outer == body.span)?
        else {
            return None;
        };
        if let Some((before, line)) = self.w.text(domain.outer).rsplit_once('\n') {
            return Some(domain.outer.start + (before.len() + 1 + line.len() - line.trim_start().len()) as u32);
        }
        let parts = Node::Expr(domain).children();
        let constructor = (1..parts.len()).find(|&at| {
            let global = self.global(self.w.text(parts[at].span())).filter(|it| matches!(it, Global::Constructor(_)));
            let parameters = global.and_then(|it| self.parameters_of(&it));
            parameters.is_some_and(|all| all.iter().filter(|it| !it.is_hidden).count() == parts.len() - 1 - at)
        });
        let last = parts
            .last()
            .filter(|it| self.w.text(it.span()).starts_with(|c: char| "(_[".contains(c) || c.is_ascii_digit()));
        constructor.map(|at| &parts[at]).or(last.filter(|_| parts.len() > 1)).map(|it| it.span().start)
    }

    fn clause_starts_with_pattern(&mut self) -> Option<()> {
        let (clause, name) = (self.path.clause()?, &self.path.function()?.name.name);
        let is_constructor = matches!(self.global(&clause.head.name), Some(Global::Constructor(_)));
        (self.problem.code == "scope/clause-name" && is_constructor).then_some(())?;
        let whole = clause.patterns.last().map_or(clause.head.span, |last| clause.head.span.to(last.outer));
        let text = self.w.text(whole);
        let mended = if clause.patterns.is_empty() { format!("{name} {text}") } else { format!("{name} ({text})") };
        let message = format!("Each clause starts with the function's name, `{name}`.");
        self.say(clause.head.span, message, format!("Write `{mended} = …`."));
        self.offer(format!("Change to `{mended}`"), [(whole, mended)])
    }

    /// Agda's `head (from n) = …`
    fn prefix_copattern(&mut self) -> Option<()> {
        let (clause, name) = (self.path.clause()?, &self.path.function()?.name.name);
        let is_field = matches!(self.global(&clause.head.name), Some(Global::Field(_)));
        let [observed] = &clause.patterns[..] else { return None };
        (self.problem.code == "scope/clause-name" && is_field).then_some(())?;
        let (mut fields, mut inner) = (format!(" .{}", clause.head.name), observed);
        while let PatternKind::Named { head, arguments, .. } = &inner.kind
            && head.name != *name
        {
            let [next] = &arguments[..] else { return None };
            (fields, inner) = (format!(" .{}{fields}", head.name), next);
        }
        let (whole, mended) = (clause.head.span.to(observed.outer), format!("{}{fields}", self.w.text(inner.span)));
        let message = "A clause that defines a field has it after the function's name, with a dot.".to_owned();
        self.say(whole, message, format!("Write `{mended} = …`."));
        self.offer(format!("Change to `{mended}`"), [(whole, mended)])
    }

    /// The applications at and just round the problem's place.
    pub(super) fn near_arguments(&self) -> Vec<(&'a Expr, &'a [Argument])> {
        let arguments = |it: &'a Expr| if let ExprKind::Apply(_, all) = &it.kind { Some((it, &all[..])) } else { None };
        self.path.outwards().take(3).filter_map(Node::as_expr).filter_map(arguments).collect()
    }

    /// `f $ g x`
    fn dollar_as_application(&mut self) -> Option<()> {
        self.problem.code.starts_with("type/").then_some(())?;
        let (application, size) = self.near_arguments().into_iter().find_map(|(application, arguments)| {
            let is_spaced = |it: &&Expr| it.outer == it.span && self.w.text(it.span).starts_with("$ ");
            Some((application, arguments.iter().filter_map(crate::surface::term_of).find(is_spaced)?))
        })?;
        let at = Span::new(size.span.start, size.span.start + 1);
        let operand = Span::new(at.end, application.span.end);
        let wrapped = format!("({})", self.w.text(operand).trim_start());
        let is_size = matches!(&size.kind, ExprKind::Succ(it) if self.sort_shown_by(Node::Expr(it)).is_some());
        (!is_size).then_some(())?;
        self.say(
            at,
            "`$` makes the successor of a size, and applies nothing.".to_owned(),
            "Write parentheses, or `f <| x`.",
        );
        self.offer("Write parentheses", [(at.to(operand), wrapped)])
    }

    /// `f . g`
    fn dot_as_composition(&mut self) -> Option<()> {
        let field = |it: &'a Argument| if let Argument::Field(it) = it { Some(it) } else { None };
        let fields = self.near_arguments().into_iter().flat_map(|it| it.1).filter_map(field);
        let is_spaced = |at: u32| Span::new(0, at).text(self.w.source).ends_with(' ');
        let name = fields
            .into_iter()
            .find(|it| is_spaced(it.span.start) && !matches!(self.global(&it.name), Some(Global::Field(_))))?;
        let message = format!("A dot takes a field, and `{}` is none: it does not compose functions.", name.name);
        self.say(name.span, message, "Write the composition as a lambda: `\\ x -> f (g x)`.");
        Some(())
    }

    /// `all@(cons x xs)`
    fn as_pattern(&mut self) -> Option<()> {
        let Node::Pattern(pattern) = *self.path.0.last()? else { return None };
        let is_attached = Span::new(0, pattern.span.start).text(self.w.source).ends_with(char::is_alphanumeric);
        (matches!(pattern.kind, PatternKind::Hidden(_)) && is_attached).then_some(())?;
        let help = "Bind the whole to a variable and take it apart by `case`, or write the pattern again on the right.";
        self.say(pattern.span, "There are no as-patterns: `@` matches a hidden argument.".to_owned(), help);
        Some(())
    }
}
