//! Output that is safe for a terminal and for a pipe.

use crate::status::Status;
use anstream::AutoStream;
use anstyle::{AnsiColor, Style};
use clap::ColorChoice;
use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const RED: Style = AnsiColor::Red.on_default().bold();
pub const YELLOW: Style = AnsiColor::Yellow.on_default().bold();
pub const GREEN: Style = AnsiColor::Green.on_default();

/// Once the reader has gone, as `head` does, the rest is dropped and the exit status still tells the truth.
pub struct Output {
    sink: BufWriter<Box<dyn Write>>,
    pub colour: bool,
}

impl Output {
    pub fn stdout(choice: ColorChoice) -> Output {
        Output::new(AutoStream::choice(&io::stdout()), Box::new(AutoStream::always(io::stdout())), choice)
    }

    pub fn stderr(choice: ColorChoice) -> Output {
        Output::new(AutoStream::choice(&io::stderr()), Box::new(AutoStream::always(io::stderr())), choice)
    }

    fn new(detected: anstream::ColorChoice, sink: Box<dyn Write>, choice: ColorChoice) -> Output {
        let colour = match choice {
            ColorChoice::Auto => detected != anstream::ColorChoice::Never,
            choice => choice == ColorChoice::Always,
        };
        Output { sink: BufWriter::with_capacity(1 << 16, sink), colour }
    }

    pub fn paint(&self, style: Style, text: impl Display) -> String {
        if self.colour { format!("{style}{text}{style:#}") } else { text.to_string() }
    }
}

fn unless_closed<T>(outcome: io::Result<T>, pretended: T) -> io::Result<T> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(pretended),
        outcome => outcome,
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unless_closed(self.sink.write(bytes), bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        unless_closed(self.sink.flush(), ())
    }
}

/// Prints one line on standard error.
pub fn notify(message: &str) {
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(io::stderr(), "sizewise: {}", harmless(message));
}

pub fn refuse(message: &str) -> Status {
    notify(message);
    Status::Misuse
}

/// Whether `c` could move the cursor, end the line or reorder the text.
pub fn is_harmful(c: char) -> bool {
    (c.is_control() && c != '\t') || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// One visible character for each harmful one, so that columns stay as they are.
pub fn visible(c: char) -> char {
    match c {
        _ if !is_harmful(c) => c,
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        _ => char::REPLACEMENT_CHARACTER,
    }
}

/// Users' text as one line that cannot steer a terminal.
pub fn harmless(text: &str) -> String {
    text.chars().map(visible).collect()
}
