//! A diagram with its templates expanded and its names resolved, before anything has a place.

use std::sync::Arc;

use webval_layout::{AnchorId, Layout, Measure, NodeId, Size};

use crate::color::Paint;
use crate::diagnostic::{Span, quote};
use crate::embed::Drawing;
use crate::outline::Outline;
use crate::presence::Presence;
use crate::syntax::{Arrangement, Arrow};
use crate::text::{Align, DEFAULT_FONT_SIZE, Text};

#[derive(Debug)]
pub(crate) struct Model {
    /// In source order, each followed by its descendants. An element's index is that of its node.
    pub elements: Vec<Element>,
    pub wires: Vec<Wire>,
    pub layout: Layout<Span>,
    pub keyframes: Vec<Keyframe>,
    pub title: Option<Arc<str>>,
    /// The colour that the picture is taken to be drawn on.
    pub paper: Option<Arc<Paint>>,
    pub containments: Vec<Containment>,
    /// The top-level constraints that fix a property to a number.
    pub constants: Vec<Constant>,
}

impl Model {
    /// The children of an element, or with `None` the top-level elements.
    pub fn children(&self, parent: Option<usize>) -> impl Iterator<Item = usize> {
        let (first, end) = parent
            .map_or((0, self.elements.len()), |parent| (parent + 1, self.elements[parent].end));
        let before_end = move |index: usize| (index < end).then_some(index);
        std::iter::successors(before_end(first), move |&index| before_end(self.elements[index].end))
    }

    /// Whether an element is part of what a wire ends on, or from outside, of the same instance as that.
    pub fn is_related(&self, wire: &Wire, element: usize) -> bool {
        let same_instance = |end: usize| {
            wire.owner.is_none() && self.elements[end].unit == self.elements[element].unit
        };
        wire.ends
            .iter()
            .any(|end| self.encloses(end.element, element) || same_instance(end.element))
    }

    /// Whether `inner` is `outer` or one of its descendants.
    pub fn encloses(&self, outer: usize, inner: usize) -> bool {
        (outer..self.elements[outer].end).contains(&inner)
    }
}

#[derive(Debug)]
pub(crate) struct Element {
    pub id: Option<Arc<str>>,
    pub span: Span,
    pub node: NodeId,
    pub parent: Option<usize>,
    /// The index after its last descendant.
    pub end: usize,
    /// The outermost instance around it, or else itself.
    pub unit: usize,
    pub body: Body,
    pub style: Style,
    pub label: Option<Text>,
    pub tooltip: Option<Text>,
    pub z_order: f64,
    /// False if a connection has borrowed it as a label.
    pub drawn: bool,
    /// In which keyframes it is shown, by its own `show` and `hide`.
    pub own_presence: Presence,
    /// In which keyframes it and all its ancestors are shown.
    pub presence: Presence,
}

impl Element {
    pub fn is_container(&self) -> bool {
        matches!(self.body, Body::Container(_) | Body::Instance)
    }

    /// How messages refer to it.
    pub fn describe(&self) -> String {
        match (&self.id, &self.body) {
            (Some(id), _) => quote(id),
            (None, Body::Text(text, _)) => format!("the text {}", quote(&text.shown)),
            (None, _) if self.is_container() => "an unnamed container".to_owned(),
            (None, _) => "an unnamed shape".to_owned(),
        }
    }
}

#[derive(Debug)]
pub(crate) enum Body {
    Rect,
    Circle,
    Ellipse,
    Diamond,
    Line,
    Icon(Text),
    /// A text's box is wider than its glyphs, which sit at the side that its constraints care about.
    Text(Text, Align),
    Path(Option<Box<Outline>>),
    Drawing {
        drawing: Arc<Drawing>,
        stretched: bool,
    },
    Image(Arc<str>),
    Container(Arrangement),
    Instance,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Style {
    pub fill: Option<Arc<Paint>>,
    pub stroke: Option<Arc<Paint>>,
    pub label_color: Option<Arc<Paint>>,
    pub stroke_width: Option<f64>,
    pub dashes: Option<Arc<str>>,
    pub opacity: Option<f64>,
    pub font_size: Option<f64>,
    pub corner_radius: Option<f64>,
    /// Extra classes, each after a space.
    pub classes: Box<str>,
}

impl Style {
    pub fn font_size(&self) -> f64 {
        self.font_size.unwrap_or(DEFAULT_FONT_SIZE)
    }

    /// The luminance of the fill as it is seen.
    pub fn luminance(&self) -> f64 {
        self.fill.as_ref().map_or(1.0, |fill| fill.luminance(self.opacity.unwrap_or(1.0)))
    }
}

#[derive(Debug)]
pub(crate) struct Wire {
    pub span: Span,
    pub ends: [End; 2],
    pub arrow: Arrow,
    pub name: Option<Arc<str>>,
    /// The instance whose template declares it.
    pub owner: Option<usize>,
    pub routing: Routing,
    pub via: Vec<usize>,
    pub style: Style,
    pub label: Option<WireLabel>,
    pub presence: Presence,
}

impl Wire {
    pub fn stroke_width(&self) -> f64 {
        self.style.stroke_width.unwrap_or(2.0)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct End {
    pub element: usize,
    pub anchor: Option<(Arc<str>, AnchorId)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Routing {
    #[default]
    Orthogonal,
    Direct,
    Curved,
}

#[derive(Debug)]
pub(crate) struct WireLabel {
    pub text: Text,
    pub color: Option<Arc<Paint>>,
    pub font_size: f64,
    /// The fraction of the wire's length, if the author chose it.
    pub at: Option<f64>,
    /// 1 is above a wire that runs to the right, -1 below it and 0 on it, if the author chose.
    pub side: Option<f64>,
    pub offset: f64,
}

#[derive(Debug)]
pub(crate) struct Keyframe {
    pub name: Arc<str>,
    /// The class that the root has while the frame is shown.
    pub class: String,
    pub resolves: bool,
    pub changes: Vec<Change>,
}

/// What a `transform` does to an element.
#[derive(Debug)]
pub(crate) struct Change {
    pub element: usize,
    /// The new left and top.
    pub corner: [Option<f64>; 2],
    /// The new width and height.
    pub sides: [Option<f64>; 2],
    pub degrees: Option<f64>,
    pub style: Style,
}

impl Change {
    pub fn is_geometric(&self) -> bool {
        self.corner.iter().chain(&self.sides).chain([&self.degrees]).any(Option::is_some)
    }

    pub fn size(&self, old: Size) -> Size {
        Size::new(self.sides[0].unwrap_or(old.width), self.sides[1].unwrap_or(old.height))
    }
}

#[derive(Debug)]
pub(crate) struct Containment {
    pub span: Span,
    pub holder: usize,
    pub members: Vec<usize>,
}

#[derive(Debug)]
pub(crate) struct Constant {
    pub span: Span,
    pub measure: Measure,
    pub property: Arc<str>,
    pub value: f64,
}
