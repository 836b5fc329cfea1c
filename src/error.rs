//! The errors of calls at run time, and of constant data.

mod config;
mod convert;

use core::fmt;

use embedded_hal::{i2c, spi};

pub use config::ConfigError;
pub(crate) use config::require;

/// Why a call failed.
///
/// A failed call loses nothing: the picture and the settings are still held, and the next
/// successful flush brings the chip up to date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error {
    /// The display is off. Call `init` or `power_on`.
    PoweredOff,
    /// A power sequence failed, was cancelled or is between steps. Call it again to finish it.
    PowerChanging,
    /// An I2C write failed.
    I2c {
        /// The 7-bit address that was written to.
        address: u8,
        /// What the HAL reported.
        kind: i2c::ErrorKind,
    },
    /// No display was found at either I2C address.
    NoPanel,
    /// An SPI write failed.
    Spi(spi::ErrorKind),
    /// A pin could not be driven.
    Pin(PinRole),
    /// A `display-interface` implementation failed.
    Interface(InterfaceError),
    /// `power_off` cannot use the bus, and has no reset pin or logic rail that can stop the chip.
    StillRunning,
    /// The controller's I2C framing is not specified, or this I2C transport cannot send it.
    I2cUnspecified,
    /// The byte budget of a bounded flush is too small for any progress.
    #[doc(alias = "budget")]
    AllowanceTooSmall {
        /// The smallest byte budget that works.
        minimum: u16,
    },
    /// The icon map has no icon with this number.
    UnknownIcon(u16),
    /// An argument does not suit this chip, panel or bus. Nothing was changed.
    Argument(ArgumentError),
}

/// Identifies the pin that failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum PinRole {
    /// RES.
    Reset,
    /// The switch for VDD.
    LogicRail,
    /// The switch for VBAT, VCC or VHA.
    PanelRail,
    /// D/C, also called A0 or RS.
    DataCommand,
    /// CS.
    ChipSelect,
    /// WR on 8080, E on 6800.
    Strobe,
    /// RD on 8080, R/W on 6800.
    Read,
    /// One of D0 to D7, or the port that drives them.
    Data,
}

/// A [`DisplayError`](display_interface::DisplayError) that can be copied and compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum InterfaceError {
    /// The bus write failed. `display-interface` does not say why.
    BusWrite,
    /// The interface does not take slices of bytes.
    Format,
    /// Any other report.
    Other,
}

/// Which argument was refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ArgumentError {
    /// Raw commands, or a command of an init table, do not fit in one write on this bus.
    CommandsTooLong,
    /// The start line is outside the RAM or the scroll area, a scroll is running, or the module
    /// has no start line.
    StartLine,
    /// The pages to scroll are reversed or lie outside the RAM.
    ScrollPages,
    /// The columns to scroll are reversed or lie outside the RAM.
    ScrollColumns,
    /// The chip has no such number of frames per scroll step.
    ScrollInterval,
    /// The scroll area does not fit the panel, or is not taller than the step and the start line.
    ScrollArea,
    /// Zoom needs a panel with alternating wiring.
    ZoomWiring,
    /// The bit lies outside the icon panel's RAM.
    RamBit,
    /// The cursor position lies outside the console.
    Cursor,
    /// Not one character of the font fits the console.
    FontTooLarge,
    /// A pre-charge phase is zero clocks long.
    Precharge,
    /// The chip has no such VCOMH code.
    Vcomh,
}

impl Error {
    /// Whether this error may be a NACK, in which case the chip may have restarted.
    #[inline]
    pub(crate) fn may_be_nack(self) -> bool {
        // No I2C error kind rules a NACK out. A Raspberry Pi reports one as `Bus`, other HALs
        // report it as `Other`, and `display-interface` hides the kind.
        matches!(
            self,
            Self::I2c { .. } | Self::NoPanel | Self::Interface(InterfaceError::BusWrite)
        )
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::PoweredOff => f.write_str("display is powered off; call `init` or `power_on`"),
            Self::PowerChanging => f.write_str("a power call is unfinished; call it again"),
            Self::I2c {
                address,
                kind: i2c::ErrorKind::NoAcknowledge(_),
            } => write!(f, "no acknowledge at I2C address {address:#04X}"),
            Self::I2c { address, kind } => {
                write!(f, "write to I2C address {address:#04X} failed: {kind}")
            }
            Self::NoPanel => f.write_str("no display at I2C address 0x3C or 0x3D; check the wires"),
            Self::Spi(kind) => write!(f, "SPI write failed: {kind}"),
            Self::Pin(pin) => write!(f, "could not drive the {pin} pin"),
            Self::Interface(error) => write!(f, "display interface failed: {error}"),
            Self::StillRunning => f.write_str("bus failed, chip still on; retry `power_off`"),
            Self::I2cUnspecified => {
                f.write_str("the chip's I2C framing is unset or needs the `i2c` transport")
            }
            Self::AllowanceTooSmall { minimum } => {
                write!(f, "the byte budget is too small; use at least {minimum}")
            }
            Self::UnknownIcon(icon) => write!(f, "the icon map has no icon {icon}"),
            Self::Argument(error) => error.fmt(f),
        }
    }
}

impl fmt::Display for PinRole {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Reset => "reset",
            Self::LogicRail => "logic rail",
            Self::PanelRail => "panel rail",
            Self::DataCommand => "D/C",
            Self::ChipSelect => "chip select",
            Self::Strobe => "WR or E",
            Self::Read => "RD or R/W",
            Self::Data => "parallel data",
        })
    }
}

impl fmt::Display for InterfaceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::BusWrite => "bus write error",
            Self::Format => "it does not take byte slices",
            Self::Other => "unknown cause",
        })
    }
}

impl fmt::Display for ArgumentError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::CommandsTooLong => "the commands do not fit in one write; send fewer at once",
            Self::StartLine => "no such start line now; use a lower one, or stop the scroll",
            Self::ScrollPages => "scroll pages must be in order and inside the RAM",
            Self::ScrollColumns => "scroll columns must be in order and inside the RAM",
            Self::ScrollInterval => "the chip has no such scroll speed; change `frames_per_step`",
            Self::ScrollArea => "scroll area must fit the panel and exceed the step and start line",
            Self::ZoomWiring => "zoom needs a panel with alternating wiring",
            Self::RamBit => "the bit must be inside the icon map's size",
            Self::Cursor => "the cursor is outside the console; see `console_size`",
            Self::FontTooLarge => "no character fits the console; use a smaller font",
            Self::Precharge => ConfigError::Precharge.message(),
            Self::Vcomh => ConfigError::Vcomh.message(),
        })
    }
}

impl core::error::Error for Error {}
