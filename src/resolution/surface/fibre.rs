//! The strict transform in the fibre over a closed point: its curves, and the finitely many points that their general points do not
//! speak for.

use super::curves::Curves;
use super::family::{Descent, General, descents};
use super::node::{Blowup, Label, Tree};
use super::tower::{self, sparse};
use crate::algebra::{Field, Generic, MAX_VARIABLES, Monomial, Poly, Scalar, UniPoly, Var};
use crate::verifier::observer::{Checked, Coordinates, Stop};

const ORIGIN: Coordinates = [Scalar::ZERO; MAX_VARIABLES];

/// The points of a chart at which each listed coordinate is a root of its polynomial, given those before it. The others are 0.
pub struct Points {
    pub chart: Var,
    pub equations: Vec<(Var, Poly)>,
}

/// Sets of final points, each with the label of its curves and, in characteristic 0, its Euler characteristic over all points of the
/// starting point's tower.
pub type Eulers = Vec<(Label, i128)>;

#[derive(Default)]
pub struct Fibre {
    pub curves: Vec<Curves>,
    pub points: Vec<Points>,
    /// The final points over the rest of the curves.
    pub euler: Eulers,
}

impl Fibre {
    pub fn new(tree: Tree, blowup: &Blowup) -> Checked<Self> {
        let (mut fibre, field) = (Self::default(), blowup.field());
        for stratum in blowup.strata() {
            let (chart, free, equation) = stratum?;
            let vanishes = field.all_zero(equation.terms().iter().map(|(_, c)| c))?;
            match *free {
                [] if vanishes => fibre.points.push(Points { chart, equations: Vec::new() }),
                [] => {}
                [var] if vanishes => {
                    for special in fibre.line(tree, blowup, (chart, &ORIGIN), var, field)? {
                        fibre.points.push(Points { chart, equations: vec![(var, sparse(&special, var, field)?)] });
                    }
                }
                [var] => fibre.points.push(Points { chart, equations: vec![(var, equation)] }),
                [first, second, ..] => fibre.plane(tree, blowup, chart, [first, second], &equation)?,
            }
        }
        Ok(fibre)
    }

    fn plane(&mut self, tree: Tree, blowup: &Blowup, chart: Var, [x, y]: [Var; 2], equation: &Poly) -> Checked {
        let (field, is_over_cone) = (blowup.field(), blowup.point.depth == 0);
        let mut lines = UniPoly::default();
        for coefficient in equation.coefficients_in(y).values() {
            lines = lines.gcd(&coefficient.on_axis(x, field)?, field)?;
        }
        let generic = field.at_parameter(|field, t| {
            let poly = equation.evaluate(x, t, field)?.on_axis(y, field)?;
            let runs = field.each_root(&poly, |field, root| {
                let mut at = ORIGIN;
                (at[x], at[y]) = (t.clone(), root.clone());
                let found = descents(tree, blowup, General { chart, at, root: Some((y, &poly)), is_over_cone }, field)?;
                Ok::<_, Stop>(found.into_iter().map(|descent| (descent, root.clone())).collect::<Vec<_>>())
            })?;
            Ok::<_, Stop>(runs.into_iter().flat_map(|(_, found)| found).collect())
        })?;
        for special in self.add(generic, blowup, field)? {
            let special = sparse(&special.without_roots_of(&lines, field)?, x, field)?;
            self.points.push(Points { chart, equations: vec![(x, special), (y, equation.clone())] });
        }
        let runs = field.each_root(&lines, |field, root| {
            let (mut fibre, mut at) = (Self::default(), ORIGIN);
            at[x] = root.clone();
            fibre.line(tree, blowup, (chart, &at), y, field).map(|special| (fibre, special))
        })?;
        for (factor, (fibre, specials)) in runs {
            self.curves.extend(fibre.curves);
            self.euler.extend(fibre.euler);
            for special in specials {
                let mut poly = Poly::ZERO;
                for (c, n) in special.coefficients().iter().zip(0..) {
                    let coefficient = sparse(&tower::in_root(c, field.height() + 1), x, field)?;
                    poly = poly.add(&coefficient.mul_term(&Monomial::power(y, n), &Scalar::ONE, field)?, field);
                }
                self.points.push(Points { chart, equations: vec![(x, sparse(&factor, x, field)?), (y, poly)] });
            }
        }
        Ok(())
    }

    /// Adds the line through a point along which `var` varies, and returns the polynomials of its special values.
    fn line(
        &mut self,
        tree: Tree,
        blowup: &Blowup,
        (chart, at): (Var, &Coordinates),
        var: Var,
        field: &Field,
    ) -> Checked<Vec<UniPoly>> {
        let generic = field.at_parameter(|field, t| {
            let mut general = General { chart, at: at.clone(), root: None, is_over_cone: blowup.point.depth == 0 };
            general.at[var] = t.clone();
            let found = descents(tree, blowup, general, field)?;
            Ok::<_, Stop>(found.into_iter().map(|descent| (descent, Scalar::ZERO)).collect())
        })?;
        self.add(generic, blowup, field)
    }

    /// Adds the curves of descents, each with its ordinate, and returns the polynomials of the special values.
    fn add(
        &mut self,
        generic: Generic<Vec<(Descent, Scalar)>>,
        blowup: &Blowup,
        base: &Field,
    ) -> Checked<Vec<UniPoly>> {
        let special: usize = generic.special.iter().map(UniPoly::degree_bound).sum();
        for (descent, ordinate) in generic.value {
            self.euler.push((descent.label, tower::degree(&descent.field, 0) as i128 * (1 - special as i128)));
            self.curves.push(Curves::new(descent, blowup.point.depth, base, &ordinate)?);
        }
        Ok(generic.special)
    }
}

impl Points {
    /// The results of `visit` at all these points.
    pub fn each<T>(&self, field: &Field, visit: &dyn Fn(Coordinates, &Field) -> Checked<T>) -> Checked<Vec<T>> {
        each(&self.equations, 0, &ORIGIN, field, visit)
    }
}

fn each<T>(
    equations: &[(Var, Poly)],
    solved: usize,
    at: &Coordinates,
    field: &Field,
    visit: &dyn Fn(Coordinates, &Field) -> Checked<T>,
) -> Checked<Vec<T>> {
    let Some((var, poly)) = equations.get(solved) else { return Ok(vec![visit(at.clone(), field)?]) };
    let poly =
        equations[..solved].iter().try_fold(poly.clone(), |poly, (var, _)| poly.evaluate(*var, &at[*var], field))?;
    let runs = field.each_root(&poly.on_axis(*var, field)?, |field, root| {
        let mut at = at.clone();
        at[*var] = root.clone();
        each(equations, solved + 1, &at, field, visit)
    })?;
    Ok(runs.into_iter().flat_map(|(_, results)| results).collect())
}
