//! The few calls that russcip does not wrap.
#![allow(unsafe_code)]

use std::ffi::CString;
use std::path::Path;

use mfd_core::Deadline;
use mfd_core::backend::BackendError;
use russcip::{Event, EventMask, Eventhdlr, Model, SCIPEventhdlr, Solved, Solving, ffi};

/// Keeps SCIP off standard output, and sends its log to a file if there is one.
pub(crate) fn direct_output<T>(model: &Model<T>, log: Option<&Path>) -> Result<(), BackendError> {
    let log =
        log.map(|path| CString::new(path.as_os_str().as_encoded_bytes())).transpose().map_err(BackendError::failed)?;
    // SAFETY: the model owns a live SCIP, and the name is a C string that outlives the call.
    unsafe {
        ffi::SCIPsetMessagehdlrQuiet(model.scip_ptr(), 1);
        log.iter().for_each(|name| ffi::SCIPsetMessagehdlrLogfile(model.scip_ptr(), name.as_ptr()));
    }
    Ok(())
}

/// Sets a parameter of any type from its text.
pub(crate) fn set_parameter<T>(model: &Model<T>, name: &str, value: &str) -> Result<(), BackendError> {
    let wrong = |cause: &dyn std::fmt::Display| BackendError::parameter(name, format!("{value:?}: {cause}"));
    let (scip, key) = (model.scip_ptr(), CString::new(name).map_err(|cause| wrong(&cause))?);
    // SAFETY: the model owns a live SCIP, the strings outlive the calls, and each setter matches the checked type.
    let code = unsafe {
        let (key, parameter) = (key.as_ptr(), ffi::SCIPgetParam(scip, key.as_ptr()));
        if parameter.is_null() {
            return Err(BackendError::parameter(name, "SCIP has no such parameter"));
        }
        match ffi::SCIPparamGetType(parameter) {
            ffi::SCIP_ParamType_SCIP_PARAMTYPE_BOOL => ffi::SCIPsetBoolParam(
                scip,
                key,
                value.to_lowercase().parse::<bool>().map_err(|cause| wrong(&cause))?.into(),
            ),
            ffi::SCIP_ParamType_SCIP_PARAMTYPE_INT => {
                ffi::SCIPsetIntParam(scip, key, value.parse().map_err(|cause| wrong(&cause))?)
            }
            ffi::SCIP_ParamType_SCIP_PARAMTYPE_LONGINT => {
                ffi::SCIPsetLongintParam(scip, key, value.parse().map_err(|cause| wrong(&cause))?)
            }
            ffi::SCIP_ParamType_SCIP_PARAMTYPE_REAL => {
                ffi::SCIPsetRealParam(scip, key, value.parse().map_err(|cause| wrong(&cause))?)
            }
            ffi::SCIP_ParamType_SCIP_PARAMTYPE_CHAR => ffi::SCIPsetCharParam(
                scip,
                key,
                value.parse::<char>().map_err(|cause| wrong(&cause))? as std::ffi::c_char,
            ),
            _ => ffi::SCIPsetStringParam(scip, key, CString::new(value).map_err(|cause| wrong(&cause))?.as_ptr()),
        }
    };
    if code == ffi::SCIP_Retcode_SCIP_OKAY { Ok(()) } else { Err(wrong(&"it is out of range")) }
}

/// The nodes of all restarts, and the simplex iterations.
pub(crate) fn work(model: &Model<Solved>) -> (u64, u64) {
    // SAFETY: the model owns a live SCIP. The iterations are asked for only at a stage that has them.
    unsafe {
        let scip = model.scip_ptr();
        let solving = ffi::SCIPgetStage(scip) >= ffi::SCIP_Stage_SCIP_STAGE_SOLVING;
        (ffi::SCIPgetNTotalNodes(scip) as u64, if solving { ffi::SCIPgetNLPIterations(scip) as u64 } else { 0 })
    }
}

/// Interrupts SCIP when the deadline expires early.
pub(crate) struct Watch(pub(crate) Deadline);

impl Eventhdlr for Watch {
    fn get_type(&self) -> EventMask {
        EventMask::PRESOLVE_ROUND | EventMask::NODE_FOCUSED | EventMask::LP_EVENT | EventMask::ROW_ADDED_LP
    }

    fn execute(&mut self, model: Model<Solving>, _: SCIPEventhdlr, _: Event) {
        if self.0.expired() {
            // SAFETY: SCIP calls this while it solves, which is when it may be interrupted.
            unsafe { ffi::SCIPinterruptSolve(model.scip_ptr()) };
        }
    }
}
