//! The icon module, with example values and an example map.

use std::error::Error;

use pmoled::{
    Builder, Icon, checked,
    controller::Pt6892,
    panel::{self, IconMap, Panel, RamBit},
    sim::{Line, Sim},
};

use crate::{
    example_values::{COLUMNS, ROWS, SIMULATED, SPEC},
    report,
};

/// An invented map: the 83 icons, in RAM order.
const BITS: [RamBit; 83] = {
    let mut bits = [RamBit::new(0, 0); 83];
    let mut icon = 0;
    while icon < bits.len() {
        bits[icon] = RamBit::new((icon / ROWS) as u8, (icon % ROWS) as u8);
        icon += 1;
    }
    bits
};
const MODULE: Panel<Pt6892, IconMap<COLUMNS, ROWS>> =
    checked!(panel::oed_82r001_c18(&SPEC, checked!(IconMap::new(&BITS))));

const BATTERY: [Icon; 3] = [Icon(80), Icon(81), Icon(82)];
const GAUGE_STEPS: u16 = 52;

pub fn show() -> Result<(), Box<dyn Error>> {
    let sim = Sim::new(SIMULATED);
    let mut oled = Builder::new(MODULE)
        .spi(sim.spi(), sim.pin(Line::DataCommand))
        .reset_pin(sim.pin(Line::Reset))
        .logic_rail(sim.pin(Line::LogicRail))
        .panel_rail(sim.pin(Line::PanelRail))
        .build();
    oled.set_icons(BATTERY)?;
    oled.power_on(&mut sim.delay())?;

    let start = sim.wire_bytes();
    for step in 0..GAUGE_STEPS {
        oled.set_icons(Icon(step))?;
        oled.flush()?;
    }
    let per_frame = (sim.wire_bytes() - start) / u64::from(GAUGE_STEPS);

    println!("OED_82R001_C18 (PT6892) on 4-wire SPI");
    println!("EXAMPLE VALUES: its init table, addressing and icon map are not public.");
    let lit = sim.icons(&BITS.map(|bit| (bit.column().into(), bit.row().into())));
    for row in lit.chunks(42) {
        println!(
            "{}",
            row.iter()
                .map(|&lit| if lit { "● " } else { "· " })
                .collect::<String>()
        );
    }
    let start = sim.wire_bytes();
    oled.refresh()?;
    println!(
        "{per_frame} bytes a frame; resending everything takes {}.",
        sim.wire_bytes() - start
    );

    let picture = sim.glass();
    oled.power_off(&mut sim.delay())?;
    report(&sim, &picture, "OED_82R001_C18-example-values", 24)
}
