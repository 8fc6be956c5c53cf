//! An environment that workers can hand to each other, when there are fewer licence tokens than workers.
#![allow(unsafe_code)]

use grb::{EmptyEnv, Env, Model};

pub(crate) struct Environment(Env);

// SAFETY: Gurobi lets any thread use an environment, one at a time, and this type is not `Sync`. grb's `Env` is not
// `Send` because it shares an `Rc` with its models. Each model is dropped within the solve that made it, so none is
// left when the environment moves.
unsafe impl Send for Environment {}

impl Environment {
    /// Takes a licence token.
    pub(crate) fn start(env: EmptyEnv) -> grb::Result<Environment> {
        env.start().map(Environment)
    }

    /// An empty model. It must be dropped before the solve returns.
    pub(crate) fn model(&self) -> grb::Result<Model> {
        Model::with_env("mfd", &self.0)
    }
}
