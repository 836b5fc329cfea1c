//! Fonts from `PackedFont::from_bytes`, whose glyphs have their own sizes, offsets and advances.

use std::collections::{BTreeMap, BTreeSet};

use embedded_graphics::{
    pixelcolor::Rgb565,
    prelude::*,
    primitives::Rectangle,
    text::{
        Baseline,
        renderer::{CharacterStyle, TextRenderer},
    },
};
use fastrand::Rng;
use pmoled::{
    Builder, ConfigError, checked,
    frame::{Blend, PackedFont, PackedTextStyle},
    panel,
    sim::{Module, Sim},
};

use super::style::Recorder;
use crate::{
    model::Model,
    support::{ROTATIONS, speckle, ssd1306},
};

const LINE_HEIGHT: i32 = 11;
const HEADROOM: i32 = 4;

struct Glyph {
    /// This is relative to the pen and the top of the line.
    area: Rectangle,
    advance: i32,
    /// These are relative to the area.
    lit: Vec<Point>,
}

impl Glyph {
    fn solid(left: i32, top: i32, size: Size, advance: i32) -> Self {
        let area = Rectangle::new(Point::new(left, top), size);
        let lit = Rectangle::new(Point::zero(), size).points().collect();
        Self { area, advance, lit }
    }
}

type Font = BTreeMap<char, Glyph>;

/// Writes the format as its documentation describes it. The unused bits of the pixels are set.
fn encode(font: &Font) -> Vec<u8> {
    let (mut runs, mut records, mut pixels) = (Vec::new(), Vec::new(), Vec::new());
    let mut next_code = None;
    for (index, (&character, glyph)) in font.iter().enumerate() {
        let code = u32::from(character);
        if next_code.replace(code + 1) != Some(code) {
            runs.extend(&code.to_le_bytes()[..3]);
            runs.extend((index as u16).to_le_bytes());
        }
        let Rectangle { top_left, size } = glyph.area;
        records.extend(&pixels.len().to_le_bytes()[..3]);
        records.extend([size.width as u8, size.height as u8]);
        records.extend([top_left.x, top_left.y + HEADROOM, glyph.advance].map(|field| field as u8));
        for page in 0..size.height.div_ceil(8) as i32 {
            for x in 0..size.width as i32 {
                let set = |y: i32| y >= size.height as i32 || glyph.lit.contains(&Point::new(x, y));
                pixels.push((0..8).map(|bit| u8::from(set(page * 8 + bit)) << bit).sum());
            }
        }
    }
    let counts = [font.len() as u16, runs.len() as u16 / 5].map(u16::to_le_bytes);
    [
        vec![1, LINE_HEIGHT as u8, HEADROOM as u8],
        counts.concat(),
        runs,
        records,
        pixels,
    ]
    .concat()
}

/// A letter of 2×2 pixels, and an accent with no advance that lies above the line.
pub fn accented() -> Vec<u8> {
    encode(&Font::from([
        ('a', Glyph::solid(0, 1, Size::new(2, 2), 2)),
        ('\u{301}', Glyph::solid(-2, -1, Size::new(2, 1), 0)),
    ]))
}

fn random_font(random: &mut Rng) -> Font {
    let glyph = |character| {
        let size = Size::new(random.u32(..10), random.u32(..19));
        let (left, top) = (random.i32(-6..4), random.i32(-HEADROOM..9));
        let mut glyph = Glyph::solid(left, top, size, random.i32(0..9));
        glyph.lit.retain(|_| random.bool());
        (character, glyph)
    };
    "?abcxé中😀".chars().map(glyph).collect()
}

fn random_line(random: &mut Rng) -> String {
    let characters: Vec<char> = " abcdxé中文😀".chars().collect();
    (0..random.usize(..12))
        .map(|_| characters[random.usize(..characters.len())])
        .collect()
}

/// Returns the lit pixels of a line that starts at (0, 0), and its width.
fn ink(font: &Font, line: &str, spacing: i32) -> (BTreeSet<(i32, i32)>, i32) {
    let mut lit = BTreeSet::new();
    let mut pen = 0;
    for glyph in line
        .chars()
        .map(|character| font.get(&character).unwrap_or(&font[&'?']))
    {
        let corner = glyph.area.top_left;
        lit.extend(
            glyph
                .lit
                .iter()
                .map(|at| (pen + corner.x + at.x, corner.y + at.y)),
        );
        pen += glyph.advance + spacing;
    }
    (lit, (pen - spacing).max(0))
}

