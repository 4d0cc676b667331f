//! Seeded tests that what is computed from a few terms holds of the whole series. Each starts from polynomials whose answer is
//! known by construction, and hides some of their terms.

#[path = "hints.rs"]
mod hints;

use super::{Basis, Blowup, Changes, Element, Ideal, Images, Precision, Ring, Series, Variety};
use crate::algebra::{Budget, Field, Limits, MAX_VARIABLES, Monomial, Poly, Scalar, Var};
use crate::verifier::stop::{Checked, Stop};

const SUBSPACES: [&[Var]; 7] = [&[0], &[1], &[2], &[0, 1], &[0, 2], &[1, 2], &[0, 1, 2]];

struct Dice {
    state: u64,
    field: Field,
}

fn for_cases(count: u64, test: impl Fn(&mut Dice, Ring) -> Checked) {
    for seed in 0..count {
        let field = Field::prime([2, 3, 101][(seed % 3) as usize], Budget::new(Limits::default(), None, None)).unwrap();
        let precision = if seed % 2 == 0 { Precision::default() } else { Precision::FOR_DISPLAY };
        let result = test(&mut Dice { state: seed, field: field.clone() }, Ring { field: &field, precision });
        assert!(matches!(result, Ok(()) | Err(Stop::Imprecise(_))), "seed {seed}: {result:?}");
    }
}

impl Dice {
    fn below(&mut self, bound: u32) -> u32 {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        u32::try_from(self.state >> 33).unwrap() % bound
    }

    fn monomial(&mut self, least: u32, most: u32) -> Monomial {
        (0..least + self.below(most - least + 1))
            .fold(Monomial::ONE, |m, _| m.times(&Monomial::power(self.below(3) as Var, 1)))
    }

    fn poly(&mut self, terms: u32, least: u32, most: u32) -> Poly {
        let terms: Vec<_> = (0..terms).map(|_| (self.monomial(least, most), self.below(100) + 1)).collect();
        Poly::from_terms(terms.into_iter().map(|(m, c)| (m, self.field.integer(c.into()))).collect(), &self.field)
            .unwrap()
    }

    fn ideal(&mut self, generators: u32, least: u32, most: u32) -> Ideal {
        Ideal::new((0..generators).map(|_| self.monomial(least, most)).collect::<Vec<_>>())
    }

    /// `poly`, half of the time with the multiples of one of its terms and of another monomial hidden.
    fn blurred(&mut self, poly: &Poly) -> Series {
        let hidden = poly.support().copied().filter(|m| m.degree() > 0).nth(self.below(8) as usize);
        let error = Ideal::new(hidden).sum(&self.ideal(1, 3, 7));
        Series::new(poly.clone(), if self.below(2) == 0 { error } else { Ideal::ZERO })
    }

    /// A coordinate in place of z, and a polynomial in the new coordinates together with its form in the old ones.
    fn change(&mut self) -> Checked<(Poly, Poly, Poly)> {
        let (field, terms) = (self.field.clone(), 1 + self.below(3));
        let coordinate = Poly::variable(2).add(&self.poly(terms, 2, 3), &field);
        let near = self.poly(2, 1, 2).mul_term(&self.monomial(0, 2), &Scalar::ONE, &field)?;
        let far = self.poly(2, 0, 2).mul_term(&self.monomial(1, 5), &Scalar::ONE, &field)?;
        let new = [near, Poly::variable(2)][usize::from(self.below(5) == 0)].add(&far, &field);
        Ok((coordinate.clone(), new.substitute(2, &coordinate, &field)?, new))
    }
}

#[track_caller]
fn assert_encloses(series: &Series, truth: &Poly, field: &Field) {
    assert!(truth.sub(series.known(), field).support().all(|m| series.error().contains(m)), "{series:?}\n{truth:?}");
}

