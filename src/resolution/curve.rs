//! The minimal embedded resolution of a plane curve (`spec/answers.md`, "Plane curves").

use super::graph::{Curve, Embedded, Graph};
use super::tree::{DivisorIndex, Tree, sum};
use super::{Absent, Answer};

/// A plane curve at a point, over the algebraic closure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlaneCurve {
    /// The fewest blowups after which the reduced strict transform is smooth and crosses the exceptional curves normally.
    /// The curves are in an order in which they can be made.
    pub graph: Graph,
    /// The branches, by their multiplicity sequences.
    pub branches: Vec<Branch>,
    /// δ, for a reduced curve.
    pub delta: Answer<u64>,
}

/// A branch of a plane curve.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Branch {
    /// Its multiplicities at the points of its own minimal embedded resolution, such as 2, 1, 1 for a cusp; 1 if it is smooth.
    pub multiplicities: Vec<u64>,
    /// How often it divides the equation.
    pub power: u64,
    /// The position of the exceptional curve that it crosses, if there is any curve.
    pub curve: Option<usize>,
}

/// A point that is blown up.
#[derive(Default)]
struct Centre {
    /// The earlier points whose exceptional curves pass through it: its parent first, and one more for a satellite.
    proximate: Vec<usize>,
    /// N of its exceptional curve.
    order: u64,
    /// The power of each branch that crosses that curve in the end.
    branches: Vec<u64>,
}

impl PlaneCurve {
    /// The curve of a tree in two variables that ends in normal crossings, where its equation has this multiplicity.
    pub(super) fn of(tree: &Tree, multiplicity: u32, has_strict_transform: bool) -> Answer<Self> {
        let mut centres = cluster(tree, multiplicity);
        add_strict_transform(&mut centres, has_strict_transform)?;
        let centres = minimal(centres);
        let reduced = multiplicities(&centres, |centre| centre.branches.len() as u64);
        let is_smooth = reduced[0] == 1;
        let mut branches = Vec::new();
        for (position, centre) in centres.iter().enumerate() {
            let curve = (!is_smooth).then_some(position);
            let branch = |&power: &u64| Branch { multiplicities: sequence(&centres, position), power, curve };
            branches.extend(centre.branches.iter().map(branch));
        }
        branches.sort();
        let delta = if branches.iter().all(|branch| branch.power == 1) {
            reduced.iter().try_fold(0, |delta, m| sum(delta, m * (m - 1) / 2))
        } else {
            Err(Absent::new("the curve is not reduced"))
        };
        Ok(Self { graph: if is_smooth { Graph::default() } else { graph(&centres)? }, branches, delta })
    }
}

/// The points that the tree blows up, each conjugate by itself, with the components that it has made divisors for branches. The
/// first is the starting point, even if the tree leaves that alone.
fn cluster(tree: &Tree, multiplicity: u32) -> Vec<Centre> {
    let mut centres = vec![Centre { order: multiplicity.into(), ..Centre::default() }];
    // A point of the tree, the last centre under it, and the centres of the exceptional curves through it.
    let mut pending = vec![(0, None, Vec::<(DivisorIndex, usize)>::new())];
    // For each component that is a divisor, its power and the last centre on it.
    let mut components: Vec<(u64, usize)> = Vec::new();
    while let Some((index, mut last, inherited)) = pending.pop() {
        let point = &tree.points[index];
        let is_point = point.blowup.as_ref().is_some_and(|blowup| blowup.centre.len() == 2);
        // For an exceptional divisor its centre, and for a component its place in `components`.
        let mut known = inherited;
        known.retain(|(divisor, _)| point.divisors.iter().any(|passing| passing.index == *divisor));
        if is_point && let Some(parent) = last {
            let exceptional = known.iter().filter(|(divisor, _)| tree.divisors[*divisor].is_exceptional());
            let others = exceptional.map(|(_, centre)| *centre).filter(|centre| *centre != parent);
            let order = point.born.map_or(0, |born| tree.divisors[born.index].order);
            centres.push(Centre {
                proximate: [parent].into_iter().chain(others).collect(),
                order,
                branches: Vec::new(),
            });
        }
        if is_point {
            last = Some(centres.len() - 1);
        }
        for passing in point.divisors.iter().chain(&point.born) {
            let (divisor, here) = (tree.divisors[passing.index], last.unwrap_or(0));
            match known.iter().find(|(index, _)| *index == passing.index) {
                Some(_) if divisor.is_exceptional() => {}
                Some(&(_, component)) => components[component].1 = here,
                None if divisor.is_exceptional() => known.push((passing.index, here)),
                None => {
                    known.push((passing.index, components.len()));
                    components.push((divisor.order, here));
                }
            }
        }
        // The curve misses the general point of an exceptional curve.
        for &child in point.children.iter().rev().filter(|&&child| !tree.points[child].general) {
            pending.extend(std::iter::repeat_n((child, last, known.clone()), tree.points[child].conjugates));
        }
    }
    components.into_iter().for_each(|(power, centre)| centres[centre].branches.push(power));
    centres
}

