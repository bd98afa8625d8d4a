//! Merges variables that differ by a constant, and substitutes them into the other rows.

use super::classes::Classes;
use super::{GROUND, Row, Sum, System, TOLERANCE, Var, Wish, leftovers};

/// What became of a row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Added {
    Kept,
    /// It follows from earlier rows.
    Implied,
    /// Earlier rows miss it by this much. Nothing has changed.
    Refused(f64),
    /// It contradicts an earlier row that had to wait, and the folder is of no further use.
    Broke,
}

/// Classes of variables that differ by known constants. The class of [`GROUND`] holds those with a known value.
#[derive(Clone)]
pub(super) struct Folder<'a> {
    rows: &'a [Row],
    pub classes: Classes,
    /// For each class, its size plus the rows that have waited on it: the cost of merging it into another.
    weights: Vec<usize>,
    /// For each class, the rows to look at again when it is merged.
    waiting: Vec<Vec<usize>>,
    /// Whether a row has been added and is not yet settled.
    open: Vec<bool>,
    queue: Vec<usize>,
}

impl<'a> Folder<'a> {
    /// A folder to which none of the rows has been added.
    pub fn new(system: &'a System) -> Folder<'a> {
        Folder {
            rows: &system.rows,
            classes: Classes::new(system.variables),
            weights: vec![1; system.variables],
            waiting: vec![Vec::new(); system.variables],
            open: vec![false; system.rows.len()],
            queue: Vec::new(),
        }
    }

    /// A folder with all rows added, unless that shows a contradiction.
    pub fn with_rows(system: &'a System) -> Option<Folder<'a>> {
        let mut folder = Folder::new(system);
        (0..system.rows.len())
            .all(|row| matches!(folder.add(row), Added::Kept | Added::Implied))
            .then_some(folder)
    }

    /// A row's sum in terms of classes.
    fn reduce(&mut self, row: usize) -> Sum {
        self.classes.reduce(&self.rows[row].sum)
    }

    /// Whether the rows so far leave no doubt about this one, so that adding it changes nothing.
    pub fn decides(&mut self, row: usize) -> bool {
        self.reduce(row).terms.is_empty()
    }

    /// The rows that folding has not settled, in terms of classes.
    pub fn open_rows(&mut self) -> Vec<Row> {
        let open: Vec<usize> = (0..self.rows.len()).filter(|&row| self.open[row]).collect();
        open.into_iter()
            .map(|row| Row { sum: self.reduce(row), is_equation: self.rows[row].is_equation })
            .collect()
    }

    pub fn add(&mut self, row: usize) -> Added {
        let sum = self.reduce(row);
        if sum.terms.is_empty() {
            let miss = self.rows[row].miss_at(sum.constant);
            return if miss > TOLERANCE { Added::Refused(miss) } else { Added::Implied };
        }
        match sum.as_difference().filter(|_| self.rows[row].is_equation) {
            Some((difference, _)) => self.merge(difference),
            None => {
                self.open[row] = true;
                // A class that cancels now does so for good, so it need not be waited on.
                for class in sum.variables() {
                    self.waiting[class].push(row);
                    self.weights[class] += 1;
                }
            }
        }
        if self.settle() { Added::Kept } else { Added::Broke }
    }

    /// Of two classes, the one that is merged into the other.
    fn lighter(&self, a: Var, b: Var) -> Var {
        if b == GROUND || (a != GROUND && self.weights[a] <= self.weights[b]) { a } else { b }
    }

    /// Makes a wish between two distinct classes come true.
    pub fn merge(&mut self, wish: Wish) {
        let wish =
            if self.lighter(wish.var, wish.like) == wish.var { wish } else { wish.reversed() };
        let (from, into) = (wish.var, wish.like);
        self.classes.merge(wish);
        self.weights[into] += self.weights[from];
        let mut waiting = std::mem::take(&mut self.waiting[from]);
        waiting.retain(|&row| self.open[row]);
        self.queue.extend(&waiting);
        if into != GROUND {
            self.waiting[into].append(&mut waiting);
        }
    }

    /// Looks again at every row that a merge has touched. Returns whether all of them can still hold.
    fn settle(&mut self) -> bool {
        while let Some(row) = self.queue.pop() {
            if !self.open[row] {
                continue;
            }
            let sum = self.reduce(row);
            if sum.terms.is_empty() {
                self.open[row] = false;
                if self.rows[row].miss_at(sum.constant) > TOLERANCE {
                    return false;
                }
            } else if let Some((difference, _)) =
                sum.as_difference().filter(|_| self.rows[row].is_equation)
            {
                self.open[row] = false;
                self.merge(difference);
            }
        }
        true
    }

    /// Grants each wish as nearly as the bounds between its own two classes allow, without looking further.
    ///
    /// No choice could have been better, so if all rows hold at the end, these values are the optimum.
    pub fn grant_all(mut self, wishes: &[Wish]) -> Option<Vec<f64>> {
        let variables = self.classes.variables();
        for wish in wishes.iter().copied().chain(leftovers(variables)) {
            let mut wish = self.classes.reduce_wish(wish);
            if wish.var != wish.like {
                wish.offset = self.within_bounds(wish);
                self.merge(wish);
                self.settle().then_some(())?;
            }
        }
        Some((0..variables).map(|var| self.classes.find(var).1).collect())
    }

    /// Grants each wish that no open row stands in the way of, and returns the others in terms of classes.
    pub fn grant_uncontested(&mut self, wishes: &[Wish]) -> Vec<Wish> {
        // A class that no open row and no contested wish mentions can follow any wish exactly.
        let mut contested = vec![false; self.classes.variables()];
        contested[GROUND] = true;
        for row in self.open_rows() {
            row.sum.variables().for_each(|class| contested[class] = true);
        }
        let mut remaining = Vec::new();
        for &wish in wishes {
            let wish = self.classes.reduce_wish(wish);
            if wish.var == wish.like {
                continue;
            }
            if contested[wish.var] && contested[wish.like] {
                remaining.push(wish);
            } else {
                let either = contested[wish.var] || contested[wish.like];
                (contested[wish.var], contested[wish.like]) = (either, either);
                self.merge(wish);
            }
        }
        remaining.into_iter().map(|wish| self.classes.reduce_wish(wish)).collect()
    }

    /// The offset nearest to that of `wish` which the bounds on its two classes allow.
    fn within_bounds(&mut self, Wish { var, like, offset }: Wish) -> f64 {
        /// A class with many waiting rows is not searched again for every wish.
        const FEW: usize = 16;
        let (mut least, mut greatest) = self.range(var, like);
        if [var, like].iter().all(|&class| class != GROUND && self.waiting[class].len() <= FEW) {
            let (own, other) = (self.range(var, GROUND), self.range(like, GROUND));
            (least, greatest) = (least.max(own.0 - other.1), greatest.min(own.1 - other.0));
        }
        offset.max(least).min(greatest)
    }

    /// The least and greatest `var - like` by the bounds between just these two classes.
    fn range(&mut self, var: Var, like: Var) -> (f64, f64) {
        let (mut least, mut greatest) = (f64::NEG_INFINITY, f64::INFINITY);
        let class = self.lighter(var, like);
        for index in 0..self.waiting[class].len() {
            let row = self.waiting[class][index];
            let Some((bound, factor)) = self.reduce(row).as_difference() else { continue };
            let (limit, is_lower) = match (bound.var, bound.like) {
                pair if pair == (var, like) => (bound.offset, factor > 0.0),
                pair if pair == (like, var) => (-bound.offset, factor < 0.0),
                _ => continue,
            };
            if is_lower { least = least.max(limit) } else { greatest = greatest.min(limit) }
        }
        (least, greatest)
    }
}
