//! The rules `names`, `change`, `permissible`, `strict-centre` and `leaf`.

use crate::Expect::{Incomplete, Rejected, Verified};
use crate::{geometry, problem, table};
use blowcert::verifier::Rule;

fn embedded(characteristic: u32, vars: &str, poly: &str) -> String {
    format!("{},'goal':'embedded'", problem(characteristic, vars, &format!("{poly}:1")))
}

#[test]
fn names_rule() {
    let names = Rejected(Rule::Names);
    let rows = [
        ("'y':{'name':'a','root_of':'a^2+1'},'z':'a+1'", Verified),
        ("'y':{'name':'t','except':'t'},'z':{'name':'a','root_of':'t*a-1'}", Verified),
        ("'y':{'name':'t','except':'t'},'z':{'name':'s','except':'t*s'}", Verified),
        ("'y':'a','z':{'name':'a','root_of':'a^2+1'}", names),
        ("'y':'x'", names),
        ("'y':{'name':'x'}", names),
        ("'y':{'name':'t'},'z':{'name':'t'}", names),
        ("'y':{'name':'a','root_of':'1'}", names),
        ("'y':{'name':'a','root_of':'0'}", names),
        ("'y':{'name':'t','except':'0'}", names),
        // Both fail at t = 0 only.
        ("'y':{'name':'t'},'z':{'name':'a','root_of':'t*a-1'}", names),
        ("'y':{'name':'t'},'z':{'name':'s','except':'t*s'}", names),
    ];
    for (at, expected) in rows {
        let nodes = format!("{{'centre':['x','y','z'],'children':[{{'chart':'x','at':{{{at}}}}}]}}");
        table(geometry, &problem(0, "xyz", "x:1 y:1 z:1"), &[(&nodes, expected)]);
    }
    let adjoining = |first: &str, second: &str| {
        format!(
            "{{'adjoin':[{{'name':'a','root_of':'a^2+1'}},{{'name':'{first}','root_of':'{second}'}}],'centre':['x']}}"
        )
    };
    let rows =
        [(&*adjoining("b", "b^2-a"), Verified), (&adjoining("a", "a^2+2"), names), (&adjoining("b", "a"), names)];
    table(geometry, &problem(0, "x", "x:1"), &rows);
}

#[test]
fn change_rule() {
    let change = Rejected(Rule::Change);
    let rows = [
        ("{'y':'y+x^2'}", Verified),
        ("{'x':'x*(1+y)'}", Verified),
        ("{'y':'z','z':'y'}", Verified),
        ("{'y':'y+z','z':'y-z'}", Verified),
        ("[{'y':'y+z'},{'z':'y+z'}]", Verified),
        ("{'y':'y+z','z':'y+z'}", change),
        ("{'y':'y+1'}", change),
        ("{'y':'y^2'}", change),
        ("{'y':'z'}", change),
        ("{'y':'0'}", change),
        ("{'w':'y'}", change),
        ("{'x':'x+y^9'}", change),
        ("{'x':'x*y'}", change),
        ("{'x':'y','y':'x'}", change),
        ("[{'y':'y+z'},{'z':'z^2'}]", change),
    ];
    let with_boundary = format!("{},'boundary':['x']", problem(0, "xyz", "x:1 y:1 z:1"));
    for (changes, expected) in rows {
        table(geometry, &with_boundary, &[(&format!("{{'change':{changes},'centre':['x','y','z']}}"), expected)]);
    }
    let sum_and_difference = "{'change':{'x':'x+y','y':'x-y'},'centre':['x','y']}";
    table(geometry, &problem(2, "xy", "x:1 y:1"), &[(sum_and_difference, change)]);
    let scaled = |root_of: &str| {
        format!("{{'adjoin':[{{'name':'a','root_of':'{root_of}'}}],'change':{{'x':'(a-1)*x'}},'centre':['x']}}")
    };
    table(geometry, &problem(0, "x", "x:1"), &[(&scaled("a^2+1"), Verified), (&scaled("a^2-1"), change)]);
}

