//! Which rules are due, and running them one at a time.

use std::collections::VecDeque;

use mfd_core::RouteKind;
use mfd_core::budget::Budget;
use mfd_core::network::{MAX_STEPS, Neighbour, StrandPair};

use super::query::Steps;
use super::rules::errors::ErrorLimit;
use super::rules::{combinations, load, reach, subpath, sums};
use super::skeleton::Skeleton;
use super::store::{Change, Narrowed, Store, Variable};

const WORK_PER_RULE: usize = 30;
const WORK_PER_TERM: usize = 6;
const WORK_PER_TRY: usize = 12;
const WORK_PER_REACHED_STRETCH: usize = 25;

#[derive(Clone, Copy, Debug)]
pub(super) enum Rule {
    /// The weights of the paths add up to the loads that leave the source.
    TotalWeight,
    TotalSteps,
    Errors,
    Load(usize),
    Combinations(usize),
    /// The loads are conserved at this node.
    Flow(usize),
    Subpath(usize),
    /// Of this walk.
    Length(usize),
    Reach(usize),
    /// The walk leaves the node as often as it enters it.
    Balance {
        walk: usize,
        node: usize,
    },
    /// The walk takes the counter of a pair as often as its strands together.
    Counter {
        walk: usize,
        pair: usize,
    },
}

impl Rule {
    /// Those that look at a whole walk, or try many cases, wait for the others.
    fn queue(self) -> usize {
        match self {
            Rule::Load(_) | Rule::Balance { .. } | Rule::Counter { .. } | Rule::Flow(_) | Rule::TotalWeight => 0,
            Rule::Subpath(_) | Rule::Combinations(_) => 1,
            Rule::Length(_) | Rule::Reach(_) | Rule::Errors | Rule::TotalSteps => 2,
        }
    }
}

pub(super) struct Propagator {
    pub(super) steps: Steps,
    /// That on the objective, if there is one, and that on the total error.
    pub(super) objective: Option<ErrorLimit>,
    pub(super) total_error: Option<ErrorLimit>,
    queues: [VecDeque<Rule>; 3],
    is_due: Vec<bool>,
    stretches: usize,
    nodes: usize,
    subpaths: usize,
    pairs: usize,
}

impl Propagator {
    /// With every rule due, and no limits on errors.
    pub(super) fn new(skeleton: &Skeleton, walks: usize, steps: Steps) -> Propagator {
        let network = skeleton.reduced();
        let mut propagator = Propagator {
            steps,
            objective: None,
            total_error: None,
            queues: Default::default(),
            is_due: Vec::new(),
            stretches: network.arcs.len(),
            nodes: network.nodes,
            subpaths: network.subpaths.len(),
            pairs: network.strand_pairs().len(),
        };
        propagator.is_due = vec![false; propagator.index(Rule::Length(walks))];
        propagator.wake_limits();
        propagator.wake(Rule::TotalWeight);
        for stretch in 0..network.arcs.len() {
            propagator.wake_stretch(stretch);
        }
        for subpath in 0..network.subpaths.len() {
            propagator.wake(Rule::Subpath(subpath));
        }
        for node in 0..network.nodes {
            propagator.wake(Rule::Flow(node));
            for walk in 0..walks {
                propagator.wake(Rule::Balance { walk, node });
            }
        }
        for walk in 0..walks {
            propagator.wake(Rule::Length(walk));
            propagator.wake(Rule::Reach(walk));
            for pair in 0..propagator.pairs {
                propagator.wake(Rule::Counter { walk, pair });
            }
        }
        propagator
    }

    /// The rules of the whole network come first, and then those of each walk.
    fn index(&self, rule: Rule) -> usize {
        let loads = 3;
        let combinations = loads + self.stretches;
        let flows = combinations + self.stretches;
        let subpaths = flows + self.nodes;
        let of_walk = |walk: usize| subpaths + self.subpaths + walk * (2 + self.nodes + self.pairs);
        match rule {
            Rule::TotalWeight => 0,
            Rule::TotalSteps => 1,
            Rule::Errors => 2,
            Rule::Load(stretch) => loads + stretch,
            Rule::Combinations(stretch) => combinations + stretch,
            Rule::Flow(node) => flows + node,
            Rule::Subpath(subpath) => subpaths + subpath,
            Rule::Length(walk) => of_walk(walk),
            Rule::Reach(walk) => of_walk(walk) + 1,
            Rule::Balance { walk, node } => of_walk(walk) + 2 + node,
            Rule::Counter { walk, pair } => of_walk(walk) + 2 + self.nodes + pair,
        }
    }

