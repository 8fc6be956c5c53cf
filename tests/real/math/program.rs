//! Convex programs with linear rows.

use super::{Rational, lemke, simplex, sum};

/// A sum of variables, each with its factor.
pub type Terms = Vec<(usize, Rational)>;

/// A variable x ≥ 0, which costs `linear`·x + `square`·x². Neither factor is negative.
#[derive(Clone, Default)]
pub struct Cost {
    pub linear: Rational,
    pub square: Rational,
}

/// The condition `terms` ≥ `least`.
pub(super) struct Row {
    pub terms: Terms,
    pub least: Rational,
}

/// The least total cost of variables that meet all the rows.
#[derive(Default)]
pub struct Program {
    pub costs: Vec<Cost>,
    pub(super) rows: Vec<Row>,
}

impl Program {
    /// Adds a variable that costs nothing.
    pub fn add_variable(&mut self) -> usize {
        self.costs.push(Cost::default());
        self.costs.len() - 1
    }

    pub fn at_least(&mut self, terms: Terms, least: Rational) {
        self.rows.push(Row { terms, least });
    }

    pub fn at_most(&mut self, terms: Terms, most: Rational) {
        let negated = terms.into_iter().map(|(variable, factor)| (variable, -factor)).collect();
        self.at_least(negated, -most);
    }

    /// A point of least cost, or None if no point meets the rows.
    pub fn solve(&self) -> Option<Vec<Rational>> {
        let mut point = simplex::solve(self)?;
        if self.costs.iter().any(|cost| !cost.square.is_zero()) {
            point = lemke::solve(self).expect("the simplex method found a point");
        }
        assert!(self.admits(&point));
        Some(point)
    }

    pub fn cost(&self, point: &[Rational]) -> Rational {
        sum(self.costs.iter().zip(point).map(|(cost, x)| &cost.linear * x + &cost.square * x * x))
    }

    fn admits(&self, point: &[Rational]) -> bool {
        let left_side = |row: &Row| sum(row.terms.iter().map(|(variable, factor)| factor * &point[*variable]));
        point.iter().all(|x| *x >= Rational::ZERO) && self.rows.iter().all(|row| left_side(row) >= row.least)
    }
}

/// Small whole factors make many ties, which is where a pivoting rule can go round in circles.
#[test]
fn both_methods_agree_on_linear_programs() {
    let mut feasible = 0;
    for seed in 0..500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut program = Program::default();
        for _ in 0..random.usize(1..=5) {
            let variable = program.add_variable();
            program.costs[variable].linear = random.i64(0..=2).into();
        }
        for _ in 0..random.usize(..=7) {
            let terms = (0..program.costs.len()).map(|variable| (variable, random.i64(-1..=1).into())).collect();
            program.at_least(terms, random.i64(-2..=1).into());
        }
        let by_simplex = simplex::solve(&program).map(|point| program.cost(&point));
        let by_lemke = lemke::solve(&program).map(|point| program.cost(&point));
        assert_eq!(by_simplex, by_lemke, "seed {seed}");
        feasible += usize::from(by_simplex.is_some());
    }
    assert!((100..450).contains(&feasible), "{feasible}");
}
