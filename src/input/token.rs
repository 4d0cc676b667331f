//! The tokens of pasted text, and how brackets group them.

use std::borrow::Cow;
use std::ops::Range;

/// The end of a line, as a mark.
pub const LINE: &str = "\n";
/// The end of an argument or a file, as a mark.
pub const TEXT_END: &str = "\u{3}";
/// What sets two factors apart as if they were entries of a table, as a mark.
pub const GAP: &str = "\t";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Digits, perhaps with a decimal point.
    Number,
    /// Letters with digits and indices, which may be a product of names.
    Word,
    /// A word that is one name, such as `\mu`.
    Name,
    /// The digits of a raised exponent.
    Raised,
    /// An operator, a bracket or punctuation, in one spelling for all systems.
    Mark,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub text: Cow<'static, str>,
    /// Where it stands in the joined text.
    pub span: Range<usize>,
}

impl Token {
    pub fn mark(text: &'static str, span: Range<usize>) -> Self {
        Self { kind: Kind::Mark, text: text.into(), span }
    }

    pub fn is(&self, text: &str) -> bool {
        self.text == text
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.contains(&&*self.text)
    }

    pub fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Name)
    }

    pub fn opens(&self) -> bool {
        matches!(self.text.as_bytes(), [b'(' | b'[' | b'{' | b'<'])
    }

    pub fn closes(&self) -> bool {
        matches!(self.text.as_bytes(), [b')' | b']' | b'}' | b'>'])
    }

    /// Whether a factor may end with it.
    pub fn ends_factor(&self) -> bool {
        self.kind != Kind::Mark || self.closes()
    }

    pub fn natural(&self) -> Option<u32> {
        self.text.parse().ok().filter(|_| self.kind == Kind::Number)
    }
}

/// The text from the first of `tokens` to the last.
pub fn span(tokens: &[Token]) -> Range<usize> {
    tokens.first().zip(tokens.last()).map_or(0..0, |(first, last)| first.span.start..last.span.end)
}

/// The tokens that no bracket encloses, with their positions. The outermost brackets are among them.
pub fn outermost(tokens: &[Token]) -> impl Iterator<Item = (usize, &Token)> {
    let mut depth = 0_usize;
    tokens.iter().enumerate().filter(move |(_, token)| {
        let before = depth;
        depth = (depth + usize::from(token.opens())).saturating_sub(usize::from(token.closes()));
        before.min(depth) == 0
    })
}

/// What stands before and after the first of `marks` outside brackets.
pub fn split_once<'a>(tokens: &'a [Token], marks: &[&str]) -> Option<(&'a [Token], &'a [Token])> {
    outermost(tokens).find(|(_, token)| token.is_any(marks)).map(|(at, _)| (&tokens[..at], &tokens[at + 1..]))
}

/// The parts between the `marks` outside brackets, without the empty ones.
pub fn split<'a>(mut tokens: &'a [Token], marks: &[&str]) -> Vec<&'a [Token]> {
    let mut parts = Vec::new();
    while let Some((part, rest)) = split_once(tokens, marks) {
        parts.push(part);
        tokens = rest;
    }
    parts.into_iter().chain([tokens]).filter(|part| !part.is_empty()).collect()
}

/// If `tokens` end with a pair of brackets: what stands before it, the opening bracket, and what it encloses.
pub fn last_group(tokens: &[Token]) -> Option<(&[Token], &Token, &[Token])> {
    let (at, open) = outermost(tokens).filter(|(_, token)| token.opens()).last()?;
    let (end, close) = outermost(&tokens[at..]).nth(1)?;
    let is_pair = ["()", "[]", "{}", "<>"].contains(&format!("{}{}", open.text, close.text).as_str());
    (is_pair && at + end + 1 == tokens.len()).then(|| (&tokens[..at], open, &tokens[at + 1..at + end]))
}

/// What one pair of brackets around all of `tokens` encloses.
pub fn enclosed(tokens: &[Token]) -> Option<&[Token]> {
    last_group(tokens).filter(|(head, ..)| head.is_empty()).map(|(.., inside)| inside)
}

/// The name and the arguments of `name(…)`, `name[…]`, `name<…>` or `object.name(…)`.
pub fn call(tokens: &[Token]) -> Option<(&Token, &[Token])> {
    match last_group(tokens)? {
        ([name], _, inside) if name.is_word() => Some((name, inside)),
        ([object, dot, name], _, inside) if object.is_word() && dot.is(".") && name.is_word() => Some((name, inside)),
        _ => None,
    }
}
