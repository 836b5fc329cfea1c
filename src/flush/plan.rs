//! Choosing the cheaper way to send a flush's marks: runs in page mode, or windows.

use core::ops::Range;

use super::backlog::Backlog;
use crate::{
    controller::Addressing,
    frame::buffers::{Source, marks::next_run},
};

/// The command bytes of each way to move the pointer.
pub const SEEK_BYTES: usize = 3;
pub const WINDOW_BYTES: usize = 6;
pub const MODE_BYTES: usize = 2;

/// No chip with windows has more. Marks further down would go as runs.
const PAGES: usize = 8;

/// What addressing costs on one bus, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Prices {
    /// What each write adds.
    pub write: usize,
}

impl Prices {
    /// A write for the address, and another for the data. Marks join into one run across any gap
    /// that costs no more.
    pub const fn run(self) -> usize {
        SEEK_BYTES + 2 * self.write
    }

    /// The same, and the data.
    const fn window(self, bytes: usize) -> usize {
        WINDOW_BYTES + 2 * self.write + bytes + self.writes(bytes.wrapping_sub(1))
    }

    /// Data takes another write for about every page's worth.
    const fn writes(self, bytes: usize) -> usize {
        bytes / 128 * self.write
    }

    /// The most that windows can save in one flush, where each page has one run.
    const fn best_saving(self) -> usize {
        PAGES * self.run()
    }

    /// Leaving a mode and coming back. Page mode is entered through a window of all of RAM.
    const fn round_trip(self) -> usize {
        2 * MODE_BYTES + WINDOW_BYTES + 2 * self.write
    }
}

/// Columns from a first mark to a last. `end` is zero if there are no marks.
#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u8,
    end: u8,
}

/// What is known of one page, and of the window that is best begun on it.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(4))]
pub struct Row {
    marked: Span,
    window: Span,
    pub end_page: u8,
    /// The least that windows cost for this page and all below it.
    cost: u16,
}

impl Row {
    #[inline]
    pub fn columns(&self) -> Range<usize> {
        self.window.start.into()..self.window.end.into()
    }
}

/// A row for each page, and one below them that costs nothing.
#[derive(Debug, Default)]
pub struct Windows([Row; PAGES + 1]);

impl Windows {
    /// For a page that has marks.
    #[inline]
    pub fn at(&self, page: usize) -> Option<&Row> {
        self.0[..PAGES].get(page)
    }

    /// Prices both modes, and returns the one to send the marks in.
    ///
    /// It works upwards, so that the best cost of all that lies below a window is known.
    #[inline(never)]
    pub fn plan(
        &mut self,
        source: &mut impl Source,
        prices: Prices,
        backlog: &mut Backlog,
    ) -> Addressing {
        // Pricing scattered marks takes long, so it is left out while page mode is sure to lead.
        let least_lead = backlog.lead - prices.best_saving() as i16;
        if backlog.addressing == Some(Addressing::Page) && least_lead >= 0 {
            backlog.lead = least_lead;
            return Addressing::Page;
        }
        let (mut in_page_mode, mut cost_of_runs, mut last_alike) = (0, 0, PAGES);
        for page in (0..PAGES).rev() {
            // Tall shapes mark page after page alike. Those are priced once, and never parted.
            if is_like_next(source, page) {
                self.0[page].marked = self.0[page + 1].marked;
            } else {
                cost_of_runs = survey(source.marks(page), prices, &mut self.0[page].marked);
                last_alike = page;
            }
            in_page_mode += cost_of_runs;
            self.0[page].cost = self.0[page + 1].cost;
            if cost_of_runs != 0 {
                self.choose_window(page, last_alike, prices);
            }
        }
        choose_mode(in_page_mode, self.0[0].cost.into(), prices, backlog)
    }

    /// Tries a window from `first` down to each page that has marks, from `last` on.
    #[inline(never)]
    fn choose_window(&mut self, first: usize, mut last: usize, prices: Prices) {
        let Some(row) = self.0.get_mut(first) else {
            return;
        };
        let (mut left, mut right) = (usize::MAX, 0);
        row.cost = u16::MAX;
        while let Some(&[Row { marked, .. }, below]) = self.0.get(last..last + 2) {
            last += 1;
            if marked.end == 0 {
                continue;
            }
            (left, right) = (left.min(marked.start.into()), right.max(marked.end.into()));
            let cost = prices.window((right - left) * (last - first)) + usize::from(below.cost);
            let row = &mut self.0[first];
            if cost <= row.cost.into() {
                (row.window.start, row.window.end) = (left as u8, right as u8);
                (row.end_page, row.cost) = (last as u8, cost as u16);
            }
        }
    }
}

#[inline]
fn is_like_next(source: &mut impl Source, page: usize) -> bool {
    let words = source.marks(0).len();
    let mut word = |page, index| source.marks(page).get(index).copied().unwrap_or(0);
    (0..words).all(|index| word(page, index) == word(page + 1, index))
}

/// Finds a page's span, and returns what its runs cost in page mode.
#[inline]
fn survey(marks: &[u32], prices: Prices, span: &mut Span) -> usize {
    let mut cost = 0;
    loop {
        let run = next_run(marks, span.end.into(), prices.run());
        if run.end == 0 {
            return cost;
        }
        // Only the first run needs the page command.
        if cost == 0 {
            (span.start, cost) = (run.start as u8, 1);
        }
        span.end = run.end as u8;
        cost += prices.run() - 1 + run.end - run.start;
    }
}

/// Changing mode costs more than most flushes can save by it. So what the other mode would have
/// saved is added up over flushes, and the mode changes once that pays for going there and back.
#[inline]
fn choose_mode(
    in_page_mode: usize,
    in_windows: usize,
    prices: Prices,
    backlog: &mut Backlog,
) -> Addressing {
    let (mode, cost, other_mode, other_cost) = match backlog.addressing {
        Some(Addressing::Window) => (
            Addressing::Window,
            in_windows,
            Addressing::Page,
            in_page_mode,
        ),
        _ => (
            Addressing::Page,
            in_page_mode,
            Addressing::Window,
            in_windows,
        ),
    };
    let lead =
        core::mem::take(&mut backlog.lead).min(0) as isize + other_cost as isize - cost as isize;
    if lead <= -(prices.round_trip() as isize) {
        return other_mode;
    }
    backlog.lead = lead as i16;
    mode
}
