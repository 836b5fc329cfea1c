//! Icon glass, on a chip with a datasheet.

use embedded_graphics::prelude::*;
use pmoled::{
    ArgumentError, Builder, ConfigError, Display, Error, Icon,
    controller::Ssd1306,
    frame::Icons,
    panel::{IconMap, Profile, RamBit},
    sim::{self, Chip, EventKind, Module, Sim},
    transport::I2c,
};

use crate::support::examples::{BITS, map, place};

const BATTERY: [Icon; 3] = [Icon(1), Icon(40), Icon(82)];

fn lit_panel() -> (Sim, Display<Ssd1306, I2c<sim::I2c>, Icons<24, 24>>) {
    let sim = Sim::new(Module::new(Chip::Ssd1306, 24, 24));
    let panel = Profile::new(Ssd1306, map::<24, 24>()).build().unwrap();
    let mut oled = Builder::new(panel).i2c(sim.i2c()).build();
    oled.power_on(&mut sim.delay()).unwrap();
    sim.clear_events();
    (sim, oled)
}

/// The numbers of the icons that an eye sees, on glass that shows nothing else.
fn seen(sim: &Sim) -> Vec<u16> {
    let places: Vec<_> = BITS
        .iter()
        .map(place)
        .map(|Point { x, y }| (x as u32, y as u32))
        .collect();
    let lit: Vec<_> = (0..)
        .zip(sim.icons(&places))
        .filter_map(|(icon, lit)| lit.then_some(icon))
        .collect();
    assert_eq!(
        (sim.glass().lit_count(), sim.violations()),
        (lit.len(), vec![])
    );
    lit
}

fn take_data(sim: &Sim) -> Vec<u8> {
    let data = sim.events().into_iter().flat_map(|event| match event.kind {
        EventKind::Data(bytes) => bytes,
        _ => Vec::new(),
    });
    sim.clear_events();
    data.collect()
}

#[test]
fn each_icon_lights_its_own_bit() {
    let (sim, mut oled) = lit_panel();
    assert_eq!(oled.icon_count(), 83);
    for number in 0..83 {
        oled.clear_all_icons();
        oled.set_icons(Icon(number)).unwrap();
        oled.flush().unwrap();
        assert_eq!(seen(&sim), [number]);
    }
}

#[test]
fn groups_are_set_cleared_toggled_and_queried() {
    let (sim, mut oled) = lit_panel();
    oled.set_icons(BATTERY).unwrap();
    assert_eq!((oled.icons_lit(BATTERY), seen(&sim)), (Ok(true), vec![]));
    oled.flush().unwrap();
    assert_eq!(seen(&sim), [1, 40, 82]);

    oled.clear_icons(&BATTERY[1..]).unwrap();
    assert_eq!(
        (oled.icons_lit(BATTERY), oled.icons_lit(Icon(1))),
        (Ok(false), Ok(true))
    );
    oled.toggle_icons([Icon(0), Icon(1), Icon(82)]).unwrap();
    oled.flush().unwrap();
    assert_eq!(seen(&sim), [0, 82]);
}

#[test]
fn a_flush_sends_only_the_bytes_that_changed() {
    let (sim, mut oled) = lit_panel();
    // Icon 1 is bit 5 of its byte.
    oled.set_icons(Icon(1)).unwrap();
    oled.flush().unwrap();
    assert_eq!(take_data(&sim), [0x20]);

    let before = sim.wire_bytes();
    oled.clear_all_icons();
    oled.set_icons(Icon(1)).unwrap();
    oled.toggle_icons(Icon(7)).unwrap();
    oled.toggle_icons(Icon(7)).unwrap();
    oled.flush().unwrap();
    assert_eq!(sim.wire_bytes(), before);
}

#[test]
fn an_unknown_icon_is_an_error_and_changes_nothing() {
    let (sim, mut oled) = lit_panel();
    oled.set_icons(Icon(2)).unwrap();
    for number in [83, u16::MAX] {
        let (group, error) = ([Icon(2), Icon(3), Icon(number)], Error::UnknownIcon(number));
        assert_eq!(oled.set_icons(group), Err(error));
        assert_eq!(oled.clear_icons(group), Err(error));
        assert_eq!(oled.toggle_icons(group), Err(error));
        assert_eq!(oled.icons_lit(group), Err(error));
        assert_eq!(
            error.to_string(),
            format!("the icon map has no icon {number}")
        );
    }
    oled.flush().unwrap();
    assert_eq!(seen(&sim), [2]);
}

#[test]
fn any_bit_of_ram_can_be_lit_for_bring_up() {
    let (sim, mut oled) = lit_panel();
    // No icon is on row 23.
    oled.set_ram_bit(RamBit::new(23, 23), true).unwrap();
    for outside in [
        RamBit::new(24, 0),
        RamBit::new(0, 24),
        RamBit::new(255, 255),
    ] {
        assert_eq!(
            oled.set_ram_bit(outside, true),
            Err(Error::Argument(ArgumentError::RamBit))
        );
    }
    oled.flush().unwrap();
    assert_eq!(
        (sim.glass().is_lit(23, 23), sim.glass().lit_count()),
        (true, 1)
    );
    oled.clear_all_icons();
    oled.flush().unwrap();
    assert_eq!(seen(&sim), []);
}

#[test]
fn a_map_is_checked_for_range_and_duplicates() {
    const fn at(column: u8, row: u8) -> RamBit {
        RamBit::new(column, row)
    }
    const CASES: [(&[RamBit], Option<ConfigError>); 5] = [
        (&[], None),
        (&[at(15, 7), at(7, 7), at(15, 0)], None),
        (&[at(0, 0), at(16, 0)], Some(ConfigError::IconOutsideRam)),
        (&[at(0, 8)], Some(ConfigError::IconOutsideRam)),
        (
            &[at(1, 1), at(3, 2), at(2, 3), at(3, 2)],
            Some(ConfigError::DuplicateIcon),
        ),
    ];
    for (bits, error) in CASES {
        assert_eq!(IconMap::<16, 8>::new(bits).err(), error, "{bits:?}");
    }
}
