//! Certificates as text. The reader only resolves names, so anything that the kernel can be given can be written.
//!
//! ```text
//! data List : ++(A : Set) -> +(i : Size) -> Set { nil : List A i ; cons : [j < i] -> A -> List A j -> List A i }
//! def f : TYPE = \[i] xs -> TERM by |i| xs     measures follow `by`: sizes in bars, and `x` or `x.0` for heights
//! lazy f : TYPE = TERM                         the same with the advice `lazy`
//! def f … and def g …                          a block
//! refuse Descent def f …                       the kernel must refuse the block for this reason
//!
//! (x : A) -> B   [x : A] -> B   +(x : A) -> B   [j < b] -> B   (j < b) -> B   A -> B      and all with &, which groups like ->
//! \x [y] -> t    f a [b]    c a [b]    (a, b)    ([a], b)    t.0    (t : A)    let x = a in t    let [x] = a in t
//! case t { c x y -> u ; (x, y) -> v }          and `project` or `peek` for the projected and the erased match
//!                                              a pattern with no `[x]` gets the modes that its constructor declares
//! Set   Set1   Set2 …   Size   Below b   0   #   $a   a + b   2 * a   max a b
//! ```

use sizewise_kernel::*;
use std::rc::Rc;

pub struct Block {
    pub names: Vec<String>,
    pub declarations: Vec<Declaration>,
    /// The name of the refusal that is expected.
    pub refusal: Option<String>,
}

#[derive(Default)]
struct Reader {
    tokens: Vec<String>,
    at: usize,
    globals: Vec<String>,
    constructors: Vec<(String, Tag, Vec<Mode>)>,
    variables: Vec<String>,
}

const SYMBOLS: [&str; 2] = ["->", "++"];
const ENDS: [&str; 21] = [
    "", ")", "]", "{", "}", ";", ",", ":", "=", "->", "&", "+", "|", "in", "by", "and", "def", "lazy", "data",
    "refuse", "<",
];

pub fn read(text: &str) -> Vec<Block> {
    let mut reader = Reader { tokens: tokens(text), ..Reader::default() };
    std::iter::from_fn(|| (!reader.peek(0).is_empty()).then(|| reader.block())).collect()
}

fn tokens(text: &str) -> Vec<String> {
    let mut tokens = Vec::new();
    for line in text.lines() {
        let mut rest = line.split("--").next().unwrap_or("").trim_start();
        while let Some(first) = rest.chars().next() {
            let word = rest.find(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).unwrap_or(rest.len());
            let symbol = SYMBOLS.iter().find(|it| rest.starts_with(**it)).map_or(first.len_utf8(), |it| it.len());
            let (token, after) = rest.split_at(if word > 0 { word } else { symbol });
            tokens.push(token.to_owned());
            rest = after.trim_start();
        }
    }
    tokens
}

impl Reader {
    fn peek(&self, ahead: usize) -> &str {
        self.tokens.get(self.at + ahead).map_or("", String::as_str)
    }

    fn next(&mut self) -> String {
        assert!(self.at < self.tokens.len(), "the text ends too soon");
        self.at += 1;
        self.tokens[self.at - 1].clone()
    }

    fn eat(&mut self, token: &str) -> bool {
        let is_there = self.peek(0) == token;
        self.at += usize::from(is_there);
        is_there
    }

    fn expect(&mut self, token: &str) {
        assert!(self.eat(token), "expected `{token}` after `{}`", self.context());
    }

    fn context(&self) -> String {
        self.tokens[self.at.saturating_sub(12)..self.at].join(" ")
    }

    fn block(&mut self) -> Block {
        let refusal = self.eat("refuse").then(|| self.next());
        let (globals, constructors) = (self.globals.len(), self.constructors.len());
        let mut names = vec![self.peek(1).to_owned()];
        for window in self.tokens[self.at..].windows(3).filter(|it| ["def", "lazy", "data"].contains(&&*it[1])) {
            if window[0] != "and" {
                break;
            }
            names.push(window[2].clone());
        }
        self.globals.extend(names.clone());
        let mut declarations = vec![self.declaration()];
        while self.eat("and") {
            declarations.push(self.declaration());
        }
        if refusal.is_some() {
            self.globals.truncate(globals);
            self.constructors.truncate(constructors);
        }
        Block { names, declarations, refusal }
    }

