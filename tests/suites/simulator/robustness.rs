//! No input makes the simulator panic.

use std::time::Duration;

use embedded_hal::i2c::I2c;
use embedded_hal::spi::{SpiBus, SpiDevice};
use fastrand::Rng;
use pmoled::sim::Line::*;
use pmoled::sim::{Chip, Fault, Module, Pt6892, Quirks, Sim};

use crate::support::*;

fn extreme(rng: &mut Rng) -> u8 {
    [0, 1, 127, 255, rng.u8(..), rng.u8(..64)][rng.usize(..6)]
}

fn silly_module(rng: &mut Rng) -> Module {
    use Chip::*;
    let [a, b, c, d, e] = [(); 5].map(|()| extreme(rng));
    let chips = [Ssd1306, Ssd1306B, Ssd1309, Ssd1315, Ssd1316, Sh1106, Sh1107];
    match rng.usize(..9) {
        7 => Module::pt6892(Pt6892::solomon(a, b, c, d, e).i2c_address(ADDRESS)),
        8 => Module::pt6892(Pt6892::princeton(a, b, c, d, e).commands(&[(0x20, 255)])),
        chip => Module::new(chips[chip], a, b)
            .first_column(c)
            .first_com_line(d)
            .external_supply(),
    }
}

#[test]
fn random_traffic_on_silly_modules() {
    let opcodes = [
        0x20, 0x21, 0x22, 0x23, 0x26, 0x29, 0x2C, 0x2E, 0x2F, 0xA1, 0xA3, 0xA8, 0xAF, 0xD3,
    ];
    let lines = [
        Reset,
        LogicRail,
        PanelRail,
        DataCommand,
        ChipSelect,
        Write,
        Read,
        Enable,
        Data(200),
    ];
    for seed in 0..500 {
        let rng = &mut Rng::with_seed(seed);
        let module = silly_module(rng);
        let sim = Sim::with_seed(module, seed);
        if rng.bool() {
            sim.set_quirks(Quirks::new().spi_returns_early().remap_later_writes_only());
        }
        // Restarts keep a chip from its deeper states, so most runs have none.
        let restarts = seed % 4 == 0;
        let size = (sim.glass().width(), sim.glass().height());
        for _ in 0..300 {
            let bytes: Vec<u8> = (0..rng.usize(..9)).map(|_| extreme(rng)).collect();
            match rng.u8(..100) {
                0 => set(&sim, rng.choice(lines).unwrap(), rng.u8(..4) > 0),
                1 => assert_eq!((sim.glass().width(), sim.glass().height()), size),
                2 if rng.u8(..10) == 0 => sim.advance(Duration::MAX),
                2..10 => wait_ms(&sim, rng.u64(..5000)),
                10 if restarts => match rng.u8(..5) {
                    0 => sim.brown_out(),
                    1 => sim.pulse_reset(),
                    2 => sim.inject(Fault::BrownOut {
                        after: rng.u64(..9),
                    }),
                    3 => sim.unplug(),
                    _ => sim.plug_in(module),
                },
                11 => _ = sim.i2c().write_read(ADDRESS, &[0x40], &mut [0; 200]),
                10..20 => _ = sim.i2c().write(ADDRESS, &bytes),
                20..30 => sim.spi_bus_3wire().transfer(&mut [0; 4], &bytes).unwrap(),
                30..40 => sim.spi_9bit().write(&[rng.u16(..)]).unwrap(),
                40..60 => sim.stray_data(&bytes.repeat(20)),
                _ => sim.stray_command(&[&[rng.choice(opcodes).unwrap()], &bytes[..]].concat()),
            }
        }
    }
}
