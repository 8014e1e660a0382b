mod complaints;
mod files;
mod grammar;
mod limits;
mod notation;
mod recovery;
mod shape;

use sizewise_syntax::{Problem, parse};

fn problems(text: &str) -> Vec<Problem> {
    parse(text).into_iter().flat_map(|item| item.problems).collect()
}

fn codes(text: &str) -> Vec<&'static str> {
    problems(text).iter().map(|problem| problem.code).collect()
}
