//! 8080 and 6800 parallel buses, driven pin by pin.

use embedded_hal::{
    delay as blocking,
    digital::{
        OutputPin,
        PinState::{self, High, Low},
    },
};
use embedded_hal_async::delay as asynch;

use super::{
    DataPort, NoPin, OptionalPin,
    pin::Drive,
    wire::{AsyncTransport, Payload, Release, Role, Transport, Wire},
};
use crate::{Error, PinRole};

/// The pins of a parallel bus.
#[derive(Debug)]
#[non_exhaustive]
pub struct ParallelPins<D, DC, S, CS = NoPin, R = NoPin> {
    /// D0 to D7.
    pub data: D,
    /// D/C.
    pub dc: DC,
    /// WR on 8080, E on 6800.
    pub strobe: S,
    /// CS, unless it is tied low.
    pub chip_select: CS,
    /// RD on 8080, unless it is tied high. R/W on 6800, unless it is tied low.
    pub read: R,
}

impl<D: DataPort, DC: OutputPin, S: OutputPin> ParallelPins<D, DC, S> {
    /// The pins that every parallel bus needs. `strobe` is WR on 8080 and E on 6800.
    pub fn new(data: D, dc: DC, strobe: S) -> Self {
        Self {
            data,
            dc,
            strobe,
            chip_select: NoPin,
            read: NoPin,
        }
    }
}

impl<D, DC, S, CS, R> ParallelPins<D, DC, S, CS, R> {
    /// Adds CS, which is low only during a write.
    pub fn chip_select<P: OutputPin>(self, pin: P) -> ParallelPins<D, DC, S, P, R> {
        ParallelPins {
            data: self.data,
            dc: self.dc,
            strobe: self.strobe,
            chip_select: pin,
            read: self.read,
        }
    }

    /// Adds RD (8080) or R/W (6800), which is held at the level for writing.
    pub fn read<P: OutputPin>(self, pin: P) -> ParallelPins<D, DC, S, CS, P> {
        ParallelPins {
            data: self.data,
            dc: self.dc,
            strobe: self.strobe,
            chip_select: self.chip_select,
            read: pin,
        }
    }
}

/// Any [`ParallelPins`]. The trait is sealed.
#[diagnostic::on_unimplemented(message = "`{Self}` is not a `ParallelPins`")]
pub trait ParallelLines: Lines {}

impl<L: Lines> ParallelLines for L {}

pub trait Lines {
    fn put(&mut self, byte: u8) -> Result<(), Error>;
    fn set(&mut self, role: PinRole, level: PinState) -> Result<(), Error>;
}

impl<D, DC, S, CS, R> Lines for ParallelPins<D, DC, S, CS, R>
where
    D: DataPort,
    DC: OutputPin,
    S: OutputPin,
    CS: OptionalPin,
    R: OptionalPin,
{
    fn put(&mut self, byte: u8) -> Result<(), Error> {
        self.data.write(byte).map_err(|_| Error::Pin(PinRole::Data))
    }

    #[inline]
    fn set(&mut self, role: PinRole, level: PinState) -> Result<(), Error> {
        match role {
            PinRole::DataCommand => self.dc.drive(role, level),
            PinRole::Strobe => self.strobe.drive(role, level),
            PinRole::ChipSelect => self.chip_select.drive(role, level),
            PinRole::Read => self.read.drive(role, level),
            _ => Ok(()),
        }
    }
}

/// An 8080 or 6800 bus, timed by a `DelayNs`.
///
/// The strobe is active for half of each cycle and idle for the other half. On every supported
/// chip, half the shortest cycle also covers the pulse, set-up and hold times.
#[derive(Debug)]
pub struct Parallel<L, T> {
    lines: L,
    delay: T,
    half_cycle_ns: u32,
    /// The level of the strobe and the read line between writes. 8080 and 6800 differ only in this.
    idle_level: PinState,
}

