//! Drops each row that contradicts earlier ones, and finds a minimal set of those.

use std::collections::BTreeMap;

use super::fold::{Added, Folder};
use super::network::{Network, Verdict};
use super::partition::{self, Groups, Piece};
use super::{Clash, GROUND, Row, System, Wish};
use crate::budget::{Budget, Effort};

/// The explanations of one piece's clashes name at most about this many rows, which keeps thousands of clashes along
/// one chain from giving a report of quadratic size.
const MAX_EXPLAINED_ROWS: usize = 200_000;

/// The rows that can hold together, and the clashes of the others. Returns nothing once the effort is spent.
pub(super) fn resolve(system: &System, effort: &Effort) -> Option<(Vec<Row>, Vec<Clash>)> {
    let (mut kept, mut clashes) = (Vec::new(), Vec::new());
    for piece in partition::split(system.variables, &system.rows, &[]) {
        let (own, budget) = (&piece.system, effort.search(piece.rows.len()));
        // Differences are cheap to judge. The caller reports whichever other rows are then missed.
        let differences =
            || scan(own, |row| own.rows[row].sum.as_difference().is_some(), &effort.solving);
        let Scan { kept: admitted, refused } = admit(own, effort, budget).or_else(differences)?;

        let budget = effort.search(piece.rows.len());
        let allowance = (MAX_EXPLAINED_ROWS / piece.rows.len()).max(4);
        for (count, &(row, miss)) in refused.iter().enumerate() {
            let earlier = &admitted[..admitted.partition_point(|&other| other < row)];
            let explained =
                (count < allowance).then(|| explain(own, earlier, row, budget)).flatten();
            let Some((against, miss)) = explained.or(miss.map(|miss| (Vec::new(), miss))) else {
                continue;
            };
            let against = against.iter().map(|&row| piece.rows[row]).collect();
            clashes.push(Clash { row: piece.rows[row], against, miss });
        }
        kept.extend(admitted.iter().map(|&row| system.rows[piece.rows[row]].clone()));
    }
    Some((kept, clashes))
}

fn can_hold(system: &System, rows: impl IntoIterator<Item = usize>, budget: &Budget) -> bool {
    !budget.is_overdrawn() && Piece::of(system, rows).system.optimum(budget).is_some()
}

struct Scan {
    /// Without the rows that earlier ones imply.
    kept: Vec<usize>,
    /// Each with its miss, if that is known.
    refused: Vec<(usize, Option<f64>)>,
}

/// Takes the `wanted` rows in order, refusing those that folding or the bounds show to be false, until the folder
/// breaks.
fn scan(system: &System, wanted: impl Fn(usize) -> bool, budget: &Budget) -> Option<Scan> {
    let (mut folder, mut network) = (Folder::new(system), Network::new(system, budget));
    let mut scan = Scan { kept: Vec::new(), refused: Vec::new() };
    for number in (0..system.rows.len()).filter(|&row| wanted(row)) {
        let row = &system.rows[number];
        if !folder.decides(number) {
            if let Verdict::Refused { miss, .. } = network.require(number, row)? {
                scan.refused.push((number, Some(miss)));
                continue;
            }
            if let Some((difference, _)) = row.sum.as_difference().filter(|_| row.is_equation) {
                network.grant(difference)?;
            }
        }
        match folder.add(number) {
            Added::Implied => {}
            Added::Refused(miss) => scan.refused.push((number, Some(miss))),
            Added::Kept => scan.kept.push(number),
            Added::Broke => {
                scan.kept.push(number);
                break;
            }
        }
    }
    Some(scan)
}

/// Admits rows in order, each if it can hold with those admitted before it.
fn admit(system: &System, effort: &Effort, searching: &Budget) -> Option<Scan> {
    let mut dropped = vec![false; system.rows.len()];
    // Most pieces take one round, which must not be given up.
    let mut budget = &effort.solving;
    loop {
        let mut scan = scan(system, |row| !dropped[row], budget)?;
        if can_hold(system, scan.kept.iter().copied(), budget) {
            scan.refused
                .extend((0..dropped.len()).filter(|&row| dropped[row]).map(|row| (row, None)));
            scan.refused.sort_by_key(|&(row, _)| row);
            return Some(scan);
        }
        budget.spend(0)?;
        budget = searching;
        let first = scan.kept.partition_point(|&last| {
            can_hold(system, scan.kept.iter().copied().filter(|&row| row <= last), budget)
        });
        budget.spend(system.rows.len())?;
        dropped[*scan.kept.get(first).or(scan.kept.last())?] = true;
    }
}

