//! Relating the arguments of a call to the patterns of its clause: sizes by the hypotheses, data by its height.

use super::Caller;
use super::heights::{Rigour, height_decrease};
use super::matrix::{Decrease, LEAST, MOST, Matrix, UNKNOWN};
use crate::core::{DefId, Elim, Term, Value};
use crate::nbe::Evaluator;
use crate::print::{Precedence, Show, ShowSizes};
use sizewise_sizes::{Prover, Size};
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

    /// Whether it has sizes, and no argument falls in its own place.
    pub fn has_doubtful_sizes(&self) -> bool {
        !(0..self.sound.arguments).any(|at| self.sound.get(at, at) > 0)
            && self.argument_sizes.iter().any(Option::is_some)
    }

    /// For a call of a function to itself: the first size that is not known to stay level, or else its first size.
    pub fn needed_descent(&self) -> Option<String> {
        let sizes =
            self.argument_sizes.iter().zip(&self.pattern_sizes).enumerate().filter(|_| self.caller == self.callee);
        let pairs = sizes.filter_map(|(at, (argument, pattern))| {
            Some((self.naive.get(at, at), argument.as_ref()?, pattern.as_ref()?))
        });
        let (_, argument, pattern) =
            pairs.filter(|(decrease, ..)| *decrease <= 0).min_by_key(|(decrease, ..)| *decrease == 0)?;
        Some(format!("{argument} < {pattern}"))
    }
}

/// The call's matrix, as far as the current context shows it.
pub(crate) fn relate_call(
    nbe: &mut Evaluator,
    clause: &Caller,
    callee: DefId,
    spine: &[Elim<Term>],
    span: Span,
) -> RecordedCall {
    let (caller, patterns) = (clause.def, &clause.patterns);
    let arguments: Vec<_> = spine.iter().map(|elim| elim.argument().map(|it| nbe.eval_here(it))).collect();
    let patterns: Vec<_> = patterns.iter().map(|elim| elim.argument().cloned()).collect();
    let mut sizes = |values: &[Option<Value>]| {
        values.iter().map(|it| it.as_ref().and_then(|it| as_call_size(nbe, it))).collect::<Vec<_>>()
    };
    let (argument_sizes, pattern_sizes) = (sizes(&arguments), sizes(&patterns));
    let hypotheses = nbe.hypotheses();
    let prover = Prover::new(&hypotheses);
    let mut sound = Matrix::unknown(arguments.len(), patterns.len());
    let (mut naive, mut decreases) = (sound.clone(), Vec::new());
    nbe.spend(sound.area() / 4);
    for (row, column) in (0..arguments.len()).flat_map(|row| (0..patterns.len()).map(move |column| (row, column))) {
        let (Some(argument), Some(pattern)) = (&arguments[row], &patterns[column]) else { continue };
        let (surely, naively) = match (&argument_sizes[row], &pattern_sizes[column]) {
            (Some(argument), Some(pattern)) => size_decrease(&prover, argument, pattern),
            (None, None) if are_unrelated(nbe, argument, pattern) => continue,
            (None, None) => {
                let naively = height_decrease(nbe, argument, pattern, true, Rigour::Naive);
                (
                    if naively == UNKNOWN {
                        UNKNOWN
                    } else {
                        height_decrease(nbe, argument, pattern, true, Rigour::Sound)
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
                    (Some(argument), Some(pattern)) => nbe.show_descent(argument, pattern),
                    _ => format!(
                        "{} < {}",
                        nbe.show_at(argument, Precedence::Application),
                        nbe.show_at(pattern, Precedence::Application)
                    ),
                },
            ));
        }
    }
    let mut shown = |sizes: &[Option<Size>]| {
        sizes.iter().map(|it| it.as_ref().map(|it| nbe.show_normal_size(it))).collect::<Vec<_>>()
    };
    let (argument_sizes, pattern_sizes) = (shown(&argument_sizes), shown(&pattern_sizes));
    let (hypotheses, reasons) = Default::default();
    RecordedCall { caller, callee, span, sound, naive, argument_sizes, pattern_sizes, decreases, hypotheses, reasons }
}

/// Two variables of which nothing is known.
fn are_unrelated(nbe: &Evaluator, argument: &Value, pattern: &Value) -> bool {
    let open = |value: &Value| value.as_variable().filter(|&level| nbe.context.solution(level).is_none());
    matches!((open(argument), open(pattern)), (Some(a), Some(b)) if a != b)
}

fn as_call_size(nbe: &mut Evaluator, value: &Value) -> Option<Size> {
    let value = nbe.resolve(value);
    nbe.is_size(&value).then(|| nbe.size_of(&value))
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
