//! The time of whole processes, from start to exit.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use super::{BULMA, Row, Target, Time, build, installed, output};
use crate::npm::Package;
use crate::workspace_path;

const STYLELINT: (Package, &str) =
    (Package { name: "stylelint", version: "17.16.0" }, "bin/stylelint.mjs");
const MARKUPLINT: (Package, &str) =
    (Package { name: "markuplint", version: "4.18.3" }, "bin/markuplint.mjs");
const VNU: (Package, &str) =
    (Package { name: "vnu-jar", version: "26.10.12" }, "build/dist/vnu.jar");

const PAGES: usize = 500;

/// How long a slow peer may run. A ratio is then a lower bound.
const PATIENCE: Duration = Duration::from_secs(120);

fn webval() -> Result<Command> {
    Ok(Command::new(build("crates/webval")?))
}

fn node(script: (Package, &str), config: &str) -> Result<Command> {
    let mut node = Command::new("node");
    node.arg(installed(script)?).arg("--config").arg(workspace_path(config));
    Ok(node)
}

/// The best of some runs. `findings` is the exit status by which a checker says that it found
/// errors; any other failure means that it did not do the work.
fn time(command: &mut Command, runs: usize, findings: i32) -> Result<Duration> {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let mut best = Duration::MAX;
    for _ in 0..runs {
        let start = Instant::now();
        let status = command.status().with_context(|| format!("running {command:?}"))?;
        best = best.min(start.elapsed());
        ensure!(status.success() || status.code() == Some(findings), "{command:?}: {status}");
    }
    Ok(best)
}

/// One run of a checker that exits with 1 on findings, stopped after [`PATIENCE`].
fn time_once(command: &mut Command) -> Result<Time> {
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    let start = Instant::now();
    let mut child = command.spawn().with_context(|| format!("running {command:?}"))?;
    while start.elapsed() < PATIENCE {
        if let Some(status) = child.try_wait()? {
            ensure!(matches!(status.code(), Some(0 | 1)), "{command:?}: {status}");
            return Ok(Time::Of(start.elapsed()));
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    child.kill()?;
    child.wait()?;
    Ok(Time::Over(PATIENCE))
}

pub fn css() -> Result<Vec<Row>> {
    // Checkers skip what is inside `node_modules`.
    let folder = tempfile::tempdir()?;
    fs::copy(installed(BULMA)?, folder.path().join("bulma.css"))?;
    let mut stylelint = node(STYLELINT, "bench/stylelint.json")?;
    Ok(vec![Row {
        work: "check bulma.css",
        ours: time(webval()?.args(["check", "bulma.css"]).current_dir(&folder), 30, 1)?,
        peer: "stylelint",
        theirs: Time::Of(time(stylelint.arg("bulma.css").current_dir(&folder), 5, 2)?),
        target: Target::Faster(50.0),
    }])
}

pub fn html() -> Result<Vec<Row>> {
    let folder = tempfile::tempdir()?;
    let names = copy_pages(folder.path())?;
    let ours = time(webval()?.arg("check").args(&names).current_dir(&folder), 10, 1)?;
    let row = |peer, command: &mut Command, times| {
        let theirs = time_once(command.args(&names).current_dir(&folder))?;
        anyhow::Ok(Row {
            work: "check 500 pages",
            ours,
            peer,
            theirs,
            target: Target::Faster(times),
        })
    };
    Ok(vec![
        row("markuplint", &mut node(MARKUPLINT, "bench/markuplint.json")?, 100.0)?,
        row("vnu-jar", Command::new("java").arg("-jar").arg(installed(VNU)?), 30.0)?,
    ])
}

pub fn start() -> Result<Vec<Row>> {
    Ok(vec![Row {
        work: "`webval value`",
        ours: time(webval()?.args(["value", "<'border'>", "1px solid red"]), 500, 0)?,
        peer: "`true`",
        theirs: Time::Of(time(&mut Command::new("true"), 500, 0)?),
        target: Target::Within(5.0),
    }])
}

/// Copies pages from all over the toolchain's documentation, leaving out redirects and the huge.
fn copy_pages(to: &Path) -> Result<Vec<String>> {
    let sysroot = output(Command::new("rustc").args(["--print", "sysroot"]))?;
    let mut pages = Vec::new();
    find_pages(&Path::new(sysroot.trim()).join("share/doc/rust/html"), &mut pages)
        .context("this needs `rustup component add rust-docs`")?;
    ensure!(pages.len() >= PAGES, "the documentation has only {} pages", pages.len());
    pages.sort();
    let copy = |(number, page)| {
        let name = format!("{number}.html");
        fs::copy(page, to.join(&name))?;
        Ok(name)
    };
    pages.iter().step_by(pages.len() / PAGES).take(PAGES).enumerate().map(copy).collect()
}

fn find_pages(folder: &Path, pages: &mut Vec<PathBuf>) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_pages(&path, pages)?;
        } else if path.extension() == Some("html".as_ref())
            && (10_000..200_000).contains(&path.metadata()?.len())
        {
            pages.push(path);
        }
    }
    Ok(())
}
