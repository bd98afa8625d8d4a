//! Solves bounds on differences exactly, as shortest paths.
//!
//! The network always holds values that satisfy its bounds. To widen the difference between two variables, one is
//! raised or the other lowered, and pushes along whatever it is bound to, which is Dijkstra's search with each bound's
//! slack as its length. The two searches take turns and the first to finish wins, so the smaller side moves. If a push
//! comes round to the other variable, the bounds on that path are what stands in the way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::classes::Classes;
use super::{GROUND, Row, Sum, System, TOLERANCE, Var, Wish};
use crate::budget::Budget;
use crate::freedom::dependencies_first;

/// `var >= like + offset`, and the caller's number for it.
struct Bound {
    least: Wish,
    row: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Way {
    Up,
    Down,
}

impl Bound {
    /// The variable that pushes, and the one that is pushed.
    fn ends(&self, way: Way) -> (Var, Var) {
        let Wish { var, like, .. } = self.least;
        if way == Way::Up { (like, var) } else { (var, like) }
    }
}

/// The bounds that keep a difference from being as wide as wanted.
struct Obstacle {
    miss: f64,
    bounds: Vec<usize>,
}

/// What became of a row.
pub(super) enum Verdict {
    Held,
    /// It is missed by this much while the rows `against` hold. It was not added.
    Refused {
        miss: f64,
        against: Vec<usize>,
    },
}

/// A method returns `None` once the budget is spent, and the network is then of no further use.
pub(super) struct Network<'a> {
    budget: &'a Budget,
    classes: Classes,
    /// The value of each class. Only differences matter, so that of [`GROUND`] drifts too.
    values: Vec<f64>,
    bounds: Vec<Bound>,
    /// For each class and way, the bounds along which it pushes.
    pushes: Vec<[Vec<usize>; 2]>,
    /// For each class and way, the bound by which the current search has reached it.
    reached_by: Vec<[Option<usize>; 2]>,
}

/// A push from one class, as far as it has been followed.
struct Search {
    way: Way,
    start: Var,
    goal: Var,
    /// How far `start` can move, as far as is known.
    reach: f64,
    /// The last bound of the path to `goal` that limits `reach`.
    blocked_by: Option<usize>,
    /// The classes that are pushed, each with how far `start` moves before it is.
    pushed: Vec<(Var, f64)>,
    /// How many bounds of the last pushed class have been followed.
    followed: usize,
    /// Bounds by that distance, whose bits sort as it does, and then by when they were found.
    open: BinaryHeap<Reverse<(u64, usize, usize)>>,
}