/// Nothing that `element` claims is false of a unit times `truth`.
#[track_caller]
fn assert_consistent(element: Option<&Element>, truth: &Poly, field: &Field) {
    let Some(element) = element else { return assert_eq!(*truth, Poly::ZERO) };
    for vars in SUBSPACES {
        let order = truth.order_along(vars, field).unwrap().unwrap_or(u32::MAX);
        assert!(element.order_bound_along(vars) <= order, "{vars:?}: {element:?}\n{truth:?}");
        assert!(
            element.order_along(vars, field).ok().is_none_or(|own| own == order),
            "{vars:?}: {element:?}\n{truth:?}"
        );
    }
    if element.order(field).is_ok()
        && let Ok(form) = element.lowest_form(field)
    {
        assert!(form.support().eq(truth.filter(|m| Some(m.degree()) == truth.order_bound()).support()));
    }
}

#[test]
fn ideals_contain_what_they_stand_for() {
    for_cases(240, |dice, _| {
        let (ideal, n) = (dice.ideal(6, 1, 6), dice.below(6));
        let power = (0..n).fold(Ideal::new([Monomial::ONE]), |power, _| power.product(&ideal));
        assert_eq!(ideal.power(n, usize::MAX), power);
        let coarse = ideal.power(n, 3);
        assert!(coarse.generators().count() <= 3 && power.generators().all(|m| coarse.contains(&m)));
        Ok(())
    });
}

#[test]
fn arithmetic_encloses_the_result() {
    for_cases(240, |dice, ring| {
        let (field, f, g, by) = (ring.field, dice.poly(8, 0, 6), dice.poly(8, 1, 6), dice.monomial(1, 4));
        let (a, b) = (dice.blurred(&f), dice.blurred(&g));
        assert_encloses(&a.sub(&b, field), &f.sub(&g, field), field);
        assert_encloses(&a.mul(&b, ring)?, &f.mul(&g, field)?, field);
        assert_encloses(&b.pow(3, ring)?, &g.pow(3, field)?, field);
        assert_encloses(&a.hasse(&by, field)?, &f.hasse(&by, field)?, field);
        Ok(())
    });
}

#[test]
fn products_of_elements_keep_their_powers() {
    for_cases(120, |dice, ring| {
        let (field, f, g) = (ring.field, dice.poly(3, 1, 3), dice.poly(2, 1, 3));
        let [Some(a), Some(b)] = [&f, &g].map(|f| Element::new(f.clone().into(), 1, field).unwrap()) else {
            return Ok(());
        };
        let (mut square, mut product) = (a.clone(), b.clone());
        square.multiply(&a, 1, field)?;
        product.multiply(&square, 3, field)?;
        product.multiply(&square, 3, field)?;
        assert_consistent(Some(&product), &f.pow(12, field)?.mul(&g, field)?, field);
        Ok(())
    });
}

#[test]
fn a_change_is_undone() {
    for_cases(600, |dice, ring| {
        let ((coordinate, old, new), centre) = (dice.change()?, SUBSPACES[3 + dice.below(4) as usize]);
        let Some(element) = Element::new(dice.blurred(&old), 1, ring.field)? else { return Ok(()) };
        let changes = Changes::new(vec![vec![(2, coordinate)]], centre.iter().copied().collect());
        assert_consistent(changes.apply(vec![element], ring)?.first(), &new, ring.field);
        Ok(())
    });
}

#[test]
fn restrictions_and_remainders_are_those_of_the_new_coordinates() {
    for_cases(960, |dice, ring| {
        let (field, (coordinate, old, new)) = (ring.field, dice.change()?);
        let (series, restriction) = (dice.blurred(&old), new.filter(|m| m[2] == 0));
        // The unit gives the equation further sheets, which meet the polynomial elsewhere.
        let unit = Poly::one().add(&dice.poly(1, 1, 1), field);
        let equation = Series::from(coordinate.mul(&unit, field)?);
        let (mut variety, mut basis) = (Variety::new(ring), Basis::default());
        variety.cut(&Element::new(equation.clone(), 1, field)?.unwrap(), &[0, 1])?;
        assert!(basis.insert(equation, 1, &[0, 1], ring)?);
        assert_consistent(Element::new(basis.remainder(&series, ring)?, 1, field)?.as_ref(), &restriction, field);
        let Some(element) = Element::new(series, 1, field)? else { return Ok(()) };
        assert_consistent(variety.restrict(element)?.as_ref(), &restriction, field);
        Ok(())
    });
}

