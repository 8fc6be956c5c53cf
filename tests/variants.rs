//! What a variant or a backend of the user's own cannot spoil.

mod common;

use common::{backends, ilp};
use mfd::backend::{Backend, BackendError, Capabilities, Limits, Outcome, Stop, Verdict};
use mfd::dsl::{Formulation, KSearch, PathModel};
use mfd::ir::Expr;
use mfd::lower::Program;
use mfd::{Engine, Graph, Objective, Options, Rules, Solution, Solver, Status};

fn weights(solution: &Solution) -> Vec<f64> {
    solution.paths.iter().map(|path| path.weight.to_f64()).collect()
}

#[test]
fn the_objective_of_a_variant_only_chooses_among_the_fewest_paths() {
    let graph = Graph::from_edges([("s", "m", 5), ("s", "m", 5), ("m", "t", 5), ("m", "t", 5)]);
    // It wants many paths, and above all one that takes edges 0 and 3.
    let greedy = |model: &mut PathModel, _: &Graph| {
        for path in model.paths() {
            let both = model.ir_mut().binary("both");
            model.require("first", both.at_most(model.uses(path, 0)));
            model.require("last", both.at_most(model.uses(path, 3)));
            let reward: Expr = -10 * both - 5 * model.used(path);
            model.ir_mut().minimize(reward);
        }
    };
    let mut counted = Formulation::tight();
    counted.k_search = KSearch::Single;
    for backend in backends() {
        for formulation in [Formulation::tight(), Formulation::paper(), counted] {
            let solution =
                Solver::new(ilp(backend).formulation(formulation).variant(greedy)).solve(&graph, &Rules::default());
            assert_eq!((solution.status, solution.k(), solution.lower_bound), (Status::Optimal, Some(2), 2));
            assert!(solution.paths.iter().any(|path| path.edges == [0, 3]), "{backend:?} {formulation:?}");
        }
    }
}

fn at_most(weight: f64) -> impl Fn(&mut PathModel, &Graph) {
    move |model, _| {
        model.paths().for_each(|path| model.require("light", model.weight(path).at_most(model.amount(weight))))
    }
}

#[test]
fn a_variant_holds_for_the_final_weights() {
    // One more than the variant allows, which is far below any solver's tolerance.
    let graph = Graph::from_edges([("s", "t", 1_000_000_000_001i64)]);
    let noisy = Graph::from_edges([("s", "a", 3.5), ("a", "t", 4.5)]);
    for backend in backends() {
        let solution = Solver::new(ilp(backend).variant(at_most(1e12))).solve(&graph, &Rules::default());
        assert!(!solution.status.has_paths(), "{backend:?} {solution:?}");
        let rules = Rules::default().minimize(Objective::AbsoluteError);
        let solution = Solver::new(ilp(backend).variant(at_most(2.25))).solve(&noisy, &rules);
        assert_eq!((solution.status, weights(&solution)), (Status::Optimal, vec![2.25]), "{backend:?}");
    }
}

/// A backend that gives the same outcome, whatever it is asked.
struct Says(Outcome);

impl Backend for Says {
    fn name(&self) -> &'static str {
        "says"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::default()
    }

    fn solve(&mut self, _: &Program, _: &Limits) -> Result<Outcome, BackendError> {
        Ok(self.0.clone())
    }
}

fn solve_with(outcome: Outcome, rules: &Rules) -> Solution {
    let graph = Graph::from_edges([("s", "m", 5), ("s", "m", 3), ("m", "t", 6), ("m", "t", 2)]);
    let options = Options::default().engine(Engine::Ilp).formulation(Formulation::paper());
    Solver::with_backend(options, Says(outcome)).solve(&graph, rules)
}

#[test]
fn a_denial_is_not_believed_where_a_decomposition_is_known() {
    let plain = Rules::default;
    for rules in [plain(), plain().paths(4), plain().max_total_error(1), plain().minimize(Objective::AbsoluteError)] {
        let solution = solve_with(Outcome::new(Verdict::Infeasible), &rules);
        assert!(solution.status.has_paths(), "{rules:?} {solution:?}");
        assert!(rules == plain().paths(4) || solution.lower_bound <= 3, "{rules:?} {solution:?}");
    }
}

#[test]
fn a_solvers_own_limit_is_named() {
    let mut outcome = Outcome::new(Verdict::Unknown);
    outcome.stop = Some(Stop::Memory);
    let message = solve_with(outcome, &Rules::default()).message.unwrap();
    assert!(message.contains("memory limit"), "{message}");
}