impl<'a> Network<'a> {
    /// A network to which none of the system's rows has been added.
    pub fn new(system: &System, budget: &'a Budget) -> Network<'a> {
        let variables = system.variables;
        Network {
            budget,
            classes: Classes::new(variables),
            values: first_guess(system),
            bounds: Vec::new(),
            pushes: vec![Default::default(); variables],
            reached_by: vec![[None; 2]; variables],
        }
    }

    /// By how much `var` now exceeds `like + offset`.
    pub fn excess(&mut self, wish: Wish) -> f64 {
        let Wish { var, like, offset } = self.classes.reduce_wish(wish);
        self.values[var] - self.values[like] - offset
    }

    pub fn value(&mut self, var: Var) -> f64 {
        self.excess(Wish { var, like: GROUND, offset: 0.0 })
    }

    /// A row in terms of classes, which may make a difference of one that was none.
    pub fn reduce(&mut self, row: &Row) -> Row {
        let (ground, above) = self.classes.find(GROUND);
        // The values of a row count from the ground, wherever that has drifted.
        let total: f64 = row.sum.terms.iter().map(|&(_, coefficient)| coefficient).sum();
        let sum = self.classes.reduce(&row.sum).plus(-total, &Sum::variable(ground, above));
        Row { sum, ..*row }
    }

    /// Adds a row if it is a difference and can hold. Any other row is passed over.
    pub fn require(&mut self, number: usize, row: &Row) -> Option<Verdict> {
        let Some((least, factor)) = as_bound(row) else { return Some(Verdict::Held) };
        let sides = &[least, least.reversed()][..1 + usize::from(row.is_equation)];
        for &side in sides {
            if let Some(Obstacle { miss, bounds }) = self.widen(side)?
                && miss * factor > TOLERANCE
            {
                let against = bounds.into_iter().map(|bound| self.bounds[bound].row).collect();
                return Some(Verdict::Refused { miss: miss * factor, against });
            }
        }
        for &least in sides {
            let bound = Bound { least, row: number };
            for way in [Way::Up, Way::Down] {
                let class = self.classes.find(bound.ends(way).0).0;
                self.pushes[class][way as usize].push(self.bounds.len());
            }
            self.bounds.push(bound);
        }
        Some(Verdict::Held)
    }

    /// Grants a wish for good, as nearly as the bounds allow. A later [`Verdict`] cannot name what this merges.
    pub fn grant(&mut self, wish: Wish) -> Option<()> {
        let side = if self.excess(wish) < 0.0 { wish } else { wish.reversed() };
        match self.widen(side)? {
            // Every bound on the way is taut now, and has to stay so.
            Some(obstacle) => {
                obstacle.bounds.into_iter().for_each(|bound| self.merge(self.bounds[bound].least))
            }
            None => self.merge(wish),
        }
        Some(())
    }

    fn merge(&mut self, wish: Wish) {
        let wish = self.classes.reduce_wish(wish);
        if wish.var == wish.like {
            return;
        }
        let weight = |class: Var| self.pushes[class].iter().map(Vec::len).sum::<usize>();
        let wish = if weight(wish.var) <= weight(wish.like) { wish } else { wish.reversed() };
        self.classes.merge(wish);
        let moved = std::mem::take(&mut self.pushes[wish.var]);
        self.pushes[wish.like].iter_mut().zip(moved).for_each(|(kept, moved)| kept.extend(moved));
    }

    /// Moves values until `var >= like + offset`, or else as far as they go.
    fn widen(&mut self, least: Wish) -> Option<Option<Obstacle>> {
        let (wanted, Wish { var, like, .. }) =
            (-self.excess(least), self.classes.reduce_wish(least));
        if wanted <= 0.0 {
            return Some(None);
        } else if var == like {
            return Some(Some(Obstacle { miss: wanted, bounds: Vec::new() }));
        }
        let mut searches =
            [Search::new(Way::Up, var, like, wanted), Search::new(Way::Down, like, var, wanted)];
        let mut turn = 0;
        while self.advance(&mut searches[turn % 2], turn) {
            self.budget.spend(1)?;
            turn += 1;
        }

        let search = &searches[turn % 2];
        let sign = if search.way == Way::Up { 1.0 } else { -1.0 };
        for &(class, distance) in &search.pushed {
            self.values[class] += sign * (search.reach - distance).max(0.0);
        }
        let before = |&bound: &usize| {
            let class = self.classes.find(self.bounds[bound].ends(search.way).0).0;
            self.reached_by[class][search.way as usize]
        };
        let bounds: Vec<usize> = std::iter::successors(search.blocked_by, before).collect();
        let obstacle = search.blocked_by.map(|_| Obstacle { miss: wanted - search.reach, bounds });
        for &(class, _) in searches.iter().flat_map(|search| &search.pushed) {
            self.reached_by[class] = [None; 2];
        }
        Some(obstacle)
    }

    /// Follows one bound, or goes on to the next class. Returns false once the search is finished.
    fn advance(&mut self, search: &mut Search, time: usize) -> bool {
        let (way, (class, distance)) = (search.way, search.pushed[search.pushed.len() - 1]);
        if distance >= search.reach {
            return false;
        }
        if let Some(&bound) = self.pushes[class][way as usize].get(search.followed) {
            let next = self.classes.find(self.bounds[bound].ends(way).1).0;
            if next == class {
                self.pushes[class][way as usize].swap_remove(search.followed);
                return true;
            }
            search.followed += 1;
            let distance = distance + self.excess(self.bounds[bound].least).max(0.0);
            if distance < search.reach && next == search.goal {
                (search.reach, search.blocked_by) = (distance, Some(bound));
            } else if distance < search.reach && next != search.start {
                search.open.push(Reverse((distance.to_bits(), time, bound)));
            }
            return true;
        }
        let Some(Reverse((distance, _, bound))) = search.open.pop() else { return false };
        let next = self.classes.find(self.bounds[bound].ends(way).1).0;
        if self.reached_by[next][way as usize].is_none() {
            self.reached_by[next][way as usize] = Some(bound);
            search.pushed.push((next, f64::from_bits(distance)));
            search.followed = 0;
        }
        true
    }
}

/// Writes a row as `factor * (var - like - offset)` with a positive factor, if it has that form.
fn as_bound(row: &Row) -> Option<(Wish, f64)> {
    let (difference, factor) = row.sum.as_difference()?;
    Some((if factor > 0.0 { difference } else { difference.reversed() }, factor.abs()))
}

/// Values that satisfy all bounds outside cycles, so that adding those pushes nothing.
fn first_guess(system: &System) -> Vec<f64> {
    let mut bounds: Vec<Wish> =
        system.rows.iter().filter_map(|row| Some(as_bound(row)?.0)).collect();
    let edges = bounds.iter().map(|bound| (bound.var, bound.like)).collect();
    let mut ranks = vec![0; system.variables];
    for (rank, var) in dependencies_first(system.variables, edges).into_iter().enumerate() {
        ranks[var] = rank;
    }
    bounds.sort_by_key(|bound| ranks[bound.var]);
    let mut values = vec![0.0_f64; system.variables];
    for Wish { var, like, offset } in bounds {
        if ranks[like] < ranks[var] {
            values[var] = values[var].max(values[like] + offset);
        }
    }
    values
}

impl Search {
    fn new(way: Way, start: Var, goal: Var, reach: f64) -> Search {
        let (pushed, open) = (vec![(start, 0.0)], BinaryHeap::new());
        Search { way, start, goal, reach, blocked_by: None, pushed, followed: 0, open }
    }
}
