//! The problem in one row of a table.

use crate::certificate::{Goal, ProblemSpec};
use crate::cli::failure::Failure;
use crate::cli::question::{AlgorithmName, GoalName};
use crate::input::{Input, Reading};
use clap::ValueEnum;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Column {
    Name,
    Char,
    Generators,
    Level,
    Goal,
    Algorithm,
    Vars,
    At,
    Field,
    Boundary,
    Everywhere,
}

/// The headings of each column. The first is its name.
const HEADINGS: [(Column, &[&str]); 11] = [
    (Column::Name, &["name"]),
    (Column::Char, &["char", "characteristic"]),
    (Column::Generators, &["generators", "generator"]),
    (Column::Level, &["level"]),
    (Column::Goal, &["goal"]),
    (Column::Algorithm, &["algorithm"]),
    (Column::Vars, &["vars", "variables"]),
    (Column::At, &["at", "point"]),
    (Column::Field, &["field", "minpoly"]),
    (Column::Boundary, &["boundary"]),
    (Column::Everywhere, &["everywhere"]),
];

impl Column {
    pub fn named(heading: &str) -> Option<Self> {
        let heading = heading.trim_start_matches("--").to_lowercase();
        HEADINGS.iter().find(|(_, names)| names.contains(&heading.as_str())).map(|(column, _)| *column)
    }

    /// The name of the column whose heading differs from this one by one letter.
    pub fn resembling(heading: &str) -> Option<&'static str> {
        let heading: Vec<char> = heading.to_lowercase().chars().collect();
        let is_near = |name: &&str| {
            let name: Vec<char> = name.chars().collect();
            let start = name.iter().zip(&heading).take_while(|(a, b)| a == b).count();
            let end = name.iter().rev().zip(heading.iter().rev()).take_while(|(a, b)| a == b).count();
            name.len() > 2
                && name.len().abs_diff(heading.len()) <= 1
                && start + end + 1 >= name.len().max(heading.len())
        };
        HEADINGS.iter().find(|(_, names)| names.iter().any(is_near)).map(|(_, names)| names[0])
    }

    fn name(self) -> &'static str {
        HEADINGS.iter().find(|(column, _)| *column == self).map_or("", |(_, names)| names[0])
    }
}

/// One problem, as text.
pub struct Row {
    /// The line of the file, from 1.
    pub line: usize,
    /// The cells that are not empty.
    pub cells: Vec<(Column, String)>,
    /// Whether cells follow the last column.
    pub is_overlong: bool,
}

/// A whole number, perhaps with the decimals that a spreadsheet adds.
fn whole(cell: &str) -> Option<u32> {
    cell.split_once(['.', ','])
        .filter(|(_, zeros)| ["0", "00"].contains(zeros))
        .map_or(cell, |(digits, _)| digits)
        .parse()
        .ok()
}

fn truth(cell: &str) -> Option<bool> {
    let is_among = |words: [&str; 4]| words.iter().any(|word| word.eq_ignore_ascii_case(cell));
    is_among(["true", "yes", "y", "1"]).then_some(true).or(is_among(["false", "no", "n", "0"]).then_some(false))
}

/// The coordinates in a cell. Plain numbers may also have just spaces between them.
fn point(cell: &str) -> Vec<String> {
    let is_number = |word: &str| word.trim_start_matches('-').split('/').all(|digits| digits.parse::<u64>().is_ok());
    if cell.split_whitespace().all(is_number) {
        cell.split_whitespace().map(String::from).collect()
    } else {
        vec![cell.to_owned()]
    }
}

impl Row {
    pub fn cell(&self, column: Column) -> Option<&str> {
        self.cells.iter().find(|(own, _)| *own == column).map(|(_, cell)| cell.as_str())
    }

    /// The value of a cell that is not empty. `rule` says what it should be.
    fn value<T>(&self, column: Column, rule: &str, read: impl Fn(&str) -> Option<T>) -> Result<Option<T>, Failure> {
        let wrong = |cell| Failure::usage(format!("`{}` is `{cell}`, and should be {rule}", column.name()));
        self.cell(column).map(|cell| read(cell).ok_or_else(|| wrong(cell))).transpose()
    }

    /// The row's problem. `defaults` has what its cells leave out.
    pub fn read(&self, defaults: &ProblemSpec) -> Result<Reading, Failure> {
        if self.is_overlong {
            return Err(Failure::usage("the row has more cells than the header; put a cell with a list in quotes"));
        }
        let differs = |(column, cell): &&(Column, String)| *column != Column::Name && self.cell(*column) != Some(cell);
        if let Some((column, _)) = self.cells.iter().find(differs) {
            return Err(Failure::usage(format!("two columns give `{}`, and they differ", column.name())));
        }
        let mut spec = defaults.clone();
        let goal =
            self.value(Column::Goal, "`order`, `embedded` or `smooth`", |cell| GoalName::from_str(cell, true).ok())?;
        spec.goal = goal.map_or(spec.goal, Goal::from);
        let algorithm = self
            .value(Column::Algorithm, "`new`, `classic` or `short`", |cell| AlgorithmName::from_str(cell, true).ok())?;
        spec.algorithm = algorithm.map_or(spec.algorithm, Into::into);
        spec.level = match spec.goal.has_strict_transform() {
            true => None,
            false => self.value(Column::Level, "a whole number", whole)?.or(spec.level),
        };
        spec.vars = self.cell(Column::Vars).map_or(spec.vars, |cell| vec![cell.to_owned()]);
        spec.boundary = self.cell(Column::Boundary).map_or(spec.boundary, |cell| vec![cell.to_owned()]);
        spec.field = self.cell(Column::Field).map(String::from);
        spec.at = self.cell(Column::At).map(point).unwrap_or_default();
        // A row with a point of its own is not meant by --everywhere.
        spec.everywhere =
            self.value(Column::Everywhere, "`yes` or `no`", truth)?.unwrap_or(spec.everywhere && spec.at.is_empty());
        let mut input = Input::default();
        input.characteristic = self.value(Column::Char, "a whole number", whole)?;
        input.push(self.cell(Column::Generators).unwrap_or_default());
        let reading = input.read(&spec)?;
        if input.characteristic.is_none() && !reading.has_characteristic {
            return Err(Failure::usage("`char` is empty, and should be a whole number"));
        }
        Ok(reading)
    }
}
