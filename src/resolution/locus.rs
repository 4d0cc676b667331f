//! The starting points of an `everywhere` certificate, written as a child writes its points.

use super::Answer;
use super::log::{Listed, Members};
use crate::algebra::UniPoly;
use crate::certificate::{Child, Coordinate, Expr, Name, Root};

/// The coordinates of those points of `child` that one run has visited.
pub fn coordinates(
    child: &Child,
    vars: &[Name],
    Listed { members, scope, at, .. }: &Listed,
) -> Answer<Vec<Coordinate>> {
    // A name with one value is replaced by it, unless some coordinate would then need a denominator.
    let values: Option<Vec<Expr>> = at[..vars.len()].iter().map(|value| scope.write_scalar(value)).collect();
    let written = vars.iter().map(|var| child.at.get(var).cloned().unwrap_or(Coordinate::Value(Expr::default())));
    let (mut coordinates, mut members) = (Vec::from_iter(written), members.iter());
    for (var, coordinate) in coordinates.iter_mut().enumerate() {
        let value = values.as_ref().map(|values| Coordinate::Value(values[var].clone()));
        let bound = match &*coordinate {
            Coordinate::Value(_) => None,
            Coordinate::Root(Root { name, .. }) | Coordinate::Family { name, .. } => {
                members.next().map(|run| (name.clone(), run))
            }
        };
        *coordinate = match (bound, value) {
            (None, None) => continue,
            (None, Some(value)) => value,
            (Some((_, Members::Roots(poly))), Some(value)) if poly.degree_bound() == 1 => value,
            (Some((name, Members::Roots(poly))), _) => {
                Coordinate::Root(Root { root_of: scope.write_univariate(poly, &name)?, name })
            }
            (Some((name, Members::General(excluded))), _) => {
                let product = excluded.iter().fold(UniPoly::one(), |product, poly| product.mul(poly, scope.field()));
                Coordinate::Family { except: scope.write_univariate(&product, &name)?, name }
            }
        };
    }
    Ok(coordinates)
}
