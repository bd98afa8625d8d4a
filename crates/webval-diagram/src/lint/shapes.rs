//! Lints on shapes and labels.

use std::collections::HashSet;

use webval_layout::{Point, Rect};

use super::{Label, Lint, Linter};
use crate::diagnostic::quote;
use crate::figure::Figure;
use crate::index::Index;
use crate::model::Body;
use crate::svg::markup::Number;
use crate::syntax::Arrangement;

/// Text is measured by estimate, so it may reach this far over an edge.
const SLACK: f64 = 2.0;

/// Whether a text lies partly on a shape and partly off it.
fn straddles(text: Rect, shape: Rect) -> bool {
    text.inflated(-SLACK).overlaps(shape) && !shape.contains(text.inflated(-SLACK))
}

impl Linter<'_> {
    pub(super) fn shapes(&mut self) {
        self.overlaps();
        self.containments();
        self.label_collisions();
        for index in
            (0..self.model.elements.len()).filter(|&index| self.model.elements[index].drawn)
        {
            self.own_label(index);
        }
    }

    /// Whether two shapes are meant to overlap: they are parts of one instance, or in one stack.
    fn are_layered(&self, a: usize, b: usize) -> bool {
        let elements = &self.model.elements;
        let mut around = std::iter::successors(elements[a].parent, |&index| elements[index].parent);
        let common = around.find(|&container| self.model.encloses(container, b));
        elements[a].unit == elements[b].unit
            || common.is_some_and(|common| {
                matches!(elements[common].body, Body::Container(Arrangement::Stack))
            })
    }

    fn overlaps(&mut self) {
        let (model, stage) = (self.model, self.stage);
        let holders: HashSet<usize> =
            model.containments.iter().map(|containment| containment.holder).collect();
        let is_text = |index: usize| matches!(model.elements[index].body, Body::Text(..));
        for later in (0..model.elements.len()).filter(|&index| stage.is_solid(index)) {
            let area = stage.ink_bounds(later);
            let collides = |&earlier: &usize| {
                let other = stage.ink_bounds(earlier);
                let touches = match (is_text(earlier), is_text(later)) {
                    (true, true) => area.inflated(-SLACK).overlaps(other),
                    (true, false) => straddles(other, area),
                    (false, true) => straddles(area, other),
                    // Lines and dots are there to meet other shapes.
                    _ if stage.is_wire_like(earlier) || stage.is_wire_like(later) => false,
                    _ if holders.contains(&earlier) && other.contains(area.inflated(-0.01)) => {
                        false
                    }
                    _ if holders.contains(&later) && area.contains(other.inflated(-0.01)) => false,
                    _ => area.inflated(-0.01).overlaps(other) && self.outlines_meet(earlier, later),
                };
                touches
                    && !self.are_layered(earlier, later)
                    && stage.together(
                        &model.elements[earlier].presence,
                        &model.elements[later].presence,
                    )
            };
            let mut earlier =
                self.solids.some_touching(area).into_iter().filter(|&earlier| earlier < later);
            if let Some(earlier) = earlier.find(collides) {
                // A part is reported as its instance, which is what the author can move.
                let [earlier, later] =
                    [earlier, later].map(|index| &model.elements[model.elements[index].unit]);
                self.warn(
                    Lint::Overlap,
                    later.span,
                    format!("{} overlaps {}", later.describe(), earlier.describe()),
                    Some(earlier.span),
                );
            }
        }
    }

    /// Whether two shapes whose bounds overlap really do. Round ones can miss each other at a corner.
    fn outlines_meet(&self, a: usize, b: usize) -> bool {
        const SAMPLES: usize = 32;
        let (a, b) = (self.stage.figure(a), self.stage.figure(b));
        let reaches = |from: &Figure, into: &Figure| {
            let mut directions =
                (0..SAMPLES).map(|step| Point::toward(360.0 * step as f64 / SAMPLES as f64));
            directions
                .any(|outwards| into.is_crossed(from.center(), from.exit(from.center(), outwards)))
        };
        (a.is_box() && b.is_box()) || reaches(&a, &b) || reaches(&b, &a)
    }

    fn containments(&mut self) {
        for containment in &self.model.containments {
            let room = self.stage.bounds(containment.holder).inflated(0.01);
            if let Some(&member) = containment
                .members
                .iter()
                .find(|&&member| !room.contains(self.stage.bounds(member)))
            {
                let [member, holder] =
                    [member, containment.holder].map(|index| self.model.elements[index].describe());
                self.warn(
                    Lint::Containment,
                    containment.span,
                    format!("{member} sticks out of {holder}"),
                    None,
                );
            }
        }
    }

    fn label_collisions(&mut self) {
        let (labels, stage) = (std::mem::take(&mut self.labels), self.stage);
        let index = Index::new(labels.iter().map(|label| label.area).enumerate());
        for (number, label) in labels.iter().enumerate() {
            let earlier = index
                .some_touching(label.area.inflated(-SLACK))
                .into_iter()
                .filter(|&other| other < number);
            let is_separate = |shape: usize| {
                label.element.is_none_or(|own| {
                    !self.model.encloses(own, shape) && !self.are_layered(own, shape)
                })
            };
            let meets = |other: &&Label| stage.together(label.presence, other.presence);
            let straddled = |&shape: &usize| {
                straddles(label.area, stage.ink_bounds(shape))
                    && is_separate(shape)
                    && stage.together(label.presence, &self.model.elements[shape].presence)
            };
            if let Some(other) = earlier.map(|other| &labels[other]).find(meets) {
                let message = format!(
                    "the label {} overlaps the label {}",
                    quote(label.text),
                    quote(other.text)
                );
                self.warn(Lint::Label, label.span, message, Some(other.span));
            } else if let Some(shape) =
                self.solids.some_touching(label.area).into_iter().find(straddled)
            {
                let shape = &self.model.elements[shape];
                let message = format!(
                    "the label {} straddles the edge of {}",
                    quote(label.text),
                    shape.describe()
                );
                self.warn(Lint::Label, label.span, message, Some(shape.span));
            }
        }
        self.labels = labels;
    }

    fn own_label(&mut self, index: usize) {
        let (element, style, frame) =
            (&self.model.elements[index], self.stage.style(index), self.stage.drawn_frame(index));
        let Some(label) = element.label.as_ref().filter(|label| !label.shown.is_empty()) else {
            return;
        };
        if self.stage.label_spot(index).point != frame.center() {
            return;
        }
        let size = label.size(style.font_size());
        let excess = (size.width - frame.width).max(size.height - frame.height);
        if excess > SLACK {
            let message = format!(
                "the label {} exceeds {} by about {}",
                quote(&label.shown),
                element.describe(),
                Number(excess.round())
            );
            self.warn(Lint::LabelOverflow, element.span, message, None);
        }
        if style.label_color.is_none() && style.luminance() < 0.3 {
            let message = format!(
                "{} has a label on a dark fill; lighten the fill, or choose a `label_color`",
                element.describe()
            );
            self.warn(Lint::Contrast, element.span, message, None);
        }
    }
}
