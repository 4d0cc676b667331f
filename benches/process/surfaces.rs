//! The surfaces of the benchmark, in Arnold's normal forms with the modulus set to 0.

/// A name and an equation in x, y and z.
pub type Surface = (String, String);

const OTHERS: [(&str, &str); 19] = [
    ("E6", "z^2+x^3+y^4"),
    ("E7", "z^2+x^3+x*y^3"),
    ("E8", "z^2+x^3+y^5"),
    ("Whitney", "z^2-x^2*y"),
    ("E12", "z^2+x^3+y^7"),
    ("E13", "z^2+x^3+x*y^5"),
    ("E14", "z^2+x^3+y^8"),
    ("Z11", "z^2+x^3*y+y^5"),
    ("Z12", "z^2+x^3*y+x*y^4"),
    ("Z13", "z^2+x^3*y+y^6"),
    ("W12", "z^2+x^4+y^5"),
    ("W13", "z^2+x^4+x*y^4"),
    ("Q10", "x^3+y^4+y*z^2"),
    ("Q11", "x^3+y^2*z+x*z^3"),
    ("Q12", "x^3+y^5+y*z^2"),
    ("S11", "x^4+y^2*z+x*z^2"),
    ("S12", "x^2*y+y^2*z+x*z^3"),
    ("U12", "x^3+y^3+z^4"),
    ("Brieskorn 3,4,5", "x^3+y^4+z^5"),
];

pub fn all() -> Vec<Surface> {
    let a = (1..=10).map(|n| (format!("A{n}"), format!("x^2+y^2+z^{}", n + 1)));
    let d = (4..=10).map(|n| (format!("D{n}"), format!("z^2+x^2*y+y^{}", n - 1)));
    a.chain(d).chain(OTHERS.map(|(name, equation)| (name.to_owned(), equation.to_owned()))).collect()
}
