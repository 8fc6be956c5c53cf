//! What each backend does with limits, starts, parameters and awkward numbers.

mod common;

use std::time::Duration;

use common::{backends, ilp, seeds, skipped};
use fastrand::Rng;
use mfd::backend::{Backend, BackendError, Capabilities, Config, Limits, Outcome, Stop, Verdict};
use mfd::dsl::Formulation;
use mfd::ir::{Expr, Indicator, Model, Row, Var};
use mfd::lower::Program;
use mfd::{BackendKind, Deadline, Graph, Interrupt, Objective, Options, Rules, Solver, Status};

/// Far more than any solve here needs, so that a fault fails a test and does not hang it.
const AMPLE: Duration = Duration::from_secs(60);
/// For each kind of backend, its parameter for the relative gap, and one that may be 0 or 1.
const GAP: [&str; 5] = ["MIPGap", "CPXPARAM_MIP_Tolerances_MIPGap", "limits/gap", "mip_rel_gap", "mip_gap"];
const HARMLESS: [&str; 5] = ["MIPFocus", "CPXPARAM_Emphasis_MIP", "limits/restarts", "random_seed", "mip_gap"];

fn nodes(most: Option<u64>) -> Limits {
    Limits::new(Deadline::new(AMPLE, Interrupt::new()), most)
}

fn with_params(params: &[(&str, &str)]) -> Config {
    let mut config = Config::default();
    config.params = params.iter().map(|&(name, value)| (name.into(), value.into())).collect();
    config
}

fn solve(kind: BackendKind, config: &Config, model: &Model, limits: &Limits) -> Outcome {
    model.solve(kind.open(config).unwrap().as_mut(), limits, &mut Default::default()).unwrap()
}

/// Whether the backend starts here. If not, this says that the test was skipped.
fn has(kind: BackendKind, test: &str) -> bool {
    let starts = backends().contains(&kind);
    if !starts {
        skipped(&format!("{test} on {}", kind.name()), "it is not built in, or does not start");
    }
    starts
}

/// A market split with a planted solution, which branch and bound does not find. Each row has a slack of at most
/// `slack`, and their sum is least. Returns each item with its planted value.
fn market_split(slack: f64) -> (Model, Vec<(Var, f64)>) {
    let mut rng = Rng::with_seed(1);
    let mut model = Model::new();
    let items: Vec<_> = (0..70).map(|at| (model.binary(format!("x{at}")), f64::from(rng.bool()))).collect();
    for row in 0..8 {
        let sizes: Vec<f64> = items.iter().map(|_| rng.u8(..100).into()).collect();
        let sum: Expr = items.iter().zip(&sizes).map(|(item, &size)| size * item.0).sum();
        let planted: f64 = items.iter().zip(&sizes).map(|(item, size)| size * item.1).sum();
        let slack = model.continuous(format!("slack{row}"), 0.0, slack);
        model.minimize(slack);
        model.add(Row::new(format!("share{row}"), (sum + slack).equals(planted)));
    }
    (model, items)
}

#[test]
fn a_start_that_leaves_columns_out_is_completed() {
    let (mut model, items) = market_split(0.5);
    let open = model.binary("open");
    let width = model.continuous("width", 0.0, 9.0);
    model.add(Indicator::new("narrow", open, width.at_most(2)));
    model.start_at(open, 1.0);
    for (item, value) in items {
        model.start_at(item, value);
    }
    for kind in backends() {
        assert_eq!(solve(kind, &Config::default(), &model, &nodes(Some(5))).verdict, Verdict::Optimal, "{kind:?}");
    }
}

#[test]
fn each_backend_says_which_limit_stopped_it() {
    use BackendKind::{Cplex, Gurobi, Highs, Scip};
    let (model, _) = market_split(1e4);
    for kind in backends() {
        assert_eq!(solve(kind, &Config::default(), &model, &nodes(Some(20))).stop, Some(Stop::Nodes), "{kind:?}");
    }
    for (kind, name, value, stop) in [
        (Gurobi, "TimeLimit", "0.05", Stop::Time),
        (Gurobi, "NodeLimit", "5", Stop::Nodes),
        (Gurobi, "SoftMemLimit", "1e-9", Stop::Memory),
        (Gurobi, "WorkLimit", "0.01", Stop::OtherLimit),
        (Cplex, "CPXPARAM_TimeLimit", "0.05", Stop::Time),
        (Cplex, "CPXPARAM_MIP_Limits_Nodes", "5", Stop::Nodes),
        (Cplex, "CPXPARAM_MIP_Limits_TreeMemory", "0.01", Stop::Memory),
        (Cplex, "CPXPARAM_MIP_Limits_Solutions", "1", Stop::OtherLimit),
        (Scip, "limits/time", "0.05", Stop::Time),
        (Scip, "limits/nodes", "5", Stop::Nodes),
        (Scip, "limits/memory", "1", Stop::Memory),
        (Scip, "limits/solutions", "1", Stop::OtherLimit),
        (Highs, "time_limit", "0.05", Stop::Time),
        (Highs, "mip_max_nodes", "5", Stop::Nodes),
        (Highs, "mip_max_improving_sols", "1", Stop::OtherLimit),
    ] {
        if has(kind, name) {
            let limits = nodes(None);
            let outcome = solve(kind, &with_params(&[(name, value)]), &model, &limits);
            assert_eq!((outcome.stop, limits.expiry()), (Some(stop), None), "{name}");
        }
    }
}

