//! Solves the constraints of one rigid node, or of the page.
//!
//! A container's edge is the least or greatest of its children's, which is not linear. So it is *tied* to the
//! child that is thought to reach furthest. If another one turns out to reach further, the edge is tied to that
//! one and the scope is solved again. Most scopes take one round. If the ties never settle, each set of them is
//! tried with the other children *fenced* in behind the tied ones, and last of all [`swaps`] searches the rest.

mod members;
mod rows;
mod swaps;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use self::members::{Members, Ties};
use self::rows::Translation;
use crate::budget::Effort;
use crate::frames::Frames;
use crate::system::{Outcome, System, TOLERANCE};
use crate::tree::{PAGE, Tree};
use crate::{Conflict, Constraint};

/// A container whose edge depends on itself never settles.
const MAX_ROUNDS: usize = 12;

/// What is kept from one scope to the next.
pub(crate) struct Cache {
    /// The position of each node among the members of its scope.
    positions: Vec<usize>,
    /// Equal instances give equal systems.
    solved: HashMap<System, Rc<Outcome>>,
}

impl Cache {
    pub fn new(tree: &Tree) -> Cache {
        Cache { positions: vec![0; tree.nodes.len()], solved: HashMap::new() }
    }
}

struct Round {
    ties: Ties,
    /// Whether any row relies on them.
    has_ties: bool,
    outcome: Rc<Outcome>,
    /// The constraint behind each row.
    sources: Vec<Option<usize>>,
    /// How many container edges turned out to be tied wrongly.
    loose: usize,
}

/// Moves the members of `scope` to satisfy `constraints`, each given with its number.
pub(crate) fn solve(
    tree: &Tree,
    scope: usize,
    constraints: &[(usize, &Constraint)],
    frames: &mut Frames,
    cache: &mut Cache,
    effort: &Effort,
) -> Vec<Conflict<usize>> {
    let members = Members::new(tree, scope, frames, constraints, &mut cache.positions);
    let translate = |ties: &Ties| Translation::new(&members, frames, ties, constraints);
    let mut rounds: Vec<Round> = Vec::new();
    let is_exact = |round: &&Round| round.loose == 0 && round.outcome.complete;
    // The first guess can itself cause a conflict, so the picture that flow gives is tried as well.
    for is_first in [true, false] {
        if rounds.last().is_some_and(|round| is_exact(&round) || !round.has_ties) {
            break;
        }
        let mut ties = if is_first { members.steadiest_ties() } else { members.actual_ties(&[]) };
        let limit = rounds.len() + MAX_ROUNDS;
        while rounds.len() < limit && rounds.iter().all(|round| round.ties != ties) {
            let translation = translate(&ties);
            let (tied_edges, Translation { system, sources, .. }) =
                (translation.tied_edges(), translation);
            let outcome = if scope == PAGE {
                Rc::new(system.solve(effort))
            } else {
                solve_once(&mut cache.solved, system, effort)
            };
            let used = ties.clone();
            let loose = members.retie(&mut ties, &tied_edges, &outcome.values);
            rounds.push(Round {
                ties: used,
                has_ties: !tied_edges.is_empty(),
                outcome,
                sources,
                loose,
            });
        }
    }

    let exact = rounds.last().filter(is_exact);
    let fenced = || {
        let mut hopeful = rounds.iter().filter(|round| round.outcome.complete);
        hopeful.find_map(|round| {
            translate(&round.ties).fenced(&members, &round.ties).optimum(&effort.solving)
        })
    };
    let swapped = || {
        let first = rounds.first().filter(|round| round.has_ties)?;
        swaps::search(&members, frames, constraints, first.ties.clone(), effort)
    };
    if let Some(values) =
        exact.map(|round| round.outcome.values.clone()).or_else(fenced).or_else(swapped)
    {
        members.write_back(&values, frames);
        return Vec::new();
    }

    let faults = |round: &&Round| (round.loose > 0, round.loose + round.outcome.clashes.len());
    let Some(Round { outcome, sources, .. }) = rounds.iter().min_by_key(faults) else {
        return Vec::new();
    };
    let mut conflicts = explained(outcome, sources);
    let actual = translate(&members.actual_ties(&outcome.values));
    let misses = actual.system.rows.iter().map(|row| row.miss(&outcome.values)).zip(actual.sources);
    let missed = misses.filter(|&(miss, _)| miss > TOLERANCE);
    conflicts.extend(
        missed.filter_map(|(miss, source)| {
            Some(Conflict { dropped: source?, against: vec![], miss })
        }),
    );
    let mut reported = HashSet::new();
    conflicts.retain(|conflict| reported.insert(conflict.dropped));
    members.write_back(&outcome.values, frames);
    conflicts
}

fn solve_once(
    solved: &mut HashMap<System, Rc<Outcome>>,
    system: System,
    effort: &Effort,
) -> Rc<Outcome> {
    Rc::clone(solved.entry(system).or_insert_with_key(|system| Rc::new(system.solve(effort))))
}

/// The clashes between rows, as conflicts between the constraints behind them.
fn explained(outcome: &Outcome, sources: &[Option<usize>]) -> Vec<Conflict<usize>> {
    let conflicts = outcome.clashes.iter().filter_map(|clash| {
        let dropped = sources[clash.row]?;
        let mut against: Vec<_> = clash.against.iter().filter_map(|&row| sources[row]).collect();
        against.retain(|&other| other != dropped);
        against.dedup();
        Some(Conflict { dropped, against, miss: clash.miss })
    });
    conflicts.collect()
}
