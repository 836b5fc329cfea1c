//! Packed text, bitmaps and raw pages.

use embedded_graphics::{
    image::{Image, ImageRaw},
    mono_font::{MonoFont, MonoTextStyleBuilder, ascii, iso_8859_1},
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    text::{Baseline, Text},
};
use pmoled::{
    Builder, ConfigError, bitmap,
    frame::{Bitmap, Blend, PackedFont, pack_rows},
    panel,
    sim::{Module, Sim},
};

use crate::{
    model::Model,
    packed_clock::{PackedClock, STORAGE},
    scenes::{FRAMES, Scene},
    support::{ROTATIONS, cost, speckle, ssd1306},
};

#[test]
fn a_bitmap_from_rows_is_the_same_image() {
    const ROWS: &[u8] = b"A row-major image, 11x13.."; // Two bytes a row.
    const PACKED: Bitmap<'static> = bitmap!(11, 13, ROWS);
    let (mut oled, sim, mut model) = ssd1306();
    let at = Point::new(120, 5);
    oled.canvas().blit(&PACKED, at, Blend::Copy);
    Image::new(&ImageRaw::<BinaryColor>::new(ROWS, 11), at)
        .draw(&mut model)
        .unwrap();
    oled.flush().unwrap();
    model.assert_shown(&sim, ());
    assert_eq!(PACKED.size(), Size::new(11, 13));
}

#[test]
fn wrong_lengths_are_refused() {
    assert_eq!(Bitmap::new(3, 9, &[0; 5]), Err(ConfigError::BitmapLength));
    assert_eq!(
        pack_rows::<9>(9, 2, &[0; 3]),
        Err(ConfigError::BitmapLength)
    );
    assert_eq!(
        pack_rows::<8>(9, 2, &[0; 4]),
        Err(ConfigError::BitmapLength)
    );
    let mut storage = [0; PackedFont::storage_len(&ascii::FONT_6X10, 96) - 1];
    assert_eq!(
        PackedFont::new(&ascii::FONT_6X10, &mut storage).err(),
        Some(ConfigError::FontStorage)
    );
}

#[test]
fn raw_pages_are_flushed_with_marks_too() {
    let sim = Sim::new(Module::SSD1306_72X40);
    let mut oled = Builder::new(panel::SSD1306_72X40)
        .i2c(sim.i2c())
        .dirty_marks()
        .build();
    oled.power_on(&mut sim.delay()).unwrap();
    let mut canvas = oled.canvas();
    canvas.page_mut(4).unwrap()[71] = 0x81;
    assert_eq!(canvas.page(4).map(<[u8]>::len), Some(72));
    assert!(canvas.page(5).is_none() && canvas.page_mut(usize::MAX).is_none());
    oled.flush().unwrap();
    let mut model = Model::new(&sim);
    model.lit.extend([(71, 32), (71, 39)]);
    model.assert_shown(&sim, ());
}
