//! Each cure against the count of wrong pixels.

use super::algorithm::{CURES, cured};
use crate::scene::places;
use crate::scene::{Cure, Library};
use crate::theory::DepthFormat;
use crate::views::tests::wrong_pixels;

#[test]
fn the_cures_do_what_they_claim() {
    let mut scene = places::pane_on_the_wall();
    let before = wrong_pixels(&scene);
    for cure in CURES {
        scene.cure = cure;
        let after = wrong_pixels(&cured(&scene, &Library::default()));
        assert!(
            if matches!(cure, Cure::FarIn | Cure::InfiniteFar) {
                after.abs_diff(before) * 20 < before
            } else {
                after == 0
            },
            "{cure:?}: {after}"
        );
    }
    scene.depth.format = DepthFormat::Integer(24);
    scene.projection.near = 0.001;
    scene.gap = 0.005;
    scene.cure = Cure::ReversedFloat;
    assert!(wrong_pixels(&scene) > 10_000);
    assert_eq!(wrong_pixels(&cured(&scene, &Library::default())), 0);
}
