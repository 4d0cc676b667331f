//! The flags that every command takes: threads and limits.

use crate::algebra::{Limit, Limits};
use crate::certificate::{ReadError, ReadLimits};
use crate::verifier;
use clap::{Args, Command, FromArgMatches};
use std::num::NonZeroUsize;
use std::sync::{Mutex, PoisonError, mpsc};
use std::time::{Duration, Instant};

/// The stack of a thread. The walks over a tree grow their own; this is for the arithmetic below them.
pub(super) const STACK: usize = 16 << 20;

/// The time past the limit that reading may take, so that a short input is read even under `--timeout 0`.
const READING_GRACE: Duration = Duration::from_millis(500);

/// The environment variable that makes `batch` a worker of another, with so many threads.
pub const WORKER: &str = "BLOWCERT_BATCH_WORKER";

/// Threads and limits, as the flags of any command give them.
#[derive(Args)]
#[command(next_help_heading = "Limits", about = None, long_about = None)]
pub struct Settings {
    /// Threads [default: one for each core]
    #[arg(short, long, global = true, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Time for each problem or certificate [default: none, but 60 in `batch`]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Bytes of a file, such as 1000000 or 2G [default: 256M]
    #[arg(long, global = true, hide_short_help = true, value_name = "BYTES", value_parser = bytes)]
    max_file_size: Option<usize>,
    /// Nodes of a certificate [default: 2000000 read, 1500000 searched]
    #[arg(long, global = true, hide_short_help = true, value_name = "N")]
    pub max_nodes: Option<usize>,
    /// Brackets within brackets in a polynomial [default: 200]
    #[arg(long, global = true, hide_short_help = true, value_name = "N")]
    max_nesting: Option<usize>,
    /// Degree of a polynomial [default: 100000 read, 10000000 computed]
    #[arg(long, global = true, hide_short_help = true, value_name = "N")]
    max_degree: Option<u32>,
    /// Terms of a polynomial [default: 1000000]
    #[arg(long, global = true, hide_short_help = true, value_name = "N")]
    max_terms: Option<usize>,
    /// Products of terms in multiplying out the input [default: 3000000]
    #[arg(long, global = true, hide_short_help = true, value_name = "N")]
    max_expansion: Option<u64>,
    /// Roots and parameters in a tower of fields [default: 32]
    #[arg(long, global = true, hide_short_help = true, value_name = "N")]
    max_tower_height: Option<usize>,
    /// Product of the degrees of a tower's roots [default: 4096]
    #[arg(long, global = true, hide_short_help = true, value_name = "N")]
    max_tower_degree: Option<usize>,
    /// Operations on coefficients, in the verifier and in the solver [default: 20000000000]
    #[arg(long, global = true, hide_short_help = true, value_name = "N")]
    max_work: Option<u64>,
    /// Memory of the process, such as 2G; on Linux only [default: what the system allows]
    #[arg(long, global = true, hide_short_help = true, value_name = "BYTES", value_parser = bytes)]
    max_memory: Option<usize>,
    /// When the reading of the present problem or certificate began. Its time counts from then.
    #[arg(skip)]
    began: Mutex<Option<Instant>>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    text.parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("give a number of seconds, 0 or more")
}

fn bytes(text: &str) -> Result<usize, &'static str> {
    let units = [("K", 1 << 10), ("M", 1 << 20), ("G", 1 << 30), ("", 1)];
    let size = |(suffix, unit): (&str, usize)| {
        text.to_uppercase().strip_suffix(suffix)?.parse::<usize>().ok()?.checked_mul(unit)
    };
    units.into_iter().find_map(size).ok_or("give a number of bytes, which may end in K, M or G")
}

/// The moment at which `time` from now is over.
#[cfg(feature = "solver")]
pub fn deadline(time: Option<Duration>) -> Option<Instant> {
    Instant::now().checked_add(time?)
}

/// The threads of this process, if it is a worker of a batch.
pub fn worker_threads() -> Option<NonZeroUsize> {
    std::env::var(WORKER).ok()?.parse().ok()
}

