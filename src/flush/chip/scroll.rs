//! Hardware scrolling. Display RAM may not be written while the chip scrolls.

use super::Chip;
use crate::{
    ArgumentError,
    controller::{
        Commands, Controller, OffersScroll, Register, Scroll, Scrolls, Settings, settings::Flag,
    },
    flush::registers::Registers,
};

/// What [`Register::ScrollSetup`] sends. The commands are encoded when a scroll starts or stops, so
/// firmware that never scrolls links no encoder.
#[derive(Clone, Copy, Debug)]
pub struct ScrollCommands {
    bytes: [u8; Self::CAPACITY],
    /// `bytes[start..end]` are sent.
    start: u8,
    end: u8,
    /// `bytes[end..len]` give the scroll area its height after a reset again.
    len: u8,
}

impl ScrollCommands {
    /// A scroll area and the longest scroll set-up.
    pub const CAPACITY: usize = 3 + 8;
    pub const NONE: Self = Self {
        bytes: [0; Self::CAPACITY],
        start: 0,
        end: 0,
        len: 0,
    };

    /// The first `end` bytes are sent. The rest restore the scroll area, if they fit.
    fn new(commands: &Commands, end: usize) -> Self {
        let mut new = Self::NONE;
        for (slot, &byte) in new.bytes.iter_mut().zip(commands.bytes()) {
            *slot = byte;
        }
        let fits = commands.len() <= Self::CAPACITY;
        new.end = end.min(Self::CAPACITY) as u8;
        new.len = if fits { commands.len() as u8 } else { new.end };
        new
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        let sent = self.start.into()..self.end.into();
        self.bytes.get(sent).unwrap_or_default()
    }

    /// Restoring changes the multiplex ratio for a moment, so only a start-up does it.
    #[inline]
    pub(super) fn restore_area(&mut self) {
        if self.end < self.len {
            self.start = self.end;
            self.end = self.len;
        }
    }

    /// Once the area is restored, the chip is as if it had never scrolled.
    #[inline]
    pub fn note_sent(&mut self) {
        if self.start != 0 {
            self.start = self.end;
        }
    }
}

impl<C: Controller> Chip<C> {
    /// Checks a scroll, for a start line of `start_line`, and changes nothing.
    pub fn encode_scroll<K>(
        &self,
        scroll: &Scroll<K>,
        start_line: u8,
    ) -> Result<ScrollCommands, ArgumentError>
    where
        C: OffersScroll<K>,
    {
        let ram = (self.layout.ram_columns, self.layout.ram_pages());
        let settings = Settings {
            start_line,
            ..self.settings
        };
        let setup = scroll.resolve(self.controller.scroll_intervals(), ram, &settings)?;
        let mut out = Commands::new();
        // The area after a reset is too tall for a panel that is shorter than display RAM.
        if setup.rows_per_step.is_some() {
            let (fixed, moving) = setup.area;
            self.controller.set_scroll_area(fixed, moving, &mut out);
        }
        self.controller.set_up_scroll(&setup, &mut out);
        Ok(ScrollCommands::new(&out, out.len()))
    }

    pub fn stop_scroll(&mut self)
    where
        C: Scrolls,
    {
        if !self.settings.scrolling() {
            return;
        }
        // The start line must stay inside the area, and the area inside the multiplex ratio.
        let (controller, mut out) = (&self.controller, Commands::new());
        controller.set_scroll_area(0, self.settings.multiplex, &mut out);
        let end = out.len();
        let multiplex = self.layout.ram_rows;
        if multiplex > self.settings.multiplex {
            let all_rows = Settings {
                multiplex,
                ..self.settings
            };
            controller.encode(Register::Multiplex, &all_rows, &mut out);
            controller.set_scroll_area(0, multiplex, &mut out);
            controller.encode(Register::Multiplex, &self.settings, &mut out);
        }
        self.set_scroll(false, ScrollCommands::new(&out, end));
    }

    pub fn set_scroll(&mut self, scrolling: bool, commands: ScrollCommands) {
        self.pause_scroll();
        self.scroll = commands;
        self.set_flag(Flag::Scrolling, scrolling, Register::ScrollStart);
        self.dirty.mark(Register::ScrollSetup);
    }

    /// If the chip may be scrolling, marks what stops it, rewrites it and starts it again.
    #[inline]
    pub(in crate::flush) fn pause_scroll(&mut self) -> bool {
        use Register::{ScrollSetup, ScrollStart, ScrollStop, StartLine};
        let may_be_scrolling = self.recovery.may_be_scrolling();
        if may_be_scrolling {
            // No datasheet says where a stopped scroll leaves the picture, so the start line goes too.
            let registers =
                const { Registers::of(&[ScrollStop, StartLine, ScrollSetup, ScrollStart]) };
            self.dirty.mark_each(registers);
            self.dirty.all_ram = true;
        }
        may_be_scrolling
    }
}
