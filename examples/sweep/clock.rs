//! Time limits, in the time of the wall or of the processor.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};

/// The unit of processor time in `/proc`.
const TICK: Duration = Duration::from_millis(10);

#[derive(Clone, Copy)]
pub enum Clock {
    Wall(Instant),
    /// The time of this process, on all threads.
    Processor,
}

/// A flag that is set when the time is over. Dropping it ends the watch.
pub struct Alarm {
    pub flag: Arc<AtomicBool>,
    _watch: Sender<()>,
}

impl Clock {
    pub fn now(self) -> Duration {
        match self {
            Self::Wall(start) => start.elapsed(),
            Self::Processor => {
                let stat = std::fs::read_to_string("/proc/self/stat").expect("--cpu needs /proc");
                let fields = stat.rsplit(')').next().unwrap_or_default().split_whitespace();
                TICK * fields.skip(11).take(2).filter_map(|ticks| ticks.parse::<u32>().ok()).sum()
            }
        }
    }

    pub fn alarm(self, after: Duration) -> Alarm {
        let (end, flag, (watch, dropped)) = (self.now() + after, Arc::new(AtomicBool::new(false)), mpsc::channel());
        let over = flag.clone();
        std::thread::spawn(move || {
            while dropped.recv_timeout(5 * TICK) == Err(RecvTimeoutError::Timeout) {
                over.store(self.now() >= end, Relaxed);
            }
        });
        Alarm { flag, _watch: watch }
    }
}
