//! Hardware scrolling, during which RAM may not be written.

use super::Chip;
use crate::{
    ArgumentError,
    controller::{Commands, Controller, OffersScroll, Register, Scroll, Scrolls, settings::Flag},
    flush::registers::Registers,
};

/// Commands that were encoded when they were asked for, so that firmware which never scrolls
/// links no encoder.
#[derive(Clone, Copy, Debug)]
pub struct Prepared {
    len: u8,
    bytes: [u8; Self::CAPACITY],
}

impl Prepared {
    /// A scroll area and the longest scroll set-up.
    pub const CAPACITY: usize = 3 + 8;
    pub const NONE: Self = Self {
        len: 0,
        bytes: [0; Self::CAPACITY],
    };

    fn new(encode: impl FnOnce(&mut Commands)) -> Self {
        let mut commands = Commands::new();
        encode(&mut commands);
        let mut prepared = Self::NONE;
        for (slot, &byte) in prepared.bytes.iter_mut().zip(commands.bytes()) {
            *slot = byte;
            prepared.len += 1;
        }
        prepared
    }

    #[inline]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..Self::CAPACITY.min(self.len.into())]
    }
}

impl<C: Controller> Chip<C> {
    pub fn start_scroll<K>(&mut self, scroll: &Scroll<K>) -> Result<(), ArgumentError>
    where
        C: OffersScroll<K>,
    {
        let ram = (self.layout.ram_columns, self.layout.ram_pages());
        let setup = scroll.resolve(self.controller.scroll_intervals(), ram, &self.settings)?;
        self.replace_scroll(
            true,
            Prepared::new(|out| {
                // The area after a reset is too tall for glass that is shorter than the RAM.
                if setup.rows_per_step.is_some() {
                    self.controller
                        .set_scroll_area(setup.area.0, setup.area.1, out);
                }
                self.controller.set_up_scroll(&setup, out);
            }),
        );
        Ok(())
    }

    pub fn stop_scroll(&mut self)
    where
        C: Scrolls,
    {
        if self.settings.scrolling() {
            // The start line must stay inside the area, so leave it as large as it may be.
            let whole_glass = |out: &mut Commands| {
                self.controller
                    .set_scroll_area(0, self.settings.multiplex, out)
            };
            self.replace_scroll(false, Prepared::new(whole_glass));
        }
    }

    fn replace_scroll(&mut self, scrolling: bool, commands: Prepared) {
        self.pause_scroll();
        self.scroll = commands;
        self.set_flag(Flag::Scrolling, scrolling, Register::ScrollStart);
        self.backlog.doubt(Registers::only(Register::ScrollSetup));
    }

    /// If the chip may be scrolling, has it stop, be rewritten and start again, and returns true.
    ///
    /// While the set-up is in doubt, the chip has been stopped or is about to be.
    #[inline]
    pub(in crate::flush) fn pause_scroll(&mut self) -> bool {
        use Register::{ScrollSetup, ScrollStart, ScrollStop, StartLine};
        let running = self.settings.scrolling() && !self.backlog.registers.contains(ScrollSetup);
        if running {
            // Nothing says where a stopped scroll leaves the picture, so the start line goes too.
            self.backlog
                .doubt(const { Registers::of(&[ScrollStop, StartLine, ScrollSetup, ScrollStart]) });
            self.backlog.doubt_ram();
        }
        running
    }
}
