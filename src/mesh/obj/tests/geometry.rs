//! Faces, lines, points and normals.

use super::*;

#[test]
fn concave_polygons_keep_their_area_in_any_plane() {
    // A U of area 7, with a corner in the middle of an edge.
    let outline = [
        (0., 0.),
        (1.5, 0.),
        (3., 0.),
        (3., 3.),
        (2., 3.),
        (2., 1.),
        (1., 1.),
        (1., 3.),
        (0., 3.),
    ];
    for (u, v) in [
        (DVec3::X, DVec3::Y),
        (DVec3::Z, DVec3::Y),
        (DVec3::X, DVec3::Z),
        (dvec3(0.6, 0.8, 0.), dvec3(-0.48, 0.36, 0.8)),
    ] {
        let vertices: String = outline
            .iter()
            .map(|&(a, b)| u * a + v * b)
            .map(|at| format!("v {} {} {}\n", at.x, at.y, at.z))
            .collect();
        let mesh = model(vertices + "f 1 2 3 4 5 6 7 8 9").mesh;
        assert_close([mesh.triangle_count() as f64, mesh.area], [7.0, 7.0], 1e-9);
        let facing = |[a, b, c]: [Vec3; 3]| (b - a).cross(c - a).as_dvec3().dot(u.cross(v));
        assert!((0..7).all(|index| facing(mesh.triangle(index)) > -1e-6));
    }
}

#[test]
fn lines_points_and_bare_vertices() {
    let counts = |text: &str| {
        let mesh = model(format!("{CORNERS}{text}")).mesh;
        [mesh.triangle_count(), mesh.lines.len(), mesh.points.len()]
    };
    assert_eq!(
        [
            counts("l 1 2 3 4 1"),
            counts("p 1 2\np -1"),
            counts(""),
            counts("f 1 2 3\nl 1 2 3\np 4")
        ],
        [[0, 4, 0], [0, 0, 3], [0, 0, 4], [1, 2, 1]]
    );
}

#[test]
fn attributes_on_only_some_vertices_and_faces_stay_in_place() {
    let mesh =
        model("v 0 0 0\nv 2 0 0 255 0 0\nv 2 1 0 0 0 255\nv 0 1 0\nvn 0 0.6 0.8\nf 1 3 4\nf 1//1 2//1 3//1").mesh;
    assert_eq!(
        mesh.colours[1],
        [Material::DEFAULT_COLOUR, Rgb(0xFF0000), Rgb(0x0000FF)]
    );
    assert!(
        mesh.normals[0][0].get().abs_diff_eq(Vec3::Z, 1e-3)
            && mesh.normals[1][0]
                .get()
                .abs_diff_eq(Vec3::new(0.0, 0.6, 0.8), 1e-3)
    );
}

#[test]
fn far_huge_and_tiny_models_keep_their_detail() {
    for (origin, size) in [
        (dvec3(500000.01, 5400000.01, 100.0), 0.1),
        (DVec3::ZERO, 1e60),
        (DVec3::ZERO, 1e-50),
    ] {
        let corners = [origin, origin + DVec3::X * size, origin + DVec3::Y * size];
        let mesh = model(
            corners
                .map(|at| format!("v {:e} {:e} {:e}\n", at.x, at.y, at.z))
                .concat()
                + "f 1 2 3",
        )
        .mesh;
        for (stored, corner) in mesh
            .model_corners(crate::mesh::Primitive::Triangle(0))
            .into_iter()
            .zip(corners)
        {
            assert!(stored.distance(corner) < 1e-6 * size);
        }
        assert!(
            (mesh.area / (size * size / 2.0) - 1.0).abs() < 1e-6
                && mesh.normals[0][0].get().z > 0.999
        );
    }
}

#[test]
fn made_normals_keep_sharp_edges_and_honour_smoothing_groups() {
    for cube in [CUBE.to_owned(), format!("s 1\n{CUBE}")] {
        assert!(
            model(cube)
                .mesh
                .normals
                .as_flattened()
                .iter()
                .all(|normal| normal.get().abs().max_element() > 0.999)
        );
    }
    // A roof whose halves share no index and meet at twice the given slope.
    let ridge_is_smooth = |slope: f64, first: &str, second: &str| {
        let drop = -slope.to_radians().tan();
        let text = format!(
            "v 0 0 1\nv 1 {drop} 0\nv 0 0 -1\nv 0 0 1\nv 0 0 -1\nv -1 {drop} 0\n{first}\nf 1 2 3\n{second}\nf 4 5 6"
        );
        model(text).mesh.normals[0][0]
            .get()
            .abs_diff_eq(Vec3::Y, 1e-3)
    };
    assert!(ridge_is_smooth(10.0, "", "") && ridge_is_smooth(35.0, "s 1", ""));
    assert!(
        !ridge_is_smooth(35.0, "", "")
            && !ridge_is_smooth(10.0, "s off", "")
            && !ridge_is_smooth(10.0, "s 1", "s 2")
    );
}

#[test]
fn a_star_with_as_many_corners_as_allowed_keeps_its_area() {
    let count = limits::CORNERS_PER_FACE;
    let step = std::f64::consts::TAU / count as f64;
    let corner = |index: usize| {
        let at = glam::DVec2::from_angle(index as f64 * step) * [1.0, 2.0][index % 2];
        format!("v {} {} 0\n", at.x, at.y)
    };
    let face: String = (1..=count).map(|index| format!(" {index}")).collect();
    let mesh = model((0..count).map(corner).collect::<String>() + "f" + &face).mesh;
    // Each edge makes a triangle of area ½ · 1 · 2 · sin(step) with the centre.
    assert!(
        mesh.triangle_count() == count - 2 && (mesh.area - count as f64 * step.sin()).abs() < 1e-4
    );
}

#[test]
fn a_stray_is_left_out_of_the_bulk_but_a_mast_is_not() {
    let square = "v 0 0 0\nv 4 0 0\nv 4 4 0\nv 0 4 0\nf 1 2 3 4\n";
    let stray = model(format!(
        "{square}v 900 0 0\nv 900.1 0 0\nv 900 0.1 0\nf 5 6 7"
    ));
    assert!(
        stray
            .mesh
            .bulk
            .unwrap()
            .max
            .distance(glam::dvec3(4.0, 4.0, 0.0))
            < 1e-3
            && stray.warnings[0].contains("far from the rest")
    );
    assert!(
        model(format!("{square}v 4 0.001 0\nv 90 0 0\nf 2 5 6"))
            .mesh
            .bulk
            .is_none()
    );
    assert!(model(CUBE).mesh.bulk.is_none());
}

#[test]
fn faces_given_for_both_sides_are_noticed() {
    assert!(model(format!("{CORNERS}f 1 2 3 4\nf 3 2 1 4")).is_doubled);
    assert!(!model(format!("{CORNERS}f 1 2 3 4\nf 2 3 4 1")).is_doubled && !model(CUBE).is_doubled);
}
