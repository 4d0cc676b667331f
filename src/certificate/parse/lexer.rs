//! The tokens of a polynomial, in plain, Unicode or LaTeX spelling.

use crate::certificate::ReadError;
use crate::certificate::error::quoted;
use std::ops::Range;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const LAYOUT: [&str; 9] = ["left", "right", "big", "bigl", "bigr", "Big", "quad", "qquad", "displaystyle"];
pub const GREEK: [&str; 20] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu", "nu", "xi",
    "rho", "sigma", "tau", "phi", "psi", "omega",
];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// Digits, perhaps with a decimal point.
    Number(String),
    /// Letters, digits and underscores, perhaps with an index in parentheses. `x_{1}` and `x₁` come as `x_1`.
    Word(String),
    /// The digits of a raised exponent.
    Superscript(String),
    Plus,
    Minus,
    Times,
    Over,
    Caret,
    Equals,
    /// `\frac`.
    Fraction,
    /// A bracket, given by the character that closes it.
    Open(char),
    Close(char),
    End,
}

pub struct Lexer<'a> {
    text: &'a str,
    at: usize,
}

/// The digit that `c` stands for among `digits`.
fn digit(digits: &str, c: char) -> Option<char> {
    (!c.is_ascii()).then(|| digits.chars().zip('0'..='9').find(|(d, _)| *d == c))?.map(|(_, plain)| plain)
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, at: 0 }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn take_digits(&mut self, digits: &str) -> String {
        self.take_while(|c| digit(digits, c).is_some()).chars().filter_map(|c| digit(digits, c)).collect()
    }

    fn skip(&mut self, prefix: &str) -> bool {
        let found = self.rest().starts_with(prefix);
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    /// What stands between `open` and `close`, if that comes next and consists of `wanted` characters.
    fn enclosed(&mut self, open: &str, close: &str, wanted: fn(char) -> bool) -> Option<&'a str> {
        let start = self.at;
        let inside = self.skip(open).then(|| self.take_while(wanted));
        let inside = inside.filter(|inside| !inside.is_empty() && self.skip(close));
        self.at = if inside.is_some() { self.at } else { start };
        inside
    }

    /// The next token, and where it stands.
    pub fn next(&mut self) -> Result<(Token, Range<usize>), ReadError> {
        loop {
            self.take_while(|c| c.is_whitespace() || matches!(c, '$' | '\u{feff}' | '\u{200b}'));
            let start = self.at;
            match self.token() {
                Ok(Some(token)) => return Ok((token, start..self.at)),
                Ok(None) => {}
                Err(error) => return Err(error.at(self.text, start..self.at)),
            }
        }
    }

    /// `None` for a LaTeX command that only lays out.
    fn token(&mut self) -> Result<Option<Token>, ReadError> {
        let Some(first) = self.rest().chars().next() else { return Ok(Some(Token::End)) };
        if first.is_ascii_digit() {
            return Ok(Some(Token::Number(self.take_while(|c| c.is_ascii_digit() || c == '.').to_owned())));
        } else if digit(SUPERSCRIPTS, first).is_some() {
            return Ok(Some(Token::Superscript(self.take_digits(SUPERSCRIPTS))));
        } else if first.is_alphabetic() {
            return Ok(Some(self.word("")));
        }
        self.at += first.len_utf8();
        Ok(Some(match first {
            '+' => Token::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Token::Minus,
            '*' if self.skip("*") => Token::Caret,
            '*' | '·' | '⋅' | '×' | '∗' | '∙' => Token::Times,
            '/' | '⁄' | '÷' => Token::Over,
            '^' => Token::Caret,
            '=' => {
                self.skip("=");
                Token::Equals
            }
            '(' => Token::Open(')'),
            '[' => Token::Open(']'),
            '{' => Token::Open('}'),
            ')' | ']' | '}' => Token::Close(first),
            '\\' => return self.command(),
            _ => return Err(ReadError::new(format!("`{}` has no meaning in a polynomial", first.escape_debug()))),
        }))
    }

    fn command(&mut self) -> Result<Option<Token>, ReadError> {
        match self.take_while(|c| c.is_ascii_alphabetic()) {
            "" if [",", "!", " ", "(", ")", "[", "]"].iter().any(|mark| self.skip(mark)) => Ok(None),
            "cdot" | "times" => Ok(Some(Token::Times)),
            "frac" | "tfrac" | "dfrac" => Ok(Some(Token::Fraction)),
            name if LAYOUT.contains(&name) => Ok(None),
            name if GREEK.contains(&name) => Ok(Some(self.word(name))),
            name => Err(ReadError::new(format!("{} has no meaning in a polynomial", quoted(&format!("\\{name}"))))),
        }
    }

    fn word(&mut self, start: &str) -> Token {
        let mut word = start.to_owned();
        word += self.take_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        let lowered = self.take_digits(SUBSCRIPTS);
        if !lowered.is_empty() {
            word = format!("{word}_{lowered}");
        } else if word.ends_with('_') {
            word.extend(self.enclosed("{", "}", |c| c.is_ascii_alphanumeric()));
        } else if let Some(index) = self.enclosed("(", ")", |c| c.is_ascii_digit()) {
            word = format!("{word}({index})");
        }
        Token::Word(word)
    }
}
