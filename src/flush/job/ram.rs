//! A job's writes to RAM: area by area, a mode, an address, then data.

use super::{Gathered, Job};
use crate::{
    controller::{Addressing, Controller, Seek, Window},
    flush::{
        Chip,
        area::{Area, Place},
        backlog::Trust,
        parts::Parts,
        plan::Prices,
    },
    frame::buffers::{Contents, Source, marks, rows, storage::Grid},
    transport::wire::{Role, Wire},
};

impl Job {
    /// Makes the next stretch of RAM that is in doubt the area, and says whether there was one.
    #[inline]
    pub(super) fn take_area<C: Controller, S: Source, W: Wire>(
        &mut self,
        chip: &mut Chip<C>,
        source: &mut S,
        _: &W,
    ) -> bool {
        self.addressed_until = 0;
        let pages = <S::Inner as Contents>::Marks::PAGES;
        // With no picture to send, only RAM that has lost it anyway can be written.
        if chip.backlog.all_ram && (S::Inner::RETAINS || chip.backlog.trust == Trust::Lost) {
            (0..pages).for_each(|page| source.marks(page).fill(0));
            let (ram_pages, columns) = (chip.layout.ram_pages(), chip.layout.ram_columns);
            chip.backlog.area = Area::new(0..ram_pages.into(), 0..columns.into());
            chip.backlog.all_ram = false;
            return true;
        }
        if !S::Inner::RETAINS {
            return false;
        }
        let prices = Prices { write: W::OVERHEAD };
        if chip.controller.has_windows() && !core::mem::replace(&mut self.is_planned, true) {
            self.mode = self.windows.plan(source, prices, &mut chip.backlog);
        }

        // The search goes on after the last area, so that a bounded flush starves no region.
        let (top, left) = (chip.first_row(), usize::from(chip.layout.column_offset));
        // Where glass begins within a page, each page of the picture lies on two of RAM.
        let spill = usize::from(top % 8 != 0);
        let last = chip.backlog.area;
        let mut page = usize::from(last.end_page).saturating_sub(top / 8 + spill + 1);
        let mut from = match last.end_page {
            0 => 0,
            _ => usize::from(last.end_column).saturating_sub(left),
        };
        let mut columns = loop {
            if page >= pages {
                if core::mem::replace(&mut self.wrapped, true) {
                    chip.backlog.area.end_page = 0;
                    return false;
                }
                page = 0;
            }
            if let Some(run) = marks::Runs::new(source.marks(page), from, prices.run()).next() {
                break run;
            }
            (page, from) = (page + 1, 0);
        };

        let mut end_page = page + 1;
        let uses_windows = chip.controller.has_windows() && self.mode == Addressing::Window;
        if let Some(window) = self.windows.at(page).filter(|_| uses_windows) {
            (columns, end_page) = (window.columns(), window.end_page());
        }
        for page in page..end_page {
            marks::clear_range(source.marks(page), columns.clone());
        }
        let mut ram_pages = page + top / 8..end_page + top / 8 + spill;
        if top != 0 {
            ram_pages.end = ram_pages.end.min(chip.layout.ram_pages().into());
        }
        chip.backlog.area = Area::new(ram_pages, columns.start + left..columns.end + left);
        true
    }

    #[inline]
    pub(super) fn gather_area(
        &mut self,
        chip: &mut Chip<impl Controller>,
        source: &impl Source,
        wire: &impl Wire,
    ) -> Option<Gathered> {
        if chip.backlog.area.next.page < self.addressed_until {
            return Some(self.gather_data(chip, source, wire));
        }
        if chip.pause_scroll() {
            return Some(Gathered::Nothing);
        }
        // An address with no data after it would be wasted.
        if !matches!(self.gathered, Gathered::Mode) {
            self.afford(Self::area_start_cost(chip.controller.framing(), wire))?;
        }
        if chip.backlog.addressing != Some(self.mode) {
            self.gather_mode(chip);
            return Some(Gathered::Mode);
        }
        self.gather_address(chip);
        Some(Gathered::Nothing)
    }

