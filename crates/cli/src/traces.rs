//! A trace as text: a stream's elements with what each needed, and the tree of calls.

use sizewise_analysis::report::{Trace, TracedCall, TracedElement};

/// Past this depth a call is no longer pushed to the right, and its depth is written out.
const DEEPEST_INDENT: usize = 20;

pub fn lines(trace: &Trace) -> Vec<String> {
    let mut lines = Vec::new();
    for (index, traced) in trace.elements.iter().flatten().enumerate() {
        lines.push(element(index, traced));
        let calls = trace.calls.iter().skip(traced.first_call).take(traced.call_count);
        lines.extend(calls.map(|it| format!("  {}", call(it))));
    }
    if trace.elements.is_none() {
        lines.extend(trace.calls.iter().map(call));
    }
    lines.push(trace.summary.clone());
    lines
}

fn element(index: usize, element: &TracedElement) -> String {
    let mut text = match &element.text {
        Some(value) => format!("element {index} = {value}"),
        None => format!("element {index} does not come"),
    };
    if !element.needs.is_empty() {
        let needs: Vec<_> = element.needs.iter().map(usize::to_string).collect();
        text += &format!("; it needs element{} {}", if needs.len() > 1 { "s" } else { "" }, needs.join(", "));
    }
    text + &element.waits_for.map_or_else(String::new, |other| format!("; it waits for element {other}"))
}

fn call(call: &TracedCall) -> String {
    let mut text = "  ".repeat(call.depth.min(DEEPEST_INDENT));
    if call.depth > DEEPEST_INDENT {
        text += &format!("({}) ", call.depth);
    }
    text += &call.text;
    text.extend(call.result.iter().map(|result| format!(" = {result}")));
    let measure = call.measure.iter().map(|measure| format!("{}: {}", measure.of, measure.value));
    let remarks: Vec<_> = (call.clause.iter().map(|clause| format!("line {}", clause.line)))
        .chain(call.repeats.map(|_| "the same call as before".to_owned()))
        .chain(measure)
        .collect();
    if remarks.is_empty() { text } else { format!("{text}    -- {}", remarks.join(", ")) }
}
