//! Hands tokens to the certificate's own parser, which multiplies out.

use super::source::Source;
use super::token::{GAP, Kind, Token};
use crate::certificate::parse::{self, Names, Parser, Unknown};
use crate::certificate::{Expr, Meter, Name, ReadError, quoted};

fn translate(token: &Token, known: &[Name]) -> Result<parse::Token, ReadError> {
    let text = || token.text.to_string();
    Ok(match (token.kind, &*token.text) {
        (Kind::Number, _) => parse::Token::Number(text()),
        (Kind::Raised, _) => parse::Token::Superscript(text()),
        (Kind::Name, name) if !known.iter().any(|known| known == name) => {
            return Err(ReadError::new(format!(
                "unknown variable {}: it is not among the variables (--vars)",
                quoted(name)
            )));
        }
        (Kind::Word | Kind::Name, _) => parse::Token::Word(text()),
        (Kind::Mark, "+") => parse::Token::Plus,
        (Kind::Mark, "-") => parse::Token::Minus,
        (Kind::Mark, "*") => parse::Token::Times,
        (Kind::Mark, "/") => parse::Token::Over,
        (Kind::Mark, "^") => parse::Token::Caret,
        (Kind::Mark, "=" | "==") => parse::Token::Equals,
        (Kind::Mark, "\\frac") => parse::Token::Fraction,
        (Kind::Mark, "(") => parse::Token::Open(')'),
        (Kind::Mark, "[") => parse::Token::Open(']'),
        (Kind::Mark, "{") => parse::Token::Open('}'),
        (Kind::Mark, ")") => parse::Token::Close(')'),
        (Kind::Mark, "]") => parse::Token::Close(']'),
        (Kind::Mark, "}") => parse::Token::Close('}'),
        (Kind::Mark, "\u{fffd}") => return Err(ReadError::new("this is no text in UTF-8 or UTF-16; save it as UTF-8")),
        (Kind::Mark, GAP) => {
            return Err(ReadError::new("this gap is ambiguous: write `*` for a product, or `,` between generators"));
        }
        (Kind::Mark, mark) => {
            return Err(ReadError::new(format!("`{}` has no meaning in a polynomial", mark.escape_debug())));
        }
    })
}

/// The polynomial in the `known` names that `tokens` spell.
pub fn parse(
    source: &Source,
    tokens: &[Token],
    known: &[Name],
    characteristic: u32,
    meter: &mut Meter<'_>,
) -> Result<Expr, ReadError> {
    let (names, mut rest) = (Names::new(known, Unknown::Refuse)?, tokens.iter());
    let end = tokens.last().map_or(0, |last| last.span.end);
    let mut next = || match rest.next() {
        None => Ok((parse::Token::End, end..end)),
        Some(token) => {
            let translated = translate(token, known).map_err(|error| error.at(&source.text, token.span.clone()))?;
            Ok((translated, token.span.clone()))
        }
    };
    Parser::new(&source.text, &mut next, &names, characteristic, meter)?.equation()
}
