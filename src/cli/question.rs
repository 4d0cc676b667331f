//! The arguments that state a problem.

use super::failure::Failure;
use super::generators;
use super::settings::Settings;
use crate::certificate::{Algorithm, Goal, Problem, ProblemSpec};
use clap::{Args, ValueEnum};
use std::path::Path;

#[derive(Clone, Copy, ValueEnum)]
pub enum GoalName {
    /// Bring the order of some generator below its level; at level 1, principalise the ideal
    Order,
    /// Make the strict transform of a reduced hypersurface smooth, with normal crossings
    Embedded,
    /// Make the strict transform of a reduced hypersurface smooth
    Smooth,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum AlgorithmName {
    /// Kawanoue and Matsuki's, in any characteristic
    New,
    /// The classical one, in characteristic 0
    Classic,
    /// Centres for a small tree; the certificate then claims the geometry alone
    Short,
}

impl From<GoalName> for Goal {
    fn from(name: GoalName) -> Self {
        match name {
            GoalName::Order => Self::Order,
            GoalName::Embedded => Self::Embedded,
            GoalName::Smooth => Self::Smooth,
        }
    }
}

impl From<AlgorithmName> for Algorithm {
    fn from(name: AlgorithmName) -> Self {
        match name {
            AlgorithmName::New => Self::New,
            AlgorithmName::Classic => Self::Classic,
            AlgorithmName::Short => Self::Short,
        }
    }
}

/// The flags of a problem that a table of problems takes too.
#[derive(Args)]
pub struct Shape {
    /// The level of each generator that has none of its own [default: the least order at the point; 2 with --everywhere]
    #[arg(long, value_name = "N")]
    pub level: Option<u32>,
    /// When a point counts as resolved [default: order]
    #[arg(long, value_enum)]
    pub goal: Option<GoalName>,
    /// Whose centres and invariants to follow [default: new]
    #[arg(long, value_enum)]
    pub algorithm: Option<AlgorithmName>,
    /// The variables, in order [default: those that occur, sorted]
    #[arg(long, value_delimiter = ',', value_name = "x,y,z")]
    vars: Vec<String>,
    /// The variables whose hyperplanes are boundary divisors from the start
    #[arg(long, value_delimiter = ',', value_name = "x,y")]
    boundary: Vec<String>,
    /// Cover every closed point of affine space, and not one point
    #[arg(long)]
    pub everywhere: bool,
}

fn trimmed(names: &[String]) -> Vec<String> {
    names.iter().map(|name| name.trim().to_owned()).collect()
}

impl Shape {
    /// The problem at the origin and over Q.
    pub fn spec(&self, settings: &Settings) -> ProblemSpec {
        ProblemSpec {
            vars: trimmed(&self.vars),
            boundary: trimmed(&self.boundary),
            level: self.level,
            goal: self.goal.map(Goal::from).unwrap_or_default(),
            algorithm: self.algorithm.map(Algorithm::from).unwrap_or_default(),
            everywhere: self.everywhere,
            limits: settings.reading(),
            ..ProblemSpec::default()
        }
    }
}

/// One problem.
#[derive(Args)]
pub struct Question {
    /// A polynomial, POLYNOMIAL:LEVEL, @FILE, or `-` for standard input
    #[arg(required = true, value_name = "GENERATOR")]
    generators: Vec<String>,
    /// The characteristic: 0 or a prime below 2^31 [default: 0]
    #[arg(long = "char", value_name = "P", allow_negative_numbers = true)]
    characteristic: Option<u32>,
    /// The minimal polynomial of a generator of the field, such as a^2+a+1
    #[arg(long, value_name = "POLYNOMIAL", allow_hyphen_values = true)]
    field: Option<String>,
    /// The point [default: the origin]
    #[arg(long, value_delimiter = ',', value_name = "1,0,0", allow_hyphen_values = true)]
    at: Vec<String>,
    #[command(flatten)]
    pub shape: Shape,
}

impl Question {
    /// Reads the problem. `defaults` may first change what the flags leave open; `shape` tells which were given.
    pub fn problem(&self, settings: &Settings, defaults: impl FnOnce(&mut ProblemSpec)) -> Result<Problem, Failure> {
        let (characteristic, field, at) = (self.characteristic.unwrap_or(0), self.field.clone(), self.at.clone());
        let mut spec = ProblemSpec { characteristic, field, at, ..self.shape.spec(settings) };
        defaults(&mut spec);
        Ok(Problem::parse(&generators::from_arguments(&self.generators, settings)?, &spec)?)
    }

    /// The files that hold generators.
    pub fn files(&self) -> Vec<&Path> {
        self.generators.iter().filter_map(|argument| source(argument)).collect()
    }
}

/// The file that an argument stands for.
fn source(argument: &str) -> Option<&Path> {
    argument.strip_prefix('@').or((argument == "-").then_some("-")).map(Path::new)
}
