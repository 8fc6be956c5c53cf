//! What can be said of an edge or node by name: in a graph's header, or on the command line.

use mfd_core::{Graph, GraphError, Measure};

use crate::assembly::{Strand, turned_if_absent};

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
    /// The length of the node.
    NodeLength(String, u32),
}

impl Mark {
    /// Applies it, if the graph has what it names. A segment of an assembly may be named on either strand.
    pub fn apply(&self, graph: &mut Graph) -> Result<(), GraphError> {
        match self.on_strand_of(graph).as_ref().unwrap_or(self) {
            Mark::Start(node) => graph.allow_start(graph.node(node)?),
            Mark::End(node) => graph.allow_end(graph.node(node)?),
            Mark::Ignore(from, to) => change_measures(graph, from, to.as_deref(), |measure| measure.value = None)?,
            Mark::ErrorWeight(from, to, weight) => {
                change_measures(graph, from, to.as_deref(), |measure| measure.error_weight = *weight)?;
            }
            Mark::NodeLength(node, length) => graph.set_node_length(graph.node(node)?, *length),
            Mark::Length(from, to, length) => {
                for edge in edges_between(graph, from, to)? {
                    graph.set_length(edge, *length);
                }
            }
        }
        Ok(())
    }

    /// The same remark, by the name under which a graph of segments has its node.
    fn on_strand_of(&self, graph: &Graph) -> Option<Mark> {
        graph.segments()?;
        // With no strand, it is as the file has it.
        let with_strand = |name: &String| match Strand::split_off(name) {
            Some(_) => name.clone(),
            None => Strand::Forward.name(name),
        };
        let turned = |name: &String| turned_if_absent(graph, &[with_strand(name)])?.pop();
        match self {
            Mark::Start(node) => Some(turned(node).map_or(Mark::Start(with_strand(node)), Mark::End)),
            Mark::End(node) => Some(turned(node).map_or(Mark::End(with_strand(node)), Mark::Start)),
            Mark::Ignore(node, None) => Some(Mark::Ignore(turned(node).unwrap_or(with_strand(node)), None)),
            _ => None,
        }
    }
}

/// Fails if there is none.
fn edges_between(graph: &Graph, from: &str, to: &str) -> Result<Vec<usize>, GraphError> {
    let first = &graph.edges()[graph.edge(from, to)?];
    Ok(graph.edges_between(first.from, first.to).collect())
}

fn change_measures(
    graph: &mut Graph,
    from: &str,
    to: Option<&str>,
    change: impl Fn(&mut Measure),
) -> Result<(), GraphError> {
    if let Some(to) = to {
        for edge in edges_between(graph, from, to)? {
            change(graph.edge_measure_mut(edge));
        }
    } else {
        change(graph.node_measure_mut(graph.node(from)?));
    }
    Ok(())
}
