//! Matrices written as other tools write them, and read back.

use super::decode;
use crate::theory::decode::{answer::Family, error::DecodeError};
use crate::theory::exchange::Notation;
use crate::theory::tests::{assert_close, perspective, seeded, setting};
use crate::theory::{Api, DepthRange, Handedness, Kind, Projection, Setting, Vectors, Window};
use glam::dvec2;
use proptest::prelude::*;

#[test]
fn one_matrix_as_many_tools_write_it() {
    // FOV 90°, aspect 2, near 1, far 9.
    let by_rows = [
        "0.5 0 0 0\n0 1 0 0\n0 0 -1.25 -2.25\n0 0 -1 0",
        "np.array([[ 0.5 ,  0.  ,  0.  ,  0.  ],\n [ 0., 1., 0., 0.],\n [ 0., 0., -1.25, -2.25],\n [ 0., -0., -1., 0.]], dtype=float32)",
        "P = \\begin{bmatrix} \\frac{1}{2} & 0 & 0 & 0 \\\\ 0 & 1 & 0 & 0 \\\\ 0 & 0 & -\\frac{5}{4} & -2{,}25 \\\\ 0 & 0 & -1 & 0 \\end{bmatrix}",
        "0,5;0;0;0\r\n0;1;0;0\r\n0;0;\u{2212}1,25;\u{2212}2,25\r\n0;0;\u{2212}1;0",
        "0,5\t0\t0\t0\n0\t1\t0\t0\n0\t0\t-1,25\t-2,25\n0\t0\t-1\t0",
        "0.5,0,0,0,0,1,0,0,0,0,-1.25,-2.25,0,0,-1,0",
        "camera.projectionMatrix.set( .5, 0, 0, 0, /* row 2 */ 0, +1, 0, 0, 0, 0, -125e-2, -2.25E+00, 0, 0, -1, 0 ); // 4x4",
        "<Matrix 4x4 (0.5, 0.0, 0.0, 0.0) (0.0, 1.0, 0.0, 0.0) (0.0, 0.0, -1.25, -2.25) (0.0, 0.0, -1.0, 0.0)>",
        "[.5 0 0 0; 0 1 0 0; 0 0 -1.25 -2.25; 0 0 -1 0] % 16 cells",
        "np.array([0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1.25, -2.25, 0, 0, -1, 0]).reshape(4, 4)",
        "4×4 Matrix{Float64}:\n 0.5 0 0 0\n 0 1 0 0\n 0 0 -1.25 -2.25\n 0 0 -1 0",
        "0.5 0 0 0\n0 1 0 0\n0 0 -1.25 -2.25\n0 0 -1 0\nCam:Start () (at Assets/Cam.cs:12)",
    ];
    let by_columns = [
        "mat4 P = mat4(vec4(0.5, 0, 0, 0), vec4(0, 1, 0, 0), vec4(0, 0, -1.25, -1), vec4(0, 0, -2.25, 0));",
        "float m[16] = {0.5f,0.f,0.f,0.f, 0.f,1.f,0.f,0.f, 0.f,0.f,-1.25f,-1.0f, 0.f,0.f,-2.25f,0.f};",
        "glm::mat<4, 4, float, 0> [0] {x=0.5 y=0 z=0 w=0} [1] {x=0 y=1 z=0 w=0} [2] {x=0 y=0 z=-1.25 w=-1} [3] {x=0 y=0 z=-2.25 w=0}",
        "$1 = {_11=0.5 _12=0 _13=0 _14=0 _21=0 _22=1 _23=0 _24=0 _31=0 _32=0 _33=-1.25 _34=-1 _41=0 _42=0 _43=-2.25 _44=0} 0x7ffe12",
        "Float32Array(16) [0: 0.5, 1: 0, 2: 0, 3: 0, 4: 0, 5: 1, 6: 0, 7: 0, 8: 0, 9: 0, 10: -1.25, 11: -1, 12: 0, 13: 0, 14: -2.25, 15: 0]",
        "let m: [f32; 16] = [0.5_f32, 0., 0., 0., 0., 1.0f32, 0., 0., 0., 0., -1.25, -1., 0., 0., -2.25, 0.];",
        "[src/main.rs:12:5] p = [0.5, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1.25, -1, 0, 0, -2.25, 0] length: 16",
        &"0.5 0 0 0 0 1 0 0 0 0 -1.25 -1 0 0 -2.25 0"
            .split(' ')
            .map(|n| format!("{{x = {n}, r = {n}, s = {n}}}"))
            .collect::<String>(),
    ];
    for (text, transposed) in by_rows
        .map(|text| (text, false))
        .into_iter()
        .chain(by_columns.map(|text| (text, true)))
    {
        let decoded = decode(text).unwrap_or_else(|error| panic!("{text}: {error}"));
        assert_eq!(
            (
                decoded.kind,
                decoded.transposed,
                decoded.handedness,
                decoded.y_down
            ),
            (Family::Perspective, transposed, Handedness::Right, false),
            "{text}"
        );
        let [first, second] = decoded.readings[..] else {
            panic!("{text}")
        };
        assert_eq!(
            [first.depth_range, second.depth_range],
            [DepthRange::MinusOneToOne, DepthRange::ZeroToOne]
        );
        assert_close(
            [
                decoded.fov.unwrap(),
                decoded.aspect,
                first.near,
                first.far,
                second.near,
            ],
            [90.0, 2.0, 1.0, 9.0, 1.8],
            1e-9,
        );
    }
}

