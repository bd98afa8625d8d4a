//! What a scan reports.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use webval_check::{Expect, Gravity, Reason, Unmatched};

use crate::{Position, Rule, Severity};

/// One finding in a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The bytes of the faulty part in the scanned text; empty where something is missing.
    pub range: Range<usize>,
    /// Where `range` starts.
    pub position: Position,
    /// The kind of finding.
    pub rule: Rule,
    /// The configured severity of `rule`.
    pub severity: Severity,
    /// Why the part is wrong, in the terms of the type system.
    pub reason: Reason,
    /// What is wrong, in one line.
    pub message: String,
    /// More about the faulty part, in one line.
    pub detail: Option<String>,
    /// What could stand there.
    pub expects: Vec<Expect>,
    /// A likely replacement for `range`.
    pub candidate: Option<String>,
    /// Whether `candidate` is unambiguous and can be written into the text as it is.
    pub fixable: bool,
    /// The specification that applies.
    pub link: Option<Cow<'static, str>>,
    /// Other places that explain the finding.
    pub notes: Vec<Note>,
}

/// A place that helps to explain a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// The [name](crate::Scanner::named) of the file that holds the place.
    pub file: Arc<str>,
    /// The place.
    pub position: Position,
    /// What stands there.
    pub message: String,
}

impl Diagnostic {
    /// A finding whose position and severity are settled when it is reported.
    pub(crate) fn new(
        rule: Rule,
        range: Range<usize>,
        reason: Reason,
        message: impl Into<String>,
    ) -> Self {
        Self {
            range,
            position: Position { line: 1, column: 1, offset: 0 },
            rule,
            severity: Severity::Error,
            reason,
            message: message.into(),
            detail: None,
            expects: Vec::new(),
            candidate: None,
            fixable: false,
            link: None,
            notes: Vec::new(),
        }
    }

    /// The finding for the value of `subject`, which starts at byte `start`.
    pub(crate) fn unmatched(rule: Rule, subject: &str, start: usize, fault: Unmatched) -> Self {
        let is_deliberate = matches!(rule, Rule::BrowserHack | Rule::VendorValue);
        let (rule, message) = match fault.gravity {
            Gravity::Limit => (Rule::Limit, "cannot check the value of"),
            _ if is_deliberate => (rule, "doubtful value for"),
            Gravity::Repaired => (Rule::RepairedValue, "doubtful value for"),
            _ => (rule, "invalid value for"),
        };
        let range = start + fault.range.start..start + fault.range.end;
        let message = format!("{message} {}", Quoted(subject));
        Self {
            detail: Some(fault.to_string()),
            fixable: fault.candidate.is_some() && !is_deliberate && is_unambiguous(&fault),
            expects: fault.expects,
            candidate: fault.candidate,
            link: fault.link,
            ..Self::new(rule, range, fault.reason, message)
        }
    }

    pub(crate) fn detail(self, detail: impl Into<String>) -> Self {
        Self { detail: Some(detail.into()), ..self }
    }

    /// Adds a candidate that a person should look at first.
    pub(crate) fn suggest(self, candidate: Option<impl Into<String>>) -> Self {
        Self { candidate: candidate.map(Into::into), fixable: false, ..self }
    }

    /// Adds a candidate that can be applied unseen.
    pub(crate) fn fix(self, candidate: impl Into<String>) -> Self {
        Self { candidate: Some(candidate.into()), fixable: true, ..self }
    }
}

/// Whether a candidate only respells what was written. One that adds a unit or moves a number into
/// range is a guess at what the author meant.
fn is_unambiguous(fault: &Unmatched) -> bool {
    let is_number =
        fault.raw.trim_start_matches(['+', '-', '.', '#']).starts_with(char::is_numeric);
    let is_deletion = fault.candidate.as_deref() == Some("");
    match fault.reason {
        Reason::Typo | Reason::DoesntExistInEnum | Reason::UnexpectedToken => {
            !is_number && !is_deletion && !fault.raw.is_empty()
        }
        // These signs more often mark a placeholder: `%PUBLIC_URL%`, `{id}`, `#{id}`, `*|LINK|*`.
        Reason::MustBePercentEncoded => {
            !fault.raw.contains(['%', '#', '{', '}', '[', ']', '|', '<', '>'])
        }
        Reason::MustBeSerialized | Reason::UnexpectedSpace => true,
        _ => false,
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.detail.iter().try_for_each(|detail| write!(f, ": {detail}"))
    }
}

/// Shows a user's text in a message: between backticks, on one line, and shortened.
pub(crate) struct Quoted<'a>(pub &'a str);

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const MOST: usize = 60;
        let shown = &self.0[..self.0.floor_char_boundary(MOST)];
        let words: Vec<_> = shown.split_ascii_whitespace().collect();
        let ellipsis = if shown.len() < self.0.len() { "…" } else { "" };
        write!(f, "`{}{ellipsis}`", words.join(" ").replace(char::is_control, "\u{fffd}"))
    }
}
