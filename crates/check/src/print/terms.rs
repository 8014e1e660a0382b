//! Core terms as source text.

use super::sized_types::is_inferred_size;
use crate::core::{
    Case, Elim, Entity, Field, Former, Guard, GuardKind, Index, Lattice, Let, Level, Mode, Pattern, Polarity,
    Quantifier, Signature, SizeForm, Sort, Term,
};
use crate::nbe::Context;
use sizewise_syntax::ast::{Associativity, Fixity, Name, UNWRITTEN};
use std::fmt::Write;

/// Characters after which a term in a message is cut short.
const LONGEST_BRIEF: usize = 600;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// For reading: without hidden arguments, and cut short when long.
    Brief,
    /// The same, with the `#` of a type whose size may be left out.
    Sized,
    /// MiniAgda's: everything written out, and no numerals for data.
    Plain,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Tuple,
    /// A lambda or `let`, which swallows commas.
    Lambda,
    Arrow,
    Product,
    /// The place on this side of an operator. Among operators, `Fixity::holds` decides.
    Operand(Fixity, Associativity),
    Application,
    Atom,
}

use Precedence::{Application, Arrow, Atom, Lambda, Product, Tuple};

pub(super) struct Printer<'a> {
    pub signature: &'a Signature,
    pub context: &'a Context,
    pub spells_numerals: bool,
    /// See `Signature::plain_variable`.
    pub renames_variables: bool,
    pub notation: Notation,
    /// How many variables of the context are in scope; `Weaken` lowers it.
    outer: usize,
    inner: Vec<Name>,
    pub out: String,
    /// The text says all of the term, in names that mean the same where it would stand.
    pub faithful: bool,
    /// Binders avoid the names of the context. A message needs that only if one would be captured.
    avoids_context: bool,
    captured: bool,
}

