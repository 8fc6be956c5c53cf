//! The few calls that the highs crate does not wrap.
#![allow(unsafe_code)]

use std::ffi::{c_char, c_int, c_void};

use highs::{HighsStatus, Model, SolvedModel};
use highs_sys as ffi;
use mfd_core::Deadline;
use mfd_core::backend::detach::Reporter;

/// Makes the process wait at its end for a solve that was left behind.
pub(crate) fn guard_exit() {
    // SAFETY: this is the C library's declaration, and any function of that type may be registered.
    unsafe extern "C" {
        safe fn atexit(handler: extern "C" fn()) -> c_int;
    }
    static ONCE: std::sync::Once = std::sync::Once::new();
    ONCE.call_once(|| _ = atexit(mfd_core::backend::detach::wait_at_exit));
}

struct Watch<'a> {
    deadline: &'a Deadline,
    reporter: &'a Reporter,
}

/// Solves from a start that may leave columns out, reports each better solution, and stops when the deadline expires.
pub(crate) fn solve(
    mut model: Model,
    start: &[(usize, f64)],
    deadline: &Deadline,
    reporter: &Reporter,
) -> Result<SolvedModel, HighsStatus> {
    let (columns, values): (Vec<ffi::HighsInt>, Vec<f64>) =
        start.iter().map(|&(column, value)| (column as ffi::HighsInt, value)).unzip();
    let watch = Watch { deadline, reporter };
    // SAFETY: the model owns a live instance, and the two arrays have the stated length. The callback runs only
    // within `try_solve`, which the watch outlives.
    unsafe {
        let highs = model.as_mut_ptr();
        if !start.is_empty() {
            ffi::Highs_setSparseSolution(highs, columns.len() as ffi::HighsInt, columns.as_ptr(), values.as_ptr());
        }
        ffi::Highs_setCallback(highs, Some(callback), std::ptr::from_ref(&watch).cast_mut().cast());
        ffi::Highs_startCallback(highs, ffi::kHighsCallbackSimplexInterrupt);
        ffi::Highs_startCallback(highs, ffi::kHighsCallbackIpmInterrupt);
        ffi::Highs_startCallback(highs, ffi::kHighsCallbackMipInterrupt);
        ffi::Highs_startCallback(highs, ffi::kHighsCallbackMipImprovingSolution);
    }
    let solved = model.try_solve();
    // A thread's scheduler keeps its workers, and refuses any other count of them, until it is reset.
    // SAFETY: the scheduler is this thread's alone, and its solve is over.
    unsafe { ffi::Highs_resetGlobalScheduler(1) };
    solved
}

unsafe extern "C" fn callback(
    kind: c_int,
    _: *const c_char,
    news: *const ffi::HighsCallbackDataOut,
    reply: *mut ffi::HighsCallbackDataIn,
    watch: *mut c_void,
) {
    // SAFETY: `solve` passed a live watch. HiGHS passes news that is null or ours to read, and a reply that is null
    // or ours to write.
    let (Some(watch), news, reply) = (unsafe { (watch.cast::<Watch>().as_ref(), news.as_ref(), reply.as_mut()) })
    else {
        return;
    };
    if kind != ffi::kHighsCallbackMipImprovingSolution {
        if let Some(reply) = reply {
            reply.user_interrupt = watch.deadline.expired().into();
        }
    } else if let Some(news) = news
        && !news.mip_solution.is_null()
    {
        // SAFETY: with this kind of news, the array has the stated length.
        let values = unsafe { std::slice::from_raw_parts(news.mip_solution, news.mip_solution_size as usize) };
        watch.reporter.solution(values.to_vec());
    }
}

/// The limit on nodes that was in force.
pub(crate) fn max_nodes(solved: &SolvedModel) -> u64 {
    let mut most = ffi::HighsInt::MAX;
    // SAFETY: the model owns a live instance, and the call writes one number.
    unsafe { ffi::Highs_getIntOptionValue(solved.as_ptr(), c"mip_max_nodes".as_ptr(), &mut most) };
    most.max(0) as u64
}

/// The branch-and-bound nodes, which are a 64-bit count.
pub(crate) fn nodes(solved: &SolvedModel) -> u64 {
    let mut nodes = 0;
    // SAFETY: the model owns a live instance, and the call writes one number.
    unsafe { ffi::Highs_getInt64InfoValue(solved.as_ptr(), c"mip_node_count".as_ptr(), &mut nodes) };
    nodes.max(0) as u64
}
