//! What people paste: polynomials with their labels, wrappers and rings, from any of the usual systems (`docs/input.md`).
//! Outside the trusted base; may import `algebra` and `certificate`.
//!
//! This module guesses, and says so in notes. A verdict prints the problem as it was read.
//!
//! ```
//! use blowcert::input::Input;
//!
//! let mut input = Input::default();
//! input.push("ring r = 2, (x,y,z), dp; poly f = z2+x7+xy4;");
//! let problem = input.read(&Default::default())?.problem;
//! assert_eq!((problem.characteristic, problem.generators[0].poly.to_string().as_str()), (2, "x^7+x*y^4+z^2"));
//! # Ok::<(), blowcert::certificate::ReadError>(())
//! ```

// The way of a text: `transcript` and `layout` take away what a system prints around it, `lexer` makes tokens, and `statements`
// groups them. `script` follows the statements, with `declaration` and `ring` for rings, `label` for names and `list` for ideals.
// `assembly` takes the generators that `choice` picks, finds their variables with `guess` and `doubts`, and adds the `flags`.
mod assembly;
mod choice;
mod declaration;
mod declared;
mod description;
mod doubts;
mod flags;
mod guess;
mod label;
mod layout;
mod letters;
mod lexer;
mod list;
mod polynomial;
mod query;
mod reading;
mod ring;
mod script;
mod shape;
mod singular;
mod source;
mod statements;
mod token;
mod transcript;

pub use query::{check_spelling, has_generators};
pub use reading::{Input, Reading};
pub use statements::Breaks;

use crate::certificate::{Problem, ProblemSpec, ReadError};

impl Problem {
    /// The problem with these generators, each a polynomial or `POLYNOMIAL:LEVEL`. [`Input::read`] also says what it had to guess.
    ///
    /// ```
    /// use blowcert::certificate::{Problem, ProblemSpec};
    ///
    /// let problem = Problem::parse(&["z² + x³ = −2y⁵"], &ProblemSpec::default())?;
    /// assert_eq!(problem.vars, ["x", "y", "z"]);
    /// assert_eq!(problem.generators[0].poly.to_string(), "2*y^5+x^3+z^2");
    /// assert_eq!(problem.generators[0].level, 2);
    /// # Ok::<(), blowcert::certificate::ReadError>(())
    /// ```
    pub fn parse(generators: &[impl AsRef<str>], spec: &ProblemSpec) -> Result<Self, ReadError> {
        let mut input = Input::default();
        input.breaks = Breaks::Texts;
        generators.iter().for_each(|text| input.push(text.as_ref()));
        Ok(input.read(spec)?.problem)
    }
}
