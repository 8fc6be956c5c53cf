//! Where to split, and which half to try first. Any choice is sound.
//!
//! It takes what has the fewest cases for the most conflicts, as in Boussemart, Hemery, Lecoutre and Sais, "Boosting
//! systematic search by weighting constraints" (2004). Heavy walks get a load first, which makes for few repeats.

use fastrand::Rng;

use super::propagator::{Propagator, Rule};
use super::rules::load::product;
use super::skeleton::Skeleton;
use super::store::{Narrowed, Store, Variable};

const SEED: u64 = 1;
/// A stretch that has what it needs comes after those with up to this many times the cases.
const SATISFIED_FACTOR: f64 = 8.0;
/// After the first run, a score may be raised by up to this share, and a lighter walk is taken one time in so many.
const SCORE_NOISE: f64 = 0.5;
const ODDS_OF_LIGHTER_WALK: usize = 8;

#[derive(Clone, Copy, Debug)]
pub(super) enum Half {
    AtLeast(i64),
    AtMost(i64),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Decision {
    pub(super) variable: Variable,
    pub(super) half: Half,
}

impl Decision {
    pub(super) fn apply(self, store: &mut Store) -> Narrowed {
        match self.half {
            Half::AtLeast(low) => store.at_least(self.variable, low),
            Half::AtMost(high) => store.at_most(self.variable, high),
        }
    }

    pub(super) fn opposite(self) -> Decision {
        let half = match self.half {
            Half::AtLeast(low) => Half::AtMost(low - 1),
            Half::AtMost(high) => Half::AtLeast(high + 1),
        };
        Decision { half, ..self }
    }
}

/// What one run decides first. Few small weights are soon tried, and large ones follow from the routes.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    RoutesFirst,
    WeightsFirst,
}

/// Something that is not yet decided.
#[derive(Clone, Copy)]
enum Topic {
    Stretch(usize),
    Subpath(usize),
}

pub(super) struct Brancher {
    /// How many runs came before.
    run: usize,
    random: Rng,
    /// One more than the conflicts that each has had a part in.
    stretch_conflicts: Vec<f64>,
    subpath_conflicts: Vec<f64>,
    /// The loads that stretches must have, in descending order. A walk that is alone on one weighs that much.
    likely_weights: Vec<i64>,
}

impl Brancher {
    pub(super) fn new(skeleton: &Skeleton) -> Brancher {
        let network = skeleton.reduced();
        let mut likely_weights: Vec<i64> =
            network.arcs.iter().filter(|arc| arc.min == arc.max).map(|arc| arc.min).collect();
        likely_weights.sort_unstable_by(|a, b| b.cmp(a));
        likely_weights.dedup();
        Brancher {
            run: 0,
            random: Rng::with_seed(SEED),
            stretch_conflicts: vec![1.0; network.arcs.len()],
            subpath_conflicts: vec![1.0; network.subpaths.len()],
            likely_weights,
        }
    }

    pub(super) fn begin_next_run(&mut self) {
        self.run += 1;
    }

    fn style(&self) -> Style {
        if self.run.is_multiple_of(2) { Style::RoutesFirst } else { Style::WeightsFirst }
    }

    pub(super) fn blame(&mut self, skeleton: &Skeleton, rule: Rule) {
        match rule {
            Rule::Load(stretch) | Rule::Combinations(stretch) => self.stretch_conflicts[stretch] += 1.0,
            Rule::Flow(node) | Rule::Balance { node, .. } => {
                for next in skeleton.adjacency.incoming[node].iter().chain(&skeleton.adjacency.outgoing[node]) {
                    self.stretch_conflicts[next.arc] += 1.0;
                }
            }
            Rule::Subpath(subpath) => self.subpath_conflicts[subpath] += 1.0,
            Rule::Counter { pair, .. } => {
                self.stretch_conflicts[skeleton.reduced().strand_pairs()[pair].counter] += 1.0;
            }
            Rule::TotalWeight | Rule::TotalSteps | Rule::Errors | Rule::Length(_) | Rule::Reach(_) => {}
        }
    }

    pub(super) fn blame_decision(&mut self, decision: Decision) {
        match decision.variable {
            Variable::Times { stretch, .. } => self.stretch_conflicts[stretch] += 1.0,
            Variable::Holds { subpath, .. } => self.subpath_conflicts[subpath] += 1.0,
            Variable::Load(_) | Variable::Weight(_) | Variable::IsPath(_) => {}
        }
    }

