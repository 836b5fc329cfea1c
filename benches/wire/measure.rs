//! Counts the bytes that each scene puts on the wire. The tests hold them to their budgets.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use pmoled::{
    Builder, panel,
    sim::{Glass, Line, Module, Sim},
};
use ssd1306::{I2CDisplayInterface, Ssd1306, prelude::*};

use crate::{
    motion::Motion,
    scenes::{FRAMES, Scene},
};

/// A driver, a buffer and a bus.
#[derive(Clone, Copy, Debug)]
pub enum Setup {
    PeerI2c,
    I2c,
    I2cMarks,
    PeerSpi,
    Spi,
    SpiMarks,
    Sh1106I2c,
}

/// The mean bytes per frame, rounded down, and the last frame as the glass shows it.
pub fn measure(setup: Setup, scene: Scene) -> (u64, Glass) {
    run(setup, Work::Scene(scene))
}

/// The same, and our driver is told how far the picture has moved.
pub fn measure_motion(setup: Setup, motion: Motion) -> (u64, Glass) {
    run(setup, Work::Motion(motion))
}

#[derive(Clone, Copy)]
enum Work {
    Scene(Scene),
    Motion(Motion),
}

fn run(setup: Setup, work: Work) -> (u64, Glass) {
    let sim = Sim::new(match setup {
        Setup::Sh1106I2c => Module::SH1106_128X64,
        _ => Module::SSD1306_128X64,
    });
    sim.set_logging(false);
    let ssd1306 = Builder::new(panel::SSD1306_128X64);
    let dc = || sim.pin(Line::DataCommand);

    macro_rules! ours {
        ($builder:expr) => {{
            let mut oled = $builder.build();
            oled.power_on(&mut sim.delay()).unwrap();
            let bytes = play(&sim, work, &mut oled, |oled| {
                if let Work::Motion(motion) = work {
                    oled.hint_scroll(motion.rows_moved());
                }
                oled.flush().unwrap()
            });
            assert_eq!(sim.violations(), []);
            bytes
        }};
    }
    let bytes = match setup {
        Setup::PeerI2c => peer(&sim, work, I2CDisplayInterface::new(sim.i2c())),
        Setup::PeerSpi => peer(&sim, work, SPIInterface::new(sim.spi(), dc())),
        Setup::I2c => ours!(ssd1306.i2c(sim.i2c())),
        Setup::I2cMarks => ours!(ssd1306.i2c(sim.i2c()).dirty_marks()),
        Setup::Spi => ours!(ssd1306.spi(sim.spi(), dc())),
        Setup::SpiMarks => ours!(ssd1306.spi(sim.spi(), dc()).dirty_marks()),
        Setup::Sh1106I2c => ours!(Builder::new(panel::SH1106_128X64).i2c(sim.i2c())),
    };
    (bytes, sim.glass())
}

fn peer(sim: &Sim, work: Work, interface: impl WriteOnlyDataCommand) -> u64 {
    let mut oled = Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    oled.init().unwrap();
    play(sim, work, &mut oled, |oled| oled.flush().unwrap())
}

fn play<D>(sim: &Sim, work: Work, oled: &mut D, flush: impl Fn(&mut D)) -> u64
where
    D: DrawTarget<Color = BinaryColor, Error: core::fmt::Debug>,
{
    let mut show = |frame| {
        match work {
            Work::Scene(scene) => scene.draw(frame, oled),
            Work::Motion(motion) => motion.draw(frame, oled),
        }
        .unwrap();
        flush(oled);
    };
    show(0);
    let before = sim.wire_bytes();
    (1..=FRAMES).for_each(show);
    (sim.wire_bytes() - before) / u64::from(FRAMES)
}
