//! Keeps worker threads from falling asleep between the parallel steps of one frame.
//!
//! A frame has about eight such steps, most shorter than a millisecond. Waking a processor can take as long as that.

use std::sync::{Arc, Weak};

/// More would only burn power: a step that is long enough to use them can wait for them.
const MAX_WARM: usize = 4;

/// While this lives, threads with nothing to do look for work instead of sleeping.
pub struct WarmThreads {
    _alive: Arc<()>,
}

impl WarmThreads {
    pub fn begin() -> Self {
        let alive = Arc::new(());
        let threads = rayon::current_num_threads();
        if threads > 1 {
            for _ in 0..threads.min(MAX_WARM) {
                look_for_work(Arc::downgrade(&alive));
            }
        }
        Self { _alive: alive }
    }
}

/// One look is one job, which queues the next. A loop would trap a thread that took it while waiting for a result.
fn look_for_work(alive: Weak<()>) {
    rayon::spawn(move || {
        if alive.strong_count() == 0 {
            return;
        }
        if rayon::yield_now() == Some(rayon::Yield::Idle) {
            std::thread::yield_now();
        }
        look_for_work(alive);
    });
}
