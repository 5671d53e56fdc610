//! Models in ZIPs and folders.

use super::*;

fn zipped(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(*name, zip::write::SimpleFileOptions::default())
            .unwrap();
        std::io::Write::write_all(&mut zip, bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_zip_or_a_folder_opens_with_its_materials() {
    let picture = image(image::ImageFormat::Png, 2);
    let files: [(&str, &[u8]); 4] = [
        ("cow/source/Cow.OBJ", CARD.as_bytes()),
        ("__MACOSX/cow/source/._Cow.OBJ", &[0; 500]),
        ("cow/source/a.mtl", b"newmtl a\nmap_Kd C:\\art\\skin.png"),
        ("cow/textures/skin.png", &picture),
    ];
    for archive in [
        zipped(&files),
        zipped(&[("source/inner.zip", &zipped(&files))]),
    ] {
        let loaded = load_files(&[("a.zip", &archive)]).unwrap();
        assert_eq!(
            (
                loaded.mesh.triangle_count(),
                loaded.textures,
                loaded.warnings.len()
            ),
            (1, 1, 0)
        );
    }
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in files {
        std::fs::create_dir_all(folder.path().join(name).parent().unwrap()).unwrap();
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    let paths = unfolded(&Machine, folder.path());
    assert_eq!(
        load(&Machine, &paths[0], &paths[1..], &Progress::default())
            .unwrap()
            .textures,
        1
    );
}

#[test]
fn a_zip_that_is_empty_damaged_or_lies_is_refused() {
    let refusal = |bytes: &[u8]| load_files(&[("a.zip", bytes)]).err().unwrap().to_string();
    assert!(refusal(&zipped(&[("a.txt", b"a")])).contains("no OBJ file"));
    let good = zipped(&[("a.obj", CUBE.as_bytes())]);
    assert!(refusal(&good[..good.len() / 2]).contains("no readable ZIP"));
    // The unpacked size stands 24 bytes into the directory's entry.
    let size_at = good
        .windows(4)
        .position(|four| four == b"PK\x01\x02")
        .unwrap()
        + 24;
    for (size, words) in [(10u32, "cannot be read"), (3_000_000_000, "over the limit")] {
        let mut lying = good.clone();
        lying[size_at..size_at + 4].copy_from_slice(&size.to_le_bytes());
        assert!(refusal(&lying).contains(words), "{}", refusal(&lying));
    }
}
