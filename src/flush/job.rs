//! One attempt at bringing the chip up to date.

mod ram;

use super::{
    Chip, Scope,
    area::Place,
    chip::ScrollCommands,
    dirty::LastFlush,
    parts::Parts,
    plan::{MODE_BYTES, Plan, SEEK_BYTES, WINDOW_BYTES, Windows},
    recovery::{Event, Screen, Write},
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

/// What can stop a job early, apart from an error. A program links only the code for its own limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    None,
    /// The future may be dropped.
    Timeout,
    /// The byte budget that is left.
    Bytes(usize),
}

const NO_PAGE: usize = usize::MAX;

/// What the bytes that were gathered last achieve, once they have been sent.
#[derive(Clone, Copy, Debug)]
#[repr(u8)] // A tag of its own is quicker to match than one that shares a byte with `Register`.
enum Gathered {
    Nothing,
    Data,
    Mode,
    Register(Register),
    InitCommand,
}

/// Yields writes until nothing in its scope is dirty, or its byte budget is spent.
///
/// Asking for the next write confirms the one before, so drop the job if a write fails.
#[derive(Debug)]
pub struct Job {
    gathered: Gathered,
    progress: Progress,
    /// Where the area continues once the gathered data has been sent.
    up_to: Place,
    plan: Plan,
    /// The chip's address pointer is correct for the area's pages before this one. The pointer is
    /// trusted only within one job.
    addressed_until: usize,
    /// The page that the chip is known to be on, or [`NO_PAGE`].
    page_set: usize,
    scope: Scope,
    /// The registers that display RAM does not wait for.
    after_ram: Registers,
    /// Drawing may outrun every flush. So after a flush that did not finish, display-on goes first.
    lights_first: bool,
    limit: Limit,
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
    pub fn begin(
        scope: Scope,
        limit: Limit,
        chip: &mut Chip<impl Controller>,
        source: &mut impl Source,
    ) -> Self {
        let mut after_ram = Registers::AFTER_RAM;
        let mut lights_first = false;
        if scope.has_picture() {
            if let Some(line) = source.collect() {
                chip.set_start_line(line);
            }
        }
        if scope.has_picture() && limit != Limit::None {
            let last_flush = core::mem::replace(&mut chip.dirty.last_flush, LastFlush::Starved);
            // Under the tightest limit, these registers and the pixels take turns.
            if last_flush == LastFlush::Starved {
                after_ram = after_ram.with(Registers::ANIMATED);
            }
            let has_to_light =
                scope == Scope::PowerUp || chip.dirty.registers.contains(Register::DisplayOn);
            lights_first = has_to_light && last_flush != LastFlush::Finished;
        }
        Self {
            gathered: Gathered::Nothing,
            progress: Progress::Done,
            up_to: Place { page: 0, column: 0 },
            plan: Plan::new(&chip.dirty.planner, chip.controller.has_windows()),
            addressed_until: 0,
            page_set: NO_PAGE,
            scope,
            after_ram,
            lights_first,
            limit,
            parts: Parts::new(Write::Commands),
        }
    }

    /// The smallest byte budget with which every call gets something done.
    pub fn minimum_budget(chip: &Chip<impl Controller>, wire: &impl Wire) -> usize {
        let longest = ScrollCommands::CAPACITY.max(chip.longest_init_command());
        // The NOPs are as many as the longest command has bytes. With no control byte, each is a write.
        let commands = if wire.signals_role() {
            wire.wire_bytes(Role::Command, longest)
        } else {
            longest * wire.wire_bytes(Role::Command, 1)
        };
        commands.max(Self::area_start_cost(chip.controller.framing(), wire))
    }

