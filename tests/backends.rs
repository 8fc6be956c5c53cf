//! The backends, exported models, and what a user can plug in.

mod common;

use std::path::Path;
use std::process::Command;

use common::{backends, ilp, random, skipped};
use fastrand::Rng;
use mfd::backend::{Backend, BackendError, Capabilities, Config, Limits, Outcome, Verdict};
use mfd::dsl::{Formulation, Linearization, PathModel};
use mfd::io::{ModelFormat, read_model, write_model};
use mfd::ir::{Expr, Model};
use mfd::lower::Program;
use mfd::{BackendKind, Engine, Graph, Objective, Options, Rules, Solver, Status};

fn example() -> Graph {
    Graph::from_edges([("s", "m", 5), ("s", "a", 3), ("a", "m", 3), ("m", "t", 5), ("m", "b", 3), ("b", "t", 3)])
}

#[test]
fn every_backend_conforms() {
    for &kind in BackendKind::ALL {
        match kind.open(&Config::default()) {
            Ok(mut backend) => assert_eq!(mfd::conformance::run(backend.as_mut()), Vec::<String>::new(), "{kind:?}"),
            Err(BackendError::Licence(_))
                if kind == BackendKind::Gurobi && std::env::var_os("GRB_LICENSE_FILE").is_none() =>
            {
                skipped("the conformance of gurobi", "GRB_LICENSE_FILE is not set");
            }
            Err(BackendError::NotBuilt(feature)) => {
                skipped(&format!("the conformance of {feature}"), "it is not built in")
            }
            Err(error) => panic!("{kind:?}: {error}"),
        }
    }
}

/// A backend that claims whatever it is told to.
struct Claims(Verdict);

impl Backend for Claims {
    fn name(&self) -> &'static str {
        "claims"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::default()
    }

    fn solve(&mut self, program: &Program, _: &Limits) -> Result<Outcome, BackendError> {
        let mut outcome = Outcome::new(self.0);
        outcome.values = vec![0.0; program.columns.len()];
        Ok(outcome)
    }
}

#[test]
fn a_backend_that_lies_fails_the_suite_and_is_not_believed() {
    assert!(mfd::conformance::run(&mut Claims(Verdict::Optimal)).len() > 10);
    let options = Options::default().engine(Engine::Ilp).formulation(Formulation::paper());
    assert_eq!(
        Solver::with_backend(options, Claims(Verdict::Optimal)).solve(&example(), &Rules::default()).status,
        Status::Unknown
    );
}

#[test]
fn a_backend_that_cannot_start_is_an_error_if_named_and_one_warning_if_not() {
    for &kind in BackendKind::ALL.iter().filter(|kind| !backends().contains(kind)) {
        let solution = Solver::new(ilp(kind)).solve(&example(), &Rules::default());
        let cause = if kind.is_built() { "no usable licence".into() } else { format!("feature `{}`", kind.name()) };
        assert!(
            solution.status == Status::Error && solution.message.as_ref().unwrap().contains(&cause),
            "{solution:?}"
        );
    }
    let (sender, warnings) = std::sync::mpsc::channel();
    let options =
        Options::default().engine(Engine::Ilp).on_warning(move |warning| sender.send(warning.to_owned()).unwrap());
    let solutions = mfd::solve_many(&vec![example(); 8], &Rules::default(), &options, Some(3));
    assert!(solutions.iter().all(|solution| solution.engine == Some(backends()[0].name())));
    assert_eq!(
        warnings.try_iter().count(),
        BackendKind::ALL.iter().take_while(|&&kind| kind != backends()[0]).filter(|kind| kind.is_built()).count()
    );
}

#[test]
fn a_model_over_a_size_limit_is_an_error_and_not_infeasible() {
    let mut formulation = Formulation::paper();
    formulation.bounds = true;
    let graph = Graph::from_edges(random::flow(&mut Rng::with_seed(0), 14, 12, 9).0);
    let solve = |options: Options| Solver::new(options.formulation(formulation)).solve(&graph, &Rules::default());
    let ours = solve(ilp(BackendKind::Microlp).max_model_size(100));
    assert!(ours.status == Status::Error && ours.message.unwrap().contains("--max-model-size"));
    if !backends().contains(&BackendKind::Cplex) {
        return skipped("CPLEX's size limit", "it is not built in");
    }
    let theirs = solve(ilp(BackendKind::Cplex));
    assert!(
        theirs.status == Status::Optimal
            || (theirs.status == Status::Error && theirs.message.unwrap().contains("1,000 columns"))
    );
}

