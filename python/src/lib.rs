//! The native part of the Python package. It moves texts in and out; `blowcert/_native.pyi` has its signatures, and the package's
//! Python files give it the shape that users see.

mod archive;
mod errors;
mod proof;
mod question;
mod work;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        archive::Archive,
        errors::{ArchiveError, Error, InputError, LimitError},
        proof::{Proof, complete, verify},
        question::Question,
        work::Settings,
    };
}
