//! A brute force for real weights in exact rational arithmetic, and the cases to try it on.
//!
//! It shares no logic with the product. [`model`] reads a graph and its rules as docs/problems.md defines them,
//! [`oracle`] solves that, and [`claims`] holds the product's answer against the result.

pub mod cases;
pub mod claims;
pub mod dust;
pub mod failures;
pub mod math;
pub mod model;
mod on_paper;
pub mod oracle;
pub mod planted;
mod rounding;
pub mod verify;
mod weights;
