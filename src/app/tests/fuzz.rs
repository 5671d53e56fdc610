//! Our parsers, fed with sound texts that have been damaged at random.

use super::*;
use crate::scene::link::{Destination, Link};
use crate::scene::{file, lessons::COURSE};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

const SPLINTERS: &str = "0|-1|1e308|1e-320|nan|inf|4294967296|99999999999999999999|9223372036854775807|-9223372036854775808|\
    0.000000000000000000000000001|1e99999999999|,|.|-|−|/|//|\\|\\\n|\n|\r|\0|\u{FEFF}|é|😀|{|}|[|]|(|)|$|*|**|^|_|#|'|\"|=|&|:|;| |\
    \\frac|\\val{|\\sqrt[|\\begin{bmatrix}|{near:|{1/0}|v |vt |vn |f |l |p |usemtl |[[step]]\n";

fn damage(text: &mut Vec<u8>, random: &mut TestRng) {
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    let splinters: Vec<_> = SPLINTERS.split('|').collect();
    let splinter = splinters[below(splinters.len())].as_bytes().to_vec();
    let start = below(text.len() + 1);
    let end = (start + below(24)).min(text.len());
    let is_in_number = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
    let number = start
        + text[start..]
            .iter()
            .take_while(|byte| !is_in_number(byte))
            .count();
    let digits = text[number..]
        .iter()
        .take_while(|byte| is_in_number(byte))
        .count();
    let elsewhere = below(text.len() + 1);
    let (range, new) = match below(8) {
        0 => (start..end, Vec::new()),
        1 => (start..(start + 1).min(end), vec![below(256) as u8]),
        2 => (elsewhere..elsewhere, text[start..end].to_vec()),
        3 => (start..start, splinter.repeat(1 << below(11))),
        4 | 5 => (start..start, splinter),
        _ => (number..number + digits, splinters[below(12)].into()),
    };
    text.splice(range, new);
}

/// `read` says whether it took the text. FRUSTUM_LAB_FUZZ_SECONDS lets this go on, from another seed.
fn fuzz(samples: &[String], rounds: usize, read: impl Fn(&[u8]) -> bool) {
    let seconds =
        std::env::var("FRUSTUM_LAB_FUZZ_SECONDS").map_or(0, |seconds| seconds.parse().unwrap());
    let deadline = Instant::now() + Duration::from_secs(seconds);
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seconds as u8; 32]);
    let mut tried = 0;
    let mut taken = 0;
    while tried < rounds || Instant::now() < deadline {
        let mut text = samples[tried % samples.len()].clone().into_bytes();
        for _ in 0..=random.next_u32() % 3 {
            damage(&mut text, &mut random);
        }
        let Ok(is_taken) = catch_unwind(AssertUnwindSafe(|| read(&text))) else {
            panic!("on this text: {:?}", String::from_utf8_lossy(&text));
        };
        tried += 1;
        taken += usize::from(is_taken);
    }
    println!("{taken} of {tried} texts were taken");
    assert!(0 < taken && taken < tried);
}

#[test]
fn a_damaged_lesson_is_refused_or_can_be_proofread_and_saved() {
    let steps = COURSE
        .iter()
        .flat_map(|lesson| lesson.text.split("[[step]]").skip(1));
    let samples: Vec<_> = steps
        .map(|step| format!("format = 2\n[[step]]{step}"))
        .collect();
    fuzz(&samples, 600, |bytes| {
        let text = String::from_utf8_lossy(bytes);
        let Ok(opened) = file::parse(&text) else {
            return false;
        };
        let lesson = &opened.document.lesson;
        for step in &lesson.steps {
            crate::slides::proofread(lesson, step, &Library::default());
        }
        assert!(file::parse(&file::text_of(&opened.document).unwrap()).is_ok());
        true
    });
}

