//! What the driver believes about the chip, and what it sends again after a fault.
//!
//! A *resend* sends the settings, then all of display RAM, then display-on. Drawing cannot make it
//! longer, so it always ends. Its [`Depth`] says what else it includes. [`Recovery::on`] is the only
//! function that changes a belief or starts a resend.
//!
//! | Event | In sync | Resending |
//! |---|---|---|
//! | `PowerUp` | start `PowerUp` | start again |
//! | `RestartSeen` | start `PowerLoss` | start again |
//! | `Wake` | start `Reinit` | start again |
//! | `Refresh` | start `Refresh` | start again |
//! | `Invalidate` | start `Refresh` | carry on, and follow with `Refresh` |
//! | `Nack` | start `PowerLoss` | start again, up to 16 times in a row. After that, resend the vital registers, carry on, and follow with `PowerLoss` |
//! | `BusError` | repair the cut write | the same |
//! | `Cancelled` | repair the cut write, and start `Refresh` | repair the cut write, and carry on |
//! | `ChipIdentified` | start `Refresh` | mark everything dirty, and carry on |
//! | `Attach` | mark everything dirty | the same, and be in sync |
//! | `ResendSent` | | start the follow-up, or be in sync |
//!
//! "Start again" takes the deepest of the event, the running resend and its follow-up. "Repair"
//! sends NOPs after a cut command, and halves data writes after cut data. The other events record
//! what a job has sent, or what the status byte said.

mod status;
#[cfg(test)]
mod tests;

pub use status::Health;

use super::{dirty::Dirty, registers::Registers};
use crate::controller::Register;
use status::OffBit;

/// A bus that cannot carry a whole frame would restart a resend for ever. The unit tests search every
/// state, so they count to a lower limit.
const MAX_RESTARTS: u8 = if cfg!(test) { 1 } else { 16 };
/// An unplugged module counts down from here, so it soon stops looking like an unreliable bus.
const MAX_NACKS: u8 = MAX_RESTARTS + MAX_RESTARTS.div_ceil(2);
/// This many halvings leave two bytes of the longest data write.
const MAX_HALVINGS: u8 = 7;

/// What a resend includes. Each depth includes the ones before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Depth {
    /// The registers and display RAM. The display stays on.
    Refresh,
    /// The init table, the charge pump and chip detection. Some chips need the display off for these.
    Reinit,
    /// Display RAM is random, so it must not be shown until it is written.
    PowerLoss,
    /// An earlier program may have left the display on and the charge pump off.
    PowerUp,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum State {
    InSync,
    Resending(Resend),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
struct Resend {
    depth: Depth,
    /// The next command of the init table.
    next_init: u8,
    ram_has_begun: bool,
    /// The NACKs that have cut this resend, and the resends that it follows.
    nacks: u8,
    follow_up: Option<Depth>,
}

/// Whether the chip's display is on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Screen {
    Off,
    On,
    Unknown,
}

/// What a write carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Write {
    Commands,
    Data,
    /// From `send_commands`. A cut can change any register, so its repair is a refresh.
    UserCommands,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Event {
    /// A start-up begins, possibly on another module.
    PowerUp,
    /// The status byte says that the chip has reset.
    RestartSeen,
    /// The display is about to come on, and the chip may have reset while it was off.
    Wake,
    Refresh,
    Invalidate,
    /// A write failed in a way that may be a NACK, so the chip may have lost power.
    Nack,
    BusError,
    /// The future of a write was dropped. Some HALs then send bytes that are not ours.
    Cancelled,
    /// Detection has ended. It turns the display off, and overwrites some display RAM.
    ChipIdentified,
    /// An earlier program set the chip up, and left the display on.
    Attach,
    ResendSent,

    WriteStarted(Write),
    WriteOk,
    DataSent,
    InitCommandSent,
    RamBegun,
    /// The user has asked for display-on or display-off. A failed write may still deliver it.
    DisplaySwitched,
    DisplayOffSent,
    /// A write can arrive even if it fails, so these two count from the attempt.
    DisplayOnStarted,
    ScrollStarted,
    DisplayOnSent,
    ScrollStopSent,
    OffBitJudged(OffBit),
    /// The status byte cannot show a reset while the display is off.
    CheckedWhileOff,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C, align(4))] // Aligned, so that making it links no `memcpy`.
