//! Bounds the parser's recursion. A browser's call stack has room for only a few dozen levels of combinators.
//!
//! When rules nest `SEGMENT` deep, the run is given up and the innermost phrase is parsed by itself, from an empty
//! stack. The run is then repeated, and steps over that phrase. A last pass, inner phrases first, builds the tree.

use super::chain::node;
use super::state::{Cursor, Depth, Expected, Failure, Parse, Rule, State, position};
use super::{Grammar, Reading};
use crate::ast::{Expr, ExprKind, Pattern, PatternKind};
use crate::token::Token;
use crate::{Span, limits};
use chumsky::prelude::*;
use foldhash::HashMap;

/// A level takes up to 9 KB in JavaScriptCore, whose workers have under 400 KB of stack.
const SEGMENT: usize = if cfg!(target_arch = "wasm32") { 12 } else { limits::NESTING / 10 };

/// How many tokens the repeated runs over one declaration may read, beyond those that one deepest phrase needs.
const REREAD_TOKENS: usize = 4_000_000;

/// The rules through which all recursion passes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Sort {
    Term,
    Tuple,
    /// An element of a list literal, which a comma ends even after a lambda.
    Element,
    Pattern,
}

#[derive(Clone, Copy)]
struct Phrase {
    sort: Sort,
    start: usize,
    depth: Depth,
}

pub(super) enum Tree {
    Term(Expr),
    Pattern(Pattern),
}

struct Parsed {
    /// Absent when no phrase starts there.
    end: Option<usize>,
    /// What could have continued the phrase, or started it.
    expected: Expected,
    height: usize,
    /// The run that steps over the phrase takes it.
    tree: Option<Tree>,
}

#[derive(Default)]
pub(super) struct Segments {
    /// The level at which this run started.
    base: usize,
    /// The phrase at which this run was given up.
    wanted: Option<Phrase>,
    /// By the index of their first token.
    parsed: HashMap<usize, Parsed>,
}

/// The output of a recursive rule. A tree that an earlier run took is stood in for until the last pass.
pub(super) trait FromTree {
    fn from_tree(tree: Option<Tree>) -> Self;
}

impl FromTree for Expr {
    fn from_tree(tree: Option<Tree>) -> Expr {
        if let Some(Tree::Term(term)) = tree { term } else { node(Span::default(), ExprKind::Error) }
    }
}

impl FromTree for Pattern {
    fn from_tree(tree: Option<Tree>) -> Pattern {
        let Some(Tree::Pattern(pattern)) = tree else {
            return Pattern { span: Span::default(), outer: Span::default(), kind: PatternKind::Wildcard };
        };
        pattern
    }
}

/// Runs `rule` as one more level of recursion.
#[inline]
pub(super) fn descend<'a, O: FromTree>(
    input: &mut Cursor<'a, '_>,
    sort: Sort,
    rule: impl FnOnce(&mut Cursor<'a, '_>) -> Result<O, EmptyErr>,
) -> Result<O, EmptyErr> {
    let start = position(input);
    let state = input.state();
    let depth = state.depth;
    if depth.levels > limits::DEEPEST {
        return Err(state.too_deep(start));
    }
    if depth.levels - state.segments.base >= SEGMENT {
        return step_over(input, Phrase { sort, start, depth }).map(O::from_tree);
    }
    state.depth.levels += 1;
    let others = std::mem::take(&mut state.height);
    let output = rule(input);
    let state = input.state();
    (state.depth, state.height) = (depth, state.height.max(others));
    output
}

#[cold]
fn step_over(input: &mut Cursor, phrase: Phrase) -> Result<Option<Tree>, EmptyErr> {
    let State { segments, failure, height, .. } = &mut input.state().0;
    if phrase.start < failure.at {
        return Err(EmptyErr::default());
    }
    let Some(parsed) = segments.parsed.get_mut(&phrase.start) else {
        segments.wanted = Some(phrase);
        failure.at = usize::MAX;
        return Err(EmptyErr::default());
    };
    failure.note(parsed.end.unwrap_or(phrase.start), parsed.expected);
    *height = parsed.height.max(*height);
    let (end, tree) = (parsed.end.ok_or_else(EmptyErr::default)?, parsed.tree.take());
    (phrase.start..end).for_each(|_| input.skip());
    Ok(tree)
}

