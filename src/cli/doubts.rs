//! Warnings about a call that is valid, but probably not meant.

use std::path::Path;

use clap::ArgMatches;
use clap::parser::ValueSource;
use mfd_io::OutputFormat;

use super::args::Command;
use super::args::choice::{PictureFormat, name_of};
use super::messages::warn;
use crate::settings::Choice;

/// Extensions that promise a format, each with that format's name. Others, such as `txt`, promise none.
const EXTENSIONS: [(&[&str], &str); 17] = [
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
    (&["fa", "fasta", "fna"], "fasta"),
    (&["gfa"], "gfa"),
    (&["xlsx", "xls", "ods", "parquet"], "a binary table"),
    (&["png", "jpg", "jpeg", "gif", "tif", "tiff", "webp", "bmp"], "a bitmap"),
    (&["pdf", "eps", "ps"], "a printable page"),
    (&["html", "htm"], "html"),
];
const COMPRESSED: [&str; 6] = ["gz", "bgz", "bz2", "xz", "zst", "zip"];

/// Says what is doubtful about a command's arguments, which were parsed from `matches`.
pub(super) fn warn_of_call(command: &Command, matches: &ArgMatches) {
    if let Some(settings) = command.settings() {
        for doubt in settings.doubts() {
            warn(&doubt.to_string());
        }
    }
    match command {
        Command::Solve(args) | Command::Cover(args) => {
            if args.settings().certificate && args.format != OutputFormat::Jsonl {
                let format = name_of(args.format);
                warn(&format!("--certificate has no effect, as {format} has no room for it; give --format jsonl"));
            }
            warn_of_format(args.batch.output.as_deref(), args.format, matches);
        }
        Command::Export(args) => warn_of_format(args.one.output.as_deref(), args.format, matches),
        Command::Draw(args) => {
            let output = args.one.output.as_deref();
            warn_of_format(output, PictureFormat::for_output(output), matches);
        }
        Command::Scan(args) => {
            warn_of_only_format(args.plot.as_deref(), "svg");
            warn_of_only_format(args.batch.output.as_deref(), "tsv");
        }
        Command::Correct(args) => warn_of_only_format(args.batch.output.as_deref(), "text"),
        // What `merge` writes depends on what it reads, and the others take no output.
        _ => {}
    }
}

/// Warns of the name of an output that is always `written` in one format.
pub(crate) fn warn_of_only_format(output: Option<&Path>, written: &str) {
    if let Some(output) = output {
        warn_of_compression(output);
        warn_of_extension(output, written, &[]);
    }
}

/// Warns of the name of an output whose format is the `default`, unless the user has given `--format`.
fn warn_of_format<F: Choice + PartialEq>(output: Option<&Path>, default: F, matches: &ArgMatches) {
    let Some(output) = output else { return };
    warn_of_compression(output);
    let source = matches.subcommand().and_then(|(_, given)| given.value_source("format"));
    if source == Some(ValueSource::CommandLine) {
        return;
    }
    let written = name_of(default);
    let mut others = F::names();
    others.retain(|name| *name != written);
    warn_of_extension(output, written, &others);
}

/// Warns if the file's name promises another format than the one `written`. `--format` offers the `others`.
fn warn_of_extension(path: &Path, written: &str, others: &[&str]) {
    let Some(mut promised) = promised_format(path) else { return };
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
    warn(&format!("{} is written as {written}, not as {promised}; {remedy}", path.display()));
}

fn promised_format(path: &Path) -> Option<&'static str> {
    let unpacked = if is_compressed(path) { path.with_extension("") } else { path.to_owned() };
    let extension = extension(&unpacked);
    let (_, format) = EXTENSIONS.iter().find(|(extensions, _)| extensions.contains(&extension.as_str()))?;
    Some(format)
}

fn warn_of_compression(path: &Path) {
    if is_compressed(path) {
        let remedy = "leave out --output, and pipe the results through a compressor";
        warn(&format!("{} is written without compression; {remedy}", path.display()));
    }
}

fn is_compressed(path: &Path) -> bool {
    COMPRESSED.contains(&extension(path).as_str())
}

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}
