//! Operators and list literals that are given the wrong things, and functions that stand where an operator would.

use super::{Advice, head_name};
use crate::surface::Node;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Expr, ExprKind, LIST_CONS, Name, PatternKind, is_operator};

/// What the library's operators are for, and what was probably meant instead.
const USES: &[(&[&str], &str)] = &[
    (&["+"], "adds two numbers. Lists are joined by `++`, and `map (+ 1)` or `zipWith (+)` adds to elements."),
    (&["-", "*", "/", "%", "^"], "takes two numbers. `map` and `zipWith` reach the elements of a list or a stream."),
    (
        &["==", "/=", "≠", "<", "<=", "≤", ">", ">=", "≥"],
        "compares numbers only. A `Bool` is a condition by itself, and `case` takes any other value apart.",
    ),
    (&["&&", "||"], "takes two truth values. Compare a number first, as in `n /= 0`."),
    (&["::", "∷"], "has one element on its left, and the rest on its right. To add at the end, write `xs ++ [x]`."),
    (&["++"], "joins two lists. One element goes in front by `x :: xs`, and at the end by `xs ++ [x]`."),
];

/// The name at the head of a term or a pattern, and its arguments.
fn applied(node: Node<'_>) -> Option<(&Name, Vec<Node<'_>>)> {
    match node {
        Node::Expr(it @ Expr { kind: ExprKind::Apply(..), .. }) => Some((head_name(it)?, node.children().split_off(1))),
        Node::Pattern(it) => match &it.kind {
            PatternKind::Named { head, .. } => Some((&head.name, node.children())),
            _ => None,
        },
        _ => None,
    }
}

