//! Conservation of exact flows.

use mfd_core::max_flow::least_flow;
use mfd_core::network::{Link, Network};

use super::Arc;
use crate::{Budget, Failure, Small};

/// A node that must receive more than it can send on, or the reverse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Imbalance {
    /// The node of the network.
    pub node: usize,
    /// The inflow and the outflow that come closest to each other.
    pub flows: (i128, i128),
}

/// The node whose inflow and outflow are furthest apart, if they cannot be equal at every node.
pub fn worst_imbalance(network: &Network) -> Option<Imbalance> {
    let mut sums = vec![[0i128; 4]; network.nodes];
    for link in &network.links {
        for (node, at) in [(link.to, 0), (link.from, 2)] {
            sums[node][at] += i128::from(link.min);
            sums[node][at + 1] += i128::from(link.max);
        }
    }
    let imbalance = |node: usize| match sums[node] {
        [least_in, _, _, most_out] if least_in > most_out => Some(Imbalance { node, flows: (least_in, most_out) }),
        [_, most_in, least_out, _] if least_out > most_in => Some(Imbalance { node, flows: (most_in, least_out) }),
        _ => None,
    };
    (1..network.sink()).rev().filter_map(imbalance).max_by_key(|it| (it.flows.0 - it.flows.1).abs())
}

/// Checks that exact values are a flow. Real ones that miss by rounding noise are moved to one that is near.
pub(super) fn settle(network: &Network, arcs: &mut [Arc], budget: &mut Budget) -> Result<(), Failure> {
    let excess: &mut [i128] = &mut Small::from_elem(0, network.nodes);
    for link in &network.links {
        excess[link.from] -= i128::from(link.min);
        excess[link.to] += i128::from(link.min);
    }
    if excess[1..network.sink()].iter().all(|&excess| excess == 0) {
        return Ok(());
    }
    for shift in std::iter::successors(Some(1), |shift| Some(2 * shift)).take_while(|&shift| shift <= 32 * network.slop)
    {
        let loosen = |link: &Link| match link.max {
            0 => *link,
            value => Link { min: (value - shift).max(0), max: value + shift, ..*link },
        };
        match least_flow(network.nodes, &network.links.iter().map(loosen).collect::<Vec<_>>(), budget) {
            Err(Failure::Infeasible) => {}
            flow => {
                arcs.iter_mut().zip(flow?).for_each(|(arc, flow)| (arc.link.min, arc.link.max) = (flow, flow));
                return Ok(());
            }
        }
    }
    Err(Failure::Infeasible)
}
