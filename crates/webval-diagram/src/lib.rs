//! Reads diagrams in the `.ail` language, solves them exactly, and draws them.
//!
//! # Architecture
//!
//! [`Diagram::with_options`] runs these passes, each of which reports all the faults that it can find:
//!
//! 1. **Parse** the text, recovering from errors.
//! 2. **Load** the templates in use through the caller's [`Files`], and refuse an expansion that would pass a [`Limit`].
//! 3. **Build** the elements: expand templates, resolve names and anchors, check colours.
//! 4. **Solve** with [`webval_layout`].
//! 5. **Route** the connections round obstacles, and find room for their labels.
//! 6. Repeat the last two for each **keyframe** that transforms something.
//!
//! The [`Diagram`] then gives [SVG](Diagram::svg), [geometry](Diagram::geometry) and [lints](Diagram::lint). The crate
//! touches no file or clock, and the same source always gives the same bytes.
//!
//! # Example
//!
//! ```
//! use webval_diagram::{Diagram, View};
//!
//! let diagram = Diagram::new(r#"
//!     template "chip" {
//!         rect body [width: 60, height: 40]
//!         anchor out [position: body, at: "right top 10px"]
//!     }
//!     chip u1
//!     circle led [size: 12, fill: tomato]
//!     constrain led.left = u1.out_x + 40
//!     constrain led.center_y = u1.out_y
//!     u1.out -> led.left
//! "#)?;
//!
//! let geometry = diagram.geometry(&View::default());
//! assert_eq!(geometry.connections[0].points, [[65.0, 15.0], [105.0, 15.0]]);
//! assert!(diagram.svg(&View::default()).contains(r#"<circle id="led""#));
//! # Ok::<(), webval_diagram::Rejected>(())
//! ```
//!
//! # Features
//!
//! `png` adds `Diagram::png`, which rasterises with resvg.

mod build;
mod color;
mod css;
mod diagnostic;
mod diagram;
mod embed;
mod figure;
mod files;
mod geometry;
mod index;
mod labels;
mod library;
mod limit;
mod lint;
mod model;
mod outline;
#[cfg(feature = "png")]
mod png;
mod presence;
mod route;
mod scene;
mod stage;
mod svg;
mod syntax;
mod text;
mod theme;
mod view;

pub use diagnostic::{Diagnostic, Reason, Related, Severity};
pub use diagram::{Diagram, Options, Rejected};
pub use files::{FileError, Files};
pub use geometry::{AnchorGeometry, Bounds, ConnectionGeometry, ElementGeometry, Geometry};
pub use limit::Limit;
pub use lint::Lint;
#[cfg(feature = "png")]
pub use png::PngError;
/// The version of usvg whose font resolvers [`Diagram::png`] takes.
#[cfg(feature = "png")]
pub use resvg::usvg;
pub use theme::{Theme, ThemeError};
pub use view::{Background, Frames, NotAColor, View};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
