//! Recursive functions of two numbers or two lists, with and without sizes.

use super::Program;
use super::choices::Choices;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Encoding {
    Bounded,
    SizedData,
    Unsized,
}

use Encoding::{Bounded, SizedData, Unsized};

/// A term, a size that bounds it, and whether that is below the size of the argument that it came from.
#[derive(Clone)]
struct Known {
    term: String,
    size: String,
    is_smaller: bool,
}

struct Generator<'a> {
    choices: &'a mut Choices,
    encoding: Encoding,
    /// What a link holds beside the rest: an element of a list, or nothing.
    payload: &'static str,
    names: &'static [&'static str],
    /// What the patterns make known of each argument.
    known: [Vec<Known>; 2],
    calls_left: u32,
}

pub fn program(choices: &mut Choices) -> Program {
    let encoding = choices.pick(&[Bounded, Bounded, SizedData, Unsized]);
    let (kind, field, payload) = choices.pick(&[("numbers", "", ""), ("lists", " (a : Bool)", " true")]);
    let names = choices.pick(&[&["f"][..], &["f"], &["f", "h"]]);
    let declaration = match encoding {
        Bounded => format!("data T +(i : Size) {{ end ; link ‹j < i›{field} (rest : T j) }}"),
        SizedData => format!(
            "sized data T : Size -> Set {{ end : ‹i : Size› -> T $i ; link : ‹i : Size›{field} -> T i -> T $i }}"
        ),
        Unsized => format!("data U {{ end ; link{field} (rest : U) }}\nlet T (i : Size) : Set = U"),
    };
    let order = choices.pick(&["i, k", "i, k", "i, k", "i, k", "k, i", "i + k", "max i k"]);
    let measure = if encoding == Unsized { String::new() } else { choices.measure(order) };
    let mut generator = Generator { choices, encoding, payload, names, known: Default::default(), calls_left: 0 };
    let functions: String = names.iter().map(|name| generator.definition(name, &measure)).collect();
    let functions = if names.len() > 1 { format!("mutual {{\n{functions}}}") } else { functions };
    let evals = [("none", 0, 0), ("left", 3, 0), ("right", 0, 3), ("both", 2, 2), ("uneven", 3, 1), ("longer", 1, 2)];
    let eval = |(name, left, right): (&str, u32, u32)| {
        format!("eval let {name} : T # = f« # #» {} {}\n", generator.literal(left), generator.literal(right))
    };
    let (library, text) = (generator.library(), evals.map(eval).concat());
    Program {
        family: format!("{kind} ({encoding:?})"),
        types: choices.notate(&format!("data Bool {{ false ; true }}\n{declaration}")),
        definitions: choices.notate(&(library + &functions)),
        evals: choices.notate(&text),
        promises: evals.iter().map(|(name, ..)| (*name, None)).collect(),
        is_mutant: false,
    }
}

