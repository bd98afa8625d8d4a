//! Sends an orthogonal wire round the shapes in its way.
//!
//! The search knows only the shapes that a candidate route has run into so far. It routes round those, asks the
//! spatial index what the new route hits, and repeats. So its cost follows the wire's surroundings and not the size
//! of the diagram.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use webval_layout::{Axis, Point, Rect, Side};

use super::grid::{self, BEND, Gate};
use super::lanes::Lanes;
use super::orthogonal::{LEVEL, length, tidy};
use super::{Port, is_loop, side_port};
use crate::index::Index;
use crate::model::{Body, Wire};
use crate::stage::Stage;

/// The room to leave round shapes, each with the length of wire that it is worth avoiding.
const MARGINS: [(f64, f64); 6] =
    [(16.0, 0.0), (24.0, 1.0), (32.0, 2.0), (10.0, 40.0), (3.0, 120.0), (0.25, 400.0)];
/// The length of wire that it is worth not to lie on top of another.
const SHARED_LANE: f64 = 100.0;
/// How many of the shapes on the plain route a search starts with.
const FIRST_OBSTACLES: usize = 16;
/// How many grid points and shapes may be visited at the start. Once they are spent, wires stay plain.
const FIRST_BUDGET: usize = 8_000_000;
/// What each wire adds to that, which is several times what going round one shape takes.
const BUDGET_FOR_A_WIRE: usize = 1_000;

pub(super) struct Detours<'a> {
    stage: &'a Stage<'a>,
    solids: &'a Index,
    budget: usize,
    lanes: Lanes,
}

/// One wire's search.
struct Trip<'a> {
    wire: &'a Wire,
    ends: [Point; 2],
    /// Whether the wire's own shapes count as obstacles.
    strict: bool,
    known: BTreeSet<usize>,
}

