//! From core terms to code. Erased arguments, binders, patterns and pair components leave no trace.
//!
//! The machine is lazy, so `\ j -> e` needs no closure to delay `e`, and `fib j` and `fib k` are one value.

use crate::code::{
    Clause, Clauses, Code, CodeId, Copattern, FunctionId, Obstacle, ObstacleId, Operands, PAIR, Pattern, Program,
    Selector, Static, append, is_numeric,
};
use sizewise_check::core::{self, Application, Body, ConId, Elim, Field, Mode, Signature, Term};
use sizewise_syntax::ast::Name;
use std::rc::Rc;

impl Program {
    pub fn erase(&mut self, signature: &Signature, closed: &Term) -> CodeId {
        Eraser::new(self, signature, None).term(closed)
    }

    pub fn clauses(&mut self, signature: &Signature, id: FunctionId) -> Rc<Clauses> {
        let function = &self.functions[id.0 as usize];
        if let Some(clauses) = &function.clauses {
            return clauses.clone();
        }
        let (def, drafts, start) = (signature.def(function.def), self.drafts.clone(), self.code.len());
        let body = drafts.get(&function.def).unwrap_or(&def.body);
        let mut clauses = Eraser::new(self, signature, Some(def.name.clone())).definition(&def.name, body);
        for clause in clauses.clauses.iter_mut().filter(|_| self.takes_lambdas) {
            while let Some(Code::Lambda(body)) = clause.body.map(|body| self.at(body)) {
                clause.patterns.push(Copattern::Argument(Pattern::Bind));
                clause.body = Some(body);
            }
        }
        let function = &mut self.functions[id.0 as usize];
        function.code = start..self.code.len();
        function.clauses.insert(Rc::new(clauses)).clone()
    }
}

struct Eraser<'a> {
    program: &'a mut Program,
    signature: &'a Signature,
    owner: Option<Name>,
    /// For each core variable, oldest first, its level at run time if it has one.
    scope: Vec<Option<u32>>,
    /// How many variables there are at run time.
    depth: u32,
}

