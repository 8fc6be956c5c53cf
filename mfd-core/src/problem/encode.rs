//! Turns a graph and its rules into a [`Network`].

use super::error_weights::ErrorWeights;
use super::grid::{Grid, PARTS};
use super::ports::{Port, Ports, arcs_of_nodes};
use super::shape::Shape;
use super::subpaths::{Form, SubpathEncoder};
use crate::network::{
    Arc, Errors, Network, Passage, PathPrice, StrandPair, SubpathConstraint, Target, UNBOUNDED, WalkRules, WeightKind,
};
use crate::number::gcd;
use crate::{Coverage, Graph, Measure, Number, Objective, RouteKind, Rules, Subpath, SubpathOrder, Value};

const NO_VALUE: Measure = Measure { value: None, error_weight: 1.0 };

/// A network, and the node of the graph that each arc after the graph's edges stands for.
pub(crate) struct Encoding {
    pub(crate) network: Network,
    pub(crate) arc_nodes: Vec<usize>,
}

/// The arcs are the graph's edges, in order, and then one for each node value, extra start and extra end. With both
/// strands, the counters of the segments come last.
pub(crate) fn encode(
    graph: &Graph,
    shape: &Shape,
    order: &[usize],
    rules: &Rules,
    grid: &Grid,
    weights: &ErrorWeights,
) -> Encoding {
    let ports = Ports::new(graph, shape.graph(), order);
    let mut encoder = Encoder {
        graph,
        rules,
        grid,
        weights,
        bound: rules.edge_error_bound(),
        prices_errors: rules.minimize.is_some() || rules.max_total_error.is_some(),
        arcs: Vec::with_capacity(graph.edges().len()),
        targets: Vec::new(),
    };
    encoder.add_edges(shape, &ports);
    let mut arc_nodes = encoder.add_nodes(shape.graph(), &ports);
    let mut nodes = ports.sink + 1;
    let mut pairs = Vec::new();
    if graph.has_both_strands() {
        pairs = encoder.add_counters(ports.sink, &mut arc_nodes);
        nodes += 1;
    }
    let walks = encoder.walk_rules(shape, order, pairs);
    let form = match (rules.subpath_order, rules.coverage) {
        _ if walks.is_none() => Form::Gains,
        (SubpathOrder::InOrder, Coverage::Whole) if shape.has_cycles() => Form::Pieces,
        _ => Form::Steps,
    };
    let subpaths = encoder.subpath_constraints(form, shape, &ports, &arc_nodes);
    let errors = encoder.errors();
    let mut network = Network::with_walks(nodes, encoder.arcs, walks);
    network.subpaths = subpaths;
    network.errors = errors;
    network.min_weight = grid.min_weight;
    network.dust = grid.dust;
    network.weights = if grid.is_real() { WeightKind::Real } else { WeightKind::Whole };
    Encoding { network, arc_nodes }
}

struct Encoder<'a> {
    graph: &'a Graph,
    rules: &'a Rules,
    grid: &'a Grid,
    weights: &'a ErrorWeights,
    /// The most that one error may be.
    bound: Option<Number>,
    prices_errors: bool,
    arcs: Vec<Arc>,
    targets: Vec<Target>,
}

