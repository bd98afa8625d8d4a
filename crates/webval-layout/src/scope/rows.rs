//! Writes the constraints of a scope as linear rows.

use super::members::{Edge, End, Members, Ties, leaves};
use crate::constraint::{Comparison, Feature, Form};
use crate::frames::Frames;
use crate::freedom::{self, near};
use crate::system::{Row, Sum, System, Wish};
use crate::{Axis, Constraint, Measure, NodeId, Point, Transform, Value};

pub(super) struct Translation {
    pub system: System,
    /// The number of the constraint behind each row. Rows that keep sizes from going negative have none.
    pub sources: Vec<Option<usize>>,
    /// The container edges whose ties the rows rely on, each after the number of a constraint that does.
    pub uses: Vec<(usize, Edge)>,
}

impl Translation {
    pub fn new(
        members: &Members,
        frames: &Frames,
        ties: &Ties,
        constraints: &[(usize, &Constraint)],
    ) -> Translation {
        let (rows, tied_edges, dependencies, hugs) = Default::default();
        let mut writer = Writer { members, frames, ties, rows, tied_edges, dependencies, hugs };
        for slot in (0..members.slots.len()).filter(|&slot| members.slots[slot].far.is_some()) {
            let length = writer.edge(slot, End::Far).plus(-1.0, &writer.edge(slot, End::Near));
            writer.rows.push(Row::non_negative(length));
        }
        let (mut sources, mut uses) = (vec![None; writer.rows.len()], Vec::new());
        for &(number, constraint) in constraints {
            match &constraint.form {
                Form::Compare { subject, comparison, value } => {
                    writer.compare(subject, *comparison, value)
                }
                Form::Contains { holder, members, padding } => {
                    writer.contain(*holder, members, *padding)
                }
            }
            sources.resize(writer.rows.len(), Some(number));
            uses.extend(writer.tied_edges.drain(..).map(|edge| (number, edge)));
        }
        let Writer { rows, dependencies, hugs, .. } = writer;
        let wishes = freedom::rank(&members.slots, dependencies, hugs);
        Translation {
            system: System { variables: members.variables(), rows, wishes },
            sources,
            uses,
        }
    }

    /// Each edge of `uses` once, in ascending order.
    pub fn tied_edges(&self) -> Vec<Edge> {
        let mut edges: Vec<Edge> = self.uses.iter().map(|&(_, edge)| edge).collect();
        edges.sort_unstable();
        edges.dedup();
        edges
    }

    /// The system, with rows that keep every child from reaching past its container's tied edges.
    pub fn fenced(mut self, members: &Members, ties: &Ties) -> System {
        let edge = |slot, end| {
            let (var, start) = members.edge(slot, end);
            Sum::variable(var, start)
        };
        let tied_edges = self.tied_edges();
        for leaf in leaves(ties) {
            for container in members.enclosing(leaf) {
                for (end, outwards) in [(End::Near, -1.0), (End::Far, 1.0)] {
                    if tied_edges.binary_search(&(container, end)).is_ok() {
                        let room =
                            edge(ties[container][end as usize], end).plus(-1.0, &edge(leaf, end));
                        self.system
                            .rows
                            .push(Row::non_negative(Sum::default().plus(outwards, &room)));
                    }
                }
            }
        }
        self.system
    }
}

struct Writer<'a> {
    members: &'a Members<'a>,
    frames: &'a Frames,
    ties: &'a Ties,
    rows: Vec<Row>,
    tied_edges: Vec<Edge>,
    dependencies: Vec<(usize, usize)>,
    hugs: Vec<(usize, Wish)>,
}

