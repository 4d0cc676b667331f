//! The texts of one problem, joined into one, and errors that point into them.

use super::token::{Token, span};
use crate::certificate::ReadError;
use std::ops::Range;

/// Arguments, cells or files, one after the other on lines of their own.
#[derive(Default)]
pub struct Source {
    pub text: String,
    parts: Vec<Part>,
}

struct Part {
    bytes: Range<usize>,
    file: Option<String>,
}

impl Source {
    pub fn push(&mut self, text: &str, file: Option<&str>) {
        let start = self.text.len();
        self.text += text;
        self.parts.push(Part { bytes: start..self.text.len(), file: file.map(String::from) });
        self.text.push('\n');
    }

    pub fn parts(&self) -> impl Iterator<Item = Range<usize>> {
        self.parts.iter().map(|part| part.bytes.clone())
    }

    /// An error that underlines `tokens`.
    pub fn error(&self, message: impl Into<String>, tokens: &[Token]) -> ReadError {
        ReadError::new(message).at(&self.text, span(tokens))
    }

    /// Names the file that `error` points into, and counts lines within that file or argument.
    pub fn attribute(&self, error: ReadError) -> ReadError {
        let Some(line) = error.place().map(|place| place.line) else { return error };
        let mut first = 1;
        for part in &self.parts {
            let next = first + self.text[part.bytes.clone()].matches('\n').count() + 1;
            if line < next {
                return part.file.iter().fold(error.counting_from(first), ReadError::within);
            }
            first = next;
        }
        error
    }
}
