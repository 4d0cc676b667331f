//! Reading polynomials and invariants in a certificate.
//!
//! `lexer` cuts a polynomial into tokens, `words` decides which names a word such as `xy2` stands for, `grammar` follows the
//! operators, and `sum` multiplies out.

mod grammar;
mod invariant;
mod lexer;
mod sum;
mod words;

pub(crate) use grammar::Parser;
pub(crate) use lexer::{Lexer, Token};
pub(crate) use words::{Names, Unknown};

use super::limits::Meter;
use super::{Expr, ReadError};

/// The polynomial that `text` spells.
pub(super) fn polynomial(
    text: &str,
    names: &Names,
    characteristic: u32,
    meter: &mut Meter<'_>,
) -> Result<Expr, ReadError> {
    let mut lexer = Lexer::new(text);
    Parser::new(text, &mut || lexer.next(), names, characteristic, meter)?.equation()
}
