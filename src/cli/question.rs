//! The arguments that state a problem.

use super::failure::Failure;
use super::files;
use super::settings::Settings;
use crate::certificate::{Algorithm, Goal, Problem, ProblemSpec, decode_text_lossy};
use crate::input::{Breaks, Input};
use crate::report::plain;
use clap::{Args, ValueEnum};
use std::io::IsTerminal;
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
    /// A polynomial, POLYNOMIAL:LEVEL, a paste from another system, @FILE, or `-` for standard input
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
    /// Read all arguments and lines as one polynomial
    #[arg(long)]
    join: bool,
    #[command(flatten)]
    pub shape: Shape,
}

impl Question {
    /// Reads the problem, and tells of doubtful readings. `defaults` may first change what the flags leave open; `shape` tells which were given.
    pub fn problem(&self, settings: &Settings, defaults: impl FnOnce(&mut ProblemSpec)) -> Result<Problem, Failure> {
        let (characteristic, field, at) = (self.characteristic.unwrap_or(0), self.field.clone(), self.at.clone());
        let mut spec = ProblemSpec { characteristic, field, at, ..self.shape.spec(settings) };
        defaults(&mut spec);
        let input = self.input(settings)?;
        let reading = settings.read_in_time(move |_| input.read(&spec))?;
        reading.notes.iter().for_each(|note| files::remark(&format!("warning: {}\n", plain(note))));
        Ok(reading.problem)
    }

    fn input(&self, settings: &Settings) -> Result<Input, Failure> {
        let mut input = Input::default();
        (input.characteristic, input.breaks) =
            (self.characteristic, if self.join { Breaks::None } else { Breaks::All });
        for (index, argument) in self.generators.iter().enumerate() {
            // Between two arguments, `-` may be the minus sign of a polynomial that the shell has split.
            let may_be_minus = argument == "-" && 0 < index && index + 1 < self.generators.len();
            let Some(path) = source(argument).filter(|_| !(may_be_minus && self.join)) else {
                input.push(argument);
                continue;
            };
            let is_typed = may_be_minus && std::io::stdin().is_terminal();
            let bytes = if is_typed { Vec::new() } else { files::read(path, settings)? };
            if may_be_minus && bytes.is_empty() {
                let advice = "for a minus sign, put the polynomial in quotes or give --join";
                return Err(Failure::usage(format!(
                    "`-` stands for standard input, and nothing is piped in; {advice}"
                )));
            }
            input.push_file(&files::name(path), &decode_text_lossy(&bytes));
        }
        Ok(input)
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