#[test]
fn parameters_and_the_log_reach_each_backend() {
    for kind in backends() {
        let (folder, mut config) = (tempfile::tempdir().unwrap(), Config::default());
        let name =
            ["Seed", "CPXPARAM_RandomSeed", "randomization/randomseedshift", "random_seed", "mip_gap"][kind as usize];
        for (name, value) in [("no_such_parameter", "1"), (name, "not a number")] {
            config.params = vec![(name.into(), value.into())];
            assert!(matches!(kind.open(&config), Err(BackendError::Parameter { .. })), "{kind:?} {name}");
        }
        (config.params, config.log) = (vec![(name.into(), "0".into())], Some(folder.path().join("log")));
        let solution = Solver::new(ilp(kind).config(config).statistics(true)).solve(&example(), &Rules::default());
        assert_eq!(
            (solution.k(), solution.statistics.map(|it| it.models > 0 && it.columns > 0)),
            (Some(2), Some(true))
        );
        assert!(folder.path().join("log").metadata().unwrap().len() > 20, "{kind:?}");
    }
}

#[test]
fn variants_run_on_every_backend_and_combine_with_the_rules() {
    let max_length = |most: usize| {
        move |model: &mut PathModel, graph: &Graph| {
            for path in model.paths() {
                model.require(
                    "length",
                    (0..graph.edges().len()).map(|edge| model.uses(path, edge)).sum::<Expr>().at_most(most),
                );
            }
        }
    };
    let max_weight = |model: &mut PathModel, _: &Graph| {
        model.paths().for_each(|path| model.require("light", model.weight(path).at_most(model.amount(2.0))))
    };
    for (backend, formulation) in
        backends().into_iter().flat_map(|backend| [(backend, Formulation::tight()), (backend, Formulation::paper())])
    {
        let options = Options::default().backend(backend).formulation(formulation);
        let solve = |options: Options, rules: Rules| {
            let solution = Solver::new(options).solve(&example(), &rules);
            (solution.status, solution.k(), solution.objective)
        };
        let short = || options.clone().variant(max_length(3));
        assert_eq!(solve(short(), Rules::default()), (Status::Optimal, Some(3), None));
        assert_eq!(solve(short(), Rules::default().paths(4)), (Status::Optimal, Some(4), None));
        assert_eq!(solve(short(), Rules::default().max_paths(2)), (Status::Infeasible, None, None));
        assert_eq!(
            solve(short(), Rules::default().max_paths(2).minimize(Objective::AbsoluteError)),
            (Status::Optimal, Some(2), Some(4.into()))
        );
        assert_eq!(solve(options.clone().variant(max_length(2)), Rules::default()), (Status::Infeasible, None, None));
        // Four paths of weight 2 would do if they could share routes.
        assert_eq!(solve(options.variant(max_weight), Rules::default()), (Status::Infeasible, None, None));
    }
}

/// A model of each variant and formulation, with its least objective if it has a solution.
fn models() -> Vec<(Model, Option<f64>)> {
    let mut indicators = Formulation::tight();
    indicators.linearization = Linearization::Indicator;
    let mut noisy = Graph::from_edges([
        ("s", "a\n\\ \"é\"", 7),
        ("s", "End", 4),
        ("a\n\\ \"é\"", "End", 2),
        ("a\n\\ \"é\"", "t", 4),
        ("End", "t", 8),
    ]);
    noisy.set_node_value("End", 6..=7);
    noisy.add_subpath(&["s", "End", "t"]).unwrap().demand = Some(2.into());
    let (any, mut models) = (Rules::default, Vec::new());
    let objectives =
        [Objective::SquaredError, Objective::AbsoluteError, Objective::PathError, Objective::DiscordantNodes];
    let rules = [
        any(),
        any().tolerance(0.25),
        any().max_edge_error(1),
        any().max_total_error(5),
        any().tolerance(0.25).weights(mfd::Weights::Real),
    ];
    for rules in rules.into_iter().chain(objectives.map(|objective| any().minimize(objective))) {
        for (k, formulation) in
            [(1, Formulation::tight()), (2, Formulation::paper()), (3, Formulation::tight()), (3, indicators)]
        {
            for graph in [&example(), &noisy].into_iter().skip(usize::from(rules.minimize.is_some())) {
                let (rules, mut solver) =
                    (rules.clone().paths(k), Solver::new(common::default_build().formulation(formulation)));
                let solution = solver.solve(graph, &rules);
                assert!(matches!(solution.status, Status::Optimal | Status::Infeasible));
                models.push((
                    solver.model(graph, &rules).unwrap(),
                    solution.k().map(|_| solution.objective.map_or(0.0, |error| error.to_f64())),
                ));
            }
        }
    }
    models
}

