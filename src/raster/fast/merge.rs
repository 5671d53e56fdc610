//! Merges the fragments of small triangles into a tile whose other triangles have been shaded.

use super::frame::Frame;
use super::tile::Tile;
use super::triangle_id::TriangleId;
use glam::UVec2;
use std::hint::select_unpredictable;

/// In the visibility buffer, an index with this bit is a fragment's sequence number.
const IS_FRAGMENT: u32 = 1 << 27;

/// Whether the fragment is drawn before what the pixel holds.
#[cold]
fn wins_tie(frame: Frame, batch: usize, sequence: u32, holder: TriangleId) -> bool {
    if holder == TriangleId::NONE {
        return false;
    }
    let index = holder.index() as u32;
    let holders_sequence = if index & IS_FRAGMENT == 0 {
        frame.triangle(holder).source.sequence
    } else {
        index - IS_FRAGMENT
    };
    (batch, sequence) < (holder.batch(), holders_sequence)
}

/// For the tile in the column and row of `place`.
pub fn merge_fragments(frame: Frame, place: UVec2, tile: &mut Tile) {
    let depth = tile.depth.0.as_flattened_mut();
    let visible = tile.visible.0.as_flattened_mut();
    let colours = tile.colours.0.as_flattened_mut();
    for (number, batch) in frame.batches.iter().enumerate() {
        for &fragment in batch.fragments_in(place) {
            let slot = fragment.slot();
            let held = depth[slot];
            let mut passes = fragment.key < held;
            if fragment.key == held {
                passes = wins_tie(
                    frame,
                    number,
                    fragment.sequence(),
                    TriangleId(visible[slot]),
                );
            }
            let id = TriangleId::new(number, IS_FRAGMENT | fragment.sequence());
            depth[slot] = held.min(fragment.key);
            visible[slot] = select_unpredictable(passes, id.0, visible[slot]);
            colours[slot] = select_unpredictable(passes, fragment.colour, colours[slot]);
        }
    }
}
