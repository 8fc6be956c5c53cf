//! Warnings about a call that is valid, but probably not meant.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use clap::parser::ValueSource;

use super::say;
use super::tolerance::Tolerance;

/// Extensions that promise a format, each with that format's name. Others, such as `txt`, promise none.
const EXTENSIONS: [(&[&str], &str); 16] = [
    (&["tsv", "tab"], "tsv"),
    (&["jsonl", "ndjson"], "jsonl"),
    (&["json"], "json"),
    (&["gtf"], "gtf"),
    (&["lp"], "lp"),
    (&["mps"], "mps"),
    (&["svg"], "svg"),
    (&["dot", "gv"], "dot"),
    (&["csv"], "csv"),
    (&["gff", "gff3"], "gff"),
    (&["bed"], "bed"),
    (&["fa", "fasta"], "fasta"),
    (&["xlsx", "xls", "ods", "parquet"], "a binary table"),
    (&["png", "jpg", "jpeg", "gif", "tif", "tiff", "webp", "bmp"], "a bitmap"),
    (&["pdf", "eps", "ps"], "a printable page"),
    (&["html", "htm"], "html"),
];
const COMPRESSED: [&str; 6] = ["gz", "bgz", "bz2", "xz", "zst", "zip"];

/// Says what is doubtful about a command's arguments.
pub(super) fn warn(matches: &ArgMatches) {
    let Some((command, given)) = matches.subcommand() else { return };
    if let Ok(Some(tolerance)) = given.try_get_one::<Tolerance>("tolerance")
        && let Some(warning) = tolerance.warning()
    {
        say(&format!("warning: {warning}"));
    }
    let path = |id: &str| given.try_get_one::<PathBuf>(id).ok().flatten();
    if let Some(plot) = path("plot") {
        warn_of_name(plot, "svg", &[]);
    }
    let Some(output) = path("output") else { return };
    let (default, others): (&str, &[&str]) = match command {
        "solve" | "cover" => ("text", &["jsonl", "tsv", "gtf"]),
        "export" => ("lp", &["mps", "json", "text"]),
        "draw" if names_dot(output) => ("dot", &["svg"]),
        "draw" => ("svg", &["dot"]),
        "scan" => ("tsv", &[]),
        "correct" => ("text", &[]),
        // What `merge` writes depends on what it reads.
        _ => return,
    };
    if !others.is_empty() && given.value_source("format") == Some(ValueSource::CommandLine) {
        warn_of_compression(output);
    } else {
        warn_of_name(output, default, others);
    }
}

/// Whether `draw` writes DOT to this file by default.
pub(super) fn names_dot(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "dot" || extension == "gv")
}

/// Warns if the file's name promises another format than the one `written`. `--format` offers the `others`.
pub(super) fn warn_of_name(path: &Path, written: &str, others: &[&str]) {
    warn_of_compression(path);
    let unpacked = if is_compressed(path) { path.with_extension("") } else { path.to_owned() };
    let extension = extension(&unpacked);
    let Some(&(_, mut promised)) = EXTENSIONS.iter().find(|known| known.0.contains(&extension.as_str())) else {
        return;
    };
    if promised == "json" && (written == "jsonl" || others.contains(&"jsonl")) {
        promised = "jsonl";
    }
    if promised == written {
        return;
    }
    let remedy = if others.contains(&promised) {
        format!("give --format {promised}")
    } else if others.is_empty() {
        "choose another name, and convert the file afterwards".to_owned()
    } else {
        format!("choose another name, or one of --format {written}, {}", others.join(", "))
    };
    say(&format!("warning: {} is written as {written}, not as {promised}; {remedy}", path.display()));
}

fn warn_of_compression(path: &Path) {
    if is_compressed(path) {
        let remedy = "leave out --output, and pipe the results through a compressor";
        say(&format!("warning: {} is written without compression; {remedy}", path.display()));
    }
}

fn is_compressed(path: &Path) -> bool {
    COMPRESSED.contains(&extension(path).as_str())
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
