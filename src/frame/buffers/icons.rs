//! The state of an icon panel.

use super::{
    Contents, Pages, Retained, Shadow, Source, SupportedSize,
    pixel::{is_lit, set_lit},
    unwrapped,
};
use crate::{
    ArgumentError, Error,
    panel::{IconMap, Matrix, RamBit},
};

/// An icon, by its place in the panel's [`IconMap`].
///
/// Each method that takes one icon also takes a slice or an array of icons.
///
/// ```
/// use pmoled::Icon;
///
/// const ALARM: Icon = Icon(0);
/// const BATTERY_FULL: [Icon; 3] = [Icon(1), Icon(2), Icon(3)];
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Icon(pub u16);

impl AsRef<[Icon]> for Icon {
    fn as_ref(&self) -> &[Icon] {
        core::slice::from_ref(self)
    }
}

/// The buffer of an icon panel: `W` columns by `H` rows of display RAM, with a shadow copy.
#[derive(Debug)]
pub struct Icons<const W: usize, const H: usize>
where
    Matrix<W, H>: SupportedSize,
{
    map: &'static [RamBit],
    ram: Shadow<W, H>,
}

impl<const W: usize, const H: usize> Icons<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    pub(crate) fn new(map: IconMap<W, H>) -> Self {
        Self {
            map: map.bits,
            ram: Shadow::new(),
        }
    }

    pub(crate) fn count(&self) -> usize {
        self.map.len()
    }

    /// Changes nothing unless every icon exists.
    pub(crate) fn change(&mut self, icons: &[Icon], to: fn(bool) -> bool) -> Result<(), Error> {
        for bit in bits(self.map, icons)? {
            self.write_bit(bit, to(self.read_bit(bit)));
        }
        Ok(())
    }

    pub(crate) fn all_lit(&self, icons: &[Icon]) -> Result<bool, Error> {
        Ok(bits(self.map, icons)?.all(|bit| self.read_bit(bit)))
    }

    pub(crate) fn clear(&mut self) {
        for page in 0..H.div_ceil(8) {
            if let Some(page) = self.ram.page_mut(page) {
                page.fill_all(0);
            }
        }
    }

    pub(crate) fn set_bit(&mut self, bit: RamBit, lit: bool) -> Result<(), Error> {
        if usize::from(bit.column()) >= W || usize::from(bit.row()) >= H {
            return Err(ArgumentError::RamBit.into());
        }
        self.write_bit(bit, lit);
        Ok(())
    }

    fn read_bit(&self, bit: RamBit) -> bool {
        is_lit(&self.ram, bit.column().into(), bit.row().into())
    }

    fn write_bit(&mut self, bit: RamBit, lit: bool) {
        set_lit(&mut self.ram, bit.column().into(), bit.row().into(), lit);
    }
}

fn bits(map: &[RamBit], icons: &[Icon]) -> Result<impl Iterator<Item = RamBit>, Error> {
    let find = |icon: &Icon| map.get(usize::from(icon.0)).copied();
    match icons.iter().find(|icon| find(icon).is_none()) {
        Some(unknown) => Err(Error::UnknownIcon(unknown.0)),
        None => Ok(icons.iter().filter_map(find)),
    }
}

impl<const W: usize, const H: usize> Source for Icons<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    unwrapped!();

    fn collect(&mut self) -> Option<u8> {
        self.ram.collect()
    }

    fn marks(&mut self, page: usize) -> &mut [u32] {
        self.ram.marks(page)
    }

    fn read(&self, page: usize, column: usize, out: &mut [u8]) {
        self.ram.read(page, column, out);
    }
}

impl<const W: usize, const H: usize> Contents for Icons<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    type Marks = <Shadow<W, H> as Contents>::Marks;

    fn extent(&self) -> (usize, usize) {
        (W, H)
    }

    fn fingerprint(&self) -> u32 {
        self.ram.fingerprint()
    }
}

impl<const W: usize, const H: usize> Retained for Icons<W, H> where Matrix<W, H>: SupportedSize {}
