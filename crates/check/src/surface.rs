//! Finding a place in a declaration as it was written, for advice and actions that speak of the text.

use sizewise_syntax::ast::{
    Argument, Binder, Branch, Clause, Constructor, Decl, DeclKind, Definition, Domain, Entry, Expr, ExprKind, Function,
    Pattern, PatternKind,
};
use sizewise_syntax::{Span, TokenClass, tokens};

#[derive(Clone, Copy)]
pub(crate) enum Node<'d> {
    Decl(&'d Decl),
    Constructor(&'d Constructor),
    Clause(&'d Clause),
    Branch(&'d Branch),
    Expr(&'d Expr),
    Pattern(&'d Pattern),
}

/// The nodes that cover a place, outermost first.
pub(crate) struct Path<'d>(pub Vec<Node<'d>>);

impl<'d> Path<'d> {
    pub fn to(place: Span, decl: &'d Decl) -> Path<'d> {
        let inner = |node: &Node<'d>| {
            let covering = node.children().into_iter().filter(|child| child.span().covers(place));
            covering.min_by_key(|child| child.span().width())
        };
        Path(std::iter::successors(Some(Node::Decl(decl)), inner).collect())
    }

    /// From the innermost node outwards.
    pub fn outwards(&self) -> impl Iterator<Item = Node<'d>> + '_ {
        self.0.iter().rev().copied()
    }

    /// The innermost node, if it is a term.
    pub fn expr(&self) -> Option<&'d Expr> {
        self.0.last()?.as_expr()
    }

    pub fn parent(&self) -> Option<Node<'d>> {
        self.outwards().nth(1)
    }

    pub fn clause(&self) -> Option<&'d Clause> {
        self.outwards().find_map(|node| if let Node::Clause(clause) = node { Some(clause) } else { None })
    }

    /// The innermost declaration.
    pub fn decl(&self) -> Option<&'d Decl> {
        self.outwards().find_map(|node| if let Node::Decl(decl) = node { Some(decl) } else { None })
    }

    pub fn function(&self) -> Option<&'d Function> {
        if let DeclKind::Function(function) = &self.decl()?.kind { Some(function) } else { None }
    }

    /// Whether any term may replace the innermost one without parentheses.
    pub fn is_open(&self) -> bool {
        for (inner, outer) in self.outwards().zip(self.outwards().skip(1)) {
            let Node::Expr(inner) = inner else { return true };
            let Node::Expr(outer) = outer else { return true };
            match &outer.kind {
                _ if inner.outer != inner.span => return true,
                ExprKind::Record(_) => return true,
                ExprKind::Lambda(_, last) | ExprKind::Let(_, last) | ExprKind::Pair(_, last)
                    if last.span == inner.span => {}
                ExprKind::Let(definition, _) => return definition.body.span == inner.span,
                _ => return false,
            }
        }
        true
    }
}

impl<'d> Node<'d> {
    /// With enclosing parentheses.
    pub fn span(self) -> Span {
        match self {
            Node::Decl(it) => it.span,
            Node::Constructor(it) => it.span,
            Node::Clause(it) => it.span,
            Node::Branch(it) => it.span,
            Node::Expr(it) => it.outer,
            Node::Pattern(it) => it.outer,
        }
    }

    pub fn as_expr(self) -> Option<&'d Expr> {
        if let Node::Expr(expr) = self { Some(expr) } else { None }
    }

    pub fn children(self) -> Vec<Node<'d>> {
        let mut parts = Parts::default();
        match self {
            Node::Decl(decl) => parts.of_decl(decl),
            Node::Constructor(it) => {
                parts.entries(&it.telescope);
                parts.exprs(&it.target);
            }
            Node::Clause(it) => {
                parts.patterns(&it.patterns);
                parts.exprs(&it.body);
            }
            Node::Branch(it) => {
                parts.patterns([&it.pattern]);
                parts.exprs(&it.body);
            }
            Node::Expr(expr) => parts.of_expr(expr),
            Node::Pattern(pattern) => match &pattern.kind {
                PatternKind::Named { arguments, .. } => parts.patterns(arguments),
                PatternKind::Dot(term) | PatternKind::Bounded { bound: term, .. } => parts.exprs([&**term]),
                PatternKind::Succ(inner) | PatternKind::Hidden(inner) => parts.patterns([&**inner]),
                PatternKind::Pair(first, second) => parts.patterns([&**first, second]),
                PatternKind::Numeral(_) | PatternKind::Wildcard | PatternKind::Absurd => {}
            },
        }
        parts.0
    }

    /// It and all that it holds, each before its parts and in the order of the text.
    pub fn descendants(self) -> impl Iterator<Item = Node<'d>> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            let next = waiting.pop()?;
            waiting.extend(next.children().into_iter().rev());
            Some(next)
        })
    }
}

