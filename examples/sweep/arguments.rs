//! The command line.

use blowcert::certificate::{Algorithm, Goal};
use clap::{ArgGroup, Parser};
use std::path::PathBuf;

#[derive(Parser)]
#[command(group(ArgGroup::new("problems").required(true).args(["table", "random", "changed", "four_variables"])))]
pub struct Arguments {
    /// A table with the columns `char`, `generators` (or `generator`) and `level`. The columns `vars` [default: x,y,z] and `goal`
    /// are followed, and a column `root_inv` is compared.
    pub table: Option<PathBuf>,
    /// Take this many seeded random surfaces in characteristics 2, 3 and 5.
    #[arg(long, value_name = "COUNT")]
    pub random: Option<usize>,
    /// Take each random surface through a dense linear change, and multiply it by a unit.
    #[arg(long, requires = "random")]
    pub dense: bool,
    /// Take the classical surfaces this many times, in characteristics 0, 2, 3 and 32003, through a random linear change with two
    /// quadratic terms in each coordinate. The goals are `order` and `embedded`, and the values are compared with the normal form's.
    #[arg(long, value_name = "ROUNDS")]
    pub changed: Option<usize>,
    /// Take this many seeded random reduced hypersurfaces in four variables, in characteristic 0.
    #[arg(long, value_name = "COUNT")]
    pub four_variables: Option<usize>,
    #[arg(long, default_value_t = 1)]
    pub seed: u64,
    /// This goal in place of each row's: order, embedded or smooth. The last two leave out equations that are not reduced.
    #[arg(long, value_parser = goal)]
    pub goal: Option<Goal>,
    /// Short for `--goal embedded`.
    #[arg(long, conflicts_with = "goal")]
    pub embedded: bool,
    /// The algorithm: new, classic (for the rows of characteristic 0) or short.
    #[arg(long, value_parser = algorithm, default_value = "new")]
    pub algorithm: Algorithm,
    /// Short for `--algorithm classic`.
    #[arg(long, conflicts_with = "algorithm")]
    pub classic: bool,
    #[arg(long)]
    pub everywhere: bool,
    /// This level in place of each row's.
    #[arg(long)]
    pub level: Option<u32>,
    /// The order at the origin, which `solve` takes by default, in place of each row's level.
    #[arg(long, conflicts_with_all = ["level", "embedded", "everywhere"])]
    pub default_level: bool,
    /// Write endgames in every tree, and not only in one that would pass the limit on nodes.
    #[arg(long)]
    pub endgames: bool,
    /// Only the rows that contain this text.
    #[arg(long, default_value = "")]
    pub only: String,
    /// Only the rows of this characteristic.
    #[arg(long = "char")]
    pub characteristic: Option<u32>,
    /// Only the rows with these numbers, which the output gives.
    #[arg(long, value_delimiter = ',')]
    pub rows: Vec<usize>,
    /// Only the rows whose number this divides.
    #[arg(long, default_value_t = 1, value_parser = clap::value_parser!(u32).range(1..))]
    pub every: u32,
    /// Seconds for each problem.
    #[arg(long, default_value_t = 10.0)]
    pub timeout: f64,
    /// Count the seconds of processor time, which other programs do not inflate. Needs Linux.
    #[arg(long)]
    pub cpu: bool,
    /// Also print the problems that take more seconds than this.
    #[arg(long, default_value_t = 1.0)]
    pub slow: f64,
    /// Run the solver alone, and count a certificate without open nodes as done.
    #[arg(long)]
    pub no_verify: bool,
    /// Also solve each problem by the paper's algorithm, and print those whose tree is larger than the paper's.
    #[arg(long)]
    pub against_paper: bool,
    /// Write the certificate of each printed problem into this folder, as NUMBER.json.
    #[arg(long, value_name = "FOLDER")]
    pub keep: Option<PathBuf>,
}

impl Arguments {
    pub fn goal(&self) -> Option<Goal> {
        self.goal.or(self.embedded.then_some(Goal::Embedded))
    }

    pub fn algorithm(&self) -> Algorithm {
        if self.classic { Algorithm::Classic } else { self.algorithm }
    }
}

pub fn goal(name: &str) -> Result<Goal, &'static str> {
    match name {
        "order" => Ok(Goal::Order),
        "embedded" => Ok(Goal::Embedded),
        "smooth" => Ok(Goal::Smooth),
        _ => Err("the goals are order, embedded and smooth"),
    }
}

fn algorithm(name: &str) -> Result<Algorithm, &'static str> {
    match name {
        "new" => Ok(Algorithm::New),
        "classic" => Ok(Algorithm::Classic),
        "short" => Ok(Algorithm::Short),
        _ => Err("the algorithms are new, classic and short"),
    }
}
