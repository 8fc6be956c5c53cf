//! What variants add to a model, kept apart from the rest: their objective, and their conditions.

use std::sync::Arc;

use super::{PathModel, Variant};
use crate::Graph;
use crate::ir::{Comparison, Expansion, Expr, Family, Sense, Var};
use crate::network::Route;

/// How far a solver may leave a condition unmet, in the model's units.
const SOLVER_TOLERANCE: f64 = 1e-6;
/// The error of a sum of floats, relative to its terms.
const FLOAT_DUST: f64 = 1e-14;

#[derive(Default)]
pub(super) struct Additions {
    first_variable: usize,
    first_constraint: usize,
    objective: Expr,
    squares: Vec<(Var, f64)>,
}

#[doc(hidden)]
impl PathModel<'_> {
    /// Adds the variants' conditions. What they minimize is set aside, as it would spoil a bound on our objective.
    pub fn apply_variants(&mut self, variants: &[Arc<dyn Variant>], graph: &Graph) {
        self.additions.first_variable = self.ir.variables.len();
        self.additions.first_constraint = self.ir.constraints.len();
        let objective = std::mem::take(&mut self.ir.objective);
        let squares = std::mem::take(&mut self.ir.squares);
        for variant in variants {
            variant.apply(self, graph);
        }
        self.additions.objective = std::mem::replace(&mut self.ir.objective, objective);
        self.additions.squares = std::mem::replace(&mut self.ir.squares, squares);
    }

    /// Whether the variants minimize anything.
    pub fn variants_have_objective(&self) -> bool {
        !self.additions.objective.terms.is_empty() || !self.additions.squares.is_empty()
    }

    /// Adds what the variants minimize to the objective.
    pub fn minimize_for_variants(&mut self) {
        self.ir.objective += self.additions.objective.clone();
        self.ir.squares.extend(&self.additions.squares);
    }

    /// Whether the variants' conditions still hold, once the routes decoded from `values` have their final weights.
    pub fn variants_hold(&self, values: &[f64], routes: &[Route]) -> bool {
        let constraints = self.ir.constraints.get(self.additions.first_constraint..).unwrap_or_default();
        if constraints.is_empty() {
            return true;
        }
        let values = self.final_values(values, routes);
        let mut expansion = Expansion::default();
        for constraint in constraints {
            constraint.expand(&mut expansion);
        }
        let switched_on = expansion.indicators.iter().filter(|indicator| values[indicator.when.index()] > 0.5);
        let mut conditions =
            expansion.rows.iter().map(|row| &row.condition).chain(switched_on.map(|indicator| &indicator.condition));
        conditions.all(|condition| self.holds(condition, &values))
    }
}

impl PathModel<'_> {
    fn final_values(&self, values: &[f64], routes: &[Route]) -> Vec<f64> {
        let round =
            |(variable, &value): (&crate::ir::Variable, &f64)| if variable.integer { value.round() } else { value };
        let mut values: Vec<f64> = self.ir.variables.iter().zip(values).map(round).collect();
        let mut routes = routes.iter();
        for path in &self.paths {
            let route = if values[path.used.index()] > 0.5 { routes.next() } else { None };
            let weight = route.map_or(0.0, |route| self.units.of(route.weight));
            for (uses, carries) in path.uses.iter().zip(&path.carries) {
                if let (Some(uses), Some(carries)) = (uses, carries) {
                    values[carries.index()] = weight * values[uses.index()];
                }
            }
            values[path.weight.index()] = weight;
        }
        values
    }

    fn holds(&self, condition: &Comparison, values: &[f64]) -> bool {
        let terms = &condition.expr.terms;
        let is_solvers =
            |var: Var| var.index() >= self.additions.first_variable && !self.ir.variables[var.index()].integer;
        // Whole weights are exact now, even where a step is far below the solver's tolerance.
        let is_exact = !self.network.is_real() && !terms.iter().any(|term| is_solvers(term.0));
        let tolerance = if is_exact { SOLVER_TOLERANCE.min(0.25 / self.units.steps) } else { SOLVER_TOLERANCE };
        let size: f64 = terms.iter().map(|(var, factor)| (factor * values[var.index()]).abs()).sum();
        let largest_factor = terms.iter().map(|term| term.1.abs()).fold(1.0, f64::max);
        let allowed = FLOAT_DUST * size + if is_exact { tolerance } else { tolerance * largest_factor };
        let value = condition.expr.value(values);
        match condition.sense {
            Sense::AtMost => value <= allowed,
            Sense::Equal => value.abs() <= allowed,
            Sense::AtLeast => value >= -allowed,
        }
    }
}
