//! The tests, the linters and the packaging.

use std::fs;

use anyhow::{Result, ensure};

use crate::python;
use crate::shell::{command, output, root, run};
use crate::solvers::{EVERY_BACKEND, cargo, set_up};

/// The extension module links only within Python.
const RUST_CRATES: [&str; 5] = ["--workspace", "--exclude", "mfd-python", "--features", EVERY_BACKEND];

pub fn test() -> Result<()> {
    set_up()?;
    // The Rust tests leave exported models here, for pytest to solve with gurobipy.
    let exports = root().join("target/exports");
    fs::remove_dir_all(&exports).ok();
    run(cargo("test").args(RUST_CRATES).arg("--no-fail-fast").env("MFD_EXPORTS", &exports))?;
    outside_crate()?;
    python::install()?;
    run(python::tool("pytest")?.arg("-v").env("MFD_EXPORTS", &exports))
}

/// Runs the example variants as a user would: from a crate of their own, with no command line built in.
fn outside_crate() -> Result<()> {
    let folder = root().join("target/outside");
    fs::create_dir_all(folder.join("src/bin"))?;
    let manifest = "[package]\nname = \"outside\"\nedition = \"2024\"\n\n[workspace]\n\n[dependencies]\n\
        mfd = { path = \"../..\", default-features = false, features = [\"microlp\"] }\n\n[profile.dev]\ndebug = false\n";
    fs::write(folder.join("Cargo.toml"), manifest)?;
    fs::copy(root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
    for example in ["max_length", "never_together"] {
        fs::copy(root().join(format!("examples/{example}.rs")), folder.join(format!("src/bin/{example}.rs")))?;
        let printed = output(command("cargo").current_dir(&folder).args(["run", "--quiet", "--bin", example]))?;
        ensure!(printed.starts_with("optimal: 3 paths, and 2 without the variant"), "{example} printed {printed}");
        println!("test {example} from a crate outside the workspace ... ok");
    }
    Ok(())
}

pub fn lint() -> Result<()> {
    set_up()?;
    let deny = ["--", "-Dwarnings"];
    run(command("cargo").args(["fmt", "--all", "--check"]))?;
    run(cargo("clippy").args(["--workspace", "--all-targets", "--features", EVERY_BACKEND]).args(deny))?;
    for features in ["", "microlp", "scip", "gurobi", "cplex", "highs", "cli"] {
        run(cargo("clippy").args(["--package", "mfd", "--no-default-features", "--features", features]).args(deny))?;
    }
    run(cargo("doc").args(RUST_CRATES).arg("--no-deps"))?;
    run(command("cargo").args(["fmt", "--check", "--manifest-path", ".fuzz/Cargo.toml"]))?;
    run(command("cargo").args(["clippy", "--manifest-path", ".fuzz/Cargo.toml"]).args(deny))?;
    run(python::tool("ruff")?.arg("check"))?;
    run(python::tool("ruff")?.args(["format", "--check"]))?;
    run(&mut python::tool("mypy")?)
}

pub fn package() -> Result<()> {
    set_up()?;
    run(cargo("package").args(["--workspace", "--exclude", "mfd-python", "--exclude", "xtask", "--allow-dirty"]))
}
