//! Whether fractional values add up as written, or only as rounded numbers.

use super::grid::{Grid, counted_numbers};
use super::rounding::{Evidence, Rounding};
use crate::Graph;
use crate::budget::Budget;
use crate::network::max_flow::{Failure, least_flow};
use crate::network::{Arc, Network, is_conserved};

/// The budget ran out before it was known.
pub(crate) struct OutOfTime;

/// The grid and the network of the values as rounded numbers, if they add up then and only then. `network` has them
/// as written, and `encode` makes the network for another grid.
pub(crate) fn as_rounded(
    graph: &Graph,
    mut grid: Grid,
    network: &Network,
    encode: impl FnOnce(&Grid) -> Network,
    budget: &mut Budget,
) -> Result<Option<(Grid, Network)>, OutOfTime> {
    let network = network.with_reverse_complements();
    let to_the_step = network.arcs_without_dust(network.dust);
    if has_flow(network.nodes, &to_the_step, budget)? {
        return Ok(None);
    }
    let numbers = counted_numbers(graph).filter(|&number| !grid.is_zero(number));
    let rounding = match Evidence::new(numbers, graph.written_digits()) {
        Evidence::Rounded(rounding) => rounding,
        Evidence::FullFloats if has_flow(network.nodes, &network.arcs, budget)? => return Ok(None),
        Evidence::FullFloats => Rounding::of_computed_floats(grid.negligible),
    };
    grid.rounding = Some(rounding);
    let rounded = encode(&grid);
    let adds_up = has_flow(rounded.nodes, &rounded.with_reverse_complements().arcs, budget)?;
    Ok(adds_up.then_some((grid, rounded)))
}

fn has_flow(nodes: usize, arcs: &[Arc], budget: &mut Budget) -> Result<bool, OutOfTime> {
    if arcs.iter().all(|arc| arc.min == arc.max) {
        return Ok(is_conserved(nodes, arcs));
    }
    match least_flow(nodes, arcs, budget) {
        Ok(_) | Err(Failure::Overflow) => Ok(true),
        Err(Failure::Infeasible) => Ok(false),
        Err(Failure::Stopped) => Err(OutOfTime),
    }
}
