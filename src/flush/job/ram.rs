//! A job's writes to display RAM. Each area takes an addressing mode, an address, then data.

use super::{Gathered, Job, Limit, NO_PAGE};
use crate::{
    controller::{Addressing, Commands, Controller, Seek, Window},
    flush::{
        Chip, Scope,
        area::{Area, Place},
        plan::{MODE_BYTES, WINDOW_BYTES, Windows},
        recovery::Event,
    },
    frame::buffers::{Contents, Source, rows, storage::Grid},
    transport::wire::{Role, Wire},
};

impl Job {
    /// Makes the next dirty display RAM the area, and says whether there was any.
    #[inline]
    pub(super) fn take_area<C: Controller, S: Source, W: Wire>(
        &mut self,
        windows: &mut Windows,
        chip: &mut Chip<C>,
        source: &mut S,
        _: &W,
    ) -> bool {
        self.addressed_until = 0;
        // A resend writes display RAM once. New drawing waits until the resend has ended.
        if chip.recovery.ram_has_begun() || self.lights_first && !chip.recovery.is_resending() {
            return false;
        }
        // With no picture to send, only display RAM that is random may be overwritten.
        let clears = self.scope != Scope::Band && chip.recovery.may_have_lost_power();
        if chip.dirty.all_ram && (S::Inner::RETAINS || clears) {
            (0..<S::Inner as Contents>::Marks::PAGES).for_each(|page| source.marks(page).fill(0));
            source.inner_mut().discard_band();
            let (ram_pages, columns) = (chip.layout.ram_pages(), chip.layout.ram_columns);
            chip.dirty.area = Area::new(0..ram_pages.into(), 0..columns.into());
            chip.dirty.all_ram = false;
            chip.on(Event::RamBegun);
            return true;
        }
        if !S::Inner::RETAINS {
            return false;
        }
        let (planner, has_windows) = (&mut chip.dirty.planner, chip.controller.has_windows());
        let Some((pages, columns)) =
            self.plan
                .take_area::<S, W>(windows, planner, source, has_windows)
        else {
            return false;
        };

        // If the panel begins inside a page, each page of the picture lies on two pages of display RAM.
        let (top, left) = (chip.first_row(), usize::from(chip.layout.column_offset));
        let mut ram_pages = pages.start + top / 8..pages.end + top.div_ceil(8);
        if top != 0 {
            ram_pages.end = ram_pages.end.min(chip.layout.ram_pages().into());
        }
        chip.dirty.area = Area::new(ram_pages, columns.start + left..columns.end + left);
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
            // All of display RAM follows, which includes this area.
            chip.dirty.area.abandon();
            return Some(Gathered::Nothing);
        }
        // An address with no data after it would be wasted.
        self.afford(Self::area_start_cost(chip.controller.framing(), wire))?;
        let mut gathered = Gathered::Nothing;
        if chip.dirty.planner.mode != Some(self.plan.mode) {
            self.gather_mode(out, chip);
            gathered = Gathered::Mode;
            // The address joins the same write, if the smallest byte budget has room for both.
            if out.len() > WINDOW_BYTES + MODE_BYTES {
                return Some(gathered);
            }
        }
        self.gather_address(out, chip);
        Some(gathered)
    }

    /// Page addressing mode may wrap at the end of the last window. So the window is first opened to
    /// all of display RAM, which is possible only in horizontal addressing mode.
    #[inline]
    fn gather_mode(&mut self, out: &mut Commands, chip: &mut Chip<impl Controller>) {
        let (controller, before) = (&chip.controller, chip.dirty.planner.mode.take());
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
        let area = &chip.dirty.area;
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
        // No datasheet says where the pointer is after the last column.
        let is_inside = area.end_column < chip.layout.ram_columns;
        self.page_set = if is_inside { page.into() } else { NO_PAGE };
        chip.controller.seek(seek, out);
    }

    /// Gathers as much of the area as the address, the bus and the byte budget allow.
    #[inline]
    pub(super) fn gather_data(
        &mut self,
        out: &mut Commands,
        chip: &Chip<impl Controller>,
        source: &impl Source,
        wire: &impl Wire,
    ) -> Option<Gathered> {
        let (area, end_page) = (&chip.dirty.area, self.addressed_until);
        let (mut capacity, mut spent) = (wire.max_payload(), 0);
        if let Some(opcode) = chip.controller.framing().write_opcode {
            out.opcode(opcode);
            capacity -= 1;
            spent = wire.wire_bytes(Role::Command, 1);
            // Nothing says that the pointer survives another write opcode.
            self.addressed_until = 0;
            self.page_set = NO_PAGE;
        }
        if !chip.controller.framing().is_plain() {
            out.begin_data();
        }
        let mut room = ((capacity - 1) >> chip.recovery.halvings()) + 1;
        if let Limit::Bytes(budget) = self.limit {
            while spent + wire.wire_bytes(Role::Data, room) > budget && room > 1 {
                room -= 1;
            }
        }
        let mut up_to = area.next;
        loop {
            let Place { page, column } = up_to;
            let count = room.min(usize::from(area.end_column).wrapping_sub(column.into()));
            read_ram(chip, source, page.into(), column.into(), out.extend(count)?);
            room -= count;
            up_to.column = column.wrapping_add(count as u8);
            if up_to.column == area.end_column {
                up_to = Place {
                    page: page.wrapping_add(1),
                    column: area.first_column,
                };
            }
            if usize::from(up_to.page) >= end_page || room == 0 {
                self.up_to = up_to;
                return Some(Gathered::Data);
            }
        }
    }
}

/// What a page of display RAM should hold from `column` on. Outside the panel, that is zeros.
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
            let Some(on_panel) = out.get_mut(left - column..) else {
                return;
            };
            out = on_panel;
            0
        }
    };
    match chip.first_row() {
        // Bands are drawn as they lie in display RAM.
        top if top == 0 || !S::Inner::RETAINS => source.read(page, column, out),
        top => rows::read(source, page as isize * 8 - top as isize, column, out),
    }
}
