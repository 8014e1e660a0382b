//! Random definitions over the library, in all of its notation and with no size written. What is total must be certified,
//! and its certificate must compute the value that it runs to.
//!
//! `SIZEWISE_PROGRAMS=5000 cargo test --test api sizing::notation -- --nocapture` tries more of them.

use super::options;
use fastrand::Rng;
use sizewise_analysis::Session;
use sizewise_analysis::report::Verdict;

const PROGRAMS: u64 = 200;

const START: &str = "import Prelude
import Colist
import Delay
record Box ++(A : Set) { box (content : A) (count : Nat) } fields content, count
";

/// A type, and the ways to write a term of it.
struct Kind {
    letter: char,
    ty: &'static str,
    constant: &'static str,
    forms: &'static [&'static str],
    /// Together they cover the type.
    patterns: &'static [&'static [&'static str]],
}

/// In a form, `%n` is a term of the kind `n`, and `^n` binds a variable for all that follows. `%=` is of the kind that
/// is wanted. `%?` is of one further kind, and `?` is that kind's type.
const KINDS: &[Kind] = &[
    Kind {
        letter: 'n',
        ty: "Nat",
        constant: "2",
        forms: &[
            "succ %n",
            "%n + %n",
            "%n - %n",
            "head %s",
            "length %l",
            "%f %n",
            "fst %p",
            "%x .count",
            "count %x",
            "20",
        ],
        patterns: &[&["0", "succ ^n"], &["1", "succ (succ ^n)", "_"]],
    },
    Kind {
        letter: 'b',
        ty: "Bool",
        constant: "true",
        forms: &["%n < %n", "not %b", "%b && %b"],
        patterns: &[&["true", "false"]],
    },
    Kind {
        letter: 'l',
        ty: "List Nat",
        constant: "[1]",
        forms: &[
            "[%n, %n]",
            "%n :: %l",
            "%l ++ %l",
            "List.map %f %l",
            "filter (< %n) %l",
            "Stream.take %n %s",
            "Colist.take %n %c",
        ],
        patterns: &[&["[]", "^n :: ^l"], &["[^n]", "^n :: _ :: ^l", "^l"]],
    },
    Kind {
        letter: 's',
        ty: "Stream Nat",
        constant: "(from 0)",
        forms: &[
            "%n :: %s",
            "%n :: %s",
            "tail %s",
            "Stream.map %f %s",
            "Stream.zipWith (+) %s %s",
            "interleave %s %s",
            "snd %p",
            "content %x",
            "record { head = %n ; tail = %s }",
        ],
        patterns: &[&["^n :: ^s"], &["^n :: ^n :: ^s"], &["0 :: ^s", "succ ^n :: ^s"]],
    },
    Kind {
        letter: 'c',
        ty: "Colist Nat",
        constant: "(fromList [1])",
        forms: &["%n :: %c", "[%n]", "%c ++ %c", "fromStream %s", "fromList %l", "Colist.map %f %c"],
        patterns: &[&["[]", "^n :: ^c"], &["0 :: ^c", "[^n]", "^c"]],
    },
    Kind {
        letter: 'd',
        ty: "Delay Nat",
        constant: "(later (now 1))",
        forms: &["now %n", "later %d", "%d >>= \\ ^n -> %d"],
        patterns: &[&["now ^n", "later ^d"], &["later (later ^d)", "_"]],
    },
    Kind {
        letter: 'm',
        ty: "Maybe Nat",
        constant: "(just 1)",
        forms: &["just %n", "runFor %n %d"],
        patterns: &[&["nothing", "just ^n"]],
    },
    Kind {
        letter: 'p',
        ty: "Nat & Stream Nat",
        constant: "(0, repeat 1)",
        forms: &["%n, %s"],
        patterns: &[&["^n, ^s"], &["^n, _ :: ^s"]],
    },
    Kind {
        letter: 'x',
        ty: "Box (Stream Nat)",
        constant: "(box (from 1) 0)",
        forms: &["box %s %n"],
        patterns: &[&["box ^s ^n"]],
    },
    Kind {
        letter: 'f',
        ty: "Nat -> Nat",
        constant: "succ",
        forms: &["+ %n", "%n *", "\\ ^n -> %n", "\\ (^n : Nat) -> %n", "%f ∘ %f", "const %n"],
        patterns: &[&["^f"]],
    },
];

/// Forms of every kind.
const WRAPPERS: &[&str] = &[
    "if %b then %= else %=",
    "let ^? = %? in %=",
    "let ^? : ? = %? in %=",
    "let (^n, ^s) = %p in %=",
    "(\\ ^? -> %=) %?",
    "(\\ (^? : ?) -> %=) %?",
    "(\\ ^n ^? -> %=) %n %?",
    "id %=",
    "fst (%=, %?)",
    "content (box %= %n)",
    "head (%= :: repeat %=)",
];

/// The kinds of result, each with a way to make a number of it.
const RESULTS: &[(char, &str)] = &[
    ('n', "%"),
    ('l', "sum %"),
    ('s', "sum (Stream.take 3 %)"),
    ('s', "head (tail %)"),
    ('c', "sum (Colist.take 3 %)"),
    ('d', "fromMaybe 7 (runFor 4 %)"),
    ('p', "fst %"),
    ('f', "% 1"),
];

struct Generator {
    random: Rng,
    /// The kind of each variable in scope. Its name is that letter and its position.
    variables: Vec<char>,
    /// The kinds of the two arguments and of the result of the function being defined.
    own: [char; 3],
}

