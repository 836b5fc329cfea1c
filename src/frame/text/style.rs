//! Drawing a packed font on any `DrawTarget`, as an `embedded-graphics` text style.

use embedded_graphics::text::{
    Baseline, DecorationColor,
    renderer::{CharacterStyle, TextMetrics, TextRenderer},
};
use embedded_graphics_core::{prelude::*, primitives::Rectangle};

use super::{
    PackedFont,
    font::Glyphs,
    glyph::{Glyph, draw_page, moved},
};
use crate::frame::drawing::{canvas::row_mask, unpack};

/// A text style for a [`PackedFont`], to use in place of `MonoTextStyle`.
///
/// On any `DrawTarget`, it draws and measures exactly what `MonoTextStyle` does with the same font,
/// in fewer instructions. The methods of `CharacterStyle` set the underline and the strikethrough.
/// The [manual](crate::manual::text) has examples.
#[derive(Clone, Copy, Debug)]
pub struct PackedTextStyle<'a, C> {
    font: &'a PackedFont<'a>,
    text: Option<C>,
    background: Option<C>,
    underline: DecorationColor<C>,
    strikethrough: DecorationColor<C>,
    scale: u32,
}

impl<'a, C: PixelColor> PackedTextStyle<'a, C> {
    /// Makes a style with a transparent background and no decorations.
    pub const fn new(font: &'a PackedFont<'a>, text_color: C) -> Self {
        Self {
            font,
            text: Some(text_color),
            background: None,
            underline: DecorationColor::None,
            strikethrough: DecorationColor::None,
            scale: 1,
        }
    }

    /// Fills the rest of the line with a colour, so that new text replaces old text.
    #[must_use]
    pub const fn with_background_color(mut self, color: C) -> Self {
        self.background = Some(color);
        self
    }

    /// Draws each pixel of the font as a square with sides of `scale` pixels. The spacing, line
    /// height, baseline and decorations grow to match. A scale of 0 is taken as 1.
    #[must_use]
    #[doc(alias = "size", alias = "zoom")]
    pub const fn with_scale(mut self, scale: u32) -> Self {
        self.scale = if scale == 0 { 1 } else { scale };
        self
    }

    #[inline]
    fn scaled(&self, pixels: u32) -> u32 {
        // A multiplication that checks for overflow is slow on a small core.
        match self.scale {
            1 => pixels,
            scale => pixels.saturating_mul(scale),
        }
    }

    /// Converts a point in the font's pixels, relative to `origin`, to the target's pixels.
    fn locate(&self, Point { x, y }: Point, origin: Point) -> Point {
        let scale = signed(self.scale);
        let offset = Point::new(x.saturating_mul(scale), y.saturating_mul(scale));
        moved(origin, offset)
    }

    /// Converts an area as [`locate`](Self::locate) converts a point.
    fn place(&self, area: Rectangle, origin: Point) -> Rectangle {
        let size = Size::new(self.scaled(area.size.width), self.scaled(area.size.height));
        Rectangle::new(self.locate(area.top_left, origin), size)
    }

    /// Returns the top left corner of a line of text.
    fn origin(&self, position: Point, baseline: Baseline) -> Point {
        let last_row = self.line_height().saturating_sub(1);
        let row = match baseline {
            Baseline::Top => 0,
            Baseline::Middle => last_row / 2,
            Baseline::Bottom => last_row,
            Baseline::Alphabetic => self
                .scaled(self.font.baseline)
                .saturating_add(self.scale - 1),
        };
        Point::new(position.x, position.y.saturating_sub_unsigned(row))
    }

    /// Draws a glyph with a background or a scale.
    #[inline(never)]
    fn fill_glyph<D: DrawTarget<Color = C>>(
        &self,
        glyph: &Glyph<'_>,
        pen: Point,
        background: Option<C>,
        target: &mut D,
    ) -> Result<(), D::Error> {
        match (self.text, background) {
            (_, Some(color)) if glyph.bytes.is_empty() => {
                target.fill_solid(&self.place(glyph.area, pen), color)
            }
            (Some(ink), Some(background)) if self.scale == 1 => {
                let size = glyph.area.size;
                let (columns, rows) = (0..size.width as usize, 0..size.height as usize);
                let colors = unpack::colors(|page| glyph.page(page), columns, rows);
                let colors = colors.map(|bit| if bit.is_on() { ink } else { background });
                let area = Rectangle::new(moved(pen, glyph.area.top_left), size);
                target.fill_contiguous(&area, colors)
            }
            _ => glyph.for_each_page(glyph.area.top_left, |corner, bytes, mask| {
                let corner = self.locate(corner, pen);
                self.fill_runs(bytes, mask, corner, [background, self.text], target)
            }),
        }
    }

    /// Draws one page, with a rectangle for each vertical run of equal bits. `colors` has the
    /// colours for a clear bit and for a set bit.
    #[inline(never)]
    fn fill_runs<D: DrawTarget<Color = C>>(
        &self,
        bytes: &[u8],
        mask: u8,
        mut corner: Point,
        colors: [Option<C>; 2],
        target: &mut D,
    ) -> Result<(), D::Error> {
        for &byte in bytes {
            let mut run = Rectangle::new(corner, Size::new(self.scale, 0));
            let (mut bits, mut rows) = (byte, mask);
            while rows != 0 {
                let bit = bits & 1;
                bits >>= 1;
                rows >>= 1;
                run.size.height = run.size.height.saturating_add(self.scale);
                if rows == 0 || bits & 1 != bit {
                    if let Some(color) = colors[usize::from(bit)] {
                        target.fill_solid(&run, color)?;
                    }
                    run.top_left.y = run.top_left.y.saturating_add_unsigned(run.size.height);
                    run.size.height = 0;
                }
            }
            corner.x = corner.x.saturating_add_unsigned(self.scale);
        }
        Ok(())
    }

