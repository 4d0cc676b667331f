//! A table of problems, as editors and spreadsheets save it.

use super::failure::Failure;
use super::generators;
use super::question::GoalName;
use crate::certificate::{Goal, Problem, ProblemSpec, decode_text_lossy};
use clap::ValueEnum;

const DELIMITERS: [u8; 3] = *b"\t,;";
/// The lines in which the header is looked for, below a title.
const PREAMBLE: usize = 50;
/// The lines that one quoted cell may span.
const CELL_LINES: usize = 50;

/// One problem, as text.
pub struct Row {
    /// The line of the file, from 1.
    pub line: usize,
    pub name: String,
    pub characteristic: String,
    pub generators: String,
    level: String,
    goal: String,
    /// Whether cells follow the last column.
    is_overlong: bool,
}

fn records(text: &str, delimiter: u8) -> Vec<Vec<String>> {
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    reader.into_records().flatten().map(|record| record.iter().map(|cell| cell.trim().to_owned()).collect()).collect()
}

/// The positions of the columns.
struct Header {
    delimiter: u8,
    names: Vec<String>,
}

impl Header {
    fn find(line: &str) -> Option<Self> {
        let with = |delimiter| {
            Some(Self { delimiter, names: records(&line.trim_start_matches('#').to_lowercase(), delimiter).pop()? })
        };
        DELIMITERS
            .into_iter()
            .filter_map(with)
            .find(|header| header.column("char").and(header.column("generators")).is_some())
    }

    fn column(&self, name: &str) -> Option<usize> {
        let alias = [("char", "characteristic"), ("generators", "generator")].into_iter().find(|(of, _)| *of == name);
        let position = |name: &str| self.names.iter().position(|each| each == name);
        position(name).or_else(|| position(alias?.1))
    }

    fn row(&self, line: usize, cells: &[String]) -> Row {
        let cell = |name: &str| self.column(name).and_then(|column| cells.get(column)).cloned().unwrap_or_default();
        Row {
            line,
            name: cell("name"),
            characteristic: cell("char"),
            generators: cell("generators"),
            level: cell("level"),
            goal: cell("goal"),
            is_overlong: cells.iter().skip(self.names.len()).any(|cell| !cell.is_empty()),
        }
    }

    /// The number of `lines` that the first record takes. A quote that is not closed, as a cell's quote is, spoils one line only.
    fn span(&self, lines: &[&str]) -> usize {
        let ends_cell =
            |line: &str| line.split('"').skip(1).any(|after| after.bytes().next().is_none_or(|b| b == self.delimiter));
        let opens_cell =
            |line: &str| line.starts_with('"') || line.contains(&format!("{}\"", char::from(self.delimiter)));
        let is_odd = |line: &str| line.matches('"').count() % 2 == 1;
        let closing = lines.iter().take(CELL_LINES).skip(1).position(|line| is_odd(line)).map(|index| index + 1);
        closing
            .filter(|&last| is_odd(lines[0]) && opens_cell(lines[0]) && ends_cell(lines[last]))
            .map_or(1, |last| last + 1)
    }
}

/// The rows below the header. Bytes that are no UTF-8 matter only where they stand in a problem, and fail that row.
pub fn read(bytes: &[u8]) -> Result<Vec<Row>, Failure> {
    let text = decode_text_lossy(bytes).replace("\r\n", "\n");
    let lines: Vec<&str> = text.split(['\n', '\r']).collect();
    let header =
        lines.iter().take(PREAMBLE).enumerate().find_map(|(index, line)| Some((index + 1, Header::find(line)?)));
    let (mut next, header) =
        header.ok_or_else(|| Failure::usage("no line is a header with the columns `char` and `generators`"))?;
    let mut rows = Vec::new();
    while next < lines.len() {
        let span = header.span(&lines[next..]);
        let is_comment = lines[next].starts_with("# ");
        for cells in records(&lines[next..next + span].join("\n"), header.delimiter) {
            rows.extend(
                (!is_comment && cells.iter().any(|cell| !cell.is_empty())).then(|| header.row(next + 1, &cells)),
            );
        }
        next += span;
    }
    Ok(rows)
}

/// A whole number, perhaps with the decimals that a spreadsheet adds.
fn whole(cell: &str, column: &str) -> Result<u32, Failure> {
    let digits =
        cell.split_once(['.', ',']).filter(|(_, zeros)| ["0", "00"].contains(zeros)).map_or(cell, |(digits, _)| digits);
    digits.parse().map_err(|_| Failure::usage(format!("`{column}` is `{cell}`, and should be a whole number")))
}

impl Row {
    /// The row's problem. `defaults` has what its cells leave out.
    pub fn problem(&self, defaults: &ProblemSpec) -> Result<Problem, Failure> {
        if self.is_overlong {
            return Err(Failure::usage(
                "the row has more cells than the header; put a cell with several generators in quotes",
            ));
        }
        let mut spec = ProblemSpec { characteristic: whole(&self.characteristic, "char")?, ..defaults.clone() };
        if !self.goal.is_empty() {
            let unknown = |_| Failure::usage(format!("`goal` is `{}`, and should be `order` or `embedded`", self.goal));
            spec.goal = GoalName::from_str(&self.goal, true).map_err(unknown)?.into();
        }
        if spec.goal == Goal::Embedded {
            spec.level = None;
        } else if !self.level.is_empty() {
            spec.level = Some(whole(&self.level, "level")?);
        }
        Ok(Problem::parse(&generators::split(&self.generators)?, &spec)?)
    }
}
