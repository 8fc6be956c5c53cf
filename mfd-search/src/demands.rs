//! What subpaths imply for loads: a link that every route with a subpath takes must carry that subpath's demand.

use mfd_core::network::Network;

use crate::Failure;
use crate::routes::{holders, unavoidable};

/// Raises the least loads accordingly. Fails if a subpath is on no route, or a link cannot carry a demand.
pub(crate) fn impose(network: &mut Network) -> Result<(), Failure> {
    for piece in &network.pieces {
        let Some(demand) = piece.demand else { continue };
        let holders = holders(network, piece);
        if !holders.contains(&true) {
            return Err(Failure::Infeasible);
        }
        for at in unavoidable(&network.links, (0..holders.len()).filter(|&at| holders[at])).collect::<Vec<_>>() {
            let link = &mut network.links[at];
            if demand > link.max {
                return Err(Failure::Infeasible);
            }
            link.min = link.min.max(demand);
        }
    }
    Ok(())
}
