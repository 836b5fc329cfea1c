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
    /// How many bytes are sent.
    len: u8,
    /// After a scroll, this many bytes also give the scroll area the height that a reset gives it.
    restoring_len: u8,
}

impl ScrollCommands {
    /// A scroll area and the longest scroll set-up.
    pub const CAPACITY: usize = 3 + 8;
    pub const NONE: Self = Self {
        bytes: [0; Self::CAPACITY],
        len: 0,
        restoring_len: 0,
    };

    /// Any commands after the first `len` bytes restore the scroll area.
    fn new(commands: &Commands, len: usize) -> Self {
        let mut new = Self::NONE;
        for (slot, &byte) in new.bytes.iter_mut().zip(commands.bytes()) {
            *slot = byte;
        }
        new.len = len as u8;
        if (len + 1..=Self::CAPACITY).contains(&commands.len()) {
            new.restoring_len = commands.len() as u8;
        }
        new
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..Self::CAPACITY.min(self.len.into())]
    }

    /// Restoring changes the multiplex ratio for a moment, so only a start-up does it.
    #[inline]
    pub(super) fn restore_area(&mut self) {
        self.len = self.len.max(self.restoring_len);
    }

    /// Once the area is restored, the chip is as if it had never scrolled.
    #[inline]
    pub fn note_sent(&mut self) {
        if self.len == self.restoring_len {
            self.len = 0;
            self.restoring_len = 0;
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
        let len = out.len();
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
        self.set_scroll(false, ScrollCommands::new(&out, len));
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