impl<'a> Detours<'a> {
    pub fn new(stage: &'a Stage, solids: &'a Index) -> Detours<'a> {
        Detours { stage, solids, budget: FIRST_BUDGET, lanes: Lanes::default() }
    }

    /// `plain` if it is clear or if no route is, and else the best clear one.
    pub fn route(&mut self, wire: &Wire, ports: [Port; 2], plain: Vec<Point>) -> Vec<Point> {
        self.budget += BUDGET_FOR_A_WIRE;
        let ends = ports.map(|port| port.point);
        let detour = [true, false].into_iter().find_map(|strict| {
            let mut trip = Trip { wire, ends, strict, known: BTreeSet::new() };
            trip.known = self.obstacles_on(&trip, &plain, FIRST_OBSTACLES)?.into_iter().collect();
            if trip.known.is_empty() { None } else { self.best(&mut trip, ports) }
        });
        let route = detour.unwrap_or(plain);
        self.lanes.add(&route);
        route
    }

    fn best(&mut self, trip: &mut Trip, ports: [Port; 2]) -> Option<Vec<Point>> {
        // An end without an anchor may leave by any side.
        let choices = [0, 1].map(|index| match &trip.wire.ends[index] {
            end if end.anchor.is_some() || is_loop(trip.wire) => vec![ports[index]],
            end => Side::ALL.map(|side| side_port(self.stage, end.element, side)).to_vec(),
        });
        let step = trip.ends[1] - trip.ends[0];
        // About the least that going round anything costs.
        let floor = step.x.abs() + step.y.abs() + 2.0 * BEND;
        let mut best: Option<(f64, bool, Vec<Point>)> = None;
        for (margin, penalty) in MARGINS {
            let is_wider = margin > MARGINS[0].0;
            let may_improve = match &best {
                Some((_, is_taken, _)) if is_wider => *is_taken,
                Some((cost, ..)) => floor + penalty < *cost,
                None => !is_wider,
            };
            let Some(route) = may_improve.then(|| self.search(trip, &choices, margin)).flatten()
            else {
                continue;
            };
            let is_taken = self.lanes.is_taken(&route);
            let cost = length(&route)
                + BEND * (route.len() - 2) as f64
                + penalty
                + if is_taken { SHARED_LANE } else { 0.0 };
            if best.as_ref().is_none_or(|(least, ..)| cost < *least) {
                best = Some((cost, is_taken, route));
            }
        }
        best.map(|(.., route)| route)
    }

    fn is_obstacle(&self, trip: &Trip, element: usize) -> bool {
        let (model, stage) = (self.stage.model, self.stage);
        // A pin's name is often written right where its wire leaves.
        let is_exempt = model.is_related(trip.wire, element)
            && (!trip.strict || matches!(model.elements[element].body, Body::Text(..)));
        !is_exempt && stage.obstructs(element, trip.wire, trip.ends)
    }

    /// Up to `most` of the obstacles that a route crosses, or nothing once the budget is spent.
    fn obstacles_on(&mut self, trip: &Trip, route: &[Point], most: usize) -> Option<Vec<usize>> {
        let (solids, mut found) = (self.solids, Vec::new());
        route.windows(2).find_map(|pair| {
            solids.along(pair[0], pair[1], |element| {
                if self.stage.figure(element).is_crossed(pair[0], pair[1])
                    && self.is_obstacle(trip, element)
                {
                    found.push(element);
                }
                if found.len() < most { self.step() } else { ControlFlow::Break(()) }
            })
        });
        (self.budget > 0).then_some(found)
    }

    /// The obstacles within `margin` of a route, or nothing once the budget is spent.
    fn obstacles_near(&mut self, trip: &Trip, route: &[Point], margin: f64) -> Option<Vec<usize>> {
        let (solids, mut found) = (self.solids, Vec::new());
        route.windows(2).find_map(|pair| {
            let area = Rect::between(pair[0], pair[1]).inflated(margin);
            solids.touching(area, |element| {
                if self.stage.bounds(element).overlaps(area) && self.is_obstacle(trip, element) {
                    found.push(element);
                }
                self.step()
            })
        });
        (self.budget > 0).then_some(found)
    }

    fn step(&mut self) -> ControlFlow<()> {
        self.budget = self.budget.saturating_sub(1);
        if self.budget > 0 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    }

    /// The end of a port's stub, which takes at most half of the free way ahead.
    fn gate(&mut self, trip: &Trip, port: Port, length: f64) -> Option<Gate> {
        let mut stub = length;
        for element in
            self.obstacles_on(trip, &[port.point, port.ahead(2.0 * length)], usize::MAX)?
        {
            let bounds = self.stage.bounds(element);
            let [near, far] =
                [bounds.min(), bounds.max()].map(|corner| (corner - port.point).dot(port.outwards));
            stub = stub.min(near.min(far) / 2.0);
        }
        (stub > LEVEL).then(|| Gate { port, point: port.ahead(stub) })
    }

    fn search(
        &mut self,
        trip: &mut Trip,
        choices: &[Vec<Port>; 2],
        margin: f64,
    ) -> Option<Vec<Point>> {
        let gates = choices.each_ref().map(|ports| {
            Vec::from_iter(ports.iter().filter_map(|&port| self.gate(trip, port, margin)))
        });
        loop {
            self.budget = self.budget.checked_sub(trip.known.len() + 1)?;
            let walls: Vec<Rect> = trip
                .known
                .iter()
                .filter_map(|&element| wall(self.stage.bounds(element), margin, &gates))
                .collect();
            let route = grid::cheapest(&gates, &walls, &mut self.budget)?;
            let (before, near) = (trip.known.len(), self.obstacles_near(trip, &route, margin)?);
            trip.known.extend(near);
            if trip.known.len() == before {
                let is_clear = self.obstacles_on(trip, &route, 1)?.is_empty();
                return tidy(route).filter(|route| is_clear && route.len() >= 2);
            }
        }
    }
}

/// A shape's bounds with a margin, which is cut back on any side where it would swallow a gate.
fn wall(bounds: Rect, margin: f64, gates: &[Vec<Gate>; 2]) -> Option<Rect> {
    let grown = bounds.inflated(margin);
    let (mut min, mut max) = (grown.min(), grown.max());
    for Gate { point, .. } in gates.iter().flatten() {
        if !Rect::between(min, max).overlaps(Rect::between(*point, *point)) {
            continue;
        }
        let outside =
            |axis| (bounds.min()[axis] - point[axis]).max(point[axis] - bounds.max()[axis]);
        let axis = if outside(Axis::X) >= outside(Axis::Y) { Axis::X } else { Axis::Y };
        let side = if point[axis] < bounds.center()[axis] { &mut min } else { &mut max };
        side[axis] = point[axis];
    }
    (min.x < max.x && min.y < max.y).then(|| Rect::between(min, max))
}
