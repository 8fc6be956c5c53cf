//! Where results go.

use std::fs::{File, Metadata};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::input::is_stdin;
use super::{Failure, Outcome};

/// A file, or standard output.
pub(super) struct Output {
    file: Option<File>,
    name: String,
}

/// The file to write, unless that is standard output.
pub(super) fn named(path: Option<&PathBuf>) -> Option<&Path> {
    path.map(PathBuf::as_path).filter(|path| !is_stdin(path))
}

pub(super) fn cannot_write(name: impl std::fmt::Display, cause: io::Error) -> Failure {
    match cause.kind() {
        io::ErrorKind::BrokenPipe => Failure::PipeClosed,
        _ => Failure::Call(format!("cannot write {name}: {cause}")),
    }
}

impl Output {
    /// Opens the file and cuts it to its first `keep` bytes.
    pub(super) fn open(path: Option<&Path>, keep: u64) -> Result<Output, Failure> {
        let open = |path: &Path| {
            let file = File::options().create(true).append(true).open(path)?;
            if file.metadata()?.is_file() { file.set_len(keep).map(|()| file) } else { Ok(file) }
        };
        let name = path.map_or("standard output".into(), |path| path.display().to_string());
        Ok(Output { file: path.map(open).transpose().map_err(|cause| cannot_write(&name, cause))?, name })
    }

    /// Hands the bytes to the system, so that they outlive this process.
    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<(), Failure> {
        let written = match &mut self.file {
            Some(file) => file.write_all(bytes),
            None => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
        };
        written.map_err(|cause| cannot_write(&self.name, cause))
    }

    /// Writes all that is left of a source.
    pub(super) fn copy_from(&mut self, source: &mut impl io::Read) -> Result<(), Failure> {
        let copied = match &mut self.file {
            Some(file) => io::copy(source, file).map(drop),
            None => io::copy(source, &mut io::stdout()).and_then(|_| io::stdout().flush()),
        };
        copied.map_err(|cause| cannot_write(&self.name, cause))
    }
}

pub(super) fn write_whole(path: Option<&Path>, bytes: &[u8]) -> Outcome {
    Output::open(path, 0)?.write(bytes).map(|()| true)
}

/// The files that a path on the command line stands for: itself, or those of IsoQuant's folder.
pub(super) fn files_of(path: &Path) -> Vec<PathBuf> {
    let within = ["vertices.tsv", "edges.tsv", "read_subpaths.tsv"]
        .into_iter()
        .flat_map(|name| [path.join(name), path.join(format!("{name}.gz"))]);
    if path.is_dir() { within.filter(|file| file.exists()).collect() } else { vec![path.to_owned()] }
}

/// Refuses an output that is one of the inputs, under whatever name. `-` is standard input or output.
pub(super) fn protect<'a>(
    inputs: impl IntoIterator<Item = &'a PathBuf>,
    outputs: &[Option<&PathBuf>],
) -> Result<(), Failure> {
    let identity = |path: &Path, stream: &str| {
        let path = if is_stdin(path) { Path::new(stream) } else { path };
        path.metadata().ok().filter(Metadata::is_file).map(|metadata| identity(path, &metadata))
    };
    let outputs: Vec<_> = outputs.iter().flatten().filter_map(|path| identity(path, "/dev/stdout")).collect();
    match inputs
        .into_iter()
        .flat_map(|path| files_of(path))
        .find(|path| identity(path, "/dev/stdin").is_some_and(|input| outputs.contains(&input)))
    {
        Some(path) => {
            Err(Failure::Call(format!("the output would overwrite the input {}; choose another file", path.display())))
        }
        None => Ok(()),
    }
}

#[cfg(unix)]
fn identity(_: &Path, metadata: &Metadata) -> (u64, u64) {
    use std::os::unix::fs::MetadataExt;
    (metadata.dev(), metadata.ino())
}

#[cfg(not(unix))]
fn identity(path: &Path, _: &Metadata) -> Option<PathBuf> {
    path.canonicalize().ok()
}
