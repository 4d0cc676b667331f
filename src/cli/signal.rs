//! Ctrl-C, and the signals with which a scheduler or a closed terminal ends a job.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, LazyLock};

/// The status of a process that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// The flag that SIGINT, SIGTERM and SIGHUP set from now on. A second signal ends the process at once.
pub fn on_interrupt() -> Arc<AtomicBool> {
    static FLAG: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
        // Without a handler a signal just ends the process, which spoils no file.
        let _ = ctrlc::set_handler(|| {
            if FLAG.swap(true, Relaxed) {
                std::process::exit(INTERRUPTED);
            }
        });
        Arc::default()
    });
    Arc::clone(&FLAG)
}
