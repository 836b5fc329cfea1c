//! One attempt at bringing the chip up to date.

mod ram;

use super::{
    Chip, Scope,
    area::Place,
    chip::Prepared,
    parts::Parts,
    plan::{MODE_BYTES, Plan, SEEK_BYTES, WINDOW_BYTES, Windows},
    registers::Registers,
};
use crate::{
    controller::{Commands, Controller, Framing, Register, settings::Flag},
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

const NO_PAGE: usize = usize::MAX;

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
pub struct Job {
    gathered: Gathered,
    progress: Progress,
    plan: Plan,
    /// The chip's pointer is right for the area's pages before this one. It is trusted only within
    /// one job.
    addressed_until: usize,
    /// The page that the chip is known to be on, or [`NO_PAGE`].
    page_set: usize,
    scope: Scope,
    /// `None` if there is no limit. A program that never sets one links no counting.
    allowance: Option<usize>,
    parts: Parts,
}

/// The memory that a job works in. It is kept apart, so that the job itself can live in registers.
#[derive(Debug)]
pub struct Workspace {
    windows: Windows,
    out: Commands,
}

impl Workspace {
    #[inline]
    pub fn new() -> Self {
        Self {
            windows: Windows::default(),
            out: Commands::new(),
        }
    }
}

impl Job {
    #[inline]
    pub fn new(scope: Scope, allowance: usize, chip: &Chip<impl Controller>) -> Self {
        Self {
            gathered: Gathered::Nothing,
            progress: Progress::Done,
            plan: Plan::new(&chip.backlog.planner, chip.controller.has_windows()),
            addressed_until: 0,
            page_set: NO_PAGE,
            scope,
            allowance: (allowance != usize::MAX).then_some(allowance),
            parts: Parts::new(Role::Command),
        }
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
    }

    #[inline]
    pub fn progress(&self) -> Progress {
        self.progress
    }

    #[inline]
    pub fn next<'a>(
        &mut self,
        space: &'a mut Workspace,
        chip: &mut Chip<impl Controller>,
        source: &mut impl Source,
        wire: &impl Wire,
    ) -> Option<Payload<'a>> {
        let framing = chip.controller.framing();
        // On most chips, whatever is gathered goes as one write.
        if framing.is_plain() || self.parts.is_done(&space.out) {
            if self.parts.has_begun() {
                chip.backlog.answered = true;
            }
            let gathered = self.gather(space, chip, source, wire);
            self.parts = Parts::new(match self.gathered {
                Gathered::Data { .. } => Role::Data,
                _ => Role::Command,
            });
            let cost = self.parts.wire_bytes(&space.out, framing, wire);
            if gathered.and_then(|()| self.afford(cost)).is_none() {
                chip.backlog.in_flight = None;
                return None;
            }
            self.allowance = self.allowance.map(|left| left - cost);
        }
        self.parts.take(&mut space.out, chip, wire)
    }

    /// `None` to end the job early.
    #[inline]
    fn afford(&mut self, cost: usize) -> Option<()> {
        if self.allowance.is_some_and(|left| cost > left) {
            self.progress = Progress::More;
            return None;
        }
        Some(())
    }

    /// Gathers the next write, unless the job is over.
    #[inline]
    fn gather(
        &mut self,
        Workspace { windows, out }: &mut Workspace,
        chip: &mut Chip<impl Controller>,
        source: &mut impl Source,
        wire: &impl Wire,
    ) -> Option<()> {
        loop {
            self.confirm(chip);
            out.restart();
            if usize::from(chip.backlog.area.next.page) < self.addressed_until {
                self.gathered = self.gather_data(out, chip, source, wire)?;
                return Some(());
            }
            let doubted = chip.backlog.registers.within(self.scope);
            let ram_is_due = self.scope.has_picture()
                && doubted.without(Registers::AFTER_RAM) == Registers::NONE;
            self.gathered = if ram_is_due
                && (!chip.backlog.area.is_done() || self.take_area(windows, chip, source, wire))
            {
                self.gather_way_to_area(out, chip, wire)?
            } else if let Some(register) = doubted.first() {
                Self::gather_register(register, out, chip)
            } else {
                if self.scope == Scope::ALL {
                    chip.note_up_to_date();
                }
                return None;
            };
            if out.len() > 0 {
                return Some(());
            }
        }
    }

    #[inline]
    fn gather_register(
        register: Register,
        out: &mut Commands,
        chip: &mut Chip<impl Controller>,
    ) -> Gathered {
        match register {
            Register::ScrollSetup => chip
                .scroll
                .bytes()
                .iter()
                .for_each(|&byte| _ = out.argument(byte)),
            Register::Init => {
                let index = chip.backlog.init_index;
                let command = chip.controller.init_command(index.into());
                if let Some(command) = command.filter(|_| index < u8::MAX) {
                    out.command(command);
                    return Gathered::InitCommand;
                }
            }
            Register::DisplayOff if chip.must_darken_to_restart() => {
                let mut dark = chip.settings;
                dark.flags.set(Flag::DisplayOn, false);
                chip.controller.encode(register, &dark, out);
            }
            _ => {
                // A write may arrive even if it fails, so the glass counts as lit from the attempt on.
                if register == Register::DisplayOn && chip.settings.display_on() {
                    chip.settings.dark = false;
                }
                chip.controller.encode(register, &chip.settings, out);
            }
        }
        Gathered::Register(register)
    }

    #[inline]
    fn confirm(&mut self, chip: &mut Chip<impl Controller>) {
        match self.gathered {
            Gathered::Nothing => {}
            Gathered::Data { up_to } => {
                chip.backlog.area.next = up_to;
                chip.backlog.backoff = chip.backlog.backoff.saturating_sub(1);
            }
            Gathered::Mode => chip.backlog.planner.mode = Some(self.plan.mode),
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
