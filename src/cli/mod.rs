//! The command line. Outside the trusted base; may import every other module.

mod answers;
mod archive;
mod arguments;
#[cfg(feature = "solver")]
mod batch;
mod check;
mod failure;
mod files;
#[cfg(feature = "solver")]
mod import;
#[cfg(feature = "solver")]
mod notes;
mod progress;
#[cfg(feature = "solver")]
mod question;
#[cfg(feature = "solver")]
mod resolve;
#[cfg(feature = "solver")]
mod search;
mod settings;
#[cfg(feature = "solver")]
mod signal;
#[cfg(feature = "solver")]
mod solve;
mod streams;
mod threads;

pub use settings::Settings;

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use failure::{Failure, Run, Status};
use std::ffi::OsString;
use std::process::ExitCode;

/// Runs `blowcert` with the arguments of this process.
pub fn main() -> ExitCode {
    let status = run(Arguments::parse_from(std::env::args_os().map(unflag))).unwrap_or_else(|failure| failure.report());
    ExitCode::from(status as u8)
}

/// Puts a space before a polynomial such as `-x^2+y^3`, which would pass for a flag.
fn unflag(argument: OsString) -> OsString {
    let is_polynomial = |text: &&str| {
        let is_comment = text.starts_with("-- ");
        let is_flag = !text.starts_with('-') || (text.starts_with("--") && !is_comment) || text.starts_with("-o");
        !is_flag && text[1..].contains(|c: char| "+-*^(".contains(c) || c.is_whitespace() || !c.is_ascii())
    };
    argument.to_str().filter(is_polynomial).map(|text| format!(" {text}").into()).unwrap_or(argument)
}

fn run(Arguments { command, settings }: Arguments) -> Run {
    // The pool lasts until the process ends.
    std::mem::forget(threads::start(&settings).map_err(Failure::usage)?);
    match command {
        #[cfg(feature = "solver")]
        Command::Resolve(arguments) => resolve::resolve(&arguments, &settings),
        Command::Describe(arguments) => answers::describe(&arguments, &settings),
        #[cfg(feature = "solver")]
        Command::Solve(arguments) => solve::solve(&arguments, &settings),
        #[cfg(feature = "solver")]
        Command::Complete(arguments) => solve::complete(&arguments, &settings),
        #[cfg(feature = "solver")]
        Command::Batch(arguments) => batch::batch(&arguments, &settings),
        #[cfg(feature = "solver")]
        Command::Import(arguments) => import::import(&arguments, &settings),
        Command::Verify(arguments) => check::verify(&arguments, &settings),
        Command::Show { source, charts: true, .. } => check::charts(&source, &settings),
        Command::Show { source, node, .. } => check::show(&source, node, &settings),
        Command::Report { source, output } => check::report(&source, &output, &settings),
        Command::Export { source, to, output } => check::export(&source, to, &output, &settings),
        Command::Archive(arguments) => archive::archive(&arguments, &settings),
        Command::Hash { file } => print(&format!("{}\n", files::certificate(&file, &settings)?.hash())),
        Command::Convert { file, output } => {
            files::save(&files::to_rewrite(&file, Some(&output), &settings)?, &output).map(|()| Status::Success)
        }
        Command::Schema => print(&crate::certificate::schema()),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "blowcert", &mut script);
            print(&String::from_utf8_lossy(&script))
        }
    }
}

fn print(text: &str) -> Result<Status, Failure> {
    files::print(text).map(|()| Status::Success)
}