    fn declaration(&mut self) -> Declaration {
        let (keyword, _name) = (self.next(), self.next());
        self.expect(":");
        let ty = self.open_term();
        let body = if keyword == "data" { self.data() } else { self.definition(keyword == "lazy") };
        self.variables.clear();
        Declaration { ty, body }
    }

    /// The variables of the type are still in scope.
    fn data(&mut self) -> Body {
        let mut constructors = Vec::new();
        self.expect("{");
        while !self.eat("}") {
            let name = self.next();
            self.expect(":");
            let ty = self.term();
            self.constructors.push((name, constructors.len(), ty.binders().map(|it| it.variance.mode()).collect()));
            constructors.push(ty);
            self.eat(";");
        }
        Body::Data(constructors)
    }

    fn definition(&mut self, lazy: bool) -> Body {
        self.variables.clear();
        self.expect("=");
        let (term, mut measures) = (self.open_term(), Vec::new());
        self.eat("by");
        while self.peek(0) == "|" || !ENDS.contains(&self.peek(0)) {
            measures.push(match self.next() {
                bar if bar == "|" => Measure::Size((self.term(), self.expect("|")).0),
                name => {
                    let path = std::iter::from_fn(|| self.eat(".").then(|| self.next().parse().expect("a position")))
                        .collect();
                    Measure::Height(self.variable(&name).expect("a parameter"), path)
                }
            });
        }
        Body::Definition(Definition { term, measures, lazy })
    }

    fn term(&mut self) -> Term {
        let scope = self.variables.len();
        let term = self.open_term();
        self.variables.truncate(scope);
        term
    }

    /// Leaves the variables of its leading binders in scope.
    fn open_term(&mut self) -> Term {
        if self.eat("\\") {
            return self.lambda();
        } else if self.eat("let") {
            let (mode, name) = self.bound_name();
            self.expect("=");
            let value = self.term();
            self.expect("in");
            self.variables.push(name);
            return Term::Let(Rc::new((Argument { mode, value }, self.term())));
        }
        let (variance, name, domain) = self.binder().unwrap_or_else(|| (Variance::Mixed, String::new(), self.sum()));
        let former = match () {
            _ if self.eat("->") => Former::Function,
            _ if self.eat("&") => Former::Pair,
            _ => return domain,
        };
        self.variables.push(name);
        Term::Quantifier(Rc::new(Quantifier { former, variance, domain, body: self.open_term() }))
    }

    fn lambda(&mut self) -> Term {
        if self.eat("->") {
            return self.open_term();
        }
        let (mode, name) = self.bound_name();
        self.variables.push(name);
        Term::Lambda(mode, Rc::new(self.lambda()))
    }

    fn bound_name(&mut self) -> (Mode, String) {
        if self.eat("[") { (Mode::Erased, (self.next(), self.expect("]")).0) } else { (Mode::Relevant, self.next()) }
    }

    fn binder(&mut self) -> Option<(Variance, String, Term)> {
        let start = self.at;
        let signs = [("+", Variance::Positive), ("++", Variance::Strict), ("-", Variance::Negative)];
        let sign = signs.into_iter().find(|(sign, _)| self.eat(sign)).map(|(_, variance)| variance);
        if ["(", "["].contains(&self.peek(0)) && [":", "<"].contains(&self.peek(2)) {
            let (is_erased, name, is_bound) = (self.next() == "[", self.next(), self.next() == "<");
            let domain = if is_bound { Term::Sizes(Some(Rc::new(self.term()))) } else { self.term() };
            self.expect(if is_erased { "]" } else { ")" });
            if ["->", "&"].contains(&self.peek(0)) {
                return Some((
                    if is_erased { Variance::Erased } else { sign.unwrap_or(Variance::Mixed) },
                    name,
                    domain,
                ));
            }
        }
        self.at = start;
        None
    }

    fn sum(&mut self) -> Term {
        let left = if self.peek(1) == "*" {
            let factor = (self.next(), self.next()).0.parse().expect("a factor");
            size(Size::Times(factor, self.application()))
        } else {
            self.application()
        };
        if self.eat("+") { size(Size::Sum(left, self.sum())) } else { left }
    }

