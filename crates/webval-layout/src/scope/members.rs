//! The nodes that can move within one scope, and their variables.
//!
//! A variable is the distance by which an edge moves from where flow put it. The parts of a rigid member have
//! none: they are constant offsets from it.

use crate::constraint::{Feature, Form};
use crate::frames::{Frames, is_enclosed};
use crate::freedom::{Slot, near};
use crate::system::{GROUND, TOLERANCE, Var};
use crate::tree::{Kind, Tree};
use crate::{Axis, Constraint, Measure, Point, Rect, Size};

/// The near (left, top) or far (right, bottom) end of a slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum End {
    Near,
    Far,
}

/// One end of a slot.
pub(super) type Edge = (usize, End);

/// For each end of each slot, the slot of the shape or rigid node that provides that edge.
pub(super) type Ties = Vec<[usize; 2]>;

/// The slots that provide their own edges.
pub(super) fn leaves(ties: &Ties) -> impl Iterator<Item = usize> {
    (0..ties.len()).filter(|&slot| ties[slot] == [slot; 2])
}

pub(super) struct Members<'a> {
    pub tree: &'a Tree,
    pub scope: usize,
    positions: &'a [usize],
    /// In ascending order, so parents come first.
    nodes: Vec<usize>,
    /// Upright bounds in the scope's coordinates, before any member has moved.
    bounds: Vec<Rect>,
    pub slots: Vec<Slot>,
    /// The slot of each far-edge variable. These are numbered after all near-edge ones.
    far_slots: Vec<usize>,
}

