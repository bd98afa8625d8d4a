//! The phases of a solve, in order.

use crate::budget::Effort;
use crate::constraint::{Feature, Form};
use crate::flow::{self, Footprint};
use crate::frames::Frames;
use crate::scope::{self, Cache};
use crate::tree::{Kind, PAGE, Tree};
use crate::{Conflict, Constraint, Layout, Measure, Solution};

/// How many containers and instances may lie around a node.
pub const MAX_DEPTH: usize = 128;

/// The largest number that a layout may hold. Beyond it, sums are no longer exact to a thousandth.
pub const MAX_MAGNITUDE: f64 = 1e10;

/// Why a layout cannot be solved at all. Contradictory constraints are no error but a [`Conflict`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// More than [`MAX_DEPTH`] containers lie around some node.
    #[error("nodes are nested more than {MAX_DEPTH} deep")]
    TooDeep,
    /// A number is not finite, or is beyond [`MAX_MAGNITUDE`].
    #[error("a number is not within {MAX_MAGNITUDE:e} of zero")]
    NumberOutOfRange,
    /// A shape's width or height is below zero.
    #[error("a shape has a negative size")]
    NegativeSize,
    /// A shape was given as a parent.
    #[error("a shape cannot have children")]
    ChildOfShape,
    /// Solving would take far longer than the layout's size warrants. It takes about 20,000 nodes whose bounds and
    /// midpoints all depend on each other.
    #[error("too many constraints depend on each other")]
    TooEntangled,
}

impl<T: Clone> Layout<T> {
    /// Finds the place of every node and anchor. The same layout always has the same solution.
    pub fn solve(&self) -> Result<Solution<T>, Error> {
        let tree = &self.tree;
        validate(tree, self.constraints.iter().map(|(constraint, _)| constraint))?;

        let mut footprints = vec![Footprint::default(); tree.nodes.len()];
        let mut by_scope = Vec::with_capacity(self.constraints.len());
        for (index, (constraint, _)) in self.constraints.iter().enumerate() {
            let scope = scope_of(tree, constraint);
            let leaves = &mut footprints[tree.unit(constraint.subject().slot(), scope)].leaves;
            match &constraint.form {
                Form::Compare { subject, .. } => {
                    leaves[subject.axis as usize] |= !subject.is_length()
                }
                Form::Contains { .. } => *leaves = [true; 2],
            }
            by_scope.push((scope, index));
        }
        by_scope.sort_unstable();

        let mut frames = Frames::new(tree);
        let mut cache = Cache::new(tree);
        let effort = Effort::new(tree.nodes.len() + self.constraints.len());
        let mut conflicts = Vec::new();
        for node in (PAGE..tree.nodes.len()).rev() {
            flow::arrange(tree, node, &mut footprints, &mut frames);
            let first =
                by_scope.iter().rposition(|&(scope, _)| scope != node).map_or(0, |last| last + 1);
            let local: Vec<_> = by_scope
                .drain(first..)
                .map(|(_, index)| (index, &self.constraints[index].0))
                .collect();
            if !local.is_empty() {
                conflicts.extend(scope::solve(
                    tree,
                    node,
                    &local,
                    &mut frames,
                    &mut cache,
                    &effort,
                ));
            }
            if effort.solving.is_overdrawn() {
                return Err(Error::TooEntangled);
            }
            footprints[node].cover = frames.rotation(node).bounds(frames.extents[node]);
        }

        conflicts.sort_by_key(|conflict| conflict.dropped);
        let tag = |index: usize| self.constraints[index].1.clone();
        let tagged = conflicts.into_iter().map(|conflict| Conflict {
            dropped: tag(conflict.dropped),
            against: conflict.against.into_iter().map(tag).collect(),
            miss: conflict.miss,
        });
        Ok(Solution::new(tree, frames, tagged.collect()))
    }
}

/// The rigid node within which a constraint is solved.
fn scope_of(tree: &Tree, constraint: &Constraint) -> usize {
    let parent = |node: usize| tree.nodes[node].parent;
    let around = |measure: &Measure| match measure.of {
        Feature::Anchor(anchor) => {
            tree.common_ancestor(parent(anchor.owner.slot()), parent(tree.site(anchor).part))
        }
        _ => parent(measure.node().slot()),
    };
    let common = |a, b| tree.common_ancestor(a, b);
    let mut holder = match &constraint.form {
        Form::Compare { subject, value, .. } => {
            value.measures.iter().map(around).fold(around(subject), common)
        }
        Form::Contains { holder, members, .. } => {
            members.iter().map(|member| parent(member.slot())).fold(parent(holder.slot()), common)
        }
    };
    if !constraint.is_relative() {
        holder = common(holder, constraint.within.map_or(PAGE, |instance| instance.slot()));
    }
    tree.scope_at(holder)
}

fn in_range(numbers: &[f64]) -> Result<(), Error> {
    if numbers.iter().all(|number| number.abs() <= MAX_MAGNITUDE) {
        Ok(())
    } else {
        Err(Error::NumberOutOfRange)
    }
}

fn validate<'a>(
    tree: &Tree,
    constraints: impl Iterator<Item = &'a Constraint>,
) -> Result<(), Error> {
    for node in &tree.nodes {
        if node.depth > MAX_DEPTH + 1 {
            return Err(Error::TooDeep);
        }
        in_range(&[node.degrees, node.nudge.x, node.nudge.y])?;
        if let crate::Role::Caption(_, distance) = node.role {
            in_range(&[distance])?;
        }
        match node.kind {
            Kind::Shape(_) if !node.children.is_empty() => return Err(Error::ChildOfShape),
            Kind::Shape(size) if size.width < 0.0 || size.height < 0.0 => {
                return Err(Error::NegativeSize);
            }
            Kind::Shape(size) => in_range(&[size.width, size.height])?,
            Kind::Container(flow) | Kind::Instance(flow) => in_range(&flow.lengths())?,
        }
    }
    for site in &tree.sites {
        in_range(&[
            site.fraction.x,
            site.fraction.y,
            site.offset.x,
            site.offset.y,
            site.direction,
        ])?;
    }
    for constraint in constraints {
        match &constraint.form {
            Form::Contains { padding, .. } => in_range(&[*padding])?,
            Form::Compare { subject, value, .. } => {
                in_range(&[value.offset])?;
                for measure in value.measures.iter().chain([subject]) {
                    if let Feature::Line(_, fraction) = measure.of {
                        in_range(&[fraction])?;
                    }
                }
            }
        }
    }
    Ok(())
}
