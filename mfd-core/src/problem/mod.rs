//! A graph with its rules, checked.

mod adding_up;
mod as_written;
mod encode;
mod error;
mod error_weights;
pub(crate) mod grid;
mod numbers;
mod path_cost;
mod ports;
mod rounding;
mod shape;
mod subpaths;
mod verify;

pub use self::error::{ProblemError, ProblemFault, ValueFault};
pub use self::verify::Proven;

use self::adding_up::{OutOfTime, as_rounded};
use self::encode::{Encoding, encode};
use self::error_weights::ErrorWeights;
use self::grid::{Grid, counted};
use self::numbers::{check_numbers, check_sizes};
use self::path_cost::path_price;
use self::shape::Shape;
use crate::budget::Budget;
use crate::network::{Network, Route};
use crate::{Deadline, Edge, Graph, Number, Objective, Path, Precision, Rules};

/// What a user wants: a graph, and the rules for its decomposition.
#[derive(Clone, Debug)]
pub struct Problem<'a> {
    graph: &'a Graph,
    shape: Shape<'a>,
    rules: Rules,
    grid: Grid,
    network: Network,
    arc_nodes: Vec<usize>,
}

impl<'a> Problem<'a> {
    /// Checks the graph and the rules.
    pub fn new(graph: &'a Graph, rules: &Rules) -> Result<Problem<'a>, ProblemError> {
        Ok(Problem::checked(graph, rules)?)
    }

    /// As [`Problem::new`], with a type for each cause of a refusal.
    pub fn checked(graph: &'a Graph, rules: &Rules) -> Result<Problem<'a>, ProblemFault> {
        let problem = Problem::until(graph, rules, &Deadline::default())?;
        Ok(problem.expect("the default deadline never passes"))
    }

    /// The same, or None if the deadline passes before it is known whether the values were rounded.
    #[doc(hidden)]
    pub fn until(graph: &'a Graph, rules: &Rules, deadline: &Deadline) -> Result<Option<Problem<'a>>, ProblemFault> {
        rules.validate()?;
        let given = rules.clone();
        let rules = &*rules.binding();
        check_numbers(graph)?;
        if !graph.has_matching_strands() {
            return Err(ProblemFault::UnequalStrands);
        }
        let grid = Grid::new(graph, rules);
        let carries_nothing = |edge: &Edge| {
            let is_zero = counted(&edge.measure).is_some_and(|(value, _)| grid.is_zero(value.high));
            let is_binding = rules.edge_error_bound().is_some_and(|bound| bound.to_f64() == 0.0);
            is_zero && (is_binding || edge.from == edge.to)
        };
        let (shape, order) = Shape::new(graph, carries_nothing);
        let unvalued = || (0..graph.node_count()).all(|node| graph.node_measure(node).value.is_none());
        if rules.minimize == Some(Objective::DiscordantNodes) && !graph.edges().is_empty() && unvalued() {
            return Err(ProblemFault::NoNodeValues);
        }
        let weights = ErrorWeights::new(graph, rules)?;
        let Encoding { mut network, arc_nodes } = encode(graph, &shape, &order, rules, &grid, &weights);
        check_sizes(graph, &grid, &network)?;
        network.errors.path_price = path_price(rules, &grid, &network.errors);
        let mut problem = Problem { graph, shape, rules: given, grid, network, arc_nodes };
        if grid.is_real()
            && rules.precision == Precision::Auto
            && !rules.mention_errors()
            && grid.has_fraction_that_counts(graph)
        {
            let encode = |grid: &Grid| encode(graph, &problem.shape, &order, rules, grid, &weights).network;
            match as_rounded(graph, grid, &problem.network, encode, &mut Budget::until(deadline)) {
                Ok(Some(rounded)) => (problem.grid, problem.network) = rounded,
                Ok(None) => {}
                Err(OutOfTime) => return Ok(None),
            }
        }
        Ok(Some(problem))
    }

    /// Whether each value stands for the interval that rounds to it: see [`Precision`].
    pub fn is_rounded(&self) -> bool {
        self.grid.rounding.is_some()
    }

    /// Names a value that was taken for 0, although it is more than a float's last digits would leave.
    #[doc(hidden)]
    pub fn lost_value(&self) -> Option<String> {
        /// A value this many times below the least that counts is plainly dust.
        const PLAINLY_DUST: f64 = 100.0;
        let negligible = self.grid.negligible;
        if negligible == 0.0 {
            return None;
        }
        self.graph.measures().enumerate().find_map(|(position, measure)| {
            let (value, _) = counted(measure)?;
            let is_lost = |number: Number| (negligible / PLAINLY_DUST..negligible).contains(&number.to_f64().abs());
            let place = || self.graph.place(position);
            is_lost(value.high)
                .then(|| format!("{} has the value {value}, which counts as 0 beside the largest", place()))
        })
    }

    /// Whether the graph has a cycle, beyond those that are broken by edges which can carry nothing.
    pub fn has_cycles(&self) -> bool {
        self.shape.has_cycles()
    }

    /// The graph.
    pub fn graph(&self) -> &'a Graph {
        self.graph
    }

    /// The rules.
    pub fn rules(&self) -> &Rules {
        &self.rules
    }

    /// The least weight that a path may have.
    pub fn min_weight(&self) -> Number {
        self.grid.number(self.grid.min_weight)
    }

    /// The floating-point dust by which a load may miss its value and still be right: 0 for integer weights.
    pub fn allowance(&self) -> Number {
        self.grid.number(self.grid.dust)
    }

    #[doc(hidden)]
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The amount that this many steps of the network stand for.
    #[doc(hidden)]
    pub fn amount(&self, steps: i64) -> Number {
        self.grid.number(steps)
    }

    /// The error that this much of [`Network::error`] stands for.
    #[doc(hidden)]
    pub fn error_amount(&self, error: f64) -> f64 {
        let Some(objective) = self.network.errors.exact() else { return 0.0 };
        error / self.network.errors.of_one_miss(1) as f64 * self.step().powi(objective.degree())
    }

    /// The size of a step of the network.
    #[doc(hidden)]
    pub fn step(&self) -> f64 {
        self.grid.step()
    }

    /// The node that an arc stands for, unless it is one of the graph's edges.
    #[doc(hidden)]
    pub fn node_of(&self, arc: usize) -> Option<usize> {
        arc.checked_sub(self.graph.edges().len()).map(|at| self.arc_nodes[at])
    }

    /// For each node, the arcs of which a path takes one each time that it visits.
    pub(crate) fn arcs_of_nodes(&self) -> Vec<Vec<usize>> {
        ports::arcs_of_nodes(self.graph, self.shape.graph(), &self.arc_nodes)
    }

    /// The paths that routes of the network stand for, heaviest first.
    #[doc(hidden)]
    pub fn paths(&self, mut routes: Vec<Route>) -> Vec<Path> {
        routes.sort_unstable_by(Route::heaviest_first);
        let all = self.graph.edges();
        let path = |Route { arcs: mut edges, weight, slack }| {
            let mut nodes = Vec::with_capacity(edges.len() + 1);
            nodes.push(self.node_of(edges[0]).unwrap_or_else(|| all[edges[0]].from));
            edges.retain(|&arc| arc < all.len());
            nodes.extend(edges.iter().map(|&edge| all[edge].to));
            let slack = (self.rules.minimize == Some(Objective::PathError)).then(|| self.grid.number(slack));
            Path { weight: self.grid.number(weight), nodes, edges, slack, support: None }
        };
        routes.into_iter().map(path).collect()
    }
}
