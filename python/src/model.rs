//! A loaded ontology, which threads share: its methods, as Python calls them.

use crate::call::{self, Call, Warnings, interruptible};
use crate::cells::{self, Stated};
use crate::documents;
use crate::errors::{self, Error, choose};
use crate::questions::{self, Asked, Ranking};
use crate::tables::{self, Reading, Rows, Scored};
use fzowl::kb::{DatatypeReading, Logic};
use fzowl::{Cell, EditableOntology, Fact, Ontology, Options, ReadOptions, Table};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use std::path::PathBuf;
use std::sync::{Arc, PoisonError, RwLock, RwLockReadGuard};

/// No thread waits for the lock while it has the GIL.
#[pyclass(frozen, module = "fzowl._native")]
pub struct Model(Arc<RwLock<EditableOntology>>);

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Reasoning {
    logic: Option<String>,
    datatypes: Option<String>,
    unique_names: bool,
    threads: Option<usize>,
}

impl Reasoning {
    fn options(self) -> Result<Options, Error> {
        let logics = Logic::ALL.iter().map(|&it| (it.name(), it));
        let readings = DatatypeReading::ALL.iter().map(|&it| (it.name(), it));
        let mut options = Options::default();
        options.logic = self.logic.map(|it| choose("logic", &it, logics)).transpose()?;
        options.datatypes =
            self.datatypes.map(|it| choose("reading", &it, readings)).transpose()?;
        (options.unique_names, options.threads) = (self.unique_names, self.threads);
        Ok(options)
    }
}

fn read(lock: &RwLock<EditableOntology>) -> RwLockReadGuard<'_, EditableOntology> {
    lock.read().unwrap_or_else(PoisonError::into_inner)
}

impl Model {
    fn open(
        py: Python,
        reasoning: Reasoning,
        load: impl FnOnce() -> Result<Ontology, Error> + Send + 'static,
    ) -> PyResult<Self> {
        let options = reasoning.options()?;
        let editable = interruptible(py, move |_| {
            let ontology = load()?;
            if options.logic.is_none() {
                ontology.require_known_logic()?;
            }
            Ok(EditableOntology::new(ontology, options))
        })?;
        Ok(Self(Arc::new(RwLock::new(editable))))
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python,
        timeout: Option<f64>,
        work: impl FnOnce(&mut Call) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let (lock, deadline) = (Arc::clone(&self.0), call::deadline(timeout)?);
        let (answer, warnings) = interruptible(py, move |cancel| {
            let editable = read(&lock);
            let reasoner = &editable.reasoner().with_limits(deadline, Some(cancel));
            let mut call =
                Call { ontology: editable.ontology(), reasoner, warnings: <_>::default() };
            Ok((work(&mut call)?, call.finish()?))
        })?;
        warnings.emit(py).map(|()| answer)
    }

    /// For what takes no search, and is not worth a thread.
    fn look<T: Send>(&self, py: Python, work: impl FnOnce(&EditableOntology) -> T + Send) -> T {
        py.detach(|| work(&read(&self.0)))
    }

    fn change<T: Send>(
        &self,
        py: Python,
        work: impl FnOnce(&mut EditableOntology) -> T + Send,
    ) -> T {
        py.detach(|| work(&mut self.0.write().unwrap_or_else(PoisonError::into_inner)))
    }
}

#[pymethods]
impl Model {
    /// Reads the file at `path`, or else `content`, which messages then call so.
    #[staticmethod]
    fn load(
        py: Python,
        path: PathBuf,
        content: Option<PyBackedBytes>,
        reading: (Vec<PathBuf>, Option<PathBuf>, bool, bool),
        reasoning: Reasoning,
    ) -> PyResult<Self> {
        let (mut options, content) = (ReadOptions::default(), content.map(|it| it.to_vec()));
        (options.with, options.catalog, options.strict, options.refresh) = reading;
        if let Some(table) = options.with.iter().find(|path| Table::is_extension_of(path)) {
            let message = format!("{} is a table: give it to add_table()", table.display());
            return Err(Error::Value(message).into());
        }
        let model = Self::open(py, reasoning, move || {
            Ok(match content {
                Some(content) => Ontology::from_bytes(&path.to_string_lossy(), content, &options)?,
                None => Ontology::from_path(path, &options)?,
            })
        })?;
        let mut diagnostics = model.look(py, |it| it.ontology().diagnostics().to_vec());
        diagnostics.retain(tables::deserves_warning);
        Warnings { diagnostics, ..Warnings::default() }.emit(py).map(|()| model)
    }

    #[staticmethod]
    fn restore(py: Python, sources: String, reasoning: Reasoning) -> PyResult<Self> {
        Self::open(py, reasoning, move || {
            let sources = serde_json::from_str(&sources).map_err(|error| {
                Error::Value(format!("the pickle is not of this version of fzowl: {error}"))
            })?;
            Ok(Ontology::from_sources(sources)?)
        })
    }

    fn sources(&self, py: Python) -> String {
        self.look(py, |it| serde_json::json!(it.ontology().sources()).to_string())
    }

