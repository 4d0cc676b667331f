//! Words with their indices. `x[1]`, `x_{1}`, `x₁` and `Subscript[x, 1]` all become `x_1`; Singular's `x(1)` stays.

use super::Lexer;
use crate::input::letters;
use crate::input::token::Kind;

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉";
/// Double-struck letters, by the names that Macaulay2 and Sage have for them.
const SETS: [(&str, &str); 6] = [("ℚ", "QQ"), ("ℤ", "ZZ"), ("ℝ", "RR"), ("ℂ", "CC"), ("𝔽", "FF"), ("𝔸", "AA")];
/// Functions whose one argument may be a number, which is then no index.
const OF_A_NUMBER: [&str; 10] = [
    "GF",
    "FiniteField",
    "GaloisField",
    "finite_field",
    "galois_field",
    "Integers",
    "Zmod",
    "QuadraticField",
    "CyclotomicField",
    "IntegerModRing",
];
/// Functions that make a rational number of one or two whole ones.
const RATIONALS: [&str; 5] = ["Rational", "Fraction", "Integer", "QQ", "ZZ"];

impl Lexer<'_> {
    pub(super) fn word(&mut self) {
        if let Some(name) = self.attempt(Self::subscript) {
            return self.push(Kind::Name, name);
        }
        let word = self.take_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
        if OF_A_NUMBER.contains(&word) {
            self.push(Kind::Word, word.to_owned());
        } else if RATIONALS.contains(&word) && self.attempt(Self::rational).is_some() {
        } else if word == "and" {
            self.push(Kind::Mark, ",");
        } else {
            let set = SETS.iter().find_map(|(sign, name)| Some(format!("{name}{}", word.strip_prefix(sign)?)));
            self.indexed(set.unwrap_or_else(|| word.to_owned()), Kind::Word);
        }
    }

    /// Pushes the number that `(1, 2)`, `[1, 2]` or `(3)` stands for.
    fn rational(&mut self) -> Option<()> {
        let is_part = |c: char| c.is_ascii_digit() || c == '-';
        let entries = self.index("(", ")", is_part).or_else(|| self.index("[", "]", is_part))?;
        let (above, below) = entries.split_once('_').unwrap_or((&entries, "1"));
        let (sign, above) = above.strip_prefix('-').map_or(("+", above), |above| ("-", above));
        let is_number = |digits: &&str| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit());
        [above, below].iter().all(is_number).then_some(())?;
        for text in ["(", sign, above, "/", below, ")"] {
            self.push(if is_number(&text) { Kind::Number } else { Kind::Mark }, text.to_owned());
        }
        Some(())
    }

    /// Mathematica's `Subscript[x, 1]`.
    fn subscript(&mut self) -> Option<String> {
        self.skip("Subscript[").then_some(())?;
        let stem =
            self.attempt(Self::named_character).unwrap_or_else(|| self.take_while(char::is_alphabetic).to_owned());
        let index = self.index(",", "]", |c| c.is_ascii_alphanumeric())?;
        Some(format!("{stem}_{index}"))
    }

    /// Pushes `word` with the index that follows it.
    pub(super) fn indexed(&mut self, mut word: String, mut kind: Kind) {
        let is_digit = |c: char| c.is_ascii_digit();
        let lowered = self.take_while(|c| SUBSCRIPTS.contains(c));
        let mut indices = Vec::new();
        if !lowered.is_empty() {
            let plain = |c| SUBSCRIPTS.chars().zip('0'..='9').find(|(low, _)| *low == c).map(|(_, digit)| digit);
            indices.push(lowered.chars().filter_map(plain).collect());
        } else if word.len() > 1 && word.ends_with('_') {
            indices.extend(self.lower_index());
            word.truncate(word.len() - indices.len());
        } else if let Some((index, power)) = self.attempt(Self::index_after_power) {
            self.push(kind, format!("{word}_{index}"));
            return self.push(Kind::Raised, power);
        }
        let is_singular = indices.is_empty() && self.rest().starts_with('(');
        let brackets = [("[[", "]]"), ("[", "]"), ("(", ")")];
        let brackets = &brackets[..if indices.is_empty() { 3 } else { 0 }];
        while let Some(index) = brackets.iter().find_map(|(open, close)| self.index(open, close, is_digit)) {
            indices.push(index);
        }
        let index = indices.join("_");
        if index.contains('_') && kind == Kind::Word {
            // A word is cut into names at one index only, so the letters before this name become a word of their own.
            let cut = word.char_indices().rfind(|(_, c)| c.is_alphabetic()).map_or(0, |(at, _)| at);
            if cut > 0 && word.len() <= 3 && !letters::is_greek(&word) && letters::is_monomial(&word, |_| false) {
                self.push(Kind::Word, word.drain(..cut).collect::<String>());
            }
            kind = Kind::Name;
        }
        match index.as_str() {
            "" => self.push(kind, word),
            _ if is_singular && !index.contains('_') => self.push(kind, format!("{word}({index})")),
            _ => self.push(kind, format!("{word}_{index}")),
        }
    }

    /// The index in brackets after `_`.
    fn lower_index(&mut self) -> Option<String> {
        let brackets = [("{{", "}}"), ("{", "}"), ("(", ")")];
        brackets.iter().find_map(|(open, close)| self.index(open, close, |c| c.is_ascii_alphanumeric()))
    }

    /// The index and the exponent of LaTeX's `x^2_1`.
    fn index_after_power(&mut self) -> Option<(String, String)> {
        let is_digit = |c: char| c.is_ascii_digit();
        self.skip("^").then_some(())?;
        let power = self.index("{", "}", is_digit).unwrap_or_else(|| self.take_while(is_digit).to_owned());
        (!power.is_empty() && !power.contains('_') && self.skip("_")).then_some(())?;
        let index = self.lower_index().unwrap_or_else(|| self.take_while(is_digit).to_owned());
        (!index.is_empty()).then_some((index, power))
    }

    /// The entries between `open` and `close`, with `_` in place of commas.
    pub(super) fn index(&mut self, open: &str, close: &str, wanted: fn(char) -> bool) -> Option<String> {
        self.attempt(|lexer| {
            lexer.skip(open).then_some(())?;
            let inside = lexer.take_while(|c| wanted(c) || c == ',' || c == ' ');
            let entries: Vec<&str> = inside.split(',').map(str::trim).collect();
            let is_index = entries.iter().all(|entry| !entry.is_empty() && !entry.contains(' '));
            (is_index && lexer.skip(close)).then(|| entries.join("_"))
        })
    }
}
