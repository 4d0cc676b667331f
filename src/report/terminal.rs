//! The tree and one node, for a terminal.

use super::explain::sections;
use super::line::Line;
use super::notation::counted;
use super::scene::{Flag, Scene, Spot};
use super::verdict;
use crate::certificate::{Certificate, NodeIndex};
use crate::verifier::Outcome;

/// The monomials of a polynomial that the tree shows.
const TERMS: usize = 10;
/// The most guide lines left of a point.
const GUIDES: usize = 12;

/// The verdict, then each point with its path, equation, invariant and centre, then lists of the points that deserve attention.
///
/// Only a fork indents, and a long path starts at an ancestor, so the text grows in proportion to the tree.
pub fn tree_text(certificate: &Certificate, outcome: &Outcome) -> String {
    let scene = Scene::new(certificate, outcome);
    let mut text = verdict::head(certificate, outcome) + "\n";
    let mut children = vec![0_usize; scene.spots().len()];
    scene.spots().filter_map(|spot| spot.point.parent).for_each(|parent| children[parent] += 1);
    let mut waiting = children.clone();
    let mut margins: Vec<Margin> = Vec::new();
    for spot in scene.spots() {
        let (lead, margin) = match spot.point.parent {
            None => (String::new(), Margin::default()),
            Some(parent) if children[parent] == 1 => (margins[parent].to_string(), margins[parent].clone()),
            Some(parent) => {
                waiting[parent] -= 1;
                margins[parent].fork(waiting[parent] > 0)
            }
        };
        let stem = if children[spot.position] > 0 { '│' } else { ' ' };
        text += &format!("{lead}● node {}: {}\n", spot.point.node, spot.path());
        for (label, line) in rows(&spot) {
            text += &format!("{margin}{stem} {label:<10} {line}\n");
        }
        margins.push(margin);
    }
    text + &closing(&scene, outcome)
}

/// The guide lines of the forks above a point.
#[derive(Clone, Default)]
struct Margin {
    /// For each of the nearest forks, whether a branch is still to come.
    guides: Vec<bool>,
    /// Whether there are forks further out.
    cut: bool,
}

impl Margin {
    /// What leads to a branch of a fork, and the margin within that branch.
    fn fork(&self, more: bool) -> (String, Self) {
        let full = self.guides.len() == GUIDES;
        let mut inner = Self { guides: self.guides[usize::from(full)..].to_vec(), cut: self.cut || full };
        let lead = format!("{inner}{}", if more { "├─" } else { "└─" });
        inner.guides.push(more);
        (lead, inner)
    }
}

impl std::fmt::Display for Margin {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(if self.cut { "… " } else { "" })?;
        self.guides.iter().try_for_each(|more| f.write_str(if *more { "│ " } else { "  " }))
    }
}

fn rows(spot: &Spot<'_>) -> Vec<(&'static str, String)> {
    let invariant = spot.invariant();
    let carets = invariant.as_ref().and_then(Line::carets);
    let mark = carets.zip(spot.fall()).map(|(carets, fall)| Line::from(carets + " ").and(fall.account));
    let configuration = spot.record.and_then(|record| record.monomial.as_ref()).map(|case| case.configuration);
    let reason = match configuration {
        _ if spot.node.endgame => Some(": this one and all later ones follow from the exponents".into()),
        configuration => configuration.map(|n| format!(", by configuration {n}")),
    };
    let centre = spot.centre().map(|centre| centre.and(reason));
    let rows = [
        ("change", spot.preparation(TERMS)),
        ("equation", spot.equations(TERMS)),
        ("invariant", invariant),
        ("", mark),
        ("centre", centre),
        ("goal met", spot.leaves()),
    ];
    let flags = spot.flags().into_iter().map(|(flag, reason)| (flag.word(), Some(reason)));
    rows.into_iter().chain(flags).filter_map(|(label, line)| Some((label, line?.to_string()))).collect()
}

fn closing(scene: &Scene<'_>, outcome: &Outcome) -> String {
    let (shown, all) = (scene.spots().len(), scene.certificate.nodes.len());
    let mut text = format!("\n{}.", counted(shown, "node"));
    if shown < all {
        text += &format!(" The root does not reach the other {}.", all - shown);
    }
    text += "\n";
    if let Some(rejection) = outcome.rejection.as_ref().filter(|rejection| rejection.node.is_none()) {
        text += &Line::from(format!("Rejected by the rule {}: {}", rejection.rule, rejection.message)).to_string();
        text += "\n";
    }
    for undecided in outcome.undecided.iter().filter(|undecided| undecided.node.is_none()) {
        text += &format!("Undecided: {}\n", Line::from(undecided.reason.as_str()));
    }
    let mut flagged: Vec<_> =
        scene.spots().flat_map(|spot| spot.flags().into_iter().map(move |(flag, _)| (flag, spot))).collect();
    flagged.sort_by_key(|(flag, _)| *flag);
    flagged.dedup_by_key(|(flag, spot)| (*flag, spot.position));
    for list in flagged.chunk_by(|a, b| a.0 == b.0) {
        text += match list[0].0 {
            Flag::Rejected => "\nThe wrong step:\n",
            Flag::Undecided => "\nPoints with an undecided check:\n",
            Flag::Unsolved => "\nPoints whose monomial case the paper leaves unsolved:\n",
            Flag::Open => "\nOpen points:\n",
            Flag::Uncovered => "\nPoints whose fibre is not covered:\n",
            Flag::Kangaroo => "\nKangaroo points, where the residual order rises while the invariant falls:\n",
        };
        list.iter().for_each(|(_, spot)| text += &format!("  node {}: {}\n", spot.point.node, spot.path()));
    }
    text
}

/// One node in the paper's terms: each stage of the weaving, and the monomial case. `None` if there is no such node.
pub fn node_text(certificate: &Certificate, outcome: &Outcome, node: NodeIndex) -> Option<String> {
    certificate.nodes.get(node)?;
    let scene = Scene::new(certificate, outcome);
    let Some(spot) = scene.spots().find(|spot| spot.point.node == node) else {
        return Some(format!("Node {node} cannot be reached from the root.\n"));
    };
    let blocks = sections(&spot, usize::MAX).into_iter().map(|section| {
        let rows = section.rows.iter().map(|(label, line)| {
            let carets = line.carets().map(|carets| format!("{:18}{carets}\n", "")).unwrap_or_default();
            format!("  {label:<16}{line}\n{carets}")
        });
        format!("{}\n{}", section.title, rows.collect::<String>())
    });
    let unreached = spot.record.is_none() && !spot.is_affine_space();
    let note = unreached
        .then(|| format!("The verifier recorded nothing at this node; its verdict is {}.\n", outcome.verdict()));
    Some(blocks.chain(note).collect::<Vec<_>>().join("\n"))
}