/// Adds the branches that no divisor stands for. They make up what the proximity equalities lack.
fn add_strict_transform(centres: &mut [Centre], has_strict_transform: bool) -> Answer<()> {
    let failed = || Absent::failed("the proximity equalities hold");
    let multiplicity =
        |centre: &Centre| centre.proximate.iter().try_fold(centre.order, |m, &p| m.checked_sub(centres[p].order));
    let multiplicities: Vec<u64> = centres.iter().map(multiplicity).collect::<Option<_>>().ok_or_else(failed)?;
    let mut rest = multiplicities.clone();
    for (position, centre) in centres.iter().enumerate() {
        let proximate = centre.proximate.iter().map(|&earlier| (earlier, multiplicities[position]));
        for (at, used) in proximate.chain(centre.branches.iter().map(|&power| (position, power))) {
            rest[at] = rest[at].checked_sub(used).ok_or_else(failed)?;
        }
    }
    if !has_strict_transform && rest.iter().any(|count| *count > 0) {
        return Err(failed());
    }
    centres.iter_mut().zip(rest).for_each(|(centre, count)| centre.branches.extend((0..count).map(|_| 1)));
    Ok(())
}

/// Undoes each last blowup of a point at which there were normal crossings already. The starting point stays.
fn minimal(mut centres: Vec<Centre>) -> Vec<Centre> {
    let mut is_needed = vec![false; centres.len()];
    for position in (0..centres.len()).rev() {
        let centre = &mut centres[position];
        is_needed[position] |= position == 0 || centre.branches.len() + centre.proximate.len() > 2;
        match centre.proximate.first().copied() {
            Some(parent) if is_needed[position] => is_needed[parent] = true,
            Some(parent) => {
                let branches = std::mem::take(&mut centre.branches);
                centres[parent].branches.extend(branches);
            }
            None => {}
        }
    }
    let (mut positions, mut kept) = (Vec::new(), Vec::new());
    for (centre, is_needed) in centres.into_iter().zip(is_needed) {
        positions.push(kept.len());
        if is_needed {
            kept.push(Centre { proximate: centre.proximate.iter().map(|&old| positions[old]).collect(), ..centre });
        }
    }
    kept
}

/// The multiplicity at each centre of a curve that crosses its exceptional curve `crossings` times.
fn multiplicities(centres: &[Centre], crossings: impl Fn(&Centre) -> u64) -> Vec<u64> {
    let mut multiplicities: Vec<u64> = centres.iter().map(crossings).collect();
    for (position, centre) in centres.iter().enumerate().rev() {
        centre.proximate.iter().for_each(|&earlier| multiplicities[earlier] += multiplicities[position]);
    }
    multiplicities
}

/// The multiplicity sequence of a branch that crosses the curve of the centre `end`. It ends with its last satellite point.
fn sequence(centres: &[Centre], end: usize) -> Vec<u64> {
    let way = std::iter::successors(Some(end), |&position| centres[position].proximate.first().copied());
    let way: Vec<usize> = way.skip_while(|&position| centres[position].proximate.len() == 1).collect();
    let mut sequence = vec![0; way.len()];
    sequence[0] = 1;
    for (step, &position) in way.iter().enumerate() {
        for earlier in &centres[position].proximate {
            // The way runs from later centres to earlier ones.
            let at = way.partition_point(|later| later > earlier);
            sequence[at] += sequence[step];
        }
    }
    sequence.reverse();
    sequence
}

fn graph(centres: &[Centre]) -> Answer<Graph> {
    let (mut curves, mut edges) = (Vec::<Curve>::new(), std::collections::BTreeSet::new());
    let mut nus: Vec<u64> = Vec::new();
    for (position, Centre { proximate, order, branches }) in centres.iter().enumerate() {
        nus.push(proximate.iter().try_fold(2, |nu, &earlier| sum(nu, nus[earlier] - 1))?);
        let embedded = Some(Embedded { order: *order, nu: nus[position], branches: branches.len() });
        curves.push(Curve { embedded, ..Curve::new(-1, 0) });
        if let [parent, other] = proximate[..] {
            edges.remove(&[other, parent]);
        }
        for &earlier in proximate {
            curves[earlier].self_intersection -= 1;
            edges.insert([earlier, position]);
        }
    }
    Ok(Graph::new(curves, edges))
}