fn kind(letter: char) -> &'static Kind {
    KINDS.iter().find(|it| it.letter == letter).expect("a letter of `KINDS`")
}

impl Generator {
    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.random.usize(..options.len())]
    }

    fn any_kind(&mut self) -> char {
        KINDS[self.random.usize(..KINDS.len())].letter
    }

    /// A definition of `go`, and a number that depends on it.
    fn definition(&mut self) -> (String, String) {
        let (result, observed) = self.pick(RESULTS);
        self.own = [self.any_kind(), self.any_kind(), result];
        let [first, second, _] = self.own;
        let keyword = if "scd".contains(result) { "cofun" } else { "fun" };
        let clauses = self.branches(first, &format!("go (PATTERN) ^{second} = %="), result, 3);
        let [first, second, result] = self.own.map(kind);
        let number = observed.replace('%', &format!("(go {} {})", first.constant, second.constant));
        (format!("{keyword} go : ({}) -> ({}) -> {} {{ {clauses} }}", first.ty, second.ty, result.ty), number)
    }

    fn branches(&mut self, matched: char, form: &str, wanted: char, depth: u32) -> String {
        let patterns = self.pick(kind(matched).patterns).iter();
        patterns.map(|it| self.fill(&form.replace("PATTERN", it), wanted, depth)).collect::<Vec<_>>().join(" ; ")
    }

    fn term(&mut self, wanted: char, depth: u32) -> String {
        let form = match self.random.u8(..12) {
            choice if depth == 0 || choice < 2 => return self.atom(wanted),
            2..=4 if wanted == self.own[2] => {
                format!("go {} {}", self.atom(self.own[0]), self.term(self.own[1], depth - 1))
            }
            5 | 6 => self.pick(WRAPPERS).to_owned(),
            7 => {
                let matched = self.any_kind();
                let scrutinee = self.term(matched, depth - 1);
                return format!(
                    "(case {scrutinee} {{ {} }})",
                    self.branches(matched, "(PATTERN) -> %=", wanted, depth - 1)
                );
            }
            _ => self.pick(kind(wanted).forms).to_owned(),
        };
        format!("({})", self.fill(&form, wanted, depth - 1))
    }

    fn atom(&mut self, wanted: char) -> String {
        let fitting: Vec<_> = (0..self.variables.len()).filter(|at| self.variables[*at] == wanted).collect();
        self.random.choice(fitting).map_or(kind(wanted).constant.to_owned(), |at| format!("{wanted}{at}"))
    }

    /// Only the last `%=` of a form, or the term after an arrow, sees the variables that the form binds.
    fn fill(&mut self, form: &str, wanted: char, depth: u32) -> String {
        let (outer, other, mut bound) = (self.variables.len(), self.any_kind(), Vec::new());
        let (mut text, mut characters) = (String::new(), form.chars());
        let meant = |letter| match letter {
            Some('=') => wanted,
            Some('?') | None => other,
            Some(letter) => letter,
        };
        while let Some(character) = characters.next() {
            match character {
                '?' => text += kind(other).ty,
                '^' => {
                    bound.push(meant(characters.next()));
                    text += &format!("{}{}", bound[bound.len() - 1], outer + bound.len() - 1);
                }
                '%' => {
                    let letter = characters.next();
                    self.variables.extend(bound.iter().filter(|_| letter == Some('=') || text.ends_with("-> ")));
                    text += &self.term(meant(letter), depth);
                    self.variables.truncate(outer);
                }
                _ => text.push(character),
            }
        }
        text
    }
}

#[test]
fn total_definitions_over_the_library_are_certified_and_mean_the_same() {
    let count = std::env::var("SIZEWISE_PROGRAMS").ok().and_then(|count| count.parse().ok()).unwrap_or(PROGRAMS);
    let (mut session, mut total, mut recursive, mut computed, mut outside) = (Session::new(), 0, 0, 0, Vec::new());
    for seed in 0..count {
        let mut generator = Generator { random: Rng::with_seed(seed), variables: Vec::new(), own: ['n'; 3] };
        let (definition, number) = generator.definition();
        let mut text = format!("{definition}\neval let number : Nat = {number}\n");
        let mut report = session.check(&[START, &text].concat(), &options());
        assert!(report.diagnostics.iter().all(|it| !it.code.starts_with("internal/")), "{text}");
        let Some(go) = report.definitions.iter().find(|it| it.name == "go" && it.verdict == Verdict::Total) else {
            continue;
        };
        (total, recursive) = (total + 1, recursive + u64::from(!go.calls.is_empty()));
        if let Some(value) = report.evals.first().map(|it| &it.value.text).filter(|it| it.len() <= 2) {
            text += &format!("let same : Eq Nat number {value} = refl\n");
            report = session.check(&[START, &text].concat(), &options());
            computed += u64::from(report.definitions.last().is_some_and(|it| it.certification.certified));
        }
        let refusal = report.definitions.iter().find_map(|it| Some((&it.name, it.certification.uncertified.as_ref()?)));
        outside.extend(refusal.map(|(name, it)| format!("{text}  `{name}`: {}", it.reason)));
    }
    println!("{total} of {count} are total, {recursive} of them recursive; the kernel computed {computed}");
    outside.sort_by_key(String::len);
    assert!(outside.is_empty(), "{} are not certified:\n{}", outside.len(), outside.join("\n"));
    assert!(total * 5 > count && recursive * 40 > total && computed * 2 > total, "the generator is lopsided");
}
