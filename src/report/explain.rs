//! One point in the paper's terms.

use super::fall::named_entries;
use super::line::{Line, phrase};
use super::notation::{equation, germ, name, number, tuple, weak_order};
use super::spot::Spot;
use crate::certificate::{Invariant, Strand, Tail};
use crate::verifier::{DivisorRecord, MonomialRecord, PointRecord, StageRecord};

/// Labelled lines under a heading.
pub struct Section {
    pub title: String,
    pub rows: Vec<(&'static str, Line)>,
}

fn section(title: String, rows: impl IntoIterator<Item = (&'static str, Option<Line>)>) -> Section {
    Section { title, rows: rows.into_iter().filter_map(|(label, line)| Some((label, line?))).collect() }
}

/// The point, each stage of its weaving, and its monomial case. Polynomials stop at `most` monomials.
pub fn sections(spot: &Spot<'_>, most: usize) -> Vec<Section> {
    let mut sections = vec![point(spot, most)];
    if let (Some(record), Some(invariant)) = (spot.record, spot.recomputed()) {
        let stages = record.stages.iter().zip(named_entries(invariant)).enumerate();
        sections.extend(stages.map(|(index, (record, entries))| {
            let title = format!("Stage {index}, born in year {}", record.born);
            Section { title, rows: stage(spot, record, invariant, entries, most) }
        }));
        sections.extend(monomial_case(record, invariant, spot.vars().len()));
    }
    sections
}

fn divisor(divisor: &DivisorRecord) -> Line {
    phrase![name(&divisor.var), format!(" (year {})", divisor.year)]
}

fn divisors(list: &[DivisorRecord]) -> Line {
    Line::join(list.iter().map(divisor), ", ").or_none()
}

fn point(spot: &Spot<'_>, most: usize) -> Section {
    let record = spot.record.filter(|_| !spot.is_affine_space());
    let year = record.map(|record| format!(", year {}", record.year)).unwrap_or_default();
    let children = spot.node.children.iter().filter_map(|child| {
        Some(phrase![super::notation::step(child, spot.vars()), format!(" → node {}", child.node?)])
    });
    let children = Some(Line::join(children, "; ")).filter(|line| !line.is_empty());
    let parameters = record.iter().flat_map(|record| &record.parameters).map(|t| phrase!["general ", name(t)]);
    let values =
        Some(Line::join(spot.confinement().into_iter().chain(parameters), ", ")).filter(|line| !line.is_empty());
    // A problem whose own equation has no residual order needs no reason for that.
    let residual = spot.residual().and_then(|residual| match residual {
        Ok(residual) => Some(number(residual.order)),
        Err(reason) => (spot.point.parent.is_some() || record?.truncated).then(|| reason.as_str().into()),
    });
    let rows = [
        ("path", Some(spot.path())),
        ("shown for", values),
        ("change", spot.preparation(most)),
        ("equation", spot.equations(most)),
        ("boundary", record.map(|record| divisors(&record.divisors))),
        ("invariant", spot.invariant()),
        ("decrease", spot.fall().map(|fall| fall.account)),
        ("residual order", residual),
        ("centre", spot.centre()),
        ("children", children),
        ("goal met at", spot.leaves()),
    ];
    let flags = spot.flags().into_iter().map(|(flag, reason)| (flag.word(), Some(reason)));
    section(format!("Node {}{year}", spot.point.node), flags.chain(rows))
}

fn stage(
    spot: &Spot<'_>,
    stage: &StageRecord,
    invariant: &Invariant,
    entries: Vec<(&'static str, Line)>,
    most: usize,
) -> Vec<(&'static str, Line)> {
    let classic = matches!(invariant.strand, Strand::Classic(_));
    let leading = stage.leading.iter().zip(&stage.truncated).map(|((h, level), truncated)| {
        let h = germ(h, spot.vars(), most, *truncated);
        if classic { h } else { tuple('(', [h, number(level)], ')') }
    });
    let young = stage.young.iter().map(|(d, mu)| phrase![divisor(d), " with ", equation(name("μ"), weak_order(*mu))]);
    let values = entries.into_iter().map(|(entry, value)| phrase![format!("{entry} = "), value]);
    vec![
        ("unit", Line::join(values, ", ")),
        (if classic { "maximal contact" } else { "LGS" }, Line::join(leading, ", ").or_none()),
        ("young divisors", Line::join(young, ", ").or_none()),
        (if classic { "old divisors" } else { "aged divisors" }, divisors(&stage.aged)),
    ]
}

fn monomial_case(record: &PointRecord, invariant: &Invariant, dimension: usize) -> Option<Section> {
    let (title, rows) = match invariant.tail.as_ref()? {
        Tail::Gamma { sum, years } => {
            let chosen = record.divisors.iter().filter(|divisor| years.contains(&divisor.year));
            let rows = vec![
                (
                    "Γ₁",
                    phrase![
                        format!("-{}", years.len()),
                        ": minus the least number of young divisors whose μ sum to 1 or more"
                    ],
                ),
                ("Γ₂", phrase![number(sum), ": the greatest such sum"]),
                ("Γ₃", Line::join(chosen.map(divisor), ", ")),
            ];
            ("Monomial case, by Γ (§3.4)", rows)
        }
        Tail::Mu(exponent) => ("Monomial case with τ = d − 1 (§5.1)", vec![("exponent μ", number(exponent))]),
        Tail::Mon(_) if dimension > 3 => (
            "Monomial case with τ = 1 on the threefold that the leading generators of level 1 cut out (§5.2 to §5.4)",
            configuration(record.monomial.as_ref()?),
        ),
        Tail::Mon(_) => ("Monomial case with τ = 1 (§5.2 to §5.4)", configuration(record.monomial.as_ref()?)),
    };
    Some(Section { title: title.into(), rows })
}

fn configuration(monomial: &MonomialRecord) -> Vec<(&'static str, Line)> {
    let kinds = [
        "one good divisor",
        "two good divisors",
        "one bad divisor",
        "one bad and one good divisor",
        "two bad divisors",
    ];
    let kind = kinds.get(usize::from(monomial.configuration).wrapping_sub(1)).map(|kind| format!(" ({kind})"));
    let mut rows =
        vec![("configuration", phrase![number(monomial.configuration), kind]), ("level q", number(monomial.level))];
    rows.extend(monomial.young.iter().map(|young| {
        let values = [("μ", Some(young.mu)), ("H", Some(young.slope)), ("ρ", young.rho)];
        let values = values.into_iter().filter_map(|(symbol, value)| Some(equation(name(symbol), number(value?))));
        let label = if young.rho.is_some() { "bad divisor" } else { "good divisor" };
        (label, phrase![divisor(&young.divisor), ": ", Line::join(values, ", ")])
    }));
    rows
}
