//! Sizes past which input is refused, so that no file can exhaust memory. docs/models.md states them.

pub const FILE_BYTES: u64 = 2_000_000_000;
/// All the files of a ZIP together.
pub const UNPACKED_BYTES: u64 = 4_000_000_000;
/// Triangles, line segments and points together.
pub const PRIMITIVES: usize = 30_000_000;
/// Of each of `v`, `vt` and `vn`.
pub const VERTICES: usize = 40_000_000;
/// Ear clipping is quadratic at worst. Real files stay under a few hundred.
pub const CORNERS_PER_FACE: usize = 10_000;
pub const MATERIALS: usize = 65_000;
/// Images named by `map_d`.
pub const CUTOUTS: usize = 256;
pub const LIBRARIES: usize = 1_000;
pub const LIBRARY_BYTES: u64 = 50_000_000;
pub const TEXTURE_SIDE: u32 = 16_384;
pub const TEXTURE_FILE_BYTES: u64 = 1_100_000_000;
/// The textures of one model share this many texels, and are halved until they fit.
pub const TEXELS: usize = 2 * 4096 * 4096;
/// Larger numbers count as damage: their squares would overflow.
pub const COORDINATE: f64 = 1e100;
