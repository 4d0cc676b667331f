//! A [`Line`] as HTML with MathML.

use crate::report::escape::markup;
use crate::report::line::{Atom, Line, subscripted};

fn name(name: &str) -> String {
    match subscripted(name) {
        Some((letter, index)) => format!("<msub><mi>{letter}</mi><mn>{index}</mn></msub>"),
        None => format!("<mi>{}</mi>", markup(name)),
    }
}

fn row(formula: &Line) -> String {
    format!("<mrow>{}</mrow>", formula.atoms().iter().map(element).collect::<String>())
}

fn element(atom: &Atom) -> String {
    match atom {
        Atom::Prose(text) => format!("<mtext>{}</mtext>", markup(text)),
        Atom::Name(text) => name(text),
        Atom::Power(base, exponent) => format!("<msup>{}<mn>{exponent}</mn></msup>", name(base)),
        Atom::Number(digits) => format!("<mn>{digits}</mn>"),
        Atom::Fraction(top, bottom) => format!("<mfrac><mn>{top}</mn><mn>{bottom}</mn></mfrac>"),
        Atom::Quotient(top, bottom) => {
            format!("<mfrac displaystyle=true>{}{}</mfrac>", row(&top.unbracketed()), row(&bottom.unbracketed()))
        }
        Atom::Raised(base, exponent) => format!("<msup>{}{}</msup>", row(base), row(exponent)),
        Atom::Infinity => "<mn>∞</mn>".into(),
        Atom::Field(0) => "<mn>ℚ</mn>".into(),
        Atom::Field(p) => format!("<msub><mn>𝔽</mn><mn>{p}</mn></msub>"),
        Atom::Word("GAMMA") => "<mn>Γ</mn>".into(),
        Atom::Word(word) => format!("<mi>{word}</mi>"),
        Atom::Mark(',') => "<mo>,</mo>".into(),
        Atom::Mark('\'') => "<mtext>′</mtext>".into(),
        Atom::Mark(bracket) => format!("<mo stretchy=false>{bracket}</mo>"),
        Atom::Infix(sign) => format!("<mo form=infix>{}</mo>", if *sign == '-' { '−' } else { *sign }),
        Atom::Minus => "<mo form=prefix>−</mo>".into(),
        Atom::Ellipsis => "<mn>⋯</mn>".into(),
        Atom::Times | Atom::Break => String::new(),
        Atom::Fallen(entry) => {
            format!("<mrow class=fell>{}</mrow>", entry.atoms().iter().map(element).collect::<String>())
        }
    }
}

/// Browsers do not break a `math` element, so a formula is split into one for each term.
pub fn typeset(line: &Line) -> String {
    let joined = |a: &Atom, b: &Atom| {
        !matches!(a, Atom::Prose(_)) && !matches!(b, Atom::Prose(_) | Atom::Break | Atom::Infix('+' | '-'))
    };
    let runs = line.atoms().chunk_by(joined).map(|run| match run {
        [Atom::Prose(text)] => markup(text),
        formula => format!("<math>{}</math>", formula.iter().map(element).collect::<String>()),
    });
    runs.collect()
}
