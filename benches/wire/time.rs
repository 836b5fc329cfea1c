//! Time per frame, computed from instructions, bytes and writes.
//!
//! The assumptions here are stated in docs/performance.md.

use embedded_graphics::{
    pixelcolor::BinaryColor, prelude::*, primitives::Rectangle, text::renderer::TextRenderer,
};
use pmoled::{
    Builder, panel,
    sim::{Line, Module, Sim},
};

use crate::{
    clock::{Clock, ORDINARY, TIME_AREA},
    measure::{Setup, Traffic, Work, measure, play},
    motion::Motion,
    pages::{Tables, header},
    scenes::{FRAMES, Scene},
};

/// 48 MHz, at 1.5 cycles an instruction.
const INSTRUCTIONS_PER_MICRO: f64 = 32.0;
/// Nine clocks at 400 kHz, and eight at 8 MHz.
const I2C_BYTE_MICROS: f64 = 22.5;
const SPI_BYTE_MICROS: f64 = 1.0;
/// The HAL's own work, and START and STOP or the pins.
const WRITE_MICROS: f64 = 10.0;

/// The columns of the Cortex-M0 table `frames`, in order.
const SETUPS: [Setup; 4] = [Setup::I2c, Setup::PeerI2c, Setup::Spi, Setup::PeerSpi];

impl<S: TextRenderer<Color = BinaryColor> + Copy> Work for Clock<S> {
    fn draw_frame<D: DrawTarget<Color = BinaryColor>>(
        self,
        n: u32,
        d: &mut D,
    ) -> Result<(), D::Error> {
        self.draw(n, d)
    }
}

/// Milliseconds per frame in each of `SETUPS`.
fn millis(tables: &Tables, row: &str, traffic: [Traffic; 4]) -> Result<[f64; 4], String> {
    let mut times = [0.0; 4];
    for (column, Traffic { bytes, writes }) in traffic.into_iter().enumerate() {
        let byte = [I2C_BYTE_MICROS, SPI_BYTE_MICROS][column / 2];
        let bus = (bytes as f64 * byte + writes as f64 * WRITE_MICROS) / f64::from(FRAMES);
        let processor = tables.number("frames", row, column)? / INSTRUCTIONS_PER_MICRO;
        times[column] = (bus + processor) / 1000.0;
    }
    Ok(times)
}

fn buffered(work: impl Work) -> [Traffic; 4] {
    SETUPS.map(|setup| measure(setup, work).0)
}

/// Our columns are for a banded display, which draws `area`.
fn banded(work: impl Work, area: Rectangle) -> [Traffic; 4] {
    macro_rules! on {
        (|$sim:ident| $($bus:tt)+) => {{
            let $sim = Sim::new(Module::SSD1306_128X64);
            let mut oled = Builder::new(panel::SSD1306_128X64)$($bus)+.banded().build();
            oled.init(&mut $sim.delay()).unwrap();
            play(&$sim, |n| oled.draw_bands_in(&area, |band| work.draw_frame(n, band)).unwrap())
        }};
    }
    let [_, peer_i2c, _, peer_spi] = buffered(work);
    let i2c = on!(|sim| .i2c(sim.i2c()));
    let spi = on!(|sim| .spi(sim.spi(), sim.pin(Line::DataCommand)));
    [i2c, peer_i2c, spi, peer_spi]
}

/// Two cells. Ours is bold if it is the greater.
fn pair(ours: f64, peer: f64, show: impl Fn(f64) -> String) -> String {
    let bold = if ours > peer { "**" } else { "" };
    format!("{bold}{}{bold} | {}", show(ours), show(peer))
}

pub fn per_frame(tables: &Tables) -> Result<Vec<String>, String> {
    let screen = Rectangle::new(Point::zero(), Size::new(128, 64));
    let rows = [
        ("Clock, ordinary text", buffered(ORDINARY)),
        // The style draws the same pixels, so the traffic is the same.
        ("Clock, `PackedTextStyle`", buffered(ORDINARY)),
        ("Menu", buffered(Scene::Menu)),
        ("Sprite", buffered(Scene::Sprite)),
        ("Chart", buffered(Scene::Chart)),
        ("Video", buffered(Scene::Video)),
        ("Dots", buffered(Motion::Dots)),
        ("Blink", buffered(Motion::Blink)),
        ("List(1)", buffered(Motion::List(1))),
        (
            "Clock, ordinary text, `draw_bands`",
            banded(ORDINARY, screen),
        ),
        (
            "ClockInPlace, `draw_bands_in`",
            banded(Scene::ClockInPlace, TIME_AREA),
        ),
    ];
    let mut lines = header(&["ms (FPS)", "I2C", "I2C, `ssd1306`", "SPI", "SPI, `ssd1306`"]);
    for (row, traffic) in rows {
        let [i2c, peer_i2c, spi, peer_spi] = millis(tables, row, traffic)?;
        let show = |millis: f64| format!("{millis:.1} ({:.0})", 1000.0 / millis);
        lines.push(format!(
            "| {row} | {} | {} |",
            pair(i2c, peer_i2c, show),
            pair(spi, peer_spi, show)
        ));
    }
    Ok(lines)
}

/// The README's program uses `ANY_128X64` on I2C, and ordinary text.
pub fn headline(tables: &Tables) -> Result<Vec<String>, String> {
    fn with_any(tables: &Tables, row: &str, work: impl Work) -> Result<[f64; 4], String> {
        let mut traffic = buffered(work);
        traffic[0] = measure(Setup::AnyI2c, work).0;
        millis(tables, row, traffic)
    }
    let clock = with_any(tables, "Clock, any module", ORDINARY)?;
    let blink = with_any(tables, "Blink, any module", Motion::Blink)?;
    let flash = |column| tables.number("flash", "The README's", column);
    let ram = |row| tables.number("ram", row, 0);

    let millis = |millis: f64| format!("{millis:.1} ms");
    let bytes = |bytes: f64| format!("{bytes} bytes");
    let rows = [
        (
            "Redrawing a clock, 400 kHz I2C",
            pair(clock[0], clock[1], millis),
        ),
        (
            "Changing every pixel, I2C",
            pair(blink[0], blink[1], millis),
        ),
        (
            "The same, 8 MHz SPI, `SSD1306_128X64`",
            pair(blink[2], blink[3], millis),
        ),
        ("Flash", pair(flash(2)?, flash(3)?, bytes)),
        (
            "RAM, default buffer",
            pair(ram("`ANY_128X64`, shadow copy")?, ram("`ssd1306`")?, bytes),
        ),
    ];
    let mut lines = header(&["`ANY_128X64`, ordinary text", "`pmoled`", "`ssd1306` 0.10"]);
    lines.extend(rows.map(|(row, cells)| format!("| {row} | {cells} |")));
    Ok(lines)
}
