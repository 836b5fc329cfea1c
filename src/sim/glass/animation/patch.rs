//! The pixels that one frame of an animation stores.

use core::ops::Range;
use std::vec::Vec;

use super::palette::{Palette, UNCHANGED};
use crate::sim::glass::Glass;
use crate::sim::glass::look::BEZEL_WIDTH;

/// The rectangle that turns one frame into the next.
pub(super) struct Patch<'a> {
    glass: &'a Glass,
    /// In pixels of the panel, from the corner of the bezel.
    columns: Range<u32>,
    rows: Range<u32>,
    /// The frame before, if pixels that it already has are left transparent.
    shows_through: Option<&'a Glass>,
}

impl<'a> Patch<'a> {
    pub(super) fn new(before: Option<&'a Glass>, glass: &'a Glass) -> Self {
        let Some(before) = before else {
            return Self {
                glass,
                columns: 0..glass.width() + 2 * BEZEL_WIDTH,
                rows: 0..glass.height() + 2 * BEZEL_WIDTH,
                shows_through: None,
            };
        };
        let changed: Vec<_> = (0..glass.height())
            .flat_map(|y| (0..glass.width()).map(move |x| (x, y)))
            .filter(|&(x, y)| differs(before, glass, x, y))
            .collect();
        let span = |axis: fn(&(u32, u32)) -> u32| {
            let first = changed.iter().map(axis).min().unwrap_or(0);
            first..changed.iter().map(axis).max().unwrap_or(0) + 1
        };
        let (columns, rows) = (span(|at| at.0), span(|at| at.1));
        let lit_in_row = |y| columns.clone().filter(|&x| glass.is_lit(x, y)).count();
        let lit: usize = rows.clone().map(lit_in_row).sum();
        let unlit = columns.len() * rows.len() - lit;
        Self {
            glass,
            columns: columns.start + BEZEL_WIDTH..columns.end + BEZEL_WIDTH,
            rows: rows.start + BEZEL_WIDTH..rows.end + BEZEL_WIDTH,
            // Whichever is sparser, the change or the picture, compresses better.
            shows_through: (changed.len() < lit.min(unlit)).then_some(before),
        }
    }

    /// The columns and rows of the image that it covers.
    pub(super) fn area(&self, scale: u32) -> (Range<u32>, Range<u32>) {
        let scaled = |range: &Range<u32>| range.start * scale..range.end * scale;
        (scaled(&self.columns), scaled(&self.rows))
    }

    pub(super) fn image_data(&self, palette: &Palette, scale: u32) -> Vec<u8> {
        let index_of = palette.indices(self.glass);
        let on_panel = |at: u32| at / scale - BEZEL_WIDTH;
        let index = |x, y| match self.shows_through {
            Some(before) if !differs(before, self.glass, on_panel(x), on_panel(y)) => UNCHANGED,
            _ => index_of(self.glass.shade(x, y, scale)),
        };
        let two_in_a_byte = palette.depth() == png::BitDepth::Four;
        let (columns, rows) = self.area(scale);
        let mut data = Vec::new();
        for y in rows {
            let line: Vec<u8> = columns.clone().map(|x| index(x, y)).collect();
            if two_in_a_byte {
                data.extend(
                    line.chunks(2)
                        .map(|pair| pair[0] << 4 | pair.get(1).unwrap_or(&0)),
                );
            } else {
                data.extend(line);
            }
        }
        data
    }
}

fn differs(before: &Glass, after: &Glass, x: u32, y: u32) -> bool {
    let lit = after.is_lit(x, y);
    lit != before.is_lit(x, y) || (lit && after.brightness != before.brightness)
}