    fn wake(&mut self, rule: Rule) {
        let index = self.index(rule);
        if !std::mem::replace(&mut self.is_due[index], true) {
            self.queues[rule.queue()].push_back(rule);
        }
    }

    fn wake_stretch(&mut self, stretch: usize) {
        self.wake(Rule::Load(stretch));
        self.wake(Rule::Combinations(stretch));
    }

    /// Those that may have been lowered since the intervals were last narrowed.
    pub(super) fn wake_limits(&mut self) {
        self.wake(Rule::Errors);
        self.wake(Rule::TotalSteps);
    }

    fn hear(&mut self, store: &Store, skeleton: &Skeleton, change: &Change) {
        let arcs = &skeleton.reduced().arcs;
        match change.variable {
            Variable::Load(stretch) => {
                self.wake_stretch(stretch);
                self.wake(Rule::Flow(arcs[stretch].from));
                self.wake(Rule::Flow(arcs[stretch].to));
                self.wake(Rule::Errors);
                if arcs[stretch].from == 0 {
                    self.wake(Rule::TotalWeight);
                }
            }
            Variable::Weight(walk) => {
                self.wake(Rule::TotalWeight);
                for stretch in (0..self.stretches).filter(|&stretch| store.times(walk, stretch).high > 0) {
                    self.wake_stretch(stretch);
                }
                for subpath in
                    (0..self.subpaths).filter(|&subpath| store.get(Variable::Holds { walk, subpath }).high > 0)
                {
                    self.wake(Rule::Subpath(subpath));
                }
            }
            Variable::IsPath(walk) => {
                self.wake(Rule::TotalWeight);
                self.wake(Rule::Balance { walk, node: 0 });
                self.wake(Rule::Balance { walk, node: self.nodes - 1 });
                self.wake(Rule::Reach(walk));
            }
            Variable::Times { walk, stretch } => {
                self.wake_stretch(stretch);
                self.wake(Rule::Balance { walk, node: arcs[stretch].from });
                self.wake(Rule::Balance { walk, node: arcs[stretch].to });
                for &subpath in &skeleton.subpaths_on[stretch] {
                    self.wake(Rule::Subpath(subpath));
                }
                for &pair in &skeleton.pairs_on[stretch] {
                    self.wake(Rule::Counter { walk, pair });
                }
                let now = store.times(walk, stretch);
                if now.high == 0 || (now.low > 0 && change.before.low == 0) {
                    self.wake(Rule::Reach(walk));
                }
                if now.low > change.before.low {
                    self.wake(Rule::Length(walk));
                    self.wake(Rule::TotalSteps);
                }
            }
            Variable::Holds { subpath, .. } => self.wake(Rule::Subpath(subpath)),
        }
    }

    /// None if the intervals are as narrow as the rules make them.
    pub(super) fn next_due(&mut self, store: &mut Store, skeleton: &Skeleton) -> Option<Rule> {
        while let Some(change) = store.news.pop() {
            self.hear(store, skeleton, &change);
        }
        self.pop()
    }

    fn pop(&mut self) -> Option<Rule> {
        let rule = self.queues.iter_mut().find_map(VecDeque::pop_front)?;
        let index = self.index(rule);
        self.is_due[index] = false;
        Some(rule)
    }

    /// After a conflict, nothing is due.
    pub(super) fn clear(&mut self) {
        while self.pop().is_some() {}
    }

    pub(super) fn run(&self, rule: Rule, store: &mut Store, skeleton: &Skeleton, budget: &mut Budget) -> Narrowed {
        let mut work = self.work(rule, store.walks, skeleton);
        let narrowed = match rule {
            Rule::TotalWeight => total_weight(store, skeleton),
            Rule::TotalSteps => match self.steps {
                Steps::AtMost(most) => {
                    sums::limit(store, (0..store.walks).flat_map(|walk| steps(skeleton, walk)), most)
                }
                Steps::Any => Ok(()),
            },
            Rule::Errors => {
                self.objective.iter().chain(&self.total_error).try_for_each(|limit| limit.narrow(store, skeleton))
            }
            Rule::Load(stretch) => load::narrow(store, stretch, skeleton.network.weights),
            Rule::Combinations(stretch) => {
                let mut tries = 0;
                let narrowed = combinations::narrow(store, stretch, &mut tries);
                work += WORK_PER_TRY * tries;
                narrowed
            }
            Rule::Flow(node) if node == 0 || node == self.nodes - 1 => Ok(()),
            Rule::Flow(node) => conserve(store, skeleton, node, Variable::Load),
            Rule::Subpath(at) => subpath::narrow(store, skeleton, at),
            Rule::Length(walk) => self.limit_length(store, skeleton, walk),
            Rule::Reach(walk) => reach::narrow(store, skeleton, walk),
            Rule::Balance { walk, node } => balance(store, skeleton, walk, node),
            Rule::Counter { walk, pair } => count_passes(store, walk, skeleton.reduced().strand_pairs()[pair]),
        };
        budget.spend(work);
        narrowed
    }

