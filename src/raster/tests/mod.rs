//! The rasterizer against pictures written out, exact geometry, and itself.

mod against_reference;
mod meshes;

use super::*;
use crate::mesh::Picture;
use crate::mesh::{
    Bounds, Corner, Material, Mesh, MeshBuilder, Rgb, Shading, shapes::Modeller, shapes::Shape,
};
use crate::theory::tests::{perspective, pipeline, seeded, setting};
use crate::theory::{Api, DepthFormat, Pipeline, Plane, textbook};
use fearless_simd::Level;
use glam::{DMat4, DVec2, DVec3, UVec2, dvec2, dvec3, uvec2};
use proptest::prelude::*;
use std::sync::Arc;

fn mesh(triangles: &[[DVec3; 3]]) -> Arc<Mesh> {
    let mut model = Modeller::flat();
    triangles
        .iter()
        .for_each(|triangle| model.polygon(triangle, Rgb::WHITE));
    Arc::new(model.finish())
}

/// x and y are pixels from the top left, and z is NDC depth. The size must be powers of two, to be exact.
fn in_pixels(size: UVec2) -> Pipeline {
    let clip_from_view = DMat4::from_translation(dvec3(-1.0, 1.0, 0.0))
        * DMat4::from_scale((dvec2(2.0, -2.0) / size.as_dvec2()).extend(1.0));
    Pipeline {
        clip_from_view,
        ..looking(size)
    }
}

/// From the origin along −z, with a FOV of 90°, near 1 and far 9.
fn looking(size: UVec2) -> Pipeline {
    Pipeline {
        image: size,
        ..pipeline(
            perspective(90.0, 1.0, 1.0, 9.0),
            setting(Api::OpenGl, false),
        )
    }
}

fn draw(pipeline: &Pipeline, mesh: Arc<Mesh>) -> Rasterizer {
    let mut rasterizer = Rasterizer::default();
    let draw = Draw {
        paint: Paint::Unlit,
        ..Draw::new(mesh, pipeline, DMat4::IDENTITY)
    };
    rasterizer.render(
        Pass {
            auditing: Auditing::Count,
            ..Pass::new(pipeline, Rgb(0))
        },
        [draw],
    );
    rasterizer
}

fn flat(corners: [[f64; 2]; 3]) -> [DVec3; 3] {
    corners.map(|[x, y]| dvec3(x, y, 0.0))
}

fn ascii(rasterizer: &Rasterizer) -> Vec<String> {
    let picture = &rasterizer.picture;
    (0..picture.height)
        .map(|y| {
            picture
                .row(y)
                .iter()
                .map(|&pixel| if pixel == 0 { '.' } else { '#' })
                .collect()
        })
        .collect()
}

fn pixels(size: UVec2) -> impl Iterator<Item = UVec2> {
    (0..size.y).flat_map(move |y| (0..size.x).map(move |x| uvec2(x, y)))
}

#[test]
fn centres_on_top_and_left_edges_are_covered_and_others_are_not() {
    let cover = |corners| ascii(&draw(&in_pixels(uvec2(8, 4)), mesh(&[flat(corners)])));
    assert_eq!(
        cover([[0.5, 0.5], [3.5, 0.5], [0.5, 3.5]]),
        ["###.....", "##......", "#.......", "........"]
    );
    assert_eq!(
        cover([[3.5, 3.5], [3.5, 0.5], [0.5, 3.5]]),
        ["........", "..#.....", ".##.....", "........"]
    );
    assert_eq!(
        cover([[0.5, 0.5], [6.5, 3.5], [6.5, 0.5]]),
        ["######..", "..####..", "....##..", "........"]
    );
    assert_eq!(cover([[0.6, 0.6], [1.4, 0.6], [1.0, 1.4]]), ["........"; 4]);
}

