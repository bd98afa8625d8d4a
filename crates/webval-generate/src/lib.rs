//! Prints the typed CSS values of `webval-types`, without changing what they mean.
//!
//! # Architecture
//!
//! Each node prints itself into one buffer, in a file named as in `webval-types`. Nothing is
//! computed or shortened: a colour keeps its notation, `calc(2px - 9px)` stays a `calc()`, and a
//! number has the fewest digits that give the same `f64`. Strings, URLs and names are escaped.
//!
//! [`ToCss`] prints any node alone. [`property`] and [`syntax`] know where the value will stand, and
//! so can keep the three-value positions that only backgrounds allow.
//!
//! ```
//! use webval_generate::ToCss;
//! use webval_types::*;
//!
//! let position = Position {
//!     horizontal: HorizontalOffset { edge: HorizontalEdge::Left, offset: Length::px(5.0).into() }
//!         .into(),
//!     vertical: Vertical::Center,
//! };
//! assert_eq!(position.to_css()?, "left 5px top 50%");
//! assert_eq!(webval_generate::property("background", &position.into())?, "left 5px center");
//! # Ok::<(), webval_generate::Error>(())
//! ```
//!
//! # What is checked
//!
//! The output is always well formed, and never runs out of its declaration. A node that has no
//! spelling, such as a matrix of five numbers, is an [`Error`]. This crate has no grammar, though, so
//! it does not know that `width` takes no colour or that a blur is never negative: check the text
//! with `webval-grammar` when the value comes from outside.

#[macro_use]
mod printer;

mod color;
mod effects;
mod grid;
mod image;
mod math;
mod numeric;
mod position;
mod shape;
mod text;
mod transform;
mod value;

use printer::{Print, Printer};
/// The typed values, so that this crate is the only dependency that printing needs.
#[doc(no_inline)]
pub use webval_types as types;
use webval_types::{MAX_DEPTH, Node, Position, Value};

/// Why a value has no CSS.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A number is infinite or NaN.
    #[error("a CSS number must be finite")]
    NotFinite,
    /// Functions and brackets nest deeper than [`MAX_DEPTH`].
    #[error("the value nests deeper than the limit of {MAX_DEPTH}")]
    TooDeep,
    /// A node has too many or too few parts of one sort.
    #[error("{node} cannot have {count} {parts}")]
    #[non_exhaustive]
    Count {
        /// The node, as `a matrix`.
        node: &'static str,
        /// What was counted, as `entries`.
        parts: &'static str,
        /// How many there are.
        count: usize,
    },
    /// A node breaks the rule that the message states.
    #[error("{0}")]
    Invalid(&'static str),
}

/// Printing, for every node of `webval-types`.
pub trait ToCss: Print {
    /// The node as CSS. A position has two or four values, which is valid wherever positions are.
    ///
    /// # Errors
    ///
    /// When the node, or one inside it, has no spelling in CSS.
    fn to_css(&self) -> Result<String, Error> {
        Printer::run(self, false)
    }
}

impl<T: Node + Print> ToCss for T {}

/// Prints the value of a property.
///
/// # Errors
///
/// When a node has no spelling in CSS. Whether the property takes the value is not checked.
pub fn property(name: &str, value: &Value) -> Result<String, Error> {
    Printer::run(value, Position::may_have_three_values(name))
}

/// Prints a value of a type, such as `<bg-position>`.
///
/// # Errors
///
/// When a node has no spelling in CSS. Whether the value is of that type is not checked.
pub fn syntax(syntax: &str, value: &Value) -> Result<String, Error> {
    Printer::run(value, Position::may_have_three_values(syntax))
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
