//! Parses the value of any CSS property to the typed data of `webval-types`.
//!
//! # Architecture
//!
//! `webval-grammar` alone decides whether a value is valid, and its trace tells which tokens matched
//! which type. This crate *lifts* that trace: a span that matched a position, a shadow or a track
//! list becomes that node, a function becomes the node of its name, and everything else becomes
//! sequences and lists of leaves, labelled with their roles. So no property needs code of its own,
//! and the parser cannot disagree with the checker.
//!
//! A node is only built when printing it gives tokens that mean the same. Where a `var()` makes that
//! unsure, the general form stays, in the order written.
//!
//! ```
//! use webval_types::{Length, Value};
//!
//! let border = webval_parse::property("border", "1px solid red")?;
//! assert_eq!(border.get("width"), Some(&Length::px(1.0).into()));
//! assert!(matches!(border.get("color"), Some(Value::Color(_))));
//! # Ok::<(), webval_parse::Error>(())
//! ```
//!
//! [`property`], [`syntax`] and [`declarations`] give a [`Value`] of whatever sort the text holds.
//! [`Parse`] reads one component, such as a colour, as its own type.

mod component;
mod declaration;
mod issue;
mod layers;
mod lift;

pub use component::Parse;
pub use declaration::declarations;
pub use issue::{Error, Issue, IssueKind};
use webval_grammar::{Dialect, Syntax, components, properties, suggest};
/// The typed values, so that this crate is the only dependency that parsing needs.
#[doc(no_inline)]
pub use webval_types as types;
use webval_types::Value;

/// Parses the value of a property, given without `!important`.
///
/// A custom property, or an unknown one with a vendor prefix, takes any value. Its components are
/// typed by their look alone.
///
/// # Errors
///
/// When the property is unknown or the value is invalid. If only some layers of a list are bad, each
/// has its issue, and [`Error::partial`] has the others.
pub fn property(name: &str, value: &str) -> Result<Value, Error> {
    match Syntax::property(name) {
        Some(grammar) => traced(&grammar, name, value).map_err(|issue| {
            layers::recover(&grammar, name, value).unwrap_or_else(|| issue.into())
        }),
        None => Ok(without_grammar(name, value)?),
    }
}

/// Parses a value of a type, as `<bg-position>` or `color`, or of any other value definition
/// syntax, as `<'width'>` or `<length>#`.
///
/// # Errors
///
/// When the syntax cannot be compiled or the value does not match it.
pub fn syntax(syntax: &str, value: &str) -> Result<Value, Error> {
    let syntax = syntax.trim();
    let name = syntax.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(syntax);
    let quoted = name.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
    if let Some(name) = quoted.filter(|name| !name.contains('\'')) {
        return property(name, value);
    }
    Ok(traced(&grammar_of(name, syntax)?, syntax, value)?)
}

fn grammar_of(name: &str, syntax: &str) -> Result<Syntax, Issue> {
    let compile = || Syntax::compile(syntax).map_err(|e| Issue::at(0..0, IssueKind::BadSyntax(e)));
    Syntax::named(name).map_or_else(compile, Ok)
}

fn traced(grammar: &Syntax, target: &str, value: &str) -> Result<Value, Issue> {
    lift::value(&grammar.trace(value, Dialect::Css)?, value, target)
}

fn without_grammar(name: &str, value: &str) -> Result<Value, Issue> {
    let is_custom = name.starts_with("--") && name != "--";
    if !is_custom && lift::unprefixed(name) == name {
        let suggestion = suggest(&name.to_ascii_lowercase(), properties());
        return Err(Issue::at(0..0, IssueKind::UnknownProperty { name: name.into(), suggestion }));
    }
    lift::plain_value(&components(value)?, value)
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
