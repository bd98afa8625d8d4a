//! Shapes, and how they get their size.

use webval_layout::{Anchor, Axis, Constraint, MAX_MAGNITUDE, Point, Size};

use super::modifiers::{Arguments, Modifiers};
use super::{Builder, Declaration, Scope, paths};
use crate::Reason;
use crate::diagnostic::Span;
use crate::model::{Body, Style};
use crate::syntax::{Form, Name};
use crate::text::{Align, DEFAULT_FONT_SIZE, Text};

pub(super) const DEFAULT_SIZE: Size = Size::new(80.0, 30.0);

/// The anchors that a path has besides its sides: name, fractions of its box, and direction.
pub(super) const CORNERS: [(&str, Point, f64); 4] = [
    ("top_left", Point::new(0.0, 0.0), 225.0),
    ("top_right", Point::new(1.0, 0.0), 315.0),
    ("bottom_left", Point::new(0.0, 1.0), 135.0),
    ("bottom_right", Point::new(1.0, 1.0), 45.0),
];

/// A shape before its label and size modifiers are applied.
pub(super) struct Shape {
    pub body: Body,
    pub size: Size,
    pub style: Style,
    /// What warnings call it.
    pub what: &'static str,
}

impl<'a> Builder<'a> {
    pub(super) fn form(
        &mut self,
        form: &'a Form,
        modifiers: &mut Modifiers,
        arguments: &Arguments<'a>,
    ) -> Shape {
        let mut style = match form {
            Form::Text(_) => Style { font_size: modifiers.length("font_size"), ..Style::default() },
            _ => modifiers.stroke(&mut self.paints, self.theme),
        };
        style.fill = modifiers.paint("fill", &mut self.paints, self.theme);
        if matches!(form, Form::Rect | Form::Icon(_)) {
            style.corner_radius = modifiers.length("corner_radius");
        }
        let (what, body, size) = match form {
            Form::Rect => ("a rectangle", Body::Rect, DEFAULT_SIZE),
            Form::Circle => ("a circle", Body::Circle, Size::new(50.0, 50.0)),
            Form::Ellipse => ("an ellipse", Body::Ellipse, Size::new(80.0, 45.0)),
            Form::Polygon => ("a polygon", Body::Diamond, DEFAULT_SIZE),
            Form::Line => ("a line", Body::Line, Size::new(80.0, 4.0)),
            Form::Icon(name) => ("an icon", Body::Icon(Text::new(name)), DEFAULT_SIZE),
            Form::Text(text) => {
                let (text, font_size) =
                    (Text::new(text), style.font_size.unwrap_or(DEFAULT_FONT_SIZE));
                let size = Size::new((0.6 * font_size * text.columns).max(20.0), font_size);
                ("a text", Body::Text(text, Align::Start), size)
            }
            Form::Path(steps) => {
                let outline = paths::outline(steps, arguments, self.report);
                let frame = outline.as_ref().map(|outline| outline.frame);
                let size = frame.map_or(DEFAULT_SIZE, |frame| {
                    Size::new(frame.width.max(1.0), frame.height.max(1.0))
                });
                ("a path", Body::Path(outline.map(Box::new)), size)
            }
        };
        Shape { body, size, style, what }
    }

    /// Adds a shape, and returns its rotation.
    pub(super) fn shape(
        &mut self,
        Shape { mut body, size: natural, mut style, what }: Shape,
        name: Option<&Name>,
        span: Span,
        mut modifiers: Modifiers,
        scope: &Scope,
        parent: Option<usize>,
    ) -> f64 {
        let (width, height, both) =
            (modifiers.length("width"), modifiers.length("height"), modifiers.length("size"));
        let bytes = match &mut body {
            Body::Drawing { drawing, stretched } => {
                *stretched = width.is_some() && height.is_some();
                drawing.bytes()
            }
            Body::Image(href) => href.len(),
            Body::Text(text, _) | Body::Icon(text) => text.shown.len(),
            _ => 0,
        };
        self.spend(bytes, span);
        let is_path = matches!(body, Body::Path(_));
        let takes_position = !is_path && !matches!(body, Body::Drawing { .. } | Body::Image(_));

        let node = self.model.layout.shape(self.node(parent), natural);
        let index = self.add(Declaration { name, span, parent, node, body, size: natural }, scope);
        style.opacity = modifiers.fraction("opacity");
        self.model.elements[index].style = style;
        self.label(index, &mut modifiers);
        let label_width = self.model.elements[index]
            .label
            .as_ref()
            .map_or(0.0, |label| 8.0 * label.columns + 20.0);
        let mut size = match (width, height, both) {
            (Some(width), Some(height), _) => Size::new(width, height),
            (_, _, Some(side)) => Size::new(side, side),
            _ => Size::new(
                width.unwrap_or(natural.width.max(label_width)),
                height.unwrap_or(natural.height),
            ),
        };
        if size.width.max(size.height) > MAX_MAGNITUDE {
            self.error::<()>(
                Reason::InvalidValue,
                span,
                "a shape can be at most 10,000,000,000 across",
            );
            size = DEFAULT_SIZE;
        }
        self.sizes[index] = size;
        self.model.layout.resize(node, size);
        let degrees = self.common(index, &mut modifiers);

        if is_path && name.is_some() {
            for (corner, fraction, direction) in CORNERS {
                self.model.layout.anchor(
                    node,
                    corner,
                    Anchor::at(node, fraction).facing(direction),
                );
            }
        }
        for (axis, key) in [(Axis::X, "x"), (Axis::Y, "y")].into_iter().filter(|_| takes_position) {
            if let (Some(at), Some(start)) = (modifiers.span_of(key), modifiers.number(key)) {
                // A turned shape is placed first and turned after, so its centre is what stays.
                let fraction = if degrees == 0.0 { 0.0 } else { 0.5 };
                let fixed =
                    Constraint::equal(node.along(axis, fraction), start + fraction * size[axis]);
                self.require(fixed.within(self.node(parent)), Some(axis), at, self.order);
            }
        }
        modifiers.finish(what, self.report);
        degrees
    }
}
