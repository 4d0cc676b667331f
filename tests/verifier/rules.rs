//! The rules `invariant` and `prescribed-centre`. The paper proves that no certificate that passes them fails `decrease`, so its
//! table stands beside the rule.

use crate::Expect::{Incomplete, Rejected, Verified};
use crate::values::play;
use crate::{both_layers, certificate, geometry, problem, table};
use blowcert::verifier::Rule;

#[test]
fn invariant_rule() {
    let wrong = Rejected(Rule::Invariant);
    let right = [("", "([1],5/2,0)([0],inf,0)", "xy"), ("x", "([1],0,0) MU(3/2)", "xy")];
    let with_second = |value, centre| play(&[right[0], ("x", value, centre)]);
    let rows = [
        (&*play(&right), Verified),
        ("{'centre':['x','y'],'children':[{'chart':'x','node':1}]},{'centre':['x','y']}", Verified),
        (&with_second("([1],0,0) MU(3/2)", ""), Incomplete),
        (&play(&[("", "([1],3/2,0)([0],inf,0)", "xy"), right[1]]), wrong),
        (&play(&[("", "([1],5/2,1)([0],inf,0)", "xy"), right[1]]), wrong),
        (&play(&[("", "([1],5/2,0)", "xy"), right[1]]), wrong),
        (&play(&[("", "(2,1,0)(1,5/2,0)(0,inf)", "xy"), right[1]]), wrong),
        (&with_second("([1],0,0) MU(1)", "xy"), wrong),
        (&with_second("([1],0,0) MU(1)", ""), wrong),
        (&with_second("([1],0,0)", "xy"), wrong),
        // The point y = 1 is not singular.
        (&play(&[right[0], ("x,y=1", "([1],0,0) MU(3/2)", "")]), wrong),
    ];
    table(both_layers, &problem(0, "xy", "y^2+x^5:2"), &rows);
    table(geometry, &problem(0, "xy", "y^2+x^5:2"), &[(&with_second("([1],0,0) MU(1)", "xy"), Verified)]);
}

#[test]
fn a_value_holds_for_every_member_of_a_family() {
    let nodes = |except: &str| {
        let family = format!("{{'chart':'x','at':{{'y':{{'name':'t','except':'{except}'}}}},'node':1}}");
        format!("{{'centre':['x','y','z'],'children':[{family}]}},{{'inv':'([2],0,0) MON(0,0,3/2)'}}")
    };
    let rows = [(&*nodes("t^5+1"), Incomplete), (&nodes("t+1"), Rejected(Rule::Invariant))];
    table(both_layers, &problem(0, "xyz", "z^2+x^5+y^5:2"), &rows);
}

#[test]
fn prescribed_centre_rule() {
    let wrong = Rejected(Rule::PrescribedCentre);
    let rows = [("{'centre':['x','z']}", Verified), ("{'centre':['x','y','z']}", wrong)];
    table(both_layers, &problem(0, "xyz", "z^2+x^3:2"), &rows);
    let rows = [("{'centre':['x','y','z']}", Incomplete), ("{'centre':['y','z']}", wrong)];
    table(both_layers, &problem(0, "xyz", "z^2-x*y^2:2"), &rows);
    // Both are permissible curves, but only the first is the singular locus of the last stage.
    let rows = [("{'centre':['x','y']}", Incomplete), ("{'centre':['x','z']}", wrong)];
    table(both_layers, &problem(0, "xyz", "x*y:1"), &rows);

    let start = [("", "([2],3,0)([0],inf,0)", "xyz"), ("x", "([2],3/2,0)([1],inf,1)([0],inf,0)", "xyz")];
    let then = |centre| play(&[start[0], start[1], ("y", "([2],0,0) MON(0,0,2,5/2)", centre)]);
    let rows = [(&*then("yz"), Incomplete), (&then("xz"), wrong), (&then("xyz"), wrong)];
    table(both_layers, &problem(0, "xyz", "z^2+x^3*y^3:2"), &rows);
}

#[test]
fn the_unsolved_monomial_case_has_no_centre() {
    let then = |centre| play(&[("", "([4,3],4,0)([4,3,2],inf,0)", "xz"), ("x", "([4,3],0,0)", centre)]);
    let fourfold = problem(2, "wxyz", "z^2+x^5:2");
    table(both_layers, &fourfold, &[(&then(""), Incomplete), (&then("xz"), Rejected(Rule::PrescribedCentre))]);
    table(geometry, &fourfold, &[(&then("xz"), Verified)]);
}

#[test]
fn the_monomial_case_on_a_threefold_has_the_tail_of_dimension_3() {
    // On u = v = 0 this is z² + x³ after the blowup, with μ_x = 3 from the derivative x⁴. The divisor is bad, with ρ = 0 and H = 3/2.
    let then = |value, centre| play(&[("", "([3,2],4,0)([3,2,1],inf,0)", "uvxz"), ("x", value, centre)]);
    let (right, wrong) = ("([3,2],0,0) MON(0,0,3)", "([3,2],0,0) MON(0,0,3/2)");
    let rows = [
        (&*then(right, "uvxz"), Verified),
        (&then(right, "uvxyz"), Rejected(Rule::PrescribedCentre)),
        (&then(wrong, "uvxz"), Rejected(Rule::Invariant)),
        (&then(wrong, ""), Rejected(Rule::Invariant)),
        (&then("([3,2],0,0)", "uvxz"), Rejected(Rule::Invariant)),
        (&then("([3,2],0,0)", ""), Incomplete),
        (&then("([3,2],0,1)", ""), Rejected(Rule::Invariant)),
    ];
    for generator in ["u*v+z^2+x^5:2", "(u+x*z)*(v+u*y)+z^2+x^5:2"] {
        table(both_layers, &problem(2, "uvxyz", generator), &rows);
    }
    let bare = play(&[("", "([3,2],4,0)([3,2,1],inf,0)", "xz"), ("x", "([3,2],0,0)", "")]);
    table(both_layers, &problem(2, "xyz", "z^2+x^5:2"), &[(&bare, Rejected(Rule::Invariant))]);
}

#[test]
fn a_wrong_centre_is_set_against_the_right_one() {
    let rows = [("z^2+x^3:2", "V(x,z)"), ("z^2-x*y^2:2", "V(x,y,z)"), ("(z+y^2)^2:2", "V(y^2+z)")];
    for (generator, right) in rows {
        let centre = if right == "V(x,y,z)" { "'y','z'" } else { "'x','y','z'" };
        let outcome = both_layers(&certificate(&problem(0, "xyz", generator), &format!("{{'centre':[{centre}]}}")));
        assert_eq!(outcome.rejection.and_then(|rejection| rejection.recomputed).as_deref(), Some(right));
    }
}
