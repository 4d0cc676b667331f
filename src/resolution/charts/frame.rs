//! What is known in the coordinates of a point, and how blowups, runs and changes carry it on.

use super::data::{Exceptional, Leg};
use super::factored::{Factored, identity};
use super::inverse::{Substitution, invert};
use super::stop::{Absent, Attempt, Part, part, then};
use super::transforms::{Divisors, Transforms};
use crate::algebra::{Field, Monomial, Poly, Scalar, Var};
use crate::certificate::{Change, Name, NodeIndex, Problem, Scope};

#[derive(Clone)]
pub struct Frame {
    pub divisors: Divisors,
    pub transforms: Part<Transforms>,
    /// `None` if it is not asked for.
    route: Option<Route>,
}

/// The way from the original coordinates.
#[derive(Clone)]
struct Route {
    /// Up to the last change that was not inverted.
    legs: Part<Vec<Leg>>,
    /// The coordinates after that change.
    images: Part<Vec<Factored>>,
    jacobian: Part<Factored>,
    /// Whether every change was inverted. Otherwise the Jacobian is known up to a unit.
    is_rational: bool,
}

impl Route {
    fn map(&self, scope: &Scope, vars: &[Name]) -> Attempt<Part<Vec<Leg>>> {
        then(&self.legs, |legs| {
            let last = self.images.clone()?.iter().map(|image| image.write(scope, vars)).collect::<Attempt<_>>()?;
            Ok(legs.iter().cloned().chain([Leg::Map(last)]).collect())
        })
    }
}

pub fn variable(name: &Name, vars: &[Name]) -> Attempt<Var> {
    Ok(vars.iter().position(|var| var == name).ok_or(Absent::Malformed)?)
}

/// The substitution of a standard chart, with its origin moved to `point`; or, without a chart, just that move.
pub fn blowup(centre: &[Var], chart: Option<Var>, point: &[Scalar], field: &Field) -> Attempt<Substitution> {
    let divisor = Factored::from(chart.map_or(Monomial::ONE, |chart| Monomial::power(chart, 1)));
    let (mut images, mut jacobian) = (identity(point.len()), Factored::one());
    for &var in centre.iter().filter(|&&var| Some(var) != chart) {
        images[var] = Poly::variable(var).add(&Poly::constant(point[var].clone()), field).into();
        images[var].multiply(&divisor, 1, field)?;
        jacobian.multiply(&divisor, 1, field)?;
    }
    Ok(Substitution { images, jacobian })
}

impl Frame {
    /// The original coordinates.
    pub fn new(problem: &Problem, scope: &Scope, with_route: bool) -> Attempt<Self> {
        let (images, jacobian) = (Ok(identity(problem.vars.len())), Ok(Factored::one()));
        let route = with_route.then_some(Route { legs: Ok(Vec::new()), images, jacobian, is_rational: true });
        Ok(Self { divisors: Monomial::ONE, transforms: part(Transforms::new(problem, scope))?, route })
    }

    fn pull(&self, step: &Substitution, divisors: Divisors, field: &Field) -> Attempt<Self> {
        let route = self.route.as_ref().map(|route| -> Attempt<Route> {
            Ok(Route {
                legs: route.legs.clone(),
                images: then(&route.images, |images| {
                    images.iter().map(|image| image.substitute(&step.images, field)).collect()
                })?,
                jacobian: then(&route.jacobian, |jacobian| step.pull_jacobian(jacobian, field))?,
                is_rational: route.is_rational,
            })
        });
        let transforms = then(&self.transforms, |transforms| transforms.pull(&step.images, &divisors, field))?;
        Ok(Self { divisors, transforms, route: route.transpose()? })
    }

    /// The frame at a point of a chart, or of affine space, after the divisors of `run` are blown up there.
    pub fn at(
        &self,
        centre: &[Var],
        chart: Option<Var>,
        point: &[Scalar],
        run: &[(Var, u32)],
        field: &Field,
    ) -> Attempt<Self> {
        let (mut divisors, mut point) = (self.divisors, point.to_vec());
        for var in self.divisors.variables() {
            if field.is_zero(&point[var])? {
                point[var] = Scalar::ZERO;
            } else {
                divisors = divisors.with(var, 0);
            }
        }
        let added = chart.map(|chart| (chart, self.divisors.degree_in(centre) - self.divisors[chart] + 1));
        for (var, count) in added.into_iter().chain(run.iter().copied()) {
            field.budget().admit(u64::from(divisors.degree()) + u64::from(count), 0)?;
            divisors = divisors.with(var, divisors[var] + count);
        }
        self.pull(&blowup(centre, chart, &point, field)?, divisors, field)
    }

    /// The frame after a change that `node` makes.
    pub fn changed(&self, change: &Change, node: NodeIndex, scope: &Scope, vars: &[Name]) -> Attempt<Self> {
        let read = change.iter().map(|(name, image)| Ok((variable(name, vars)?, scope.poly(image, vars)?)));
        let inverse = read.collect::<Attempt<Vec<_>>>().and_then(|change| invert(&change, vars.len(), scope.field()));
        let absent = match part(inverse)? {
            Ok(Some(inverse)) => return self.pull(&inverse, self.divisors, scope.field()),
            Ok(None) => Absent::Series(node),
            Err(absent @ Absent::TooLong(_)) => absent,
            Err(absent) => return Err(absent.into()),
        };
        let route = self.route.as_ref().map(|route| -> Attempt<Route> {
            let leg = Leg::Change { node, change: change.clone() };
            Ok(Route {
                legs: route.map(scope, vars)?.map(|legs| legs.into_iter().chain([leg]).collect()),
                images: Ok(identity(vars.len())),
                // A change only multiplies each divisor by a unit.
                jacobian: route.jacobian.clone().map(|jacobian| jacobian.monomial.into()),
                is_rational: false,
            })
        });
        Ok(Self {
            divisors: self.divisors,
            transforms: self.transforms.clone().and(Err(absent)),
            route: route.transpose()?,
        })
    }

    /// The map to the original coordinates, and its Jacobian.
    pub fn write_route(&self, scope: &Scope, vars: &[Name]) -> Attempt<(Part<Vec<Leg>>, Part<Exceptional>)> {
        let route = self.route.as_ref().ok_or(Absent::Malformed)?;
        let jacobian = then(&route.jacobian, |jacobian| jacobian.write_exceptional(route.is_rational, scope, vars))?;
        Ok((route.map(scope, vars)?, jacobian))
    }
}
