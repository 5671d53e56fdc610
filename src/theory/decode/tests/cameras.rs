//! Whole cameras, built by glam, at the few digits that people print.

use super::decode;
use crate::theory::decode::{answer::Form, read};
use crate::theory::tests::{assert_close, perspective, pipeline, seeded, setting};
use crate::theory::{Api, DepthRange, Intrinsics, Pipeline};
use glam::dcamera::{lh, rh};
use glam::{DMat3, DMat4, DVec3, dvec2, dvec3, dvec4, uvec2};
use proptest::prelude::*;

fn glam_projection(api: Api, fov: f64, aspect: f64, near: f64, far: f64) -> DMat4 {
    let build = match api {
        Api::OpenGl => rh::proj::opengl::perspective,
        Api::WebGpu => rh::proj::directx::perspective,
        Api::Vulkan => rh::proj::vulkan::perspective,
        Api::Direct3d => lh::proj::directx::perspective,
    };
    build(fov.to_radians(), aspect, near, far)
}

/// As four kinds of print, by rows or by columns.
fn printed(matrix: DMat4, style: usize, digits: usize, by_columns: bool) -> String {
    let cell = |cell: f64| match style {
        0 => format!("{cell:.digits$}"),
        1 => format!("{cell:.digits$e}"),
        2 => format!("{}", cell as f32),
        _ => format!("{:.digits$}", cell as f32).replace('.', ","),
    };
    let rows = if by_columns {
        matrix
    } else {
        matrix.transpose()
    }
    .to_cols_array_2d();
    rows.map(|row| format!("12:00:01.5 [7] {}\n", row.map(cell).join("\t")))
        .concat()
}

fn holds([low, high]: [f64; 2], value: f64) -> bool {
    low <= value && value <= high
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_true_values_lie_inside_the_ranges(
        (api, form, style, digits) in (0..4usize, 0..4usize, 0..4usize, 4..10usize), reversed: bool, by_columns: bool,
        (fov, aspect, near, ratio) in (20.0..120.0, 0.5..2.5, 0.05..2.0, 10.0..20_000.0),
        (x, y, z, scale) in (1.0..9.0, -9.0..9.0, -9.0..9.0, 1.5..4.0),
    ) {
        let api = Api::ALL[api];
        let far: f64 = near * ratio;
        let [first, last] = if reversed { [far, near] } else { [near, far] };
        let p = glam_projection(api, fov, aspect, first, last);
        let eye = dvec3(x, y, z);
        let look_at = if api == Api::Direct3d { lh::view::look_at_mat4 } else { rh::view::look_at_mat4 };
        let v = look_at(eye, DVec3::Y, DVec3::Y);
        let (matrix, expected_form, expected_eye) = [
            (p, Form::Projection, None),
            (p.inverse(), Form::Inverse, None),
            (p * v, Form::ViewProjection, Some(eye)),
            (p * v * DMat4::from_scale(DVec3::splat(scale)), Form::ViewProjection, Some(eye / scale)),
        ][form];
        let text = printed(matrix, style, digits, by_columns);
        // An inverse whose last cell prints as 0 is a projection too.
        prop_assume!(form != 1 || matrix.w_axis.w.abs() > 1e-4);
        let decoded = decode(&text).map_err(|error| TestCaseError::fail(format!("{text}{error}")))?;
        prop_assert_eq!((decoded.form, decoded.transposed), (expected_form, by_columns), "{}", text);
        prop_assert_eq!((decoded.handedness, decoded.y_down), (api.convention().handedness, api == Api::Vulkan), "{}", text);
        prop_assert!((decoded.fov.unwrap() - fov).abs() < 0.05 && (decoded.aspect - aspect).abs() < 0.005);
        prop_assert_eq!(decoded.pose.is_some(), expected_eye.is_some());
        if let Some((pose, expected_eye)) = decoded.pose.zip(expected_eye) {
            prop_assert!(pose.eye.distance(expected_eye) < 0.01 && pose.forward.distance((DVec3::Y - eye).normalize()) < 0.001);
        }
        let reading = decoded.readings.iter().find(|reading| reading.depth_range == api.convention().depth_range).unwrap();
        prop_assert!(reading.reversed == reversed && holds(reading.near_range, near) && holds(reading.far_range, far), "{}{:?}", text, reading);
    }
}

