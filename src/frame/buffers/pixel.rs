//! Reading and writing the pixels of any buffer that has pages.

use bytemuck::{try_cast_slice, try_cast_slice_mut};

use super::{
    Pages, mix,
    page::Edit,
    storage::{Grid, bytes},
};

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
        // Unlike `Edit::paint`, this needs no branch for each pixel.
        let (keep, flip) = (!(1 << (row % 8)), u8::from(lit) << (row % 8));
        page.put(column, Edit { keep, flip });
    }
}

/// Swaps the axes in place. Pixels outside the square that both shapes share are turned off.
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

/// Clears the bits of a page's bytes that lie below the picture's last row. `page_mut` can set
/// them, and a pixel shift or a start line would bring them into view.
#[inline]
pub fn clear_padding(height: usize, page: usize, bytes: &mut [u8]) {
    if height % 8 != 0 && page == height / 8 {
        let rows = !(u8::MAX << (height % 8));
        bytes.iter_mut().for_each(|byte| *byte &= rows);
    }
}

/// Fills `out` with a page's bytes from `column` on, and with zeros after the page's end.
#[inline(never)]
pub fn read(pixels: &impl Grid, columns: usize, page: usize, column: usize, out: &mut [u8]) {
    let Some(bytes) = pixels
        .row(page)
        .and_then(|words| bytes(words, columns).get(column..))
    else {
        return out.fill(0);
    };
    // Aligned bytes are copied as words. These loops take far less flash than `memcpy`.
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