impl<'a> Grammar<'a> {
    /// Applies `rule` to the start of `tokens`.
    pub(super) fn read<O>(&mut self, rule: &Rule<'a, O>, tokens: &'a [Token]) -> Reading<O> {
        self.state.segments.parsed.clear();
        let mut finished = Vec::new();
        let mut reruns = 16 + REREAD_TOKENS / tokens.len().max(1);
        loop {
            let reading = self.run(rule, tokens, Depth::default());
            let outcome = match self.state.segments.wanted.take() {
                Some(phrase) => self.settle(phrase, tokens, &mut finished, &mut reruns),
                None if finished.is_empty() => return reading,
                None => finished.drain(..).try_for_each(|phrase| self.phrase(phrase, tokens)),
            };
            if let Err(failure) = outcome {
                return Reading { output: None, failure };
            }
        }
    }

    /// Parses `outermost` and the phrases that it waits for, and adds them to `finished`, inner ones first.
    fn settle(
        &mut self,
        outermost: Phrase,
        tokens: &'a [Token],
        finished: &mut Vec<Phrase>,
        reruns: &mut usize,
    ) -> Result<(), Failure> {
        let mut waiting = vec![outermost];
        while let Some(&phrase) = waiting.last() {
            let outcome = self.phrase(phrase, tokens);
            if let Some(inner) = self.state.segments.wanted.take() {
                waiting.push(inner);
                continue;
            }
            outcome?;
            finished.extend(waiting.pop());
            *reruns = reruns.checked_sub(1).ok_or_else(|| {
                let problem = limits::too_often_deep(tokens[phrase.start - 1].span, SEGMENT);
                Failure { problem: Some(Box::new(problem)), ..Failure::default() }
            })?;
        }
        Ok(())
    }

    /// Parses one phrase and files it. An error inside it is the whole declaration's first.
    fn phrase(&mut self, phrase: Phrase, tokens: &'a [Token]) -> Result<(), Failure> {
        let rule = match phrase.sort {
            Sort::Term => self.terms.term.clone().map(Tree::Term).rule(),
            Sort::Tuple => self.terms.tuple.clone().map(Tree::Term).rule(),
            Sort::Element => self.terms.element.clone().map(Tree::Term).rule(),
            Sort::Pattern => self.terms.patterns.inner.clone().map(Tree::Pattern).rule(),
        };
        let rule = any().repeated().exactly(phrase.start).ignore_then(rule).rule();
        let Reading { output, failure } = self.run(&rule, tokens, phrase.depth);
        let (tree, end) = output.unzip();
        let stop = end.unwrap_or(phrase.start);
        if failure.at > stop {
            return Err(failure);
        }
        let expected = if failure.at == stop { failure.expected } else { Expected::UNSAID };
        let height = self.state.height;
        self.state.segments.parsed.insert(phrase.start, Parsed { end, expected, height, tree });
        Ok(())
    }

    fn run<O>(&mut self, rule: &Rule<'a, O>, tokens: &'a [Token], depth: Depth) -> Reading<O> {
        let state = &mut self.state;
        state.tokens = tokens;
        (state.depth, state.height) = (depth, 0);
        state.segments.base = depth.levels;
        let prefix = rule.then(custom(|input| Ok(position(input)))).lazy();
        let output = prefix.parse_with_state(tokens, state).into_output();
        let failure = std::mem::take(&mut state.failure);
        // An optional part that failed half way is an error, not an absence.
        Reading { output: output.filter(|(_, length)| failure.at <= *length), failure }
    }
}
