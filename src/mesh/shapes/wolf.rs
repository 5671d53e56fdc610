//! A low-poly wolf that looks along +x and stands on y = −5.6.

use super::Modeller;
use crate::mesh::{Mesh, Rgb};
use glam::{DVec3, dvec3};

/// The tip of its left ear: the point that the worked example follows.
pub const EAR: DVec3 = dvec3(5.0, 2.0, -1.5);

const FUR: Rgb = Rgb(0x8E_98_AA);
const DARK: Rgb = Rgb(0x5E_66_78);
const PALE: Rgb = Rgb(0xEE_EC_E6);
const BLACK: Rgb = Rgb(0x20_22_28);

/// A six-sided cross-section through the body.
fn section([x, y, half_height, half_width]: [f64; 4]) -> [DVec3; 6] {
    [
        (1.0, 0.5),
        (0.1, 1.0),
        (-1.0, 0.55),
        (-1.0, -0.55),
        (0.1, -1.0),
        (1.0, -0.5),
    ]
    .map(|(up, out)| dvec3(x, y + up * half_height, out * half_width))
}

/// A level square, for legs and ears.
fn square([x, y, z, half]: [f64; 4]) -> [DVec3; 4] {
    [(1.0, 1.0), (1.0, -1.0), (-1.0, -1.0), (-1.0, 1.0)]
        .map(|(along, out)| dvec3(x + along * half, y, z + out * half * 0.75))
}

pub fn wolf() -> Mesh {
    let mut model = Modeller::flat();
    let mut body = |sections: &[[f64; 4]], colour| {
        model.tube(
            &sections.iter().copied().map(section).collect::<Vec<_>>(),
            colour,
        );
    };
    body(
        &[
            [-4.6, -1.4, 0.6, 0.6],
            [-3.7, -1.6, 1.15, 1.15],
            [-1.4, -1.45, 1.0, 1.05],
            [1.0, -1.6, 1.45, 1.3],
        ],
        FUR,
    );
    body(
        &[
            [0.6, -1.5, 1.45, 1.3],
            [1.9, -1.3, 1.85, 1.65],
            [3.3, -0.7, 1.55, 1.45],
            [4.3, -0.1, 0.9, 0.9],
        ],
        DARK,
    );
    body(
        &[
            [2.6, -2.2, 0.9, 0.8],
            [3.7, -1.5, 0.9, 0.85],
            [4.9, -0.7, 0.4, 0.5],
        ],
        PALE,
    );
    body(
        &[
            [3.9, 0.0, 0.8, 0.9],
            [4.9, 0.0, 1.0, 1.35],
            [6.0, -0.05, 0.75, 0.8],
        ],
        FUR,
    );
    body(&[[5.7, -0.3, 0.55, 0.62], [7.4, -0.42, 0.33, 0.36]], PALE);
    body(&[[7.3, -0.25, 0.24, 0.27], [7.65, -0.25, 0.18, 0.2]], BLACK);
    body(
        &[
            [-6.9, -3.1, 0.55, 0.45],
            [-5.8, -2.1, 0.75, 0.6],
            [-4.4, -1.2, 0.35, 0.3],
        ],
        DARK,
    );
    body(&[[-7.9, -3.7, 0.0, 0.0], [-6.85, -3.08, 0.53, 0.43]], PALE);
    for (side, stride) in [(-1.0, 0.5), (1.0, -0.3)] {
        let z = 0.85 * side;
        let fore = 2.1 + stride;
        let hind = -3.9 - stride;
        model.tube(
            &[
                [fore, -5.2, z, 0.3],
                [fore, -3.9, z, 0.36],
                [1.9, -1.9, z, 0.8],
            ]
            .map(square),
            FUR,
        );
        model.tube(
            &[
                [hind, -5.2, z, 0.3],
                [hind - 0.3, -4.1, z, 0.33],
                [-3.3, -2.9, z, 0.68],
                [-3.4, -1.3, z, 0.8],
            ]
            .map(square),
            FUR,
        );
        for x in [fore, hind] {
            model.tube(
                &[[x + 0.18, -5.65, z, 0.52], [x + 0.04, -5.1, z, 0.36]].map(square),
                PALE,
            );
        }
        model.tube(
            &[
                [4.8, 0.5, 0.72 * side, 0.55],
                [EAR.x, EAR.y, -EAR.z * side, 0.0],
            ]
            .map(square),
            DARK,
        );
        model.block(
            [5.7, 0.25, 0.62 * side - 0.17],
            [6.05, 0.5, 0.62 * side + 0.17],
            BLACK,
        );
    }
    model.finish()
}