impl<'a> Advice<'a, '_> {
    pub(super) fn misplaced_operand(&mut self) -> Option<()> {
        match self.problem.code {
            "type/not-a-function" => self.function_between().or_else(|| self.elements_without_commas()),
            "inference/ambiguous-name" => self.numeral_out_of_order(),
            "type/mismatch" | "type/foreign-constructor" => self.link_in_brackets().or_else(|| self.wrong_operand()),
            _ => None,
        }
    }

    /// Says where a wrong expectation may have come from.
    pub(super) fn note_surroundings(&mut self) -> Option<()> {
        let is_about_types = matches!(self.problem.code, "type/mismatch" | "type/foreign-constructor");
        (is_about_types || self.problem.code == "inference/ambiguous-name").then_some(())?;
        let (term, parent) = (self.problem.span, self.path.parent()?);
        if is_about_types && matches!(parent, Node::Branch(_)) && self.path.expr()?.span == term {
            self.problem.notes.push("All branches of an `if` or a `case` must have one type.".to_owned());
            return Some(());
        }
        let (call, outer) = (parent.as_expr()?, self.path.outwards().nth(2)?);
        let ((function, arguments), (symbol, operands)) = (applied(parent)?, applied(outer)?);
        let [left, right] = &operands[..] else { return None };
        let last = arguments.last()?.span();
        let is_grouped =
            is_operator(symbol) && !is_operator(function) && **symbol != *LIST_CONS && left.span() == call.span;
        (is_grouped && last == term && !self.w.text(call.span).starts_with('[')).then_some(())?;
        let whole = self.quote(last.to(right.span()));
        let note =
            format!("`{function}` takes its arguments before `{symbol}` does. To pass {whole}, put it in parentheses.");
        self.problem.notes.push(note);
        Some(())
    }

    fn arity(&mut self, name: Span) -> Option<usize> {
        let parameters = self.parameters_of(&self.global(self.w.text(name))?)?;
        Some(parameters.iter().filter(|it| !it.is_hidden).count())
    }

    /// `5 div 2`
    fn function_between(&mut self) -> Option<()> {
        let (at, parts) = (self.problem.span, self.path.parent()?.children());
        let position = parts.iter().position(|it| it.span() == at)?;
        let operand = |parts: &[Node]| {
            let text = self.w.text(parts.first()?.span().to(parts.last()?.span()));
            Some(if parts.len() == 1 { text.to_owned() } else { format!("({text})") })
        };
        let (left, right, name) = (operand(&parts[..position])?, operand(&parts[position + 1..])?, self.w.text(at));
        (self.arity(at)? == 2).then_some(())?;
        let (whole, meant) = (parts[0].span().to(parts.last()?.span()), format!("{name} {left} {right}"));
        self.say(
            at,
            format!("`{name}` is a function, so it stands before its arguments."),
            format!("Write `{meant}`."),
        );
        self.offer(format!("Change to `{meant}`"), [(whole, meant)])
    }

    /// `[1 2 3]`
    fn elements_without_commas(&mut self) -> Option<()> {
        let (element, list) = (self.path.parent()?, self.path.outwards().nth(2)?);
        let parts = element.children();
        (**applied(list)?.0 == *LIST_CONS && parts.get(1)?.span() == self.problem.span).then_some(())?;
        let message = format!(
            "Without a comma, {} is an argument of {}.",
            self.quote(parts[1].span()),
            self.quote(parts[0].span())
        );
        self.say(self.problem.span, message, "The elements of a list are separated by `,`.");
        let commas = parts[..parts.len() - 1].iter().map(|it| (Span::point(it.span().end), ",".to_owned()));
        self.offer("Insert the commas", commas)
    }

    /// `take s 5`, where no function of that name takes a number there.
    fn numeral_out_of_order(&mut self) -> Option<()> {
        let (name, arguments) = applied(self.path.parent()?)?;
        let candidates: Vec<_> = self.w.nbe.signature.overloads(name)?.iter().map(|it| it.global.clone()).collect();
        let candidates: Vec<_> = candidates.iter().map(|it| self.parameters_of(it)).collect::<Option<_>>()?;
        let is_refused = |(position, argument): &(usize, &Node)| {
            let refuses = |all: &Vec<super::Parameter>| {
                all.iter().filter(|it| !it.is_hidden).nth(*position).is_some_and(|it| it.refuses_numerals)
            };
            matches!(argument.as_expr(), Some(Expr { kind: ExprKind::Numeral(_), .. }))
                && candidates.iter().all(refuses)
        };
        let (position, numeral) = arguments.iter().enumerate().find(is_refused)?;
        let (types, message) =
            (self.problem.notes.clone(), format!("No `{name}` takes a number as argument {}.", position + 1));
        self.say(numeral.span(), message, "Check the order of the arguments.");
        self.problem.notes = types;
        Some(())
    }

    /// `[x :: xs]`
    fn link_in_brackets(&mut self) -> Option<()> {
        let near: Vec<_> = self.path.outwards().zip(self.path.outwards().skip(1)).take(2).collect();
        let (link, list) =
            near.into_iter().find(|(inner, _)| applied(*inner).is_some_and(|it| matches!(&**it.0, "::" | "∷")))?;
        let (text, inner) = (self.w.text(list.span()), self.w.text(link.span()));
        let is_alone = text.strip_prefix('[')?.strip_suffix(']')?.trim() == inner;
        (is_alone && self.problem.code == "type/foreign-constructor").then_some(())?;
        let message = format!("{} is a list whose one element is a list.", self.quote(list.span()));
        self.say(list.span(), message, format!("For a first element and the rest, write `({inner})`."));
        self.offer("Write parentheses", [(list.span(), format!("({inner})"))])
    }

    /// The problem is a whole operand, or the constructor at its head.
    fn wrong_operand(&mut self) -> Option<()> {
        let operand = self.path.expr()?;
        let (symbol, operands) = applied(self.path.parent()?)?;
        let is_left = operands.iter().position(|it| it.span() == operand.outer)? == 0;
        if **symbol == *LIST_CONS && is_left {
            self.lead_with(format!("{} cannot be an element of this list.", self.quote(operand.span)));
            self.problem.help = Some("All elements of a list have one type. A pair `a, b` may mix two.".to_owned());
            return Some(());
        }
        let (whole, is_infix) = (self.path.parent()?.as_expr()?, is_operator(symbol) && operands.len() == 2);
        let sign = Node::Expr(whole).children().first()?.span();
        (is_infix && operands[0].span().end <= sign.start && sign.end <= operands[1].span().start).then_some(())?;
        if is_left && self.arity(operand.outer).is_some_and(|count| count > 1) {
            let message = format!(
                "Without parentheses, `{symbol}` takes the function {} as an operand.",
                self.quote(operand.span)
            );
            self.say(sign, message, format!("To pass the operator as an argument, write `({symbol})`."));
            return self.offer("Add the parentheses", [(sign, format!("({symbol})"))]);
        }
        let side = if is_left { "left" } else { "right" };
        self.lead_with(format!("`{symbol}` cannot take {} on its {side}.", self.quote(operand.span)));
        let signature = &self.w.nbe.signature;
        let is_imported = signature.declared(symbol).is_none() && signature.lookup(symbol)?.home.is_some();
        let (_, usage) = USES.iter().find(|it| is_imported && it.0.contains(&&**symbol))?;
        self.problem.help = Some(format!("`{symbol}` {usage}"));
        Some(())
    }
}
