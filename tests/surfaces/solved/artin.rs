//! The rational double points, in the normal forms of M. Artin, *Coverings of the rational double points in characteristic p*.

use super::surface;
use crate::shapes::{assert_same, dynkin};

#[track_caller]
fn check(p: u32, name: &str, equation: &str) {
    let surface = surface(p, equation);
    assert_same(&surface.graph, &dynkin(name), &format!("{equation} in characteristic {p}"));
    assert_eq!(surface.kind.unwrap().to_string(), name);
    assert!(surface.is_rational && surface.is_log_canonical && surface.canonical_square == 0);
    assert!(surface.graph.curves.iter().all(|curve| curve.discrepancy == Some(0)));
    assert_eq!(surface.geometric_genus, (p == 0).then_some(0));
}

#[test]
fn the_series_a_and_d() {
    for p in [0, 2, 3, 5] {
        (1..=10).for_each(|n| check(p, &format!("A{n}"), &format!("x*y+z^{}", n + 1)));
    }
    for p in [0, 3, 5] {
        (1..=10).for_each(|n| check(p, &format!("A{n}"), &format!("x^2+y^2+z^{}", n + 1)));
        (4..=11).for_each(|n| check(p, &format!("D{n}"), &format!("z^2+x^2*y+y^{}", n - 1)));
    }
    for n in 2..=5 {
        for r in 0..n {
            let term = if r == 0 { String::new() } else { format!("+x*y^{}*z", n - r) };
            check(2, &format!("D{}", 2 * n), &format!("z^2+x^2*y+x*y^{n}{term}"));
            check(2, &format!("D{}", 2 * n + 1), &format!("z^2+x^2*y+y^{n}*z{term}"));
        }
    }
}

#[test]
fn the_series_e() {
    let table: [(u32, &str, &str, &[&str]); 12] = [
        (0, "E6", "y^4", &[]),
        (0, "E7", "x*y^3", &[]),
        (0, "E8", "y^5", &[]),
        (2, "E6", "y^2*z", &["x*y*z"]),
        (2, "E7", "x*y^3", &["x^2*y*z", "y^3*z", "x*y*z"]),
        (2, "E8", "y^5", &["x*y^3*z", "x*y^2*z", "y^3*z", "x*y*z"]),
        (3, "E6", "y^4", &["x^2*y^2"]),
        (3, "E7", "x*y^3", &["x^2*y^2"]),
        (3, "E8", "y^5", &["x^2*y^3", "x^2*y^2"]),
        (5, "E6", "y^4", &[]),
        (5, "E7", "x*y^3", &[]),
        (5, "E8", "y^5", &["x*y^4"]),
    ];
    for (p, name, third, further) in table {
        ["0"].iter().chain(further).for_each(|term| check(p, name, &format!("z^2+x^3+{third}+{term}")));
    }
}
