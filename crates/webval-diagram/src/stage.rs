//! The elements of a diagram in their solved places: what routing, lints and drawing ask about them.

use std::collections::HashMap;

use webval_layout::{Placement, Point, Rect, Size, Solution};

use crate::diagnostic::Span;
use crate::figure::{Contour, Figure};
use crate::index::Index;
use crate::model::{Body, Model, Style, Wire};
use crate::presence::Presence;
use crate::syntax::Arrangement;
use crate::text::{Align, Spot};

#[derive(Clone, Copy)]
pub(crate) struct Stage<'a> {
    pub model: &'a Model,
    pub solution: &'a Solution<Span>,
    /// The styles that a keyframe changes.
    pub styles: &'a HashMap<usize, Style>,
    /// The texts that have moved within their box to get off a wire.
    pub aligns: &'a HashMap<usize, Align>,
    /// The keyframe that this is the picture of, if it is of only one.
    pub frame: Option<usize>,
}

impl<'a> Stage<'a> {
    pub fn placement(&self, element: usize) -> Placement {
        self.solution.placement(self.model.elements[element].node)
    }

    pub fn bounds(&self, element: usize) -> Rect {
        self.solution.bounds(self.model.elements[element].node)
    }

    pub fn style(&self, element: usize) -> &'a Style {
        self.styles.get(&element).unwrap_or(&self.model.elements[element].style)
    }

    /// Whether two things are ever shown together.
    pub fn together(&self, a: &Presence, b: &Presence) -> bool {
        self.frame.map_or_else(|| a.meets(b), |frame| a.shows(frame) && b.shows(frame))
    }

    /// The box of what is drawn, before rotation. A circle sits in the top left of its box.
    pub fn drawn_frame(&self, element: usize) -> Rect {
        let frame = self.placement(element).frame;
        let side = frame.width.min(frame.height);
        if matches!(self.model.elements[element].body, Body::Circle) {
            Rect::new(frame.min(), Size::new(side, side))
        } else {
            frame
        }
    }

    pub fn figure(&self, mut element: usize) -> Figure {
        // A container of one shape has that shape's outline.
        while self.model.elements[element].end == element + 2 {
            element += 1;
        }
        let frame = self.drawn_frame(element);
        let contour = match self.model.elements[element].body {
            Body::Circle | Body::Ellipse => Contour::Ellipse,
            Body::Diamond => Contour::Diamond,
            _ => Contour::Box,
        };
        Figure { contour, frame, transform: self.placement(element).transform }
    }

    /// Whether the element is a shape that can be seen, and is at least half opaque.
    pub fn is_solid(&self, index: usize) -> bool {
        let (element, style) = (&self.model.elements[index], self.style(index));
        let opacity = style.opacity.unwrap_or(1.0);
        let is_drawn = match element.body {
            Body::Container(_) | Body::Instance | Body::Path(None) => false,
            Body::Text(..) => style.fill.as_ref().is_none_or(|fill| !fill.is_none()),
            _ => [&style.fill, &style.stroke]
                .iter()
                .any(|paint| paint.as_ref().is_none_or(|paint| paint.alpha() * opacity >= 0.5)),
        };
        element.drawn && is_drawn && opacity >= 0.5
    }

    /// Whether a shape is itself a line or a junction dot, which wires cross as they cross each other.
    pub fn is_wire_like(&self, element: usize) -> bool {
        let Rect { width, height, .. } = self.placement(element).frame;
        match &self.model.elements[element].body {
            Body::Line => true,
            Body::Circle => width.min(height) <= 8.0,
            Body::Path(Some(outline)) if !outline.is_closed => {
                self.style(element).fill.as_ref().is_some_and(|fill| fill.is_none())
                    || width.min(height) <= 3.0
            }
            _ => width.min(height) <= 3.0,
        }
    }

    pub fn solids(&self) -> Index {
        Index::new(
            (0..self.model.elements.len())
                .filter(|&index| self.is_solid(index))
                .map(|index| (index, self.bounds(index))),
        )
    }

    /// Whether a wire with these end points should keep out of a solid shape. One that it starts or ends in is a backdrop.
    pub fn obstructs(&self, element: usize, wire: &Wire, ends: [Point; 2]) -> bool {
        let figure = self.figure(element);
        !self.is_wire_like(element)
            && !ends.iter().any(|&end| figure.holds(end))
            && self.together(&self.model.elements[element].presence, &wire.presence)
    }

    /// Where an element's label is written, before rotation.
    pub fn label_spot(&self, element: usize) -> Spot {
        let frame = self.placement(element).frame;
        let half_height = self.model.elements[element]
            .label
            .as_ref()
            .map_or(0.0, |label| label.size(self.style(element).font_size()).height / 2.0);
        match self.model.elements[element].body {
            Body::Container(Arrangement::Group) => {
                Spot { point: Point::new(frame.x - 15.0, frame.center().y), align: Align::End }
            }
            Body::Container(_) => {
                Spot::centered(Point::new(frame.center().x, frame.y - 3.0 - half_height))
            }
            Body::Line => Spot::centered(frame.center() - Point::new(0.0, 5.0 + half_height)),
            // An icon has its name in the middle, and a picture should not be written over.
            Body::Icon(_) | Body::Drawing { .. } | Body::Image(_) => {
                Spot::centered(Point::new(frame.center().x, frame.bottom() + 4.0 + half_height))
            }
            _ => Spot::centered(self.drawn_frame(element).center()),
        }
    }

    /// About what an element's label covers on the page.
    pub fn label_bounds(&self, element: usize) -> Option<Rect> {
        let label =
            self.model.elements[element].label.as_ref().filter(|label| !label.shown.is_empty())?;
        let cover = self.label_spot(element).cover(label.size(self.style(element).font_size()));
        Some(self.placement(element).transform.bounds(cover))
    }

    /// About what a shape's strokes or glyphs cover, before rotation.
    pub fn ink(&self, element: usize) -> Rect {
        let frame = self.placement(element).frame;
        match &self.model.elements[element].body {
            Body::Text(text, align) => {
                let align = self.aligns.get(&element).unwrap_or(align);
                let point = frame.at(Point::new(align.fraction(), 0.5));
                Spot { point, align: *align }.cover(text.size(self.style(element).font_size()))
            }
            Body::Path(Some(outline)) => outline.ink.shifted(frame.min() - outline.frame.min()),
            _ => self.drawn_frame(element),
        }
    }

    pub fn ink_bounds(&self, element: usize) -> Rect {
        self.placement(element).transform.bounds(self.ink(element))
    }
}
