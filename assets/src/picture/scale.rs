//! Resizing by the average of the area that each new pixel covers.
//!
//! A whole enlargement keeps pixel art exact. Cargo does not optimise a procedural macro, so the
//! general filters of `image` would take far longer over a large picture.

use super::Size;
use crate::grid::Grid;

/// The largest size within `limit` that has the proportions of `source`.
pub fn fitted(source: Size, limit: Size) -> Size {
    let scaled = |side: usize, new: usize, old: usize| ((side * new + old / 2) / old).max(1);
    if source.width * limit.height >= source.height * limit.width {
        let height = scaled(source.height, limit.width, source.width);
        Size { height, ..limit }
    } else {
        let width = scaled(source.width, limit.height, source.height);
        Size { width, ..limit }
    }
}

pub fn resize(source: &Grid<u8>, size: Size) -> Grid<u8> {
    let columns = overlaps(source.width, size.width);
    let rows = overlaps(source.height, size.height);
    let total_weight = source.width as u64 * source.height as u64;
    Grid::from_fn(size.width, size.height, |x, y| {
        let mut sum = 0;
        for &(old_y, row_weight) in &rows[y] {
            let row = source.row(old_y);
            for &(old_x, column_weight) in &columns[x] {
                sum += row[old_x] as u64 * row_weight * column_weight;
            }
        }
        ((sum + total_weight / 2) / total_weight) as u8
    })
}

/// For each new pixel along one side, the old pixels that it covers and the length of each overlap.
/// In the unit of those lengths, an old pixel is `new` long and a new pixel is `old` long.
fn overlaps(old: usize, new: usize) -> Vec<Vec<(usize, u64)>> {
    let covered = |index: usize| {
        let start = index * old;
        let end = start + old;
        let overlap = |pixel: usize| end.min((pixel + 1) * new) - start.max(pixel * new);
        (start / new..end.div_ceil(new))
            .map(|pixel| (pixel, overlap(pixel) as u64))
            .collect()
    };
    (0..new).map(covered).collect()
}
