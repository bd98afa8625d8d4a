//! Finds the wrong values in HTML, SVG and CSS files, and says exactly where they are.
//!
//! # Architecture
//!
//! ```text
//! bytes ── Source ──> text ── Scanner ──> Diagnostics
//!                                ^  │
//!             Config, Conflicts ─┘  └─> Variables ── conflicts() ──> Conflicts
//! ```
//!
//! - [`Source`] decodes a file as it was saved, and writes edits back in the same encoding.
//! - [`Scanner`] walks the text once, with no tree and no recursion. It hands each attribute and
//!   declaration to [`webval_check`], which alone decides what is valid, and maps the fault back
//!   through character references and line ends to its place in the file.
//! - [`Config`] adds a project's own types and sets the severity of each [`Rule`].
//! - [`Variables`] gathers custom properties across files, to find the `var()`s that cannot work.
//!
//! Nothing here reads a file or fetches a URL.
//!
//! # Example
//!
//! ```
//! use webval_scan::{Language, scan};
//!
//! let html = r#"<p style="display: flxe">Hello</p>"#;
//! let found = scan(html, Language::Html);
//! assert_eq!(&html[found[0].range.clone()], "flxe");
//! assert_eq!(found[0].position.column, 20);
//! assert_eq!(found[0].candidate.as_deref(), Some("flex"));
//! ```
//!
//! # Features
//!
//! - `schemars`: `Config::schema`, the JSON Schema of the configuration file.

mod config;
mod css;
mod diagnostic;
mod language;
mod mapped;
mod markup;
mod position;
mod rule;
mod scanner;
mod silence;
mod source;
mod template;
#[cfg(test)]
mod testing;
mod variables;

pub use config::{Config, ConfigError};
pub use diagnostic::{Diagnostic, Note};
pub use language::Language;
pub use position::{Locator, Position};
pub use rule::{Rule, Severity};
pub use scanner::{Scanner, scan};
pub use silence::{DirectiveError, Silences};
pub use source::{DecodeError, Edit, EditError, MAX_FILE_SIZE, Source};
pub use variables::{Conflicts, Variables};
pub use webval_check::{self, Checker, Defs, Expect, Reason};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