    /// The most that it can cost to get an area's first byte to the chip.
    #[inline]
    fn area_start_cost(framing: Framing, wire: &impl Wire) -> usize {
        let single = wire.wire_bytes(Role::Data, 1);
        if !framing.is_plain() {
            // Two address commands and a write opcode, each with a byte in a write of its own.
            return 6 * single;
        }
        // From horizontal addressing mode to page addressing mode, and then an address.
        wire.wire_bytes(Role::Command, WINDOW_BYTES + MODE_BYTES)
            + wire.wire_bytes(Role::Command, SEEK_BYTES)
            + single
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
            if chip.recovery.is_writing() {
                chip.on(Event::WriteOk);
            }
            let gathered = self.gather(space, chip, source, wire);
            self.parts = Parts::new(match self.gathered {
                Gathered::Data => Write::Data,
                _ => Write::Commands,
            });
            let cost = self.parts.wire_bytes(&space.out, framing, wire);
            gathered?;
            self.afford(cost)?;
            if let Limit::Bytes(left) = &mut self.limit {
                *left -= cost;
            }
        }
        self.parts.take(&mut space.out, chip, wire)
    }

    /// `None` to end the job early.
    #[inline]
    fn afford(&mut self, cost: usize) -> Option<()> {
        if matches!(self.limit, Limit::Bytes(left) if cost > left) {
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
            if usize::from(chip.dirty.area.next.page) < self.addressed_until {
                self.gathered = self.gather_data(out, chip, source, wire)?;
                return Some(());
            }
            let dirty = self.scope.select(chip.dirty.registers);
            let ram_is_due =
                self.scope.has_picture() && dirty.without(self.after_ram) == Registers::NONE;
            self.gathered = if ram_is_due
                && (!chip.dirty.area.is_done() || self.take_area(windows, chip, source, wire))
            {
                self.gather_way_to_area(out, chip, wire)?
            } else if let Some(register) = dirty.first() {
                Self::gather_register(register, out, chip)
            } else {
                self.end_pass(chip)?
            };
            if out.len() > 0 {
                return Some(());
            }
        }
    }

    /// No register is dirty, and no area was taken. Returns `None` if the job is over.
    #[inline]
    fn end_pass(&mut self, chip: &mut Chip<impl Controller>) -> Option<Gathered> {
        if !matches!(self.scope, Scope::All | Scope::PowerUp) {
            return None;
        }
        // If a resend or display-on went first, the new drawing is still to be sent.
        let has_more = core::mem::take(&mut self.lights_first) || chip.recovery.is_resending();
        chip.on(Event::ResendSent);
        // On a bus that never carries a whole frame, a flush must return between two resends.
        if self.scope == Scope::All && has_more && !chip.recovery.may_have_lost_power() {
            return Some(Gathered::Nothing);
        }
        let has_budget = matches!(self.limit, Limit::Bytes(_));
        if has_budget && self.scope == Scope::All && chip.recovery.may_have_lost_power() {
            self.progress = Progress::More;
        }
        chip.dirty.last_flush = LastFlush::Finished;
        None
    }

    #[inline]
    fn gather_register(
        register: Register,
        out: &mut Commands,
        chip: &mut Chip<impl Controller>,
    ) -> Gathered {
        chip.settings.display_is_off = chip.recovery.screen() == Screen::Off;
        match register {
            Register::ScrollSetup => {
                for &byte in chip.scroll.bytes() {
                    out.argument(byte);
                }
                return Gathered::Register(register);
            }
            Register::Init => {
                let index = chip.recovery.next_init_command();
                let Some(command) =
                    index.and_then(|index| chip.controller.init_command(index.into()))
                else {
                    return Gathered::Register(register);
                };
                out.command(command);
                return Gathered::InitCommand;
            }
            Register::DisplayOff if chip.must_reinit_with_display_off() => {
                let mut off = chip.settings;
                off.flags.set(Flag::DisplayOn, false);
                chip.controller.encode(register, &off, out);
                return Gathered::Register(register);
            }
            Register::DisplayOn if chip.settings.display_on() => chip.on(Event::DisplayOnStarted),
            Register::ScrollStart if chip.settings.scrolling() => chip.on(Event::ScrollStarted),
            _ => {}
        }
        chip.controller.encode(register, &chip.settings, out);
        Gathered::Register(register)
    }

    /// The gathered bytes have been sent.
    #[inline]
    fn confirm(&mut self, chip: &mut Chip<impl Controller>) {
        match self.gathered {
            Gathered::Nothing => {}
            Gathered::Data => {
                chip.dirty.area.next = self.up_to;
                if self.limit != Limit::None {
                    chip.dirty.last_flush = LastFlush::Stopped;
                }
                chip.on(Event::DataSent);
            }
            Gathered::Mode => chip.dirty.planner.mode = Some(self.plan.mode),
            Gathered::Register(register) => Self::confirm_register(register, chip),
            Gathered::InitCommand => chip.on(Event::InitCommandSent),
        }
    }

    #[inline]
    fn confirm_register(register: Register, chip: &mut Chip<impl Controller>) {
        chip.dirty.registers = chip.dirty.registers.without(Registers::only(register));
        let display_on = chip.settings.display_on();
        match register {
            Register::DisplayOff if !display_on || chip.must_reinit_with_display_off() => {
                chip.on(Event::DisplayOffSent);
            }
            Register::DisplayOn if display_on => chip.on(Event::DisplayOnSent),
            Register::ScrollStop => chip.on(Event::ScrollStopSent),
            Register::ScrollSetup => chip.scroll.note_sent(),
            _ => {}
        }
    }
}
