//! The errors of requests as the package's exceptions.

use pyo3::prelude::*;
use qf_request::Error;

pyo3::import_exception!(qf._errors, InputError);
pyo3::import_exception!(qf._errors, InternalError);
pyo3::import_exception!(qf._errors, Timeout);

pub(crate) fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::Refused(_) => InputError::new_err(message),
        Error::Timeout(_) => Timeout::new_err(message),
        _ => InternalError::new_err(message),
    }
}