impl Generator<'_> {
    fn end(&self, size: &str) -> String {
        if self.encoding == SizedData { format!("(end« {size}»)") } else { "end".into() }
    }

    fn link(&self, size: &str, rest: &str) -> String {
        let size = if self.encoding == Unsized { String::new() } else { format!("« {size}»") };
        format!("(link{size}{} {rest})", self.payload)
    }

    fn link_pattern(&self, size: &str, element: &str, rest: &str) -> String {
        self.link(size, rest).replacen(" true", &format!(" {element}"), 1)
    }

    fn literal(&self, length: u32) -> String {
        (0..length).fold(self.end("#"), |rest, _| self.link("#", &rest))
    }

    /// `drop` keeps a size bound. `join` reads both arguments to their ends, and its result is short.
    fn library(&self) -> String {
        let smaller = if self.encoding == Unsized { "i" } else { "j" };
        let (end, link) = (self.end("j"), self.link_pattern("j", "a", "xs"));
        let (none, one) = (self.literal(0), self.literal(1));
        let (other_end, other_link) = (self.end("k"), self.link_pattern("k", "b", "ys"));
        format!(
            "fun drop : ‹i : Size› -> T i -> T i\n{{ drop« i» {end} = {end}\n; drop« i» {link} = xs\n}}
             fun flip : T # -> T #\n{{ flip {other_end} = {one}\n; flip {other_link} = {none}\n}}
             fun odd : ‹i : Size› -> T i -> T #\n{{ odd« i» {end} = {none}\n; odd« i» {link} = flip (odd« {smaller}» xs)\n}}
             fun join : T # -> T # -> T #\n{{ join xs ys = case odd« #» xs {{ {other_end} -> odd« #» ys ; {} -> {} }}\n}}\n",
            self.link_pattern("k", "b", "zs"),
            self.link("#", "(odd« #» ys)"),
        )
    }

    fn definition(&mut self, name: &str, measure: &str) -> String {
        let sizes = if self.choices.is_inferred { "@i @k" } else { "i k" };
        let (left, right) = self.choices.pick(&[(1, 0), (1, 0), (1, 1), (1, 1), (2, 0), (2, 1), (0, 1)]);
        let mut clauses = Vec::new();
        for (first, first_known) in self.cases(left, "i", "x") {
            for (second, second_known) in self.cases(right, "k", "y") {
                (self.known, self.calls_left) = ([first_known.clone(), second_known], 2);
                clauses.push(format!("{name} {sizes} {first} {second} = {}", self.term(2)));
            }
        }
        format!("fun {name} : ‹i, k : Size› -> {measure}T i -> T k -> T #\n{{ {}\n}}\n", clauses.join("\n; "))
    }

    /// Patterns that cover an argument, down to a depth.
    fn cases(&self, depth: u32, size: &str, variable: &str) -> Vec<(String, Vec<Known>)> {
        let size_at =
            |level: u32| if level == 0 || self.encoding == Unsized { size.into() } else { format!("{size}{level}") };
        let case = |links: u32| {
            let innermost = if links == depth { format!("{variable}s") } else { self.end(&size_at(links + 1)) };
            let (mut pattern, mut term, mut known) = (innermost.clone(), innermost, Vec::new());
            for level in (0..=links).rev() {
                known.push(Known { term: term.clone(), size: size_at(level), is_smaller: level > 0 });
                if level > 0 {
                    pattern = self.link_pattern(&size_at(level), &format!("a{variable}{level}"), &pattern);
                    term = pattern.clone();
                }
            }
            (pattern, known)
        };
        (0..=depth).map(case).collect()
    }

    fn term(&mut self, budget: u32) -> String {
        let can_descend = self.known.iter().flatten().any(|known| known.is_smaller);
        if self.calls_left > 0 && self.choices.chance(if can_descend { 55 } else { 2 }) {
            return self.call(budget);
        }
        match (self.choices.below(4), budget.checked_sub(1)) {
            (0 | 1, Some(budget)) => format!("(join {} {})", self.term(budget), self.term(budget)),
            (2, Some(budget)) => {
                let rest = self.term(budget);
                self.link("#", &rest)
            }
            _ => self.choices.pick(&self.known.concat()).term,
        }
    }

    /// Mostly the first argument descends and the second is anything, or the first stays and the second descends.
    fn call(&mut self, budget: u32) -> String {
        self.calls_left -= 1;
        let first = self.argument(0);
        let second = match budget.checked_sub(1) {
            Some(budget) if first.is_smaller && self.choices.chance(40) => {
                Known { term: format!("(odd« #» {})", self.term(budget)), size: "#".into(), is_smaller: false }
            }
            _ => self.argument(1),
        };
        let (first, second) = if self.choices.chance(6) { (second, first) } else { (first, second) };
        let sizes = match self.choices.is_inferred {
            true => String::new(),
            false => self.choices.argument(&first.size) + &self.choices.argument(&second.size),
        };
        format!("({}{sizes} {} {})", self.choices.pick(self.names), first.term, second.term)
    }

    fn argument(&mut self, position: usize) -> Known {
        let options = &self.known[position];
        let known = if self.choices.chance(80) { options[0].clone() } else { self.choices.pick(options) };
        match self.choices.below(40) {
            0..=2 => Known { term: format!("(drop« {}» {})", known.size, known.term), ..known },
            3 => {
                Known { term: self.link(&known.size, &known.term), size: format!("${}", known.size), is_smaller: false }
            }
            _ => known,
        }
    }
}
