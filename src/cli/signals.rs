//! Turns Ctrl-C, a scheduler's SIGTERM and a hang-up into a request to stop, so that a run can save its work.

use super::output::note;
use std::sync::Once;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Relaxed)
}

/// Ignores a signal from now on, and tells whether it was ignored before.
#[cfg(unix)]
#[expect(unsafe_code, reason = "the standard library and ctrlc can neither read nor set that a signal is ignored")]
fn ignore(signal: libc::c_int) -> bool {
    // SAFETY: SIG_IGN runs no code of ours, and the call touches no memory.
    unsafe { libc::signal(signal, libc::SIG_IGN) == libc::SIG_IGN }
}

fn set_handler() {
    let on_signal = || {
        if INTERRUPTED.swap(true, Relaxed) {
            std::process::exit(130);
        }
    };
    if let Err(error) = ctrlc::set_handler(on_signal) {
        note(&format!("Ctrl-C will lose the running trials: {error}"));
    }
}

/// A second signal ends the program at once.
pub fn listen() {
    static LISTENING: Once = Once::new();
    LISTENING.call_once(|| {
        #[cfg(unix)]
        let is_under_nohup = ignore(libc::SIGHUP);
        set_handler();
        #[cfg(unix)]
        {
            // ctrlc takes the hang-up too, whatever the parent asked for.
            if is_under_nohup {
                ignore(libc::SIGHUP);
            }
            // A file over `ulimit -f` is then a failed write, and not the end of the run.
            ignore(libc::SIGXFSZ);
        }
    });
}
