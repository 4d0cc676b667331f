//! The problems of a sweep, as text.

use crate::arguments::goal;
use blowcert::certificate::Goal;
use std::collections::HashMap;
use std::error::Error;
use std::path::Path;

#[derive(Clone, Default)]
pub struct Row {
    /// What `--only` searches, besides the generators.
    pub label: String,
    pub characteristic: u32,
    /// Separated by commas.
    pub vars: String,
    /// Separated by `;`.
    pub generators: String,
    /// For the goal `order`; without one, the order at the origin.
    pub level: Option<u32>,
    pub goal: Goal,
    /// Whether the row is known to be no reduced hypersurface.
    pub is_not_reduced: bool,
    /// The root's value at the row's level and goal.
    pub root_value: Option<String>,
    /// The same problem in other coordinates.
    pub normal_form: Option<String>,
}

pub fn read_table(path: &Path) -> Result<Vec<Row>, Box<dyn Error>> {
    let mut reader = csv::ReaderBuilder::new().delimiter(b'\t').quoting(false).from_path(path)?;
    reader.deserialize().map(|cells| row(&cells?)).collect()
}

fn row(cells: &HashMap<String, String>) -> Result<Row, Box<dyn Error>> {
    let cell = |column: &str| cells.get(column).map(String::as_str).filter(|cell| !cell.is_empty());
    Ok(Row {
        label: cells.values().cloned().collect::<Vec<_>>().join("\t"),
        characteristic: cell("char").ok_or("no column `char`")?.parse()?,
        vars: cell("vars").unwrap_or("x,y,z").to_owned(),
        generators: cell("generators").or(cell("generator")).ok_or("no column `generators`")?.to_owned(),
        level: cell("level").map(str::parse).transpose()?,
        goal: cell("goal").map(goal).transpose()?.unwrap_or_default(),
        is_not_reduced: cell("reduced_hypersurface") == Some("no"),
        root_value: cell("root_inv").map(str::to_owned),
        normal_form: None,
    })
}
