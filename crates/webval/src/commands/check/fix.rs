//! `--fix`.

use std::ops::ControlFlow;

use anyhow::{Context, Result, ensure};
use webval_scan::{Edit, Source};

use super::input::Input;
use super::parallel::in_order;
use super::progress::Progress;
use crate::files;

/// A value shows one fault at a time, so a correction can uncover another. This many are followed.
const MOST_ROUNDS: usize = 64;

/// Corrects the files, and says how many corrections were made.
pub fn all(inputs: &[Input], threads: usize, troubles: &mut Vec<anyhow::Error>) -> usize {
    let progress = Progress::new("Fixing", inputs.len());
    let mut fixed = 0;
    in_order(
        inputs.iter().collect(),
        threads,
        |share, send| share.into_iter().for_each(|input| send(progress.step(|| apply(input)))),
        |result| match result {
            Ok(count) => fixed += count,
            Err(error) => troubles.push(error),
        },
    );
    fixed
}

/// Corrects a file, writing it once.
fn apply(input: &Input) -> Result<usize> {
    // A file that cannot be read is reported when it is checked.
    let Ok(mut source) = input.read().map(|source| source.into_owned()) else { return Ok(0) };
    let cannot_fix = || format!("cannot fix {}", input.name);
    let most_at_once = most_at_once(source.text());
    let mut count = 0;
    for _ in 0..MOST_ROUNDS {
        let edits = edits(input, source.text(), most_at_once);
        if edits.is_empty() {
            break;
        }
        count += edits.len();
        let bytes = source.edited(&edits).with_context(cannot_fix)?;
        drop((source, edits));
        source = Source::decode(bytes, input.kind.language()).with_context(cannot_fix)?;
    }
    if count > 0 {
        ensure!(input.content.is_none(), "{}: it is not a file", cannot_fix());
        files::write_atomically(&input.path, &source.edited(&[])?)?;
    }
    Ok(count)
}

/// How many corrections a round makes. Each takes about 70 bytes, and every byte may need one.
fn most_at_once(text: &str) -> usize {
    (text.len() / 12).max(1 << 16)
}

/// The first corrections of a text. One that overlaps an earlier one waits for the next round.
fn edits(input: &Input, text: &str, most: usize) -> Vec<Edit> {
    let mut edits: Vec<Edit> = Vec::new();
    input.scan(text, None, |finding| {
        let range = finding.range;
        if let Some(fix) = finding.fix
            && edits.last().is_none_or(|last| last.range.end <= range.start)
            && text.get(range.clone()) != Some(&fix)
        {
            edits.push(Edit { range, text: fix });
        }
        if edits.len() < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    });
    edits
}
