//! Words that are no variables, and readings of which the user should hear.

use super::source::Source;
use super::token::{self, Kind, Token};
use super::{letters, list};
use crate::certificate::{Name, ReadError, quoted};
use std::collections::BTreeSet;

/// Functions and constants, in lower case.
#[rustfmt::skip]
const NO_POLYNOMIALS: [&str; 29] = [
    "sin", "cos", "tan", "cot", "sinh", "cosh", "tanh", "arctan", "exp", "log", "ln", "sqrt", "abs", "pi", "inf", "infinity", "oo", "nan",
    "true", "false", "none", "null", "undefined", "rootof", "diff", "det", "sum", "hot", "or",
];
/// Words with which a sentence goes on after a polynomial.
const PROSE: [&str; 6] = ["with", "over", "where", "when", "for", "char"];
/// Functions whose names could also be products or Greek letters.
const FUNCTIONS: [&str; 8] = ["std", "subs", "subst", "Gamma", "Zeta", "max", "gcd", "Re"];

/// The words of the generators, and the names that need no guess.
pub struct Words<'a> {
    pub source: &'a Source,
    pub polynomials: &'a [&'a [Token]],
    pub known: &'a [Name],
}

impl Words<'_> {
    fn all(&self) -> impl Iterator<Item = &Token> {
        self.polynomials.iter().copied().flatten().filter(|token| token.is_word())
    }

    /// The letters that are names, or stand alone or in a short word.
    fn letters(&self) -> BTreeSet<char> {
        let short = self.all().map(|word| &*word.text).filter(|word| letters::of_product(word).count() <= 2);
        short.chain(self.known.iter().map(String::as_str)).flat_map(letters::of_product).collect()
    }

    /// Refuses functions, constants and remainders by their names. `has_vars` says that all variables are known.
    pub fn refuse(&self, has_vars: bool, notes: &mut Vec<String>) -> Result<(), ReadError> {
        let occurring = self.letters();
        let alone: BTreeSet<&str> = self
            .polynomials
            .iter()
            .flat_map(|tokens| {
                tokens
                    .iter()
                    .enumerate()
                    .filter(|(at, _)| !tokens.get(at + 1).is_some_and(Token::opens))
                    .map(|(_, token)| &*token.text)
            })
            .collect();
        for (tokens, at) in self.polynomials.iter().flat_map(|tokens| (0..tokens.len()).map(move |at| (*tokens, at))) {
            let (word, rest) = (&tokens[at], &tokens[at + 1..]);
            let refuse = |message: String| Err(self.source.error(message, &tokens[at..=at]));
            if word.is_any(&["…", ".."]) {
                return refuse("terms are left out here, and a proof needs the whole polynomial".into());
            } else if !word.is_word() {
                continue;
            }
            let (stem, is_known) = (letters::stem(&word.text), self.known.iter().any(|name| word.is(name)));
            let typed = &self.source.text[word.span.clone()];
            let is_indexed = typed.strip_prefix(stem).is_some_and(|index| index.starts_with(['(', '[']));
            let bracket = rest.first().filter(|next| next.opens());
            let is_call = bracket.is_some_and(|next| next.span.start == word.span.end);
            // What decides stands at the start of the brackets, so long ones are not read to their end.
            let start = &rest[..if bracket.is_some() { rest.len().min(40) } else { 0 }];
            let inside = &start[start.len().min(1)..token::outermost(start).nth(1).map_or(start.len(), |(end, _)| end)];
            let name = quoted(if is_indexed { stem } else { &word.text });
            if matches!(inside, [index] if index.kind == Kind::Number) && !is_call && !is_known
                || matches!(inside, [_] if is_call && rest[0].is("[") && word.text.len() == 1 && !word.is("O"))
            {
                return refuse(format!("what follows {name} may be an index or a factor; write `{stem}_1` or `*`"));
            } else if is_known {
                continue;
            } else if word.is_any(&["O", "o", "Order"]) && bracket.is_some() && !alone.contains(&*word.text)
                || (stem == "O" && is_indexed)
            {
                return refuse(format!(
                    "{name} stands for unknown terms of higher order, and a proof needs the whole polynomial"
                ));
            }
            let is_product =
                has_vars && letters::of_product(&word.text).all(|c| self.known.iter().any(|name| name.contains(c)));
            if word.kind == Kind::Word
                && NO_POLYNOMIALS.contains(&stem.to_lowercase().as_str())
                && (!is_product || is_call || is_indexed)
            {
                let stem = quoted(stem);
                return refuse(format!(
                    "{stem} cannot stand in a polynomial; adjoin a number with --field, or name a variable with --vars"
                ));
            } else if word.is_any(&PROSE) && !is_product {
                return refuse(format!(
                    "{name} is no part of a polynomial; give --char, --field or --vars in its place"
                ));
            } else if is_product || !(bracket.is_some() || is_indexed) {
                continue;
            }
            let is_greek = letters::is_greek(stem) && !(word.kind == Kind::Word && word.is_any(&FUNCTIONS));
            let is_long =
                stem.chars().count() > 2 && !is_greek && !letters::is_monomial(stem, |c| occurring.contains(&c));
            let has_names = !inside.is_empty() && inside.iter().all(|token| token.is_word() || token.is(","));
            let is_applied = token::split_once(inside, &[","]).is_some()
                || (has_names
                    && !alone.contains(&*word.text)
                    && letters::single_letter(stem).is_some_and(|c| !letters::is_coordinate(c)));
            if list::is_constructor(word) {
                return refuse(format!("{name} cannot stand within a polynomial; list the generators in one ideal"));
            } else if is_long || (is_call && (is_applied || (!is_greek && word.is_any(&FUNCTIONS)))) {
                return refuse(format!(
                    "{name} is a function, and cannot stand in a polynomial; write its value out, or `*` for a product"
                ));
            } else if is_call
                && !has_vars
                && !alone.contains(&*word.text)
                && (stem.starts_with(char::is_uppercase) && stem.len() == 1 || letters::names_polynomial(stem))
            {
                notes.push(format!("{name} was read as a variable, and as a factor of the bracket after it. --vars names the variables."));
            }
        }
        Ok(())
    }

    fn has_stars(&self) -> bool {
        self.polynomials.iter().copied().flatten().any(|token| token.is("*"))
    }

    /// A note on `S(1)` among plain names, which may be a number, and on `a_ix`, whose subscript may end sooner.
    fn odd_index(&self, name: &str, guessed: &[Name]) -> Option<String> {
        let (stem, index) = name.split_at(letters::stem(name).len());
        let is_lone = guessed.iter().filter(|other| letters::stem(other) == stem).count() == 1;
        let is_call = index.starts_with('(') && is_lone && !guessed.iter().all(|other| other.contains('('));
        let is_run_on = index.chars().filter(|c| c.is_alphabetic()).count() > 1 && !self.has_stars();
        (is_call || is_run_on).then(|| {
            format!("{} was read as one variable. For a product, write `*`. --vars names the variables.", quoted(name))
        })
    }

    /// A note on `x2*y3-x3*y2`. Singular's short form has no `*`, so these may be four variables.
    fn odd_exponents(&self, guessed: &[Name]) -> Option<String> {
        let words: BTreeSet<&str> = self.all().map(|word| &*word.text).collect();
        let is_power = |word: &&str| {
            letters::single_letter(word).is_some() && !guessed.iter().chain(self.known).any(|name| name == word)
        };
        let is_doubtful = self.has_stars() && words.len() > guessed.len() && words.iter().all(is_power);
        let word = quoted(words.first().filter(|_| is_doubtful)?);
        Some(format!(
            "In {word} and its like the digits were read as exponents. For indices, name the variables with --vars."
        ))
    }

    /// What may surprise among the variables that were `guessed`.
    pub fn notes(&self, guessed: &[Name]) -> Vec<String> {
        let has = |name: &str| guessed.iter().any(|each| each == name);
        let mut notes = Vec::new();
        for name in ["i", "I", "im"].into_iter().filter(|name| has(name) && !has("j") && !has("J")) {
            notes.push(format!(
                "`{name}` was read as a variable. For a square root of -1, give --field \"{name}^2+1\"."
            ));
        }
        if has("j") && !has("i") && !has("k") {
            notes.push("`j` was read as a variable. For a square root of -1, give --field \"j^2+1\".".into());
        }
        notes.extend(guessed.iter().take(100).filter_map(|name| self.odd_index(name, guessed)));
        notes.extend(self.odd_exponents(guessed));
        if let [[word]] = self.polynomials
            && word.text.starts_with(['A', 'D', 'E'])
            && word.text.ends_with(|c: char| c.is_ascii_digit())
        {
            let name = quoted(&word.text);
            notes.push(format!("{name} was read as a monomial. For the singularity of that name, give its equation."));
        }
        // Sage and Magma write a minimal polynomial in x, whatever the root is called.
        let is_used = |name: &&Name| self.all().any(|word| word.text.contains(name.as_str()));
        for name in self.known.iter().filter(|name| ["x", "y", "z"].contains(&name.as_str())).filter(is_used) {
            notes.push(format!(
                "`{name}` was read as the generator of the field. For a variable, write --field in another name."
            ));
        }
        let is_constant = |name: &&str| has(name) && !["d", "D", "f", "F"].into_iter().any(has);
        for name in ["e", "E", "pi", "π"].into_iter().filter(is_constant) {
            notes.push(format!("`{name}` was read as a variable, and not as the number. --vars names the variables, and --field adjoins an algebraic number."));
        }
        for (index, name) in guessed.iter().enumerate().take(100) {
            if let Some(other) = guessed[..index].iter().find(|other| letters::key(other) == letters::key(name)) {
                notes.push(format!("`{other}` and `{name}` were read as two variables. For one, name it with --vars."));
            }
        }
        let occurring = self.letters();
        let is_doubtful = |word: &&Token| {
            let stem = letters::stem(&word.text);
            let is_long = stem.chars().count() > 2 && !letters::is_monomial(stem, |c| occurring.contains(&c));
            word.kind == Kind::Word
                && !has(&word.text)
                && !self.known.iter().any(|name| word.is(name))
                && is_long != letters::is_greek(stem)
        };
        for word in self.all().filter(is_doubtful).map(|word| letters::stem(&word.text)).collect::<BTreeSet<_>>() {
            notes.push(format!(
                "{} was read as a product of letters. For one variable, name it in --vars.",
                quoted(word)
            ));
        }
        let ends_with_label = |tokens: &&&[Token]| matches!(tokens, [.., sign, name] if sign.is("=") && letters::names_polynomial(&name.text) && has(&name.text));
        for name in self.polynomials.iter().filter(ends_with_label).filter_map(|tokens| tokens.last()) {
            notes.push(format!(
                "`{}` was read as a variable. A label stands on the left, and --vars names the variables.",
                name.text
            ));
        }
        notes
    }
}
