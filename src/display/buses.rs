//! The builder's choice of bus, and the options of each bus.

use embedded_hal::digital::OutputPin;

use super::{Builder, builder::NoBus};
use crate::{
    controller::{AnyChip, Controller, NeedsI2c, ParallelBus, ThreeWireBus},
    transport::{
        CustomAddress, I2c, I2cAddress, Interface, Parallel, ParallelLines, Spi, Spi3Wire, Spi9Bit,
        StockI2c,
    },
};

/// The buses. Each method takes a blocking or an async implementation.
impl<C: Controller, G, S, P, K> Builder<C, G, NoBus, S, P, K> {
    /// I2C, at the chip's primary address: `0x3C` on every chip except PT6892.
    pub fn i2c<Bus>(self, bus: Bus) -> Builder<C, G, I2c<Bus>, S, P, K> {
        let framing = self.module.panel.controller.framing();
        let control_byte = framing.i2c_control_byte != Some(false);
        self.map_transport(|_| I2c::framed(bus, framing.i2c_address, control_byte))
    }
}

// The bound is on each method, because only then does rustc print the advice for `ANY_128X64`.
impl<C, G, S, P, K> Builder<C, G, NoBus, S, P, K> {
    /// I2C through `display-interface-i2c`, which never writes more than 17 bytes at once.
    pub fn stock_i2c<Bus>(self, bus: Bus) -> Builder<C, G, StockI2c<Bus>, S, P, K>
    where
        C: Controller,
    {
        let address = self.module.panel.controller.framing().i2c_address;
        self.map_transport(|_| StockI2c(I2c::framed(bus, address, true)))
    }

    /// 4-wire SPI: an `SpiDevice` and the D/C pin.
    pub fn spi<Device, DC: OutputPin>(
        self,
        device: Device,
        dc: DC,
    ) -> Builder<C, G, Spi<Device, DC>, S, P, K>
    where
        C: Controller,
    {
        self.map_transport(|_| Spi::new(device, dc))
    }

    /// 3-wire SPI on an ordinary 8-bit `SpiDevice`.
    pub fn spi_3wire<Device>(self, device: Device) -> Builder<C, G, Spi3Wire<Device>, S, P, K>
    where
        C: ThreeWireBus,
    {
        let nop = self.module.panel.controller.nop();
        self.map_transport(|_| Spi3Wire::new(device, nop))
    }

    /// 3-wire SPI on an `SpiDevice<u16>` that is set to 9-bit words.
    pub fn spi_9bit<Device>(self, device: Device) -> Builder<C, G, Spi9Bit<Device>, S, P, K>
    where
        C: ThreeWireBus,
    {
        self.map_transport(|_| Spi9Bit::new(device))
    }

    /// The 8080 parallel bus, on [`ParallelPins`](crate::transport::ParallelPins) timed by a `DelayNs`.
    ///
    /// ```
    /// # use pmoled::{Builder, panel, sim::{Line, Module, Sim}};
    /// use pmoled::transport::ParallelPins;
    /// # let sim = Sim::new(Module::SSD1306_128X64);
    /// # let (d0_to_d7, dc, wr) = (sim.data_pins(), sim.pin(Line::DataCommand), sim.pin(Line::Write));
    /// # let (cs, rd, delay) = (sim.pin(Line::ChipSelect), sim.pin(Line::Read), sim.delay());
    ///
    /// let pins = ParallelPins::new(d0_to_d7, dc, wr).chip_select(cs).read(rd);
    /// let mut oled = Builder::new(panel::SSD1306_128X64).parallel_8080(pins, delay).build();
    /// # oled.power_on(&mut sim.delay())?;
    /// # assert_eq!(sim.violations(), []);
    /// # Ok::<(), pmoled::Error>(())
    /// ```
    pub fn parallel_8080<L: ParallelLines, D>(
        self,
        pins: L,
        delay: D,
    ) -> Builder<C, G, Parallel<L, D>, S, P, K>
    where
        C: ParallelBus,
    {
        let cycle_ns = self.module.panel.controller.cycle_ns();
        self.map_transport(|_| Parallel::new_8080(pins, delay, cycle_ns))
    }

    /// The 6800 parallel bus, on [`ParallelPins`](crate::transport::ParallelPins) timed by a `DelayNs`.
    pub fn parallel_6800<L: ParallelLines, D>(
        self,
        pins: L,
        delay: D,
    ) -> Builder<C, G, Parallel<L, D>, S, P, K>
    where
        C: ParallelBus,
    {
        let cycle_ns = self.module.panel.controller.cycle_ns();
        self.map_transport(|_| Parallel::new_6800(pins, delay, cycle_ns))
    }

    /// Any other `display-interface` implementation.
    pub fn interface<DI>(self, interface: DI) -> Builder<C, G, Interface<DI>, S, P, K>
    where
        C: Controller,
    {
        self.map_transport(|_| Interface(interface))
    }
}

/// The only bus of [`ANY_128X64`](crate::panel::ANY_128X64).
impl<G, S, P, K> Builder<NeedsI2c, G, NoBus, S, P, K> {
    /// I2C, at `0x3C` or `0x3D`. If another device may use one of those, give the address.
    pub fn i2c<Bus>(self, bus: Bus) -> Builder<AnyChip, G, I2c<Bus>, S, P, K> {
        self.with_controller(AnyChip::new()).i2c(bus)
    }
}

impl<C, G, Bus, S, P, K> Builder<C, G, I2c<Bus>, S, P, K> {
    /// Selects the I2C address. [`probe`](crate::transport::probe) can find it.
    pub fn address(self, address: I2cAddress) -> Self {
        self.map_transport(|bus| bus.address(address))
    }

    /// Selects any other I2C address.
    pub fn custom_address(self, address: CustomAddress) -> Self {
        self.map_transport(|bus| bus.custom_address(address))
    }

    /// Limits each write to `BYTES` bytes, including the control byte.
    ///
    /// Writes are never longer than 133 bytes anyway. A limit under 16 does not compile:
    ///
    /// ```compile_fail,E0080
    /// # use pmoled::{Builder, panel, sim::{Module, Sim}};
    /// # let bus = Sim::new(Module::SSD1306_128X64).i2c();
    /// Builder::new(panel::SSD1306_128X64).i2c(bus).write_limit::<15>().build();
    /// ```
    pub fn write_limit<const BYTES: usize>(self) -> Self {
        self.map_transport(I2c::write_limit::<BYTES>)
    }
}

impl<C, G, Bus, S, P, K> Builder<C, G, StockI2c<Bus>, S, P, K> {
    /// Selects the I2C address.
    pub fn address(self, address: I2cAddress) -> Self {
        self.map_transport(|bus| StockI2c(bus.0.address(address)))
    }

    /// Selects any other I2C address.
    pub fn custom_address(self, address: CustomAddress) -> Self {
        self.map_transport(|bus| StockI2c(bus.0.custom_address(address)))
    }
}

impl<C, G, L: ParallelLines, D, S, P, K> Builder<C, G, Parallel<L, D>, S, P, K> {
    /// Sets the write cycle time. Use more than the chip's default for slow wiring, or 300 for an
    /// SH1106 whose VDD is at least 2.4 V.
    pub fn cycle_ns(mut self, nanoseconds: u32) -> Self {
        self.transport.set_cycle_ns(nanoseconds);
        self
    }
}
