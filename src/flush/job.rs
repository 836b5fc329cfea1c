//! One attempt at bringing the chip up to date.

mod ram;

use super::{
    Chip,
    burst::{Burst, Known},
    chip::Prepared,
    ledger::{Place, Registers},
    parts::Parts,
    plan::{MODE_BYTES, SEEK_BYTES, WINDOW_BYTES},
};
use crate::{
    controller::{Addressing, Commands, Controller, Framing, Register},
    frame::buffers::Source,
    transport::wire::{Payload, Role, Wire},
};

/// Whether work that is done a piece at a time has more to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// It is complete.
    Done,
    /// Call again.
    More,
}

/// What a job may send.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scope(Registers);

impl Scope {
    pub const NONE: Self = Self(Registers::NONE);
    /// The picture and every register.
    pub const ALL: Self = Self(Registers::ALL);
    /// The registers that make sense without the picture.
    pub const SETTINGS: Self = Self(Registers::ALL.without(Registers::ORIENTATION).without(
        Registers::of(&[Register::ScrollSetup, Register::ScrollStart]),
    ));
    /// Just enough to turn the glass off.
    pub const DARKEN: Self = Self(Registers::of(&[
        Register::Resync,
        Register::Unlock,
        Register::DisplayOff,
        Register::Pump,
    ]));

    #[inline]
    fn has_picture(self) -> bool {
        self == Self::ALL
    }
}

/// What the bytes last gathered achieve, once they have been sent.
#[derive(Clone, Copy, Debug)]
enum Gathered {
    Nothing,
    Register(Register),
    InitCommand,
    Widening,
    Mode(Addressing),
    Address,
    Data,
}

/// Yields writes until the chip is up to date or the allowance is spent.
///
/// Asking for the next write confirms the one before, so drop the job if a write fails.
#[derive(Debug)]
#[repr(C)] // The buffer last, so that the rest is within reach of Thumb's short offsets.
pub struct Job {
    gathered: Gathered,
    progress: Progress,
    addressed: bool,
    known: Known,
    sweeping: bool,
    /// The search for marks began at, or has gone back to, the origin.
    wrapped: bool,
    scope: Scope,
    allowance: usize,
    parts: Parts,
    burst: Burst,
    out: Commands,
}

impl Job {
    #[inline]
    pub fn new(scope: Scope, allowance: usize) -> Self {
        Self {
            gathered: Gathered::Nothing,
            progress: Progress::Done,
            addressed: false,
            sweeping: false,
            wrapped: false,
            scope,
            allowance,
            parts: Parts::new(Role::Command),
            burst: Burst::NONE,
            known: Known::NOTHING,
            out: Commands::new(),
        }
    }

    /// A job that sends the user's own commands and nothing else.
    pub fn raw(commands: &[u8]) -> Self {
        let mut job = Self::new(Scope::NONE, usize::MAX);
        job.out.command(commands);
        job
    }

    /// The smallest allowance under which every call gets something done.
    pub fn minimum_allowance(chip: &Chip<impl Controller>, wire: &impl Wire) -> usize {
        let longest = Prepared::CAPACITY.max(chip.longest_init_command());
        // A resync is as long as the longest command, and with no control byte is a write a byte.
        let commands = match wire.signals_role() {
            true => wire.wire_bytes(Role::Command, longest),
            false => longest * wire.wire_bytes(Role::Command, 1),
        };
        commands.max(Self::burst_start_cost(chip.controller.framing(), wire))
    }

    /// The most that it can cost to get a burst's first byte to the chip.
    #[inline]
    fn burst_start_cost<W: Wire>(framing: Framing, wire: &W) -> usize {
        let single = wire.wire_bytes(Role::Data, 1);
        match framing.is_plain() {
            true => {
                wire.wire_bytes(Role::Command, MODE_BYTES)
                    + wire.wire_bytes(Role::Command, SEEK_BYTES)
                    + wire.wire_bytes(Role::Command, WINDOW_BYTES)
                    + single
            }
            // Two address commands and a write opcode, each with a byte in a write of its own.
            false => 6 * single,
        }
    }

