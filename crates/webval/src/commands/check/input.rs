//! A file to check.

use std::borrow::Cow;
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use webval_scan::{Conflicts, Language, Scanner, Source, Variables};

use super::diagram;
use crate::files;
use crate::finding::Finding;
use crate::settings::Settings;

/// What a file holds.
#[derive(Clone, Copy)]
pub enum Kind {
    Web(Language),
    Diagram,
}

impl Kind {
    pub fn of(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?;
        let diagram = extension.eq_ignore_ascii_case("ail").then_some(Self::Diagram);
        Language::from_extension(extension).map(Self::Web).or(diagram)
    }

    /// What text with no name looks like.
    pub fn guess(text: &str) -> Self {
        let start = text.trim_start();
        let head = &start[..start.floor_char_boundary(1024)];
        let is_xml = head.starts_with("<?xml");
        Self::Web(match head {
            _ if !head.starts_with('<') => Language::Css,
            _ if is_xml && head.contains("<html") => Language::Xhtml,
            _ if is_xml || head.starts_with("<svg") => Language::Svg,
            _ => Language::Html,
        })
    }

    pub fn language(self) -> Option<Language> {
        match self {
            Self::Web(language) => Some(language),
            Self::Diagram => None,
        }
    }
}

pub struct Input {
    pub path: PathBuf,
    /// The path as reports show it.
    pub name: String,
    pub kind: Kind,
    pub settings: Arc<Settings>,
    /// The folder that a diagram may import from, beside its own.
    pub root: Option<PathBuf>,
    /// The text of standard input or of a pipe, which cannot be read twice.
    pub content: Option<Box<Source>>,
}

impl Input {
    pub fn read(&self) -> Result<Cow<'_, Source>> {
        match &self.content {
            Some(source) => Ok(Cow::Borrowed(source)),
            None => files::read(&self.path, self.kind.language()).map(Cow::Owned),
        }
    }

    /// Hands each finding to `report`, in the order of the text, until that has had enough.
    pub fn scan(
        &self,
        text: &str,
        conflicts: Option<&Conflicts>,
        mut report: impl FnMut(Finding) -> ControlFlow<()>,
    ) -> Variables {
        match self.kind {
            Kind::Web(language) => {
                let mut scanner = Scanner::new(&self.settings.config).named(&self.name);
                if let Some(conflicts) = conflicts {
                    scanner = scanner.reporting(conflicts);
                }
                scanner.scan_while(text, language, |found| report(found.into()))
            }
            Kind::Diagram => {
                let mut wanted = true;
                diagram::scan(&self.path, self.root.as_deref(), text, |finding| {
                    wanted = wanted && report(finding).is_continue();
                });
                Variables::default()
            }
        }
    }
}