/// A minimal set of the `earlier` rows that contradicts `culprit`, and by how much it is then missed.
fn explain(
    system: &System,
    earlier: &[usize],
    culprit: usize,
    budget: &Budget,
) -> Option<(Vec<usize>, f64)> {
    budget.spend(System::FOLDING_STEPS * earlier.len())?;
    let mut network = Network::new(system, budget);
    for &row in earlier {
        network.require(row, &system.rows[row])?;
    }
    let (mut against, miss) = match network.require(culprit, &system.rows[culprit])? {
        // A path of differences is minimal as it is.
        Verdict::Refused { miss, against } => (against, miss),
        Verdict::Held => {
            let against = cut_down(system, earlier, culprit, budget);
            let miss = least_miss(system, &against, culprit, budget)?;
            (against, miss)
        }
    };
    against.sort_unstable();
    Some((against, miss))
}

/// Finds such a set by trial.
fn cut_down(system: &System, earlier: &[usize], culprit: usize, budget: &Budget) -> Vec<usize> {
    let mut bundles = bundle(system, earlier.iter().copied().chain([culprit]).collect());
    let Some(own) = bundles.iter().position(|bundle| bundle.contains(&culprit)) else {
        return Vec::new();
    };
    let mut needed = bundles.remove(own);
    // Each search finds the shortest prefix that still contradicts. Its last bundle is needed, and none after it.
    let mut candidates = &bundles[..];
    while !candidates.is_empty() && can_hold(system, needed.iter().copied(), budget) {
        let lengths: Vec<usize> = (1..candidates.len()).collect();
        let last = lengths.partition_point(|&length| {
            let rows = needed.iter().chain(candidates[..length].iter().flatten());
            can_hold(system, rows.copied(), budget)
        });
        needed.extend(&candidates[last]);
        candidates = &candidates[..last];
    }
    needed.retain(|&row| row != culprit);
    needed
}

/// Groups rows into bundles of which a minimal contradiction has all or none, and leaves out those it cannot have.
///
/// A row with a variable of its own can always hold, and two rows that share a variable with no third are of use
/// only together. So a cycle of any length is one bundle.
fn bundle(system: &System, rows: Vec<usize>) -> Vec<Vec<usize>> {
    let variables = |index: usize| system.rows[rows[index]].sum.variables();
    let mut users = vec![Vec::new(); system.variables];
    for index in 0..rows.len() {
        variables(index).for_each(|var| users[var].push(index));
    }
    let mut counts: Vec<usize> = users.iter().map(Vec::len).collect();
    let mut alive = vec![true; rows.len()];
    let mut lonely: Vec<usize> = (0..counts.len()).filter(|&var| counts[var] == 1).collect();
    while let Some(var) = lonely.pop() {
        let Some(&index) = users[var].iter().find(|&&index| alive[index]) else { continue };
        alive[index] = false;
        for other in variables(index) {
            counts[other] -= 1;
            if counts[other] == 1 {
                lonely.push(other);
            }
        }
    }

    let mut groups = Groups::new(rows.len());
    for users in &mut users {
        users.retain(|&index| alive[index]);
        if let [a, b] = users[..] {
            groups.join(a, b);
        }
    }
    let mut bundles: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
    for index in (0..rows.len()).filter(|&index| alive[index]) {
        bundles.entry(groups.find(index)).or_default().push(rows[index]);
    }
    bundles.into_values().collect()
}

/// The least by which `culprit` is missed while the rows `against` hold.
fn least_miss(system: &System, against: &[usize], culprit: usize, budget: &Budget) -> Option<f64> {
    let mut relaxed = Piece::of(system, against.iter().copied().chain([culprit])).system;
    let slack = relaxed.variables;
    relaxed.variables += 1;
    relaxed.rows[against.len()].sum.add_term(slack, 1.0);
    relaxed.wishes.push(Wish { var: slack, like: GROUND, offset: 0.0 });
    relaxed.optimum(budget).map(|values| values[slack].abs())
}
