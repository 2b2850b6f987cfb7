//! Integers of any size, by their bytes. Python limits the length of their decimal text.

use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use qf_request::fq::BigUint;

/// A Python integer that is not negative.
pub(crate) fn natural(n: &Bound<'_, PyAny>) -> PyResult<BigUint> {
    if let Ok(word) = n.extract::<u64>() {
        return Ok(word.into());
    }
    let py = n.py();
    let bits: usize = n.call_method0(intern!(py, "bit_length"))?.extract()?;
    let bytes = n.call_method1(intern!(py, "to_bytes"), (bits.div_ceil(8), "little"))?;
    Ok(BigUint::from_bytes_le(bytes.cast::<PyBytes>()?.as_bytes()))
}

/// The decimal text of a Python integer.
pub(crate) fn decimal(n: &Bound<'_, PyInt>) -> PyResult<String> {
    if let Ok(word) = n.extract::<i64>() {
        return Ok(word.to_string());
    }
    let sign = if n.lt(0)? { "-" } else { "" };
    Ok(format!("{sign}{}", natural(&n.abs()?)?))
}

pub(crate) fn integer<'py>(py: Python<'py>, n: &BigUint) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(word) = u64::try_from(n) {
        return Ok(PyInt::new(py, word).into_any());
    }
    let bytes = PyBytes::new(py, &n.to_bytes_le());
    let class = py.get_type::<PyInt>();
    class.call_method1(intern!(py, "from_bytes"), (bytes, "little"))
}
