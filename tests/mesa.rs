//! The rasterizer against Mesa's llvmpipe. These need OSMesa: `cargo test --test mesa -- --ignored`.

mod support;

use glam::{DVec3, UVec2, dvec3, uvec2};
use support::llvmpipe::Llvmpipe;
use support::workloads::{self, Workload};

const SIZE: UVec2 = uvec2(1920, 1080);

fn drawn_by_mesa(workload: &Workload, bits: u32) -> Llvmpipe {
    let mesa = Llvmpipe::new(workload, SIZE, bits)
        .expect("OSMesa is needed; on Debian, install libosmesa6");
    mesa.draw();
    mesa
}

#[test]
#[ignore = "needs OSMesa"]
fn coverage_and_depth_match_llvmpipe() {
    let folder = tempfile::tempdir().unwrap();
    let picture = folder.path().join("out.png");
    let pfm = folder.path().join("out.pfm");
    for workload in workloads::all() {
        let model = workload.write_obj(folder.path(), false).unwrap();
        support::json(
            &format!("render --size 1920x1080 {}", workload.options()),
            &[&model, &"-o", &picture, &"--depth-out", &pfm],
        );
        let ours = support::read_pfm(&pfm);
        let theirs = drawn_by_mesa(&workload, 24).depths();
        let count = |differs: fn(f32, f32) -> bool| {
            ours.iter()
                .zip(&theirs)
                .filter(|&(&ours, &theirs)| differs(ours, theirs))
                .count() as f64
        };
        let covered = count(|_, theirs| theirs < 1.0);
        // Two of Mesa's own rasterizers differ by about a thirtieth of these shares.
        assert!(
            covered > 500_000.0
                && count(|ours, theirs| (ours < 1.0) != (theirs < 1.0)) <= 3e-5 * ours.len() as f64,
            "{}",
            workload.name
        );
        assert!(
            count(|ours, theirs| theirs < 1.0 && (ours - theirs).abs() > 1e-5) <= 5e-4 * covered,
            "{}",
            workload.name
        );
    }
}

#[test]
#[ignore = "needs OSMesa"]
fn wrong_pixels_on_two_sheets_are_within_two_points_of_llvmpipe() {
    let folder = tempfile::tempdir().unwrap();
    for (near, gap) in [
        (0.1, 0.02),
        (0.1, 0.1),
        (0.3, 0.05),
        (1.0, 0.01),
        (2.0, 0.05),
    ] {
        let sheet = |lift: f64| {
            move |uv: glam::DVec2| {
                dvec3(
                    120.0 * uv.x - 60.0,
                    80.0 * uv.y - 40.0,
                    lift + 9.0 * uv.x + 3.0 * uv.y - 6.0,
                )
            }
        };
        let mut sheets = Workload::new("sheets", [0.0, 0.0, 40.0], [0.0; 3], [30.0, near, 200.0])
            .with_surface([1, 1], sheet(0.0))
            .with_surface([1, 1], sheet(gap));
        // With this normal, Mesa's shader draws the far sheet bright and the near one dark.
        sheets.vertices[..4]
            .iter_mut()
            .for_each(|vertex| vertex.normal = DVec3::Y);
        let theirs = drawn_by_mesa(&sheets, 16)
            .colours()
            .iter()
            .filter(|pixel| pixel[0] > 128)
            .count();
        let model = sheets.write_obj(folder.path(), true).unwrap();
        let report = support::json(
            &format!(
                "render --size 1920x1080 --depth-bits 16 {}",
                sheets.options()
            ),
            &[&model, &"-o", &folder.path().join("out.png")],
        );
        let [ours, theirs] = [report["wrong_pixels"].as_f64().unwrap(), theirs as f64]
            .map(|count| 100.0 * count / f64::from(SIZE.element_product()));
        println!("near {near}, gap {gap}: {ours:.2}% against {theirs:.2}%");
        assert!((ours - theirs).abs() <= 2.0 && (theirs > 20.0) == (near < 2.0));
    }
}

#[test]
#[ignore = "needs OSMesa"]
fn polygon_offset_moves_depth_as_llvmpipe_does() {
    let folder = tempfile::tempdir().unwrap();
    let slanted = |uv: glam::DVec2| {
        dvec3(
            20.0 * uv.x - 10.0,
            12.0 * uv.y - 6.0,
            3.0 * uv.x - 30.0 * uv.y + 15.0,
        )
    };
    let sheet = Workload::new("sheet", [0.0, 0.0, 40.0], [0.0; 3], [30.0, 10.0, 100.0])
        .with_surface([1, 1], slanted);
    let model = sheet.write_obj(folder.path(), false).unwrap();
    let scene = folder.path().join("scene.toml");
    let pfm = folder.path().join("out.pfm");
    let mean_depth = |depths: Vec<f32>| {
        let covered: Vec<f64> = depths
            .into_iter()
            .filter(|&depth| depth < 1.0)
            .map(f64::from)
            .collect();
        covered.iter().sum::<f64>() / covered.len() as f64
    };
    let both = |factor: f32, units: f32| {
        let text = format!(
            "gap = 0\nobjects = [{{ model = '{}', decal = true }}]\ndrawing = {{ slope_offset = {factor}, polygon_offset = {units} }}",
            model.display()
        );
        std::fs::write(&scene, text).unwrap();
        support::json(
            &format!("render --size 1920x1080 {}", sheet.options()),
            &[
                &scene,
                &"-o",
                &folder.path().join("out.png"),
                &"--depth-out",
                &pfm,
            ],
        );
        let mesa = drawn_by_mesa(&sheet, 24);
        mesa.set_polygon_offset(-factor, -units);
        mesa.draw();
        [
            mean_depth(support::read_pfm(&pfm)),
            mean_depth(mesa.depths()),
        ]
    };
    let plain = both(0.0, 0.0);
    let shifts = |factor, units| {
        let moved = both(factor, units);
        [0, 1].map(|side| plain[side] - moved[side])
    };
    for factor in [1.0, 3.5] {
        let [ours, theirs] = shifts(factor, 0.0);
        println!("factor {factor}: {ours:e} against {theirs:e}");
        assert!(theirs > 1e-4 && (ours / theirs - 1.0).abs() < 0.01);
    }
    // OpenGL leaves the size of a unit to the driver, as long as it is at least one step. Mesa's is one or two.
    let [ours, theirs] = shifts(0.0, 1000.0).map(|shift| shift * f64::from(1 << 24) / 1000.0);
    println!("a unit is {ours:.3} steps against {theirs:.3}");
    assert!(
        (ours - 1.0).abs() < 0.01 && [1.0, 2.0].iter().any(|steps| (theirs - steps).abs() < 0.02)
    );
}
