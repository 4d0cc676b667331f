//! One point of a scene, with what was computed there.

use super::fall::{self, Fall};
use super::line::{Atom, Line, phrase};
use super::notation;
use super::outline::{Point, Position};
use super::residual::Residual;
use super::scene::{Flag, Scene, Sheet};
use crate::certificate::{Coordinate, Invariant, Name, Node, Root};
use crate::verifier::PointRecord;
use std::fmt;

#[derive(Clone, Copy)]
pub struct Spot<'a> {
    pub scene: &'a Scene<'a>,
    sheet: &'a Sheet<'a>,
    pub position: Position,
    pub point: Point<'a>,
    pub node: &'a Node,
    /// `None` where the verifier did not get to, or was not asked to explain.
    pub record: Option<&'a PointRecord>,
}

/// Shows these points to `each`, in turn.
pub fn visit(scene: &Scene<'_>, positions: &[Position], mut each: impl FnMut(Spot<'_>) -> fmt::Result) -> fmt::Result {
    scene.windows(positions).try_for_each(|window| {
        let sheet = scene.sheet(window);
        window.iter().try_for_each(|position| each(Spot::new(scene, &sheet, *position)))
    })
}

/// The degree of the polynomial of a root.
fn degree(root: &Root) -> u32 {
    let powers = root.root_of.terms().flat_map(|(powers, _)| powers);
    powers.filter(|(name, _)| *name == root.name).map(|(_, exponent)| *exponent).max().unwrap_or(0)
}

impl<'a> Spot<'a> {
    pub fn new(scene: &'a Scene<'a>, sheet: &'a Sheet<'a>, position: Position) -> Self {
        let point = scene.points()[position];
        let (node, record) = (&scene.certificate.nodes[point.node], sheet.records.get(&point.node));
        Self { scene, sheet, position, point, node, record }
    }

    pub fn vars(&self) -> &'a [Name] {
        self.scene.vars()
    }

    pub fn parent(&self) -> Option<Self> {
        self.point.parent.map(|parent| Self::new(self.scene, self.sheet, parent))
    }

    /// Whether this is no point, but the list of starting points of an `everywhere` certificate.
    pub fn is_affine_space(&self) -> bool {
        self.point.parent.is_none() && self.scene.certificate.problem.everywhere
    }

    /// The last step of the path.
    pub fn step(&self) -> Line {
        self.scene.step(self.position)
    }

    pub fn path(&self) -> Line {
        self.scene.path(self.position)
    }

    /// The root of this name, as the certificate binds it.
    fn bound(&self, name: &Name) -> Option<&'a Root> {
        let certificate = self.scene.certificate;
        let on_the_way = self.scene.outline.ancestry(self.position).flat_map(|point| {
            let coordinates = point.step.into_iter().flat_map(|child| child.at.values());
            let roots =
                coordinates.filter_map(|value| if let Coordinate::Root(root) = value { Some(root) } else { None });
            roots.chain(&certificate.nodes[point.node].adjoin)
        });
        certificate.problem.field.iter().chain(on_the_way).find(|root| root.name == *name)
    }

    /// The roots that the record is of, if they may not be all.
    pub fn confinement(&self) -> Option<Line> {
        let is_confined = |root: &&Root| self.bound(&root.name).is_some_and(|bound| degree(root) < degree(bound));
        let roots = self.record?.roots.iter().filter(is_confined).map(notation::root);
        Some(Line::join(roots, ", ")).filter(|line| !line.is_empty())
    }

    /// The equations, each up to `most` monomials.
    pub fn equations(&self, most: usize) -> Option<Line> {
        let record = self.record.filter(|record| !record.equations.is_empty())?;
        let germs = record.equations.iter().map(|f| notation::germ(f, self.vars(), most, record.truncated));
        Some(Line::join(germs, "; "))
    }

    /// The roots that the node adjoins and its changes, in turn.
    pub fn preparation(&self, most: usize) -> Option<Line> {
        notation::preparation(self.node, self.vars(), most)
    }

    /// The centre, or the word for the rule that gives it and all later ones.
    pub fn centre(&self) -> Option<Line> {
        self.node.centre.as_deref().map(notation::centre).or_else(|| self.node.endgame.then(|| "endgame".into()))
    }

    /// The children that claim the goal to be met.
    pub fn leaves(&self) -> Option<Line> {
        let leaves = self.node.children.iter().filter(|child| child.node.is_none());
        let leaves = Line::join(leaves.map(|child| notation::step(child, self.vars())), "; ");
        (!leaves.is_empty()).then(|| leaves.and((!self.scene.is_checked()).then_some(" (claimed)")))
    }

    pub fn recomputed(&self) -> Option<&'a Invariant> {
        self.record?.invariant.as_ref()
    }

    /// Only recomputed values are ever said to fall.
    pub fn fall(&self) -> Option<Fall> {
        Fall::between(self.parent()?.recomputed()?, self.recomputed()?)
    }

    /// The units of the recomputed invariant; failing that, those of the claimed one and a word of warning.
    pub fn units(&self) -> Vec<Line> {
        match (self.recomputed(), &self.node.inv) {
            (Some(invariant), _) => fall::units(invariant, self.fall().as_ref()),
            (None, Some(claimed)) => fall::units(claimed, None).into_iter().chain([" (claimed)".into()]).collect(),
            (None, None) => Vec::new(),
        }
    }

    pub fn invariant(&self) -> Option<Line> {
        Some(Line::join(self.units(), Atom::Break)).filter(|line| !line.is_empty())
    }

    /// The residual order, or why there is none; neither if the problem has none.
    pub fn residual(&self) -> Option<&'a Result<Residual, String>> {
        self.sheet.residuals.get(&self.point.node)
    }

    pub fn residual_order(&self) -> Option<u64> {
        Some(self.residual()?.as_ref().ok()?.order)
    }

    fn kangaroo(&self) -> Option<Line> {
        let (before, after) = (self.parent()?.residual()?.as_ref().ok()?, self.residual_order()?);
        let falls = self.fall().map(|_| ", while the invariant falls");
        (after > before.order && before.is_constant_on_centre)
            .then(|| phrase![format!("the residual order rises from {} to {after}", before.order), falls])
    }

    /// The flags with their reasons, the gravest first.
    pub fn flags(&self) -> Vec<(Flag, Line)> {
        let mut flags = self.scene.findings(self.point.node).to_vec();
        if self.record.is_some_and(|record| record.unsolved) {
            flags.push((Flag::Unsolved, "a monomial case that the paper leaves unsolved".into()));
        }
        flags.extend(self.kangaroo().map(|reason| (Flag::Kangaroo, reason)));
        flags.sort_by_key(|(flag, _)| *flag);
        flags
    }
}
