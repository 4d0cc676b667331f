//! Rows are solved in processes of their own, so that one which runs out of memory takes no other with it.
//!
//! A worker is this program with the same arguments. It reads one problem on each line, stores the proof, and answers with one
//! line. When its input ends it stops as at Ctrl-C, so it does not outlive the batch.

use super::finding::Finding;
use crate::algebra::Limit;
use crate::archive::Archive;
use crate::certificate::{Certificate, Problem};
use crate::cli::failure::{Failure, Run, Status};
use crate::cli::settings::{self, Settings};
use crate::cli::{files, search, signal};
use crate::prove::{self, Proof};
use crate::solver;
use crate::verifier::Verdict;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::{Duration, Instant};

/// The time between two looks for a signal.
const TICK: Duration = Duration::from_millis(50);
/// The time past its limit after which a worker is ended. It may still be writing a large proof.
const OVERTIME: Duration = Duration::from_secs(30);

/// The lines of `stream`, read by a thread that runs `at_end` after the last.
fn lines(stream: impl Read + Send + 'static, at_end: fn()) -> io::Result<Receiver<String>> {
    let (sender, receiver) = channel();
    std::thread::Builder::new().spawn(move || {
        let _ = BufReader::new(stream).lines().map_while(Result::ok).try_for_each(|line| sender.send(line));
        at_end();
    })?;
    Ok(receiver)
}

/// The batch's end of a worker.
pub struct Worker {
    process: Child,
    answers: Receiver<String>,
}

impl Worker {
    pub fn start(threads: usize) -> Result<Self, Failure> {
        let start = || -> io::Result<Self> {
            let mut command = Command::new(std::env::current_exe()?);
            command.args(std::env::args_os().skip(1)).env(settings::WORKER, threads.to_string());
            let mut process = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn()?;
            Ok(Self { answers: lines(process.stdout.take().expect("it is piped"), || ())?, process })
        };
        start().map_err(|error| Failure::usage(format!("cannot start a process for the row: {error}")))
    }

    pub fn solve(&mut self, problem: &Problem, timeout: Duration) -> Result<Finding, Failure> {
        let request = Certificate::new(problem.clone(), Vec::new()).to_json().replace('\n', "");
        // A worker that is gone gives no answer, and that is reported below.
        let _ = self.process.stdin.as_mut().map(|input| writeln!(input, "{request}"));
        let (interrupted, end) = (signal::on_interrupt(), settings::deadline(timeout.checked_add(OVERTIME)));
        let cause = loop {
            match self.answers.recv_timeout(TICK) {
                Ok(line) => return serde_json::from_str(&line).map_err(Failure::usage),
                Err(RecvTimeoutError::Timeout) if end.is_some_and(|end| Instant::now() > end) => {
                    break Limit::Time.to_string();
                }
                Err(RecvTimeoutError::Timeout) => drop(self.process.stdin.take_if(|_| interrupted.load(Relaxed))),
                Err(RecvTimeoutError::Disconnected) => match self.process.wait().map_err(Failure::usage)? {
                    _ if interrupted.load(Relaxed) => break Limit::Cancelled.to_string(),
                    status if status.code().is_some() => return Err(Failure::usage("blowcert crashed on this row")),
                    status => {
                        break format!(
                            "its process was ended ({status}), as happens when memory runs out (--max-memory)"
                        );
                    }
                },
            }
        };
        Err(Failure::new(Status::Undecided, cause))
    }
}

impl Drop for Worker {
    /// It is idle or overdue, and an entry of the archive is whole or absent.
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

/// The worker's own end.
pub fn serve(archive: &Archive, allow_incomplete: bool, timeout: Duration, settings: &Settings) -> Run {
    let attempt = |request: &str| -> Result<Finding, Failure> {
        let problem = Certificate::read(request.as_bytes(), &settings.reading())?.problem;
        let options = solver::Options { deadline: settings::deadline(Some(timeout)), ..search::options(settings) };
        let Proof { certificate, outcome } = prove::solve(&problem, &options)?;
        let verdict = outcome.verdict();
        let undecided = outcome.undecided.iter().map(|undecided| &undecided.reason);
        let notes = undecided.chain(outcome.gaps.iter().flat_map(|gap| &gap.reason)).take(1).cloned().collect();
        let is_kept = verdict == Verdict::Verified || (verdict == Verdict::Incomplete && allow_incomplete);
        let entry = is_kept.then(|| archive.store(&certificate, outcome, allow_incomplete)).transpose()?;
        let (nodes, hash) = (Some(certificate.nodes.len()), entry.map(|entry| entry.hash.to_string()));
        Ok(Finding { label: verdict.to_string(), status: verdict.into(), nodes, hash, notes })
    };
    for request in lines(io::stdin(), || signal::on_interrupt().store(true, Relaxed)).map_err(Failure::usage)? {
        let finding = attempt(&request).unwrap_or_else(Finding::from);
        files::print(&(serde_json::to_string(&finding).map_err(Failure::usage)? + "\n"))?;
    }
    Ok(Status::Success)
}