impl Writer<'_> {
    fn compare(&mut self, subject: &Measure, comparison: Comparison, value: &Value) {
        let node = subject.node().slot();
        let mut target = Sum::constant(value.offset);
        if !subject.is_length() {
            target.constant += self.members.tree.nodes[node].nudge[subject.axis];
        }
        for measure in &value.measures {
            target = target.plus(1.0 / value.measures.len() as f64, &self.measure(measure));
        }
        self.depend(self.members.slot(node, subject.axis), &target);
        let subject = self.measure(subject);
        self.rows.push(match comparison {
            Comparison::Equal => Row::zero(subject.plus(-1.0, &target)),
            Comparison::AtLeast => Row::non_negative(subject.plus(-1.0, &target)),
            Comparison::AtMost => Row::non_negative(target.plus(-1.0, &subject)),
        });
    }

    fn contain(&mut self, holder: NodeId, members: &[NodeId], padding: f64) {
        for axis in Axis::BOTH {
            let slot = self.members.slot(holder.slot(), axis);
            let nudge = self.members.tree.nodes[holder.slot()].nudge[axis];
            for (fraction, outwards) in [(0.0, -1.0), (1.0, 1.0)] {
                let outer = self.line(holder.slot(), axis, fraction);
                for (index, member) in members.iter().enumerate() {
                    let mut inner = self.line(member.slot(), axis, fraction);
                    inner.constant += outwards * padding + nudge;
                    self.depend(slot, &inner);
                    // The nearest that the holder can come to any one member is the tightest that it can be.
                    if let (0, &[(var, _)], &[(like, _)]) =
                        (index, &outer.terms[..], &inner.terms[..])
                    {
                        self.hugs.push((
                            slot,
                            Wish { var, like, offset: inner.constant - outer.constant },
                        ));
                    }
                    self.rows.push(Row::non_negative(
                        Sum::default().plus(outwards, &outer).plus(-outwards, &inner),
                    ));
                }
            }
        }
    }

    fn depend(&mut self, slot: usize, on: &Sum) {
        self.dependencies.extend(on.terms.iter().map(|&(var, _)| (slot, self.members.owner(var))));
    }

    fn measure(&mut self, measure: &Measure) -> Sum {
        let (Members { tree, scope, .. }, axis) = (self.members, measure.axis);
        match measure.of {
            Feature::Line(node, fraction) => self.line(node.slot(), axis, fraction),
            Feature::Length(node) => {
                self.line(node.slot(), axis, 1.0).plus(-1.0, &self.line(node.slot(), axis, 0.0))
            }
            Feature::Anchor(anchor) => {
                let site = tree.site(anchor);
                if site.frame != *scope && self.members.is_fixed(site.frame) {
                    return self.fixed(
                        site.frame,
                        axis,
                        self.frames.locate(tree, &site, *scope)[axis],
                    );
                }
                let (mut fraction, mut offset) = (site.fraction, site.offset);
                if site.frame == site.part {
                    fraction = self.members.turned_fraction(site.part, fraction);
                    offset = Transform::rotation(tree.nodes[site.part].degrees, Point::ZERO)
                        .apply(offset);
                }
                self.line(site.part, axis, fraction[axis]).plus(1.0, &Sum::constant(offset[axis]))
            }
        }
    }

    /// A coordinate that starts at `start` and moves with the rigid member around `node`.
    fn fixed(&self, node: usize, axis: Axis, start: f64) -> Sum {
        Sum::variable(near(self.members.slot(node, axis)), start)
    }

    /// The coordinate at a fraction of a node's upright bounds.
    fn line(&mut self, node: usize, axis: Axis, fraction: f64) -> Sum {
        if self.members.is_fixed(node) {
            let bounds = self.frames.bounds(self.members.tree, node, self.members.scope);
            return self.fixed(node, axis, bounds.at(Point::new(fraction, fraction))[axis]);
        }
        let slot = self.members.slot(node, axis);
        let shares = [(End::Near, 1.0 - fraction), (End::Far, fraction)]
            .into_iter()
            .filter(|&(_, share)| share != 0.0);
        shares.fold(Sum::default(), |sum, (end, share)| sum.plus(share, &self.edge(slot, end)))
    }

    fn edge(&mut self, slot: usize, end: End) -> Sum {
        let provider = self.ties[slot][end as usize];
        if provider != slot {
            self.tied_edges.push((slot, end));
        }
        let (var, start) = self.members.edge(provider, end);
        Sum::variable(var, start)
    }
}