#[test]
fn ordinary_cameras_at_four_decimals_come_back_in_their_own_depth_range() {
    for api in Api::ALL {
        for near in [0.01, 0.1, 0.3, 1.0] {
            for far in [50.0, 100.0, 300.0, 1000.0] {
                let text = printed(glam_projection(api, 60.0, 1.5, near, far), 0, 4, false);
                assert_eq!(
                    decode(&text).unwrap().readings[0].depth_range,
                    api.convention().depth_range,
                    "{api:?} {near} {far}"
                );
            }
        }
    }
}

#[test]
fn a_tilted_near_plane_comes_back() {
    // Lengyel's construction: the plane, scaled so that the far plane keeps its furthest corner, becomes row z + row w.
    let plane = dvec4(0.0, 0.6, -0.8, -4.0);
    let mut by_columns = glam_projection(Api::OpenGl, 60.0, 1.5, 0.1, 200.0).transpose();
    let corner = by_columns.transpose().inverse() * dvec4(0.0, 1.0, 1.0, 1.0);
    by_columns.z_axis = plane * (2.0 / plane.dot(corner)) - by_columns.w_axis;
    for transposed in [false, true] {
        let decoded = decode(&printed(by_columns.transpose(), 0, 6, transposed)).unwrap();
        assert_close(
            decoded.near_plane.unwrap().to_array(),
            plane.to_array(),
            1e-4,
        );
        assert!(
            decoded.readings[0].depth_range == DepthRange::MinusOneToOne
                && holds(decoded.readings[0].far_range, 200.0)
        );
    }
}

#[test]
fn a_shadow_maps_product_gives_its_direction_and_its_box() {
    let matrix = rh::proj::opengl::orthographic(-10.0, 10.0, -5.0, 5.0, 1.0, 41.0)
        * rh::view::look_at_mat4(dvec3(0.0, 3.0, 4.0), DVec3::ZERO, DVec3::Y);
    let decoded = decode(&printed(matrix, 0, 7, true)).unwrap();
    assert_close(
        decoded.pose.unwrap().forward.to_array(),
        [0.0, -0.6, -0.8],
        1e-5,
    );
    assert_close(
        [
            decoded.aspect,
            decoded.readings[0].far - decoded.readings[0].near,
        ],
        [2.0, 40.0],
        1e-3,
    );
}

#[test]
fn a_camera_matrix_and_its_graphics_matrix_put_a_point_on_the_same_pixel() {
    let k = DMat3::from_cols(
        dvec3(800.0, 0.0, 0.0),
        dvec3(0.0, 780.0, 0.0),
        dvec3(300.0, 250.0, 1.0),
    );
    let turn = DMat3::from_axis_angle(dvec3(1.0, 2.0, 2.0) / 3.0, 0.7);
    let eye = dvec3(1.0, -2.0, 3.0);
    let camera = DMat4::from_mat3(k * turn) * DMat4::from_translation(-eye);
    let point = eye + turn.transpose() * dvec3(0.5, -0.25, 4.0);
    let image = uvec2(640, 480);
    for multiple in [1.0, -0.01] {
        let text: Vec<_> = camera.transpose().to_cols_array()[..12]
            .iter()
            .map(|cell| (cell * multiple).to_string())
            .collect();
        let decoded = read(&text.join(" "), Some(image)).decoded.unwrap();
        assert_close(decoded.pose.unwrap().eye.to_array(), eye.to_array(), 1e-9);
        for api in [Api::OpenGl, Api::Vulkan] {
            let setting = setting(api, false);
            let view_from_world = decoded
                .camera(1.0)
                .unwrap()
                .view_from_world(setting.convention.handedness)
                .unwrap();
            let pipeline = Pipeline {
                view_from_world,
                image,
                ..pipeline(decoded.projection(0.1, 100.0, 1.0), setting)
            };
            let ndc = pipeline.clip_from_world().project_point3(point);
            // 800·0.5/4 + 300 and −780·0.25/4 + 250, and half a pixel more.
            assert_close(
                pipeline.image_from_ndc(ndc.truncate()).to_array(),
                [400.5, 201.75],
                1e-9,
            );
        }
    }
}

#[test]
fn k_is_copied_with_whole_numbers_at_the_pixels_centres() {
    for api in Api::ALL {
        let pipeline = Pipeline {
            image: uvec2(800, 400),
            ..pipeline(perspective(90.0, 2.0, 1.0, 9.0), setting(api, false))
        };
        let Intrinsics {
            focal,
            principal_point,
        } = Intrinsics::of(&pipeline).unwrap();
        assert!(
            focal.abs_diff_eq(dvec2(200.0, 200.0), 1e-9) && principal_point == dvec2(399.5, 199.5),
            "{api:?}"
        );
    }
}
