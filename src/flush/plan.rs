//! Choosing the cheaper way to send a flush's marks: runs in page mode, or windows.

use core::ops::Range;

use super::backlog::Backlog;
use crate::{
    controller::Addressing,
    frame::buffers::{Source, marks::Runs},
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

    const fn window(self) -> usize {
        WINDOW_BYTES + 2 * self.write
    }

    /// Leaving a mode and coming back. Page mode is entered through a window of all of RAM.
    const fn round_trip(self) -> usize {
        2 * MODE_BYTES + WINDOW_BYTES + 2 * self.write
    }

    /// A write holds about a page.
    const fn data(self, bytes: usize) -> usize {
        bytes + bytes.saturating_sub(1) / 128 * self.write
    }
}

/// Columns of the picture, from one page down to `end_page`. All zeros if there are none.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(4))] // So that it is copied as a word.
pub struct Block {
    left: u8,
    right: u8,
    end_page: u8,
}

impl Block {
    pub fn columns(self) -> Range<usize> {
        self.left.into()..self.right.into()
    }

    pub fn end_page(self) -> usize {
        self.end_page.into()
    }

    fn is_empty(self) -> bool {
        self.end_page == 0
    }

    /// The smallest block that also holds one on a later page.
    fn reaching(self, below: Self) -> Self {
        Self {
            left: self.left.min(below.left),
            right: self.right.max(below.right),
            end_page: below.end_page,
        }
    }
}

/// The marks of one page.
#[derive(Clone, Copy, Debug, Default)]
struct Survey {
    span: Block,
    runs: usize,
    bytes: usize,
}

impl Survey {
    #[inline]
    fn of(marks: &[u32], page: usize, prices: Prices) -> Self {
        let mut survey = Self::default();
        for run in Runs::new(marks, 0, prices.run()) {
            if survey.runs == 0 {
                survey.span.left = run.start as u8;
            }
            (survey.span.right, survey.span.end_page) = (run.end as u8, page as u8 + 1);
            survey.runs += 1;
            survey.bytes += run.len();
        }
        survey
    }

    /// Only the first run needs the page command.
    fn cost_in_page_mode(&self, prices: Prices) -> usize {
        self.bytes + self.runs * (prices.run() - 1) + usize::from(self.runs > 0)
    }

    fn cost_as_a_window_each(&self, prices: Prices) -> usize {
        self.bytes + self.runs * prices.window()
    }
}

/// For each page, the window that is best begun there, or none if its runs are best sent singly.
#[derive(Debug, Default)]
pub struct Windows([Block; PAGES]);

impl Windows {
    pub fn at(&self, page: usize) -> Option<Block> {
        self.0.get(page).copied().filter(|block| !block.is_empty())
    }

    /// Finds the best grouping of pages into windows, and returns the mode to send the marks in.
    ///
    /// It works upwards, so that the cost of all that lies below a window is known.
    #[inline(never)]
    pub fn plan(
        &mut self,
        source: &mut impl Source,
        prices: Prices,
        backlog: &mut Backlog,
    ) -> Addressing {
        let mut spans = [Block::default(); PAGES];
        let mut cost_from = [0; PAGES + 1];
        let mut in_page_mode = 0;
        for page in (0..PAGES).rev() {
            let survey = Survey::of(source.marks(page), page, prices);
            in_page_mode += survey.cost_in_page_mode(prices);
            spans[page] = survey.span;

            let mut best = survey.cost_as_a_window_each(prices) + cost_from[page + 1];
            let mut window = survey.span;
            for last in page..PAGES {
                if spans[last].is_empty() {
                    continue;
                }
                window = window.reaching(spans[last]);
                let own = prices.window() + prices.data(window.columns().len() * (last + 1 - page));
                // A window only gets dearer as it grows.
                if own > best || survey.runs == 0 {
                    break;
                }
                if own + cost_from[last + 1] <= best {
                    (best, self.0[page]) = (own + cost_from[last + 1], window);
                }
            }
            cost_from[page] = best;
        }
        choose_mode(in_page_mode, cost_from[0], prices, backlog)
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
    let regret = (usize::from(backlog.regret) + cost).saturating_sub(other_cost);
    if regret >= prices.round_trip() {
        backlog.regret = 0;
        return other_mode;
    }
    backlog.regret = regret as u8;
    mode
}
