//! Euler characteristics of hypersurfaces, in characteristic 0 (`spec/answers.md`, "The Euler characteristic of a cone").
//!
//! Each result holds at every point of the field's tower that its zero tests leave.

use crate::algebra::{Field, MAX_VARIABLES, Monomial, Poly, Scalar, UniPoly, Var};
use crate::verifier::observer::{Checked, Stop};
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// An Euler characteristic.
pub type Euler = i128;

/// χ of the zeros of `form` in the projective space with the coordinates `vars`, where the other coordinates vanish. `is_smooth`
/// says that these zeros are known to be a smooth hypersurface.
pub fn projective(form: &Poly, vars: &[Var], is_smooth: bool, field: &Field) -> Checked<Euler> {
    let form = restricted(form, vars);
    if field.all_zero(form.terms().iter().map(|(_, c)| c))? {
        return Ok(count(vars.len()));
    }
    let degree = form.degree_bound();
    if degree == 0 {
        return Ok(0);
    }
    // The zeros are a cone over those in the variables that occur, and its vertex is the space of the others.
    let used: Vec<Var> = vars.iter().copied().filter(|&var| form.degree_bound_in(var) > 0).collect();
    let (vertex, n) = (count(vars.len() - used.len()), count(used.len()));
    if form.terms().len() == 1 {
        return Ok(vertex + if n == 1 { 0 } else { n });
    }
    // No χ below is much more than this power, so none overflows.
    let power = used.iter().try_fold(1, |power: Euler, _| power.checked_mul(1 - Euler::from(degree)));
    let power = power.filter(|power| power.unsigned_abs() < 1 << 100).ok_or_else(too_large)?;
    let base = match degree {
        _ if is_smooth || degree == 1 => n + (power - 1) / Euler::from(degree),
        2 => n - 1 + Euler::from(quadric_rank(&form, &used, field)?.is_even()),
        _ => subsets(&used).map(|torus| in_projective_torus(&form, &torus, field)).sum::<Checked<_>>()?,
    };
    Ok(vertex + base)
}

/// The subsets of `vars`. The bits of a subset's position say which are in it.
pub fn subsets(vars: &[Var]) -> impl Iterator<Item = Vec<Var>> {
    (0..1usize << vars.len())
        .map(|set| (0..vars.len()).filter(|bit| set >> bit & 1 == 1).map(|bit| vars[bit]).collect())
}

pub fn count(n: usize) -> Euler {
    n as Euler
}

fn too_large() -> Stop {
    Stop::Unsupported("the Euler characteristic of a tangent cone does not fit in 100 bits".into())
}

fn restricted(form: &Poly, vars: &[Var]) -> Poly {
    form.filter(|m| m.degree_in(vars) == m.degree())
}

fn quadric_rank(form: &Poly, vars: &[Var], field: &Field) -> Checked<usize> {
    let entry = |i: Var, j: Var| {
        let c = form.coefficient(&Monomial::power(i, 1).times(&Monomial::power(j, 1)));
        if i == j { field.add(&c, &c) } else { c }
    };
    let mut rows: Vec<Vec<Scalar>> = vars.iter().map(|&i| vars.iter().map(|&j| entry(i, j)).collect()).collect();
    let mut rank = 0;
    while let Some(row) = rows.pop() {
        let entries = row.iter().enumerate().filter(|(_, entry)| !entry.is_identically_zero());
        let Some((column, pivot)) = entries.min_by_key(|(_, entry)| entry.height()) else { continue };
        let inverse = field.inverse(pivot)?.ok_or(Stop::Unexpected("a pivot is not zero"))?;
        for other in &mut rows {
            let factor = field.mul(&other[column], &inverse);
            other.iter_mut().zip(&row).for_each(|(entry, above)| *entry = field.sub(entry, &field.mul(&factor, above)));
        }
        rank += 1;
    }
    Ok(rank)
}