    fn work(&self, rule: Rule, walks: usize, skeleton: &Skeleton) -> usize {
        let has_error_limit = self.objective.is_some() || self.total_error.is_some();
        let terms = match rule {
            Rule::TotalSteps if self.steps != Steps::Any => walks * self.stretches,
            Rule::Errors if has_error_limit => 10 * self.stretches,
            Rule::Length(_) if self.steps != Steps::Any || skeleton.rules.max_length.is_some() => self.stretches,
            Rule::TotalSteps | Rule::Errors | Rule::Length(_) => 0,
            Rule::TotalWeight | Rule::Load(_) | Rule::Combinations(_) => walks,
            Rule::Subpath(at) => skeleton.reduced().subpaths[at].steps().len() + walks,
            Rule::Flow(node) | Rule::Balance { node, .. } => 2 * skeleton.adjacency.outgoing[node].len(),
            Rule::Counter { .. } => 3,
            Rule::Reach(_) => return WORK_PER_REACHED_STRETCH * (self.stretches + self.nodes),
        };
        WORK_PER_RULE + WORK_PER_TERM * terms
    }

    fn limit_length(&self, store: &mut Store, skeleton: &Skeleton, walk: usize) -> Narrowed {
        if self.steps != Steps::Any {
            sums::limit(store, steps(skeleton, walk), MAX_STEPS)?;
        }
        let Some(most) = skeleton.rules.max_length else { return Ok(()) };
        let passages = skeleton.reduced().walk_rules().passages.iter().enumerate();
        sums::limit(store, passages.map(|(stretch, passage)| (Variable::Times { walk, stretch }, passage.length)), most)
    }
}

/// The terms of a walk's number of steps.
fn steps(skeleton: &Skeleton, walk: usize) -> impl Iterator<Item = (Variable, i64)> + Clone {
    let passages = skeleton.reduced().walk_rules().passages.iter().enumerate();
    passages.map(move |(stretch, passage)| (Variable::Times { walk, stretch }, passage.steps))
}

fn total_weight(store: &mut Store, skeleton: &Skeleton) -> Narrowed {
    let is_path = |walk: usize| store.get(Variable::IsPath(walk));
    if (0..store.walks).any(|walk| is_path(walk).width() > 0) {
        return Ok(());
    }
    let weights: Vec<Variable> =
        (0..store.walks).filter(|&walk| is_path(walk).low == 1).map(Variable::Weight).collect();
    sums::equate(store, weights.into_iter(), skeleton.adjacency.outgoing[0].iter().map(|next| Variable::Load(next.arc)))
}

/// What enters the node leaves it. A self-loop does both, and so has no part in that.
fn conserve(store: &mut Store, skeleton: &Skeleton, node: usize, on_stretch: impl Fn(usize) -> Variable) -> Narrowed {
    let is_no_loop = |next: &&Neighbour| next.node != node;
    let entering = skeleton.adjacency.incoming[node].iter().filter(is_no_loop).map(|next| on_stretch(next.arc));
    let leaving = skeleton.adjacency.outgoing[node].iter().filter(is_no_loop).map(|next| on_stretch(next.arc));
    sums::equate(store, entering, leaving)
}

fn balance(store: &mut Store, skeleton: &Skeleton, walk: usize, node: usize) -> Narrowed {
    let times = |next: &Neighbour| Variable::Times { walk, stretch: next.arc };
    let entering = skeleton.adjacency.incoming[node].iter().map(times);
    let leaving = skeleton.adjacency.outgoing[node].iter().map(times);
    if node == 0 || node == skeleton.reduced().sink() {
        return sums::equate(store, entering.chain(leaving), [Variable::IsPath(walk)].into_iter());
    }
    if skeleton.rules.kind == RouteKind::PathsAndCycles {
        sums::limit(store, entering.map(|variable| (variable, 1)), 1)?;
        sums::limit(store, leaving.map(|variable| (variable, 1)), 1)?;
    }
    conserve(store, skeleton, node, |stretch| Variable::Times { walk, stretch })
}

fn count_passes(store: &mut Store, walk: usize, pair: StrandPair) -> Narrowed {
    let times = |stretch: usize| Variable::Times { walk, stretch };
    sums::equate(store, pair.strands.map(times).into_iter(), [times(pair.counter)].into_iter())
}
