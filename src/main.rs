//! The `blowcert` program.

fn main() -> std::process::ExitCode {
    blowcert::cli::main()
}
