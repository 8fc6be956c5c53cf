//! Starts and ends for the walks that can reach no source or no sink.

use mfd_core::Graph;

use super::profile::Profile;

/// Lets walks start anywhere in a cycle that nothing leads into, and end anywhere in one that nothing leads out of. The
/// same goes for a segment that has only neighbours of depth 0 on one side.
pub(super) fn allow_where_none_is_reached(profile: &Profile, graph: &mut Graph) {
    for nodes in profile.strong_components(|_| true) {
        // Where a circle is opened, they can start and end already.
        let is_first = profile.ways_in(&nodes).is_empty() && !nodes.iter().any(|&node| graph.is_extra_start(node));
        let is_last = profile.ways_out(&nodes).is_empty() && !nodes.iter().any(|&node| graph.is_extra_end(node));
        for node in nodes {
            if is_first && !graph.is_source(node) {
                graph.allow_start(node);
            }
            if is_last && !graph.is_sink(node) {
                graph.allow_end(node);
            }
        }
    }
}
