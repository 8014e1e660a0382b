//! Relating the arguments of a call to the patterns of its clause: sizes by the hypotheses, data by its height.

use super::Member;
use super::matrix::{Decrease, LEAST, MOST, Matrix, UNKNOWN, add};
use crate::checker::Checker;
use crate::core::{ConId, DefId, Elim, Former, Head, Kind, Neutral, Term, Value};
use crate::print::Precedence;
use sizewise_sizes::{Atom, Prover, Size, Strictly};
use sizewise_syntax::Span;

pub(crate) struct RecordedCall {
    pub caller: DefId,
    pub callee: DefId,
    pub span: Span,
    /// What holds.
    pub sound: Matrix,
    /// What would hold if `#` were below itself.
    pub naive: Matrix,
    /// The text of each size among the arguments, and among the patterns.
    pub argument_sizes: Vec<Option<String>>,
    pub pattern_sizes: Vec<Option<String>>,
    /// Each decrease in words, with its argument and pattern.
    pub decreases: Vec<(usize, usize, String)>,
    pub hypotheses: String,
    /// Why inferred sizes are no smaller.
    pub reasons: Vec<(Span, String)>,
}

impl RecordedCall {
    /// Stops relying on the heights of values.
    pub fn keep_sizes_only(&mut self) {
        for row in (0..self.sound.arguments).filter(|&row| self.argument_sizes[row].is_none()) {
            (0..self.sound.patterns).for_each(|column| self.sound.set(row, column, UNKNOWN));
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Rigour {
    Sound,
    Naive,
}

impl Checker<'_> {
    pub fn record_call(&mut self, callee: DefId, spine: &[Elim<Term>], span: Span) {
        if !self.block.contains(Member::Def(callee)) || self.metas.provisional {
            return;
        }
        let Some(clause) = self.block.clause.as_ref().filter(|_| !self.rules.in_annotation) else {
            self.block.has_unchecked_mention = true;
            return;
        };
        if self.signature.def(callee).measured_type.is_some() {
            return;
        }
        let (caller, patterns) = (clause.def, clause.patterns.clone());
        let arguments: Vec<_> = spine.iter().map(|elim| elim.argument().map(|it| self.eval_here(it))).collect();
        let patterns: Vec<_> = patterns.iter().map(|elim| elim.argument().cloned()).collect();
        let mut sizes = |values: &[Option<Value>]| {
            values.iter().map(|it| it.as_ref().and_then(|it| self.as_call_size(it))).collect::<Vec<_>>()
        };
        let (argument_sizes, pattern_sizes) = (sizes(&arguments), sizes(&patterns));
        let hypotheses = self.hypotheses();
        let prover = Prover::new(&hypotheses);
        let mut sound = Matrix::unknown(arguments.len(), patterns.len());
        let (mut naive, mut decreases) = (sound.clone(), Vec::new());
        self.spend(sound.area() / 4);
        for (row, column) in (0..arguments.len()).flat_map(|row| (0..patterns.len()).map(move |column| (row, column))) {
            let (Some(argument), Some(pattern)) = (&arguments[row], &patterns[column]) else { continue };
            let (surely, naively) = match (&argument_sizes[row], &pattern_sizes[column]) {
                (Some(argument), Some(pattern)) => size_decrease(&prover, argument, pattern),
                (None, None) if self.are_unrelated(argument, pattern) => continue,
                (None, None) => {
                    let naively = self.height_decrease(argument, pattern, true, Rigour::Naive);
                    (
                        if naively == UNKNOWN {
                            UNKNOWN
                        } else {
                            self.height_decrease(argument, pattern, true, Rigour::Sound)
                        },
                        naively,
                    )
                }
                _ => continue,
            };
            sound.set(row, column, surely);
            naive.set(row, column, naively);
            if naively > 0 && decreases.len() < 16 {
                decreases.push((
                    row,
                    column,
                    match (&argument_sizes[row], &pattern_sizes[column]) {
                        (Some(argument), Some(pattern)) => self.show_descent(argument, pattern),
                        _ => format!(
                            "{} < {}",
                            self.show_at(argument, Precedence::Application),
                            self.show_at(pattern, Precedence::Application)
                        ),
                    },
                ));
            }
        }
        let doubtful =
            !(0..arguments.len()).any(|at| sound.get(at, at) > 0) && argument_sizes.iter().any(Option::is_some);
        let (hypotheses, reasons) =
            if doubtful { (self.hypotheses_note(), self.reasons_for_sizes_at(span)) } else { Default::default() };
        let mut shown = |sizes: &[Option<Size>]| {
            sizes.iter().map(|it| it.as_ref().map(|it| self.show_normal_size(it))).collect::<Vec<_>>()
        };
        let (argument_sizes, pattern_sizes) = (shown(&argument_sizes), shown(&pattern_sizes));
        self.block.calls.push(RecordedCall {
            caller,
            callee,
            span,
            sound,
            naive,
            argument_sizes,
            pattern_sizes,
            decreases,
            hypotheses,
            reasons,
        });
    }

    /// Whether a stuck value may be, or hold, a mention that need not descend. Its type may then be empty, so nothing
    /// may be supposed about its form.
    pub fn may_not_exist(&mut self, value: &Value) -> bool {
        self.block.has_unchecked_mention && self.mentions_block(value)
    }

    /// Two variables of which nothing is known.
    fn are_unrelated(&self, argument: &Value, pattern: &Value) -> bool {
        let open = |value: &Value| value.as_variable().filter(|&level| self.context.solution(level).is_none());
        matches!((open(argument), open(pattern)), (Some(a), Some(b)) if a != b)
    }

    fn as_call_size(&mut self, value: &Value) -> Option<Size> {
        let value = self.resolve(value);
        self.is_size(&value).then(|| self.size_of(&value))
    }

    /// `k < j < i`, through the hypotheses where they lead straight from one variable to the other.
    pub(super) fn show_descent(&mut self, lower: &Size, upper: &Size) -> String {
        const LONGEST: usize = 6;
        let hypotheses = self.hypotheses();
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

    /// `exact` is lost under a pattern that unification solved: its erased parts are not the argument's own.
    fn height_decrease(&mut self, argument: &Value, pattern: &Value, mut exact: bool, rigour: Rigour) -> Decrease {
        let (argument, _) = self.follow_solutions(argument, rigour);
        let (pattern, direct) = self.follow_solutions(pattern, rigour);
        exact &= direct;
        self.deeper(|this| {
            if this.identical(&argument, &pattern) {
                return 0;
            }
            let within = |this: &mut Self| {
                let parts = this.smaller_parts(&pattern, exact);
                let step = Decrease::from(!matches!(pattern.kind(), Kind::Pair(..)));
                parts
                    .iter()
                    .map(|part| add(step, this.height_decrease(&argument, part, exact, rigour)))
                    .max()
                    .unwrap_or(UNKNOWN)
            };
            match (argument.kind(), pattern.kind()) {
                (Kind::Con(id, values), Kind::Con(other, parts)) if id == other && !this.is_coinductive(*id) => {
                    let counted = this.counted_arguments(*id);
                    let componentwise = counted.iter().map(|&(at, erased)| match erased && !exact {
                        true => UNKNOWN,
                        false => this.height_decrease(&values[at], &parts[at], exact, rigour),
                    });
                    let componentwise = componentwise.min().unwrap_or(0);
                    if componentwise > 0 || counted.is_empty() {
                        componentwise
                    } else {
                        componentwise.max(within(this))
                    }
                }
                (Kind::Con(id, values), _) if !this.is_coinductive(*id) => {
                    let counted = this.counted_arguments(*id);
                    let worst =
                        counted.iter().map(|&(at, _)| this.height_decrease(&values[at], &pattern, exact, rigour)).min();
                    worst.map_or(UNKNOWN, |worst| add(worst, -1).max(within(this)))
                }
                (Kind::Neutral(neutral @ Neutral { head: Head::Var(level, _), .. }), _) => {
                    match pattern.as_variable() {
                        Some(variable)
                            if variable == *level && (rigour == Rigour::Naive || this.leads_no_higher(neutral)) =>
                        {
                            0
                        }
                        _ => within(this),
                    }
                }
                _ => UNKNOWN,
            }
        })
        .unwrap_or(UNKNOWN)
    }

    /// What a variable is known to be, as far as that says anything about its height, and whether all of it is exact.
    fn follow_solutions(&mut self, value: &Value, rigour: Rigour) -> (Value, bool) {
        let (mut value, mut exact) = (value.clone(), true);
        while let Some(Neutral { head: Head::Var(level, ty), spine, .. }) = value.clone().as_neutral() {
            let Some(solution) = self.context.solution(*level).cloned().filter(|_| self.spend(1)) else {
                return (value, exact);
            };
            if self.context.local(*level).indirect {
                if rigour == Rigour::Sound && !(self.is_first_order(ty) && self.keeps_height(&solution, Some(ty))) {
                    return (value, exact);
                }
                exact = false;
            }
            value = self.eliminate(solution, spine);
        }
        (value, exact)
    }

    fn is_coinductive(&self, id: ConId) -> bool {
        self.signature.data(self.signature.constructor(id).data).coinductive
    }

    /// The arguments that a value's height counts, each with whether it is erased: see `Argument::has_height`.
    fn counted_arguments(&self, id: ConId) -> Vec<(usize, bool)> {
        let arguments = self.signature.constructor(id).arguments.iter().enumerate();
        arguments.filter(|(_, it)| it.has_height).map(|(at, it)| (at, it.mode.is_erased())).collect()
    }

    fn smaller_parts(&self, pattern: &Value, exact: bool) -> Vec<Value> {
        match pattern.kind() {
            Kind::Con(id, parts) if !self.is_coinductive(*id) => self
                .counted_arguments(*id)
                .into_iter()
                .filter(|&(_, erased)| exact || !erased)
                .map(|(at, _)| parts[at].clone())
                .collect(),
            Kind::Pair(mode, first, second) => {
                [first, second].into_iter().skip(usize::from(mode.is_erased())).cloned().collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether applying and projecting a variable gives something no higher than it. That fails for a field of an
    /// infinite value, and for a size that is not really below its bound.
    fn leads_no_higher(&mut self, neutral: &Neutral) -> bool {
        let Some(mut ty) = self.head_type(&neutral.head) else { return false };
        for (at, elim) in neutral.spine.iter().enumerate() {
            let unfolded = self.whnf(&ty);
            let sound = match (elim, unfolded.as_quantifier(Former::Function).map(|(_, domain)| domain.kind())) {
                _ if matches!(unfolded.kind(), Kind::Guard(_)) => false,
                (Elim::Field(field), _) => {
                    let constructor = self.signature.constructor(field.constructor);
                    let data = self.signature.data(constructor.data);
                    !data.coinductive || !(constructor.recursive || data.sized)
                }
                (Elim::Arg(_, size), Some(Kind::Below(strict, bound))) => {
                    let (size, bound) = (self.size_of(size), self.size_of(bound));
                    self.decide(&size, *strict, &bound) == Strictly::Holds
                }
                _ => true,
            };
            let exposed = self.expose(&unfolded);
            match self.type_after(&exposed, neutral, at) {
                Some(next) if sound => ty = next,
                _ => return false,
            }
        }
        neutral.spine.is_empty() || !matches!(ty.kind(), Kind::Guard(_))
    }
}

/// The sound and the naive decrease from a pattern to an argument.
fn size_decrease(prover: &Prover, argument: &Size, pattern: &Size) -> (Decrease, Decrease) {
    if !prover.at_most_by(argument, LEAST.into(), pattern) {
        return (UNKNOWN, UNKNOWN);
    }
    let is_finite = prover.is_finite(argument);
    if *pattern == Size::Infinity {
        return (is_finite.into(), is_finite.into());
    }
    let naive =
        (LEAST + 1..=MOST).take_while(|&gap| prover.at_most_by(argument, gap.into(), pattern)).last().unwrap_or(LEAST);
    (if is_finite { naive } else { naive.min(0) }, naive)
}
