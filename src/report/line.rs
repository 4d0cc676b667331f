//! A line of prose and formulas, and its form in a terminal.

use super::escape::plain;
use std::fmt;

/// The smallest piece of a [`Line`]. Only `Prose`, `Name` and `Power` may hold text from a certificate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Atom {
    Prose(String),
    Name(String),
    Power(String, u32),
    /// A natural number, in digits.
    Number(String),
    Fraction(String, String),
    /// One formula over another. A terminal puts brackets around a part that needs them.
    Quotient(Line, Line),
    /// A base, with its brackets if it needs any, and an exponent.
    Raised(Line, Line),
    Infinity,
    /// The prime field of this characteristic.
    Field(u32),
    /// The upright name of a function.
    Word(&'static str),
    /// A bracket, a comma or a prime.
    Mark(char),
    /// `+`, `-`, `=` or `≠` between two terms.
    Infix(char),
    Minus,
    Times,
    Ellipsis,
    /// A place where a formula may be broken.
    Break,
    /// The entry of an invariant that fell.
    Fallen(Line),
}

/// Prose and formulas, not yet escaped for any format.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Line(Vec<Atom>);

/// The [`Line`] made of these atoms, lines and pieces of prose.
macro_rules! phrase {
    ($($part:expr),* $(,)?) => { $crate::report::line::Line::default()$(.and($part))* };
}
pub(super) use phrase;

impl Line {
    pub fn atoms(&self) -> &[Atom] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn push(&mut self, part: impl Into<Line>) {
        self.0.append(&mut part.into().0);
    }

    pub fn and(mut self, part: impl Into<Line>) -> Self {
        self.push(part);
        self
    }

    pub fn join<T: Into<Line>>(parts: impl IntoIterator<Item = T>, separator: impl Into<Line>) -> Self {
        let separator = separator.into();
        let mut line = Self::default();
        for (index, part) in parts.into_iter().enumerate() {
            if index > 0 {
                line.0.extend_from_slice(&separator.0);
            }
            line.push(part);
        }
        line
    }

    /// This line, or the word "none" if it is empty.
    pub fn or_none(self) -> Self {
        if self.is_empty() { "none".into() } else { self }
    }

    /// This formula without a pair of brackets around the whole, which the bar of a fraction makes needless.
    pub fn unbracketed(&self) -> Self {
        match &self.0[..] {
            [Atom::Mark('('), inner @ .., Atom::Mark(')')] if !inner.contains(&Atom::Mark(')')) => Self(inner.to_vec()),
            _ => self.clone(),
        }
    }

    /// This formula, in brackets if it is a sum, or a product where none `may_multiply`.
    fn bracketed(&self, may_multiply: bool) -> String {
        let mut depth = 0;
        let splits = self.0.iter().any(|atom| {
            depth += i32::from(*atom == Atom::Mark('(')) - i32::from(*atom == Atom::Mark(')'));
            let multiplies = matches!(atom, Atom::Times | Atom::Minus | Atom::Fraction(..) | Atom::Quotient(..));
            depth == 0 && (matches!(atom, Atom::Infix(_)) || multiplies && !may_multiply)
        });
        if splits { format!("({self})") } else { self.to_string() }
    }

    /// Carets under the entry that fell, if there is one.
    pub fn carets(&self) -> Option<String> {
        let width = |atom: &Atom| atom.to_string().chars().count();
        let at = self.0.iter().position(|atom| matches!(atom, Atom::Fallen(_)))?;
        Some(" ".repeat(self.0[..at].iter().map(width).sum()) + &"^".repeat(width(&self.0[at])))
    }
}

impl From<Atom> for Line {
    fn from(atom: Atom) -> Self {
        Self(vec![atom])
    }
}

impl From<String> for Line {
    fn from(prose: String) -> Self {
        if prose.is_empty() { Self::default() } else { Atom::Prose(prose).into() }
    }
}

impl From<&str> for Line {
    fn from(prose: &str) -> Self {
        prose.to_owned().into()
    }
}

impl<T: Into<Line>> From<Option<T>> for Line {
    fn from(part: Option<T>) -> Self {
        part.map(Into::into).unwrap_or_default()
    }
}

/// Formulas are written as the certificate's JSON writes them.
impl fmt::Display for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Prose(text) | Self::Name(text) => f.write_str(&plain(text)),
            Self::Power(name, exponent) => write!(f, "{}^{exponent}", plain(name)),
            Self::Number(digits) => f.write_str(digits),
            Self::Fraction(top, bottom) => write!(f, "{top}/{bottom}"),
            Self::Quotient(top, bottom) => write!(f, "{}/{}", top.bracketed(true), bottom.bracketed(false)),
            Self::Raised(base, exponent) => write!(f, "{base}^{}", exponent.bracketed(false)),
            Self::Infinity => f.write_str("inf"),
            Self::Field(0) => f.write_str("Q"),
            Self::Field(p) => write!(f, "F_{p}"),
            Self::Word(word) => f.write_str(word),
            Self::Mark(c) | Self::Infix(c) => write!(f, "{c}"),
            Self::Minus => f.write_str("-"),
            Self::Times => f.write_str("*"),
            Self::Ellipsis => f.write_str("…"),
            Self::Break => Ok(()),
            Self::Fallen(entry) => entry.fmt(f),
        }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|atom| atom.fmt(f))
    }
}

/// The letter and the index of a name such as `x1`, `x_1` or `x(1)`.
pub fn subscripted(name: &str) -> Option<(char, &str)> {
    let letter = name.chars().next().filter(|c| c.is_alphabetic())?;
    let rest = &name[letter.len_utf8()..];
    let index = rest.strip_prefix('_').or_else(|| rest.strip_prefix('(')?.strip_suffix(')')).unwrap_or(rest);
    (!index.is_empty() && index.bytes().all(|b| b.is_ascii_digit())).then_some((letter, index))
}
