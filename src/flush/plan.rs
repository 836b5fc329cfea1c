//! Chooses the areas of display RAM that a flush writes, and the addressing mode for them.
//!
//! Page addressing mode writes each run of dirty columns separately. Horizontal addressing mode
//! writes windows, which can cover several pages. A flush compares both before its first area.

mod prices;
mod search;
mod windows;

use core::ops::Range;

use crate::{
    controller::Addressing,
    frame::buffers::{Source, marks},
    transport::wire::Wire,
};
pub use prices::{MODE_BYTES, SEEK_BYTES, WINDOW_BYTES, planned_overhead};
use prices::{MODE_ROUND_TRIP, Prices};
use search::Search;
pub use windows::Windows;

/// The state that planning keeps between flushes.
#[derive(Clone, Copy, Debug)]
pub struct Planner {
    /// The chip's addressing mode, if it is known.
    pub mode: Option<Addressing>,
    /// The bytes that the other addressing mode would have saved in recent flushes.
    mode_loss: u8,
    write_overhead: u8,
    /// A flush that stops early leaves it after its last area, so that every region gets its turn.
    search: Search,
}

impl Planner {
    pub const fn new(write_overhead: u8) -> Self {
        Self {
            mode: None,
            mode_loss: 0,
            write_overhead,
            search: Search::FROM_THE_TOP,
        }
    }

    /// Changing the mode can cost more than one flush saves by it. So the savings are added up over
    /// flushes, and the mode changes when they pay for changing it and for changing it back.
    #[inline]
    fn choose_mode(&mut self, mode: Addressing, in_pages: usize, in_windows: usize) -> Addressing {
        let (cost, other_mode, other_cost) = match mode {
            Addressing::Window => (in_windows, Addressing::Page, in_pages),
            _ => (in_pages, Addressing::Window, in_windows),
        };
        let earlier_loss = usize::from(core::mem::take(&mut self.mode_loss));
        let loss = (earlier_loss + cost).saturating_sub(other_cost);
        if loss >= MODE_ROUND_TRIP {
            return other_mode;
        }
        self.mode_loss = loss as u8;
        mode
    }
}

/// The areas of the picture that one flush sends, and the addressing mode that it sends them in.
#[derive(Debug)]
pub struct Plan {
    pub mode: Addressing,
    mode_is_chosen: bool,
}

impl Plan {
    #[inline]
    pub fn new(planner: &Planner, has_windows: bool) -> Self {
        let mode = planner.mode.filter(|_| has_windows);
        Self {
            mode: mode.unwrap_or(Addressing::Page),
            mode_is_chosen: false,
        }
    }

    /// Clears the dirty marks of the next area, and returns its pages and columns.
    #[inline]
    pub fn take_area<S: Source, W: Wire>(
        &mut self,
        windows: &mut Windows,
        planner: &mut Planner,
        source: &mut S,
        has_windows: bool,
    ) -> Option<(Range<usize>, Range<usize>)> {
        let prices = Prices {
            write: W::OVERHEAD + usize::from(planner.write_overhead),
        };
        let Some((page, mut columns)) = planner.search.next_run(source, prices) else {
            planner.search = Search::FROM_THE_TOP;
            return None;
        };
        if has_windows && !core::mem::replace(&mut self.mode_is_chosen, true) {
            let (in_pages, in_windows) = windows.price(source, prices, self.mode);
            self.mode = planner.choose_mode(self.mode, in_pages, in_windows);
        }
        let (mut end_page, mut last_page) = (page + 1, page);
        if has_windows && self.mode == Addressing::Window {
            end_page = end_page.max(windows.end_page(page));
            if let Some(window) = windows.columns(page) {
                columns = window;
                last_page = end_page - 1;
            }
        }
        // The order does not matter, and counting down takes less flash.
        for page in (page..end_page).rev() {
            marks::clear_range(source.marks(page % search::wrap::<S>()), columns.clone());
        }
        planner.search.page = last_page as u8;
        planner.search.column = columns.end as u8;
        Some((page..end_page, columns))
    }
}
