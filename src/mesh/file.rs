//! The one place where users' files are read and their text is decoded.

use crate::host::{FileKind, Host, ReadAndSeek};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::{io, path::Path};

#[derive(Debug, thiserror::Error)]
pub enum FileError {
    #[error("there is no such file")]
    Missing,
    #[error("it is a folder, not a file")]
    Folder,
    #[error("it is a device, pipe or socket, not a regular file")]
    NotRegular,
    #[error("it is {} MB, over the limit of {} MB", size.div_ceil(1_000_000), limit / 1_000_000)]
    TooLarge { size: u64, limit: u64 },
    #[error("it cannot be read: {0}")]
    Io(#[from] io::Error),
}

/// Opens a regular file of at most `limit` bytes. The reader ends at the size that was checked.
pub fn open(
    host: &dyn Host,
    path: &Path,
    limit: u64,
) -> Result<io::Take<Box<dyn ReadAndSeek>>, FileError> {
    // Asked before opening, because opening a pipe would block.
    match host.kind_of(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Err(FileError::Missing),
        Err(error) => Err(error.into()),
        Ok(FileKind::Folder) => Err(FileError::Folder),
        Ok(FileKind::Other) => Err(FileError::NotRegular),
        Ok(FileKind::Regular { bytes }) if bytes > limit => {
            Err(FileError::TooLarge { size: bytes, limit })
        }
        Ok(FileKind::Regular { bytes }) => Ok(io::Read::take(host.open(path)?, bytes)),
    }
}

pub fn read(host: &dyn Host, path: &Path, limit: u64) -> Result<Vec<u8>, FileError> {
    let mut bytes = Vec::new();
    io::Read::read_to_end(&mut open(host, path, limit)?, &mut bytes)?;
    Ok(bytes)
}

pub struct Text {
    pub text: String,
    pub encoding: &'static Encoding,
}

/// Decodes UTF-8, UTF-16 and UTF-32 with or without a BOM, and guesses the code page of anything else.
pub fn decode(mut bytes: Vec<u8>) -> Text {
    if let Some(text) = utf32(&bytes) {
        return Text {
            text,
            encoding: UTF_8,
        };
    }
    let (marked, bom_length) = Encoding::for_bom(&bytes).unzip();
    bytes.drain(..bom_length.unwrap_or(0));
    let encoding = match marked.or_else(|| unmarked_utf16(&bytes)) {
        Some(encoding) => encoding,
        None => match String::from_utf8(bytes) {
            Ok(text) => {
                return Text {
                    text,
                    encoding: UTF_8,
                };
            }
            Err(error) => {
                bytes = error.into_bytes();
                code_page(&bytes)
            }
        },
    };
    Text {
        text: encoding.decode_without_bom_handling(&bytes).0.into_owned(),
        encoding,
    }
}

fn utf32(bytes: &[u8]) -> Option<String> {
    let unit: fn([u8; 4]) -> u32 = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, 1..=255, 0, 0, 0, ..] => u32::from_le_bytes,
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, 0, 0, 0, 1..=255, ..] => u32::from_be_bytes,
        _ => return None,
    };
    let letters = bytes
        .as_chunks()
        .0
        .iter()
        .map(|&four| char::from_u32(unit(four)).unwrap_or('\u{FFFD}'));
    Some(letters.skip_while(|&letter| letter == '\u{FEFF}').collect())
}

/// In UTF-16 every other byte of ASCII text is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let pairs = bytes[..bytes.len().min(4096)].as_chunks::<2>().0;
    let mostly = |zero: usize| {
        2 * pairs
            .iter()
            .filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0)
            .count()
            > pairs.len()
    };
    [(1, UTF_16LE), (0, UTF_16BE)]
        .into_iter()
        .find(|&(zero, _)| mostly(zero))
        .map(|(_, encoding)| encoding)
}

fn code_page(bytes: &[u8]) -> &'static Encoding {
    // No-break spaces alone tell the detector nothing, and an East Asian guess would swallow the next digit.
    if bytes.iter().all(|&byte| byte.is_ascii() || byte == 0xA0) {
        return encoding_rs::WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for line in bytes
        .split_inclusive(|&byte| byte == b'\n')
        .filter(|line| !line.is_ascii())
        .take(200)
    {
        detector.feed(&line[..line.len().min(2000)], false);
    }
    detector.feed(b"\n", true);
    detector.guess(None, Utf8Detection::Deny)
}

/// A name as read, then as it would read if the guess of its code page was wrong: a few bytes are little to go by.
pub fn spellings(name: &str, encoding: &'static Encoding) -> Vec<String> {
    use encoding_rs::*;
    let mut all = vec![name.to_owned()];
    if !name.is_ascii() {
        let bytes = encoding.encode(name).0;
        for other in [
            WINDOWS_1252,
            UTF_8,
            SHIFT_JIS,
            GBK,
            WINDOWS_1251,
            WINDOWS_1250,
            EUC_KR,
            BIG5,
            MACINTOSH,
        ] {
            all.extend(
                other
                    .decode_without_bom_handling_and_without_replacement(&bytes)
                    .map(String::from),
            );
        }
    }
    all
}

/// Text from a user's file, made fit for a message: short, and with nothing that a terminal would obey.
pub fn printable(text: &str, max_letters: usize) -> String {
    let harmless = |letter: char| match letter {
        '\t' | '\n' | '\r' => ' ',
        '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => '\u{FFFD}',
        _ if letter.is_control() => '\u{FFFD}',
        _ => letter,
    };
    let cut = text.chars().nth(max_letters).map(|_| '…');
    text.chars()
        .take(max_letters)
        .map(harmless)
        .chain(cut)
        .collect()
}

/// The file's own name, for a title or a message.
pub fn name_of(path: &Path) -> String {
    printable(
        &path
            .file_name()
            .unwrap_or(path.as_os_str())
            .to_string_lossy(),
        80,
    )
}

pub fn has_extension(path: &Path, extensions: &[&str]) -> bool {
    path.extension().is_some_and(|found| {
        extensions
            .iter()
            .any(|wanted| found.eq_ignore_ascii_case(wanted))
    })
}
