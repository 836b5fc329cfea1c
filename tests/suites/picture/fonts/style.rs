//! `PackedTextStyle`, compared with `MonoTextStyle`.

use std::collections::BTreeMap;

use embedded_graphics::{
    image::{GetPixel, ImageRaw},
    mono_font::{
        DecorationDimensions, MonoFont, MonoTextStyle, ascii, iso_8859_1, jis_x0201,
        mapping::StrGlyphMapping,
    },
    pixelcolor::{
        BinaryColor::{Off, On},
        Rgb565,
    },
    prelude::*,
    primitives::Rectangle,
    text::{
        Alignment, Baseline, DecorationColor, LineHeight, Text, TextStyleBuilder,
        renderer::{CharacterStyle, TextMetrics, TextRenderer},
    },
};
use embedded_text::{TextBox, alignment::HorizontalAlignment};
use fastrand::Rng;
use pmoled::frame::{PackedFont, PackedTextStyle};

use super::{SPACED, constant};
use crate::support::{ROTATIONS, speckle, ssd1306};

/// A target that records every colour that each pixel gets, in order, and clips nothing.
#[derive(Debug, Default, PartialEq)]
pub struct Recorder(pub BTreeMap<(i32, i32), Vec<Rgb565>>);

impl OriginDimensions for Recorder {
    fn size(&self) -> Size {
        Size::new(128, 64)
    }
}

impl DrawTarget for Recorder {
    type Color = Rgb565;
    type Error = ();

    /// This takes the first pixels with `next` and the rest with `fold`, to test both.
    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb565>>>(&mut self, pixels: I) -> Result<(), ()> {
        let mut pixels = pixels.into_iter();
        let first = self.0.len() % 16;
        let mut put = |Pixel(at, color)| self.0.entry((at.x, at.y)).or_default().push(color);
        pixels.by_ref().take(first).for_each(&mut put);
        pixels.for_each(put);
        Ok(())
    }
}

const BASELINES: [Baseline; 4] = [
    Baseline::Top,
    Baseline::Middle,
    Baseline::Alphabetic,
    Baseline::Bottom,
];

/// The replacement glyph is outside the image, and the underline is inside the glyph.
const ODD: MonoFont<'static> = MonoFont {
    glyph_mapping: &StrGlyphMapping::new("\0 ~", 500),
    character_spacing: 1,
    baseline: 2,
    underline: DecorationDimensions::new(3, 2),
    strikethrough: DecorationDimensions::new(4, 3),
    ..ascii::FONT_6X9
};

fn random_text(random: &mut Rng) -> String {
    let characters: Vec<char> = "abcgjWM1?_|  \n\r\t\0°Äｱ€😀\"".chars().collect();
    let length = random.usize(..7);
    (0..length)
        .map(|_| characters[random.usize(..characters.len())])
        .collect()
}

/// Gives a style the colours that a seed stands for.
fn colored<S: CharacterStyle<Color = Rgb565>>(mut style: S, seed: u64) -> S {
    let mut random = Rng::with_seed(seed);
    style.set_text_color((random.u8(..4) > 0).then_some(Rgb565::RED));
    style.set_background_color(random.bool().then_some(Rgb565::BLUE));
    let mut decoration = |custom| {
        [
            DecorationColor::None,
            DecorationColor::TextColor,
            DecorationColor::Custom(custom),
        ][random.usize(..3)]
    };
    style.set_underline_color(decoration(Rgb565::GREEN));
    style.set_strikethrough_color(decoration(Rgb565::YELLOW));
    style
}

type Outcome = (
    [Result<Point, ()>; 2],
    Rectangle,
    TextMetrics,
    u32,
    Recorder,
);

