//! A link of load 1 into a node and a link of load 1 out of it can share their path.
//!
//! With whole weights, each is on exactly one path, of weight 1. If those are two paths, they can trade what
//! follows the node. That changes no load and no count, but it could break a subpath, and it loses optima.

use mfd_core::network::Network;

use super::{Arc, Trails};

/// Joins all such pairs, and says whether there was one.
pub(super) fn join(network: &Network, arcs: &mut Vec<Arc>, trails: &mut Trails) -> bool {
    let is_unit = |arc: &Arc| (arc.link.min, arc.link.max) == (1, 1);
    if !arcs.iter().any(|arc| is_unit(arc) && arc.link.from != 0) {
        return false;
    }
    let before = arcs.len();
    arcs.sort_by_key(|arc| arc.link.from);
    let mut arriving: Vec<Vec<Arc>> = vec![Vec::new(); network.nodes];
    arcs.retain(|arc| {
        if is_unit(arc) {
            let mut joined = *arc;
            if let Some(earlier) = arriving[arc.link.from].pop() {
                (joined.link.from, joined.trail) = (earlier.link.from, trails.join(earlier.trail, arc.trail));
            }
            arriving[arc.link.to].push(joined);
        }
        !is_unit(arc)
    });
    arcs.extend(arriving.into_iter().flatten());
    arcs.len() < before
}
