//! Behaviour that differs between real HALs, or that no datasheet settles.

use super::fault::WireError;
use super::flash;

/// Switches for [`Sim::set_quirks`](super::Sim::set_quirks). A portable driver passes with all on.
///
/// ```
/// use pmoled::sim::Quirks;
///
/// const NRF52832: Quirks =
///     Quirks::new().restart_between_writes().i2c_write_limit(255).refuse_flash_buffers();
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct Quirks {
    pub(crate) restart_between_writes: bool,
    pub(crate) i2c_write_limit: usize,
    pub(crate) hide_nack: bool,
    pub(crate) nack_error: Option<WireError>,
    refuse_empty_writes: bool,
    refuse_flash_buffers: bool,
    pub(crate) spi_returns_early: bool,
    pub(crate) keep_partial_words: bool,
    pub(crate) remap_later_writes_only: bool,
    pub(crate) scroll_in_segment_order: bool,
}

impl Quirks {
    /// An ideal HAL, with every switch off.
    pub const fn new() -> Self {
        Self {
            restart_between_writes: false,
            i2c_write_limit: usize::MAX,
            hide_nack: false,
            nack_error: None,
            refuse_empty_writes: false,
            refuse_flash_buffers: false,
            spi_returns_early: false,
            keep_partial_words: false,
            remap_later_writes_only: false,
            scroll_in_segment_order: false,
        }
    }

    /// Each write of an I2C transaction gets its own start and address, as on Linux and nRF.
    pub const fn restart_between_writes(mut self) -> Self {
        self.restart_between_writes = true;
        self
    }

    /// An I2C write of more than `bytes`, not counting the address, is refused.
    pub const fn i2c_write_limit(mut self, bytes: usize) -> Self {
        self.i2c_write_limit = bytes;
        self
    }

    /// An I2C write that gets a NACK returns `Ok`, as on `rp2040-hal` 0.12.0. It still ends
    /// at the address or data byte that was refused. A transaction with a read in it still fails.
    pub const fn hide_nack(mut self) -> Self {
        self.hide_nack = true;
        self
    }

    /// Every I2C NACK is reported as `error`. A Raspberry Pi 0 to 4 reports [`WireError::Bus`] in
    /// the middle of a write, and `rppal` always reports [`WireError::Other`].
    pub const fn report_nack_as(mut self, error: WireError) -> Self {
        self.nack_error = Some(error);
        self
    }

    /// An empty I2C or SPI write is refused.
    pub const fn refuse_empty_writes(mut self) -> Self {
        self.refuse_empty_writes = true;
        self
    }

    /// An I2C or SPI buffer in the executable's read-only image is refused, as by a DMA that cannot
    /// read flash. That includes a borrowed literal such as `&[0xAE]`.
    ///
    /// The image is found in `/proc/self/maps`. Where that is missing, as on macOS and Windows,
    /// nothing is refused.
    pub const fn refuse_flash_buffers(mut self) -> Self {
        self.refuse_flash_buffers = true;
        self
    }

    /// [`SpiBus`](super::SpiBus) is still shifting its last two bytes when a write returns or is
    /// dropped. They arrive at the next flush, write or wait, with the D/C and CS of that moment.
    pub const fn spi_returns_early(mut self) -> Self {
        self.spi_returns_early = true;
        self
    }

    /// Solomon chips keep the bits of an unfinished 9-bit word when CS rises, instead of discarding
    /// them. Sino Wealth chips always discard them.
    pub const fn keep_partial_words(mut self) -> Self {
        self.keep_partial_words = true;
        self
    }

    /// On Sino Wealth chips, `A0`/`A1` affects only later writes, as it does on Solomon chips,
    /// instead of mirroring the picture at once.
    pub const fn remap_later_writes_only(mut self) -> Self {
        self.remap_later_writes_only = true;
        self
    }

    /// A scroll to the right moves towards higher SEG lines instead of higher column addresses.
    /// The two are opposite under `A1`.
    pub const fn scroll_in_segment_order(mut self) -> Self {
        self.scroll_in_segment_order = true;
        self
    }

    /// Whether the HAL takes `buffer` for a write on a serial bus.
    pub(crate) fn accept<W>(&self, buffer: &[W]) -> Result<(), WireError> {
        match buffer.first() {
            None if self.refuse_empty_writes => Err(WireError::EmptyWrite),
            Some(word) if self.refuse_flash_buffers && flash::holds(word) => {
                Err(WireError::BufferInFlash)
            }
            _ => Ok(()),
        }
    }
}

impl Default for Quirks {
    fn default() -> Self {
        Self::new()
    }
}
