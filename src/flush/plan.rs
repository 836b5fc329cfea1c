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

/// The columns from a page's first mark to its last. `right` is zero if it has none.
#[derive(Clone, Copy, Debug, Default)]
struct Span {
    left: usize,
    right: usize,
}

/// A window that begins on some page.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(4))] // So that it is copied as a word.
pub struct Window {
    left: u8,
    right: u8,
    pub end_page: u8,
}

impl Window {
    #[inline]
    pub fn columns(self) -> Range<usize> {
        self.left.into()..self.right.into()
    }
}

/// For each page that has marks, the window that is best begun there.
#[derive(Debug, Default)]
pub struct Windows([Window; PAGES]);

impl Windows {
    #[inline]
    pub fn at(&self, page: usize) -> Option<&Window> {
        self.0.get(page)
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
        // Pricing scattered marks takes long, and page mode cannot lose its lead this time.
        let least_lead = backlog.lead - prices.best_saving() as i16;
        if backlog.addressing == Some(Addressing::Page) && least_lead >= 0 {
            backlog.lead = least_lead;
            return Addressing::Page;
        }
        let mut spans = [Span::default(); PAGES];
        let mut cost_from = [0; PAGES + 1];
        let (mut in_page_mode, mut last) = (0, Survey::default());
        for page in (0..PAGES).rev() {
            last.take_in(source.marks(page), prices);
            in_page_mode += last.cost_of_runs;
            spans[page] = last.span;
            cost_from[page] = match spans[page].right {
                0 => cost_from[page + 1],
                _ => self.choose_window(page, &spans, &cost_from, prices),
            };
        }
        choose_mode(in_page_mode, cost_from[0], prices, backlog)
    }

    /// Tries a window of each height from `first`, and returns the least cost from there down.
    #[inline(never)]
    fn choose_window(
        &mut self,
        first: usize,
        spans: &[Span; PAGES],
        cost_from: &[usize; PAGES + 1],
        prices: Prices,
    ) -> usize {
        let Some((best, below)) = self.0.get_mut(first..).and_then(<[_]>::split_first_mut) else {
            return 0;
        };
        let Span {
            mut left,
            mut right,
        } = spans[first];
        // Nothing is cheaper than joining a window that has just the same columns.
        if let Some(&same) = below.first().filter(|next| next.columns() == (left..right)) {
            *best = same;
            return cost_from[first + 1] + right - left + prices.writes(right - left);
        }
        let mut least = usize::MAX;
        for last in (first..PAGES).filter(|&page| spans[page].right != 0) {
            (left, right) = (left.min(spans[last].left), right.max(spans[last].right));
            let cost = prices.window((right - left) * (last + 1 - first)) + cost_from[last + 1];
            if cost <= least {
                least = cost;
                (best.left, best.right, best.end_page) = (left as u8, right as u8, last as u8 + 1);
            }
        }
        least
    }
}

/// What one page's marks come to.
#[derive(Default)]
struct Survey {
    marks: [u32; 8],
    span: Span,
    cost_of_runs: usize,
}

impl Survey {
    /// Moves on to another page.
    #[inline]
    fn take_in(&mut self, marks: &[u32], prices: Prices) {
        // Tall shapes mark page after page alike.
        let mut differences = 0;
        for (kept, &word) in self.marks.iter_mut().zip(marks) {
            differences |= core::mem::replace(kept, word) ^ word;
        }
        if differences == 0 {
            return;
        }
        (self.span, self.cost_of_runs) = (Span::default(), 0);
        loop {
            let run = next_run(marks, self.span.right, prices.run());
            if run.is_empty() {
                return;
            }
            // Only the first run needs the page command.
            if self.cost_of_runs == 0 {
                (self.span.left, self.cost_of_runs) = (run.start, 1);
            }
            self.span.right = run.end;
            self.cost_of_runs += prices.run() - 1 + run.end - run.start;
        }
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
