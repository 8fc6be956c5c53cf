//! What Gurobi's error codes mean to us.

use mfd_core::backend::{BackendError, Halt, Stop};

const OUT_OF_MEMORY: i32 = 10001;
const NO_LICENSE: i32 = 10009;
const SIZE_LIMIT_EXCEEDED: i32 = 10010;
// A token server, the Web License Service, a Compute Server or the cloud cannot be reached, or refuses.
const NETWORK: i32 = 10022;
const JOB_REJECTED: i32 = 10023;
const CLOUD: i32 = 10028;
const CSWORKER: i32 = 10030;
const SECURITY: i32 = 10032;

pub(crate) fn error(error: grb::Error) -> BackendError {
    match error {
        grb::Error::FromAPI(message, NO_LICENSE) => BackendError::Licence(format!(
            "Gurobi says {message:?} (error {NO_LICENSE}); point GRB_LICENSE_FILE at your licence"
        )),
        grb::Error::FromAPI(message, code @ (NETWORK | JOB_REJECTED | CLOUD | CSWORKER | SECURITY)) => {
            BackendError::Licence(format!(
                "Gurobi says {message:?} (error {code}); check that its licence server can be reached, \
                and that your licence has a session free"
            ))
        }
        grb::Error::FromAPI(message, SIZE_LIMIT_EXCEEDED) => {
            BackendError::TooLarge(format!("Gurobi says {message:?}; try another backend"))
        }
        other => BackendError::failed(other),
    }
}

/// The same within a solve, where Gurobi reports its `MemLimit` as an error.
pub(crate) fn halt(cause: grb::Error) -> Halt {
    match cause {
        grb::Error::FromAPI(_, OUT_OF_MEMORY) => Halt::Stopped(Stop::Memory),
        other => Halt::Failed(error(other)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn from_gurobi(code: i32) -> grb::Error {
        grb::Error::FromAPI("its own words".into(), code)
    }

    #[test]
    fn every_way_to_be_refused_a_licence_is_a_licence_error() {
        for code in [10009, 10022, 10023, 10028, 10030, 10032] {
            let BackendError::Licence(message) = error(from_gurobi(code)) else { panic!("{code}") };
            assert!(message.contains("its own words") && message.contains(&code.to_string()), "{message}");
        }
        assert!(matches!(error(from_gurobi(10010)), BackendError::TooLarge(_)));
        assert!(matches!(error(from_gurobi(10003)), BackendError::Failed(_)));
    }

    #[test]
    fn running_out_of_memory_is_a_stop() {
        assert_eq!(halt(from_gurobi(10001)).into_outcome().unwrap().stop, Some(Stop::Memory));
    }
}
