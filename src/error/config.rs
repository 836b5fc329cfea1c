//! Errors in data that is usually constant: profiles, icon maps, bitmaps and fonts.

use core::fmt;

/// Why a profile, address, icon map, bitmap or packed font cannot be made.
///
/// [`checked!`](crate::checked) turns it into a compile error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ConfigError {
    /// The panel, with its column offsets and first row, is not inside the chip's display RAM.
    GlassOutsideRam,
    /// The chip cannot scan that many lines, or they do not cover the panel.
    Multiplex,
    /// The row offset lies outside the RAM, or the chip has no choice of row offset or first row.
    RowOffset,
    /// The chip has no such wiring.
    Wiring,
    /// A pre-charge phase is zero clocks long.
    Precharge,
    /// The chip has no such VCOMH code.
    Vcomh,
    /// The chip has no such current reference.
    Iref,
    /// The chip's charge pump has no such level.
    PumpLevel,
    /// A wait is longer than a profile can hold.
    WaitTooLong,
    /// An icon's bit lies outside the icon RAM.
    IconOutsideRam,
    /// Two icons share a bit.
    DuplicateIcon,
    /// The map has more icons than the module.
    TooManyIcons,
    /// The init table is too long, or has a command that is empty, too long or `AF`.
    InitTable,
    /// The I2C address does not fit 7 bits, or has the SA0 bit set.
    I2cAddress,
    /// With neither a control byte nor a write opcode, I2C cannot tell data from commands.
    I2cFraming,
    /// The page and column opcodes cannot address all of the RAM.
    AddressOpcode,
    /// The bytes of a bitmap do not match its width and height.
    BitmapLength,
    /// The storage is too small for the packed font.
    FontStorage,
    /// The glyph data, the characters and the widths of a font do not match.
    FontData,
    /// No profile has that name.
    UnknownPanel,
    /// A rotation is not a multiple of 90 degrees.
    Rotation,
    /// An I2C address is above `0x7F`.
    AddressRange,
    /// An I2C address is `0x78` or `0x7A`: the 8-bit form that boards print.
    EightBitAddress,
    /// The column offset puts the panel outside the columns that an SH1107 or SH1108 scans.
    ColumnOffset,
}

impl ConfigError {
    /// Returns the error's message. It can be called in a constant.
    pub const fn message(self) -> &'static str {
        match self {
            Self::GlassOutsideRam => {
                "the panel is outside the display RAM; check its size, `column_offset`, `turned_column_offset` and `first_row`"
            }
            Self::Multiplex => {
                "the multiplex ratio must cover the panel and suit the chip; change `multiplex`"
            }
            Self::RowOffset => "the chip cannot use this `row_offset` or `first_row`",
            Self::Wiring => "the chip has no such wiring; change `wiring`",
            Self::Precharge => "a pre-charge phase is zero; use at least 1 in each nibble",
            Self::Vcomh => "the chip has no such VCOMH code; use one from its datasheet",
            Self::Iref => "the chip has no such current reference; change or remove `iref`",
            Self::PumpLevel => "the chip has no such charge pump level; change `pump_level`",
            Self::WaitTooLong => "a wait is too long; use 310 s at most",
            Self::IconOutsideRam => "an icon's bit is outside the map; move it or enlarge the map",
            Self::DuplicateIcon => "two icons share one RAM bit; give each icon its own",
            Self::TooManyIcons => "the map has more icons than the module; list 83 at most",
            Self::InitTable => "an init table has up to 255 commands of 1 to 132 bytes, and no AF",
            Self::I2cAddress => "the I2C address must have 7 bits, with SA0 clear",
            Self::I2cFraming => "I2C with no control byte needs `RamAccess::Opcodes`",
            Self::AddressOpcode => "the opcodes cannot address all RAM; check `RamAccess`",
            Self::BitmapLength => "the number of bytes must match the bitmap's width and height",
            Self::FontStorage => "the storage is too small for the packed font; enlarge it",
            Self::FontData => "the font's glyph data, characters and widths must match each other",
            Self::UnknownPanel => "no profile has that name; names are like SSD1306_128X64",
            Self::Rotation => "a rotation must be a multiple of 90 degrees",
            Self::AddressRange => "an I2C address has 7 bits, so it is at most 0x7F",
            Self::EightBitAddress => {
                "boards print the 8-bit form of the address: use 0x3C for 0x78, and 0x3D for 0x7A"
            }
            Self::ColumnOffset => {
                "the column offset puts the panel outside the scanned columns; on SH1108, set `column_offset` to (160 - width) / 2; on SH1107, use `row_offset` instead"
            }
        }
    }
}

impl fmt::Display for ConfigError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl core::error::Error for ConfigError {}

/// Unwraps a constant `Result<T, ConfigError>` at compile time.
///
/// ```
/// use pmoled::{checked, controller::Sh1106, panel::{self, Matrix, Panel}};
///
/// const OFF_CENTRE: Panel<Sh1106, Matrix<128, 64>> =
///     checked!(panel::SH1106_128X64.adjust().column_offset(4).build());
/// ```
///
/// An invalid value is a compile error that gives the reason:
///
/// ```compile_fail,E0080
/// # use pmoled::{checked, controller::Sh1106, panel::{self, Matrix, Panel}};
/// const PAST_THE_RAM: Panel<Sh1106, Matrix<128, 64>> =
///     checked!(panel::SH1106_128X64.adjust().column_offset(5).build());
/// ```
#[macro_export]
macro_rules! checked {
    ($result:expr $(,)?) => {
        const {
            match $result {
                ::core::result::Result::Ok(value) => value,
                ::core::result::Result::Err(error) => {
                    ::core::panic!("{}", $crate::ConfigError::message(error))
                }
            }
        }
    };
}

/// Returns the error from a `const fn`, where `?` is not available, unless the condition holds.
macro_rules! require {
    ($condition:expr, $error:ident) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::ConfigError::$error);
        }
    };
}
pub(crate) use require;
