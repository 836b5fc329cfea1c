//! A display as a set of icons.

use super::Display;
use crate::{
    Error, Icon,
    frame::{Buffer, Icons, SupportedSize},
    panel::{Matrix, RamBit},
};

/// Methods for icon panels. Each takes one [`Icon`] or a group of icons, and changes only the
/// buffer, which `flush` sends. If an icon is not in the map, the call returns
/// [`Error::UnknownIcon`] and changes nothing.
impl<C, T, B, P, M, const W: usize, const H: usize> Display<C, T, B, P, M>
where
    B: Buffer<Inner = Icons<W, H>>,
    Matrix<W, H>: SupportedSize,
{
    /// Returns the number of icons in the map.
    pub fn icon_count(&self) -> usize {
        self.buffer.inner().count()
    }

    /// Turns icons on.
    pub fn set_icons(&mut self, icons: impl AsRef<[Icon]>) -> Result<(), Error> {
        self.buffer.inner_mut().change(icons.as_ref(), |_| true)
    }

    /// Turns icons off.
    pub fn clear_icons(&mut self, icons: impl AsRef<[Icon]>) -> Result<(), Error> {
        self.buffer.inner_mut().change(icons.as_ref(), |_| false)
    }

    /// Turns each icon on if it is off, and off if it is on.
    pub fn toggle_icons(&mut self, icons: impl AsRef<[Icon]>) -> Result<(), Error> {
        self.buffer.inner_mut().change(icons.as_ref(), |lit| !lit)
    }

    /// Returns whether all of these icons are on.
    pub fn icons_lit(&self, icons: impl AsRef<[Icon]>) -> Result<bool, Error> {
        self.buffer.inner().all_lit(icons.as_ref())
    }

    /// Turns off every bit of display RAM, including the bits that are not in the map.
    pub fn clear_all_icons(&mut self) {
        self.buffer.inner_mut().clear();
    }

    /// Sets one bit of display RAM, which need not be in the map. Use it to find which icon a bit
    /// lights.
    pub fn set_ram_bit(&mut self, bit: RamBit, lit: bool) -> Result<(), Error> {
        self.buffer.inner_mut().set_bit(bit, lit)
    }
}