#[test]
fn corners_snap_to_a_256th_of_a_pixel() {
    let reaches_centre = |right: f64| {
        draw(
            &in_pixels(uvec2(8, 4)),
            mesh(&[flat([[right, -9.0], [right, 9.0], [-9.0, 0.0]])]),
        )
        .covered_pixels()
            > 0
    };
    assert!(!reaches_centre(0.5 + 0.4 / 256.0));
    assert!(reaches_centre(0.5 + 0.6 / 256.0));
}

#[test]
fn each_plane_clips_and_so_does_w_zero() {
    let size = uvec2(64, 64);
    let a = dvec3(-1.0, -1.1, -3.0);
    let b = dvec3(1.2, -0.7, -4.0);
    let beyond = [
        [-9., 1., -4.],
        [9., 1., -4.],
        [0., -9., -4.],
        [0., 9., -4.],
        [0., 0.1, -0.3],
        [0., 2., -30.],
        [0.3, 0.2, 0.],
        [0.3, 2., 5.],
    ];
    for c in beyond.map(DVec3::from) {
        let rasterizer = draw(&looking(size), mesh(&[[a, b, c]]));
        assert_eq!(rasterizer.counts.clipped, 1, "{c}");
        let depths = rasterizer.depths().collect::<Vec<_>>();
        let mut hits = 0;
        for (pixel, depth) in pixels(size).zip(depths) {
            // Cast the pixel's ray at the unclipped triangle.
            let ray = ((pixel.as_dvec2() + 0.5) / 32.0 - 1.0).extend(-1.0) * dvec3(1.0, -1.0, 1.0);
            let [u, v, distance] =
                (glam::DMat3::from_cols(a - b, a - c, ray).inverse() * a).to_array();
            let margin = u
                .min(v)
                .min(1.0 - u - v)
                .min(distance - 1.0)
                .min(9.0 - distance);
            if margin.abs() > 2e-3 {
                assert_eq!(depth < 1.0, margin > 0.0, "{c} at {pixel}");
                assert!(
                    margin < 0.0
                        || (f64::from(depth) - 9.0 / 8.0 * (1.0 - 1.0 / distance)).abs() < 1e-5
                );
                hits += usize::from(margin > 0.0);
            }
        }
        assert!(hits > 20, "{c}");
    }
    assert_eq!(
        draw(&looking(size), mesh(&[[-a, -b, dvec3(0.0, 1.0, 2.0)]])).covered_pixels(),
        0
    );
}

#[test]
fn the_buffer_stores_its_format_and_a_tie_keeps_the_first() {
    let sheet = |depth: f64| {
        flat([[-9.0, -9.0], [30.0, 0.0], [0.0, 30.0]])
            .map(|corner| corner.with_z(2.0 * depth - 1.0))
    };
    for (format, stored, second_wins) in [
        (DepthFormat::Integer(4), 6.0, false),
        (DepthFormat::Integer(8), 104.0, true),
        (DepthFormat::Integer(16), 26624.0, true),
        (DepthFormat::Integer(24), 6815744.0, true),
        (DepthFormat::Float, 0.40625, true),
    ] {
        let mut pipeline = in_pixels(uvec2(4, 4));
        pipeline.depth.format = format;
        let rasterizer = draw(&pipeline, mesh(&[sheet(0.40625), sheet(0.390625)]));
        let [first, second] = rasterizer.fragments(uvec2(1, 1))[..] else {
            panic!()
        };
        assert_eq!(
            (first.stored, second.passed, second.tied),
            (stored, second_wins, !second_wins),
            "{format}"
        );
    }
}

