//! A display on a simulated module, beside its model.

use std::task::{Context, Poll, Waker};

use pmoled::{
    Error, Health, PowerState,
    sim::{Glass, Registers, Sim, Violation},
};

use super::{
    Bus, Model, Op, Setup, ensure,
    shell::{HEALTH, Oled},
};

pub struct Rig {
    pub setup: Setup,
    pub sim: Sim,
    pub oled: Box<dyn Oled>,
    pub model: Model,
    /// How often a call has pended.
    pub polls: u64,
    /// The last fault was one that nothing told the driver of.
    pub unnoticed: bool,
}

impl Rig {
    /// Polls a call for as long as `go_on` says, each time it pends. `None` if it was dropped.
    pub fn watch(
        &mut self,
        op: Op,
        go_on: &mut dyn FnMut() -> bool,
    ) -> Option<Result<bool, Error>> {
        self.model.apply(op);
        let mut call = self.oled.call(op, &self.sim, &self.model);
        loop {
            match call.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
                Poll::Ready(result) => return Some(result),
                Poll::Pending if go_on() => self.polls += 1,
                Poll::Pending => return None,
            }
        }
    }

    /// Lets a call get past this many awaits, and then drops it.
    pub fn within(&mut self, op: Op, awaits: u64) -> Option<Result<bool, Error>> {
        let mut allowed = 0..awaits;
        self.watch(op, &mut || allowed.next().is_some())
    }

    pub fn call(&mut self, op: Op) -> Result<bool, Error> {
        self.within(op, 10_000_000).expect("the call should end")
    }

    /// Makes calls that must succeed.
    #[track_caller]
    pub fn run(&mut self, ops: &[Op]) {
        for &op in ops {
            if let Err(error) = self.call(op) {
                panic!("{:?}: {op:?} failed: {error}", self.setup);
            }
        }
    }

    pub fn health(&mut self) -> Result<Health, Error> {
        self.call(Op::Check).map(|_| HEALTH.take().unwrap())
    }

    /// How many bytes these calls put on the wire.
    #[track_caller]
    pub fn cost(&mut self, ops: &[Op]) -> u64 {
        let before = self.sim.wire_bytes();
        self.run(ops);
        self.sim.wire_bytes() - before
    }

    /// Makes those of the calls that this display has.
    #[track_caller]
    pub fn run_offered(&mut self, ops: &[Op]) {
        for &op in ops {
            if self.oled.offers(op) {
                self.run(&[op]);
            }
        }
    }

    /// All that can be seen of the module.
    pub fn seen(&self) -> (Registers, Glass) {
        (self.sim.registers(), self.sim.glass())
    }

    /// How many wire bytes, pin writes and awaits there have been.
    pub fn activity(&self) -> [u64; 3] {
        [self.sim.wire_bytes(), self.sim.pin_writes(), self.polls]
    }

    pub fn state(&self) -> PowerState {
        self.oled.power_state()
    }

    /// Whether the module is as the model says.
    pub fn verdict(&self) -> Result<(), String> {
        self.model.check(&self.sim, self.state())
    }

    /// Asserts that the module is as the model says, and that no rule was broken.
    #[track_caller]
    pub fn check(&self) {
        assert_eq!(
            self.verdict(),
            Ok(()),
            "{:?}\n{:?}",
            self.setup,
            self.sim.glass()
        );
        assert_eq!(self.violations(), [], "{:?}", self.setup);
    }

    /// As [`Self::check`], and there is something to see.
    #[track_caller]
    pub fn check_lit(&self) {
        self.check();
        assert_ne!(self.sim.glass().lit_count(), 0, "{:?}", self.setup);
    }

    /// Takes the rules broken so far. With CS tied low, raising a parked WR to its idle level has
    /// to latch a byte, and during reset is the harmless time for it.
    pub fn violations(&self) -> Vec<Violation> {
        let mut violations = self.sim.take_violations();
        if matches!(self.setup.bus, Bus::Intel8080(wiring) if !wiring.chip_select) {
            violations.retain(|&violation| violation != Violation::TrafficInReset);
        }
        violations
    }

    /// Checks that no rule was broken but those that a cut write makes unavoidable.
    pub fn only_unavoidable_violations(&self) -> Result<(), String> {
        let mut violations = self.violations();
        let Setup { facts, bus, .. } = self.setup;
        violations.retain(|violation| match violation {
            // The chip takes the no-operations that complete a cut command for arguments.
            Violation::UndefinedArgument { argument: 0xE3, .. } => false,
            // A search cannot undo a cut `20` first, since SH1106 lacks that command.
            Violation::WrongAddressingMode {
                opcode: 0xB0 | 0x00 | 0x10,
            }
            | Violation::UncertainPointer => !(facts.detected && facts.is_solomon()),
            // With CS tied low, an E that was left high latches a byte as it falls.
            Violation::TrafficInReset => {
                !matches!(bus, Bus::Motorola6800(wiring) if !wiring.chip_select)
            }
            _ => true,
        });
        ensure!(violations.is_empty(), "{violations:?}");
        Ok(())
    }
}
