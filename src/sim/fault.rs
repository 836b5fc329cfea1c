//! Injected faults, and the errors that the wires return.

use core::fmt;

use embedded_hal::{digital, i2c, spi};

/// A fault for [`Sim::inject`](super::Sim::inject).
///
/// On a parallel bus, a bus fault fails the pin write that makes the latching edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fault {
    /// One error, on a byte that is lost.
    BusError {
        /// How many more wire bytes are delivered first.
        after: u64,
    },
    /// One error, on a byte that still reaches the chip, as when only its acknowledge is lost.
    BusErrorDelivered {
        /// How many more wire bytes are delivered without an error first.
        after: u64,
    },
    /// One pin or port write fails, and leaves the level as it was.
    PinError {
        /// How many more such writes succeed first.
        after: u64,
    },
    /// Every byte fails, until the faults are cleared.
    DeadBus,
    /// Async transfers stay pending and blocking ones fail, until the faults are cleared.
    StalledBus,
    /// The module is cut off from the bus, until the faults are cleared: its I2C address gets a
    /// NACK, and writes on the other buses have no effect. Unlike after
    /// [`Sim::unplug`](super::Sim::unplug) it has power, so it keeps its settings and its picture.
    Absent,
    /// One I2C byte gets a NACK and never reaches the chip, which keeps its state. The
    /// error is [`WireError::NoAcknowledge`] for an address, and
    /// [`WireError::DataNotAcknowledged`] for any other byte, even one that is read.
    ///
    /// It never fires on other buses.
    #[doc(alias = "NACK")]
    NoAcknowledge {
        /// How many more wire bytes are delivered first.
        after: u64,
    },
    /// One [`Sim::brown_out`](super::Sim::brown_out), during a byte that the chip misses. On I2C
    /// that byte fails as with [`NoAcknowledge`](Self::NoAcknowledge). Other buses give no error.
    BrownOut {
        /// How many more wire bytes are delivered first.
        after: u64,
    },
}

/// The error of every simulated bus and pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WireError {
    /// An injected bus fault. Its I2C kind is `Bus`.
    Bus,
    /// An injected pin fault.
    Pin,
    /// The I2C address got a NACK.
    NoAcknowledge,
    /// The write is longer than [`Quirks::i2c_write_limit`](super::Quirks::i2c_write_limit).
    WriteTooLong,
    /// Refused by [`Quirks::refuse_empty_writes`](super::Quirks::refuse_empty_writes).
    EmptyWrite,
    /// Refused by [`Quirks::refuse_flash_buffers`](super::Quirks::refuse_flash_buffers).
    BufferInFlash,
    /// An I2C read of a PT6892 stand-in, whose answer is not public.
    ReadUnsupported,
    /// An I2C byte after the address got a NACK.
    DataNotAcknowledged,
    /// An error that names no cause, for [`Quirks::report_nack_as`](super::Quirks::report_nack_as).
    /// Its I2C kind is `Other`.
    Other,
}

impl fmt::Display for WireError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Bus => "injected bus fault",
            Self::Pin => "injected pin fault",
            Self::NoAcknowledge => "NACK of the I2C address",
            Self::WriteTooLong => "write longer than the HAL's limit",
            Self::EmptyWrite => "empty write",
            Self::BufferInFlash => "DMA cannot read a buffer in flash",
            Self::ReadUnsupported => "the simulator does not model reads of this chip",
            Self::DataNotAcknowledged => "NACK of an I2C data byte",
            Self::Other => "error of unknown cause",
        })
    }
}

impl core::error::Error for WireError {}

impl i2c::Error for WireError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::Bus => i2c::ErrorKind::Bus,
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            Self::DataNotAcknowledged => {
                i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Data)
            }
            _ => i2c::ErrorKind::Other,
        }
    }
}

impl spi::Error for WireError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

impl digital::Error for WireError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

/// What happens to one byte on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delivery {
    Delivered,
    DeliveredWithError,
    Lost,
}

/// The faults that are armed.
#[derive(Debug, Default)]
pub(crate) struct Faults {
    bus_error: Option<u64>,
    bus_error_delivers: bool,
    pin_error: Option<u64>,
    no_acknowledge: Option<u64>,
    brown_out: Option<u64>,
    dead: bool,
    stalled: bool,
    absent: bool,
    pub(crate) fired: bool,
}

impl Faults {
    pub(crate) fn arm(&mut self, fault: Fault) {
        self.fired = false;
        match fault {
            Fault::BusError { after } | Fault::BusErrorDelivered { after } => {
                self.bus_error = Some(after);
                self.bus_error_delivers = matches!(fault, Fault::BusErrorDelivered { .. });
            }
            Fault::PinError { after } => self.pin_error = Some(after),
            Fault::DeadBus => self.dead = true,
            Fault::StalledBus => self.stalled = true,
            Fault::Absent => self.absent = true,
            Fault::NoAcknowledge { after } => self.no_acknowledge = Some(after),
            Fault::BrownOut { after } => self.brown_out = Some(after),
        }
    }

    pub(crate) fn clear(&mut self) {
        *self = Self {
            fired: self.fired,
            ..Self::default()
        };
    }

    pub(crate) fn next_byte(&mut self) -> Delivery {
        if self.fires(self.dead || self.stalled) {
            return Delivery::Lost;
        }
        let due = count_down(&mut self.bus_error);
        if !self.fires(due) {
            Delivery::Delivered
        } else if self.bus_error_delivers {
            Delivery::DeliveredWithError
        } else {
            Delivery::Lost
        }
    }

    pub(crate) fn refuses_i2c_byte(&mut self) -> bool {
        let due = count_down(&mut self.no_acknowledge);
        self.fires(due)
    }

    pub(crate) fn browns_out(&mut self) -> bool {
        let due = count_down(&mut self.brown_out);
        self.fires(due)
    }

    pub(crate) fn fails_pin_write(&mut self) -> bool {
        let due = count_down(&mut self.pin_error);
        self.fires(due)
    }

    pub(crate) fn stalls(&mut self) -> bool {
        self.fires(self.stalled)
    }

    pub(crate) fn hides_module(&mut self) -> bool {
        self.fires(self.absent)
    }

    fn fires(&mut self, due: bool) -> bool {
        self.fired |= due;
        due
    }
}

fn count_down(remaining: &mut Option<u64>) -> bool {
    let Some(count) = *remaining else {
        return false;
    };
    *remaining = count.checked_sub(1);
    count == 0
}
