//! I2C addresses.

use crate::{ConfigError, error::require};

/// Which of a chip's two I2C addresses its SA0 pin selects.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum I2cAddress {
    /// SA0 low: `0x3C`, which boards often print as `0x78`.
    #[default]
    Primary,
    /// SA0 high: `0x3D`, which boards often print as `0x7A`.
    Alternate,
}

impl I2cAddress {
    pub(crate) const fn other(self) -> Self {
        match self {
            Self::Primary => Self::Alternate,
            Self::Alternate => Self::Primary,
        }
    }

    /// Replaces the SA0 bit of `address`.
    pub(super) const fn on(self, address: u8) -> u8 {
        address & !1 | self as u8
    }
}

/// Any 7-bit I2C address, for a module behind an address translator, or from a config file.
///
/// ```
/// use pmoled::{ConfigError, CustomAddress};
///
/// assert!(CustomAddress::new(0x4C).is_ok());
/// assert_eq!(CustomAddress::new(0x78), Err(ConfigError::EightBitAddress));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct CustomAddress(pub(super) u8);

impl CustomAddress {
    /// Refuses a number above `0x7F`. It also refuses `0x78` and `0x7A`, which I2C reserves and
    /// boards print for `0x3C` and `0x3D`.
    pub const fn new(address: u8) -> Result<Self, ConfigError> {
        require!(!matches!(address, 0x78 | 0x7A), EightBitAddress);
        require!(address <= 0x7F, AddressRange);
        Ok(Self(address))
    }
}
