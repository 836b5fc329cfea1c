//! `ANY_128X64` beside other devices at `0x3C` and `0x3D`.

use embedded_hal::i2c::I2c as _;
use pmoled::{
    Builder, Error, Health, I2cAddress, I2cOled, Oled as _, Progress,
    controller::AnyChip,
    panel,
    sim::{self, Device, Fault, Module, Quirks, Reads, Sim, WireError},
};

type Oled = I2cOled<sim::I2c, AnyChip, pmoled::frame::Shadow<128, 64>>;

const MODULES: [Module; 2] = [Module::SSD1306_128X64, Module::SH1106_128X64];
/// The display's address, and the other one.
const ADDRESSES: [(u8, u8); 2] = [(0x3C, 0x3D), (0x3D, 0x3C)];
const COMPASS: [u8; 4] = [0x80, 0x12, 0x00, 0x34];

/// How HALs report a NACK.
fn hals() -> [Quirks; 3] {
    let hal = Quirks::new().refuse_empty_writes().refuse_flash_buffers();
    [
        hal,
        hal.report_nack_as(WireError::Bus),
        hal.report_nack_as(WireError::Other),
    ]
}

fn quiet_sim(module: Module) -> Sim {
    let sim = Sim::new(module);
    sim.set_logging(false);
    sim
}

/// A display with two opposite corners drawn, so that a shifted picture is a wrong one.
fn open(bus: sim::I2c) -> Oled {
    let mut oled = Builder::new(panel::ANY_128X64).i2c(bus).build();
    oled.set_pixel(0, 0, true);
    oled.set_pixel(127, 63, true);
    oled
}

fn start(sim: &Sim, device: &Device) -> Oled {
    let mut oled = open(sim.i2c().with_device(device));
    oled.init(&mut sim.delay()).unwrap();
    oled
}

fn shows_picture(sim: &Sim) -> bool {
    let screen = sim.glass();
    screen.lit_count() == 2 && screen.is_lit(0, 0) && screen.is_lit(127, 63)
}

/// A lone `00` selects a register and changes none.
fn no_register_was_written(device: &Device) -> bool {
    device
        .writes()
        .iter()
        .all(|write| matches!(write[..], [] | [0x00]))
}

/// Unplugs the display for two flushes and an `init`, which must all fail. Then plugs `next` in.
fn unplug_and_replace(sim: &Sim, oled: &mut Oled, next: Module) {
    sim.unplug();
    oled.invalidate();
    assert!(oled.flush().is_err() && oled.flush().is_err());
    assert!(oled.init(&mut sim.delay()).is_err());
    sim.plug_in(next);
    oled.flush().unwrap();
}

#[test]
fn a_compass_is_not_taken_for_the_display() {
    for (module, (ours, theirs)) in MODULES.into_iter().flat_map(|m| ADDRESSES.map(|a| (m, a))) {
        for hal in hals().into_iter().chain([Quirks::new().hide_nack()]) {
            // The compass's own driver may have left any register selected.
            for selected in 0..4 {
                let sim = quiet_sim(module.i2c_address(ours));
                sim.set_quirks(hal);
                let compass = Device::registers(theirs, &COMPASS);
                let mut bus = sim.i2c().with_device(&compass);
                bus.read(theirs, &mut [0; 8][..4 + selected]).unwrap();
                let oled = start(&sim, &compass);
                assert_eq!(oled.detected().unwrap().1, ours);
                assert!(shows_picture(&sim) && no_register_was_written(&compass));
                assert_eq!(sim.violations(), []);
            }
        }
    }
}

#[test]
fn a_compass_alone_is_no_display_and_a_late_display_is_found() {
    let module = Module::SH1106_128X64.alternate_address();
    let sim = quiet_sim(module);
    sim.unplug();
    let compass = Device::registers(0x3C, &COMPASS);
    let mut oled = open(sim.i2c().with_device(&compass));
    assert_eq!(oled.init(&mut sim.delay()), Err(Error::NoPanel));
    sim.plug_in(module);
    oled.flush().unwrap();
    assert!(shows_picture(&sim) && no_register_was_written(&compass));
}

