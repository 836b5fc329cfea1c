//! A shadow copy under scroll hints: the same comparison, with each picture in its place in RAM.

use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::Shadow;
use crate::{
    frame::buffers::{
        SupportedSize, marks,
        ring::{self, Ring},
        storage::{Grid, bytes},
    },
    panel::Matrix,
};

/// About what it takes to address a run on I2C, in bytes.
const RUN_COST: usize = 7;

/// A program that gives no hint never sets this, so link-time optimisation drops even the asking.
static ANY_HINT_GIVEN: AtomicBool = AtomicBool::new(false);

/// What a flush calls in place of its usual ways.
#[derive(Debug)]
pub(super) struct Hinted<S> {
    pub collect: fn(&mut S) -> Option<u8>,
    pub read: fn(&S, usize, usize, &mut [u8]),
}

impl<const W: usize, const H: usize> Shadow<W, H>
where
    Matrix<W, H>: SupportedSize,
{
    #[inline]
    pub(super) fn hints(&self) -> Option<&'static Hinted<Self>> {
        self.hinted.filter(|_| ANY_HINT_GIVEN.load(Relaxed))
    }

    pub(super) fn take_hint(&mut self, rows: i32, ring: Ring) {
        if self.hinted.is_none() {
            if self.marks.row(ring.pages().saturating_sub(1)).is_none() {
                return;
            }
            (self.ring, self.hinted_line) = (ring, ring.start_line);
            ANY_HINT_GIVEN.store(true, Relaxed);
            self.hinted = Some(&Hinted {
                collect: Self::collect_hinted,
                read: Self::read_hinted,
            });
        }
        let ram_rows = u32::from(self.ring.ram_rows).max(1);
        let moved = rows.unsigned_abs() % ram_rows;
        let up = if rows < 0 { ram_rows - moved } else { moved };
        self.hinted_line = ((u32::from(self.hinted_line) + up) % ram_rows) as u8;
    }

    fn collect_hinted(&mut self) -> Option<u8> {
        let old = self.ring;
        if self.touched == 0 && self.hinted_line == old.start_line {
            return None;
        }
        self.ring.start_line = self.hinted_line;
        let mut cost = 0;
        for page in 0..old.pages() {
            let marks = self.marks.row_mut(page).unwrap_or_default();
            ring::mark_changes((old, &self.flushed), (self.ring, &self.pixels), page, marks);
            cost += marks::runs(marks, RUN_COST)
                .map(|run| run.len() + RUN_COST)
                .sum::<usize>();
        }
        for page in 0..H.div_ceil(8) {
            let new = self.pixels.row(page).unwrap_or_default();
            let old = self.flushed.row_mut(page).unwrap_or_default();
            old.iter_mut().zip(new).for_each(|(old, new)| *old = *new);
        }
        self.touched = 0;

        // Off its first line, the picture can lie on one more page. A wrong hint must not cost that.
        let (pages, columns) = (
            usize::from(old.glass_rows).div_ceil(8),
            old.glass_columns.into(),
        );
        if cost > pages * columns && self.ring.start_line != 0 {
            (self.ring.start_line, self.hinted_line) = (0, 0);
            self.marks = Grid::BLANK;
            marks::set_all(&mut self.marks, pages, columns);
        }
        (self.ring != old).then_some(self.ring.start_line)
    }

    fn read_hinted(&self, page: usize, column: usize, out: &mut [u8]) {
        let mut words = [0; 64];
        if page < self.ring.pages() {
            self.ring.flip_lit(&self.pixels, page, &mut words);
        }
        out.fill(0);
        let bytes = bytes(&words, W).get(column..).unwrap_or_default();
        out.iter_mut()
            .zip(bytes)
            .for_each(|(slot, byte)| *slot = *byte);
    }
}
