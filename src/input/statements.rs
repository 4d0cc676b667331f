//! Where one statement or generator ends and the next begins.

use super::label::{self, KEYWORDS};
use super::source::Source;
use super::token::{Kind, LINE, TEXT_END, Token};
use crate::certificate::{ReadError, quoted};

const OPERATORS: [&str; 9] = ["+", "-", "*", "/", "^", "=", "==", ":=", "->"];
/// The first words of Maple's statements that assign nothing. They too may end with a colon.
const MAPLE: [&str; 2] = ["with", "restart"];

/// Which ends of lines and of texts separate generators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Breaks {
    /// Each, unless the polynomial plainly goes on.
    #[default]
    All,
    /// The end of each text, and nothing within it but `,` and `;`. A script keeps its lines.
    Texts,
    /// None: all texts are parts of one.
    None,
}

struct Splitter<'a> {
    source: &'a Source,
    breaks: Breaks,
    notes: &'a mut Vec<String>,
    current: Vec<Token>,
    /// Whether `current` has gone on past the end of an argument.
    is_joined: bool,
}

/// Cuts `tokens` at `;` and at the ends of lines and texts. Commas stay.
pub fn split(
    tokens: Vec<Token>,
    source: &Source,
    breaks: Breaks,
    notes: &mut Vec<String>,
) -> Result<Vec<Vec<Token>>, ReadError> {
    let mut splitter = Splitter { source, breaks, notes, current: Vec::new(), is_joined: false };
    let (mut statements, mut depth, mut tokens) = (Vec::new(), 0_usize, tokens.into_iter());
    while let Some(token) = tokens.next() {
        depth = (depth + usize::from(token.opens())).saturating_sub(usize::from(token.closes()));
        let is_break = token.is_any(&[LINE, TEXT_END]);
        let ends = match &*token.text {
            TEXT_END if breaks == Breaks::Texts => true,
            _ if depth > 0 => false,
            ";" => true,
            ":" => splitter.ends_maple(tokens.as_slice()),
            _ => is_break && !splitter.goes_on(&token, tokens.as_slice())?,
        };
        if ends {
            statements.push(std::mem::take(&mut splitter.current));
            (splitter.is_joined, depth) = (false, 0);
        } else if !is_break {
            splitter.current.push(token);
        }
    }
    Ok(statements.into_iter().chain([splitter.current]).filter(|statement| !statement.is_empty()).collect())
}

impl Splitter<'_> {
    /// Whether a colon before `rest` ends a statement, and gives no level.
    fn ends_maple(&self, rest: &[Token]) -> bool {
        let assigns = self.current.iter().take(20).any(|token| token.is(":="));
        (assigns || self.current.first().is_some_and(|first| first.is_any(&MAPLE)))
            && rest.first().and_then(Token::natural).is_none()
    }

    /// Whether the statement goes on after the break `end`, which `rest` follows.
    fn goes_on(&mut self, end: &Token, rest: &[Token]) -> Result<bool, ReadError> {
        let Some(last) = self.current.last() else { return Ok(false) };
        // Of several breaks in a row the last decides.
        let Some(next) = rest.first().filter(|next| !next.is_any(&[LINE, TEXT_END])) else { return Ok(true) };
        let is_open = last.is_any(&OPERATORS) || last.is(",") || (self.current.len() == 1 && last.is_any(&KEYWORDS));
        let is_labelled = || label::starts_with_one(&self.current);
        // Unlike a new generator, the rest of a labelled one is set off by a space, or is in a language that waits for `;`.
        let is_spaced = || next.span.start > end.span.end || self.source.text[next.span.end..].starts_with(' ');
        let awaits_end =
            || self.current[0].is_any(&KEYWORDS) || self.current.iter().take(20).any(|token| token.is(":="));
        // Magma and others indent the rest of a long polynomial.
        let is_indented =
            || end.is(LINE) && self.indent(&self.current[0]).is_some_and(|first| self.indent(next) > Some(first));
        let is_wrapped = || is_indented() && self.source.text[next.span.end..].starts_with(' ');
        if self.breaks == Breaks::None || is_open || !next.is_any(&["+", "-"]) {
            let goes_on = self.breaks == Breaks::None || is_open || next.is_any(&OPERATORS) || next.is(",");
            if !goes_on && next.kind != Kind::Mark && is_indented() && !label::starts_with_one(rest) {
                self.tell_apart(next, "If the line before it goes on, give --join.");
            }
            self.is_joined |= goes_on && end.is(TEXT_END);
            return Ok(goes_on);
        } else if end.is(LINE) && (next.is("+") || is_wrapped() || (is_labelled() && (is_spaced() || awaits_end()))) {
            return Ok(true);
        } else if end.is(LINE) {
            let line = self.source.attribute(self.source.error("", &rest[..1])).place().map_or(0, |place| place.line);
            let advice = "end the line before it with `;` for a new generator, or give --join for one polynomial";
            return Err(self
                .source
                .error(format!("line {line} starts with a minus sign, which is ambiguous: {advice}"), &rest[..1]));
        }
        self.is_joined |= rest.get(1).is_some_and(|after| after.is(TEXT_END)) || is_labelled();
        if !self.is_joined {
            self.tell_apart(next, "If the shell has split one polynomial, put it in quotes or give --join.");
        }
        Ok(self.is_joined)
    }

    /// The spaces before `token`, if it is the first on its line.
    fn indent(&self, token: &Token) -> Option<usize> {
        let before = &self.source.text[..token.span.start];
        let rest = before.trim_end_matches([' ', '\t']);
        (rest.is_empty() || rest.ends_with('\n')).then_some(before.len() - rest.len())
    }

    /// Notes that a generator starts at `first`.
    fn tell_apart(&mut self, first: &Token, advice: &str) {
        let text = quoted(self.source.text[first.span.start..].lines().next().unwrap_or_default());
        self.notes.push(format!("{text} was read as a generator of its own. {advice}"));
    }
}
