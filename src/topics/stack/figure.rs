//! The jointed arm, as far as its list of commands has run.

use super::algorithm::{DrawnBox, robot_arm, run_stack};
use crate::mesh::Rgb;
use crate::mesh::shapes::Shape;
use crate::raster::Paint;
use crate::views::sketch::{box_edges, faint};
use crate::views::{Content, PlacedMesh, Stage};
use glam::{DMat4, DVec3, dvec3};

const PART_COLOURS: [Rgb; 5] = [
    Rgb(0xA8_B0_C0),
    Rgb(0xF2_C1_85),
    Rgb(0xF0_A0_80),
    Rgb(0xC8_E0_F8),
    Rgb(0xC8_E0_F8),
];

pub fn content(stage: &Stage) -> Content {
    let Stage { scene, palette, .. } = stage;
    let commands = robot_arm(scene.labs.joints);
    let state = run_stack(&commands[..stage.step().min(commands.len())]);
    let mut content = Content::default();
    let cube = Shape::Cube.mesh();
    for (index, DrawnBox { size, frame }) in run_stack(&commands).drawn.into_iter().enumerate() {
        let model = frame * DMat4::from_scale(size / 2.0) * DMat4::from_translation(DVec3::Y);
        if index < state.drawn.len() {
            content.placed.push(PlacedMesh::new(
                cube.clone(),
                model,
                Paint::Lit(Some(PART_COLOURS[index % PART_COLOURS.len()])),
            ));
        } else {
            let corners = cube
                .bounds
                .corners()
                .map(|corner| model.transform_point3(corner));
            content
                .sketch
                .all_lines(box_edges(corners), faint(palette.weak, 0.45));
        }
    }
    for along in (-3..=3).map(f64::from) {
        let lines = [
            [dvec3(along, 0.0, -3.0), dvec3(along, 0.0, 3.0)],
            [dvec3(-3.0, 0.0, along), dvec3(3.0, 0.0, along)],
        ];
        content.sketch.all_lines(lines, faint(palette.border, 0.9));
    }
    content.sketch.axes(state.top, 1.3, palette);
    content
}
