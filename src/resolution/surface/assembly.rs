//! From curves and crossings to a graph, with its self-intersections and genera (`spec/surfaces.md`, "The numbers of a curve").

use super::closure::Closure;
use super::conjugacy::orbits;
use super::node::{Label, absent};
use super::survey::{CurveSet, Survey};
use super::tower::{self, Embedding};
use crate::algebra::{Field, Scalar, UniPoly, is_prime};
use crate::resolution::Absent;
use crate::resolution::graph::{Curve, Graph};
use crate::verifier::observer::{Checked, Stop};
use std::collections::btree_map::{BTreeMap, Entry};

/// Where the primes start that stand in for characteristic 0, and how many are tried.
const PRIMES: (u32, usize) = (101, 200);

/// A check has failed.
pub fn failed(check: &str) -> Stop {
    absent(Absent::failed(check).to_string())
}

/// The graph at each point of `base`, the tower of the starting point.
pub fn graphs(survey: &Survey, base: &Field) -> Checked<Vec<Graph>> {
    let primes: Vec<u32> = match base.characteristic() {
        0 => (PRIMES.0..).filter(|&n| is_prime(n)).take(PRIMES.1).collect(),
        p => vec![p],
    };
    let fields = primes.into_iter().filter_map(|p| Field::prime(p, base.budget().clone()));
    let mut each = fields.map(|field| listed(survey, base.height(), Closure::new(field)));
    let found = each.find(|result| !matches!(result, Err(Stop::Imprecise(_)))).transpose()?;
    let (mut graphs, mut excess) = (Vec::new(), BTreeMap::<Label, i128>::new());
    survey.euler.iter().for_each(|&(label, euler)| *excess.entry(label).or_default() += euler);
    for listing in found.ok_or_else(|| absent("no small prime keeps the conjugate curves apart"))?.values() {
        let graph = listing.graph()?;
        for ((set, _), curve) in listing.curves.iter().zip(&graph.curves) {
            *excess.entry(set.label).or_default() -= 2 - 2 * i128::from(curve.genus);
        }
        graphs.push(graph);
    }
    if base.characteristic() == 0 && excess.values().any(|euler| *euler != 0) {
        return Err(failed("the curves have the Euler characteristic of their final points"));
    }
    Ok(graphs)
}

/// The curves and crossings over one starting point.
#[derive(Default)]
struct Listing<'a> {
    /// Each curve with its set and its orbit.
    curves: Vec<(&'a CurveSet, Option<usize>)>,
    edges: Vec<[usize; 2]>,
}

fn listed(survey: &Survey, base: usize, mut closure: Closure) -> Checked<BTreeMap<Vec<Scalar>, Listing<'_>>> {
    let mut listings = BTreeMap::<Vec<Scalar>, Listing>::new();
    let (mut positions, mut heights) = (BTreeMap::new(), BTreeMap::new());
    let mut known = BTreeMap::<Vec<&UniPoly>, Option<Vec<Vec<usize>>>>::new();
    for set in &survey.curves {
        let points = closure.points(&set.field)?;
        let orbits = match known.entry(tower::moduli(&set.field, 0).collect()) {
            Entry::Vacant(entry) => entry.insert(orbits(&set.field, &points, &closure.field)?),
            Entry::Occupied(entry) => entry.into_mut(),
        };
        heights.insert(set.number, set.field.height());
        for orbit in orbits.clone().unwrap_or_else(|| vec![(0..points.len()).collect()]) {
            let mut firsts = BTreeMap::new();
            for point in orbit.into_iter().map(|point| &points[point]) {
                let curves = &mut listings.entry(point[..base].to_vec()).or_default().curves;
                let first = *firsts.entry(&point[..base]).or_insert(curves.len());
                positions.insert((set.number, point.clone()), curves.len());
                curves.push((set, orbits.is_some().then_some(first)));
            }
        }
    }
    for crossings in &survey.crossings {
        for point in closure.points(&crossings.field)? {
            let embedding = Embedding { images: &point, field: &closure.field };
            let [first, second] = crossings.curves.each_ref().map(|(number, values)| {
                let shared = point[..heights[number] - values.len()].iter().cloned().map(Ok);
                let curve = shared.chain(values.iter().map(|value| embedding.scalar(value))).collect::<Checked<_>>()?;
                positions.get(&(*number, curve)).copied().ok_or_else(|| failed("each branch lies on a curve"))
            });
            listings.entry(point[..base].to_vec()).or_default().edges.push([first?, second?]);
        }
    }
    Ok(listings)
}

impl Listing<'_> {
    fn graph(&self) -> Checked<Graph> {
        // Z·C and K·C without the term of C itself, where Z is the divisor of the maximal ideal.
        let mut sums = vec![(0, 0); self.curves.len()];
        for &[a, b] in &self.edges {
            if a == b {
                return Err(failed("no curve crosses itself"));
            }
            for (curve, other) in [(a, b), (b, a)] {
                let label = self.curves[other].0.label;
                sums[curve] = (sums[curve].0 + label.maximal, sums[curve].1 + label.discrepancy);
            }
        }
        let mut curves = Vec::new();
        for (&(set, orbit), (maximal, canonical)) in self.curves.iter().zip(sums) {
            let product = -(set.degree as i64) - maximal;
            if product % set.label.maximal != 0 {
                return Err(failed("each self-intersection is an integer"));
            }
            let square = product / set.label.maximal;
            let twice = u64::try_from((set.label.discrepancy + 1) * square + canonical + 2).ok().filter(|n| n % 2 == 0);
            let genus = twice.ok_or_else(|| failed("each genus is a natural number"))? / 2;
            curves.push(Curve { discrepancy: Some(set.label.discrepancy), orbit, ..Curve::new(square, genus) });
        }
        Ok(Graph::new(curves, self.edges.iter().copied()))
    }
}