impl<'a> Eraser<'a> {
    fn new(program: &'a mut Program, signature: &'a Signature, owner: Option<Name>) -> Eraser<'a> {
        Eraser { program, signature, owner, scope: Vec::new(), depth: 0 }
    }

    fn definition(&mut self, name: &Name, body: &Body) -> Clauses {
        let (clauses, obstacle) = match body {
            Body::Clauses(clauses) if clauses.is_empty() => (Vec::new(), Obstacle::Postulate(name.clone())),
            Body::Clauses(clauses) => return self.clauses(clauses),
            Body::Let(term, _) => {
                (vec![Clause { position: 0, patterns: Vec::new(), body: Some(self.term(term)) }], Obstacle::IllTyped)
            }
            Body::Pending | Body::Rejected => (Vec::new(), Obstacle::Rejected(name.clone())),
        };
        Clauses { clauses, otherwise: self.obstacle(obstacle) }
    }

    fn term(&mut self, term: &Term) -> CodeId {
        let code = match term {
            Term::Var(index) => match self.scope.iter().rev().nth(index.0 as usize) {
                Some(Some(level)) => Code::Var(self.depth - 1 - level),
                _ => self.stuck(Obstacle::Erased),
            },
            Term::Def(def) => Code::Global(self.program.function_id(*def)),
            Term::Apply(application) if !matches!(application.head, Term::Data(_)) => {
                return self.application(application);
            }
            Term::Con(constructor, arguments) => self.construction(*constructor, arguments),
            Term::Numeral(data, number) => Code::Number(*data, *number),
            Term::Lambda(lambda) if lambda.mode.is_erased() => return self.under(lambda.mode, &lambda.body),
            Term::Lambda(lambda) => Code::Lambda(self.under(lambda.mode, &lambda.body)),
            Term::Pair(mode, parts) if mode.is_erased() => return self.term(&parts.1),
            Term::Pair(_, parts) => Code::Con(PAIR, self.operands([&parts.0, &parts.1])),
            Term::Let(binding) if binding.mode.is_erased() => return self.under(binding.mode, &binding.body),
            Term::Let(binding) => Code::Let(self.term(&binding.value), self.under(binding.mode, &binding.body)),
            Term::Case(case) => {
                let branches = Rc::new(self.clauses(&case.branches));
                Code::Case(self.term(&case.scrutinee), append(&mut self.program.cases, branches))
            }
            Term::Weaken(by, inner) => {
                let unseen = self.scope.split_off(self.scope.len().saturating_sub(*by as usize));
                let code = self.term(inner);
                self.scope.extend(unseen);
                return code;
            }
            Term::Missing | Term::Meta(_) => self.stuck(Obstacle::Hole),
            Term::Irrelevant => self.stuck(Obstacle::Erased),
            _ if is_closed(term, 0) => Code::Static(append(&mut self.program.statics, Static::Closed(term.clone()))),
            Term::Size(_) => Code::Static(Program::SOME_SIZE),
            _ => Code::Static(Program::SOME_TYPE),
        };
        self.emit(code)
    }

    fn application(&mut self, application: &Application) -> CodeId {
        let mut code = self.term(&application.head);
        for stretch in application.spine.split_inclusive(|elim| matches!(elim, Elim::Field(_))) {
            let arguments = self.operands(stretch.iter().filter_map(|elim| match elim {
                Elim::Arg(Mode::Relevant, argument) => Some(argument),
                _ => None,
            }));
            if arguments.start < arguments.end {
                code = self.emit(Code::Apply(code, arguments));
            }
            if let Some(Elim::Field(field)) = stretch.last() {
                let selection = match self.selector(*field) {
                    Some(selector) => Code::Select(code, selector),
                    None => self.stuck(Obstacle::Erased),
                };
                code = self.emit(selection);
            }
        }
        code
    }

    fn construction(&mut self, id: ConId, arguments: &[Term]) -> Code {
        let constructor = self.signature.constructor(id);
        let relevant = constructor.arguments.iter().zip(arguments).filter(|(declared, _)| !declared.mode.is_erased());
        let fields = self.operands(relevant.map(|(_, argument)| argument));
        let is_number = is_numeric(self.signature, id) && !self.program.plain;
        match *self.program.operands(fields) {
            [] if is_number => Code::Number(constructor.data, 0),
            [predecessor] if is_number => Code::Successor(constructor.data, predecessor),
            _ => Code::Con(id, fields),
        }
    }

    fn clauses(&mut self, clauses: &[core::Clause]) -> Clauses {
        let erase = |(clause, position)| self.scoped(|eraser| eraser.clause(clause, position));
        let clauses = clauses.iter().zip(0..).filter_map(erase).collect();
        Clauses { clauses, otherwise: self.obstacle(Obstacle::MissingCase(self.owner.clone())) }
    }

    fn clause(&mut self, clause: &core::Clause, position: u32) -> Option<Clause> {
        let mut patterns = Vec::new();
        for elim in &clause.patterns {
            match elim {
                Elim::Arg(mode, pattern) => patterns.extend(self.argument(*mode, pattern).map(Copattern::Argument)),
                Elim::Field(field) => patterns.push(Copattern::Field(self.selector(*field)?)),
            }
        }
        Some(Clause { position, patterns, body: clause.body.as_ref().map(|body| self.term(body)) })
    }

    fn argument(&mut self, mode: Mode, pattern: &core::Pattern) -> Option<Pattern> {
        if mode.is_erased() {
            self.bind_erased(pattern.width());
            return None;
        }
        match pattern {
            core::Pattern::Pair(mode, parts) => {
                let first = self.argument(*mode, &parts.0);
                let second = self.argument(Mode::Relevant, &parts.1)?;
                Some(match first {
                    Some(first) => Pattern::Test(PAIR, vec![first, second]),
                    None => second,
                })
            }
            core::Pattern::Con { constructor, ghosts, tested, arguments } => {
                self.bind_erased(*ghosts);
                let declared = self.signature.constructor(*constructor).arguments.iter();
                let fields: Vec<_> = declared
                    .zip(arguments)
                    .filter_map(|(declared, field)| self.argument(declared.mode, field))
                    .collect();
                Some(if *tested { Pattern::Test(*constructor, fields) } else { untested(*constructor, fields) })
            }
            _ => {
                self.bind(Mode::Relevant);
                Some(Pattern::Bind)
            }
        }
    }

    fn selector(&self, Field { constructor, position }: Field) -> Option<Selector> {
        let (field, before) =
            self.signature.constructor(constructor).arguments.get(..=position as usize)?.split_last()?;
        let slot = before.iter().filter(|argument| !argument.mode.is_erased()).count() as u32;
        (!field.mode.is_erased()).then_some(Selector { constructor, slot })
    }

    fn under(&mut self, mode: Mode, body: &Term) -> CodeId {
        self.scoped(|eraser| {
            eraser.bind(mode);
            eraser.term(body)
        })
    }

    fn scoped<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let (length, depth) = (self.scope.len(), self.depth);
        let result = action(self);
        self.scope.truncate(length);
        self.depth = depth;
        result
    }

    fn bind(&mut self, mode: Mode) {
        self.scope.push((!mode.is_erased()).then_some(self.depth));
        self.depth += u32::from(!mode.is_erased());
    }

    fn bind_erased(&mut self, count: u32) {
        self.scope.extend((0..count).map(|_| None));
    }

    fn operands<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) -> Operands {
        let codes: Vec<_> = terms.into_iter().map(|term| self.term(term)).collect();
        let start = self.program.operands.len() as u32;
        self.program.operands.extend(codes);
        Operands { start, end: self.program.operands.len() as u32 }
    }

    fn stuck(&mut self, obstacle: fn(Option<Name>) -> Obstacle) -> Code {
        Code::Stuck(self.obstacle(obstacle(self.owner.clone())))
    }

    fn obstacle(&mut self, obstacle: Obstacle) -> ObstacleId {
        ObstacleId(append(&mut self.program.obstacles, obstacle))
    }

    fn emit(&mut self, code: Code) -> CodeId {
        CodeId(append(&mut self.program.code, code))
    }
}

