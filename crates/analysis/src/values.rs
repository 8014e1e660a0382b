//! Running evals and expressions, and going on with their values.

use crate::Session;
use crate::render::Renderer;
use crate::report::{Answer, Diagnostic, Eval, Part, Value, ValueStatus};
use crate::trials::words;
use sizewise_check::core::Signature;
use sizewise_check::{Evaluation, Types};
use sizewise_run::{Evaluated, Runner, Shown, Status};
use sizewise_syntax::{LineIndex, Problem};

impl Session {
    /// The type and the value of an expression, in the scope at the end of the last checked text.
    pub fn evaluate(&mut self, expression: &str) -> Answer {
        let lines = LineIndex::new(expression);
        let renderer = Renderer { source: expression, lines: &lines };
        let signature = &self.document.signature;
        let (problems, evaluation) = self.document.expression(expression);
        let mut diagnostics: Vec<_> = problems.into_iter().map(|problem| renderer.diagnostic(problem)).collect();
        let eval = evaluation.map(|evaluation| {
            let (eval, warning) = run(&mut self.runs.runner, signature, renderer, &evaluation, self.runs.take);
            diagnostics.extend(warning);
            eval
        });
        Answer { diagnostics, eval }
    }

    /// Goes on with a value for one slice of fuel, to at most `count` further elements.
    pub fn resume(&mut self, handle: u32, count: usize) -> Option<Value> {
        self.runs.runner.resume(&self.document.signature, handle, count).map(value)
    }
}

/// An eval that does not finish is a warning, and keeps what it had. If it is unchecked, there is an error already.
pub(crate) fn run(
    runner: &mut Runner,
    signature: &Signature,
    renderer: Renderer,
    evaluation: &Evaluation,
    take: usize,
) -> (Eval, Option<Diagnostic>) {
    let Evaluation { name, span, term, ty, type_text } = evaluation;
    let Evaluated { mut shown, draft, proved_loop } = match Types::new(signature).show_static(term, ty) {
        Some(text) => Evaluated { shown: Shown { text, ..Shown::default() }, draft: None, proved_loop: None },
        None => runner.evaluate(signature, term, ty, take),
    };
    if let Some(observation) = proved_loop {
        let note = Some(words::observation("It", &observation, ""));
        shown = Shown { status: Status::Stuck, handle: None, note, ..shown };
    }
    let code = shown.limit.or((shown.status == Status::Stuck).then_some("eval/stuck")).filter(|_| draft.is_none());
    let warning = code.map(|code| Problem::warning(code, *span, shown.note.clone().unwrap_or_default()));
    let eval = Eval {
        name: name.to_string(),
        type_text: type_text.clone(),
        value: value(shown),
        unchecked: draft.map(|def| signature.def(def).name.to_string()),
        trace: None,
        range: renderer.range(*span),
    };
    (eval, warning.map(|problem| renderer.diagnostic(problem)))
}

fn value(shown: Shown) -> Value {
    let status = match shown.status {
        Status::Done => ValueStatus::Done,
        Status::More => ValueStatus::More,
        Status::Paused => ValueStatus::Paused,
        Status::Stuck => ValueStatus::Stuck,
    };
    let parts = shown.parts.into_iter().map(|(text, handle)| Part { text, handle }).collect();
    Value {
        text: shown.text,
        items: shown.items,
        parts,
        status,
        handle: shown.handle,
        note: shown.note,
        steps: shown.steps,
    }
}
