//! Space that means more than a product: between the entries of a table, and before the number of an equation.

use super::Lexer;
use crate::certificate::quoted;
use crate::input::letters;
use crate::input::token::{GAP, Kind, Token};

/// The most bytes of an equation's number.
const NUMBER: usize = 12;

/// Whether `token` is a word of a language, such as `poly` or `mod`.
fn is_keyword(token: &Token) -> bool {
    token.kind == Kind::Word && letters::stem(&token.text).len() > 2 && !letters::is_monomial(&token.text, |_| false)
}

impl Lexer<'_> {
    /// Takes what was just passed for a wide gap.
    pub(super) fn widen(&mut self) {
        self.gap = Some(self.start..self.at);
    }

    /// Marks a wide gap between two factors, so that they are not multiplied.
    pub(super) fn mark_gap_before(&mut self, next: &Token) {
        let starts_factor = next.kind != Kind::Mark || next.is_any(&["(", "\\frac"]);
        let is_between_factors = starts_factor
            && !is_keyword(next)
            && self.tokens.last().is_some_and(|last| last.ends_factor() && !is_keyword(last));
        self.tokens.extend(self.gap.take().filter(|_| is_between_factors).map(|gap| Token::mark(GAP, gap)));
    }

    /// Passes `(2)` or `(2.1)` after a wide gap at the end of a line, as Maple and papers number an equation.
    pub(super) fn equation_number(&mut self) -> bool {
        let Some(inside) = self.rest().strip_prefix('(') else { return false };
        let length = inside.bytes().take(NUMBER).take_while(|b| b.is_ascii_digit() || *b == b'.').count();
        let Some(after) = inside[length..].strip_prefix(')').filter(|_| length > 0) else { return false };
        let after = after.trim_start_matches([' ', '\t', '$']);
        let (before, last) = (&self.text[..self.start], self.tokens.last());
        let is_wide = self.gap.is_some() || before.ends_with("  ");
        if !last.is_some_and(|last| last.ends_factor() || last.is_any(&[",", "."]))
            || !(after.is_empty() || after.starts_with('\n'))
        {
            return false;
        } else if is_wide {
            self.at += length + 2;
        } else if before.ends_with(' ') && last.is_some_and(|last| last.ends_factor() && !last.is_word()) {
            let number = quoted(&self.rest()[..length + 2]);
            self.note(format!("{number} was read as a factor. If it is the number of the equation, leave it out."));
        }
        is_wide
    }
}
