//! `cargo xtask bench`: times webval and its peers in turn, and prints the ratios.

mod processes;
mod values;

use std::fmt;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::Duration;

use anyhow::{Context, Result, ensure};

use crate::npm::Package;

const BULMA: (Package, &str) = (Package { name: "bulma", version: "1.0.4" }, "css/bulma.css");

/// A group of measurements.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Suite {
    /// Checking and parsing one value, within a process.
    Values,
    /// Checking bulma.css.
    Css,
    /// Checking 500 pages (needs Java and the rust-docs component; the peers take minutes).
    Html,
    /// Starting the binary.
    Start,
}

pub fn run(suites: &[Suite]) -> Result<()> {
    let all = <Suite as clap::ValueEnum>::value_variants();
    let mut rows = Vec::new();
    for suite in if suites.is_empty() { all } else { suites } {
        rows.extend(match suite {
            Suite::Values => values::measure()?,
            Suite::Css => processes::css()?,
            Suite::Html => processes::html()?,
            Suite::Start => processes::start()?,
        });
    }
    println!(
        "| work | webval | peer | its time | ratio | target |\n| --- | --- | --- | --- | --- | --- |"
    );
    rows.iter().for_each(|row| println!("{row}"));
    Ok(())
}

/// The ratio that a row aims for.
#[derive(Clone, Copy)]
enum Target {
    Faster(f64),
    Within(f64),
}

/// How long a peer took.
#[derive(Clone, Copy)]
enum Time {
    Of(Duration),
    /// It was stopped after this long.
    Over(Duration),
}

struct Row {
    work: &'static str,
    ours: Duration,
    peer: &'static str,
    theirs: Time,
    target: Target,
}

impl fmt::Display for Row {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let Self { work, ours, peer, theirs, target } = self;
        let (over, theirs) = match theirs {
            Time::Of(time) => ("", time),
            Time::Over(time) => ("over ", time),
        };
        write!(f, "| {work} | {ours:.1?} | {peer} | {over}{theirs:.1?} | {over}")?;
        let ratio = ours.div_duration_f64(*theirs);
        let is_met = match *target {
            Target::Faster(times) => {
                write!(f, "{:.0}x faster | {times}x faster", ratio.recip())?;
                ratio.recip() >= times
            }
            Target::Within(times) => {
                write!(f, "{ratio:.2}x its time | within {times}x")?;
                ratio <= times
            }
        };
        f.write_str(if is_met { " |" } else { ": missed |" })
    }
}

/// A file of an npm package.
fn installed((package, file): (Package, &str)) -> Result<PathBuf> {
    Ok(package.install()?.join(file))
}

/// Runs a command that must succeed, and returns what it printed.
fn output(command: &mut Command) -> Result<String> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .with_context(|| format!("running {command:?}"))?;
    ensure!(output.status.success(), "{command:?} failed");
    Ok(String::from_utf8(output.stdout)?)
}

/// Builds the one binary of a package for release, and returns its path.
fn build(folder: &str) -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "--message-format=json-render-diagnostics"]);
    let messages = output(cargo.current_dir(crate::workspace_path(folder)))?;
    let executable = |line: &str| {
        let message: serde_json::Value = serde_json::from_str(line).ok()?;
        message["executable"].as_str().map(PathBuf::from)
    };
    messages.lines().rev().find_map(executable).context("cargo built no binary")
}