/// Draws and measures the text that a seed stands for, in every way that a style offers.
fn outcome<S>(style: S, seed: u64) -> Outcome
where
    S: TextRenderer<Color = Rgb565> + CharacterStyle<Color = Rgb565> + Copy,
{
    let mut random = Rng::with_seed(seed);
    let style = colored(style, random.u64(..));
    let string = random_text(&mut random);
    let at = Point::new(random.i32(-40..140), random.i32(-20..80));
    let baseline = BASELINES[random.usize(..4)];
    let layout = TextStyleBuilder::new()
        .baseline(baseline)
        .alignment([Alignment::Left, Alignment::Center, Alignment::Right][random.usize(..3)])
        .line_height(LineHeight::Percent(random.u32(1..4) * 50));
    let text = Text::with_text_style(&string, at, style, layout.build());
    let mut target = Recorder::default();
    let ends = [
        text.draw(&mut target),
        style.draw_whitespace(random.u32(..4), at, baseline, &mut target),
    ];
    let metrics = style.measure_string(&string, at, baseline);
    (
        ends,
        text.bounding_box(),
        metrics,
        style.line_height(),
        target,
    )
}

#[test]
fn the_style_draws_and_measures_what_mono_text_style_does() {
    let fonts = [
        &ascii::FONT_4X6,
        &iso_8859_1::FONT_5X8,
        &jis_x0201::FONT_10X20,
        &SPACED,
        &ODD,
    ];
    for (font, first_seed) in fonts.into_iter().zip((0..).step_by(1000)) {
        let mut storage = vec![0xAA; PackedFont::storage_len(font, 192)];
        let packed = PackedFont::new(font, &mut storage).unwrap();
        for seed in first_seed..first_seed + 200 {
            assert_eq!(
                outcome(PackedTextStyle::new(&packed, Rgb565::RED), seed),
                outcome(MonoTextStyle::new(font, Rgb565::RED), seed),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn a_font_from_a_build_script_keeps_its_baseline_and_decorations() {
    for seed in 0..150 {
        assert_eq!(
            outcome(
                PackedTextStyle::new(&constant::FROM_SOURCE, Rgb565::RED),
                seed
            ),
            outcome(MonoTextStyle::new(&constant::MONO, Rgb565::RED), seed),
            "seed {seed}"
        );
    }
}

#[test]
fn a_scaled_style_equals_an_enlarged_font() {
    let mut storage = [0; PackedFont::storage_len(&ODD, 96)];
    let packed = PackedFont::new(&ODD, &mut storage).unwrap();
    for scale in [2, 3] {
        let size = ODD.image.size() * scale;
        let mut rows = vec![0u8; (size.width * size.height / 8) as usize];
        for (index, point) in Rectangle::new(Point::zero(), size).points().enumerate() {
            let lit = ODD.image.pixel(point / scale as i32) == Some(On);
            rows[index / 8] |= u8::from(lit) << (7 - index % 8);
        }
        let enlarge = |line: DecorationDimensions| {
            DecorationDimensions::new(line.offset * scale, line.height * scale)
        };
        let large = MonoFont {
            image: ImageRaw::new(&rows, size.width),
            character_size: ODD.character_size * scale,
            character_spacing: ODD.character_spacing * scale,
            baseline: (ODD.baseline + 1) * scale - 1,
            underline: enlarge(ODD.underline),
            strikethrough: enlarge(ODD.strikethrough),
            glyph_mapping: ODD.glyph_mapping,
        };
        let style = PackedTextStyle::new(&packed, Rgb565::RED).with_scale(scale);
        for seed in 0..80 {
            let expected = outcome(MonoTextStyle::new(&large, Rgb565::RED), seed);
            assert_eq!(outcome(style, seed), expected, "seed {seed}");
        }
    }
    let style = PackedTextStyle::new(&packed, Rgb565::RED);
    assert_eq!(outcome(style.with_scale(0), 5), outcome(style, 5));
}

#[test]
fn extreme_positions_and_scales_do_not_overflow() {
    let (mut oled, ..) = ssd1306();
    let wide = constant::FROM_SOURCE
        .clone()
        .with_spacing(u32::MAX)
        .with_baseline(u32::MAX);
    let ragged = super::ragged::accented();
    let ragged = PackedFont::from_bytes(&ragged)
        .unwrap()
        .with_underline(u32::MAX, u32::MAX);
    for font in [&constant::FROM_SOURCE, &wide, &ragged] {
        for (scale, far) in [
            (1, i32::MAX),
            (1, i32::MIN),
            (u32::MAX, i32::MAX),
            (1 << 30, i32::MIN),
        ] {
            let mut style = PackedTextStyle::new(font, On).with_scale(scale);
            style.set_underline_color(DecorationColor::TextColor);
            for style in [style, style.with_background_color(Off)] {
                let at = Point::new(far, far);
                let Ok(end) = style.draw_string("a\u{301}c", at, Baseline::Alphabetic, &mut oled);
                let metrics = style.measure_string("a\u{301}c", at, Baseline::Bottom);
                assert_eq!((end.y, metrics.next_position.y), (far, far));
                assert!(end.x >= far && metrics.next_position.x >= far);
            }
        }
    }
}

#[test]
fn an_error_of_the_target_is_returned() {
    struct Broken;
    impl OriginDimensions for Broken {
        fn size(&self) -> Size {
            Size::new(64, 64)
        }
    }
    impl DrawTarget for Broken {
        type Color = Rgb565;
        type Error = &'static str;
        fn draw_iter<I>(&mut self, _: I) -> Result<(), &'static str> {
            Err("broken")
        }
    }
    let plain = PackedTextStyle::new(&constant::FROM_SOURCE, Rgb565::RED);
    for style in [
        plain,
        plain.with_scale(2),
        plain.with_background_color(Rgb565::BLUE),
    ] {
        assert_eq!(
            Text::new("a", Point::zero(), style).draw(&mut Broken),
            Err("broken")
        );
    }
}

#[test]
fn embedded_text_wraps_words_as_with_mono_text_style() {
    let mut storage = [0; PackedFont::storage_len(&SPACED, 96)];
    let packed = PackedFont::new(&SPACED, &mut storage).unwrap();
    let text = "The fan runs while the air is above 21 C.\n\tUninterruptibility  is  long.";
    let area = Rectangle::new(Point::new(3, -2), Size::new(110, 70));
    use HorizontalAlignment::{Center, Justified, Left, Right};
    for (seed, alignment) in (0..12).zip([Left, Center, Right, Justified].into_iter().cycle()) {
        let (mut ours, mut theirs) = (Recorder::default(), Recorder::default());
        let style = colored(PackedTextStyle::new(&packed, Rgb565::RED), seed);
        let rest = TextBox::with_alignment(text, area, style, alignment).draw(&mut ours);
        let style = colored(MonoTextStyle::new(&SPACED, Rgb565::RED), seed);
        let expected = TextBox::with_alignment(text, area, style, alignment).draw(&mut theirs);
        assert_eq!((rest, ours), (expected, theirs), "seed {seed}");
    }
}

#[test]
fn a_clipped_marquee_leaves_the_rest_of_the_screen_alone() {
    let (mut oled, sim, mut model) = ssd1306();
    let font = &ascii::FONT_6X10;
    let mut storage = vec![0; PackedFont::storage_len(font, 96)];
    let packed = PackedFont::new(font, &mut storage).unwrap();
    let window = Rectangle::new(Point::new(18, 5), Size::new(41, 8));
    for frame in 0..16 {
        model.rotate(ROTATIONS[frame as usize % 4]);
        oled.set_rotation(model.rotation);
        speckle(&mut oled);
        speckle(&mut model);
        let (mut ours, mut theirs) = (
            PackedTextStyle::new(&packed, On),
            MonoTextStyle::new(font, On),
        );
        if frame >= 8 {
            ours = ours.with_background_color(Off);
            theirs.background_color = Some(Off);
        }
        let (title, at) = ("Now playing: a long title", Point::new(40 - frame * 7, 11));
        Text::new(title, at, ours)
            .draw(&mut oled.clipped(&window))
            .unwrap();
        Text::new(title, at, theirs)
            .draw(&mut model.clipped(&window))
            .unwrap();
        oled.flush().unwrap();
        model.assert_shown(&sim, frame);
    }
}
