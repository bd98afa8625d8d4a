//! Linear rows that must hold, and ranked wishes that are granted as nearly as the rows allow.
//!
//! [`fold`] merges variables that differ by a constant and settles what follows from that, which solves nearly
//! every real system in linear time. What remains is split into independent pieces by [`partition`]. Each goes to
//! [`sparse`], and if that cannot decide it, its [`knot`] to [`simplex`]. [`clash`] finds which rows to drop when they
//! contradict each other, and why.

mod clash;
mod classes;
mod elimination;
mod fold;
mod knot;
mod network;
mod partition;
mod simplex;
mod sparse;

use std::hash::{Hash, Hasher};

use smallvec::{SmallVec, smallvec};

use self::fold::Folder;
use self::sparse::Answer;
use crate::budget::{Budget, Effort};

/// A row that is missed by less than this holds.
pub(crate) const TOLERANCE: f64 = 1e-3;

pub(crate) type Var = usize;

/// The variable that is always zero.
pub(crate) const GROUND: Var = 0;

/// A linear expression. No variable occurs twice, and [`GROUND`] never.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Sum {
    pub terms: SmallVec<[(Var, f64); 2]>,
    pub constant: f64,
}

impl Sum {
    pub fn constant(constant: f64) -> Sum {
        Sum { terms: SmallVec::new(), constant }
    }

    /// `var + constant`.
    pub fn variable(var: Var, constant: f64) -> Sum {
        Sum { terms: smallvec![(var, 1.0)], constant }
    }

    /// `self + factor * other`.
    pub fn plus(mut self, factor: f64, other: &Sum) -> Sum {
        for &(var, coefficient) in &other.terms {
            self.add_term(var, factor * coefficient);
        }
        self.constant += factor * other.constant;
        self
    }

    fn add_term(&mut self, var: Var, coefficient: f64) {
        match self.terms.iter().position(|&(other, _)| other == var) {
            Some(index) if is_negligible(self.terms[index].1 + coefficient) => {
                self.terms.remove(index);
            }
            Some(index) => self.terms[index].1 += coefficient,
            None if var != GROUND && !is_negligible(coefficient) => {
                self.terms.push((var, coefficient))
            }
            None => {}
        }
    }

    fn variables(&self) -> impl Iterator<Item = Var> {
        self.terms.iter().map(|&(var, _)| var)
    }

    /// Writes the sum as `factor * (var - like - offset)`, if it has that form.
    fn as_difference(&self) -> Option<(Wish, f64)> {
        let (var, like, factor) = match self.terms[..] {
            [(var, factor)] => (var, GROUND, factor),
            [(var, factor), (like, opposite)] if is_negligible(factor + opposite) => {
                (var, like, factor)
            }
            _ => return None,
        };
        Some((Wish { var, like, offset: -self.constant / factor }, factor))
    }
}

fn is_negligible(coefficient: f64) -> bool {
    coefficient.abs() < 1e-9
}

/// `sum = 0` or `sum >= 0`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Row {
    sum: Sum,
    is_equation: bool,
}

impl Row {
    pub fn zero(sum: Sum) -> Row {
        Row { sum, is_equation: true }
    }

    pub fn non_negative(sum: Sum) -> Row {
        Row { sum, is_equation: false }
    }

    /// By how much these values miss the row.
    pub fn miss(&self, values: &[f64]) -> f64 {
        self.miss_at(
            self.sum.constant
                + self.sum.terms.iter().map(|&(var, by)| by * values[var]).sum::<f64>(),
        )
    }

    fn miss_at(&self, sum: f64) -> f64 {
        if self.is_equation { sum.abs() } else { (-sum).max(0.0) }
    }
}

/// The wish that `var = like + offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Wish {
    pub var: Var,
    pub like: Var,
    pub offset: f64,
}

impl Wish {
    /// The same wish, from the side of `like`.
    fn reversed(self) -> Wish {
        Wish { var: self.like, like: self.var, offset: -self.offset }
    }

    /// The sum that is zero if the wish comes true.
    fn as_sum(self) -> Sum {
        let mut sum = Sum::constant(-self.offset);
        sum.add_term(self.var, 1.0);
        sum.add_term(self.like, -1.0);
        sum
    }
}

