//! A folder of proofs.

use crate::errors::{unarchived, unread};
use crate::proof::{self, Proof};
use crate::work::Settings;
use blowcert::archive::{self, Entry};
use blowcert::certificate::Problem;
use blowcert::{input, report, verifier};
use pyo3::prelude::*;
use std::path::PathBuf;

/// The hash, the recorded verdict, whether only the geometry was checked, and the problem.
type Listed = (String, String, bool, String);

fn listed(entry: Entry, problem: &Problem) -> Listed {
    let standing = entry.standing;
    (
        entry.hash.to_string(),
        standing.verdict().to_string(),
        standing.is_geometry_only(),
        report::problem_brief(problem),
    )
}

#[pyclass(frozen, module = "blowcert._native")]
pub struct Archive {
    archive: archive::Archive,
    settings: Py<Settings>,
}

#[pymethods]
impl Archive {
    #[new]
    fn new(folder: PathBuf, settings: Py<Settings>) -> Self {
        Self { archive: archive::Archive::new(folder, settings.get().0.reading()), settings }
    }

    fn add(&self, py: Python<'_>, data: &[u8], geometry: bool, allow_incomplete: bool) -> PyResult<Listed> {
        self.settings.get().run(py, |job| {
            let certificate = proof::read(data, job)?;
            self.archive.prepare().map_err(unarchived)?;
            let entry =
                self.archive.add(&certificate, &job.verifying(geometry), allow_incomplete).map_err(unarchived)?;
            Ok(listed(entry, &certificate.problem))
        })?
    }

    fn get(&self, py: Python<'_>, prefix: &str) -> PyResult<Proof> {
        self.settings.get().run(py, |job| {
            let entry = self.archive.find(prefix).map_err(unarchived)?;
            let certificate = self.archive.load(entry).map_err(unarchived)?;
            let outcome = verifier::verify(&certificate, &job.verifying(entry.standing.is_geometry_only()));
            Ok(Proof { certificate, outcome, answers: None })
        })?
    }

    fn entries(&self, py: Python<'_>, texts: Vec<String>, char: Option<u32>) -> PyResult<Vec<Listed>> {
        self.settings.get().run(py, |job| {
            let (mut entries, limits) = (self.archive.contents().map_err(unarchived)?.entries, job.settings.reading());
            entries.dedup_by_key(|entry| entry.hash);
            let mut found = Vec::new();
            for entry in entries {
                let problem = self.archive.problem(entry).map_err(unarchived)?;
                let has_all = texts.iter().all(|text| input::has_generators(&problem, text, &limits));
                found.extend(
                    (has_all && char.is_none_or(|p| p == problem.characteristic)).then(|| listed(entry, &problem)),
                );
            }
            let mut unmatched = texts.iter().filter(|_| found.is_empty());
            unmatched.try_for_each(|text| input::check_spelling(text, &limits)).map_err(unread)?;
            Ok(found)
        })?
    }

    fn check(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.settings.get().run(py, |job| {
            let contents = self.archive.contents().map_err(unarchived)?;
            let faults =
                contents.entries.iter().filter_map(|entry| self.archive.check(*entry, &job.verifying(false)).err());
            let misnamed = contents.misnamed.iter().map(|name| format!("{name} is not named HASH.VERDICT.bcert"));
            Ok(faults.map(|fault| fault.to_string()).chain(misnamed).collect())
        })?
    }
}
