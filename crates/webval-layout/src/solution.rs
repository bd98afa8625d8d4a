//! The solved picture.

use crate::anchor::Which;
use crate::frames::Frames;
use crate::tree::{Kind, PAGE, Tree};
use crate::{AnchorId, Layout, NodeId, Pin, Point, Rect, Size, Transform};

/// Constraints that cannot hold together.
///
/// The set is minimal: without any one of its constraints, the others can hold. Only where one tangle of
/// constraints has very many conflicts, or one runs through hundreds of midpoints, is `against` left empty.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conflict<T> {
    /// The latest of them, which the picture does not satisfy.
    pub dropped: T,
    /// The others, in order. It is empty if the dropped constraint contradicts itself.
    pub against: Vec<T>,
    /// By how much the dropped constraint is missed, at the least, while the others hold.
    pub miss: f64,
}

/// Where a node is drawn.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Placement {
    /// Its box on the page before any rotation, its own or an ancestor's.
    pub frame: Rect,
    /// Its own rotation about the centre of `frame`. Nesting these as SVG nests transforms gives the picture.
    pub degrees: f64,
    /// All rotations together: from the coordinates of `frame` to the page's.
    pub transform: Transform,
}

/// A change to one node of a finished picture: see [`Layout::adjust`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Adjustment {
    /// How far to move it on the page.
    pub shift: Point,
    /// A new size, if it is a shape. Its top left corner stays.
    pub size: Option<Size>,
    /// A new rotation.
    pub degrees: Option<f64>,
}

/// The place of every node and anchor of a [`Layout`].
#[derive(Clone, Debug)]
pub struct Solution<T> {
    frames: Frames,
    placements: Vec<Placement>,
    pins: Vec<Pin>,
    conflicts: Vec<Conflict<T>>,
}

impl<T> Solution<T> {
    pub(crate) fn new(tree: &Tree, frames: Frames, conflicts: Vec<Conflict<T>>) -> Self {
        let mut origins = vec![Point::ZERO; tree.nodes.len()];
        let mut placements = Vec::with_capacity(tree.nodes.len());
        placements.push(Placement {
            frame: frames.extents[PAGE],
            degrees: 0.0,
            transform: Transform::IDENTITY,
        });
        for (index, node) in tree.nodes.iter().enumerate().skip(1) {
            origins[index] = origins[node.parent] + frames.offsets[index];
            let (frame, degrees) =
                (frames.extents[index].shifted(origins[index]), frames.degrees[index]);
            let transform = Transform::rotation(degrees, frame.center())
                .then(placements[node.parent].transform);
            placements.push(Placement { frame, degrees, transform });
        }
        let pins = tree.sites.iter().map(|site| Pin {
            point: frames.locate(tree, site, PAGE),
            direction: (site.direction + placements[site.direction_frame].transform.degrees())
                .rem_euclid(360.0),
        });
        let pins = pins.collect();
        Solution { frames, placements, pins, conflicts }
    }

    /// Where to draw a node.
    pub fn placement(&self, node: NodeId) -> Placement {
        self.placements[node.slot()]
    }

    /// A node's upright bounds on the page, after every rotation.
    pub fn bounds(&self, node: NodeId) -> Rect {
        let Placement { frame, transform, .. } = self.placement(node);
        transform.bounds(frame)
    }

    /// An anchor's place and direction on the page, after every rotation.
    pub fn pin(&self, anchor: AnchorId) -> Pin {
        match anchor.which {
            Which::Named(index) => self.pins[index as usize],
            Which::Side(side) => {
                let Placement { frame, transform, .. } = self.placement(anchor.owner);
                let direction = (side.direction() + transform.degrees()).rem_euclid(360.0);
                Pin { point: transform.apply(frame.at(side.fraction())), direction }
            }
        }
    }

    /// The constraints that do not hold, in the order in which they were added.
    pub fn conflicts(&self) -> &[Conflict<T>] {
        &self.conflicts
    }
}

impl<T: Clone> Layout<T> {
    /// Changes some nodes of this layout's `solution` without solving again: their descendants and anchors follow,
    /// containers stay tight, and nothing else moves.
    pub fn adjust(
        &self,
        solution: &Solution<T>,
        adjustments: impl IntoIterator<Item = (NodeId, Adjustment)>,
    ) -> Solution<T> {
        let mut frames = solution.frames.clone();
        for (node, adjustment) in adjustments {
            let node = node.slot();
            let parent = solution.placements[self.tree.nodes[node].parent].transform;
            frames.offsets[node] =
                frames.offsets[node] + parent.undo(adjustment.shift) - parent.undo(Point::ZERO);
            if let (Some(size), Kind::Shape(_)) = (adjustment.size, self.tree.nodes[node].kind) {
                frames.extents[node] = Rect::new(Point::ZERO, size);
            }
            frames.degrees[node] = adjustment.degrees.unwrap_or(frames.degrees[node]);
        }
        for node in (PAGE..self.tree.nodes.len()).rev() {
            frames.refit(&self.tree, node);
        }
        Solution::new(&self.tree, frames, solution.conflicts.clone())
    }
}
