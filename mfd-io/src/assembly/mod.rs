//! Assembly graphs: segments of sequence, and links between their strands. `docs/assemblies.md` says what they mean.
//!
//! | File | Role |
//! | --- | --- |
//! | `store` | A whole file, with each sequence once |
//! | `component` | One connected component of it, and the sequences of its paths |
//! | `layout` | The strands that walks can take, in an order that no renaming or flipping changes |
//! | `circle`, `opening`, `ends`, `profile` | Where walks start and end, by the depths |
//! | `strand`, `bases` | Names and sequences on the other strand |

mod bases;
mod circle;
mod component;
mod ends;
mod layout;
mod opening;
mod profile;
mod store;
mod strand;

pub(crate) use bases::overlap_matches;
pub use component::Component;
pub(crate) use component::{Members, Open};
pub(crate) use store::{Assembly, Link, OtherLine, Span};
pub(crate) use strand::{Oriented, Strand};
pub use strand::{on_other_strand, turned_if_absent};
