//! A shadow copy under scroll hints. It compares the two pictures at their places in display RAM.

use super::Shadow;
use crate::{
    frame::buffers::{
        Contents, SupportedSize, marks, pixel,
        ring::Ring,
        storage::{Arrays, Grid, bytes},
    },
    panel::Matrix,
};

/// The state of scroll hints. An `Option` around all of it would have undefined bytes, and making a
/// buffer would then link `memcpy`.
#[derive(Debug)]
pub(super) struct Hints<S: 'static> {
    /// It is set while hints are in use. A flush reaches the code below only through this pointer,
    /// so a program that gives no hint does not link that code.
    pub methods: Option<&'static Methods<S>>,
    pub ring: Ring,
    /// The sum of the hints since the last flush.
    rows: i8,
}

impl<S> Hints<S> {
    pub const NONE: Self = Self {
        methods: None,
        ring: Ring::NONE,
        rows: 0,
    };
}

/// What a flush calls in place of the buffer's usual methods.
#[derive(Debug)]
pub(super) struct Methods<S> {
    pub collect: fn(&mut S) -> Option<u8>,
    pub read: fn(&S, usize, usize, &mut [u8]),
}

/// How a hint fits the two pictures, apart from the rows that scroll into view.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fit {
    /// The new picture is the old one, moved.
    Exact,
    /// Some pixels change as well.
    Partial,
}

impl<const W: usize, const H: usize> Shadow<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    const BLANK_PAGE: <Matrix<W, H> as Arrays>::PagePixels = Grid::BLANK;

    pub(super) fn take_hint(&mut self, rows: i32, ring: Ring) {
        let has_marks = ring.pages() <= <Self as Contents>::Marks::PAGES;
        if self.hints.methods.is_none() && has_marks {
            let methods = Some(&Methods {
                collect: Self::collect_hinted,
                read: Self::read_hinted,
            });
            self.hints = Hints {
                methods,
                ring,
                rows: 0,
            };
        }
        // A sum that wraps is only a wrong hint, which is safe.
        self.hints.rows = self.hints.rows.wrapping_add(rows as i8);
    }

    /// The start line moves the whole screen at once, and the writes that correct it come later.
    /// So this declines a hint that would displace any pixel that is the same in both pictures.
    fn fit(&self, mut ring: Ring, rows: i8) -> Option<Fit> {
        let is_short = ring.panel_rows < ring.ram_rows;
        if rows == 0
            || rows.unsigned_abs() >= ring.panel_rows
            || is_short && self.keeps_solid_column(ring)
        {
            return None;
        }
        ring.start_line = 0;
        ring.lowered = rows.wrapping_neg();
        let mut fit = Fit::Exact;
        for page in 0..ring.panel_pages() {
            let mut moved = Self::BLANK_PAGE;
            let held = ring.flip_lit(&self.flushed, page, moved.words_mut(0));
            let (old, new) = (self.flushed.words(page), self.pixels.words(page));
            for ((moved, old), new) in moved.words(0).iter().zip(old).zip(new) {
                match (moved ^ new) & held {
                    0 => {}
                    wrong if wrong & !(old ^ new) == 0 => fit = Fit::Partial,
                    _ => return None,
                }
            }
        }
        Some(fit)
    }

    /// Whether a column is lit from top to bottom in both pictures. On a panel that is shorter than
    /// display RAM, rows from outside the picture scroll into view, and would break such a line.
    fn keeps_solid_column(&self, ring: Ring) -> bool {
        (0..W).any(|column| {
            (0..ring.panel_rows.into()).all(|row: usize| {
                let was = bytes(self.flushed.words(row / 8), W).get(column);
                pixel::is_lit(self, column, row)
                    && was.is_some_and(|byte| byte >> (row % 8) & 1 != 0)
            })
        })
    }

    fn collect_hinted(&mut self) -> Option<u8> {
        let (old, rows) = (self.hints.ring, core::mem::take(&mut self.hints.rows));
        if core::mem::take(&mut self.touched) == [false; 8] && rows == 0 {
            return None;
        }
        let fit = self.fit(old, rows);
        let mut new = fit.map_or(old, |_| old.scrolled(rows));
        let mut dirty_bytes = 0;
        for page in 0..old.pages() {
            if fit != Some(Fit::Exact) || !new.keeps_page(old, rows, page) {
                self.mark_page(old, new, page);
            }
            let marks = self.marks.words(page).iter();
            dirty_bytes += marks.map(|word| word.count_ones() as usize).sum::<usize>();
        }
        self.flushed = self.pixels;

        // Away from start line 0, the picture can lie on one more page. Return to line 0 if that
        // saves bytes. During a scroll, the return would displace the picture, so it waits.
        let (pages, columns) = (old.panel_pages(), old.panel_columns.into());
        if dirty_bytes > pages * columns && (old.start_line == 0 || rows == 0) {
            new.start_line = 0;
            self.marks = Grid::BLANK;
            marks::set_all(&mut self.marks, pages, columns);
        }
        self.hints.ring = new;
        (new != old).then_some(new.start_line)
    }

    /// Marks the bytes of a page of display RAM that differ between the two pictures.
    fn mark_page(&mut self, old: Ring, new: Ring, page: usize) {
        let (marks, shown) = (self.marks.words_mut(page), new.shown(page));
        // The contents of rows that were hidden are unknown.
        if shown & !old.shown(page) != 0 {
            return marks::set_range(marks, 0..new.panel_columns.into());
        }
        let mut differences = Self::BLANK_PAGE;
        old.flip_lit(&self.flushed, page, differences.words_mut(0));
        new.flip_lit(&self.pixels, page, differences.words_mut(0));
        for (index, difference) in differences.words(0).iter().enumerate() {
            marks::set_differences(marks, index, difference & u32::from_ne_bytes([shown; 4]));
        }
    }

    fn read_hinted(&self, page: usize, column: usize, out: &mut [u8]) {
        let mut lit = Self::BLANK_PAGE;
        self.hints
            .ring
            .flip_lit(&self.pixels, page, lit.words_mut(0));
        pixel::read(&lit, W, 0, column, out);
    }
}
