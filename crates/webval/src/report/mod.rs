//! Writes findings for people and for programs.

mod github;
mod human;
mod json;
mod places;
mod sarif;

use std::borrow::Cow;
use std::io::{self, BufWriter, StdoutLock, Write};
use std::ops::AddAssign;

use anstream::{AutoStream, ColorChoice};
use anyhow::Result;
use serde_json::value::{RawValue, to_raw_value};
use webval_scan::{Locator, Position};

use crate::finding::{Finding, Related, Severity};
use crate::status::Status;
use places::Places;

/// The form of a report.
#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// Excerpts with the fault underlined
    Human,
    /// One array of findings
    Json,
    /// SARIF 2.1.0, for code scanning
    Sarif,
    /// Annotations for GitHub Actions
    Github,
}

/// How many findings of each kind there are.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub errors: usize,
    pub warnings: usize,
    pub fixable: usize,
    /// Limits passed, and files that could not be read or written.
    pub troubles: usize,
}

impl Tally {
    pub fn count(&mut self, finding: &Finding) {
        match finding.severity {
            Severity::Error => self.errors += 1,
            Severity::Warning => self.warnings += 1,
        }
        self.fixable += usize::from(finding.fix.is_some());
        self.troubles += usize::from(finding.limit);
    }

    pub fn status(&self) -> Status {
        match self {
            Self { troubles: 1.., .. } => Status::Trouble,
            Self { errors: 1.., .. } => Status::Errors,
            _ => Status::Clean,
        }
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.fixable += other.fixable;
        self.troubles += other.troubles;
    }
}

/// A finding with all that a format needs to show it.
struct Entry<'a> {
    file: &'a str,
    text: &'a str,
    finding: &'a Finding,
    /// The faulty text, and where it starts and ends.
    raw: &'a str,
    start: Position,
    end: Position,
    related: Vec<Mention<'a>>,
}

/// A related place.
struct Mention<'a> {
    file: &'a str,
    position: Position,
    message: &'a str,
}

/// How entries are written.
#[derive(Clone, Copy)]
pub struct Style {
    format: Format,
    coloured: bool,
}

impl Style {
    /// The style for standard output: coloured on a terminal, unless `NO_COLOR` is set.
    pub fn for_stdout(format: Format) -> Self {
        Self { format, coloured: AutoStream::choice(&io::stdout()) != ColorChoice::Never }
    }

    /// The style for standard error, which only people read.
    pub fn for_stderr() -> Self {
        let coloured = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
        Self { format: Format::Human, coloured }
    }

    /// One finding by itself, with no line end after it.
    pub fn text(self, name: &str, text: &str, finding: &Finding) -> String {
        let mut out = Vec::new();
        self.file(name, text).write(finding, &mut out);
        String::from_utf8_lossy(&out).trim_end().to_owned()
    }

    /// Starts on the findings of one file.
    pub fn file<'a>(self, name: &'a str, text: &'a str) -> FileReport<'a> {
        FileReport {
            style: self,
            name,
            text,
            locator: Locator::new(text),
            places: Places::new(text),
        }
    }
}

/// Writes the entries of one file, best in the order of the text.
pub struct FileReport<'a> {
    style: Style,
    name: &'a str,
    text: &'a str,
    /// For the findings, which come in order, and for their related places, which do not.
    locator: Locator<'a>,
    places: Places<'a>,
}

impl FileReport<'_> {
    /// Appends an entry to `out`. In a JSON list it starts with a comma, which [`Output`] drops
    /// from the first.
    pub fn write(&mut self, finding: &Finding, out: &mut Vec<u8>) {
        let Style { format, coloured } = self.style;
        let entry = &self.entry(finding);
        match format {
            Format::Human => out.extend(human::Human { entry, coloured }.to_string().as_bytes()),
            Format::Github => out.extend(github::entry(entry).as_bytes()),
            Format::Json => list_item(&json::entry(entry), out),
            Format::Sarif => list_item(&sarif::entry(entry), out),
        }
    }

    fn entry<'e>(&'e mut self, finding: &'e Finding) -> Entry<'e> {
        let start = self.locator.locate(finding.range.start);
        let related = finding.related.iter().map(|related| match related {
            Related::Here { range, message } => {
                Mention { file: self.name, position: self.places.locate(range.start), message }
            }
            Related::Located(note) => {
                Mention { file: &note.file, position: note.position, message: &note.message }
            }
        });
        Entry {
            file: self.name,
            text: self.text,
            finding,
            raw: self.text.get(finding.range.clone()).unwrap_or_default(),
            start,
            end: self.locator.clone().locate(finding.range.end),
            related: related.collect(),
        }
    }
}

