//! Python's values as cells.

use fzowl::{Cell, Fact};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBool, PyFloat, PyInt, PyString, PyType};

/// A name, a value, and its degree.
pub type Stated<'py> = (String, Bound<'py, PyAny>, f64);

pub fn cell(value: &Bound<PyAny>) -> PyResult<Cell> {
    static NUMBER: PyOnceLock<Py<PyType>> = PyOnceLock::new();
    let text = |value: &Bound<PyAny>| Ok::<_, PyErr>(value.str()?.to_cow()?.into_owned());
    Ok(if value.is_none() {
        Cell::Empty
    } else if let Ok(number) = value.cast::<PyFloat>() {
        Cell::Number(number.value())
    } else if let Ok(string) = value.cast::<PyString>() {
        Cell::Text(string.to_cow()?.into_owned())
    } else if value.is_instance_of::<PyBool>() {
        Cell::Text(value.is_truthy()?.to_string())
    } else if value.is_instance_of::<PyInt>()
        || value.is_instance(NUMBER.import(value.py(), "numbers", "Number")?)?
    {
        Cell::Numeral(text(value)?)
    } else if matches!(&*value.get_type().name()?.to_cow()?, "NAType" | "NaTType") {
        // The missing values of pandas, which need not be installed.
        Cell::Empty
    } else if value.hasattr("isoformat")? {
        Cell::Text(text(&value.call_method0("isoformat")?)?)
    } else {
        Cell::Text(text(value)?)
    })
}

pub fn facts(stated: &[Stated]) -> PyResult<Vec<Fact>> {
    let fact = |(name, value, degree): &Stated| {
        let mut fact = Fact::new(name, cell(value)?);
        fact.degree = *degree;
        Ok(fact)
    };
    stated.iter().map(fact).collect()
}
