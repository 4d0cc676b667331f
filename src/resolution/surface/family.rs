//! Following the general point of a curve in a fibre down the tree, to the exceptional curves over it (`spec/surfaces.md`, "The curves").

use super::node::{Blowup, Change, Label, Point, Tree, absent};
use crate::algebra::{Field, MAX_VARIABLES, Scalar, UniPoly, Var};
use crate::verifier::observer::{Checked, Coordinates, Precision, Stop};

/// One blowup of the general point.
pub struct Step {
    /// The changes of the node, and the height of the tower that they are written in.
    pub changes: (Vec<Change>, usize),
    pub centre: Vec<Var>,
    /// A bound for the degree of the curve in the fibre, at the first step.
    pub degree: u32,
    /// The chart and the point that it goes to. A coordinate that is a new step of the tower is that step's generator.
    pub found: (Var, Coordinates),
    /// The same point, in the chart of its child.
    pub entered: (Var, Coordinates),
    /// The order of the new divisor along the curves of the descent.
    pub order: i64,
}

/// The way of a general point to a final point, on one or more exceptional curves.
pub struct Descent {
    /// The tower at the final point. Its points, for all values of the parameter, are almost all the points of the curves.
    pub field: Field,
    /// The blowups, the last one first.
    pub steps: Vec<Step>,
    pub label: Label,
    /// The inseparable degree of the parameter on the curves, if they cover a component of the first tangent cone.
    pub inseparable: Option<usize>,
    /// The orders along the curves of the divisors through the point that the steps start from.
    orders: [i64; 3],
}

/// Where a general point lies in a fibre.
pub struct General<'a> {
    pub chart: Var,
    pub at: Coordinates,
    /// The coordinate that is a root, if one is, with the equation of the strict transform in it.
    pub root: Option<(Var, &'a UniPoly)>,
    /// Whether the point lies over the general point of a component of the first tangent cone.
    pub is_over_cone: bool,
}

/// The descents from a general point of the strict transform in the fibre of `blowup`.
pub fn descents(tree: Tree, blowup: &Blowup, general: General, field: &Field) -> Checked<Vec<Descent>> {
    let point = blowup.enter(general.chart, general.at.clone(), field)?;
    let chart = point.from.map_or(general.chart, |(_, chart)| chart);
    let mut descents = match tree.next(&point)? {
        Some(index) => tree.blow_up(&point, index, &|next| below(tree, next, general.is_over_cone))?,
        None => {
            let mut through = point.divisors.iter().flatten();
            let (Some(divisor), None) = (through.next(), through.next()) else {
                return Err(Stop::Unexpected("a curve of final points lies in one divisor"));
            };
            let (orders, inseparable) =
                (std::array::from_fn(|var| (var == chart).into()), general.is_over_cone.then_some(1));
            vec![Descent { field: field.clone(), steps: Vec::new(), label: divisor.label, inseparable, orders }]
        }
    };
    let inseparable = match general.root.filter(|_| general.is_over_cone && field.characteristic() > 0) {
        Some((var, poly)) => {
            inseparable_degree(tree, &point, chart, root_multiplicity(poly, &general.at[var], field)?)?
        }
        None => 1,
    };
    for descent in &mut descents {
        let (below, centre) = (descent.orders, blowup.parent.centre);
        descent.steps.push(Step {
            changes: (blowup.changes.clone(), blowup.field().height()),
            centre: centre.to_vec(),
            degree: blowup.form.degree_bound().max(1),
            found: (general.chart, general.at.clone()),
            entered: (chart, point.at.clone()),
            order: below[chart],
        });
        descent.orders = std::array::from_fn(|var| match blowup.point.divisors[var] {
            None => 0,
            Some(_) if var != chart && centre.contains(&var) => below[var] + below[chart],
            Some(_) => below[var],
        });
        descent.inseparable = descent.inseparable.map(|degree| degree * inseparable);
    }
    Ok(descents)
}

/// The descents through the finitely many points of the strict transform in the fibre over a general point.
fn below(tree: Tree, blowup: &Blowup, is_over_cone: bool) -> Checked<Vec<Descent>> {
    let (field, centre) = (blowup.field(), blowup.parent.centre);
    let is_across = centre.len() == 2 && (blowup.form.is_identically_zero() || !blowup.new.label.is_over_point());
    if centre.len() == 3 || is_across {
        return Err(absent("the tree blows up each point of a curve by itself, so its blowups form no surface"));
    }
    let mut found = Vec::new();
    for stratum in blowup.strata() {
        let (chart, free, equation) = stratum?;
        let mut at = [Scalar::ZERO; MAX_VARIABLES];
        if let [var] = *free {
            let poly = equation.on_axis(var, field)?;
            let runs = field.each_root(&poly, |field, root| {
                at[var] = root.clone();
                descents(tree, blowup, General { chart, at: at.clone(), root: Some((var, &poly)), is_over_cone }, field)
            })?;
            found.extend(runs.into_iter().flat_map(|(_, descents)| descents));
        } else if field.all_zero(equation.terms().iter().map(|(_, c)| c))? {
            found.extend(descents(tree, blowup, General { chart, at, root: None, is_over_cone }, field)?);
        }
    }
    Ok(found)
}

fn root_multiplicity(poly: &UniPoly, root: &Scalar, field: &Field) -> Checked<usize> {
    let (mut rest, factor) = (poly.clone(), UniPoly::new(vec![field.neg(root), Scalar::ONE]));
    for multiplicity in 0..=poly.degree_bound() {
        let (quotient, remainder) = rest.divide_monic(&factor, field);
        if !field.all_zero(remainder.coefficients())? {
            return Ok(multiplicity);
        }
        rest = quotient;
    }
    Err(Stop::Unexpected("a fibre over a general point is finite"))
}

/// The inseparable degree of the curve through `point` over the one before: the multiplicity of the root, divided by that of the curve
/// in the intersection of the strict transform with the new divisor.
fn inseparable_degree(tree: Tree, point: &Point, chart: Var, multiplicity: usize) -> Checked<usize> {
    let field = point.scope.field();
    if !multiplicity.is_multiple_of(field.characteristic() as usize) {
        return Ok(1);
    }
    let place = point.place(tree, field)?;
    let order = Precision::default().climb(|precision| {
        let restricted = place.equations(precision)?[0].expand(place.ring(precision))?.at_zero(chart);
        restricted.attains_order(field).map(|()| restricted.order_bound() as usize)
    })?;
    let divides = order > 0 && multiplicity.is_multiple_of(order);
    divides.then(|| multiplicity / order).ok_or(Stop::Unexpected("an inseparable degree is an integer"))
}
