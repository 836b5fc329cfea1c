//! Resets and power losses that the host does not cause.

use super::{Board, i2c};
use crate::sim::controller::Controller;
use crate::sim::module::Module;
use crate::sim::power::PowerRules;

impl Board {
    pub(crate) fn pulse_reset(&mut self) {
        self.controller.reset();
        self.i2c = i2c::Expecting::Start;
        self.spi.lose_word();
        self.power.board_reset_chip();
        self.log.start_run();
        self.follow_controller();
    }

    pub(crate) fn brown_out(&mut self) {
        self.controller.ram.lose_power();
        self.start_supervisor();
        self.pulse_reset();
    }

    pub(crate) fn unplug(&mut self) {
        self.plugged_in = false;
        self.brown_out();
    }

    pub(crate) fn plug_in(&mut self, module: Module) {
        let quirks = self.quirks();
        self.module = module;
        self.controller = Controller::new(&module, self.controller.ram.next_seed());
        self.controller.quirks = quirks;
        self.power = PowerRules::new(&module);
        self.plugged_in = true;
        self.start_supervisor();
        self.pulse_reset();
    }

    pub(super) fn start_supervisor(&mut self) {
        self.held_until = self.log.now.saturating_add(self.module.reset_hold);
    }

    /// Whether the module is there, and its supervisor has released reset.
    pub(super) fn board_lets_chip_run(&self) -> bool {
        self.plugged_in && self.log.now >= self.held_until
    }

    /// Counts a wire byte towards an injected brown-out. Returns whether it happens on this byte.
    pub(super) fn browns_out_on_byte(&mut self) -> bool {
        let due = self.faults.browns_out();
        if due {
            // The bytes that a peripheral still holds come before this one.
            self.drain_spi();
            self.brown_out();
        }
        due
    }
}
