//! The certificate: its data, its JSON and binary forms, its hash, and the polynomial parser.
//! Part of the trusted base; may import `algebra` only.

mod data;
mod expr;
mod invariant;
mod scope;

pub use data::{
    Algorithm, Certificate, Change, Child, Coordinate, Generator, Goal, Name, Node, NodeIndex, Problem, Root,
};
pub use expr::{Expr, Powers};
pub use invariant::{ClassicUnit, Invariant, NewUnit, Sigma, Strand, Tail, WeakOrder, Year};
pub use scope::{Scope, ScopeError};
