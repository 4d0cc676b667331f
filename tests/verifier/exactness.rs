//! The means of `spec/exactness.md`, each on a true claim and on one that only fails far out in a series.

use crate::Expect::{Incomplete, Rejected, Verified};
use crate::values::{accepts, play};
use crate::{both_layers, certificate, found, geometry, problem, table};
use blowcert::verifier::Rule;

/// The root has the value `right`, and the claim `wrong` is not accepted.
#[track_caller]
fn tells_apart(problem: &str, right: &str, wrong: &str) {
    accepts(problem, &[("", right, "")]);
    table(both_layers, problem, &[(&play(&[("", wrong, "")]), Rejected(Rule::Invariant))]);
}

#[test]
fn an_infinite_weak_order_is_proved() {
    let (infinite, finite) = ("([1],inf,0)", "([1],21/2,0)([0],inf,0)");
    for characteristic in [0, 5] {
        tells_apart(&problem(characteristic, "xy", "(y+y^2+x^2)^2:2"), infinite, finite);
        tells_apart(&problem(characteristic, "xy", "(y+y^2+x^2)^2+x^21:2"), finite, infinite);
    }
}

#[test]
fn a_high_order_is_never_taken_for_infinite() {
    let nearly = problem(0, "xy", "(y+y^2+x^2)^2+x^2001:2");
    assert!(!matches!(
        found(&both_layers(&certificate(&nearly, &play(&[("", "([1],inf,0)", "")])))),
        Some(Verified | Incomplete)
    ));
    let nodes = "{'change':{'y':'y+y^2+x^2'},'centre':['y']}";
    table(both_layers, &problem(0, "xy", "(y+y^2+x^2)^2:2"), &[(nodes, Verified)]);
    table(both_layers, &nearly, &[(nodes, Rejected(Rule::Permissible))]);
}

#[test]
fn remainders_modulo_a_generator_that_is_not_monic() {
    // A square has no derivatives, so only the second generator has a constant term.
    let with = |second: &str| problem(2, "xy", &format!("(y+y^2+x^2)^2:2 {second}:1"));
    tells_apart(&with("x*(y+y^2+x^2)^2"), "([2,1],inf,0)", "([2,1],16,0)([2,1,1,1,0],inf,0)");
    tells_apart(&with("x*(y+y^2+x^2)^2+x^16"), "([2,1],16,0)([2,1,1,1,0],inf,0)", "([2,1],inf,0)");
}

#[test]
fn centres_that_no_rational_change_straightens() {
    let elliptic = |extra: &str| problem(0, "xyz", &format!("z^2+(y+y^3+x^2+x^3)^2{extra}:2"));
    let nodes = "{'change':{'y':'y+y^3+x^2+x^3'},'centre':['y','z']}";
    table(both_layers, &elliptic(""), &[(nodes, Verified)]);
    table(both_layers, &elliptic("+x^12"), &[(nodes, Rejected(Rule::Permissible))]);

    let (g, h) = ("x+x^2+y^2+z^3", "y+y^2+z^2");
    let nodes = format!("{{'change':{{'x':'{g}','y':'{h}'}},'centre':['x','y']}}");
    for characteristic in [0, 3] {
        table(both_layers, &problem(characteristic, "xyz", &format!("({g})^2+({h})^2:2")), &[(&nodes, Verified)]);
        let near = problem(characteristic, "xyz", &format!("({g})^2+({h})^2+z^7:2"));
        table(both_layers, &near, &[(&nodes, Rejected(Rule::Permissible))]);
    }
}

#[test]
fn coordinates_after_a_change_are_exact() {
    // With y′ = y·(1 + x) the curve is y′ = x + x², so the next points are at y = 1 and again at y = 1.
    let nodes = |second: &str| {
        let first = "{'change':{'y':'y*(1+x)'},'centre':['x','y'],'children':[{'chart':'x','at':{'y':'1'},'node':1}]}";
        format!(
            "{first},{{'centre':['x','y'],'children':[{{'chart':'x','at':{{'y':'{second}'}},'node':2}}]}},{{'centre':['x','y']}}"
        )
    };
    let rows = [(&*nodes("1"), Verified), (&nodes("0"), Rejected(Rule::Permissible))];
    table(both_layers, &problem(0, "xy", "(y-x)^2+x^7:2"), &rows);
}

#[test]
fn a_power_of_the_ideal_of_the_centre_is_recognised_before_the_change() {
    // The new x is the equation times a unit, so no division by it comes out exact.
    let (g, h) = ("x+x^2+y^2+z^3", "y+y^2+z^2");
    let nodes = format!("{{'change':[{{'x':'(1+2*x)*({g})'}},{{'y':'{h}'}}],'centre':['x','y']}}");
    for characteristic in [0, 3, 7] {
        let with = |extra: &str| problem(characteristic, "xyz", &format!("({g})^2+({h})^2{extra}:2"));
        table(both_layers, &with(""), &[(&nodes, Verified)]);
        table(both_layers, &with(&format!("+z^5*({h})")), &[(&nodes, Rejected(Rule::Permissible))]);
    }
    let far = problem(7, "xyz", &format!("({g})^2+({h})^2+z^300*({h}):2"));
    assert!(matches!(found(&geometry(&certificate(&far, &nodes))), None | Some(Rejected(Rule::Permissible))));
}

