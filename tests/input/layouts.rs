//! What stands around and within a polynomial on a page or a screen, and is no part of it.

use super::mean;

#[test]
fn numbers_of_equations_and_columns_are_no_factors() {
    mean(&[(
        "0 | x,y | x^2+y^3",
        &[
            "f := y^3+x^2                  (2)",
            r"x^2+y^3=0, \qquad (2.1)",
            r"\begin{array}{l} x^2+y^3 \end{array}",
            r"\begin{alignat}{2} f &= x^2 \\[2pt] &\quad + y^3 \end{alignat}",
            "poly\tf = x^2\t+\ty^3;",
            "```python\nx**2+y**3\n```",
            "(x, y) |--> y^3 + x^2",
            "Affine plane curve\n  defined by 0 = -x^2 - y^3",
        ],
    )]);
}

#[test]
fn a_wrapped_output_is_one_polynomial() {
    mean(&[(
        "0 | x,y,z | x^2+45*x^8*y^2-z^2",
        &[
            "Out[3]= x^2 + 45 x^8 \n y^2 - z^2",
            "Out[3]= x^2 + 45 x^8\n\n>    y^2 - z^2",
            "x^2 + 45*x^8*y^2\n    - z^2",
            "      2      8 2\no2 = x  + 45x y\n     ------------------\n        2\n     - z\n\no2 : R",
            "      2      8\no2 = x  + 45x\n     ------------------\n      2    2\n     y  - z",
        ],
    )]);
}
