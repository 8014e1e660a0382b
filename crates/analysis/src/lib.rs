//! The one API of Sizewise: source in, plain data out.

pub mod report;
