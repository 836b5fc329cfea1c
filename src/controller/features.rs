//! Features that only some chips have. Using a feature that the chip lacks is a compile error.

use super::{AnyScroll, Commands, Controller, ScrollSetup, WideScroll};

/// A chip that can mirror both axes, invert, light every pixel and move its start line.
///
/// [`Sh1108`](super::Sh1108) implements it too, but its start line is always 0.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no documented commands for inversion, mirroring or the start line"
)]
pub trait MatrixController: Controller + Sync {}

impl<C: MatrixController + ?Sized> MatrixController for &C {}

/// A chip with a 3-wire SPI mode.
#[diagnostic::on_unimplemented(message = "`{Self}` has no 3-wire SPI mode")]
pub trait ThreeWireBus: Controller {
    /// The NOP opcode, which pads a write to whole bytes.
    fn nop(&self) -> u8 {
        super::shared::NOP
    }
}

/// A chip with 8080 and 6800 modes.
#[diagnostic::on_unimplemented(message = "`{Self}` has no parallel bus")]
pub trait ParallelBus: Controller {
    /// A write cycle, in nanoseconds, that is long enough at any logic voltage. Half of it must
    /// cover each pulse, set-up and hold time.
    fn cycle_ns(&self) -> u32;
}

/// A chip that scrolls by itself. It must take arguments with D/C low, and I2C with a control byte.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot scroll by itself",
    note = "`set_start_line` moves the picture on every matrix chip except SH1108"
)]
pub trait Scrolls: Controller {
    /// The frames per step of each interval code.
    fn scroll_intervals(&self) -> &[u16];

    /// Writes the set-up command, of at most 8 bytes.
    fn set_up_scroll(&self, setup: &ScrollSetup, out: &mut Commands);

    /// Writes the command, of at most 3 bytes, that keeps `fixed` rows still at the top and
    /// scrolls the `moving` rows below them.
    fn set_scroll_area(&self, fixed: u8, moving: u8, out: &mut Commands) {
        out.command(&[super::solomon::SCROLL_AREA, fixed, moving]);
    }
}

/// A chip that can also scroll a range of columns, and straight up.
#[diagnostic::on_unimplemented(
    message = "`{Self}` can neither scroll a range of columns nor scroll straight up"
)]
pub trait ScrollsWide: Scrolls {}

/// A chip that can run a [`Scroll<K>`](super::Scroll). It is implemented automatically.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot run this kind of hardware scroll",
    note = "SSD1309, SSD1315 and SSD1316 run every kind; SSD1305 and SSD1306 have no column range or vertical scroll; the other chips run none"
)]
pub trait OffersScroll<K>: Scrolls {}

impl<C: Scrolls> OffersScroll<AnyScroll> for C {}
impl<C: ScrollsWide> OffersScroll<WideScroll> for C {}

/// A chip that can fade out and blink.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot fade or blink by itself")]
pub trait Fades: Controller {}

/// A chip that can also fade in.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot fade in by itself")]
pub trait FadesIn: Fades {}

/// A chip that can show each row twice.
#[diagnostic::on_unimplemented(message = "`{Self}` cannot zoom")]
pub trait Zooms: Controller {}
