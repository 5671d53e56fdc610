//! Colours as the window takes them: 0x00RRGGBB, in display (gamma) space.

use glam::Vec3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rgb(pub u32);

impl Rgb {
    pub const BLACK: Self = Self(0);
    pub const WHITE: Self = Self(0xFF_FF_FF);

    pub fn from_bytes([red, green, blue]: [u8; 3]) -> Self {
        Self(u32::from_be_bytes([0, red, green, blue]))
    }

    pub fn bytes(self) -> [u8; 3] {
        let [_, red, green, blue] = self.0.to_be_bytes();
        [red, green, blue]
    }

    /// From channels in 0..1.
    pub fn from_unit(channels: [f64; 3]) -> Self {
        Self::from_bytes(channels.map(|channel| (channel * 255.0 + 0.5) as u8))
    }

    /// From channels in 0..255.
    pub fn from_channels(channels: Vec3) -> Self {
        Self::from_bytes(channels.to_array().map(|channel| channel.round() as u8))
    }

    /// This colour seen through a filter. White changes nothing.
    pub fn times(self, filter: Self) -> Self {
        let product = |channel: usize| {
            u16::from(self.bytes()[channel]) * (u16::from(filter.bytes()[channel]) + 1)
        };
        Self::from_bytes([0, 1, 2].map(|channel| (product(channel) / 256) as u8))
    }

    /// Channels in 0..255.
    pub fn channels(self) -> Vec3 {
        Vec3::from(self.bytes().map(f32::from))
    }

    /// Moves towards `other` by `t`, from 0 to 1.
    #[inline]
    pub fn mix(self, other: Self, t: f32) -> Self {
        let weight = ((t * 256.0) as u32).min(256);
        let blend = |mask: u32| {
            (((self.0 & mask) * (256 - weight) + (other.0 & mask) * weight) >> 8) & mask
        };
        Self(blend(0xFF_00_FF) | blend(0x00_FF_00))
    }
}
