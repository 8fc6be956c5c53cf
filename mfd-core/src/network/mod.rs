//! The form in which the engines take a problem: one source, one sink, whole numbers, everything on arcs.
//!
//! This module is shared between the crates of `mfd`, and is no part of their public interface.
#![allow(missing_docs)]

mod adjacency;
mod arc;
mod counts;
mod definition;
mod errors;
mod loads;
pub mod max_flow;
mod read;
mod route;
mod strands;
mod subpath;
mod targets;
mod walk_rules;
pub mod walks;

pub use adjacency::{Adjacency, Components, Neighbour};
pub use arc::{Arc, LARGEST_VALUE, UNBOUNDED, is_conserved, is_narrow, unavoidable};
pub use definition::{Network, WeightKind};
pub use loads::{Identities, Identity};
pub use read::{Piece, Read, ReadStep, Twin, tally};
pub use route::{Route, merge};
pub use strands::StrandPair;
pub use subpath::SubpathConstraint;
pub use targets::{Errors, PathPrice, Target};
pub use walk_rules::{MAX_STEPS, MAX_TOTAL_STEPS, Passage, WalkRules, can_spell};
