//! TrueType and OpenType, drawn without grey.
//!
//! The font's hinting programs are not run. Three simple rules keep small text legible:
//!
//! - The tops of small letters and of capitals move to the nearest edge between two rows.
//! - Each glyph moves sideways by up to half a pixel, to where it is sharpest.
//! - A thin stroke keeps one pixel.

use std::collections::BTreeSet;

use ab_glyph::{Font, FontRef, Outline, OutlineCurve, OutlinedGlyph, Point, PxScaleFactor};
use ttf_parser::{Face, GlyphId, RawFace};

use super::{Glyph, Line, Source, too_large};
use crate::{
    error::{Error, Result},
    grid::Grid,
    limits::GLYPH_SIDE,
};

const FORMAT: &str = "TrueType or OpenType";
/// The positions that a glyph can have within the width of a pixel.
const SUBPIXELS: i32 = 4;
/// The moves to try, in subpixels. The first wins a tie, so a pixel font stays exact.
const SHIFTS: [i32; 4] = [0, -1, 1, -2];
/// The width, in pixels, of the thinnest stroke that is kept.
const THINNEST_STROKE: f32 = 0.3;
/// A pixel with less coverage counts as outside a stroke.
const FAINT: f32 = 0.05;
const HALF: f32 = 0.5;

pub fn is_outline_font(bytes: &[u8]) -> bool {
    matches!(
        bytes.first_chunk(),
        Some(b"\0\x01\0\0" | b"true" | b"OTTO" | b"ttcf")
    )
}

pub struct Outlines<'a> {
    font: FontRef<'a>,
    /// The pixels in one unit of the font.
    scale: f32,
    /// The heights of `x` and `H` in font units, in rising order.
    letter_heights: Vec<f32>,
}

impl<'a> Outlines<'a> {
    /// Takes the first font of a collection.
    pub fn new(bytes: &'a [u8], size: u8) -> Result<Self> {
        let damaged = |error| Error::damaged(FORMAT, error);
        // The parser skips a table that is cut, which would give blank glyphs.
        let tables = RawFace::parse(bytes, 0).map_err(damaged)?.table_records;
        let ends = tables
            .into_iter()
            .map(|table| u64::from(table.offset) + u64::from(table.length));
        if ends.max() > Some(bytes.len() as u64) {
            return Err(Error::cut(FORMAT));
        }
        let face = Face::parse(bytes, 0).map_err(damaged)?;
        let has_outline = |id| face.glyph_bounding_box(GlyphId(id)).is_some();
        if !(0..face.number_of_glyphs()).any(has_outline) {
            return Err(Error::new(
                "the font has no outlines",
                "If it is a bitmap font, use its BDF edition, or export it as BDF with FontForge",
            ));
        }
        if !face
            .tables()
            .cmap
            .is_some_and(|cmap| cmap.subtables.into_iter().any(|table| table.is_unicode()))
        {
            return Err(Error::new(
                "the font's encoding is not Unicode",
                "Re-encode the font as Unicode with FontForge, or use another font",
            ));
        }
        let height_of = |letter| Some(face.glyph_bounding_box(face.glyph_index(letter)?)?.y_max);
        let heights: BTreeSet<i16> = ['x', 'H'].into_iter().filter_map(height_of).collect();
        Ok(Self {
            letter_heights: heights.range(1..).map(|&height| height.into()).collect(),
            font: FontRef::try_from_slice(bytes).map_err(|error| Error::damaged(FORMAT, error))?,
            scale: f32::from(size) / f32::from(face.units_per_em()),
        })
    }

    fn pixels(&self, units: f32) -> i32 {
        (units * self.scale).round() as i32
    }

    /// Moves a point up or down, so that each of the letter heights becomes a whole number of pixels.
    fn align_point(&self, point: &mut Point) {
        let (mut below, mut shift_below) = (0.0, 0.0);
        for &height in &self.letter_heights {
            let shift = self.pixels(height).max(1) as f32 / self.scale - height;
            if point.y <= height {
                let fraction = ((point.y - below) / (height - below)).max(0.0);
                point.y += shift_below + (shift - shift_below) * fraction;
                return;
            }
            below = height;
            shift_below = shift;
        }
        point.y += shift_below;
    }

    fn align(&self, outline: &mut Outline) {
        let mut points = vec![&mut outline.bounds.min, &mut outline.bounds.max];
        for curve in &mut outline.curves {
            match curve {
                OutlineCurve::Line(a, b) => points.extend([a, b]),
                OutlineCurve::Quad(a, b, c) => points.extend([a, b, c]),
                OutlineCurve::Cubic(a, b, c, d) => points.extend([a, b, c, d]),
            }
        }
        points.into_iter().for_each(|point| self.align_point(point));
    }

    fn has(&self, character: char) -> bool {
        self.font.glyph_id(character).0 != 0
    }
}

