//! Worked examples, and glam's camera functions as a second opinion.

use super::{frustum::NDC_CORNERS, projection::convert_fov, transform::*, *};
use glam::{DMat4, DVec2, DVec3, DVec4, dcamera, dvec2, dvec3, dvec4, uvec2};
use proptest::prelude::*;

/// Property tests run the same cases every time.
pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(0xF125);
    ProptestConfig {
        cases,
        rng_seed,
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

#[track_caller]
pub fn assert_close(actual: impl AsRef<[f64]>, expected: impl AsRef<[f64]>, tolerance: f64) {
    let actual = actual.as_ref();
    let expected = expected.as_ref();
    assert_eq!(actual.len(), expected.len());
    assert!(
        actual
            .iter()
            .zip(expected)
            .all(|(a, b)| (a - b).abs() <= tolerance),
        "{actual:?} is not {expected:?}"
    );
}

pub fn setting(api: Api, reversed: bool) -> Setting {
    Setting {
        convention: api.convention(),
        reversed,
        view_aspect: 1.0,
        target_distance: 8.0,
    }
}

pub fn perspective(fov: f64, aspect: f64, near: f64, far: f64) -> Projection {
    Projection {
        fov,
        aspect: Aspect::Ratio(aspect),
        near,
        far,
        ..Projection::default()
    }
}

pub fn pipeline(projection: Projection, setting: Setting) -> Pipeline {
    Pipeline {
        view_from_world: DMat4::IDENTITY,
        clip_from_view: projection.clip_from_view(&setting),
        convention: setting.convention,
        depth: DepthBuffer {
            reversed: setting.reversed,
            ..DepthBuffer::default()
        },
        viewport: Viewport::default(),
        image: uvec2(1600, 900),
    }
}

fn opengl(projection: Projection) -> Pipeline {
    pipeline(projection, setting(Api::OpenGl, false))
}

fn cells(projection: Projection) -> [f64; 4] {
    let p = opengl(projection).clip_from_view;
    [p.x_axis.x, p.y_axis.y, p.z_axis.z, p.w_axis.z]
}

#[test]
fn the_textbook_matrices() {
    assert_close(
        cells(perspective(120.0, 1.0, 1.0, 9.0)),
        [0.577350, 0.577350, -1.25, -2.25],
        1e-6,
    );
    assert_close(
        &cells(perspective(60.0, 1.0, 2.0, 6.0))[2..],
        [-2.0, -6.0],
        1e-12,
    );
    assert_close(
        [convert_fov(95.0, 9.0 / 16.0), convert_fov(90.0, 0.75)],
        [63.09, 73.74],
        0.005,
    );
}

#[test]
fn a_model_view_matrix() {
    let camera = Camera {
        eye: DVec3::Z,
        target: dvec3(0.0, 0.0, -3.0),
        up: DVec3::Y,
    };
    let model = world_from_model(DVec3::ZERO, dvec3(0.0, 0.0, 45.0), DVec3::ONE);
    let product = camera.view_from_world(Handedness::Right).unwrap() * model;
    let h = std::f64::consts::FRAC_1_SQRT_2;
    let expected = [h, -h, 0., 0., h, h, 0., 0., 0., 0., 1., -1., 0., 0., 0., 1.];
    assert_close(product.transpose().to_cols_array(), expected, 1e-12);
}

#[test]
fn the_wolfs_ear() {
    let projection = perspective(100.0, 16.0 / 9.0, 100.0, 500000.0);
    assert_close(
        cells(projection),
        [0.471994, 0.839100, -1.000400, -200.040008],
        1e-6,
    );
    let camera = Camera {
        eye: dvec3(-50., 400., 800.),
        target: dvec3(419.84631, 742.020143, -13.797681),
        up: DVec3::Y,
    };
    let view_from_world = camera.view_from_world(Handedness::Right).unwrap();
    assert_close(
        view_from_world.row(0).to_array(),
        [0.866025, 0.0, 0.5, -356.69873],
        1e-5,
    );
    assert_close(
        view_from_world.row(1).to_array(),
        [-0.171010, 0.939693, 0.296198, -621.386058],
        1e-5,
    );
    assert_close(
        view_from_world.row(2).to_array(),
        [-0.469846, -0.342020, 0.813798, -537.722403],
        1e-5,
    );
    let model = world_from_model(
        dvec3(300., 56., 260.),
        dvec3(0., -48., 0.),
        DVec3::splat(10.),
    );
    let trace = Pipeline {
        view_from_world,
        ..opengl(projection)
    }
    .trace(model, dvec3(5.0, 2.0, -1.5));
    assert_close(trace.world.to_array(), [344.603703, 76.0, 287.120282], 1e-6);
    assert_close(
        trace.view.to_array(),
        [85.296972, -523.855631, -491.968893],
        1e-5,
    );
    assert_close(
        trace.clip.to_array(),
        [40.259620, -439.567067, 292.125711, 491.968893],
        1e-5,
    );
    assert_close(
        trace.projected.unwrap().ndc.to_array(),
        [0.081834, -0.893485, 0.593789],
        1e-6,
    );
    // 1600 · 1.081834 / 2 = 865.5, and 900 · 0.106515 / 2 = 47.9 from the bottom.
    assert_eq!(trace.projected.unwrap().pixel.to_array(), [865, 852]);

    let printed = opengl(projection).trace(DMat4::IDENTITY, dvec3(48.140, -545.867, -552.446));
    assert_close(
        printed.projected.unwrap().ndc.to_array(),
        [0.04113, -0.82911, 0.63830],
        1e-5,
    );
}

#[test]
fn an_outside_point_names_its_planes() {
    for api in Api::ALL {
        for reversed in [false, true] {
            let pipeline = pipeline(perspective(90.0, 1.0, 1.0, 9.0), setting(api, reversed));
            let outside = |x, y, distance| {
                pipeline.trace(
                    DMat4::IDENTITY,
                    pipeline.on_axis(distance) + dvec3(x, y, 0.),
                )
            };
            assert_eq!(outside(0., 0., 0.5).outside, [Plane::Near]);
            assert_eq!(outside(0., 3., 2.).outside, [Plane::Top]);
            assert_eq!(
                outside(-20., 0., 10.).verdict(),
                "outside through the left and far planes"
            );
            assert!(outside(2., -2., 2.).inside() && outside(0., 0., 9.).inside());
            assert!(outside(1., 0., 0.).projected.is_none());
        }
    }
}

#[test]
fn degenerate_settings_are_named() {
    let check = |projection: Projection| projection.check(&setting(Api::OpenGl, false));
    assert_eq!(check(perspective(50., 1., 0., 9.)), Err(Problem::NearZero));
    assert_eq!(
        check(perspective(50., 1., -1., 9.)),
        Err(Problem::NearBehindEye)
    );
    assert_eq!(
        check(perspective(50., 1., 9., 9.)),
        Err(Problem::NearEqualsFar)
    );
    assert_eq!(
        check(perspective(180., 1., 1., 9.)),
        Err(Problem::FovOutOfRange)
    );
    assert_eq!(
        check(perspective(50., 1., 1., f64::NAN)),
        Err(Problem::NotFinite("Far"))
    );
    assert_eq!(
        check(Projection {
            kind: Kind::Orthographic,
            near: -3.0,
            ..Projection::default()
        }),
        Ok(())
    );
    let basis = |target, up| {
        Camera {
            eye: DVec3::ZERO,
            target,
            up,
        }
        .basis(Handedness::Right)
        .err()
    };
    assert_eq!(basis(DVec3::ZERO, DVec3::Y), Some(Problem::EyeOnTarget));
    assert_eq!(
        basis(DVec3::Y * 3.0, DVec3::NEG_Y),
        Some(Problem::UpAlongView)
    );
    assert_eq!(basis(DVec3::X, DVec3::ZERO), Some(Problem::UpAlongView));
}

#[test]
fn the_size_of_a_depth_step() {
    for (near, far, bits, step) in [
        (0.1, 1e3, 16, 1.526),
        (0.1, 1e3, 24, 0.005960),
        (1.0, 1e3, 24, 0.0005955),
        (0.1, 1e6, 24, 0.005960),
    ] {
        let mut pipeline = opengl(perspective(50.0, 1.0, near, far));
        pipeline.depth.format = DepthFormat::Integer(bits);
        assert_close(
            [pipeline.depth_step(pipeline.on_axis(100.0)) / step],
            [1.0],
            2e-4,
        );
    }
}

/// The experiment of Nathan Reed's "Depth Precision Visualized", on our matrices and formats.
#[test]
fn neighbouring_distances_that_store_the_same_value() {
    for (api, reversed, expected) in [
        (Api::WebGpu, false, [7720, 7720, 9839]),
        (Api::WebGpu, true, [0, 7577, 9839]),
        (Api::OpenGl, false, [7734, 7734, 9839]),
        (Api::OpenGl, true, [6929, 7608, 9839]),
    ] {
        let p = pipeline(perspective(50.0, 1.0, 0.1, 1e4), setting(api, reversed))
            .clip_from_view
            .as_mat4();
        let scale = api.convention().depth_range.scale() as f32;
        let ties = [
            DepthFormat::Float,
            DepthFormat::Integer(24),
            DepthFormat::Integer(16),
        ]
        .map(|format| {
            let stored: Vec<_> = (0..=10_000)
                .map(|step| (0.1 + (1e4 - 0.1) * f64::from(step) / 1e4) as f32)
                .map(|z| {
                    format.store(f64::from(
                        (-p.z_axis.z * z + p.w_axis.z) / z * scale + (1.0 - scale),
                    ))
                })
                .collect();
            stored.windows(2).filter(|pair| pair[0] == pair[1]).count()
        });
        assert_eq!(ties, expected, "{api:?}, reversed {reversed}");
    }
}

#[test]
fn every_convention_and_kind_agrees_with_glam() {
    macro_rules! agree {
        ($api:expr, $glam:path) => {{
            use $glam as glam_proj;
            let ours = |projection: Projection| {
                projection
                    .clip_from_view(&setting($api, false))
                    .to_cols_array()
            };
            let base = perspective(65.0, 1.5, 0.3, 70.0);
            assert_close(
                ours(base),
                glam_proj::perspective(65f64.to_radians(), 1.5, 0.3, 70.).to_cols_array(),
                1e-12,
            );
            let base = Projection {
                window: Window {
                    left: -1.0,
                    right: 2.0,
                    bottom: -0.5,
                    top: 0.9,
                },
                ..base
            };
            let frustum = glam_proj::frustum(-1.0, 2.0, -0.5, 0.9, 0.3, 70.0);
            assert_close(
                ours(Projection {
                    kind: Kind::OffAxis,
                    ..base
                }),
                frustum.to_cols_array(),
                1e-12,
            );
            let ortho = glam_proj::orthographic(-1.0, 2.0, -0.5, 0.9, 0.3, 70.0);
            assert_close(
                ours(Projection {
                    kind: Kind::Orthographic,
                    ..base
                }),
                ortho.to_cols_array(),
                1e-12,
            );
        }};
    }
    agree!(Api::OpenGl, dcamera::rh::proj::opengl);
    agree!(Api::WebGpu, dcamera::rh::proj::directx);
    agree!(Api::Vulkan, dcamera::rh::proj::vulkan);
    agree!(Api::Direct3d, dcamera::lh::proj::directx);

    let fov = 65f64.to_radians();
    let infinite = perspective(65.0, 1.5, 0.3, f64::INFINITY);
    for (api, reversed, theirs) in [
        (
            Api::WebGpu,
            false,
            dcamera::rh::proj::directx::perspective_infinite(fov, 1.5, 0.3),
        ),
        (
            Api::WebGpu,
            true,
            dcamera::rh::proj::directx::perspective_infinite_reverse(fov, 1.5, 0.3),
        ),
        (
            Api::Vulkan,
            false,
            dcamera::rh::proj::vulkan::perspective_infinite(fov, 1.5, 0.3),
        ),
        (
            Api::Vulkan,
            true,
            dcamera::rh::proj::vulkan::perspective_infinite_reverse(fov, 1.5, 0.3),
        ),
        (
            Api::Direct3d,
            false,
            dcamera::lh::proj::directx::perspective_infinite(fov, 1.5, 0.3),
        ),
        (
            Api::Direct3d,
            true,
            dcamera::lh::proj::directx::perspective_infinite_reverse(fov, 1.5, 0.3),
        ),
    ] {
        assert_close(
            infinite
                .clip_from_view(&setting(api, reversed))
                .to_cols_array(),
            theirs.to_cols_array(),
            1e-12,
        );
    }
    let camera @ Camera { eye, target, up } = Camera {
        eye: dvec3(3., 1., -2.),
        ..Camera::default()
    };
    for (hand, theirs) in [
        (
            Handedness::Right,
            dcamera::rh::view::look_at_mat4(eye, target, up),
        ),
        (
            Handedness::Left,
            dcamera::lh::view::look_at_mat4(eye, target, up),
        ),
    ] {
        assert_close(
            camera.view_from_world(hand).unwrap().to_cols_array(),
            theirs.to_cols_array(),
            1e-12,
        );
    }
}

#[test]
fn the_dolly_zoom_runs_from_perspective_to_orthographic() {
    let matrix = |projection| opengl(projection).clip_from_view.to_cols_array();
    let base = perspective(90.0, 2.0, 1.0, 30.0);
    let dolly = |dolly| {
        matrix(Projection {
            kind: Kind::Dolly,
            dolly,
            ..base
        })
    };
    let window = Window::around(DVec2::ZERO, dvec2(16.0, 8.0));
    assert_close(dolly(0.0), matrix(base), 1e-12);
    assert_close(
        dolly(1.0),
        matrix(Projection {
            kind: Kind::Orthographic,
            window,
            ..base
        }),
        1e-12,
    );
    assert_close(dolly(1.0 - 1e-9), dolly(1.0), 1e-7);
}

#[test]
fn the_general_form_has_its_two_special_cases() {
    let eye_at_origin = projection::onto_plane(4.0, -0.25, DVec2::ZERO);
    assert_eq!(
        rows(eye_at_origin)[2..],
        [dvec4(0., 0., 1., 0.), dvec4(0., 0., 0.25, 0.)]
    );
    let plane_at_origin = projection::onto_plane(0.0, -0.25, DVec2::ZERO);
    assert_eq!(
        rows(plane_at_origin)[2..],
        [DVec4::ZERO, dvec4(0., 0., 0.25, 1.)]
    );
}

#[test]
fn normals_stay_perpendicular_and_point_outwards() {
    let model = world_from_model(DVec3::X, dvec3(10., 20., 30.), dvec3(3., -0.5, 1.));
    let normal = dvec3(1., 1., 0.);
    let tangent = dvec3(1., -1., 2.);
    let turned = normal_matrix(model) * normal;
    assert_close([turned.dot(model.transform_vector3(tangent))], [0.0], 1e-12);
    assert!(turned.dot(model.transform_vector3(normal)) > 0.0);
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn the_frustums_corners_land_on_the_ndc_box(
        api in 0..4usize, reversed: bool, kind in 0..4usize, near in 0.05..5.0, depth in 0.5..500.0,
        (x, y, width, height) in (-2.0..2.0, -2.0..2.0, 0.1..3.0, 0.1..3.0),
    ) {
let setting = setting(Api::ALL[api], reversed); let far = near + depth;
        let kind = [Kind::OffAxis, Kind::Orthographic, Kind::Oblique, Kind::Perspective][kind];
        let window = Window::around(dvec2(x, y), dvec2(width, height));
        let pipeline = pipeline(Projection { kind, window, ..perspective(50.0 * height, width, near, far) }, setting);
        let tangent = (25.0 * height).to_radians().tan();
        for corner in NDC_CORNERS {
            for (distance, z) in [near, far].into_iter().zip(setting.convention.depth_range.ends(reversed)) {
                let on_window = dvec2(x, y) + corner * dvec2(width, height);
                let across = match kind {
                    Kind::OffAxis => on_window * distance / near,
                    Kind::Oblique => on_window - DVec2::splat(0.5 * 0.5f64.sqrt()) * (distance - 8.0),
                    Kind::Perspective => corner * dvec2(width, 1.0) * tangent * distance,
                    _ => on_window,
                };
                let view = pipeline.on_axis(distance) + across.extend(0.0);
                let expected = dvec3(corner.x, corner.y * setting.convention.ndc_y.sign(), z);
                assert_close(pipeline.clip_from_view.project_point3(view).to_array(), expected.to_array(), 1e-9);
                assert_close(pipeline.unproject(expected.truncate(), distance).to_array(), view.to_array(), 1e-7);
            }
        }
    }
}
