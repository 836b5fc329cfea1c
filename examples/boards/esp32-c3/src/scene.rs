//! A logo in a flight through stars, for a 72×40 panel.

use embedded_graphics::{
    image::Image,
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{Line, PrimitiveStyle, Rectangle},
    text::Text,
};
use pmoled::frame::{Bitmap, PackedFont, PackedTextStyle};

// The file is black on transparency, and 80×80. Only the scaled pixels take flash.
static LOGO: Bitmap = pmoled_assets::image!("assets/logo.png", fit = (20, 20));
static FONT: PackedFont = pmoled_assets::font!(ascii::FONT_7X13_BOLD, chars = "pmoled");

/// Draws the whole of one frame. The driver works out what changed.
pub fn draw<D: DrawTarget<Color = BinaryColor>>(
    screen: &mut D,
    frame: u32,
) -> Result<(), D::Error> {
    let pen = PrimitiveStyle::with_stroke(On, 1);
    screen.clear(Off)?;

    // Every frame starts from the same seed, so the stars need no storage.
    let mut seed = 1_u32;
    let mut random = || {
        seed = seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        seed >> 24
    };
    for _ in 0..64 {
        let star = Point::new(random() as i32 - 128, (random() as i32 - 128) * 2 / 3);
        let depth = 4 + (random().wrapping_sub(frame) % 64) as i32;
        let seen_from = |depth| Point::new(36, 20) + star * 9 / depth;
        let streak = Line::new(seen_from(depth + 5), seen_from(depth));
        streak.into_styled(pen).draw(screen)?;
    }

    Image::new(&LOGO, Point::new(26, 4)).draw(screen)?;
    screen.fill_solid(&Rectangle::new(Point::new(13, 24), Size::new(46, 14)), Off)?;
    let font = PackedTextStyle::new(&FONT, On);
    Text::new("pmoled", Point::new(15, 34), font).draw(screen)?;
    // A wrong offset cuts off one side of the border.
    screen.bounding_box().into_styled(pen).draw(screen)
}
