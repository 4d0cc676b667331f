//! A counter on the terminal during long work.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::IsTerminal;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

/// The time before the counter appears, and between two updates.
const TICK: Duration = Duration::from_millis(200);

/// What to say once, also in a pipe, when the count passes `count`.
#[derive(Clone, Copy)]
pub struct Advice {
    pub count: usize,
    pub text: &'static str,
}

/// Runs `work`, which counts `things`, of which there are `total` if that is known. Nothing is shown in a pipe.
pub fn counting<T>(things: &str, total: Option<usize>, work: impl FnOnce(Arc<AtomicUsize>) -> T) -> T {
    advising(things, total, None, work)
}

/// [`counting`], with advice for the user who waits.
pub fn advising<T>(
    things: &str,
    total: Option<usize>,
    mut advice: Option<Advice>,
    work: impl FnOnce(Arc<AtomicUsize>) -> T,
) -> T {
    let counter = Arc::new(AtomicUsize::new(0));
    if !std::io::stderr().is_terminal() && advice.is_none() {
        return work(counter);
    }
    let (running, finished) = channel::<()>();
    let (count, of) = (Arc::clone(&counter), total.map(|total| format!(" of {total}")).unwrap_or_default());
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let style =
                ProgressStyle::with_template("{spinner} {msg} ({elapsed})").expect("the template is well formed");
            let bar = ProgressBar::new_spinner().with_style(style);
            while finished.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                bar.set_message(format!("{}{of} {things}", count.load(Relaxed).min(total.unwrap_or(usize::MAX))));
                bar.tick();
                if let Some(due) = advice.take_if(|due| count.load(Relaxed) > due.count) {
                    bar.suspend(|| super::streams::remark(&format!("note: {}\n", due.text)));
                }
            }
            bar.finish_and_clear();
        });
        let _running = running;
        work(counter)
    })
}
