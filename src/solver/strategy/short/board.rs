//! Reading the game's board from the problem at a point.

use super::game::{Board, Rules, subsets};
use super::polyhedron::{variables, vertices};
use crate::algebra::Monomial;
use crate::solver::search::Point;
use crate::solver::series::{Bound, VarSet};

/// The exponents of a board stay below this, so that looking ahead cannot overflow.
const HIGHEST_DEGREE: u32 = 1 << 26;

/// The board of `point`; `None` if its exponents are too high.
pub fn board(point: &Point) -> Option<Board> {
    let (equations, divisors) = (point.equations(), point.boundary.divisors());
    let lcm = |a: u32, b: u32| (a / num_integer::gcd(a, b)).checked_mul(b);
    let level = equations.iter().try_fold(1, |common, (_, level)| lcm(common, *level))?;
    let mut corners = Vec::new();
    for (jet, own) in equations {
        let scale = level / own;
        let unknown = jet.error().map(|error| unknown_terms(error, divisors)).unwrap_or_default();
        for monomial in jet.poly().support().chain(&unknown) {
            monomial.degree().checked_mul(scale).filter(|&degree| degree < HIGHEST_DEGREE)?;
            corners.push(Monomial::new(monomial.exponents().map(|exponent| exponent * scale)));
        }
    }
    let rules = Rules { goal: point.goal, level, has_endgames: point.only_generator().is_some() };
    Some(Board { rules, corners: vertices(corners), divisors })
}

/// Terms that a cut series is taken to have. They forbid every centre outside the divisors that the cut leaves in doubt. Inside
/// a divisor the known terms are trusted.
fn unknown_terms(Bound { factor, vars, depth }: Bound, divisors: VarSet) -> Vec<Monomial> {
    let raised = |monomial: Monomial, var| monomial.with(var, monomial[var] + depth);
    if vars.is_empty() || vars.meets(divisors) {
        vec![vars.iter().filter(|&var| divisors.contains(var)).fold(factor, raised)]
    } else if divisors.is_empty() {
        vars.iter().map(|var| raised(factor, var)).collect()
    } else {
        Vec::new()
    }
}

/// The board at the general point of a subspace through the point, of at least the dimension `least`, along which the goal is
/// unmet. Blowing up for it first keeps a family's members alike, and needs no equation of its special ones.
///
/// It is the largest subspace on which each corner's coefficient vanishes to order 1 at most, so that little is left to do at
/// the point afterwards. Failing that it is any that is large enough.
pub fn along_family(board: &Board, least: usize, dimension: usize) -> Option<Board> {
    let occurring = variables(&board.corners);
    let least = least.saturating_sub(VarSet::first(dimension).minus(occurring).minus(board.divisors).len());
    let mut best = (least == 0).then(|| ((true, 0), board.clone()));
    for moved in subsets(occurring.minus(board.divisors)).filter(|moved| moved.len() >= least) {
        if board.corners.iter().any(|m| moved.degree_of(m) == m.degree()) {
            continue;
        }
        let general = board.along(moved);
        let is_simple =
            |corner: &Monomial| board.corners.iter().any(|m| moved.erase_from(m) == *corner && moved.degree_of(m) <= 1);
        let rank = (general.corners.iter().all(is_simple), moved.len());
        if !general.is_won() && best.as_ref().is_none_or(|(other, _)| rank > *other) {
            best = Some((rank, general));
        }
    }
    best.map(|(_, board)| board)
}