    /// Page mode may wrap at the end of the last window, so that is first opened to all of RAM,
    /// which can be done only in window mode.
    #[inline]
    fn gather_mode(&mut self, chip: &mut Chip<impl Controller>) {
        let (controller, out) = (&chip.controller, &mut self.out);
        let before = chip.backlog.addressing.take();
        self.page_set = None;
        if !controller.has_windows() {
            return controller.stay_in_page_mode(out);
        }
        if before != Some(Addressing::Window) {
            controller.select_addressing(Addressing::Window, out);
        }
        if self.mode == Addressing::Page {
            let (columns, pages) = (chip.layout.ram_columns, chip.layout.ram_pages());
            controller.open_window(Window::new(0..pages, 0..columns), out);
            controller.select_addressing(Addressing::Page, out);
        }
    }

    /// Points the chip at the area's next byte.
    #[inline]
    fn gather_address(&mut self, chip: &Chip<impl Controller>) {
        let Area {
            next: Place { page, column },
            first_column,
            end_column,
            end_page,
        } = chip.backlog.area;
        self.addressed_until = page + 1;
        if chip.controller.has_windows() && self.mode == Addressing::Window {
            // The rest of a page that an earlier job began needs a window of its own.
            if column == first_column {
                self.addressed_until = end_page;
            }
            let window = Window::new(page..self.addressed_until, column..end_column);
            return chip.controller.open_window(window, &mut self.out);
        }
        let seek = Seek {
            page,
            column,
            page_is_set: self.page_set == Some(page),
            high_nibble_is_set: false,
        };
        // Where the pointer is after the last column is undocumented.
        self.page_set = (end_column < chip.layout.ram_columns).then_some(page);
        chip.controller.seek(seek, &mut self.out);
    }

    /// Gathers as much of the area as the address, the bus and the allowance take.
    #[inline]
    fn gather_data(
        &mut self,
        chip: &Chip<impl Controller>,
        source: &impl Source,
        wire: &impl Wire,
    ) -> Gathered {
        self.parts = Parts::new(Role::Data);
        let (area, end_page) = (&chip.backlog.area, self.addressed_until);
        let (mut capacity, mut allowance) = (wire.max_payload(), self.allowance);
        if let Some(opcode) = chip.controller.framing().write_opcode {
            self.out.opcode(opcode);
            capacity -= 1;
            allowance = allowance.saturating_sub(wire.wire_bytes(Role::Command, 1));
            // Nothing says that the pointer survives another write opcode.
            (self.addressed_until, self.page_set) = (0, None);
        }
        let mut room = ((capacity - 1) >> chip.backlog.backoff) + 1;
        while room > 1 && wire.wire_bytes(Role::Data, room) > allowance {
            room -= 1;
        }
        let mut at = area.next;
        while room > 0 && at.page < end_page {
            let count = room.min(area.end_column.wrapping_sub(at.column).into());
            read_ram(chip, source, at, self.out.extend(count));
            room -= count;
            at.column += count as u8;
            if at.column == area.end_column {
                (at.page, at.column) = (at.page + 1, area.first_column);
            }
        }
        Gathered::Data { up_to: at }
    }
}

/// What RAM should hold from `at` on. Beside the glass, it is dark.
#[inline]
fn read_ram<S: Source>(chip: &Chip<impl Controller>, source: &S, at: Place, out: &mut [u8]) {
    out.fill(0);
    let left = chip.layout.column_offset;
    let column = at.column.saturating_sub(left).into();
    let out = out
        .get_mut(left.saturating_sub(at.column).into()..)
        .unwrap_or_default();
    match chip.first_row() {
        // Bands are drawn as they lie in RAM.
        top if top == 0 || !S::Inner::RETAINS => source.read(at.page.into(), column, out),
        top => rows::read(source, isize::from(at.page) * 8 - top as isize, column, out),
    }
}
