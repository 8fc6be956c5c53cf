//! The brute force itself, on cases that are small enough to work out on paper.

use mfd::{Graph, Number, Objective, Rules};

use super::math::{Rational, exact};
use super::model::{Model, Reading};
use super::oracle::{self, Lead, Optimum};
use super::rounding::Precision;

fn optimum(graph: &Graph, rules: &Rules) -> Optimum {
    oracle::solve(&Model::new(graph, rules)).expect("it is feasible")
}

fn fewest(graph: &Graph, rules: &Rules) -> Option<usize> {
    oracle::solve(&Model::new(graph, rules)).map(|optimum| optimum.paths.len())
}

fn plain() -> Rules {
    Rules::default()
}

fn minimize(objective: Objective) -> Rules {
    Rules::default().minimize(objective)
}

/// One route.
fn chain(values: &[f64]) -> Graph {
    Graph::from_edges(values.iter().enumerate().map(|(at, &value)| (at.to_string(), (at + 1).to_string(), value)))
}

/// Two routes that share their first edge.
fn fork(stem: f64, left: f64, right: f64) -> Graph {
    Graph::from_edges([("s", "a", stem), ("a", "b", left), ("a", "c", right)])
}

/// Four routes: edges 0 and 1 enter a node, and edges 2 and 3 leave it.
fn cross(values: [f64; 4]) -> Graph {
    Graph::from_edges([("a", "m", values[0]), ("b", "m", values[1]), ("m", "c", values[2]), ("m", "d", values[3])])
}

#[test]
fn a_float_stands_for_its_shortest_decimal() {
    assert_eq!(exact(0.1) + exact(0.2), exact(0.3));
    assert_eq!(exact(1200), Rational::from(1200));
    assert_eq!(exact(2.5e-7) * Rational::from(4_000_000), Rational::ONE);
}

#[test]
fn the_precision_comes_from_decimals_and_significant_digits() {
    let margins = |values: [f64; 3]| {
        let numbers = values.map(Number::from);
        numbers.map(|number| Precision::of(&numbers).margin(number))
    };
    assert_eq!(margins([12.34, 0.5, 0.0]), [0.005, 0.005, 0.005].map(exact));
    assert_eq!(margins([12300.0, 1.5, 0.0123]), [50.0, 0.005, 0.00005].map(exact));
}

#[test]
fn equal_values_pair_up() {
    for (values, k, optima) in
        [([0.1, 0.2, 0.2, 0.1], 2, 1), ([0.1, 0.1, 0.1, 0.1], 2, 2), ([0.1, 0.4, 0.2, 0.3], 3, 2)]
    {
        let optimum = optimum(&cross(values), &plain());
        assert_eq!((optimum.paths.len(), optimum.route_sets.len()), (k, optima), "{values:?}");
    }
}

#[test]
fn only_fractions_that_do_not_add_up_are_rounded() {
    let outcome = |graph: Graph, rules: Rules| (Model::new(&graph, &rules).reading, fewest(&graph, &rules));
    assert_eq!(outcome(fork(0.3, 0.1, 0.2), plain()), (Reading::AsWritten, Some(2)));
    assert_eq!(outcome(fork(0.4, 0.1, 0.2), plain()), (Reading::Rounded, Some(2)));
    assert_eq!(outcome(fork(0.5, 0.1, 0.2), plain()), (Reading::Rounded, None));
    assert_eq!(outcome(fork(4.0, 1.0, 2.0), plain()), (Reading::Unbalanced, None));
    assert_eq!(outcome(fork(0.4, 0.1, 0.2), plain().max_total_error(0)), (Reading::AsWritten, None));
    assert_eq!(outcome(fork(0.4, 0.1, 0.2), plain().tolerance(0.01)), (Reading::AsWritten, None));
    // The intervals are closed, and these meet at 0.15.
    assert_eq!(outcome(chain(&[0.1, 0.2]), plain()), (Reading::Rounded, Some(1)));
}

#[test]
fn dust_is_zero() {
    assert_eq!(fewest(&fork(1.5, 1.5, 1e-13), &plain()), Some(1));
}

#[test]
fn a_subpath_needs_a_path_and_its_demand() {
    let mut graph = cross([0.1, 0.2, 0.1, 0.2]);
    graph.add_edge_set(&[0, 3]).unwrap();
    assert_eq!(fewest(&graph, &plain()), Some(3));
    graph.subpaths_mut()[0].demand = Some(0.11.into());
    assert_eq!(fewest(&graph, &plain()), None);
}

#[test]
fn a_fixed_number_of_paths_may_share_routes() {
    assert_eq!(fewest(&chain(&[0.9]), &plain().min_weight(0.25).paths(4)), Some(4));
    assert_eq!(fewest(&chain(&[0.9]), &plain().min_weight(0.25).paths(5)), None);
    // Three routes of the four would leave one of them with no weight.
    let optimum = optimum(&cross([0.1; 4]), &plain().paths(3));
    assert_eq!(optimum.route_sets.iter().map(|routes| routes.len()).collect::<Vec<_>>(), [2, 2]);
}

