use crate::report::Explanation;

pub fn explain(_: &str) -> Option<Explanation> {
    None
}

pub fn codes() -> Vec<&'static str> {
    Vec::new()
}
