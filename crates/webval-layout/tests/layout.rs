//! What the solver promises, by example and on random layouts.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use webval_layout::{
    Anchor, AnchorId, Axis, Constraint, Error, Flow, Layout, MAX_DEPTH, Measure, NodeId, Point,
    Side, Size, Solution, Value,
};

const BOX: Size = Size::new(40.0, 20.0);

fn boxes<const N: usize>(layout: &mut Layout<usize>, parent: Option<NodeId>) -> [NodeId; N] {
    [(); N].map(|()| layout.shape(parent, BOX))
}

fn solve(
    mut layout: Layout<usize>,
    constraints: impl IntoIterator<Item = Constraint>,
) -> Solution<usize> {
    for (tag, constraint) in constraints.into_iter().enumerate() {
        layout.constrain(constraint, tag);
    }
    layout.solve().unwrap()
}

#[test]
fn the_subject_moves_first_and_others_only_if_they_must() {
    let mut layout = Layout::new();
    let [a, b] = boxes(&mut layout, None);
    let follows = Constraint::equal(b.left(), a.right());
    let lefts = |solution: Solution<usize>| [a, b].map(|node| solution.bounds(node).x);
    assert_eq!(lefts(solve(layout.clone(), [follows.clone()])), [0.0, 40.0]);
    assert_eq!(
        lefts(solve(layout, [follows, Constraint::at_least(b.left(), 100.0)])),
        [60.0, 100.0]
    );
}

#[test]
fn a_container_stays_tight_round_children_that_move() {
    let mut layout = Layout::new();
    let group = layout.container(None, Flow::column().padding(5.0));
    let [a, b] = boxes(&mut layout, Some(group));
    let [c] = boxes(&mut layout, None);
    let solution = solve(
        layout,
        [
            Constraint::equal(c.left(), group.right()),
            Constraint::equal(group.left(), 100.0),
            Constraint::equal(b.right(), a.left() - 10.0),
        ],
    );
    assert_eq!([b, a, c].map(|node| solution.bounds(node).x), [100.0, 150.0, 190.0]);
    assert_eq!(solution.bounds(group).width, 90.0);
}

#[test]
fn a_holder_is_tight_unless_told_otherwise() {
    let mut layout = Layout::new();
    let [holder, a, b] = boxes(&mut layout, None);
    let solution = solve(
        layout,
        [Constraint::contains(holder, [a, b], 5.0), Constraint::equal(holder.left(), -100.0)],
    );
    let bounds = solution.bounds(holder);
    assert_eq!([bounds.x, bounds.y, bounds.right(), bounds.bottom()], [-100.0, 15.0, 45.0, 65.0]);
}

#[test]
fn a_shape_turned_by_a_quarter_stretches_on_the_page() {
    let mut layout = Layout::new();
    let [bar] = boxes(&mut layout, None);
    layout.rotate(bar, 90.0);
    let solution =
        solve(layout, [Constraint::equal(bar.top(), 10.0), Constraint::equal(bar.bottom(), 110.0)]);
    assert_eq!(
        (solution.bounds(bar).min(), solution.placement(bar).frame.width),
        (Point::new(10.0, 10.0), 100.0)
    );
}

#[test]
fn an_edge_that_depends_on_itself_is_a_conflict() {
    let mut layout = Layout::new();
    let group = layout.container(None, Flow::column());
    let [_, inside] = boxes(&mut layout, Some(group));
    let solution = solve(layout, [Constraint::equal(inside.left(), group.right() + 10.0)]);
    assert_eq!(solution.conflicts().len(), 1);
}

#[test]
fn a_long_cycle_is_reported_whole_and_many_conflicts_all() {
    let mut layout = Layout::new();
    let nodes: [_; 3000] = boxes(&mut layout, None);
    let chain = || nodes.windows(2).map(|pair| Constraint::equal(pair[1].left(), pair[0].right()));
    let solution = solve(
        layout.clone(),
        chain().chain([Constraint::equal(nodes[0].left(), nodes[2999].right())]),
    );
    let [conflict] = solution.conflicts() else { panic!("one conflict was expected") };
    assert_eq!((conflict.dropped, conflict.against.len(), conflict.miss), (2999, 2999, 120_000.0));

    let contradictions =
        nodes[1..].iter().map(|node| Constraint::equal(node.left(), nodes[0].left()));
    assert_eq!(solve(layout, chain().chain(contradictions)).conflicts().len(), 2999);
}

#[test]
fn children_swap_places_if_nothing_else_works() {
    let mut layout = Layout::new();
    let row = layout.container(None, Flow::row());
    let [a, b] = boxes(&mut layout, Some(row));
    let solution = solve(
        layout,
        [
            Constraint::equal(b.left(), row.left()),
            Constraint::equal(a.right(), row.right()),
            Constraint::equal(row.width(), 300.0),
        ],
    );
    assert_eq!(solution.conflicts(), []);
    assert_eq!(solution.bounds(a).x - solution.bounds(b).x, 260.0);
}

