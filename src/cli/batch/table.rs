//! A table of problems, as editors and spreadsheets save it.

use super::row::{Column, Row};
use crate::certificate::{ReadLimits, decode_text_lossy};
use crate::cli::failure::{Failure, Status};

const DELIMITERS: [u8; 3] = *b"\t,;";
/// The lines in which the header is looked for, below a title.
const PREAMBLE: usize = 50;
/// The lines that one quoted cell may span.
const CELL_LINES: usize = 50;
/// The bytes that a file may have for each line that a table may have. A row takes about that much memory, however short it is.
const BYTES_PER_LINE: usize = 256;

fn records(text: &str, delimiter: u8) -> Vec<Vec<String>> {
    let mut builder = csv::ReaderBuilder::new();
    let reader = builder.delimiter(delimiter).has_headers(false).flexible(true).from_reader(text.as_bytes());
    reader.into_records().flatten().map(|record| record.iter().map(|cell| cell.trim().to_owned()).collect()).collect()
}

/// The columns, in their order. Others than ours have no entry.
struct Header {
    delimiter: u8,
    columns: Vec<Option<Column>>,
    /// The headings of the others.
    others: Vec<String>,
}

impl Header {
    fn find(line: &str) -> Option<Self> {
        let with = |delimiter| {
            let names = records(line.trim_start_matches('#'), delimiter).pop()?;
            let columns = names.iter().map(|name| Column::named(name)).collect();
            Some(Self {
                delimiter,
                columns,
                others: names.into_iter().filter(|name| Column::named(name).is_none()).collect(),
            })
        };
        let has_problems =
            |header: &Self| [Column::Char, Column::Generators].iter().all(|&c| header.columns.contains(&Some(c)));
        DELIMITERS.into_iter().filter_map(with).find(has_problems)
    }

    fn row(&self, line: usize, cells: &[String]) -> Row {
        let ours = self.columns.iter().zip(cells).filter_map(|(column, cell)| Some(((*column)?, cell.clone())));
        let is_overlong = cells.iter().skip(self.columns.len()).any(|cell| !cell.is_empty());
        Row { line, cells: ours.filter(|(_, cell)| !cell.is_empty()).collect(), is_overlong }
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

/// The rows below the header, and the headings of the columns that are not read.
/// Bytes that are no UTF-8 matter only where they stand in a problem, and fail that row.
pub fn read(bytes: &[u8], limits: &ReadLimits) -> Result<(Vec<Row>, Vec<String>), Failure> {
    let text = decode_text_lossy(bytes).replace("\r\n", "\n");
    let most = (limits.file_size / BYTES_PER_LINE).max(1 << 16);
    let lines: Vec<&str> = text.split(['\n', '\r']).take(most + 1).collect();
    if lines.len() > most {
        return Err(Failure::new(
            Status::Undecided,
            format!("the table passes the limit of {most} lines (--max-file-size)"),
        ));
    }
    let header =
        lines.iter().take(PREAMBLE).enumerate().find_map(|(index, line)| Some((index + 1, Header::find(line)?)));
    let (mut next, header) =
        header.ok_or_else(|| Failure::usage("no line is a header with the columns `char` and `generators`"))?;
    let mut rows = Vec::new();
    while next < lines.len() {
        let span = header.span(&lines[next..]);
        let is_comment = lines[next].starts_with("# ") || lines[next].trim() == "```";
        for cells in records(&lines[next..next + span].join("\n"), header.delimiter) {
            rows.extend(
                (!is_comment && cells.iter().any(|cell| !cell.is_empty())).then(|| header.row(next + 1, &cells)),
            );
        }
        next += span;
    }
    Ok((rows, header.others))
}
