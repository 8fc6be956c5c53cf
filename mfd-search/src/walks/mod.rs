//! Networks with cycles, or with a limit on the length of a route. `docs/algorithm.md` has the methods.
//!
//! | Files | Role |
//! | --- | --- |
//! | `parts`, `part` | The bounds of each independent part, and rounds of work on them |
//! | `least_error`, `listing` | The same search under a limit on errors, and for all solutions |
//! | `climb`, `search/` | The exact search, for one number of walks after another |
//! | `plain/`, `strands`, `improve`, `fit/` | Upper bounds |
//! | `condensation`, `bounds` | Lower bounds |
//! | `split`, `live` | Reductions |
//! | `ways` | Shortest ways |

mod bounds;
mod climb;
mod condensation;
pub(crate) mod fit;
mod improve;
mod least_error;
mod listing;
mod live;
mod part;
mod parts;
mod plain;
mod search;
pub(crate) mod split;
mod strands;
mod ways;

pub use condensation::{Condensation, anchors, walk_antichain};
pub use fit::fit_walk_errors;
pub use least_error::WalkErrorSearch;
pub use listing::{ListSize, WalkList, each_reordering, list_walks};
pub use live::{unreachable_arc, unreachable_arcs};
pub use part::WalkPart;
pub use parts::WalkSplit;
pub use plain::plain_walks;