/// Each of these is too large for a cubic method, which would be refused.
#[test]
fn long_chains_that_must_be_solved_together() {
    let mut layout = Layout::new();
    let nodes: [_; 3001] = boxes(&mut layout, None);
    let (first, last) = (nodes[0], nodes[3000]);
    let ranges = || {
        nodes.windows(2).flat_map(|pair| {
            let (left, before) = (pair[1].left(), pair[0].right());
            [Constraint::at_least(left, before), Constraint::at_most(left, before + 20.0)]
        })
    };
    let midpoints = nodes.windows(3).map(|three| {
        Constraint::equal(three[1].left(), Value::midpoint(three[0].left(), three[2].left()))
    });
    let equal_widths = nodes.windows(2).flat_map(|pair| {
        let (this, before) = (pair[1], pair[0]);
        [
            Constraint::equal(this.width(), before.width()),
            Constraint::equal(this.left(), before.right()),
        ]
    });
    let ends = || [Constraint::equal(first.left(), 0.0), Constraint::equal(last.left(), 150_000.0)];
    let apart = Constraint::at_least(last.left(), first.left() + 180_000.0);
    for (constraints, middle) in [
        (Vec::from_iter(midpoints.chain(ends())), 75_000.0),
        (Vec::from_iter(equal_widths.chain(ends())), 75_000.0),
        (Vec::from_iter(ranges().chain([apart])), 90_000.0),
    ] {
        let solution = solve(layout.clone(), constraints);
        assert_eq!(solution.conflicts(), []);
        assert!((solution.bounds(nodes[1500]).x - solution.bounds(first).x - middle).abs() < 1e-3);
    }

    let solution = solve(layout, ranges().chain([Constraint::at_least(first.left(), last.left())]));
    let [conflict] = solution.conflicts() else { panic!("one conflict was expected") };
    assert_eq!((conflict.against.len(), conflict.miss), (3000, 120_000.0));
}

/// Were the followers solved together with it, this would be refused too.
#[test]
fn one_hard_spot_does_not_entangle_what_only_follows() {
    let mut layout = Layout::new();
    let nodes: [_; 15_000] = boxes(&mut layout, None);
    let markers: [_; 14_999] = boxes(&mut layout, None);
    let between = nodes.windows(2).zip(markers).map(|(pair, marker)| {
        Constraint::at_least(marker.left(), Value::midpoint(pair[0].left(), pair[1].left()) + 5.0)
    });
    let solution =
        solve(layout, between.chain([Constraint::at_most(markers[14_998].left(), -5.0)]));
    let lefts = [markers[0], markers[14_998], nodes[14_998], nodes[14_999]]
        .map(|node| solution.bounds(node).x);
    assert_eq!(lefts, [5.0, -5.0, 0.0, -20.0]);
}

#[test]
fn impossible_trees_are_errors() {
    let error = |build: fn(&mut Layout<()>)| {
        let mut layout = Layout::new();
        build(&mut layout);
        layout.solve().err()
    };
    assert_eq!(
        error(|layout| _ = layout.shape(None, Size::new(f64::NAN, 1.0))),
        Some(Error::NumberOutOfRange)
    );
    assert_eq!(
        error(|layout| _ = layout.shape(None, Size::new(-1.0, 1.0))),
        Some(Error::NegativeSize)
    );
    let nest = |layout: &mut Layout<()>| {
        (0..MAX_DEPTH + 2).fold(None, |parent, _| Some(layout.container(parent, Flow::row())));
    };
    assert_eq!(error(nest), Some(Error::TooDeep));
}

/// Rotated instances, a container of shapes and loose shapes, with the anchors of the instances.
fn scene(angles: &[f64]) -> (Layout<usize>, Vec<NodeId>, Vec<AnchorId>) {
    let mut layout = Layout::new();
    let (mut nodes, mut anchors) = (Vec::new(), Vec::new());
    for &degrees in angles {
        let instance = layout.instance(None, Flow::row().gap(3.0));
        let [_, part] = boxes(&mut layout, Some(instance));
        anchors.push(layout.anchor(instance, "pin", Anchor::side(part, Side::Right)));
        layout.rotate(instance, degrees);
        nodes.extend([instance, part]);
    }
    let group = layout.container(None, Flow::grid());
    nodes.extend(boxes::<3>(&mut layout, Some(group)));
    nodes.extend(boxes::<2>(&mut layout, None));
    nodes.push(group);
    (layout, nodes, anchors)
}

