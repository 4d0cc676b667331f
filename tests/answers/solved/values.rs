//! Thresholds, zeta functions and Milnor numbers that are known.

use super::resolved;
use crate::assert_has;
use blowcert::algebra::Ratio;
use serde_json::json;
use std::collections::BTreeMap;

#[test]
fn the_zeta_function_is_that_of_denef_and_loesers_formula() {
    for (equation, lct, zeta, milnor) in [
        ("y^2-x^3", "5/6", "(4*s+5)/((s+1)*(6*s+5))", Some(2)),
        ("x^3-x*y^2", "2/3", "-(s-2)/((s+1)*(3*s+2))", Some(4)),
        ("x^5+y^5+x^2*y^2", "1/2", "(4*s^2+11*s+5)/(5*(s+1)*(2*s+1)^2)", Some(11)),
        ("(y^2-x^3)^2", "5/12", "(8*s+5)/((2*s+1)*(12*s+5))", None),
        ("x^2-y^2*z", "1", "(s+2)/(2*(s+1)^2)", None),
        ("x^2+y^3+2*z^3", "1", "(2*s+7)/((s+1)*(6*s+7))", Some(4)),
        ("x^2+y^3+z^5", "1", "(22*s+31)/((s+1)*(30*s+31))", Some(8)),
        ("x^2+y^3+z^6", "1", "1/(s+1)", Some(10)),
        ("x^5+y^5+z^5", "3/5", "(13*s+3)/((s+1)*(5*s+3))", Some(64)),
        ("x^3+y^4+z^4+x*y*z", "1", "(5*s^2+10*s+6)/(6*(s+1)^3)", Some(10)),
        ("x^2*z+y*z^2+y^4", "15/16", "3*(s+5)/((s+1)*(16*s+15))", Some(11)),
        ("(x-y)*(x-z)*(y-z)-z^4", "11/12", "11/((s+1)*(12*s+11))", Some(12)),
        ("x^7+y^11+z^13", "311/1001", "(281*s+311)/((s+1)*(1001*s+311))", Some(720)),
    ] {
        assert_has(&resolved(equation, |_| ()), &json!({ "lct": lct, "zeta": zeta, "milnor": milnor }));
    }
}

#[test]
fn the_cusp_has_its_textbook_values() {
    let expected = json!({
        "method": "embedded resolution",
        "multiplicity": 2,
        "pairs": [{ "N": 6, "nu": 5, "discrepancy": 4 }, { "N": 1, "nu": 1, "discrepancy": 0 },
                  { "N": 2, "nu": 2, "discrepancy": 1 }, { "N": 3, "nu": 3, "discrepancy": 2 }],
        "poles": [{ "at": "-5/6", "order": 1 }, { "at": "-1", "order": 1 }],
        "monodromy_zeta": "(1-t^2)*(1-t^3)/(1-t^6)",
        "characteristic_polynomial": "(t-1)*(t^6-1)/((t^2-1)*(t^3-1))",
    });
    assert_has(&resolved("y^2-x^3", |_| ()), &expected);
}

/// The eigenvalues of Σ xᵢ^aᵢ are exp(2πi·Σ kᵢ/aᵢ) with 0 < kᵢ < aᵢ, and its threshold is Σ 1/aᵢ if that is below 1.
#[test]
fn a_brieskorn_singularity_has_phams_eigenvalues() {
    let cases: [&[i128]; 8] =
        [&[4, 6], &[5, 7], &[3, 4, 5], &[4, 6, 9], &[2, 2, 6], &[2, 3, 3, 4], &[3; 5], &[2, 2, 2, 2, 2, 3]];
    for exponents in cases {
        let terms: Vec<String> = exponents.iter().zip("uvwxyz".chars()).map(|(a, x)| format!("{x}^{a}")).collect();
        let sums = exponents.iter().fold(vec![Ratio::default()], |sums, &a| {
            sums.iter().flat_map(|sum| (1..a).map(move |k| sum + Ratio::new(k, a))).collect()
        });
        // Each primitive root of an order comes as often as the first.
        let mut orders = BTreeMap::<i128, usize>::new();
        for sum in sums.iter().filter(|sum| (sum.numer() - 1) % sum.denom() == 0) {
            *orders.entry(*sum.denom()).or_default() += 1;
        }
        let eigenvalues: Vec<_> = orders.iter().map(|(n, m)| json!({ "order": n, "multiplicity": m })).collect();
        let lct = sums[0].min(1.into()).to_string();
        assert_has(
            &resolved(&terms.join("+"), |_| ()),
            &json!({ "milnor": sums.len(), "eigenvalues": eigenvalues, "lct": lct }),
        );
    }
}

#[test]
fn an_ideal_is_principalised() {
    // Howald's formula for monomial ideals. The maximal ideal's power m^k has the one divisor (k, d), a projective space.
    assert_has(
        &resolved("x*y^4*z^6,x^5*y,y^7*z,x^8*z^8", |_| ()),
        &json!({ "method": "principalisation", "lct": "68/191" }),
    );
    assert_has(&resolved("x^2,y^3,z^7", |_| ()), &json!({ "multiplicity": 2, "lct": "41/42", "zeta": "41/(42*s+41)" }));
    assert_has(&resolved("x^2,y^2,z^2,x*y,x*z,y*z", |_| ()), &json!({ "lct": "3/2", "zeta": "3/(2*s+3)" }));
}

#[test]
fn the_threshold_is_given_in_every_characteristic() {
    // In characteristic 2 the last equation is the cusp (x+y)² + x³, and not a node.
    for (p, equation, lct) in
        [(2, "y^2+x^3", "5/6"), (3, "z^2+x^3+y^7", "41/42"), (3, "x^2+y^2+x^3", "1"), (2, "x^2+y^2+x^3", "5/6")]
    {
        assert_has(&resolved(equation, |spec| spec.characteristic = p), &json!({ "lct": lct, "isolated": true }));
    }
}
