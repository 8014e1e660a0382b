//! The `sizewise` command.

mod arguments;
mod check;
mod excerpt;
mod explain;
mod grade;
mod human;
mod input;
mod markdown;
mod memory;
mod status;
mod terminal;
mod traces;

use arguments::Command;
use status::Status;
use std::io::{self, Write};
use std::process::ExitCode;
use terminal::Output;

fn main() -> ExitCode {
    let (command, colour) = arguments::parse();
    let status = sizewise_syntax::with_large_stack(|| {
        memory::watch();
        run(command, colour).unwrap_or_else(|error| terminal::refuse(&format!("cannot write the output: {error}")))
    });
    ExitCode::from(status as u8)
}

fn run(command: Command, colour: clap::ColorChoice) -> io::Result<Status> {
    let mut out = Output::stdout(colour);
    let status = match command {
        Command::Check(arguments) => check::check(&mut out, &arguments)?,
        Command::Elaborate(arguments) => check::elaborate(&mut out, &mut Output::stderr(colour), &arguments)?,
        Command::Grade(arguments) => grade::grade(&mut out, &arguments)?,
        Command::Explain { code } => explain::explain(&mut out, code.as_deref())?,
    };
    out.flush()?;
    Ok(status)
}
