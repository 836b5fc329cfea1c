//! What release 0.1.2 added to the public API, used as a user would. Later releases must pass this
//! unedited.

use embassy_futures::block_on;
use embedded_graphics::{
    mock_display::MockDisplay,
    mono_font::{MonoTextStyle, ascii::FONT_6X10},
    pixelcolor::{
        BinaryColor::{self, Off, On},
        Rgb565,
    },
    prelude::*,
    primitives::Rectangle,
    text::{
        Baseline, DecorationColor, Text,
        renderer::{CharacterStyle, TextRenderer},
    },
};
use embedded_hal::i2c::{ErrorKind, I2c as _};
use pmoled::{
    Builder, ConfigError, Error, Rotation,
    controller::{Ch1116, ParallelBus, Sh1108, ThreeWireBus},
    frame::{Bitmap, Blend, PackedFont, PackedTextStyle},
    panel::{self, Matrix, Panel, Profile},
    sim::{Device, Fault, Line, Module, Quirks, Sim, WireError},
};

type Outcome = Result<(), Box<dyn std::error::Error>>;

const DOT: Rectangle = Rectangle::new(Point::new(5, 9), Size::new(1, 1));

static SMALL: PackedFont = pmoled_assets::font!(ascii::FONT_6X10);

/// The stored format of `from_bytes`: a 2×2 `A`, and a `B` that is a mark with no advance.
#[rustfmt::skip]
static RAGGED: PackedFont = pmoled::checked!(PackedFont::from_bytes(&[
    1, 4, 0, 2, 0, 1, 0,
    b'A', 0, 0, 0, 0,
    0, 0, 0, 2, 2, 0, 2, 3,
    2, 0, 0, 1, 1, 0xFE, 0, 0,
    0b11, 0b01, 0b1,
]))
.with_baseline(3)
.with_underline(5, 1)
.with_strikethrough(1, 2);

#[test]
fn the_packed_style_replaces_the_mono_style() -> Outcome {
    fn is_a_style(_: impl TextRenderer + CharacterStyle + Copy + Send + Sync + std::fmt::Debug) {}
    const STYLE: PackedTextStyle<'static, BinaryColor> = PackedTextStyle::new(&SMALL, On);
    is_a_style(STYLE);
    is_a_style(PackedTextStyle::new(&SMALL, Rgb565::RED));

    let (mut packed, mut mono) = (MockDisplay::new(), MockDisplay::new());
    let at = Point::new(0, 10);
    Text::new("Hello", at, STYLE).draw(&mut packed)?;
    Text::new("Hello", at, MonoTextStyle::new(&FONT_6X10, On)).draw(&mut mono)?;
    packed.assert_eq(&mono);

    const BIG: PackedTextStyle<'static, BinaryColor> =
        STYLE.with_background_color(Off).with_scale(2);
    let mut screen = MockDisplay::new();
    Text::with_baseline("Hi", Point::zero(), BIG, Baseline::Top).draw(&mut screen)?;
    assert_eq!(screen.affected_area().size, Size::new(24, 20));
    Ok(())
}

#[test]
fn a_stored_font_keeps_its_offsets_and_decorations() -> Outcome {
    let mut style = PackedTextStyle::new(&RAGGED, On);
    style.set_underline_color(DecorationColor::TextColor);
    let mut screen = MockDisplay::new();
    Text::new("AB", Point::new(0, 3), style).draw(&mut screen)?;
    screen.assert_pattern(&[" # ", "   ", "## ", "#  ", "   ", "###"]);
    assert_eq!(
        PackedFont::from_bytes(&[2]).err(),
        Some(ConfigError::FontData)
    );
    Ok(())
}

#[test]
fn the_macros_give_constants() -> Outcome {
    static LOGO: Bitmap = pmoled_assets::image!("tests/api_0_1_2.pbm");
    static NEGATIVE: Bitmap = pmoled_assets::image!("tests/api_0_1_2.pbm", invert, threshold = 100);
    static FITTED: Bitmap = pmoled_assets::image!("tests/api_0_1_2.pbm", dither, fit = (8, 4));
    static CELLS: &[Bitmap] = pmoled_assets::frames!("tests/api_0_1_2.pbm", cell = (2, 2));
    static DIGITS: PackedFont = pmoled_assets::font!(ascii::FONT_6X10, chars = "0123456789");

    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    oled.init(&mut sim.delay())?;
    for (bitmap, lit) in [(&LOGO, 3), (&NEGATIVE, 5), (&CELLS[0], 1), (&CELLS[1], 2)] {
        oled.clear(Off)?;
        oled.canvas().blit(bitmap, Point::zero(), Blend::Xor);
        oled.flush()?;
        assert_eq!(sim.glass().lit_count(), lit);
    }
    assert_eq!((FITTED.size(), CELLS.len()), (Size::new(8, 4), 2));
    assert_eq!(DIGITS.measure("42"), SMALL.measure("42"));
    Ok(())
}

