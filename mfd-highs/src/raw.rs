//! The few calls that the highs crate does not wrap.
#![allow(unsafe_code)]

use std::ffi::{c_char, c_int, c_void};

use highs::{HighsStatus, Model, SolvedModel};
use highs_sys as ffi;
use mfd_core::Deadline;

/// Solves from a start that may leave columns out, and stops when the deadline expires.
pub(crate) fn solve(mut model: Model, start: &[(usize, f64)], deadline: &Deadline) -> Result<SolvedModel, HighsStatus> {
    let (columns, values): (Vec<ffi::HighsInt>, Vec<f64>) =
        start.iter().map(|&(column, value)| (column as ffi::HighsInt, value)).unzip();
    // SAFETY: the model owns a live instance, and the two arrays have the stated length. The callback runs only
    // within `try_solve`, which the deadline outlives.
    unsafe {
        let highs = model.as_mut_ptr();
        if !start.is_empty() {
            ffi::Highs_setSparseSolution(highs, columns.len() as ffi::HighsInt, columns.as_ptr(), values.as_ptr());
        }
        ffi::Highs_setCallback(highs, Some(watch), std::ptr::from_ref(deadline).cast_mut().cast());
        ffi::Highs_startCallback(highs, ffi::kHighsCallbackSimplexInterrupt);
        ffi::Highs_startCallback(highs, ffi::kHighsCallbackMipInterrupt);
    }
    model.try_solve()
}

unsafe extern "C" fn watch(
    _: c_int,
    _: *const c_char,
    _: *const ffi::HighsCallbackDataOut,
    reply: *mut ffi::HighsCallbackDataIn,
    deadline: *mut c_void,
) {
    // SAFETY: `solve` passed a live deadline, and HiGHS passes a reply that is null or ours to write.
    if let (Some(reply), Some(deadline)) = unsafe { (reply.as_mut(), deadline.cast::<Deadline>().as_ref()) } {
        reply.user_interrupt = deadline.expired().into();
    }
}

/// The branch-and-bound nodes, which are a 64-bit count.
pub(crate) fn nodes(solved: &SolvedModel) -> u64 {
    let mut nodes = 0;
    // SAFETY: the model owns a live instance, and the call writes one number.
    unsafe { ffi::Highs_getInt64InfoValue(solved.as_ptr(), c"mip_node_count".as_ptr(), &mut nodes) };
    nodes.max(0) as u64
}
