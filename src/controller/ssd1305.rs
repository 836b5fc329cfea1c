use super::*;

const EXTERNAL_VCC: [u8; 2] = [0xAD, 0x8E];
const MONOCHROME_LOW_POWER: [u8; 2] = [0xD8, 0x05];
const LONGEST_PULSES: [u8; 5] = [0x91, 0x3F, 0x3F, 0x3F, 0x3F];
const COLUMNS_PER_STEP: u8 = 1;

/// Solomon Systech SSD1305: 132×64, with no charge pump, fade or zoom.
///
/// It cannot scroll at the default 5 frames a step, so give a
/// [`frames_per_step`](super::Scroll::frames_per_step). It has no 3-wire SPI:
///
/// ```compile_fail,E0277
/// # use pmoled::{Builder, panel, sim::{Module, Sim}};
/// # let sim = Sim::new(Module::SSD1305_128X32);
/// Builder::new(panel::SSD1305_128X32).spi_3wire(sim.spi_3wire());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ssd1305;

impl Controller for Ssd1305 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        match register {
            // It has the same read-modify-write mode.
            Register::Unlock => Sh1106.encode(register, settings, out),
            // These values are Adafruit's. A refresh would skip them in an init table.
            Register::Iref => _ = out.command(&MONOCHROME_LOW_POWER).command(&LONGEST_PULSES),
            Register::Pump => _ = out.command(&EXTERNAL_VCC),
            Register::Fade | Register::Zoom => {}
            _ => solomon::encode(register, settings, out),
        }
    }

    fn has_windows(&self) -> bool {
        true
    }

    fn quirks(&self) -> Quirks {
        Quirks::SOLOMON
    }
}

impl HasLimits for Ssd1305 {
    const LIMITS: Limits = Spd0301::LIMITS;
}

impl Scrolls for Ssd1305 {
    fn scroll_intervals(&self) -> &[u16] {
        &[6, 32, 64, 128, 3, 4, 2]
    }

    fn set_up_scroll(&self, setup: &ScrollSetup, out: &mut Commands) {
        solomon::begin_scroll(setup, COLUMNS_PER_STEP, out);
        match setup.rows_per_step {
            Some(rows) => solomon::pad_scroll(5, out.argument(rows)),
            None => solomon::pad_scroll(4, out),
        }
    }
}

impl ParallelBus for Ssd1305 {
    fn cycle_ns(&self) -> u32 {
        solomon::CYCLE_NS
    }
}

impl MatrixController for Ssd1305 {}
