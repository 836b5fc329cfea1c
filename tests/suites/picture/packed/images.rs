//! Bitmaps and off-screen pictures as `embedded-graphics` images.

use embedded_graphics::{
    image::{GetPixel, Image, ImageRaw},
    mock_display::MockDisplay,
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
};
use fastrand::Rng;
use pmoled::{
    bitmap,
    frame::{Bitmap, Offscreen},
};

use crate::{
    drawing::{coordinate, length},
    support::{ROTATIONS, ssd1306},
};

/// Three bytes a row.
const ROWS: &[u8] = b"Twenty rows of twenty-one pixels, which reach a third page..";
const RAW: ImageRaw<'static, BinaryColor> = ImageRaw::new(ROWS, 21);
const LOGO: Bitmap<'static> = bitmap!(21, 20, ROWS);

fn offscreen_logo() -> Offscreen<21, 20> {
    let mut logo = Offscreen::new();
    Image::new(&RAW, Point::zero()).draw(&mut logo).unwrap();
    logo
}

/// A renderer that knows nothing of `pmoled`.
fn render<D: DrawTarget<Color = BinaryColor>>(
    logo: &impl ImageDrawable<Color = BinaryColor>,
    at: Point,
    target: &mut D,
) -> Result<(), D::Error> {
    Image::new(logo, at).draw(target)?;
    let corner = logo.sub_image(&Rectangle::new(Point::new(15, 7), Size::new(40, 10)));
    Image::new(&corner, at + Point::new(25, 3)).draw(target)
}

#[test]
fn they_reach_the_glass_as_image_raw_does() {
    let (mut oled, sim, mut model) = ssd1306();
    for rotation in ROTATIONS {
        oled.set_rotation(rotation);
        model.rotate(rotation);
        for at in [(-7, -9), (3, 5), (50, 55), (115, 20), (-20, 120)].map(Point::from) {
            let beside = at + Point::new(2, 1);
            render(&LOGO, at, &mut oled).unwrap();
            render(&RAW, at, &mut model).unwrap();
            oled.flush().unwrap();
            model.assert_shown(&sim, ("bitmap", rotation, at));
            render(&offscreen_logo(), beside, &mut oled).unwrap();
            render(&RAW, beside, &mut model).unwrap();
            oled.flush().unwrap();
            model.assert_shown(&sim, ("off-screen", rotation, at));
        }
    }
}

#[test]
fn a_foreign_target_gets_each_pixel_once_and_no_other() {
    fn drawn(logo: &impl ImageDrawable<Color = BinaryColor>) -> MockDisplay<BinaryColor> {
        let mut target = MockDisplay::new();
        render(logo, Point::new(2, 3), &mut target).unwrap();
        target
    }
    drawn(&LOGO).assert_eq(&drawn(&RAW));
    drawn(&offscreen_logo()).assert_eq(&drawn(&RAW));
    drawn(&bitmap!(0, 9, &[])).assert_eq(&MockDisplay::new());
    drawn(&Offscreen::<9, 0>::new()).assert_eq(&MockDisplay::new());
}

#[test]
fn any_area_draws_the_part_of_the_image_that_it_covers() {
    let (mut oled, sim, mut model) = ssd1306();
    let (mut random, offscreen) = (Rng::with_seed(5), offscreen_logo());
    for step in 0..300 {
        let corner = Point::new(coordinate(&mut random), coordinate(&mut random));
        let corner = if step % 3 == 0 { corner } else { corner / -4 };
        let size = Size::new(length(&mut random), length(&mut random));
        let area = Rectangle::new(corner, size);
        match random.bool() {
            true => LOGO.draw_sub_image(&mut oled, &area).unwrap(),
            false => offscreen.draw_sub_image(&mut oled, &area).unwrap(),
        }
        model.edit(Point::zero(), |x, y, was| {
            let (column, row) = (x + i64::from(corner.x), y + i64::from(corner.y));
            let in_area = x < size.width.into() && y < size.height.into();
            match in_area && (0..21).contains(&column) && (0..20).contains(&row) {
                true => RAW.pixel(Point::new(column as i32, row as i32)) == Some(BinaryColor::On),
                false => was,
            }
        });
        oled.flush().unwrap();
        model.assert_shown(&sim, area);
    }
}
