//! The fewest walks, for a network whose rules are all limits on arcs, and subpaths. It works on the parts in rounds.

use mfd_core::formulate::{Caps, is_trusted};
use mfd_core::network::{Network, Route};
use mfd_core::{Evidence, Obstacle};
use mfd_search::Failure;
use mfd_search::walks::{Condensation, WalkPart, WalkSplit};

use crate::strategy::bounds::{Bounds, Goal};
use crate::strategy::context::{Context, Contributor};
use crate::strategy::engines::backend::Ilp;
use crate::strategy::engines::k_search::search_k;
use crate::strategy::engines::portfolio::{self, Patience};
use crate::strategy::evidence::LowerBound;

/// The work that the search has on a part, or on an error model, before a strong backend takes over.
pub(super) const HEAD_START: u64 = 1_000_000_000;

/// What has been tried on a part.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// At most the first round of the search, which closes nearly every part.
    Fresh,
    Relaxed,
    BackendAsked,
}

struct PartProgress {
    part: WalkPart,
    /// For its lower bound.
    evidence: Evidence,
    searched: u64,
    stage: Stage,
}

impl PartProgress {
    fn lower(&self) -> LowerBound {
        if self.part.is_infeasible() {
            LowerBound::Infeasible(self.evidence)
        } else {
            LowerBound::AtLeast(self.part.lower(), self.evidence)
        }
    }

    /// Takes note of a bound that was proven elsewhere.
    fn raise(&mut self, lower: LowerBound) {
        let before = self.part.lower();
        match lower.paths() {
            Some(paths) => self.part.raise(paths),
            None => self.part.refute(),
        }
        if self.part.lower() > before {
            self.evidence = self.evidence.max(lower.evidence());
        }
    }
}

struct Parts {
    split: WalkSplit,
    each: Vec<PartProgress>,
}

impl Parts {
    fn new(context: &Context, network: &Network) -> Result<Parts, Failure> {
        let (split, parts) = WalkSplit::new(network, &mut context.budget())?;
        let progress = |part| PartProgress { part, evidence: Evidence::Bounds, searched: 0, stage: Stage::Fresh };
        Ok(Parts { split, each: parts.into_iter().map(progress).collect() })
    }

    fn lower(&self) -> LowerBound {
        self.each.iter().map(PartProgress::lower).fold(LowerBound::AtLeast(0, Evidence::Bounds), LowerBound::plus)
    }

    fn upper(&self) -> Option<usize> {
        self.each.iter().map(|progress| progress.part.best().map(<[Route]>::len)).sum()
    }

    /// For the whole network.
    fn bounds(&self) -> Bounds {
        let routes = self.each.iter().filter_map(|progress| progress.part.best());
        Bounds::new(self.upper().and_then(|_| self.split.lift(routes)), self.lower())
    }

    fn has_overlong_walks(&self) -> bool {
        self.each.iter().any(|progress| !progress.part.is_solved() && progress.part.has_overlong_walks())
    }
}

/// What the width and plain walks show.
pub(in crate::strategy) fn first_bounds(context: &Context, network: &Network) -> Result<Bounds, Failure> {
    Ok(Parts::new(context, network)?.bounds())
}

/// The networks of the parts, and the way back, for a backend that is to take one at a time.
pub(in crate::strategy) fn split(
    context: &mut Context,
    network: &Network,
) -> Result<(WalkSplit, Vec<Network>), Failure> {
    let parts = Parts::new(context, network)?;
    if parts.has_overlong_walks() {
        context.note(Obstacle::WalkTooLong);
        return Err(Failure::Stopped);
    }
    Ok((parts.split, parts.each.iter().map(|progress| progress.part.network().clone()).collect()))
}

/// Works on the bounds until they settle the goal.
pub(in crate::strategy) fn search(
    context: &mut Context,
    network: &Network,
    goal: Goal,
    patience: Patience,
) -> Result<Bounds, Failure> {
    let mut parts = Parts::new(context, network)?;
    run_rounds(context, &mut parts, goal, patience);
    if !parts.lower().rules_out(goal.most()) {
        for progress in &mut parts.each {
            if context.problem.graph().segments().is_some()
                && context.problem.has_cycles()
                && patience == Patience::UntilDeadline
            {
                progress.part.level(context.deadline);
            }
            progress.part.shorten(context.deadline);
        }
    }
    let bounds = parts.bounds();
    if parts.has_overlong_walks() || bounds.upper() != parts.upper() {
        context.note(Obstacle::WalkTooLong);
    }
    Ok(bounds)
}

