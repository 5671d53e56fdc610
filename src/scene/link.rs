//! What follows the `#` in a link to the web page: a lesson of the course, or a whole scene or lesson.

use super::lessons::{self, COURSE};
use crate::mesh::file::printable;
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::{Compression, read::DeflateDecoder, read::DeflateEncoder};
use std::io::Read;

/// Browsers take more, but mail and chat programs do not.
const MAX_LINK_BYTES: usize = 64_000;
const MAX_TEXT_BYTES: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum Destination {
    Course(&'static str),
    /// The text of a scene or lesson file.
    Text(String),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub destination: Destination,
    /// Counted from 0, though the link counts from 1.
    pub step: usize,
}

fn unpacked(packed: &str) -> Result<String, String> {
    let damaged = "it is damaged, or was cut short";
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged)?;
    let mut text = Vec::new();
    DeflateDecoder::new(&bytes[..])
        .take(MAX_TEXT_BYTES as u64 + 1)
        .read_to_end(&mut text)
        .map_err(|_| damaged)?;
    if text.len() > MAX_TEXT_BYTES {
        return Err("its scene is over the limit of 1 MB".to_owned());
    }
    if bytes.is_empty() {
        return Err(damaged.to_owned());
    }
    Ok(String::from_utf8(text).map_err(|_| damaged)?)
}

impl Link {
    /// The error says why not.
    pub fn parse(fragment: &str) -> Result<Self, String> {
        if fragment.len() > MAX_LINK_BYTES {
            return Err(format!("it has over {MAX_LINK_BYTES} letters"));
        }
        let field = |name: &str| {
            let mut fields = fragment.trim_start_matches('#').split('&');
            fields.find_map(|field| field.strip_prefix(name)?.strip_prefix('='))
        };
        let destination = match (field("scene"), field("lesson")) {
            (Some(packed), _) => Destination::Text(unpacked(packed)?),
            (None, Some(name)) => match lessons::named(name) {
                Some(lesson) => Destination::Course(lesson.name),
                None => {
                    let names: Vec<_> = COURSE.iter().map(|lesson| lesson.name).collect();
                    let name = printable(name, 40);
                    return Err(format!(
                        "no lesson is called “{name}”. There are: {}",
                        names.join(", ")
                    ));
                }
            },
            (None, None) => return Err("it names no lesson and no scene".to_owned()),
        };
        let number = field("step").unwrap_or("1").parse::<usize>().ok();
        let step = number.and_then(|number| number.checked_sub(1));
        Ok(Self {
            destination,
            step: step.ok_or("its step is not a number from 1")?,
        })
    }

    /// Whatever this writes can be parsed. The error says why not.
    pub fn fragment(&self) -> Result<String, String> {
        let mut fragment = match &self.destination {
            Destination::Course(name) => format!("#lesson={name}"),
            Destination::Text(text) => {
                let mut packed = Vec::new();
                DeflateEncoder::new(text.as_bytes(), Compression::best())
                    .read_to_end(&mut packed)
                    .map_err(|error| error.to_string())?;
                format!("#scene={}", URL_SAFE_NO_PAD.encode(packed))
            }
        };
        if self.step > 0 {
            fragment += &format!("&step={}", self.step + 1);
        }
        Self::parse(&fragment).map(|_| fragment)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn packed(text: &[u8]) -> String {
        let mut bytes = Vec::new();
        DeflateEncoder::new(text, Compression::best())
            .read_to_end(&mut bytes)
            .unwrap();
        format!("#scene={}", URL_SAFE_NO_PAD.encode(bytes))
    }

    #[test]
    fn a_link_names_a_step_or_carries_a_text() {
        let link = Link::parse("#lesson=matrix&step=3&utm_source=mail").unwrap();
        assert_eq!(
            (&link.destination, link.step),
            (&Destination::Course("matrix"), 2)
        );
        assert_eq!(link.fragment().unwrap(), "#lesson=matrix&step=3");
        // Packed by Python's zlib.
        let link = Link::parse("#scene=S08sULBVMNAzBQA").unwrap();
        assert_eq!(link.destination, Destination::Text("gap = 0.5".to_owned()));
    }

    #[test]
    fn a_bad_link_is_refused_with_its_cause() {
        let whole = packed(COURSE[0].text.as_bytes());
        for (fragment, cause) in [
            ("#top", "names no lesson"),
            ("#lesson=<b>", "no lesson is called “<b>”"),
            ("#lesson=matrix&step=0", "step"),
            ("#lesson=matrix&step=99999999999999999999999", "step"),
            ("#scene=%%%", "damaged"),
            ("#scene=", "damaged"),
            (&whole[..7 + 400], "cut short"),
            (&packed(&[0xFF, 0xFE]), "damaged"),
            (&packed(&vec![b' '; 5_000_000]), "1 MB"),
            (&"#".repeat(70_000), "letters"),
        ] {
            let error = Link::parse(fragment).unwrap_err();
            assert!(error.contains(cause), "{cause}: {error}");
        }
    }
}
