//! Which segments hang together.

use crate::assembly::Assembly;

/// The component of each segment, and how many there are.
pub(super) fn number_components(assembly: &Assembly) -> (Vec<usize>, usize) {
    // Each segment points to an earlier one of its component, or to itself.
    let mut earlier: Vec<usize> = (0..assembly.segments.len()).collect();
    for link in &assembly.links {
        let [from, to] = [link.from, link.to].map(|end| {
            let mut segment = end.segment as usize;
            while earlier[segment] != segment {
                earlier[segment] = earlier[earlier[segment]];
                segment = earlier[segment];
            }
            segment
        });
        earlier[from.max(to)] = from.min(to);
    }
    let mut of_segment = Vec::with_capacity(earlier.len());
    let mut count = 0;
    for (segment, earlier) in earlier.into_iter().enumerate() {
        of_segment.push(if earlier == segment { count } else { of_segment[earlier] });
        count += usize::from(earlier == segment);
    }
    (of_segment, count)
}

/// Positions, sorted by the group that each is in.
pub(super) struct Groups {
    positions: Vec<usize>,
    /// Where each group starts among them, and where the last ends.
    starts: Vec<usize>,
}

impl Groups {
    pub(super) fn new(count: usize, group_of_each: impl Iterator<Item = usize> + Clone) -> Groups {
        let mut starts = vec![0; count + 1];
        for group in group_of_each.clone() {
            starts[group + 1] += 1;
        }
        for group in 0..count {
            starts[group + 1] += starts[group];
        }
        let mut next = starts.clone();
        let mut positions = vec![0; starts[count]];
        for (position, group) in group_of_each.enumerate() {
            positions[next[group]] = position;
            next[group] += 1;
        }
        Groups { positions, starts }
    }

    pub(super) fn count(&self) -> usize {
        self.starts.len() - 1
    }

    pub(super) fn of(&self, group: usize) -> &[usize] {
        &self.positions[self.starts[group]..self.starts[group + 1]]
    }
}
