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

/// The board on which to choose at the general member of a family with so many `parameters`. It lacks as many coordinates, which
/// no centre then contains, so the centre contains the family. `None` if the family runs along no coordinate subspace.
pub fn along_family(board: &Board, parameters: usize, dimension: usize) -> Option<Board> {
    let occurring = variables(&board.corners);
    let absent = VarSet::first(dimension).minus(occurring).minus(board.divisors).len();
    if absent >= parameters {
        return Some(board.clone());
    }
    let directions = subsets(occurring.minus(board.divisors)).filter(|moved| absent + moved.len() == parameters);
    directions.map(|moved| board.along(moved)).find(|general| !general.is_won())
}
