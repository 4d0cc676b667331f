//! The command `import`.

use super::failure::{Failure, Run, Status};
use super::files;
use super::search::{self, Brevity, Output};
use super::settings::Settings;
use crate::import::{self, Charts, Region};
use clap::Args;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Arguments {
    /// The file that writeResolution wrote
    #[arg(required_unless_present = "library")]
    charts: Option<PathBuf>,
    /// Print the Singular library with the procedure writeResolution
    #[arg(long, conflicts_with_all = ["charts", "at", "output", "json"])]
    library: bool,
    /// Follow the centres above this point only [default: every closed point]
    #[arg(long, value_delimiter = ',', value_name = "1,0,0", allow_hyphen_values = true)]
    at: Vec<String>,
    /// The minimal polynomial of a name in the point's coordinates, such as a^2+1
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true, requires = "at")]
    field: Option<String>,
    #[command(flatten)]
    output: Output,
}

impl From<import::Error> for Failure {
    fn from(error: import::Error) -> Self {
        Self::new(if error.is_limit() { Status::Undecided } else { Status::Usage }, error)
    }
}

impl Arguments {
    fn check(&self, path: &Path, settings: &Settings) -> Run {
        let (bytes, limits) = (files::read(path, settings)?, settings.reading());
        let charts = settings.read_in_time(move |limits| Ok(Charts::read(&bytes, &limits)))?;
        let charts = charts.map_err(|error| Failure::from(error).within(&files::name(path)))?;
        self.output.probe(&[path])?;
        let region = Region { at: self.at.clone(), field: self.field.clone(), limits };
        let import = search::run(settings, Brevity::default(), |options| import::check(&charts, &region, options))?;
        let verdict = if self.output.json { import.json() } else { import.text() };
        self.output.finish(import.proof.as_ref().map(|proof| &proof.certificate), &verdict)?;
        Ok(import.verdict().into())
    }
}

pub fn import(arguments: &Arguments, settings: &Settings) -> Run {
    match &arguments.charts {
        Some(path) => arguments.check(path, settings).map_err(|failure| failure.with_verdict(arguments.output.json)),
        None => files::print(import::LIBRARY).map(|()| Status::Success),
    }
}
