//! Which names a word stands for. `xy2` is x·y² in Singular's short spelling, and may also be x·y2, or one name.

use super::lexer::{Lexer, Token};
use crate::certificate::error::quoted;
use crate::certificate::{Name, ReadError};
use std::collections::BTreeSet;

/// The bytes of the longest name, and of the longest word that is cut into names.
const LONGEST: usize = 64;

/// A name, with the digits of its exponent in the short spelling, if it has one.
pub type Factor<'a> = (&'a str, Option<&'a str>);

/// What becomes of a word that is no product of known names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Unknown {
    /// It is an error.
    Refuse,
    /// It is one more name, for the verifier's rule `names` to reject.
    Keep,
}

/// The names that a polynomial may use.
pub struct Names {
    known: BTreeSet<Name>,
    unknown: Unknown,
}

/// Whether a polynomial can spell `name`.
fn is_name(name: &str) -> bool {
    name.len() <= LONGEST && matches!(Lexer::new(name).next(), Ok((Token::Word(word), _)) if word == name)
}

fn leading_digits(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len())]
}

impl Names {
    pub fn new<'a>(known: impl IntoIterator<Item = &'a Name>, unknown: Unknown) -> Result<Self, ReadError> {
        let known: BTreeSet<&Name> = known.into_iter().collect();
        if let Some(name) = known.iter().find(|name| !is_name(name)) {
            let rule =
                format!("a name is a letter and then letters, digits or `_`, at most {LONGEST} in all, or like x(1)");
            return Err(ReadError::new(format!("{} is no name: {rule}", quoted(name))));
        }
        Ok(Self { known: known.into_iter().cloned().collect(), unknown })
    }

    /// The factors of `word`. A known name is always itself.
    pub fn factors<'a>(&self, word: &'a str) -> Result<Vec<Factor<'a>>, ReadError> {
        if self.known.contains(word) {
            return Ok(vec![(word, None)]);
        }
        let mut readings = if word.len() <= LONGEST { self.readings(word) } else { Vec::new() };
        let word_text = quoted(word);
        match (readings.pop(), readings.is_empty()) {
            (Some(only), true) => Ok(only),
            (Some(_), false) => Err(ReadError::new(format!(
                "{word_text} is ambiguous: it is a product of the variables (--vars) in two ways; write `*` and `^`"
            ))),
            (None, _) if self.unknown == Unknown::Keep && is_name(word) => Ok(vec![(word, None)]),
            (None, _) => {
                let known = self.known.iter().take(12).map(String::as_str).collect::<Vec<_>>().join(", ");
                let choice =
                    if known.is_empty() { "none may stand here".into() } else { format!("the names are {known}") };
                Err(ReadError::new(format!("unknown variable {word_text}: {choice}")))
            }
        }
    }

    /// The factors of a word that starts with a LaTeX command, which is never cut: `\mu` is not m·u.
    pub fn command<'a>(&self, command: &str, word: &'a str) -> Result<Vec<Factor<'a>>, ReadError> {
        let is_declared =
            |factors: &Vec<Factor<'_>>| factors[0].0.starts_with(command) && self.known.contains(factors[0].0);
        let unknown =
            || ReadError::new(format!("{} is no operator and no declared name", quoted(&format!("\\{word}"))));
        self.factors(word).ok().filter(is_declared).ok_or_else(unknown)
    }

    /// Up to two ways to cut `word` into known names, each with an optional exponent.
    fn readings<'a>(&self, word: &'a str) -> Vec<Vec<Factor<'a>>> {
        let mut reaching: Vec<Vec<Vec<Factor<'a>>>> = vec![Vec::new(); word.len() + 1];
        reaching[0].push(Vec::new());
        for start in 0..word.len() {
            let before = std::mem::take(&mut reaching[start]);
            for end in (start + 1..=word.len()).filter(|_| !before.is_empty()) {
                let Some(name) = word.get(start..end).filter(|name| self.known.contains(*name)) else { continue };
                // After a name that ends in a digit, more digits are a misspelt index far more often than an exponent.
                let is_indexed = name.ends_with(|c: char| c.is_ascii_digit());
                let exponent = Some(leading_digits(&word[end..])).filter(|digits| !digits.is_empty() && !is_indexed);
                let after = &mut reaching[end + exponent.map_or(0, str::len)];
                after.extend(before.iter().map(|factors| [factors, &[(name, exponent)][..]].concat()));
                after.truncate(2);
            }
        }
        reaching.pop().unwrap_or_default()
    }
}
