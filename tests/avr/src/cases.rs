//! The operations to check: those where 16 bits run out, and random ones.

use fastrand::Rng;
use pmoled::frame::Blend;

use crate::case::{Action::*, BITMAP_BYTES, Case};

const ALL: u32 = u32::MAX;

pub const EDGES: &[Case] = &[
    // 65,536 colours come before the first that shows, or lie between two lines.
    Case::new(FillStepping(128 * 640), 0, -512, 128, 640),
    Case::new(FillSkipping(ALL), 0, -512, 128, 640),
    Case::new(FillSkipping(ALL), -65_536, 3, 65_550, 4),
    Case::new(FillSkipping(ALL), 0, -1, 65_536 + 128, 9),
    Case::new(FillSkipping(ALL), -70_001, -3_000, 70_040, 3_020),
    // The colours run out while being skipped, and just after.
    Case::new(FillSkipping(70_000), 0, -1_024, 128, 2_000),
    Case::new(FillSkipping(65_536 + 200), 0, -512, 128, 640),
    Case::new(FillEndless, i32::MIN, i32::MIN, ALL, ALL),
    // The page is a multiple of 65,536, or just short of one.
    Case::new(Blit(Blend::Copy), 0, 524_288, 16, 16),
    Case::new(Blit(Blend::Xor), 3, -524_288 - 3, 16, 16),
    Case::new(Blit(Blend::Copy), 0, i32::MIN, 16, 16),
    Case::new(BlitSprite(Blend::Copy), 0, 524_288, 0, 0),
    Case::new(Text(Blend::Copy), 0, 524_288, 0, 0),
    // A coordinate or a length is on the glass if cut to 16 bits, or the image is very tall.
    Case::new(Text(Blend::Copy), 65_536, 2, 0, 0),
    Case::new(Text(Blend::Xor), -65_536, i32::MAX, 0, 0),
    Case::new(Blit(Blend::Copy), 65_536, 0, 16, 16),
    Case::new(Blit(Blend::Copy), 5, -9_570, 1, 9_597),
    Case::new(Blit(Blend::Copy), 5, -65_500, 0, 65_535),
    Case::new(Image, 5, -9_570, 1, 9_597),
    Case::new(Pixel, 65_536, 65_536, 0, 0),
    Case::new(FillSolid, 2, 3, 65_536, 65_537),
    Case::new(Invert, -65_536, -65_536, 65_540, 65_545),
    // Partly on the glass.
    Case::new(Text(Blend::Copy), -4, -3, 0, 0),
    Case::new(BlitSprite(Blend::Copy), -4, -8, 0, 0),
    Case::new(BlitSprite(Blend::Xor), 50, 51, 0, 0),
    Case::new(Image, -9, -11, 100, 90),
];

fn coordinate(random: &mut Rng) -> i32 {
    let near = random.i32(-20..70);
    let far = [1 << 8, 1 << 15, 1 << 16, 1 << 19, 1 << 24, i32::MAX];
    let far = far[usize::from(random.u8(..6))];
    match random.u8(..8) {
        0 => near.saturating_add(far),
        1 | 2 => near.saturating_sub(far),
        _ => near,
    }
}

/// Mostly a length that ends near the glass, wherever it starts.
fn length(random: &mut Rng, start: i32) -> u32 {
    match random.u8(..8) {
        0 => 65_536 + random.u32(..40),
        1 => random.u32(..),
        _ => start.min(0).unsigned_abs() + random.u32(..70),
    }
}

pub fn random(random: &mut Rng) -> Case {
    use Blend::{Clear, Copy, CopyInverted, Set, Xor};
    let (x, y) = (coordinate(random), coordinate(random));
    let blend = [Copy, CopyInverted, Set, Clear, Xor][usize::from(random.u8(..5))];
    let action = match random.u8(..14) {
        0 => Pixel,
        1 => FillSolid,
        2 => Invert,
        3 => FillEndless,
        4 => FillStepping(random.u32(..3_000)),
        5..8 => FillSkipping(ALL >> random.u8(..20)),
        8 => Text(blend),
        9 | 10 => BlitSprite(blend),
        other => {
            let action = if other == 11 { Image } else { Blit(blend) };
            let height = random.u32(..=64);
            let width = random.u32(..=BITMAP_BYTES as u32 / 8);
            return Case::new(action, x, y, width, height);
        }
    };
    Case::new(action, x, y, length(random, x), length(random, y))
}
