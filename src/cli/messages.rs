//! What the command says on standard error, and how it names settings and graphs there.

use std::io::Write;

use mfd_core::Setting;
use mfd_io::Record;

/// The most characters of a graph's name that a message shows.
const MAX_NAME_LENGTH: usize = 80;

/// Spells a setting as its flag.
pub(crate) fn flag(setting: Setting) -> String {
    setting.as_flag()
}

/// Writes a line to standard error. If that is closed, there is nobody to tell.
pub(crate) fn say(line: &str) {
    writeln!(std::io::stderr(), "mfd: {line}").ok();
}

pub(crate) fn warn(warning: &str) {
    say(&format!("warning: {warning}"));
}

/// A note from reading a graph, with its name unless the note is about the whole file.
pub(crate) fn placed(note: &str, index: usize, record: &Record) -> String {
    if note.starts_with(&*record.file) { note.to_owned() } else { format!("{}: {note}", describe(index, record)) }
}

/// Says the notes and warnings from reading a graph.
pub(crate) fn say_warnings(index: usize, record: &Record) {
    for note in &record.notes {
        say(&format!("note: {}", placed(note, index, record)));
    }
    for warning in &record.warnings {
        warn(&format!("{}: {warning}", name_for(warning, index, record)));
    }
}

/// Names the graph that a message is about. A message that starts with its own place needs no other.
pub(crate) fn name_for(message: &str, index: usize, record: &Record) -> String {
    if message.starts_with(&*record.file) { label(index, record) } else { describe(index, record) }
}

/// Names a graph, with its place. If it could not be read, its error has the place.
pub(crate) fn describe(index: usize, record: &Record) -> String {
    match record.graph {
        Ok(_) => format!("{} ({})", label(index, record), place(record)),
        Err(_) => label(index, record),
    }
}

/// Where a graph starts.
pub(crate) fn place(record: &Record) -> String {
    match record.line {
        0 => record.file.to_string(),
        line => format!("{}, line {line}", record.file),
    }
}

fn label(index: usize, record: &Record) -> String {
    let name: String = record.name.chars().take(MAX_NAME_LENGTH).collect();
    if name.is_empty() { format!("graph {index}") } else { format!("graph {index} {name:?}") }
}

/// `1 path`, `2 paths`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    if count == 1 { format!("1 {noun}") } else { format!("{count} {noun}s") }
}
