//! Trees as text with all their grouping shown.

use sizewise_syntax::ast::*;

fn list<T>(items: &[T], separator: &str, show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(separator)
}

fn each<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(|item| format!(" {}", show(item))).collect()
}

fn name(ident: &Ident) -> String {
    ident.name.to_string()
}

fn after(symbol: &str, term: &Option<Expr>) -> String {
    term.as_ref().map(|term| format!(" {symbol} {}", expr(term))).unwrap_or_default()
}

fn sign(polarity: Option<(Polarity, sizewise_syntax::Span)>) -> &'static str {
    polarity.map_or("", |(polarity, _)| ["*", "^", "+", "++", "-", "."][polarity as usize])
}

fn relation(strict: bool) -> &'static str {
    if strict { "<" } else { "<=" }
}

fn binder(binder: &Binder) -> String {
    let names = list(&binder.names, ",", name);
    let inside = match &binder.domain {
        Domain::Type(domain) if names.is_empty() => return format!("{}{}", sign(binder.polarity), expr(domain)),
        Domain::Type(domain) => format!("{names} : {}", expr(domain)),
        Domain::Below { strict, bound } => format!("{names} {} {}", relation(*strict), expr(bound)),
    };
    if binder.hidden { format!("{{{inside}}}") } else { format!("{}[{inside}]", sign(binder.polarity)) }
}

fn entry(entry: &Entry) -> String {
    let measure = |measure: &Measure| format!("|{}|", list(&measure.sizes, ",", expr));
    match entry {
        Entry::Binder(it) => binder(it),
        Entry::Measure(it) => measure(it),
        Entry::Constraint { left, strict, right } => {
            format!("{}{}{}", measure(left), relation(*strict), measure(right))
        }
    }
}

fn definition(it: &Definition) -> String {
    let telescope = each(&it.telescope, entry);
    format!("let {}{}{telescope}{} = {}", sign(it.polarity), name(&it.name), after(":", &it.annotation), expr(&it.body))
}

pub fn expr(term: &Expr) -> String {
    let inside = match &term.kind {
        ExprKind::Name(name) => return name.to_string(),
        ExprKind::Qualified(owner, member) => return format!("{}.{}", name(owner), name(member)),
        ExprKind::Numeral(value) => return value.to_string(),
        ExprKind::Set(None) => return "Set".into(),
        leaf @ (ExprKind::Infinity | ExprKind::Wildcard | ExprKind::Hole | ExprKind::Size | ExprKind::Error) => {
            return format!("{leaf:?}");
        }
        ExprKind::Set(Some(level)) => format!("Set {}", expr(level)),
        ExprKind::CoSet(size) => format!("CoSet {}", expr(size)),
        ExprKind::Succ(size) => format!("$ {}", expr(size)),
        ExprKind::Plus(left, right) => format!("{} + {}", expr(left), expr(right)),
        ExprKind::Times(factor, size) => format!("{factor} * {}", expr(size)),
        ExprKind::Max(sizes) => format!("max:{}", each(sizes, expr)),
        ExprKind::Apply(head, arguments) => {
            let argument = |argument: &Argument| match argument {
                Argument::Explicit(value) => expr(value),
                Argument::Hidden(_, value) => format!("@{}", expr(value)),
                Argument::Field(field) => format!(".{}", name(field)),
            };
            expr(head) + &each(arguments, argument)
        }
        ExprKind::Lambda(binders, body) => {
            let bound = |it: &LambdaBinder| {
                let ty = it.annotation.as_ref().map(|ty| format!(":{}", expr(ty)));
                format!("{}{}{}", it.hidden.map_or("", |_| "@"), name(&it.name), ty.unwrap_or_default())
            };
            format!("fn{} => {}", each(binders, bound), expr(body))
        }
        ExprKind::Let(bound, body) => format!("{} in {}", definition(bound), expr(body)),
        ExprKind::Case(case) => {
            let branches = list(&case.branches, "; ", |it| pattern(&it.pattern) + &after("=>", &it.body));
            format!("case {}{} {{{branches}}}", expr(&case.scrutinee), after(":", &case.annotation))
        }
        ExprKind::Pi(telescope, codomain) => format!("{} -> {}", list(telescope, " ", entry), expr(codomain)),
        ExprKind::Sigma(first, second) => format!("{} & {}", binder(first), expr(second)),
        ExprKind::Pair(left, right) => format!("{}, {}", expr(left), expr(right)),
        ExprKind::Singleton(value, ty) => format!("just {} : {}", expr(value), expr(ty)),
        ExprKind::Parts(parts) => format!("parts{}", each(parts, expr)),
        ExprKind::Record(fields) => {
            format!("record {}", list(fields, "; ", |it| format!("{} = {}", name(&it.name), expr(&it.value))))
        }
    };
    format!("({inside})")
}