    /// Draws the background of a whole line, for a font whose glyphs may overlap.
    #[inline(never)]
    fn fill_behind<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        origin: Point,
        color: C,
        target: &mut D,
    ) -> Result<(), D::Error> {
        const COLUMNS: u32 = 32;
        let line = self.font.line_area(text);
        if self.text.is_some() {
            return target.fill_solid(&self.place(line, origin), color);
        }
        // The text is transparent, so the background must leave out the ink of every glyph.
        for x in (0..line.size.width).step_by(COLUMNS as usize) {
            for y in (0..line.size.height).step_by(8) {
                let mut bytes = [0; COLUMNS as usize];
                let bytes = &mut bytes[..(line.size.width - x).min(COLUMNS) as usize];
                let offset = Point::new(signed(x), signed(y));
                self.font.paint_line(text, -offset, bytes);
                let mask = row_mask(0, (line.size.height - y) as usize);
                let corner = self.locate(offset, origin);
                self.fill_runs(bytes, mask, corner, [Some(color), None], target)?;
            }
        }
        Ok(())
    }

    fn decorate<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        origin: Point,
        target: &mut D,
    ) -> Result<(), D::Error> {
        for (color, rows) in [
            (self.strikethrough, &self.font.strikethrough),
            (self.underline, &self.font.underline),
        ] {
            let color = match (color, self.text) {
                (DecorationColor::Custom(color), _) | (DecorationColor::TextColor, Some(color))
                    if width > 0 =>
                {
                    color
                }
                _ => continue,
            };
            let corner = moved(origin, Point::new(0, signed(self.scaled(rows.offset))));
            let size = Size::new(width, self.scaled(rows.height));
            target.fill_solid(&Rectangle::new(corner, size), color)?;
        }
        Ok(())
    }
}

fn signed(pixels: u32) -> i32 {
    pixels.try_into().unwrap_or(i32::MAX)
}

impl<C: PixelColor> TextRenderer for PackedTextStyle<'_, C> {
    type Color = C;

    #[inline(never)]
    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let origin = self.origin(position, baseline);
        let spacing = Size::new(self.scaled(self.font.spacing()), self.line_height());
        let mut background = self.background;
        if let (Glyphs::Ragged(_), Some(color)) = (&self.font.glyphs, background) {
            self.fill_behind(text, origin, color, target)?;
            background = None;
        }
        let invisible = self.text.is_none() && self.background.is_none();
        let mut pen = origin;
        let mut characters = text.chars();
        while let Some(character) = characters.next() {
            let glyph = self.font.glyph(character);
            match (self.text, background, self.scale) {
                (Some(color), None, 1) => {
                    let corner = moved(pen, glyph.area.top_left);
                    glyph.for_each_page(corner, |corner, bytes, mask| {
                        // Many pages are blank, and this test is cheaper than the call.
                        if bytes.iter().all(|&byte| byte == 0) {
                            return Ok(());
                        }
                        draw_page(target, bytes, corner, mask, color)
                    })?;
                }
                _ => self.fill_glyph(&glyph, pen, background, target)?,
            }
            pen.x = pen.x.saturating_add_unsigned(self.scaled(glyph.advance));
            // `MonoTextStyle` adds spacing after the last character only if the text is invisible.
            if spacing.width > 0 && (invisible || !characters.as_str().is_empty()) {
                if let Some(color) = background {
                    target.fill_solid(&Rectangle::new(pen, spacing), color)?;
                }
                pen.x = pen.x.saturating_add_unsigned(spacing.width);
            }
        }
        self.decorate(pen.x.abs_diff(origin.x), origin, target)?;
        Ok(Point::new(pen.x, position.y))
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let origin = self.origin(position, baseline);
        if let (Some(color), 1..) = (self.background, width) {
            let size = Size::new(width, self.line_height());
            target.fill_solid(&Rectangle::new(origin, size), color)?;
        }
        self.decorate(width, origin, target)?;
        Ok(moved(position, Point::new(signed(width), 0)))
    }

    /// The bounding box includes any ink that is outside the line. The next position does not.
    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let mut area = self.font.line_area(text);
        let advance = Point::new(signed(self.scaled(area.size.width)), 0);
        if !self.underline.is_none() {
            let underline = self.font.underline;
            area.size.height = underline.offset.saturating_add(underline.height);
        }
        if let Glyphs::Ragged(_) = self.font.glyphs {
            area.size.height = area.size.height.max(self.font.line_height());
            area = self.font.extend_to_ink(text, area);
        }
        TextMetrics {
            bounding_box: self.place(area, self.origin(position, baseline)),
            next_position: moved(position, advance),
        }
    }

    fn line_height(&self) -> u32 {
        self.scaled(self.font.line_height())
    }
}

impl<C: PixelColor> CharacterStyle for PackedTextStyle<'_, C> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.text = color;
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.background = color;
    }

    fn set_underline_color(&mut self, color: DecorationColor<C>) {
        self.underline = color;
    }

    fn set_strikethrough_color(&mut self, color: DecorationColor<C>) {
        self.strikethrough = color;
    }
}
