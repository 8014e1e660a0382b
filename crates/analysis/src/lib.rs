//! The one API of Sizewise: source in, plain data out.

pub mod report;
mod session;

pub use session::{Session, check, codes, explain};
