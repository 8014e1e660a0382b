//! Reads an author's goals: declarations under comments that describe them, with hints.

use super::declarations::{Declaration, Form, declarations, mentions};
use super::hints::Hint;
use sizewise_syntax::{LineIndex, Notation, Span, TokenClass, tokens};

#[derive(Default)]
pub struct Goals {
    pub written: Vec<Written>,
    /// Declarations that come before any description, and that the goals use.
    pub helpers: Vec<Declaration>,
    /// Those that belong to no goal.
    pub hints: Vec<Hint>,
    /// The exercise's names that an answer may treat as it likes.
    pub free: Vec<String>,
    pub faults: Vec<String>,
}

#[derive(Default)]
pub struct Written {
    pub text: String,
    /// Each with the value that is written after it, if it is an eval.
    pub checks: Vec<(Declaration, Option<String>)>,
    pub hints: Vec<Hint>,
}

const UNDESCRIBED: &str = "The hidden checks pass";

impl Goals {
    pub fn read(text: &str, mut notation: Notation) -> Goals {
        let mut goals = Goals { written: vec![Written::default()], ..Goals::default() };
        let mut remarks = remarks(text).into_iter().peekable();
        for declaration in declarations(text, &mut notation) {
            while let Some(remark) = remarks.next_if(|it| it.start < declaration.span.end) {
                if remark.start < declaration.span.start {
                    goals.take_remark(remark);
                }
            }
            let value = remarks.next_if(|it| it.line == *declaration.lines.end()).map(|it| it.text);
            let value = value.filter(|_| declaration.form == Form::Eval);
            if declaration.form == Form::Broken {
                goals.faults.push(format!("Line {} of the goals has a syntax error.", declaration.lines.start()));
            }
            if let Some(goal) = goals.written.last_mut() {
                goal.text
                    .extend(value.iter().filter(|_| !goal.text.is_empty()).map(|value| format!(" `{value}`")).next());
                goal.checks.push((declaration, value));
            }
        }
        remarks.for_each(|remark| goals.take_remark(remark));
        goals.settle_undescribed();
        goals
    }

    pub fn declarations(&self) -> impl Iterator<Item = &Declaration> {
        self.helpers.iter().chain(self.written.iter().flat_map(|goal| &goal.checks).map(|(it, _)| it))
    }

    fn take_remark(&mut self, Remark { text, line, .. }: Remark) {
        if let Some(names) = text.strip_prefix("free:") {
            return self.free.extend(names.split(',').map(|name| name.trim().trim_matches('`').to_owned()));
        }
        let goal = self.written.last_mut().filter(|goal| !goal.text.is_empty());
        match (Hint::read(&text), goal) {
            (Some(Ok(hint)), Some(goal)) => goal.hints.push(hint),
            (Some(Ok(hint)), None) => self.hints.push(hint),
            (Some(Err(fault)), _) => self.faults.push(format!("Line {line} of the goals: {fault}")),
            (None, Some(goal)) if goal.checks.is_empty() => goal.text.extend([" ", &text]),
            (None, _) => self.written.push(Written { text, ..Written::default() }),
        }
    }

    /// What stands before the first description is a goal too, unless it only serves the later ones.
    fn settle_undescribed(&mut self) {
        if let Some(last) = self.written.pop_if(|last| last.checks.is_empty() && !last.text.is_empty()) {
            self.faults.push(format!("The goal “{}” has no declaration under it.", last.text));
        }
        let is_used = |name: &String| {
            self.declarations()
                .any(|user| !user.names().any(|it| it == name) && mentions(&user.words).any(|it| it == *name))
        };
        let serves = |it: &Declaration| it.form == Form::Import || (it.form != Form::Eval && it.names().any(is_used));
        if self.written[0].checks.iter().all(|(declaration, _)| serves(declaration)) {
            self.helpers = self.written.remove(0).checks.into_iter().map(|(declaration, _)| declaration).collect();
        } else {
            self.written[0].text = UNDESCRIBED.to_owned();
        }
    }
}

/// A `--` comment, with the indented ones that continue it.
struct Remark {
    start: u32,
    line: u32,
    text: String,
}

fn remarks(text: &str) -> Vec<Remark> {
    let (index, mut remarks, mut end) = (LineIndex::new(text), Vec::<Remark>::new(), 0);
    for (span, _) in tokens(text).into_iter().filter(|(_, class)| *class == TokenClass::Comment) {
        let Some(body) = span.text(text).strip_prefix("--").filter(|body| !body.trim().is_empty()) else { continue };
        let continues = body.starts_with("  ") && Span::new(end, span.start).text(text).trim().is_empty();
        match remarks.last_mut().filter(|_| continues) {
            Some(last) => last.text.extend([" ", body.trim()]),
            None => {
                let line = index.position(text, span.start).0;
                remarks.push(Remark { start: span.start, line, text: body.trim().to_owned() });
            }
        }
        end = span.end;
    }
    remarks
}
