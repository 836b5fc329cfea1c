//! Lights one bit of an icon panel's RAM at a time, so that its owner can map the icons.
//!
//! It runs on the simulator, with example values. On a real panel, put in your own values, bus and
//! pins, watch the panel, and note which icon each printed bit lights. Those bits, in your order,
//! are the `IconMap`.

mod example_values;

use embedded_hal::delay::DelayNs;
use example_values::{COLUMNS, ROWS, SIMULATED, SPEC};
use pmoled::{
    Builder, Error, checked,
    controller::Pt6892,
    panel::{self, IconMap, Panel, RamBit},
    sim::{Line, Sim},
};

/// No icon is known yet.
const UNMAPPED: IconMap<COLUMNS, ROWS> = checked!(IconMap::new(&[]));
const MODULE: Panel<Pt6892, IconMap<COLUMNS, ROWS>> =
    checked!(panel::oed_82r001_c18(&SPEC, UNMAPPED));

fn main() -> Result<(), Error> {
    println!("Simulated PT6892, with example values that are not the maker's.");
    let sim = Sim::new(SIMULATED);
    let mut delay = sim.delay();
    let mut oled = Builder::new(MODULE)
        .spi(sim.spi(), sim.pin(Line::DataCommand))
        .reset_pin(sim.pin(Line::Reset))
        .panel_rail(sim.pin(Line::PanelRail))
        .build();
    oled.power_on(&mut delay)?;

    for column in 0..COLUMNS as u8 {
        for row in 0..ROWS as u8 {
            oled.clear_all_icons();
            oled.set_ram_bit(RamBit::new(column, row), true)?;
            oled.flush()?;
            println!("RamBit::new({column}, {row}), // lights {}", look(&sim));
            delay.delay_ms(2000);
        }
    }
    oled.power_off(&mut delay)
}

/// Stands in for the owner's eyes.
fn look(sim: &Sim) -> String {
    let glass = sim.glass();
    let places = (0..glass.width()).flat_map(|x| (0..glass.height()).map(move |y| (x, y)));
    let lit = places.enumerate().filter(|&(_, (x, y))| glass.is_lit(x, y));
    lit.map(|(index, _)| format!("simulated icon {index}"))
        .collect()
}
