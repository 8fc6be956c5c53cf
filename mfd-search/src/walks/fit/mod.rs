//! A local search over sets of walks, for any convex loss on the loads, with a cost for each walk and for repeats.
//!
//! With the weights fixed, the best change to one walk, or exchange between two, is a set of cycles of negative cost in
//! their residual network. A descent makes those, fits the weights again, and adds and drops walks. It starts again
//! and again from the best so far, with a few walks taken out or pushed aside. Long walks
//! have moves of their own, in `ladder`.

mod bubbles;
mod errors;
mod ladder;
mod mirror;
mod negative_cycles;
mod search;
mod shift;
mod spelling;
mod terrain;
mod widest;

pub(crate) use bubbles::chance_of_true_sides;
pub use errors::fit_walk_errors;
pub(crate) use search::Explorer;
pub(crate) use spelling::spell_with_most_subpaths;
pub(crate) use terrain::{Terrain, Toll, Tour, WalkMixture};
