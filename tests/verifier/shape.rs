//! The rules `problem`, `tree`, `centre` and `chart`.

use crate::Expect::{Incomplete, Rejected, Verified};
use crate::{certificate, found, geometry, problem, table};
use blowcert::certificate::{Algorithm, Certificate, Expr, Goal, Root};
use blowcert::verifier::Rule;

const POINT: &str = "{'centre':['x','y']}";

fn cusp() -> String {
    problem(0, "xy", "y^2+x^3:2")
}

#[test]
fn problem_rule() {
    let faults: [fn(&mut Certificate); 15] = [
        |c| c.problem.characteristic = 4,
        |c| c.problem.characteristic = 1,
        |c| c.problem.characteristic = 2_147_483_659,
        |c| c.problem.vars.clear(),
        |c| c.problem.vars.push("x".into()),
        |c| c.problem.generators.clear(),
        |c| c.problem.generators[0].level = 0,
        |c| c.problem.generators[0].poly = Expr::default(),
        |c| c.problem.boundary = vec!["w".into()],
        |c| c.problem.boundary = vec!["x".into(), "x".into()],
        |c| c.problem.at = vec![Expr::one()],
        |c| (c.problem.at, c.problem.everywhere) = (vec![Expr::one(), Expr::one()], true),
        |c| c.problem.goal = Goal::Embedded,
        |c| (c.problem.algorithm, c.problem.characteristic) = (Algorithm::Classic, 5),
        |c| c.problem.field = Some(Root { name: "a".into(), root_of: Expr::one() }),
    ];
    assert_eq!(found(&geometry(&certificate(&cusp(), POINT))), Some(Verified));
    for (index, fault) in faults.iter().enumerate() {
        let mut spoiled = certificate(&cusp(), POINT);
        fault(&mut spoiled);
        assert_eq!(found(&geometry(&spoiled)), Some(Rejected(Rule::Problem)), "fault {index}");
    }
    let mut two = certificate(&problem(0, "xy", "x:1 y:1"), POINT);
    two.problem.goal = Goal::Embedded;
    assert_eq!(found(&geometry(&two)), Some(Rejected(Rule::Problem)));
}

#[test]
fn a_generator_may_not_vanish_at_any_root_of_the_field() {
    let over = |root_of: &str| format!("{},'field':{{'name':'a','root_of':'{root_of}'}}", problem(0, "x", "(a-1)*x:1"));
    table(geometry, &over("a^2+1"), &[("{'centre':['x']}", Verified)]);
    table(geometry, &over("a^2-1"), &[("{'centre':['x']}", Rejected(Rule::Problem))]);
}

#[test]
fn tree_rule() {
    let tree = Rejected(Rule::Tree);
    table(
        geometry,
        &cusp(),
        &[
            ("{'centre':['x','y'],'children':[{'chart':'x','node':1}]},{}", Verified),
            ("{'open':'not tried'}", Incomplete),
            ("", tree),
            ("{'centre':['x','y'],'children':[{'chart':'x','node':0}]}", tree),
            ("{'centre':['x','y'],'children':[{'chart':'x','node':1}]}", tree),
            ("{'centre':['x','y'],'children':[{'chart':'x','node':1},{'chart':'y','node':1}]},{}", tree),
            ("{'centre':['x','y']},{}", tree),
            ("{'centre':['x','y']},{'centre':['x'],'children':[{'chart':'x','node':1}]}", tree),
            ("{'children':[{'chart':'x'}]}", tree),
            ("{'change':{'y':'y+x'}}", tree),
            ("{'adjoin':[{'name':'a','root_of':'a^2+1'}]}", tree),
            ("{'centre':['x','y'],'open':'both'}", tree),
        ],
    );
    table(
        geometry,
        &format!("{},'everywhere':true", cusp()),
        &[
            ("{'children':[{'node':1}]},{'centre':['x','y']}", Verified),
            (POINT, tree),
            ("{'inv':'([0],inf,0)'}", tree),
            ("{'open':'why'}", tree),
            ("{'change':{'y':'y+x'}}", tree),
        ],
    );
}

#[test]
fn centre_rule() {
    let centre = Rejected(Rule::Centre);
    let rows = [
        ("{'centre':['y','x']}", Verified),
        ("{'centre':[]}", centre),
        ("{'centre':['x','x']}", centre),
        ("{'centre':['x','w']}", centre),
    ];
    table(geometry, &cusp(), &rows);
}

#[test]
fn chart_rule() {
    let chart = Rejected(Rule::Chart);
    table(
        geometry,
        &problem(0, "xyz", "z^2+x^3:2"),
        &[
            ("{'centre':['x','z'],'children':[{'chart':'x','at':{'z':'1'}}]}", Verified),
            ("{'centre':['x','z'],'children':[{}]}", chart),
            ("{'centre':['x','z'],'children':[{'chart':'y'}]}", chart),
            ("{'centre':['x','z'],'children':[{'chart':'w'}]}", chart),
            ("{'centre':['x','z'],'children':[{'chart':'x','at':{'x':'1'}}]}", chart),
            ("{'centre':['x','z'],'children':[{'chart':'x','at':{'y':'1'}}]}", chart),
        ],
    );
    let everywhere = format!("{},'everywhere':true", cusp());
    table(geometry, &everywhere, &[("{'children':[{'chart':'x','node':1}]},{'centre':['x','y']}", chart)]);
}
