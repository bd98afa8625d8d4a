//! The entry point, and the state that the walkers of one file share.

use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use webval_check::{Checker, Dialect, Gravity, Namespace, Outcome, Reason, Verdict};

use crate::mapped::Mapped;
use crate::{
    Config, Conflicts, Diagnostic, Language, Locator, MAX_FILE_SIZE, Rule, Silences, Variables,
    css, markup,
};

/// Scans one text with the default configuration.
///
/// For a configuration, several files, or findings as they come, use [`Scanner`].
pub fn scan(text: &str, language: Language) -> Vec<Diagnostic> {
    Scanner::new(&Config::default()).scan_alone(text, language)
}

/// Finds the wrong values in a text.
///
/// To follow `var()` across files, scan them all, [merge](Variables::merge) their variables, and,
/// if those have [`Conflicts`], scan again:
///
/// ```
/// use webval_scan::{Config, Language, Scanner};
///
/// let (theme, page) = (":root { --brand: teal }", "p { margin: var(--brand) }");
/// let config = Config::default();
/// let scanner = Scanner::new(&config);
///
/// let mut variables = scanner.clone().named("theme.css").scan(theme, Language::Css, drop);
/// variables.merge(scanner.scan(page, Language::Css, drop));
///
/// let mut found = Vec::new();
/// let conflicts = variables.conflicts();
/// scanner.reporting(&conflicts).scan(page, Language::Css, |each| found.push(each));
/// assert_eq!(&*found[0].notes[0].file, "theme.css");
/// ```
#[derive(Clone)]
pub struct Scanner<'a> {
    config: &'a Config,
    name: Arc<str>,
    conflicts: Option<&'a Conflicts>,
}

impl<'a> Scanner<'a> {
    /// A scanner with a project's configuration.
    pub fn new(config: &'a Config) -> Self {
        Self { config, name: Arc::default(), conflicts: None }
    }

    /// Names the file, for the [notes](crate::Note) that point into it.
    #[must_use]
    pub fn named(self, name: &str) -> Self {
        Self { name: name.into(), ..self }
    }

    /// Reports these conflicts where they occur, and gathers no variables.
    #[must_use]
    pub fn reporting(self, conflicts: &'a Conflicts) -> Self {
        Self { conflicts: Some(conflicts), ..self }
    }

    /// Hands each finding to `report`, in the order of the text, and returns the custom properties
    /// that the text sets and uses.
    pub fn scan(
        &self,
        text: &str,
        language: Language,
        mut report: impl FnMut(Diagnostic),
    ) -> Variables {
        self.scan_while(text, language, |found| {
            report(found);
            ControlFlow::Continue(())
        })
    }

    /// Like [`scan`](Self::scan), until `report` has had enough. The rest of the text is then only
    /// searched for custom properties, which is far quicker than explaining its mistakes.
    pub fn scan_while(
        &self,
        text: &str,
        language: Language,
        mut report: impl FnMut(Diagnostic) -> ControlFlow<()>,
    ) -> Variables {
        let mut scan = Scan {
            text,
            config: self.config,
            name: &self.name,
            conflicts: self.conflicts,
            variables: Variables::default(),
            locator: Locator::new(text),
            owner: 0,
            silences: Silences::new(text),
            waiting: None,
            past_limit: Vec::new(),
            wants_findings: true,
            report: &mut report,
        };
        scan.run(language);
        scan.variables
    }

    /// Scans a text that stands alone: `var()` is followed within it.
    pub fn scan_alone(&self, text: &str, language: Language) -> Vec<Diagnostic> {
        let mut found = Vec::new();
        let conflicts = self.scan(text, language, |each| found.push(each)).conflicts();
        if !conflicts.is_empty() {
            found.clear();
            self.clone().reporting(&conflicts).scan(text, language, |each| found.push(each));
        }
        found
    }
}

/// One scan in progress.
pub(crate) struct Scan<'a> {
    pub text: &'a str,
    pub config: &'a Config,
    pub name: &'a Arc<str>,
    pub conflicts: Option<&'a Conflicts>,
    pub variables: Variables,
    pub locator: Locator<'a>,
    /// Where the current tag or declaration starts. Silencing that line silences all of it.
    pub owner: usize,
    silences: Silences<'a>,
    /// A finding that lies ahead of the walk.
    waiting: Option<Diagnostic>,
    /// The configured types that have passed a limit in this file.
    past_limit: Vec<&'a Checker>,
    /// Without it, only the variables matter.
    pub wants_findings: bool,
    report: &'a mut dyn FnMut(Diagnostic) -> ControlFlow<()>,
}

