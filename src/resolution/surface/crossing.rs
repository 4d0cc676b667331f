//! Telling the two branches at a crossing their curves, by ruling out all others (`spec/surfaces.md`, "Branches").

use super::curves::Curves;
use super::germ::Germ;
use super::node::{Blowup, Point, Tree, absent};
use super::play::{Component, play};
use super::series::{Ring, UNKNOWN};
use crate::algebra::Var;
use crate::verifier::observer::{Checked, Precision, Stop};

/// The values of [`Ring::size`] that are tried.
const SIZES: [usize; 7] = [2, 4, 8, 16, 32, 64, 128];

/// The curves of a descent, with the number of its first part among all parts.
pub type Numbered<'a> = (usize, &'a Curves);

/// The blowups that lead to a point, the last one first.
pub struct Way<'a> {
    pub blowup: &'a Blowup<'a>,
    /// The curves that the strict transform can cut out of this blowup's divisor.
    pub candidates: Vec<Numbered<'a>>,
    pub earlier: Option<&'a Way<'a>>,
}

impl<'a> Way<'a> {
    fn ways(&self) -> impl Iterator<Item = &Way<'a>> {
        std::iter::successors(Some(self), |way| way.earlier)
    }

    /// The candidates of the blowup that has so many before it.
    pub fn candidates(&self, depth: usize) -> &[Numbered<'a>] {
        self.ways().find(|way| way.blowup.point.depth == depth).map_or(&[], |way| &way.candidates)
    }
}

/// The search for the curve of one branch.
struct Branch<'a> {
    candidates: Vec<Numbered<'a>>,
    found: Option<Component>,
}

/// The curves of the branches in the divisors `vars` through a final point. Their parts are numbered among all parts.
pub fn curves(tree: Tree, way: &Way, point: &Point, vars: [Var; 2]) -> Checked<[Component; 2]> {
    let field = point.scope.field();
    let mut branches = vars.map(|var| {
        let divisor = point.divisors[var].iter();
        let all =
            divisor.flat_map(|d| way.candidates(d.depth).iter().filter(|(_, curves)| curves.descent.label == d.label));
        let candidates: Vec<Numbered> = all.copied().collect();
        let found = match candidates[..] {
            [(number, curves)] if curves.is_one() => Some((number, Vec::new())),
            _ => None,
        };
        Branch { candidates, found }
    });
    if branches.iter().any(|branch| branch.found.is_none()) {
        let place = point.place(tree, field)?;
        let result = Precision::default().climb(|precision| {
            // Short series are tried anew, since it may be the equation whose terms were too few.
            for size in SIZES.into_iter().take_while(|size| 2 * size <= precision.terms(false)) {
                let ring = Ring { field, size };
                let germ = Germ::at_crossing(&place, vars, precision, ring)?;
                if narrow(&mut branches, way, point, germ, ring)? {
                    return Ok(());
                }
            }
            Err(UNKNOWN)
        });
        match result {
            Err(Stop::Imprecise(_)) => return Err(absent("a branch at a crossing could not be told to its curve")),
            other => other?,
        }
    }
    let [first, second] = branches.map(|branch| branch.found.ok_or(Stop::Unexpected("a branch lies on a curve")));
    Ok([first?, second?])
}

/// Drops the candidates that series of this size refute, and says whether that settles both branches.
fn narrow<'a>(branches: &mut [Branch<'a>; 2], way: &Way, point: &Point, mut germ: Germ, ring: Ring) -> Checked<bool> {
    let open = branches.iter().filter(|branch| branch.found.is_none());
    let top = open.flat_map(|branch| &branch.candidates).map(|(_, curves)| curves.depth).min();
    let mut results: [Vec<(Numbered<'a>, Option<Component>)>; 2] = Default::default();
    let (mut point, mut changes) = (point, &[][..]);
    for Way { blowup, .. } in way.ways().take_while(|way| top.is_some_and(|top| way.blowup.point.depth >= top)) {
        let chart = point.from.map_or(0, |(_, chart)| chart);
        germ = germ.before_changes(changes, ring)?.before_blowup(blowup.parent.centre, chart, &point.at, ring)?;
        (point, changes) = (blowup.point, &blowup.changes);
        for (side, branch) in branches.iter().enumerate().filter(|(_, branch)| branch.found.is_none()) {
            for &(number, curves) in branch.candidates.iter().filter(|(_, curves)| curves.depth == point.depth) {
                let germ = germ.moved(|exponent| [exponent[side], exponent[1 - side]], ring)?;
                match play(curves, germ, ring) {
                    Ok(None) => {}
                    Ok(Some((part, values))) => results[side].push(((number, curves), Some((number + part, values)))),
                    Err(Stop::Imprecise(_)) => results[side].push(((number, curves), None)),
                    Err(stop) => return Err(stop),
                }
            }
        }
    }
    for (branch, results) in branches.iter_mut().zip(results).filter(|(branch, _)| branch.found.is_none()) {
        branch.found = match &results[..] {
            [] => return Err(Stop::Unexpected("a branch lies on a curve")),
            [((number, curves), _)] if curves.is_one() => Some((*number, Vec::new())),
            [(_, component)] => component.clone(),
            _ => None,
        };
        branch.candidates = results.into_iter().map(|(candidate, _)| candidate).collect();
    }
    Ok(branches.iter().all(|branch| branch.found.is_some()))
}
