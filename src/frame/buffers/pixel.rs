//! Reading and writing the pixels of any buffer that has pages.

use bytemuck::{try_cast_slice, try_cast_slice_mut};

use super::{Pages, mix, page::Edit, storage::Grid};

#[inline]
fn byte(surface: &impl Pages, page: usize, column: usize) -> u8 {
    let byte = surface.page(page).and_then(|bytes| bytes.get(column));
    byte.copied().unwrap_or(0)
}

pub fn is_lit(surface: &impl Pages, column: usize, row: usize) -> bool {
    byte(surface, row / 8, column) >> (row % 8) & 1 != 0
}

#[inline]
pub fn set_lit(surface: &mut impl Pages, column: usize, row: usize, lit: bool) {
    if let Some(page) = surface.page_mut(row / 8) {
        page.put(column, Edit::paint(1 << (row % 8), lit));
    }
}

/// Swaps the axes in place. Pixels outside the square that both shapes share go dark.
pub fn transpose(surface: &mut impl Pages) {
    let side = surface.width().min(surface.height());
    for row in 0..surface.height() {
        for column in 0..surface.width() {
            if row >= side || column >= side {
                set_lit(surface, column, row, false);
            } else if column < row {
                let (below, above) = (is_lit(surface, column, row), is_lit(surface, row, column));
                set_lit(surface, column, row, above);
                set_lit(surface, row, column, below);
            }
        }
    }
}

/// [`Source::read`](super::Source::read) for pages that lie in RAM as they are.
#[inline(never)]
pub fn read(surface: &impl Pages, page: usize, column: usize, out: &mut [u8]) {
    let Some(bytes) = surface.page(page).and_then(|bytes| bytes.get(column..)) else {
        return out.fill(0);
    };
    // A quarter of the work where both are aligned, and far less flash than `memcpy`.
    match bytes.get(..out.len()) {
        Some(bytes) => {
            if let (Ok(words), Ok(slots)) =
                (try_cast_slice::<_, u32>(bytes), try_cast_slice_mut(out))
            {
                return copy(words, slots);
            }
        }
        None => out.fill(0),
    }
    copy(bytes, out);
}

#[inline]
fn copy<T: Copy>(from: &[T], to: &mut [T]) {
    for (slot, &value) in to.iter_mut().zip(from) {
        *slot = value;
    }
}

pub fn fingerprint<G: Grid>(pixels: &G) -> u32 {
    let pages = (0..G::PAGES).filter_map(|page| pixels.row(page));
    pages.flatten().copied().fold(0, mix)
}
