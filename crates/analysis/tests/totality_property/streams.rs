//! Corecursive definitions of streams, in four encodings.

use super::choices::{Choices, Size};
use super::{Program, TAKE};

pub const NUMBERS: &str = "
data Nat { zero ; succ (n : Nat) }
fun add : Nat -> Nat -> Nat { add zero n = n ; add (succ m) n = succ (add m n) }
fun odd : Nat -> Nat { odd zero = zero ; odd (succ zero) = succ zero ; odd (succ (succ n)) = odd n }
";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Encoding {
    Delayed,
    HeadFirst,
    Record,
    Codata,
}

use Encoding::{Codata, Delayed, HeadFirst, Record};

impl Encoding {
    pub fn declaration(self) -> &'static str {
        match self {
            Delayed => "cofun Stream : -(i : Size) -> Set { Stream i = ‹j < i› -> Nat & Stream j }",
            HeadFirst => "cofun Stream : -(i : Size) -> Set { Stream i = Nat & (‹j < i› -> Stream j) }",
            Record => "record Stream -(i : Size) { cons (hd : Nat) (tl : ‹j < i› -> Stream j) } fields hd, tl",
            Codata => {
                "sized codata Stream : Size -> Set
                 { cons : ‹i : Size› -> (hd : Nat) -> (tl : Stream i) -> Stream $i } fields hd, tl"
            }
        }
    }

    /// `head`, `tail`, and functions that keep the depth.
    pub fn library(self) -> String {
        let (head, tail) = match self {
            Delayed => ("case xs« i» { (x, ys) -> x }", "case xs« i» { (x, ys) -> ys }"),
            HeadFirst => ("case xs { (x, ys) -> x }", "case xs { (x, ys) -> ys« i» }"),
            Record => ("xs .hd", "xs .tl« i»"),
            Codata => ("xs .hd", "xs .tl"),
        };
        let define = |name: &str, parameters: &str, arguments: &str, first: &str, rest: &str| {
            let clauses = match self {
                Delayed => format!("{name}« i» {arguments}« j» = {first}, {rest}"),
                HeadFirst => format!("{name}« i» {arguments} = {first}, «\\ j -> »{rest}"),
                Record => format!("{name}« i» {arguments} .hd = {first}\n; {name}« i» {arguments} .tl« j» = {rest}"),
                Codata => format!("{name} ⟨$j⟩ {arguments} = cons« j» ({first}) ({rest})"),
            };
            format!("cofun {name} : ‹i : Size› -> «|i| -> »{parameters} -> Stream i\n{{ {clauses}\n}}\n")
        };
        let first = |stream: &str| match self {
            HeadFirst => format!("(case {stream} {{ (z, zs) -> z }})"),
            Record => format!("({stream} .hd)"),
            Delayed | Codata => format!("(head« j» {stream})"),
        };
        let (x, y, two) = (first("xs"), first("ys"), "Stream i -> Stream i");
        [
            format!("cofun head : ‹i : Size› -> Stream $i -> Nat {{ head« i» xs = {head} }}\n"),
            format!("cofun tail : ‹i : Size› -> Stream $i -> Stream i {{ tail« i» xs = {tail} }}\n"),
            define("from", "Nat", "x", "x", "from« j» (succ x)"),
            define("map", "(Nat -> Nat) -> Stream i", "g xs", &format!("g {x}"), "map« j» g (tail« j» xs)"),
            define("zip", two, "xs ys", &format!("odd (add {x} {y})"), "zip« j» (tail« j» xs) (tail« j» ys)"),
            define("weave", two, "xs ys", &x, "weave« j» ys (tail« j» xs)"),
            define("evens", "Stream #", "xs", "head« #» xs", "evens« j» (tail« #» (tail« #» xs))"),
        ]
        .concat()
    }

    /// How many elements a stream of depth 3 has.
    fn three_deep(self) -> usize {
        if matches!(self, HeadFirst | Record) { 4 } else { 3 }
    }

    /// A stream of depth 3 that gets stuck if it is read any deeper.
    fn short(self) -> &'static str {
        match self {
            Delayed => "«\\ a -> »1, «\\ b -> »0, «\\ c -> »2, beyond« c»",
            HeadFirst => "1, «\\ a -> »0, «\\ b -> »2, «\\ c -> »3, «\\ d -> »beyond« d»",
            Record => "cons 1 («\\ a -> »cons 0 («\\ b -> »cons 2 («\\ c -> »cons 3 («\\ d -> »beyond« d»))))",
            Codata => "cons« 2» 1 (cons« 1» 0 (cons« 0» 2 (beyond« 0»)))",
        }
    }
}

pub fn program(choices: &mut Choices) -> Program {
    let encoding = choices.pick(&[Delayed, HeadFirst, Record, Codata]);
    let names: &[&str] = if choices.chance(20) { &["f", "h"] } else { &["f"] };
    let measure = choices.measure("i0");
    let mut generator = Generator { choices, encoding, names, bound: vec![0] };
    let functions: String = names.iter().map(|name| generator.definition(name, &measure)).collect();
    let functions = if names.len() > 1 { format!("mutual {{\n{functions}}}") } else { functions };
    let evals = format!(
        "fun beyond : ‹i : Size› -> Stream i {{}}
         cofun short : Stream 3 {{ short = {} }}
         eval let endless : Stream # = f« #» 1 (from« #» 0)
         eval let fromShort : Stream 3 = f« 3» 0 short",
        encoding.short()
    );
    let successor_pattern = if choices.is_inferred { "@($ j)" } else { "($ j)" };
    Program {
        family: format!("streams ({encoding:?})"),
        types: choices.notate(&format!("{NUMBERS}{}", encoding.declaration())),
        definitions: choices.notate(&(encoding.library() + &functions)).replace("⟨$j⟩", successor_pattern),
        evals: choices.notate(&evals),
        promises: vec![("endless", Some(TAKE)), ("fromShort", Some(encoding.three_deep()))],
        is_mutant: false,
    }
}

