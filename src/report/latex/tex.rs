//! A [`Line`] for LaTeX.

use crate::report::escape::plain;
use crate::report::line::{Atom, Line, subscripted};

const GREEK: [&str; 25] = [
    "alpha",
    "beta",
    "gamma",
    "delta",
    "varepsilon",
    "zeta",
    "eta",
    "theta",
    "iota",
    "kappa",
    "lambda",
    "mu",
    "nu",
    "xi",
    "mathit{o}",
    "pi",
    "rho",
    "varsigma",
    "sigma",
    "tau",
    "upsilon",
    "varphi",
    "chi",
    "psi",
    "omega",
];

fn greek(c: char) -> Option<&'static str> {
    GREEK.get(u32::from(c).checked_sub('α'.into())? as usize).copied()
}

/// `text` for text mode, in ASCII. Every character with a meaning to TeX is written by its number.
fn prose(text: &str) -> String {
    let each = |c: char| match c {
        _ if c.is_ascii_alphanumeric() || " .,:;()/+-='".contains(c) => c.to_string(),
        _ if c.is_ascii() => format!("\\texttt{{\\symbol{{{}}}}}", u32::from(c)),
        _ => greek(c).map_or_else(|| format!("(U+{:04X})", u32::from(c)), |command| format!("$\\{command}$")),
    };
    plain(text).chars().map(each).collect()
}

fn letter(c: char) -> Option<String> {
    if c.is_ascii_alphabetic() { Some(c.into()) } else { greek(c).map(|command| format!("\\{command} ")) }
}

fn name(name: &str) -> String {
    let single = name.parse().ok().and_then(letter);
    let indexed = || subscripted(name).and_then(|(c, index)| Some(format!("{}_{{{index}}}", letter(c)?)));
    single.or_else(indexed).unwrap_or_else(|| format!("\\mbox{{\\itshape {}}}", prose(name)))
}

fn formula(line: &Line) -> String {
    line.atoms().iter().map(math).collect()
}

fn math(atom: &Atom) -> String {
    match atom {
        Atom::Prose(text) => format!("\\mbox{{{}}}", prose(text)),
        Atom::Name(text) => name(text),
        Atom::Power(base, exponent) => format!("{}^{{{exponent}}}", name(base)),
        Atom::Infinity => "\\infty ".into(),
        Atom::Field(0) => "\\mathbf{Q}".into(),
        Atom::Field(p) => format!("\\mathbf{{F}}_{{{p}}}"),
        Atom::Word("GAMMA") => "\\Gamma ".into(),
        Atom::Word(word) => format!("\\mathrm{{{word}}}"),
        Atom::Fraction(top, bottom) => format!("\\frac{{{top}}}{{{bottom}}}"),
        Atom::Quotient(top, bottom) => {
            format!("\\displaystyle\\frac{{{}}}{{{}}}", formula(&top.unbracketed()), formula(&bottom.unbracketed()))
        }
        Atom::Raised(base, exponent) => format!("{}^{{{}}}", formula(base), formula(exponent)),
        Atom::Infix('≠') => "\\neq ".into(),
        Atom::Times => String::new(),
        Atom::Ellipsis => "\\cdots ".into(),
        Atom::Break => "\\allowbreak ".into(),
        Atom::Fallen(entry) => format!("\\underline{{{}}}", formula(entry)),
        Atom::Number(_) | Atom::Mark(_) | Atom::Infix(_) | Atom::Minus => atom.to_string(),
    }
}

pub fn typeset(line: &Line) -> String {
    let is_prose = |atom: &Atom| matches!(atom, Atom::Prose(_));
    let runs = line.atoms().chunk_by(|a, b| !is_prose(a) && !is_prose(b)).map(|run| match run {
        [Atom::Prose(text)] => prose(text),
        [Atom::Break] => String::new(),
        formula => format!("${}$", formula.iter().map(math).collect::<String>()),
    });
    runs.collect()
}