#[test]
fn interpolation_is_perspective_correct() {
    // Black at w = 1 on the left, white at w = 3 on the right: half way across the screen is a quarter of the way.
    let corner = |x: f64, y: f64, w: f64| Corner {
        colour: Some(Rgb::from_unit([(w - 1.0) / 2.0; 3])),
        ..dvec3(x * w, y * w, -w).into()
    };
    let mut builder = MeshBuilder::for_shape(vec![Material::plain(Rgb::WHITE)]);
    builder.fan(
        &[
            corner(-1., -1., 1.),
            corner(1., -1., 3.),
            corner(1., 1., 3.),
            corner(-1., 1., 1.),
        ],
        0,
        Shading::FLAT,
    );
    assert_eq!(
        draw(&looking(uvec2(65, 65)), Arc::new(builder.finish()))
            .picture
            .at(32, 20),
        Rgb(0x40_40_40)
    );
    assert_eq!(crate::topics::true_fraction(0.5, [1.0, 3.0]), 0.25);
}

#[test]
fn textures_are_upright_bilinear_and_mip_mapped() {
    let quad = |side: f64, picture| {
        Arc::new(Modeller::picture_quad(
            [[0., side], [side, side], [side, 0.], [0., 0.]].map(|at| DVec2::from(at).extend(0.)),
            &picture,
        ))
    };
    let magnified = draw(
        &in_pixels(uvec2(8, 8)),
        quad(
            8.0,
            Picture::from_fn(2, 2, |x, y| Rgb([0x800000, 0, 0, 0x80][2 * y + x])),
        ),
    )
    .picture;
    // Pixel 2 is an eighth of the way from the first texel's centre to the second's: 128 · (7/8)² = 98, 128 · (1/8)² = 2.
    assert_eq!(
        (magnified.at(2, 2), magnified.at(5, 5)),
        (Rgb(98 << 16 | 2), Rgb(2 << 16 | 98))
    );
    let fine = Picture::from_fn(64, 64, |x, y| {
        Rgb(if (x / 2 + y / 2) % 2 == 0 {
            0xFFFFFF
        } else {
            0
        })
    });
    assert!(
        draw(&in_pixels(uvec2(8, 8)), quad(8.0, fine))
            .picture
            .pixels
            .iter()
            .all(|&pixel| pixel == 0x808080)
    );
}

#[test]
fn lines_and_points_are_drawn_and_clipped() {
    let mut builder = MeshBuilder::new(
        Bounds::of([DVec3::ZERO, DVec3::ONE]),
        vec![Material::plain(Rgb::WHITE)],
        0,
    );
    builder.line(
        [dvec3(-20.0, 1.0, 0.0).into(), dvec3(3.0, 1.0, 0.0).into()],
        0,
    );
    builder.point(dvec3(12.0, 2.0, 0.0).into(), 0);
    builder.point(dvec3(7.0, 2.0, 1.5).into(), 0);
    let expected = [
        "####......####..",
        "####......####..",
        "..........####..",
        "..........####..",
    ];
    assert_eq!(
        ascii(&draw(&in_pixels(uvec2(16, 4)), Arc::new(builder.finish()))),
        expected
    );
}

#[test]
fn the_audit_tells_wrong_from_coincident_from_neighbouring() {
    let sheet = |z: f64| {
        [
            dvec3(-30.0, -20.0, z),
            dvec3(30.0, -20.0, z),
            dvec3(0.0, 40.0, z),
        ]
    };
    let audit = |triangles: &[[DVec3; 3]]| {
        let mut pipeline = looking(uvec2(16, 16));
        pipeline.depth.format = DepthFormat::Integer(4);
        draw(&pipeline, mesh(triangles)).counts.audit
    };
    assert_eq!(
        audit(&[sheet(-4.01), sheet(-4.0)]),
        Audit {
            wrong: 256,
            ..Audit::default()
        }
    );
    assert_eq!(audit(&[sheet(-4.0), sheet(-4.01)]), Audit::default());
    assert_eq!(
        audit(&[sheet(-4.0), sheet(-4.0).map(|corner| corner + DVec3::X)]),
        Audit {
            coincident: 256,
            ..Audit::default()
        }
    );
    assert_eq!(
        audit(&[sheet(-8.9)]),
        Audit {
            lost: 256,
            ..Audit::default()
        }
    );
    let [a, b, c] = sheet(-4.01);
    assert_eq!(
        audit(&[[a, b, c], [a, b, c + DVec3::Z * 0.01]]),
        Audit::default()
    );
}

