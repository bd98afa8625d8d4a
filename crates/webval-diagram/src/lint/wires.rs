//! Lints on connections.

use std::collections::HashSet;
use std::ops::ControlFlow;

use webval_layout::{Point, Rect};

use super::{Lint, Linter};
use crate::diagnostic::quote;
use crate::labels::Tracks;
use crate::model::{Routing, Wire};
use crate::route::Route;
use crate::svg::markup::Number;

/// An element that fits in a square of this side is a dot or a pin, and no box.
const SMALL: f64 = 30.0;
const MIN_SEGMENT: f64 = 30.0;
/// How many shapes on one segment are looked at. Thousands of wires over thousands of lines would be quadratic.
const MAX_PASSED: usize = 256;

impl Linter<'_> {
    pub(super) fn wires(&mut self) {
        for (wire, route) in self.model.wires.iter().zip(&self.scene.routes) {
            self.crossings(wire, route);
            if wire.routing != Routing::Curved {
                self.slope(wire, route);
                self.bends(wire, route);
            }
        }
        self.struck_labels();
    }

    fn crossings(&mut self, wire: &Wire, route: &Route) {
        let (model, stage) = (self.model, self.stage);
        let ends = [route.points[0], route.points[route.points.len() - 1]];
        let via: HashSet<usize> = wire.via.iter().copied().collect();
        let crossed = route.segments().find_map(|(from, to)| {
            let mut passed = 0;
            self.solids.along(from, to, |element| {
                passed += 1;
                let is_crossed = !model.is_related(wire, element)
                    && !via.contains(&element)
                    && stage.figure(element).is_crossed(from, to)
                    && stage.obstructs(element, wire, ends);
                match is_crossed {
                    false if passed < MAX_PASSED => ControlFlow::Continue(()),
                    _ => ControlFlow::Break(is_crossed.then_some(element)),
                }
            })?
        });
        if let Some(shape) = crossed.map(|element| &model.elements[element]) {
            self.warn(
                Lint::Connection,
                wire.span,
                format!("this wire crosses {}", shape.describe()),
                Some(shape.span),
            );
        }
    }

    fn struck_labels(&mut self) {
        if self.labels.is_empty() {
            return;
        }
        let (tracks, labels) = (Tracks::new(&self.scene.routes), std::mem::take(&mut self.labels));
        for label in &labels {
            for index in
                tracks.through(label.area.inflated(-1.0)).filter(|&index| Some(index) != label.wire)
            {
                let wire = &self.model.wires[index];
                let is_own =
                    label.element.is_some_and(|element| self.model.is_related(wire, element));
                if !is_own && self.stage.together(&wire.presence, label.presence) {
                    self.warn(
                        Lint::Connection,
                        wire.span,
                        format!("this wire runs over the label {}", quote(label.text)),
                        Some(label.span),
                    );
                }
            }
        }
    }

    fn has_small_end(&self, wire: &Wire) -> bool {
        wire.ends
            .iter()
            .map(|end| self.stage.bounds(end.element))
            .any(|bounds| bounds.width <= SMALL && bounds.height <= SMALL)
    }

    fn slope(&mut self, wire: &Wire, route: &Route) {
        let Point { x, y } = route.points[route.points.len() - 1] - route.points[0];
        let (off, along) = (x.abs().min(y.abs()), x.abs().max(y.abs()));
        // A wire that turns back is not meant to be straight.
        let runs_straight = Rect::around(route.points.iter().copied())
            .is_some_and(|area| area.width.min(area.height) < off + 0.01);
        if (0.5..=15.0).contains(&off) && along > 4.0 * off && runs_straight {
            let straight = if x.abs() > y.abs() { "level" } else { "upright" };
            self.warn(
                Lint::Alignment,
                wire.span,
                format!("this wire is off {straight} by {}; align its ends", Number(off)),
                None,
            );
        }
        let degrees = y.abs().atan2(x.abs()).to_degrees();
        if wire.routing == Routing::Direct
            && (30.0..=60.0).contains(&degrees)
            && !self.has_small_end(wire)
        {
            let message = format!(
                "this direct wire slopes by {} degrees; an orthogonal or curved one reads better",
                degrees.round()
            );
            self.warn(Lint::SteepDirect, wire.span, message, None);
        }
    }

    fn bends(&mut self, wire: &Wire, route: &Route) {
        if route.points.len() == 2 {
            return;
        }
        let inner = route.points[1..route.points.len() - 1]
            .windows(2)
            .map(|pair| (pair[1] - pair[0]).length());
        if let Some(shortest) =
            inner.min_by(f64::total_cmp).filter(|&length| length < MIN_SEGMENT - 1e-6)
        {
            let message = format!(
                "two bends of this wire are only {} apart; move an end to save them",
                Number(shortest)
            );
            self.warn(Lint::ReducibleBend, wire.span, message, None);
        }
        if let Some(end) =
            wire.ends.iter().find(|end| end.anchor.is_none()).filter(|_| !self.has_small_end(wire))
        {
            let message = format!(
                "this wire bends, and has no anchor on {}; name the side",
                self.model.elements[end.element].describe()
            );
            self.warn(Lint::MissingAnchor, wire.span, message, None);
        }
    }
}
