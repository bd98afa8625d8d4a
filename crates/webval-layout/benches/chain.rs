//! Chains of anchored instances, against the same equations handed to kasuari alone.
//!
//! `cargo bench -p webval-layout`

use divan::Bencher;
use kasuari::WeightedRelation::EQ;
use kasuari::{Solver, Strength, Variable};
use webval_layout::{Anchor, AnchorId, Axis, Constraint, Flow, Layout, NodeId, Side, Size, Value};

fn main() {
    divan::main();
}

/// From each part's pin `b` to the next one's pin `a`.
const STEP: [f64; 2] = [30.0, 7.0];

fn chain(parts: usize) -> Layout<()> {
    let mut layout = Layout::new();
    let mut previous: Option<AnchorId> = None;
    for _ in 0..parts {
        let part = layout.instance(None, Flow::column());
        let body = layout.shape(part, Size::new(40.0, 20.0));
        let a = layout.anchor(part, "a", Anchor::side(body, Side::Left).offset(-5.0, 0.0));
        let b = layout.anchor(part, "b", Anchor::side(body, Side::Right).offset(5.0, 0.0));
        for axis in Axis::BOTH {
            let constraint = match previous {
                None => Constraint::equal(a.along(axis), 100.0),
                Some(b) => Constraint::equal(a.along(axis), b.along(axis) + STEP[axis as usize]),
            };
            layout.constrain(constraint, ());
        }
        previous = Some(b);
    }
    layout
}

/// Builds and solves the whole layout.
#[divan::bench(args = [1_000, 10_000], sample_count = 20)]
fn anchors(parts: usize) -> usize {
    chain(parts).solve().unwrap().conflicts().len()
}

/// Solves only the equations between the instances, each with a pull to its place in the flow.
#[divan::bench(args = [100, 1_000], sample_count = 1)]
fn anchors_by_kasuari_alone(parts: usize) -> f64 {
    let mut solver = Solver::new();
    let corners: Vec<[Variable; 2]> =
        (0..parts).map(|_| [Variable::new(), Variable::new()]).collect();
    for (index, corner) in corners.iter().enumerate() {
        for (axis, (pin_distance, flow)) in
            [(50.0, 0.0), (0.0, 20.0 * index as f64)].into_iter().enumerate()
        {
            let placed = match index {
                0 => corner[axis] | EQ(Strength::REQUIRED) | 100.0,
                _ => {
                    corner[axis]
                        | EQ(Strength::REQUIRED)
                        | (corners[index - 1][axis] + pin_distance + STEP[axis])
                }
            };
            solver.add_constraints([placed, corner[axis] | EQ(Strength::WEAK) | flow]).unwrap();
        }
    }
    solver.get_value(corners[parts - 1][0])
}

/// Each box is at least 10 to the right of the one before.
fn bounded(boxes: usize) -> (Layout<()>, Vec<NodeId>) {
    let mut layout = Layout::new();
    let nodes: Vec<_> = (0..boxes).map(|_| layout.shape(None, Size::new(40.0, 20.0))).collect();
    for pair in nodes.windows(2) {
        layout.constrain(Constraint::at_least(pair[1].left(), pair[0].right() + 10.0), ());
    }
    (layout, nodes)
}

/// Bounds that push forwards cannot be folded, but are settled one after the other.
#[divan::bench(args = [1_000, 10_000], sample_count = 20)]
fn bounds(bencher: Bencher, boxes: usize) {
    let (layout, _) = bounded(boxes);
    bencher.bench(|| layout.solve());
}

/// A bound at the far end pushes the whole chain back.
#[divan::bench(args = [1_000, 10_000], sample_count = 20)]
fn bounds_pushed_back(bencher: Bencher, boxes: usize) {
    let (mut layout, nodes) = bounded(boxes);
    layout.constrain(Constraint::at_most(nodes[boxes - 1].right(), 0.0), ());
    bencher.bench(|| layout.solve());
}

/// The ends are further apart than the least gaps make them, and no gap may be over 30.
#[divan::bench(args = [1_000, 10_000], sample_count = 20)]
fn bounds_in_a_cycle(bencher: Bencher, boxes: usize) {
    let (mut layout, nodes) = bounded(boxes);
    for pair in nodes.windows(2) {
        layout.constrain(Constraint::at_most(pair[1].left(), pair[0].right() + 30.0), ());
    }
    let far = nodes[0].left() + 60.0 * boxes as f64;
    layout.constrain(Constraint::at_least(nodes[boxes - 1].left(), far), ());
    bencher.bench(|| layout.solve());
}

/// Each box is halfway between its neighbours, so all must be solved together.
#[divan::bench(args = [1_000, 10_000], sample_count = 20)]
fn midpoints(bencher: Bencher, boxes: usize) {
    let mut layout = Layout::new();
    let lefts: Vec<_> =
        (0..boxes).map(|_| layout.shape(None, Size::new(40.0, 20.0)).left()).collect();
    for three in lefts.windows(3) {
        layout.constrain(Constraint::equal(three[1], Value::midpoint(three[0], three[2])), ());
    }
    layout.constrain(Constraint::equal(lefts[boxes - 1], 10_000.0), ());
    bencher.bench(|| layout.solve());
}
