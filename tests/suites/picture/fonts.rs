//! Packed text.

mod constant;
mod ragged;
mod style;

use embedded_graphics::{
    mono_font::{MonoFont, MonoTextStyleBuilder, ascii, iso_8859_1},
    pixelcolor::BinaryColor::{Off, On},
    prelude::*,
    text::{Baseline, Text},
};
use pmoled::frame::{Blend, PackedFont};

use crate::{
    packed_clock::{PackedClock, STORAGE},
    scenes::{FRAMES, Scene},
    support::{ROTATIONS, cost, speckle, ssd1306},
};

const SPACED: MonoFont<'static> = MonoFont {
    character_spacing: 2,
    ..ascii::FONT_7X13
};

#[test]
fn text_gives_the_pixels_of_embedded_graphics() {
    let (mut oled, sim, mut model) = ssd1306();
    let mut random = fastrand::Rng::with_seed(3);
    for font in [
        &ascii::FONT_4X6,
        &ascii::FONT_10X20,
        &iso_8859_1::FONT_5X8,
        &SPACED,
    ] {
        let mut storage = vec![0xAA; PackedFont::storage_len(font, 192)];
        let packed = PackedFont::new(font, &mut storage).unwrap();
        for round in 0..40 {
            model.rotate(ROTATIONS[round % 4]);
            oled.set_rotation(model.rotation);
            speckle(&mut oled);
            speckle(&mut model);
            let at = Point::new(random.i32(-30..100), random.i32(-25..60));
            let style = MonoTextStyleBuilder::new().font(font);
            let (blend, style) = match random.u8(..4) {
                0 => (Blend::Copy, style.text_color(On).background_color(Off)),
                1 => (
                    Blend::CopyInverted,
                    style.text_color(Off).background_color(On),
                ),
                2 => (Blend::Set, style.text_color(On)),
                _ => (Blend::Clear, style.text_color(Off)),
            };
            let text = "Wig 21°\u{1F600}, quite long\n\nb\r\nÄ~ j";
            let end = oled.canvas().text(&packed, text, at, blend);
            let reference = Text::with_baseline(text, at, style.build(), Baseline::Top);
            assert_eq!(packed.measure(text), reference.bounding_box().size);
            let reference = reference.draw(&mut model).unwrap();
            assert_eq!(
                end,
                reference + Point::new(font.character_spacing as i32, 0)
            );
            oled.flush().unwrap();
            model.assert_shown(&sim, (font.character_size, round, blend));
        }
    }
}

#[test]
fn text_far_off_the_glass_changes_nothing() {
    let (mut oled, sim, _) = ssd1306();
    let mut storage = [0; PackedFont::storage_len(&SPACED, 96)];
    let font = PackedFont::new(&SPACED, &mut storage).unwrap();
    for (x, y) in [(i32::MIN, 0), (0, i32::MIN), (i32::MAX, 0), (0, i32::MAX)] {
        oled.canvas()
            .text(&font, "two\nlines", Point::new(x, y), Blend::Xor);
    }
    assert_eq!(cost(&sim, || oled.flush()), (0, Ok(())));
}

#[test]
fn the_packed_clock_is_the_clock_scene() {
    let (mut oled, sim, mut model) = ssd1306();
    let mut storage = [0; STORAGE];
    let clock = PackedClock::new(&mut storage);
    for frame in 0..=FRAMES {
        clock.draw(frame, &mut oled.canvas());
        Scene::Clock.draw(frame, &mut model).unwrap();
        oled.flush().unwrap();
        model.assert_shown(&sim, frame);
    }
}