impl<'a> Members<'a> {
    pub fn new(
        tree: &'a Tree,
        scope: usize,
        frames: &Frames,
        constraints: &[(usize, &Constraint)],
        positions: &'a mut [usize],
    ) -> Members<'a> {
        let mut nodes = tree.nodes[scope].children.clone();
        let mut visited = 0;
        while let Some(&node) = nodes.get(visited) {
            if !tree.nodes[node].is_rigid() {
                nodes.extend(&tree.nodes[node].children);
            }
            visited += 1;
        }
        nodes.sort_unstable();
        let mut slots = Vec::with_capacity(2 * nodes.len());
        for (position, &node) in nodes.iter().enumerate() {
            positions[node] = position;
            let parent = Some(tree.nodes[node].parent).filter(|&parent| parent != scope);
            let slot = |axis| Slot {
                parent: parent.map(|up| 2 * positions[up] + axis as usize),
                ..Slot::default()
            };
            slots.extend(Axis::BOTH.map(slot));
        }
        let bounds = nodes.iter().map(|&node| frames.bounds(tree, node, scope)).collect();
        let mut members =
            Members { tree, scope, positions, nodes, bounds, slots, far_slots: Vec::new() };
        members.grant_freedoms(constraints);
        members
    }

    /// The slot that moves when `node` is moved.
    pub fn slot(&self, node: usize, axis: Axis) -> usize {
        2 * self.positions[self.tree.unit(node, self.scope)] + axis as usize
    }

    /// Whether `node` is a constant offset from a rigid member, with a constant size.
    pub fn is_fixed(&self, node: usize) -> bool {
        let unit = self.tree.unit(node, self.scope);
        self.tree.nodes[unit].is_rigid() && !self.is_resizable(node)
    }

    fn is_resizable(&self, node: usize) -> bool {
        let shape = &self.tree.nodes[node];
        matches!(shape.kind, Kind::Shape(_))
            && shape.degrees % 90.0 == 0.0
            && self.tree.unit(node, self.scope) == node
    }

    pub fn variables(&self) -> usize {
        near(self.slots.len()) + self.far_slots.len()
    }

    /// The slot that a variable belongs to.
    pub fn owner(&self, var: Var) -> usize {
        var.checked_sub(near(self.slots.len())).map_or(var - 1, |far| self.far_slots[far])
    }

    /// The variable of an edge, and the coordinate at which it starts.
    pub fn edge(&self, slot: usize, end: End) -> (Var, f64) {
        let (bounds, axis) = (self.bounds[slot / 2], Axis::BOTH[slot % 2]);
        match end {
            End::Near => (near(slot), bounds.min()[axis]),
            End::Far => (self.slots[slot].far.unwrap_or(near(slot)), bounds.max()[axis]),
        }
    }

    fn grant_freedoms(&mut self, constraints: &[(usize, &Constraint)]) {
        // For each slot: whether its far edge is a subject, and whether any other line of it is.
        let mut subjects = vec![[false; 2]; self.slots.len()];
        for (_, constraint) in constraints {
            let node = constraint.subject().slot();
            match &constraint.form {
                Form::Contains { members, .. } => {
                    for axis in Axis::BOTH {
                        members.iter().for_each(|member| self.note_read(member.slot(), axis));
                        let slot = self.slot(node, axis);
                        self.slots[slot].moves = true;
                        self.allow_resizing(node, axis, true);
                    }
                }
                Form::Compare { subject, value, .. } => {
                    let slot = self.slot(node, subject.axis);
                    self.slots[slot].moves |= !subject.is_length();
                    if let Some(fraction) = self.line_of(subject) {
                        subjects[slot][usize::from(fraction == 1.0)] = true;
                    }
                    if subject.is_length() || subjects[slot] == [true; 2] {
                        self.allow_resizing(node, subject.axis, true);
                    }
                    for measure in &value.measures {
                        self.note_read(measure.node().slot(), measure.axis);
                        if measure.is_length() {
                            self.allow_resizing(measure.node().slot(), measure.axis, false);
                        }
                    }
                }
            }
        }
    }

    fn note_read(&mut self, node: usize, axis: Axis) {
        if !self.is_fixed(node) && !self.tree.nodes[node].children.is_empty() {
            let slot = self.slot(node, axis);
            self.slots[slot].is_landmark = true;
        }
    }

    /// The fraction of its own node's box at which a measure lies.
    fn line_of(&self, measure: &Measure) -> Option<f64> {
        match measure.of {
            Feature::Line(_, fraction) => Some(fraction),
            Feature::Length(_) => None,
            Feature::Anchor(anchor) => {
                let site = self.tree.site(anchor);
                (site.part == anchor.owner.slot())
                    .then(|| self.turned_fraction(site.part, site.fraction)[measure.axis])
            }
        }
    }

    /// A point of a shape's own box as fractions of its upright bounds, which is exact for quarter turns.
    pub fn turned_fraction(&self, node: usize, fraction: Point) -> Point {
        crate::Transform::rotation(self.tree.nodes[node].degrees, Point::new(0.5, 0.5))
            .apply(fraction)
    }

    fn allow_resizing(&mut self, node: usize, axis: Axis, asked: bool) {
        if !self.is_resizable(node) {
            return;
        }
        let slot = self.slot(node, axis);
        self.slots[slot].stretches |= asked;
        if self.slots[slot].far.is_none() {
            self.slots[slot].far = Some(self.variables());
            self.far_slots.push(slot);
        }
    }

    /// The slots of the containers whose box includes `slot`, from the inside out.
    pub fn enclosing(&self, slot: usize) -> impl Iterator<Item = usize> {
        let around = |&slot: &usize| {
            self.slots[slot].parent.filter(|_| is_enclosed(self.tree, self.nodes[slot / 2]))
        };
        std::iter::successors(around(&slot), around)
    }

    /// Ties every container's edges to the descendants for which `reach` is greatest.
    fn ties_by<R: PartialOrd>(&self, reach: impl Fn(usize, usize, End) -> R) -> Ties {
        let mut ties: Ties = (0..self.slots.len()).map(|slot| [slot; 2]).collect();
        for slot in (0..self.slots.len()).rev() {
            let Some(parent) = self.enclosing(slot).next() else { continue };
            for end in [End::Near, End::Far] {
                let (current, rival) = (ties[parent][end as usize], ties[slot][end as usize]);
                if current == parent || reach(parent, rival, end) >= reach(parent, current, end) {
                    ties[parent][end as usize] = rival;
                }
            }
        }
        ties
    }

    /// How far out an edge lies once it has moved by `values`.
    fn reach(&self, slot: usize, end: End, values: &[f64]) -> f64 {
        let (var, start) = self.edge(slot, end);
        let coordinate = start + values.get(var).copied().unwrap_or(0.0);
        if end == End::Far { coordinate } else { -coordinate }
    }

    /// The first guess, which prefers descendants that no constraint moves within the container.
    pub fn steadiest_ties(&self) -> Ties {
        self.ties_by(|container, leaf, end| {
            let path = std::iter::successors(Some(leaf), |&slot| self.slots[slot].parent);
            let steady =
                path.take_while(|&slot| slot != container).all(|slot| !self.slots[slot].moves);
            (steady, self.reach(leaf, end, &[]))
        })
    }

    pub fn actual_ties(&self, values: &[f64]) -> Ties {
        self.ties_by(|_, leaf, end| self.reach(leaf, end, values))
    }

    /// Ties anew each of `edges` that is not tied to what reaches furthest, and counts them.
    pub fn retie(&self, ties: &mut Ties, edges: &[Edge], values: &[f64]) -> usize {
        if edges.is_empty() {
            return 0;
        }
        let actual = self.actual_ties(values);
        let mut loose = 0;
        for &(slot, end) in edges {
            let (tied, furthest) = (&mut ties[slot][end as usize], actual[slot][end as usize]);
            if self.reach(furthest, end, values) > self.reach(*tied, end, values) + TOLERANCE {
                *tied = furthest;
                loose += 1;
            }
        }
        loose
    }

    /// Moves and resizes the members as solved, and makes the containers tight again.
    pub fn write_back(&self, values: &[f64], frames: &mut Frames) {
        for (position, &node) in self.nodes.iter().enumerate().rev() {
            let (mut shift, mut growth) = (Point::ZERO, Point::ZERO);
            for axis in Axis::BOTH {
                let index = 2 * position + axis as usize;
                let slot = &self.slots[index];
                shift[axis] = values[near(index)] - values[slot.parent.map_or(GROUND, near)];
                growth[axis] = slot.far.map_or(0.0, |far| values[far] - values[near(index)]);
            }
            if growth != Point::ZERO {
                let sideways = self.tree.nodes[node].degrees % 180.0 != 0.0;
                let own = if sideways { Point::new(growth.y, growth.x) } else { growth };
                let Rect { width, height, .. } = frames.extents[node];
                frames.extents[node] = Rect::new(
                    Point::ZERO,
                    Size::new((width + own.x).max(0.0), (height + own.y).max(0.0)),
                );
                // The shape turns about its centre, which has moved.
                shift = shift + (growth - own) * 0.5;
            }
            frames.offsets[node] = frames.offsets[node] + shift;
            if !self.tree.nodes[node].is_rigid() {
                frames.refit(self.tree, node);
            }
        }
        frames.refit(self.tree, self.scope);
    }
}