#[test]
fn a_transform_is_the_substitution() {
    for_cases(600, |dice, ring| {
        let (field, f, centre) = (ring.field, dice.poly(5, 2, 9), SUBSPACES[3 + dice.below(4) as usize]);
        let (chart, mut point) = (centre[dice.below(2) as usize], [Scalar::ZERO; MAX_VARIABLES]);
        let Some(order) = f.order_along(centre, field)? else { return Ok(()) };
        let mut truth = f.clone();
        for &var in centre.iter().filter(|&&var| var != chart) {
            point[var] = field.integer(dice.below(3).into());
            let moved = Poly::variable(var).add(&Poly::constant(point[var].clone()), field);
            truth = truth.substitute(var, &moved.mul(&Poly::variable(chart), field)?, field)?;
        }
        let element = Element::new(dice.blurred(&f), 1, field)?.unwrap();
        let blowup = Blowup { centre, chart, point: &point, changes: None };
        let image = blowup.transform(&element, order, &Images::default(), ring)?;
        assert_consistent(Some(&image), &truth.quotient_by(&Monomial::power(chart, order)), field);
        Ok(())
    });
}

#[test]
fn two_coordinates_change_at_once() {
    for_cases(300, |dice, ring| {
        let (field, (z, _, new)) = (ring.field, dice.change()?);
        let y = Poly::variable(1).add(&dice.poly(2, 2, 3), field);
        let spare = new.substitute(1, &Poly::variable(3), field)?;
        let old = spare.substitute(2, &z, field)?.substitute(3, &y, field)?;
        let Some(element) = Element::new(old.into(), 1, field)? else { return Ok(()) };
        let changes = Changes::new(vec![vec![(1, y), (2, z)]], [1, 2].into_iter().collect());
        assert_consistent(changes.apply(vec![element], ring)?.first(), &new, field);
        Ok(())
    });
}

/// The sum of the monomials with these exponents of x, y and z.
fn sum(exponents: &[[u32; 3]], field: &Field) -> Poly {
    let term = |&[x, y, z]: &[u32; 3]| (Monomial::power(0, x).with(1, y).with(2, z), Scalar::ONE);
    Poly::from_terms(exponents.iter().map(term).collect(), field).unwrap()
}

#[test]
fn a_term_far_out_is_not_overlooked() {
    for_cases(6, |_, ring| {
        let field = ring.field;
        let sum = |exponents: &[[u32; 3]]| sum(exponents, field);
        let element = |poly: Poly| Element::new(poly.into(), 1, field).map(Option::unwrap);
        let restricted = |equation: Poly, poly: Poly| {
            let mut variety = Variety::new(ring);
            variety.cut(&element(equation)?, &[0, 1])?;
            variety.restrict(element(poly)?)
        };
        // Where h = 0, z is y² times a unit. The factor 1 + z, which both polynomials have, is another sheet.
        let (h, sheet) = (sum(&[[0, 0, 1], [0, 0, 2], [0, 2, 0]]), sum(&[[0, 0, 0], [0, 0, 1]]));
        let near = h.add(&sum(&[[0, 0, 20]]), field);
        let image = restricted(h.mul(&sheet, field)?, near.mul(&sheet, field)?)?;
        assert_consistent(image.as_ref(), &sum(&[[0, 40, 0]]), field);
        // The multiple of h has order 2 along x = z′ = 0, and the other term order 1.
        let changes = Changes::new(vec![vec![(2, h.mul(&sheet, field)?)]], [0, 2].into_iter().collect());
        let image = changes.apply(vec![element(near.mul(&sum(&[[1, 0, 0]]), field)?)?], ring)?;
        assert!(image[0].order_bound_along(&[0, 2]) <= 1);
        // Here z becomes xy times a unit, so y divides every term of the restriction but x⁶⁰.
        let dense =
            sum(&[[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]]).pow(11, field)?.mul(&Poly::variable(2), field)?;
        let image = restricted(sum(&[[0, 0, 1], [0, 0, 2], [1, 1, 0]]), dense.add(&sum(&[[60, 0, 0]]), field))?;
        assert_eq!(image.unwrap().order_bound_along(&[1]), 0);
        Ok(())
    });
}

