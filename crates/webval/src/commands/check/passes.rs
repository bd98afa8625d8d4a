//! The two passes over the files.
//!
//! Whether a `var()` can work depends on all the files, so the report cannot start before all have
//! been read. The first pass gathers their variables, and keeps each file's part of the report. The
//! second prints those in order. It scans a file again only when its part was too large to keep, or
//! when there are variables to warn about.

use std::mem;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use webval_scan::{Conflicts, Variables};

use super::input::{Input, Kind};
use super::parallel::in_order;
use super::progress::Progress;
use crate::report::{Style, Tally};

/// The most bytes of report that are kept between the passes, for one file and for all. The work on
/// a part that turns out too large is lost, so the first is small.
const KEPT_FOR_ONE: usize = 256 << 10;
const KEPT_FOR_ALL: usize = 16 << 20;

/// How many bytes of report the second pass hands on at a time.
const PIECE: usize = 64 << 10;

/// A stretch of the report.
#[derive(Default)]
pub struct Part {
    pub entries: Vec<u8>,
    pub tally: Tally,
    /// Why files could not be read.
    pub troubles: Vec<anyhow::Error>,
}

impl Part {
    fn failed(error: anyhow::Error) -> Self {
        Self { troubles: vec![error], ..Self::default() }
    }

    fn append(&mut self, other: Self) {
        self.entries.extend(other.entries);
        self.tally += other.tally;
        self.troubles.extend(other.troubles);
    }
}

/// What the first pass kept of a file.
struct Kept {
    part: Part,
    has_variables: bool,
}

pub struct Passes<'a> {
    pub inputs: &'a [Input],
    pub style: Style,
    pub threads: usize,
}

impl Passes<'_> {
    /// Checks all the files, and hands the report to `print`, in order.
    pub fn run(&self, print: impl FnMut(Part)) {
        let (kept, conflicts) = self.first();
        let still_holds = |kept: &Kept| conflicts.is_empty() || !kept.has_variables;
        let parts = kept.into_iter().map(|kept| Some(kept.filter(still_holds)?.part)).collect();
        self.second(parts, &conflicts, print);
    }

    fn first(&self) -> (Vec<Option<Kept>>, Conflicts) {
        let progress = Progress::new("Checking", self.inputs.len());
        let used = AtomicUsize::new(0);
        let (mut all_kept, mut all_variables) = (Vec::new(), Variables::default());
        in_order(
            self.inputs.iter().collect(),
            self.threads,
            |share, send| {
                let mut variables = Variables::default();
                let scan = |input| progress.step(|| self.keep(input, &used, &mut variables));
                let kept: Vec<_> = share.into_iter().map(scan).collect();
                send((kept, variables));
            },
            |(kept, variables)| {
                all_kept.extend(kept);
                all_variables.merge(variables);
            },
        );
        let conflicts = all_variables.conflicts();
        // The process ends soon; freeing thousands of small strings would only delay that.
        mem::forget(all_variables);
        (all_kept, conflicts)
    }

    /// Scans a file for its variables, and keeps its part of the report if there is room.
    fn keep(&self, input: &Input, used: &AtomicUsize, variables: &mut Variables) -> Option<Kept> {
        let source = match input.read() {
            Ok(source) => source,
            Err(error) => return Some(Kept { part: Part::failed(error), has_variables: false }),
        };
        let room = match (input.kind, KEPT_FOR_ALL.saturating_sub(used.load(Ordering::Relaxed))) {
            // A diagram has all its findings at once, and solving it again would double the cost.
            (Kind::Diagram, 1..) => usize::MAX,
            (_, left) => left.min(KEPT_FOR_ONE),
        };
        let mut report = self.style.file(&input.name, source.text());
        let mut part = Part::default();
        let own = input.scan(source.text(), None, |finding| {
            part.tally.count(&finding);
            report.write(&finding, &mut part.entries);
            if part.entries.len() <= room {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        let has_variables = !own.is_empty();
        variables.merge(own);
        (part.entries.len() <= room).then(|| {
            used.fetch_add(part.entries.capacity(), Ordering::Relaxed);
            Kept { part, has_variables }
        })
    }

    /// Prints the parts that are there, and scans the files of the others.
    fn second(&self, parts: Vec<Option<Part>>, conflicts: &Conflicts, print: impl FnMut(Part)) {
        let missing = parts.iter().filter(|part| part.is_none()).count();
        let progress = Progress::beside_output("Reporting", missing);
        in_order(
            self.inputs.iter().zip(parts).collect(),
            self.threads.min(missing),
            |share, send| {
                let mut piece = Part::default();
                for (input, part) in share {
                    match part {
                        Some(part) => piece.append(part),
                        None => progress.step(|| self.stream(input, conflicts, &mut piece, send)),
                    }
                }
                send(piece);
            },
            print,
        );
    }

    /// Scans a file into `piece`, and sends that on whenever it is full.
    fn stream(
        &self,
        input: &Input,
        conflicts: &Conflicts,
        piece: &mut Part,
        send: &mut dyn FnMut(Part),
    ) {
        let source = match input.read() {
            Ok(source) => source,
            Err(error) => return piece.troubles.push(error),
        };
        let mut report = self.style.file(&input.name, source.text());
        input.scan(source.text(), Some(conflicts), |finding| {
            piece.tally.count(&finding);
            report.write(&finding, &mut piece.entries);
            if piece.entries.len() >= PIECE {
                send(mem::take(piece));
            }
            ControlFlow::Continue(())
        });
    }
}
