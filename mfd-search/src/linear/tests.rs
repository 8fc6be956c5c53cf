//! Both methods against a search of a fine lattice, on seeded programs of three columns.

use fastrand::Rng;

use super::*;
use crate::testing::{budget, seeds};

/// The lattice has this many points to a unit, which holds every vertex: no determinant here is above 4.
const FINE: i128 = 12;
const SIDE: i128 = 2;

fn between(low: i128, high: i128) -> Range {
    Range { low: Some(low), high: Some(high) }
}

fn program(random: &mut Rng, squares: usize) -> Program {
    let mut program = Program::default();
    for _ in 0..3 {
        program.column(random.i128(0..=1), Some(SIDE), random.i128(0..=2));
    }
    let terms = |random: &mut Rng| (0..3).map(|column| (column, random.i128(-1..=1))).collect::<Terms>();
    for _ in 0..random.usize(..=3) {
        let low = random.i128(-2..=2);
        let ranges = [Range::at_least(low), Range::at_most(low + 1), between(low, low + random.i128(0..=1))];
        program.row(terms(random), ranges[random.usize(..3)]);
    }
    for _ in 0..squares {
        program.square(random.i128(1..=3), terms(random), random.i128(-2..=4));
    }
    program
}

fn lattice() -> impl Iterator<Item = Point> {
    // Beyond the columns' own limits too, so that a conflict must name those that it needs.
    let axis = || 0..=(SIDE * FINE + 1);
    let point =
        |numerators: [i128; 3]| Point { numerators: numerators.map(IBig::from).into(), denominator: FINE.into() };
    axis().flat_map(move |x| axis().flat_map(move |y| axis().map(move |z| point([x, y, z]))))
}

fn holds(program: &Program, point: &Point, limit: Limit) -> bool {
    let (value, range, side) = match limit {
        Limit::Row(row, side) => (point.sum(&program.rows[row].0), program.rows[row].1, side),
        Limit::Column(at, side) => (point.numerators[at].clone(), between(program.columns[at].low, SIDE), side),
    };
    match side {
        Side::Low => range.low.is_none_or(|low| value >= &point.denominator * low),
        Side::High => range.high.is_none_or(|high| value <= &point.denominator * high),
    }
}

fn is_feasible(program: &Program, point: &Point) -> bool {
    [Side::Low, Side::High].into_iter().all(|side| {
        let rows = (0..program.rows.len()).map(|row| Limit::Row(row, side));
        rows.chain((0..3).map(|column| Limit::Column(column, side))).all(|limit| holds(program, point, limit))
    })
}

/// The objective in millionths, so that rounding it down hides no difference.
fn fine_objective(program: &mut Program, point: &Point) -> i128 {
    let scale = |program: &mut Program, change: fn(i128) -> i128| {
        program.columns.iter_mut().for_each(|column| column.cost = change(column.cost));
        program.squares.iter_mut().for_each(|square| square.weight = change(square.weight));
    };
    scale(program, |factor| factor * 1_000_000);
    let objective = program.objective(point);
    scale(program, |factor| factor / 1_000_000);
    objective
}

#[test]
fn no_point_beats_the_optimum_and_none_meets_a_conflict() {
    let mut infeasible = 0;
    for seed in seeds(300) {
        let mut program = program(&mut Rng::with_seed(seed), seed as usize % 3);
        match program.solve(&mut budget()) {
            Solved::Optimal(best) => {
                assert!(is_feasible(&program, &best), "seed {seed}");
                let least = fine_objective(&mut program, &best);
                for point in lattice() {
                    assert!(
                        !is_feasible(&program, &point) || fine_objective(&mut program, &point) >= least,
                        "seed {seed}"
                    );
                }
            }
            Solved::Infeasible(limits) => {
                infeasible += 1;
                let meets = |point: &Point| {
                    if limits.is_empty() {
                        return is_feasible(&program, point);
                    }
                    limits.iter().all(|&limit| holds(&program, point, limit))
                };
                assert!(!lattice().any(|point| meets(&point)), "seed {seed}");
            }
            Solved::Undecided => panic!("seed {seed}"),
        }
    }
    assert!(infeasible > 30, "{infeasible}");
}