#[test]
fn an_error_on_the_fibre_leaves_open_whether_a_transform_is_a_unit() {
    for_cases(1, |_, ring| {
        // This may be x − y, whose transform vanishes at y = 1.
        let unknown = Series::new(Poly::variable(0), Ideal::new([Monomial::power(1, 1)]));
        let mut point = [Scalar::ZERO; MAX_VARIABLES];
        point[1] = Scalar::ONE;
        let blowup = Blowup { centre: &[0, 1], chart: 0, point: &point, changes: None };
        let image = blowup.transform(&Element::new(unknown, 1, ring.field)?.unwrap(), 1, &Images::default(), ring)?;
        assert!(image.order(ring.field).is_err());
        Ok(())
    });
}

#[test]
fn a_power_of_a_variable_is_proved_to_divide_a_restriction() {
    for_cases(3, |_, ring| {
        let (field, ring) = (ring.field, Ring { precision: Precision::FOR_DISPLAY, ..ring });
        let h = sum(&[[0, 0, 1], [0, 0, 2], [1, 1, 0], [0, 1, 0], [1, 0, 1]], field);
        let multiple = sum(&[[0, 0, 0], [1, 0, 0], [0, 0, 1]], field).pow(5, field)?.mul(&h, field)?;
        let mut variety = Variety::new(ring);
        variety.cut(&Element::new(h.into(), 1, field)?.unwrap(), &[0, 1])?;
        // Where h = 0, z is y times a unit.
        for (rest, order) in [(&[[1, 0, 2], [0, 3, 0]][..], 2), (&[[1, 0, 2], [0, 3, 0], [60, 1, 0]], 1)] {
            let series = Series::new(multiple.add(&sum(rest, field), field), Ideal::new([Monomial::power(1, 30)]));
            let image = variety.restrict(Element::new(series, 1, field)?.unwrap())?;
            assert_eq!(image.unwrap().order_bound_along(&[1]), order);
        }
        Ok(())
    });
}

#[test]
fn exponents_are_held_to_the_limit_on_degrees() {
    let field = &Field::prime(5, Budget::new(Limits { degree: 12, ..Limits::default() }, None, None)).unwrap();
    let ring = Ring { field, precision: Precision::default() };
    let (x, y) = (|n| Monomial::power(0, n), |n| Monomial::power(1, n));
    let factor = Element::new(sum(&[[2, 0, 0], [0, 3, 0]], field).into(), 1, field).unwrap().unwrap();
    let vague = |n| Series::new(Poly::ZERO, Ideal::new([x(n)]));
    for (n, fits) in [(6, true), (7, false)] {
        assert_eq!(Element::monomial(x(n), 1).raise(&y(2), 3, field).is_ok(), fits);
        assert_eq!(Element::monomial(x(n), 1).multiply(&factor, 3, field).is_ok(), fits);
        assert_eq!(vague(n).mul_term(&y(6), &Scalar::ONE, field).is_ok(), fits);
        assert_eq!(vague(n).mul(&vague(6), ring).is_ok(), fits);
        assert_eq!(vague(n).map_monomials(|m| m.times(m), field).is_ok(), fits);
    }
}
