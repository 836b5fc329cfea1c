//! Rotation and mirroring.

use crate::ConfigError;

/// How far the picture is rotated clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// The origin is at the panel's top left.
    #[default]
    Deg0,
    /// The origin is at the panel's top right.
    Deg90,
    /// The origin is at the panel's bottom right.
    Deg180,
    /// The origin is at the panel's bottom left.
    Deg270,
}

impl Rotation {
    /// Returns the rotation by any multiple of 90 degrees, clockwise: -90 is [`Deg270`](Self::Deg270).
    pub const fn from_degrees(degrees: i32) -> Result<Self, ConfigError> {
        match degrees.rem_euclid(360) {
            0 => Ok(Self::Deg0),
            90 => Ok(Self::Deg90),
            180 => Ok(Self::Deg180),
            270 => Ok(Self::Deg270),
            _ => Err(ConfigError::Rotation),
        }
    }
}

/// How the picture is mirrored, along its own axes, before it is rotated.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Mirror {
    /// The picture is not mirrored.
    #[default]
    None,
    /// Left and right change places.
    Horizontal,
    /// Top and bottom change places.
    Vertical,
}

/// Each of the eight orientations is an optional swap of the axes, followed by flips. Drawing does
/// the swap, and the chip does the flips at no cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Orientation {
    pub rotation: Rotation,
    pub mirror: Mirror,
}

impl Orientation {
    #[inline]
    pub fn is_transposed(self) -> bool {
        matches!(self.rotation, Rotation::Deg90 | Rotation::Deg270)
    }

    /// Whether the columns and the rows of display RAM are flipped.
    #[inline]
    pub fn flips(self) -> (bool, bool) {
        let (x, y) = (
            self.mirror == Mirror::Horizontal,
            self.mirror == Mirror::Vertical,
        );
        match self.rotation {
            Rotation::Deg0 => (x, y),
            Rotation::Deg90 => (!y, x),
            Rotation::Deg180 => (!x, !y),
            Rotation::Deg270 => (y, !x),
        }
    }
}

/// Converts a picture's (x, y) to display RAM's (column, row), and back.
#[inline]
pub fn swap_if<T>(transposed: bool, (a, b): (T, T)) -> (T, T) {
    if transposed { (b, a) } else { (a, b) }
}
