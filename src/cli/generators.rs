//! Generators from arguments, files and cells.

use super::failure::Failure;
use super::files;
use super::settings::Settings;
use crate::certificate::decode_text;
use std::path::Path;

const OPERATORS: [char; 11] = ['+', '-', '−', '*', '·', '/', '^', '=', '(', '{', '['];

/// The generators that the arguments give. `@FILE` stands for those in a file, and `-` for those on standard input.
pub fn from_arguments(arguments: &[String], settings: &Settings) -> Result<Vec<String>, Failure> {
    let mut generators = Vec::new();
    for argument in arguments {
        generators.extend(match argument.strip_prefix('@').or((argument == "-").then_some("-")).map(Path::new) {
            None => split(argument)?,
            Some(path) => {
                let bytes = files::read(path, settings)?;
                let listed = decode_text(&bytes).map_err(Failure::from).and_then(|text| split(&text));
                listed.map_err(|failure| failure.within(&files::name(path)))?
            }
        });
    }
    Ok(generators)
}

/// Cuts `text` at `;`, `,` and line ends, and drops comments. A polynomial goes on after an operator, within brackets, and on a line
/// that starts with an operator.
pub fn split(text: &str) -> Result<Vec<String>, Failure> {
    let (mut generators, mut depth) = (vec![String::new()], 0_usize);
    for (line, number) in text.replace("\r\n", "\n").split(['\n', '\r']).zip(1..) {
        let line = line.split('#').next().and_then(|line| line.split("//").next()).unwrap_or_default().trim();
        let last = generators.last().map_or("", |last| last.trim_end());
        let is_finished = depth == 0 && !last.is_empty() && !last.ends_with(OPERATORS);
        if is_finished && line.starts_with(['-', '−']) {
            let advice = "end the line before it with `;` for a new generator, or with the minus sign to go on";
            return Err(Failure::usage(format!(
                "line {number} starts with a minus sign, which is ambiguous: {advice}"
            )));
        } else if is_finished && !line.is_empty() && !line.starts_with(['+', '*', '·', '=', ';', ',']) {
            generators.push(String::new());
        }
        let characters: Vec<char> = format!("  {line} ").chars().collect();
        for window in characters.windows(3) {
            let (before, c, after) = (window[0], window[1], window[2]);
            depth = (depth + usize::from("({[".contains(c))).saturating_sub(usize::from(")}]".contains(c)));
            // `\,` is LaTeX's space, and a comma between digits may be a decimal one, at which the parser then points.
            let is_comma = c == ',' && before != '\\' && !(before.is_ascii_digit() && after.is_ascii_digit());
            match generators.last_mut() {
                Some(last) if depth > 0 || !(c == ';' || is_comma) => last.push(c),
                _ => generators.push(String::new()),
            }
        }
    }
    Ok(generators.iter().map(|text| text.trim().to_owned()).filter(|text| !text.is_empty()).collect())
}