#[test]
fn no_single_fault_sends_the_picture_to_another_device() {
    let faults: [fn(u64) -> Fault; 4] = [
        |after| Fault::BusError { after },
        |after| Fault::BusErrorDelivered { after },
        |after| Fault::NoAcknowledge { after },
        |after| Fault::BrownOut { after },
    ];
    // The second device looks exactly like a display.
    for (ours, theirs, values) in [(0x3D, 0x3C, &COMPASS[..]), (0x3C, 0x3D, &[0x43])] {
        for fault in faults.into_iter().flat_map(|fault| (0..40).map(fault)) {
            let module = Module::SH1106_128X64.i2c_address(ours);
            let sim = quiet_sim(module);
            let device = Device::registers(theirs, values);
            let mut oled = open(sim.i2c().with_device(&device));
            sim.inject(fault);
            oled.init(&mut sim.delay())
                .or_else(|_| oled.flush())
                .unwrap();
            assert!(sim.fault_fired() && shows_picture(&sim), "{fault:?}");
            unplug_and_replace(&sim, &mut oled, module);
            assert!(
                shows_picture(&sim) && no_register_was_written(&device),
                "{fault:?}"
            );
        }
    }
}

#[test]
fn a_device_at_0x3d_gets_no_write_whatever_it_reads() {
    let constants = (0..=255).map(|byte| Device::registers(0x3D, &[byte]));
    let others = [Device::registers(0x3D, &COMPASS), Device::expander(0x3D)];
    for (index, device) in constants.chain(others).enumerate() {
        let module = MODULES[index % 2];
        let sim = quiet_sim(module);
        sim.set_quirks(hals()[index % 3]);
        let mut oled = start(&sim, &device);
        unplug_and_replace(&sim, &mut oled, module);
        assert!(shows_picture(&sim) && device.writes().is_empty(), "{index}");
    }
}

#[test]
fn a_device_at_0x3c_that_reads_no_likely_status_gets_no_write() {
    let constants = (0x80..=0xFF).map(|byte| Device::registers(0x3C, &[byte]));
    for (index, device) in constants.chain([Device::expander(0x3C)]).enumerate() {
        let module = MODULES[index % 2].alternate_address();
        let sim = quiet_sim(module);
        let mut oled = start(&sim, &device);
        unplug_and_replace(&sim, &mut oled, module);
        assert!(shows_picture(&sim) && device.writes().is_empty(), "{index}");
    }
}

#[test]
fn a_sensor_at_0x3c_is_passed_over_whatever_its_first_register_holds() {
    for id in 0..=255 {
        let sim = quiet_sim(MODULES[usize::from(id % 2)].alternate_address());
        let sensor = Device::registers(0x3C, &[id, !id, id ^ 0x11, 0]);
        start(&sim, &sensor);
        assert!(
            shows_picture(&sim) && no_register_was_written(&sensor),
            "{id}"
        );
    }
}

#[test]
fn an_expander_whose_pins_look_like_a_status_gets_one_byte() {
    let sim = quiet_sim(Module::SSD1306_128X64.alternate_address());
    let expander = Device::expander(0x3C);
    sim.i2c()
        .with_device(&expander)
        .write(0x3C, &[0x43])
        .unwrap();
    start(&sim, &expander);
    assert!(shows_picture(&sim));
    assert_eq!(expander.writes(), [[0x43], [0x00]]);
}

/// This is the limit that the manual states.
#[test]
fn a_device_at_0x3c_that_reads_like_a_display_needs_the_address_given() {
    let sim = quiet_sim(Module::SSD1306_128X64.alternate_address());
    let device = Device::registers(0x3C, &[0x43]);
    let builder = Builder::new(panel::ANY_128X64).i2c(sim.i2c().with_device(&device));
    let mut oled = builder.address(I2cAddress::Alternate).build();
    oled.init(&mut sim.delay()).unwrap();
    assert!(sim.registers().display_on() && device.writes().is_empty());
    assert_eq!(start(&sim, &device).detected().unwrap().1, 0x3C);
}

