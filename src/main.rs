//! The `mfd` command.

use std::io::Write;

fn main() -> std::process::ExitCode {
    let status = mfd::cli::run(std::env::args_os());
    if mfd::backend::detach::any_running() {
        // A solver was left behind at its deadline. An ordinary exit would wait for it.
        std::io::stdout().flush().ok();
        signal_hook::low_level::exit(status.into());
    }
    status.into()
}
