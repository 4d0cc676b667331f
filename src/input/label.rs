//! Whether the left side of `f = …` names what follows, or is part of an equation, as in `y = x^3`.

use super::letters;
use super::token::{self, Kind, Token};
use crate::certificate::Name;

/// The words that declare a name.
pub const KEYWORDS: [&str; 10] = ["poly", "ideal", "def", "int", "bigint", "number", "local", "const", "let", "Let"];

/// A statement of the form `NAME = …`, in any system's spelling.
pub struct Assignment<'a> {
    pub keyword: Option<&'a Token>,
    pub name: &'a Token,
    /// The variables of `f(x,y) = …`, `f[x_, y_] := …` or `f := (x,y) -> …`.
    pub parameters: Vec<Name>,
    pub value: &'a [Token],
    /// Whether the form alone shows that it is no equation.
    pub is_certain: bool,
}

/// The names in a list that holds nothing else.
fn parameters(tokens: &[Token]) -> Option<Vec<Name>> {
    let name = |part: &[Token]| match part {
        [name] if name.is_word() => Some(name.text.trim_end_matches('_').to_owned()),
        _ => None,
    };
    token::split(tokens, &[","]).into_iter().map(name).collect::<Option<Vec<_>>>().filter(|names| !names.is_empty())
}

/// The variables and the value of `(x,y) -> …`.
pub fn function(tokens: &[Token]) -> Option<(Vec<Name>, &[Token])> {
    let (list, body) = token::split_once(tokens, &["->"])?;
    Some((parameters(token::enclosed(list)?)?, body))
}

/// The two statements of `f, g = x^2, y^3`.
pub fn unpacked(tokens: &[Token]) -> Option<Vec<Vec<Token>>> {
    let (left, right) = token::split_once(tokens, &["=", ":="])?;
    let sign = &tokens[left.len()..=left.len()];
    let [names, values] = [left, right].map(|side| token::split(token::enclosed(side).unwrap_or(side), &[","]));
    let is_label = |part: &&[Token]| matches!(part, [name] if letters::names_polynomial(&name.text));
    (names.len() > 1 && names.len() == values.len() && names.iter().all(is_label))
        .then(|| names.into_iter().zip(values).map(|(name, value)| [name, sign, value].concat()).collect())
}

/// Whether `tokens` start as `x(t) = …` does, which may be a product or a parametrisation.
pub fn is_parametrised(tokens: &[Token]) -> bool {
    let call = token::split_once(tokens, &["="]).and_then(|(left, _)| token::call(left));
    call.is_some_and(|(name, inside)| {
        letters::single_letter(&name.text).is_some() && matches!(inside, [t] if t.is_any(&["s", "t"]))
    })
}

impl<'a> Assignment<'a> {
    pub fn of(tokens: &'a [Token]) -> Option<Self> {
        let (left, mut value) = token::split_once(tokens, &["=", ":=", ":"])?;
        let sign = &tokens[left.len()];
        let keyword = left.first().filter(|first| left.len() > 1 && first.is_any(&KEYWORDS) && left[1].is_word());
        let (name, mut names) = match &left[usize::from(keyword.is_some())..] {
            [name] if name.is_word() => (name, Vec::new()),
            left => token::call(left).and_then(|(name, inside)| Some((name, parameters(inside)?)))?,
        };
        // `x(y) = z^2` is a product, and `x:2` has a level.
        let is_product =
            names.len() == 1 && sign.is("=") && letters::single_letter(&name.text).is_some_and(letters::is_coordinate);
        let is_caption = value.len() > 1
            && (name.text.starts_with(char::is_uppercase)
                || letters::names_polynomial(&name.text)
                || token::split_once(value, &["="]).is_some());
        if is_product || (sign.is(":") && !is_caption) {
            return None;
        }
        if let Some((list, body)) = token::split_once(value, &["->"]) {
            (names, value) = (parameters(token::enclosed(list).unwrap_or(list))?, body);
        }
        let is_certain = keyword.is_some() || !sign.is("=") || !names.is_empty() || name.text.starts_with('_');
        Some(Self { keyword, name, parameters: names, value, is_certain })
    }

    /// Whether it is a label, whatever stands around it.
    pub fn is_usual(&self) -> bool {
        self.is_certain || letters::names_polynomial(&self.name.text)
    }

    /// Whether the name looks more like a label than like a monomial. `others` are the words around it that are no labels.
    pub fn looks_like_label<'b>(&self, others: impl Iterator<Item = &'b Token>) -> bool {
        let name = &*self.name.text;
        let is_greek = |token: &Token| token.kind == Kind::Name || letters::is_greek(letters::stem(&token.text));
        let (greek, plain): (Vec<&Token>, Vec<&Token>) =
            others.partition(|other| is_greek(other) && letters::single_letter(&other.text).is_none());
        let occurring: std::collections::BTreeSet<char> =
            plain.iter().flat_map(|other| letters::of_product(&other.text)).collect();
        let occurs = |letter: char| occurring.contains(&letter);
        let is_capital = name.starts_with(char::is_uppercase) && !occurring.iter().any(|c| c.is_uppercase());
        match letters::single_letter(name) {
            Some(letter) if occurs(letter) => false,
            Some(letter) => {
                letters::names_polynomial(name)
                    || is_capital
                    || ("pqPQ".contains(letter) && !occurs('r') && occurring.iter().any(|&c| "xyzXYZ".contains(c)))
            }
            None if is_greek(self.name) => is_capital && !greek.iter().any(|other| other.is(name)),
            None => is_capital || !letters::is_monomial(name, occurs),
        }
    }
}

/// Whether a statement that starts with `tokens` has a label.
pub fn starts_with_one(tokens: &[Token]) -> bool {
    Assignment::of(&tokens[..tokens.len().min(24)]).is_some_and(|assignment| assignment.is_usual())
}

/// Whether a statement declares a ring, a polynomial or an ideal as only Singular does.
pub fn is_of_singular(tokens: &[Token]) -> bool {
    match tokens {
        [word, name, rest @ ..] if word.is_any(&["ring", "poly", "ideal"]) && name.is_word() => {
            rest.first().map_or(!word.is("ideal") || name.is_any(&["I", "J", "i", "j"]), |sign| sign.is("="))
        }
        _ => false,
    }
}