#[test]
fn elimination_finds_the_monomial_factor_of_a_restriction() {
    // On the hypersurface of contact z is y times a unit, and the generator is a multiple of y⁶. So its derivatives of degree up
    // to 3 are multiples of the leading generator y³. The term x⁹y⁴ has the derivative x⁹y, which is not.
    let with = |extra: &str| problem(3, "xyz", &format!("z^4+y*z^3+2*x*z^4+2*y^2*z^5+y^7+2*x^3*y^6{extra}:4"));
    let nodes = "{'inv':'([2,1],inf,0)','centre':['y','z']}";
    table(both_layers, &with(""), &[(nodes, Verified)]);
    table(both_layers, &with("+x^9*y^4"), &[(nodes, Rejected(Rule::Invariant))]);
}

#[test]
fn elimination_is_not_misled_by_a_sheet_away_from_the_point() {
    // The equation is even in y + 1, so the hypersurface of contact has the sheet y = −1, which holds another singular point.
    // The surface has a cusp along x = z, where the weak order of stage 1 is infinite. The term x¹⁴ makes it finite.
    let with = |extra: &str| problem(7, "xyz", &format!("(y^2+2*y+z^2)^2+(y^2+2*y+x^2)^3{extra}:2"));
    let nodes = "{'centre':['x','y','z'],'children':[{'chart':'x','at':{'z':'1'},'node':1}]},\
                 {'inv':'([2],3/2,0)([1],inf,1)([0],inf,0)'}";
    table(both_layers, &with(""), &[(nodes, Incomplete)]);
    table(both_layers, &with("+x^14"), &[(nodes, Rejected(Rule::Invariant))]);
}

#[test]
fn elimination_is_not_misled_by_a_root_at_infinity() {
    // Two sheets cross along z = x·(x + y) = 0. Where x + y = 0 meets the fibre, the discriminant is x²y² up to a unit. Its weak
    // order is 1, and in stage 1, for which the divisor is aged, it is a power of the contact y. The term y⁴⁰ smooths the crossing.
    let with = |extra: &str| problem(5, "xyz", &format!("z*(z+x*(x+y)+(x^2+2*y^2)*z^2){extra}:2"));
    let nodes = "{'centre':['x','y','z'],'children':[{'chart':'x','at':{'y':'4'},'node':1}]},\
                 {'inv':'([2],1,0)([1],inf,1)([0],inf,0)'}";
    table(both_layers, &with(""), &[(nodes, Incomplete)]);
    table(both_layers, &with("+y^40"), &[(nodes, Rejected(Rule::Invariant))]);
}

#[test]
fn a_polynomial_stands_in_for_a_constant_term_in_the_companion() {
    // From year 1 on the contact of stage 1 is ∂f/∂z over a monomial. On it f is z² times a unit, so in year 4, when stage 2 has
    // the contact z, nothing is left of its filtration.
    let problem = problem(2, "xyz", "z^2+z*(x^3+x^4+y^4)+y^3*z^3:2");
    let nodes = |last| {
        let point =
            |chart: &str, node| format!("{{'centre':['x','y','z'],'children':[{{'chart':{chart},'node':{node}}}]}}");
        let steps = [point("'y'", 1), point("'x'", 2), point("'x'", 3), point("'x','at':{'y':'1'}", 4)];
        format!("{},{{'inv':'([3,2],1,0)([2,1],1,0)([1],{last},1)([0],inf,0)'}}", steps.join(","))
    };
    table(both_layers, &problem, &[(&nodes("inf"), Incomplete), (&nodes("28"), Rejected(Rule::Invariant))]);
}

#[test]
fn a_singular_subspace_of_the_right_codimension_makes_the_weak_order_infinite() {
    let with = |extra: &str| problem(5, "xyz", &format!("x*y*(1+x+z)+x^3+y^3{extra}:2"));
    let (infinite, finite) = ("([1],inf,0)", "([1],7/2,0)([0],inf,0)");
    tells_apart(&with(""), infinite, finite);
    tells_apart(&with("+z^7"), finite, infinite);
    // The line x = y = 0 is singular here too, but there is one leading generator.
    tells_apart(&problem(5, "xyz", "x^2+y^3:2"), "([2],3/2,0)([1],inf,0)", "([1],inf,0)");
}

/// The change keeps the line y = x, so the total transform at y = 1 is x²·y² times a unit. No change here has a rational inverse.
#[test]
fn a_square_stays_one_after_two_coordinates_change_at_once() {
    let nodes = |change: &str| {
        let child = "{'chart':'x','at':{'y':'1'},'node':1}";
        format!("{{'change':{{{change}}},'centre':['x','y'],'children':[{child}]}},{{'centre':['y']}}")
    };
    let (kept, bent) = (nodes("'x':'x+x^2*y','y':'y+x*y^2'"), nodes("'x':'x+x^2*y','y':'y+x*y^2+x^9'"));
    for p in [0, 2, 3] {
        table(geometry, &problem(p, "xy", "(y-x)^2:2"), &[(&kept, Verified), (&bent, Rejected(Rule::Permissible))]);
    }
}
