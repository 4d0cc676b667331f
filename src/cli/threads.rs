//! The threads of the program. Most runs are over before a second thread could help, so the others start late.

use super::settings::{STACK, Settings};
use rayon::{ThreadBuilder, ThreadPool};
use std::thread;
use std::time::Duration;

/// How long the first thread works alone.
const ALONE: Duration = Duration::from_millis(3);

/// Makes this thread the first of a pool, which serves it for as long as it is kept.
pub fn start(settings: &Settings) -> Result<ThreadPool, String> {
    let failed = |error: &dyn std::error::Error| format!("cannot start {} threads (--jobs): {error}", settings.jobs());
    let mut waiting = Vec::new();
    let defer = |worker| {
        waiting.push(worker);
        Ok(())
    };
    let pool = settings.threads().use_current_thread().spawn_handler(defer).build().map_err(|error| failed(&error))?;
    if let Some(second) = waiting.pop() {
        let spawned = builder().spawn(move || {
            thread::sleep(ALONE);
            start_all(waiting);
            second.run();
        });
        spawned.map_err(|error| failed(&error))?;
    }
    Ok(pool)
}

fn builder() -> thread::Builder {
    thread::Builder::new().stack_size(STACK)
}

/// Starts as many as the system allows. No work waits for a thread that is missing: the threads take it from each other.
fn start_all(workers: Vec<ThreadBuilder>) {
    let _ = workers.into_iter().try_for_each(|worker| builder().spawn(|| worker.run()).map(drop));
}
