//! The rules `chart` and `names`: reading a child as a set of points.

use super::Setting;
use crate::algebra::{Field, MAX_VARIABLES, Monomial, Poly, Scalar, UniPoly, Var};
use crate::certificate::{Child, Coordinate, Name, Scope};
use crate::verifier::Rule;
use crate::verifier::stop::Checked;

/// The coordinates of a point in a chart, or in affine space. That of the chart itself is 0.
pub type Coordinates = [Scalar; MAX_VARIABLES];

/// The points of a child.
pub struct PointSet<'a> {
    pub chart: Option<Var>,
    /// The free coordinates in order, each with its values.
    pub coordinates: Vec<(Var, Values<'a>)>,
}

/// The values of one coordinate. In the polynomials each name that the child binds stands as the variable it is bound to.
pub enum Values<'a> {
    One(Poly),
    Roots(&'a Name, Poly),
    Family(&'a Name, Poly),
}

/// The child lies in a chart of the blowup of `centre`, or in affine space if there is none.
pub fn chart<'a>(child: &'a Child, centre: Option<&[Var]>, setting: &Setting, scope: &Scope) -> Checked<PointSet<'a>> {
    let chart = match (&child.chart, centre) {
        (None, None) => None,
        (Some(_), None) => return Err(Rule::Chart.fails("a starting point has a chart")),
        (None, Some(_)) => return Err(Rule::Chart.fails("a child has no chart")),
        (Some(name), Some(centre)) => match setting.var(name).filter(|var| centre.contains(var)) {
            None => return Err(Rule::Chart.fails(format!("the chart {name} is not a coordinate of the centre"))),
            chart => chart,
        },
    };
    let is_free = |var: Var| Some(var) != chart && centre.is_none_or(|centre| centre.contains(&var));
    for name in child.at.keys() {
        let free = setting.var(name).is_some_and(is_free);
        Rule::Chart.demands(free, || format!("`at` lists {name}, which is not a free coordinate of the chart"))?;
    }
    let mut bound: Vec<Name> = Vec::new();
    let mut places: Vec<Var> = Vec::new();
    let mut coordinates = Vec::with_capacity(centre.map_or(0, |centre| centre.len() - 1));
    for var in (0..setting.dimension()).filter(|&var| is_free(var)) {
        let Some(coordinate) = child.at.get(setting.name(var)) else {
            coordinates.push((var, Values::One(Poly::ZERO)));
            continue;
        };
        let (name, expr) = match coordinate {
            Coordinate::Value(value) => (None, value),
            Coordinate::Root(root) => (Some(&root.name), &root.root_of),
            Coordinate::Family { name, except } => (Some(name), except),
        };
        if let Some(name) = name {
            new_name(name, &setting.problem.vars, scope)?;
            Rule::Names.demands(!bound.contains(name), || format!("the name {name} is bound twice"))?;
            bound.push(name.clone());
            places.push(var);
        }
        let place = |m: &Monomial| Some(m.variables().fold(Monomial::ONE, |new, slot| new.with(places[slot], m[slot])));
        let poly = scope.poly(expr, &bound)?.map_monomials(place, scope.field())?;
        coordinates.push(match coordinate {
            Coordinate::Value(_) => (var, Values::One(poly)),
            Coordinate::Root(root) => (var, Values::Roots(&root.name, poly)),
            Coordinate::Family { name, .. } => (var, Values::Family(name, poly)),
        });
    }
    Ok(PointSet { chart, coordinates })
}

/// A new name is neither a variable nor in scope.
pub fn new_name(name: &Name, vars: &[Name], scope: &Scope) -> Checked {
    Rule::Names.demands(!vars.contains(name), || format!("the name {name} is a variable"))?;
    Rule::Names.demands(scope.lookup(name).is_none(), || format!("the name {name} is already in scope"))
}

/// The polynomial of a root has positive degree; `rule` fails otherwise.
pub fn root_polynomial(rule: Rule, name: &Name, poly: &UniPoly, field: &Field) -> Checked {
    let constant = field.all_zero(poly.coefficients().iter().skip(1))?;
    rule.demands(!constant, || format!("the polynomial of the root {name} is constant"))
}

impl Values<'_> {
    /// The polynomial of the coordinate `var`, once those before it are as in `point`.
    pub fn at(&self, var: Var, point: &Coordinates, field: &Field) -> Checked<UniPoly> {
        let (Self::One(poly) | Self::Roots(_, poly) | Self::Family(_, poly)) = self;
        let earlier = (0..var).filter(|&earlier| poly.degree_bound_in(earlier) > 0);
        let mut specialised = std::borrow::Cow::Borrowed(poly);
        for earlier in earlier {
            specialised = std::borrow::Cow::Owned(specialised.evaluate(earlier, &point[earlier], field)?);
        }
        Ok(specialised.on_axis(var, field)?)
    }
}

impl PointSet<'_> {
    /// Whether the set contains a point that is given in `chart`.
    pub fn contains(&self, chart: Option<Var>, point: &Coordinates, field: &Field) -> Checked<bool> {
        let (Some(own), Some(given)) = (self.chart, chart) else { return self.contains_own(point, field) };
        if own == given {
            return self.contains_own(point, field);
        }
        let Some(inverse) = field.inverse(&point[own])? else { return Ok(false) };
        let mut moved: Coordinates = std::array::from_fn(|var| field.mul(&point[var], &inverse));
        (moved[own], moved[given]) = (Scalar::ZERO, inverse);
        self.contains_own(&moved, field)
    }

    /// Whether the set is seen to contain all points of the fibre at which exactly the coordinates `zeros` vanish.
    pub fn contains_stratum(&self, zeros: &[Var]) -> bool {
        let allows = |(var, values): &(Var, Values)| match values {
            Values::One(value) => value.is_identically_zero() && zeros.contains(var),
            Values::Roots(..) => false,
            Values::Family(_, except) => {
                matches!(except.terms(), [(m, c)] if c.height() == 0 && m.degree_in(zeros) == 0)
            }
        };
        self.chart.is_some_and(|chart| !zeros.contains(&chart)) && self.coordinates.iter().all(allows)
    }

    fn contains_own(&self, point: &Coordinates, field: &Field) -> Checked<bool> {
        for (var, values) in &self.coordinates {
            let value = values.at(*var, point, field)?.evaluate(&point[*var], field)?;
            let holds = match values {
                Values::One(_) => field.is_zero(&field.sub(&value, &point[*var]))?,
                Values::Roots(..) => field.is_zero(&value)?,
                Values::Family(..) => !field.is_zero(&value)?,
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
