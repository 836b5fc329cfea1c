//! What is still to be sent, apart from the dirty marks that the buffer keeps.
//!
//! Dirty means only "send this". What the driver believes about the chip is in
//! [`recovery`](super::recovery).

use super::{area::Area, plan::Planner, registers::Registers};
use crate::controller::Register;

/// How the last flush ended. The next flush uses this so that nothing waits for ever.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LastFlush {
    Finished,
    /// It had a limit, and did not finish.
    Stopped,
    /// It had a limit, and did not get to send any pixel.
    Starved,
}

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Dirty {
    pub registers: Registers,
    /// The display RAM that is being written. Its dirty marks are cleared already.
    pub area: Area,
    /// All of display RAM, outside the panel too.
    pub all_ram: bool,
    pub last_flush: LastFlush,
    /// [`AnyChip`](crate::controller::AnyChip) must detect the chip again.
    pub detection: bool,
    pub planner: Planner,
    /// The next part of a stepwise refresh: 0 for the registers, then 1 for the first page.
    pub refresh_part: u8,
}

impl Dirty {
    #[inline]
    pub const fn new(write_overhead: u8) -> Self {
        Self {
            registers: Registers::ALL,
            area: Area::NONE,
            all_ram: true,
            last_flush: LastFlush::Finished,
            detection: false,
            planner: Planner::new(write_overhead),
            refresh_part: 0,
        }
    }

    #[inline]
    pub fn mark(&mut self, register: Register) {
        self.mark_each(Registers::only(register));
    }

    #[inline]
    pub fn mark_each(&mut self, registers: Registers) {
        self.registers = self.registers.with(registers);
    }

    /// Marks all that a refresh sends.
    #[inline]
    pub fn mark_everything(&mut self) {
        self.mark_each(Registers::REFRESHED);
        self.all_ram = true;
        self.area.abandon();
        self.planner.mode = None;
    }
}
