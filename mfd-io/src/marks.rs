//! What can be said of an edge or node by name: in a graph's header, or on the command line.

use mfd_core::{Graph, GraphError, Measure};

/// A remark on a node (one name), or on the edges between two.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Mark {
    /// Paths may start here.
    Start(String),
    /// Paths may end here.
    End(String),
    /// Its value does not count.
    Ignore(String, Option<String>),
    /// The factor on its error.
    ErrorWeight(String, Option<String>, f64),
    /// The length of the edges.
    Length(String, String, u32),
}

impl Mark {
    /// Applies it, if the graph has what it names.
    pub fn apply(&self, graph: &mut Graph) -> Result<(), GraphError> {
        match self {
            Mark::Start(node) => graph.allow_start(graph.node(node)?),
            Mark::End(node) => graph.allow_end(graph.node(node)?),
            Mark::Ignore(from, to) => change(graph, from, to.as_deref(), |measure| measure.value = None)?,
            Mark::ErrorWeight(from, to, weight) => {
                change(graph, from, to.as_deref(), |measure| measure.error_weight = *weight)?
            }
            Mark::Length(from, to, length) => {
                parallel(graph, from, to)?.into_iter().for_each(|edge| graph.set_length(edge, *length))
            }
        }
        Ok(())
    }
}

fn parallel(graph: &Graph, from: &str, to: &str) -> Result<Vec<usize>, GraphError> {
    let edge = &graph.edges()[graph.edge(from, to)?];
    Ok(graph.edges_between(edge.from, edge.to).collect())
}

fn change(graph: &mut Graph, from: &str, to: Option<&str>, change: impl Fn(&mut Measure)) -> Result<(), GraphError> {
    match to {
        None => change(graph.node_measure_mut(graph.node(from)?)),
        Some(to) => parallel(graph, from, to)?.into_iter().for_each(|edge| change(graph.edge_measure_mut(edge))),
    }
    Ok(())
}
