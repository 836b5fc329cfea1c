//! A start-up screen from files, which `pmoled-assets` converts at compile time.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use pmoled::frame::{Bitmap, Blend, Canvas, PackedFont, Surface};
use pmoled_assets::{font, frames, image};

use crate::screen::SMALL;

// The file is black on transparency, as icons often are.
static LOGO: Bitmap = image!("examples/demo/assets/logo.png");
static SPINNER: &[Bitmap] = frames!("examples/demo/assets/spinner.gif");
static WORDMARK: PackedFont = font!("examples/demo/assets/wordmark.bdf");

pub fn draw(canvas: &mut Canvas<'_, impl Surface>, frame: usize) {
    let Ok(()) = canvas.clear(BinaryColor::Off);
    canvas.blit(&LOGO, Point::new(6, 11), Blend::Copy);
    canvas.text(&WORDMARK, "pmoled", Point::new(56, 13), Blend::Copy);
    canvas.blit(
        &SPINNER[frame % SPINNER.len()],
        Point::new(56, 37),
        Blend::Copy,
    );
    canvas.text(&SMALL, "starting", Point::new(75, 40), Blend::Copy);
}