impl Encoder<'_> {
    fn add_edges(&mut self, shape: &Shape, ports: &Ports) {
        for (at, edge) in self.graph.edges().iter().enumerate() {
            if shape.lacks(at) {
                // It keeps its number, as an arc that nothing can take.
                self.arcs.push(Arc { from: 0, to: ports.sink, min: 0, max: 0 });
            } else {
                self.add_arc(ports.of_nodes[edge.from].exit, ports.of_nodes[edge.to].entry, &edge.measure);
            }
        }
    }

    /// Returns the node of each arc that it adds.
    fn add_nodes(&mut self, shape: &Graph, ports: &Ports) -> Vec<usize> {
        let is_inner = |node: usize| node != 0 && node != ports.sink;
        let mut arc_nodes = Vec::new();
        for (node, &Port { entry, exit }) in ports.of_nodes.iter().enumerate() {
            if entry != exit {
                let measure = self.graph.node_measure(node);
                self.add_arc(entry, exit, if self.graph.has_both_strands() { &NO_VALUE } else { measure });
                arc_nodes.push(node);
            }
            if is_inner(entry) && shape.may_start(node) {
                self.add_arc(0, entry, &NO_VALUE);
                arc_nodes.push(node);
            }
            if is_inner(exit) && shape.may_end(node) {
                self.add_arc(exit, ports.sink, &NO_VALUE);
                arc_nodes.push(node);
            }
        }
        arc_nodes
    }

    /// Puts a loop for each segment at the `last` node, and a new sink after that.
    fn add_counters(&mut self, last: usize, arc_nodes: &mut Vec<usize>) -> Vec<StrandPair> {
        // The first arc of a node is the one through it.
        let mut strand_arcs = vec![0; self.graph.node_count()];
        for (at, &node) in arc_nodes.iter().enumerate().rev() {
            strand_arcs[node] = self.graph.edges().len() + at;
        }
        let mut pairs = Vec::new();
        for (segment, &strands) in strand_arcs.as_chunks().0.iter().enumerate() {
            let counter = self.arcs.len();
            self.add_arc(last, last, self.graph.node_measure(2 * segment));
            arc_nodes.push(2 * segment);
            for strand in strands {
                self.arcs[strand].max = self.arcs[counter].max;
            }
            pairs.push(StrandPair { counter, strands });
        }
        // It stands for no node, and no message names an arc without limits.
        self.add_arc(last, last + 1, &NO_VALUE);
        arc_nodes.push(0);
        pairs
    }

    fn add_arc(&mut self, from: usize, to: usize, measure: &Measure) {
        let (min, max) = match self.weights.of(measure) {
            Some((value, weight)) => self.add_value(value, weight),
            None => (0, UNBOUNDED),
        };
        self.arcs.push(Arc { from, to, min, max });
    }

    /// Returns the limits of the next arc, and gives that a target if errors are priced.
    fn add_value(&mut self, value: Value, weight: i128) -> (i64, i64) {
        // Nearly every value is a count that stands for itself.
        if let Value { low: Number::Integer(low), high: Number::Integer(high) } = value
            && matches!(self.bound, Some(Number::Integer(0)))
            && !self.prices_errors
            && self.grid.is_plain()
        {
            return (low, high);
        }
        let (low, high) = self.grid.band(value);
        let high = high.min(self.grid.loosest);
        if self.prices_errors {
            let arc = self.arcs.len();
            self.targets.push(Target { arc, low, high, weight, on_node: arc >= self.graph.edges().len() });
        }
        let Some(bound) = self.bound else { return (0, UNBOUNDED) };
        let reach = scaled(self.grid.parts(bound), self.weights.parts, weight);
        let dust = i128::from(self.grid.dust) * PARTS;
        let max = if high + reach == 0 { 0 } else { (high + reach + dust) / PARTS };
        (steps_up(low - reach - dust), max.min(UNBOUNDED.into()) as i64)
    }

    /// States the errors in the coarsest units that hold them, so that whole values keep whole errors.
    fn errors(&mut self) -> Errors {
        let mut targets = std::mem::take(&mut self.targets);
        let part = targets.iter().fold(PARTS, |part, target| gcd(gcd(part, target.low), target.high));
        let weight_part = targets.iter().fold(self.weights.parts, |part, target| gcd(part, target.weight));
        for target in &mut targets {
            target.low /= part;
            target.high /= part;
            target.weight /= weight_part;
        }
        let mut errors = Errors {
            targets,
            parts: PARTS / part,
            weight_parts: self.weights.parts / weight_part,
            max_total: None,
            // A variant prices its own errors, of which the engines know nothing.
            objective: self.rules.minimize.filter(|&objective| objective != Objective::Custom),
            path_price: PathPrice::default(),
        };
        if let Some(bound) = self.rules.max_total_error {
            let most = scaled(self.grid.parts(bound), errors.weight_parts, part);
            errors.max_total = Some(most + errors.total_of_uniform_error(self.grid.dust));
        }
        errors
    }

    /// None if every route is a path that is short enough.
    fn walk_rules(&self, shape: &Shape, order: &[usize], pairs: Vec<StrandPair>) -> Option<WalkRules> {
        let max_length = self.rules.max_length.filter(|&length| shape.can_exceed(length, order));
        // Only the search for walks has the model for the noisy depths of segments.
        let seeks_strains = self.rules.noisy.is_some() && self.graph.segments().is_some();
        if !shape.has_cycles() && max_length.is_none() && pairs.is_empty() && !seeks_strains {
            return None;
        }
        let edges = self.graph.edges().iter();
        let mut passages: Vec<_> = edges.map(|edge| Passage { steps: 1, length: edge.length.into() }).collect();
        passages.resize(self.arcs.len(), Passage::default());
        Some(WalkRules {
            kind: if shape.has_cycles() { self.rules.routes } else { RouteKind::Walks },
            passages,
            max_length: max_length.map(|length| length.min(UNBOUNDED as u64) as i64),
            pairs,
        })
    }

    fn subpath_constraints(
        &self,
        form: Form,
        shape: &Shape,
        ports: &Ports,
        arc_nodes: &[usize],
    ) -> Vec<SubpathConstraint> {
        let graph = self.graph;
        if graph.subpaths().is_empty() {
            return Vec::new();
        }
        let arcs_of_nodes = arcs_of_nodes(graph, shape.graph(), arc_nodes);
        let encoder = SubpathEncoder { graph, shape, coverage: self.rules.coverage, form, ports, arcs_of_nodes };
        let constraint = |subpath: &Subpath| {
            let demand = self.demand(subpath);
            let as_given = encoder.constraint(subpath, demand);
            if !graph.has_both_strands() {
                return as_given;
            }
            let turned = encoder.constraint(&subpath.reverse_complement(), demand);
            SubpathConstraint::on_either_strand([as_given, turned], Some(demand))
        };
        graph.subpaths().iter().map(constraint).collect()
    }

    fn demand(&self, subpath: &Subpath) -> i64 {
        let grid = self.grid;
        let demand = subpath.demand.map_or(0, |demand| steps_up(grid.parts(demand)) - grid.dust);
        demand.max(grid.min_weight)
    }
}

/// `amount × factor / divisor`, rounded down. An absurd result is capped where sums with it still fit.
fn scaled(amount: i128, factor: i128, divisor: i128) -> i128 {
    const MOST: i128 = 1 << 125;
    let whole = (amount / divisor).saturating_mul(factor).min(MOST);
    whole + amount % divisor * factor / divisor
}

fn steps_up(parts: i128) -> i64 {
    ((parts.max(0) + PARTS - 1) / PARTS).min(UNBOUNDED.into()) as i64
}