impl<L: ParallelLines, T> Parallel<L, T> {
    /// An 8080 bus, which latches as WR rises, with a write cycle of at least `cycle_ns`.
    pub fn new_8080(pins: L, delay: T, cycle_ns: u32) -> Self {
        Self {
            lines: pins,
            delay,
            half_cycle_ns: cycle_ns.div_ceil(2),
            idle_level: High,
        }
    }

    /// A 6800 bus, which latches as E falls, with a write cycle of at least `cycle_ns`.
    pub fn new_6800(pins: L, delay: T, cycle_ns: u32) -> Self {
        Self {
            idle_level: Low,
            ..Self::new_8080(pins, delay, cycle_ns)
        }
    }

    /// Returns the pins and the delay.
    pub fn release(self) -> (L, T) {
        (self.lines, self.delay)
    }

    pub(crate) fn set_cycle_ns(&mut self, cycle_ns: u32) {
        self.half_cycle_ns = cycle_ns.div_ceil(2);
    }

    /// Makes the `index`th change to the lines of a write, or returns `false` after the last.
    /// Half a cycle must pass after each.
    fn edge(&mut self, payload: &Payload<'_>, index: usize) -> Result<bool, Error> {
        /// The number of changes before the first byte. An interrupted write may have left the strobe
        /// active. The first change only waits, and the second then completes that strobe.
        const OPENING: usize = 3;
        match index.checked_sub(OPENING) {
            None if index == 0 => {}
            None if index == 1 => self.lines.set(PinRole::Strobe, self.idle_level)?,
            None => self.select(payload.role)?,
            Some(half) => match payload.bytes().get(half / 2) {
                Some(&byte) if half % 2 == 0 => {
                    self.lines.put(byte)?;
                    self.lines.set(PinRole::Strobe, !self.idle_level)?;
                }
                Some(_) => self.lines.set(PinRole::Strobe, self.idle_level)?,
                None => return self.lines.set(PinRole::ChipSelect, High).map(|()| false),
            },
        }
        Ok(true)
    }

    fn select(&mut self, role: Role) -> Result<(), Error> {
        self.lines.set(PinRole::Read, self.idle_level)?;
        self.lines.set(PinRole::DataCommand, role.into())?;
        self.lines.set(PinRole::ChipSelect, Low)
    }
}

impl<L: ParallelLines, T> Wire for Parallel<L, T> {
    fn park(&mut self) -> Result<(), Error> {
        use PinRole::{ChipSelect, DataCommand, Read, Strobe};
        self.lines.put(0)?;
        [DataCommand, Strobe, Read, ChipSelect]
            .into_iter()
            .try_for_each(|role| self.lines.set(role, Low))
    }

    fn idle(&mut self) -> Result<(), Error> {
        // CS goes high first, so that the chip ignores the other two lines.
        self.lines.set(PinRole::ChipSelect, High)?;
        self.lines.set(PinRole::Read, self.idle_level)?;
        self.lines.set(PinRole::Strobe, self.idle_level)
    }
}

impl<L: ParallelLines, T> Release for Parallel<L, T> {
    type Parts = (L, T);

    fn release(self) -> (L, T) {
        self.release()
    }
}

#[diagnostic::do_not_recommend]
impl<L: ParallelLines, T: blocking::DelayNs> Transport for Parallel<L, T> {
    fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        let mut index = 0;
        while self.edge(&payload, index)? {
            self.delay.delay_ns(self.half_cycle_ns);
            index += 1;
        }
        Ok(())
    }
}

#[diagnostic::do_not_recommend]
impl<L: ParallelLines, T: asynch::DelayNs> AsyncTransport for Parallel<L, T> {
    async fn write(&mut self, payload: Payload<'_>) -> Result<(), Error> {
        let mut index = 0;
        while self.edge(&payload, index)? {
            self.delay.delay_ns(self.half_cycle_ns).await;
            index += 1;
        }
        Ok(())
    }
}
