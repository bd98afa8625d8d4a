//! A spatial index of numbered boxes.
//!
//! It halves the boxes along whichever axis they are more spread out on. An R-tree's bulk load cuts along both axes in
//! turn, which leaves it slow on the commonest large diagram: one long row.

use std::ops::ControlFlow;

use webval_layout::{Axis, Point, Rect};

/// A box by its corners, so that a union loses nothing to rounding.
#[derive(Clone, Copy, Debug, Default)]
struct Area {
    min: Point,
    max: Point,
}

impl Area {
    fn new(rect: Rect) -> Area {
        Area { min: rect.min(), max: rect.max() }
    }

    fn union(self, other: Area) -> Area {
        Area {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    fn center(self) -> Point {
        (self.min + self.max) * 0.5
    }

    fn touches(self, other: Area) -> bool {
        self.min.x <= other.max.x
            && other.min.x <= self.max.x
            && self.min.y <= other.max.y
            && other.min.y <= self.max.y
    }
}

type Entry = (usize, Area);

/// A balanced tree that never changes. Node `n` holds a run of the entries, and nodes `2n` and `2n + 1` its halves.
#[derive(Debug)]
struct Tree {
    entries: Vec<Entry>,
    bounds: Vec<Area>,
}

impl Tree {
    const ROOT: usize = 1;
    /// The most entries in a node without halves.
    const LEAF: usize = 8;

    fn new(mut entries: Vec<Entry>) -> Tree {
        let mut bounds =
            vec![Area::default(); 2 * entries.len().div_ceil(Tree::LEAF).next_power_of_two()];
        Tree::arrange(Tree::ROOT, &mut entries, &mut bounds);
        Tree { entries, bounds }
    }

    fn arrange(node: usize, entries: &mut [Entry], bounds: &mut [Area]) {
        let areas = entries.iter().map(|&(_, area)| area);
        if entries.len() <= Tree::LEAF {
            bounds[node] = areas.reduce(Area::union).unwrap_or_default();
            return;
        }
        // A sample tells the spread well enough.
        let centers = areas.step_by(entries.len() / Tree::LEAF).map(Area::center);
        let spread = Rect::around(centers).unwrap_or_default();
        let axis = if spread.width >= spread.height { Axis::X } else { Axis::Y };
        let key = |(_, area): &Entry| area.min[axis] + area.max[axis];
        let half = entries.len() / 2;
        // Diagrams are mostly written in the order in which they are drawn.
        if !entries.is_sorted_by_key(key) {
            entries.select_nth_unstable_by(half, |a, b| key(a).total_cmp(&key(b)));
        }
        let (first, second) = entries.split_at_mut(half);
        Tree::arrange(2 * node, first, bounds);
        Tree::arrange(2 * node + 1, second, bounds);
        bounds[node] = bounds[2 * node].union(bounds[2 * node + 1]);
    }

    fn walk<B>(
        &self,
        node: usize,
        entries: &[Entry],
        is_near: &impl Fn(Area) -> bool,
        visit: &mut impl FnMut(usize) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if !is_near(self.bounds[node]) {
            return ControlFlow::Continue(());
        } else if entries.len() <= Tree::LEAF {
            let mut near = entries.iter().filter(|&&(_, area)| is_near(area));
            return near.try_for_each(|&(number, _)| visit(number));
        }
        let (first, second) = entries.split_at(entries.len() / 2);
        self.walk(2 * node, first, is_near, visit)?;
        self.walk(2 * node + 1, second, is_near, visit)
    }
}

/// Trees of falling size. An added box is merged with the small ones, as a carry runs through a binary number.
#[derive(Debug, Default)]
pub(crate) struct Index(Vec<Tree>);

impl Index {
    /// The most boxes that [`Index::some_touching`] gives. Thousands in one place would make pairwise checks quadratic.
    const CROWD: usize = 64;

    pub fn new(boxes: impl IntoIterator<Item = (usize, Rect)>) -> Index {
        let entries = boxes.into_iter().map(|(number, rect)| (number, Area::new(rect)));
        Index(vec![Tree::new(entries.collect())])
    }

    pub fn insert(&mut self, number: usize, rect: Rect) {
        let mut entries = vec![(number, Area::new(rect))];
        while let Some(tree) = self.0.pop_if(|tree| tree.entries.len() <= entries.len()) {
            entries = [tree.entries, entries].concat();
        }
        self.0.push(Tree::new(entries));
    }

    fn find<B>(
        &self,
        is_near: impl Fn(Area) -> bool,
        mut visit: impl FnMut(usize) -> ControlFlow<B>,
    ) -> Option<B> {
        self.0.iter().find_map(|tree| {
            tree.walk(Tree::ROOT, &tree.entries, &is_near, &mut visit).break_value()
        })
    }

    /// Calls `visit` with the number of each box that overlaps or touches `area`, until it breaks.
    pub fn touching<B>(&self, area: Rect, visit: impl FnMut(usize) -> ControlFlow<B>) -> Option<B> {
        let area = Area::new(area);
        self.find(|other| area.touches(other), visit)
    }

    /// Likewise for the boxes that a segment touches, which for a long diagonal are few of those in its bounds.
    pub fn along<B>(
        &self,
        from: Point,
        to: Point,
        visit: impl FnMut(usize) -> ControlFlow<B>,
    ) -> Option<B> {
        let (bounds, step) = (Area::new(Rect::between(from, to)), to - from);
        let is_on_line = |other: Area| {
            let (center, size) = (other.center() - from, other.max - other.min);
            let reach = (step.y.abs() * size.x + step.x.abs() * size.y) / 2.0;
            (center.x * step.y - center.y * step.x).abs() <= reach
        };
        self.find(|other| bounds.touches(other) && is_on_line(other), visit)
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

#[cfg(test)]
mod tests {
    use webval_layout::Size;

    use super::*;

    #[test]
    fn finds_what_a_search_of_all_boxes_does() {
        let scattered = |number: usize| {
            let corner = Point::new((number * 37 % 101) as f64, (number * 53 % 89) as f64);
            (number, Rect::new(corner, Size::new((number % 7) as f64, (number % 5) as f64)))
        };
        let mut grown = Index::default();
        for count in 0..150 {
            let (number, area) = scattered(count);
            let wide = area.inflated(9.0);
            let touches = |&other: &usize| Area::new(wide).touches(Area::new(scattered(other).1));
            let expected: Vec<usize> = (0..count).filter(touches).collect();
            assert_eq!(Index::new((0..count).map(scattered)).some_touching(wide), expected);
            assert_eq!(grown.some_touching(wide), expected);
            grown.insert(number, area);
        }
    }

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
