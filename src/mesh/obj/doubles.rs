//! Notices faces that a file gives twice, once for each side. Without back-face culling they fight.

use glam::DVec3;
use rustc_hash::{FxBuildHasher, FxHashSet};
use std::hash::BuildHasher;

const SAMPLES: usize = 512;

/// One number for each face, which is the same from whichever corner it starts, and negated if it is reversed.
#[derive(Default)]
pub struct FaceKeys(Vec<u64>);

impl FaceKeys {
    #[inline]
    pub fn add(&mut self, corners: &[DVec3]) {
        let hash = |corner: &DVec3| FxBuildHasher.hash_one(corner.to_array().map(f64::to_bits));
        let mut last = corners.last().map_or(0, hash);
        let mut key: u64 = 0;
        for next in corners.iter().map(hash) {
            key = key
                .wrapping_add(last.wrapping_mul(next.rotate_left(29)))
                .wrapping_sub(next.wrapping_mul(last.rotate_left(29)));
            last = next;
        }
        // A face with no area has no sides.
        if key != 0 {
            self.0.push(key);
        }
    }

    /// Whether at least a quarter of the faces have a reversed copy.
    pub fn are_doubled(&self) -> bool {
        let samples = self.0.iter().step_by(self.0.len() / SAMPLES + 1);
        let mut unmatched: FxHashSet<u64> = samples.map(|key| key.wrapping_neg()).collect();
        let sampled = unmatched.len();
        for key in &self.0 {
            unmatched.remove(key);
        }
        sampled > 0 && 4 * (sampled - unmatched.len()) >= sampled
    }
}
