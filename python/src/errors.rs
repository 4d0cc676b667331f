//! The library's errors as exceptions, with the program's messages.

use blowcert::certificate::ReadError;
use blowcert::report::plain;
use blowcert::{archive, solver};
use pyo3::exceptions::{PyException, PyValueError};
use pyo3::{PyErr, create_exception};

create_exception!(blowcert, Error, PyException, "Work that could not be done, though the input may be right.");
create_exception!(blowcert, InputError, PyValueError, "A problem, a certificate or a setting cannot be read.");
create_exception!(blowcert, LimitError, Error, "A limit was reached before there was a verdict.");
create_exception!(blowcert, ArchiveError, Error, "An archive cannot do what is asked.");

fn limit_or_input(is_limit: bool, error: &impl ToString) -> PyErr {
    let message = plain(&error.to_string());
    if is_limit { LimitError::new_err(message) } else { InputError::new_err(message) }
}

pub fn unread(error: ReadError) -> PyErr {
    limit_or_input(error.is_limit(), &error)
}

pub fn unsolved(error: solver::Error) -> PyErr {
    limit_or_input(error.is_limit(), &error)
}

pub fn unarchived(error: archive::Error) -> PyErr {
    ArchiveError::new_err(plain(&error.to_string()))
}
