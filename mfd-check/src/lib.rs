//! Checks weighted paths against a graph and its rules, and checks the proof that no fewer paths will do.
//!
//! This crate is written from the definitions in `docs/problems.md`. It depends on no other crate of `mfd`, so a fault
//! in how they encode a problem cannot hide from it. A float stands for its shortest decimal, and every sum and
//! product is exact, however large.
//!
//! ```
//! use mfd_check::{Checker, Edge, Graph, Path, Proven, Interpretation, Rules};
//!
//! let graph = Graph::from_edges(vec![Edge::new(0, 1, 6), Edge::new(1, 2, 6), Edge::new(0, 2, 7)]);
//! let rules = Rules::default();
//! let checker = Checker::new(&graph, &rules, &Interpretation::default())?;
//!
//! let paths = [Path::new(6, &[0, 1, 2], &[0, 1]), Path::new(7, &[0, 2], &[2])];
//! assert_eq!(checker.minimum(&paths, &[0, 2])?, Proven::Optimal);
//!
//! let violation = checker.decomposition(&paths[..1]).unwrap_err();
//! assert_eq!(violation.to_string(), "edge 0 -> 2 has the value 7, but carries 0");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![forbid(unsafe_code)]

mod antichain;
mod checker;
mod exact;
mod input;
mod loads;
mod meaning;
mod objectives;
mod paths;
mod subpaths;
mod sums;
mod violation;

pub use checker::{Checker, Proven};
pub use exact::{Decimal, Number};
pub use input::{
    Coverage, Edge, Graph, InputError, Interpretation, Measure, Node, Objective, Order, Parameter, Path, PathCount,
    Place, Precision, RealWeights, Rounding, Routes, Rules, Step, Strands, Subpath, Subpaths, Value, Weights,
};
pub use violation::{AntichainFault, PathFault, Violation};
