//! The parts of a formulation, each of which can be switched.

/// How the product of a path's edge variable and its weight is made linear.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Linearization {
    /// The paper's three rows, with the largest weight as M.
    BigM,
    /// The same rows, with each edge's own limit as M.
    EdgeBigM,
    /// The products are a flow of their own, which only the path's edges may carry.
    Conservation,
    /// Indicator constraints.
    Indicator,
}

/// What is fixed in advance. No two edges of an antichain share a path, so each can be given a path of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fixing {
    /// Nothing.
    None,
    /// Each such path takes its edge, and the edges next to it for as long as there is no choice.
    Paths,
    /// It takes every edge that all routes through its edge take, and none that no such route takes.
    Sequences,
}

/// How the least number of paths is found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum KSearch {
    /// Up from the lower bound, one at a time.
    Linear,
    /// By bisection.
    Binary,
    /// Down from the best known decomposition.
    Down,
    /// In one model, whose paths are optional and counted.
    Single,
}

/// How a problem is written as a model. Start from [`Formulation::paper`] or [`Formulation::tight`], the default.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formulation {
    /// How weights are tied to edges.
    pub linearization: Linearization,
    /// Whether interchangeable paths are ordered by weight.
    pub symmetry_breaking: bool,
    /// What is fixed in advance.
    pub fixing: Fixing,
    /// How the least number of paths is found.
    pub k_search: KSearch,
    /// Whether the graph is contracted and split first.
    pub reductions: bool,
    /// Whether the width and a greedy decomposition bound k, and give a warm start.
    pub bounds: bool,
    /// Whether a row says of each edge with flow that some path takes it.
    pub cuts: bool,
    /// Whether a graph with few routes gets one optional path for each route, in place of edge variables.
    pub route_list: bool,
}

impl Formulation {
    /// The published formulation of Dias, Williams, Mumey and Tomescu (2022), and nothing else.
    pub fn paper() -> Formulation {
        Formulation {
            linearization: Linearization::BigM,
            symmetry_breaking: false,
            fixing: Fixing::None,
            k_search: KSearch::Linear,
            reductions: false,
            bounds: false,
            cuts: false,
            route_list: false,
        }
    }

    /// The fastest that we have measured.
    pub fn tight() -> Formulation {
        Formulation {
            linearization: Linearization::Conservation,
            symmetry_breaking: true,
            fixing: Fixing::Sequences,
            k_search: KSearch::Linear,
            reductions: true,
            bounds: true,
            cuts: true,
            route_list: true,
        }
    }
}

impl Default for Formulation {
    fn default() -> Formulation {
        Formulation::tight()
    }
}
