//! Reading polynomials and invariants as people type them.
//!
//! `lexer` cuts a polynomial into tokens, `words` decides which names a word such as `xy2` stands for, `grammar` follows the
//! operators, and `sum` multiplies out.

mod grammar;
mod invariant;
mod lexer;
mod sum;
mod words;

pub(super) use words::{Names, Unknown, guess_names};

use super::limits::Meter;
use super::{Expr, ReadError};

/// The polynomial that `text` spells.
pub(super) fn polynomial(
    text: &str,
    names: &Names,
    characteristic: u32,
    meter: &mut Meter<'_>,
) -> Result<Expr, ReadError> {
    grammar::Parser::new(text, names, characteristic, meter)?.equation()
}
