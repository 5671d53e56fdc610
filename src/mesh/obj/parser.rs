//! Has tobj read the tidied vertex lines.
//!
//! The tidier must read every index of every face to check it, so tobj is spared reading them a second time.
//! But it only returns what a face uses. So each chunk of lines ends with one face that names them all.

use super::tidy::Attribute;
use super::{LoadError, Progress};
use std::io::Read;
use std::ops::Range;
use std::sync::Mutex;

/// Few enough for tobj's tables to stay in the cache, and for the allocator to keep their memory between chunks.
const LINES_PER_CHUNK: usize = 512;

/// Numbers in the order of their lines.
#[derive(Default)]
pub struct Table {
    /// Three for a position or a normal, and two for a texture coordinate.
    pub values: Vec<f64>,
    /// Three for each position, or none.
    pub colours: Vec<f64>,
}

fn face_over(attribute: Attribute, lines: usize) -> String {
    let (start, before_index) = match attribute {
        Attribute::Position => ("f", ""),
        Attribute::Uv => ("v 0 0 0\nf", "1/"),
        Attribute::Normal => ("v 0 0 0\nf", "1//"),
    };
    (1..=lines).fold(start.to_owned(), |face, index| {
        face + " " + before_index + &index.to_string()
    })
}

impl Table {
    fn append(&mut self, later: Self) {
        self.values.extend(later.values);
        self.colours.extend(later.colours);
    }
}

/// Lines that all give one attribute. One thread reads them from the start, and another may help from the end.
pub struct Lines<'a> {
    attribute: Attribute,
    length: usize,
    unread: Mutex<&'a [u8]>,
    /// The face that names all the lines of a full chunk.
    face: String,
}

impl<'a> Lines<'a> {
    pub fn new(attribute: Attribute, text: &'a str) -> Self {
        Self {
            attribute,
            length: text.len(),
            unread: Mutex::new(text.as_bytes()),
            face: face_over(attribute, LINES_PER_CHUNK),
        }
    }

    /// Reads until none are left. The progress moves through `span`.
    pub fn read(&self, progress: &Progress, span: Range<f32>) -> Result<Table, LoadError> {
        let mut table = Table::default();
        let mut done = 0;
        while let Some(chunk) = self.take_first() {
            table.append(self.parse(chunk)?);
            done += chunk.len();
            progress
                .report(span.start + done as f32 / self.length as f32 * (span.end - span.start))?;
        }
        Ok(table)
    }

    /// Reads from the end until none are left.
    pub fn help(&self, progress: &Progress) -> Result<LastChunks, LoadError> {
        let mut chunks = Vec::new();
        while let Some(chunk) = self.take_last() {
            chunks.push(self.parse(chunk)?);
            // This only looks for a cancellation.
            progress.report(progress.fraction())?;
        }
        Ok(LastChunks(chunks))
    }

    fn take_first(&self) -> Option<&'a [u8]> {
        let mut unread = self.unread.lock().ok()?;
        let end = memchr::memchr_iter(b'\n', &unread)
            .take(LINES_PER_CHUNK)
            .last()?;
        unread.split_off(..end + 1)
    }

    fn take_last(&self) -> Option<&'a [u8]> {
        let mut unread = self.unread.lock().ok()?;
        let end_before = memchr::memrchr_iter(b'\n', &unread).nth(LINES_PER_CHUNK)?;
        unread.split_off(end_before + 1..)
    }

    fn parse(&self, chunk: &[u8]) -> Result<Table, LoadError> {
        let face = match memchr::memchr_iter(b'\n', chunk).count() {
            LINES_PER_CHUNK => &self.face,
            fewer => &face_over(self.attribute, fewer),
        };
        let (groups, _materials) = tobj::load_obj_buf(
            &mut chunk.chain(face.as_bytes()),
            &tobj::LoadOptions::default(),
            |_| Ok(Default::default()),
        )
        .map_err(LoadError::Parser)?;
        let mesh = groups
            .into_iter()
            .next()
            .map(|group| group.mesh)
            .unwrap_or_default();
        Ok(Table {
            colours: mesh.vertex_color,
            values: match self.attribute {
                Attribute::Position => mesh.positions,
                Attribute::Uv => mesh.texcoords,
                Attribute::Normal => mesh.normals,
            },
        })
    }
}

/// What a helping thread has read, from the last chunk backwards.
pub struct LastChunks(Vec<Table>);

impl LastChunks {
    pub fn after(self, mut table: Table) -> Table {
        for chunk in self.0.into_iter().rev() {
            table.append(chunk);
        }
        table
    }
}
