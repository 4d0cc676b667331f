//! What starts with a backslash: LaTeX's commands, and Mathematica's names for characters.

use super::Lexer;
use crate::certificate::{ReadError, quoted};
use crate::input::letters;
use crate::input::token::{Kind, LINE};

#[rustfmt::skip]
const LAYOUT: [&str; 21] = [
    "left", "right", "middle", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "biggl", "biggr", "Bigg", "Biggl", "Biggr",
    "displaystyle", "textstyle", "nonumber", "notag", "it", "rm",
];
/// Commands that are passed over with their argument.
const REMARKS: [&str; 5] = ["begin", "end", "label", "tag", "hspace"];
/// Environments with a second argument, which lays out their columns.
const TABLES: [&str; 5] = ["array", "tabular", "alignat", "alignat*", "alignedat"];
/// Commands whose argument is a word.
const FONTS: [&str; 11] = [
    "mathit",
    "mathrm",
    "mathbf",
    "mathsf",
    "mathcal",
    "mathscr",
    "mathfrak",
    "mathbb",
    "Bold",
    "operatorname",
    "text",
];
#[rustfmt::skip]
const MARKS: [(&str, &str); 21] = [
    ("cdot", "*"), ("times", "*"), ("ast", "*"), ("div", "/"), ("langle", "<"), ("rangle", ">"), ("lbrace", "{"), ("rbrace", "}"),
    ("colon", ":"), ("coloneqq", ":="), ("mid", "|"), ("vert", "|"), ("in", "in"), ("subset", "subset"), ("subseteq", "subset"),
    ("mapsto", "->"), ("dots", "…"), ("cdots", "…"), ("ldots", "…"), ("bmod", "mod"), ("pmod", "mod"),
];

impl Lexer<'_> {
    pub(super) fn command(&mut self) -> Result<(), ReadError> {
        if let Some(name) = self.attempt(Self::named_character) {
            self.indexed(name, Kind::Name);
            return Ok(());
        }
        self.at += 1;
        match self.take_while(|c| c.is_ascii_alphabetic()) {
            "" if self.skip("\\") => {
                // The length in `\\[2pt]` ends with a unit, unlike a list of polynomials.
                self.attempt(|lexer| {
                    let length = lexer.index("[", "]", |c| c.is_ascii_alphanumeric() || ".-".contains(c))?;
                    ["pt", "mm", "cm", "em", "ex"].iter().any(|unit| length.ends_with(unit)).then_some(())
                });
                self.push(Kind::Mark, LINE);
            }
            // The brace itself is the next token.
            "" if self.rest().starts_with(['{', '}']) => {}
            "" if [",", ";", ":", "!", " ", "\n", "(", ")", "[", "]"].iter().any(|mark| self.skip(mark)) => {}
            "frac" | "tfrac" | "dfrac" | "cfrac" => {
                self.push(Kind::Mark, "\\frac");
                _ = self.bare_argument() && self.bare_argument();
            }
            "left" | "right" => _ = self.skip("."),
            "quad" | "qquad" => self.widen(),
            "ell" => self.name("ell"),
            name if LAYOUT.contains(&name) => {}
            name if letters::is_greek(name) => self.name(name),
            name if REMARKS.contains(&name) && self.skip("{") => {
                let argument = self.take_while(|c| c != '}');
                if self.skip("}") && name == "begin" && TABLES.contains(&argument) && self.skip("{") {
                    self.take_while(|c| c != '}');
                    self.skip("}");
                }
            }
            name if FONTS.contains(&name) => self.styled(name)?,
            name => match MARKS.iter().find(|(command, _)| *command == name) {
                Some((_, mark)) => self.push(Kind::Mark, *mark),
                None => {
                    let advice = if name == "sqrt" { "; adjoin a number with --field" } else { "" };
                    let command = quoted(&format!("\\{name}"));
                    return Err(ReadError::new(format!("{command} has no meaning in a polynomial{advice}")));
                }
            },
        }
        Ok(())
    }

    /// Mathematica's `\[Alpha]`, `\[CapitalGamma]` and `\[CurlyPhi]`.
    pub(super) fn named_character(&mut self) -> Option<String> {
        let name = self.index("\\[", "]", |c| c.is_ascii_alphabetic())?;
        let name =
            name.strip_prefix("Capital").map_or_else(|| name.to_lowercase().replace("curly", "var"), String::from);
        letters::is_greek(&name).then_some(name)
    }

    /// A name that no reading may cut into letters.
    fn name(&mut self, name: &str) {
        // Digits may be an index or an exponent, which is decided for words.
        let digits = self.take_while(|c| c.is_ascii_digit());
        if !digits.is_empty() && name.len() > 2 {
            return self.push(Kind::Word, format!("{name}{digits}"));
        }
        let mut name = format!("{name}{digits}");
        if self.skip("_") {
            let letter = self.rest().get(..1).filter(|letter| letter.starts_with(char::is_alphabetic));
            name += "_";
            name +=
                letter.filter(|letter| self.skip(letter)).unwrap_or_else(|| self.take_while(|c| c.is_ascii_digit()));
        }
        self.indexed(name, Kind::Name);
    }

    /// An argument of `\frac` without braces, which is one character, as in `\frac14`.
    pub(super) fn bare_argument(&mut self) -> bool {
        self.take_while(|c| c == ' ');
        self.start = self.at;
        let Some(c) = self.rest().chars().next().filter(char::is_ascii_alphanumeric) else { return false };
        self.at += 1;
        self.push(Kind::Mark, "{");
        self.push(if c.is_ascii_digit() { Kind::Number } else { Kind::Word }, c.to_string());
        self.push(Kind::Mark, "}");
        true
    }

    /// A word in another font. `\mathbb{Q}` becomes `QQ`.
    fn styled(&mut self, font: &str) -> Result<(), ReadError> {
        self.take_while(|c| c == ' ');
        let letter = self.rest().get(..1).filter(|first| first.starts_with(char::is_alphabetic) && self.skip(first));
        let word = letter.map(String::from).or_else(|| self.index("{", "}", |c| c.is_ascii_alphanumeric()));
        let word = word.filter(|word| word.starts_with(char::is_alphabetic) && !word.contains('_'));
        let word =
            word.ok_or_else(|| ReadError::new(format!("`\\{font}` may hold one name here, and no other text")))?;
        let is_set = ["mathbb", "Bold"].contains(&font) || (font == "mathbf" && "QZRCFA".contains(&word));
        match word.as_str() {
            "and" => self.push(Kind::Mark, ","),
            "V" => self.name("V"),
            _ if is_set => self.name(&word.repeat(2)),
            _ if word.len() == 1 => self.name(&word),
            _ => self.indexed(word, Kind::Word),
        }
        Ok(())
    }
}