/// A pattern that typing guarantees. The pairs inside it cannot fail either, so they force nothing.
fn untested(constructor: ConId, fields: Vec<Pattern>) -> Pattern {
    let relaxed = fields.into_iter().map(|field| match field {
        Pattern::Test(PAIR, parts) => untested(PAIR, parts),
        other => other,
    });
    Pattern::Lazy(constructor, relaxed.collect())
}

/// Whether a type or size mentions only the newest `bound` variables. In doubt it does not.
fn is_closed(term: &Term, bound: u32) -> bool {
    let closed = |part: &Term| is_closed(part, bound);
    match term {
        Term::Var(index) => index.0 < bound,
        Term::Def(_) | Term::Data(_) | Term::Numeral(..) | Term::SizeType | Term::Irrelevant => true,
        Term::Apply(call) => closed(&call.head) && call.spine.iter().filter_map(Elim::argument).all(closed),
        Term::Con(_, arguments) => arguments.iter().all(closed),
        Term::Lambda(lambda) => is_closed(&lambda.body, bound + 1),
        Term::Pair(_, parts) | Term::Singleton(parts) => closed(&parts.0) && closed(&parts.1),
        Term::Quantifier(quantifier) => closed(&quantifier.domain) && is_closed(&quantifier.body, bound + 1),
        Term::Guard(guard) => guard.left.iter().chain(&guard.right).chain([&guard.body]).all(closed),
        Term::Sort(sort) => match &**sort {
            core::Sort::CoSet(depth) => closed(depth),
            other => other.level().is_none_or(closed),
        },
        Term::Below(_, size) => closed(size),
        Term::Size(form) => form.parts().all(closed),
        Term::Weaken(by, inner) => is_closed(inner, bound.saturating_sub(*by)),
        Term::Let(_) | Term::Case(_) | Term::Meta(_) | Term::Missing => false,
    }
}
