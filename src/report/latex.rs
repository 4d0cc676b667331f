//! The tree as a LaTeX table.

use super::escape::plain;
use super::line::{Atom, Line, phrase, subscripted};
use super::scene::Scene;
use super::statement;
use crate::certificate::Certificate;
use crate::verifier::Outcome;

/// The monomials of a polynomial that a cell shows.
const TERMS: usize = 8;
/// The most rows that are expected to fit on a page.
const PAGE: usize = 25;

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
        Atom::Quotient(top, bottom) => format!("\\displaystyle\\frac{{{}}}{{{}}}", formula(top), formula(bottom)),
        Atom::Raised(base, exponent) => format!("{}^{{{}}}", formula(base), formula(exponent)),
        Atom::Infix('≠') => "\\neq ".into(),
        Atom::Times => String::new(),
        Atom::Ellipsis => "\\cdots ".into(),
        Atom::Break => "\\allowbreak ".into(),
        Atom::Fallen(entry) => format!("\\underline{{{}}}", formula(entry)),
        Atom::Number(_) | Atom::Mark(_) | Atom::Infix(_) | Atom::Minus => atom.to_string(),
    }
}

fn typeset(line: &Line) -> String {
    let is_prose = |atom: &Atom| matches!(atom, Atom::Prose(_));
    let runs = line.atoms().chunk_by(|a, b| !is_prose(a) && !is_prose(b)).map(|run| match run {
        [Atom::Prose(text)] => prose(text),
        [Atom::Break] => String::new(),
        formula => format!("${}$", formula.iter().map(math).collect::<String>()),
    });
    runs.collect()
}

/// A table of the nodes to paste into a paper, with the entry that fell underlined. It needs no package, except `longtable` if it
/// has more rows than fit on a page.
pub fn latex(certificate: &Certificate, outcome: &Outcome) -> String {
    let scene = Scene::new(certificate, outcome);
    let long = scene.spots().len() > PAGE;
    let (environment, needs) = if long { ("longtable", " Needs \\usepackage{longtable}.") } else { ("tabular", "") };
    let layer = if outcome.geometry_only { " (geometry only)" } else { "" };
    let mut text = format!(
        "% Written by blowcert.{needs}\n\\begingroup\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}\\renewcommand{{\\arraystretch}}{{1.3}}\n\
         \\noindent Problem: {}\nVerdict: {}{layer}. SHA-256: \\texttt{{{}}}.\\par\\medskip\\noindent\n\
         \\begin{{{environment}}}{{@{{}}rp{{.14\\linewidth}}p{{.24\\linewidth}}p{{.33\\linewidth}}p{{.15\\linewidth}}@{{}}}}\n\
         \\hline\nnode & from & equation & invariant & centre \\\\\n\\hline{}\n",
        typeset(&statement::problem(&certificate.problem)),
        outcome.verdict(),
        certificate.hash(),
        if long { "\\endhead" } else { "" },
    );
    for spot in scene.spots() {
        let parent = spot.parent().map(|parent| format!("{}: ", parent.point.node));
        let flag = spot.flags().first().map(|(flag, _)| format!(" ({})", flag.word()));
        let after = spot.preparation(TERMS).map(|changes| phrase![" after ", changes]);
        let cells = [
            phrase![parent, spot.step(), flag],
            spot.equations(TERMS).into(),
            spot.invariant().into(),
            phrase![spot.centre(), after],
        ];
        let cells: String = cells.iter().map(|cell| format!(" & \\raggedright {}", typeset(cell))).collect();
        text += &format!("{}{cells} \\tabularnewline\n", spot.point.node);
    }
    text + &format!("\\hline\n\\end{{{environment}}}\\par\\endgroup\n")
}
