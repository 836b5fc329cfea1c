//! The migration page's way through for a HAL on `embedded-hal` 0.2.

// Kept as the migration page prints it.
#[rustfmt::skip]
mod i2c;
pub mod old_hal;

use embedded_graphics::prelude::*;
use embedded_hal::i2c::{ErrorKind, I2c, Operation};
use embedded_hal_bus::spi::ExclusiveDevice;
use embedded_hal_compat::ForwardCompat;
use pmoled::{
    Builder, Error, Health, Oled, TestImage,
    controller::Family,
    panel,
    sim::{Fault, Line, Module, Sim},
};

use i2c::OldI2c;
use old_hal::Old;

/// Starts the display and checks its glass against that of one on `embedded-hal` 1.0.
fn assert_works(oled: &mut impl Oled, sim: &Sim) {
    let mut delay = Old(sim.delay()).forward();
    oled.init(&mut delay).unwrap();
    TestImage::new().draw(oled).unwrap();
    oled.flush().unwrap();

    let reference = Sim::new(Module::SH1106_128X64);
    let mut modern = Builder::new(panel::SH1106_128X64)
        .i2c(reference.i2c())
        .build();
    TestImage::new().draw(&mut modern).unwrap();
    modern.init(&mut reference.delay()).unwrap();
    assert!(sim.glass().lit_count() > 0);
    assert_eq!(sim.glass(), reference.glass());
    assert_eq!(sim.violations(), []);
}

#[test]
fn spi_pins_and_delay_go_through_embedded_hal_compat() {
    let sim = Sim::new(Module::SH1106_128X64);
    let bus = Old(sim.spi_bus());
    let [cs, dc, reset] =
        [Line::ChipSelect, Line::DataCommand, Line::Reset].map(|line| Old(sim.pin(line)));

    let device = ExclusiveDevice::new_no_delay(bus.forward(), cs.forward()).unwrap();
    let mut oled = Builder::new(panel::SH1106_128X64)
        .spi(device, dc.forward())
        .reset_pin(reset.forward())
        .build();
    assert_works(&mut oled, &sim);
}

#[test]
fn i2c_goes_through_the_adapter_and_reports_a_fault() {
    let sim = Sim::new(Module::SH1106_128X64);
    let bus = OldI2c(Old(sim.i2c()));
    let mut oled = Builder::new(panel::SH1106_128X64).i2c(bus).build();
    assert_works(&mut oled, &sim);

    sim.inject(Fault::BusError { after: 0 });
    let (address, kind) = (0x3C, ErrorKind::Other);
    assert_eq!(oled.set_brightness(1), Err(Error::I2c { address, kind }));
}

#[test]
fn the_adapter_finds_the_module_and_notices_its_restart() {
    let sim = Sim::new(Module::SH1106_128X64.alternate_address());
    let bus = OldI2c(Old(sim.i2c()));
    let mut oled = Builder::new(panel::ANY_128X64).i2c(bus).build();
    oled.init(&mut Old(sim.delay()).forward()).unwrap();
    assert_eq!(oled.detected(), Some((Family::SinoWealth, 0x3D)));
    sim.brown_out();
    assert_eq!(oled.check_module(), Ok(Health::Restarted));
}

#[test]
fn the_adapter_reads_and_refuses_what_it_cannot_do_in_one_transaction() {
    struct Answering;
    impl embedded_hal::i2c::ErrorType for Answering {
        type Error = ErrorKind;
    }
    impl I2c for Answering {
        fn transaction(
            &mut self,
            address: u8,
            steps: &mut [Operation<'_>],
        ) -> Result<(), ErrorKind> {
            if let [Operation::Read(bytes)] = steps {
                bytes.fill(address);
            }
            Ok(())
        }
    }
    let (mut bus, mut status) = (OldI2c(Old(Answering)), [0]);
    assert_eq!((bus.read(0x3D, &mut status), status), (Ok(()), [0x3D]));
    assert_eq!(
        bus.write_read(0x3C, &[0], &mut status),
        Err(ErrorKind::Other)
    );
}

#[test]
fn the_migration_page_prints_the_adapter_that_is_tested() {
    assert!(include_str!("../../docs/migration.md").contains(include_str!("hal_0_2/i2c.rs")));
}
