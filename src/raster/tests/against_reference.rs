//! The fast rasterizer is held to the reference: depth bit for bit, and colour within 3 of 255.

use super::meshes::{cards, cloth, dense_ring, motley};
use super::*;
use crate::theory::{DepthRange, Kind, Viewport, transform::world_from_model};
use std::sync::LazyLock;

#[derive(Debug)]
struct Thing {
    mesh: usize,
    at: DVec3,
    turn: DVec3,
    scale: f64,
    paint: Paint,
    cut: Option<(Outside, bool)>,
    offset: f32,
    part: Option<usize>,
}

fn thing() -> impl Strategy<Value = Thing> {
    let paint = prop_oneof![
        4 => Just(Paint::Lit(None)),
        1 => Just(Paint::Lit(Some(Rgb(0x30_90_F0)))),
        1 => Just(Paint::Unlit),
        1 => Just(Paint::Blended { colour: Rgb(0xF0_80_20), opacity: 0.3 }),
    ];
    let cut = prop::option::weighted(
        0.3,
        (
            prop::sample::select(vec![Outside::Grey, Outside::Remove]),
            any::<bool>(),
        ),
    );
    let offset = prop::sample::select(vec![0.0, 0.0, 3.0]);
    let part = prop::option::weighted(0.15, 0..400usize);
    (
        0..12usize,
        point(2.5),
        point(180.0),
        -4.0..4.0,
        paint,
        cut,
        offset,
        part,
    )
        .prop_map(|(mesh, at, turn, scale, paint, cut, offset, part)| Thing {
            mesh,
            at,
            turn,
            scale,
            paint,
            cut,
            offset,
            part,
        })
}

