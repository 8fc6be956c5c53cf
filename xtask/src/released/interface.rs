//! Compares the public items of the library crates with those of the release, by cargo-semver-checks.
//!
//! That tool is given rustdoc's JSON. Left to make its own, it would compile every dependency again for each crate,
//! and would not find the solvers.

use std::collections::BTreeSet;
use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::release::{self, COMMIT, VERSION};
use crate::graphs::scratch;
use crate::shell::{command, root, run};
use crate::solvers::{EVERY_BACKEND, cargo, home, once, set_up, target_folder};

/// Each version reads the JSON of only a few versions of Rust. This one suits 1.95.
const TOOL_VERSION: &str = "0.51.0";

/// `mfd-search` is internal.
const CRATES: [&str; 8] =
    ["mfd", "mfd-core", "mfd-io", "mfd-microlp", "mfd-scip", "mfd-gurobi", "mfd-cplex", "mfd-highs"];

/// JSON is an unstable output. If cargo saw `RUSTC_BOOTSTRAP`, it would compile the dependencies again.
const RUSTDOC: &str = "#!/bin/sh\nRUSTC_BOOTSTRAP=1 exec rustdoc \"$@\" -Zunstable-options --output-format=json \
    --document-private-items --document-hidden-items --cap-lints=allow\n";

pub fn check() -> Result<()> {
    set_up()?;
    let tool = install_tool()?;
    let released = describe(&released_workspace()?, "released-items")?;
    let current = describe(&root(), "current-items")?;
    let mut broken = Vec::new();
    for name in CRATES {
        let old = released.join(json_name(name));
        let new = current.join(json_name(name));
        let mut compare = command(&tool);
        compare.arg("semver-checks").arg("--baseline-rustdoc").arg(&old).arg("--current-rustdoc").arg(&new);
        // Whatever the version numbers say, only additions are allowed.
        let verdict = run(compare.args(["--release-type", "minor"])).and_then(|()| check_re_exports(&old, &new));
        match verdict {
            Ok(()) => println!("test the interface of {name} against {COMMIT} ... ok"),
            Err(error) => {
                println!("test the interface of {name} against {COMMIT} ... FAILED\n{error}");
                broken.push(name);
            }
        }
    }
    ensure!(broken.is_empty(), "the released interface is broken in {}", broken.join(", "));
    Ok(())
}

/// Unoptimized, as optimizing it takes far longer than it could save.
pub fn install_tool() -> Result<PathBuf> {
    let folder = home().join("semver-checks");
    once("semver-checks", TOOL_VERSION, || {
        let mut install = command("cargo");
        install.args(["install", "cargo-semver-checks", "--locked", "--debug", "--version", TOOL_VERSION]);
        // Its own manifest optimizes its dependencies even in a debug build.
        install.args(["--config", r#"profile.dev.package."*".opt-level=0"#, "--config", "profile.dev.debug=false"]);
        run(install.arg("--root").arg(&folder))
    })?;
    Ok(folder.join("bin/cargo-semver-checks"))
}

/// Its crates get another version. They share a target folder with today's, and cargo would take one for the other.
fn released_workspace() -> Result<PathBuf> {
    let folder = release::extract("workspace", &["."])?;
    let manifest = folder.join("Cargo.toml");
    let renumbered = fs::read_to_string(&manifest)?.replace(&format!("version = \"{VERSION}\""), "version = \"0.0.0\"");
    fs::write(manifest, renumbered)?;
    Ok(folder)
}

/// Returns a folder with the JSON of each crate of a workspace.
fn describe(workspace: &Path, name: &str) -> Result<PathBuf> {
    let rustdoc = scratch("rustdoc")?;
    fs::write(&rustdoc, RUSTDOC)?;
    fs::set_permissions(&rustdoc, fs::Permissions::from_mode(0o755))?;
    // Cargo takes a crate for documented while its page is there.
    let written = target_folder().join("doc");
    fs::remove_dir_all(&written).ok();
    let mut doc = cargo("doc");
    doc.current_dir(workspace).env("RUSTDOC", rustdoc).args(["--no-deps", "--lib", "--features", EVERY_BACKEND]);
    for name in CRATES {
        doc.args(["--package", name]);
    }
    run(&mut doc)?;
    let folder = release::working(name);
    fs::remove_dir_all(&folder).ok();
    fs::rename(written, &folder)?;
    Ok(folder)
}

fn json_name(crate_name: &str) -> String {
    format!("{}.json", crate_name.replace('-', "_"))
}

/// The tool does not follow a `pub use` into another crate, and that is how `mfd` has most of its items.
fn check_re_exports(old: &Path, new: &Path) -> Result<()> {
    let lost: Vec<String> = top_level_names(old)?.difference(&top_level_names(new)?).cloned().collect();
    ensure!(lost.is_empty(), "it no longer exports {}", lost.join(", "));
    Ok(())
}

/// The names at the root of a crate that are public, and not hidden.
fn top_level_names(json: &Path) -> Result<BTreeSet<String>> {
    let described: Value = serde_json::from_str(&fs::read_to_string(json)?)?;
    let item = |id: &Value| &described["index"][id.to_string()];
    let members = item(&described["root"])["inner"]["module"]["items"].as_array();
    let mut names = BTreeSet::new();
    for member in members.with_context(|| format!("{} has no root module", json.display()))?.iter().map(item) {
        let is_hidden = member["attrs"].to_string().contains("doc(hidden)");
        if member["visibility"] == "public"
            && !is_hidden
            && let Some(name) = member["name"].as_str().or(member["inner"]["use"]["name"].as_str())
        {
            names.insert(name.to_owned());
        }
    }
    Ok(names)
}
