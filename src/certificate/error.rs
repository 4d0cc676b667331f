//! Why a file or a problem cannot be read.

use std::fmt;
use std::ops::Range;

/// The characters that a [`Place`] keeps on each side of the cause.
const CONTEXT: usize = 60;

/// Where the cause of a [`ReadError`] stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The number of the line, from 1.
    pub line: usize,
    /// The line, or a part of it around the cause.
    pub excerpt: String,
    /// The bytes of `excerpt` that are the cause.
    pub span: Range<usize>,
}

/// Input that is malformed, or past a limit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ReadError {
    message: String,
    place: Option<Box<Place>>,
    is_limit: bool,
}

impl ReadError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { message: message.into(), place: None, is_limit: false }
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self { is_limit: true, ..Self::new(message) }
    }

    /// Points at the bytes `span` of `text`, unless the error has a place already.
    pub(crate) fn at(mut self, text: &str, span: Range<usize>) -> Self {
        let boundary = |at: usize| (0..=at.min(text.len())).rfind(|&i| text.is_char_boundary(i)).unwrap_or(0);
        let start = boundary(span.start);
        let is_inline = |(_, c): &(usize, char)| !matches!(c, '\n' | '\r');
        let from =
            text[..start].char_indices().rev().take_while(is_inline).take(CONTEXT).last().map_or(start, |(i, _)| i);
        let after = text[start..].char_indices().take_while(is_inline).take(CONTEXT).last();
        let to = after.map_or(start, |(i, c)| start + i + c.len_utf8());
        let (line, end) = (text[..start].matches('\n').count() + 1, boundary(span.end).clamp(start, to));
        let place = Place { line, excerpt: text[from..to].to_owned(), span: start - from..end - from };
        self.place.get_or_insert(Box::new(place));
        self
    }

    /// Says which part of the input holds the cause.
    pub(crate) fn within(self, part: impl fmt::Display) -> Self {
        Self { message: format!("{part}: {}", self.message), ..self }
    }

    /// Counts lines from `first` on, where the text at fault was joined to others.
    pub(crate) fn counting_from(mut self, first: usize) -> Self {
        self.place.iter_mut().for_each(|place| place.line -= first - 1);
        self
    }

    /// The cause in words.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// The text at fault, where there is one.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_deref()
    }

    /// Whether the input passes one of the [`ReadLimits`](super::ReadLimits), and may be well formed.
    pub fn is_limit(&self) -> bool {
        self.is_limit
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.place.iter().try_for_each(|place| write!(f, ", in `{}`", place.excerpt.trim()))
    }
}

impl std::error::Error for ReadError {}

/// `text`, cut short enough to quote in a message.
pub(crate) fn quoted(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}
