//! The tokens of a polynomial, in plain, Unicode or LaTeX spelling.

use crate::certificate::ReadError;
use crate::certificate::error::quoted;
use std::ops::Range;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
const LAYOUT: [&str; 9] = ["left", "right", "big", "bigl", "bigr", "Big", "quad", "qquad", "displaystyle"];
const FUNCTIONS: [&str; 8] = ["sin", "cos", "tan", "exp", "log", "ln", "sqrt", "abs"];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// Digits, perhaps with a decimal point.
    Number(String),
    /// Letters, digits and underscores, perhaps with an index in parentheses. `x_{1}`, `x[1]` and `x₁` come as `x_1`.
    Word(String),
    /// A LaTeX command such as `\mu`, and the word that starts with it.
    Command(String, String),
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
            return self.number().map(Some);
        } else if digit(SUPERSCRIPTS, first).is_some() {
            return Ok(Some(Token::Superscript(self.take_digits(SUPERSCRIPTS))));
        } else if first.is_alphabetic() {
            return Ok(Some(Token::Word(self.word("")?)));
        }
        self.at += first.len_utf8();
        Ok(Some(match first {
            '+' => Token::Plus,
            '-' | '−' | '–' | '‐' | '‑' => Token::Minus,
            '*' if self.skip("*") => Token::Caret,
            '*' | '·' | '⋅' | '×' | '∗' | '∙' => Token::Times,
            '/' if self.skip("/") => Token::Over,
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
            "" => Err(ReadError::new("`\\` has no meaning in a polynomial")),
            name => Ok(Some(Token::Command(name.to_owned(), self.word(name)?))),
        }
    }

    /// `2e-3` is 2·e − 3, but nobody writes `1e-3` or `2.5e-3` for such a product.
    fn number(&mut self) -> Result<Token, ReadError> {
        let digits = self.take_while(|c| c.is_ascii_digit() || c == '.');
        let power = self.rest().strip_prefix(['e', 'E']).map(|rest| rest.trim_start_matches(['+', '-']));
        if (digits == "1" || digits.contains('.')) && power.is_some_and(|rest| rest.starts_with(char::is_numeric)) {
            return Err(ReadError::new("write a number with a power of ten as a fraction, and a product with `*`"));
        }
        Ok(Token::Number(digits.to_owned()))
    }

    fn word(&mut self, start: &str) -> Result<String, ReadError> {
        let mut word = start.to_owned();
        word += self.take_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        let lowered = self.take_digits(SUBSCRIPTS);
        if !lowered.is_empty() {
            word = format!("{word}_{lowered}");
        } else if word.ends_with('_') {
            word.extend(self.enclosed("{", "}", |c| c.is_ascii_alphanumeric()));
        } else if let Some(index) = self.enclosed("(", ")", |c| c.is_ascii_digit()) {
            word = format!("{word}({index})");
        } else if let Some(index) = self.enclosed("[", "]", |c| c.is_ascii_digit()) {
            word = format!("{word}_{index}");
        }
        // As products, `x[[1]]`, `x(1)(2)` and `exp(x)` would be misread.
        let rest = self.rest().trim_start();
        let inside = rest.trim_start_matches(['(', '[', '{', ' ']);
        let after = inside.trim_start_matches(|c: char| c.is_ascii_digit());
        let is_index = after.len() < inside.len() && after.trim_start().starts_with([')', ']', '}']);
        if inside.len() < rest.len() && (is_index || FUNCTIONS.contains(&word.as_str())) {
            return Err(ReadError::new(format!("{} with this bracket is no name and no product", quoted(&word))));
        }
        Ok(word)
    }
}
