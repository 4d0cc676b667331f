//! Sets of points that no child covers, written as the children that are lacking.

use crate::algebra::{Field, Halt, Scalar, UniPoly, Var};
use crate::certificate::{Coordinate, Expr, Name, Root, Scope};
use std::collections::BTreeMap;

/// A set of points, as the `at` of a child.
pub type Cell = BTreeMap<Name, Coordinate>;

/// Adds the coordinate `var` to the cells found at its `general` value, and at the `roots` that differ from that. The values of the
/// `earlier` coordinates, the last one first, extend the tower of `scope`.
pub fn cells(
    vars: &[Name],
    var: Var,
    general: Vec<Cell>,
    roots: Vec<(UniPoly, Vec<Cell>)>,
    scope: &Scope,
    earlier: &[(&Field, &Scalar)],
) -> Result<Vec<Cell>, Halt> {
    let bind = |scope: Scope, (field, value): &(&Field, &Scalar)| scope.bind(&fresh_name(vars, &scope), field, value);
    let scope = earlier.iter().rev().fold(scope.clone(), bind);
    let (field, name) = (scope.field(), fresh_name(vars, &scope));
    let except = roots.iter().fold(UniPoly::one(), |product, (poly, _)| product.mul(poly, field));
    let family = Coordinate::Family { name: name.clone(), except: scope.write_univariate(&except, &name)? };
    let mut parts = vec![(family, general)];
    for (poly, cells) in roots {
        let value =
            if let [constant, _] = poly.coefficients() { scope.write_scalar(&field.neg(constant)) } else { None };
        let root = Root { name: name.clone(), root_of: scope.write_univariate(&poly, &name)? };
        parts.push((value.map_or(Coordinate::Root(root), Coordinate::Value), cells));
    }
    let mut described = Vec::new();
    for (coordinate, cells) in parts {
        for mut cell in cells {
            if coordinate != Coordinate::Value(Expr::default()) {
                cell.insert(vars[var].clone(), coordinate.clone());
            }
            described.push(cell);
        }
    }
    Ok(described)
}

fn fresh_name(vars: &[Name], scope: &Scope) -> Name {
    let mut names = std::iter::once("t".to_owned()).chain((1u64..).map(|n| format!("t{n}")));
    names.find(|name| !vars.contains(name) && scope.lookup(name).is_none()).unwrap_or_default()
}
