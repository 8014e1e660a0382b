//! The command line.

use clap::{Args, ColorChoice, Parser, Subcommand};
use sizewise_analysis::report::Options;
use std::path::PathBuf;

/// Checks MiniAgda programs for termination and productivity with sized types, and runs them.
#[derive(Parser)]
#[command(
    name = "sizewise",
    version,
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true,
    arg_required_else_help = true,
    after_help = "`sizewise FILE...` is short for `sizewise check FILE...`.\n\
                  Exit status: 0 without errors, 1 with errors, 2 for misuse or an unreadable file."
)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    check: Check,
    /// When to use colour; `auto` means on a terminal, unless NO_COLOR is set
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check each file by itself, and run its `eval` declarations
    Check(Check),
    /// Print a program in plain MiniAgda, with all that was inferred written out
    Elaborate(Elaborate),
    /// Mark answers to an exercise, as its embed would
    Grade(crate::grade::Grade),
    /// Explain an error code, or list all the codes
    Explain {
        /// Such as termination/no-descent
        code: Option<String>,
    },
}

#[derive(Args)]
pub struct Check {
    /// Print one JSON object for each file, a line each
    #[arg(long)]
    pub json: bool,
    /// Report assumptions as errors
    #[arg(long)]
    pub safe: bool,
    /// Report each definition that the kernel does not certify as an error
    #[arg(long)]
    pub certified: bool,
    /// How many elements of a list or stream to show
    #[arg(long, value_name = "N", default_value_t = 10)]
    pub take: usize,
    /// How many steps each `eval` may take
    #[arg(long, value_name = "N", default_value_t = Options::default().steps)]
    pub steps: usize,
    /// Show the calls that each `eval` and each trial makes
    #[arg(long, conflicts_with = "quiet")]
    pub trace: bool,
    /// A file whose definitions every FILE may use; may be repeated
    #[arg(long, value_name = "FILE")]
    pub prelude: Vec<PathBuf>,
    /// Show errors and warnings only
    #[arg(long, short, conflicts_with = "json")]
    pub quiet: bool,
    /// Read every FILE as Markdown, whatever its name
    #[arg(long)]
    pub markdown: bool,
    /// Programs, or Markdown files with `miniagda` blocks; `-` is standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
}

#[derive(Args)]
pub struct Elaborate {
    /// A file whose definitions FILE may use; may be repeated
    #[arg(long, value_name = "FILE")]
    pub prelude: Vec<PathBuf>,
    /// A program; `-` is standard input
    pub file: PathBuf,
}

/// Exits with status 2 on misuse, and with 0 after printing help.
pub fn parse() -> (Command, ColorChoice) {
    let line = CommandLine::parse();
    (line.command.unwrap_or(Command::Check(line.check)), line.color)
}
