//! Advice: a second look at a declaration's problems, with its text at hand.
//!
//! A rule of typing knows what failed, but not what was meant. Here each problem is held against the habits of other
//! languages and the usual slips, and is retold in terms of the program. No code and no verdict changes.

mod arguments;
mod layout;
mod operands;
mod recursion;
mod sizes;
mod types;
mod unknown;
mod vocabulary;

use super::Wording;
use crate::core::{ConId, Former, Global, Kind, Mode, Value};
use crate::facts::Facts;
use crate::nbe::{Evaluator, Layer, without_guards};
use crate::print::{Show, excerpt};
use crate::surface::{Node, Path};
use sizewise_syntax::ast::{Decl, DeclKind, Definition, Entry, Expr, ExprKind, Ident, Name, PatternKind};
use sizewise_syntax::{Edit, Fix, Problem, Severity, Span};

/// Past so many problems in a text, they stay as the rules word them.
const MOST_ADVISED: usize = 100;
/// And so does one that is nested more deeply than this.
const DEEPEST: usize = 200;
const MOST_PARAMETERS: usize = 32;
const EFFORT: u64 = 50_000;

/// `introduced` has the sizes that the checker named, each with the place that it had reached.
pub(crate) fn advise(nbe: &mut Evaluator, source: &str, decl: &Decl, facts: &mut Facts, introduced: &[(Name, Span)]) {
    let count = MOST_ADVISED.saturating_sub(nbe.signature.history.problems);
    let is_inferred = facts.definitions.iter().any(|it| it.inferred.is_some());
    for problem in facts.problems.iter_mut().take(count).filter(|it| !it.code.starts_with("limit/")) {
        let path = Path::to(problem.span, decl);
        if path.0.len() > DEEPEST {
            continue;
        }
        nbe.within_allowance(EFFORT, |nbe| {
            let mut advice = Advice { w: Wording::new(nbe, source), path, problem, is_inferred };
            advice.retell();
            advice.note_surroundings();
            advice.explain_sizes(introduced);
        });
    }
    for problem in &mut facts.problems {
        let mut seen = Vec::new();
        problem.related.retain(|(_, label)| !seen.contains(label) && (seen.push(label.clone()), true).1);
    }
}

struct Advice<'a, 's> {
    w: Wording<'a, 's>,
    /// To the problem's place.
    path: Path<'a>,
    problem: &'a mut Problem,
    /// The signature leaves sizes out, and inference has said what it can about them.
    is_inferred: bool,
}

/// An argument that a type shows without unfolding.
struct Parameter {
    name: Name,
    is_hidden: bool,
    sort: ParameterSort,
    /// Its type, unless that depends on an earlier argument.
    type_text: Option<String>,
    /// Its type is data, but not a type of numbers.
    refuses_numerals: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ParameterSort {
    Type,
    Size,
    Pair,
    /// Any other erased argument.
    Erased,
    Value,
}

impl<'a> Advice<'a, '_> {
    /// The first rule that fits has the word.
    fn retell(&mut self) -> Option<()> {
        if self.problem.severity == Severity::Error && self.foreign_keyword().or_else(|| self.misread()).is_some() {
            return Some(());
        }
        match self.problem.code.split_once('/')? {
            ("scope", "unknown-name") => self.unknown_name(),
            ("pattern", "unreachable") => self.variable_for_constructor(),
            ("pattern", "not-a-constructor") => self.sum_as_pattern(),
            ("termination", "no-descent") => self.infinite_data().or_else(|| self.recursive_call()),
            ("size", "unsolvable" | "not-entailed") => {
                self.unmarked_parameter().or_else(|| self.call_behind_clash()).or_else(|| self.size_out_of_bounds())
            }
            ("type", "mismatch") if self.maximum_of_values().is_some() => Some(()),
            ("type" | "pattern" | "inference", _) | ("polarity", "erased" | "erased-match") => {
                self.foreign_type().or_else(|| self.miscounted_arguments()).or_else(|| self.misplaced_operand())
            }
            _ => None,
        }
    }

    /// Replaces all that the problem says.
    fn say(&mut self, at: Span, message: String, help: impl Into<String>) {
        let Problem { severity, code, .. } = *self.problem;
        *self.problem = Problem { severity, ..Problem::error(code, at, message).help(help) };
    }

    /// Puts a sentence about the program first, and keeps the rule's own as the detail.
    fn lead_with(&mut self, message: String) {
        let detail = std::mem::replace(&mut self.problem.message, message);
        self.problem.notes.insert(0, detail);
    }

    fn offer(&mut self, title: impl Into<String>, edits: impl IntoIterator<Item = (Span, String)>) -> Option<()> {
        let mut edits: Vec<_> = edits.into_iter().map(|(span, text)| Edit { span, text }).collect();
        sizewise_syntax::sort_by_key(&mut edits, |edit| edit.span);
        self.problem.fixes.push(Fix { title: title.into(), edits });
        Some(())
    }

    fn quote(&self, span: Span) -> String {
        format!("`{}`", excerpt(self.w.text(span)))
    }

