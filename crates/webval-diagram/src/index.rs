//! A spatial index of numbered boxes.

use std::ops::ControlFlow;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, Envelope, ParentNode, RTree, RTreeNode, RTreeObject};
use webval_layout::{Point, Rect};

type Area = AABB<[f64; 2]>;
type Entry = GeomWithData<Rectangle<[f64; 2]>, usize>;

#[derive(Debug, Default)]
pub(crate) struct Index(RTree<Entry>);

fn envelope(area: Rect) -> Area {
    AABB::from_corners([area.x, area.y], [area.right(), area.bottom()])
}

impl Index {
    /// The most boxes that [`Index::some_touching`] gives. Thousands in one place would make pairwise checks quadratic.
    const CROWD: usize = 64;

    pub fn new(boxes: impl IntoIterator<Item = (usize, Rect)>) -> Index {
        Index(RTree::bulk_load(
            boxes
                .into_iter()
                .map(|(number, area)| Entry::new(envelope(area).into(), number))
                .collect(),
        ))
    }

    pub fn insert(&mut self, number: usize, area: Rect) {
        self.0.insert(Entry::new(envelope(area).into(), number));
    }

    /// Calls `visit` with the number of each box that overlaps or touches `area`, until it breaks.
    pub fn touching<B>(
        &self,
        area: Rect,
        mut visit: impl FnMut(usize) -> ControlFlow<B>,
    ) -> Option<B> {
        let area = envelope(area);
        walk(self.0.root(), &|other| area.intersects(other), &mut visit).break_value()
    }

    /// Likewise for the boxes that a segment touches, which for a long diagonal are few of those in its bounds.
    pub fn along<B>(
        &self,
        from: Point,
        to: Point,
        mut visit: impl FnMut(usize) -> ControlFlow<B>,
    ) -> Option<B> {
        let (bounds, step) = (envelope(Rect::between(from, to)), to - from);
        let is_near = |other: &Area| {
            let ([left, top], [right, bottom]) = (other.lower(), other.upper());
            let center = Point::new(left + right, top + bottom) * 0.5 - from;
            let reach = (step.y.abs() * (right - left) + step.x.abs() * (bottom - top)) / 2.0;
            bounds.intersects(other) && (center.x * step.y - center.y * step.x).abs() <= reach
        };
        walk(self.0.root(), &is_near, &mut visit).break_value()
    }

    /// The numbers of the boxes that overlap or touch `area`, sorted, but only some of a crowd.
    pub fn some_touching(&self, area: Rect) -> Vec<usize> {
        let mut found = Vec::new();
        self.touching(area, |number| {
            found.push(number);
            if found.len() < Index::CROWD {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        });
        found.sort_unstable();
        found
    }
}

fn walk<B>(
    node: &ParentNode<Entry>,
    is_near: &impl Fn(&Area) -> bool,
    visit: &mut impl FnMut(usize) -> ControlFlow<B>,
) -> ControlFlow<B> {
    node.children().iter().rev().try_for_each(|child| match child {
        RTreeNode::Parent(parent) if is_near(&parent.envelope()) => walk(parent, is_near, visit),
        RTreeNode::Leaf(entry) if is_near(&entry.envelope()) => visit(entry.data),
        _ => ControlFlow::Continue(()),
    })
}

#[cfg(test)]
mod tests {
    use webval_layout::Size;

    use super::*;

    #[test]
    fn a_diagonal_meets_only_the_boxes_on_it() {
        let cell = |number: usize| {
            let corner = Point::new((number % 10) as f64, (number / 10) as f64) * 10.0;
            (number, Rect::new(corner, Size::new(4.0, 4.0)))
        };
        let mut found = Vec::new();
        Index::new((0..100).map(cell)).along(Point::ZERO, Point::new(45.0, 45.0), |number| {
            found.push(number);
            ControlFlow::<()>::Continue(())
        });
        found.sort_unstable();
        assert_eq!(found, [0, 11, 22, 33, 44]);
    }
}