impl Thing {
    fn draw(&self, pipeline: &Pipeline) -> Draw {
        let shapes = [
            Shape::Cube,
            Shape::Torus,
            Shape::Checkerboard,
            Shape::Checkerboard,
            Shape::Wolf,
            Shape::Poster,
        ];
        let mesh = match self.mesh {
            6 => motley(),
            7 | 8 => cards(),
            9 => cloth(16, 0.0),
            10 => cloth(21, -3.0),
            11 => cloth(64, 200_000.0),
            shape => shapes[shape].mesh(),
        };
        let ahead = pipeline.on_axis(4.0);
        let model = world_from_model(
            ahead + self.at,
            self.turn,
            DVec3::splat(self.scale / mesh.bounds.radius()),
        ) * DMat4::from_translation(-mesh.bounds.centre());
        let clip_from_model =
            DMat4::from_scale(DVec3::splat(0.6)) * DMat4::from_translation(-ahead) * model;
        let range = DepthRange::MinusOneToOne;
        Draw {
            paint: self.paint,
            shows_texture: self.at.x <= 0.0 || self.at.y <= 0.0,
            cut: self.cut.map(|(outside, sides)| Cut {
                clip_from_model,
                range,
                sides,
                outside,
            }),
            offset: PolygonOffset {
                steps: self.offset,
                slope: self.offset / 2.0,
            },
            primitives: self.part.map_or(Primitives::All, |first| {
                Primitives::Triangles(first / 8..3 * first)
            }),
            ..Draw::new(mesh, pipeline, model)
        }
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn the_fast_rasterizer_draws_what_the_reference_draws(
        things in prop::collection::vec(thing(), 1..5),
        (width, height) in (1..420u32, 1..230u32),
        api in 0..4usize,
        format in prop_oneof![(4..=24u8).prop_map(DepthFormat::Integer), Just(DepthFormat::Float)],
        (reversed, parallel, inset, cull_clusters) in any::<(bool, bool, bool, bool)>(),
        unusual in prop::array::uniform6(prop::bool::weighted(0.25)),
    ) {

        let mut projection = perspective(70.0, 1.5, 1.0, 7.0);
        if parallel {
            projection.kind = Kind::Orthographic;
        }
        let mut pipeline = Pipeline { image: uvec2(width, height), ..pipeline(projection, setting(Api::ALL[api], reversed)) };
        pipeline.depth.format = format;
        if inset {
            pipeline.viewport = Viewport { x: 0.1, y: 0.2, width: 0.8, height: 0.7 };
        }
        let pass = Pass {
            depth_test: !unusual[0],
            clip_depth: !unusual[1],
            draw_at_clear_depth: unusual[2],
            cull_back_faces: unusual[3],
            reverse_order: unusual[4],
            perspective_correct: !unusual[5],
            cull_clusters,
            ..Pass::new(&pipeline, Rgb(0x20_30_40))
        };

        compare(pass, &things.iter().map(|thing| thing.draw(&pipeline)).collect::<Vec<_>>(), 3.0)?;
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    /// A second ring in the same place ties with the first. At few bits, or with near very close, the sides tie too.
    #[test]
    fn dropping_the_far_side_of_a_dense_mesh_changes_no_pixel(
        turn in point(180.0),
        mirror in prop::sample::select(vec![1.0, -1.0]),
        api in 0..4usize,
        format in prop::sample::select(vec![DepthFormat::Integer(4), DepthFormat::Integer(24), DepthFormat::Float]),
        near in prop::sample::select(vec![1.0, 1.0, 1e-6]),
        (reversed, parallel, has_twin) in any::<(bool, bool, bool)>(),
    ) {
        let mut projection = perspective(50.0, 1.5, near, 7.0);
        if parallel {
            projection.kind = Kind::Orthographic;
        }
        let mut pipeline = Pipeline { image: uvec2(240, 160), ..pipeline(projection, setting(Api::ALL[api], reversed)) };
        pipeline.depth.format = format;
        let model = world_from_model(pipeline.on_axis(4.0), turn, dvec3(mirror, 1.0, 1.0));
        let mut draws = vec![Draw::new(dense_ring(), &pipeline, model)];
        if has_twin {
            draws.push(Draw { paint: Paint::Lit(Some(Rgb(0xF0_20_20))), ..draws[0].clone() });
        }
        compare(Pass::new(&pipeline, Rgb::BLACK), &draws, 2.0)?;
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_light_on_a_smooth_triangle_is_within_two_levels(
        corners in [point(1.0), point(1.0), point(1.0)],
        normal in point(1.0),
        bends in [point(0.25), point(0.25), point(0.25)],
    ) {
        // Both sides, so that one is a front face.
        for order in [[0, 1, 2], [0, 2, 1]] {
            let mut builder = MeshBuilder::for_shape(vec![Material::plain(Rgb::WHITE)]);
            let corner = |at: usize| Corner { normal: Some((normal + bends[at]).as_vec3()), ..corners[at].into() };
            builder.triangle(order.map(corner), 0, Shading::FLAT);
            let pipeline = Pipeline { image: uvec2(96, 96), ..pipeline(perspective(30.0, 1.0, 1.0, 9.0), setting(Api::OpenGl, false)) };
            let draw = Draw::new(Arc::new(builder.finish()), &pipeline, DMat4::from_translation(pipeline.on_axis(5.0)));
            compare(Pass::new(&pipeline, Rgb::BLACK), &[draw], 2.0)?;
        }
    }
}

/// At every SIMD level. Colours may differ by `tolerance`, and not at all by whether the depth buffer is kept.
fn compare(pass: Pass, draws: &[Draw], tolerance: f32) -> Result<(), TestCaseError> {
    static LEVELS: LazyLock<Vec<Level>> = LazyLock::new(simd_levels);
    let prepared: Vec<_> = draws.iter().cloned().map(draw::PreparedDraw::new).collect();
    let expected = extras::frame::render(&pass, &prepared);
    let depth_of = |stored: f32| (f64::from(stored) / pass.depth.format.largest()) as f32;
    let mut without_depth = Rasterizer::default();
    without_depth.render(
        Pass {
            keeps_depth: false,
            ..pass
        },
        draws.to_vec(),
    );

    for &level in LEVELS.iter() {
        let mut fast = Rasterizer::with_level(level);
        fast.render(pass, draws.to_vec());
        prop_assert!(fast.picture == without_depth.picture, "{:?}", level);
        for (index, depth) in fast.depths().enumerate() {
            let expected_depth =
                expected.stored[index].map_or(pass.depth.clear_depth() as f32, depth_of);
            prop_assert_eq!(
                depth.to_bits(),
                expected_depth.to_bits(),
                "depth of pixel {} at {:?}",
                index,
                level
            );
            let error = Rgb(fast.picture.pixels[index]).channels()
                - Rgb(expected.picture.pixels[index]).channels();
            prop_assert!(
                error.abs().max_element() <= tolerance,
                "colour of pixel {} at {:?}: {}",
                index,
                level,
                error
            );
        }
    }
    Ok(())
}

#[test]
fn much_of_a_dense_rings_far_side_is_never_scanned_whether_drawn_at_once_or_in_slices() {
    let pipeline = looking(uvec2(400, 400));
    let ring = Draw::new(
        dense_ring(),
        &pipeline,
        world_from_model(dvec3(0.0, 0.0, -2.2), dvec3(60.0, 0.0, 0.0), DVec3::ONE),
    );
    let pass = Pass::new(&pipeline, Rgb::BLACK);
    let mut all = Rasterizer::default();
    all.render(
        Pass {
            cull_hidden: false,
            ..pass
        },
        [ring.clone()],
    );
    let mut sliced = Rasterizer::default();
    sliced.begin(pass, [ring]);
    assert!((0..1000).any(|_| sliced.advance(&|| true)));
    assert!(sliced.picture == all.picture && sliced.depths().eq(all.depths()));
    // Half of a closed surface faces away, and what lies along its outline cannot be dropped.
    let share = sliced.counts.binned as f64 / all.counts.binned as f64;
    assert!((0.3..0.8).contains(&share), "{share}");
}

#[test]
fn edge_functions_and_areas_too_large_for_32_bits_keep_their_signs() {
    let pipeline = in_pixels(uvec2(LARGEST_SIDE, 512));
    let right = f64::from(LARGEST_SIDE);
    let half = [[0.3, 0.0], [right, 1.7], [right - 0.6, 512.0]];
    let sliver = [[0.0, 100.0], [right, 511.0], [right, 510.9]];
    let draw = Draw::new(
        mesh(&[flat(half), flat(sliver)]),
        &pipeline,
        DMat4::IDENTITY,
    );
    let pass = Pass::new(&pipeline, Rgb::BLACK);
    let expected = extras::frame::render(&pass, &[draw::PreparedDraw::new(draw.clone())]);
    let mut fast = Rasterizer::default();
    fast.render(pass, [draw]);
    let covered = fast.picture.pixels.iter().map(|&pixel| pixel != 0);
    assert!(covered.eq(expected.stored.iter().map(Option::is_some)));
    assert!(fast.covered_pixels() > 4_000_000);
}

#[test]
fn lighting_is_the_same_at_a_huge_w() {
    let pipeline = looking(uvec2(64, 64));
    let picture_at = |factor: f64| {
        let model = DMat4::from_translation(dvec3(0.0, 0.0, -3.0));
        let mut draw = Draw::new(Shape::Torus.mesh(), &pipeline, model);
        // A multiple of a clip position is the same point, and a power of two changes no digit.
        draw.clip_from_model *= factor;
        let mut fast = Rasterizer::default();
        fast.render(Pass::new(&pipeline, Rgb::BLACK), [draw]);
        assert!(fast.covered_pixels() > 100);
        fast.picture.pixels
    };
    for (usual, huge) in picture_at(1.0).into_iter().zip(picture_at(2f64.powi(66))) {
        let error = Rgb(usual).channels() - Rgb(huge).channels();
        assert!(error.abs().max_element() <= 3.0, "{error}");
    }
}
