//! The opening scene's ground, house, poster and trees.

use super::Modeller;
use crate::mesh::{Mesh, Rgb};
use glam::{DVec2, DVec3, dvec2, dvec3};

/// A slab of 2 m squares, from z = 12 to z = −30.
pub fn ground() -> Mesh {
    let mut model = Modeller::flat();
    let point = |x: i32, z: i32| dvec3(2.0 * f64::from(x), 0.0, 2.0 * f64::from(z));
    for (x, z) in (-15..6).flat_map(|z| (-8..8).map(move |x| (x, z))) {
        let colour = Rgb(if (x + z) % 2 == 0 {
            0xA9_D1_84
        } else {
            0x8E_BC_6E
        });
        model.polygon(
            &[
                point(x, z + 1),
                point(x + 1, z + 1),
                point(x + 1, z),
                point(x, z),
            ],
            colour,
        );
    }
    let rim = [point(-8, 6), point(8, 6), point(8, -15), point(-8, -15)];
    model.walls(
        &[rim.map(|corner| corner.with_y(-0.6)), rim],
        Rgb(0xA8_84_5E),
    );
    model.finish()
}

/// Its front wall lies in the plane z = 0, with room for the poster on the left.
pub fn house() -> Mesh {
    let mut model = Modeller::flat();
    let wood = Rgb(0x8A_5A_3C);
    let glass = Rgb(0x9C_D2_F0);
    let stone = Rgb(0xB8_B2_A8);
    // No two faces coincide, not even floor and ground: they would fight when near cuts the house open.
    let gable = |x: f64| {
        [(-0.15, 0.), (-0.15, -4.), (3.4, -4.), (5.0, -2.), (3.4, 0.)].map(|(y, z)| dvec3(x, y, z))
    };
    // In strips: each corner's depth has its own rounding error, and with only four, luck would decide a fight.
    model.tube(
        &(0..=17)
            .map(|strip| gable(0.4 * f64::from(strip) - 3.4))
            .collect::<Vec<_>>(),
        Rgb(0xFF_F3_DA),
    );
    // From under the ridge, where the fan of each end sees all other corners.
    let roof = [
        (5.04, -2.),
        (3.08, -4.45),
        (3.32, -4.45),
        (5.28, -2.),
        (3.32, 0.45),
        (3.08, 0.45),
    ];
    model.tube(
        &[-3.8, 3.8].map(|x| roof.map(|(y, z)| dvec3(x, y, z))),
        Rgb(0xD9_62_4A),
    );
    model.block([1.7, 4.2, -2.9], [2.4, 5.95, -2.2], stone);
    model.block([1.6, 5.9, -3.0], [2.5, 6.05, -2.1], Rgb(0x8C_86_80));
    model.block([1.5, 0.15, -0.05], [2.7, 2.45, 0.08], wood);
    model.block([1.64, 1.2, 0.05], [1.76, 1.32, 0.17], Rgb(0xFF_D8_70));
    model.block([1.85, 1.7, 0.02], [2.35, 2.2, 0.12], glass);
    model.block([1.3, -0.1, -0.1], [2.9, 0.2, 0.7], stone);
    model.block([3.3, 1.2, -2.8], [3.47, 2.7, -1.2], wood);
    for (y, z) in [(1.32, -2.68), (1.32, -1.95), (2.0, -2.68), (2.0, -1.95)] {
        model.block([3.35, y, z], [3.52, y + 0.58, z + 0.63], glass);
    }
    model.finish()
}

/// Peaks under a night sky, 4 m by 2.3 m, to hang on the house. The polygons tile it: none overlaps another.
pub fn poster() -> Mesh {
    let mut model = Modeller::flat();
    let mut add = |corners: &[DVec2], colour: u32| {
        model.polygon(
            &corners
                .iter()
                .map(|corner| (*corner + dvec2(-3.0, 0.6)).extend(0.0))
                .collect::<Vec<_>>(),
            Rgb(colour),
        );
    };
    let ridge = [
        (0.0, 0.7),
        (1.0, 1.75),
        (1.7, 0.85),
        (2.3, 1.3),
        (2.9, 0.6),
        (4.0, 0.85),
    ]
    .map(DVec2::from);
    let sky = 0x1F_3F_94;
    let slopes = [0x35_B5_C4, 0x1C_7F_A6];
    for (at, pair) in ridge.windows(2).enumerate() {
        let left = pair[0];
        let right = pair[1];
        add(
            &[left.with_y(0.0), right.with_y(0.0), right, left],
            slopes[at % 2],
        );
        if right.x < 4.0 {
            add(&[left, right, right.with_y(2.3), left.with_y(2.3)], sky);
        }
    }
    // The last strip of sky has a hole for the moon.
    let frame = [ridge[4], ridge[5], dvec2(4.0, 2.3), dvec2(2.9, 2.3)];
    let on_moon = |step: usize| {
        dvec2(3.4, 1.7)
            + 0.34 * DVec2::from_angle((step % 16) as f64 * std::f64::consts::TAU / 16.0 + 3.2)
    };
    add(&(0..16).map(on_moon).collect::<Vec<_>>(), 0xFF_D8_4A);
    for (side, &corner) in frame.iter().enumerate() {
        for step in 4 * side..4 * side + 4 {
            add(&[corner, on_moon(step + 1), on_moon(step)], sky);
        }
        add(&[corner, frame[(side + 1) % 4], on_moon(4 * side + 4)], sky);
    }
    model.finish()
}

fn add_tree(model: &mut Modeller, foot: DVec3) {
    model.lathe::<6>(foot, &[[0.26, -0.1], [0.2, 1.1]], Rgb(0x8A_5A_3C));
    for (base, radius, tip, colour) in [
        (0.9, 1.3, 2.9, 0x3C_94_62),
        (1.9, 1.0, 3.7, 0x48_A5_6C),
        (2.8, 0.7, 4.4, 0x58_B5_76),
    ] {
        model.lathe::<7>(
            foot,
            &[[0.0, base], [radius, base], [0.0, tip]],
            Rgb(colour),
        );
    }
}

pub fn tree() -> Mesh {
    let mut model = Modeller::flat();
    add_tree(&mut model, DVec3::ZERO);
    model.finish()
}

/// Eight equal trees, 4 m apart along −z.
pub fn trees() -> Mesh {
    let mut model = Modeller::flat();
    for at in 0..8 {
        add_tree(&mut model, dvec3(0.0, 0.0, -4.0 * f64::from(at)));
    }
    model.finish()
}
