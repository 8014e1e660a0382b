//! Relating the arguments of a call to the patterns of its clause: sizes by the hypotheses, data by its height.

use super::fields::{Fields, fields_among};
use super::heights::Heights;
use super::matrix::{Decrease, LEAST, MOST, Matrix, UNKNOWN};
use super::places::{Component, Place, components_of};
use super::selectors::through_selectors;
use crate::core::{DefId, Field};
use crate::nbe::{Evaluator, Layer, identical};
use crate::print::{Precedence, Show, ShowSizes};
use rustc_hash::FxHashMap;
use sizewise_sizes::{Prover, Size};
use sizewise_syntax::Span;

#[derive(Clone)]
pub(crate) struct RecordedCall {
    pub caller: DefId,
    pub callee: DefId,
    pub span: Span,
    /// It stands in a type, where MiniAgda counts no call.
    pub is_mention: bool,
    /// What holds.
    pub sound: Matrix,
    /// What would hold if `#` were below itself.
    pub naive: Matrix,
    /// The text of each size among the arguments, and among the patterns.
    pub argument_sizes: Vec<Option<String>>,
    pub pattern_sizes: Vec<Option<String>>,
    /// The fields that the call asks for, and those that it helps to define.
    pub argument_fields: Fields,
    pub pattern_fields: Fields,
    /// Each decrease in words, with its argument and pattern.
    pub decreases: Vec<(usize, usize, String)>,
    pub hypotheses: String,
    /// Why inferred sizes are no smaller.
    pub reasons: Vec<(Span, String)>,
    /// The same call with the components of tuples before the arguments, if either function takes any.
    pub in_components: Option<Box<RecordedCall>>,
}

impl RecordedCall {
    /// Stops relying on the heights of values.
    pub fn keep_sizes_only(&mut self) {
        for row in (0..self.sound.arguments).filter(|&row| self.argument_sizes[row].is_none()) {
            (0..self.sound.patterns).for_each(|column| self.sound.set(row, column, UNKNOWN));
        }
        self.in_components.iter_mut().for_each(|call| call.keep_sizes_only());
    }

    /// This call inside a local function, made by way of a use of that function. The use is related like a call.
    ///
    /// ```text
    ///  g = \ x -> … f a …    a ≤ x - m    g b is used    b ≤ p - n
    /// ──────────────────────────────────────────────────────────────
    ///                        a ≤ p - (m + n)
    /// ```
    pub fn by_way_of(&self, used: &RecordedCall) -> RecordedCall {
        let (sound, naive) = (used.sound.then(&self.sound), used.naive.then(&self.naive));
        let mut decreases = Vec::new();
        for (row, column) in naive.cells().filter(|&(row, column)| naive.get(row, column) > 0) {
            let inner = self.decreases.iter().filter(|it| it.0 == row && used.naive.get(it.1, column) != UNKNOWN);
            let outer = used.decreases.iter().filter(|it| it.1 == column && self.naive.get(row, it.0) != UNKNOWN);
            decreases.extend(inner.chain(outer).next().map(|it| (row, column, it.2.clone())));
        }
        let in_components =
            self.in_components.as_ref().map(|it| it.by_way_of(used.in_components.as_deref().unwrap_or(used)));
        RecordedCall {
            is_mention: self.is_mention || used.is_mention,
            sound,
            naive,
            pattern_sizes: used.pattern_sizes.clone(),
            pattern_fields: used.pattern_fields.clone(),
            decreases,
            in_components: in_components.map(Box::new),
            ..self.clone()
        }
    }

    /// Whether the two are one call, and say the same about descent.
    pub fn is_like(&self, other: &RecordedCall) -> bool {
        let components = |call: &RecordedCall| call.in_components.as_ref().map(|it| it.sound.clone());
        (self.span, self.callee, self.is_mention) == (other.span, other.callee, other.is_mention)
            && (&self.sound, &self.naive) == (&other.sound, &other.naive)
            && (&self.argument_fields, &self.pattern_fields) == (&other.argument_fields, &other.pattern_fields)
            && components(self) == components(other)
    }

    /// Whether some argument is smaller than the pattern in its own place.
    pub fn evidently_descends(&self) -> bool {
        (0..self.sound.arguments).any(|at| self.sound.get(at, at) > 0)
    }

