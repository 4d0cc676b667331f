//! The tree and one node, for a terminal.

use super::explain::sections;
use super::line::Line;
use super::notation::counted;
use super::outline::Position;
use super::scene::{Flag, Scene};
use super::spot::{Spot, visit};
use super::{charts, verdict};
use crate::certificate::NodeIndex;
use std::fmt::{self, Write};

/// The monomials of a polynomial that the tree shows.
const TERMS: usize = 10;
/// The most guide lines left of a point.
const GUIDES: u8 = 12;

/// The verdict, then each point with its path, equation, invariant and centre, then lists of the points that deserve attention.
pub fn tree(scene: &Scene<'_>, out: &mut dyn Write) -> fmt::Result {
    writeln!(out, "{}", verdict::head(scene.certificate, scene.outcome))?;
    let mut children = vec![0_usize; scene.points().len()];
    scene.points().iter().filter_map(|point| point.parent).for_each(|parent| children[parent] += 1);
    let mut waiting = children.clone();
    let (mut margins, mut flagged, mut unrecorded) = (Vec::<Margin>::new(), Vec::new(), 0);
    visit(scene, &scene.positions(), |spot| {
        let (lead, margin) = match spot.point.parent {
            None => (String::new(), Margin::default()),
            Some(parent) if children[parent] == 1 => (margins[parent].to_string(), margins[parent]),
            Some(parent) => {
                waiting[parent] -= 1;
                margins[parent].fork(waiting[parent] > 0)
            }
        };
        margins.push(margin);
        flagged.extend(spot.flags().into_iter().map(|(flag, _)| (flag, spot.position)));
        unrecorded += usize::from(spot.record.is_none() && !spot.is_affine_space());
        let stem = if children[spot.position] > 0 { '│' } else { ' ' };
        writeln!(out, "{lead}● node {}: {}", spot.point.node, spot.path())?;
        rows(&spot).into_iter().try_for_each(|(label, line)| writeln!(out, "{margin}{stem} {label:<10} {line}"))
    })?;
    closing(scene, unrecorded, out)?;
    lists(scene, flagged, out)
}

/// The guide lines of the forks above a point.
#[derive(Clone, Copy, Default)]
struct Margin {
    /// A bit for each of the nearest forks, the nearest lowest: whether a branch is still to come.
    guides: u16,
    forks: u8,
    /// Whether there are forks further out.
    cut: bool,
}

impl Margin {
    /// What leads to a branch of a fork, and the margin within that branch.
    fn fork(self, more: bool) -> (String, Self) {
        let outer = Self { forks: self.forks.min(GUIDES - 1), cut: self.cut || self.forks == GUIDES, ..self };
        let inner = Self { guides: outer.guides << 1 | u16::from(more), forks: outer.forks + 1, ..outer };
        (format!("{outer}{}", if more { "├─" } else { "└─" }), inner)
    }
}

impl fmt::Display for Margin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.cut { "… " } else { "" })?;
        (0..self.forks).rev().try_for_each(|fork| f.write_str(if self.guides >> fork & 1 == 1 { "│ " } else { "  " }))
    }
}

fn rows(spot: &Spot<'_>) -> Vec<(&'static str, String)> {
    let invariant = spot.invariant();
    let carets = invariant.as_ref().and_then(Line::carets);
    let mark = carets.zip(spot.fall()).map(|(carets, fall)| Line::from(carets + " ").and(fall.account));
    let configuration = spot.record.and_then(|record| record.monomial.as_ref()).map(|case| case.configuration);
    let reason = match configuration {
        _ if !spot.scene.is_checked() => None,
        _ if spot.node.endgame => Some(": this one and all later ones follow from the exponents".into()),
        configuration => configuration.map(|n| format!(", by configuration {n}")),
    };
    let centre = spot.centre().map(|centre| centre.and(reason));
    let rows = [
        ("change", spot.preparation(TERMS)),
        ("shown for", spot.confinement()),
        ("equation", spot.equations(TERMS)),
        ("invariant", invariant),
        ("", mark),
        ("centre", centre),
        ("goal met", spot.leaves()),
    ];
    let flags = spot.flags().into_iter().map(|(flag, reason)| (flag.word(), Some(reason)));
    rows.into_iter().chain(flags).filter_map(|(label, line)| Some((label, line?.to_string()))).collect()
}

