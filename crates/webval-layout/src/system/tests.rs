//! Holds folding against kasuari alone, on random systems.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::partition::Piece;
use super::*;

const VARIABLES: usize = 7;

fn row() -> impl Strategy<Value = Row> {
    (0..8, [0..VARIABLES, 0..VARIABLES, 0..VARIABLES], -20..20).prop_map(
        |(form, [a, b, c], constant)| {
            let mut sum = Sum::constant(f64::from(constant));
            let terms = if form % 4 == 3 {
                vec![(a, 1.0), (b, -0.5), (c, -0.5)]
            } else {
                vec![(a, 1.0), (b, -1.0)]
            };
            terms.into_iter().for_each(|(var, coefficient)| sum.add_term(var, coefficient));
            Row { sum, is_equation: form < 4 }
        },
    )
}

/// Each variable wishes to follow an earlier one, as a child follows its parent.
fn system(rows: usize) -> impl Strategy<Value = System> {
    let wishes: Vec<_> = (1..VARIABLES)
        .map(|var| (0..var).prop_map(move |like| Wish { var, like, offset: 0.0 }))
        .collect();
    (prop::collection::vec(row(), 0..rows), wishes.prop_shuffle())
        .prop_map(|(rows, wishes)| System { variables: VARIABLES, rows, wishes })
}

fn unlimited() -> Budget {
    Budget::new(u64::MAX)
}

fn kasuari_satisfies(system: &System, rows: impl IntoIterator<Item = usize>) -> bool {
    simplex::optimum(&Piece::of(system, rows).system, &unlimited()).is_some()
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn folding_agrees_with_kasuari_alone(system in system(8)) {
        match (system.optimum(&unlimited()), simplex::optimum(&system, &unlimited())) {
            (Some(ours), Some(theirs)) => {
                prop_assert!(ours.iter().zip(&theirs).all(|(a, b)| (a - b).abs() < 1e-5), "{ours:?} {theirs:?}");
            }
            (ours, theirs) => prop_assert_eq!(ours, theirs),
        }
    }

    #[test]
    fn the_sparse_solver_agrees_with_kasuari_and_decides_all_differences(
        mut system in system(12),
        only_bounds in any::<bool>(),
    ) {
        system.rows.retain(|row| !row.sum.terms.is_empty());
        if only_bounds {
            system.rows.retain(|row| !row.is_equation && row.sum.as_difference().is_some());
        }
        let theirs = simplex::optimum(&system, &unlimited());
        match sparse::solve(&system, &unlimited()) {
            Some(Answer::Optimum(ours)) => {
                let theirs = theirs.unwrap();
                prop_assert!(ours.iter().zip(&theirs).all(|(a, b)| (a - b).abs() < 1e-5), "{ours:?} {theirs:?}");
            }
            Some(Answer::Impossible) => prop_assert_eq!(theirs, None),
            None => prop_assert!(!only_bounds),
        }
    }

    #[test]
    fn the_knot_has_the_optimum_of_the_whole(system in system(6)) {
        let knot = knot::of(&system);
        match (simplex::optimum(&knot, &unlimited()), simplex::optimum(&system, &unlimited())) {
            (Some(part), Some(whole)) => {
                let mut variables = knot.wishes.iter().flat_map(|wish| [wish.var, wish.like]);
                prop_assert!(variables.all(|var| (part[var] - whole[var]).abs() < 1e-5), "{part:?} {whole:?}");
            }
            (part, whole) => prop_assert_eq!(part, whole),
        }
    }

    #[test]
    fn clashes_are_minimal_and_earlier_rows_win(system in system(14)) {
        let outcome = system.solve(&Effort::new(0));
        for (index, row) in system.rows.iter().enumerate() {
            let dropped = outcome.clashes.iter().any(|clash| clash.row == index);
            prop_assert_eq!(row.miss(&outcome.values) > TOLERANCE, dropped);
        }
        for clash in &outcome.clashes {
            let all = || clash.against.iter().copied().chain([clash.row]);
            prop_assert!(clash.against.iter().all(|&row| row < clash.row));
            prop_assert!(clash.miss > TOLERANCE);
            prop_assert!(!kasuari_satisfies(&system, all()));
            for spared in all() {
                prop_assert!(kasuari_satisfies(&system, all().filter(|&row| row != spared)));
            }
        }
    }
}