#[test]
fn what_is_no_projection_is_told_why() {
    for (text, error) in [
        ("1 2 3", DecodeError::Count(3)),
        ("hello", DecodeError::Count(0)),
        (
            "sqrt(3)/3 0 0 0 0 sqrt(3)/3 0 0 0 0 -5/4 -9/4 0 0 -1 0",
            DecodeError::Formula("sqrt"),
        ),
        (
            "√3 0 0 0 0 √3 0 0 0 0 -5/4 -9/4 0 0 -1 0",
            DecodeError::Formula("√"),
        ),
        (
            "1 0 0 0 0 1/tanf(0.5f) 0 0 0 0 -5/4 -9/4 0 0 -1 0",
            DecodeError::Formula("tan"),
        ),
        (
            "1 0 0 0 0 1 0 0 0 0 nan nan 0 0 -1 0",
            DecodeError::NotFinite,
        ),
        (
            "1.6 -1.2 0 5 1.2 1.6 0 1 0 0 2 2 0 0 0 1",
            DecodeError::Affine,
        ),
        ("1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16", DecodeError::Mixed),
        ("0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0", DecodeError::Singular),
        ("1 0 0 0 0 1 0 0 0 0 -1 0 0 0 -1 0", DecodeError::Singular),
        (
            "1 0 0 0 0 2 0 0 0 0 -2.004 -0.4004 0 0 -2 0",
            DecodeError::Scaled,
        ),
    ] {
        assert_eq!(decode(text), Err(error), "{text}");
    }
}

#[test]
fn round_settings_come_back_as_the_likeliest_reading() {
    for (api, reversed, near, far) in Api::ALL.into_iter().flat_map(|api| {
        [
            (api, false, 0.1, 100.0),
            (api, false, 0.3, 1000.0),
            (api, true, 0.1, 50.0),
            (api, true, 0.1, f64::INFINITY),
        ]
    }) {
        let setting = setting(api, reversed);
        let matrix = perspective(60.0, 1.5, near, far)
            .clip_from_view(&setting)
            .as_mat4()
            .as_dmat4();
        let first = decode(&Notation::Plain.write("P", matrix, setting.convention.vectors))
            .unwrap()
            .readings[0];
        assert_eq!(
            (first.depth_range, first.reversed, first.far.is_infinite()),
            (setting.convention.depth_range, reversed, far.is_infinite()),
            "{api:?} {far}"
        );
        assert_close([first.near], [near], 1e-6);
    }
}

#[test]
fn a_deep_gl_ortho_in_f32_reads_as_opengl_first() {
    for (near, far) in [
        (0.1f32, 1e3f32),
        (0.01, 100.0),
        (0.01, 1e3),
        (0.2, 500.0),
        (0.1, 1e4),
        (0.05, 5e3),
    ] {
        let scale = -2.0 / (far - near);
        let offset = -(far + near) / (far - near);
        let first = decode(&format!("0.1 0 0 0 0 0.2 0 0 0 0 {scale} {offset} 0 0 0 1"))
            .unwrap()
            .readings[0];
        assert_eq!(
            first.depth_range,
            DepthRange::MinusOneToOne,
            "{near}, {far}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn decoding_inverts_building(
        (api, kind, notation) in (0..4usize, 0..4usize, 0..4usize), reversed: bool, infinite: bool,
        (fov, aspect, near, depth) in (10.0..150.0, 0.4..3.0, 0.05..5.0, 1.0..300.0), (x, y) in (-1.0..1.0, -1.0..1.0),
    ) {
        let setting = setting(Api::ALL[api], reversed);
        let notation = Notation::ALL[notation];
        let window = Window::around(dvec2(x, y), dvec2(aspect, 1.0));
        let built = Projection { kind: Kind::ALL[kind], window, infinite: infinite && kind < 2, ..perspective(fov, aspect, near, near + depth) };
        let matrix = built.clip_from_view(&setting);
        let decoded = decode(&notation.write("P", matrix, setting.convention.vectors)).unwrap();
        let transposed = notation == Notation::Glsl || setting.convention.vectors == Vectors::Row;
        prop_assert_eq!((decoded.transposed, decoded.handedness), (transposed, setting.convention.handedness));
        let reading = decoded.readings.iter().find(|reading| reading.depth_range == setting.convention.depth_range).unwrap();
        prop_assert_eq!((reading.reversed, reading.far.is_infinite()), (reversed, built.infinite));
        // LaTeX keeps six digits, the others nine.
        let tolerance = if notation == Notation::Latex { 5e-3 } else { 1e-5 };
        assert_close([reading.near, if built.infinite { 1.0 } else { reading.far / built.far }, decoded.aspect], [near, 1.0, aspect], if notation == Notation::Latex { 0.05 } else { 1e-4 });
        let again = decoded.projection(reading.near, reading.far, 8.0).clip_from_view(&Setting { convention: decoded.convention(reading), ..setting });
        assert_close(again.to_cols_array(), matrix.to_cols_array(), tolerance);
    }

    #[test]
    fn no_text_makes_decoding_panic(text in "([-−0-9.,;eEf#%/*<>()\\[\\]{}\\\\ \n:=é]|mat4|nan){0,90}") {
        prop_assert!(decode(&text).map_or(true, |decoded| !decoded.summary().is_empty() && decoded.readings.iter().all(|reading| reading.near < reading.far)));
    }
}