    fn logic(&self, py: Python) -> &'static str {
        self.look(py, |it| it.reasoner().logic().0.name())
    }

    fn diagnostics<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        errors::diagnostics(py, &self.look(py, |it| it.ontology().diagnostics().to_vec()))
    }

    fn classes(&self, py: Python) -> Vec<String> {
        self.look(py, |it| questions::classes(it.ontology()))
    }

    fn individuals(&self, py: Python) -> Vec<String> {
        self.look(py, |it| questions::individuals(it.ontology()))
    }

    fn add(&self, py: Python, individual: &str, facts: Vec<Stated>) -> PyResult<()> {
        let facts = cells::facts(&facts)?;
        self.change(py, |it| it.add(individual, &facts)).map_err(Error::from)?;
        Ok(())
    }

    /// Without `values`, no names stand for all assertions.
    fn remove(
        &self,
        py: Python,
        individual: &str,
        names: Vec<String>,
        values: Option<Vec<Stated>>,
    ) -> PyResult<usize> {
        // To the library an empty cell is any value, which a missing one in Python is not.
        let mut facts = cells::facts(values.as_deref().unwrap_or_default())?;
        facts.retain(|fact| !fact.cell.is_empty());
        facts.extend(names.iter().map(|name| Fact::new(name, Cell::Empty)));
        if facts.is_empty() && values.is_some() {
            return Ok(0);
        }
        Ok(self.change(py, |it| it.remove(individual, &facts)).map_err(Error::from)?)
    }

    /// Returns what the user should be warned of, which may raise, once the change is noted.
    fn add_table<'py>(
        &self,
        py: Python<'py>,
        name: &str,
        rows: Rows,
        reading: Reading,
    ) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let content = rows.convert()?;
        let mut found = self.change(py, |editable| {
            let known = editable.ontology().diagnostics().len();
            editable.add_table(&content.table(name)?, &reading.options())?;
            Ok::<_, Error>(editable.ontology().diagnostics()[known..].to_vec())
        })?;
        found.retain(tables::deserves_warning);
        errors::diagnostics(py, &found)
    }

    fn is_consistent(&self, py: Python, timeout: Option<f64>) -> PyResult<Option<bool>> {
        self.ask(py, timeout, |call| Ok(call.reasoner.is_consistent()))
    }

    fn degree(&self, py: Python, asked: Asked, timeout: Option<f64>) -> PyResult<(f64, f64)> {
        call::deadline(timeout)?;
        let at_once = self.look(py, |editable| {
            Ok::<_, Error>(
                editable.reasoner().degree_at_once(&asked.question(editable.ontology())?),
            )
        })?;
        match at_once {
            Some(degree) => Ok((degree.lower, degree.upper)),
            None => self.ask(py, timeout, move |call| questions::degree(call, &asked, false)),
        }
    }

    fn max_degree(&self, py: Python, asked: Asked, timeout: Option<f64>) -> PyResult<(f64, f64)> {
        self.ask(py, timeout, move |call| questions::degree(call, &asked, true))
    }

    fn instances_of(&self, py: Python, concept: String, timeout: Option<f64>) -> PyResult<Ranking> {
        self.ask(py, timeout, move |call| questions::instances_of(call, &concept))
    }

    fn classes_of(
        &self,
        py: Python,
        individual: String,
        timeout: Option<f64>,
    ) -> PyResult<Ranking> {
        self.ask(py, timeout, move |call| questions::classes_of(call, &individual))
    }

    fn hierarchy(
        &self,
        py: Python,
        direct: bool,
        timeout: Option<f64>,
    ) -> PyResult<Vec<(String, Ranking)>> {
        self.ask(py, timeout, move |call| questions::hierarchy(call, direct))
    }

    fn score(
        &self,
        py: Python,
        rows: Rows,
        reading: Reading,
        classes: Vec<String>,
        timeout: Option<f64>,
    ) -> PyResult<Vec<Scored>> {
        let content = rows.convert()?;
        self.ask(py, timeout, move |call| tables::score(call, content, reading, &classes))
    }

    fn sparql(
        &self,
        py: Python,
        query: String,
        least: f64,
        timeout: Option<f64>,
    ) -> PyResult<String> {
        self.ask(py, timeout, move |call| documents::sparql(call, &query, least))
    }

    fn explain(
        &self,
        py: Python,
        asked: Option<Asked>,
        timeout: Option<f64>,
    ) -> PyResult<[String; 3]> {
        self.ask(py, timeout, move |call| documents::explain(call, asked))
    }

    fn check<'py>(
        &self,
        py: Python<'py>,
        folder: Option<PathBuf>,
        expect: Vec<PathBuf>,
        timeout: Option<f64>,
    ) -> PyResult<(bool, Vec<Bound<'py, PyAny>>, String)> {
        let (passed, findings, text) =
            self.ask(py, timeout, move |call| documents::check(call, folder, expect))?;
        Ok((passed, errors::diagnostics(py, &findings)?, text))
    }

    fn report(
        &self,
        py: Python,
        folder: Option<PathBuf>,
        timeout: Option<f64>,
    ) -> PyResult<String> {
        self.ask(py, timeout, move |call| documents::report(call, folder))
    }

    /// Writes to `path`, or else returns the text.
    fn export(
        &self,
        py: Python,
        path: Option<PathBuf>,
        syntax: String,
        inferred: bool,
        timeout: Option<f64>,
    ) -> PyResult<String> {
        self.ask(py, timeout, move |call| documents::export(call, path, &syntax, inferred))
    }
}
