//! The paths that most likely gave some noisy counts. `docs/noisy.md` states the model.

mod depths;
mod deviance;
mod dispersion;
mod evidence;
mod junctions;
mod misfit;
mod proof;
mod recovery;
#[cfg(test)]
mod tests;
mod walks;

pub use evidence::Counts;
pub use recovery::{Recovery, recover, support};
pub use walks::{recover_walks, support_of_walks};
