//! Lists of variables, with ranges such as `a..d`, `x_1..x_3`, `x(1..3)` and `:x => 1:3`.

use super::token::{self, Token};
use crate::certificate::Name;

/// The most names that a range may give. It is far more than a problem may have.
const LONGEST: u32 = 100;

/// `stem` with each index of a range, in the place of `#`.
pub fn numbered(pattern: &str, first: u32, last: u32) -> Option<Vec<Name>> {
    (last.checked_sub(first)? < LONGEST).then(|| (first..=last).map(|i| pattern.replace('#', &i.to_string())).collect())
}

fn range(first: &str, last: &str) -> Option<Vec<Name>> {
    let [from, to] = [first, last].map(|name| name.trim_end_matches(|c: char| c.is_ascii_digit()));
    if from == to {
        return numbered(&format!("{from}#"), first[from.len()..].parse().ok()?, last[to.len()..].parse().ok()?);
    }
    let (first, last): (char, char) = (first.parse().ok()?, last.parse().ok()?);
    (first < last && last.is_ascii()).then(|| (first..=last).map(String::from).collect())
}

/// The names that `tokens` list, with commas or spaces between them. Options such as `Degrees => {1,2}` are passed over.
pub fn names(tokens: &[Token]) -> Option<Vec<Name>> {
    let mut names = Vec::new();
    let mut parts = token::split(tokens, &[","]);
    parts.reverse();
    while let Some(part) = parts.pop() {
        let part = if part[0].is(":") { &part[1..] } else { part };
        // A name has no brackets around it, so this depth is never reached by a list.
        if let Some(inside) = token::enclosed(part).filter(|_| !part.iter().take(4).all(Token::opens)) {
            parts.extend(token::split(inside, &[","]).into_iter().rev());
            continue;
        }
        match part {
            [first, dots, last] if dots.is("..") => names.extend(range(&first.text, &last.text)?),
            [stem, open, first, dots, last, _] if open.opens() && dots.is("..") => {
                let pattern = if open.is("(") && !stem.text.ends_with('_') { "(#)" } else { "_#" };
                let stem = stem.text.trim_end_matches('_');
                names.extend(numbered(&format!("{stem}{pattern}"), first.natural()?, last.natural()?)?);
            }
            [stem, arrow, first, colon, last] if arrow.is("=>") && colon.is(":") => {
                names.extend(numbered(&format!("{}_#", stem.text), first.natural()?, last.natural()?)?);
            }
            [option, arrow, ..] if arrow.is("=>") && option.text.len() > 4 => {}
            _ if part.iter().all(Token::is_word) => names.extend(part.iter().map(|name| name.text.to_string())),
            _ => return None,
        }
    }
    Some(names)
}
