//! Cuts OBJ and MTL text into statements, whatever its line ends, comments and continuations.

use super::{LoadError, Progress};
use std::{borrow::Cow, ops::Range};

pub struct Statement<'a> {
    /// Counted from 1.
    pub line: usize,
    /// Where the next statement starts, and where the text ends, in bytes.
    next_start: usize,
    text_length: usize,
    /// Comment included, because `#` also occurs in names: 3ds Max writes `usemtl Material #25`.
    text: Cow<'a, str>,
    keyword_end: usize,
    comment_start: usize,
}

impl Statement<'_> {
    pub fn text(&self) -> &str {
        &self.text
    }

    #[inline]
    pub fn keyword(&self) -> &str {
        &self.text[..self.keyword_end]
    }

    #[inline]
    pub fn is(&self, keyword: &str) -> bool {
        self.keyword().eq_ignore_ascii_case(keyword)
    }

    /// Reports every few thousand lines, which is often enough for a bar and for Cancel.
    pub fn report(&self, progress: &Progress, span: Range<f32>) -> Result<(), LoadError> {
        if self.line % 4096 < 4 {
            let share = self.next_start as f32 / self.text_length as f32;
            progress.report(span.start + (span.end - span.start) * share)
        } else {
            Ok(())
        }
    }

    /// What follows the keyword, without the comment.
    pub fn values(&self) -> &str {
        self.text[self.keyword_end..self.comment_start].trim_ascii()
    }

    /// Everything that follows the keyword.
    pub fn name(&self) -> &str {
        self.text[self.keyword_end..].trim()
    }
}

/// Turns characters that editors hide into spaces: stray BOMs, no-break spaces, NUL padding, DOS's end mark.
pub fn without_invisibles(text: String) -> String {
    const INVISIBLE: [char; 8] = [
        '\u{FEFF}', '\u{A0}', '\u{200B}', '\u{202F}', '\u{3000}', '\0', '\x1A', '\x0B',
    ];
    let plain = text.is_ascii() && memchr::memchr3(0, 0x1A, 0x0B, text.as_bytes()).is_none();
    if plain || !text.contains(INVISIBLE) {
        text
    } else {
        text.replace(INVISIBLE, " ")
    }
}

/// As in `Material #25`, which is a name and no comment.
pub fn is_numbering(text: &str) -> bool {
    matches!(text.as_bytes(), [b'#', b'0'..=b'9', ..])
}

/// A name as written, then without what may be a comment; each without quotes.
pub fn readings(name: &str) -> [&str; 2] {
    let comment = name
        .match_indices('#')
        .find(|&(at, _)| name[..at].ends_with([' ', '\t']) && !is_numbering(&name[at..]));
    let before_comment = comment.map_or(name, |(at, _)| &name[..at]);
    [name, before_comment].map(|name| name.trim().trim_matches(['"', '\'']))
}

/// Where the comment starts. The `#` in Windows's `1.#IND` starts none.
fn comment_start(line: &str) -> usize {
    let in_number = |at: usize| {
        line[..at].ends_with("1.")
            && ["IND", "INF", "QNAN", "SNAN", "IO", "J", "QO", "R"]
                .iter()
                .any(|tail| line[at + 1..].starts_with(tail))
    };
    memchr::memchr_iter(b'#', line.as_bytes())
        .find(|&at| !in_number(at))
        .unwrap_or(line.len())
}

/// The part before the backslash, if the line is continued. One that ends a comment or a path continues nothing.
fn continued(line: &str, comment_start: usize) -> Option<&str> {
    let start = line[..comment_start].trim_ascii_end().strip_suffix('\\')?;
    let last_word = start.rsplit([' ', '\t']).next()?;
    last_word
        .bytes()
        .all(|byte| byte.is_ascii_digit() || b"+-.,/eE".contains(&byte))
        .then_some(start)
}

pub struct Statements<'a> {
    rest: &'a str,
    length: usize,
    line: usize,
    hurries: bool,
}

impl<'a> Statements<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            rest: text,
            length: text.len(),
            line: 0,
            hurries: false,
        }
    }

    /// May leave faces out, which are most of a file's lines.
    pub fn hurrying_past_faces(text: &'a str) -> Self {
        Self {
            hurries: true,
            ..Self::new(text)
        }
    }

    /// Skips the lines ahead that are faces and are not continued.
    fn skip_plain_faces(&mut self) {
        let bytes = self.rest.as_bytes();
        let mut start = 0;
        while bytes[start..].starts_with(b"f ")
            && let Some(length) = memchr::memchr3(b'\n', b'\r', b'\\', &bytes[start..])
            && let [b'\n', ..] | [b'\r', b'\n', ..] = bytes[start + length..]
        {
            start += length + 1 + usize::from(bytes[start + length] == b'\r');
            self.line += 1;
        }
        self.rest = &self.rest[start..];
    }

    fn next_line(&mut self) -> Option<&'a str> {
        if self.rest.is_empty() {
            return None;
        }
        let (line, rest) = self.rest.split_at(
            memchr::memchr2(b'\n', b'\r', self.rest.as_bytes()).unwrap_or(self.rest.len()),
        );
        let line_end = match rest.as_bytes() {
            [b'\r', b'\r', b'\n', ..] => 3,
            [b'\r', b'\n', ..] => 2,
            other => other.len().min(1),
        };
        self.rest = &rest[line_end..];
        self.line += 1;
        Some(line.trim_ascii())
    }

    fn joined(&mut self, start: &str) -> String {
        let mut joined = start.to_owned();
        while let Some(line) = self.next_line() {
            let part = continued(line, comment_start(line));
            joined.extend([" ", part.unwrap_or(line)]);
            if part.is_none() {
                break;
            }
        }
        joined.trim_ascii().to_owned()
    }
}

impl<'a> Iterator for Statements<'a> {
    type Item = Statement<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Statement<'a>> {
        loop {
            if self.hurries {
                self.skip_plain_faces();
            }
            let first = self.next_line()?;
            let line = self.line;
            let mut comment = comment_start(first);
            let mut text = Cow::Borrowed(first);
            if let Some(start) = continued(first, comment) {
                text = Cow::Owned(self.joined(start));
                comment = comment_start(&text);
            }
            if comment > 0 {
                let keyword_end = text[..comment]
                    .bytes()
                    .position(|byte| byte.is_ascii_whitespace())
                    .unwrap_or(comment);

                return Some(Statement {
                    line,
                    next_start: self.length - self.rest.len(),
                    text_length: self.length,
                    text,
                    keyword_end,
                    comment_start: comment,
                });
            }
        }
    }
}
