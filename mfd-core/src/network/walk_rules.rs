//! What a network needs to know where its routes are walks, or have a limit on their length.

use super::strands::StrandPair;
use crate::RouteKind;

/// A walk with more edges than this is never spelled out.
pub const MAX_STEPS: i64 = 10_000_000;
/// Nor are walks with more than this together, which would take gigabytes.
pub const MAX_TOTAL_STEPS: i64 = 4 * MAX_STEPS;

/// What one pass over an arc adds to a walk.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Passage {
    /// The edges of the graph that it stands for. An arc for a node has none.
    pub steps: i64,
    pub length: i64,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WalkRules {
    pub kind: RouteKind,
    /// For each arc.
    pub passages: Vec<Passage>,
    pub max_length: Option<i64>,
    /// In ascending order of their counters.
    pub pairs: Vec<StrandPair>,
}

impl WalkRules {
    /// The same rules for other arcs, where `number` says what has become of each arc of a pair.
    pub fn on_other_arcs(&self, passages: Vec<Passage>, number: impl Fn(usize) -> usize) -> WalkRules {
        let pair = |pair: &StrandPair| StrandPair { counter: number(pair.counter), strands: pair.strands.map(&number) };
        WalkRules { passages, pairs: self.pairs.iter().map(pair).collect(), ..*self }
    }

    /// Whether the kind of route lets it take the arc only once.
    pub fn forbids_repeat(&self, arc: usize) -> bool {
        match self.kind {
            RouteKind::Walks => false,
            RouteKind::Trails => self.passages[arc].steps > 0,
            RouteKind::PathsAndCycles => true,
        }
    }

    /// Of a walk that takes each arc so many times.
    pub fn length(&self, times: &[i64]) -> i128 {
        self.total(times, |passage| passage.length)
    }

    pub fn steps(&self, times: &[i64]) -> i128 {
        self.total(times, |passage| passage.steps)
    }

    fn total(&self, times: &[i64], amount: impl Fn(&Passage) -> i64) -> i128 {
        let of_arc = |(passage, &times): (&Passage, &i64)| i128::from(amount(passage)) * i128::from(times);
        self.passages.iter().zip(times).map(of_arc).fold(0, i128::saturating_add)
    }

    /// Whether such a walk is short enough, repeats no arc that it may not, and counts its passes over each segment.
    pub fn allows(&self, times: &[i64]) -> bool {
        self.max_length.is_none_or(|most| self.length(times) <= most.into())
            && (0..times.len()).all(|arc| times[arc] <= 1 || !self.forbids_repeat(arc))
            && self.pairs.iter().all(|pair| times[pair.counter] == pair.passes(times))
    }

    /// Those of a walk over these arcs.
    pub fn steps_along(&self, arcs: &[usize]) -> i128 {
        arcs.iter().map(|&arc| i128::from(self.passages[arc].steps)).sum()
    }
}

/// Whether walks of so many steps each are short enough to be spelled out.
pub fn can_spell(steps: impl IntoIterator<Item = i128>) -> bool {
    let mut total = 0;
    steps.into_iter().all(|steps| {
        total = steps.saturating_add(total);
        steps <= MAX_STEPS.into() && total <= MAX_TOTAL_STEPS.into()
    })
}
