use super::{
    Commands, Controller, HasLimits, Limits, MatrixController, Register, Settings, Sh1106,
    quirks::Quirks,
};

const SCROLL_STOP: u8 = 0x2E;

/// CH1116: 132×64, a successor of the SH1106. Known from other drivers, not from a datasheet.
///
/// Its scrolling and breathing are not offered, and nor is a bus other than I2C and 4-wire SPI:
///
/// ```compile_fail,E0277
/// # use pmoled::{Builder, panel, sim::{Module, Sim}};
/// # let sim = Sim::new(Module::CH1116_128X64);
/// Builder::new(panel::CH1116_128X64).spi_3wire(sim.spi_3wire());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ch1116;

impl Controller for Ch1116 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        match register {
            // No source gives it a read-modify-write mode.
            Register::Unlock => {}
            Register::ScrollStop => _ = out.opcode(SCROLL_STOP),
            _ => Sh1106.encode(register, settings, out),
        }
    }

    #[inline]
    fn quirks(&self) -> Quirks {
        Quirks {
            may_skip_rows: false,
            ..Quirks::UNKNOWN
        }
    }
}

impl HasLimits for Ch1116 {
    // `31` is the one level that every source puts at the same voltage, 7.4 V.
    const LIMITS: Limits = Sh1106::LIMITS.pump_levels(&[0x31, 0x30, 0x32, 0x33]);
}

impl MatrixController for Ch1116 {}
