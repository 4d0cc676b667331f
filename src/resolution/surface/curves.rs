//! The exceptional curves of a descent, over the algebraic closure, with their degrees over the first tangent cone.

use super::components::{Part, components};
use super::family::Descent;
use super::plane::{self, Function, T, W};
use super::tower;
use crate::algebra::{Field, Monomial, Poly, Scalar, UniPoly};
use crate::verifier::observer::{Checked, Stop};

/// The curves of one descent.
pub struct Curves {
    pub descent: Descent,
    /// The number of blowups before the one whose fibre holds their image.
    pub depth: usize,
    /// The step of the tower that is the parameter t.
    pub parameter: usize,
    /// The function w that, with t, tells their points apart.
    pub separator: Scalar,
    /// Their components, each measured by its degree over the first exceptional plane.
    pub parts: Vec<Part<usize>>,
}

/// A plane curve whose points are those of a tower.
struct Model {
    separator: Scalar,
    equation: UniPoly,
    /// A power q of the characteristic, or 1, for which the q-th power of each function is one of t and w.
    power: u32,
    /// That of the function that was asked for, as a polynomial in w.
    asked: UniPoly,
}

impl Curves {
    /// `base` is the tower below the parameter. If the curves cover a component of the first tangent cone, `ordinate` is the second
    /// coordinate in its plane, or 0 for a line on which the first is constant.
    pub fn new(descent: Descent, depth: usize, base: &Field, ordinate: &Scalar) -> Checked<Self> {
        let (field, parameter) = (&descent.field, base.height() + 1);
        let Model { separator, equation, power, asked } = model(field, parameter, ordinate)?;
        let [curve, _] = plane::cleared(&equation, parameter, field)?;
        let [numerator, denominator] = plane::cleared(&asked, parameter, field)?;
        let ordinate = Function { numerator, denominator };
        let measure = |component: &Poly, field: &Field| {
            let Some(inseparable) = descent.inseparable else { return Ok(0) };
            let image = field.at_parameter(|field, t| {
                plane::cleared(&ordinate.minimal_polynomial(component, t, field)?, field.height(), field)
            })?;
            // The degree of the image in the plane, and its degree over t, are both known up to the same factor.
            let [image, _] = image.value;
            let degree = |m: &Monomial| m[T] as usize + m[W] as usize * power as usize;
            let whole = image.support().map(degree).max().unwrap_or(0);
            field.all_zero(image.terms().iter().filter(|(m, _)| degree(m) == whole).map(|(_, c)| c))?;
            let over_t = image.degree_bound_in(W) as usize * power as usize;
            let product = component.degree_bound_in(W) as usize * inseparable * whole;
            product.is_multiple_of(over_t).then(|| product / over_t).ok_or(Stop::Unexpected("a degree is an integer"))
        };
        let parts = components(&curve, base, &measure)?;
        Ok(Self { descent, depth, parameter, separator, parts })
    }

    /// Whether this is one curve for each point of its first node.
    pub fn is_one(&self) -> bool {
        let base = self.descent.steps.last().map(|step| step.changes.1);
        matches!(&self.parts[..], [part] if Some(part.field.height()) == base)
    }
}

/// Tries the sums a₁ + λ·a₂ + λ²·a₃ + … of the roots, with λ = 1, t, t², …, and their q-th powers.
fn model(field: &Field, parameter: usize, asked: &Scalar) -> Checked<Model> {
    let roots: Vec<Scalar> = (parameter + 1..=field.height()).map(|height| field.generator(height)).collect();
    let (degree, p) = (tower::degree(field, parameter), field.characteristic());
    let mut multiplier = Scalar::ONE;
    for _ in 0..=degree * degree * roots.len() {
        let sum = roots.iter().rev().fold(Scalar::ZERO, |sum, root| field.add(&field.mul(&sum, &multiplier), root));
        let next = |&q: &u32| q.checked_mul(p).filter(|_| p > 0 && (q as usize) < degree);
        'powers: for power in std::iter::successors(Some(1), next) {
            let separator = field.pow(&sum, power.into())?;
            let (equation, mut span) = tower::minimal_polynomial(&separator, parameter, field)?;
            if p > 0 && equation.gcd(&equation.derivative(field), field)?.degree_bound() > 0 {
                continue;
            }
            let mut expression = Vec::new();
            for function in roots.iter().chain([asked]) {
                let coordinates = tower::coordinates(&field.pow(function, power.into())?, parameter, field);
                let Some(coefficients) = span.insert(coordinates, field)? else { continue 'powers };
                expression = coefficients;
            }
            return Ok(Model { separator, equation, power, asked: UniPoly::new(expression) });
        }
        multiplier = field.mul(&multiplier, &field.generator(parameter));
    }
    Err(Stop::Unexpected("some sum of the roots tells the points of a tower apart"))
}
