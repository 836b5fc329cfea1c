//! Counts the instructions of drawing images, and fails if the packed path loses its lead.
#![no_std]
#![no_main]

use core::hint::black_box;

use cortex_m_semihosting::hprintln;
use embedded_graphics::{
    image::{Image, ImageRaw},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::{Circle, PrimitiveStyle},
};
use pmoled::{
    Builder, Display, Rotation, bitmap,
    controller::Ssd1306,
    frame::{Bitmap, Blend, Offscreen, Shadow, SupportedSize},
    panel::{Matrix, SSD1306_128X64},
    transport::I2c,
};
use pmoled_m0_bench::{Sink, meter, report::budget};

type Oled = Display<Ssd1306, I2c<Sink>, Shadow<128, 64>>;

/// 32 by 32 pixels, half of them lit.
const ROWS: &[u8] = &[0x5C; 128];
const LOGO: Bitmap<'static> = bitmap!(32, 32, ROWS);
const XBM_LOGO: Bitmap<'static> = bitmap!(32, 32, xbm: ROWS);

/// It is aligned with neither a page nor a word.
const ANYWHERE: Point = Point::new(21, 13);

/// Prints a row of the table, and returns its counts.
#[inline(never)]
fn measure(case: &str, draw: &dyn Fn(&mut Oled, Rotation)) -> [u32; 2] {
    let counts = [Rotation::Deg0, Rotation::Deg90].map(|rotation| {
        let builder = Builder::new(SSD1306_128X64).i2c(Sink);
        let mut oled = builder.rotation(rotation).build();
        meter::instructions(|| draw(black_box(&mut oled), rotation))
    });
    hprintln!("| {} | {} | {} |", case, counts[0], counts[1]);
    counts
}

fn draw_ball(target: &mut impl DrawTarget<Color = BinaryColor>, at: Point) {
    let style = PrimitiveStyle::with_fill(BinaryColor::On);
    let _ = Circle::new(black_box(at), 16)
        .into_styled(style)
        .draw(target);
}

fn draw_image(oled: &mut Oled, image: &impl ImageDrawable<Color = BinaryColor>) {
    let Ok(()) = Image::new(black_box(image), black_box(ANYWHERE)).draw(oled);
}

fn blit(oled: &mut Oled, bitmap: &Bitmap<'_>) {
    let (at, blend) = black_box((ANYWHERE, Blend::Copy));
    oled.canvas().blit(black_box(bitmap), at, blend);
}

fn blit_offscreen<const W: usize, const H: usize>(
    oled: &mut Oled,
    image: &Offscreen<W, H>,
    at: Point,
    blend: Blend,
) where
    Matrix<W, H>: SupportedSize,
{
    let (image, at, blend) = black_box((image, at, blend));
    oled.canvas().blit_offscreen(image, at, blend);
}

#[inline(never)]
fn report_logo() {
    hprintln!("<!-- table: images -->\n| Drawing | Instructions | At 90° |\n|---|---|---|");
    let raw = measure("32×32 `ImageRaw`", &|oled, _| {
        draw_image(oled, &ImageRaw::<BinaryColor>::new(ROWS, 32));
    });
    let image = measure("`Bitmap` as `Image`", &|oled, _| {
        draw_image(oled, &LOGO);
    });
    let blitted = measure("`Bitmap`, `blit`", &|oled, _| blit(oled, &LOGO));
    let xbm = measure("XBM data, `blit`", &|oled, _| {
        blit(oled, &XBM_LOGO);
    });
    budget(
        "a bitmap is no slower an image than `ImageRaw`",
        image[0] <= raw[0] && image[1] <= raw[1],
    );
    budget(
        "`blit` takes an eighth of `ImageRaw`'s instructions",
        blitted[0].max(xbm[0]) * 8 <= raw[0],
    );
}

#[inline(never)]
fn report_offscreen() {
    let mut ball = Offscreen::<16, 16>::new();
    draw_ball(&mut ball, Point::zero());
    let drawn = measure("16×16 filled `Circle`", &|oled, _| {
        draw_ball(oled, ANYWHERE);
    });
    let blitted = measure("The circle from `Offscreen`", &|oled, _| {
        blit_offscreen(oled, &ball, ANYWHERE, Blend::Set);
    });
    budget(
        "a sprite is blitted in half the instructions that draw it",
        blitted[0] * 2 <= drawn[0],
    );

    let (mut wide, mut tall) = (Offscreen::<128, 64>::new(), Offscreen::<64, 128>::new());
    // A blank picture on a blank screen would change nothing.
    let Ok(()) = wide.clear(BinaryColor::On);
    let Ok(()) = tall.clear(BinaryColor::On);
    let [whole, _] = measure(
        "Whole screen from `Offscreen`",
        &|oled, rotation| match rotation {
            Rotation::Deg0 => blit_offscreen(oled, &wide, Point::zero(), Blend::Copy),
            _ => blit_offscreen(oled, &tall, Point::zero(), Blend::Copy),
        },
    );
    budget(
        "a whole screen is blitted in four instructions a byte",
        whole <= 4 * 1024,
    );
}

pmoled_m0_bench::reporting_program!(report_logo, report_offscreen);
