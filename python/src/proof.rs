//! A certificate with what the verifier found, and the views of it.

use crate::errors::{InputError, unread, unsolved};
use crate::work::{Job, Settings};
use blowcert::certificate::{Certificate, NodeIndex};
use blowcert::report::{self, View};
use blowcert::resolution::{self, Answers};
use blowcert::verifier::{self, Outcome};
use blowcert::{archive, prove};
use pyo3::prelude::*;
use std::path::PathBuf;

#[pyclass(frozen, module = "blowcert._native")]
pub struct Proof {
    pub certificate: Certificate,
    pub outcome: Outcome,
    pub answers: Option<Answers>,
}

impl From<prove::Proof> for Proof {
    fn from(proof: prove::Proof) -> Self {
        Self { certificate: proof.certificate, outcome: proof.outcome, answers: None }
    }
}

pub fn wanted(uncontracted: bool) -> resolution::Options {
    let mut options = resolution::Options::default();
    options.uncontracted = uncontracted;
    options
}

pub fn read(bytes: &[u8], job: &Job<'_>) -> PyResult<Certificate> {
    Certificate::read(bytes, &job.settings.reading()).map_err(unread)
}

/// Verifies a certificate in either form. `uncontracted` is `None` if no answers are wanted.
#[pyfunction]
pub fn verify(
    py: Python<'_>,
    data: &[u8],
    geometry: bool,
    uncontracted: Option<bool>,
    settings: &Settings,
) -> PyResult<Proof> {
    settings.run(py, |job| {
        let (certificate, options) = (read(data, job)?, job.verifying(geometry));
        Ok(match uncontracted.map(wanted) {
            None => Proof { outcome: verifier::verify(&certificate, &options), certificate, answers: None },
            Some(wanted) => {
                let described = resolution::describe(&certificate, &options, &wanted);
                Proof { certificate, outcome: described.outcome, answers: Some(described.answers) }
            }
        })
    })?
}

#[pyfunction]
pub fn complete(py: Python<'_>, data: &[u8], settings: &Settings) -> PyResult<Proof> {
    settings.run(py, |job| Ok(prove::complete(&read(data, job)?, &job.searching()).map_err(unsolved)?.into()))?
}

impl Proof {
    fn with_view<T: Send>(
        &self,
        py: Python<'_>,
        settings: &Settings,
        show: impl FnOnce(&View<'_>) -> T + Send,
    ) -> PyResult<T> {
        settings.run(py, |job| {
            let view = View::new(&self.certificate, &self.outcome, &job.verifying(self.outcome.geometry_only));
            show(&self.answers.iter().fold(view, View::with_answers))
        })
    }
}

#[pymethods]
impl Proof {
    /// What the program prints, with `--json` or without.
    fn printed(&self, py: Python<'_>, json: bool) -> String {
        let Self { certificate, outcome, answers } = self;
        py.detach(|| match (answers, json) {
            (None, false) => report::verdict_text(certificate, outcome),
            (None, true) => report::verdict_json(certificate, outcome),
            (Some(answers), false) => report::answers_text(certificate, outcome, answers),
            (Some(answers), true) => report::answers_json(certificate, outcome, answers),
        })
    }

    fn to_json(&self, py: Python<'_>) -> String {
        py.detach(|| self.certificate.to_json())
    }

    fn to_bytes(&self, py: Python<'_>) -> Vec<u8> {
        py.detach(|| self.certificate.to_binary())
    }

    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        let named = |error: std::io::Error| {
            std::io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
        };
        Ok(py.detach(|| archive::save(&self.certificate, &path)).map_err(named)?)
    }

    fn view(&self, py: Python<'_>, name: &str, settings: &Settings) -> PyResult<String> {
        self.with_view(py, settings, |view| {
            let mut text = String::new();
            let written = match name {
                "answers" => return Ok(view.answers_html()),
                "tree" => view.tree(&mut text),
                "charts" => view.charts(&mut text),
                "html" => view.html(&mut text),
                "latex" => view.latex(&mut text),
                _ => return Err(InputError::new_err(format!("there is no view `{name}`"))),
            };
            written.expect("a string takes any text");
            Ok(text)
        })?
    }

    fn node(&self, py: Python<'_>, node: NodeIndex, settings: &Settings) -> PyResult<Option<String>> {
        self.with_view(py, settings, |view| view.node(node))
    }
}
