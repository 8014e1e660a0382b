//! The one API of Sizewise: source in, plain data out.

mod certificates;
mod document;
mod explain;
mod failures;
mod library;
pub mod marking;
mod probing;
mod queries;
mod render;
pub mod report;
mod reuse;
mod rewrite;
mod runs;
mod session;
mod sized_fix;
mod suspects;
mod trials;
mod values;

pub use explain::{codes, explain};
pub use library::library_text;
pub use session::Session;

use report::{Options, Report};

/// Checks a text by itself. Deeply nested input needs `sizewise_syntax::with_large_stack`.
pub fn check(source: &str, options: &Options) -> Report {
    Session::new().check(source, options)
}

/// A deliberately unsound check, which accepts every recursive call.
#[cfg(feature = "unchecked-descent")]
pub fn check_without_descent(source: &str, options: &Options) -> Report {
    let mut session = Session::new();
    session.document.settings.skip_descent = true;
    session.check(source, options)
}
