//! Lays out boxes by flow, anchors, rotation and linear constraints. Knows no file format.
//!
//! # Architecture
//!
//! A [`Layout`] is a tree of *shapes*, *containers* and *instances*. A container only arranges its children, which
//! constraints may still move one by one. An instance is rigid: seen from outside, its parts and anchors are
//! constant offsets from it. [`Layout::solve`] takes the instances inside out, and the page last:
//!
//! 1. **Flow** gives every child its starting place.
//! 2. **Local solve** applies the constraints that lie within the instance.
//! 3. **Rotation** turns the instance's bounds and anchors about its centre.
//! 4. **Write-back** hands them to the enclosing instance, or to the **global solve**.
//!
//! Each solve folds equalities by union-find and settles what follows by substitution. The independent pieces that
//! remain are solved by shortest paths and sparse elimination, or failing that by [kasuari]. Equal instances are
//! solved once.
//!
//! Constraints that can all hold do, in any order. The subject of a constraint, its left side, moves first and as
//! little as it can; anything else moves only when nothing else works. Where constraints contradict each other the
//! earlier ones win, and a [`Conflict`] names a minimal set of them by the caller's tags.
//!
//! # Example
//!
//! ```
//! use webval_layout::{Anchor, Constraint, Flow, Layout, Side, Size};
//!
//! let mut layout = Layout::new();
//! let resistor = layout.instance(None, Flow::column());
//! let body = layout.shape(resistor, Size::new(40.0, 16.0));
//! let lead = layout.anchor(resistor, "lead", Anchor::side(body, Side::Right).offset(10.0, 0.0));
//! layout.rotate(resistor, 90.0);
//!
//! let dot = layout.shape(None, Size::new(6.0, 6.0));
//! layout.constrain(Constraint::equal(lead.y(), 100.0), "pin the lead");
//! layout.constrain(Constraint::equal(dot.top(), lead.y() + 20.0), "hang the dot");
//!
//! let solution = layout.solve()?;
//! assert!(solution.conflicts().is_empty());
//! assert_eq!(solution.bounds(body).bottom(), 90.0);
//! assert_eq!(solution.pin(lead).direction, 90.0);
//! assert_eq!(solution.bounds(dot).y, 120.0);
//! # Ok::<(), webval_layout::Error>(())
//! ```
//!
//! The x axis grows to the right, y grows downwards, and angles are degrees clockwise.

mod anchor;
mod budget;
mod constraint;
mod flow;
mod frames;
mod freedom;
mod geometry;
mod scope;
mod solution;
mod solve;
mod system;
mod tree;

pub use anchor::{Anchor, AnchorId, Pin};
pub use constraint::{Constraint, Measure, Value};
pub use flow::{Flow, Role};
pub use geometry::{Axis, Point, Rect, Side, Size, Transform};
pub use solution::{Adjustment, Conflict, Placement, Solution};
pub use solve::{Error, MAX_DEPTH, MAX_MAGNITUDE};
pub use tree::{Layout, NodeId};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
