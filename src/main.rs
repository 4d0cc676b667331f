//! The `blowcert` program.

/// A search allocates many small vectors. The build that only verifies keeps the system's allocator, and has less to trust.
#[cfg(feature = "solver")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    blowcert::cli::main()
}
