//! From text to tokens. The spellings of all systems become one here.

mod comments;
mod gaps;
mod latex;
mod numbers;
mod words;

use super::source::Source;
use super::token::{Kind, LINE, TEXT_END, Token};
use super::transcript::NEW_STATEMENT;
use crate::certificate::parse;
use crate::certificate::{Name, ReadError, ReadLimits};
use std::borrow::Cow;
use std::ops::Range;

/// The tokens that a text may have for each term that a polynomial may have.
const TOKENS_PER_TERM: usize = 8;

/// Spellings with their marks, where a longer one comes before its beginning.
#[rustfmt::skip]
const MARKS: [(&str, &str); 35] = [
    ("|-->", "->"), ("==", "=="), (":=", ":="), ("≔", ":="), ("=>", "=>"), ("->", "->"), ("→", "->"), ("↦", "->"), ("&&", ","), ("∧", ","),
    ("**", "^"), ("...", "…"), (". . .", "…"), ("⋯", "…"), ("..", ".."), ("⟨", "<"), ("⟩", ">"), ("〈", "<"), ("〉", ">"),
    ("∈", "in"), ("⊂", "subset"), ("⊆", "subset"), ("\n", LINE), ("=", "="), ("+", "+"), ("-", "-"), ("*", "*"), ("/", "/"),
    ("^", "^"), ("(", "("), (")", ")"), (",", ","), ("（", "("), ("）", ")"), ("＋", "+"),
];

/// Fails unless a text of this many tokens is allowed.
pub fn admit(tokens: usize, limits: &ReadLimits) -> Result<(), ReadError> {
    let limit = limits.terms.max(1 << 16).saturating_mul(TOKENS_PER_TERM);
    let error = || ReadError::limit(format!("the input passes the limit of {limit} symbols (--max-terms)"));
    if tokens <= limit { Ok(()) } else { Err(error()) }
}

/// The tokens of `source`, with [`TEXT_END`] after each part. `declared` are the names that flags give.
pub fn tokens(
    source: &Source,
    declared: &[Name],
    limits: &ReadLimits,
    notes: &mut Vec<String>,
) -> Result<Vec<Token>, ReadError> {
    let habits = numbers::Habits::of(&source.text, declared);
    let is_latex = source.text.contains('\\');
    let mut lexer = Lexer {
        text: "",
        at: 0,
        start: 0,
        tokens: Vec::new(),
        quote: None,
        braces: Vec::new(),
        gap: None,
        is_latex,
        has_assignment: source.text.contains('='),
        habits,
        notes,
    };
    for part in source.parts() {
        (lexer.text, lexer.at) = (&source.text[..part.end], part.start);
        while lexer.at < part.end {
            lexer.start = lexer.at;
            lexer.step().map_err(|error| error.at(&source.text, lexer.start..lexer.at))?;
            admit(lexer.tokens.len(), limits)?;
        }
        if let Some(at) = lexer.quote {
            return Err(ReadError::new("this quotation mark is not closed").at(&source.text, at..at + 1));
        }
        lexer.tokens.push(Token::mark(TEXT_END, part.end..part.end));
    }
    Ok(lexer.tokens)
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    /// Where the present token starts.
    start: usize,
    tokens: Vec<Token>,
    /// Where the quotation mark stands that is still open.
    quote: Option<usize>,
    /// For each brace that is open, whether it holds the numerator of a `\frac`.
    braces: Vec<bool>,
    /// Where a wide gap stands, if one follows the last token.
    gap: Option<Range<usize>>,
    is_latex: bool,
    has_assignment: bool,
    habits: numbers::Habits,
    notes: &'a mut Vec<String>,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Runs `read`, and goes back if it finds nothing.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start = self.at;
        read(self).or_else(|| {
            self.at = start;
            None
        })
    }

    fn push(&mut self, kind: Kind, text: impl Into<Cow<'static, str>>) {
        let token = Token { kind, text: text.into(), span: self.start..self.at };
        self.mark_gap_before(&token);
        self.tokens.push(token);
    }

    fn note(&mut self, note: String) {
        // A long text may repeat one doubt very often.
        if self.notes.len() < 20 && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    fn follows_factor(&self) -> bool {
        self.tokens.last().is_some_and(Token::ends_factor)
    }

    /// Whether a factor ends right here, with no space after it.
    fn touches_factor(&self) -> bool {
        self.tokens.last().is_some_and(|last| last.ends_factor() && last.span.end == self.start)
    }

    fn step(&mut self) -> Result<(), ReadError> {
        let Some(first) = self.rest().chars().next() else { return Ok(()) };
        let digit_follows =
            |prefix| self.rest().strip_prefix(prefix).is_some_and(|rest| rest.starts_with(char::is_numeric));
        if digit_follows("$.") {
            // Magma's name for a variable that was given none.
            self.at += 2;
            let index = self.take_while(|c| c.is_ascii_digit());
            self.push(Kind::Name, format!("x_{index}"));
        } else if first.is_ascii_digit() || (digit_follows(".") && !self.touches_factor()) {
            self.number()?;
        } else if first.is_alphabetic() || first == '_' {
            self.word();
        } else if first == '\\' {
            self.command()?;
        } else if first == NEW_STATEMENT {
            self.at += 1;
            self.push(Kind::Mark, ";");
        } else if self.comment()? || self.equation_number() {
        } else if let Some((_, mark)) = MARKS.iter().find(|(spelling, _)| self.skip(spelling)) {
            self.push(Kind::Mark, *mark);
        } else {
            self.at += first.len_utf8();
            self.sign(first);
        }
        Ok(())
    }

    /// One character that is no letter and no digit.
    fn sign(&mut self, c: char) {
        let is_space =
            c.is_whitespace() || "$\u{feff}\u{200b}\u{2062}".contains(c) || (self.is_latex && "&~".contains(c));
        let is_prime = "'’".contains(c) && self.quote.is_none() && self.touches_factor();
        if "\"'“”‘’`".contains(c) && !is_prime {
            // Strings hold names or polynomials, and two in a row are a list.
            if self.quote.is_none() && self.text[..self.start].trim_end_matches(' ').ends_with(c) {
                self.push(Kind::Mark, ",");
            }
            self.quote = self.quote.xor(Some(self.start));
        } else if c == '{' {
            self.braces.push(self.tokens.last().is_some_and(|last| last.is("\\frac")));
            self.push(Kind::Mark, "{");
        } else if c == '}' {
            self.push(Kind::Mark, "}");
            if self.braces.pop() == Some(true) {
                self.bare_argument();
            }
        } else if is_space {
            // One dollar sign may stand anywhere, but the end of a formula and the start of the next are two.
            let is_between_formulas =
                c == '$' && self.rest().starts_with(' ') && self.rest().trim_start().starts_with('$');
            if "\t&".contains(c) || is_between_formulas {
                self.widen();
            }
        } else {
            // A certificate knows the Unicode operators and raised digits.
            let known = (!c.is_ascii()).then(|| parse::Lexer::new(&self.text[self.start..]).next().ok()).flatten();
            match known {
                Some((parse::Token::Superscript(digits), span)) => {
                    self.at = self.start + span.end;
                    self.push(Kind::Raised, digits);
                }
                Some((parse::Token::Minus, _)) => self.push(Kind::Mark, "-"),
                Some((parse::Token::Times, _)) => self.push(Kind::Mark, "*"),
                Some((parse::Token::Over, _)) => self.push(Kind::Mark, "/"),
                _ => self.push(Kind::Mark, c.to_string()),
            }
        }
    }
}
