//! A job's writes to RAM: area by area, a mode, an address, then data.

use super::{Gathered, Job, NO_PAGE};
use crate::{
    controller::{Addressing, Commands, Controller, Register, Seek, Window},
    flush::{
        Chip,
        area::{Area, Place},
        backlog::Trust,
        plan::Windows,
    },
    frame::buffers::{Contents, Source, rows, storage::Grid},
    transport::wire::{Role, Wire},
};

impl Job {
    /// Makes the next stretch of RAM that is in doubt the area, and says whether there was one.
    #[inline]
    pub(super) fn take_area<C: Controller, S: Source, W: Wire>(
        &mut self,
        windows: &mut Windows,
        chip: &mut Chip<C>,
        source: &mut S,
        _: &W,
    ) -> bool {
        self.addressed_until = 0;
        // With no picture to send, only RAM that has lost it anyway can be written.
        if chip.backlog.all_ram && (S::Inner::RETAINS || chip.backlog.trust == Trust::Lost) {
            (0..<S::Inner as Contents>::Marks::PAGES).for_each(|page| source.marks(page).fill(0));
            let (ram_pages, columns) = (chip.layout.ram_pages(), chip.layout.ram_columns);
            chip.backlog.area = Area::new(0..ram_pages.into(), 0..columns.into());
            chip.backlog.all_ram = false;
            return true;
        }
        // Drawing may outrun an allowance for good, so display-on does not wait for it.
        let lights_first =
            self.allowance.is_some() && chip.backlog.registers.contains(Register::DisplayOn);
        if !S::Inner::RETAINS || lights_first {
            return false;
        }
        let (planner, has_windows) = (&mut chip.backlog.planner, chip.controller.has_windows());
        let Some((pages, columns)) =
            self.plan
                .take_area::<S, W>(windows, planner, source, has_windows)
        else {
            return false;
        };

        // Where glass begins within a page, each page of the picture lies on two of RAM.
        let (top, left) = (chip.first_row(), usize::from(chip.layout.column_offset));
        let mut ram_pages = pages.start + top / 8..pages.end + top.div_ceil(8);
        if top != 0 {
            ram_pages.end = ram_pages.end.min(chip.layout.ram_pages().into());
        }
        chip.backlog.area = Area::new(ram_pages, columns.start + left..columns.end + left);
        true
    }

    // Out of line, it takes the job out of registers: 25 instructions a run on a Cortex-M0.
    #[inline(always)]
    pub(super) fn gather_way_to_area(
        &mut self,
        out: &mut Commands,
        chip: &mut Chip<impl Controller>,
        wire: &impl Wire,
    ) -> Option<Gathered> {
        if chip.pause_scroll() {
            return Some(Gathered::Nothing);
        }
        // An address with no data after it would be wasted.
        if !matches!(self.gathered, Gathered::Mode) {
            self.afford(Self::area_start_cost(chip.controller.framing(), wire))?;
        }
        if chip.backlog.planner.mode != Some(self.plan.mode) {
            self.gather_mode(out, chip);
            return Some(Gathered::Mode);
        }
        self.gather_address(out, chip);
        Some(Gathered::Nothing)
    }

    /// Page mode may wrap at the end of the last window, so that is first opened to all of RAM,
    /// which can be done only in window mode.
    #[inline]
    fn gather_mode(&mut self, out: &mut Commands, chip: &mut Chip<impl Controller>) {
        let (controller, before) = (&chip.controller, chip.backlog.planner.mode.take());
        self.page_set = NO_PAGE;
        if !controller.has_windows() {
            if controller.quirks().must_select_page_mode {
                controller.select_addressing(Addressing::Page, out);
            }
            return;
        }
        if before != Some(Addressing::Window) {
            controller.select_addressing(Addressing::Window, out);
        }
        if self.plan.mode == Addressing::Page {
            let (columns, pages) = (chip.layout.ram_columns, chip.layout.ram_pages());
            controller.open_window(Window::new(0..pages, 0..columns), out);
            controller.select_addressing(Addressing::Page, out);
        }
    }

    /// Points the chip at the area's next byte.
    #[inline]
    fn gather_address(&mut self, out: &mut Commands, chip: &Chip<impl Controller>) {
        let area = &chip.backlog.area;
        let Place { page, column } = area.next;
        self.addressed_until = usize::from(page) + 1;
        if chip.controller.has_windows() && self.plan.mode == Addressing::Window {
            // The rest of a page that an earlier job began needs a window of its own.
            if column == area.first_column {
                self.addressed_until = area.end_page.into();
            }
            let window = Window::new(page..self.addressed_until as u8, column..area.end_column);
            return chip.controller.open_window(window, out);
        }
        let seek = Seek {
            page,
            column,
            page_is_set: self.page_set == page.into(),
            high_nibble_is_set: false,
        };
        // Where the pointer is after the last column is undocumented.
        self.page_set = match area.end_column < chip.layout.ram_columns {
            true => page.into(),
            false => NO_PAGE,
        };
        chip.controller.seek(seek, out);
    }

    /// Gathers as much of the area as the address, the bus and the allowance take.
    #[inline]
    pub(super) fn gather_data(
        &mut self,
        out: &mut Commands,
        chip: &Chip<impl Controller>,
        source: &impl Source,
        wire: &impl Wire,
    ) -> Option<Gathered> {
        let (area, end_page) = (&chip.backlog.area, self.addressed_until);
        let (mut capacity, mut spent) = (wire.max_payload(), 0);
        if let Some(opcode) = chip.controller.framing().write_opcode {
            out.opcode(opcode);
            capacity -= 1;
            spent = wire.wire_bytes(Role::Command, 1);
            // Nothing says that the pointer survives another write opcode.
            (self.addressed_until, self.page_set) = (0, NO_PAGE);
        }
        if !chip.controller.framing().is_plain() {
            out.begin_data();
        }
        let mut room = ((capacity - 1) >> chip.backlog.backoff) + 1;
        if let Some(allowance) = self.allowance {
            while spent + wire.wire_bytes(Role::Data, room) > allowance && room > 1 {
                room -= 1;
            }
        }
        let (mut page, mut column) = (usize::from(area.next.page), usize::from(area.next.column));
        loop {
            let rest_of_page = usize::from(area.end_column).wrapping_sub(column);
            let count = room.min(rest_of_page);
            read_ram(chip, source, page, column, out.extend(count)?);
            (room, column) = (room - count, column + count);
            if count == rest_of_page {
                (page, column) = (page + 1, area.first_column.into());
            }
            if page >= end_page || room == 0 {
                let up_to = Place {
                    page: page as u8,
                    column: column as u8,
                };
                return Some(Gathered::Data { up_to });
            }
        }
    }
}

/// What a page of RAM should hold from `column` on. Beside the glass, it is dark.
#[inline]
fn read_ram<S: Source>(
    chip: &Chip<impl Controller>,
    source: &S,
    page: usize,
    column: usize,
    mut out: &mut [u8],
) {
    let left = usize::from(chip.layout.column_offset);
    let column = match column.checked_sub(left) {
        Some(column) => column,
        None => {
            out.fill(0);
            let Some(on_glass) = out.get_mut(left - column..) else {
                return;
            };
            out = on_glass;
            0
        }
    };
    match chip.first_row() {
        // Bands are drawn as they lie in RAM.
        top if top == 0 || !S::Inner::RETAINS => source.read(page, column, out),
        top => rows::read(source, page as isize * 8 - top as isize, column, out),
    }
}
