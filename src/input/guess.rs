//! The variables of polynomials that come without a list of them. `xy2` may be x·y², x·y2 or one name.

use super::letters;
use super::source::Source;
use super::token::{Kind, Token};
use crate::certificate::{Name, ReadError, quoted};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// The most names in one word.
const LONGEST: usize = 64;

/// A letter or the name of a Greek one, with what follows it in a word.
struct Piece {
    stem: String,
    suffix: String,
    is_raised: bool,
    /// Where its word stands.
    span: Range<usize>,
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
    let letters = letters::stem(word);
    let (mut pieces, mut rest) = (Vec::new(), word);
    while let Some(first) = rest.chars().next() {
        let is_greek = pieces.is_empty() && letters.len() > 2 && letters::is_greek(letters);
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

fn pieces(source: &Source, polynomials: &[&[Token]], known: &[Name]) -> Result<Vec<Piece>, ReadError> {
    let mut pieces: Vec<Piece> = Vec::new();
    for (tokens, at) in polynomials.iter().flat_map(|tokens| (0..tokens.len()).map(move |at| (*tokens, at))) {
        let word = &tokens[at];
        let parts = match word.kind {
            _ if known.iter().any(|name| word.is(name)) => continue,
            Kind::Name => vec![word.text.split_at(word.text.find(['_', '(']).unwrap_or(word.text.len()))],
            Kind::Word => cut(&word.text).map_err(|error| error.at(&source.text, word.span.clone()))?,
            _ => continue,
        };
        let is_raised = tokens.get(at + 1).is_some_and(|next| next.is("^") || next.kind == Kind::Raised);
        pieces.extend(parts.iter().zip(1..).map(|(&(stem, suffix), count)| Piece {
            stem: stem.into(),
            suffix: suffix.into(),
            is_raised: is_raised && count == parts.len(),
            span: word.span.clone(),
        }));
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

/// The names that occur in `polynomials` besides the `known` ones, sorted by letter and then by index.
pub fn names(source: &Source, polynomials: &[&[Token]], known: &[Name]) -> Result<Vec<Name>, ReadError> {
    let pieces = pieces(source, polynomials, known)?;
    let are_indices = match (pieces.iter().find(|piece| piece.digits().is_some()), digits_are_indices(&pieces)) {
        (Some(Piece { stem, suffix, span, .. }), None) => {
            let error = ambiguous(&format!("{stem}{suffix}"), &format!("a variable or {stem}^{suffix}"));
            return Err(error.at(&source.text, span.clone()));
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

/// Gives each word the spelling of the `known` name that it means. Where the variables are still to be guessed, it also decides
/// which short words are one name, and says so.
pub fn respell(polynomials: &mut [Vec<Token>], known: &[Name], has_vars: bool, notes: &mut Vec<String>) {
    let words: BTreeSet<(String, bool)> = polynomials
        .iter()
        .flatten()
        .filter(|token| token.is_word())
        .map(|word| (word.text.to_string(), word.kind == Kind::Name))
        .collect();
    let is_spelt = |text: &str| words.iter().any(|(word, _)| word == text);
    // What a program prints has `*` in every product, so there `mu` is one name.
    let is_short_name = |stem: &str| stem == "im" || (stem.len() == 2 && letters::is_greek(stem));
    let is_single =
        |word: &str| letters::single_letter(word).is_some() || letters::is_greek(letters::stem(word)) || word == "im";
    let has_stars =
        polynomials.iter().flatten().any(|token| token.is("*")) && words.iter().all(|(word, _)| is_single(word));
    let mut changes: BTreeMap<&str, (String, Kind)> = BTreeMap::new();
    for (word, is_name) in words.iter().filter(|(word, _)| !known.contains(word)).take(1000) {
        let (stem, key) = (letters::stem(word), letters::key(word));
        let mut same = known.iter().filter(|name| letters::key(name) == key);
        // With the variable `x`, the word `x2` is its square.
        let is_power = known.iter().any(|name| name == stem) && !word.contains(['_', '(']);
        let plain = word.strip_prefix("var").filter(|plain| letters::is_greek(stem) && *is_name && !is_spelt(plain));
        if let (Some(name), None, false) = (same.next(), same.next(), is_power) {
            changes.insert(word, (name.clone(), Kind::Name));
        } else if !has_vars && word.contains("__") {
            // Maple's literal subscript.
            changes.insert(word, (word.replace("__", "_"), Kind::Name));
        } else if let Some(plain) = plain.filter(|_| !has_vars) {
            changes.insert(word, (plain.to_owned(), Kind::Name));
        } else if !has_vars && !is_name && is_short_name(stem) && letters::of_product(word).count() == 2 {
            let is_command = words.iter().any(|(other, is_name)| *is_name && letters::stem(other) == stem);
            let has_letter =
                words.iter().any(|(other, _)| letters::single_letter(other).is_some_and(|c| stem.contains(c)));
            if is_command || (has_stars && !has_letter) {
                changes.insert(word, (word.clone(), Kind::Name));
                notes.extend((!is_command && stem != "im").then(|| {
                    format!("`{word}` was read as one variable. For a product, name the variables with --vars.")
                }));
            }
        }
    }
    for token in polynomials.iter_mut().flatten().filter(|token| token.is_word()) {
        if let Some((text, kind)) = changes.get(&*token.text) {
            (token.text, token.kind) = (text.clone().into(), *kind);
        }
    }
}

fn leading_digits(text: &str) -> &str {
    &text[..text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len())]
}
