//! Spelling out an abbreviation such as `let Series : Set = Stream Nat`, for the rules that read a type as it is written.

use crate::core::{Body, Elim, Former, Global, Mode, Polarity, Quantifier, Signature, SizeForm, Sort, Term};
use crate::elab::build::{At, mentions};
use sizewise_syntax::ast::{Argument, Binder, Domain, Entry, Expr, ExprKind, Name};

/// What a use of an abbreviation stands for, with every size left out. It must be made of type names, its parameters,
/// and arrows and pairs that bind nothing. `bound` has the names that mean something else at the use. Given the `text`
/// round the use, it may also have constructors and named binders, which get names that the text lacks.
pub(super) fn expansion(
    signature: &Signature,
    alias: &Global,
    arguments: &[Argument],
    bound: &[Name],
    text: Option<&str>,
    at: At,
) -> Option<Expr> {
    let &Global::Def(id) = alias else { return None };
    let Body::Let(term, _) = &signature.def(id).body else { return None };
    let (mut body, mut variables) = (term, Vec::new());
    for argument in arguments {
        let (Term::Lambda(lambda), Argument::Explicit(argument)) = (body, argument) else { return None };
        variables.push(Some(argument).filter(|_| lambda.mode != Mode::Hidden)?.clone().into());
        body = &lambda.body;
    }
    let is_used = vec![false; arguments.len()];
    let mut reader = Reader { signature, bound, text, at, is_used, variables, drops_sizes: false };
    // An argument that the expansion lacks would go unchecked.
    let expansion = reader.read(body, 0).filter(|_| !reader.is_used.contains(&false))?;
    signature.def(id).was_unfolded.set(true);
    Some(expansion)
}

/// A type of the same make under variables of these names, with its sizes left out whatever they are.
pub(super) fn without_sizes(signature: &Signature, ty: &Term, names: &[Name], at: At) -> Option<Expr> {
    let (variables, is_used) = (names.iter().map(|name| Some(at.name(name))).collect(), vec![false; names.len()]);
    Reader { signature, bound: names, text: None, at, variables, is_used, drops_sizes: true }.read(ty, 0)
}

struct Reader<'r> {
    signature: &'r Signature,
    bound: &'r [Name],
    text: Option<&'r str>,
    at: At,
    /// By level: the arguments, and then the variable of each arrow or pair that has been entered, if it has a name.
    variables: Vec<Option<Expr>>,
    is_used: Vec<bool>,
    /// Otherwise each size must be `#`.
    drops_sizes: bool,
}

/// Deeper abbreviations are left as they are.
const DEEPEST: usize = 16;

