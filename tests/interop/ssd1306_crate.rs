//! The migration page's advice, checked against `ssd1306` on the same simulated module.

use embedded_graphics::{
    mono_font::{MonoFont, ascii::FONT_5X8},
    prelude::*,
    primitives::Rectangle,
};
use pmoled::{
    Builder, I2cOled, Mirror, Rotation, TestImage,
    frame::{Bitmap, Blend},
    panel,
    sim::{self, Module, Sim},
};
use ssd1306::{I2CDisplayInterface, Ssd1306, mode::BasicMode, prelude::*};

type Theirs = Ssd1306<I2CInterface<sim::I2c>, DisplaySize128x64, BasicMode>;

const ROTATIONS: [(DisplayRotation, Rotation); 4] = [
    (DisplayRotation::Rotate0, Rotation::Deg0),
    (DisplayRotation::Rotate90, Rotation::Deg90),
    (DisplayRotation::Rotate180, Rotation::Deg180),
    (DisplayRotation::Rotate270, Rotation::Deg270),
];

fn theirs(rotation: DisplayRotation) -> (Theirs, Sim) {
    let sim = Sim::new(Module::SSD1306_128X64);
    let interface = I2CDisplayInterface::new(sim.i2c());
    (Ssd1306::new(interface, DisplaySize128x64, rotation), sim)
}

fn ours(rotation: Rotation) -> (I2cOled<sim::I2c>, Sim) {
    let sim = Sim::new(Module::SSD1306_128X64);
    let builder = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c());
    let mut oled = builder.rotation(rotation).build();
    oled.init(&mut sim.delay()).unwrap();
    (oled, sim)
}

/// The contrast, pre-charge, VCOMH and clock registers.
pub fn look(sim: &Sim) -> [u8; 4] {
    let chip = sim.registers();
    [
        chip.contrast(),
        chip.precharge(),
        chip.vcomh(),
        chip.clock(),
    ]
}

#[test]
fn three_calls_restore_the_old_look_before_or_after_init() {
    let (mut old, old_sim) = theirs(DisplayRotation::Rotate0);
    old.init().unwrap();

    macro_rules! check {
        ($profile:expr, $module:expr, $default_contrast:expr) => {
            for init_first in [false, true] {
                let sim = Sim::new($module);
                let mut oled = Builder::new($profile).i2c(sim.i2c()).build();
                assert_eq!(oled.brightness(), $default_contrast);
                if init_first {
                    oled.init(&mut sim.delay()).unwrap();
                }
                oled.set_brightness(0x5F).unwrap();
                oled.set_precharge(0x21).unwrap();
                oled.set_vcomh(0x40).unwrap();
                if !init_first {
                    oled.init(&mut sim.delay()).unwrap();
                }
                assert_eq!(look(&sim), look(&old_sim));
            }
        };
    }
    check!(panel::SSD1306_128X64, Module::SSD1306_128X64, 0xCF);
    check!(panel::SSD1306_128X32, Module::SSD1306_128X32, 0xFF);
}

#[test]
fn any_128x64_takes_the_old_look_except_for_vcomh() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(panel::ANY_128X64).i2c(sim.i2c()).build();
    oled.init(&mut sim.delay()).unwrap();
    oled.set_brightness(0x5F).unwrap();
    oled.set_precharge(0x21).unwrap();
    assert!(oled.set_vcomh(0x40).is_err());
    assert_eq!(look(&sim)[..2], [0x5F, 0x21]);
}

#[test]
fn each_brightness_has_its_contrast_and_precharge() {
    let (mut old, old_sim) = theirs(DisplayRotation::Rotate0);
    old.init().unwrap();
    let (mut oled, sim) = ours(Rotation::Deg0);
    oled.set_vcomh(0x40).unwrap();
    for (brightness, contrast, precharge) in [
        (Brightness::DIMMEST, 0x00, 0x11),
        (Brightness::DIM, 0x2F, 0x21),
        (Brightness::NORMAL, 0x5F, 0x21),
        (Brightness::BRIGHT, 0x9F, 0x21),
        (Brightness::BRIGHTEST, 0xFF, 0x21),
    ] {
        old.set_brightness(brightness).unwrap();
        oled.set_brightness(contrast).unwrap();
        oled.set_precharge(precharge).unwrap();
        assert_eq!(look(&sim), look(&old_sim));
    }
}

