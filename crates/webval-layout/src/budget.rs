//! Counts the work that may not be linear, so that no layout takes unbounded time.

use std::cell::Cell;
use std::ops::RangeInclusive;

/// A number of steps that may still be taken. A step is about as much work as following one bound.
#[derive(Debug, Default)]
pub(crate) struct Budget {
    left: Cell<u64>,
    is_overdrawn: Cell<bool>,
    /// Whether there is no picture without this work.
    is_essential: bool,
}

impl Budget {
    pub fn new(steps: u64) -> Budget {
        Budget { left: Cell::new(steps), ..Budget::default() }
    }

    /// Allows further steps, also if it was overdrawn.
    pub fn grant(&self, steps: u64) {
        self.left.set(self.left.get().saturating_add(steps));
        self.is_overdrawn.set(false);
    }

    /// Returns nothing if too few steps are left, and from then on.
    pub fn spend(&self, steps: usize) -> Option<()> {
        match self.left.get().checked_sub(steps as u64) {
            Some(left) => self.left.set(left),
            None => self.is_overdrawn.set(true),
        }
        (!self.is_overdrawn()).then_some(())
    }

    /// Pays beforehand for work whose cost is only known to lie in a range. Essential work is refused only if it
    /// is sure to be too much, and other work whenever it might be.
    pub fn spend_within(&self, steps: RangeInclusive<usize>) -> Option<()> {
        self.spend(if self.is_essential { *steps.start() } else { *steps.end() })
    }

    /// If so, a `None` from whatever was given this budget means "not known".
    pub fn is_overdrawn(&self) -> bool {
        self.is_overdrawn.get()
    }
}

/// The budgets of one solve.
pub(crate) struct Effort {
    /// For finding the picture. If it is overdrawn, the layout is refused.
    pub solving: Budget,
    /// For explaining conflicts and searching for ways round them, which can be given up.
    pub searching: Budget,
}

impl Effort {
    /// What each node, constraint or row adds to a budget.
    const STEPS_EACH: u64 = 4_000;

    /// The budgets for a layout with this many nodes and constraints.
    pub fn new(size: usize) -> Effort {
        Effort {
            solving: Budget {
                is_essential: true,
                ..Budget::new(250_000_000 + Effort::STEPS_EACH * size as u64)
            },
            searching: Budget::new(8_000_000),
        }
    }

    /// The budget for a search among this many rows.
    pub fn search(&self, rows: usize) -> &Budget {
        self.searching.grant(50_000 + Effort::STEPS_EACH / 4 * rows as u64);
        &self.searching
    }
}