#[derive(Default)]
struct Parts<'d>(Vec<Node<'d>>);

impl<'d> Parts<'d> {
    fn exprs(&mut self, exprs: impl IntoIterator<Item = &'d Expr>) {
        self.0.extend(exprs.into_iter().map(Node::Expr));
    }

    fn patterns(&mut self, patterns: impl IntoIterator<Item = &'d Pattern>) {
        self.0.extend(patterns.into_iter().map(Node::Pattern));
    }

    fn binder(&mut self, binder: &'d Binder) {
        let (Domain::Type(domain) | Domain::Below { bound: domain, .. }) = &binder.domain;
        self.0.push(Node::Expr(domain));
    }

    fn entries(&mut self, entries: &'d [Entry]) {
        for entry in entries {
            match entry {
                Entry::Binder(binder) => self.binder(binder),
                Entry::Measure(measure) => self.exprs(&measure.sizes),
                Entry::Constraint { left, right, .. } => [left, right].iter().for_each(|it| self.exprs(&it.sizes)),
            }
        }
    }

    fn definition(&mut self, definition: &'d Definition) {
        self.entries(&definition.telescope);
        self.exprs(&definition.annotation);
        self.exprs([&definition.body]);
    }

    fn of_decl(&mut self, decl: &'d Decl) {
        match &decl.kind {
            DeclKind::Data(data) => {
                data.parameters.iter().for_each(|binder| self.binder(binder));
                self.exprs(&data.signature);
                self.0.extend(data.constructors.iter().map(Node::Constructor));
            }
            DeclKind::Function(function) => {
                self.exprs([&function.signature]);
                self.0.extend(function.clauses.iter().flatten().map(Node::Clause));
            }
            DeclKind::Let { definition, .. } => self.definition(definition),
            DeclKind::Eval { term, .. } => self.exprs([term]),
            DeclKind::Synonym { pattern, .. } => self.patterns([pattern]),
            DeclKind::Mutual(decls) | DeclKind::Modified { decls, .. } => self.0.extend(decls.iter().map(Node::Decl)),
            _ => {}
        }
    }

    fn of_expr(&mut self, expr: &'d Expr) {
        match &expr.kind {
            ExprKind::Set(Some(part)) | ExprKind::CoSet(part) | ExprKind::Succ(part) => self.exprs([&**part]),
            ExprKind::Times(_, part) => self.exprs([&**part]),
            ExprKind::Lambda(binders, body) => {
                self.exprs(binders.iter().filter_map(|it| it.annotation.as_deref()));
                self.exprs([&**body]);
            }
            ExprKind::Plus(a, b) | ExprKind::Pair(a, b) | ExprKind::Singleton(a, b) => self.exprs([&**a, b]),
            ExprKind::Max(parts) | ExprKind::Parts(parts) => self.exprs(parts),
            ExprKind::Apply(head, arguments) => {
                self.exprs([&**head]);
                self.0.extend(arguments.iter().filter_map(term_of).map(Node::Expr));
            }
            ExprKind::Let(definition, body) => {
                self.definition(definition);
                self.exprs([&**body]);
            }
            ExprKind::Case(case) => {
                self.exprs([&case.scrutinee]);
                self.exprs(&case.annotation);
                self.0.extend(case.branches.iter().map(Node::Branch));
            }
            ExprKind::Pi(entries, body) => {
                self.entries(entries);
                self.exprs([&**body]);
            }
            ExprKind::Sigma(binder, body) => {
                self.binder(binder);
                self.exprs([&**body]);
            }
            ExprKind::Record(fields) => self.0.extend(fields.iter().map(|field| Node::Expr(&field.value))),
            _ => {}
        }
    }
}

pub(crate) fn term_of(argument: &Argument) -> Option<&Expr> {
    if let Argument::Explicit(term) | Argument::Hidden(_, term) = argument { Some(term) } else { None }
}

/// The names in a text, in order.
pub(crate) fn names_in(text: &str) -> impl Iterator<Item = &str> {
    tokens(text).into_iter().filter(|it| it.1 == TokenClass::Name).map(|(span, _)| span.text(text))
}

/// What to put between two clauses or branches, in the layout of the braces that hold them.
pub(crate) fn separator_in(braces: Span, source: &str) -> String {
    let before = Span::new(0, braces.start).text(source);
    let earlier = before.trim_end_matches([' ', '\t']);
    if earlier.ends_with(['\n', '\r']) { format!("\n{}; ", &before[earlier.len()..]) } else { " ; ".to_owned() }
}
