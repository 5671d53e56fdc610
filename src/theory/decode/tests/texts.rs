//! Finding the matrix among other things, and naming what is wrong with it.

use super::decode;
use crate::theory::Api;
use crate::theory::decode::{Comparison, Explanation, error::DecodeError, read};
use crate::theory::tests::{assert_close, perspective, setting};
use glam::dvec3;

/// FOV 90°, aspect 2, near 1, far 9.
const ROWS: [&str; 4] = ["0.5 0 0 0", "0 1 0 0", "0 0 -1.25 -2.25", "0 0 -1 0"];
const VIEW: &str = "0.8 0 0.6 0\n0 1 0 -2\n-0.6 0 0.8 -5\n0 0 0 1";

fn each_row(line: impl Fn(usize, &str) -> String) -> String {
    ROWS.iter()
        .enumerate()
        .map(|(index, row)| line(index, row) + "\n")
        .collect()
}

fn each_cell(line: impl Fn(usize, &str) -> String) -> Vec<String> {
    ROWS.join(" ")
        .split(' ')
        .enumerate()
        .map(|(index, cell)| line(index, cell))
        .collect()
}

#[test]
fn the_matrix_is_found_among_other_numbers() {
    let all = ROWS.join(" ");
    let mut by_key = each_cell(|index, cell| format!("\"{index}\": {cell}"));
    by_key.sort();
    for text in [
        format!("[2025.03.04-10.15.42:118][ 57]LogTemp: Warning: Proj: {all}"),
        format!("2025-03-04T10:15:42.118Z frame #12 took 3.5 ms, far = inf, P: {all} (64 bytes)"),
        format!("tensor([{all}], device='cuda:0', size=(4, 4))"),
        format!(
            "Float32Array(16) [{all}, buffer: ArrayBuffer(64), byteLength: 64, byteOffset: 0, length: 16]"
        ),
        each_row(|index, row| format!("03-04 10:15:42.11{index}  4711  4730 D Renderer: {row}")),
        each_row(|index, row| format!("I/flutter (4711): [{index}] {}", row.replace(' ', ","))),
        "     0    1    2    3\n".to_owned() + &each_row(|index, row| format!("{index}  {row}")),
        "     [,1] [,2] [,3] [,4]\n".to_owned()
            + &each_row(|index, row| format!("[{},] {row}", index + 1)),
        "Name Value Type\n".to_owned()
            + &each_row(|index, row| format!("row{index}\t{row}\t{}\tfloat4", 16 * index)),
        each_cell(|index, cell| format!("[{index}]\t{cell}\tfloat\n")).concat(),
        each_cell(|index, cell| format!("tick 7 cell {index} is {cell}\n")).concat(),
        each_cell(|_, cell| format!("<float>{cell}</float>")).concat(),
        format!("{{{}}}", by_key.join(", ")),
        "P =\n\n 1.0e-02 *\n\n 50.00 0 0 0\n 0 100.00 0 0\n 0 0 -125.00 -225.00\n 0 0 -100.00 0"
            .to_owned(),
    ] {
        let decoded = decode(&text).unwrap_or_else(|error| panic!("{text}: {error}"));
        let reading = decoded.readings[0];
        assert_close(
            [
                decoded.fov.unwrap(),
                decoded.aspect,
                reading.near,
                reading.far,
            ],
            [90.0, 2.0, 1.0, 9.0],
            1e-9,
        );
    }
}

#[test]
fn of_several_matrices_the_projection_is_taken_and_named() {
    let decoded = decode(&format!("view:\n{VIEW}\nproj:\n{}", ROWS.join("\n"))).unwrap();
    assert_eq!(
        decoded.notes,
        ["The text holds 2 matrices. This is number 2, which starts on line 7."]
    );
}

#[test]
fn a_cell_too_many_or_too_few_is_not_guessed_away() {
    assert_eq!(
        decode("0.5 0 0 0\n0 1 0 0 0\n0 0 -1.25 -2.25\n0 0 -1 0"),
        Err(DecodeError::Count(17))
    );
    assert_eq!(
        decode("0.5 0 0 0\n0 1 0\n0 0 -1.25 -2.25\n0 0 -1 0"),
        Err(DecodeError::Count(15))
    );
    assert_eq!(
        decode(&ROWS[..3].join("\n")),
        Err(DecodeError::NoCameraMatrix)
    );
}