/// A measure, and how to read it from a solution.
type Probe = (Measure, Box<dyn Fn(&Solution<usize>) -> f64>);

fn probe(nodes: &[NodeId], anchors: &[AnchorId], axis: Axis, choice: usize) -> Probe {
    let (node, anchor) = (nodes[choice / 4 % nodes.len()], anchors[choice / 4 % anchors.len()]);
    match choice % 4 {
        3 => (anchor.along(axis), Box::new(move |solution| solution.pin(anchor).point[axis])),
        // A far edge on the left with a near one would stretch, which is not what is tested here.
        line => {
            let fraction = [0.0, 0.5, 0.25][line];
            (
                node.along(axis, fraction),
                Box::new(move |solution| {
                    solution.bounds(node).at(Point::new(fraction, fraction))[axis]
                }),
            )
        }
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Config::default() })]

    /// The constraints are read off a picture that exists, so they can all hold.
    #[test]
    fn satisfiable_constraints_all_hold_in_any_order(
        angles in prop::collection::vec(-360.0..360.0, 1..4),
        places in prop::collection::vec(-200.0..200.0, 12),
        rules in prop::collection::vec((0..5, any::<bool>(), [0..400_usize, 0..400, 0..400]), 1..12),
    ) {
        let (layout, nodes, anchors) = scene(&angles);
        let movable = anchors.iter().map(|anchor| anchor.owner()).chain(nodes[nodes.len() - 3..].iter().copied());
        let pins = movable.flat_map(|node| [node.left(), node.top()]).zip(&places);
        let witness = solve(layout.clone(), pins.map(|(measure, &place)| Constraint::equal(measure, place)));

        let mut constraints = Vec::new();
        let mut checks = Vec::new();
        for &(form, across, choices) in &rules {
            let [a, b, c] = choices.map(|choice| probe(&nodes, &anchors, Axis::BOTH[usize::from(across)], choice));
            let (subject, value) = (a.0, match form { 0 => Value::from(0.0), 1 => Value::midpoint(b.0, c.0), _ => b.0.into() });
            // Between parts of one instance a constraint is in that instance's own, unturned coordinates.
            let parts: Vec<_> = nodes[..2 * angles.len()].iter().skip(1).step_by(2).collect();
            if form > 0 && parts.contains(&&subject.node()) && subject.node() == b.0.node() {
                continue;
            }
            let gap = move |solution: &Solution<usize>| {
                a.1(solution) - match form { 0 => 0.0, 1 => (b.1(solution) + c.1(solution)) / 2.0, _ => b.1(solution) }
            };
            let offset = gap(&witness);
            constraints.push(match form {
                3 => Constraint::at_least(subject, value + offset - 5.0),
                4 => Constraint::at_most(subject, value + offset + 5.0),
                _ => Constraint::equal(subject, value + offset),
            });
            checks.push(move |solution: &Solution<usize>| match (form, gap(solution) - offset) {
                (3, excess) => excess > -5.01,
                (4, excess) => excess < 5.01,
                (_, excess) => excess.abs() < 0.01,
            });
        }
        let forwards = solve(layout.clone(), constraints.clone());
        let backwards = solve(layout, constraints.into_iter().rev());
        prop_assert_eq!(forwards.conflicts(), []);
        prop_assert!(checks.iter().all(|holds| holds(&forwards)));
        for &node in &nodes {
            prop_assert!((forwards.bounds(node).min() - backwards.bounds(node).min()).length() < 0.01);
        }
    }

    #[test]
    fn anchors_stay_on_their_parts_at_any_angle(angles in [-360.0..360.0_f64, -360.0..360.0], x in -500.0..500.0_f64) {
        let mut layout = Layout::new();
        let outer = layout.instance(None, Flow::column());
        let inner = layout.instance(outer, Flow::row());
        let [_, part] = boxes(&mut layout, Some(inner));
        let [_] = boxes(&mut layout, Some(outer));
        let pin = layout.anchor(inner, "pin", Anchor::side(part, Side::Right));
        let passed_on = layout.anchor(outer, "pin", Anchor::like(pin));
        layout.rotate(inner, angles[0]);
        layout.rotate(outer, angles[1]);

        let solution = solve(layout, [Constraint::equal(passed_on.x(), x)]);
        let placement = solution.placement(part);
        let drawn = placement.transform.apply(placement.frame.at(Side::Right.fraction()));
        prop_assert!((drawn.x - x).abs() < 1e-6);
        for anchor in [pin, passed_on, part.side(Side::Right)] {
            let pin = solution.pin(anchor);
            prop_assert!((pin.point - drawn).length() < 1e-6);
            prop_assert!((Point::toward(pin.direction) - Point::toward(angles[0] + angles[1])).length() < 1e-6);
        }
    }
}