#[test]
fn a_mark_with_no_advance_is_drawn_over_its_letter() {
    let bytes = accented();
    let font = PackedFont::from_bytes(&bytes).unwrap();
    let (mut oled, sim, mut model) = ssd1306();
    oled.clear(false.into()).unwrap();
    let end = oled
        .canvas()
        .text(&font, "a\u{301}", Point::new(5, 8), Blend::Copy);
    oled.flush().unwrap();
    model.edit(Point::new(5, 8), |x, y, _| {
        (0..2).contains(&x) && [-1, 1, 2].contains(&y)
    });
    model.assert_shown(&sim, ());
    assert_eq!(end, Point::new(7, 8));
    // The font has no replacement, so a missing character is a gap as wide as the widest glyph.
    assert_eq!(font.measure("a\u{301}z"), Size::new(4, 11));
}

#[test]
fn a_canvas_draws_all_the_ink_in_every_blend() {
    let (mut oled, sim, mut model) = ssd1306();
    let mut random = Rng::with_seed(22);
    for round in 0..100 {
        let glyphs = random_font(&mut random);
        let bytes = encode(&glyphs);
        let spacing = random.i32(0..3);
        let font = PackedFont::from_bytes(&bytes)
            .unwrap()
            .with_spacing(spacing as u32);
        model.rotate(ROTATIONS[round % 4]);
        oled.set_rotation(model.rotation);
        speckle(&mut oled);
        speckle(&mut model);
        let blend = [
            Blend::Copy,
            Blend::CopyInverted,
            Blend::Set,
            Blend::Clear,
            Blend::Xor,
        ][round % 5];
        let at = Point::new(random.i32(-20..100), random.i32(-15..60));
        let lines = [random_line(&mut random), random_line(&mut random)];
        let end = oled.canvas().text(&font, &lines.join("\n"), at, blend);

        let inks = lines.each_ref().map(|line| ink(&glyphs, line, spacing));
        model.edit(at, |x, y, was| {
            let (x, rows) = (x as i32, [y as i32, y as i32 - LINE_HEIGHT]);
            let lit = (0..2)
                .filter(|&line| inks[line].0.contains(&(x, rows[line])))
                .count();
            let behind = (0..2).any(|line| {
                (0..inks[line].1).contains(&x) && (0..LINE_HEIGHT).contains(&rows[line])
            });
            match blend {
                Blend::Copy => lit > 0 || was && !behind,
                Blend::CopyInverted => lit == 0 && (was || behind),
                Blend::Set => was || lit > 0,
                Blend::Clear => was && lit == 0,
                _ => was ^ (lit == 1),
            }
        });
        oled.flush().unwrap();
        model.assert_shown(&sim, (round, blend));
        let after = if lines[1].is_empty() { 0 } else { spacing };
        assert_eq!(end, at + Point::new(inks[1].1 + after, LINE_HEIGHT));
        let size = Size::new(inks[0].1.max(inks[1].1) as u32, 2 * LINE_HEIGHT as u32);
        assert_eq!(font.measure(&lines.join("\n")), size);
    }
}

#[test]
fn a_style_draws_all_the_ink_inside_its_bounding_box() {
    let mut random = Rng::with_seed(21);
    for round in 0..150 {
        let glyphs = random_font(&mut random);
        let bytes = encode(&glyphs);
        let (spacing, scale) = (random.i32(0..3), random.i32(1..3));
        let font = PackedFont::from_bytes(&bytes).unwrap();
        let font = font.with_spacing(spacing as u32).with_baseline(7);
        let (red, blue) = (Some(Rgb565::RED), Some(Rgb565::BLUE));
        let (text, background) = [(red, None), (red, blue), (None, blue)][round % 3];
        let mut style = PackedTextStyle::new(&font, Rgb565::RED).with_scale(scale as u32);
        style.set_text_color(text);
        style.set_background_color(background);
        let line = random_line(&mut random);
        let at = Point::new(0, 8 * scale - 1);
        let mut target = Recorder::default();
        let end = style.draw_string(&line, at, Baseline::Alphabetic, &mut target);

        let (lit, width) = ink(&glyphs, &line, spacing);
        let behind = (0..width).flat_map(|x| (0..LINE_HEIGHT).map(move |y| (x, y)));
        let mut expected = BTreeMap::new();
        for (x, y) in behind.chain(lit.iter().copied()) {
            if let Some(color) = if lit.contains(&(x, y)) {
                text
            } else {
                background
            } {
                let square =
                    Rectangle::new(Point::new(x, y) * scale, Size::new_equal(scale as u32));
                expected.extend(square.points().map(|point| ((point.x, point.y), color)));
            }
        }
        let drawn = target
            .0
            .iter()
            .map(|(&at, colors)| (at, colors[colors.len() - 1]));
        assert_eq!(drawn.collect::<BTreeMap<_, _>>(), expected, "round {round}");
        let metrics = style.measure_string(&line, at, Baseline::Alphabetic);
        assert!(
            expected
                .keys()
                .all(|&point| metrics.bounding_box.contains(point.into()))
        );
        assert_eq!(metrics.next_position, at + Point::new(width * scale, 0));
        assert_eq!(end, Ok(metrics.next_position));
    }
}

