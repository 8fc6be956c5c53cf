//! Copies a problem into the plain types of `mfd-check`. Nothing is worked out here, so that the checker sees what the
//! user wrote. Only the [`interpretation`] comes from the encoder, and the checker holds that to its limits.

use mfd_check as check;

use super::grid::Grid;
use crate::{
    Coverage, Edge, Graph, Measure, Number, Objective, Path, PathCount, Precision, RouteKind, Rules, Step, Subpath,
    SubpathOrder, Weights,
};

pub(super) fn graph(graph: &Graph) -> check::Graph {
    let node = |node: usize| check::Node {
        measure: measure(graph.node_measure(node)),
        is_start: graph.is_extra_start(node),
        is_end: graph.is_extra_end(node),
    };
    check::Graph {
        node_count: graph.node_count(),
        nodes: if graph.has_only_plain_nodes() { Vec::new() } else { (0..graph.node_count()).map(node).collect() },
        edges: graph.edges().iter().map(edge).collect(),
        subpaths: graph.subpaths().iter().map(subpath).collect(),
        strands: if graph.has_both_strands() { check::Strands::Both } else { check::Strands::One },
    }
}

fn edge(edge: &Edge) -> check::Edge {
    check::Edge { from: edge.from, to: edge.to, measure: measure(&edge.measure), length: edge.length }
}

fn measure(measure: &Measure) -> check::Measure {
    let value = measure.value.map(|value| check::Value { low: number(value.low), high: number(value.high) });
    check::Measure { value, error_weight: measure.error_weight }
}

fn number(number: Number) -> check::Number {
    match number {
        Number::Integer(whole) => check::Number::Integer(whole),
        Number::Real(real) => check::Number::Real(real),
    }
}

fn subpath(subpath: &Subpath) -> check::Subpath {
    let step = |step: &Step| match *step {
        Step::Between(from, to) => check::Step::Between(from, to),
        Step::Edge(edge) => check::Step::Edge(edge),
        Step::Node(node) => check::Step::Node(node),
    };
    check::Subpath {
        steps: subpath.steps.iter().map(step).collect(),
        pieces: subpath.pieces().to_vec(),
        demand: subpath.demand.map(number),
    }
}

pub(super) fn paths(paths: &[Path]) -> Vec<check::Path<'_>> {
    paths.iter().map(path).collect()
}

fn path(path: &Path) -> check::Path<'_> {
    check::Path { weight: number(path.weight), nodes: &path.nodes, edges: &path.edges, slack: path.slack.map(number) }
}

pub(super) fn rules(rules: &Rules) -> check::Rules {
    check::Rules {
        weights: match rules.weights {
            Weights::Auto => check::Weights::Auto,
            Weights::Integer => check::Weights::Whole,
            Weights::Real => check::Weights::Real,
        },
        min_weight: rules.min_weight,
        precision: match rules.precision {
            Precision::Auto => check::Precision::Auto,
            Precision::Exact => check::Precision::Exact,
            Precision::Decimals(decimals) => check::Precision::Decimals(decimals),
            Precision::Digits(digits) => check::Precision::Digits(digits),
        },
        paths: match rules.paths {
            PathCount::Fewest => check::PathCount::Any,
            PathCount::AtMost(most) => check::PathCount::AtMost(most),
            PathCount::Exactly(wanted) => check::PathCount::Exactly(wanted),
        },
        tolerance: rules.tolerance,
        max_edge_error: rules.max_edge_error.map(number),
        max_total_error: rules.max_total_error.map(number),
        minimize: rules.minimize.map(objective),
        subpaths: if rules.noisy.is_some() { check::Subpaths::Evidence } else { check::Subpaths::Binding },
        order: match rules.subpath_order {
            SubpathOrder::InOrder => check::Order::InOrder,
            SubpathOrder::AsSets => check::Order::AsSets,
        },
        routes: match rules.routes {
            RouteKind::Walks => check::Routes::Walks,
            RouteKind::Trails => check::Routes::Trails,
            RouteKind::PathsAndCycles => check::Routes::PathsAndCycles,
        },
        max_length: rules.max_length,
        variance_weights: rules.variance_weights,
        coverage: match rules.coverage {
            Coverage::Whole => check::Coverage::Whole,
            Coverage::Edges(fraction) => check::Coverage::Steps(fraction),
            Coverage::Length(fraction) => check::Coverage::Length(fraction),
        },
    }
}

fn objective(objective: Objective) -> check::Objective {
    match objective {
        Objective::SquaredError => check::Objective::SquaredError,
        Objective::AbsoluteError => check::Objective::AbsoluteError,
        Objective::PathError => check::Objective::PathError,
        Objective::DiscordantNodes => check::Objective::DiscordantNodes,
        Objective::Custom => check::Objective::Custom,
    }
}

pub(super) fn interpretation(grid: &Grid, rules: &Rules) -> check::Interpretation {
    let real_weights =
        |step_exponent| check::RealWeights { step_exponent, least_weight: grid.min_weight, allowance: grid.dust };
    // A precision that the user gave is in the rules.
    let inferred = if rules.precision == Precision::Auto { grid.rounding } else { None };
    check::Interpretation {
        real_weights: grid.exponent.map(real_weights),
        zero_below: grid.negligible,
        inferred: inferred
            .map(|rounding| check::Rounding { decimals: rounding.decimals, digits: rounding.significant }),
    }
}
