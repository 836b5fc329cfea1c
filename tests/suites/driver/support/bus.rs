//! Every way to connect a module. Wires that differ share a type, to keep the build short.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};
use display_interface_i2c::I2CInterface;
use display_interface_spi::SPIInterface;
use embedded_hal::{
    digital::{self, OutputPin},
    i2c::ErrorKind,
    spi::{self, Error as _, Operation},
};
use embedded_hal_async::spi as async_spi;
use embedded_hal_bus::spi::ExclusiveDevice;
use pmoled::{
    Builder, Error, I2cAddress, InterfaceError, PinRole,
    controller::{AnyChip, Controller, NeedsI2c, ParallelBus, ThreeWireBus},
    sim::{self, Delay, Line, Pin, Sim, WireError},
    transport::{self, DataPort, ParallelPins},
};

use super::hurry::Hurried;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bus {
    I2c(I2cAddress),
    I2cLimit16,
    I2cLimit31,
    StockI2c(I2cAddress),
    InterfaceI2c,
    InterfaceSpi,
    InterfaceStrict,
    Spi,
    /// An `ExclusiveDevice` on a bare bus, which leaves CS low when its future is dropped.
    SpiExclusive,
    ThreeWire,
    ThreeWireExclusive,
    NineBit,
    Intel8080(Wiring),
    Motorola6800(Wiring),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Wiring {
    pub data: Data,
    pub chip_select: bool,
    pub read: bool,
}

impl Wiring {
    pub const TIED: Self = Self {
        data: Data::Port,
        chip_select: false,
        read: false,
    };
    pub const FULL: Self = Self {
        chip_select: true,
        read: true,
        ..Self::TIED
    };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Data {
    Array,
    Tuple,
    Port,
}

impl Bus {
    pub const I2C: Self = Self::I2c(I2cAddress::Primary);

    pub fn address(self) -> I2cAddress {
        match self {
            Self::I2c(address) | Self::StockI2c(address) => address,
            _ => I2cAddress::Primary,
        }
    }

    pub fn is_i2c(self) -> bool {
        use Bus::*;
        matches!(
            self,
            I2c(_) | I2cLimit16 | I2cLimit31 | StockI2c(_) | InterfaceI2c
        )
    }

    /// Whether the driver can read the chip.
    pub fn reads(self) -> bool {
        self.is_i2c() && self != Self::InterfaceI2c
    }

    /// The longest I2C write that the HAL takes.
    pub fn write_limit(self) -> usize {
        match self {
            Self::I2cLimit16 => 16,
            Self::I2cLimit31 => 31,
            Self::StockI2c(_) => 17,
            _ => 255,
        }
    }

    /// What the driver should report for an injected bus error, given the address with SA0 low.
    pub fn error(self, address: u8) -> Error {
        use Bus::*;
        match self {
            I2c(_) | I2cLimit16 | I2cLimit31 | StockI2c(_) => Error::I2c {
                address: address + u8::from(self.address() == I2cAddress::Alternate),
                kind: ErrorKind::Bus,
            },
            InterfaceI2c | InterfaceSpi | InterfaceStrict => {
                Error::Interface(InterfaceError::BusWrite)
            }
            Intel8080(_) | Motorola6800(_) => Error::Pin(PinRole::Strobe),
            _ => Error::Spi(spi::ErrorKind::Other),
        }
    }
}

type On<C, G, T> = Builder<C, G, T>;

pub fn i2c<C: Controller, G>(
    new: Builder<C, G>,
    sim: &Sim,
    bus: Bus,
) -> On<C, G, transport::I2c<Hurried<sim::I2c>>> {
    with_options(new.i2c(Hurried(sim.i2c())), bus)
}

/// For `ANY_128X64`, which [`Bus::I2C`] leaves to find the address.
pub fn any<G>(
    new: Builder<NeedsI2c, G>,
    sim: &Sim,
    bus: Bus,
) -> On<AnyChip, G, transport::I2c<Hurried<sim::I2c>>> {
    with_options(new.i2c(Hurried(sim.i2c())), bus)
}

fn with_options<C, G, B>(
    builder: On<C, G, transport::I2c<B>>,
    bus: Bus,
) -> On<C, G, transport::I2c<B>> {
    match bus {
        Bus::I2cLimit16 => builder.write_limit::<16>(),
        Bus::I2cLimit31 => builder.write_limit::<31>(),
        Bus::I2C => builder,
        _ => builder.address(bus.address()),
    }
}

pub fn stock_i2c<C: Controller, G>(
    new: Builder<C, G>,
    sim: &Sim,
    bus: Bus,
) -> On<C, G, transport::StockI2c<Hurried<sim::I2c>>> {
    new.stock_i2c(Hurried(sim.i2c())).address(bus.address())
}

pub fn interface<C: Controller, G>(
    new: Builder<C, G>,
    sim: &Sim,
    bus: Bus,
) -> On<C, G, transport::Interface<Foreign>> {
    let spi = || SPIInterface::new(Hurried(sim.spi()), sim.pin(Line::DataCommand));
    new.interface(match bus {
        Bus::InterfaceI2c => Foreign::I2c(I2CInterface::new(Hurried(sim.i2c()), 0x3C, 0x40)),
        Bus::InterfaceSpi => Foreign::Spi(spi()),
        _ => Foreign::Strict(spi()),
    })
}

pub fn spi<C: Controller, G>(
    new: Builder<C, G>,
    sim: &Sim,
    bus: Bus,
) -> On<C, G, transport::Spi<Hurried<Device>, Pin>> {
    new.spi(Hurried(Device::new(sim, bus)), sim.pin(Line::DataCommand))
}

pub fn three_wire<C: ThreeWireBus, G>(
    new: Builder<C, G>,
    sim: &Sim,
    bus: Bus,
) -> On<C, G, transport::Spi3Wire<Hurried<Device>>> {
    new.spi_3wire(Hurried(Device::new(sim, bus)))
}

pub fn nine_bit<C: ThreeWireBus, G>(
    new: Builder<C, G>,
    sim: &Sim,
    _: Bus,
) -> On<C, G, transport::Spi9Bit<Hurried<sim::Spi<u16>>>> {
    new.spi_9bit(Hurried(sim.spi_9bit()))
}

type Lines = ParallelPins<DataLines, Pin, Pin, MaybePin, MaybePin>;

pub fn parallel<C: ParallelBus, G>(
    new: Builder<C, G>,
    sim: &Sim,
    bus: Bus,
) -> On<C, G, transport::Parallel<Lines, Hurried<Delay>>> {
    match bus {
        Bus::Intel8080(wiring) => new.parallel_8080(
            lines(sim, wiring, Line::Write, Line::Read),
            Hurried(sim.delay()),
        ),
        Bus::Motorola6800(wiring) => new.parallel_6800(
            lines(sim, wiring, Line::Enable, Line::ReadWrite),
            Hurried(sim.delay()),
        ),
        _ => unreachable!(),
    }
}

fn lines(sim: &Sim, wiring: Wiring, strobe: Line, read: Line) -> Lines {
    let data = match wiring.data {
        Data::Array => DataLines::Array(sim.data_pins()),
        Data::Tuple => DataLines::Tuple(sim.data_pins().into()),
        Data::Port => DataLines::Port(sim.port()),
    };
    ParallelPins::new(data, sim.pin(Line::DataCommand), sim.pin(strobe))
        .chip_select(MaybePin(
            wiring.chip_select.then(|| sim.pin(Line::ChipSelect)),
        ))
        .read(MaybePin(wiring.read.then(|| sim.pin(read))))
}

pub enum DataLines {
    Array([Pin; 8]),
    Tuple((Pin, Pin, Pin, Pin, Pin, Pin, Pin, Pin)),
    Port(sim::Port),
}

impl DataPort for DataLines {
    type Error = WireError;

    fn write(&mut self, byte: u8) -> Result<(), WireError> {
        match self {
            Self::Array(pins) => pins.write(byte),
            Self::Tuple(pins) => pins.write(byte),
            Self::Port(port) => port.write(byte),
        }
    }
}

/// A pin, or a line that is tied.
pub struct MaybePin(Option<Pin>);

impl digital::ErrorType for MaybePin {
    type Error = WireError;
}

impl OutputPin for MaybePin {
    fn set_low(&mut self) -> Result<(), WireError> {
        self.0.as_mut().map_or(Ok(()), Pin::set_low)
    }

    fn set_high(&mut self) -> Result<(), WireError> {
        self.0.as_mut().map_or(Ok(()), Pin::set_high)
    }
}

pub enum Device {
    Own(sim::Spi),
    Exclusive(ExclusiveDevice<sim::SpiBus, Pin, Delay>),
}

impl Device {
    fn new(sim: &Sim, bus: Bus) -> Self {
        let exclusive = |bus| ExclusiveDevice::new(bus, sim.pin(Line::ChipSelect), sim.delay());
        match bus {
            Bus::Spi => Self::Own(sim.spi()),
            Bus::ThreeWire => Self::Own(sim.spi_3wire()),
            Bus::SpiExclusive => Self::Exclusive(exclusive(sim.spi_bus()).unwrap()),
            _ => Self::Exclusive(exclusive(sim.spi_bus_3wire()).unwrap()),
        }
    }
}

impl spi::ErrorType for Device {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Device {
    fn transaction(&mut self, steps: &mut [Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        match self {
            Self::Own(device) => device.transaction(steps).map_err(|error| error.kind()),
            Self::Exclusive(device) => device.transaction(steps).map_err(|error| error.kind()),
        }
    }
}

impl async_spi::SpiDevice for Device {
    async fn transaction(&mut self, steps: &mut [Operation<'_, u8>]) -> Result<(), spi::ErrorKind> {
        use async_spi::SpiDevice as Async;
        match self {
            Self::Own(device) => Async::transaction(device, steps)
                .await
                .map_err(|e| e.kind()),
            Self::Exclusive(device) => Async::transaction(device, steps)
                .await
                .map_err(|e| e.kind()),
        }
    }
}

/// Somebody else's `display-interface` implementation.
pub enum Foreign {
    I2c(I2CInterface<Hurried<sim::I2c>>),
    Spi(SPIInterface<Hurried<sim::Spi>, Pin>),
    /// Takes only slices of bytes, and only seven command bytes at once.
    Strict(SPIInterface<Hurried<sim::Spi>, Pin>),
}

impl Foreign {
    fn admit(&self, bytes: &DataFormat<'_>, limit: usize) -> Result<(), DisplayError> {
        match (self, bytes) {
            (Self::Strict(_), DataFormat::U8(bytes)) if (1..=limit).contains(&bytes.len()) => {
                Ok(())
            }
            (Self::Strict(_), _) => Err(DisplayError::DataFormatNotImplemented),
            _ => Ok(()),
        }
    }
}

macro_rules! forward {
    ($trait:ident::$method:ident, $limit:expr, [$($async:tt)?], $($wait:tt)*) => {
        $($async)? fn $method(&mut self, bytes: DataFormat<'_>) -> Result<(), DisplayError> {
            self.admit(&bytes, $limit)?;
            match self {
                Self::I2c(stock) => $trait::$method(stock, bytes)$($wait)*,
                Self::Spi(stock) | Self::Strict(stock) => $trait::$method(stock, bytes)$($wait)*,
            }
        }
    };
}

impl WriteOnlyDataCommand for Foreign {
    forward!(WriteOnlyDataCommand::send_commands, 7, [],);
    forward!(WriteOnlyDataCommand::send_data, usize::MAX, [],);
}

impl AsyncWriteOnlyDataCommand for Foreign {
    forward!(AsyncWriteOnlyDataCommand::send_commands, 7, [async], .await);
    forward!(AsyncWriteOnlyDataCommand::send_data, usize::MAX, [async], .await);
}
