//! The controllers, and the figures in which their datasheets differ.

use super::pt6892::Pt6892;

/// A matrix controller.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// Solomon SSD1306, 128×64.
    Ssd1306,
    /// Solomon SSD1306B, which adds an internal reference current (`AD`) and more pump voltages.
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
}

impl Chip {
    pub(crate) const fn is_solomon(self) -> bool {
        !matches!(self, Self::Sh1106 | Self::Sh1107)
    }

    pub(crate) const fn segments(self) -> usize {
        match self {
            Self::Sh1106 => 132,
            _ => 128,
        }
    }

    pub(crate) const fn com_lines(self) -> usize {
        match self {
            Self::Ssd1316 => 39,
            Self::Sh1107 => 128,
            _ => 64,
        }
    }

    /// The `D5` value after reset.
    pub(crate) const fn reset_clock(self) -> u8 {
        match self {
            Self::Ssd1306 | Self::Ssd1306B | Self::Ssd1315 => 0x80,
            Self::Ssd1309 => 0x70,
            Self::Ssd1316 => 0xC1,
            Self::Sh1106 | Self::Sh1107 => 0x50,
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
        matches!(self, Self::Matrix(Chip::Sh1107))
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