fn list_item(item: &impl serde::Serialize, out: &mut Vec<u8>) {
    out.extend(b",\n");
    serde_json::to_writer(out, item).expect("an entry is plain data, and memory takes any write");
}

/// The findings of a value that is in no file, as JSON.
pub fn issues(text: &str, findings: &[Finding]) -> serde_json::Result<Vec<Box<RawValue>>> {
    let mut report = Style { format: Format::Json, coloured: false }.file("", text);
    findings.iter().map(|finding| to_raw_value(&json::entry(&report.entry(finding)))).collect()
}

/// A whole report on standard output.
///
/// A closed pipe is no error: the run goes on, so that its exit status is still right.
pub struct Output {
    format: Format,
    out: BufWriter<StdoutLock<'static>>,
    is_empty: bool,
    error: Option<io::Error>,
}

impl Output {
    pub fn begin(format: Format) -> Self {
        let out = BufWriter::with_capacity(64 << 10, io::stdout().lock());
        let mut output = Self { format, out, is_empty: true, error: None };
        match format {
            Format::Json => output.write(b"["),
            Format::Sarif => output.write(sarif::HEAD.as_bytes()),
            Format::Human | Format::Github => {}
        }
        output
    }

    /// Adds what [`FileReport::write`] made.
    pub fn entries(&mut self, entries: &[u8]) {
        let first = entries.strip_prefix(b",").filter(|_| self.is_empty);
        self.is_empty &= entries.is_empty();
        self.write(first.unwrap_or(entries));
    }

    fn write(&mut self, bytes: &[u8]) {
        if self.error.is_none() {
            self.error = self.out.write_all(bytes).err();
        }
    }

    /// Ends the report. Only people are shown `summary`.
    pub fn finish(mut self, summary: &str) -> io::Result<()> {
        let gap = if self.is_empty { "" } else { "\n" };
        let foot = match self.format {
            Format::Human => format!("{summary}\n"),
            Format::Json => format!("{gap}]\n"),
            Format::Sarif => format!("{gap}{}\n", sarif::FOOT),
            Format::Github => String::new(),
        };
        self.write(foot.as_bytes());
        ignore_closed_pipe(self.error.map_or_else(|| self.out.flush(), Err))
    }
}

pub fn ignore_closed_pipe(result: io::Result<()>) -> io::Result<()> {
    result.or_else(
        |error| if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) },
    )
}

/// Prints one line of a command's result.
pub fn print_line(line: &str) -> io::Result<()> {
    ignore_closed_pipe(writeln!(io::stdout(), "{line}"))
}

/// Prints findings for people on standard error, in the order of the text.
pub fn to_stderr(name: &str, text: &str, mut findings: Vec<Finding>) -> Result<Status> {
    findings.sort_by_key(|finding| finding.range.start);
    let mut report = Style::for_stderr().file(name, text);
    let (mut tally, mut entry) = (Tally::default(), Vec::new());
    for finding in &findings {
        tally.count(finding);
        entry.clear();
        report.write(finding, &mut entry);
        ignore_closed_pipe(io::stderr().write_all(&entry))?;
    }
    Ok(tally.status())
}

/// An error that is already written as a report.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Located(pub String);

/// Says on standard error why something could not be done.
pub fn trouble(error: &anyhow::Error) {
    let text = match error.downcast_ref::<Located>() {
        Some(Located(report)) => report.clone(),
        None => format!("error: {}", printable(&format!("{error:#}"))),
    };
    // If standard error cannot be written there is nowhere left to say so.
    _ = writeln!(io::stderr(), "{text}");
}

/// `text` with nothing in it that a terminal would act on or reorder.
pub fn printable(text: &str) -> Cow<'_, str> {
    let is_unsafe =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if text.contains(is_unsafe) { text.replace(is_unsafe, "\u{fffd}").into() } else { text.into() }
}
