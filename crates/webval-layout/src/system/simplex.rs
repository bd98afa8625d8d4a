//! Gives kasuari what nothing cheaper can settle: bounds and equations that must be weighed against each other.

use kasuari::{Constraint, Expression, RelationalOperator, Solver, Strength, Term, Variable};

use super::{Sum, System};
use crate::budget::Budget;

/// kasuari pivots in hash order, so its last bits vary from run to run. Results are rounded to this grid.
const GRID: f64 = (1 << 24) as f64;

/// Solves a system with kasuari alone.
///
/// Weighted wishes would leave ties to kasuari's hash order. So each wish is optimised on its own and then fixed.
pub(super) fn optimum(system: &System, budget: &Budget) -> Option<Vec<f64>> {
    // kasuari cannot be interrupted, and takes from quadratic to cubic time.
    let size = system.variables.max(system.rows.len() / 2);
    budget.spend_within(
        size.saturating_pow(2)..=(size.saturating_pow(3) / 32).saturating_add(100 * size),
    )?;
    let variables: Vec<Variable> = (0..system.variables).map(|_| Variable::new()).collect();
    let constraint = |sum: &Sum, operator, strength| {
        let terms =
            sum.terms.iter().map(|&(var, coefficient)| Term::new(variables[var], coefficient));
        Constraint::new(Expression::new(terms.collect(), sum.constant), operator, strength)
    };
    let mut solver = Solver::new();
    for row in &system.rows {
        let operator = if row.is_equation {
            RelationalOperator::Equal
        } else {
            RelationalOperator::GreaterOrEqual
        };
        solver.add_constraint(constraint(&row.sum, operator, Strength::REQUIRED)).ok()?;
    }
    for wish in system.wishes.iter().filter(|wish| wish.var != wish.like) {
        let mut difference = wish.as_sum();
        solver
            .add_constraint(constraint(&difference, RelationalOperator::Equal, Strength::WEAK))
            .ok()?;
        difference.constant =
            solver.get_value(variables[wish.like]) - solver.get_value(variables[wish.var]);
        solver
            .add_constraint(constraint(&difference, RelationalOperator::Equal, Strength::REQUIRED))
            .ok()?;
    }
    Some(
        variables
            .iter()
            .map(|&variable| (solver.get_value(variable) * GRID).round() / GRID)
            .collect(),
    )
}
