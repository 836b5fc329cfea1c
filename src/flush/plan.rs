//! Choosing the cheaper way to send a flush's marks: runs in page mode, or windows.

mod search;

use core::ops::Range;

use crate::{
    controller::Addressing,
    frame::buffers::{
        Contents, Source,
        marks::{self, next_run},
        storage::Grid,
    },
    transport::wire::Wire,
};
use search::Search;

/// The command bytes of each way to move the pointer.
pub const SEEK_BYTES: usize = 3;
pub const WINDOW_BYTES: usize = 6;
pub const MODE_BYTES: usize = 2;

/// No chip with windows has more. Marks further down would go as runs.
const PAGES: usize = 8;

/// What planning remembers between flushes.
#[derive(Clone, Copy, Debug)]
pub struct Planner {
    /// How many bytes the addressing mode has lately saved over the other. Negative if it has lost.
    mode_saving: i16,
    /// The chip's addressing mode, if it is known.
    pub mode: Option<Addressing>,
    pub write_overhead: u8,
    /// The end of the last area, if the flush stopped there. Pages count from one.
    stopped_at: (u8, u8),
}

impl Planner {
    pub const fn new(write_overhead: u8) -> Self {
        Self {
            mode_saving: 0,
            mode: None,
            write_overhead,
            stopped_at: (0, 0),
        }
    }
}

/// The areas of the picture that one flush sends, and the addressing mode that it sends them in.
#[derive(Debug)]
pub struct Plan {
    pub mode: Addressing,
    /// How many areas it has taken from the dirty marks. They are planned before the first.
    areas: usize,
    search: Search,
}

impl Plan {
    /// Goes on after the last area, so that a flush with a byte budget starves no region.
    #[inline]
    pub fn new(planner: &Planner, has_windows: bool) -> Self {
        Self {
            mode: planner
                .mode
                .filter(|_| has_windows)
                .unwrap_or(Addressing::Page),
            areas: 0,
            search: Search::after(planner.stopped_at),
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
        let prices = Prices { write: W::OVERHEAD };
        let Some(mut columns) = self.search.next_run(source, prices.later_run()) else {
            planner.stopped_at = (0, 0);
            if has_windows {
                review_lead(self.areas, planner);
            }
            return None;
        };
        let page = self.search.page::<S>();
        let mut end_page = page + 1;
        if has_windows && self.areas == 0 {
            self.mode = windows.plan(source, prices, planner);
        }
        self.areas += 1;
        let uses_windows = has_windows && self.mode == Addressing::Window;
        if let Some(window) = windows.at(page).filter(|_| uses_windows) {
            (columns, end_page) = window;
        }
        for page in page..end_page.min(<S::Inner as Contents>::Marks::PAGES) {
            marks::clear_range(source.marks(page), columns.clone());
        }
        self.search.pass(end_page - page, columns.end);
        planner.stopped_at = (end_page as u8, columns.end as u8);
        Some((page..end_page, columns))
    }
}

/// What addressing costs on one bus, in bytes.
#[derive(Clone, Copy, Debug)]
pub struct Prices {
    /// What each write adds.
    pub write: usize,
}

impl Prices {
    /// A page's first run: a write for the address, and another for the data.
    const fn run(self) -> usize {
        SEEK_BYTES + 2 * self.write
    }

    /// Later runs need no page command. Marks join into one run across any gap that costs no more.
    pub const fn later_run(self) -> usize {
        self.run() - 1
    }

    /// The same, and the data, which takes another write for about every page's worth.
    const fn window(self, bytes: usize) -> usize {
        WINDOW_BYTES + 2 * self.write + bytes + bytes.wrapping_sub(1) / 128 * self.write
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

/// Neighbouring pages that have the same marks, as tall shapes leave them. They are priced once,
/// and no window parts them.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(4))]
struct Group {
    /// From the first mark to the last. Empty if there is none.
    marked: Span,
    end_page: u8,
    /// The window that is best begun here.
    window_end_page: u8,
    window: Span,
    /// The least that windows cost for this group and all below it.
    cost: u16,
}

#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u8,
    end: u8,
}

/// Each group, at its first page.
#[derive(Debug, Default)]
pub struct Windows([Group; PAGES]);

impl Windows {
    /// The columns and the end page of the window that is best begun on this page, if any is.
    #[inline]
    fn at(&self, page: usize) -> Option<(Range<usize>, usize)> {
        let group = self.0.get(page).filter(|group| group.window.end != 0)?;
        let Span { start, end } = group.window;
        Some((start.into()..end.into(), group.window_end_page.into()))
    }

