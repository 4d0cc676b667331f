//! Reading and writing: polynomials, problems, both forms of a certificate, and the hash.

mod binary;
mod json;
mod limits;
mod released;
mod spellings;

use blowcert::certificate::ReadError;

/// The example of conjugate points: z² + x(x² + 2y²) in characteristic 5.
const CONJUGATES: &str = r#"{ "format": "blowcert/1",
  "problem": { "char": 5, "vars": ["x", "y", "z"], "generators": [{ "poly": "z^2+x*(x^2+2*y^2)", "level": 2 }] },
  "nodes": [
    { "inv": "([2],3/2,0)([0],inf,0)", "centre": ["x", "y", "z"], "children": [
        { "chart": "x", "at": { "y": { "name": "a", "root_of": "1+2*a^2" } }, "node": 1 },
        { "chart": "y", "node": 2 } ] },
    { "centre": ["x", "y", "z"], "change": { "z": "z+a*x*y", "y": "2*y" } },
    { "centre": ["x", "y", "z"] } ] }"#;

#[track_caller]
fn fails<T: std::fmt::Debug>(result: Result<T, ReadError>, part: &str) -> ReadError {
    let error = result.expect_err(part);
    assert!(error.message().contains(part), "{part:?} is not in: {error}");
    error
}
