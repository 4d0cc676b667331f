//! What became of the rows, and the summary of them.

use super::row::{Column, Row};
use crate::cli::failure::{Failure, Status};
use crate::report::plain;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::time::Duration;

/// The characters of a name or of generators in the summary.
const NAME_WIDTH: usize = 40;
/// The digits of a hash in the summary: enough for `archive get`.
const HASH_WIDTH: usize = 12;

/// What became of a row.
#[derive(Serialize, Deserialize)]
pub struct Finding {
    pub label: String,
    pub status: Status,
    pub nodes: Option<usize>,
    /// The hash under which it is archived.
    pub hash: Option<String>,
    pub notes: Vec<String>,
}

impl From<Failure> for Finding {
    fn from(Failure { status, message, .. }: Failure) -> Self {
        let label = if status == Status::Undecided { "UNDECIDED" } else { "ERROR" };
        Self { label: label.into(), status, nodes: None, hash: None, notes: vec![message] }
    }
}

pub fn summary(rows: &[Row], found: &[(usize, Finding, Duration)]) -> String {
    let mut lines = vec![["line", "name", "char", "verdict", "nodes", "seconds", "hash", "note"].map(String::from)];
    let mut totals: BTreeMap<&str, usize> = BTreeMap::new();
    let short = |text: &str, width: usize| plain(text).chars().take(width).collect::<String>();
    for (row, (_, finding, time)) in rows.iter().zip(found) {
        *totals.entry(&finding.label).or_default() += 1;
        lines.push([
            row.line.to_string(),
            short(row.cell(Column::Name).or(row.cell(Column::Generators)).unwrap_or_default(), NAME_WIDTH),
            short(row.cell(Column::Char).unwrap_or_default(), NAME_WIDTH),
            finding.label.clone(),
            finding.nodes.map_or("-".into(), |nodes| nodes.to_string()),
            format!("{:.2}", time.as_secs_f64()),
            short(finding.hash.as_deref().unwrap_or("-"), HASH_WIDTH),
            plain(&finding.notes.join(" | ")),
        ]);
    }
    let widths: [usize; 7] =
        std::array::from_fn(|i| lines.iter().map(|line| line[i].chars().count()).max().unwrap_or(0));
    let aligned = lines.iter().map(|line| {
        let cells: String = line.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        (cells + &line[7]).trim_end().to_owned() + "\n"
    });
    let counts: String = totals.iter().map(|(label, count)| format!(", {count} {label}")).collect();
    aligned.collect::<String>() + &format!("\nTotal: {}{counts}\n", rows.len())
}
