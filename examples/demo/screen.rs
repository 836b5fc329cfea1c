//! The demo's animation, which is ordinary `embedded-graphics` code.

use std::convert::Infallible;

use embedded_graphics::{
    pixelcolor::BinaryColor::{self, Off, On},
    prelude::*,
    primitives::{Arc, Circle, Line, Polyline, PrimitiveStyle, Rectangle, RoundedRectangle},
    text::{Alignment, Baseline, Text, TextStyleBuilder},
};
use pmoled::frame::{PackedFont, PackedTextStyle};
use pmoled_assets::font;

pub static SMALL: PackedFont = font!(ascii::FONT_5X8);
static MEDIUM: PackedFont = font!(ascii::FONT_6X10);
static DIGITS: PackedFont = font!(ascii::FONT_9X15_BOLD, chars = " 0123456789");

const THIN: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_stroke(On, 1);
const SOLID: PrimitiveStyle<BinaryColor> = PrimitiveStyle::with_fill(On);

const ITEMS: [&str; 5] = [
    "Finds the chip",
    "Sends what changed",
    "Survives bus faults",
    "Scrolls by command",
    "Blocking and async",
];
const ITEM_ROWS: u32 = 13;

pub trait Screen: DrawTarget<Color = BinaryColor, Error = Infallible> {}

impl<D: DrawTarget<Color = BinaryColor, Error = Infallible>> Screen for D {}

/// Clears the screen and draws all of it, as most firmware does. The driver finds what changed.
pub fn draw(screen: &mut impl Screen, title: &str, frame: u32) -> Result<(), Infallible> {
    screen.clear(Off)?;
    let time = frame as f32 / 9.0;
    let speed = 0.58 + 0.3 * time.sin() + 0.08 * (2.7 * time).cos();
    let reading = format!("{:4}", (speed * 300.0) as u32 * 10);
    title_bar(screen, title)?;

    let large = PackedTextStyle::new(&DIGITS, On);
    let small = PackedTextStyle::new(&SMALL, On);
    if screen.bounding_box().size.height >= 64 {
        dial(screen, Point::new(27, 42), speed)?;
        Text::new(&reading, Point::new(66, 27), large).draw(screen)?;
        Text::new("rpm", Point::new(107, 27), small).draw(screen)?;
        trace(
            screen,
            Rectangle::new(Point::new(62, 35), Size::new(66, 29)),
            frame,
        )
    } else {
        Text::new(&reading, Point::new(1, 26), large).draw(screen)?;
        Text::new("rpm", Point::new(40, 26), small).draw(screen)?;
        trace(
            screen,
            Rectangle::new(Point::new(62, 12), Size::new(66, 20)),
            frame,
        )
    }
}

/// Draws the part of an endless list that starts at row `top`.
pub fn list(screen: &mut impl Screen, top: u32) -> Result<(), Infallible> {
    screen.clear(Off)?;
    let style = PackedTextStyle::new(&MEDIUM, On);
    let first = top / ITEM_ROWS;
    for item in first..=first + 64 / ITEM_ROWS + 1 {
        let y = (item * ITEM_ROWS) as i32 - top as i32;
        Circle::new(Point::new(2, y + 2), 5)
            .into_styled(SOLID)
            .draw(screen)?;
        let text = ITEMS[item as usize % ITEMS.len()];
        Text::with_baseline(text, Point::new(11, y), style, Baseline::Top).draw(screen)?;
    }
    Ok(())
}

fn title_bar(screen: &mut impl Screen, title: &str) -> Result<(), Infallible> {
    let bar = Rectangle::new(Point::zero(), Size::new(128, 10));
    RoundedRectangle::with_equal_corners(bar, Size::new(2, 2))
        .into_styled(SOLID)
        .draw(screen)?;
    let style = PackedTextStyle::new(&SMALL, Off);
    let at_right = TextStyleBuilder::new()
        .alignment(Alignment::Right)
        .baseline(Baseline::Top);
    Text::with_baseline("pmoled", Point::new(3, 1), style, Baseline::Top).draw(screen)?;
    Text::with_text_style(title, Point::new(125, 1), style, at_right.build()).draw(screen)?;
    Ok(())
}

fn dial(screen: &mut impl Screen, centre: Point, fraction: f32) -> Result<(), Infallible> {
    const START: f32 = 140.0;
    const SWEEP: f32 = 260.0;
    let towards = |fraction: f32, radius: f32| {
        let (sin, cos) = (START + SWEEP * fraction).to_radians().sin_cos();
        centre + Point::new((cos * radius).round() as i32, (sin * radius).round() as i32)
    };
    Arc::with_center(centre, 55, START.deg(), SWEEP.deg())
        .into_styled(THIN)
        .draw(screen)?;
    for tick in (0..=8).map(|tick| tick as f32 / 8.0) {
        Line::new(towards(tick, 22.0), towards(tick, 26.0))
            .into_styled(THIN)
            .draw(screen)?;
    }
    Line::new(centre, towards(fraction, 19.0))
        .into_styled(PrimitiveStyle::with_stroke(On, 2))
        .draw(screen)?;
    Circle::with_center(centre, 7)
        .into_styled(SOLID)
        .draw(screen)
}

/// Draws a trace that grows from left to right, as on an oscilloscope.
fn trace(screen: &mut impl Screen, area: Rectangle, frame: u32) -> Result<(), Infallible> {
    area.into_styled(THIN).draw(screen)?;
    let swing = area.size.height as f32 / 2.0 - 3.0;
    let sample = |x: u32| {
        let level = 0.7 * (x as f32 / 4.0).sin() + 0.3 * (x as f32 / 1.7).cos();
        Point::new(
            area.top_left.x + 2 + x as i32,
            area.center().y - (level * swing) as i32,
        )
    };
    let points: Vec<Point> = (0..=frame % 60).map(sample).collect();
    Polyline::new(&points).into_styled(THIN).draw(screen)?;
    Circle::with_center(sample(frame % 60), 3)
        .into_styled(SOLID)
        .draw(screen)
}
