//! Which names a word stands for. `xy2` is x·y² in Singular's short spelling, and may also be x·y2, or one name.

use super::lexer::{GREEK, Lexer, Token};
use crate::certificate::error::quoted;
use crate::certificate::{Name, ReadError};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// The bytes of the longest name, and of the longest word that is cut into names.
const LONGEST: usize = 64;
const FUNCTIONS: [&str; 9] = ["sin", "cos", "tan", "exp", "log", "ln", "sqrt", "abs", "pi"];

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

/// A letter or the name of a Greek one, with what follows it in a word.
struct Piece {
    stem: String,
    suffix: String,
    is_raised: bool,
    /// The text, and the word in it.
    place: (usize, Range<usize>),
}

impl Piece {
    /// The digits that may be an index or an exponent.
    fn digits(&self) -> Option<u64> {
        self.suffix.parse().ok()
    }
}

fn ambiguous(word: &str, readings: &str) -> ReadError {
    ReadError::new(format!("{} is ambiguous: it may be {readings}; name the variables with --vars", quoted(word)))
}

/// Cuts a word before each letter that is no subscript.
fn cut(word: &str) -> Result<Vec<(&str, &str)>, ReadError> {
    let letters = word.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    if FUNCTIONS.contains(&letters.to_lowercase().as_str()) {
        return Err(ReadError::new(format!(
            "`{letters}` cannot stand in a polynomial; adjoin a number with --field, or name a variable with --vars"
        )));
    }
    let (mut pieces, mut rest) = (Vec::new(), word);
    while let Some(first) = rest.chars().next() {
        let is_greek = pieces.is_empty() && letters.len() > 2 && GREEK.contains(&letters);
        let (stem, tail) = rest.split_at(if is_greek { letters.len() } else { first.len_utf8() });
        let length = match tail.strip_prefix('_').map(leading_digits) {
            Some("") => tail.len(),
            Some(index) => 1 + index.len(),
            None => tail.find(char::is_alphabetic).unwrap_or(tail.len()),
        };
        if !first.is_alphabetic() || pieces.len() > LONGEST || (length == 0 && pieces.contains(&(stem, ""))) {
            return Err(ambiguous(word, "one name or a product"));
        }
        pieces.push((stem, &tail[..length]));
        rest = &tail[length..];
    }
    Ok(pieces)
}

fn pieces(texts: &[&str], known: &[Name]) -> Result<Vec<Piece>, ReadError> {
    let mut pieces: Vec<Piece> = Vec::new();
    for (index, text) in texts.iter().enumerate() {
        let (mut lexer, mut follows_word) = (Lexer::new(text), false);
        loop {
            let (token, span) = lexer.next()?;
            let after_word = std::mem::take(&mut follows_word);
            match token {
                Token::End => break,
                Token::Caret | Token::Superscript(_) if after_word => {
                    pieces.last_mut().into_iter().for_each(|piece| piece.is_raised = true);
                }
                Token::Word(word) if !known.contains(&word) => {
                    for (stem, suffix) in cut(&word).map_err(|error| error.at(text, span.clone()))? {
                        let place = (index, span.clone());
                        pieces.push(Piece { stem: stem.into(), suffix: suffix.into(), is_raised: false, place });
                    }
                    follows_word = true;
                }
                _ => {}
            }
        }
    }
    Ok(pieces)
}

/// Whether digits after a letter are an index and not an exponent. `None` if the input allows both.
fn digits_are_indices(pieces: &[Piece]) -> Option<bool> {
    let mut numbers: BTreeMap<&str, BTreeSet<u64>> = BTreeMap::new();
    for (piece, digits) in pieces.iter().filter_map(|piece| Some((piece, piece.digits()?))) {
        numbers.entry(&piece.stem).or_default().insert(digits);
    }
    // Nobody writes the exponents 0 and 1, or an exponent on an exponent.
    let has_low = numbers.values().flatten().any(|&n| n < 2);
    let has_bare = |stem: &str| pieces.iter().any(|piece| piece.suffix.is_empty() && piece.stem == stem);
    if pieces.iter().any(|piece| piece.is_raised) {
        (has_low || pieces.iter().any(|piece| piece.is_raised && piece.digits().is_some())).then_some(true)
    } else if has_low {
        let is_run = |set: &BTreeSet<u64>| set.iter().zip(1..).all(|(&n, position)| n <= position);
        (numbers.values().all(is_run) && numbers.values().any(|set| set.len() > 1)).then_some(true)
    } else {
        let is_one_family = numbers.len() == 1 && numbers.iter().all(|(stem, set)| set.len() > 1 && !has_bare(stem));
        (!is_one_family || pieces.iter().any(|piece| piece.suffix.is_empty())).then_some(false)
    }
}

/// The names that occur in `texts` besides the `known` ones, sorted by letter and then by index.
pub fn guess_names(texts: &[&str], known: &[Name]) -> Result<Vec<Name>, ReadError> {
    let pieces = pieces(texts, known)?;
    let are_indices = match (pieces.iter().find(|piece| piece.digits().is_some()), digits_are_indices(&pieces)) {
        (Some(Piece { stem, suffix, place: (index, span), .. }), None) => {
            let error = ambiguous(&format!("{stem}{suffix}"), &format!("a variable or {stem}^{suffix}"));
            return Err(error.at(texts[*index], span.clone()));
        }
        (_, are_indices) => are_indices == Some(true),
    };
    let sorted: BTreeSet<(&str, usize, &str)> = (pieces.iter())
        .map(|piece| {
            (piece.stem.as_str(), if are_indices || piece.digits().is_none() { &piece.suffix[..] } else { "" })
        })
        .map(|(stem, suffix)| (stem, suffix.len(), suffix))
        .collect();
    let names = sorted.into_iter().map(|(stem, _, suffix)| format!("{stem}{suffix}"));
    Ok(names.filter(|name| !known.contains(name)).collect())
}
