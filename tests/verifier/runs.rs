//! The rule `run`.

use crate::{Expect::*, both_layers, certificate, geometry, problem, table};
use blowcert::verifier::{Rule, Verdict};

/// A trace of x²y³ at level 1. Two blowups of the point give x⁶y³ in the x-charts, and blowing up y gives x⁶y². The weak order is then 0,
/// with x of year 2 and y of year 3. Γ takes x five times, as of two with one μ it takes the later, and then y twice. That leaves x, where
/// σ falls and both divisors are aged.
fn trace(run: &str, end: &str) -> String {
    format!(
        "{{'centre':['x','y'],'children':[{{'chart':'x','node':1}}]}},{{'centre':['x','y'],'children':[{{'chart':'x','node':2}}]}},
         {{'centre':['y'],'children':[{{'chart':'y','run':{{{run}}},'node':3}}]}},{{{end}}}"
    )
}

/// x⁷ at level 2. Blowing up x gives x⁵ with μ = 5/2 in year 1, and two more blowups of x leave the order 1.
fn power(child: &str) -> String {
    format!("{{'centre':['x'],'children':[{{'chart':'x',{child}}}]}}")
}

#[test]
fn a_run_divides_the_generators() {
    for verify in [geometry, both_layers] {
        let rows = [
            (power("'run':{'x':2}"), Verified),
            (power("'run':{'x':2},'node':1") + ",{}", Verified),
            (power("'run':{'x':1},'node':1") + ",{'inv':'([2],0,0) GAMMA(-1,3/2,(2))','centre':['x']}", Verified),
            (power("'run':{'x':1},'node':1") + ",{}", Incomplete),
            (power("'run':{'x':1}"), Rejected(Rule::Leaf)),
            (power("'run':{'x':3}"), Rejected(Rule::Run)),
            (power("'run':{'x':4294967295}"), Rejected(Rule::Run)),
            (power("'run':{'x':0},'node':1") + ",{}", Rejected(Rule::Run)),
            (power("'run':{'w':1},'node':1") + ",{}", Rejected(Rule::Run)),
        ];
        table(verify, &problem(3, "xy", "x^7:2"), &rows.each_ref().map(|(nodes, expected)| (&nodes[..], *expected)));
    }
}

#[test]
fn every_generator_and_every_member_of_a_family_counts() {
    let nodes = power("'run':{'x':2}");
    table(geometry, &problem(0, "xy", "x^7:2 x^9*y:3"), &[(&nodes, Verified)]);
    table(geometry, &problem(0, "xy", "x^7:2 x^8*y:3"), &[(&nodes, Rejected(Rule::Run))]);
    // In the y-chart x³y³ becomes y⁵(x + t)³, and x = 0 passes through the point only for t = 0.
    let at = |x: &str| {
        format!("{{'centre':['x','y'],'children':[{{'chart':'y','at':{{'x':{x}}},'run':{{'x':1}},'node':1}}]}},{{}}")
    };
    let rows =
        [(&at("0")[..], Incomplete), (&at("1"), Rejected(Rule::Run)), (&at("{'name':'t'}"), Rejected(Rule::Run))];
    table(geometry, &(problem(0, "xy", "x^3*y^3:1") + ",'boundary':['x']"), &rows);
    table(geometry, &problem(0, "xy", "x^3*y^3:1"), &[(&at("0"), Rejected(Rule::Run))]);
}

#[test]
fn a_run_needs_a_chart_and_the_goal_order() {
    let everywhere = problem(0, "x", "x^2:1") + ",'boundary':['x'],'everywhere':true";
    table(geometry, &everywhere, &[("{'children':[{'run':{'x':2}}]}", Rejected(Rule::Run))]);
    let embedded = problem(0, "xy", "y^2-x^3:1") + ",'goal':'embedded'";
    let nodes = "{'centre':['x','y'],'children':[{'chart':'x','run':{'x':1},'node':1}]},{}";
    table(geometry, &embedded, &[(nodes, Rejected(Rule::Run))]);
}

#[test]
fn a_run_is_what_gamma_prescribes() {
    let monomial = problem(5, "xy", "x^2*y^3:1");
    // With x⁴y³ in year 1, the curve y = 0 is no divisor yet, and the weak order is 3.
    let early = "{'centre':['x','y'],'children':[{'chart':'x','run':{'x':1},'node':1}]},{}";
    table(geometry, &monomial, &[(early, Incomplete)]);
    table(both_layers, &monomial, &[(early, Rejected(Rule::Run))]);
    let rows = [
        (trace("'x':1", "'inv':'([2],0,0) GAMMA(-1,5,(4))'"), Incomplete),
        (trace("'x':4", "'inv':'([2],0,0) GAMMA(-1,2,(7))'"), Incomplete),
        (trace("'x':4", "'inv':'([2],0,0) GAMMA(-1,2,(6))'"), Rejected(Rule::Invariant)),
        (trace("'x':5,'y':1", "'inv':'([2],0,0) GAMMA(-1,1,(9))'"), Incomplete),
        (trace("'y':1", ""), Rejected(Rule::Run)),
        (trace("'x':6", ""), Rejected(Rule::Run)),
        (trace("'x':5,'y':2", "'inv':'([1],inf,2)([0],inf,0)'"), Incomplete),
        (trace("'x':6,'y':2", ""), Rejected(Rule::Run)),
    ];
    table(both_layers, &monomial, &rows.each_ref().map(|(nodes, expected)| (&nodes[..], *expected)));
}

#[test]
fn a_run_is_not_taken_before_the_monomial_case() {
    // The x-chart of x³y⁴ has x⁵y⁴, where the weak order is 2 and not 0. The μ of x is 5/2 all the same.
    let nodes = "{'centre':['x','y'],'children':[{'chart':'x','run':{'x':1},'node':1}]},{}";
    for problem in [problem(0, "xy", "x^3*y^4:2"), problem(0, "xy", "x^3*y^4:2") + ",'boundary':['y']"] {
        table(geometry, &problem, &[(nodes, Incomplete)]);
        table(both_layers, &problem, &[(nodes, Rejected(Rule::Run))]);
    }
}

#[test]
fn a_run_of_a_million_steps_needs_no_nodes() {
    let mut certificate = certificate(&problem(2, "x", "x^3:2"), &power("'run':{'x':999999}"));
    let powers = vec![("x".to_owned(), 2_000_001)];
    certificate.problem.generators[0].poly =
        blowcert::certificate::Expr::from_terms([(powers, num_traits::One::one())], 2).unwrap();
    assert_eq!(both_layers(&certificate).verdict(), Verdict::Verified);
}
