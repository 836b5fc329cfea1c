//! Finds the cheapest windows that cover the dirty marks.

use core::ops::Range;

use super::prices::Prices;
use crate::{
    controller::Addressing,
    frame::buffers::{Contents, Source, marks::next_run, storage::Grid},
};

/// No chip with horizontal addressing mode has more pages.
const PAGES: usize = 8;

/// Neighbouring pages with the same marks, as a tall shape leaves them. They are priced together.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
struct Group {
    /// The columns from the first mark to the last.
    marked: Span,
    end_page: u8,
    /// Where the best window that starts at this group ends.
    window_end_page: u8,
    /// The columns of that window. Empty if a window for each run, side by side, is cheaper.
    window: Span,
    /// The lowest cost of windows for this group and all groups below it.
    cost: u16,
}

#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u8,
    end: u8,
}

/// Holds each group at the index of its first page. Indexing with `% PAGES` links no panic.
#[derive(Debug, Default)]
#[repr(align(4))]
pub struct Windows([Group; PAGES]);

impl Windows {
    /// The end of the windows that start on this page, or zero if none was planned.
    #[inline]
    pub(super) fn end_page(&self, page: usize) -> usize {
        (self.0.get(page)).map_or(0, |group| group.window_end_page.into())
    }

    /// The columns of the window that starts on this page. `None` if each run is a window.
    #[inline]
    pub(super) fn columns(&self, page: usize) -> Option<Range<usize>> {
        let Span { start, end } = self.0.get(page)?.window;
        (end != 0).then_some(start.into()..end.into())
    }

    /// Plans the windows, and returns the cost in page addressing mode and the cost in windows.
    ///
    /// It works upwards, so that the best cost of everything below a window is already known.
    #[inline(never)]
    pub(super) fn price(
        &mut self,
        source: &mut impl Source,
        prices: Prices,
        mode: Addressing,
    ) -> (usize, usize) {
        let (mut in_pages, mut end_page) = (0, PAGES);
        loop {
            let page = (1..end_page)
                .rev()
                .find(|&page| !has_same_marks_as_next(source, page - 1))
                .unwrap_or(0);
            in_pages += self.add_group(page..end_page, source.marks(page % PAGES), prices);
            let in_windows = self.cost_from(page);
            // Pricing scattered marks is slow. A window saves at most one seek on each page that is
            // left, so stop if that cannot make up for what windows have lost so far.
            let most_saved = page * (prices.seek() + 1);
            if page == 0 || mode == Addressing::Page && in_windows > in_pages + most_saved {
                return (in_pages, in_windows);
            }
            end_page = page;
        }
    }

    /// Finds the group's best windows, and returns its cost in page addressing mode.
    #[inline]
    fn add_group(&mut self, pages: Range<usize>, marks: &[u32], prices: Prices) -> usize {
        let below = self.cost_from(pages.end);
        let group = &mut self.0[pages.start % PAGES];
        group.end_page = pages.end as u8;
        group.window_end_page = pages.end as u8;
        let (height, mut in_pages, mut side_by_side) = (pages.end - pages.start, 0, below);
        loop {
            let run = next_run(marks, group.marked.end.into(), prices.seek());
            if run.end == 0 {
                break;
            }
            if in_pages == 0 {
                group.marked.start = run.start as u8;
                in_pages = 1; // The page command.
            }
            group.marked.end = run.end as u8;
            let width = run.end - run.start;
            in_pages += prices.seek() + width;
            side_by_side += prices.window(width * height);
        }
        group.cost = side_by_side as u16;
        if in_pages != 0 {
            // On a single page, a seek is always cheaper than another window.
            if height == 1 {
                group.cost = u16::MAX;
            }
            self.choose_window(pages.start, prices);
        }
        in_pages * height
    }

    /// Tries one window from the page `first` to the end of each group that has marks.
    #[inline]
    fn choose_window(&mut self, first: usize, prices: Prices) {
        let (mut left, mut right, mut end_page) = (usize::MAX, 0, first);
        while end_page < PAGES {
            let last = self.0[end_page];
            let Span { start, end } = last.marked;
            end_page = last.end_page.into();
            if end == 0 {
                continue;
            }
            left = left.min(start.into());
            right = right.max(end.into());
            let cost =
                prices.window((right - left) * (end_page - first)) + self.cost_from(end_page);
            let best = &mut self.0[first % PAGES];
            if cost <= best.cost.into() {
                best.window.start = left as u8;
                best.window.end = right as u8;
                best.window_end_page = end_page as u8;
                best.cost = cost as u16;
            }
        }
    }

    #[inline]
    fn cost_from(&self, page: usize) -> usize {
        self.0.get(page).map_or(0, |group| group.cost.into())
    }
}

#[inline]
fn has_same_marks_as_next<S: Source>(source: &mut S, page: usize) -> bool {
    let mut word = |page, index: usize| source.marks(page % PAGES).get(index).copied();
    (0..<S::Inner as Contents>::Marks::WORDS)
        .all(|index| word(page, index) == word(page + 1, index))
}
