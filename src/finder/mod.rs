//! Searches whose results need no trust. Outside the trusted base; may import `algebra` only.
//!
//! The verifier asks for a hint here, and either checks it or hands over its data in a type that allows only sound steps.

pub mod eliminant;
