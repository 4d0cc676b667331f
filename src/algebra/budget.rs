//! Limits on a computation, and the ways in which one stops early.

use super::{UniPoly, memory};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::Instant;

/// The highest degree that can be allowed: sums of a few such exponents still fit in 32 bits.
const DEGREE_CEILING: u32 = 1 << 28;
/// Units of work between two looks at the clock.
const CLOCK_INTERVAL: u64 = 1 << 14;
/// Units of work between two looks at the memory.
const MEMORY_INTERVAL: u64 = 1 << 18;

/// Bounds on arithmetic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Total degree of a polynomial.
    pub degree: u32,
    /// Terms of a polynomial.
    pub terms: usize,
    /// Steps of a tower.
    pub tower_height: usize,
    /// Product of the degrees of a tower's roots.
    pub tower_degree: usize,
    /// Units of work, each about one operation on a machine-word coefficient.
    pub work: u64,
    /// Resident bytes of the whole process; `None` for what the system allows. Work stops some way below. Linux only.
    pub memory: Option<usize>,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            degree: 10_000_000,
            terms: 1_000_000,
            tower_height: 32,
            tower_degree: 4096,
            work: 20_000_000_000,
            memory: None,
        }
    }
}

/// The limit that stopped a computation.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// See [`Limits::degree`].
    #[error("a polynomial passed the limit of degree {0} (--max-degree)")]
    Degree(u32),
    /// See [`Limits::terms`].
    #[error("a polynomial passed the limit of {0} terms (--max-terms)")]
    Terms(usize),
    /// See [`Limits::tower_height`].
    #[error("a tower of fields passed the limit of {0} steps (--max-tower-height)")]
    TowerHeight(usize),
    /// See [`Limits::tower_degree`].
    #[error("a tower of fields passed the limit of degree {0} (--max-tower-degree)")]
    TowerDegree(usize),
    /// See [`Limits::work`].
    #[error("the limit of {0} units of work was reached (--max-work)")]
    Work(u64),
    /// The deadline passed.
    #[error("the time limit was reached (--timeout)")]
    Time,
    /// The cancel flag was set.
    #[error("interrupted")]
    Cancelled,
    /// See [`Limits::memory`].
    #[error("the memory was about to pass the limit of {} MiB (--max-memory)", .0 >> 20)]
    Memory(usize),
}

impl Limit {
    /// Whether the limit stops all further work on its budget, and not just one polynomial or tower.
    pub fn ends_budget(&self) -> bool {
        matches!(self, Self::Work(_) | Self::Time | Self::Cancelled | Self::Memory(_))
    }
}

/// A proper factor of the polynomial of a root, found by trying to invert a zero divisor.
#[derive(Clone, Debug)]
pub struct Split {
    pub(super) height: usize,
    pub(super) factor: UniPoly,
}

/// Why arithmetic stopped. Pass a `Split` up untouched: [`super::Field::each_root`] catches it.
#[derive(Clone, Debug)]
pub enum Halt {
    /// The answer differs between the roots of a step of the tower.
    Split(Split),
    /// A limit was reached.
    Limit(Limit),
}

impl From<Limit> for Halt {
    fn from(limit: Limit) -> Self {
        Self::Limit(limit)
    }
}

/// The limits of one computation and the work it has done, shared by all its fields and threads.
#[derive(Debug, Default)]
pub struct Budget {
    limits: Limits,
    deadline: Option<Instant>,
    cancel: Option<Arc<AtomicBool>>,
    spent: AtomicU64,
    leaves_room: bool,
    /// The memory in use at the first look. What earlier work has freed may still be resident, so only growth counts as running out.
    first_use: OnceLock<usize>,
    /// The limit on memory, once it is reached.
    full: OnceLock<usize>,
}

impl Budget {
    /// A budget that also ends at `deadline`, or once `cancel` is set.
    pub fn new(limits: Limits, deadline: Option<Instant>, cancel: Option<Arc<AtomicBool>>) -> Arc<Self> {
        Self { limits, deadline, cancel, ..Self::default() }.shared()
    }

    /// As [`Budget::new`], for work whose result must still be written and checked: it leaves most of the memory free.
    pub fn leaving_room(limits: Limits, deadline: Option<Instant>, cancel: Option<Arc<AtomicBool>>) -> Arc<Self> {
        Self { limits, deadline, cancel, leaves_room: true, ..Self::default() }.shared()
    }

    fn shared(mut self) -> Arc<Self> {
        self.limits.degree = self.limits.degree.min(DEGREE_CEILING);
        Arc::new(self)
    }

    /// The limits in force.
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The work done so far.
    pub fn spent(&self) -> u64 {
        self.spent.load(Relaxed)
    }

    /// Pays for `work` units before they are done.
    pub fn charge(&self, work: usize) -> Result<(), Limit> {
        let work = (work as u64).min(1 << 48);
        let before = self.spent.fetch_add(work, Relaxed);
        let after = before.saturating_add(work);
        if after > self.limits.work {
            return Err(Limit::Work(self.limits.work));
        }
        if before / MEMORY_INTERVAL != after / MEMORY_INTERVAL {
            let (used, limit) = (memory::in_use(), self.limits.memory.unwrap_or_else(|| *memory::ALLOWED));
            let share = if self.leaves_room { limit / 5 * 2 } else { limit / 4 * 3 };
            if used > share.max(self.first_use.get_or_init(|| used) + limit / 64) {
                self.full.get_or_init(|| limit);
            }
        }
        if before / CLOCK_INTERVAL == after / CLOCK_INTERVAL { Ok(()) } else { self.check() }
    }

    /// Fails if the work, the time, the memory or the user's patience has run out.
    pub fn check(&self) -> Result<(), Limit> {
        if self.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed)) {
            Err(Limit::Cancelled)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Limit::Time)
        } else if self.spent() > self.limits.work {
            Err(Limit::Work(self.limits.work))
        } else {
            self.full.get().map_or(Ok(()), |&limit| Err(Limit::Memory(limit)))
        }
    }

    /// Fails unless a polynomial of this degree and this many terms is allowed.
    pub fn admit(&self, degree: u64, terms: usize) -> Result<(), Limit> {
        if degree > u64::from(self.limits.degree) {
            Err(Limit::Degree(self.limits.degree))
        } else if terms > self.limits.terms {
            Err(Limit::Terms(self.limits.terms))
        } else {
            Ok(())
        }
    }
}
