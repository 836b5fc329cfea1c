//! What the screens show. Each has its number at the top right.

use embedded_graphics::{
    mono_font::{MonoTextStyle, ascii::FONT_10X20},
    pixelcolor::BinaryColor::On,
    prelude::*,
    primitives::{PrimitiveStyle, Rectangle},
    text::Text,
};
use pmoled::TestImage;

use super::{Screen, paper::Paper};

pub const STAIRS: i32 = 8;
pub const SLOTS: i32 = 5;

pub fn test_image(screen: Screen) -> Paper {
    let mut paper = Paper::new();
    let Ok(()) = TestImage::new().draw(&mut paper);
    numbered(paper, screen)
}

/// `picture`, moved down by `rows`.
pub fn lowered(picture: &Paper, rows: i32) -> Paper {
    let mut paper = Paper::new();
    let mut lower = paper.translated(Point::new(0, rows));
    let Ok(()) = lower.draw_iter(picture.pixels());
    paper
}

/// Boxes, the first `filled` of them with a dot. Between them the dots touch every page, and
/// no two begin at the same column of their sixteen.
pub fn stairs(screen: Screen, filled: i32) -> Paper {
    let step = |n| Rectangle::new(Point::new(4 + 14 * n, 2 + 7 * n), Size::new(9, 9));
    numbered(boxes((0..STAIRS).map(step), filled), screen)
}

/// Boxes, the first `filled` of them with a bar: so tall and thin that it is sent as a window.
pub fn slots(screen: Screen, filled: i32) -> Paper {
    let slot = |n| Rectangle::new(Point::new(5 + 21 * n, 2 + 3 * n), Size::new(11, 48));
    numbered(boxes((0..SLOTS).map(slot), filled), screen)
}

fn boxes(outlines: impl Iterator<Item = Rectangle>, filled: i32) -> Paper {
    let mut paper = Paper::new();
    for (n, outline) in (0..).zip(outlines) {
        let pen = PrimitiveStyle::with_stroke(On, 1);
        let Ok(()) = outline.into_styled(pen).draw(&mut paper);
        if n < filled {
            let Ok(()) = paper.fill_solid(&outline.offset(-3), On);
        }
    }
    paper
}

fn numbered(mut paper: Paper, screen: Screen) -> Paper {
    let mut room = [0; 4];
    let digit = char::from(b'0' + screen.number()).encode_utf8(&mut room);
    let font = MonoTextStyle::new(&FONT_10X20, On);
    let Ok(_) = Text::new(digit, Point::new(114, 16), font).draw(&mut paper);
    paper
}
