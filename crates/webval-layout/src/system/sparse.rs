//! Solves a piece by a [`Network`] for its bounds and an [`Elimination`] for its equations.
//!
//! Each is exact for its own kind of row, and sees the other kind only through the wishes granted so far. So no wish
//! could have been granted better, and if all rows hold at the end, the values are the optimum.

use super::elimination::Elimination;
use super::network::{Network, Verdict};
use super::{Row, System, TOLERANCE, leftovers};
use crate::budget::Budget;

pub(super) enum Answer {
    Optimum(Vec<f64>),
    Impossible,
}

/// Returns nothing if bounds and equations have to be weighed against each other, or the budget is spent.
pub(super) fn solve(system: &System, budget: &Budget) -> Option<Answer> {
    let mut network = Network::new(system, budget);
    let mut elimination = Elimination::new(system, budget);
    // For each variable, the bounds on it that are no differences yet, such as those by a midpoint.
    let mut waiting: Vec<Vec<&Row>> = vec![Vec::new(); system.variables];
    for (number, row) in system.rows.iter().enumerate() {
        if row.is_equation {
            let sum = elimination.reduce(&row.sum)?;
            if sum.terms.is_empty() && sum.constant.abs() > TOLERANCE {
                return Some(Answer::Impossible);
            }
            elimination.eliminate(sum);
        } else if row.sum.as_difference().is_none() {
            row.sum.variables().for_each(|var| waiting[var].push(row));
        }
        if let Verdict::Refused { .. } = network.require(number, row)? {
            return Some(Answer::Impossible);
        }
    }

    for mut wish in system.wishes.iter().copied().chain(leftovers(system.variables)) {
        for row in std::mem::take(&mut waiting[wish.var]) {
            let row = network.reduce(row);
            network.require(usize::MAX, &row)?;
        }
        let mut shortfall = elimination.reduce(&wish.as_sum())?;
        if shortfall.terms.is_empty() {
            // The equations leave no choice.
            wish.offset += shortfall.constant;
        }
        network.grant(wish)?;
        shortfall.constant -= network.excess(wish);
        elimination.eliminate(shortfall);
    }
    let values: Vec<f64> = (0..system.variables).map(|var| network.value(var)).collect();
    let all_hold = system.rows.iter().all(|row| row.miss(&values) <= TOLERANCE);
    all_hold.then_some(Answer::Optimum(values))
}
