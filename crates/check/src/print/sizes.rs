//! Showing sizes in normal form, and inequalities between them.

use super::{Precedence, Show};
use crate::core::{Level, Value};
use crate::nbe::{Evaluator, Layer, Names};
use sizewise_sizes::{Atom, Inequality, Prover, Size, Sum};

pub(crate) trait ShowSizes<'s>: Layer<'s> {
    fn show_size(&mut self, size: &Value) -> String {
        let size = self.nbe().size_of(size);
        self.show_normal_size(&size)
    }

    fn show_normal_size(&mut self, size: &Size) -> String {
        let names = self.nbe().context.names();
        self.show_size_in(size, &names)
    }

    fn show_measure(&mut self, sizes: &[Value]) -> String {
        format!("|{}|", sizes.iter().map(|size| self.show_size(size)).collect::<Vec<_>>().join(", "))
    }

    fn show_inequality(&mut self, lower: &Size, strict: bool, upper: &Size) -> String {
        let names = self.nbe().context.names();
        self.show_inequality_in(&Inequality { lower: lower.clone(), strict, upper: upper.clone() }, &names)
    }

    fn show_inequality_in(&mut self, it: &Inequality, names: &Names) -> String {
        let relation = if it.strict { "<" } else { "<=" };
        format!("{} {relation} {}", self.show_size_in(&it.lower, names), self.show_size_in(&it.upper, names))
    }

    /// `k < j < i`, through the hypotheses where they lead straight from one variable to the other.
    fn show_descent(&mut self, lower: &Size, upper: &Size) -> String {
        const LONGEST: usize = 6;
        let hypotheses = self.nbe().hypotheses();
        let chain = match (lower.as_offset(), upper.as_offset()) {
            (Some((from @ Atom::Variable(_), 0)), Some((to, 0))) => Prover::new(&hypotheses).chain(from, to),
            _ => None,
        };
        let plain = |chain: &Vec<(bool, Size)>| {
            chain.len() <= LONGEST && chain.iter().all(|(_, it)| matches!(it.as_offset(), Some((_, 0))))
        };
        let links =
            chain.filter(|chain| !chain.is_empty() && plain(chain)).unwrap_or_else(|| vec![(true, upper.clone())]);
        let start = self.show_normal_size(lower);
        links.iter().fold(start, |text, (strict, size)| {
            format!("{text} {} {}", if *strict { "<" } else { "<=" }, self.show_normal_size(size))
        })
    }

    fn hypotheses_note(&mut self) -> String {
        let (facts, names) = (self.nbe().shown_hypotheses(), self.nbe().context.names());
        self.list_hypotheses(&facts, &names)
    }

    fn list_hypotheses(&mut self, facts: &[Inequality], names: &Names) -> String {
        const MOST_SHOWN: usize = 12;
        let skipped = facts.len().saturating_sub(MOST_SHOWN);
        let show = |fact: &Inequality| format!("`{}`", self.show_inequality_in(fact, names));
        match facts[skipped..].iter().map(show).collect::<Vec<_>>().join(", ") {
            none if none.is_empty() => "No size hypotheses are in scope.".to_owned(),
            list if skipped > 0 => format!("In scope: {list}, and {skipped} more."),
            list => format!("In scope: {list}."),
        }
    }

    fn show_size_in(&mut self, size: &Size, names: &Names) -> String {
        if let Some((Atom::Variable(level), 0)) = size.as_offset() {
            return variable(level, names);
        }
        let members: Vec<_> = size.members().iter().map(|sum| show_sum(self.nbe(), sum, names)).collect();
        let as_atom = |text: &String| if text.contains(' ') { format!("({text})") } else { text.clone() };
        match &members[..] {
            [] => "#".to_owned(),
            [only] => only.clone(),
            several => format!("max {}", several.iter().map(as_atom).collect::<Vec<_>>().join(" ")),
        }
    }
}

impl<'s, L: Layer<'s>> ShowSizes<'s> for L {}

fn show_sum(nbe: &mut Evaluator, sum: &Sum, names: &Names) -> String {
    let precedence = if sum.constant == 1 { Precedence::Atom } else { Precedence::Application };
    let mut show_part = |&(atom, factor): &(Atom, u64)| {
        let atom = match atom {
            Atom::Variable(level) => variable(level, names),
            Atom::Opaque { .. } => nbe.show_at(&nbe.atom_value(atom), precedence),
            Atom::Unknown(_) => "_".to_owned(),
        };
        if factor == 1 { atom } else { format!("{factor} * {atom}") }
    };
    let atoms = sum.atoms.iter().map(&mut show_part).collect::<Vec<_>>().join(" + ");
    match sum.constant {
        constant if atoms.is_empty() => constant.to_string(),
        0 => atoms,
        1 if sum.as_offset().is_some() => format!("${atoms}"),
        constant => format!("{atoms} + {constant}"),
    }
}

fn variable(level: u32, names: &Names) -> String {
    names.get(Level(level)).filter(|it| !it.is_empty()).map_or("_", |it| it).to_owned()
}
