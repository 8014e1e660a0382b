//! Calls and patterns whose arguments are counted or grouped as another language would.

use super::{Advice, Parameter, ParameterSort, head_name};
use crate::core::Global;
use crate::messages::list_of;
use crate::surface::Node;
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Argument, ExprKind, Name, PatternKind};

/// A name with arguments: an application, a constructor pattern, or the left of a clause.
struct Call<'a> {
    name: &'a Name,
    head: Span,
    /// Those without `@`, up to the first field.
    arguments: Vec<Node<'a>>,
    has_hidden: bool,
    global: Global,
    parameters: Vec<Parameter>,
    is_pattern: bool,
}

impl Call<'_> {
    fn visible(&self) -> impl Iterator<Item = &Parameter> {
        self.parameters.iter().filter(|it| !it.is_hidden)
    }

    fn surplus(&self) -> usize {
        self.arguments.len().saturating_sub(self.visible().count())
    }

    fn span_of(&self, count: usize) -> Span {
        self.arguments[0].span().to(self.arguments[count - 1].span())
    }

    /// The edit that takes the first few arguments out.
    fn without(&self, count: usize) -> (Span, String) {
        (Span::new(self.head.end, self.span_of(count).end), String::new())
    }
}

impl<'a> Advice<'a, '_> {
    /// Looks at the calls that the problem is at or is an argument of, and at the clause's patterns.
    pub(super) fn miscounted_arguments(&mut self) -> Option<()> {
        let is_in_patterns = self.path.outwards().take(1).all(|it| !matches!(it, Node::Expr(_)));
        let suspects_clause = is_in_patterns || self.problem.code == "polarity/erased";
        let clause = self.path.clause().filter(|_| suspects_clause).map(Node::Clause);
        let near = self.path.outwards().take(3).filter(|it| !matches!(it, Node::Clause(_)));
        near.chain(clause).collect::<Vec<_>>().into_iter().find_map(|node| {
            let call = self.call(node)?;
            let is_plain = !call.has_hidden && !call.arguments.is_empty() && call.head.end <= call.span_of(1).start;
            is_plain.then_some(())?;
            (self.passes_parameters(&call).or_else(|| self.passes_hidden(&call)))
                .or_else(|| self.passes_tuple(&call))
                .or_else(|| self.lacks_parentheses(&call))
                .or_else(|| self.omits_erased(&call))
        })
    }

    fn call(&mut self, node: Node<'a>) -> Option<Call<'a>> {
        let (name, head, all): (_, _, Vec<_>) = match node {
            Node::Clause(it) => (&it.head.name, it.head.span, node.children()[..it.patterns.len()].to_vec()),
            Node::Pattern(it) => match &it.kind {
                PatternKind::Named { head, .. } => (&head.name, head.span, node.children()),
                _ => return None,
            },
            Node::Expr(it) => match &it.kind {
                ExprKind::Apply(head, arguments) if arguments.iter().all(|it| matches!(it, Argument::Explicit(_))) => {
                    (head_name(it)?, head.outer, node.children()[1..].to_vec())
                }
                _ => return None,
            },
            _ => return None,
        };
        let pattern_kind = |it: &Node<'a>| if let Node::Pattern(it) = it { Some(&it.kind) } else { None };
        let has_hidden = all.iter().any(|it| matches!(pattern_kind(it), Some(PatternKind::Hidden(_))));
        let is_field = |it: &Node<'a>| {
            matches!(pattern_kind(it), Some(PatternKind::Named { dotted: true, head, .. })
                if matches!(self.global(&head.name), Some(Global::Field(_))))
        };
        let arguments = all.into_iter().take_while(|it| !is_field(it)).collect();
        let global = self.global(name)?;
        let (parameters, is_pattern) = (self.parameters_of(&global)?, !matches!(node, Node::Expr(_)));
        Some(Call { name, head, arguments, has_hidden, global, parameters, is_pattern })
    }

    /// Whether an argument is evidently a type or a size. A variable counts if it is spelt like one.
    pub(super) fn sort_shown_by(&mut self, argument: Node<'a>) -> Option<ParameterSort> {
        let name = match argument {
            Node::Expr(expr) => match &expr.kind {
                ExprKind::Infinity | ExprKind::Succ(_) | ExprKind::Max(_) => return Some(ParameterSort::Size),
                ExprKind::Pi(..) | ExprKind::Sigma(..) | ExprKind::Set(_) => return Some(ParameterSort::Type),
                _ => head_name(expr)?,
            },
            Node::Pattern(pattern) => match &pattern.kind {
                PatternKind::Bounded { .. } | PatternKind::Succ(_) => return Some(ParameterSort::Size),
                PatternKind::Dot(term) => return self.sort_shown_by(Node::Expr(term)),
                PatternKind::Named { head, arguments, .. } if arguments.is_empty() => &head.name,
                _ => return None,
            },
            _ => return None,
        };
        match self.global(name) {
            Some(Global::Constructor(_)) => None,
            Some(Global::Data(_)) => Some(ParameterSort::Type),
            _ if name.starts_with(char::is_uppercase) => Some(ParameterSort::Type),
            None if matches!(name.trim_end_matches('\''), "i" | "j" | "k") => Some(ParameterSort::Size),
            _ => None,
        }
    }

    /// How many of a constructor's arguments are really its type's parameters.
    fn parameters_passed(&mut self, call: &Call<'a>) -> Option<usize> {
        let Global::Constructor(id) = call.global else { return None };
        let signature = &self.w.nbe.signature;
        let (declared, count) = (signature.data(signature.constructor(id).data).parameters, call.surplus());
        let starts_with_type = self.sort_shown_by(*call.arguments.first()?) == Some(ParameterSort::Type);
        let takes_type = call.visible().next().is_some_and(|it| it.sort == ParameterSort::Type);
        ((1..=declared).contains(&count) && starts_with_type && !takes_type).then_some(count)
    }

    /// `cons A x xs`, as in Coq and in early MiniAgda.
    fn passes_parameters(&mut self, call: &Call<'a>) -> Option<()> {
        let count = self.parameters_passed(call)?;
        let (at, name) = (call.span_of(count), call.name);
        let message =
            format!("`{name}` is given {}, but a constructor takes no parameter of its type.", self.quote(at));
        self.say(at, message, "Leave it out: the type that is expected supplies the parameters.");
        let mut edits: Vec<(Span, String)> = Vec::new();
        for node in Node::Decl(self.path.decl()?).descendants().take(2_000) {
            let Some(other) = self.call(node) else { continue };
            let edit = self.parameters_passed(&other).map(|count| other.without(count));
            edits.extend(edit.filter(|new| edits.iter().all(|old| !old.0.covers(new.0))));
        }
        self.offer("Leave out the parameters", edits)
    }

    /// `same Nat 1` or `map A B f nil`, where the binders are in braces.
    fn passes_hidden(&mut self, call: &Call<'a>) -> Option<()> {
        let is_static = |it: &Parameter| matches!(it.sort, ParameterSort::Type | ParameterSort::Size);
        let hidden: Vec<_> = call.parameters.iter().take_while(|it| it.is_hidden).collect();
        let mut passed = Vec::new();
        for (argument, _) in call.arguments.iter().zip(&hidden) {
            let shown = self.sort_shown_by(*argument);
            let is_named = |it: &&&Parameter| *it.name == *self.w.text(argument.span());
            let is_wildcard = self.w.text(argument.span()) == "_" && passed.len() < call.surplus();
            if !is_wildcard && !hidden.iter().any(|it| Some(it.sort) == shown || is_named(&it)) {
                break;
            }
            passed.push(shown);
        }
        let is_wanted = call.visible().next().is_some_and(is_static) && call.surplus() == 0;
        let count = Some(passed.len()).filter(|&count| count > 0 && !is_wanted)?;
        let (at, name) = (call.span_of(count), call.name);
        let binders = list_of(hidden.iter().map(|it| &it.name).filter(|it| !it.is_empty()));
        let message = format!("{} stands for a hidden argument of `{name}`, which is not written.", self.quote(at));
        self.say(at, message, "Leave it out, and it is inferred. To give it all the same, write `@` before it.");
        self.problem.notes.push(format!("`{name}` has {binders} in braces."));
        let is_in_order = passed.iter().zip(&hidden).all(|(shown, it)| shown.is_none_or(|sort| sort == it.sort));
        let signs = call.arguments[..count].iter().map(|it| (Span::point(it.span().start), "@".to_owned()));
        if is_in_order {
            self.offer("Write `@` before it", signs);
        }
        if !call.is_pattern {
            self.offer("Leave it out", [call.without(count)]);
        }
        Some(())
    }

    /// `add(m, n)`
    fn passes_tuple(&mut self, call: &Call<'a>) -> Option<()> {
        let [tuple] = call.arguments[..] else { return None };
        let (mut parts, mut rest) = (Vec::new(), tuple);
        while let Some([first, second]) = halves(rest).filter(|_| parts.is_empty() || !self.is_bracketed(rest)) {
            parts.push(first);
            rest = second;
        }
        parts.push(rest);
        let takes_pair = call.visible().next()?.sort == ParameterSort::Pair;
        (parts.len() > 1 && parts.len() == call.visible().count() && !takes_pair).then_some(())?;
        let spaced: String = parts.iter().map(|part| format!(" {}", self.as_argument(*part))).collect();
        let message = format!("`{}` takes {} arguments, but this is one tuple.", call.name, parts.len());
        let help = format!("Write them side by side, without commas: `{}{spaced}`.", call.name);
        self.say(tuple.span(), message, help);
        self.offer("Pass the arguments one by one", [(Span::new(call.head.end, tuple.span().end), spaced)])
    }

    fn is_bracketed(&self, node: Node) -> bool {
        match node {
            Node::Expr(it) => it.outer != it.span,
            Node::Pattern(it) => it.outer != it.span,
            _ => false,
        }
    }

    fn as_argument(&self, node: Node) -> String {
        let text = self.w.text(node.span());
        if node.children().is_empty() || self.is_bracketed(node) { text.to_owned() } else { format!("({text})") }
    }

    /// `succ add m n`, or the pattern `f succ n`: an argument is a name that takes just the arguments that are over.
    fn lacks_parentheses(&mut self, call: &Call<'a>) -> Option<()> {
        let (mut groups, mut at, mut surplus) = (Vec::new(), 0, call.surplus());
        while at < call.arguments.len() && surplus > 0 {
            let argument = call.arguments[at];
            let global = self.global(self.w.text(argument.span()));
            let applies = global.filter(|it| !call.is_pattern || matches!(it, Global::Constructor(_)));
            let parameters = applies.and_then(|it| self.parameters_of(&it)).unwrap_or_default();
            let count = parameters.iter().filter(|it| !it.is_hidden).count();
            let last = call.arguments.get(at + count).filter(|_| (1..=surplus).contains(&count));
            groups.extend(last.map(|last| argument.span().to(last.span())));
            (at, surplus) = if last.is_some() { (at + count + 1, surplus - count) } else { (at + 1, surplus) };
        }
        let first = *groups.first().filter(|_| surplus == 0)?;
        let message =
            format!("Without parentheses, each word of {} is an argument of `{}`.", self.quote(first), call.name);
        self.say(first, message, format!("Write `({})`.", self.w.text(first)));
        let edits = groups.iter().map(|&group| (group, format!("({})", self.w.text(group)))).collect::<Vec<_>>();
        self.offer("Add the parentheses", edits)
    }

    /// `length xs`, where the signature has `[A : Set]`.
    fn omits_erased(&mut self, call: &Call<'a>) -> Option<()> {
        let is_static = |it: &&Parameter| !matches!(it.sort, ParameterSort::Value | ParameterSort::Pair);
        let omitted: Vec<_> = call.visible().take_while(is_static).collect();
        let fits = !omitted.is_empty() && call.arguments.len() + omitted.len() == call.visible().count();
        let first = call.arguments[0];
        let is_given = self.sort_shown_by(first).is_some() || self.w.text(first.span()) == "_";
        (fits && !is_given && !matches!(call.global, Global::Data(_))).then_some(())?;
        let described = omitted.iter().map(|it| match (it.sort, &*it.name) {
            (ParameterSort::Size, "") => "a size".to_owned(),
            (_, "") => "a type".to_owned(),
            (ParameterSort::Size, name) => format!("the size `{name}`"),
            (ParameterSort::Type, name) => format!("the type `{name}`"),
            (_, name) => format!("`{name}`"),
        });
        let described = described.collect::<Vec<_>>().join(" and ");
        let message = format!("`{}` takes {described} before {}.", call.name, self.quote(first.span()));
        let help = "Only a binder in braces is left out. Write the argument, or `_` to have it inferred.";
        self.say(first.span(), message, help);
        self.offer("Insert `_`", [(Span::point(call.head.end), " _".repeat(omitted.len()))])
    }
}

fn halves(node: Node<'_>) -> Option<[Node<'_>; 2]> {
    let is_pair = match node {
        Node::Expr(it) => matches!(it.kind, ExprKind::Pair(..)),
        Node::Pattern(it) => matches!(it.kind, PatternKind::Pair(..)),
        _ => false,
    };
    node.children().try_into().ok().filter(|_| is_pair)
}
