//! Segments that a walk can pass on either strand.
//!
//! Each strand has an arc with no lower limit. The segment's value is on a third, its *counter*: a loop at a node that
//! every walk passes last. A walk goes round that loop as often as it passes the two strands together. What knows
//! nothing of this works on a relaxation, so its bounds hold, and [`Network::admits`] turns its wrong walks away.

use std::borrow::Cow;

use super::arc::Arc;
use super::definition::Network;

/// The arcs of one segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StrandPair {
    pub counter: usize,
    /// They are the same once both lie on one stretch, as at a hairpin.
    pub strands: [usize; 2],
}

impl StrandPair {
    /// How often a walk that takes each arc so many times passes the segment.
    pub fn passes(&self, times: &[i64]) -> i64 {
        times[self.strands[0]].saturating_add(times[self.strands[1]])
    }
}

impl Network {
    pub fn strand_pairs(&self) -> &[StrandPair] {
        self.walks.as_ref().map_or(&[], |walks| &walks.pairs)
    }

    pub fn has_strand_pairs(&self) -> bool {
        !self.strand_pairs().is_empty()
    }

    /// A relaxation with no pairs, in which each strand carries the whole value of its segment. The walks of any
    /// solution, together with their reverse complements, solve it. A network with no pairs stays as it is.
    pub fn with_reverse_complements(&self) -> Cow<'_, Network> {
        if !self.has_strand_pairs() {
            return Cow::Borrowed(self);
        }
        let mut arcs = self.arcs.clone();
        for pair in self.strand_pairs() {
            let Arc { min, max, .. } = self.arcs[pair.counter];
            arcs[pair.counter] = Arc { min: 0, max: 0, ..arcs[pair.counter] };
            for strand in pair.strands {
                arcs[strand] = Arc { min, max, ..arcs[strand] };
            }
        }
        let mut rules = self.walk_rules().clone();
        rules.pairs.clear();
        // A link's two strands may differ in length.
        rules.max_length = None;
        Cow::Owned(self.with_arcs_and_walks(self.nodes, arcs, Some(rules)))
    }
}