pub struct Recovery {
    state: State,
    /// The write that has begun and has not returned.
    in_flight: Option<Write>,
    /// A write has succeeded since the last NACK, and since the resend started.
    answered: bool,
    /// How often to halve data writes, so that they fit under a timeout that cuts long ones.
    halvings: u8,
    screen: Screen,
    may_be_scrolling: bool,
    off_bit: OffBit,
    checked_while_off: bool,
}

impl Recovery {
    /// Nothing is known about a new chip.
    #[inline]
    pub const fn new() -> Self {
        Self {
            state: State::Resending(Resend {
                depth: Depth::PowerUp,
                next_init: 0,
                ram_has_begun: false,
                nacks: 0,
                follow_up: None,
            }),
            in_flight: None,
            answered: false,
            halvings: 0,
            screen: Screen::Unknown,
            may_be_scrolling: false,
            off_bit: OffBit::Untested,
            checked_while_off: false,
        }
    }

    // The event is a constant at each call, so only its own arm is left.
    #[inline(always)]
    pub fn on(&mut self, event: Event, dirty: &mut Dirty) {
        #[cfg(feature = "defmt")]
        let before = self.state;
        match (event, &mut self.state) {
            (Event::PowerUp, state) => {
                *state = State::InSync;
                self.screen = Screen::Unknown;
                self.off_bit = OffBit::Untested;
                self.start(Depth::PowerUp, dirty);
            }
            (Event::RestartSeen, _) => {
                self.screen = Screen::Unknown;
                self.start(Depth::PowerLoss, dirty);
            }
            (Event::Wake, _) => self.start(Depth::Reinit, dirty),
            (Event::Refresh, _) => self.start(Depth::Refresh, dirty),
            (Event::Invalidate, _) => self.invalidate(dirty),
            (Event::Nack, _) => {
                self.stop_assuming_lit();
                self.repair_cut_write(dirty);
                self.count_nack(dirty);
            }
            (Event::BusError, _) => self.repair_cut_write(dirty),
            (Event::Cancelled, _) => self.cancel(dirty),
            (Event::ChipIdentified, _) => {
                self.refresh_if_in_sync(dirty);
                self.screen = Screen::Off;
                dirty.mark_everything();
            }
            (Event::Attach, state) => {
                *state = State::InSync;
                self.screen = Screen::Unknown;
                dirty.registers = Registers::NONE;
                dirty.mark_everything();
            }
            (Event::ResendSent, State::Resending(resend)) => {
                let follow_up = resend.follow_up;
                // The follow-up of a NACK keeps the count, because the bus is still unreliable.
                if follow_up != Some(Depth::PowerLoss) {
                    self.state = State::InSync;
                }
                if let Some(depth) = follow_up {
                    self.start(depth, dirty);
                }
            }

            (Event::WriteStarted(write), _) => self.in_flight = Some(write),
            (Event::WriteOk, _) => {
                self.in_flight = None;
                self.answered = true;
            }
            // This runs after every data write, and a test is quicker than `saturating_sub`.
            (Event::DataSent, _) if self.halvings == 0 => {}
            (Event::DataSent, _) => self.halvings -= 1,
            (Event::InitCommandSent, State::Resending(resend)) => {
                resend.next_init = resend.next_init.saturating_add(1);
            }
            (Event::RamBegun, State::Resending(resend)) => resend.ram_has_begun = true,
            (Event::DisplaySwitched, _) => self.stop_assuming_lit(),
            (Event::DisplayOffSent, _) => self.screen = Screen::Off,
            (Event::DisplayOnStarted, _) => self.screen = Screen::Unknown,
            (Event::DisplayOnSent, _) => self.screen = Screen::On,
            (Event::ScrollStarted, _) => self.may_be_scrolling = true,
            (Event::ScrollStopSent, _) => self.may_be_scrolling = false,
            (Event::OffBitJudged(verdict), _) => self.off_bit = verdict,
            (Event::CheckedWhileOff, _) => self.checked_while_off = true,
            (Event::ResendSent | Event::InitCommandSent | Event::RamBegun, State::InSync) => {}
        }
        #[cfg(feature = "defmt")]
        if self.state != before {
            defmt::trace!("pmoled: {} in {} gives {}", event, before, self.state);
        }
    }

