//! Spelling out an abbreviation such as `let Series : Set = Stream Nat`, for the rules that read a type as it is written.

use crate::core::{Body, Elim, Former, Global, Mode, Polarity, Signature, SizeForm, Term};
use crate::elab::build::At;
use sizewise_syntax::ast::{Argument, Binder, Domain, Entry, Expr, ExprKind, Name};

/// What a use of an abbreviation stands for, with every size left out. It must be made of type names, its parameters,
/// and arrows and pairs that bind nothing. `bound` has the names that mean something else at the use.
pub(super) fn expansion(
    signature: &Signature,
    alias: &Global,
    arguments: &[Argument],
    bound: &[Name],
    at: At,
) -> Option<Expr> {
    let &Global::Def(id) = alias else { return None };
    let Body::Let(term, _) = &signature.def(id).body else { return None };
    let (mut body, mut variables) = (term, Vec::new());
    for argument in arguments {
        let (Term::Lambda(lambda), Argument::Explicit(argument)) = (body, argument) else { return None };
        variables.push(Some(argument).filter(|_| lambda.mode != Mode::Hidden)?.into());
        body = &lambda.body;
    }
    let is_used = vec![false; arguments.len()];
    let mut reader = Reader { signature, bound, at, is_used, variables, drops_sizes: false };
    // An argument that the expansion lacks would go unchecked.
    let expansion = reader.read(body, 0).filter(|_| !reader.is_used.contains(&false))?;
    signature.def(id).was_unfolded.set(true);
    Some(expansion)
}

/// A type of the same make under variables of these names, with its sizes left out whatever they are.
pub(super) fn without_sizes(signature: &Signature, ty: &Term, names: &[Name], at: At) -> Option<Expr> {
    let written: Vec<_> = names.iter().map(|name| at.name(name)).collect();
    let (variables, is_used) = (written.iter().map(Some).collect(), vec![false; names.len()]);
    Reader { signature, bound: names, at, variables, is_used, drops_sizes: true }.read(ty, 0)
}

struct Reader<'r> {
    signature: &'r Signature,
    bound: &'r [Name],
    at: At,
    /// By level: the arguments, and then nothing for each arrow or pair that has been entered.
    variables: Vec<Option<&'r Expr>>,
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
                *self.is_used.get_mut(level)? = true;
                self.variables[level].cloned()
            }
            Term::Quantifier(binder) if binder.polarity == Polarity::Mixed => {
                let domain = Domain::Type(Box::new(self.read(&binder.domain, depth + 1)?));
                self.variables.push(None);
                let body = self.read(&binder.body, depth + 1).map(Box::new);
                self.variables.pop();
                let first = Binder { span: self.at.span(), polarity: None, hidden: false, names: Vec::new(), domain };
                Some(self.at.expr(match binder.former {
                    Former::Function => ExprKind::Pi(vec![Entry::Binder(first)], body?),
                    Former::Pair => ExprKind::Sigma(Box::new(first), body?),
                }))
            }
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
                Elim::Arg(Mode::Relevant, argument) if !sizes.contains(&position) => {
                    arguments.push(Argument::Explicit(self.read(argument, depth + 1)?));
                }
                _ => return None,
            }
        }
        Some(self.at.apply(name, arguments))
    }
}