fn closing(scene: &Scene<'_>, unrecorded: usize, out: &mut dyn Write) -> fmt::Result {
    let (shown, all, outcome) = (scene.points().len(), scene.certificate.nodes.len(), scene.outcome);
    write!(out, "\n{}.", counted(shown, "node"))?;
    if shown < all {
        write!(out, " The root does not reach the other {}.", all - shown)?;
    }
    if unrecorded > 0 {
        write!(out, " The verifier computed nothing at {unrecorded}, past a wrong step or a limit.")?;
    }
    writeln!(out)?;
    if let Some(rejection) = outcome.rejection.as_ref().filter(|rejection| rejection.node.is_none()) {
        writeln!(out, "Rejected by the rule {}: {}", rejection.rule, Line::from(rejection.message.as_str()))?;
    }
    for undecided in outcome.undecided.iter().filter(|undecided| undecided.node.is_none()) {
        writeln!(out, "Undecided: {}", Line::from(undecided.reason.as_str()))?;
    }
    Ok(())
}

fn lists(scene: &Scene<'_>, mut flagged: Vec<(Flag, Position)>, out: &mut dyn Write) -> fmt::Result {
    flagged.sort_unstable();
    flagged.dedup();
    for list in flagged.chunk_by(|a, b| a.0 == b.0) {
        let heading = match list[0].0 {
            Flag::Rejected => "\nThe wrong step:\n",
            Flag::Undecided => "\nPoints with an undecided check:\n",
            Flag::Unsolved => "\nPoints whose monomial case the paper leaves unsolved:\n",
            Flag::Open => "\nOpen points:\n",
            Flag::Uncovered => "\nPoints whose fibre is not covered:\n",
            Flag::Kangaroo => "\nKangaroo points, where the residual order rises:\n",
        };
        out.write_str(heading)?;
        list.iter()
            .try_for_each(|(_, at)| writeln!(out, "  node {}: {}", scene.points()[*at].node, scene.path(*at)))?;
    }
    verdict::omitted(scene.outcome).map_or(Ok(()), |sentence| writeln!(out, "\n{sentence}"))
}

/// One node: its chart, and in the paper's terms each stage of the weaving and the monomial case.
pub fn node(scene: &Scene<'_>, node: NodeIndex) -> Option<String> {
    scene.certificate.nodes.get(node)?;
    let Some(position) = scene.points().iter().position(|point| point.node == node) else {
        return Some(format!("Node {node} cannot be reached from the root.\n"));
    };
    let sheet = scene.sheet(&[position]);
    let spot = Spot::new(scene, &sheet, position);
    let mut all = sections(&spot, usize::MAX);
    all.splice(1..1, charts::sections(&spot));
    let blocks = all.into_iter().map(|section| {
        let rows = section.rows.iter().map(|(label, line)| {
            let carets = line.carets().map(|carets| format!("{:18}{carets}\n", "")).unwrap_or_default();
            format!("  {label:<15} {line}\n{carets}")
        });
        format!("{}\n{}", section.title, rows.collect::<String>())
    });
    let verdict = scene.outcome.verdict();
    let note = if spot.record.is_none() && !spot.is_affine_space() {
        Some(format!("The verifier recorded nothing at this node; its verdict is {verdict}.\n"))
    } else {
        (!scene.is_checked())
            .then(|| format!("The certificate is {verdict}, so the steps to this node may be wrong.\n"))
    };
    Some(blocks.chain(note).collect::<Vec<_>>().join("\n"))
}