impl Reader<'_> {
    fn read(&mut self, term: &Term, depth: usize) -> Option<Expr> {
        match term {
            _ if depth > DEEPEST => None,
            Term::Var(index) => {
                let level = self.variables.len().checked_sub(index.0 as usize + 1)?;
                self.is_used.get_mut(level).into_iter().for_each(|it| *it = true);
                self.variables[level].clone()
            }
            Term::Quantifier(binder) => self.quantifier(binder, depth),
            Term::Con(id, parts) if self.text.is_some() => {
                let constructor = self.signature.constructor(*id);
                let shown = parts.iter().zip(&constructor.arguments).filter(|(_, it)| it.mode != Mode::Hidden);
                let arguments = shown.map(|(part, _)| self.read(part, depth + 1).map(Argument::Explicit));
                let arguments = arguments.collect::<Option<_>>()?;
                let is_meant = matches!(self.signature.lookup(&constructor.name)?.global, Global::Constructor(_));
                (is_meant && !self.bound.contains(&constructor.name))
                    .then(|| self.at.apply(&constructor.name, arguments))
            }
            Term::Weaken(by, inner) if self.text.is_some() => {
                let newest = self.variables.split_off(self.variables.len().checked_sub(*by as usize)?);
                let read = self.read(inner, depth + 1);
                self.variables.extend(newest);
                read
            }
            Term::Sort(sort) if self.text.is_some() && **sort == Sort::Set(Term::size(SizeForm::Constant(0))) => {
                Some(self.at.expr(ExprKind::Set(None)))
            }
            Term::Numeral(_, number) if self.text.is_some() => Some(self.at.expr(ExprKind::Numeral(*number))),
            Term::Apply(application) if matches!(application.head, Term::Var(_)) => {
                let family = self.read(&application.head, depth)?;
                let (head, mut arguments) = match family.kind {
                    ExprKind::Apply(head, arguments) => (*head, arguments),
                    _ => (family, Vec::new()),
                };
                for elim in &application.spine {
                    let Elim::Arg(Mode::Relevant, argument) = elim else { return None };
                    arguments.push(Argument::Explicit(self.read(argument, depth + 1)?));
                }
                matches!(head.kind, ExprKind::Name(_)).then(|| self.at.expr(ExprKind::Apply(Box::new(head), arguments)))
            }
            Term::Apply(application) => self.application(&application.head, &application.spine, depth),
            head => self.application(head, &[], depth),
        }
    }

    fn quantifier(&mut self, binder: &Quantifier, depth: usize) -> Option<Expr> {
        let is_erased = binder.polarity == Polarity::Erased && self.text.is_some();
        (is_erased || binder.polarity == Polarity::Mixed).then_some(())?;
        let domain = Domain::Type(Box::new(self.read(&binder.domain, depth + 1)?));
        let name = self.text.filter(|_| binder.dependent || binder.hidden).and_then(|text| {
            let mut names = (self.variables.len()..).map(|number| Name::from(format!("x{number}")));
            let is_outer =
                |name: &Name| self.variables.iter().flatten().any(|it| it.kind == ExprKind::Name(name.clone()));
            let is_known = |name: &Name| self.bound.contains(name) || self.signature.lookup(name).is_some();
            names.find(|name| !mentions(text, name) && !is_known(name) && !is_outer(name))
        });
        self.variables.push(name.as_ref().map(|name| self.at.name(name)));
        let body = self.read(&binder.body, depth + 1).map(Box::new);
        self.variables.pop();
        let (span, names) = (self.at.span(), name.iter().map(|name| self.at.ident(name)).collect());
        let polarity = is_erased.then_some((Polarity::Erased, span));
        let first = Binder { span, polarity, hidden: binder.hidden, names, domain };
        Some(self.at.expr(match binder.former {
            Former::Function => ExprKind::Pi(vec![Entry::Binder(first)], body?),
            Former::Pair => ExprKind::Sigma(Box::new(first), body?),
        }))
    }

    fn application(&mut self, head: &Term, spine: &[Elim<Term>], depth: usize) -> Option<Expr> {
        let name = match *head {
            Term::Data(id) => &self.signature.data(id).name,
            Term::Def(id) => &self.signature.def(id).name,
            _ => return None,
        };
        match (head, &self.signature.lookup(name).filter(|_| !self.bound.contains(name))?.global) {
            (Term::Data(own), Global::Data(found)) if own == found => {}
            (Term::Def(own), Global::Def(found)) if own == found => {}
            _ => return None,
        }
        let sizes =
            self.signature.sizing.of_term(head).map_or(0..0, |it| it.parameters..it.parameters + it.sizes.len());
        let mut arguments = Vec::new();
        for (position, elim) in spine.iter().enumerate() {
            match elim {
                _ if sizes.contains(&position) && self.drops_sizes => {}
                Elim::Arg(_, Term::Size(form)) if sizes.contains(&position) && matches!(**form, SizeForm::Infinity) => {
                }
                Elim::Arg(Mode::Hidden, _) if self.text.is_some() => {}
                Elim::Arg(Mode::Relevant, argument) if !sizes.contains(&position) => {
                    arguments.push(Argument::Explicit(self.read(argument, depth + 1)?));
                }
                _ => return None,
            }
        }
        Some(self.at.apply(name, arguments))
    }
}