#[test]
fn the_display_does_not_move_to_a_write_only_device() {
    for (ours, theirs) in ADDRESSES {
        let module = Module::SSD1306_128X64.i2c_address(ours);
        let sim = quiet_sim(module);
        let device = Device::registers(theirs, &[]);
        let mut oled = start(&sim, &device);
        unplug_and_replace(&sim, &mut oled, module);
        assert!(shows_picture(&sim));
        assert!(device.writes().len() <= 2 && no_register_was_written(&device));
    }
}

#[test]
fn the_display_does_not_move_to_a_second_display() {
    let first = quiet_sim(Module::SH1106_128X64);
    let second = quiet_sim(Module::SSD1306_128X64.alternate_address());
    let bus = first.i2c().with_display(&second);
    let builder = Builder::new(panel::ANY_128X64).i2c(bus.clone());
    let mut other = builder.address(I2cAddress::Alternate).build();
    other.set_pixel(5, 5, true);
    other.init(&mut second.delay()).unwrap();
    let other_picture = second.glass();

    // The second round is a restart of the microcontroller, with both screens lit.
    for _ in 0..2 {
        let mut oled = open(bus.clone());
        oled.init(&mut first.delay()).unwrap();
        unplug_and_replace(&first, &mut oled, Module::SH1106_128X64);
        assert!(shows_picture(&first));
        assert_eq!(second.glass(), other_picture);
        oled.set_pixel(9, 9, true);
        oled.flush().unwrap();
    }
    assert_eq!([first.violations(), second.violations()], [[], []]);
}

#[test]
fn a_module_that_is_swapped_for_one_at_the_other_address_is_found() {
    let [solomon, sino_wealth] = MODULES;
    for hal in hals() {
        let sim = quiet_sim(solomon);
        sim.set_quirks(hal);
        let mut oled = start(&sim, &Device::expander(0x20));
        for next in [
            solomon.reads(Reads::Refused).alternate_address(),
            sino_wealth,
            sino_wealth.alternate_address(),
            solomon,
        ] {
            unplug_and_replace(&sim, &mut oled, next);
            assert!(shows_picture(&sim), "{next:?}");
        }
    }
}

#[test]
fn init_finds_an_unreadable_replacement_at_the_other_address() {
    for (old, new) in ADDRESSES {
        let sim = quiet_sim(Module::SH1106_128X64.i2c_address(old));
        let mut oled = start(&sim, &Device::expander(0x20));
        sim.plug_in(
            Module::SSD1306_128X64
                .reads(Reads::Refused)
                .i2c_address(new),
        );
        oled.init(&mut sim.delay()).unwrap();
        assert!(shows_picture(&sim), "{new:#X}");
    }
}

#[test]
fn a_check_notices_a_swap_through_a_hal_that_hides_nacks() {
    let sim = quiet_sim(Module::SSD1306_128X64);
    sim.set_quirks(Quirks::new().hide_nack());
    let mut oled = start(&sim, &Device::expander(0x20));
    assert_eq!(oled.check_module(), Ok(Health::Running));
    sim.unplug();
    assert_eq!(oled.check_module(), Ok(Health::Restarted));
    assert_eq!([oled.flush(), oled.flush()], [Err(Error::NoPanel); 2]);
    sim.plug_in(Module::SH1106_128X64.alternate_address());
    oled.flush().unwrap();
    assert!(shows_picture(&sim));
}

#[test]
fn detection_fits_the_smallest_byte_budget() {
    let module = Module::SH1106_128X64.alternate_address();
    let sim = quiet_sim(module);
    let mut oled = start(&sim, &Device::expander(0x20));
    let Err(Error::AllowanceTooSmall { minimum }) = oled.flush_within(0) else {
        panic!("an empty budget was accepted");
    };
    sim.unplug();
    assert!(oled.refresh().is_err());
    sim.plug_in(module.i2c_address(0x3C));
    let finished = (0..400).any(|_| {
        let before = sim.wire_bytes();
        let progress = oled.flush_within(minimum.into()).unwrap();
        assert!(sim.wire_bytes() - before <= minimum.into());
        progress == Progress::Done
    });
    assert!(finished && shows_picture(&sim));
}
