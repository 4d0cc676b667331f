//! Values of the invariants, and the centres they prescribe, along single plays.

use crate::Expect::{Incomplete, Verified};
use crate::{both_layers, certificate, found, problem, summary};

/// A point of a play: how it is reached, as `chart` or `chart,var=value`; its value; the letters of its centre.
type Step<'a> = (&'a str, &'a str, &'a str);

pub fn play(steps: &[Step]) -> String {
    let node = |(index, (_, value, centre)): (usize, &Step)| {
        let child = steps.get(index + 1).map_or(String::new(), |(way, _, _)| {
            let at = way.split_once(',').and_then(|(_, at)| at.split_once('='));
            let at = at.map_or(String::new(), |(var, value)| format!("'{var}':'{value}'"));
            format!("{{'chart':'{}','at':{{{at}}},'node':{}}}", &way[..1], index + 1)
        });
        let centre: Vec<String> = centre.chars().map(|var| format!("'{var}'")).collect();
        match centre.is_empty() {
            true => format!("{{'inv':'{value}'}}"),
            false => format!("{{'inv':'{value}','centre':[{}],'children':[{child}]}}", centre.join(",")),
        }
    };
    steps.iter().enumerate().map(node).collect::<Vec<_>>().join(",")
}

#[track_caller]
pub fn accepts(problem: &str, steps: &[Step]) {
    let outcome = both_layers(&certificate(problem, &play(steps)));
    assert!(matches!(found(&outcome), Some(Verified | Incomplete)), "{problem}\n{:?}", summary(&outcome));
}

#[test]
fn values_at_the_root() {
    let rows = [
        (0, "x", "x:1", "([0],inf,0)", "x"),
        (0, "xy", "y^2+x^3:2", "([1],3/2,0)([0],inf,0)", "xy"),
        (0, "xyz", "z^2+x^3+y^5:2", "([2],3/2,0)([1],5/3,0)([0],inf,0)", "xyz"),
        (0, "xyz", "z^3+x^4*z+y^7:3", "([2],2,0)([1],7/6,0)([0],inf,0)", "xyz"),
        (0, "xy", "x^2:1 y^5:2", "([2],2,0)([1],5/4,0)([0],inf,0)", "xy"),
        (0, "abcdefg", "a*b+c*d+e*f+g^3:2", "([1],3/2,0)([0],inf,0)", "abcdefg"),
        // The derivative (x², 1) decides, and not the equation.
        (2, "xy", "y^2+x^3:2", "([2,1],2,0)([2,0],inf,0)", "xy"),
        (3, "xy", "y^3+x^4:3", "([2,1],3/2,0)([2,0],inf,0)", "xy"),
        (2, "xyz", "z^2+x*y^2:2", "([3,2],2,0)([3,1],inf,0)", "yz"),
        (2, "xy", "(x+y)^4:4", "([2,2,1],inf,0)", ""),
        // Neither τ = d nor a singular locus of codimension τ makes μ infinite.
        (2, "xy", "x^2:2 y^2:2 x*y:1", "([2,0],2,0)([0],inf,0)", "xy"),
        (2, "xyz", "z^2+x*y^2:2 y^4:4", "([3,2,1],2,0)([3,1],inf,0)", "yz"),
    ];
    for (characteristic, vars, generators, value, centre) in rows {
        accepts(&problem(characteristic, vars, generators), &[("", value, centre)]);
    }
}

#[test]
fn the_boundary_is_aged() {
    let with = |boundary: &str| format!("{},'boundary':[{boundary}]", problem(0, "xy", "x:1"));
    accepts(&with("'x'"), &[("", "([1],inf,1)([1],inf,0)", "x")]);
    accepts(&with("'y'"), &[("", "([1],inf,1)([0],inf,0)", "xy"), ("y", "([1],inf,0)", "x")]);
}

#[test]
fn gamma() {
    let steps = [
        ("", "([1],7/2,0)([0],inf,0)", "x"),
        ("x", "([1],0,0) GAMMA(-1,5/2,(1))", "x"),
        ("x", "([1],0,0) GAMMA(-1,3/2,(2))", "x"),
    ];
    accepts(&problem(0, "x", "x^7:2"), &steps);
    // x³y⁴ → x³y⁴ → x³y³ at level 4, where neither divisor suffices alone.
    let steps = [
        ("", "([2],7/4,0)([0],inf,0)", "xy"),
        ("x", "([2],1,0)([1],inf,1)([0],inf,0)", "xy"),
        ("y", "([2],0,0) GAMMA(-2,3/2,(1,2))", "xy"),
    ];
    accepts(&problem(0, "xy", "x^3*y^4:4"), &steps);
    let steps = [("", "([3],5/2,0)([2],inf,0)", "xz"), ("x", "([3],0,0) GAMMA(-1,3/2,(1))", "xz")];
    accepts(&problem(0, "wxyz", "z^2+x^5:2"), &steps);
}

