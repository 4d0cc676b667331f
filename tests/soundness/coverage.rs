//! The points that the verifier calls uncovered are exactly those that brute force finds, over every F_q with q up to 64.

use crate::check;
use crate::finite::{Finite, Values};
use crate::game::Game;
use blowcert::certificate::Certificate;
use serde_json::{Value, json};

/// A linear congruential generator, so that a seed means the same cases everywhere.
struct Dice(u64);

impl Dice {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }

    fn pick<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }
}

const VARS: [&str; 3] = ["x", "y", "z"];

/// A sum of two or three monomials of this degree in `vars`.
fn form(dice: &mut Dice, vars: &[&str], degree: usize) -> String {
    let count = 2 + dice.below(2);
    let term = |_| (0..degree).fold((1 + dice.below(6)).to_string(), |term, _| term + "*" + dice.pick(vars));
    format!("({})", (0..count).map(term).collect::<Vec<_>>().join("+"))
}

/// A value, a root or a family, which may depend on the name `earlier`. Returns the name that it binds too.
fn coordinate(dice: &mut Dice, name: &'static str, earlier: &'static str) -> (Value, &'static str) {
    let lower = form(dice, &["1", earlier, name], 1);
    match dice.below(5) {
        0 => (json!(form(dice, &["1", earlier], 2)), earlier),
        1 => (json!({ "name": name, "root_of": format!("{name}^{}+{lower}", 2 + dice.below(2)) }), name),
        2 => (json!({ "name": name, "except": format!("{name}^2+{lower}") }), name),
        3 => (json!({ "name": name }), name),
        _ => (json!("0"), earlier),
    }
}

/// One blowup, or one choice of starting points, with random children whose nodes are open.
fn trace(dice: &mut Dice, p: u32, everywhere: bool) -> (Certificate, Vec<usize>) {
    let centre: Vec<usize> =
        if everywhere { vec![] } else { [vec![0, 1, 2], vec![0, 1, 2], vec![0, 2], vec![1, 2]][dice.below(4)].clone() };
    let names: Vec<&str> = centre.iter().map(|&var| VARS[var]).collect();
    let letters = if everywhere { vec!["1", "x", "y", "z"] } else { names.clone() };
    // Squares and products, so that the singular points are many.
    let (a, b, c) = (form(dice, &letters, 1), form(dice, &letters, 2), form(dice, &letters, 1));
    let shapes =
        [format!("{a}^2*{c}"), format!("{b}^2"), format!("{a}*{b}"), format!("{a}^2+{c}*{b}"), format!("{a}^2+{b}^2")];
    let tail = if everywhere { "0".to_owned() } else { format!("{}*{}", form(dice, &names, 3), dice.pick(&VARS)) };
    let poly = format!("{}+{tail}+{}^5", shapes[dice.below(shapes.len())], dice.pick(&letters[1..]));
    let (goal, level) = [("order", 2), ("order", 1), ("order", 2), ("embedded", 1), ("smooth", 1)][dice.below(5)];
    let boundary: Vec<&str> = VARS.into_iter().filter(|_| dice.below(3) == 0).collect();
    let child = |node: usize| {
        let (chart, mut earlier) = ((!everywhere).then(|| dice.pick(&names)), "1");
        let free =
            VARS.into_iter().zip(["r", "s", "t"]).filter(|(var, _)| letters.contains(var) && Some(*var) != chart);
        let at = free.map(|(var, name)| {
            let (coordinate, bound) = coordinate(dice, name, earlier);
            earlier = bound;
            (var.to_owned(), coordinate)
        });
        json!({ "chart": chart, "at": at.collect::<serde_json::Map<_, _>>(), "node": node })
    };
    let children: Vec<Value> = (1..=3).map(child).collect();
    let problem = json!({ "char": p, "vars": VARS, "goal": goal, "boundary": boundary, "everywhere": everywhere,
                          "generators": [{ "poly": poly, "level": level }] });
    let nodes = json!([{ "centre": (!everywhere).then_some(names), "children": children }, {}, {}, {}]);
    (
        Certificate::from_json(&json!({ "format": "blowcert/4", "problem": problem, "nodes": nodes }).to_string())
            .unwrap(),
        centre,
    )
}

#[test]
fn uncovered_points_agree_with_brute_force() {
    let (mut dice, mut with_gaps, mut without) = (Dice(1), 0, 0);
    let primes = (2..64).filter(|&p| blowcert::algebra::is_prime(p));
    for (p, n) in primes.flat_map(|p| (1..=6).map(move |n| (p, n))).filter(|(p, n)| u64::from(*p).pow(*n) <= 64) {
        let field = &Finite::new(p, n);
        for round in 0..(200 / field.q).clamp(4, 40) {
            let (certificate, centre) = &trace(&mut dice, p, field.q <= 16 && round % 3 == 0);
            let outcome = check(certificate, true);
            if certificate.problem.generators[0].poly.is_zero() {
                continue;
            }
            assert!(
                outcome.rejection.is_none() && outcome.undecided.is_empty(),
                "{}{outcome:?}",
                certificate.to_json()
            );
            let missing: Vec<_> =
                outcome.gaps.iter().filter(|gap| gap.node == 0).flat_map(|gap| gap.missing.clone()).collect();
            let (game, none) = (Game { certificate, field }, &Values::new());
            let expected =
                &game.unmet(&game.start(none), centre) - &game.points(&certificate.nodes[0].children, none).unwrap();
            assert_eq!(
                game.points(&missing, none).unwrap(),
                expected,
                "F_{}: {}{missing:?}",
                field.q,
                certificate.to_json()
            );
            *(if expected.is_empty() { &mut without } else { &mut with_gaps }) += 1;
        }
    }
    assert!(with_gaps > 100 && without > 20, "{with_gaps} and {without}");
}
