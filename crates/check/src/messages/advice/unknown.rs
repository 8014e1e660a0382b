//! Why a name is not defined where it is used.

use super::{Advice, ParameterSort, head_name};
use crate::surface::{Node, Path};
use sizewise_syntax::Span;
use sizewise_syntax::ast::{Decl, DeclKind, Expr, ExprKind};

impl<'a> Advice<'a, '_> {
    pub(super) fn unknown_name(&mut self) -> Option<()> {
        let name = self.w.text(self.problem.span);
        (self.recursive_let(name).or_else(|| self.declared_later(name)))
            .or_else(|| self.sibling_in_signature(name))
            .or_else(|| self.unbound_variable(name))
            .or_else(|| self.foreign_name(name))
    }

    fn recursive_let(&mut self, name: &str) -> Option<()> {
        let defines = |node: Node<'a>| match node {
            Node::Decl(decl) => {
                if let DeclKind::Let { definition, .. } = &decl.kind {
                    Some(definition)
                } else {
                    None
                }
            }
            _ => {
                if let ExprKind::Let(definition, _) = &node.as_expr()?.kind {
                    Some(&**definition)
                } else {
                    None
                }
            }
        };
        let at = self.problem.span;
        self.path.outwards().filter_map(defines).find(|it| *it.name.name == *name && it.body.outer.covers(at))?;
        let help =
            format!("Recursion needs a declaration `fun {name} : … {{ {name} … = … }}`, or `cofun` for a stream.");
        self.say(at, format!("`{name}` is defined by `let`, so it cannot use itself."), help);
        Some(())
    }

    /// The later text is only searched for a keyword before the name, at the start of a line.
    fn declared_later(&mut self, name: &str) -> Option<()> {
        const KEYWORDS: [&str; 7] = ["fun", "cofun", "let", "data", "codata", "record", "pattern"];
        let (source, from) = (self.w.source, self.path.0.first()?.span().end as usize);
        let declares = |&(at, _): &(usize, &str)| {
            let (before, after) = (&source[from..from + at], &source[from + at + name.len()..]);
            let starts_line = |it: &str| ["\n", "\nsized ", "\neval "].iter().any(|start| it.ends_with(start));
            let follows = |keyword: &&str| before.trim_end_matches(' ').strip_suffix(keyword).is_some_and(starts_line);
            before.ends_with(' ')
                && KEYWORDS.iter().any(follows)
                && !after.starts_with(|c: char| c.is_alphanumeric() || "_'".contains(c))
        };
        let start = from + source.get(from..)?.match_indices(name).find(declares)?.0;
        let help = "Move that declaration up. If the two use each other, put both into one `mutual { … }` block.";
        self.say(self.problem.span, format!("`{name}` is used before it is declared."), help);
        self.problem.related.push((Span::new(start as u32, (start + name.len()) as u32), "declared here".to_owned()));
        Some(())
    }

    fn sibling_in_signature(&mut self, name: &str) -> Option<()> {
        let declares = |member: &Decl| match &member.kind {
            DeclKind::Function(it) => *it.name.name == *name,
            DeclKind::Data(it) => *it.name.name == *name,
            _ => false,
        };
        let is_home =
            |node| matches!(node, Node::Decl(Decl { kind: DeclKind::Mutual(all), .. }) if all.iter().any(declares));
        (self.is_in_signature() && self.path.outwards().any(is_home)).then_some(())?;
        let message = format!("`{name}` belongs to this `mutual` block, so the block's signatures cannot use it.");
        self.say(self.problem.span, message, "Declare it before the block.");
        Some(())
    }

    /// Whether the problem is in a declaration's type, or in a constructor's.
    pub(super) fn is_in_signature(&self) -> bool {
        match self.path.decl().map(|it| &it.kind) {
            Some(DeclKind::Function(function)) => function.signature.outer.covers(self.problem.span),
            Some(DeclKind::Let { definition, .. }) => self.problem.span.end <= definition.equals.start,
            kind => matches!(kind, Some(DeclKind::Data(_))),
        }
    }

    /// Haskell and Idris bind the variables of a signature by themselves.
    fn unbound_variable(&mut self, name: &str) -> Option<()> {
        let (at, decl) = (self.problem.span, self.path.decl().filter(|_| self.is_in_signature())?);
        let own = self.binder_for(self.path.expr()?)?;
        let message = format!("`{name}` is not bound: a variable in a type needs a binder.");
        let (place, end, frame) = match &decl.kind {
            DeclKind::Function(it) => (it.signature.outer.start, it.signature.outer.end, ("", " -> ")),
            DeclKind::Let { definition, .. } => (definition.name.span.end, definition.equals.start, (" ", "")),
            _ => {
                let parameter = own.replace('{', "(").replace('}', ")");
                let help =
                    format!("Make it a parameter `{parameter}` of the type, or bind `{own}` in the constructor.");
                self.say(at, message, help);
                return Some(());
            }
        };
        let mut binders = Vec::new();
        let terms = Node::Decl(decl).descendants().take_while(|it| it.span().start < end).filter_map(Node::as_expr);
        for term in terms.filter(|it| matches!(it.kind, ExprKind::Name(_))).take(64) {
            let outer = std::mem::replace(&mut self.path, Path::to(term.span, decl));
            let prefix = format!("{{{} :", self.w.text(term.span));
            let is_new = !binders.iter().any(|it: &String| it.starts_with(&prefix));
            binders.extend(self.binder_for(term).filter(|_| is_new));
            self.path = outer;
        }
        let binders = binders.join(" ");
        self.say(at, message, format!("Bind it first, as `{own}`. In braces it is inferred at each use."));
        self.offer(format!("Bind `{binders}`"), [(Span::point(place), [frame.0, &binders, frame.1].concat())])
    }

    /// The hidden binder for the innermost term of the path, if that is spelt like a variable and is unknown.
    fn binder_for(&mut self, term: &Expr) -> Option<String> {
        let ExprKind::Name(name) = &term.kind else { return None };
        let is_short = name.trim_end_matches(|c: char| !c.is_alphabetic()).chars().count() == 1;
        let is_foreign = matches!(&**name, "ℕ" | "𝔹" | "ω");
        (is_short && !is_foreign && self.is_unknown(name)).then_some(())?;
        let parent = self.path.parent().and_then(Node::as_expr);
        let ty = match parent.map(|it| (it, &it.kind)) {
            Some((_, ExprKind::Apply(head, _))) if head.span == term.span => return None,
            Some((application, ExprKind::Apply(..))) => {
                let position = Node::Expr(application).children().iter().position(|it| it.span() == term.outer)? - 1;
                let parameters = self.parameters_of(&self.global(head_name(application)?)?)?;
                let parameter = parameters.into_iter().filter(|it| !it.is_hidden).nth(position)?;
                if parameter.sort == ParameterSort::Size { "Size".to_owned() } else { parameter.type_text? }
            }
            Some((_, ExprKind::Succ(_) | ExprKind::Plus(..) | ExprKind::Times(..) | ExprKind::Max(_))) => "Size".into(),
            _ => {
                let before = Span::new(0, term.outer.start).text(self.w.source).trim_end();
                if before.ends_with(['|', '<', '=', ',']) { "Size" } else { "Set" }.to_owned()
            }
        };
        Some(format!("{{{name} : {ty}}}"))
    }
}
