//! Puts off Ctrl-C while temporary files exist, so that an interrupted compile leaves none.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};

struct Signals {
    act_at_once: Arc<AtomicBool>,
    pending: Arc<AtomicUsize>,
}

static SIGNALS: LazyLock<Signals> = LazyLock::new(|| {
    let signals = Signals { act_at_once: Arc::new(true.into()), pending: Arc::default() };
    for signal in [SIGINT, SIGTERM] {
        // Without a handler the signal acts at once, which costs only a stray file.
        drop(flag::register_conditional_default(signal, signals.act_at_once.clone()));
        drop(flag::register_usize(signal, signals.pending.clone(), signal as usize));
    }
    signals
});

/// A signal that arrives while this lives ends the process when it is dropped.
pub struct Deferred {
    is_outermost: bool,
}

impl Deferred {
    pub fn new() -> Self {
        Self { is_outermost: SIGNALS.act_at_once.swap(false, Ordering::SeqCst) }
    }
}

/// Whether a signal is waiting for the last [`Deferred`] to go.
pub fn is_pending() -> bool {
    SIGNALS.pending.load(Ordering::SeqCst) != 0
}

impl Drop for Deferred {
    fn drop(&mut self) {
        if self.is_outermost {
            SIGNALS.act_at_once.store(true, Ordering::SeqCst);
            match SIGNALS.pending.load(Ordering::SeqCst) {
                0 => {}
                signal => drop(low_level::emulate_default_handler(signal as i32)),
            }
        }
    }
}
