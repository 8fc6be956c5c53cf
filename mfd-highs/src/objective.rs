//! The objective as HiGHS is given it, so that its bounds can be believed.
//!
//! An LP counts as solved when no reduced cost is wrong by more than a tolerance. Over a column that ranges up to 10⁵,
//! that overstates the bound by some 10⁻⁵. If HiGHS sees that the objective is whole, it rounds such a bound up to
//! the next whole number, with a margin of only 10⁻⁷, and so prunes the optimum. Two things prevent that:
//!
//! - The costs are scaled up, which shrinks the tolerance beside them.
//! - A continuous column with a cost, fixed at 0, hides that the objective is whole. We round, with a wide margin.

use mfd_core::lower::Program;

/// A power of two, so that scaling is exact.
const SCALE: f64 = 1024.0;
/// Costs from here on are left as they are, to stay clear of what HiGHS takes for infinite.
const LARGE_COST: f64 = 1e9;
/// How far a bound may be overstated.
const MARGIN: f64 = 0.05;
/// Whole objectives differ by 1 or more, so a gap this small is closed once the bound is rounded.
const WHOLE_GAP: f64 = 1.0 - 2.0 * MARGIN;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Any solution will do.
    Zero,
    Whole,
    Real,
}

#[derive(Clone, Copy)]
pub(crate) struct Objective {
    pub(crate) kind: Kind,
    /// HiGHS's objective is the program's times this.
    pub(crate) scale: f64,
}

impl Objective {
    pub(crate) fn of(program: &Program) -> Objective {
        let priced = || program.columns.iter().filter(|column| column.cost != 0.0);
        let kind = if priced().next().is_none() {
            Kind::Zero
        } else if priced().all(|column| column.integer && column.cost.fract() == 0.0) {
            Kind::Whole
        } else {
            Kind::Real
        };
        let scale = if priced().all(|column| column.cost.abs() < LARGE_COST) { SCALE } else { 1.0 };
        Objective { kind, scale }
    }

    /// The absolute gap at which HiGHS may stop, in its units.
    pub(crate) fn closed_gap(self) -> f64 {
        if self.kind == Kind::Whole { WHOLE_GAP * self.scale } else { 0.0 }
    }

    /// The program's bound, from that of HiGHS.
    pub(crate) fn bound(self, scaled: f64) -> f64 {
        let bound = scaled / self.scale;
        if self.kind == Kind::Whole { (bound - MARGIN).ceil() } else { bound }
    }

    /// The value of a user's option in HiGHS's units.
    pub(crate) fn option(self, name: &str, value: &str) -> String {
        match (name, value.parse::<f64>()) {
            ("mip_abs_gap", Ok(gap)) if gap >= 0.0 => (gap * self.scale).max(self.closed_gap()).to_string(),
            ("objective_bound" | "objective_target", Ok(level)) => (level * self.scale).to_string(),
            _ => value.to_owned(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_bound_is_rounded_up_but_not_over_a_rounding_error() {
        let whole = Objective { kind: Kind::Whole, scale: SCALE };
        assert_eq!(whole.bound(-6.999993663 * SCALE), -7.0);
        assert_eq!(whole.bound(-6.0 * SCALE - whole.closed_gap()), -6.0);
    }
}
