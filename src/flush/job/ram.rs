//! A job's writes to RAM: burst by burst, a mode, an address, then data.

use super::{Gathered, Job};
use crate::{
    controller::{Addressing, Controller, Window},
    flush::{
        Chip,
        burst::{Burst, Known},
        ledger::Place,
        parts::Parts,
        plan,
    },
    frame::buffers::{Contents, Source, marks},
    transport::wire::{Role, Wire},
};

impl Job {
    /// Leaves the burst done if nothing is left to send.
    #[inline]
    pub(super) fn plan<C: Controller, S: Source, W: Wire>(
        &mut self,
        chip: &mut Chip<C>,
        source: &mut S,
    ) {
        let Chip {
            ledger,
            layout,
            controller,
            ..
        } = chip;
        let mut next = plan::next_in_sweep(ledger, layout, source);
        self.sweeping = next.is_some();
        while next.is_none() {
            next = plan::next_marked(
                ledger,
                layout,
                source,
                controller.has_windows(),
                W::OVERHEAD,
            );
            if next.is_none() {
                ledger.cursor = Place::ORIGIN;
                if core::mem::replace(&mut self.wrapped, true) {
                    return;
                }
            }
        }
        if let Some(next) = next {
            self.known = next.known_after(&self.burst, layout.ram_columns.into());
            self.burst = next;
            self.addressed = false;
        }
    }

    #[inline]
    pub(super) fn gather_burst<S: Source>(
        &mut self,
        chip: &mut Chip<impl Controller>,
        source: &S,
        wire: &impl Wire,
    ) -> Option<Gathered> {
        let framing = chip.controller.framing();
        if !self.addressed {
            if chip.pause_scroll() {
                self.burst = Burst::NONE;
                return Some(Gathered::Nothing);
            }
            // An address with no data after it would be wasted.
            let under_way = match self.gathered {
                Gathered::Mode(mode) => mode == self.burst.addressing,
                other => matches!(other, Gathered::Widening),
            };
            if !under_way {
                self.afford(Self::burst_start_cost(framing, wire))?;
            }
            if chip.controller.has_windows()
                && chip.ledger.addressing != Some(self.burst.addressing)
            {
                return Some(self.gather_switch(chip));
            }
            self.burst
                .address(self.known, &chip.controller, &mut self.out);
            return Some(Gathered::Address);
        }
        self.gather_data(chip, source, wire);
        Some(Gathered::Data)
    }

    /// Takes the next step towards the burst's addressing mode.
    ///
    /// Page mode may wrap at the end of the last window, so that is first opened to all of RAM,
    /// which can be done only in window mode.
    #[inline]
    fn gather_switch(&mut self, chip: &mut Chip<impl Controller>) -> Gathered {
        let mode = match (chip.ledger.addressing, self.gathered) {
            (_, Gathered::Widening) => Addressing::Page,
            (Some(Addressing::Window), _) => {
                let window = Window {
                    first_column: 0,
                    last_column: chip.layout.ram_columns - 1,
                    first_page: 0,
                    last_page: chip.layout.ram_pages() - 1,
                    columns_are_set: false,
                };
                chip.controller.open_window(window, &mut self.out);
                return Gathered::Widening;
            }
            _ => Addressing::Window,
        };
        chip.ledger.addressing = None;
        chip.controller.select_addressing(mode, &mut self.out);
        Gathered::Mode(mode)
    }

    /// Gathers as much of the burst as the bus and the allowance take.
    #[inline]
    fn gather_data<S: Source>(
        &mut self,
        chip: &Chip<impl Controller>,
        source: &S,
        wire: &impl Wire,
    ) {
        let framing = chip.controller.framing();
        self.parts = Parts::new(Role::Data);
        let (mut capacity, mut allowance) = (wire.max_payload(), self.allowance);
        if let Some(opcode) = framing.write_opcode {
            self.out.opcode(opcode);
            capacity -= 1;
            allowance = allowance.saturating_sub(wire.wire_bytes(Role::Command, 1));
        }
        let mut room = ((capacity - 1) >> chip.ledger.backoff) + 1;
        while room > 1 && wire.wire_bytes(Role::Data, room) > allowance {
            room -= 1;
        }
        let offset = usize::from(chip.layout.column_offset);
        let blank = self.sweeping && !S::Inner::RETAINS;
        let mut ahead = self.burst;
        while room > 0 && !ahead.is_done() {
            let page = ahead.page;
            let columns = ahead.advance(room);
            room -= columns.len();
            for column in columns {
                let mut byte = [0];
                if let Some(column) = column.checked_sub(offset).filter(|_| !blank) {
                    source.read(page, column, &mut byte);
                }
                self.out.push(byte[0]);
            }
        }
    }

    /// Steps the burst over the bytes that were sent, and lifts the doubt from them.
    #[inline]
    pub(super) fn confirm_data(
        &mut self,
        chip: &mut Chip<impl Controller>,
        source: &mut impl Source,
    ) {
        let ledger = &mut chip.ledger;
        let mut count = self.out.len();
        if chip.controller.framing().write_opcode.is_some() {
            // Nothing says that the pointer survives another write opcode.
            (self.addressed, self.known) = (false, Known::NOTHING);
            count -= 1;
        }
        ledger.backoff = ledger.backoff.saturating_sub(1);
        let offset = usize::from(chip.layout.column_offset);
        let reached = if self.sweeping {
            &mut ledger.sweep
        } else {
            &mut ledger.cursor
        };
        while count > 0 {
            let page = self.burst.page;
            let columns = self.burst.advance(count);
            count -= columns.len();
            *reached = Place {
                page: page as u8,
                column: columns.end as u8,
            };
            let on_glass = columns.start.saturating_sub(offset)..columns.end.saturating_sub(offset);
            marks::clear_range(source.marks(page), on_glass);
        }
    }
}
