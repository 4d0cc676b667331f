//! Long work, which leaves the interpreter free and stops at Ctrl-C.

use crate::errors::{Error, InputError};
use blowcert::{cli, solver, verifier};
use pyo3::prelude::*;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

/// The time between two looks for a signal.
const TICK: Duration = Duration::from_millis(50);

/// Threads and limits, given as the program's flags.
#[pyclass(frozen, module = "blowcert._native")]
pub struct Settings(pub cli::Settings, Vec<String>);

/// The limits of one piece of work.
pub struct Job<'a> {
    pub settings: &'a cli::Settings,
    cancel: Arc<AtomicBool>,
}

impl Job<'_> {
    pub fn searching(&self) -> solver::Options {
        let mut options = self.settings.searching();
        options.cancel = Some(Arc::clone(&self.cancel));
        options
    }

    pub fn verifying(&self, geometry_only: bool) -> verifier::Options {
        let mut options = self.settings.verifying();
        (options.geometry_only, options.cancel) = (geometry_only, Some(Arc::clone(&self.cancel)));
        options
    }
}

#[pymethods]
impl Settings {
    #[new]
    fn new(flags: Vec<String>) -> PyResult<Self> {
        Ok(Self(cli::Settings::from_flags(flags.clone()).map_err(InputError::new_err)?, flags))
    }

    #[getter]
    fn flags(&self) -> Vec<String> {
        self.1.clone()
    }
}

impl Settings {
    /// Runs `work` on other threads, while this one waits without the GIL and lets Python handle its signals. The threads end
    /// with the work, so a process may fork afterwards.
    pub fn run<T: Send>(&self, py: Python<'_>, work: impl FnOnce(&Job<'_>) -> T + Send) -> PyResult<T> {
        let job = Job { settings: &self.0, cancel: Arc::default() };
        let pool =
            self.0.threads().build().map_err(|error| Error::new_err(format!("cannot start threads: {error}")))?;
        let (waiting, done, mut result) = (std::thread::current(), AtomicBool::new(false), None);
        let signal = py.detach(|| {
            pool.in_place_scope(|scope| {
                scope.spawn(|_| {
                    let _wake = Wake(&done, &waiting);
                    result = Some(work(&job));
                });
                while !done.load(Relaxed) {
                    std::thread::park_timeout(TICK);
                    // The scope waits for the work, which sees the flag within a fraction of a second.
                    Python::attach(|py| py.check_signals()).inspect_err(|_| job.cancel.store(true, Relaxed))?;
                }
                Ok(())
            })
        });
        signal.map(|()| result.expect("the scope has waited for the work"))
    }
}

/// Tells the waiting thread that the work has ended, also by a panic.
struct Wake<'a>(&'a AtomicBool, &'a std::thread::Thread);

impl Drop for Wake<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
        self.1.unpark();
    }
}