#[test]
fn a_damaged_matrix_is_refused_or_put_into_words() {
    let samples = [
        "mat4(0.5,0,0,0, 0,1,0,0, 0,0,-1.25,-1, 0,0,-2.25,0)",
        "[12:00:01.5] P: 1.2990 0.0000 0.0000 0.0000\n0.0000 1.7321 0.0000 0.0000\n0.0000 0.6 -1.0020 -0.2002\n0 0 -1 0",
        "tensor([[8.0e+02, 0., 3.2e+02], [0., 8.0e+02, 2.4e+02], [0., 0., 1.]], device='cuda:0')",
        "1.0e+03 *\n0.8 0 0.32 1.5\n0 0.8 0.24 -0.7\n0 0 0.001 0.005",
        "{\"0\": 0, \"1\": 0, \"2\": -1.25, \"3\": -1, \"4\": 0, \"5\": 1, \"6\": 0, \"7\": 0, \"8\": -0.5, \"9\": 0, \
         \"10\": 0, \"11\": 0, \"12\": 0, \"13\": 0, \"14\": 4, \"15\": 5}",
        "\\begin{bmatrix} 1/2 & 0 & 0 & 0 \\\\ 0 & 0,5 & 0 & 0 \\\\ 0 & 0 & -0.2 & -1.2 \\\\ 0 & 0 & 0 & 1 \\end{bmatrix}",
    ];
    fuzz(&samples.map(String::from), 3000, |bytes| {
        let pasted = crate::theory::decode::read(&String::from_utf8_lossy(bytes), None);
        let Ok(decoded) = pasted.decoded else {
            return false;
        };
        let readings: String = decoded.readings.iter().map(ToString::to_string).collect();
        let words = decoded.summary() + &decoded.details().concat() + &readings;
        assert!(!words.contains("NaN"), "{words}");
        true
    });
}

#[test]
fn a_damaged_link_is_refused_or_can_be_written_again() {
    let destinations = [
        Destination::Course("matrix"),
        Destination::Text("gap = 0.5\n".repeat(9)),
    ];
    let samples = destinations.map(|destination| {
        Link {
            destination,
            step: 2,
        }
        .fragment()
        .unwrap()
    });
    fuzz(&samples, 3000, |bytes| {
        let Ok(link) = Link::parse(&String::from_utf8_lossy(bytes)) else {
            return false;
        };
        assert_eq!(Link::parse(&link.fragment().unwrap()), Ok(link));
        true
    });
}

#[test]
fn a_damaged_model_is_refused_or_finite() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("a.mtl"),
        "newmtl a\nKd 1 0 0\nmap_Kd a.png",
    )
    .unwrap();
    image::RgbImage::new(2, 2)
        .save(folder.path().join("a.png"))
        .unwrap();
    let samples = [
        TRIANGLE,
        "mtllib a.mtl\nv 0 0 0\nv 2 0 0\nv 2 1 0\nv 1 0.2 0\nv 0 1 0\nvt 0 0\nvt 1 1\nvn 0 0 1\nusemtl a\ns 1\n\
         f 1/1/1 2/2/1 3/1/1 4/2/1 5/1/1\nf -1//1 -2//1 \\\n -3//1 # a comment\nf 1/2 2/1 3/1\n",
        "v 0,5 0 0 1 0 0\r\nv 1.5 0 0\r\nv 0 1e2 0 0 255 0\r\nl 1 2 3\r\np 1 2\r\nf 1 2 3\r\n",
    ];
    let path = folder.path().join("a.obj");
    fuzz(&samples.map(String::from), 2000, |bytes| {
        std::fs::write(&path, bytes).unwrap();
        let loaded = crate::mesh::obj::load(&TestHost::default(), &path, &[], &Default::default());
        // The tidier must never hand tobj a line that it refuses.
        assert!(!matches!(
            loaded,
            Err(crate::mesh::obj::LoadError::Parser(_))
        ));
        loaded
            .inspect(|model| assert!(model.mesh.bounds.radius().is_finite()))
            .is_ok()
    });
}
