//! One thing has one colour, in every view and panel.

use crate::mesh::Rgb;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Theme {
    #[default]
    Dark,
    Light,
}

pub struct Palette {
    pub panel: Rgb,
    /// The background of the observers' views.
    pub view: Rgb,
    pub control: Rgb,
    pub border: Rgb,
    pub text: Rgb,
    pub weak: Rgb,
    pub selection: Rgb,
    /// x, y, z: vermilion, bluish green and blue, which also differ for colour-blind viewers.
    pub axes: [Rgb; 3],
    pub near: Rgb,
    pub far: Rgb,
    pub frustum: Rgb,
    pub probe: Rgb,
    pub error: Rgb,
    pub good: Rgb,
}

impl Theme {
    pub fn palette(self) -> &'static Palette {
        match self {
            Self::Dark => &Palette {
                panel: Rgb(0x1B_1F_28),
                view: Rgb(0x10_13_1A),
                control: Rgb(0x2E_35_43),
                border: Rgb(0x44_4C_5E),
                text: Rgb(0xF0_F2_F6),
                weak: Rgb(0xA6_AF_C0),
                selection: Rgb(0x2F_62_B8),
                axes: [Rgb(0xFF_76_5C), Rgb(0x4A_DE_A0), Rgb(0x62_A8_FF)],
                near: Rgb(0xFF_BE_3C),
                far: Rgb(0xBA_96_FF),
                frustum: Rgb(0xC4_D4_EC),
                probe: Rgb(0x30_E6_F5),
                error: Rgb(0xFF_62_D6),
                good: Rgb(0x4A_DE_A0),
            },
            Self::Light => &Palette {
                panel: Rgb(0xEE_F0_F4),
                view: Rgb(0xFF_FF_FF),
                control: Rgb(0xD6_DB_E4),
                border: Rgb(0xA4_AD_BC),
                text: Rgb(0x10_14_1C),
                weak: Rgb(0x4E_58_6A),
                selection: Rgb(0xA8_C8_FA),
                axes: [Rgb(0xC8_36_14), Rgb(0x00_78_54), Rgb(0x14_54_D2)],
                near: Rgb(0xA8_60_00),
                far: Rgb(0x6E_38_D0),
                frustum: Rgb(0x3A_4A_66),
                probe: Rgb(0x00_78_94),
                error: Rgb(0xBE_00_8C),
                good: Rgb(0x00_78_54),
            },
        }
    }
}
