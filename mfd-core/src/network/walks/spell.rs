//! From how often a walk takes each arc to the order in which it does.

use std::ops::ControlFlow;

use super::contigs::order_with;
use super::orders::{Survey, each_order};
use crate::budget::Budget;
use crate::network::{Network, Piece, SubpathConstraint};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Spelling {
    /// The arcs, in order.
    Found(Vec<usize>),
    /// It is proven that no order will do.
    Impossible,
    /// The work ran out.
    Undecided,
}

/// An order that contains the subpaths at the positions `held`, and none that is forbidden. The `times` must be a flow
/// of 1, or a cycle.
pub fn spell(network: &Network, times: &[i64], held: &[usize], budget: &mut Budget) -> Spelling {
    // For each held subpath, those of its forms that the walk has the steps for.
    let possible = |&at: &usize| network.subpaths[at].forms().iter().filter(|form| form.may_be_in(times)).collect();
    let held: Vec<Vec<&SubpathConstraint>> = held.iter().map(possible).collect();
    if held.iter().any(Vec::is_empty) {
        return Spelling::Impossible;
    }
    let mut avoided = Vec::new();
    for forbidden in network.subpaths.iter().filter(|subpath| subpath.demand.is_none() && subpath.may_be_in(times)) {
        // A forbidden subpath is one run of arcs.
        match forbidden.pieces() {
            [piece] => avoided.push(piece),
            _ => return Spelling::Impossible,
        }
    }
    let of_first_forms: Vec<&Piece> = held.iter().flat_map(|forms| forms[0].pieces()).collect();
    match order_with(network, times, &of_first_forms, budget) {
        Spelling::Found(arcs) if avoided.iter().any(|piece| piece.is_in(&arcs)) => {}
        Spelling::Impossible if held.iter().any(|forms| forms.len() > 1) => {}
        spelling => return spelling,
    }

    let watched: Vec<&Piece> = held.iter().flatten().flat_map(|form| form.pieces()).collect();
    let mut found = None;
    let survey = each_order(network, times, &watched, &avoided, budget, |arcs| {
        let is_in_order = |form: &&SubpathConstraint| form.pieces().iter().all(|piece| piece.is_in(&arcs));
        if !held.iter().all(|forms| forms.iter().any(is_in_order)) {
            return ControlFlow::Continue(());
        }
        found = Some(arcs);
        ControlFlow::Break(())
    });
    match found {
        Some(arcs) => Spelling::Found(arcs),
        None if survey == Survey::Complete => Spelling::Impossible,
        None => Spelling::Undecided,
    }
}
