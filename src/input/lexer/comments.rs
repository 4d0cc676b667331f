//! Comments. Three of their signs are operators too: `//` in OSCAR, `--` as two minus signs, and `%` in Macaulay2.

use super::Lexer;
use crate::certificate::{ReadError, quoted};
use crate::input::letters::{is_coordinate, is_monomial};
use crate::input::token::{Kind, LINE, TEXT_END};

/// Those of Singular and Magma, Mathematica, Julia, and Macaulay2.
const BLOCKS: [(&str, &str); 4] = [("/*", "*/"), ("(*", "*)"), ("#=", "=#"), ("-*", "*-")];

/// Whether `text` starts with a word too long for a monomial.
fn is_prose(text: &str) -> bool {
    let word = text.trim_start().split(|c: char| !c.is_alphabetic()).next().unwrap_or_default();
    word.chars().count() > 2 && !is_monomial(word, |_| false)
}

impl Lexer<'_> {
    /// Passes a comment, or `//` as a fraction, if one starts here.
    pub(super) fn comment(&mut self) -> Result<bool, ReadError> {
        let rest = self.rest();
        for (open, close) in BLOCKS {
            if let Some(length) = rest.strip_prefix(open).and_then(|inside| inside.find(close)) {
                self.at += open.len() + length + close.len();
                return Ok(true);
            } else if open != "#=" && self.skip(open) {
                return Err(ReadError::new(format!("`{open}` starts a comment that is not closed")));
            }
        }
        let Some(sign) = ["#", "//", "--", "%"].into_iter().find(|sign| rest.starts_with(sign)) else {
            return Ok(false);
        };
        // The beginning of the line decides, and a long line of fractions is not searched again and again.
        let length =
            rest.char_indices().take(80).take_while(|(_, c)| *c != '\n').last().map_or(0, |(at, c)| at + c.len_utf8());
        let after = &rest[sign.len()..length];
        let is_apart = self.tokens.last().is_none_or(|last| last.is_any(&[LINE, TEXT_END, ";", ",", ":"]));
        let is_spaced = after.is_empty() || after.starts_with([' ', '\t', '-']);
        let starts_operand = |c: char| c.is_ascii_digit() || c == '(' || (c.is_lowercase() && is_coordinate(c));
        let is_operand = after.trim_start().starts_with(starts_operand) && !is_prose(after);
        let is_comment = match sign {
            "//" => !self.follows_factor() || !self.is_denominator(after),
            "--" if is_apart => is_spaced || is_prose(after),
            // Only a script has comments that look like a term.
            "--" if is_spaced && is_operand && !self.has_assignment && !self.touches_factor() => {
                self.note("`--` was read as two minus signs. For a comment, write `#`.".into());
                false
            }
            "--" => !self.touches_factor() && (is_spaced || is_prose(after)),
            "%" => is_apart || after.trim().is_empty() || is_prose(after),
            _ => true,
        };
        let may_be_operand = is_operand || (sign == "--" && !after.trim().is_empty() && !is_prose(after));
        if is_comment && self.follows_factor() && ["//", "--"].contains(&sign) && may_be_operand {
            let operator = if sign == "//" { "/" } else { "+" };
            let comment = quoted(&rest[..length]);
            self.note(format!("{comment} was read as a comment. If it belongs to the polynomial, write `{operator}`."));
        }
        if is_comment {
            self.take_while(|c| c != '\n');
        } else if sign == "//" {
            self.at += 2;
            self.push(Kind::Mark, "/");
        }
        Ok(is_comment || sign == "//")
    }

    /// Whether what follows `//` after a factor is a denominator.
    fn is_denominator(&self, after: &str) -> bool {
        let text = after.trim_start();
        if self.touches_factor() && text.len() == after.len() {
            return !text.is_empty() && !is_prose(text);
        }
        let beyond = text.trim_start_matches(|c: char| c.is_ascii_digit());
        let next = beyond.trim_start();
        let is_operator = next.is_empty() || next.starts_with(['*', '+', '-', ')', ']', ',', ';']);
        beyond.len() < text.len() && is_operator && !is_prose(next.get(1..).unwrap_or_default())
    }
}
