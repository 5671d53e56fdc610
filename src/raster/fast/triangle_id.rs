//! The name of a triangle within a frame.

pub const MAX_BATCHES: usize = 16;

/// Names a triangle of the frame: its batch in the top four bits, its index there in the rest.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TriangleId(pub u32);

impl TriangleId {
    pub const NONE: Self = Self(u32::MAX);
    const INDEX_BITS: u32 = 32 - MAX_BATCHES.ilog2();

    #[inline(always)]
    pub fn new(batch: usize, index: u32) -> Self {
        Self((batch as u32) << Self::INDEX_BITS | index)
    }

    #[inline(always)]
    pub fn batch(self) -> usize {
        (self.0 >> Self::INDEX_BITS) as usize
    }

    #[inline(always)]
    pub fn index(self) -> usize {
        (self.0 % (1 << Self::INDEX_BITS)) as usize
    }
}
