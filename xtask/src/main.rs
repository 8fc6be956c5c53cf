//! x
mod shell;
mod solvers;
fn main() -> anyhow::Result<()> {
    solvers::set_up()
}