#[test]
fn a_divisor_binds_only_the_points_that_lie_on_it() {
    let moving_y = |at: &str| {
        let root = format!("{{'centre':['x','y'],'children':[{{'chart':'x','at':{{'y':'{at}'}},'node':1}}]}}");
        format!("{root},{{'change':{{'y':'y+x'}},'centre':['x']}}")
    };
    let with_boundary = format!("{},'boundary':['y']", problem(0, "xy", "x^2:1"));
    table(geometry, &with_boundary, &[(&moving_y("1"), Incomplete), (&moving_y("0"), Rejected(Rule::Change))]);
    let away = format!("{},'boundary':['x'],'at':['1','0']", problem(0, "xy", "x+y-1:1"));
    table(geometry, &away, &[("{'change':{'x':'x+y'},'centre':['x']}", Verified)]);
}

#[test]
fn permissible_rule() {
    let permissible = Rejected(Rule::Permissible);
    let rows = [
        ("{'centre':['y','z']}", Verified),
        ("{'centre':['x','y','z']}", Incomplete),
        ("{'centre':['x','z']}", permissible),
        ("{'centre':['z']}", permissible),
        ("{'change':{'z':'z+x^50'},'centre':['y','z']}", permissible),
        ("{'centre':['y','z'],'children':[{'chart':'y','node':1}]},{'centre':['x','y','z']}", permissible),
    ];
    table(geometry, &problem(0, "xyz", "z^2-x*y^2:2"), &rows);
    table(
        geometry,
        &problem(0, "xy", "x^2:2 y^3:3"),
        &[("{'centre':['x']}", permissible), ("{'centre':['x','y']}", Verified)],
    );
    let inseparable = "{'adjoin':[{'name':'b','root_of':'b^2+a'}],'change':{'y':'y+b*x'},'centre':['y']}";
    let over_f4 = format!("{},'field':{{'name':'a','root_of':'a^2+a+1'}}", problem(2, "xy", "y^2+a*x^2:2"));
    table(geometry, &over_f4, &[(inseparable, Verified), (&inseparable.replace("b^2+a", "b^2+1"), permissible)]);
}

#[test]
fn strict_centre_rule() {
    let strict = Rejected(Rule::StrictCentre);
    let line = "{'centre':['x']}";
    table(geometry, &embedded(0, "xy", "x"), &[(line, strict), ("{}", Verified)]);
    table(geometry, &embedded(0, "xy", "x^2"), &[(line, strict)]);
    table(geometry, &format!("{},'boundary':['x']", embedded(0, "xy", "x*y")), &[(line, Verified), ("{}", Incomplete)]);
    table(geometry, &format!("{},'boundary':['x']", embedded(0, "xy", "x^2*y")), &[(line, strict)]);
    // The exceptional divisor lies in the total transform only.
    let exceptional = "{'centre':['x','y'],'children':[{'chart':'x','node':1}]},{'centre':['x']}";
    table(geometry, &embedded(0, "xy", "x*y"), &[(exceptional, Verified)]);
}

#[test]
fn leaf_rule() {
    let leaf = Rejected(Rule::Leaf);
    let child = |child: &str| format!("{{'centre':['x','y'],'children':[{child}]}}");
    let rows = [
        (&*child("{'chart':'y'}"), Incomplete),
        (&child("{'chart':'x','at':{'y':{'name':'t','except':'t-1'}}}"), Incomplete),
        (&child("{'chart':'x','at':{'y':'1'}}"), leaf),
        (&child("{'chart':'x','at':{'y':{'name':'t','except':'t'}}}"), leaf),
        (&child("{'chart':'x','at':{'y':{'name':'a','root_of':'a^3-1'}}}"), leaf),
    ];
    table(geometry, &problem(0, "xy", "(y-x)^2+x^5:2"), &rows);
    // The transform of a cusp is smooth, but tangent to the divisor.
    table(geometry, &embedded(0, "xy", "y^2+x^3"), &[(&child("{'chart':'x'}"), leaf)]);
    table(geometry, &embedded(0, "xy", "y^2+x^4"), &[(&child("{'chart':'x'}"), leaf)]);
    table(geometry, &embedded(0, "xy", "y^2-x^2"), &[(&child("{'chart':'x','at':{'y':{'name':'t'}}}"), Verified)]);
}
