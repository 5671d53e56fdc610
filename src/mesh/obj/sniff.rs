//! Says what a file seems to be, when it is no OBJ model.

use crate::mesh::file;

pub const HEAD_BYTES: u64 = 512;

const SIGNATURES: &[(&[u8], &str)] = &[
    (b"Kaydara FBX", "an FBX model; export it as OBJ"),
    (b"glTF", "a glTF model; export it as OBJ"),
    (b"BLENDER", "a Blender file; export it as OBJ"),
    (b"3D Geometry File", "a Rhino 3DM file; export it as OBJ"),
    (b"PK\x03\x04", "a ZIP archive; end its name in .zip"),
    (b"\x1F\x8B", "a gzip archive; unpack it first"),
    (b"7z\xBC\xAF", "a 7z archive; unpack it first"),
    (b"Rar!", "a RAR archive; unpack it first"),
    (b"\x89PNG", "a PNG image"),
    (b"\xFF\xD8\xFF", "a JPEG image"),
    (b"GIF8", "a GIF image"),
    (b"%PDF", "a PDF document"),
    (b"\x64\x86", "a compiler's object file"),
    (b"\x4C\x01", "a compiler's object file"),
    (b"\x7FELF", "a program or a compiler's object file"),
    (
        b"\x00\x05\x16\x07",
        "a macOS “._” companion file; open the file without that prefix",
    ),
];

const OPENINGS: &[(&str, &str)] = &[
    (
        "version https://git-lfs",
        "a Git LFS pointer; run `git lfs pull` to fetch the model",
    ),
    (
        "<!doctype html",
        "a web page (HTML); download the raw file instead",
    ),
    ("<html", "a web page (HTML); download the raw file instead"),
    ("<?xml", "an XML file, such as COLLADA; export it as OBJ"),
    ("<", "a web page (HTML); download the raw file instead"),
    ("solid", "an STL model; export it as OBJ"),
    ("; fbx", "an FBX model; export it as OBJ"),
    ("ply", "a PLY model; export it as OBJ"),
    ("iso-10303", "a STEP model; export it as OBJ"),
    ("{\\rtf", "rich text (RTF); save it as plain text"),
    ("{", "a JSON file, such as glTF; export it as OBJ"),
];

/// Recognises other formats by their first bytes.
pub fn other_format(head: &[u8], size: u64) -> Option<&'static str> {
    let stl_size = head
        .get(80..)
        .and_then(<[u8]>::first_chunk)
        .map(|&count| 84 + 50 * u64::from(u32::from_le_bytes(count)));
    if stl_size == Some(size) {
        return Some("an STL model; export it as OBJ");
    }
    let text = file::decode(head.to_vec()).text.trim_start().to_lowercase();
    let by_signature = SIGNATURES
        .iter()
        .find(|(signature, _)| head.starts_with(signature))
        .map(|(_, kind)| *kind);
    by_signature.or_else(|| {
        OPENINGS
            .iter()
            .find(|(opening, _)| text.starts_with(opening))
            .map(|(_, kind)| *kind)
    })
}

/// Describes text in which no vertex was found.
pub fn without_vertices(text: &str) -> &'static str {
    let head = &text[..text.floor_char_boundary(4096)];
    let odd = head
        .chars()
        .filter(|&letter| letter == '\u{FFFD}' || letter.is_control() && !letter.is_whitespace());
    if text.trim().is_empty() {
        "empty"
    } else if odd.count() * 50 > head.len() {
        "a binary file"
    } else if head
        .lines()
        .any(|line| line.trim_start().starts_with("newmtl"))
    {
        "a material library (MTL); open the OBJ file that uses it"
    } else {
        "text with no vertices (`v` lines)"
    }
}
