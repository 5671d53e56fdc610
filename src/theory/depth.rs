//! What a depth buffer stores, and how finely.

use super::number::NumberOrWord;
use serde::{Deserialize, Serialize};
use std::{fmt, ops::RangeInclusive, str::FromStr};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "NumberOrWord", into = "NumberOrWord")]
pub enum DepthFormat {
    /// An unsigned integer of this many bits.
    Integer(u8),
    Float,
}

impl DepthFormat {
    pub const BITS: RangeInclusive<u8> = 4..=24;

    /// The value that stands for depth 1.
    pub fn largest(self) -> f64 {
        match self {
            Self::Integer(bits) => f64::from((1u32 << bits) - 1),
            Self::Float => 1.0,
        }
    }

    /// The value stored for a window depth.
    pub fn store(self, depth: f64) -> f64 {
        match self {
            Self::Integer(_) => (depth * self.largest()).round(),
            Self::Float => f64::from(depth as f32),
        }
    }

    /// The gap in window depth between neighbouring stored values, at `depth`.
    pub fn spacing(self, depth: f64) -> f64 {
        match self {
            Self::Integer(_) => 1.0 / self.largest(),
            Self::Float => {
                let stored = (depth as f32).clamp(0.0, 1f32.next_down());
                f64::from(stored.next_up() - stored)
            }
        }
    }
}

impl fmt::Display for DepthFormat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(bits) => write!(out, "{bits} bit"),
            Self::Float => write!(out, "f32"),
        }
    }
}

impl FromStr for DepthFormat {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        match text.parse() {
            Ok(bits) if Self::BITS.contains(&bits) => Ok(Self::Integer(bits)),
            _ if text == "f32" => Ok(Self::Float),
            _ => Err(format!(
                "`{text}` is no depth format; use 4 to 24 bits, or \"f32\""
            )),
        }
    }
}

impl TryFrom<NumberOrWord> for DepthFormat {
    type Error = String;

    fn try_from(value: NumberOrWord) -> Result<Self, String> {
        value.into_text().parse()
    }
}

impl From<DepthFormat> for NumberOrWord {
    fn from(format: DepthFormat) -> Self {
        match format {
            DepthFormat::Integer(bits) => Self::Whole(bits.into()),
            DepthFormat::Float => Self::Word("f32".to_owned()),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct DepthBuffer {
    pub format: DepthFormat,
    /// Near is stored as 1 and far as 0, and the greater value wins.
    pub reversed: bool,
}

impl Default for DepthBuffer {
    fn default() -> Self {
        Self {
            format: DepthFormat::Integer(24),
            reversed: false,
        }
    }
}

impl DepthBuffer {
    pub fn clear_depth(self) -> f64 {
        if self.reversed { 0.0 } else { 1.0 }
    }
}

/// The share of their overlap on which two surfaces `gap` apart store the same value.
pub fn tie_share(gap: f64, step: f64) -> f64 {
    (1.0 - gap / step).clamp(0.0, 1.0)
}