impl<'a> Printer<'a> {
    pub fn new(signature: &'a Signature, context: &'a Context, notation: Notation) -> Printer<'a> {
        Printer {
            signature,
            context,
            spells_numerals: false,
            renames_variables: false,
            notation,
            outer: context.locals.len(),
            inner: Vec::new(),
            out: String::with_capacity(32),
            faithful: true,
            avoids_context: notation == Notation::Plain,
            captured: false,
        }
    }

    /// The text, and whether it could be written into the source.
    pub fn finish(mut self, term: &Term, precedence: Precedence) -> (String, bool) {
        self.term(term, precedence);
        if self.captured && !self.avoids_context {
            return Printer { avoids_context: true, ..Printer::new(self.signature, self.context, self.notation) }
                .finish(term, precedence);
        }
        (self.out, self.faithful)
    }

    pub fn put(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn put_if(&mut self, condition: bool, text: &str) {
        if condition {
            self.put(text);
        }
    }

    pub fn write(&mut self, text: std::fmt::Arguments) {
        let _ = self.out.write_fmt(text);
    }

    fn leave_out(&mut self) {
        self.faithful = false;
        self.put("…");
    }

    pub fn within(&mut self, own: Precedence, wanted: Precedence, print: impl FnOnce(&mut Self)) {
        let depth = self.inner.len();
        self.put_if(own < wanted, "(");
        print(self);
        self.put_if(own < wanted, ")");
        self.inner.truncate(depth);
    }

    pub fn shows(&self, mode: Mode) -> bool {
        mode != Mode::Hidden || self.notation == Notation::Plain
    }

    pub fn is_cut_short(&self) -> bool {
        self.notation != Notation::Plain && self.out.len() > LONGEST_BRIEF
    }

    pub fn term(&mut self, term: &Term, wanted: Precedence) {
        if self.is_cut_short() {
            return self.leave_out();
        }
        match term {
            Term::Var(index) => self.variable(*index),
            Term::Def(id) => self.put(&self.global_name(Entity::Def(*id))),
            Term::Data(id) => self.data_name(*id),
            Term::Apply(application) => {
                let spine = self.as_written(&application.head, &application.spine);
                self.application(&application.head, &spine, wanted);
            }
            Term::Con(id, arguments) => self.constructor(*id, arguments, wanted),
            Term::Numeral(data, number) => self.numeral(*data, *number, wanted),
            Term::Lambda(lambda) if !self.shows(lambda.mode) => self.within(Atom, wanted, |this| {
                this.bind(&lambda.name);
                this.term(&lambda.body, wanted);
            }),
            Term::Lambda(lambda) => self.within(Lambda, wanted, |this| {
                let name = this.bind(&lambda.name);
                this.write(format_args!("\\ {name} -> "));
                this.term(&lambda.body, Tuple);
            }),
            Term::Pair(mode, parts) if !self.shows(*mode) => self.term(&parts.1, wanted),
            Term::Pair(_, parts) => self.within(Tuple, wanted, |this| {
                this.term(&parts.0, Arrow);
                this.put(", ");
                this.term(&parts.1, Tuple);
            }),
            Term::Let(binding) => self.within(Lambda, wanted, |this| this.binding(binding)),
            Term::Case(case) => self.within(Lambda, wanted, |this| this.case(case)),
            Term::Weaken(by, inner) => self.weakened(*by as usize, inner, wanted),
            Term::Meta(_) => self.put("_"),
            Term::Missing => self.put("?"),
            Term::Irrelevant => self.leave_out(),
            _ => self.type_or_size(term, wanted),
        }
    }

    fn type_or_size(&mut self, term: &Term, wanted: Precedence) {
        match term {
            Term::Quantifier(it) if self.hides_binder(it) => self.within(Atom, wanted, |this| {
                this.inner.push(it.name.clone());
                this.term(&it.body, wanted);
            }),
            Term::Quantifier(it) if it.former == Former::Function => {
                self.within(Arrow, wanted, |this| this.quantifier(it))
            }
            Term::Quantifier(it) => self.within(Product, wanted, |this| this.quantifier(it)),
            Term::Guard(guard) => self.within(Arrow, wanted, |this| this.guard(guard)),
            Term::Singleton(parts) => self.within(Application, wanted, |this| {
                this.put("<");
                this.term(&parts.0, Tuple);
                this.put(" : ");
                this.term(&parts.1, Arrow);
                this.put(">");
            }),
            Term::Sort(sort) => match &**sort {
                Sort::Set(level) | Sort::SetIfFinite(level) if matches!(offset_form(level), (None, 0)) => {
                    self.put("Set")
                }
                Sort::Set(level) | Sort::SetIfFinite(level) => self.prefixed("Set", [level], wanted),
                Sort::CoSet(depth) => self.prefixed("CoSet", [depth], wanted),
                Sort::Sizes => self.put("SizeSort"),
                Sort::Large => self.put("LargeSort"),
            },
            Term::Size(form) => self.size(term, form, wanted),
            _ => self.put("Size"),
        }
    }

    fn variable(&mut self, Index(index): Index) {
        let level =
            (index as usize).checked_sub(self.inner.len()).and_then(|outward| self.outer.checked_sub(outward + 1));
        let local = level.map(|level| (Level(level as u32), &self.context.locals[level]));
        self.faithful &= local.is_none_or(|(level, it)| it.gets_binder || self.context.lookup(&it.name) == Some(level));
        self.captured |= local.is_some_and(|(_, it)| self.inner.contains(&it.name));
        let outer = local.map(|(_, it)| match self.renames_variables {
            true => self.signature.plain_variable(&it.name),
            false => it.name.clone(),
        });
        let name = self.inner.iter().rev().nth(index as usize).or(outer.as_ref());
        self.out.push_str(name.filter(|name| !name.is_empty()).map_or("_", |name| name));
    }

    /// Brings a name into scope, primed until it hides nothing.
    pub fn bind(&mut self, name: &Name) -> Name {
        let mut name = if matches!(&**name, "" | "_" | UNWRITTEN) { "x".into() } else { name.clone() };
        let outer = &self.context.locals[..if self.avoids_context { self.outer } else { 0 }];
        let taken = |name: &Name| {
            self.inner.contains(name)
                || outer.iter().any(|it| it.name == *name)
                || self.signature.lookup(name).is_some()
        };
        for _ in 0..8 {
            if !taken(&name) {
                break;
            }
            name = format!("{name}'").into();
        }
        self.inner.push(name.clone());
        name
    }

    fn weakened(&mut self, by: usize, term: &Term, wanted: Precedence) {
        let (outer, dropped) = (self.outer, self.inner.split_off(self.inner.len().saturating_sub(by)));
        self.outer = outer.saturating_sub(by - dropped.len());
        self.term(term, wanted);
        self.outer = outer;
        self.inner.extend(dropped);
    }

    pub fn prefixed<'t>(&mut self, head: &str, arguments: impl IntoIterator<Item = &'t Term>, wanted: Precedence) {
        let mut arguments = arguments.into_iter().peekable();
        self.within(if arguments.peek().is_some() { Application } else { Atom }, wanted, |this| {
            this.put(head);
            for argument in arguments {
                this.put(" ");
                this.term(argument, Atom);
            }
        });
    }

    fn application(&mut self, head: &Term, spine: &[Elim<Term>], wanted: Precedence) {
        if self.applied_infix(head, spine, wanted).is_some() {
            return;
        }
        let shows = |this: &Self, elim: &Elim<Term>| !matches!(elim, Elim::Arg(mode, _) if !this.shows(*mode));
        let is_bare = !spine.iter().any(|elim| shows(self, elim));
        self.within(if is_bare { Atom } else { Application }, wanted, |this| {
            this.term(head, if is_bare { wanted } else { Application });
            for elim in spine {
                if !shows(this, elim) {
                    continue;
                }
                this.put(" ");
                match elim {
                    Elim::Arg(_, argument) => this.term(argument, Atom),
                    Elim::Field(field) => this.field(*field),
                }
            }
        });
    }

    fn field(&mut self, field: Field) {
        let name = &self.signature.constructor(field.constructor).arguments[field.position as usize].name;
        self.write(format_args!(".{name}"));
    }

    fn size(&mut self, term: &Term, form: &SizeForm<Term>, wanted: Precedence) {
        match (form, offset_form(term)) {
            (SizeForm::Infinity, _) => self.put("#"),
            (_, (None, constant)) => self.write(format_args!("{constant}")),
            (SizeForm::Offset(..), (Some(Term::Size(base)), _)) if matches!(**base, SizeForm::Infinity) => {
                self.put("#")
            }
            (SizeForm::Offset(..), (Some(base), 1)) => {
                self.put("$");
                self.term(base, Atom);
            }
            (SizeForm::Offset(..), (Some(base), offset)) => self.within(Arrow, wanted, |this| {
                this.term(base, Application);
                this.write(format_args!(" + {offset}"));
            }),
            (SizeForm::Plus(a, b), _) => self.within(Arrow, wanted, |this| {
                this.term(a, Application);
                this.put(" + ");
                this.term(b, Arrow);
            }),
            (SizeForm::Times(factor, size), _) => self.prefixed(&format!("{factor} *"), [size], wanted),
            _ => self.prefixed("max", form.parts(), wanted),
        }
    }

    fn quantifier(&mut self, it: &Quantifier) {
        if self.notation != Notation::Plain && is_inferred_size(it) {
            return self.inferred_sizes(it);
        }
        let is_function = it.former == Former::Function;
        let (open, close) = match it.mode() {
            Mode::Hidden if self.notation != Notation::Plain => ("{", "}"),
            Mode::Hidden | Mode::Erased => ("[", "]"),
            Mode::Relevant => ("(", ")"),
        };
        if matches!(it.polarity, Polarity::Positive | Polarity::StrictlyPositive | Polarity::Negative)
            || (it.polarity == Polarity::Parametric && self.notation == Notation::Plain)
        {
            self.put(it.polarity.symbol());
        }
        let bounded = matches!(it.domain, Term::Below(..));
        if it.name.is_empty() || !(it.dependent || bounded || it.hidden) {
            self.put_if(it.mode().is_erased(), "[");
            self.term(&it.domain, if is_function && it.polarity == Polarity::Mixed { Product } else { Application });
            self.put_if(it.mode().is_erased(), "]");
            self.inner.push(it.name.clone());
        } else {
            let name = self.bind(&it.name);
            self.inner.pop();
            let (relation, domain) = match &it.domain {
                Term::Below(strict, bound) => (if *strict { " < " } else { " <= " }, &**bound),
                ty => (" : ", ty),
            };
            [open, &name, relation].into_iter().for_each(|part| self.put(part));
            let start = self.out.len();
            self.term(domain, Arrow);
            // Even where nothing is captured, `[j < j]` would only confuse.
            self.captured |=
                self.out[start..].split(|c: char| !c.is_alphanumeric() && c != '\'').any(|it| *it == *name);
            self.put(close);
            self.inner.push(name);
        }
        self.put(if is_function { " -> " } else { " & " });
        self.term(&it.body, if is_function { Arrow } else { Product });
    }

    fn guard(&mut self, guard: &Guard<Term>) {
        let measure = |this: &mut Self, sizes: &[Term]| {
            for (at, size) in sizes.iter().enumerate() {
                this.put(if at == 0 { "|" } else { ", " });
                this.term(size, Arrow);
            }
            this.put("|");
        };
        measure(self, &guard.left);
        if !matches!(guard.kind, GuardKind::Measure(_)) {
            self.put(if guard.kind == GuardKind::Below { " < " } else { " <= " });
            measure(self, &guard.right);
        }
        self.put(" -> ");
        self.term(&guard.body, Arrow);
    }

    fn annotation(&mut self, annotation: Option<&Term>) {
        if let Some(ty) = annotation {
            self.put(" : ");
            self.term(ty, Arrow);
        }
    }

    fn binding(&mut self, binding: &Let) {
        let name = self.bind(&binding.name);
        self.inner.pop();
        self.write(format_args!("let {}{name}", if binding.mode.is_erased() { "." } else { "" }));
        self.annotation(binding.annotation.as_ref());
        self.put(" = ");
        self.term(&binding.value, Tuple);
        self.put(" in ");
        self.inner.push(name);
        self.term(&binding.body, Tuple);
    }

    fn case(&mut self, case: &Case) {
        self.put("case ");
        self.term(&case.scrutinee, Application);
        self.annotation(case.annotation.as_ref());
        self.put(" {");
        for (at, branch) in case.branches.iter().enumerate() {
            self.put(if at == 0 { " " } else { " ; " });
            self.within(Atom, Atom, |this| {
                branch
                    .patterns
                    .iter()
                    .filter_map(Elim::argument)
                    .for_each(|it| this.spelt_pattern(it, &branch.spellings));
                if let Some(body) = &branch.body {
                    this.put(" -> ");
                    this.term(body, Tuple);
                }
            });
        }
        self.put(" }");
    }

    /// A spelling may use any variable of the pattern, so these are bound first. It then serves as its variable's name.
    fn spelt_pattern(&mut self, pattern: &Pattern, spellings: &[(usize, Term)]) {
        let (first, start) = (self.inner.len(), self.out.len());
        self.pattern(pattern, &mut { first });
        for (position, term) in spellings {
            self.out.truncate(start);
            self.within(Tuple, Atom, |this| this.term(term, Tuple));
            self.inner[first + position] = self.out.split_off(start).into();
        }
        if !spellings.is_empty() {
            self.pattern(pattern, &mut { first });
        }
    }

    /// `next` is the place of its first variable among the names. Those that are not there yet are bound.
    fn pattern(&mut self, pattern: &Pattern, next: &mut usize) {
        match pattern {
            Pattern::Var(name) | Pattern::Successor(name) if *next == self.inner.len() => {
                self.bind(name);
                self.pattern(pattern, next);
            }
            Pattern::Var(_) | Pattern::Successor(_) | Pattern::Dot | Pattern::Absurd => {
                self.pass_variables(1, next);
                let name = self.inner[*next - 1].clone();
                self.put(match pattern {
                    Pattern::Successor(_) => "$",
                    Pattern::Absurd => "()",
                    _ if name.starts_with('(') => ".",
                    _ if name.is_empty() => "_",
                    _ => "",
                });
                self.put(&name);
            }
            Pattern::Pair(_, parts) => {
                self.put("(");
                self.pattern(&parts.0, next);
                self.put(", ");
                self.pattern(&parts.1, next);
                self.put(")");
            }
            Pattern::Con { constructor, ghosts, arguments, .. } => {
                self.pass_variables(*ghosts as usize, next);
                let constructor = self.signature.constructor(*constructor);
                self.put_if(!arguments.is_empty(), "(");
                self.put(&constructor.name);
                for (pattern, argument) in arguments.iter().zip(&constructor.arguments) {
                    let length = self.out.len();
                    self.put(" ");
                    self.pattern(pattern, next);
                    self.out.truncate(if self.shows(argument.mode) { self.out.len() } else { length });
                }
                self.put_if(!arguments.is_empty(), ")");
            }
        }
    }

    fn pass_variables(&mut self, count: usize, next: &mut usize) {
        *next += count;
        self.inner.resize(self.inner.len().max(*next), Name::default());
    }
}

/// A size as an optional base and a constant.
fn offset_form(size: &Term) -> (Option<&Term>, u64) {
    match size {
        Term::Size(form) => match &**form {
            SizeForm::Constant(constant) => (None, *constant),
            SizeForm::Offset(inner, offset) => {
                let (base, constant) = offset_form(inner);
                (base, constant.saturating_add(*offset))
            }
            _ => (Some(size), 0),
        },
        _ => (Some(size), 0),
    }
}
