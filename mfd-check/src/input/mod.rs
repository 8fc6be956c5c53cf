//! What the checker is given: plain data, as the user wrote it.

mod error;
mod graph;
mod interpretation;
mod path;
mod rules;

pub use error::{InputError, Parameter};
pub use graph::{Edge, Graph, Measure, Node, Place, Step, Strands, Subpath, Value};
pub use interpretation::{Interpretation, RealWeights, Rounding};
pub use path::Path;
pub use rules::{Coverage, Objective, Order, PathCount, Precision, Routes, Rules, Subpaths, Weights};
