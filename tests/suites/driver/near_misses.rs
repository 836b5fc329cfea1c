//! Modules that are nearly what their profile says: no windows, another chip, another address.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use fastrand::Rng;
use pmoled::{
    Builder, ConfigError, CustomAddress, Error, panel,
    sim::{Module, Sim},
};

use crate::support::{Bus, Op::*, Rig, Stroke, bus, lineup, log::commands, on_each};

/// Flushes shapes of all sorts, among them those that windows suit, and returns the commands.
fn scribble(rig: &mut Rig) -> Vec<Vec<u8>> {
    let mut rng = Rng::with_seed(1);
    rig.sim.set_logging(true);
    rig.run(&[Init]);
    for _ in 0..12 {
        for _ in 0..3 {
            let size = (rng.u32(1..4), rng.u32(1..64));
            rig.run(&[Draw(Stroke::new(
                rng.i32(0..64),
                rng.i32(0..16),
                size.0,
                size.1,
            ))]);
        }
        rig.run(&[Flush]);
    }
    for x in 0..4 {
        rig.run(&[Clear, Draw(Stroke::new(x, 0, 1, 64)), Flush]);
    }
    rig.check_lit();
    commands(&rig.sim)
}

#[test]
fn page_mode_only_never_uses_a_window() {
    let uses_window = |command: &Vec<u8>| matches!(command[..], [0x20, 0x00] | [0x21 | 0x22, ..]);
    on_each(lineup::page_mode_only(), |setup| {
        assert!(!scribble(&mut setup.rig()).iter().any(uses_window));

        // It also suits a real chip, which an earlier program left in window mode.
        let mut rig = setup.with(|_| Module::SSD1306_128X64).rig();
        rig.sim.stray_command(&[0x20, 0x00]);
        assert!(!scribble(&mut rig).iter().any(uses_window));
    });
    // The same drawing does use them otherwise.
    let is_narrow =
        |command: &Vec<u8>| matches!(command[..], [0x21, first, last] if last - first < 127);
    assert!(
        scribble(&mut lineup::boards()[0].rig())
            .iter()
            .any(is_narrow)
    );
}

#[test]
fn the_column_nibbles_always_go_together() {
    on_each(lineup::boards().into_iter().chain(lineup::any()), |setup| {
        let commands = scribble(&mut setup.rig());
        let nibbles: String = commands
            .iter()
            .map(|command| match command[0] {
                0x00..0x10 => 'L',
                0x10..0x20 => 'H',
                _ => '.',
            })
            .collect();
        assert!(nibbles.contains("LH"), "{setup:?}");
        assert!(!nibbles.replace("LH", "").contains(['L', 'H']), "{setup:?}");
    });
}

#[test]
fn a_scroll_for_ssd1306_or_ssd1315_leaves_either_chip_idle() {
    let is_either = |name| matches!(name, "SSD1306_128X64" | "SSD1315_128X64");
    let scrolls = |setup: &crate::support::Setup| {
        is_either(setup.facts.name) && setup.rig().oled.offers(StopScroll)
    };
    on_each(lineup::all().into_iter().filter(scrolls), |setup| {
        for module in [Module::SSD1306_128X64, Module::SSD1315_128X64] {
            for diagonal in [true, false] {
                let mut rig = setup.with(|_| module).lit();
                rig.run(&[Scroll { diagonal }, Brightness(0xAE)]);
                let registers = rig.sim.registers();
                let seen = (
                    registers.display_on(),
                    registers.contrast(),
                    registers.scrolling(),
                );
                assert_eq!(
                    seen,
                    (true, 0xAE, true),
                    "{setup:?}: {module:?}, {diagonal}"
                );
            }
        }
    });
}

#[test]
fn any_seven_bit_address_is_used_as_it_is() {
    macro_rules! light {
        ($connect:ident, $sim:expr, $address:expr) => {{
            let builder = bus::$connect(Builder::new(panel::SSD1306_128X64), $sim, Bus::I2C);
            let mut oled = builder.custom_address($address).build();
            Pixel(Point::new(5, 6), BinaryColor::On)
                .draw(&mut oled)
                .unwrap();
            oled.init(&mut $sim.delay())
                .map(|()| $sim.glass().is_lit(5, 6))
        }};
    }
    for number in (0..=0x7F).filter(|number| ![0x78, 0x7A].contains(number)) {
        let address = CustomAddress::new(number).unwrap();
        let [fast, stock, neighbour] =
            [number, number, number ^ 1].map(|at| Sim::new(Module::SSD1306_128X64.i2c_address(at)));
        assert_eq!(light!(i2c, &fast, address), Ok(true));
        assert_eq!(light!(stock_i2c, &stock, address), Ok(true));
        let missed = light!(i2c, &neighbour, address);
        assert!(matches!(missed, Err(Error::I2c { address, .. }) if address == number));
    }
}

#[test]
fn a_number_that_is_no_address_is_told_why() {
    for number in 0x80..=0xFF {
        assert_eq!(CustomAddress::new(number), Err(ConfigError::AddressRange));
    }
    assert!(
        ConfigError::AddressRange
            .to_string()
            .contains("at most 0x7F")
    );
    for (printed, right) in [(0x78, "0x3C for 0x78"), (0x7A, "0x3D for 0x7A")] {
        let message = CustomAddress::new(printed).unwrap_err().to_string();
        assert!(
            message.contains("8-bit") && message.contains(right),
            "{message}"
        );
    }
}