#[test]
fn mirrors_agree_and_only_their_rotation_cancels_one() {
    for (old_rotation, rotation) in ROTATIONS {
        let (old, old_sim) = theirs(old_rotation);
        let mut old = old.into_buffered_graphics_mode();
        old.init().unwrap();
        let mut old_picture = |change: &dyn Fn(&mut Ssd1306<_, _, _>)| {
            change(&mut old);
            old.clear_buffer();
            TestImage::new().draw(&mut old).unwrap();
            old.flush().unwrap();
            old_sim.glass().to_ascii()
        };
        let mirrored = old_picture(&|old| old.set_mirror(true).unwrap());
        let rotated = old_picture(&|old| old.set_rotation(old_rotation).unwrap());
        assert_ne!(mirrored, rotated);

        let (mut oled, sim) = ours(rotation);
        TestImage::new().draw(&mut oled).unwrap();
        oled.set_mirror(Mirror::Horizontal);
        oled.set_rotation(rotation);
        oled.flush().unwrap();
        assert_eq!(sim.glass().to_ascii(), mirrored, "{rotation:?}");
        oled.set_mirror(Mirror::None);
        oled.flush().unwrap();
        assert_eq!(sim.glass().to_ascii(), rotated, "{rotation:?}");
    }
}

#[test]
fn a_bitmap_shows_the_bytes_of_draw_with_or_without_a_framebuffer() {
    let bytes: Vec<u8> = (1..=48).map(|index| index * 5).collect();
    let (mut old, old_sim) = theirs(DisplayRotation::Rotate0);
    old.init().unwrap();
    old.clear().unwrap();
    old.set_draw_area((10, 16), (34, 32)).unwrap();
    old.draw(&bytes).unwrap();
    let expected = old_sim.glass().to_ascii();
    assert!(expected.contains('#'));

    let bitmap = Bitmap::new(24, 16, &bytes).unwrap();
    let at = Point::new(10, 16);
    let (mut oled, sim) = ours(Rotation::Deg0);
    oled.canvas().blit(&bitmap, at, Blend::Copy);
    oled.flush().unwrap();
    assert_eq!(sim.glass().to_ascii(), expected);

    let sim = Sim::new(Module::SSD1306_128X64);
    let builder = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c());
    let mut oled = builder.banded().build();
    oled.init(&mut sim.delay()).unwrap();
    oled.draw_bands_in(&Rectangle::new(at, bitmap.size()), |canvas| {
        canvas.blit(&bitmap, at, Blend::Copy);
        Ok(())
    })
    .unwrap();
    assert_eq!(sim.glass().to_ascii(), expected);
}

/// The column and line of each 8×8 cell that has a lit pixel.
fn lit_cells(sim: &Sim) -> Vec<(u32, u32)> {
    let screen = sim.glass();
    let is_lit = |&(column, line): &(u32, u32)| {
        (0..64).any(|pixel| screen.is_lit(8 * column + pixel % 8, 8 * line + pixel / 8))
    };
    let cells = (0..8).flat_map(|line| (0..16).map(move |column| (column, line)));
    cells.filter(is_lit).collect()
}

#[test]
fn a_spaced_font_gives_the_terminals_cells_but_scrolls_where_the_terminal_wraps() {
    const FONT: MonoFont = MonoFont {
        character_spacing: 3,
        ..FONT_5X8
    };
    let (old, old_sim) = theirs(DisplayRotation::Rotate0);
    let mut old = old.into_terminal_mode();
    old.init().unwrap();
    old.clear().unwrap();
    let sim = Sim::new(Module::SSD1306_128X64);
    let builder = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c());
    let mut oled = builder.console::<16, 8>(&FONT).build();
    oled.init(&mut sim.delay()).unwrap();
    assert_eq!(oled.console_size(), (16, 8));

    let mut print = |text: &str| {
        text.chars().for_each(|c| old.print_char(c).unwrap());
        write!(oled, "{text}").unwrap();
    };
    print("A              BC\n\n\n\n\n\n D");
    assert_eq!(lit_cells(&old_sim), [(0, 0), (15, 0), (0, 1), (1, 7)]);
    assert_eq!(lit_cells(&sim), lit_cells(&old_sim));

    print("\n  E");
    assert_eq!(lit_cells(&old_sim)[..3], [(2, 0), (15, 0), (0, 1)]);
    assert_eq!(lit_cells(&sim), [(0, 0), (1, 6), (2, 7)]);
}