#[test]
fn of_equal_divisors_the_later_is_taken() {
    // x²y → x²y → x²y² at level 1.
    let steps = [
        ("", "([2],3,0)([0],inf,0)", "xy"),
        ("x", "([2],1,0)([1],inf,1)([0],inf,0)", "xy"),
        ("y", "([2],0,0) GAMMA(-1,2,(2))", "y"),
        ("y", "([2],0,0) GAMMA(-1,2,(1))", "x"),
    ];
    accepts(&problem(0, "xy", "x^2*y:1"), &steps);
}

#[test]
fn the_exponent_falls_when_tau_is_one_less_than_the_dimension() {
    let steps =
        [("", "([1],7/2,0)([0],inf,0)", "xy"), ("x", "([1],0,0) MU(5/2)", "xy"), ("x", "([1],0,0) MU(3/2)", "xy")];
    accepts(&problem(0, "xy", "y^2+x^7:2"), &steps);
}

#[test]
fn good_divisors() {
    accepts(
        &problem(0, "xyz", "z^2+x^5:2"),
        &[("", "([2],5/2,0)([1],inf,0)", "xz"), ("x", "([2],0,0) MON(0,0,3/2)", "xz")],
    );
    let steps = [
        ("", "([3,2],3,0)([1],inf,0)", "xz"),
        ("x", "([3,2],0,0) MON(0,0,2)", "xz"),
        ("x", "([1],inf,1)([1],inf,0)", "xz"),
    ];
    accepts(&problem(2, "xyz", "z^2+x^3*z:2"), &steps);
    // x³y³ → x⁴y³ → x⁴y⁵.
    let steps = [
        ("", "([2],3,0)([0],inf,0)", "xyz"),
        ("x", "([2],3/2,0)([1],inf,1)([0],inf,0)", "xyz"),
        ("y", "([2],0,0) MON(0,0,2,5/2)", "yz"),
        ("y", "([2],0,0) MON(0,0,3/2,2)", "xz"),
    ];
    accepts(&problem(0, "xyz", "z^2+x^3*y^3:2"), &steps);
}

#[test]
fn bad_divisors() {
    let steps = [
        ("", "([3,2],5,0)([1,0],inf,0)", "xyz"),
        ("x", "([3,2],2,0)([3,1],inf,1)([2,0],inf,0)", "xyz"),
        ("y", "([3,2],0,0) MON(2,5/2)", "yz"),
        ("y", "([3,2],0,0) MON(3/2,2)", "yz"),
    ];
    accepts(&problem(2, "xyz", "z^2+x^3*y^3:2"), &steps);
}

#[test]
fn squares_are_cleaned_away() {
    // z² + x² + x⁵ is (z + x)² + x⁵, so the next singular point is at z = 1.
    let steps = [
        ("", "([3,2],6,0)([3,1],inf,0)", "xz"),
        ("x", "([3,2],0,0) MON(0,0,5)", "xz"),
        ("x,z=1", "([3,2],0,0) MON(0,0,4)", "xz"),
    ];
    accepts(&problem(2, "xyz", "z^2+x^4+x^7:2"), &steps);
    // The same with a coefficient whose square root is not in the prime field, and with a unit that hides the square.
    let over_f4 = format!("{},'field':{{'name':'a','root_of':'a^2+a+1'}}", problem(2, "xyz", "z^2+a*x^4+x^7:2"));
    accepts(&over_f4, &steps[..2]);
    accepts(&problem(2, "xyz", "(1+y+z)*(z^2+x^4*(1+y^2)+x^7):2"), &steps[..2]);
}

#[test]
fn the_classical_strand() {
    let classic = |vars, generators| format!("{},'algorithm':'classic'", problem(0, vars, generators));
    accepts(&classic("xyz", "z^2+x^3+y^5:2"), &[("", "(3,1,0)(2,3/2,0)(1,5/3,0)(0,inf)", "xyz")]);
    accepts(&classic("xyz", "z^2+x^3:2"), &[("", "(3,1,0)(2,3/2,0)(1,inf)", "xz")]);
    accepts(&classic("xy", "x*y:2"), &[("", "(2,1,0)(1,1,0)(0,inf)", "xy")]);
    accepts(&classic("x", "x^5:2"), &[("", "(1,5/2,0)(0,inf)", "x"), ("x", "(1,0) GAMMA(-1,3/2,(1))", "x")]);
    accepts(
        &classic("xy", "y^2+x^7:2"),
        &[("", "(2,1,0)(1,7/2,0)(0,inf)", "xy"), ("x", "(2,1,0)(1,0) GAMMA(-1,5/2,(1))", "xy")],
    );
    // The exceptional divisor is old once w-ord has fallen, until the curve has left it.
    let steps = [
        ("", "(2,2,0)(1,1,0)(0,inf)", "xy"),
        ("x", "(2,1,1)(1,1,0)(0,inf)", "xy"),
        ("y", "(2,0) GAMMA(-1,1,(2))", "y"),
    ];
    accepts(&classic("xy", "x*y:1"), &steps);
    accepts(&classic("xy", "x*y:1"), &[steps[0], steps[1], ("x", "(2,1,0)(1,inf)", "y")]);
}
