//! Counts what each scene puts on the wire. The tests hold the counts to their budgets.

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use pmoled::{
    Builder, panel,
    sim::{Event, EventKind, Glass, Line, Module, Sim},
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
    AnyI2c,
}

/// An animation that any driver can draw.
pub trait Work: Copy {
    fn draw_frame<D: DrawTarget<Color = BinaryColor>>(
        self,
        n: u32,
        d: &mut D,
    ) -> Result<(), D::Error>;

    /// The argument for `hint_scroll`.
    fn hint(self) -> i32 {
        0
    }
}

impl Work for Scene {
    fn draw_frame<D: DrawTarget<Color = BinaryColor>>(
        self,
        n: u32,
        d: &mut D,
    ) -> Result<(), D::Error> {
        self.draw(n, d)
    }
}

impl Work for Motion {
    fn draw_frame<D: DrawTarget<Color = BinaryColor>>(
        self,
        n: u32,
        d: &mut D,
    ) -> Result<(), D::Error> {
        self.draw(n, d)
    }

    fn hint(self) -> i32 {
        self.rows_moved()
    }
}

/// The totals of all counted frames.
#[derive(Clone, Copy, Debug)]
pub struct Traffic {
    pub bytes: u64,
    pub writes: u64,
}

impl Traffic {
    /// Counts what `work` sends. It clears the simulator's log.
    pub fn of(sim: &Sim, work: impl FnOnce()) -> Self {
        sim.clear_events();
        let before = sim.wire_bytes();
        work();
        let is_write = |event: &&Event| matches!(event.kind, EventKind::Transfer { .. });
        Self {
            bytes: sim.wire_bytes() - before,
            writes: sim.events().iter().filter(is_write).count() as u64,
        }
    }

    /// The mean, rounded down.
    pub fn bytes_per_frame(self) -> u64 {
        self.bytes / u64::from(FRAMES)
    }

    /// The time on the bus, where the time of one byte is the unit.
    pub fn cost(self, write_overhead: u64) -> u64 {
        self.bytes + self.writes * write_overhead
    }
}

/// Returns the traffic, and the last frame as the screen shows it.
pub fn measure(setup: Setup, work: impl Work) -> (Traffic, Glass) {
    let sim = Sim::new(match setup {
        Setup::Sh1106I2c => Module::SH1106_128X64,
        _ => Module::SSD1306_128X64,
    });
    let ssd1306 = Builder::new(panel::SSD1306_128X64);
    let dc = || sim.pin(Line::DataCommand);

    macro_rules! ours {
        ($builder:expr) => {{
            let mut oled = $builder.build();
            oled.power_on(&mut sim.delay()).unwrap();
            let traffic = play(&sim, |n| {
                work.draw_frame(n, &mut oled).unwrap();
                oled.hint_scroll(work.hint());
                oled.flush().unwrap();
            });
            assert_eq!(sim.violations(), []);
            traffic
        }};
    }
    let traffic = match setup {
        Setup::PeerI2c => peer(&sim, work, I2CDisplayInterface::new(sim.i2c())),
        Setup::PeerSpi => peer(&sim, work, SPIInterface::new(sim.spi(), dc())),
        Setup::I2c => ours!(ssd1306.i2c(sim.i2c())),
        Setup::I2cMarks => ours!(ssd1306.i2c(sim.i2c()).dirty_marks()),
        Setup::Spi => ours!(ssd1306.spi(sim.spi(), dc())),
        Setup::SpiMarks => ours!(ssd1306.spi(sim.spi(), dc()).dirty_marks()),
        Setup::Sh1106I2c => ours!(Builder::new(panel::SH1106_128X64).i2c(sim.i2c())),
        Setup::AnyI2c => ours!(Builder::new(panel::ANY_128X64).i2c(sim.i2c())),
    };
    (traffic, sim.glass())
}

fn peer(sim: &Sim, work: impl Work, interface: impl WriteOnlyDataCommand) -> Traffic {
    let mut oled = Ssd1306::new(interface, DisplaySize128x64, DisplayRotation::Rotate0)
        .into_buffered_graphics_mode();
    oled.init().unwrap();
    play(sim, |n| {
        work.draw_frame(n, &mut oled).unwrap();
        oled.flush().unwrap();
    })
}

/// Shows frame 0, and then counts the rest.
pub fn play(sim: &Sim, mut show: impl FnMut(u32)) -> Traffic {
    show(0);
    Traffic::of(sim, || (1..=FRAMES).for_each(show))
}