#[test]
fn a_gap_that_the_user_raised_is_kept_and_is_no_proof() {
    let (mut model, _) = market_split(1e4);
    // With this in the objective, a gap of 20% is a slack of about 200, which takes many nodes to reach.
    let base = model.integer("base", 1000.0, 1001.0);
    model.minimize(base);
    for kind in backends() {
        let name = GAP[kind as usize];
        let outcome = solve(kind, &with_params(&[(name, "0.2")]), &model, &nodes(None));
        assert_eq!((outcome.verdict, outcome.stop), (Verdict::Feasible, Some(Stop::Gap)), "{kind:?}");
        assert!(outcome.bound <= 1000.001 && model.objective_value(&outcome.values) <= 1250.001, "{kind:?}");
    }
}

#[test]
fn a_gap_that_was_raised_but_closed_is_a_proof() {
    let mut model = Model::new();
    let x = model.integer("x", 0.0, 9.0);
    model.add(Row::new("least", x.at_least(4)));
    model.minimize(x);
    for kind in backends() {
        let name = GAP[kind as usize];
        let outcome = solve(kind, &with_params(&[(name, "0.2")]), &model, &nodes(None));
        assert_eq!((outcome.verdict, outcome.stop), (Verdict::Optimal, None), "{kind:?}");
    }
}

#[test]
fn microlp_does_the_same_work_on_every_run() {
    if !has(BackendKind::Microlp, "work without the clock") {
        return;
    }
    let (model, _) = market_split(1e4);
    let run = |limits: &Limits| solve(BackendKind::Microlp, &Config::default(), &model, limits);
    let outcome = run(&nodes(Some(10_001)));
    assert_eq!(outcome.nodes, 10_001);
    assert_eq!(outcome, run(&Limits::new(Deadline::default(), Some(10_001))));
}

/// A backend that never gets anywhere, and gives this reason.
struct Stuck(Option<Stop>, Interrupt);

impl Backend for Stuck {
    fn name(&self) -> &'static str {
        "stuck"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::default()
    }

    fn solve(&mut self, _: &Program, _: &Limits) -> Result<Outcome, BackendError> {
        self.1.trip();
        let mut outcome = Outcome::new(Verdict::Unknown);
        outcome.stop = self.0;
        Ok(outcome)
    }
}

#[test]
fn a_model_passes_on_the_reason_for_a_stop_or_takes_it_from_the_deadline() {
    for (given, limit, reported, models) in [
        (Some(Stop::Memory), AMPLE, Stop::Memory, 1),
        (None, AMPLE, Stop::Interrupted, 1),
        (Some(Stop::Memory), Duration::ZERO, Stop::Time, 0),
    ] {
        let interrupt = Interrupt::new();
        let limits = Limits::new(Deadline::new(limit, interrupt.clone()), None);
        let mut statistics = mfd::Statistics::default();
        let outcome = market_split(0.0).0.solve(&mut Stuck(given, interrupt), &limits, &mut statistics).unwrap();
        assert_eq!((outcome, statistics.models), (Outcome::stopped(reported, false), models));
    }
}

#[test]
fn lowering_and_translation_give_up_at_the_deadline() {
    let mut model = Model::new();
    let x = model.integer("x", 0.0, 9.0);
    for _ in 0..1000 {
        model.add(Row::new("least", x.at_least(4)));
    }
    let expired = Limits::new(Deadline::new(Duration::ZERO, Interrupt::new()), None);
    let program = model.lower(Capabilities::default()).unwrap();
    // Lowering would refuse this row, if it got so far.
    model.add(Row::new("huge", x.at_most(1e30)));
    for kind in backends() {
        let stopped = Outcome::stopped(Stop::Time, false);
        assert_eq!(kind.open(&Config::default()).unwrap().solve(&program, &expired).as_ref(), Ok(&stopped), "{kind:?}");
        assert_eq!(solve(kind, &Config::default(), &model, &expired), stopped);
    }
}

