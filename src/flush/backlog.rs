//! What the chip has not confirmed, apart from the marks that buffers keep.

use super::{area::Area, plan::Planner, registers::Registers};
use crate::{controller::Register, transport::wire::Role};

/// How far the chip is believed to hold what it confirmed. It stays this low until a job has sent
/// everything.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trust {
    /// It has probably been without power, so its RAM is random.
    Lost,
    /// It may have been, even during the resend that is under way, so another must follow.
    Flaky,
    /// It may have been.
    Shaken,
    Whole,
}

#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Backlog {
    /// The registers in doubt.
    pub registers: Registers,
    /// The RAM that is being written. Its marks are cleared already.
    pub area: Area,
    /// All of RAM is in doubt, beside the glass too.
    pub all_ram: bool,
    pub planner: Planner,
    pub trust: Trust,
    /// The next of the controller's init commands.
    pub init_index: u8,
    /// Set while a write is under way. Found set later, it tells of a dropped future.
    pub in_flight: Option<Role>,
    /// How many times to halve data writes, so that some fit under a timeout that cuts long ones.
    pub backoff: u8,
    /// The next part of a refresh that is spread out: the registers, then each page.
    pub refresh_part: u8,
    /// A write has succeeded since the module last seemed absent.
    pub answered: bool,
    /// How often it has lately answered and then seemed absent, with no clean resend between.
    pub setbacks: u8,
}

impl Backlog {
    /// Nothing is known of a new chip.
    pub const fn new(write_overhead: u8) -> Self {
        Self {
            registers: Registers::ALL,
            area: Area::NONE,
            all_ram: true,
            trust: Trust::Lost,
            init_index: 0,
            in_flight: None,
            backoff: 0,
            planner: Planner::new(write_overhead),
            refresh_part: 0,

            answered: false,
            setbacks: 0,
        }
    }

    #[inline]
    pub fn doubt(&mut self, registers: Registers) {
        self.registers = self.registers.with(registers);
    }

    #[inline]
    pub fn doubt_ram(&mut self) {
        (self.all_ram, self.area.end_page) = (true, 0);
    }

    /// The chip may have received anything, and may have restarted.
    #[inline(never)]
    pub fn doubt_everything(&mut self) {
        self.doubt(Registers::REFRESHED);
        self.doubt_ram();
        self.planner.mode = None;
        self.trust = self.trust.min(Trust::Shaken);
    }

    /// Accounts for a write that never finished. What it carried is still in doubt.
    #[inline]
    pub fn note_cut_write(&mut self) {
        match self.in_flight.take() {
            // The chip may be waiting for arguments. It will take no-operations for them, which
            // spoils only the command that was cut, and that is sent again.
            Some(Role::Command) => self.doubt(Registers::only(Register::Resync)),
            Some(Role::Data) if self.backoff < 7 => self.backoff += 1,
            _ => {}
        }
    }
}
