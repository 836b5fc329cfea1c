//! The controllers, and the figures in which their datasheets differ.

use super::pt6892::Pt6892;

/// A matrix controller.
///
/// SSD1312, SH1108 and CH1115 are modelled on other drivers' reports, with no datasheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// Solomon SSD1306, 128×64.
    Ssd1306,
    /// Solomon SSD1306B, which adds an internal reference current (`AD`) and more charge pump
    /// voltages.
    Ssd1306B,
    /// Solomon SSD1309, 128×64, with no charge pump.
    Ssd1309,
    /// Solomon SSD1315, 128×64.
    Ssd1315,
    /// Solomon SSD1316, 128×39.
    Ssd1316,
    /// Sino Wealth SH1106, 132×64.
    Sh1106,
    /// Sino Wealth SH1107, 128×128. Its RAM columns drive COM lines and its pages SEG lines.
    Sh1107,
    /// Solomon SSD1305, 132×64, with no charge pump.
    Ssd1305,
    /// Solomon SPD0301 with LS high: an SSD1309 that imitates 132 columns.
    Spd0301,
    /// Solomon SSD1312, 128×64. Only its page addressing mode is modelled.
    Ssd1312,
    /// Sino Wealth SH1108, 160×160, with the axes of SH1107.
    Sh1108,
    /// CH1115, 128×64, a relative of SH1106.
    Ch1115,
    /// CH1116, 132×64, a relative of SH1106.
    Ch1116,
}

impl Chip {
    pub(crate) const fn is_solomon(self) -> bool {
        !(self.is_like_sh1106() || self.has_swapped_axes())
    }

    pub(crate) const fn is_like_sh1106(self) -> bool {
        matches!(self, Self::Sh1106 | Self::Ch1115 | Self::Ch1116)
    }

    pub(crate) const fn is_like_ssd1309(self) -> bool {
        matches!(self, Self::Ssd1309 | Self::Spd0301)
    }

    pub(crate) const fn has_swapped_axes(self) -> bool {
        matches!(self, Self::Sh1107 | Self::Sh1108)
    }

    /// Whether `DA` orders the SEG pads rather than the COM pads.
    pub(crate) const fn rewires_segments(self) -> bool {
        matches!(self, Self::Ssd1312 | Self::Ssd1316)
    }

    pub(crate) const fn segments(self) -> usize {
        match self {
            Self::Ssd1305 | Self::Spd0301 | Self::Sh1106 | Self::Ch1116 => 132,
            Self::Sh1108 => 160,
            _ => 128,
        }
    }

    pub(crate) const fn com_lines(self) -> usize {
        match self {
            Self::Ssd1316 => 39,
            Self::Sh1107 => 128,
            Self::Sh1108 => 160,
            _ => 64,
        }
    }

    /// The `D5` value after reset.
    pub(crate) const fn reset_clock(self) -> u8 {
        match self {
            Self::Ssd1306 | Self::Ssd1306B | Self::Ssd1312 | Self::Ssd1315 | Self::Spd0301 => 0x80,
            Self::Ssd1305 | Self::Ssd1309 => 0x70,
            Self::Ssd1316 => 0xC1,
            Self::Sh1106 | Self::Sh1107 | Self::Sh1108 | Self::Ch1115 | Self::Ch1116 => 0x50,
        }
    }
}

/// The controller of a module: one with a datasheet, or one that the user describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Model {
    Matrix(Chip),
    Pt6892(Pt6892),
}

impl Model {
    pub(crate) const fn is_solomon(&self) -> bool {
        matches!(self, Self::Matrix(chip) if chip.is_solomon())
    }

    pub(crate) const fn is_sino_wealth(&self) -> bool {
        matches!(self, Self::Matrix(chip) if !chip.is_solomon())
    }

    pub(crate) const fn has_swapped_axes(&self) -> bool {
        matches!(self, Self::Matrix(chip) if chip.has_swapped_axes())
    }

    pub(crate) const fn columns(&self) -> usize {
        match self {
            Self::Matrix(chip) => chip.segments(),
            Self::Pt6892(chip) => chip.columns as usize,
        }
    }

    pub(crate) const fn pages(&self) -> usize {
        match self {
            Self::Matrix(chip) => chip.com_lines().div_ceil(8),
            Self::Pt6892(chip) => chip.rows as usize,
        }
    }
}
