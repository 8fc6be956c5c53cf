//! Links that no path can take.

use mfd_core::network::Network;

use super::Arc;
use crate::Failure;

/// Drops the links that cannot carry the least weight, and those that are then on no route. A conserved flow with
/// a least weight of one step has none of the second kind.
pub(super) fn prune(network: &Network, arcs: &mut Vec<Arc>, conserved: bool) -> Result<(), Failure> {
    if conserved {
        arcs.retain(|arc| arc.link.max > 0);
        return Ok(());
    }
    let (mut reached, mut leads_on) = (vec![false; network.nodes], vec![false; network.nodes]);
    (reached[0], leads_on[network.sink()]) = (true, true);
    arcs.sort_by_key(|arc| arc.link.from);
    let usable = || arcs.iter().map(|arc| arc.link).filter(|link| network.is_usable(link));
    usable().for_each(|link| reached[link.to] |= reached[link.from]);
    usable().rev().for_each(|link| leads_on[link.from] |= leads_on[link.to]);
    let open = |Arc { link, .. }: &Arc| network.is_usable(link) && reached[link.from] && leads_on[link.to];
    if arcs.iter().any(|arc| arc.link.min > arc.link.max || (network.is_required(&arc.link) && !open(arc))) {
        return Err(Failure::Infeasible);
    }
    arcs.retain(open);
    Ok(())
}