#[test]
fn a_write_overhead_trades_bytes_for_writes() -> Outcome {
    let mut bytes = Vec::new();
    for overhead in [0, 28] {
        let sim = Sim::new(Module::SSD1306_128X64);
        let (device, dc) = (sim.spi(), sim.pin(Line::DataCommand));
        let mut oled = Builder::new(panel::SSD1306_128X64)
            .spi(device, dc)
            .write_overhead(overhead)
            .build();
        oled.init(&mut sim.delay())?;
        let before = sim.wire_bytes();
        oled.fill_solid(&DOT, On)?;
        oled.fill_solid(&DOT.translate(Point::new(40, 0)), On)?;
        oled.flush()?;
        assert_eq!(sim.glass().lit_count(), 2);
        bytes.push(sim.wire_bytes() - before);
    }
    assert!(bytes[0] < bytes[1]);
    Ok(())
}

#[test]
fn a_banded_display_draws_one_rectangle() -> Outcome {
    let sim = Sim::new(Module::SSD1306_128X64);
    let builder = || Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).banded();
    let mut oled = builder().build();
    oled.init(&mut sim.delay())?;
    oled.draw_bands_in(&DOT, |canvas| canvas.clear(On))?;
    assert_eq!(sim.glass().lit_count(), 8);

    let mut oled = builder().build_async();
    block_on(oled.init(&mut sim.delay()))?;
    block_on(oled.draw_bands_in(&DOT, |canvas| canvas.fill_solid(&DOT, On)))?;
    assert_eq!(sim.glass().lit_count(), 1);
    Ok(())
}

#[test]
fn the_new_profiles_and_buses() -> Outcome {
    const NARROW: Panel<Sh1108, Matrix<64, 160>> = panel::SH1108_64X160;
    const WIDER: Panel<Sh1108, Matrix<96, 160>> = panel::SH1108_96X160;
    macro_rules! lights {
        ($panel:expr, $module:expr) => {
            let sim = Sim::new($module);
            let mut oled = Builder::new($panel).i2c(sim.i2c()).build();
            oled.fill_solid(&DOT, On)?;
            oled.init(&mut sim.delay())?;
            assert!(sim.glass().is_lit(5, 9) && sim.violations().is_empty());
        };
    }
    lights!(NARROW, Module::SH1108_64X160);
    lights!(WIDER, Module::SH1108_96X160);
    lights!(
        const { panel::SSD1306_128X32.without_start_line_scrolling() },
        const { Module::SSD1306_128X32.ram_rows(32) }
    );

    let off_centre = Profile::new(Sh1108, Matrix::<64, 160>).multiplex(64);
    assert_eq!(off_centre.build().err(), Some(ConfigError::ColumnOffset));
    fn has_every_bus(_: impl ParallelBus + ThreeWireBus) {}
    has_every_bus(Ch1116);
    Ok(())
}

#[test]
fn the_simulator_shares_a_bus() -> Outcome {
    let first = Sim::new(Module::SSD1306_128X64.i2c_address(0x20));
    let second = Sim::new(Module::SH1106_128X64.alternate_address());
    let (compass, expander) = (Device::registers(0x3C, &[0x80, 0]), Device::expander(0x38));
    let mut bus = first
        .i2c()
        .with_display(&second)
        .with_device(&compass)
        .with_device(&expander.clone());
    let mut oled = Builder::new(panel::ANY_128X64).i2c(bus.clone()).build();
    oled.fill_solid(&DOT, On)?;
    oled.init(&mut first.delay())?;
    assert!(second.glass().is_lit(5, 9));
    assert!(compass.writes().iter().all(|write| write.len() == 1));
    bus.write(0x38, &[7]).unwrap();
    assert_eq!(expander.writes(), [vec![7]]);
    Ok(())
}

#[test]
fn the_simulator_reports_a_nack_as_a_hal_does() -> Outcome {
    for (error, kind) in [
        (WireError::Bus, ErrorKind::Bus),
        (WireError::Other, ErrorKind::Other),
    ] {
        let sim = Sim::new(Module::SSD1306_128X64);
        sim.set_quirks(Quirks::new().report_nack_as(error));
        let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
        oled.init(&mut sim.delay())?;
        sim.inject(Fault::BrownOut { after: 200 });
        assert_eq!(
            oled.refresh(),
            Err(Error::I2c {
                address: 0x3C,
                kind
            })
        );
    }
    Ok(())
}

#[test]
fn the_simulated_panel_is_rotated_drawn_and_saved() -> Outcome {
    let sim = Sim::new(Module::SSD1306_64X32);
    let mut oled = Builder::new(panel::SSD1306_64X32)
        .i2c(sim.i2c())
        .rotation(Rotation::Deg90)
        .build();
    oled.fill_solid(&DOT, On)?;
    oled.init(&mut sim.delay())?;
    let upright = sim.glass().rotated_left(1);
    assert_eq!(upright.size(), Size::new(32, 64));
    let mut screen = MockDisplay::new();
    upright.draw(&mut screen)?;
    assert_eq!(screen.get_pixel(DOT.top_left), Some(On));

    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/api_0_1_2.png");
    upright.save_plain_png(path, 2)?;
    assert_eq!(std::fs::read(path)?, upright.to_plain_png(2)?);
    Ok(())
}
