//! The tests of the API, in one program, since each further one would compile much of the checker's generic code again.

mod assistance;
mod certified;
mod corpus;
mod diagnostics;
mod editing;
mod evaluation;
mod explanations;
mod library;
mod limits;
mod marking;
mod programs;
mod queries;
mod reuse;
mod sizing;
mod totality_property;
mod trials;