#[test]
fn error_bounds_are_closed() {
    let graph = chain(&[1.0, 1.4]);
    assert_eq!(fewest(&graph, &plain().max_edge_error(0.2)), Some(1));
    assert_eq!(fewest(&graph, &plain().max_edge_error(0.19)), None);
    assert_eq!(fewest(&graph, &plain().max_total_error(0.4)), Some(1));
    assert_eq!(fewest(&graph, &plain().max_total_error(0.39)), None);
    assert_eq!(fewest(&chain(&[0.9, 1.1]), &plain().tolerance(0.1)), Some(1));
}

#[test]
fn a_chain_takes_the_mean_the_median_or_the_middle() {
    let least = |objective| optimum(&chain(&[1.0, 1.1, 1.8]), &minimize(objective)).objective;
    assert_eq!(least(Objective::SquaredError), exact(0.09) + exact(0.04) + exact(0.25));
    assert_eq!(least(Objective::AbsoluteError), exact(0.8));
    assert_eq!(least(Objective::PathError), exact(0.4));
}

#[test]
fn squared_error_heeds_error_weights_and_bounds() {
    let rules = minimize(Objective::SquaredError);
    // The weight is 1.3, then the nearest to that within 0.4 of 1.8, then the nearest with errors of 0.9 in all.
    let graph = chain(&[1.0, 1.1, 1.8]);
    assert_eq!(optimum(&graph, &rules.clone().max_edge_error(0.4)).objective, exact(0.41));
    assert_eq!(optimum(&graph, &rules.clone().max_total_error(0.9)).objective, exact(0.41));
    let mut graph = chain(&[1.0, 1.4]);
    graph.edge_measure_mut(0).error_weight = 3.0;
    assert_eq!(optimum(&graph, &rules).objective, exact(0.12));
}

#[test]
fn a_tenth_counts_beside_a_million() {
    let graph = fork(1e6, 1e6, 0.3);
    let rules = minimize(Objective::SquaredError);
    assert_eq!(optimum(&graph, &rules).objective, exact(0.03));
    assert_eq!(optimum(&graph, &rules.max_paths(1)).objective, exact(0.09));
}

#[test]
fn discordant_nodes_are_counted() {
    let mut graph = chain(&[9.0, 9.0, 9.0]);
    for (node, value) in [("0", 0.5), ("1", 0.7), ("2", 0.5), ("3", 8.5)] {
        graph.set_node_value(node, value);
    }
    let rules = minimize(Objective::DiscordantNodes);
    assert_eq!(optimum(&graph, &rules).objective, exact(2));
    assert_eq!(optimum(&graph, &rules.max_edge_error(7.9)).objective, exact(4));
}

#[test]
fn the_path_error_has_as_many_paths_as_a_cover() {
    let rules = minimize(Objective::PathError);
    let mut graph = cross([0.1, 0.4, 0.2, 0.3]);
    let by_width = optimum(&graph, &rules);
    assert_eq!((by_width.paths.len(), by_width.objective), (2, exact(0.1)));
    graph.add_edge_set(&[1, 2]).unwrap();
    graph.add_edge_set(&[1, 3]).unwrap();
    let with_subpaths = optimum(&graph, &rules);
    assert_eq!((with_subpaths.paths.len(), with_subpaths.objective), (3, exact(0)));
}

#[test]
fn a_cover_keeps_off_what_may_carry_nothing() {
    // One path could take both edges above 0 only by the edge between them.
    let mut graph = chain(&[0.5, 0.0, 0.5]);
    graph.allow_end(1);
    graph.allow_start(2);
    let rules = minimize(Objective::PathError);
    assert_eq!(fewest(&graph, &rules), Some(1));
    assert_eq!(fewest(&graph, &rules.max_edge_error(0)), Some(2));
}

#[test]
fn a_lead_of_one_least_weight_is_too_close_to_call() {
    let rules = minimize(Objective::AbsoluteError);
    assert_eq!(optimum(&fork(0.5, 0.5, 0.0), &rules).lead, Lead::Clear);
    // The subpath needs a path of the least weight, which can take one edge of value 0 or two.
    let mut graph = Graph::from_edges([("s", "t", 0.5), ("s", "a", 0.0), ("a", "t", 0.0)]);
    graph.add_free_edge("a", "t");
    graph.add_subpath(&["s", "a"]).unwrap();
    let optimum = optimum(&graph, &rules);
    assert_eq!((optimum.objective, optimum.lead), (exact(0.5e-12), Lead::TooCloseToCall));
}
