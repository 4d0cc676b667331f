//! The `blowcert` program.

use std::io::Write;
use std::process::ExitCode;

/// A search allocates many small vectors. The build that only verifies keeps the system's allocator, and has less to trust.
#[cfg(feature = "solver")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let status = blowcert::cli::main();
    // The allocator's exit handler returns its pages piece by piece, which takes a tenth of a short run.
    if status == ExitCode::SUCCESS && std::io::stdout().flush().is_ok() {
        signal_hook::low_level::exit(0);
    }
    status
}
