//! Ctrl-C, and the signals with which a scheduler or a closed terminal ends a job.

use signal_hook::consts::signal;
use signal_hook::flag;
use std::ffi::c_int;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, LazyLock};

/// The status of a process that Ctrl-C ended.
const INTERRUPTED: c_int = 130;

const SIGNALS: &[c_int] = &[
    signal::SIGINT,
    signal::SIGTERM,
    #[cfg(unix)]
    signal::SIGHUP,
];

/// The flag that SIGINT, SIGTERM and SIGHUP set from now on. A second Ctrl-C ends the process at once. A second SIGTERM does not:
/// `timeout` and schedulers send it to the process and again to its group.
pub fn on_interrupt() -> Arc<AtomicBool> {
    static FLAG: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| {
        let flag = Arc::<AtomicBool>::default();
        // Without a handler a signal just ends the process, which spoils no file.
        let _ = flag::register_conditional_shutdown(signal::SIGINT, INTERRUPTED, Arc::clone(&flag));
        for &signal in SIGNALS {
            let _ = flag::register(signal, Arc::clone(&flag));
        }
        flag
    });
    Arc::clone(&FLAG)
}