/// χ of the zeros of `form` at which exactly the coordinates `vars` do not vanish.
fn in_projective_torus(form: &Poly, vars: &[Var], field: &Field) -> Checked<Euler> {
    let form = restricted(form, vars);
    let Some(&chart) = vars.iter().max_by_key(|&&var| form.degree_bound_in(var)) else { return Ok(0) };
    let others: Vec<Var> = vars.iter().copied().filter(|&var| var != chart).collect();
    in_torus(&form.map_monomials(|m| Some(m.with(chart, 0)), field)?, &others, field)
}

/// χ of the zeros of `poly` in the torus with the coordinates `vars`.
fn in_torus(poly: &Poly, vars: &[Var], field: &Field) -> Checked<Euler> {
    if vars.is_empty() {
        return Ok(field.is_zero(&poly.coefficient(&Monomial::ONE))?.into());
    }
    let index = lattice_index(poly, vars);
    if index.is_zero() {
        // A one-dimensional torus acts on the zeros without a fixed point.
        return Ok(0);
    }
    if poly.terms().len() == vars.len() + 1 {
        poly.terms().iter().try_for_each(|(_, c)| not_zero(c, field))?;
        let sheets = index.to_i128().ok_or_else(too_large)?;
        return Ok(if vars.len().is_odd() { sheets } else { -sheets });
    }
    let (poly, sheets) = deflated(poly, field)?;
    let base = if let [var] = *vars {
        let roots = poly.on_axis(var, field)?.with_simple_roots(field)?;
        count(roots.without_roots_of(&UniPoly::variable(), field)?.degree_bound())
    } else {
        by_fibres(&poly, vars, field)?
    };
    Ok(sheets * base)
}

fn not_zero(scalar: &Scalar, field: &Field) -> Checked {
    if field.is_zero(scalar)? { Err(Stop::Unexpected("a coefficient is not zero")) } else { Ok(()) }
}

/// Projects to one coordinate. Its values have χ = 0, so only the fibres that differ from the general one count.
fn by_fibres(poly: &Poly, vars: &[Var], field: &Field) -> Checked<Euler> {
    let mut vars = vars.to_vec();
    vars.sort_by_key(|&var| poly.degree_bound_in(var));
    let var = vars.pop().ok_or(Stop::Unexpected("a torus has a coordinate"))?;
    let fibre = |field: &Field, value: &Scalar| in_torus(&poly.evaluate(var, value, field)?, &vars, field);
    let generic = field.at_parameter(fibre)?;
    let mut euler = 0;
    for special in generic.special {
        for (factor, found) in field.each_root(&special.without_roots_of(&UniPoly::variable(), field)?, fibre)? {
            euler += count(factor.degree_bound()) * (found - generic.value);
        }
    }
    Ok(euler)
}

/// `poly` without its monomial factor and in the highest powers of the coordinates, with the degree of that covering of tori.
fn deflated(poly: &Poly, field: &Field) -> Checked<(Poly, Euler)> {
    let poly = poly.quotient_by(&poly.monomial_factor());
    let steps: [u32; MAX_VARIABLES] = std::array::from_fn(|var| poly.support().fold(0, |g, m| m[var].gcd(&g)).max(1));
    let lowered = |m: &Monomial| Some(Monomial::new(std::array::from_fn(|var| m[var] / steps[var])));
    Ok((poly.map_monomials(lowered, field)?, steps.into_iter().map(Euler::from).product()))
}

/// The index of the lattice that the differences of the exponents span; 0 if it has a lower rank.
fn lattice_index(poly: &Poly, vars: &[Var]) -> BigInt {
    let Some(first) = poly.support().next().filter(|_| poly.terms().len() > vars.len()) else { return BigInt::ZERO };
    let difference = |m: &Monomial| vars.iter().map(|&var| BigInt::from(m[var]) - first[var]).collect();
    let mut rows: Vec<Vec<BigInt>> = poly.support().map(difference).collect();
    let mut index = BigInt::one();
    for column in 0..vars.len() {
        let Some(mut pivot) = rows.pop() else { return BigInt::ZERO };
        for row in &mut rows {
            while !row[column].is_zero() {
                let quotient = &pivot[column] / &row[column];
                pivot.iter_mut().zip(&*row).for_each(|(entry, other)| *entry -= &quotient * other);
                std::mem::swap(&mut pivot, row);
            }
        }
        index *= pivot[column].abs();
    }
    index
}