    /// None at a leaf. Real weights are left to that.
    pub(super) fn decide(&mut self, store: &Store, skeleton: &Skeleton, propagator: &Propagator) -> Option<Decision> {
        if let Some(variable) = (0..store.walks).map(Variable::IsPath).find(|&variable| store.get(variable).width() > 0)
        {
            return Some(Decision { variable, half: Half::AtMost(0) });
        }
        let on_weight = if skeleton.network.is_real() { None } else { self.split_weight(store) };
        if self.style() == Style::WeightsFirst && on_weight.is_some() {
            return on_weight;
        }
        match self.topic(store, skeleton, propagator) {
            Some(Topic::Stretch(stretch)) => self.split_times(store, stretch, lack(store, propagator, stretch)),
            Some(Topic::Subpath(subpath)) => choose_holder(store, skeleton, subpath),
            None => on_weight,
        }
    }

    fn split_weight(&self, store: &Store) -> Option<Decision> {
        let open = (0..store.walks).filter(|&walk| store.weight(walk).width() > 0);
        let walk = open.min_by_key(|&walk| store.weight(walk).width())?;
        let weight = store.weight(walk);
        let half = match self.likely_weights.iter().find(|&&likely| likely <= weight.high) {
            Some(&likely) if likely > weight.low => Half::AtLeast(likely),
            Some(&likely) if likely == weight.low => Half::AtMost(likely),
            _ => Half::AtLeast(weight.centre() + 1),
        };
        Some(Decision { variable: Variable::Weight(walk), half })
    }

    fn topic(&mut self, store: &Store, skeleton: &Skeleton, propagator: &Propagator) -> Option<Topic> {
        let mut best = None;
        let mut least_score = f64::INFINITY;
        let mut consider = |topic: Topic, score: f64| {
            let noise = if self.run == 0 { 0.0 } else { SCORE_NOISE * self.random.f64() };
            if score * (1.0 + noise) < least_score {
                least_score = score * (1.0 + noise);
                best = Some(topic);
            }
        };
        for (stretch, conflicts) in self.stretch_conflicts.iter().enumerate() {
            let digits_of = |walk: usize| i64::BITS - store.times(walk, stretch).width().leading_zeros();
            let digits: u32 = (0..store.walks).map(digits_of).sum();
            if digits > 0 {
                let factor = if lack(store, propagator, stretch) > 0 { 1.0 } else { SATISFIED_FACTOR };
                consider(Topic::Stretch(stretch), factor * f64::from(digits) / conflicts);
            }
        }
        for (subpath, conflicts) in self.subpath_conflicts.iter().enumerate() {
            let holds = |walk: usize| store.get(Variable::Holds { walk, subpath });
            let carried: i128 = (0..store.walks).map(|walk| i128::from(holds(walk).low * store.weight(walk).low)).sum();
            let candidates = (0..store.walks).filter(|&walk| holds(walk).width() > 0).count();
            if candidates > 0 && skeleton.network.subpaths[subpath].demand.is_some_and(|demand| carried < demand.into())
            {
                consider(Topic::Subpath(subpath), candidates as f64 / conflicts);
            }
        }
        best
    }

    fn split_times(&mut self, store: &Store, stretch: usize, lack: i128) -> Option<Decision> {
        let open: Vec<usize> = (0..store.walks).filter(|&walk| store.times(walk, stretch).width() > 0).collect();
        let mut walk = open.iter().rev().copied().max_by_key(|&walk| store.weight(walk).high)?;
        if self.run > 0 && self.random.usize(..ODDS_OF_LIGHTER_WALK) == 0 {
            walk = open[self.random.usize(..open.len())];
        }
        let times = store.times(walk, stretch);
        let mut half = Half::AtMost(times.low);
        if lack > 0 {
            let more = (lack / i128::from(store.weight(walk).high)).clamp(1, times.width().into()) as i64;
            // If that many are too many, so perhaps are half as many.
            half = Half::AtLeast(times.low + (more + 1) / 2);
        }
        Some(Decision { variable: Variable::Times { walk, stretch }, half })
    }
}

/// How much more the stretch should carry than the passes that are known can give it.
fn lack(store: &Store, propagator: &Propagator, stretch: usize) -> i128 {
    let wanted = match propagator.objective.as_ref().or(propagator.total_error.as_ref()) {
        Some(limit) => limit.best_load(store, stretch),
        None => store.get(Variable::Load(stretch)).low,
    };
    let given: i128 =
        (0..store.walks).map(|walk| product(store.weight(walk).high, store.times(walk, stretch).low)).sum();
    i128::from(wanted) - given
}

/// The walk that has most of the subpath's steps already.
fn choose_holder(store: &Store, skeleton: &Skeleton, subpath: usize) -> Option<Decision> {
    let reads = || skeleton.reduced().subpaths[subpath].forms().iter().flat_map(|form| &form.read);
    let coverage = |walk: usize| reads().map(|read| read.coverage(|stretch| store.times(walk, stretch).low)).max();
    let open = (0..store.walks).filter(|&walk| store.get(Variable::Holds { walk, subpath }).width() > 0);
    let walk = open.max_by_key(|&walk| (coverage(walk), store.weight(walk).high))?;
    Some(Decision { variable: Variable::Holds { walk, subpath }, half: Half::AtLeast(1) })
}
