//! The cost of one value, over the declarations of four frameworks that hold no `var()`.

use std::fs;
use std::process::Command;
use std::time::Duration;

use anyhow::Result;
use serde::Deserialize;

use super::{BULMA, Row, Target, Time, build, installed, output};
use crate::npm::Package;

const CSS_TREE: Package = Package { name: "css-tree", version: "3.2.1" };
const FRAMEWORKS: [(Package, &str); 4] = [
    (Package { name: "bootstrap", version: "5.3.9" }, "dist/css/bootstrap.css"),
    BULMA,
    (Package { name: "@picocss/pico", version: "2.1.1" }, "css/pico.css"),
    (Package { name: "animate.css", version: "4.1.1" }, "animate.css"),
];

/// Nanoseconds, as `bench/src/main.rs` prints them.
#[derive(Deserialize)]
struct Times {
    check: f64,
    cssparser: f64,
    parse: f64,
    lightningcss: f64,
}

fn css_tree(task: &str) -> Result<Command> {
    let mut node = Command::new("node");
    node.arg(crate::workspace_path("bench/css-tree.cjs")).arg(CSS_TREE.install()?).arg(task);
    Ok(node)
}

pub fn measure() -> Result<Vec<Row>> {
    let sheets = FRAMEWORKS.into_iter().map(installed).collect::<Result<Vec<_>>>()?;
    let pairs = tempfile::NamedTempFile::new()?;
    fs::write(&pairs, output(css_tree("extract")?.args(sheets))?)?;

    let times: Times =
        serde_json::from_str(&output(Command::new(build("bench")?).arg(pairs.path()))?)?;
    let css_tree = output(css_tree("time")?.arg(pairs.path()))?.trim().parse()?;
    let time = |nanoseconds: f64| Duration::from_nanos(nanoseconds.round() as u64);
    let row = |work, ours, peer, theirs, target| Row {
        work,
        ours: time(ours),
        peer,
        theirs: Time::Of(time(theirs)),
        target,
    };
    Ok(vec![
        row("check a value", times.check, "css-tree, warm", css_tree, Target::Faster(20.0)),
        row(
            "check a value",
            times.check,
            "cssparser, only tokenizing",
            times.cssparser,
            Target::Within(4.0),
        ),
        row("parse a value", times.parse, "lightningcss", times.lightningcss, Target::Within(2.0)),
    ])
}