/// Large, clipped, textured and pixel-sized triangles at once.
fn busy_frame(level: Level, format: DepthFormat) -> (Vec<u32>, Vec<u32>, Counts) {
    let mut pipeline = looking(uvec2(301, 203));
    pipeline.depth.format = format;
    let placed = [
        (Shape::Torus, 1.6, [0.4, 0., -2.4]),
        (Shape::Sphere, 0.4, [-3., 2., -6.]),
        (Shape::Checkerboard, 9., [0., 0., -5.]),
        (Shape::Wolf, 0.3, [0., -1., -3.]),
    ];
    let draws = placed.map(|(shape, scale, at)| {
        Draw::new(
            shape.mesh(),
            &pipeline,
            crate::theory::transform::world_from_model(
                at.into(),
                dvec3(-50., 20., 5.),
                DVec3::splat(scale),
            ),
        )
    });
    let mut rasterizer = Rasterizer::with_level(level);
    rasterizer.render(
        Pass {
            auditing: Auditing::Count,
            ..Pass::new(&pipeline, Rgb(0))
        },
        draws,
    );
    assert!(rasterizer.covered_pixels() > 30_000 && rasterizer.counts.clipped > 10);
    (
        rasterizer.depths().map(f32::to_bits).collect(),
        rasterizer.picture.pixels,
        rasterizer.counts,
    )
}

#[test]
fn the_thread_count_changes_nothing() {
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| busy_frame(Level::new(), DepthFormat::Integer(8)))
    };
    assert!([2, 3, 8].into_iter().all(|threads| on(threads) == on(1)));
}

/// Every level that this processor has. Those that it lacks are named past the test harness's capture.
fn simd_levels() -> Vec<Level> {
    let best = Level::new();
    #[cfg(target_arch = "x86_64")]
    let optional = [
        (
            "SSE4.2",
            best.as_sse4_2().map(Level::Sse4_2),
            is_x86_feature_detected!("sse4.2"),
        ),
        (
            "AVX2",
            best.as_avx2().map(Level::Avx2),
            is_x86_feature_detected!("avx2"),
        ),
        (
            "AVX-512",
            best.as_avx512().map(Level::Avx512),
            is_x86_feature_detected!("avx512vpopcntdq"),
        ),
    ];
    #[cfg(not(target_arch = "x86_64"))]
    let optional = [("the best level", Some(best), true)];
    let mut levels = vec![Level::baseline()];
    for (name, level, detected) in optional {
        assert!(
            level.is_some() || !detected,
            "this processor has {name}, but it would go untested"
        );
        if level.is_none() {
            let note = format!("note: {name} is NOT tested, since this processor lacks it\n");
            std::io::Write::write_all(&mut std::io::stderr(), note.as_bytes()).unwrap();
        }
        levels.extend(level);
    }
    levels
}

#[test]
fn lit_colour_follows_lamberts_law() {
    // Brightness is 0.523 + 0.453 · max(n·s, 0) + 0.141 · max(−n·s, 0) + 0.055 · n.y, with s = (0.36, 0.66, 0.66).
    for (normal, brightness) in [
        (DVec3::Z, 0.8225),
        (DVec3::Y, 0.8772),
        (DVec3::X, 0.6866),
        (-DVec3::Y, 0.5616),
    ] {
        let corner = |at: DVec3| Corner {
            normal: Some(normal.as_vec3()),
            ..at.into()
        };
        let mut builder =
            MeshBuilder::for_shape(vec![Material::plain(Rgb::from_bytes([200, 100, 50]))]);
        // Tilted, so that each of these normals is on its front side.
        let tilt = normal.with_z(0.0) * 0.1;
        let corners = [dvec2(-9.0, -9.0), dvec2(9.0, -9.0), dvec2(0.0, 9.0)];
        builder.triangle(
            corners.map(|at| corner(at.extend(-4.0 - tilt.truncate().dot(at)))),
            0,
            Shading::FLAT,
        );
        let pipeline = looking(uvec2(8, 8));
        let mut rasterizer = Rasterizer::default();
        let draw = Draw::new(Arc::new(builder.finish()), &pipeline, DMat4::IDENTITY);
        rasterizer.render(Pass::new(&pipeline, Rgb(0)), [draw]);
        let fast = rasterizer.picture.at(4, 4);
        rasterizer.redraw_with_reference();
        for colour in [fast, rasterizer.picture.at(4, 4)] {
            let error = colour.channels() - glam::vec3(200.0, 100.0, 50.0) * brightness;
            assert!(error.abs().max_element() < 1.6, "{normal}: {colour:?}");
        }
    }
}

