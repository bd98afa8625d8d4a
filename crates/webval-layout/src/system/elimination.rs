//! Sparse Gaussian elimination, one equation at a time.

use std::cmp::Reverse;

use super::{Sum, System, Var};
use crate::budget::Budget;

/// Past this many terms in one sum, the equations are not sparse and elimination is given up.
const MAX_TERMS: usize = 256;

/// A method returns `None` once elimination is given up.
pub(super) struct Elimination<'a> {
    budget: &'a Budget,
    /// What each eliminated variable equals. That is brought up to date only when it is needed, so that a chain is
    /// not rewritten for every link.
    solved: Vec<Option<Sum>>,
    /// In how many equations each variable occurs.
    uses: Vec<usize>,
}

impl<'a> Elimination<'a> {
    /// An elimination to which none of the system's equations has been added.
    pub fn new(system: &System, budget: &'a Budget) -> Elimination<'a> {
        let mut uses = vec![0; system.variables];
        let equations = system.rows.iter().filter(|row| row.is_equation);
        equations.flat_map(|row| row.sum.variables()).for_each(|var| uses[var] += 1);
        Elimination { budget, solved: vec![None; system.variables], uses }
    }

    /// A sum in terms of the variables that are still free.
    pub fn reduce(&mut self, sum: &Sum) -> Option<Sum> {
        let mut pending: Vec<Var> = self.stale_in(sum).collect();
        while let Some(&var) = pending.last() {
            let (waiting, value) = (pending.len(), self.solved[var].as_ref()?);
            pending.extend(self.stale_in(value));
            if pending.len() == waiting {
                self.solved[var] = Some(self.substitute(value)?);
                pending.pop();
            }
        }
        self.substitute(sum)
    }

    /// Makes a reduced sum zero, unless it is a constant.
    pub fn eliminate(&mut self, mut sum: Sum) {
        // The largest coefficient keeps rounding errors from growing, and a rare variable keeps the sums short.
        let merit = |&index: &usize| {
            let (var, coefficient) = sum.terms[index];
            (coefficient.abs().to_bits(), Reverse(self.uses[var]))
        };
        if let Some(pivot) = (0..sum.terms.len()).max_by_key(merit) {
            let (var, coefficient) = sum.terms.remove(pivot);
            self.solved[var] = Some(Sum::default().plus(-1.0 / coefficient, &sum));
        }
    }

    /// The eliminated variables of a sum whose values name others that have been eliminated since.
    fn stale_in(&self, sum: &Sum) -> impl Iterator<Item = Var> {
        let is_stale = |value: &Sum| value.variables().any(|var| self.solved[var].is_some());
        sum.variables().filter(move |&var| self.solved[var].as_ref().is_some_and(is_stale))
    }

    fn substitute(&self, sum: &Sum) -> Option<Sum> {
        let mut result = Sum::constant(sum.constant);
        for &(var, coefficient) in &sum.terms {
            let value = self.solved[var].as_ref();
            let added = value.map_or(1, |value| value.terms.len());
            self.budget.spend(1 + added * result.terms.len() / 16)?;
            match value {
                Some(value) => result = result.plus(coefficient, value),
                None => result.add_term(var, coefficient),
            }
        }
        (result.terms.len() <= MAX_TERMS).then_some(result)
    }
}
