//! Checks HTML and SVG attribute values and CSS values against their types.
//!
//! # Architecture
//!
//! A [`Type`] is data: a keyword, a list, an enumeration, a number or a directive, as written in
//! JSON. The [`Defs`] registry gives keywords their meaning and turns a type into a [`Checker`],
//! refusing unknown names and loops. A checker answers with an [`Outcome`]: a [`Verdict`], or an
//! [`Unmatched`] that says where the value went wrong and what was expected there. [`Report`]
//! writes an outcome as JSON.
//!
//! A keyword is looked up among your own definitions, then among the built-in HTML and SVG
//! microsyntaxes, then among the CSS grammars of [`webval_grammar`].
//!
//! # Attributes and declarations
//!
//! ```
//! use webval_check::{Checker, Dialect, Namespace, check_attribute};
//!
//! let others = |name: &str| (name == "type").then_some("number");
//! let fault = check_attribute(Namespace::Html, "input", "value", "12,5", others).unwrap_err();
//! assert_eq!(fault.candidate.as_deref(), Some("12.5"));
//!
//! let fault = Checker::property("margin")?.check("0 10deg", Dialect::Css).unwrap_err();
//! assert_eq!(fault.range, 2..7);
//! # Ok::<(), webval_check::UnknownName>(())
//! ```
//!
//! # Your own types
//!
//! ```
//! use webval_check::{Defs, Dialect, Type};
//!
//! let mut defs = Defs::new();
//! defs.define("Size", r#"{"enum": ["small", "large"]}"#.parse()?)?;
//!
//! let sizes: Type = r#"{"token": "Size", "separator": "space"}"#.parse()?;
//! let fault = defs.resolve(&sizes)?.check("small larg", Dialect::Css).unwrap_err();
//! assert_eq!(fault.to_string(), "`larg` is not allowed: expected `small` or `large`");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! - `schemars`: JSON Schemas for [`Type`] and [`Def`].

mod attribute;
mod builtin;
mod checker;
mod compound;
mod css;
mod def;
mod defs;
mod html;
mod load;
mod message;
mod outcome;
mod report;
mod resolve;
#[cfg(feature = "schemars")]
mod schema;
pub mod sheet;
mod span;
mod svg;
mod table;
#[cfg(test)]
mod testing;
mod types;

pub use attribute::{Namespace, check_attribute, is_known_attribute};
pub use checker::{Checker, UnknownName};
pub use def::{CssDef, Def};
pub use defs::{DefineError, Defs, Entry, Group, TypeError};
pub use outcome::{Bounds, Expect, ExpectKind, Gravity, Outcome, Reason, Unmatched};
pub use report::Report;
#[cfg(feature = "schemars")]
pub use schema::type_schema;
pub use types::{Count, Directive, Enum, List, Mode, Number, NumberKind, Separator, Type};
pub use webval_grammar::{Dialect, MAX_DEPTH, Mismatch, Syntax, SyntaxError, Verdict, suggest};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
