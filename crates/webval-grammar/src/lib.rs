//! Checks CSS values against the grammars of the CSS specifications.
//!
//! ```
//! use webval_grammar::{Dialect, Syntax, Verdict};
//!
//! let border = Syntax::property("border").unwrap();
//! assert_eq!(border.check("1px solid teal", Dialect::Css), Ok(Verdict::Valid));
//! assert_eq!(border.check("1px var(--rest)", Dialect::Css), Ok(Verdict::Deferred));
//!
//! let mismatch = border.check("1px sollid teal", Dialect::Css).unwrap_err();
//! assert_eq!(mismatch.range, 4..10);
//! assert_eq!(mismatch.candidate.as_deref(), Some("solid"));
//! ```
//!
//! A [`Syntax`] is the grammar of a property, type or descriptor, or one that you compile.
//! [`Syntax::check`] judges a value, and [`Syntax::trace`] also tells which tokens matched which
//! type. A value is valid when current Chromium or Firefox accepts it, or when a current W3C
//! grammar does and no rule in prose forbids it.
//!
//! # Architecture
//!
//! 1. The build script compiles the grammars in `data/` to static tables, with the compiler that
//!    also serves [`Builder`]. Nothing is set up at run time.
//! 2. The tokenizer interns each keyword and marks each token with the basic types that it can
//!    stand for. Math is parsed and typed there, once. Values of plain words and numbers take a
//!    quick lexer, and all others `cssparser`.
//! 3. The matcher first follows the one most likely path through the grammar. Failing that, it
//!    moves sets of positions along all paths at once, so a list of any length takes linear time.
//!    Checking a valid value of everyday size allocates nothing.
//! 4. Only after a failure does it run again, to find the furthest token and what was expected
//!    there. A suggested repair is tried before it is offered.

mod builder;
mod built_in;
mod compiler;
mod diagnose;
mod matcher;
mod math;
mod mismatch;
mod program;
mod rules;
mod suggest;
mod syntax;
mod tokens;
mod trace;
mod unit;

pub use builder::{Builder, SyntaxError};
pub use built_in::{descriptors, properties, types};
pub use compiler::MAX_DEPTH;
pub use mismatch::{Expected, Mismatch, MismatchKind, Rule};
pub use program::Bracket;
pub use rules::path_data::check_path_data;
pub use suggest::suggest;
pub use syntax::{Dialect, Syntax, Verdict, components};
pub use trace::{Children, Match, MatchKind, Trace};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
