//! Finding the bounds of a block's signatures, from the size constraints of its clauses. It knows no terms.
//!
//! A signature has *variables*, which a caller chooses, and *bounds*, which are sizes over them: how high a result
//! is, and how deep an argument is read. Every bound is best when least. So each starts at 0, and rises to what the
//! clauses need when the calls among them keep the bounds so far. One that keeps rising is [extrapolated](growth).

mod descent;
mod growth;
mod system;

pub(crate) use system::{Call, Clause, Parameter, Role};

use growth::{Change, Company, Growth};
use sizewise_sizes::{Atom, Size};
use system::Solved;

/// Constraints solved for one declaration. Past them its bounds are `#`.
pub(crate) const MOST_WORK: usize = 300_000;

/// How far ahead of its result a function is tried to read, in place of a constant depth.
const MOST_AHEAD: u64 = 3;

/// What was found for one size of a signature.
#[derive(Clone)]
pub(crate) struct Finding {
    /// For a bound: its value, in which `Atom::Unknown(n)` is the signature's size number `n`.
    pub value: Size,
    /// For a bound: every use stays strictly below the value.
    pub is_strict: bool,
    /// For a bound: the clause that needs it so large.
    pub clause: Option<usize>,
    /// For a variable: the block's descent may rest on it.
    pub descends: bool,
}

pub(crate) struct Search {
    signatures: Vec<Vec<Parameter>>,
    pub clauses: Vec<Clause>,
    pub findings: Vec<Vec<Finding>>,
    /// The latest solution of each clause.
    solved: Vec<Option<Solved>>,
    work: usize,
}

impl Search {
    /// The clauses of one function are adjacent, and the functions in order.
    pub fn run(signatures: Vec<Vec<Parameter>>, mut clauses: Vec<Clause>) -> Search {
        clauses.iter_mut().for_each(|clause| clause.open_bounds(&signatures[clause.function]));
        let least = Finding { value: Size::constant(0), is_strict: false, clause: None, descends: false };
        let findings = signatures.iter().map(|parameters| vec![least.clone(); parameters.len()]).collect();
        let solved = clauses.iter().map(|_| None).collect();
        let mut search = Search { signatures, clauses, findings, solved, work: 0 };
        search.raise_bounds();
        if search.is_cut_short() {
            search.give_up();
            return search;
        }
        search.mark_descent();
        for function in 0..search.signatures.len() {
            search.prefer_variables(function);
            search.prefer_depths(function);
        }
        search.mark_strict();
        search
    }

    pub fn is_cut_short(&self) -> bool {
        self.work > MOST_WORK
    }

    fn give_up(&mut self) {
        for finding in self.findings.iter_mut().flatten() {
            (finding.value, finding.descends, finding.clause) = (Size::Infinity, true, None);
        }
    }

    fn clauses_of(&self, function: usize) -> std::ops::Range<usize> {
        let end_of = |function| self.clauses.partition_point(|clause| clause.function < function);
        end_of(function)..end_of(function + 1)
    }

    fn bounds_of(&self, function: usize) -> Vec<usize> {
        let parameters = self.signatures[function].iter().enumerate();
        parameters.filter(|(_, it)| it.role == Role::Bound).map(|(at, _)| at).collect()
    }

    fn raise_bounds(&mut self) {
        let mut growths: Vec<_> = self.signatures.iter().map(|it| vec![Growth::default(); it.len()]).collect();
        let mut callers = vec![Vec::new(); self.signatures.len()];
        for clause in &self.clauses {
            clause.calls.iter().for_each(|call| callers[call.callee].push(clause.function));
        }
        let mut is_open = vec![true; self.signatures.len()];
        while is_open.contains(&true) && !self.is_cut_short() {
            let mut starts_anew = false;
            for function in 0..is_open.len() {
                if !std::mem::take(&mut is_open[function]) {
                    continue;
                }
                let has_constants = self.findings.iter().flatten().any(|it| growth::lone_constant(&it.value).is_some());
                for (bound, change, clause) in self.changes(function, &mut growths) {
                    starts_anew |=
                        matches!((&change, has_constants), (Change::Extrapolated(_), _) | (Change::Variables(_), true));
                    let (Change::Constants(value) | Change::Variables(value) | Change::Extrapolated(value)) = change;
                    let finding = &mut self.findings[function][bound];
                    (finding.value, finding.clause) = (value, Some(clause));
                    callers[function].iter().chain([&function]).for_each(|&caller| is_open[caller] = true);
                }
            }
            if starts_anew {
                self.findings.iter_mut().flatten().for_each(|it| it.value = growth::without_constants(&it.value));
                growths.iter_mut().flatten().for_each(|growth| growth.rises = 0);
                is_open.fill(true);
            }
        }
    }

