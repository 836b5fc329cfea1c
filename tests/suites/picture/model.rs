//! A picture kept pixel by pixel, and shown on glass by plain geometry.

use std::convert::Infallible;

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use pmoled::{Mirror, Rotation, sim::Sim};

use crate::geometry::{on_glass, picture_size};

#[derive(Clone, Debug)]
pub struct Model {
    glass: Size,
    pub rotation: Rotation,
    pub mirror: Mirror,
    /// Row by row, in the picture's own coordinates. A hash set is slow without optimisation.
    lit: Vec<bool>,
}

impl Model {
    pub fn new(sim: &Sim) -> Self {
        let glass = sim.glass();
        Self {
            glass: Size::new(glass.width(), glass.height()),
            rotation: Rotation::Deg0,
            mirror: Mirror::None,
            lit: vec![false; (glass.width() * glass.height()) as usize],
        }
    }

    pub fn extent(&self) -> (i32, i32) {
        let Size { width, height } = self.size();
        (width as i32, height as i32)
    }

    pub fn points(&self) -> impl Iterator<Item = (i32, i32)> + use<> {
        let (width, height) = self.extent();
        (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
    }

    pub fn rotate(&mut self, rotation: Rotation) {
        let before = self.clone();
        self.rotation = rotation;
        self.lit = self.points().map(|point| before.is_lit(point)).collect();
    }

    fn index(&self, (x, y): (i32, i32)) -> Option<usize> {
        let (width, height) = self.extent();
        (0 <= x && x < width && 0 <= y && y < height).then(|| (y * width + x) as usize)
    }

    pub fn is_lit(&self, point: (i32, i32)) -> bool {
        self.index(point).is_some_and(|index| self.lit[index])
    }

    pub fn set(&mut self, point: (i32, i32), lit: bool) {
        if let Some(index) = self.index(point) {
            self.lit[index] = lit;
        }
    }

    /// Gives each pixel the value that `change` returns for it, from its offset to `origin`.
    pub fn edit(&mut self, origin: Point, change: impl Fn(i64, i64, bool) -> bool) {
        let width = self.size().width as usize;
        for (dy, row) in (-i64::from(origin.y)..).zip(self.lit.chunks_mut(width)) {
            for (dx, lit) in (-i64::from(origin.x)..).zip(row) {
                *lit = change(dx, dy, *lit);
            }
        }
    }

    /// The lit pixels, in the glass's own coordinates.
    pub fn on_glass(&self) -> Vec<(i32, i32)> {
        let place = |x, y| on_glass(Point { x, y }, self.glass, self.rotation, self.mirror);
        // Turns and mirrors are linear, so three points place all.
        let (origin, mut points) = (place(0, 0), Vec::new());
        let (right, down) = (place(1, 0) - origin, place(0, 1) - origin);
        for (y, row) in (0..).zip(self.lit.chunks(self.size().width as usize)) {
            let Point { mut x, mut y } = origin + down * y;
            for &lit in row {
                if lit {
                    points.push((x, y));
                }
                (x, y) = (x + right.x, y + right.y);
            }
        }
        points
    }

    #[track_caller]
    pub fn assert_shown(&self, sim: &Sim, context: impl std::fmt::Debug) {
        self.assert_shown_moved(sim, Some, context);
    }

    /// Asserts that the glass shows each lit pixel where `moved` takes it, and nothing else.
    #[track_caller]
    pub fn assert_shown_moved(
        &self,
        sim: &Sim,
        moved: impl Fn((i32, i32)) -> Option<(i32, i32)>,
        context: impl std::fmt::Debug,
    ) {
        let (glass, Size { width, height }) = (sim.glass(), self.glass);
        let (mut expected, mut missing) = (0, None);
        for point in self.on_glass() {
            // A negative coordinate becomes a huge one.
            match moved(point) {
                Some((x, y)) if (x as u32) < width && (y as u32) < height => {
                    expected += 1;
                    if !glass.is_lit(x as u32, y as u32) {
                        missing = Some((x, y));
                    }
                }
                _ => {}
            }
        }
        assert!(
            missing.is_none() && glass.lit_count() == expected,
            "{context:?}: {} lit for {expected}, missing {missing:?}\n{glass:?}",
            glass.lit_count(),
        );
        assert_eq!(sim.violations(), [], "{context:?}");
    }
}

impl OriginDimensions for Model {
    fn size(&self) -> Size {
        picture_size(self.glass, self.rotation)
    }
}

impl DrawTarget for Model {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, color) in pixels {
            self.set(point.into(), color.is_on());
        }
        Ok(())
    }
}