#[test]
fn a_frame_drawn_in_slices_is_the_same_and_stacked_triangles_leave_the_nearest() {
    let sheet = |index: u32| {
        flat([[-9.0, -9.0], [500.0, 0.0], [0.0, 300.0]])
            .map(|corner| corner.with_z(0.5 - f64::from(index) / 5000.0))
    };
    let stack = mesh(&(0..2500).map(sheet).collect::<Vec<_>>());
    let pipeline = in_pixels(uvec2(128, 64));
    let whole = draw(&pipeline, stack.clone());
    assert!(whole.depths().all(|depth| (depth - 0.5001).abs() < 1e-6));

    let mut sliced = Rasterizer::default();
    let pass = Pass {
        auditing: Auditing::Count,
        ..Pass::new(&pipeline, Rgb(0))
    };
    sliced.begin(
        pass,
        [Draw {
            paint: Paint::Unlit,
            ..Draw::new(stack, &pipeline, DMat4::IDENTITY)
        }],
    );
    let slices = (1..1000).find(|_| sliced.advance(&|| true)).unwrap();
    assert!(
        slices > 16 && sliced.picture == whole.picture && sliced.counts == whole.counts,
        "{slices}"
    );
    assert!(sliced.depths().eq(whole.depths()));
}

#[test]
fn every_simd_level_gives_the_same_picture_and_depth() {
    let best = Level::new();
    let levels = simd_levels();
    for format in [
        DepthFormat::Integer(8),
        DepthFormat::Integer(24),
        DepthFormat::Float,
    ] {
        for &level in &levels {
            assert!(
                busy_frame(level, format) == busy_frame(best, format),
                "{level:?} at {format}"
            );
        }
    }
}

fn point(reach: f64) -> impl Strategy<Value = DVec3> {
    [-reach..reach, -reach..reach, -reach..reach].prop_map(DVec3::from)
}