    fn application(&mut self) -> Term {
        let inspections =
            [("case", Inspection::Tested), ("project", Inspection::Projected), ("peek", Inspection::Erased)];
        if let Some((_, inspection)) = inspections.into_iter().find(|(word, _)| self.eat(word)) {
            return self.matching(inspection);
        } else if self.eat("max") {
            return size(Size::Max(self.atom(), self.atom()));
        } else if self.eat("Below") {
            return Term::Sizes(Some(Rc::new(self.atom())));
        }
        let is_constructor = self.variable(self.peek(0)).is_none() && self.tag(self.peek(0)).is_some();
        let (head, mut arguments) = (self.atom(), Vec::new());
        while !ENDS.contains(&self.peek(0)) {
            arguments.push(self.argument(Self::atom));
        }
        match head {
            Term::Construct(tag, _) if is_constructor => Term::Construct(tag, arguments.into()),
            _ if arguments.is_empty() => head,
            _ => Term::Apply(Rc::new(head), arguments.into()),
        }
    }

    fn argument(&mut self, relevant: fn(&mut Self) -> Term) -> Argument<Term> {
        match self.peek(0) == "[" && ![":", "<"].contains(&self.peek(2)) && self.eat("[") {
            true => Argument { mode: Mode::Erased, value: (self.term(), self.expect("]")).0 },
            false => Argument { mode: Mode::Relevant, value: relevant(self) },
        }
    }

    fn matching(&mut self, inspection: Inspection) -> Term {
        let (scrutinee, mut branches, scope) = (self.term(), Vec::new(), self.variables.len());
        self.expect("{");
        while !self.eat("}") {
            let head = self.next();
            let tag = if head == "(" { 0 } else { self.tag(&head).expect("a constructor") };
            let mut fields = Vec::new();
            while !self.eat("->") {
                if !self.eat(",") && !self.eat(")") {
                    let (mode, name) = self.bound_name();
                    fields.push(mode);
                    self.variables.push(name);
                }
            }
            if let Some((.., declared)) =
                self.constructors.iter().rfind(|it| it.0 == head && !fields.contains(&Mode::Erased))
            {
                fields.iter_mut().zip(declared).for_each(|(mode, declared)| *mode = *declared);
            }
            branches.push(Branch { tag, fields, body: self.term() });
            self.variables.truncate(scope);
            self.eat(";");
        }
        Term::Match(Rc::new(Match { inspection, scrutinee, branches }))
    }

    fn atom(&mut self) -> Term {
        let token = self.next();
        let mut term = match &*token {
            "(" => self.parenthesised(),
            "#" => size(Size::Closure),
            "$" => size(Size::Sum(self.atom(), size(Size::Constant(1)))),
            "Size" => Term::Sizes(None),
            "Set" => Term::Universe(0),
            name => self.name(name).unwrap_or_else(|| panic!("`{name}` is unknown in `{}`", self.context())),
        };
        while self.eat(".") {
            term = Term::Field(Rc::new(term), self.next().parse().expect("a position"));
        }
        term
    }

    fn parenthesised(&mut self) -> Term {
        let first = self.argument(Self::term);
        let term = match () {
            _ if self.eat(",") => Term::Construct(0, Rc::new([first, self.argument(Self::term)])),
            _ if self.eat(":") => Term::Annotated(Rc::new((first.value, self.term()))),
            _ => first.value,
        };
        self.expect(")");
        term
    }

    fn name(&self, name: &str) -> Option<Term> {
        (self.variable(name).map(Term::Variable))
            .or(self.tag(name).map(|tag| Term::Construct(tag, Rc::new([]))))
            .or(self.globals.iter().rposition(|it| it == name).map(Term::Global))
            .or(name.parse().ok().map(|number| size(Size::Constant(number))))
            .or(name.strip_prefix("Set").and_then(|level| level.parse().ok()).map(Term::Universe))
    }

    fn variable(&self, name: &str) -> Option<Level> {
        self.variables.iter().rposition(|it| it == name)
    }

    fn tag(&self, name: &str) -> Option<Tag> {
        self.constructors.iter().rev().find(|it| it.0 == name).map(|it| it.1)
    }
}

fn size(size: Size) -> Term {
    Term::Size(Rc::new(size))
}