#[test]
fn the_count_of_solver_threads_may_change_within_a_process() {
    let case = mfd::conformance::cases().into_iter().find(|case| case.name == "feasible").unwrap();
    for kind in backends() {
        for threads in [1, 2, 3, 1] {
            let mut config = Config::default();
            config.threads = threads;
            assert_eq!(solve(kind, &config, &case.model, &nodes(None)).verdict, Verdict::Optimal, "{kind:?}");
        }
    }
}

/// Node values that one heavy path and three light ones explain.
fn heavy_beside_light(rng: &mut Rng) -> Graph {
    let last = rng.usize(5..8);
    let mut values = vec![0; last + 1];
    let mut edges = std::collections::BTreeSet::new();
    for weight in [rng.i64(20_000..190_000), rng.i64(1..10), rng.i64(1..10), rng.i64(1..10)] {
        let inner = (1..last).filter(|_| rng.u8(..5) < 2);
        let path: Vec<usize> = [0].into_iter().chain(inner).chain([last]).collect();
        edges.extend(path.windows(2).map(|step| (step[0], step[1])));
        for node in path {
            values[node] += weight;
        }
    }
    let mut text = String::from("# name = g\n#NODES\n");
    text.extend(values.iter().enumerate().filter(|node| *node.1 > 0).map(|(node, value)| format!("{node} {value}\n")));
    text += "#EDGES\n";
    text.extend(edges.iter().map(|(from, to)| format!("{from} {to} *\n")));
    read(&text)
}

fn read(text: &str) -> Graph {
    let mut reader = mfd::io::Reader::new(text.as_bytes(), "test", &Default::default());
    reader.next().unwrap().parse().graph.unwrap()
}

#[test]
fn a_bound_that_a_tolerance_overstates_does_not_prune_the_optimum() {
    let rules = Rules::default().minimize(Objective::DiscordantNodes).max_paths(4);
    let stored = include_str!("stored/heavy-beside-light.graph").split_inclusive("\n\n").map(read);
    let graphs: Vec<Graph> =
        stored.chain(seeds(60).map(|seed| heavy_beside_light(&mut Rng::with_seed(seed)))).collect();
    for kind in backends() {
        let mut solver = Solver::new(Options::default().backend(kind).time_limit(Duration::from_secs(5)));
        for (at, graph) in graphs.iter().enumerate() {
            let solution = solver.solve(graph, &rules);
            assert!(solution.objective == Some(0.into()) || solution.status == Status::Feasible, "{kind:?} {at}");
        }
        let first = solver.solve(&graphs[0], &rules);
        assert_eq!((first.status, first.k(), first.objective), (Status::Optimal, Some(4), Some(0.into())), "{kind:?}");
    }
}

#[test]
fn parameters_are_for_the_first_backend_that_starts() {
    let first = backends()[0];
    let name = HARMLESS[first as usize];
    let options = Options::default().engine(mfd::Engine::Ilp).config(with_params(&[(name, "0")])).on_warning(|_| {});
    let small = Graph::from_edges([("s", "a", 2), ("a", "t", 2)]);
    let solution = Solver::new(options.clone()).solve(&small, &Rules::default());
    assert_eq!((solution.status, solution.engine), (Status::Optimal, Some(first.name())));

    // Over the size limit of CPLEX's Community Edition, the next backend takes the model, without the parameters.
    let mut formulation = Formulation::paper();
    formulation.bounds = true;
    let chain = Graph::from_edges((0..1200).map(|node| (node.to_string(), (node + 1).to_string(), 2)));
    let solution = Solver::new(options.formulation(formulation)).solve(&chain, &Rules::default());
    assert_eq!((solution.status, solution.k()), (Status::Optimal, Some(1)), "{:?}", solution.message);
}

#[test]
fn a_clone_of_the_options_with_other_parameters_gets_its_own_backend() {
    let graph = Graph::from_edges([("s", "t", 2)]);
    let options = ilp(backends()[0]);
    let mut sound = Solver::new(options.clone());
    assert_eq!(sound.solve(&graph, &Rules::default()).status, Status::Optimal);
    let refused = Solver::new(options.config(with_params(&[("nosuch", "1")]))).solve(&graph, &Rules::default());
    assert!(refused.message.unwrap().contains("nosuch"));
}

#[cfg(feature = "cli")]
#[test]
fn the_command_judges_parameters_only_on_a_backend_that_starts() {
    let first = backends()[0];
    let name = HARMLESS[first as usize];
    let graph = "# g\n2\n0 1 5\n";
    let ran = common::mfd(&format!("solve --engine ilp --format jsonl --param {name}=1"), graph);
    assert_eq!((ran.code, ran.records()[0]["engine"].as_str()), (Some(0), Some(first.name())), "{}", ran.err);
    let ran = common::mfd("solve --param nosuch=1", graph);
    assert!(ran.code == Some(2) && ran.err.contains("nosuch") && ran.err.contains("--backend"), "{}", ran.err);
}
