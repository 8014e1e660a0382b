//! The two ways to compare: as a demand of a rule, or as a question that leaves no trace.

use super::{At, How, Relation, heads};
use crate::core::{Signature, Value};
use crate::facts::Facts;
use crate::messages::{Assumed, Fault, Mismatch, Wording};
use crate::nbe::{Evaluator, Layer, Question};
use crate::properties;
use crate::termination::Block;
use std::borrow::Cow;

pub(crate) type Compared = Result<(), Mismatch>;

pub(crate) struct Comparer<'c, 's> {
    pub(super) nbe: &'c mut Evaluator<'s>,
    /// Absent while the comparison only asks: it can then solve, assume and print nothing.
    pub(super) ledger: Option<Ledger<'c>>,
}

/// Where a comparison that counts records what it relied on.
pub(crate) struct Ledger<'c> {
    pub source: &'c str,
    pub facts: &'c mut Facts,
    pub block: &'c mut Block,
    pub skip_descent: bool,
}

/// An evaluator whose questions about equality this layer answers.
pub(crate) fn evaluator(signature: Cow<Signature>) -> Evaluator {
    Evaluator::new(signature, answer)
}

fn answer(nbe: &mut Evaluator, question: Question, left: &Value, right: &Value) -> bool {
    let how = How {
        ignore_sizes: matches!(question, Question::EqualButForSizes | Question::CarriesOver),
        with_erased: matches!(question, Question::SameStuckWithErased),
        ..How::new(Relation::Equal)
    };
    let may_agree = || left.as_neutral().zip(right.as_neutral()).is_some_and(|(a, b)| heads::may_agree(a, b));
    Comparer { nbe, ledger: None }.speculate(|this| match question {
        Question::CarriesOver if !properties::carries_across_sizes(this.nbe, left, right) => Err(Mismatch::default()),
        Question::Equal | Question::EqualButForSizes | Question::CarriesOver => {
            this.compare(how, &At::Unknown, left, right)
        }
        Question::SameStuck if !may_agree() => Err(Mismatch::default()),
        Question::SameStuck | Question::SameStuckWithErased => this.compare_neutrals(how, left, right),
    })
}

impl<'s> Layer<'s> for Comparer<'_, 's> {
    #[inline(always)]
    fn nbe(&mut self) -> &mut Evaluator<'s> {
        self.nbe
    }
}

impl<'c, 's> Comparer<'c, 's> {
    pub fn demanding(nbe: &'c mut Evaluator<'s>, ledger: Ledger<'c>) -> Comparer<'c, 's> {
        Comparer { nbe, ledger: Some(ledger) }
    }

    /// Whether a comparison holds as things stand.
    pub fn speculate(&mut self, question: impl FnOnce(&mut Self) -> Compared) -> bool {
        let ledger = self.ledger.take();
        let answer = question(self).is_ok() && self.nbe.exhausted().is_none();
        self.ledger = ledger;
        answer
    }

    pub(super) fn only_asks(&self) -> bool {
        self.ledger.is_none()
    }

    /// What the last round alone decides is put off in the others.
    pub(super) fn is_provisional(&self) -> bool {
        self.nbe.metas.is_provisional()
    }

    pub(super) fn wording(&mut self) -> Option<Wording<'_, 's>> {
        self.ledger.as_ref().map(|ledger| Wording::new(self.nbe, ledger.source))
    }

    pub(super) fn mismatch(&mut self, fault: impl Fault) -> Mismatch {
        let at = self.nbe.site;
        self.wording().map_or_else(Mismatch::default, |wording| Mismatch::told(wording.word(at, fault)))
    }

    pub(super) fn differ(&mut self, left: &Value, right: &Value) -> Mismatch {
        self.wording().map_or_else(Mismatch::default, |mut wording| wording.parts_differ(left, right))
    }

    /// Lets the comparison pass by an unproved step. A question gets a no.
    pub(super) fn assume<'f>(&mut self, step: impl Into<Assumed<'f>>) -> Compared {
        let Some(ledger) = &mut self.ledger else { return Err(Mismatch::default()) };
        let (step, at) = (step.into(), self.nbe.site);
        ledger.facts.assume(step.kind(), Wording::new(self.nbe, ledger.source).word(at, step));
        Ok(())
    }
}
