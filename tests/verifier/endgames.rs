//! The rule `endgame`.

use crate::{Expect, Expect::*, both_layers, geometry, problem, table};
use blowcert::verifier::Rule;

const ENDGAME: &str = "{'endgame':true}";
const NO_ENDGAME: Expect = Rejected(Rule::Endgame);

/// One blowup of x = 0, and this node at the one point of its fibre.
fn after_divisor(node: &str) -> String {
    format!("{{'centre':['x'],'children':[{{'chart':'x','node':1}}]}},{node}")
}

#[test]
fn the_generator_is_a_monomial() {
    let rows = [
        ("'x'", "x^3*(1+y)", Verified),
        ("'x'", "x^3*y^5*(1+x)", Verified),
        ("'x'", "x^3*(y+x^2)", Verified),
        ("'x'", "x^3*(x+y+z^2)", Verified),
        ("'x','y'", "x^3*y*(x+y+z)", Verified),
        ("'x','y'", "x^3*y*(x+y+z^2)", NO_ENDGAME),
        ("'x'", "x^3*(x+y^2)", NO_ENDGAME),
        ("'x'", "x^3*(y^2+x^3)", NO_ENDGAME),
        ("'x'", "x^3*y*(y+z^2)", NO_ENDGAME),
        ("'x'", "x^3*y*z", NO_ENDGAME),
        // The boundary has the exponent that the further coordinate would need.
        ("'x'", "x^2*(y^2+x^3)", NO_ENDGAME),
        ("'x'", "x^3*(x+y)^2", NO_ENDGAME),
        ("", "x^3*(y+x^2)", NO_ENDGAME),
    ];
    for (boundary, poly, expected) in rows {
        let problem = problem(3, "xyz", &format!("{poly}:2")) + &format!(",'boundary':[{boundary}]");
        table(geometry, &problem, &[(ENDGAME, expected)]);
    }
}

#[test]
fn there_is_one_generator_and_the_goal_order() {
    table(geometry, &problem(0, "xy", "x^3:1"), &[(ENDGAME, Verified)]);
    table(geometry, &problem(0, "xy", "x^3:1 y^2+x^3:1"), &[(ENDGAME, NO_ENDGAME)]);
    table(geometry, &(problem(0, "xy", "x^3:1") + ",'goal':'embedded'"), &[(ENDGAME, NO_ENDGAME)]);
}

#[test]
fn every_member_of_a_family_counts() {
    // The y-chart has y²((x + t − 1)² + y), which is tangent to the divisor for t = 1.
    let family = |except: &str| {
        let at = format!("{{'x':{{'name':'t','except':'{except}'}}}}");
        format!("{{'centre':['x','y'],'children':[{{'chart':'y','at':{at},'node':1}}]}},{ENDGAME}")
    };
    let rows = [(&family("t-1")[..], Incomplete), (&family("t"), NO_ENDGAME), (&family("1"), NO_ENDGAME)];
    table(geometry, &problem(0, "xy", "y^2*((x-y)^2+y^3):2"), &rows);
}

#[test]
fn an_endgame_is_a_bare_node() {
    let spoiled = ["'centre':['x']", "'open':'why'", "'children':[{'chart':'x'}]", "'change':{'y':'y+x'}"];
    for key in spoiled {
        let nodes = after_divisor(&format!("{{'endgame':true,{key}}}"));
        table(both_layers, &problem(3, "xy", "x^7:2"), &[(&nodes, Rejected(Rule::Tree))]);
    }
    table(geometry, &(problem(3, "xy", "x^7:2") + ",'everywhere':true"), &[(ENDGAME, Rejected(Rule::Tree))]);
}

#[test]
fn the_monomial_case_of_stage_0() {
    let claiming = |value: &str| after_divisor(&format!("{{'inv':'{value}','endgame':true}}"));
    let rows = [
        (&after_divisor(ENDGAME)[..], Verified),
        (&after_divisor("{'endgame':false}"), Incomplete),
        (&claiming("([2],0,0) GAMMA(-1,5/2,(1))"), Verified),
        (&claiming("([2],0,0) GAMMA(-1,3/2,(1))"), Rejected(Rule::Invariant)),
        // At the root x is no divisor, and the weak order is 7/2.
        (ENDGAME, NO_ENDGAME),
    ];
    table(both_layers, &problem(3, "xy", "x^7:2"), &rows);
    let nodes = after_divisor(ENDGAME);
    // The goal is met at x, and σ falls at x².
    table(both_layers, &problem(3, "xy", "x^3:2"), &[(&nodes, Verified)]);
    table(both_layers, &problem(3, "xy", "x^4:2"), &[(&nodes, NO_ENDGAME)]);
    table(both_layers, &(problem(0, "xy", "x^7:2") + ",'algorithm':'classic'"), &[(&nodes, NO_ENDGAME)]);
    // The boundary y = 0 passes through the origin of the x-chart, and is aged.
    let point = format!("{{'centre':['x','y'],'children':[{{'chart':'x','node':1}}]}},{ENDGAME}");
    table(both_layers, &(problem(3, "xy", "x^7:2") + ",'boundary':['y']"), &[(&point, NO_ENDGAME)]);
}

/// Blowing up x = z = 0 takes x⁵z to x⁴z at level 2. Stage 1 is born there, on z = 0 with (x⁴, 1), and x is aged. The next
/// blowup gives x³z, where x is young and has μ = 3 in stage 1.
#[test]
fn the_monomial_case_on_a_smooth_factor() {
    let step = |next: usize| format!("{{'centre':['x','z'],'children':[{{'chart':'x','node':{next}}}]}}");
    let tails = [("xz", "([2],1/2,0)([1],0,0) MU(3)"), ("xyz", "([3],1/2,0)([2],0,0) MON(0,0,3)")];
    for (vars, value) in tails.into_iter().chain([("wxyz", "([4],1/2,0)([3],0,0) GAMMA(-1,3,(2))")]) {
        let early = format!("{},{ENDGAME}", step(1));
        let late = format!("{},{},{{'inv':'{value}','endgame':true}}", step(1), step(2));
        for (p, poly) in [(0, "x^5*z:2"), (2, "x^5*z:2"), (3, "x^5*(z+x^9+z^2):2")] {
            table(geometry, &problem(p, vars, poly), &[(&early, Incomplete)]);
            table(both_layers, &problem(p, vars, poly), &[(&early, NO_ENDGAME), (&late, Incomplete)]);
        }
    }
}

/// For x⁵z² at level 2 the weak order is 1 after one blowup, and after two the last stage has a young divisor.
#[test]
fn the_weak_order_is_below_1() {
    let step = |next: usize| format!("{{'centre':['x','z'],'children':[{{'chart':'x','node':{next}}}]}}");
    let nodes = |last: &str| format!("{},{},{{'inv':'([2],1,0)([1],inf,0)'{last}}}", step(1), step(2));
    table(
        both_layers,
        &problem(3, "xz", "x^5*z^2:2"),
        &[(&nodes(""), Incomplete), (&nodes(",'endgame':true"), NO_ENDGAME)],
    );
}
