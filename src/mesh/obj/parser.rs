//! Feeds tobj text as that becomes ready. It reads on a thread of its own, if the host has one.

use super::{LoadError, Progress};
use crate::host::Host;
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
        let _ = self.parts.send(Box::new(self.progress.watch(
            Cursor::new(text),
            length,
            span,
        )));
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
    host: &dyn Host,
    progress: &Progress,
    prepare: impl FnOnce(&Parser) -> Result<T, LoadError>,
) -> Result<(Vec<tobj::Model>, T), LoadError> {
    let (sender, parts) = channel();
    let abandoned = AtomicBool::new(false);

    let mut producer = Some((
        prepare,
        Parser {
            parts: sender,
            progress,
        },
    ));
    let mut prepared = Err(LoadError::Cancelled);
    let mut produce = || {
        // The parser is dropped at the end, which tells tobj that no more is coming.
        if let Some((prepare, parser)) = producer.take() {
            prepared = prepare(&parser);
            abandoned.store(prepared.is_err(), Relaxed);
        }
    };
    let mut input = BufReader::new(Input {
        current: Box::new(io::empty()),
        parts,
        abandoned: &abandoned,
    });
    let mut parsed = Err(tobj::LoadError::GenericFailure);
    let mut consume = || {
        parsed = tobj::load_obj_buf(&mut input, &tobj::LoadOptions::default(), |_| {
            Ok(Default::default())
        });
    };
    host.side_by_side(&mut produce, &mut consume);

    let prepared = prepared?;
    progress.report(0.85)?;
    let (groups, _materials) = parsed.map_err(LoadError::Parser)?;
    Ok((groups, prepared))
}