    /// Whether it has sizes, and no argument falls in its own place.
    pub fn has_doubtful_sizes(&self) -> bool {
        !self.evidently_descends() && self.argument_sizes.iter().any(Option::is_some)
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

/// A function with what stands in its places: the patterns of a clause, or the arguments of a call.
type Applied<'a> = (DefId, &'a [Place]);

/// Relates the calls of one block, and remembers which components each function has.
#[derive(Default)]
pub(crate) struct Relating(FxHashMap<DefId, Vec<Component>>);

impl Relating {
    /// The call's matrices, as far as the current context shows them.
    pub fn relate(&mut self, nbe: &mut Evaluator, caller: Applied, callee: Applied, span: Span) -> RecordedCall {
        let call = relate_places(nbe, caller, callee, span);
        // A signature is read before its function has components, so nothing is known of them.
        if caller.0.0 as usize >= nbe.signature.defs.len() {
            let unknown = relate_places(nbe, (caller.0, &[]), (callee.0, &[]), span);
            return RecordedCall { in_components: Some(Box::new(unknown)), ..call };
        }
        for id in [caller.0, callee.0] {
            self.0.entry(id).or_insert_with(|| components_of(nbe, id));
        }
        if self.0[&caller.0].is_empty() && self.0[&callee.0].is_empty() {
            return call;
        }
        let in_components = nbe.scoped(|nbe| {
            let (patterns, arguments) =
                through_selectors(nbe, (&self.0[&caller.0], caller.1), (&self.0[&callee.0], callee.1));
            relate_places(nbe, (caller.0, &patterns), (callee.0, &arguments), span)
        });
        RecordedCall { in_components: Some(Box::new(in_components)), ..call }
    }
}

fn relate_places(
    nbe: &mut Evaluator,
    (caller, patterns): Applied,
    (callee, arguments): Applied,
    span: Span,
) -> RecordedCall {
    let [argument_sizes, pattern_sizes] =
        [arguments, patterns].map(|places| places.iter().map(|it| as_call_size(nbe, it)).collect::<Vec<_>>());
    let hypotheses = nbe.hypotheses();
    let prover = Prover::new(&hypotheses);
    let heights: Vec<_> = (patterns.iter().zip(&pattern_sizes))
        .map(|place| if let (Place::Value(it), None) = place { Some(Heights::under(nbe, it)) } else { None })
        .collect();
    let mut sound = Matrix::unknown(arguments.len(), patterns.len());
    let (mut naive, mut decreases) = (sound.clone(), Vec::new());
    nbe.spend(sound.area() / 4);
    for (row, column) in sound.cells() {
        let sizes = (&argument_sizes[row], &pattern_sizes[column]);
        let (surely, naively) = match sizes {
            (Some(argument), Some(pattern)) => size_decrease(&prover, argument, pattern),
            (None, None) => match (&arguments[row], &heights[column]) {
                (Place::Value(argument), Some(heights)) => heights.decreases(nbe, argument),
                (argument, _) => place_decrease(argument, &patterns[column]),
            },
            _ => continue,
        };
        sound.set(row, column, surely);
        naive.set(row, column, naively);
        if naively > 0 && decreases.len() < 16 {
            let text = match sizes {
                (Some(argument), Some(pattern)) => nbe.show_descent(argument, pattern),
                _ => format!("{} < {}", show_place(nbe, &arguments[row]), show_place(nbe, &patterns[column])),
            };
            decreases.push((row, column, text));
        }
    }
    let [argument_sizes, pattern_sizes] = [argument_sizes, pattern_sizes]
        .map(|sizes| sizes.iter().map(|it| it.as_ref().map(|it| nbe.show_normal_size(it))).collect());
    let (is_mention, hypotheses, reasons, in_components) = Default::default();
    RecordedCall {
        caller,
        callee,
        span,
        is_mention,
        sound,
        naive,
        argument_sizes,
        pattern_sizes,
        argument_fields: fields_among(arguments),
        pattern_fields: fields_among(patterns),
        decreases,
        hypotheses,
        reasons,
        in_components,
    }
}

/// The sound and the naive decrease between places that hold no value. A field counts as its position, so a later
/// field may be defined by an earlier one.
fn place_decrease(argument: &Place, pattern: &Place) -> (Decrease, Decrease) {
    let both = match (argument, pattern) {
        (Place::Field(a), Place::Field(b)) if a.constructor == b.constructor && a.position <= b.position => {
            Decrease::from(a.position < b.position)
        }
        (Place::Within(a, way), Place::Within(b, other)) if way == other && identical(a, b) => 0,
        _ => UNKNOWN,
    };
    (both, both)
}

fn show_place(nbe: &mut Evaluator, place: &Place) -> String {
    match place {
        Place::Value(value) | Place::Within(value, _) => nbe.show_at(value, Precedence::Application),
        &Place::Field(Field { constructor, position }) => {
            format!(".{}", nbe.signature.constructor(constructor).arguments[position as usize].name)
        }
        Place::Blank => "_".to_owned(),
    }
}

fn as_call_size(nbe: &mut Evaluator, place: &Place) -> Option<Size> {
    let Place::Value(value) = place else { return None };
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