impl Settings {
    /// Reads flags such as `--timeout=10`. An error is the program's message.
    pub fn from_flags(flags: impl IntoIterator<Item = String>) -> Result<Self, String> {
        let matches = Self::augment_args(Command::new("blowcert").no_binary_name(true)).try_get_matches_from(flags);
        let message =
            |error: clap::Error| error.to_string().lines().next().unwrap_or_default().replacen("error: ", "", 1);
        matches.and_then(|matches| Self::from_arg_matches(&matches)).map_err(message)
    }

    /// The number of threads.
    pub fn jobs(&self) -> usize {
        worker_threads()
            .or(self.jobs)
            .or_else(|| std::thread::available_parallelism().ok())
            .map_or(1, NonZeroUsize::get)
    }

    /// The settings of a pool of that many threads.
    pub fn threads(&self) -> rayon::ThreadPoolBuilder {
        rayon::ThreadPoolBuilder::new().num_threads(self.jobs()).stack_size(STACK)
    }

    /// The bounds on what is read.
    pub fn reading(&self) -> ReadLimits {
        let default = ReadLimits::default();
        ReadLimits {
            file_size: self.max_file_size.unwrap_or(default.file_size),
            nodes: self.max_nodes.unwrap_or(default.nodes),
            nesting: self.max_nesting.unwrap_or(default.nesting),
            degree: self.max_degree.unwrap_or(default.degree),
            terms: self.max_terms.unwrap_or(default.terms),
            expansion: self.max_expansion.unwrap_or(default.expansion),
        }
    }

    /// The bounds on what is computed.
    pub fn arithmetic(&self) -> Limits {
        let default = Limits::default();
        // Raising the limit on what is read must not lower the higher one on what is computed.
        let degree = |given: u32| if given < ReadLimits::default().degree { given } else { given.max(default.degree) };
        Limits {
            degree: self.max_degree.map_or(default.degree, degree),
            terms: self.max_terms.unwrap_or(default.terms),
            tower_height: self.max_tower_height.unwrap_or(default.tower_height),
            tower_degree: self.max_tower_degree.unwrap_or(default.tower_degree),
            work: self.max_work.unwrap_or(default.work),
            memory: self.max_memory,
        }
    }

    /// Starts the time of a problem or certificate with `read`, which cannot be interrupted, and is left behind at the limit.
    pub(super) fn read_in_time<T: Send + 'static>(
        &self,
        read: impl FnOnce(ReadLimits) -> Result<T, ReadError> + Send + 'static,
    ) -> Result<T, ReadError> {
        let (Some(timeout), limits) = (self.timeout, self.reading()) else { return read(self.reading()) };
        *self.began.lock().unwrap_or_else(PoisonError::into_inner) = Some(Instant::now());
        let (sender, receiver) = mpsc::channel();
        let reader = std::thread::Builder::new().stack_size(STACK).spawn(move || drop(sender.send(read(limits))));
        let reader = reader.map_err(|error| ReadError::limit(format!("cannot start a thread (--timeout): {error}")))?;
        let read = receiver.recv_timeout(timeout.saturating_add(READING_GRACE));
        if !matches!(read, Err(mpsc::RecvTimeoutError::Timeout)) {
            reader.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
        read.unwrap_or_else(|_| Err(ReadError::limit(Limit::Time.to_string())))
    }

    fn deadline(&self) -> Option<Instant> {
        let began = *self.began.lock().unwrap_or_else(PoisonError::into_inner);
        began.unwrap_or_else(Instant::now).checked_add(self.timeout?)
    }

    /// The options for a search that starts now.
    #[cfg(feature = "solver")]
    pub fn searching(&self) -> crate::solver::Options {
        let default = crate::solver::Options::default();
        let max_nodes = self.max_nodes.unwrap_or(default.max_nodes);
        crate::solver::Options { limits: self.arithmetic(), deadline: self.deadline(), max_nodes, ..default }
    }

    /// The options for a verification that starts now.
    pub fn verifying(&self) -> verifier::Options {
        verifier::Options { limits: self.arithmetic(), deadline: self.deadline(), ..Default::default() }
    }
}
