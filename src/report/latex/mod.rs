//! The statement, the answers and the tree, for LaTeX.

mod tex;

use super::answers::Section;
use super::line::{Line, phrase};
use super::notation::legend;
use super::scene::Scene;
use super::spot::{Spot, visit};
use super::{drawing, verdict};
use std::fmt::{self, Write};
use tex::typeset;

/// The monomials of a polynomial that a cell shows.
const TERMS: usize = 8;
/// The most rows that are expected to fit on a page.
const PAGE: usize = 25;

/// The verdict with its statement, the answers, and a table of the nodes in which the entry that fell is underlined.
pub fn write(scene: &Scene<'_>, sections: &[Section<'_>], out: &mut dyn Write) -> fmt::Result {
    let Scene { certificate, outcome, .. } = scene;
    let long = scene.points().len() > PAGE;
    let packages = [(long, "longtable"), (sections.iter().any(|section| section.graph.is_some()), "tikz")];
    let needs =
        packages.iter().filter(|(is_needed, _)| *is_needed).map(|(_, name)| format!(" Needs \\usepackage{{{name}}}."));
    writeln!(out, "% Written by blowcert.{}", needs.collect::<String>())?;
    writeln!(
        out,
        "\\begingroup\\footnotesize\\setlength{{\\tabcolsep}}{{3pt}}\\renewcommand{{\\arraystretch}}{{1.3}}"
    )?;
    out.write_str("\\noindent")?;
    for (label, line) in verdict::summary(certificate, outcome) {
        writeln!(out, " {label}{}{}", if label.is_empty() { "" } else { ": " }, typeset(&line))?;
    }
    verdict::omitted(outcome).map_or(Ok(()), |sentence| writeln!(out, "{sentence}"))?;
    let layer = if outcome.geometry_only { " (geometry only)" } else { "" };
    writeln!(
        out,
        "\\par\\noindent Verdict: {}{layer}.\\par\\noindent SHA-256: \\texttt{{{}}}.",
        outcome.verdict(),
        certificate.hash()
    )?;
    sections.iter().try_for_each(|section| answers(section, out))?;
    table(scene, long, out)?;
    writeln!(out, "\\par\\endgroup")
}

fn answers(Section { rows, graph }: &Section<'_>, out: &mut dyn Write) -> fmt::Result {
    writeln!(out, "\\par\\medskip\\noindent\n\\begin{{tabular}}{{@{{}}lp{{.8\\linewidth}}@{{}}}}")?;
    rows.iter()
        .try_for_each(|(label, line)| writeln!(out, "{} & {} \\\\[5pt]", typeset(&(*label).into()), typeset(line)))?;
    writeln!(out, "\\end{{tabular}}")?;
    let Some(graph) = graph else { return Ok(()) };
    writeln!(
        out,
        "\\begin{{center}}\n{}\n\\par\\smallskip {}\n\\end{{center}}",
        drawing::tikz(graph).trim_end(),
        typeset(&legend(graph))
    )
}

fn table(scene: &Scene<'_>, long: bool, out: &mut dyn Write) -> fmt::Result {
    let (environment, repeat) = if long { ("longtable", "\\endhead") } else { ("tabular", "") };
    let has_invariant = scene.certificate.problem.algorithm.has_invariant();
    let (widths, heads): (&[u8], _) = match has_invariant {
        true => (&[14, 24, 33, 15], "node & from & equation & invariant & centre"),
        false => (&[20, 42, 25], "node & from & equation & centre"),
    };
    let columns: String = widths.iter().map(|width| format!("p{{.{width}\\linewidth}}")).collect();
    writeln!(
        out,
        "\\par\\medskip\\noindent\n\\begin{{{environment}}}{{@{{}}r{columns}@{{}}}}\n\\hline\n{heads} \\\\\n\\hline{repeat}"
    )?;
    visit(scene, &scene.positions(), |spot| {
        write!(out, "{}", spot.point.node)?;
        cells(&spot, has_invariant).try_for_each(|cell| write!(out, " & \\raggedright {}", typeset(&cell)))?;
        writeln!(out, " \\tabularnewline")
    })?;
    write!(out, "\\hline\n\\end{{{environment}}}")
}

fn cells(spot: &Spot<'_>, has_invariant: bool) -> impl Iterator<Item = Line> {
    let parent = spot.parent().map(|parent| format!("{}: ", parent.point.node));
    let flag = spot.flags().first().map(|(flag, _)| format!(" ({})", flag.word()));
    let cells = [
        Some(phrase![parent, spot.step(), flag]),
        Some(phrase![spot.equations(TERMS), spot.confinement().map(|roots| phrase![" for ", roots])]),
        has_invariant.then(|| spot.invariant().into()),
        Some(phrase![spot.centre(), spot.preparation(TERMS).map(|changes| phrase![" after ", changes])]),
    ];
    cells.into_iter().flatten()
}
