//! Milnor numbers against Singular's `milnor`, which counts monomials outside the Jacobian ideal.

use super::{names, resolved};
use std::io::Write;
use std::process::{Command, Stdio};

/// Equations with their variables. Most have a tangent cone that is singular away from the coordinate axes.
const SAMPLE: [(&str, &str); 18] = [
    ("x,y", "(y^2-x^3)*(y^3-x^2)*(x+y)"),
    ("x,y", "(x^2+x*y+y^2)^3+x^7+y^8"),
    ("x,y", "(y-x^2)^2*(y+x^2)+x^8"),
    ("x,y", "(x^2+y^3)^2*y"),
    ("x,y,z", "x^2+y^2*z+z^7"),
    ("x,y,z", "(x+y)^2+(y-z)^3+z^5+x^6"),
    ("x,y,z", "x*y*z+x^4+y^5+z^6"),
    ("x,y,z", "(x+y)*(y+z)*(x+2*z)+x^4+y^4+z^4"),
    ("x,y,z", "(x^2+y^2-z^2)*(x+2*y)+x^4+z^5"),
    ("x,y,z", "(x*z-y^2)^2+x^5+y^5+z^5"),
    ("x,y,z", "y^2*z-x^3-x^2*z+z^4"),
    ("x,y,z", "x^4+y^4+z^4+x^2*y*z+x*y^2*z"),
    ("x,y,z", "x^2*y^2+y^2*z^2+z^2*x^2+x^5+y^5+z^5"),
    ("x,y,z", "x^2*y+z^2*y^2+x^3"),
    ("x,y,z,w", "x*y+z^3+w^4"),
    ("x,y,z,w", "x^3+y^3+z^3+x*y*w+w^4"),
    ("x,y,z,w", "x*y*z+x*y*w+x*z*w+y*z*w+x^4+y^4+z^4+w^4"),
    ("x,y,z,w", "x^2+y^2+z^2*w^2"),
];

#[test]
#[ignore = "needs Singular"]
fn the_milnor_number_is_singulars() {
    let mut singular = Command::new("Singular").arg("-q").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let each = SAMPLE.map(|(vars, equation)| format!("ring r = 0,({vars}),ds; milnor({equation}); kill r;\n"));
    write!(singular.stdin.take().unwrap(), "LIB \"sing.lib\";\n{}quit;\n", each.concat()).unwrap();
    let output = String::from_utf8(singular.wait_with_output().unwrap().stdout).unwrap();
    // Singular gives −1 where the singularity is not isolated.
    let expected: Vec<i64> = output.lines().filter_map(|line| line.parse().ok()).collect();
    assert_eq!(expected.len(), SAMPLE.len(), "{output}");
    for ((vars, equation), milnor) in SAMPLE.into_iter().zip(expected) {
        let answers = resolved(equation, |spec| spec.vars = names(vars));
        let found = (answers["isolated"].as_bool(), answers["milnor"].as_i64());
        assert_eq!(found, (Some(milnor >= 0), Some(milnor).filter(|milnor| *milnor >= 0)), "{equation}");
    }
}
