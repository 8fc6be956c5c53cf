//! Gurobi's parameters: ours, and the user's from their text.

use grb::parameter::Parameter;
use grb::{EmptyEnv, param};
use mfd_core::backend::{BackendError, Config};

const MAX_THREADS: usize = 1024;

pub(crate) fn set_ours(env: &mut EmptyEnv, config: &Config) -> grb::Result<()> {
    env.set(param::LogToConsole, 0)?;
    env.set(param::OutputFlag, config.log.is_some().into())?;
    if let Some(log) = &config.log {
        env.set(param::LogFile, log.to_string_lossy().into_owned())?;
    }
    env.set(param::Threads, config.threads.min(MAX_THREADS) as i32)?;
    env.set(param::MIPGap, 0.0)?;
    env.set(param::MIPGapAbs, 0.0)?;
    env.set(param::IntFeasTol, 1e-7)?;
    // At the default, a column that ranges up to 10⁵ can lift an LP's bound over the optimum.
    env.set(param::OptimalityTol, 1e-9)?;
    env.set(param::IntegralityFocus, 1)?;
    Ok(())
}

/// Sets a parameter of any type. If Gurobi refuses the name or the value, the error has its words.
pub(crate) fn set(env: &mut EmptyEnv, name: &str, value: &str) -> Result<(), BackendError> {
    let parameter = Parameter::new(name).map_err(|cause| BackendError::parameter(name, cause))?;
    let is_not = |kind: &str| BackendError::parameter(name, format!("{value:?} is not {kind}"));
    // Only the getter of the right type answers.
    let taken = if env.get::<_, i32>(&parameter).is_ok() {
        env.set(&parameter, value.parse::<i32>().map_err(|_| is_not("a whole number"))?)
    } else if env.get::<_, f64>(&parameter).is_ok() {
        env.set(&parameter, value.parse::<f64>().map_err(|_| is_not("a number"))?)
    } else {
        env.set(&parameter, value.to_owned())
    };
    match taken {
        Ok(_) => Ok(()),
        Err(grb::Error::FromAPI(message, _)) => {
            Err(BackendError::parameter(name, format!("Gurobi says {:?}", message.trim())))
        }
        Err(other) => Err(BackendError::parameter(name, other)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// An environment that is never started needs no licence.
    fn unstarted() -> EmptyEnv {
        let mut env = grb::Env::empty().unwrap();
        set_ours(&mut env, &Config::default()).unwrap();
        env
    }

    #[test]
    fn parameters_of_each_type_are_set() {
        let mut env = unstarted();
        for (name, value) in [("MIPFocus", "2"), ("Heuristics", "1"), ("NodefileDir", "7"), ("LicenseID", "1")] {
            assert_eq!(set(&mut env, name, value), Ok(()));
        }
        assert_eq!(env.get(param::MIPFocus), Ok(2));
        assert_eq!(env.get(param::Heuristics), Ok(1.0));
        assert_eq!(env.get(param::NodefileDir), Ok("7".to_owned()));
    }

    #[test]
    fn a_refusal_names_its_real_cause() {
        for (name, value, cause) in [
            ("MIPFocus", "7", "maximum is 3"),
            ("Heuristics", "7", "maximum is 1"),
            ("MIPFocus", "1.5", "not a whole number"),
            ("Heuristics", "many", "not a number"),
            ("Nosuch", "1", "Unknown parameter"),
        ] {
            let message = set(&mut unstarted(), name, value).unwrap_err().to_string();
            assert!(message.contains(cause), "{message}");
        }
    }
}
