//! Union-find with offsets.

use super::{Sum, Var, Wish};

/// Classes of variables that differ by known constants. Each class goes by the name of one member.
#[derive(Clone)]
pub(super) struct Classes {
    /// Each variable is its parent plus an offset.
    links: Vec<(Var, f64)>,
}

impl Classes {
    pub fn new(variables: usize) -> Classes {
        Classes { links: (0..variables).map(|var| (var, 0.0)).collect() }
    }

    pub fn variables(&self) -> usize {
        self.links.len()
    }

    /// The class of `var`, and by how much `var` exceeds it.
    pub fn find(&mut self, mut var: Var) -> (Var, f64) {
        let mut total = 0.0;
        while self.links[var].0 != var {
            let (parent, offset) = self.links[var];
            let (grandparent, further) = self.links[parent];
            self.links[var] = (grandparent, offset + further);
            total += offset + further;
            var = grandparent;
        }
        (var, total)
    }

    /// A wish in terms of classes.
    pub fn reduce_wish(&mut self, wish: Wish) -> Wish {
        let ((var, above_var), (like, above_like)) = (self.find(wish.var), self.find(wish.like));
        Wish { var, like, offset: wish.offset + above_like - above_var }
    }

    /// A sum in terms of classes.
    pub fn reduce(&mut self, written: &Sum) -> Sum {
        let mut sum = Sum::constant(written.constant);
        for &(var, coefficient) in &written.terms {
            let (class, offset) = self.find(var);
            sum.add_term(class, coefficient);
            sum.constant += coefficient * offset;
        }
        sum
    }

    /// Makes a wish between two distinct classes come true. The merged class keeps the name `like`.
    pub fn merge(&mut self, Wish { var, like, offset }: Wish) {
        self.links[var] = (like, offset);
    }
}
