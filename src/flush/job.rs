//! One attempt at bringing the chip up to date.

mod ram;

use super::{
    Chip, Scope,
    area::Place,
    chip::Prepared,
    parts::Parts,
    plan::{MODE_BYTES, SEEK_BYTES, WINDOW_BYTES, Windows},
    registers::Registers,
};
use crate::{
    controller::{Addressing, Commands, Controller, Framing, Register, settings::Flag},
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

/// What the bytes last gathered achieve, once they have been sent.
#[derive(Clone, Copy, Debug)]
enum Gathered {
    Nothing,
    Data { up_to: Place },
    Mode,
    Register(Register),
    InitCommand,
}

/// Yields writes until the chip is up to date or the allowance is spent.
///
/// Asking for the next write confirms the one before, so drop the job if a write fails.
#[derive(Debug)]
#[repr(C)] // The buffer last, so that the rest is within reach of Thumb's short offsets.
pub struct Job {
    gathered: Gathered,
    progress: Progress,
    mode: Addressing,
    is_planned: bool,
    /// The chip's pointer is right for the area's pages before this one. It is trusted only within
    /// one job.
    addressed_until: u8,
    /// The page that the chip is known to be on.
    page_set: Option<u8>,
    /// The search for marks began at, or has gone back to, the first page.
    wrapped: bool,
    scope: Scope,
    allowance: usize,
    parts: Parts,
    windows: Windows,
    out: Commands,
}

impl Job {
    #[inline]
    pub fn new(scope: Scope, allowance: usize) -> Self {
        Self {
            gathered: Gathered::Nothing,
            progress: Progress::Done,
            mode: Addressing::Page,
            is_planned: false,
            addressed_until: 0,
            page_set: None,
            wrapped: false,
            scope,
            allowance,
            parts: Parts::new(Role::Command),
            windows: Windows::default(),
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
        commands.max(Self::area_start_cost(chip.controller.framing(), wire))
    }

    /// The most that it can cost to get an area's first byte to the chip.
    #[inline]
    fn area_start_cost(framing: Framing, wire: &impl Wire) -> usize {
        let single = wire.wire_bytes(Role::Data, 1);
        match framing.is_plain() {
            // From window mode, by way of page mode.
            true => {
                wire.wire_bytes(Role::Command, WINDOW_BYTES + MODE_BYTES)
                    + wire.wire_bytes(Role::Command, SEEK_BYTES)
                    + single
            }
            // Two address commands and a write opcode, each with a byte in a write of its own.
            false => 6 * single,
        }
    }

    #[inline]
    pub fn begin<C: Controller>(&mut self, chip: &mut Chip<C>, source: &mut impl Source) {
        if !self.scope.has_picture() {
            return;
        }
        if let Some(line) = source.collect() {
            chip.move_start_line(line);
        }
        self.wrapped = chip.backlog.area.end_page == 0;
        if chip.controller.has_windows() {
            self.mode = chip.backlog.addressing.unwrap_or(Addressing::Page);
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
                chip.backlog.in_flight = Some(self.parts.content);
                return Some(self.out.payload(role, part));
            }
            self.confirm(chip);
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
    fn gather(
        &mut self,
        chip: &mut Chip<impl Controller>,
        source: &mut impl Source,
        wire: &impl Wire,
    ) -> Option<Gathered> {
        let doubted = chip.backlog.registers.within(self.scope);
        let ram_is_due =
            self.scope.has_picture() && doubted.without(Registers::AFTER_RAM) == Registers::NONE;
        if ram_is_due && (!chip.backlog.area.is_done() || self.take_area(chip, source, wire)) {
            return self.gather_area(chip, source, wire);
        }
        let Some(register) = doubted.first() else {
            if self.scope == Scope::ALL {
                chip.note_up_to_date();
            }
            return None;
        };
        Some(self.gather_register(register, chip))
    }

    #[inline]
    fn gather_register(
        &mut self,
        register: Register,
        chip: &mut Chip<impl Controller>,
    ) -> Gathered {
        match register {
            Register::ScrollSetup => _ = self.out.command(chip.scroll.bytes()),
            Register::Init => {
                let index = chip.backlog.init_index;
                let command = chip.controller.init_command(index.into());
                if let Some(command) = command.filter(|_| index < u8::MAX) {
                    self.out.command(command);
                    return Gathered::InitCommand;
                }
            }
            Register::DisplayOff if chip.must_darken_to_restart() => {
                let mut dark = chip.settings;
                dark.flags.set(Flag::DisplayOn, false);
                chip.controller.encode(register, &dark, &mut self.out);
            }
            _ => {
                // A write may arrive even if it fails, so the glass counts as lit from the attempt on.
                if register == Register::DisplayOn && chip.settings.display_on() {
                    chip.settings.dark = false;
                }
                chip.controller
                    .encode(register, &chip.settings, &mut self.out);
            }
        }
        Gathered::Register(register)
    }

    #[inline]
    fn confirm(&mut self, chip: &mut Chip<impl Controller>) {
        if chip.backlog.in_flight.take().is_some() {
            chip.backlog.answered = true;
        }
        match self.gathered {
            Gathered::Nothing => {}
            Gathered::Data { up_to } => {
                chip.backlog.area.next = up_to;
                chip.backlog.backoff = chip.backlog.backoff.saturating_sub(1);
            }
            Gathered::Mode => chip.backlog.addressing = Some(self.mode),
            Gathered::Register(register) => {
                chip.settings.dark |= register == Register::DisplayOff
                    && (!chip.settings.display_on() || chip.must_darken_to_restart());
                chip.backlog.registers = chip.backlog.registers.without(Registers::only(register));
            }
            Gathered::InitCommand => {
                chip.backlog.init_index = chip.backlog.init_index.wrapping_add(1)
            }
        }
    }
}