    /// Prices both modes, and returns the one to send the marks in.
    ///
    /// It works upwards, so that the best cost of all that lies below a window is known.
    #[inline(never)]
    fn plan(
        &mut self,
        source: &mut impl Source,
        prices: Prices,
        planner: &mut Planner,
    ) -> Addressing {
        // Pricing scattered marks takes long, so it is left out while page mode is sure to lead.
        let least_lead = planner.mode_saving - prices.best_saving() as i16;
        if planner.mode == Some(Addressing::Page) && least_lead >= 0 {
            planner.mode_saving = least_lead;
            return Addressing::Page;
        }
        let (mut in_page_mode, mut end_page) = (0, PAGES);
        for page in (0..PAGES).rev() {
            if page == 0 || !is_like_next(source, page - 1) {
                in_page_mode += self.add_group(page..end_page, source.marks(page), prices);
                end_page = page;
            }
        }
        choose_mode(in_page_mode, self.cost_from(0), prices, planner)
    }

    /// Finds the group's best window, and returns what its marks cost in page mode.
    #[inline(never)]
    fn add_group(&mut self, pages: Range<usize>, marks: &[u32], prices: Prices) -> usize {
        let below = self.cost_from(pages.end);
        let Some(group) = self.0.get_mut(pages.start) else {
            return 0;
        };
        (group.end_page, group.cost) = (pages.end as u8, below as u16);
        let runs = survey(marks, prices, &mut group.marked);
        if runs != 0 {
            self.choose_window(pages.start, prices);
        }
        runs * (pages.end - pages.start)
    }

    /// Tries a window from `first` to the end of each group that has marks.
    #[inline]
    fn choose_window(&mut self, first: usize, prices: Prices) {
        let (mut left, mut right, mut least) = (usize::MAX, 0, usize::MAX);
        let mut end_page = first;
        while let Some(last) = self.0.get(end_page) {
            let Span { start, end } = last.marked;
            end_page = last.end_page.into();
            if end == 0 {
                continue;
            }
            (left, right) = (left.min(start.into()), right.max(end.into()));
            let cost =
                prices.window((right - left) * (end_page - first)) + self.cost_from(end_page);
            if let Some(best) = self.0.get_mut(first).filter(|_| cost <= least) {
                (best.window.start, best.window.end) = (left as u8, right as u8);
                (best.window_end_page, best.cost, least) = (end_page as u8, cost as u16, cost);
            }
        }
    }

    #[inline]
    fn cost_from(&self, page: usize) -> usize {
        self.0.get(page).map_or(0, |group| group.cost.into())
    }
}

#[inline]
fn is_like_next(source: &mut impl Source, page: usize) -> bool {
    let words = source.marks(0).len();
    let mut word = |page, index: usize| source.marks(page).get(index).copied();
    let mut same = |index| word(page, index) == word(page + 1, index);
    // Unrolled for the usual 128 columns, which halves the time.
    same(0) && same(1) && same(2) && same(3) && (4..words).all(same)
}

/// Finds a page's span, and returns what its runs cost in page mode.
#[inline]
fn survey(marks: &[u32], prices: Prices, span: &mut Span) -> usize {
    let mut cost = 0;
    loop {
        let run = next_run(marks, span.end.into(), prices.later_run());
        if run.end == 0 {
            return cost;
        }
        if cost == 0 {
            (span.start, cost) = (run.start as u8, prices.run() - prices.later_run());
        }
        span.end = run.end as u8;
        cost += prices.later_run() + run.end - run.start;
    }
}

/// Changing mode costs more than most flushes can save by it. So what the other mode would have
/// saved is added up over flushes, and the mode changes once that pays for going there and back.
#[inline]
fn choose_mode(
    in_page_mode: usize,
    in_windows: usize,
    prices: Prices,
    planner: &mut Planner,
) -> Addressing {
    let (mode, cost, other_mode, other_cost) = match planner.mode {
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
    let lead = core::mem::take(&mut planner.mode_saving).min(0) as isize + other_cost as isize
        - cost as isize;
    if lead <= -(prices.round_trip() as isize) {
        return other_mode;
    }
    planner.mode_saving = lead as i16;
    mode
}

/// A lead excuses pricing only while marks stay scattered. With a run a page or less, windows may
/// be much the cheaper.
#[inline]
fn review_lead(runs_sent: usize, planner: &mut Planner) {
    if runs_sent <= PAGES {
        planner.mode_saving = planner.mode_saving.min(0);
    }
}
