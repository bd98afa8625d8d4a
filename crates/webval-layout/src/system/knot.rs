//! Finds the *knot* of a system: the part that really has to be weighed together.
//!
//! A variable *follows* if the wishes before its own fix everything else in its rows, and those rows can then always
//! hold: there is just one, or they all bound it from the same side. Such rows restrict nothing else. Without them,
//! further variables follow, and what is left often falls into small pieces.

use super::partition::Groups;
use super::{GROUND, Row, System, Var, Wish, leftovers};

/// The wishes that decide something, which form a tree round [`GROUND`].
struct WishTree {
    wishes: Vec<Wish>,
    /// For each variable, the wish that ties it towards the ground.
    own: Vec<usize>,
    /// For each variable, how many wishes must be granted before its value is known.
    fixed_after: Vec<usize>,
}

impl WishTree {
    fn new(system: &System) -> WishTree {
        let (mut groups, mut wishes) = (Groups::new(system.variables), Vec::new());
        let mut neighbours = vec![Vec::new(); system.variables];
        for wish in system.wishes.iter().copied().chain(leftovers(system.variables)) {
            if groups.find(wish.var) != groups.find(wish.like) {
                groups.join(wish.var, wish.like);
                neighbours[wish.var].push((wish.like, wishes.len()));
                neighbours[wish.like].push((wish.var, wishes.len()));
                wishes.push(wish);
            }
        }
        let (mut own, mut fixed_after) =
            (vec![usize::MAX; system.variables], vec![0; system.variables]);
        let mut pending = vec![GROUND];
        while let Some(var) = pending.pop() {
            for &(next, wish) in &neighbours[var] {
                if wish != own[var] {
                    (own[next], fixed_after[next]) = (wish, fixed_after[var].max(wish + 1));
                    pending.push(next);
                }
            }
        }
        WishTree { wishes, own, fixed_after }
    }
}

/// The system without the rows and wishes of variables that follow. The others have the same optimum in it.
pub(super) fn of(system: &System) -> System {
    let WishTree { wishes, own, fixed_after } = WishTree::new(system);
    let mut rows_of: Vec<Vec<(usize, f64)>> = vec![Vec::new(); system.variables];
    for (number, row) in system.rows.iter().enumerate() {
        row.sum
            .terms
            .iter()
            .for_each(|&(var, coefficient)| rows_of[var].push((number, coefficient)));
    }
    let mut rows: Vec<Option<&Row>> = system.rows.iter().map(Some).collect();
    let mut is_needed = vec![false; system.variables];
    let ends = |index: usize| match wishes[index] {
        Wish { var, like, .. } if own[var] == index => (var, like),
        Wish { var, like, .. } => (like, var),
    };
    // A variable that is tied to another before that one is known moves with it, so neither of them follows.
    for (var, parent) in (0..wishes.len()).map(ends) {
        is_needed[parent] |= fixed_after[parent] > own[var];
    }
    let mut kept = Vec::new();
    for (index, &wish) in wishes.iter().enumerate().rev() {
        let (var, parent) = ends(index);
        let is_known = |other: Var| other == var || fixed_after[other] <= index;
        let left: Vec<(&Row, bool)> = rows_of[var]
            .iter()
            .filter_map(|&(number, coefficient)| Some((rows[number]?, coefficient > 0.0)))
            .collect();
        let can_always_hold = left.len() <= 1
            || left.iter().all(|&(row, is_lower)| !row.is_equation && is_lower == left[0].1);
        let follows = can_always_hold
            && !is_needed[var]
            && is_known(parent)
            && left.iter().all(|(row, _)| row.sum.variables().all(is_known));
        if follows {
            rows_of[var].iter().for_each(|&(number, _)| rows[number] = None);
        } else {
            is_needed[parent] = true;
            kept.push(wish);
        }
    }
    kept.reverse();
    System {
        variables: system.variables,
        rows: rows.into_iter().flatten().cloned().collect(),
        wishes: kept,
    }
}
