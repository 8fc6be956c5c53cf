//! The `mfd` command.

fn main() -> std::process::ExitCode {
    mfd::cli::run(std::env::args_os()).into()
}
