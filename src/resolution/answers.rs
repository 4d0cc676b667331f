//! The values at a point, and which of them apply to which problem.

use super::census::census;
use super::curve::PlaneCurve;
use super::isolated::is_isolated;
use super::monodromy::{CharacteristicPolynomial, MonodromyZeta};
use super::surface::Surface;
use super::tree::{Divisor, Tree};
use super::watch::log_resolution;
use super::zeta::Zeta;
use super::{Absent, Answer};
use crate::algebra::Ratio;
use crate::certificate::{Coordinate, Problem};

/// What a verified tree says of its point. `spec/answers.md` defines each value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Answers {
    /// The order of the equation or the ideal at the point.
    pub multiplicity: Answer<u32>,
    /// The pairs (N, ν) of the tree's divisors, each once, by rising ν/N. They alone depend on the tree.
    pub pairs: Answer<Vec<Divisor>>,
    /// The log canonical threshold.
    pub lct: Answer<Ratio>,
    /// The local topological zeta function.
    pub zeta: Answer<Zeta>,
    /// The monodromy zeta function.
    pub monodromy_zeta: Answer<MonodromyZeta>,
    /// Whether the hypersurface is smooth near the point, but for the point itself.
    pub isolated: Answer<bool>,
    /// The Milnor number.
    pub milnor: Answer<u64>,
    /// The characteristic polynomial of the monodromy.
    pub characteristic_polynomial: Answer<CharacteristicPolynomial>,
    /// The resolution of a plane curve.
    pub curve: Answer<PlaneCurve>,
    /// The resolution of an isolated singularity of a surface in 3-space.
    pub surface: Answer<Surface>,
    /// For an `everywhere` certificate, its starting points, each with its answers; the values above are then absent. For one
    /// equation only the singular points are listed.
    pub points: Answer<Vec<Located>>,
}

/// Points of affine space that have the same answers.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Located {
    /// The values of each variable, as in a child.
    pub at: Vec<Coordinate>,
    /// How many points these are; `None` for infinitely many.
    pub count: Option<usize>,
    /// The answers at each of them.
    pub answers: Answers,
}

impl Answers {
    /// No value, for one reason.
    pub(super) fn none(absent: &Absent) -> Self {
        Self {
            multiplicity: Err(absent.clone()),
            pairs: Err(absent.clone()),
            lct: Err(absent.clone()),
            zeta: Err(absent.clone()),
            monodromy_zeta: Err(absent.clone()),
            isolated: Err(absent.clone()),
            milnor: Err(absent.clone()),
            characteristic_polynomial: Err(absent.clone()),
            curve: Err(absent.clone()),
            surface: Err(absent.clone()),
            points: Err(absent.clone()),
        }
    }

    /// The values on which two sets of roots of the problem's `field` agree.
    pub(super) fn in_common(self, other: Self) -> Self {
        fn same<T: PartialEq>(own: Answer<T>, other: Answer<T>) -> Answer<T> {
            let own = own?;
            demand(own == other?, "it is not the same for all roots of the field's polynomial").map(|()| own)
        }
        Self {
            multiplicity: same(self.multiplicity, other.multiplicity),
            pairs: same(self.pairs, other.pairs),
            lct: same(self.lct, other.lct),
            zeta: same(self.zeta, other.zeta),
            monodromy_zeta: same(self.monodromy_zeta, other.monodromy_zeta),
            isolated: same(self.isolated, other.isolated),
            milnor: same(self.milnor, other.milnor),
            characteristic_polynomial: same(self.characteristic_polynomial, other.characteristic_polynomial),
            curve: same(self.curve, other.curve),
            surface: same(self.surface, other.surface),
            points: same(self.points, other.points),
        }
    }

    /// The values at the starting point of `tree`. `surface` reads its graph, given the Milnor number.
    pub(super) fn of(
        tree: &Answer<Tree>,
        problem: &Problem,
        surface: impl FnOnce(Option<u64>) -> Answer<Surface>,
    ) -> Self {
        let tree = borrowed(tree);
        let start = tree.clone().and_then(|tree| {
            tree.points[0].multiplicity.clone().ok_or_else(|| Absent::failed("a tree starts at a node"))
        });
        let multiplicity = start.and_then(|multiplicity| multiplicity);
        let resolved = multiplicity.clone().and_then(|multiplicity| {
            let subject = if problem.generators.len() == 1 { "the equation" } else { "the ideal" };
            demand(multiplicity > 0, &format!("{subject} does not vanish at the point"))?;
            log_resolution(problem)?;
            Ok((tree?, multiplicity))
        });
        let (is_embedded, dimension) = (problem.goal.has_strict_transform(), problem.vars.len());
        let hypersurface = demand(problem.generators.len() == 1, "the problem has more than one equation");
        let complex = demand(problem.characteristic == 0, "the characteristic is not 0");
        let plane = demand(dimension == 2, "the problem is no plane curve").and(hypersurface.clone());

        let pairs = resolved.clone().map(|(tree, _)| pairs(tree, is_embedded));
        let lct = borrowed(&pairs)
            .and_then(|pairs| pairs.first().map(ratio).ok_or_else(|| Absent::failed("there is a divisor")));
        let census = complex.clone().and(resolved.clone()).and_then(|(tree, _)| census(tree, is_embedded));
        let monodromy_zeta = complex.and(hypersurface.clone()).and(borrowed(&census)).and_then(MonodromyZeta::of);
        let isolated = hypersurface.and(resolved.clone()).and_then(|(tree, m)| is_isolated(tree, problem, m));
        let characteristic_polynomial = borrowed(&monodromy_zeta).and_then(|zeta| {
            demand(isolated.clone()?, "the singularity is not isolated")?;
            CharacteristicPolynomial::of(zeta, dimension)
        });
        let milnor = borrowed(&characteristic_polynomial).map(|polynomial| polynomial.degree);
        let surface = demand(dimension == 3, "the problem is no surface in 3-space").and_then(|()| {
            demand(isolated.clone()?, "the singularity is not isolated")?;
            demand(multiplicity != Ok(1), "the surface is smooth at the point")?;
            surface(milnor.clone().ok())
        });
        Self {
            zeta: borrowed(&census).and_then(Zeta::of),
            curve: plane.and(resolved).and_then(|(tree, m)| PlaneCurve::of(tree, m, is_embedded)),
            points: Err(Absent::new("the problem is about one point")),
            multiplicity,
            pairs,
            lct,
            monodromy_zeta,
            isolated,
            milnor,
            surface,
            characteristic_polynomial,
        }
    }
}

fn borrowed<T>(answer: &Answer<T>) -> Answer<&T> {
    answer.as_ref().map_err(Absent::clone)
}

fn demand(holds: bool, reason: &str) -> Answer<()> {
    if holds { Ok(()) } else { Err(Absent::new(reason)) }
}

fn ratio(divisor: &Divisor) -> Ratio {
    Ratio::new(divisor.nu.into(), divisor.order.into())
}

fn pairs(tree: &Tree, has_strict_transform: bool) -> Vec<Divisor> {
    let mut pairs: Vec<Divisor> =
        tree.divisors.iter().copied().chain(has_strict_transform.then_some(Divisor::STRICT)).collect();
    pairs.sort_unstable();
    pairs.dedup();
    pairs.sort_by_cached_key(ratio);
    pairs
}
