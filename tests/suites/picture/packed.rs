//! Bitmaps, off-screen pictures and raw pages.

mod images;
mod offscreen;

use embedded_graphics::{
    image::{Image, ImageRaw},
    mono_font::ascii,
    pixelcolor::BinaryColor,
    prelude::*,
};
use pmoled::{
    Builder, ConfigError, bitmap,
    frame::{Bitmap, Blend, PackedFont, pack_rows},
    panel,
    sim::{Module, Sim},
};

use crate::{model::Model, support::ssd1306};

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
fn xbm_data_starts_at_the_lowest_bit() {
    const DIAGONAL: Bitmap<'static> = bitmap!(8, 3, xbm: &[0x01, 0x02, 0x04]);
    let (mut oled, sim, mut model) = ssd1306();
    oled.clear(BinaryColor::Off).unwrap();
    oled.canvas().blit(&DIAGONAL, Point::zero(), Blend::Copy);
    oled.flush().unwrap();
    model.edit(Point::zero(), |x, y, _| x == y && x < 3);
    model.assert_shown(&sim, ());

    // Wider than a byte, with padding that is not dark, and taller than a page.
    const ROWS: &[u8; 26] = b"An XBM image, 11 by 13....";
    let packed = pack_rows::<22>(11, 13, &ROWS.map(u8::reverse_bits)).unwrap();
    assert_eq!(Ok(bitmap!(11, 13, xbm: ROWS)), Bitmap::new(11, 13, &packed));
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
    model.set((71, 32), true);
    model.set((71, 39), true);
    model.assert_shown(&sim, ());
}

#[test]
fn a_banded_display_streams_raw_page_bytes() {
    let sim = Sim::new(Module::SSD1306_128X64);
    let builder = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c());
    let mut oled = builder.banded().build();
    oled.power_on(&mut sim.delay()).unwrap();
    let byte = |page: usize, column: usize| (page * 41 + column * 7) as u8;
    oled.draw_bands(|canvas| {
        for page in 0..8 {
            let bytes = canvas.page_mut(page).unwrap_or_default();
            for (column, slot) in bytes.iter_mut().enumerate() {
                *slot = byte(page, column);
            }
        }
        Ok(())
    })
    .unwrap();
    let mut model = Model::new(&sim);
    model.edit(Point::zero(), |x, y, _| {
        byte(y as usize / 8, x as usize) >> (y % 8) & 1 != 0
    });
    model.assert_shown(&sim, ());
}
