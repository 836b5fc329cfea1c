//! Calls on a display, as data.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*, primitives::Rectangle};
use pmoled::{Mirror, PowerTarget, Rotation};

/// A change of content: a rectangle of pixels, the icons inside it, or a line of text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stroke {
    pub area: Rectangle,
    pub lit: bool,
}

impl Stroke {
    /// Three pages tall and narrow, so that a chip with windows is sent one.
    pub const TALL: Self = Self::new(2, 3, 4, 20);
    /// On one page, so that it is sent as a run.
    pub const FLAT: Self = Self::new(15, 26, 3, 2);
    /// No flip or shift of the three together looks like the original.
    pub const CORNER: Self = Self::new(8, 0, 14, 13);

    pub const fn new(x: i32, y: i32, width: u32, height: u32) -> Self {
        let area = Rectangle::new(Point::new(x, y), Size::new(width, height));
        Self { area, lit: true }
    }

    pub const fn erased(self) -> Self {
        Self { lit: false, ..self }
    }

    pub fn color(self) -> BinaryColor {
        self.lit.into()
    }

    /// Four letters, which fit a line of any console here.
    pub fn text(self) -> String {
        let Rectangle { top_left, size } = self.area;
        let numbers = [
            top_left.x as u32,
            top_left.y as u32,
            size.width,
            size.height,
        ];
        let first = if self.lit { b'A' } else { b'a' };
        numbers
            .map(|n| char::from(first + (n % 26) as u8))
            .iter()
            .collect()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    Init,
    PowerOn,
    PowerOff,
    Sleep,
    Wake,
    Reset,
    /// One `step_power`, and then the wait that it asks for.
    Step(PowerTarget),
    /// One `step_power`, whose wait is not sat out.
    Nudge(PowerTarget),
    Attach,
    Brightness(u8),
    Blank(bool),
    Raw(&'static [u8]),
    /// `check_module`, whose answer [`Rig::health`](super::Rig::health) gives.
    Check,
    /// On a console this also flushes.
    Draw(Stroke),
    Clear,
    /// Draws the picture again, moved up by `rows`, and hints that it moved by `hint`.
    Glide {
        rows: i32,
        hint: i32,
    },
    /// `draw_bands` on a banded display.
    Flush,
    Refresh,
    Invalidate,
    FlushWithin(usize),
    RefreshStep,
    Invert(bool),
    AllOn(bool),
    Precharge(u8),
    Vcomh(u8),
    Dim(bool),
    Rotate(Rotation),
    Mirror(Mirror),
    StartLine(u8),
    Scroll {
        diagonal: bool,
    },
    StopScroll,
    FadeOut,
    Blink,
    StopFade,
    FadeIn,
    Zoom(bool),
    Tend {
        seconds: u64,
        active: bool,
    },
    /// Lets this time pass, and calls `tend_within` once.
    TendWithin {
        millis: u64,
        bytes: usize,
    },
    /// As `Tend`, through as many calls of `tend_within` as it takes.
    Superloop {
        seconds: u64,
        active: bool,
    },
}

/// Calls that need the same trait bounds, so that a display has all of them or none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    Power,
    Control,
    Draw,
    Hint,
    Flush,
    Partial,
    Matrix,
    Turn,
    StartLine,
    Scroll,
    Fade,
    FadeIn,
    Zoom,
    Tend,
}

impl Op {
    pub fn family(self) -> Family {
        use Op::*;
        match self {
            Init | PowerOn | PowerOff => Family::Power,
            Sleep | Wake | Reset | Step(_) | Nudge(_) | Attach => Family::Control,
            Brightness(_) | Blank(_) | Raw(_) | Check | Invalidate => Family::Control,
            Draw(_) | Clear => Family::Draw,
            Glide { .. } => Family::Hint,
            Flush | Refresh => Family::Flush,
            FlushWithin(_) | RefreshStep => Family::Partial,
            Invert(_) | AllOn(_) | Precharge(_) | Vcomh(_) | Dim(_) => Family::Matrix,
            Rotate(_) | Mirror(_) => Family::Turn,
            StartLine(_) => Family::StartLine,
            Scroll { .. } | StopScroll => Family::Scroll,
            FadeOut | Blink | StopFade => Family::Fade,
            FadeIn => Family::FadeIn,
            Zoom(_) => Family::Zoom,
            Tend { .. } | TendWithin { .. } | Superloop { .. } => Family::Tend,
        }
    }
}