    /// What a name means at the problem's place, unless a variable may hide that.
    fn global(&self, name: &str) -> Option<Global> {
        let global = &self.w.nbe.signature.lookup(name)?.global;
        (matches!(global, Global::Constructor(_)) || !self.is_variable(name)).then(|| global.clone())
    }

    fn is_unknown(&self, name: &str) -> bool {
        self.w.nbe.signature.lookup(name).is_none() && !self.is_variable(name)
    }

    fn is_variable(&self, name: &str) -> bool {
        self.path.outwards().any(|node| binds(node, name))
    }

    fn type_of(&mut self, global: &Global) -> Option<Value> {
        match *global {
            Global::Def(id) => Some(self.w.nbe.signature.def(id).ty.clone()),
            Global::Data(id) => Some(self.w.nbe.signature.data(id).ty.clone()),
            _ => None,
        }
    }

    /// The type of the function or the top-level `let` that the problem is in.
    fn own_type(&mut self) -> Option<Value> {
        let name = match &self.path.decl()?.kind {
            DeclKind::Function(function) => &function.name,
            DeclKind::Let { definition, .. } => &definition.name,
            _ => return None,
        };
        let global = self.w.nbe.signature.lookup(&name.name)?.global.clone();
        self.type_of(&global)
    }

    fn parameters_of(&mut self, global: &Global) -> Option<Vec<Parameter>> {
        match *global {
            Global::Constructor(id) => Some(self.w.scoped(|w| {
                let ty = open_constructor(w.nbe, id);
                parameters(w, ty)
            })),
            _ => self.type_of(global).map(|ty| self.w.scoped(|w| parameters(w, ty))),
        }
    }
}

/// A constructor's type, with new variables for its type's parameters.
fn open_constructor(nbe: &mut Evaluator, id: ConId) -> Value {
    crate::properties::open_parameters(nbe, id).1
}

fn parameters(w: &mut Wording, mut ty: Value) -> Vec<Parameter> {
    let (mut found, first) = (Vec::new(), w.nbe.context.level());
    while found.len() < MOST_PARAMETERS {
        ty = without_guards(w.nbe.force(&ty));
        let Some((binder, domain)) = ty.as_quantifier(Former::Function) else { break };
        let sort = match w.nbe.force(domain) {
            it if it.is_size_type() => ParameterSort::Size,
            it if matches!(it.kind(), Kind::Sort(_)) => ParameterSort::Type,
            it if it.as_quantifier(Former::Pair).is_some() => ParameterSort::Pair,
            _ if binder.mode() != Mode::Relevant => ParameterSort::Erased,
            _ => ParameterSort::Value,
        };
        let type_text = (!w.nbe.mentions_from(domain, first)).then(|| w.show(domain));
        let refuses_numerals = w.data_of(domain).is_some() && !w.is_number(domain);
        found.push(Parameter {
            name: binder.name.clone(),
            is_hidden: binder.hidden,
            sort,
            type_text,
            refuses_numerals,
        });
        ty = w.nbe.open(&ty).1;
    }
    found
}

/// Whether a node binds a name for some of its parts.
fn binds(node: Node, name: &str) -> bool {
    let is = |ident: &Ident| *ident.name == *name;
    let in_entries =
        |entries: &[Entry]| entries.iter().any(|it| matches!(it, Entry::Binder(it) if it.names.iter().any(is)));
    let in_pattern = |pattern| {
        Node::Pattern(pattern).descendants().any(|part| match part {
            Node::Pattern(part) => match &part.kind {
                PatternKind::Named { head, arguments, dotted } => !dotted && arguments.is_empty() && is(head),
                PatternKind::Bounded { name, .. } => is(name),
                _ => false,
            },
            _ => false,
        })
    };
    let in_definition = |it: &Definition| in_entries(&it.telescope);
    match node {
        Node::Decl(decl) => match &decl.kind {
            DeclKind::Data(data) => data.parameters.iter().flat_map(|it| &it.names).any(is),
            DeclKind::Let { definition, .. } => in_definition(definition),
            _ => false,
        },
        Node::Constructor(constructor) => in_entries(&constructor.telescope),
        Node::Clause(clause) => clause.patterns.iter().any(in_pattern),
        Node::Branch(branch) => in_pattern(&branch.pattern),
        Node::Expr(expr) => match &expr.kind {
            ExprKind::Lambda(binders, _) => binders.iter().any(|it| is(&it.name)),
            ExprKind::Let(definition, _) => is(&definition.name) || in_definition(definition),
            ExprKind::Pi(entries, _) => in_entries(entries),
            ExprKind::Sigma(binder, _) => binder.names.iter().any(is),
            _ => false,
        },
        Node::Pattern(_) => false,
    }
}

/// The name that a term is, or applies.
fn head_name(expr: &Expr) -> Option<&Name> {
    match &expr.kind {
        ExprKind::Name(name) => Some(name),
        ExprKind::Apply(head, _) => {
            if let ExprKind::Name(name) = &head.kind {
                Some(name)
            } else {
                None
            }
        }
        _ => None,
    }
}
