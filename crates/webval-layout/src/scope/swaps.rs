//! Searches all ties, for constraints that hold only if the children of a container swap places.
//!
//! The edges are tied one after the other. A choice is taken back as soon as the constraints that need no further
//! edge cannot hold.

use std::collections::{HashMap, HashSet};

use super::members::{Edge, Members, Ties, leaves};
use super::rows::Translation;
use crate::Constraint;
use crate::budget::{Budget, Effort};
use crate::frames::Frames;

/// More edges than this could not be searched within any budget.
const MAX_EDGES: usize = 256;

/// The values for the first ties found with which all constraints hold, trying those of `guess` first.
pub(super) fn search(
    members: &Members,
    frames: &Frames,
    constraints: &[(usize, &Constraint)],
    mut guess: Ties,
    effort: &Effort,
) -> Option<Vec<f64>> {
    let (mut edges, mut seen, mut needs) = (Vec::new(), HashSet::new(), HashMap::new());
    let mut uses = Translation::new(members, frames, &guess, constraints).uses;
    // The axes hardly depend on each other, so a choice on one should not undo those on the other.
    uses.sort_by_key(|&(_, (slot, _))| slot % 2);
    for (number, edge) in uses {
        if seen.insert(edge) {
            edges.push(edge);
        }
        needs.insert(number, edges.len());
    }
    if edges.len() > MAX_EDGES {
        return None;
    }
    let budget = effort.search(constraints.len());
    Search { members, frames, constraints, edges, needs, budget }.complete(&mut guess, 0)
}

struct Search<'a> {
    members: &'a Members<'a>,
    frames: &'a Frames,
    constraints: &'a [(usize, &'a Constraint)],
    /// In the order in which they are tied.
    edges: Vec<Edge>,
    /// For each constraint that relies on ties, how many of the edges must be tied before it is looked at.
    needs: HashMap<usize, usize>,
    budget: &'a Budget,
}

impl Search<'_> {
    /// Ties the edges after the first `tied`.
    fn complete(&self, ties: &mut Ties, tied: usize) -> Option<Vec<f64>> {
        self.budget.spend(16 * (ties.len() + self.constraints.len()))?;
        let mut ready = self.constraints.to_vec();
        ready.retain(|(number, _)| self.needs.get(number).is_none_or(|&count| count <= tied));
        let translation = Translation::new(self.members, self.frames, ties, &ready);
        let values = translation.fenced(self.members, ties).optimum(self.budget)?;
        let Some(&(container, end)) = self.edges.get(tied) else { return Some(values) };

        let guess = ties[container][end as usize];
        let is_rival =
            |&leaf: &usize| leaf != guess && self.members.enclosing(leaf).any(|up| up == container);
        let rivals: Vec<usize> = leaves(ties).filter(is_rival).collect();
        let found = [guess].into_iter().chain(rivals).find_map(|leaf| {
            ties[container][end as usize] = leaf;
            self.complete(ties, tied + 1)
        });
        ties[container][end as usize] = guess;
        found
    }
}