#[test]
fn each_known_bug_is_named_by_rows_and_by_columns() {
    for (text, bug) in [
        (
            "0.5 0 0 0  0 1 0 0  0 0 -1.25 -2.25  0 0 -1 1",
            DecodeError::LastCellOne,
        ),
        (
            "800 0 -320 0  0 800 -240 0  0 0 -1.25 -2.25  0 0 -1 0",
            DecodeError::InPixels,
        ),
        (
            "0.5 0 0 0.0004  0 1 0 -0.0007  0 0 -1.25 -2.25  0 0 -1 0",
            DecodeError::MisplacedJitter,
        ),
        (
            "0.5 0 0 0  0 1 0 0  0.0004 -0.0007 -1.25 -2.25  0 0 -1 0",
            DecodeError::MisplacedJitter,
        ),
        (
            "0.5 0 0 0  0 1 0 0  0 0 -1.25 -2.25  0.0004 -0.0007 -1 0",
            DecodeError::MisplacedJitter,
        ),
        (
            "1 0 0 0  0 1 0 -2  0 0 1 -5  0 0 0 1",
            DecodeError::ViewMatrix(dvec3(0.0, 2.0, 5.0)),
        ),
    ] {
        let cells: Vec<_> = text.split_whitespace().collect();
        let by_columns: Vec<_> = (0..16)
            .map(|index| cells[index % 4 * 4 + index / 4])
            .collect();
        assert_eq!(
            [decode(text), decode(&by_columns.join(" "))],
            [Err(bug), Err(bug)],
            "{text}"
        );
    }
    // The same last cell, from a camera that stands at z = 1.
    let moved = decode("0.5 0 0 0  0 1 0 0  0 0 -1.020202 0.818182  0 0 -1 1").unwrap();
    assert_close(moved.pose.unwrap().eye.to_array(), [0.0, 0.0, 1.0], 1e-9);
}

#[test]
fn few_digits_give_a_range() {
    // Near 0.1 and far 300. Far is 0.2 / 0.001 as printed, from 0.1995 / 0.0015 to 0.2005 / 0.0005.
    let decoded = decode("1.358 0 0 0  0 2.414 0 0  0 0 -1.001 -0.200  0 0 -1.000 0").unwrap();
    assert_eq!(
        decoded.notes,
        ["Far is between 133 and 401; print more digits."]
    );
}

#[test]
fn the_classic_mistake_between_two_matrices_is_named() {
    let own = perspective(45.0, 2.0, 1.0, 9.0);
    // 1/tan(22.5°) is 2.4142, and 1/tan(22.5) is 1.7926.
    for (x, y, depth_row, lit, words) in [
        ("0.8963", "1.7926", "-1.25 -2.25", 2, "Degrees as radians"),
        ("2.4142", "2.4142", "-1.25 -2.25", 1, "Wrong aspect"),
        ("1.2071", "-2.4142", "-1.25 -2.25", 1, "upside down"),
        ("1.2071", "2.4142", "-1.125 -1.125", 2, "depth 0..1"),
        ("1.2071", "2.4142", "-1 0", 2, "Near is 0"),
    ] {
        let pasted = read(
            &format!("{x} 0 0 0  0 {y} 0 0  0 0 {depth_row}  0 0 -1 0"),
            None,
        );
        let comparison = Comparison::of(&pasted, &own, &setting(Api::OpenGl, false)).unwrap();
        assert!(
            matches!(comparison.explanation, Explanation::Mistake(sentence) if sentence.contains(words)),
            "{words}"
        );
        assert_eq!(
            comparison
                .differs
                .as_flattened()
                .iter()
                .filter(|&&differs| differs)
                .count(),
            lit
        );
    }
}

#[test]
fn glms_print_is_right_by_columns_and_a_bug_by_rows() {
    let notes = |text: &str| read(text, None).decoded.unwrap().notes.concat();
    let right = "mat4x4((0.5, 0, 0, 0), (0, 1, 0, 0), (0, 0, -1.25, -1), (0, 0, -2.25, 0))";
    let wrong = "mat4x4((0.5, 0, 0, 0), (0, 1, 0, 0), (0, 0, -1.25, -2.25), (0, 0, -1, 0))";
    assert!(!notes(right).contains("transposed") && notes(wrong).contains("transposed"));
}

#[test]
fn degrees_as_radians_are_found_without_the_camera_that_was_meant() {
    // 1/tan(30) and 1/tan(22.5) in radians, and then 1/tan(30°).
    for (cell, degrees) in [
        ("-0.156120", Some(60)),
        ("1.792591", Some(45)),
        ("1.732051", None),
    ] {
        let text = format!("{cell} 0 0 0  0 {cell} 0 0  0 0 -1.25 -2.25  0 0 -1 0");
        assert_eq!(
            read(&text, None).decoded.unwrap().degrees_as_radians,
            degrees
        );
    }
}

#[test]
fn a_range_whose_ends_have_crossed_zero_has_a_value() {
    assert_eq!(
        crate::theory::decode::depth_row::roundest([2.0, -3.0]).value,
        2.0
    );
}

#[test]
fn a_cell_beyond_an_f32_gives_no_camera() {
    for cell in ["1e-320", "1e308"] {
        let text = format!("1.3 0 0 0  0 {cell} 0 0  0 0.6 -1.002 -0.2  0 0 -1e20 0");
        assert!(read(&text, None).decoded.is_err(), "{cell}");
    }
}