#[test]
fn a_console_shows_all_the_ink_of_each_glyph_in_its_cell() {
    let mut random = Rng::with_seed(23);
    for rotation in ROTATIONS.into_iter().cycle().take(12) {
        let glyphs = random_font(&mut random);
        let font = PackedFont::from_bytes(encode(&glyphs).leak()).unwrap();
        let sim = Sim::new(Module::SSD1306_128X64);
        let mut oled = Builder::new(panel::SSD1306_128X64)
            .i2c(sim.i2c())
            .packed_console::<5, 3>(Box::leak(Box::new(font)))
            .rotation(rotation)
            .build();
        oled.power_on(&mut sim.delay()).unwrap();
        let text = "abcxé中😀z";
        write!(oled, "{text}").unwrap();

        let cell = glyphs
            .values()
            .fold(Point::new(0, LINE_HEIGHT), |cell, glyph| {
                cell.component_max(Point::zero() + glyph.area.size)
                    .component_max(Point::new(glyph.advance, 0))
            });
        let mut model = Model::new(&sim);
        model.rotate(rotation);
        for (index, character) in (0..).zip(text.replace('z', "?").chars()) {
            let glyph = &glyphs[&character];
            let spare = cell - glyph.area.size;
            let x = (glyph.area.top_left.x + (cell.x - glyph.advance) / 2).clamp(0, spare.x);
            let y = glyph.area.top_left.y.clamp(0, spare.y);
            for at in &glyph.lit {
                model.set(
                    (index % 5 * cell.x + x + at.x, index / 5 * cell.y + y + at.y),
                    true,
                );
            }
        }
        model.assert_shown(&sim, rotation);
    }
}

const MANY: usize = 8000;
/// Every third character from U+4E00 on, so that each is a run. Glyph `n` advances by `n % 250`.
static LARGE: [u8; 7 + MANY * 13] = {
    let mut bytes = [0; 7 + MANY * 13];
    (bytes[0], bytes[1]) = (1, 16);
    [bytes[3], bytes[4]] = (MANY as u16).to_le_bytes();
    [bytes[5], bytes[6]] = (MANY as u16).to_le_bytes();
    let mut glyph = 0;
    while glyph < MANY {
        let run = 7 + glyph * 5;
        [bytes[run], bytes[run + 1]] = (0x4E00 + 3 * glyph as u16).to_le_bytes();
        [bytes[run + 3], bytes[run + 4]] = (glyph as u16).to_le_bytes();
        bytes[7 + MANY * 5 + glyph * 8 + 7] = (glyph % 250) as u8;
        glyph += 1;
    }
    bytes
};

#[test]
fn a_constant_font_of_8000_glyphs_finds_each_of_them() {
    static FONT: PackedFont<'static> = checked!(PackedFont::from_bytes(&LARGE));
    for (offset, character) in ('\u{4E00}'..).take(3 * MANY + 3).enumerate() {
        let own = offset % 3 == 0 && offset < 3 * MANY;
        let advance = if own { offset / 3 % 250 } else { 249 };
        assert_eq!(FONT.measure(&character.to_string()).width, advance as u32);
    }
}

#[test]
fn broken_data_is_refused() {
    let refused = Some(ConfigError::FontData);
    let good = accented();
    for length in 0..good.len() {
        assert_eq!(PackedFont::from_bytes(&good[..length]).err(), refused);
    }
    for (fault, index, value) in [
        ("unknown version", 0, 2),
        ("no line height", 1, 0),
        ("no glyphs", 3, 0),
        ("no runs", 5, 0),
        ("the first run skips a glyph", 10, 1),
        ("the runs are out of order", 13, 0),
        ("an empty run", 15, 0),
        ("a run after the last glyph", 15, 2),
        ("pixels after the end", 19, 1),
    ] {
        let mut bytes = good.clone();
        bytes[index] = value;
        assert_eq!(PackedFont::from_bytes(&bytes).err(), refused, "{fault}");
    }
    let font = PackedFont::from_bytes(&good).unwrap();
    assert_eq!(font.with_widths(&[1, 1]).err(), refused);
}
