//! The simulated board, which connects the chip, its rails and the clock.

mod i2c;
mod parallel;
mod pins;
mod spi;
mod supply;

use core::time::Duration;

use super::controller::{ByteKind, Controller};
use super::event::EventKind;
use super::fault::{Delivery, Faults, WireError};
use super::glass::Glass;
use super::line::{Line, Lines};
use super::log::Log;
use super::module::{Module, Supply};
use super::power::PowerRules;
use super::quirks::Quirks;
use super::scan::Scan;
use super::time::Nanos;
use super::violation::Violation;
pub(crate) use i2c::Direction;
pub(crate) use spi::Framing;

#[derive(Debug)]
pub(crate) struct Board {
    pub(crate) module: Module,
    pub(crate) controller: Controller,
    pub(crate) log: Log,
    pub(crate) faults: Faults,
    pub(crate) pin_writes: u64,
    lines: Lines,
    power: PowerRules,
    i2c: i2c::Expecting,
    spi: spi::Shifter,
    parallel: parallel::Edges,
    plugged_in: bool,
    /// When the supervisor lets the chip out of reset.
    held_until: Nanos,
    random_ram_lit: bool,
}

impl Board {
    pub(crate) fn new(module: Module, seed: u64) -> Self {
        Self {
            module,
            controller: Controller::new(&module, seed),
            log: Log::default(),
            faults: Faults::default(),
            pin_writes: 0,
            lines: Lines::TIED,
            power: PowerRules::new(&module),
            i2c: i2c::Expecting::Start,
            spi: spi::Shifter::default(),
            parallel: parallel::Edges::default(),
            plugged_in: true,
            held_until: module.reset_hold,
            random_ram_lit: false,
        }
    }

    pub(crate) fn quirks(&self) -> Quirks {
        self.controller.quirks
    }

    pub(crate) fn glass(&self) -> Glass {
        if self.is_lit() {
            Scan::new(&self.module, &self.controller).glass()
        } else {
            Glass::blank(self.module.width, self.module.height)
        }
    }

    pub(crate) fn wait(&mut self, time: Nanos) {
        if time > 0 {
            self.drain_spi();
        }
        self.log
            .record(|| EventKind::Wait(Duration::from_nanos(time)));
        self.pass_time(time);
    }

    /// Lets the time pass that another module on the same bus has used.
    pub(crate) fn advance_clock_to(&mut self, now: Nanos) {
        self.pass_time(now.saturating_sub(self.log.now));
    }

    /// Noise: a byte that reaches the parser without crossing a wire.
    pub(crate) fn stray(&mut self, kind: ByteKind, byte: u8) {
        if self.lines.chip_runs() && self.board_lets_chip_run() {
            self.feed(kind, byte);
        }
    }

    fn pass_time(&mut self, time: Nanos) {
        if time > 0 {
            self.check_contention();
            self.log.now = self.log.now.saturating_add(time);
            self.controller.pass_time(time);
            self.follow_controller();
        }
    }

    /// Puts one byte on a wire, where an injected fault may hit it.
    fn transmit<T>(&mut self, deliver: impl FnOnce(&mut Self) -> T) -> Result<T, WireError> {
        let delivery = self.faults.next_byte();
        if delivery == Delivery::Lost {
            return Err(WireError::Bus);
        }
        self.log.count_wire_byte();
        let outcome = deliver(self);
        if delivery == Delivery::Delivered {
            Ok(outcome)
        } else {
            Err(WireError::Bus)
        }
    }

    /// Whether the chip receives the traffic that is sent to it.
    fn chip_listens(&mut self) -> bool {
        self.is_connected()
            && self.power.admits_traffic(&self.lines, &mut self.log)
            && self.board_lets_chip_run()
    }

    fn is_connected(&mut self) -> bool {
        !self.faults.hides_module() && self.plugged_in
    }

    fn feed(&mut self, kind: ByteKind, byte: u8) {
        self.controller.receive(kind, byte, &mut self.log);
        self.follow_controller();
    }

    /// A RAM write can only replace random RAM, so data needs no check here.
    fn follow_controller(&mut self) {
        if self.controller.view_changed {
            self.check_view();
        }
    }

    fn check_view(&mut self) {
        self.controller.view_changed = false;
        self.power
            .registers_changed(&self.controller.registers, &self.lines, &mut self.log);
        let random_ram_lit = self.is_lit()
            && self.controller.ram.has_random_cells()
            && Scan::new(&self.module, &self.controller).shows_random_ram();
        if random_ram_lit && !self.random_ram_lit {
            self.log.flag(Violation::RandomRamLit);
        }
        self.random_ram_lit = random_ram_lit;
    }

    /// Reset and loss of VDD switch the display off, so they need no test of their own.
    fn is_lit(&self) -> bool {
        let registers = &self.controller.registers;
        registers.display_on
            && self.lines.is_high(Line::PanelRail)
            && (self.module.supply == Supply::External || registers.pump_running)
    }

    fn is_selected(&self) -> bool {
        !self.lines.is_high(Line::ChipSelect)
    }

    fn data_command_level(&self) -> ByteKind {
        ByteKind::from_level(self.lines.is_high(Line::DataCommand))
    }
}
