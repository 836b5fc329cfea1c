//! Checks that `PackedTextStyle` and both kinds of packed font draw what `MonoTextStyle` does.
#![no_std]
#![no_main]

use embedded_graphics::{
    image::{GetPixel, ImageRaw},
    mono_font::{MonoFont, MonoTextStyle, ascii::FONT_6X10, mapping::StrGlyphMapping},
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    text::{Baseline, renderer::TextRenderer},
};
use pmoled::{
    checked,
    frame::{Offscreen, PackedFont, PackedTextStyle},
    packed_font,
};
use pmoled_avr_checks::report;

/// Two glyphs of 2×9 pixels: `?` and `😀`. Only the second has its bottom row lit.
const ROWS: [u8; 18] = [
    0x80, 0x40, 0, 0, 0, 0, 0, 0, 0, 0, 0xC0, 0, 0, 0, 0, 0, 0, 0x40,
];
const MONO: MonoFont<'static> = MonoFont {
    image: ImageRaw::new(&ROWS, 2),
    character_size: Size::new(2, 9),
    glyph_mapping: &StrGlyphMapping::new("?😀", 0),
    ..FONT_6X10
};
static UNIFORM: PackedFont<'static> = packed_font!(2, 9, "?😀", &ROWS);
#[rustfmt::skip]
static RAGGED: PackedFont<'static> = checked!(PackedFont::from_bytes(&[
    1, 9, 0, 2, 0, 2, 0,
    b'?', 0, 0, 0, 0,
    0x00, 0xF6, 0x01, 1, 0,
    0, 0, 0, 2, 2, 0, 0, 2,
    2, 0, 0, 2, 8, 0, 1, 2,
    0x01, 0x02, 0x01, 0x81,
]));

type Picture = Offscreen<16, 16>;

#[inline(never)]
fn draw(style: &impl TextRenderer<Color = BinaryColor>, at: Point) -> (Point, Picture) {
    let mut picture = Picture::new();
    let Ok(()) = picture.clear(On);
    // The low 16 bits of U+F600 are those of the second glyph's code point.
    let Ok(end) = style.draw_string("😀?\u{F600}a😀", at, Baseline::Top, &mut picture);
    (end, picture)
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    let (mut failed, mut checked) = (0, 0);
    for font in [&UNIFORM, &RAGGED] {
        for (x, y) in [(1, 3), (-3, -2), (65_537, 3), (1, 65_539)] {
            let ours = PackedTextStyle::new(font, Off);
            let theirs = MonoTextStyle::new(&MONO, Off);
            let mut filled = MonoTextStyle::new(&MONO, On);
            filled.background_color = Some(Off);
            let ours_filled = PackedTextStyle::new(font, On).with_background_color(Off);
            for (ours, theirs) in [(ours, theirs), (ours_filled, filled)] {
                let at = Point::new(x, y);
                let ((end, picture), expected) = (draw(&ours, at), draw(&theirs, at));
                let mut points = picture.bounding_box().points();
                let same = points.all(|point| picture.pixel(point) == expected.1.pixel(point));
                failed += u32::from(!same || end != expected.0);
                checked += 1;
            }
        }
    }
    report(failed, checked)
}