    #[inline(never)]
    pub fn begin(&mut self, chip: &mut Chip<impl Controller>, source: &mut impl Source) {
        chip.ledger.settle();
        self.wrapped = chip.ledger.cursor == Place::ORIGIN;
        if self.scope.has_picture() {
            if let Some(line) = source.collect() {
                _ = chip.set_start_line(line);
            }
        }
    }

    #[inline]
    pub fn progress(&self) -> Progress {
        self.progress
    }

    #[inline]
    pub fn next(
        &mut self,
        chip: &mut Chip<impl Controller>,
        source: &mut impl Source,
        wire: &impl Wire,
    ) -> Option<Payload<'_>> {
        let framing = chip.controller.framing();
        loop {
            if let Some((role, part)) = self.parts.next(&self.out, framing, wire) {
                chip.ledger.in_flight = Some(self.parts.content);
                return Some(self.out.payload(role, part));
            }
            self.confirm(chip, source);
            self.out.restart();
            self.parts = Parts::new(Role::Command);
            self.gathered = self.gather(chip, source, wire)?;
            if self.out.len() > 0 {
                self.allowance = self.afford(self.parts.wire_bytes(&self.out, framing, wire))?;
            }
        }
    }

    /// What would be left after `cost`, or `None` to end the job early.
    #[inline]
    fn afford(&mut self, cost: usize) -> Option<usize> {
        if cost > self.allowance {
            self.progress = Progress::More;
        }
        self.allowance.checked_sub(cost)
    }

    #[inline]
    fn gather<C: Controller, S: Source, W: Wire>(
        &mut self,
        chip: &mut Chip<C>,
        source: &mut S,
        wire: &W,
    ) -> Option<Gathered> {
        let doubted = chip.ledger.unconfirmed.within(self.scope.0);
        if self.scope.has_picture() && doubted.without(Registers::AFTER_RAM) == Registers::NONE {
            if self.burst.is_done() {
                self.plan::<C, S, W>(chip, source);
            }
            if !self.burst.is_done() {
                return self.gather_burst(chip, source, wire);
            }
        }
        let register = doubted.first()?;
        // A write may arrive even if it fails, so the glass counts as lit from the attempt on.
        if register == Register::DisplayOn && chip.settings.display_on() {
            chip.settings.dark = false;
        }
        match register {
            Register::ScrollSetup => chip
                .scroll
                .bytes()
                .iter()
                .for_each(|&byte| _ = self.out.argument(byte)),
            Register::Init => {
                let index = chip.ledger.init_index;
                if let Some(command) = chip
                    .controller
                    .init_command(index.into())
                    .filter(|_| index < u8::MAX)
                {
                    self.out.command(command);
                    return Some(Gathered::InitCommand);
                }
            }
            _ => chip
                .controller
                .encode(register, &chip.settings, &mut self.out),
        }
        Some(Gathered::Register(register))
    }

    #[inline]
    fn confirm(&mut self, chip: &mut Chip<impl Controller>, source: &mut impl Source) {
        let ledger = &mut chip.ledger;
        ledger.in_flight = None;
        match self.gathered {
            Gathered::Nothing | Gathered::Widening => {}
            Gathered::Register(register) => {
                if register == Register::DisplayOff && !chip.settings.display_on() {
                    chip.settings.dark = true;
                }
                ledger.unconfirmed = ledger.unconfirmed.without(Registers::only(register));
            }
            Gathered::InitCommand => ledger.init_index = ledger.init_index.wrapping_add(1),
            Gathered::Mode(mode) => ledger.addressing = Some(mode),
            Gathered::Address => self.addressed = true,
            Gathered::Data => self.confirm_data(chip, source),
        }
    }
}
