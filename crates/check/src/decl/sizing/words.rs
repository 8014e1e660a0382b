//! A signature's bounds in words.

use super::bounds::sizes_in;
use super::bounds::{Measured, Part, Sizes, Unit};
use crate::core::DefId;
use crate::core::Dimension;
use crate::elab::Elaborator;
use sizewise_sizes::{Atom, Size, Sum};
use sizewise_syntax::ast::{Decl, DeclKind, Pattern, PatternKind};

/// One phrase for each bound that says something, the result's first.
pub(super) fn words(elab: &mut Elaborator, id: DefId, decl: &Decl) -> Vec<String> {
    let mut sizes = sizes_in(elab, id);
    let clauses = if let DeclKind::Function(function) = &decl.kind { function.clauses.as_deref() } else { None };
    for clause in clauses.unwrap_or_default() {
        let explicit = clause.patterns.iter().filter(|it| !matches!(it.kind, PatternKind::Hidden(_)));
        let arguments = explicit.take_while(|it| !matches!(it.kind, PatternKind::Named { dotted: true, .. }));
        for (name, pattern) in sizes.names.iter_mut().zip(arguments).filter(|(name, _)| name.is_empty()) {
            if let (Pattern { kind: PatternKind::Named { head, .. }, .. }, true) =
                (pattern, elab.is_variable_pattern(pattern))
            {
                *name = head.name.clone();
            }
        }
    }
    let bounds =
        |in_result: bool| sizes.all.iter().filter(move |it| !it.is_variable && it.argument.is_none() == in_result);
    let mut words = Vec::new();
    for phrase in bounds(true).chain(bounds(false)).filter_map(|bound| sizes.promise(bound)) {
        if !words.contains(&phrase) {
            words.push(phrase);
        }
    }
    words
}

impl Sizes {
    fn promise(&self, bound: &Measured) -> Option<String> {
        let subject = self.subject(bound);
        match (bound.dimension, bound.size.members()) {
            (Dimension::Depth, []) if bound.part == Part::Whole => Some(format!("may read {subject} to any depth")),
            (_, []) => None,
            (Dimension::Depth, _) => Some(self.demand(bound, &subject)),
            (Dimension::Height, members) => Some(format!("{subject} {}", self.height(bound, members))),
        }
    }

    fn height(&self, bound: &Measured, members: &[Sum]) -> String {
        let (more, less, most) = match bound.unit {
            Unit::Element => ("longer", "shorter", "longest"),
            _ => ("larger", "smaller", "largest"),
        };
        match (members, bound.size.as_constant(), bound.unit) {
            (_, Some(0), Unit::Number) => "is 0".to_owned(),
            (_, Some(0), Unit::Element) => "is empty".to_owned(),
            (_, Some(count), Unit::Number) => format!("is at most {count}"),
            (_, Some(count), Unit::Element) => format!("has at most {}", amount(count, Unit::Element)),
            (_, Some(count), Unit::Level) => format!("has height at most {count}"),
            ([sum], ..) if bound.is_strict => format!("is {less} than {}", self.total(sum)),
            ([sum], ..) => {
                let spare = sum
                    .atoms
                    .iter()
                    .filter_map(|&(atom, factor)| self.source(atom)?.1.checked_mul(factor))
                    .sum::<u64>();
                let total = self.total(sum);
                match sum.constant.checked_sub(spare) {
                    None if bound.unit == Unit::Number => format!("is {less} than {total}, or is 0"),
                    None if bound.unit == Unit::Element => format!("is {less} than {total}, or is empty"),
                    None => format!("is {less} than {total}, or has height 0"),
                    Some(0) => format!("is no {more} than {total}"),
                    Some(extra) if bound.unit == Unit::Level => {
                        format!("is at most {} higher than {total}", amount(extra, bound.unit))
                    }
                    Some(extra) => format!("is at most {} {more} than {total}", amount(extra, bound.unit)),
                }
            }
            (several, ..) => {
                let with_constant = |sum: &Sum| match sum.constant {
                    constant if sum.atoms.is_empty() => constant.to_string(),
                    0 => self.total(sum),
                    constant => format!("{} plus {constant}", self.total(sum)),
                };
                let which = if several.len() == 2 { more } else { most };
                format!("is no {more} than the {which} of {}", listed(several.iter().map(with_constant).collect()))
            }
        }
    }