    /// Starts a resend from the top, never shallower than the one that it replaces.
    #[inline(never)]
    fn start(&mut self, mut depth: Depth, dirty: &mut Dirty) {
        let mut nacks = 0;
        if let State::Resending(old) = self.state {
            depth = depth.max(old.depth).max(old.follow_up.unwrap_or(depth));
            nacks = old.nacks;
        }
        if depth >= Depth::Reinit {
            self.checked_while_off = false;
            dirty.mark(Register::Init);
            dirty.detection = true;
        }
        dirty.mark_everything();
        self.answered = false;
        self.state = State::Resending(Resend {
            depth,
            next_init: 0,
            ram_has_begun: false,
            nacks,
            follow_up: None,
        });
    }

    /// A program may invalidate before every flush, so this never restarts a resend.
    fn invalidate(&mut self, dirty: &mut Dirty) {
        match &mut self.state {
            State::InSync => self.start(Depth::Refresh, dirty),
            State::Resending(resend) if self.answered => {
                resend.follow_up.get_or_insert(Depth::Refresh);
            }
            // Everything is still dirty, or a NACK has asked for a follow-up already.
            State::Resending(_) => {}
        }
    }

    /// A timeout may cut every call, so this adds nothing to a running resend.
    #[inline(never)]
    fn cancel(&mut self, dirty: &mut Dirty) {
        self.repair_cut_write(dirty);
        self.refresh_if_in_sync(dirty);
    }

    fn refresh_if_in_sync(&mut self, dirty: &mut Dirty) {
        if !self.is_resending() {
            self.start(Depth::Refresh, dirty);
        }
    }

    /// What the write carried is still dirty, so it will be sent again.
    fn repair_cut_write(&mut self, dirty: &mut Dirty) {
        match self.in_flight.take() {
            // The chip may be waiting for arguments, and will take the NOPs for them.
            Some(Write::Commands) => dirty.mark(Register::Resync),
            Some(Write::UserCommands) => self.start(Depth::Refresh, dirty),
            Some(Write::Data) => self.halvings = MAX_HALVINGS.min(self.halvings + 1),
            None => {}
        }
    }

    #[inline]
    fn stop_assuming_lit(&mut self) {
        if self.screen == Screen::On {
            self.screen = Screen::Unknown;
        }
    }

    #[inline]
    fn count_nack(&mut self, dirty: &mut Dirty) {
        if let State::Resending(resend) = &mut self.state {
            resend.nacks = if core::mem::take(&mut self.answered) {
                MAX_NACKS.min(resend.nacks + 1)
            } else {
                resend.nacks.saturating_sub(1)
            };
            if resend.nacks > MAX_RESTARTS {
                resend.follow_up = Some(Depth::PowerLoss);
                resend.next_init = 0;
                dirty.mark_each(Registers::VITAL);
                dirty.planner.mode = None;
                return;
            }
        }
        self.off_bit = OffBit::Untested;
        self.start(Depth::PowerLoss, dirty);
    }

    #[inline]
    fn resend(&self) -> Option<&Resend> {
        match &self.state {
            State::InSync => None,
            State::Resending(resend) => Some(resend),
        }
    }

    /// The depth of the running resend, if there is one.
    #[inline]
    pub fn depth(&self) -> Option<Depth> {
        self.resend().map(|resend| resend.depth)
    }

    #[inline]
    pub fn is_resending(&self) -> bool {
        self.resend().is_some()
    }

    #[inline]
    pub fn may_have_lost_power(&self) -> bool {
        self.depth() >= Some(Depth::PowerLoss)
    }

    #[inline]
    pub fn next_init_command(&self) -> Option<u8> {
        Some(self.resend()?.next_init).filter(|&index| index < u8::MAX)
    }

    /// Whether the running resend has begun to write display RAM.
    #[inline]
    pub fn ram_has_begun(&self) -> bool {
        self.resend().is_some_and(|resend| resend.ram_has_begun)
    }

    #[inline]
    pub fn is_writing(&self) -> bool {
        self.in_flight.is_some()
    }

    #[inline]
    pub fn halvings(&self) -> u8 {
        self.halvings
    }

    #[inline]
    pub fn screen(&self) -> Screen {
        self.screen
    }

    #[inline]
    pub fn may_be_scrolling(&self) -> bool {
        self.may_be_scrolling
    }

    pub fn was_checked_while_off(&self) -> bool {
        self.checked_while_off
    }
}
