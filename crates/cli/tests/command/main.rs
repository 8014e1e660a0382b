#![cfg(test)]

mod certified;
mod contract;
mod files;
mod grade;
mod human;
mod manual;
mod markdown;
#[cfg(target_os = "linux")]
mod memory;
mod trials;

use serde_json::Value;
use std::io::Write;
use std::process::{Command, Stdio};
use tempfile::TempDir;

const NAT: &str = "data Nat { zero ; succ (n : Nat) }\n";

const COUNTING: &str = "data Nat { zero ; succ (n : Nat) }
cofun Stream : -(i : Size) -> Set { Stream i = {j < i} -> Nat & Stream j }
cofun from : {i : Size} -> Nat -> Stream i { from n = n, from (succ n) }
eval let naturals : Stream # = from 0
";

struct Outcome {
    status: i32,
    out: String,
    errors: String,
}

impl Outcome {
    fn reports(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }

    /// The first report's diagnostics, each as `line:column-line:column code`.
    fn diagnostics(&self) -> Vec<String> {
        let show = |it: &Value| {
            format!(
                "{}:{}-{}:{} {}",
                it["line"],
                it["column"],
                it["endLine"],
                it["endColumn"],
                it["code"].as_str().unwrap()
            )
        };
        self.reports()[0]["diagnostics"].as_array().unwrap().iter().map(show).collect()
    }
}

/// A folder of files to run the command in.
struct Folder(TempDir);

impl Folder {
    fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    fn with(self, name: &str, content: impl AsRef<[u8]>) -> Folder {
        std::fs::write(self.0.path().join(name), content).unwrap();
        self
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_sizewise"));
        command.args(arguments.split_whitespace()).current_dir(&self.0).env_clear();
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn run(&self, arguments: &str) -> Outcome {
        finish(&mut self.command(arguments), "")
    }
}

fn finish(command: &mut Command, input: &str) -> Outcome {
    let mut child = command.spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { status: output.status.code().unwrap(), out: text(output.stdout), errors: text(output.stderr) }
}

fn piped(arguments: &str, input: &str) -> Outcome {
    finish(&mut Folder::new().command(arguments), input)
}
