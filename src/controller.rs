//! The chips: their opcodes, the size of their display RAM (GDDRAM), and their features.
//!
//! To use a chip, take a profile from [`panel`](crate::panel). To add one, implement
//! [`Controller`], [`HasLimits`], and the traits for the features that the chip has.

mod address;
pub(crate) mod any;
mod ch1115;
mod ch1116;
pub(crate) mod commands;
mod effects;
mod features;
mod framing;
pub(crate) mod limits;
mod page_mode;
pub mod pt6892;
pub(crate) mod quirks;
mod register;
pub(crate) mod settings;
mod sh1106;
mod sh1107;
mod sh1108;
mod shared;
mod solomon;
mod spd0301;
mod ssd1305;
mod ssd1306;
mod ssd1309;
mod ssd1312;
mod ssd1315;
mod ssd1316;

pub use address::{Addressing, Seek, Window};
pub use any::{AnyChip, Family, NeedsI2c};
pub use ch1115::Ch1115;
pub use ch1116::Ch1116;
pub use commands::Commands;
pub use effects::{
    AnyScroll, FadeMode, FadeRate, Scroll, ScrollDirection, ScrollSetup, WideScroll,
};
pub use features::{
    Fades, FadesIn, MatrixController, OffersScroll, ParallelBus, Scrolls, ScrollsWide,
    ThreeWireBus, Zooms,
};
pub use framing::{ArgumentLevel, Framing};
pub use limits::{HasLimits, Limits};
pub use page_mode::PageMode;
pub use pt6892::Pt6892;
use quirks::{DisplayOffToReinit, Quirks};
pub use register::Register;
pub use settings::{Iref, Settings, Wiring};
pub use sh1106::Sh1106;
pub use sh1107::Sh1107;
pub use sh1108::Sh1108;
pub use spd0301::Spd0301;
pub use ssd1305::Ssd1305;
pub use ssd1306::Ssd1306;
pub use ssd1309::Ssd1309;
pub use ssd1312::Ssd1312;
pub use ssd1315::Ssd1315;
pub use ssd1316::Ssd1316;

/// Turns settings and addresses into one chip's command bytes. It does no I/O.
///
/// The commands of one call are sent in one write. They must be complete, and at most 15 bytes long
/// to fit the smallest I2C write limit. The defaults suit Solomon Systech and Sino Wealth chips.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an OLED controller",
    note = "`panel::ANY_128X64` reads the chip, so it needs `.i2c(..)`; on any other bus, name the module, as in `panel::SSD1306_128X64`"
)]
pub trait Controller {
    /// Writes the commands that bring `register` to its value in `settings`.
    ///
    /// Write nothing for a register that the chip lacks or that you do not know. The commands may
    /// be sent again at any time, so repeating them must be harmless.
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands);

    /// Returns command `index` of the init table, opcode first, or `None` after the last command.
    /// The driver sends up to 255 of them, with the display off, when the chip may have been reset.
    fn init_command(&self, index: usize) -> Option<&[u8]> {
        let _ = index;
        None
    }

    /// Moves the RAM pointer in page addressing mode.
    #[inline]
    fn seek(&self, seek: Seek, out: &mut Commands) {
        shared::seek(seek, out);
    }

    /// Whether the chip also has horizontal addressing mode, [`Addressing::Window`].
    fn has_windows(&self) -> bool {
        false
    }

    /// Switches the addressing mode. Only a chip with horizontal addressing mode needs this.
    fn select_addressing(&self, addressing: Addressing, out: &mut Commands) {
        solomon::select_addressing(addressing, out);
    }

    /// Sets the column and page range of horizontal addressing mode, and moves the pointer there.
    fn open_window(&self, window: Window, out: &mut Commands) {
        solomon::open_window(window, out);
    }

    /// Returns how the chip distinguishes opcodes, arguments and data.
    fn framing(&self) -> Framing {
        Framing::new()
    }

    #[doc(hidden)]
    fn quirks(&self) -> Quirks {
        Quirks::UNKNOWN
    }

    /// Whether this is [`AnyChip`]. If not, the code that reads a chip back is not linked.
    #[doc(hidden)]
    fn is_any() -> bool
    where
        Self: Sized,
    {
        false
    }

    #[doc(hidden)]
    fn as_any(&mut self) -> Option<&mut AnyChip> {
        None
    }
}

/// Lets the chip be chosen at run time: see [`Panel::dynamic`](crate::panel::Panel::dynamic).
impl<C: Controller + ?Sized> Controller for &C {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        C::encode(self, register, settings, out);
    }

    fn init_command(&self, index: usize) -> Option<&[u8]> {
        C::init_command(self, index)
    }

    fn seek(&self, seek: Seek, out: &mut Commands) {
        C::seek(self, seek, out);
    }

    fn has_windows(&self) -> bool {
        C::has_windows(self)
    }

    fn select_addressing(&self, addressing: Addressing, out: &mut Commands) {
        C::select_addressing(self, addressing, out);
    }

    fn open_window(&self, window: Window, out: &mut Commands) {
        C::open_window(self, window, out);
    }

    fn framing(&self) -> Framing {
        C::framing(self)
    }

    fn quirks(&self) -> Quirks {
        C::quirks(self)
    }
}