fn least(model: &Model) -> Option<f64> {
    let outcome = model
        .solve(
            BackendKind::Microlp.open(&Config::default()).unwrap().as_mut(),
            &Limits::default(),
            &mut Default::default(),
        )
        .unwrap();
    outcome.verdict.has_values().then(|| (model.objective_value(&outcome.values) * 1e4).round() / 1e4)
}

#[test]
fn exported_models_load_back_and_solve() {
    let mut models = models();
    for (model, objective) in &models {
        let loaded =
            read_model(write_model(model, ModelFormat::Json).unwrap().as_bytes(), "model", &Default::default())
                .unwrap();
        assert_eq!((&loaded, least(&loaded)), (model, *objective), "{model}");
    }
    let Some(folder) = std::env::var_os("MFD_EXPORTS") else {
        return skipped("writing LP and MPS files for gurobipy", "cargo xtask test does that");
    };
    std::fs::create_dir_all(&folder).unwrap();
    models.extend(mfd::conformance::cases().into_iter().map(|case| (case.model, case.objective)));
    for (at, (model, objective)) in models.iter().enumerate() {
        let path = Path::new(&folder).join(at.to_string());
        std::fs::write(path.with_extension("lp"), write_model(model, ModelFormat::Lp).unwrap()).unwrap();
        std::fs::write(path.with_extension("mps"), write_model(model, ModelFormat::Mps).unwrap()).unwrap();
        std::fs::write(path.with_extension("json"), serde_json::json!(objective).to_string()).unwrap();
    }
}

#[test]
fn glpk_gets_the_same_answers_from_linear_lp_files() {
    if Command::new("glpsol").arg("--version").output().is_err() {
        return skipped("reading LP files with GLPK", "glpsol is not installed");
    }
    let folder = tempfile::tempdir().unwrap();
    let mut models = models();
    // GLPK's tolerance for whole numbers is too wide for the large coefficients.
    let cases = mfd::conformance::cases().into_iter().filter(|case| case.name != "large coefficients");
    models.extend(cases.map(|case| (case.model, case.objective)));
    for (model, objective) in &models {
        let program = model.lower(Capabilities::default().with_indicators().with_quadratic()).unwrap();
        if !program.indicators.is_empty() || !program.squares.is_empty() {
            continue;
        }
        std::fs::write(folder.path().join("model.lp"), write_model(model, ModelFormat::Lp).unwrap()).unwrap();
        let words = ["--lp", "model.lp", "--write", "answer"];
        let ran = Command::new("glpsol").current_dir(&folder).args(words).output().unwrap();
        assert!(ran.status.success(), "{}{model}", String::from_utf8_lossy(&ran.stdout));
        let answer = std::fs::read_to_string(folder.path().join("answer")).unwrap();
        // The line that starts with "s" ends in the objective.
        let last_word = answer.lines().find(|line| line.starts_with("s ")).unwrap().rsplit(' ').next().unwrap();
        let found = answer.contains("OPTIMAL").then(|| (last_word.parse::<f64>().unwrap() * 1e3).round() / 1e3);
        assert_eq!(found, *objective, "{model}");
    }
}

#[test]
fn a_model_of_format_version_1_still_loads() {
    let text = include_str!("stored/model-v1.json");
    assert_eq!(least(&read_model(text.as_bytes(), "model", &Default::default()).unwrap()), Some(10.0));
    let newer = read_model(text.replace("\"version\":1", "\"version\":9").as_bytes(), "model", &Default::default());
    assert!(newer.unwrap_err().cause.contains("upgrade"));
    let foreign: Model = serde_json::from_str(
        r#"{"notes":[],"variables":[],"constraints":[],"objective":{"terms":[[3,1.0]]},"squares":[]}"#,
    )
    .unwrap();
    assert!(matches!(foreign.lower(Capabilities::default()), Err(BackendError::Model(_))));
}