    fn demand(&self, bound: &Measured, subject: &str) -> String {
        let unit = if bound.unit == Unit::Element { Unit::Element } else { Unit::Level };
        let is_depth = |atom| self.source(atom).is_some_and(|(it, _)| it.dimension == Dimension::Depth);
        let [sum] = bound.size.members() else {
            return format!("reads {subject} to depth `{}`", self.formula(&bound.size));
        };
        match (&sum.atoms[..], sum.constant) {
            ([], 0) => format!("does not read {subject}"),
            ([], count) => format!("reads at most {} of {subject}", amount(count, unit)),
            (&[(atom, 1)], 0) if bound.is_strict && is_depth(atom) => format!("needs {subject} only later"),
            (&[(atom, 1)], 0) if is_depth(atom) => format!("does not read ahead in {subject}"),
            (&[(atom, 1)], ahead) if is_depth(atom) => format!("reads {} ahead in {subject}", amount(ahead, unit)),
            (&[(atom, factor)], ahead) if is_depth(atom) => {
                let rest = if ahead == 0 { String::new() } else { format!(", and {ahead} more") };
                format!("reads {} of {subject} for each that it gives{rest}", amount(factor, unit))
            }
            (atoms, ahead) if atoms.iter().all(|&(atom, factor)| factor == 1 || !is_depth(atom)) => {
                let heights = Sum { atoms: atoms.iter().copied().filter(|it| !is_depth(it.0)).collect(), constant: 0 };
                let rest = if ahead == 0 { String::new() } else { format!(", and {ahead} more") };
                match atoms.len() - heights.atoms.len() {
                    0 => format!("reads {subject} as far as {}{rest}", self.total(&heights)),
                    1 => format!("reads ahead in {subject} as far as {}{rest}", self.total(&heights)),
                    _ => format!("reads {subject} to depth `{}`", self.formula(&bound.size)),
                }
            }
            _ => format!("reads {subject} to depth `{}`", self.formula(&bound.size)),
        }
    }

    /// The variables of a sum, without its constant.
    fn total(&self, sum: &Sum) -> String {
        let part = |&(atom, factor): &(Atom, u64)| {
            let whole =
                self.source(atom).map_or_else(|| format!("`{}`", self.variable(atom)), |it| self.source_name(it.0));
            match factor {
                1 => whole,
                2 => format!("twice {whole}"),
                _ => format!("{factor} times {whole}"),
            }
        };
        listed(sum.atoms.iter().map(part).collect()) + if sum.atoms.len() > 1 { " together" } else { "" }
    }

    fn source_name(&self, source: &Measured) -> String {
        match source.part {
            Part::Inside => format!("those in {}", self.whole(source)),
            _ => self.subject(source),
        }
    }

    fn subject(&self, measured: &Measured) -> String {
        let (whole, family) = (self.whole(measured), &measured.family);
        match measured.part {
            Part::Whole => whole,
            Part::Component(at) => format!("the {} part of {whole}", ordinal(at)),
            Part::Inside => format!("each `{family}` in {whole}"),
            Part::Given => format!("each `{family}` that {whole} gets"),
            Part::Returned => format!("what {whole} returns"),
        }
    }

    fn whole(&self, measured: &Measured) -> String {
        let Some(argument) = measured.argument else { return "the result".to_owned() };
        let wholes = || self.all.iter().filter(|it| it.part == Part::Whole && it.argument.is_some());
        let is_only = |own: &&Measured| wholes().all(|it| it.family != own.family || it.argument == own.argument);
        match (&*self.names[argument], wholes().find(|it| it.argument == Some(argument)).filter(is_only)) {
            ("", _) if self.names.len() == 1 => "the argument".to_owned(),
            ("", Some(own)) => format!("the `{}` argument", own.family),
            ("", None) => format!("the {} argument", ordinal(argument)),
            (name, _) => format!("`{name}`"),
        }
    }

