//! The vocabulary of `mfd`: graphs, problems, decompositions and their verifier, and three layers of model.
//!
//! 1. A [`Problem`] says what is wanted.
//! 2. The [`dsl`] writes it for a number of paths as an [`ir::Model`].
//! 3. [`lower`] turns that into the columns and rows that a [`backend::Backend`] can take.
//!
//! This crate has no solver and reads no files. Most users want the crate `mfd`, which re-exports it.
#![forbid(unsafe_code)]

mod acyclic;
mod adding_up;
pub mod backend;
#[doc(hidden)]
pub mod budget;
pub mod conformance;
mod deadline;
mod decimal;
pub mod dsl;
mod encode;
mod graph;
mod grid;
pub mod ir;
pub mod lower;
#[doc(hidden)]
pub mod max_flow;
mod names;
#[doc(hidden)]
pub mod network;
mod number;
mod problem;
mod rounding;
mod rules;
mod solution;
mod subpath;
mod verify;

pub use deadline::{Deadline, Interrupt};
pub use graph::{Edge, Graph, GraphError, Measure};
#[doc(hidden)]
pub use grid::{is_dust, largest_value};
pub use number::{Number, NumberError, Value};
pub use problem::{Problem, ProblemError};
pub use rules::{Coverage, Objective, PathCount, Precision, Rules, Weights};
pub use solution::{Confidence, Path, Solution, Statistics, Status};
pub use subpath::{Step, Subpath};
pub use verify::Violation;