    /// The bounds of a function that its clauses exceed, each with its next value and the clause that needs most.
    fn changes(&mut self, function: usize, growths: &mut [Vec<Growth>]) -> Vec<(usize, Change, usize)> {
        let (clauses, bounds) = (self.clauses_of(function), self.bounds_of(function));
        for clause in clauses.clone() {
            let is_met =
                |solved: &Solved| bounds.iter().all(|&bound| self.covers(function, bound, &solved.needs[bound]));
            let is_settled = bounds.is_empty() || self.solved[clause].as_ref().is_some_and(is_met);
            if !is_settled || !self.clauses[clause].calls.is_empty() {
                self.solved[clause] = Some(self.solve(clause));
            }
        }
        let rising = growths.iter().flatten().filter(|growth| growth.rises > 0).count();
        let company = Company { is_alone: self.signatures.len() == 1, rising };
        let change = |bound: usize| {
            let need_of = |clause: usize| self.solved[clause].as_ref().map(|it| &it.needs[bound]);
            let exceeds = |&clause: &usize| need_of(clause).is_some_and(|need| !self.covers(function, bound, need));
            let exceeding: Vec<_> = clauses.clone().filter(exceeds).collect();
            let culprit = *exceeding.iter().max_by_key(|&&clause| need_of(clause).map(growth::weight))?;
            let current = &self.findings[function][bound].value;
            let needed = exceeding.iter().filter_map(|&clause| need_of(clause)).fold(current.clone(), growth::join);
            let consumed = || self.consumed(function, bound, &exceeding);
            Some((bound, growths[function][bound].next(current, needed, company, consumed), culprit))
        };
        bounds.into_iter().filter_map(change).collect()
    }

    fn covers(&self, function: usize, bound: usize, need: &Size) -> bool {
        let value = &self.findings[function][bound].value;
        value == need || growth::join(value.clone(), need) == *value
    }

    fn solve(&mut self, clause: usize) -> Solved {
        let clause = &mut self.clauses[clause];
        self.work += clause.constraints.len() + 1;
        clause.solve(&self.signatures, &self.findings)
    }

    /// Those of the bounds that some clause of the function exceeds.
    fn broken(&mut self, function: usize, bounds: &[usize]) -> Vec<usize> {
        let mut broken = Vec::new();
        for clause in self.clauses_of(function) {
            if broken.len() < bounds.len() {
                let solved = self.solve(clause);
                let is_new =
                    |bound: &usize| !broken.contains(bound) && !self.covers(function, *bound, &solved.needs[*bound]);
                broken.extend(bounds.iter().copied().filter(is_new).collect::<Vec<_>>());
            }
        }
        broken
    }

    /// "No longer than the argument" helps a caller's descent, which "at most one element" cannot.
    fn prefer_variables(&mut self, function: usize) {
        let bounds = self.bounds_of(function);
        for &bound in bounds.iter().filter(|_| self.signatures.len() == 1).collect::<Vec<_>>() {
            let (parameters, constant) = (&self.signatures[function], self.findings[function][bound].value.clone());
            if constant.as_constant().is_none_or(|it| it == 0) || parameters[bound].is_depth {
                continue;
            }
            let is_alike = |it: &Parameter| it.role == Role::Variable && it.family == parameters[bound].family;
            let alike: Vec<_> = (0..parameters.len()).filter(|&at| is_alike(&parameters[at])).collect();
            let mut holds = |variable: usize| {
                self.findings[function][bound].value = Size::atom(Atom::Unknown(variable as u32));
                self.broken(function, &bounds).is_empty()
            };
            if !alike.into_iter().any(&mut holds) {
                self.findings[function][bound].value = constant;
            }
        }
    }

    /// Likewise "does not read ahead" lets a caller pass its own recursive call, which "reads one element" does not.
    fn prefer_depths(&mut self, function: usize) {
        let (parameters, bounds) = (&self.signatures[function], self.bounds_of(function));
        let fixed = |&bound: &usize| Some((bound, self.findings[function][bound].value.as_constant()?.checked_sub(1)?));
        let fixed: Vec<_> = bounds.iter().filter(|&&bound| parameters[bound].is_depth).filter_map(fixed).collect();
        let wanted = parameters.iter().position(|it| it.role == Role::Variable && it.is_depth);
        let is_seen = |&wanted: &usize| fixed.iter().all(|&(bound, _)| wanted < parameters[bound].sees);
        let Some(wanted) = wanted.filter(is_seen).filter(|_| !fixed.is_empty() && self.signatures.len() == 1) else {
            return;
        };
        let mut tries = |changes: &[(usize, u64)]| {
            let before = self.findings[function].clone();
            for &(bound, ahead) in changes {
                let value = Size::atom(Atom::Unknown(wanted as u32)).plus(&Size::constant(ahead));
                self.findings[function][bound].value = value.unwrap_or(Size::Infinity);
            }
            let holds = !self.is_cut_short() && self.broken(function, &bounds).is_empty();
            if !holds {
                self.findings[function] = before;
            }
            holds
        };
        // The bounds may hold only together, where a call swaps its arguments.
        tries(&fixed);
        for &(bound, ahead) in &fixed {
            (0..=ahead.min(MOST_AHEAD)).any(|ahead| tries(&[(bound, ahead)]));
        }
    }

    /// Supposes that no bound is ever reached, and withdraws that from each that a clause reaches, until none does.
    fn mark_strict(&mut self) {
        for (finding, parameter) in self.findings.iter_mut().flatten().zip(self.signatures.iter().flatten()) {
            let is_variable = matches!(finding.value.as_offset(), Some((_, 0)));
            finding.is_strict = parameter.role == Role::Bound && parameter.may_be_strict && is_variable;
        }
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for function in 0..self.signatures.len() {
                let strict: Vec<_> =
                    (0..self.findings[function].len()).filter(|&it| self.findings[function][it].is_strict).collect();
                for bound in if self.is_cut_short() { strict } else { self.broken(function, &strict) } {
                    self.findings[function][bound].is_strict = false;
                    has_changed = true;
                }
            }
        }
    }

    /// The least sizes of a clause under the bounds found.
    pub fn solution(&self, clause: usize) -> Option<&sizewise_sizes::Solution> {
        Some(&self.solved[clause].as_ref()?.solution)
    }
}