/// The last wishes of all: that whatever is still free stays where it is.
fn leftovers(variables: usize) -> impl Iterator<Item = Wish> {
    (1..variables).map(|var| Wish { var, like: GROUND, offset: 0.0 })
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct System {
    /// How many variables there are, [`GROUND`] included.
    pub variables: usize,
    /// In a clash, earlier rows win.
    pub rows: Vec<Row>,
    /// The most important first.
    pub wishes: Vec<Wish>,
}

// Layouts are checked to hold finite numbers only.
impl Eq for System {}

impl Hash for System {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.variables.hash(state);
        for row in &self.rows {
            // Adding zero makes -0 into 0, to which it is equal.
            (row.sum.constant + 0.0).to_bits().hash(state);
            row.sum.variables().for_each(|var| var.hash(state));
        }
    }
}

/// A row that was dropped.
#[derive(Debug)]
pub(crate) struct Clash {
    pub row: usize,
    /// A minimal set of earlier rows that contradict it, in order.
    pub against: Vec<usize>,
    pub miss: f64,
}

#[derive(Debug)]
pub(crate) struct Outcome {
    pub values: Vec<f64>,
    pub clashes: Vec<Clash>,
    /// Whether every row holds. If not, `clashes` may lack some of a great many.
    pub complete: bool,
}

impl System {
    /// The steps that folding a row or a variable counts for.
    const FOLDING_STEPS: usize = 8;

    pub fn solve(&self, effort: &Effort) -> Outcome {
        if let Some(values) = self.optimum(&effort.solving) {
            return Outcome { values, clashes: Vec::new(), complete: true };
        }
        let (rows, clashes) = clash::resolve(self, effort).unwrap_or_default();
        let kept = System { variables: self.variables, rows, wishes: self.wishes.clone() };
        Outcome {
            values: kept.optimum(&effort.solving).unwrap_or_else(|| vec![0.0; self.variables]),
            clashes,
            complete: false,
        }
    }

    /// The best values, or `None` if the rows cannot all hold or the budget is spent.
    pub fn optimum(&self, budget: &Budget) -> Option<Vec<f64>> {
        budget.spend(System::FOLDING_STEPS * (self.rows.len() + self.variables))?;
        let mut folded = Folder::with_rows(self)?;
        if let Some(values) = folded.clone().grant_all(&self.wishes) {
            return Some(values);
        }

        let contested = folded.grant_uncontested(&self.wishes);
        let mut values = vec![0.0; self.variables];
        for piece in partition::split(self.variables, &folded.open_rows(), &contested) {
            for (&class, value) in piece.variables.iter().zip(piece.system.piece_optimum(budget)?) {
                values[class] = value;
            }
        }
        let members = (0..self.variables).map(|var| folded.classes.find(var));
        Some(members.map(|(class, offset)| values[class] + offset).collect())
    }

    /// The optimum of one connected piece, by the cheapest method that finds it.
    fn piece_optimum(&self, budget: &Budget) -> Option<Vec<f64>> {
        let substituted = Folder::with_rows(self)?.grant_all(&self.wishes);
        substituted.or_else(|| match sparse::solve(self, budget) {
            Some(Answer::Optimum(values)) => Some(values),
            Some(Answer::Impossible) => None,
            None => self.untied(budget),
        })
    }

    /// Gives the pieces of the knot to kasuari, and lets the other variables follow.
    fn untied(&self, budget: &Budget) -> Option<Vec<f64>> {
        let knot = knot::of(self);
        let mut wishes = Vec::new();
        for piece in partition::split(knot.variables, &knot.rows, &knot.wishes) {
            let values = piece.variables.iter().zip(simplex::optimum(&piece.system, budget)?);
            wishes.extend(values.map(|(&var, offset)| Wish { var, like: GROUND, offset }));
        }
        wishes.extend(&self.wishes);
        Folder::with_rows(self)?.grant_all(&wishes).or_else(|| simplex::optimum(self, budget))
    }
}

#[cfg(test)]
mod tests;
