//! The two kinds of panel: a matrix of pixels, and icons.

use crate::{ConfigError, error::require};

/// The kind and size of a panel: a [`Matrix`] or an [`IconMap`]. This trait is sealed.
#[doc(alias = "screen")]
pub trait Glass: Extent + Copy {}

/// The part of the display RAM that a panel shows.
pub trait Extent {
    const COLUMNS: usize;
    const ROWS: usize;
}

/// A panel of `W` by `H` pixels. `W` runs along RAM columns, and `H` need not be a multiple of 8.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Matrix<const W: usize, const H: usize>;

impl<const W: usize, const H: usize> Extent for Matrix<W, H> {
    const COLUMNS: usize = W;
    const ROWS: usize = H;
}

impl<const W: usize, const H: usize> Glass for Matrix<W, H> {}

/// One bit of an icon panel's RAM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RamBit {
    column: u8,
    row: u8,
}

impl RamBit {
    /// Bit `row % 8` of the byte at `column` in page `row / 8`. Columns count from the
    /// profile's column offset.
    pub const fn new(column: u8, row: u8) -> Self {
        Self { column, row }
    }

    /// The column.
    pub const fn column(self) -> u8 {
        self.column
    }

    /// Eight times the page, plus the bit.
    pub const fn row(self) -> u8 {
        self.row
    }
}

/// An icon panel: which bit of `W` columns by `H` rows of RAM lights each icon.
///
/// Icon 0 is the first entry, and so on. The [manual](crate::manual::icon_panels) has an example.
///
/// A bit that is used twice, or lies outside the RAM, is a compile error:
///
/// ```compile_fail,E0080
/// # use pmoled::{checked, panel::{IconMap, RamBit}};
/// const MAP: IconMap<16, 8> = checked!(IconMap::new(BITS));
/// const BITS: &[RamBit] = &[RamBit::new(3, 1), RamBit::new(3, 1)];
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IconMap<const W: usize, const H: usize> {
    pub(crate) bits: &'static [RamBit],
}

impl<const W: usize, const H: usize> IconMap<W, H> {
    /// Checks that each bit is in range and used once. The list may be empty, for bring-up.
    pub const fn new(bits: &'static [RamBit]) -> Result<Self, ConfigError> {
        let mut rest = bits;
        while let [bit, later @ ..] = rest {
            require!((bit.column as usize) < W, IconOutsideRam);
            require!((bit.row as usize) < H, IconOutsideRam);
            rest = later;
            let mut others = later;
            while let [other, tail @ ..] = others {
                let is_same = other.column == bit.column && other.row == bit.row;
                require!(!is_same, DuplicateIcon);
                others = tail;
            }
        }
        Ok(Self { bits })
    }
}

impl<const W: usize, const H: usize> Extent for IconMap<W, H> {
    const COLUMNS: usize = W;
    const ROWS: usize = H;
}

impl<const W: usize, const H: usize> Glass for IconMap<W, H> {}
