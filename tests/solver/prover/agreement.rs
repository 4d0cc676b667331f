//! Problems whose values depend on a rarely needed part of the verifier, such as a product in the companion. The solver computes
//! them by other means, and the two must agree at every node.

use super::proved;

#[test]
fn solver_and_verifier_agree() {
    let problems = [
        (0, "x^2*z^3:4"),
        (0, "x^3*y*z^4+x^3*y^2*z^2+x^5*y+y^4+z^3:3"),
        (0, "x^4*y^3*z^2+x^4*y^4+y^7+x^5*z+z^4:4"),
        (0, "x^7+2*x^4*y^3+x*y^6+2*x^6+2*x^3*y^3+x^5+2*x^4*y+2*x*y^4+2*x^3*y+x*y^2+z^2:2"),
        (0, "x^8-x^4*z+y^3*z:4"),
        (2, "x*y^2*z^4+x^3*y*z+x^2*y^3+x^3*z+z^3:3"),
        (2, "x*y^3*z+z^2:2;y^2*z^5+x^4+y^2:2"),
        (2, "x*y^3*z^4+x^5*z+x^4*y^2+x*y*z^2+z^3:3"),
        (2, "x*y^4*z^5+y^8*z^2+x^5*z^2+y^3*z^3+z^5:5"),
        (2, "x*z^5:5;x^3*y^4+x^5*y+x*y^2*z+y^3:3"),
        (2, "x^2*y*z^5+x^6+z^5:4;y^3:3"),
        (2, "x^2*y^4*z^3+y^7+y^3*z^2+z^4:4"),
        (2, "x^2*y^7+x^5*y*z+y^2*z^5+x*y*z^4+z^4:4"),
        (2, "x^3*y^4*z^3+x^2*y^6*z+y^8+z^5:5"),
        (2, "x^4*y^2+y^6+z^2:2;z^7+y*z^4+x*y^3+y^3*z:2"),
        (2, "x^7*z+x*y^2*z+z^3:3"),
        (2, "y^4+z^2:2;x^2+y^2+y:1"),
        (2, "y^5+x^3*y+x*y^2*z+z^4:3"),
        (2, "y^8*z^2+x^4*y^2*z+x*y^5*z+y^4*z^2+z^5:5"),
        (2, "y^8+z^8+x^7+x^2*y^2*z^2:6"),
        (2, "z^5+y^4+x^3:3"),
        (3, "2*x^7+x^6+2*x^5*y+x^3*y^2+y^4:4"),
        (3, "2*y^9:5"),
        (3, "x^4*y^3*z^2+y^2*z^4+y^5+z^4:4;2*x^4:3"),
        (3, "x^4*z+z^3:3;y^3*z^5+x^4*y^2*z+2*x*y^2*z^2+2*x*y^3+y^3:3"),
        (3, "x^7*y+y^7+2*x^4*z+x^3*z+z^3:3"),
        (3, "y^7*z^2+2*x^5*z^3+z^5:5;2*x*y^3:3"),
        (5, "3*x^2*y^4*z^2+y*z^2:3"),
        (5, "x^2*y^5*z+2*x^7+z^5:5"),
        (5, "z^5+x*y:2"),
        (5, "z^6+x^4*y+x*y^4+x^4+y^4+x*y*z:3"),
    ];
    for (p, generators) in problems {
        proved(p, generators);
    }
}
