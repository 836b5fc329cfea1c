//! The transition table, row by row.

use core::hash::{Hash, Hasher};

use super::{Depth::*, Event, MAX_RESTARTS, Recovery, Write};
use crate::{
    controller::Register,
    flush::{Chip, dirty::Dirty, registers::Registers},
};

impl<C> Chip<C> {
    pub(crate) fn is_dirty(&self, register: Register) -> bool {
        self.dirty.registers.contains(register)
    }

    /// Hashes what decides the writes to a chip with these registers and one byte of display RAM.
    pub(crate) fn hash_state(&self, registers: &[Register], hasher: &mut impl Hasher) {
        let (dirty, settings) = (&self.dirty, &self.settings);
        let mut recovery = self.recovery;
        recovery.halvings = 0;
        recovery.answered &= recovery.is_resending();
        recovery.hash(hasher);
        let others = Registers::ALL.without(Registers::of(registers));
        (
            dirty.registers.without(others),
            dirty.area.is_done(),
            dirty.all_ram,
        )
            .hash(hasher);
        (dirty.last_flush, dirty.refresh_part).hash(hasher);
        (settings.display_on(), settings.pump_on()).hash(hasher);
    }
}

struct Machine(Recovery, Dirty);

impl Machine {
    fn after(events: &[Event]) -> Self {
        let mut machine = Self(Recovery::new(), Dirty::new(0));
        machine.on(&[Event::ResendSent]).on(events);
        machine
    }

    fn on(&mut self, events: &[Event]) -> &mut Self {
        for &event in events {
            self.0.on(event, &mut self.1);
        }
        self
    }

    /// Sends the registers, and begins display RAM.
    fn make_progress(&mut self) -> &mut Self {
        self.1.registers = Registers::NONE;
        self.1.all_ram = false;
        self.on(&[Event::WriteOk, Event::RamBegun])
    }
}

const STARTS: [(Event, super::Depth); 7] = [
    (Event::PowerUp, PowerUp),
    (Event::RestartSeen, PowerLoss),
    (Event::Nack, PowerLoss),
    (Event::Wake, Reinit),
    (Event::Refresh, Refresh),
    (Event::Invalidate, Refresh),
    (Event::Cancelled, Refresh),
];

#[test]
fn each_fault_starts_a_resend_of_its_depth() {
    for (event, depth) in STARTS {
        let mut machine = Machine::after(&[]);
        machine.make_progress().on(&[event]);
        let Machine(recovery, dirty) = &machine;
        assert_eq!(recovery.depth(), Some(depth), "{event:?}");
        assert!(dirty.all_ram && dirty.registers.contains(Register::DisplayOn));
        let reinits = (dirty.registers.contains(Register::Init), dirty.detection);
        assert_eq!(reinits, (depth >= Reinit, depth >= Reinit), "{event:?}");
        assert_eq!(machine.on(&[Event::ResendSent]).0.depth(), None);
    }
}

#[test]
fn no_event_makes_a_resend_shallower() {
    for (first, first_depth) in STARTS {
        for (second, second_depth) in STARTS {
            let mut machine = Machine::after(&[first]);
            let depth = machine.make_progress().on(&[second]).0.depth();
            assert_eq!(depth, Some(first_depth.max(second_depth)), "{second:?}");
        }
    }
}

#[test]
fn invalidating_follows_a_resend_and_cancelling_adds_nothing() {
    for (event, follow_up) in [(Event::Invalidate, Some(Refresh)), (Event::Cancelled, None)] {
        let mut machine = Machine::after(&[Event::Nack]);
        assert!(machine.make_progress().on(&[event]).0.ram_has_begun());
        assert_eq!(machine.on(&[Event::ResendSent]).0.depth(), follow_up);
    }
    let twice = [Event::Invalidate, Event::Invalidate, Event::ResendSent];
    assert_eq!(Machine::after(&twice).0.depth(), None);
}

#[test]
fn on_an_unreliable_bus_a_resend_carries_on_and_its_follow_up_is_as_deep() {
    let mut machine = Machine::after(&[Event::Nack]);
    for _ in 0..MAX_RESTARTS {
        assert!(!machine.make_progress().on(&[Event::Nack]).0.ram_has_begun());
    }
    assert!(machine.make_progress().on(&[Event::Nack]).0.ram_has_begun());
    assert_eq!(machine.1.registers, Registers::VITAL);

    machine.1.detection = false;
    machine.on(&[Event::Invalidate, Event::ResendSent]);
    assert_eq!(machine.0.depth(), Some(PowerLoss));
    assert!(machine.1.detection && machine.1.registers == Registers::ALL);
}

#[test]
fn an_unplugged_module_is_not_an_unreliable_bus() {
    let mut machine = Machine::after(&[Event::Nack; 100]);
    assert!(!machine.make_progress().on(&[Event::Nack]).0.ram_has_begun());
}

#[test]
fn a_cut_write_is_repaired_by_what_it_carried() {
    let cut = |write| {
        let mut machine = Machine::after(&[]);
        machine.make_progress();
        machine.on(&[Event::WriteStarted(write), Event::BusError]);
        let Machine(recovery, dirty) = machine;
        let nops = dirty.registers.contains(Register::Resync);
        (nops, recovery.halvings(), recovery.depth())
    };
    assert_eq!(cut(Write::Commands), (true, 0, None));
    assert_eq!(cut(Write::Data), (false, 1, None));
    assert_eq!(cut(Write::UserCommands), (true, 0, Some(Refresh)));
}