    fn variable(&self, atom: Atom) -> &str {
        let Atom::Variable(level) = atom else { return "…" };
        self.variables.get(level as usize).map_or("…", |name| name)
    }

    fn formula(&self, size: &Size) -> String {
        let of_sum = |sum: &Sum| {
            let scaled = |&(atom, factor): &(Atom, u64)| match factor {
                1 => self.variable(atom).to_owned(),
                _ => format!("{factor} * {}", self.variable(atom)),
            };
            let parts: Vec<_> =
                sum.atoms.iter().map(scaled).chain((sum.constant > 0).then(|| sum.constant.to_string())).collect();
            if size.members().len() > 1 && parts.concat().contains(' ') | (parts.len() > 1) {
                format!("({})", parts.join(" + "))
            } else {
                parts.join(" + ")
            }
        };
        let members: Vec<_> = size.members().iter().map(of_sum).collect();
        format!("{}{}", if members.len() > 1 { "max " } else { "" }, members.join(" "))
    }

    /// What a caller's descent loses by the function, as the end of a sentence that starts with its name.
    pub fn loss(&self, dimension: Dimension) -> Option<String> {
        let concerns = |it: &&Measured| {
            !it.is_variable && it.dimension == dimension && it.argument.is_some() == (dimension == Dimension::Depth)
        };
        let mut bounds: Vec<_> = self.all.iter().filter(concerns).collect();
        sizewise_syntax::sort_by_key(&mut bounds, |it| it.part == Part::Inside);
        bounds.into_iter().find_map(|bound| {
            let unit =
                if dimension == Dimension::Depth && bound.unit == Unit::Number { Unit::Level } else { bound.unit };
            let Some(sum) = bound.size.members().iter().max_by_key(|sum| (sum.atoms.len(), sum.constant)) else {
                return Some(match dimension {
                    Dimension::Height => "has no known bound on its result".to_owned(),
                    Dimension::Depth => "may read its argument to any depth".to_owned(),
                });
            };
            Some(match (dimension, &sum.atoms[..], sum.constant) {
                (_, [] | [(_, 1)], 0) => return None,
                (Dimension::Height, [], count) => format!("may return {} whatever it gets", amount(count, unit)),
                (Dimension::Height, [(_, 1)], extra) => format!("may return {} more than it gets", amount(extra, unit)),
                (Dimension::Height, [(_, 2)], _) => "may return twice as much as it gets".to_owned(),
                (Dimension::Height, [(_, factor)], _) => format!("may return {factor} times as much as it gets"),
                (Dimension::Height, ..) => "may return as much as its arguments together".to_owned(),
                (Dimension::Depth, [], count) => format!("reads {} at once", amount(count, unit)),
                (Dimension::Depth, [(_, 1)], ahead) => format!("reads {} ahead", amount(ahead, unit)),
                (Dimension::Depth, [(_, factor)], _) => {
                    format!("reads {} for each that it gives", amount(*factor, unit))
                }
                (Dimension::Depth, ..) => "reads ahead as far as another argument says".to_owned(),
            })
        })
    }
}

pub(super) fn amount(count: u64, unit: Unit) -> String {
    match (unit, count) {
        (Unit::Number, _) => count.to_string(),
        (Unit::Element, 1) => "one element".to_owned(),
        (Unit::Element, _) => format!("{count} elements"),
        (Unit::Level, 1) => "one level".to_owned(),
        (Unit::Level, _) => format!("{count} levels"),
    }
}

/// For a position that counts from 0.
fn ordinal(position: usize) -> String {
    const NAMED: [&str; 6] = ["first", "second", "third", "fourth", "fifth", "sixth"];
    let ending = match ((position + 1) % 10, (position + 1) % 100) {
        (1, 1 | 21..) => "st",
        (2, 2 | 21..) => "nd",
        (3, 3 | 21..) => "rd",
        _ => "th",
    };
    NAMED.get(position).map_or_else(|| format!("{}{ending}", position + 1), |&name| name.to_owned())
}

fn listed(mut items: Vec<String>) -> String {
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}