impl Source for Outlines<'_> {
    fn line(&self) -> Line {
        let descent = self.font.line_gap_unscaled() - self.font.descent_unscaled();
        Line::new(
            self.pixels(self.font.ascent_unscaled()),
            self.pixels(descent),
        )
    }

    fn default_chars(&self) -> Result<BTreeSet<char>> {
        let chars: BTreeSet<char> = (' '..='~')
            .filter(|&character| self.has(character))
            .collect();
        if chars.iter().all(|&character| character == ' ') {
            return Err(Error::new(
                "the font has no ASCII characters, which are the default",
                "Choose its characters with `chars = \"...\"`",
            ));
        }
        Ok(chars)
    }

    fn glyph(&self, character: char) -> Result<Option<Glyph>> {
        if !self.has(character) {
            return Ok(None);
        }
        let id = self.font.glyph_id(character);
        let advance = self.pixels(self.font.h_advance_unscaled(id));
        let Some(mut outline) = self.font.outline(id) else {
            return Ok(Some(Glyph {
                advance,
                ..Glyph::default()
            }));
        };
        self.align(&mut outline);
        let scale = PxScaleFactor {
            horizontal: self.scale * SUBPIXELS as f32,
            vertical: self.scale,
        };
        // Only the position of the first argument is used, and that is the origin.
        let outline = OutlinedGlyph::new(id.with_scale(1.0), outline, scale);
        let bounds = outline.px_bounds();
        // The bounds include pixels that the outline only touches.
        if (bounds.width() / SUBPIXELS as f32).max(bounds.height()) > (GLYPH_SIDE + 2) as f32 {
            return Err(too_large(character));
        }
        let mut fine = Grid::filled(bounds.width() as usize, bounds.height() as usize, 0.0);
        outline.draw(|x, y, coverage| {
            fine.pixels[y as usize * fine.width + x as usize] = coverage.min(1.0)
        });

        let (left, coverage) = sharpest(&fine, bounds.min.x as i32);
        Ok(Some(Glyph::new(
            &lit_pixels(&coverage),
            left,
            -bounds.min.y as i32,
            advance,
        )))
    }
}

/// Joins subpixels into pixels, at the shift that leaves the least grey. `fine_left` is in
/// subpixels from the pen. Gives the left edge in pixels, and the coverage of each pixel.
fn sharpest(fine: &Grid<f32>, fine_left: i32) -> (i32, Grid<f32>) {
    let candidates = SHIFTS.map(|shift| {
        let start = fine_left + shift;
        let coverage = join_subpixels(fine, start.rem_euclid(SUBPIXELS) as usize);
        let grey: f32 = coverage.pixels.iter().map(|part| part * (1.0 - part)).sum();
        (grey, start.div_euclid(SUBPIXELS), coverage)
    });
    let [mut best, others @ ..] = candidates;
    for candidate in others {
        // A gain within the rounding error is a tie.
        if candidate.0 < best.0 - 0.01 {
            best = candidate;
        }
    }
    (best.1, best.2)
}

/// `margin` is the number of blank subpixels before the first column of `fine`.
fn join_subpixels(fine: &Grid<f32>, margin: usize) -> Grid<f32> {
    const STEP: usize = SUBPIXELS as usize;
    Grid::from_fn((margin + fine.width).div_ceil(STEP), fine.height, |x, y| {
        let start = (x * STEP).saturating_sub(margin);
        let end = ((x + 1) * STEP - margin).min(fine.width);
        fine.row(y)[start..end].iter().sum::<f32>() / STEP as f32
    })
}

/// Lights each pixel that is half covered, and the best pixel across each thinner stroke.
fn lit_pixels(coverage: &Grid<f32>) -> Grid<bool> {
    let Grid { width, height, .. } = *coverage;
    let at = |x: usize, y: usize| {
        if x < width && y < height {
            coverage.pixels[y * width + x]
        } else {
            0.0
        }
    };
    Grid::from_fn(width, height, |x, y| {
        let own = at(x, y);
        if !(FAINT..HALF).contains(&own) {
            return own >= HALF;
        }
        let row = [-2, -1, 0, 1, 2].map(|offset| at(x.wrapping_add_signed(offset), y));
        let column = [-2, -1, 0, 1, 2].map(|offset| at(x, y.wrapping_add_signed(offset)));
        is_thin_stroke(row, column) || is_thin_stroke(column, row)
    })
}

/// Whether a pixel holds most of a thin stroke. It is the middle one of both lines of five.
fn is_thin_stroke(across: [f32; 5], along: [f32; 5]) -> bool {
    let [far_before, before, own, after, far_after] = across;
    let stroke = own + before.max(after);
    let falls_on_both_sides = before.min(far_before).max(after.min(far_after)) < own - FAINT;
    let is_peak = own > before && own >= after && falls_on_both_sides;
    if !is_peak || stroke < THINNEST_STROKE {
        return false;
    }
    // Beside a lit pixel, a faint or wide peak is only the edge of a curve.
    let is_beside_lit = along[1].max(along[3]) >= HALF;
    let is_clear = |one: f32, other: f32| one < FAINT && other < FAINT;
    let is_narrow =
        is_clear(before, after) || is_clear(before, far_after) || is_clear(far_before, after);
    !is_beside_lit || is_narrow && stroke >= HALF
}
