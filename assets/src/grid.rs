//! A rectangle of pixels of any kind.

/// Pixels in rows, from the top left.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Grid<T> {
    pub width: usize,
    pub height: usize,
    pub pixels: Vec<T>,
}

/// A part of a grid.
#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub left: usize,
    pub top: usize,
    pub width: usize,
    pub height: usize,
}

impl<T: Copy> Grid<T> {
    pub fn filled(width: usize, height: usize, pixel: T) -> Self {
        let pixels = vec![pixel; width * height];
        Self {
            width,
            height,
            pixels,
        }
    }

    pub fn from_fn(width: usize, height: usize, mut pixel: impl FnMut(usize, usize) -> T) -> Self {
        let mut pixels = Vec::with_capacity(width * height);
        for y in 0..height {
            pixels.extend((0..width).map(|x| pixel(x, y)));
        }
        Self {
            width,
            height,
            pixels,
        }
    }

    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> Grid<U> {
        Grid {
            width: self.width,
            height: self.height,
            pixels: self.pixels.iter().map(convert).collect(),
        }
    }

    pub fn row(&self, y: usize) -> &[T] {
        &self.pixels[y * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, y: usize) -> &mut [T] {
        &mut self.pixels[y * self.width..][..self.width]
    }

    /// A copy of an area, which must lie inside the grid.
    pub fn crop(&self, area: Area) -> Self {
        let Area {
            left,
            top,
            width,
            height,
        } = area;
        let mut pixels = Vec::with_capacity(width * height);
        for y in top..top + height {
            pixels.extend_from_slice(&self.row(y)[left..left + width]);
        }
        Self {
            width,
            height,
            pixels,
        }
    }
}

impl Grid<bool> {
    pub fn is_dark(&self) -> bool {
        !self.pixels.contains(&true)
    }

    /// The smallest area that holds every lit pixel.
    pub fn lit_area(&self) -> Option<Area> {
        let lit_rows = || (0..self.height).filter(|&y| self.row(y).contains(&true));
        let lit_columns = || {
            (0..self.width).filter(|&x| (0..self.height).any(|y| self.pixels[y * self.width + x]))
        };
        let top = lit_rows().next()?;
        let left = lit_columns().next()?;
        Some(Area {
            left,
            top,
            width: lit_columns().next_back()? + 1 - left,
            height: lit_rows().next_back()? + 1 - top,
        })
    }

    /// The bytes of a `pmoled::frame::Bitmap`: pages of eight rows, with bit 0 on top.
    pub fn pages(&self) -> Vec<u8> {
        let mut bytes = vec![0; self.width * self.height.div_ceil(8)];
        for y in 0..self.height {
            let page = &mut bytes[y / 8 * self.width..];
            for (byte, &lit) in page.iter_mut().zip(self.row(y)) {
                *byte |= u8::from(lit) << (y % 8);
            }
        }
        bytes
    }
}

#[cfg(test)]
impl Grid<bool> {
    /// The rows with spaces between them. `#` is a lit pixel, and `.` is a dark one.
    pub fn art(&self) -> String {
        let row = |y| {
            self.row(y)
                .iter()
                .map(|&lit| if lit { '#' } else { '.' })
                .collect()
        };
        (0..self.height).map(row).collect::<Vec<String>>().join(" ")
    }
}