proptest! {
    #![proptest_config(seeded(48))]

    /// A jittered grid that overhangs the image, with many corners and edges exactly on pixel centres.
    #[test]
    fn triangles_that_share_edges_cover_every_pixel_exactly_once(
        cell in prop::sample::select(vec![2.0, 5.0, 23.0, 70.0]), jitter in prop::collection::vec((-2..=2, -2..=2), 97), flips: u64,
    ) {
let size = uvec2(128, 64); let count = (140.0 / cell) as usize + 2;
        let corner = |x: usize, y: usize| {
            let (dx, dy): (i32, i32) = jitter[(x * 31 + y * 7) % 97];
            ((dvec2(x as f64, y as f64) - 1.0) * cell + dvec2(dx.into(), dy.into()) * (cell / 2.0_f64).floor() / 8.0 + 0.5).extend(0.0)
        };
        let quads = (0..count).flat_map(|y| (0..count).map(move |x| (x, y))).flat_map(|(x, y)| {
            let [a, b, c, d] = [corner(x, y), corner(x + 1, y), corner(x + 1, y + 1), corner(x, y + 1)];
            if flips >> ((x + y) % 64) & 1 == 0 { [[a, b, c], [a, d, c]] } else { [[a, b, d], [b, c, d]] }
        });
        let rasterizer = draw(&in_pixels(size), mesh(&quads.collect::<Vec<_>>()));
        prop_assert_eq!(rasterizer.covered_pixels(), 128 * 64);
        let stride = if cell < 5.0 { 13 } else { 1 };
        prop_assert!(pixels(size).step_by(stride).all(|pixel| rasterizer.fragments(pixel).len() == 1));
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn coverage_is_that_of_the_textbook_rule(quarters in [[0..64i32, 0..64i32], [0..64i32, 0..64i32], [0..64i32, 0..64i32]], small: bool) {
        let corners = quarters.map(|at| at.map(|part| f64::from(if small { part % 16 } else { part }) / 4.0));
        let rasterizer = draw(&in_pixels(uvec2(16, 16)), mesh(&[flat(corners)]));
        for (pixel, depth) in pixels(uvec2(16, 16)).zip(rasterizer.depths()) {
            let upwards = |at: DVec2| at * dvec2(1.0, -1.0);
            let expected = crate::topics::coverage(corners.map(|at| upwards(at.into())), upwards(pixel.as_dvec2() + 0.5));
            prop_assert_eq!(depth < 1.0, expected.is_covered());
        }
    }

    #[test]
    fn the_stepped_clipper_agrees_with_this_one(triangle in [point(12.0), point(12.0), point(12.0)], api in 0..4usize, reversed: bool) {
        let pipeline = pipeline(perspective(70.0, 1.5, 1.0, 9.0), setting(Api::ALL[api], reversed));
        let corners = triangle.map(|corner| pipeline.clip_from_view * corner.extend(1.0));
        let ours: Vec<_> = Clipper::default().clip_positions(corners, Some(pipeline.convention.depth_range)).collect();
        let stepped = textbook::clip_to_volume(&corners, pipeline.volume());
        prop_assert_eq!(ours.len(), stepped.result().len());
        for corner in &ours {
            prop_assert!(stepped.result().iter().any(|other| other.distance(*corner) < 1e-9));
            prop_assert!(Plane::ALL.iter().all(|&plane| pipeline.volume().inward(plane).dot(*corner) > -1e-9));
        }
    }
}

#[test]
fn a_hole_hides_nothing_and_glass_lets_through_what_is_behind() {
    let white = Arc::new(crate::mesh::Texture::new(&Picture::from_fn(
        1,
        1,
        |_, _| Rgb::WHITE,
    )));
    let right_half =
        crate::mesh::Cutout::of_opacities(uvec2(2, 1), [0, 255].into_iter()).map(Arc::new);
    let mut builder = MeshBuilder::for_shape(vec![
        Material {
            opacity: 0.25,
            ..Material::plain(Rgb(0x00_00_C8))
        },
        Material {
            texture: Some(white),
            cutout: right_half,
            ..Material::plain(Rgb(0xC8_00_00))
        },
    ]);
    for (material, z) in [(0, -0.5), (1, 0.0)] {
        let corner = |at: DVec2| Corner {
            uv: (at / 2.0 + 0.5).as_vec2(),
            ..(at * 4.0 + 4.0).extend(z).into()
        };
        builder.fan(
            &crate::theory::frustum::NDC_CORNERS.map(corner),
            material,
            Shading::FLAT,
        );
    }
    let drawn = draw(&in_pixels(uvec2(8, 8)), Arc::new(builder.finish()));
    assert_eq!(
        (drawn.picture.at(1, 4), drawn.picture.at(6, 4)),
        (Rgb(0x000032), Rgb(0x960032))
    );
    assert_eq!(
        (drawn.covered_pixels(), drawn.counts.audit),
        (32, Audit::default())
    );
    assert_eq!([1, 6].map(|x| drawn.fragments(uvec2(x, 4)).len()), [0, 1]);
}
