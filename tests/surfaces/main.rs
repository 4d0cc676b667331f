//! The dual graphs of surface singularities. Expected graphs come from the classifications of Du Val, Artin, Arnold and Karras, and
//! from the formulas of Orlik and Wagreich and of Luengo, as the comments show.

mod drawings;
mod graphs;
mod shapes;
#[cfg(feature = "solver")]
mod solved;
mod traces;