fn pattern(it: &Pattern) -> String {
    match &it.kind {
        PatternKind::Named { dotted, head, arguments } => {
            let text = format!("{}{}{}", if *dotted { "." } else { "" }, name(head), each(arguments, pattern));
            if arguments.is_empty() { text } else { format!("({text})") }
        }
        PatternKind::Dot(term) => format!("(dot {})", expr(term)),
        PatternKind::Succ(inside) => format!("($ {})", pattern(inside)),
        PatternKind::Bounded { name: bound_name, bound } => format!("({} < {})", name(bound_name), expr(bound)),
        PatternKind::Pair(left, right) => format!("({}, {})", pattern(left), pattern(right)),
        PatternKind::Hidden(inside) => format!("@{}", pattern(inside)),
        PatternKind::Numeral(value) => value.to_string(),
        leaf => format!("{leaf:?}"),
    }
}

pub fn decl(it: &Decl) -> String {
    match &it.kind {
        DeclKind::Data(data) => {
            let constructors = list(&data.constructors, "; ", |it| {
                name(&it.name) + &each(&it.telescope, entry) + &after(":", &it.target)
            });
            let head = name(&data.name) + &each(&data.parameters, binder) + &after(":", &data.signature);
            format!(
                "{}{:?} {head} {{{constructors}}}{}",
                if data.sized { "sized " } else { "" },
                data.flavour,
                each(&data.fields, name)
            )
        }
        DeclKind::Function(function) => {
            let clause = |it: &Clause| name(&it.head) + &each(&it.patterns, pattern) + &after("=", &it.body);
            let body = function.clauses.as_ref().map_or("lost".into(), |clauses| list(clauses, "; ", clause));
            format!(
                "{}fun {} : {} {{{body}}}",
                if function.lazy { "co" } else { "" },
                name(&function.name),
                expr(&function.signature)
            )
        }
        DeclKind::Let { eval, definition: it, .. } => format!("{}{}", if *eval { "eval " } else { "" }, definition(it)),
        DeclKind::Synonym { name: own, parameters, pattern: it } => {
            format!("pattern {}{} = {}", name(own), each(parameters, name), pattern(it))
        }
        DeclKind::Eval { term, .. } => format!("eval {}", expr(term)),
        DeclKind::Import(module) => format!("import {}", name(module)),
        DeclKind::Operator { fixity, symbol, target } => format!("{fixity} {} = {}", name(symbol), name(target)),
        DeclKind::Mutual(decls) => format!("mutual {{{}}}", list(decls, " / ", decl)),
        DeclKind::Modified { modifier, decls, .. } => format!("{modifier:?} {{{}}}", list(decls, " / ", decl)),
        DeclKind::Broken { name: own, members } => {
            format!("broken{}{}", each(own.as_slice(), name), each(members, name))
        }
    }
}

pub fn file(text: &str) -> String {
    list(&sizewise_syntax::parse(text), " / ", |item| decl(&item.decl))
}
