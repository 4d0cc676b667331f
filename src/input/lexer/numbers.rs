//! Numbers, also with a power of ten.

use super::Lexer;
use crate::certificate::{Name, ReadError, quoted};
use crate::input::letters;
use crate::input::token::Kind;

/// The highest power of ten that is written out.
const POWER: usize = 1000;

/// What the whole text says about `2e-3`, which may be a number or 2·e − 3.
pub struct Habits {
    /// Which of `e` and `E` are variables elsewhere.
    variables: String,
    /// Whether powers have a sign of their own, unlike in Singular's `2e3`.
    has_carets: bool,
}

/// The sign and the digits with which `text` starts.
fn exponent(text: &str) -> Option<&str> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    (rest.len() < digits.len()).then(|| &text[..text.len() - rest.len()])
}

impl Habits {
    pub fn of(text: &str, declared: &[Name]) -> Self {
        let stands_alone = |(at, _): (usize, &str)| {
            let (before, after) = (&text[..at], &text[at + 1..]);
            let is_power = before.ends_with(|c: char| c.is_ascii_digit() || c == '.') && exponent(after).is_some();
            !is_power && !before.ends_with(char::is_alphabetic) && !after.starts_with(char::is_alphabetic)
        };
        let is_variable = |e: &&str| {
            declared.iter().any(|name| letters::stem(name) == *e) || text.match_indices(*e).any(stands_alone)
        };
        Self {
            variables: ["e", "E"].into_iter().filter(is_variable).collect(),
            has_carets: text.contains('^') || text.contains("**"),
        }
    }
}

/// `digits` times ten to the `power`, as a decimal.
fn shifted(digits: &str, power: &str) -> Result<String, ReadError> {
    let places = power.trim_start_matches(['+', '-']).parse().ok().filter(|places| *places <= POWER);
    let places =
        places.ok_or_else(|| ReadError::new(format!("a power of ten is at most {POWER}; write it as 10^N")))?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let zeros = "0".repeat(places);
    let (mut all, point) = match power.starts_with('-') {
        true => (format!("0{zeros}{whole}{fraction}"), 1 + whole.len()),
        false => (format!("{whole}{fraction}{zeros}"), whole.len() + places),
    };
    all.insert(point, '.');
    Ok(all.trim_end_matches('0').trim_end_matches('.').to_owned())
}

impl<'a> Lexer<'a> {
    pub(super) fn number(&mut self) -> Result<(), ReadError> {
        let is_exponent = self.tokens.last().is_some_and(|last| last.is("^"));
        let all = self.take_while(|c| c.is_ascii_digit() || c == '.');
        // Two points start a range, and one after an exponent ends a sentence.
        let digits = all.split("..").next().unwrap_or(all);
        let digits = digits.strip_suffix('.').filter(|_| is_exponent).unwrap_or(digits);
        self.at -= all.len() - digits.len();
        let written = if digits.starts_with('.') { format!("0{digits}") } else { digits.to_owned() };
        let power = if is_exponent { None } else { self.attempt(|lexer| lexer.power_of_ten(digits)) };
        let value = match power {
            Some(power) => shifted(&written, power)?,
            None => written,
        };
        self.push(Kind::Number, value);
        Ok(())
    }

    /// The exponent of `1e-3`, or of Mathematica's `1*^-3`.
    fn power_of_ten(&mut self, digits: &str) -> Option<&'a str> {
        let sign = ["*^", "e", "E"].into_iter().find(|sign| self.skip(sign))?;
        let power = exponent(self.rest())?;
        self.at += power.len();
        if sign == "*^" || digits == "1" || digits.contains('.') {
            return Some(power);
        }
        let is_raised = self.rest().starts_with(['^', '_']);
        if self.habits.variables.contains(sign)
            || is_raised
            || !(self.habits.has_carets || power.starts_with(['+', '-']))
        {
            return None;
        }
        let number = quoted(&self.text[self.start..self.at]);
        self.note(format!(
            "{number} was read as a number with a power of ten. If `{sign}` is a variable, name it in --vars."
        ));
        Some(power)
    }
}
