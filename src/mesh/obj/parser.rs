//! Runs tobj on a thread of its own, and feeds it text as that becomes ready.

use super::{LoadError, Progress, file::FileError};
use std::io::{self, BufReader, Cursor, Read};
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, Sender, channel};

type Part<'a> = Box<dyn Read + Send + 'a>;

pub struct Parser<'a> {
    parts: Sender<Part<'a>>,
    progress: &'a Progress,
}

impl Parser<'_> {
    /// The progress moves through `span` as tobj reads this text.
    pub fn feed(&self, text: String, span: Range<f32>) {
        let length = text.len();
        // If tobj has stopped, its own result says why.
        let _ = self.parts.send(Box::new(self.progress.watch(Cursor::new(text), length, span)));
    }
}

struct Input<'a, 'p> {
    current: Part<'p>,
    parts: Receiver<Part<'p>>,
    abandoned: &'a AtomicBool,
}

impl Read for Input<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while !self.abandoned.load(Relaxed) {
            match self.current.read(buffer)? {
                0 if let Ok(next) = self.parts.recv() => self.current = next,
                count => return Ok(count),
            }
        }
        Err(io::ErrorKind::ConnectionAborted.into())
    }
}

/// Returns tobj's groups, and whatever `prepare` made.
pub fn parse_beside<T>(
    progress: &Progress,
    prepare: impl FnOnce(&Parser) -> Result<T, LoadError>,
) -> Result<(Vec<tobj::Model>, T), LoadError> {
    let ((sender, parts), abandoned) = (channel(), AtomicBool::new(false));
    let input = Input { current: Box::new(io::empty()), parts, abandoned: &abandoned };
    let parse =
        || tobj::load_obj_buf(&mut BufReader::new(input), &tobj::LoadOptions::default(), |_| Ok(Default::default()));
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().spawn_scoped(scope, parse).map_err(FileError::from)?;
        let prepared = prepare(&Parser { parts: sender, progress }).inspect_err(|_| abandoned.store(true, Relaxed));
        let parsed = thread.join().unwrap_or(Err(tobj::LoadError::GenericFailure));
        let prepared = prepared?;
        progress.report(0.85)?;
        Ok((parsed.map_err(LoadError::Parser)?.0, prepared))
    })
}