fn run_rounds(context: &mut Context, parts: &mut Parts, goal: Goal, patience: Patience) {
    let mut work = 0;
    let mut has_moved = true;
    while has_moved
        && !goal.is_settled(parts.lower(), parts.upper())
        && !patience.is_spent(work)
        && let Some(lower) = parts.lower().paths()
    {
        has_moved = false;
        for progress in parts.each.iter_mut().filter(|progress| !progress.part.is_solved()) {
            if context.deadline.expired() {
                return;
            }
            let most = goal.most() - (lower - progress.part.lower());
            if progress.part.can_go_on(most) {
                work += search_round(context, progress, most);
                has_moved = true;
            }
            if progress.stage == Stage::Fresh && progress.part.can_go_on(most) {
                progress.stage = Stage::Relaxed;
                if progress.part.network().has_strand_pairs() {
                    relax_strands(context, progress);
                } else {
                    relax(context, progress);
                }
            }
            if is_backend_due(context, progress, most) {
                ask_backend(context, progress, most);
            }
        }
    }
}

/// Returns the work that was allowed.
fn search_round(context: &mut Context, progress: &mut PartProgress, most: usize) -> u64 {
    let lower = progress.part.lower();
    let work = progress.part.round(most, context.deadline);
    progress.searched += work;
    if progress.part.lower() > lower {
        progress.evidence = progress.evidence.max(Evidence::Search);
    }
    context.last_contributor = Contributor::Search;
    work
}

/// The condensation is acyclic, and the search for paths is far stronger there. Its bound holds for the walks, and its
/// paths show them the way.
fn relax(context: &mut Context, progress: &mut PartProgress) {
    progress.part.bound_by_weights(context.deadline);
    let condensation = Condensation::new(progress.part.network());
    let relaxed = portfolio::search(context, &condensation.network, Goal::FEWEST, Patience::Brief);
    let relaxed = relaxed.unwrap_or_else(Bounds::of_failure);
    progress.raise(relaxed.lower);
    if let Some(paths) = relaxed.routes() {
        progress.part.follow(&condensation, paths, context.deadline);
    }
}

/// With their reverse complements, k walks are 2k walks of a network in which each strand stands alone.
fn relax_strands(context: &mut Context, progress: &mut PartProgress) {
    let doubled = progress.part.network().with_reverse_complements().into_owned();
    let relaxed = search(context, &doubled, Goal::FEWEST, Patience::Brief).unwrap_or_else(Bounds::of_failure);
    progress.raise(match relaxed.lower {
        LowerBound::AtLeast(walks, evidence) => LowerBound::AtLeast(walks.div_ceil(2), evidence),
        infeasible => infeasible,
    });
    if let Some(walks) = relaxed.routes() {
        progress.part.halve(walks, context.deadline);
    }
}

/// A strong backend takes over after a head start, and any backend when the search is at its end.
fn is_backend_due(context: &mut Context, progress: &PartProgress, most: usize) -> bool {
    let part = &progress.part;
    let is_open = !part.is_solved() && part.lower() <= most && !part.has_overlong_walks();
    if !is_open || progress.stage == Stage::BackendAsked {
        return false;
    }
    !part.can_go_on(most) || (progress.searched >= HEAD_START && is_backend_stronger(context, part.network()))
}

pub(super) fn is_backend_stronger(context: &mut Context, network: &Network) -> bool {
    context.may_use_backend()
        && !network.is_real()
        && is_trusted(network, network.useful_weight())
        && context.backends.best_takes_large_models()
}

fn ask_backend(context: &mut Context, progress: &mut PartProgress, most: usize) {
    progress.stage = Stage::BackendAsked;
    let so_far = Bounds::new(progress.part.best().map(<[Route]>::to_vec), progress.lower());
    let bounds = search_k(context, &Ilp, progress.part.network(), so_far, Goal::Fewest { most }, Caps::default());
    if let Some(best) = bounds.best {
        progress.part.offer(best.routes);
    }
    progress.raise(bounds.lower);
}
