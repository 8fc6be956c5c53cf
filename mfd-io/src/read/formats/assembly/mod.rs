//! Assemblers' graphs, and reads that are aligned to them.
//!
//! `gfa` or `unitigs` fills a `draft`. That gets its `overlaps` and its `depths`, and falls into `components`.

mod components;
mod depths;
mod draft;
pub(in crate::read) mod gaf;
pub(in crate::read) mod gfa;
mod groups;
mod overlaps;
mod runs;
mod tags;
pub(in crate::read) mod unitigs;

pub(in crate::read) use components::{Components, Unparsed};
