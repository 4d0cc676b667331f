//! The short texts beside the generators: lists of variables, the field and the point.

use super::source::Source;
use super::token::{self, Kind, LINE, TEXT_END, Token};
use super::{declared, guess, letters, lexer, polynomial};
use crate::certificate::{Expr, Meter, Name, ReadError, ReadLimits, Root};

/// `text` with its tokens, as one line.
pub fn lex(text: &str, known: &[Name], limits: &ReadLimits) -> Result<(Source, Vec<Token>), ReadError> {
    let mut source = Source::default();
    source.push(text, None);
    let mut tokens = lexer::tokens(&source, known, limits, &mut Vec::new())?;
    tokens.retain(|token| !token.is_any(&[LINE, TEXT_END]));
    Ok((source, tokens))
}

/// The names in `entries`, each in the one spelling that a certificate has for it. What is no list of names stays, to be refused.
pub fn names(entries: &[Name], limits: &ReadLimits) -> Vec<Name> {
    // These need no reading, and may be words that mean something else in a script.
    let is_plain = |name: &Name| name.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
    let read = || declared::names(&lex(&entries.join(",").replace(';', ","), &[], limits).ok()?.1);
    (!entries.iter().all(is_plain)).then(read).flatten().unwrap_or_else(|| entries.to_vec())
}

/// `name` as it is spelt among `vars`.
pub fn among(name: &Name, vars: &[Name]) -> Name {
    let other = vars.iter().find(|var| !vars.contains(name) && letters::key(var) == letters::key(name));
    other.unwrap_or(name).clone()
}

/// The root of the polynomial `tokens` in one name, which becomes `renamed` if that is given.
pub fn root(
    source: &Source,
    tokens: &[Token],
    renamed: Option<&Name>,
    characteristic: u32,
    meter: &mut Meter<'_>,
) -> Result<Root, ReadError> {
    let mut tokens = tokens.to_vec();
    for word in tokens.iter_mut().filter(|token| token.is_word()) {
        // There is one name, so `mu` is no product.
        word.kind = if letters::is_greek(&word.text) || word.is("im") { Kind::Name } else { word.kind };
    }
    let own = renamed.filter(|name| tokens.iter().any(|token| token.is(name)));
    let names = own.map_or_else(|| guess::names(source, &[&tokens], &[]), |name| Ok(vec![name.clone()]))?;
    let poly = polynomial::parse(source, &tokens, &names, characteristic, meter)?;
    let error = || source.error("give a minimal polynomial in one name, such as `a^2+a+1`", &tokens);
    let ([name], false) = (&names[..], poly.names().is_empty()) else { return Err(error()) };
    if poly.terms().count() == 1 {
        // Its one root is 0, so it is the name of a field, such as `F_2`, or of a number, such as `i`.
        let advice = "give one such as `a^2+a+1`, and the characteristic with --char";
        return Err(source.error(format!("this is no minimal polynomial; {advice}"), &tokens));
    }
    let name = renamed.unwrap_or(name);
    let terms = poly.terms().map(|(powers, c)| (powers.iter().map(|(_, n)| (name.clone(), *n)).collect(), c.clone()));
    Ok(Root { name: name.clone(), root_of: Expr::from_terms(terms, characteristic).ok_or_else(error)? })
}

/// The coordinates in `entries`, which may have brackets around them all.
pub fn point(
    entries: &[String],
    known: &[Name],
    characteristic: u32,
    meter: &mut Meter<'_>,
) -> Result<Vec<Expr>, ReadError> {
    let (source, tokens) = lex(&entries.join(","), known, meter.limits)?;
    let mut tokens = [tokens];
    guess::respell(&mut tokens, known, true, &mut Vec::new());
    let list = token::enclosed(&tokens[0]).unwrap_or(&tokens[0]);
    let separator = if token::split_once(list, &[";"]).is_some() { ";" } else { "," };
    let coordinates = token::split(list, &[separator]);
    if coordinates.len() <= token::outermost(list).filter(|(_, token)| token.is(separator)).count() && !list.is_empty()
    {
        return Err(source.error("a coordinate is missing", list));
    }
    coordinates.into_iter().map(|tokens| polynomial::parse(&source, tokens, known, characteristic, meter)).collect()
}
