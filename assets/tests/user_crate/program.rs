//! `.ci/assets` builds this program outside the checkout, and then edits the files that it uses.

#![deny(warnings)]

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, text::Text};
use pmoled::{
    Builder,
    frame::{Bitmap, Blend, PackedFont, PackedTextStyle},
    panel,
    sim::{Module, Sim},
};

static LOGO: Bitmap = pmoled_assets::image!("my assets/My Logo.PNG");
static FLAG: Bitmap = pmoled_assets::image!("my assets/flag.xbm");
// The name is wrong on purpose: the file is a GIF.
static SPINNER: &[Bitmap] = pmoled_assets::frames!("my assets/spinner.bmp");
static TINY: PackedFont = pmoled_assets::font!("my assets/tiny.bdf");
static SMALL: PackedFont = pmoled_assets::font!(ascii::FONT_6X10);

fn main() -> Result<(), pmoled::Error> {
    assert_eq!(LOGO.size(), Size::new(40, 40));
    assert_eq!(SPINNER.len(), 8);
    assert_eq!(SMALL.measure("Hello"), Size::new(30, 10));

    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    oled.init(&mut sim.delay())?;
    oled.canvas().blit(&FLAG, Point::zero(), Blend::Copy);
    oled.flush()?;
    let flag = sim.glass().lit_count();

    let style = PackedTextStyle::new(&TINY, BinaryColor::On);
    Text::new("a", Point::new(0, 30), style).draw(&mut oled)?;
    oled.flush()?;
    println!("flag {flag}, letter {}", sim.glass().lit_count() - flag);
    Ok(())
}
