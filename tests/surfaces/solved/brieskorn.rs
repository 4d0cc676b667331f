//! x^a + y^b + z^c against the star of P. Orlik and P. Wagreich, *Isolated singularities of algebraic surfaces with C\* action*.

use super::surface;
use crate::shapes::{assert_same, star};
use blowcert::resolution::graph::Graph;
use num_integer::Integer;
use num_rational::Ratio;

/// The self-intersections in the continued fraction of α/β.
fn arm(mut alpha: i64, mut beta: i64) -> Vec<i64> {
    let mut squares = Vec::new();
    while beta > 0 {
        let next = Integer::div_ceil(&alpha, &beta);
        squares.push(-next);
        (alpha, beta) = (beta, next * beta - alpha);
    }
    squares
}

/// With l the least common multiple, each exponent a gives as many arms as the other two have for their greatest common divisor. Their
/// α is l over the least common multiple of these two, and β·l/a ≡ −1 modulo α. The orbifold Euler number is −abc/l².
fn expected(exponents: [i64; 3]) -> Graph {
    let (product, l) = (exponents.iter().product::<i64>(), exponents.iter().fold(1, |l, a| l.lcm(a)));
    let (mut arms, mut degree, mut twice_genus) = (Vec::new(), Ratio::new(product, l * l), 2 + product / l);
    for n in 0..3 {
        let [a, b, c] = [0, 1, 2].map(|k| exponents[(n + k) % 3]);
        let alpha = l / b.lcm(&c);
        let beta = (0..alpha).find(|beta| (beta * (l / a) + 1) % alpha == 0).unwrap();
        arms.extend((0..b.gcd(&c)).map(|_| arm(alpha, beta)));
        degree += Ratio::new(b.gcd(&c) * beta, alpha);
        twice_genus -= b.gcd(&c);
    }
    assert!(degree.is_integer() && twice_genus % 2 == 0);
    star(-degree.to_integer(), u64::try_from(twice_genus / 2).unwrap(), &arms).contracted()
}

/// The positive lattice points on or below the plane of the exponents.
fn geometric_genus([a, b, c]: [i64; 3]) -> u64 {
    let points = (1..a).flat_map(|i| (1..b).flat_map(move |j| (1..c).map(move |k| i * b * c + j * a * c + k * a * b)));
    points.filter(|&weight| weight <= a * b * c).count() as u64
}

fn all() -> impl Iterator<Item = [i64; 3]> {
    (2..=9).flat_map(|a| (a..=9).flat_map(move |b| (b..=9).map(move |c| [a, b, c])))
}

#[test]
fn all_exponents_up_to_9() {
    for exponents @ [a, b, c] in all().chain([[7, 11, 13], [9, 4, 6], [6, 3, 7]]) {
        let equation = format!("x^{a}+y^{b}+z^{c}");
        let surface = surface(0, &equation);
        assert_same(&surface.graph, &expected(exponents), &equation);
        assert_eq!(surface.geometric_genus, Some(geometric_genus(exponents)), "{equation}");
        assert_eq!(surface.is_log_canonical, a * b + b * c + a * c >= a * b * c, "{equation}");
    }
}

/// The toric resolution is the same in every characteristic that divides at most one exponent.
#[test]
fn the_same_in_characteristic_p() {
    for (exponents @ [a, b, c], p) in all().flat_map(|exponents| [2, 3, 5].map(|p| (exponents, p))) {
        if exponents.iter().filter(|&&a| a % i64::from(p) == 0).count() <= 1 {
            let equation = format!("x^{a}+y^{b}+z^{c}");
            assert_same(&surface(p, &equation).graph, &expected(exponents), &format!("{equation} modulo {p}"));
        }
    }
}
