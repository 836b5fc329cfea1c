//! One drawing operation: how `pmoled` draws it, and what it should do to each pixel.
//!
//! The expected pixels are worked out in 32 and 64 bits, so they are the same on every target.

use core::iter;

use embedded_graphics::{
    image::{GetPixel, Image},
    mono_font::{MonoFont, ascii::FONT_6X10},
    pixelcolor::BinaryColor,
    prelude::*,
    primitives::Rectangle,
};
use pmoled::frame::{Bitmap, Blend, Canvas, Offscreen, PackedFont, Surface};

pub const FONT: MonoFont<'static> = FONT_6X10;
pub const BITMAP_BYTES: usize = 1200;
/// Two lines of three characters.
const TEXT: &str = "Far\noff";

/// What the cases draw with.
pub struct Supplies<'a> {
    pub font: PackedFont<'a>,
    pub bytes: &'a [u8; BITMAP_BYTES],
    pub sprite: Sprite,
}

pub type Sprite = Offscreen<37, 21>;

pub fn sprite() -> Sprite {
    let (mut sprite, colors) = (
        Sprite::new(),
        Noise {
            next: 0,
            count: u32::MAX,
        },
    );
    let Ok(()) = sprite.fill_contiguous(&sprite.bounding_box(), colors);
    sprite
}

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Pixel,
    FillSolid,
    Invert,
    /// `fill_contiguous` from an endless stream.
    FillEndless,
    /// `fill_contiguous` from this many colours, which can be skipped at once.
    FillSkipping(u32),
    /// `fill_contiguous` from this many colours, which must be taken one by one.
    FillStepping(u32),
    Blit(Blend),
    /// A bitmap as an `embedded-graphics` image.
    Image,
    BlitSprite(Blend),
    Text(Blend),
}

#[derive(Clone, Copy, Debug)]
pub struct Case {
    pub action: Action,
    pub at: Point,
    pub size: Size,
}

impl Case {
    pub const fn new(action: Action, x: i32, y: i32, width: u32, height: u32) -> Self {
        Self {
            action,
            at: Point::new(x, y),
            size: Size::new(width, height),
        }
    }

    // Inlined, it makes one function of 43 KB, which the AVR back end of Rust 1.96 gets wrong.
    #[inline(never)]
    pub fn draw(&self, canvas: &mut Canvas<'_, impl Surface>, supplies: &Supplies<'_>) {
        let area = Rectangle::new(self.at, self.size);
        let Ok(()) = match self.action {
            Action::Pixel => Pixel(self.at, BinaryColor::On).draw(canvas),
            Action::FillSolid => canvas.fill_solid(&area, BinaryColor::On),
            Action::FillEndless => canvas.fill_contiguous(&area, iter::repeat(BinaryColor::On)),
            Action::FillSkipping(count) => canvas.fill_contiguous(&area, Noise { next: 0, count }),
            Action::FillStepping(count) => {
                let mut colors = Noise { next: 0, count };
                canvas.fill_contiguous(&area, iter::from_fn(|| colors.next()))
            }
            Action::Image => Image::new(&self.bitmap(supplies), self.at).draw(canvas),
            Action::Invert => return canvas.invert_area(&area),
            Action::Blit(blend) => return canvas.blit(&self.bitmap(supplies), self.at, blend),
            Action::BlitSprite(blend) => {
                return canvas.blit_offscreen(&supplies.sprite, self.at, blend);
            }
            Action::Text(blend) => {
                canvas.text(&supplies.font, TEXT, self.at, blend);
                return;
            }
        };
    }

    fn bitmap<'a>(&self, supplies: &'a Supplies<'_>) -> Bitmap<'a> {
        let (width, height) = (self.size.width as u16, self.size.height as u16);
        let bytes = &supplies.bytes[..Bitmap::packed_len(width, height)];
        Bitmap::new(width, height, bytes).unwrap()
    }

    /// Whether a pixel should be lit afterwards.
    pub fn expected(&self, point: Point, was: bool, supplies: &Supplies<'_>) -> bool {
        let size = match self.action {
            Action::Pixel => Size::new(1, 1),
            Action::Text(_) => FONT.character_size.component_mul(Size::new(3, 2)),
            Action::BlitSprite(_) => supplies.sprite.size(),
            _ => self.size,
        };
        let (x, y) = (point.x.abs_diff(self.at.x), point.y.abs_diff(self.at.y));
        if point.x < self.at.x || point.y < self.at.y || x >= size.width || y >= size.height {
            return was;
        }
        match self.action {
            Action::Pixel | Action::FillSolid | Action::FillEndless => true,
            Action::Invert => !was,
            Action::FillSkipping(count) | Action::FillStepping(count) => {
                let index = u64::from(y) * u64::from(size.width) + u64::from(x);
                if index < count.into() {
                    noise(index as u32)
                } else {
                    was
                }
            }
            Action::Blit(blend) => blended(blend, was, bitmap_is_lit(supplies, size.width, x, y)),
            Action::Image => bitmap_is_lit(supplies, size.width, x, y),
            Action::BlitSprite(blend) => blended(blend, was, noise(y * size.width + x)),
            Action::Text(blend) => blended(blend, was, text_is_lit(x, y)),
        }
    }
}

fn bitmap_is_lit(supplies: &Supplies<'_>, width: u32, x: u32, y: u32) -> bool {
    supplies.bytes[(y / 8 * width + x) as usize] >> (y % 8) & 1 != 0
}

fn text_is_lit(x: u32, y: u32) -> bool {
    let Size { width, height } = FONT.character_size;
    let character = TEXT.as_bytes()[(y / height * 4 + x / width) as usize];
    let glyph = FONT.glyph_mapping.index(character.into()) as u32;
    let per_row = FONT.image.size().width / width;
    let x = glyph % per_row * width + x % width;
    let y = glyph / per_row * height + y % height;
    FONT.image.pixel(Point::new(x as i32, y as i32)) == Some(BinaryColor::On)
}

fn blended(blend: Blend, was: bool, lit: bool) -> bool {
    match blend {
        Blend::Copy => lit,
        Blend::CopyInverted => !lit,
        Blend::Set => was || lit,
        Blend::Clear => was && !lit,
        _ => was != lit,
    }
}

/// Depends on every bit of the index, so that a skip which is out by 65,536 shows.
fn noise(index: u32) -> bool {
    (index ^ index >> 16).wrapping_mul(0x9E37_79B1) >> 31 != 0
}

struct Noise {
    next: u32,
    count: u32,
}

impl Iterator for Noise {
    type Item = BinaryColor;

    fn next(&mut self) -> Option<BinaryColor> {
        (self.next < self.count).then(|| {
            self.next += 1;
            noise(self.next - 1).into()
        })
    }

    fn nth(&mut self, skipped: usize) -> Option<BinaryColor> {
        self.next = self.next.saturating_add(skipped as u32).min(self.count);
        self.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = usize::try_from(self.count - self.next).ok();
        (left.unwrap_or(usize::MAX), left)
    }
}
