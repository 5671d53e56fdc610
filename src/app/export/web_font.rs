//! Makes a font's subset fit for a browser. The subsetter is made for PDF, and drops the table from letters to glyphs.

use super::typefaces::Typeface;
use skrifa::{FontRef, Tag};
use std::collections::BTreeMap;

fn words(numbers: &[u32]) -> impl Iterator<Item = u8> {
    numbers.iter().flat_map(|number| number.to_be_bytes())
}

/// One subtable of format 12 for Windows and Unicode, with a group for each letter.
fn cmap(typeface: &Typeface) -> Vec<u8> {
    let count = typeface.glyphs.len() as u32;
    let mut table: Vec<u8> =
        words(&[1, 3 << 16 | 10, 12, 12 << 16, 16 + 12 * count, 0, count]).collect();
    for (&letter, glyph) in &typeface.glyphs {
        table.extend(words(&[letter.into(), letter.into(), glyph.id.into()]));
    }
    table
}

fn checksum(table: &[u8]) -> u32 {
    let word = |bytes: &[u8]| {
        u32::from_be_bytes(std::array::from_fn(|at| {
            bytes.get(at).copied().unwrap_or(0)
        }))
    };
    table.chunks(4).map(word).fold(0, u32::wrapping_add)
}

pub fn of(typeface: &Typeface) -> Result<Vec<u8>, String> {
    let subset = typeface.subset()?;
    let font = FontRef::new(&subset).map_err(|error| error.to_string())?;
    let table_of =
        |font: &FontRef, tag: Tag| Some((tag, font.table_data(tag)?.as_bytes().to_vec()));
    let mut tables: BTreeMap<Tag, Vec<u8>> = font
        .table_directory
        .table_records()
        .iter()
        .filter_map(|record| table_of(&font, record.tag()))
        .collect();
    tables.extend(
        typeface
            .original()
            .and_then(|original| table_of(&original, Tag::new(b"OS/2"))),
    );
    tables.insert(Tag::new(b"cmap"), cmap(typeface));

    let count = tables.len() as u32;
    let search_range = 16 << count.ilog2();
    let mut file: Vec<u8> = words(&[
        font.table_directory.sfnt_version(),
        count << 16 | search_range,
        count.ilog2() << 16 | (16 * count - search_range),
    ])
    .collect();
    let mut body = Vec::new();
    for (tag, table) in tables {
        file.extend(words(&[
            u32::from_be_bytes(tag.to_be_bytes()),
            checksum(&table),
            12 + 16 * count + body.len() as u32,
            table.len() as u32,
        ]));
        body.extend(table);
        body.resize(body.len().next_multiple_of(4), 0);
    }
    file.extend(body);
    Ok(file)
}