impl<'a> Scan<'a> {
    fn run(&mut self, language: Language) {
        // Decoding can make three bytes of one, so a file within the limit may be longer here.
        if self.text.len() > MAX_FILE_SIZE && self.text.chars().count() > MAX_FILE_SIZE {
            let message = crate::DecodeError::TooLarge.to_string();
            return self.report(Diagnostic::new(Rule::Limit, 0..0, Reason::SyntaxError, message));
        }
        match language {
            Language::Css => {
                css::scan_sheet(self, &Mapped::verbatim(self.text, 0..self.text.len()))
            }
            Language::Html => markup::html::scan(self, 0, Namespace::Html),
            Language::Xhtml => markup::xml::scan(self, Namespace::Html),
            Language::Svg => markup::xml::scan(self, Namespace::Svg),
        }
    }

    /// Checks a value against a configured type. A pattern that backtracks is slow to give up, so a
    /// type that has passed a limit is not tried again in the file.
    pub fn check_configured(&mut self, ty: &'a Checker, value: &str, dialect: Dialect) -> Outcome {
        if self.past_limit.iter().any(|&other| std::ptr::eq(other, ty)) {
            return Ok(Verdict::Deferred);
        }
        let outcome = ty.check(value, dialect);
        if outcome.as_ref().is_err_and(|fault| fault.gravity == Gravity::Limit) {
            self.past_limit.push(ty);
        }
        outcome
    }

    /// Reports a finding whose range is in the file, unless it is off or silenced.
    pub fn report(&mut self, mut diagnostic: Diagnostic) {
        let start = diagnostic.range.start;
        self.catch_up(start);
        let severity = self.config.severity(diagnostic.rule).filter(|_| self.wants_findings);
        let Some(severity) = severity else { return };
        if [start, self.owner].iter().any(|&at| self.silences.covers(at, Some(diagnostic.rule))) {
            return;
        }
        diagnostic.severity = severity;
        diagnostic.position = self.locator.locate(start);
        self.wants_findings = (self.report)(diagnostic).is_continue();
    }

    /// Holds a finding back until those before it are reported. Of several, the first is kept.
    pub fn report_in_turn(&mut self, diagnostic: Diagnostic) {
        if self.waiting.as_ref().is_none_or(|held| diagnostic.range.start < held.range.start) {
            self.waiting = Some(diagnostic);
        }
    }

    /// Reports the finding that was held back, if it starts at or before byte `offset`.
    pub fn catch_up(&mut self, offset: usize) {
        if let Some(held) = self.waiting.take_if(|held| held.range.start <= offset) {
            self.report(held);
        }
    }

    /// Reports a finding whose range is in `value`.
    pub fn report_in(&mut self, value: &Mapped<'_>, mut diagnostic: Diagnostic) {
        let range = value.to_source(diagnostic.range.clone());
        let as_written = value.text().get(diagnostic.range) == self.text.get(range.clone());
        let candidate = diagnostic.candidate.as_deref().unwrap_or_default();
        diagnostic.fixable &= as_written && self.can_hold(value, candidate);
        diagnostic.range = range;
        self.report(diagnostic);
    }

    /// Whether `candidate` can be written into `value` without upsetting the markup around it.
    fn can_hold(&self, value: &Mapped<'_>, candidate: &str) -> bool {
        let unquoted =
            self.text[..value.start()].ends_with(|c: char| c == '=' || c.is_ascii_whitespace());
        !candidate.contains(['"', '\'', '<', '>', '&'])
            && !(unquoted && (candidate.is_empty() || candidate.contains(char::is_whitespace)))
    }

    /// Reads a comment, given as the bytes of the file between its delimiters.
    pub fn comment(&mut self, body: Range<usize>) {
        if let Err(error) = self.silences.read_comment(body) {
            self.owner = error.range.start;
            let message = error.to_string();
            let found = Diagnostic::new(Rule::BadDirective, error.range, Reason::Typo, message);
            self.report(found.suggest(error.candidate));
        }
    }
}
