//! How a load tells how far it is, and learns that it should stop.

use super::LoadError;
use std::io::{self, Read};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

#[derive(Default)]
pub struct Progress {
    fraction_bits: AtomicU32,
    cancelled: AtomicBool,
}

impl Progress {
    pub fn fraction(&self) -> f32 {
        f32::from_bits(self.fraction_bits.load(Relaxed))
    }

    pub fn restart(&self) {
        self.fraction_bits.store(0, Relaxed);
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    pub fn report(&self, fraction: f32) -> Result<(), LoadError> {
        // Positive floats order as their bits do. Two threads report, and the bar must not jump back.
        self.fraction_bits.fetch_max(fraction.to_bits(), Relaxed);
        if self.is_cancelled() {
            Err(LoadError::Cancelled)
        } else {
            Ok(())
        }
    }

    /// A reader that moves the progress through `span` as its `length` bytes are read, and fails once cancelled.
    pub(super) fn watch(
        &self,
        source: impl Read + Send,
        length: usize,
        span: Range<f32>,
    ) -> impl Read + Send {
        Watched {
            source,
            progress: self,
            read: 0,
            length,
            span,
        }
    }
}

struct Watched<'a, R> {
    source: R,
    progress: &'a Progress,
    read: usize,
    length: usize,
    span: Range<f32>,
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let t = self.read as f32 / self.length.max(1) as f32;
        self.progress
            .report(self.span.start + t * (self.span.end - self.span.start))
            .map_err(io::Error::other)?;
        let piece = buffer.len().min(1 << 22);
        let count = self.source.read(&mut buffer[..piece])?;
        self.read += count;
        Ok(count)
    }
}
