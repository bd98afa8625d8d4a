//! Runs the binary as a user would, on files in a temporary folder.

mod batch;
mod config;
mod files;
mod fix;
mod limits;
mod render;
mod reports;
mod sarif;
mod values;

use std::fs;
use std::path::PathBuf;

use assert_cmd::Command;
use serde_json::Value;

const BINARY: &str = env!("CARGO_BIN_EXE_webval");

/// A folder to run in.
struct Project(tempfile::TempDir);

/// How a run ended.
struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Project {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn file(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(BINARY);
        command.current_dir(self.0.path()).args(args);
        command.env_remove("NO_COLOR").env_remove("CLICOLOR_FORCE");
        command
    }

    fn run(&self, args: &[&str]) -> Run {
        self.pipe(args, "")
    }

    fn pipe(&self, args: &[&str], input: impl Into<Vec<u8>>) -> Run {
        Run::of(self.command(args).write_stdin(input))
    }

    /// Runs `check --format json` with more arguments.
    fn check(&self, args: &[&str]) -> Run {
        self.run(&[&["check", "--format", "json"], args].concat())
    }
}

impl Run {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        Self {
            status: output.status.code().expect("the process was not killed"),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }

    #[track_caller]
    fn expect(self, status: i32) -> Self {
        assert_eq!(self.status, status, "{:.2000}{}", self.stdout, self.stderr);
        self
    }

    fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap()
    }

    /// The findings of a JSON report, each as `file:line:column raw`.
    fn places(&self) -> Vec<String> {
        let text = |value: &Value| value.as_str().unwrap().to_owned();
        let findings = self.json();
        let each = findings.as_array().unwrap().iter().map(|found| {
            let file = text(&found["file"]).replace('\\', "/");
            format!("{file}:{}:{} {}", found["line"], found["column"], text(&found["raw"]))
        });
        each.collect()
    }
}

/// Text in UTF-16, little end first, with a byte-order mark.
fn utf16(text: &str) -> Vec<u8> {
    "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}

/// Text in Latin-1.
fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| u8::try_from(character).unwrap()).collect()
}