struct Generator<'a> {
    choices: &'a mut Choices,
    encoding: Encoding,
    names: &'a [&'a str],
    /// The size variables in scope, each below the one before.
    bound: Vec<u32>,
}

impl Generator<'_> {
    fn definition(&mut self, name: &str, measure: &str) -> String {
        let (outer, inner) = (Size::variable(0), Size::variable(1));
        let head = match (self.choices.is_inferred, self.encoding) {
            (true, Codata) => format!("{name} @($ i1)"),
            (false, Codata) => format!("{name} ($ i1)"),
            (true, _) => format!("{name} @i0"),
            (false, _) => format!("{name} i0"),
        };
        let mut clauses = Vec::new();
        for number in self.choices.pick(&[&["x"][..], &["zero", "(succ x)"]]) {
            let left = format!("{head} {number} xs");
            let with_x = if *number == "zero" { "let x : Nat = zero in " } else { "" };
            if self.encoding == Record && self.choices.chance(60) {
                clauses.push(format!("{left} .hd = {with_x}{}", self.element(outer, 3)));
                let binder = if self.choices.is_inferred { "@i1" } else { "i1" };
                clauses.push(format!("{left} .tl {binder} = {with_x}{}", self.under(|this| this.stream(inner, 3))));
            } else if self.encoding == Codata {
                clauses.push(format!("{left} = {with_x}{}", self.under(|this| this.stream(inner.successor(), 4))));
            } else {
                clauses.push(format!("{left} = {with_x}{}", self.stream(outer, 4)));
            }
        }
        let signature = format!("‹i0 : Size› -> {measure}Nat -> Stream i0 -> Stream i0");
        format!("cofun {name} : {signature}\n{{ {}\n}}\n", clauses.join("\n; "))
    }

    fn under(&mut self, generate: impl FnOnce(&mut Self) -> String) -> String {
        self.bound.push(self.bound.len() as u32);
        let text = generate(self);
        self.bound.pop();
        text
    }

    /// How far a size is known to be below the depth of the whole.
    fn slack(size: Size) -> i64 {
        size.variable.map_or(-1, |variable| i64::from(variable) - i64::from(size.successors))
    }

    fn stream(&mut self, size: Size, budget: u32) -> String {
        let (at, slack) = (self.choices.argument(size), Self::slack(size));
        let recurs = self.choices.chance(if slack > 0 { 45 } else { 4 });
        let Some(budget) = budget.checked_sub(1) else {
            return match () {
                _ if recurs && slack >= 0 => format!("({}{at} x xs)", self.choices.pick(self.names)),
                _ if slack >= 0 || self.choices.chance(4) => "xs".into(),
                _ => format!("(from{at} x)"),
            };
        };
        if recurs {
            let (name, number) = (self.choices.pick(self.names), self.element(size, budget / 2));
            return format!("({name}{at} {number} {})", self.stream(size, budget / 2));
        }
        match self.choices.below(14) {
            0 => format!("(map{at} (\\ y{budget} -> succ y{budget}) {})", self.stream(size, budget)),
            1 | 2 => format!("(zip{at} {} {})", self.stream(size, budget), self.stream(size, budget / 2)),
            3 => format!("(weave{at} {} {})", self.stream(size, budget / 2), self.stream(size, budget)),
            4 | 5 => format!("(tail{at} {})", self.stream(size.successor(), budget)),
            6 => format!("(evens{at} {})", self.stream(Size::LIMIT, budget / 2)),
            7 => {
                let (test, yes, no) =
                    (self.element(size, budget / 2), self.stream(size, budget), self.stream(size, budget / 2));
                format!("(case odd {test} {{ zero -> {yes} ; (succ z{budget}) -> {no} }})")
            }
            _ => self.construction(size, budget),
        }
    }

    fn construction(&mut self, size: Size, budget: u32) -> String {
        if self.encoding == Codata {
            if size.successors == 0 && size != Size::LIMIT {
                return self.stream(size, budget);
            }
            let below = Size { successors: size.successors.saturating_sub(1), ..size };
            let at = self.choices.argument(below);
            return format!("(cons{at} {} {})", self.element(below, budget), self.stream(below, budget));
        }
        // A new variable must be below the newest, so that the variables form one chain.
        let newest = self.bound.len() as u32 - 1;
        if size != Size::variable(newest) {
            return self.stream(size, budget);
        }
        let below = Size::variable(newest + 1);
        let rest = self.under(|this| this.stream(below, budget));
        let first = match self.encoding {
            Delayed => self.under(|this| this.element(below, budget)),
            _ => self.element(size, budget),
        };
        let binder = self.choices.binder(below, &format!("{first} {rest}"));
        match self.encoding {
            Delayed => format!("({binder}{first}, {rest})"),
            HeadFirst => format!("({first}, {binder}{rest})"),
            _ => format!("(cons {first} ({binder}{rest}))"),
        }
    }

    /// A number that may read the head of a stream one deeper than the size.
    fn element(&mut self, size: Size, budget: u32) -> String {
        match (self.choices.below(6), budget.checked_sub(1)) {
            (0 | 1, Some(budget)) => {
                format!("(head{} {})", self.choices.argument(size), self.stream(size.successor(), budget))
            }
            (2, Some(budget)) => format!("(succ {})", self.element(size, budget)),
            (3, _) => "zero".into(),
            _ => "x".into(),
        }
    }
}
