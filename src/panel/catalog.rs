//! The matrix modules that the crate knows.

use core::time::Duration;

use super::{Glass, Matrix, Panel, Profile, Supply::*, Wait};
use crate::{checked, controller::*};

/// Detects the 128×64 module on an I2C bus: SSD1306, SSD1309, SSD1315, SH1106, or a clone that has
/// only page addressing mode.
///
/// Detection runs with the display off, at each start-up and whenever the module may have been
/// replaced. It finds the address and the chip's [`Family`], and assumes the usual panel size and
/// wiring. It writes to the addresses that it tries, so give the address on a shared bus.
///
/// ```
/// # use pmoled::{Builder, controller::Family, panel, sim::{Module, Sim}};
/// # let sim = Sim::new(Module::SH1106_128X64.alternate_address());
/// # let (bus, mut delay) = (sim.i2c(), sim.delay());
/// let mut oled = Builder::new(panel::ANY_128X64).i2c(bus).build();
/// oled.init(&mut delay)?;
/// assert_eq!(oled.detected(), Some((Family::SinoWealth, 0x3D)));
/// # Ok::<(), pmoled::Error>(())
/// ```
///
/// Only I2C can read a chip, so any other bus is a compile error:
///
/// ```compile_fail,E0277
/// # use pmoled::{Builder, panel, sim::{Line, Module, Sim}};
/// # let sim = Sim::new(Module::SH1106_128X64);
/// Builder::new(panel::ANY_128X64).spi(sim.spi(), sim.pin(Line::DataCommand));
/// ```
pub const ANY_128X64: Panel<NeedsI2c, Matrix<128, 64>> = checked!(
    // The SSD1315 has the longest waits of these chips.
    Profile::with_limits(NeedsI2c, Matrix, any::LIMITS)
        .wait(Wait::LogicSettle, Duration::from_millis(20))
        .wait_for(ChargePump, Wait::PumpDischarge, Duration::from_millis(100))
        .brightness(0xCF)
        .build()
);

/// 0.96" SSD1306, with the maker's values for the EO12864E3-WGU8.
pub const SSD1306_128X64: Panel<Ssd1306, Matrix<128, 64>> = checked!(
    Profile::new(Ssd1306, Matrix)
        .brightness(0xCF)
        .vcomh(0x30)
        .build()
);

/// 0.91" SSD1306, with the maker's values for the UN-2832TSWEG02.
///
/// The maker's VCOMH code, `DB 40`, is kept although the chip's datasheet does not list it.
pub const SSD1306_128X32: Panel<Ssd1306, Matrix<128, 32>> = checked!(
    Profile::new(Ssd1306, Matrix)
        .wiring(Wiring::Sequential)
        .brightness(0xFF)
        .precharge(0x1F)
        .vcomh(0x40)
        .build()
);

/// 1.3" SH1106, with the maker's values for the OED130-12864W003-C16.
pub const SH1106_128X64: Panel<Sh1106, Matrix<128, 64>> = checked!(
    Profile::new(Sh1106, Matrix)
        .column_offset(2)
        .brightness_for(ChargePump, 0xFF)
        .brightness_for(External, 0x40)
        .precharge_for(ChargePump, 0x1F)
        .precharge_for(External, 0xD2)
        .vcomh(0x40)
        .pump_level(0x33)
        .build()
);

/// 0.91" SSD1316, with the maker's values for the TS012832-A04.
///
/// The maker says to wait until the panel rail is stable, but gives no time. This profile waits
/// 1 ms for VBAT. For an external VCC, it waits the 100 ms that other makers give.
pub const SSD1316_128X32: Panel<Ssd1316, Matrix<128, 32>> = checked!(
    solomon(Ssd1316, Matrix)
        .segments_reversed(false)
        .brightness(0x53)
        .clock(0xC1)
        .vcomh(0x00)
        .iref(Iref::External)
        .wait(Wait::ResetPulse, Duration::from_micros(3))
        .build()
);

/// 96×16 SSD1306. The wiring is from other drivers, and the other values are the chip's defaults.
pub const SSD1306_96X16: Panel<Ssd1306, Matrix<96, 16>> =
    checked!(solomon(Ssd1306, Matrix).wiring(Wiring::Sequential).build());

/// 72×40 SSD1306, which usually has no IREF resistor and so uses the chip's own reference.
/// The wiring is from other drivers, and the other values are the chip's defaults.
pub const SSD1306_72X40: Panel<Ssd1306, Matrix<72, 40>> = checked!(
    solomon(Ssd1306, Matrix)
        .column_offset(28)
        .iref(Iref::InternalHigh)
        .build()
);

/// 64×48 SSD1306. The wiring is from other drivers, and the other values are the chip's defaults.
pub const SSD1306_64X48: Panel<Ssd1306, Matrix<64, 48>> =
    checked!(solomon(Ssd1306, Matrix).column_offset(32).build());

/// 64×32 SSD1306. The wiring is from other drivers, and the other values are the chip's defaults.
pub const SSD1306_64X32: Panel<Ssd1306, Matrix<64, 32>> =
    checked!(solomon(Ssd1306, Matrix).column_offset(32).build());

/// 128×64 SSD1309, with the chip's default values. Its supply is external.
pub const SSD1309_128X64: Panel<Ssd1309, Matrix<128, 64>> =
    checked!(Profile::new(Ssd1309, Matrix).clock(0x70).build());

/// A 128×64 panel from column 2: some modules sold as SSD1309, and an SPD0301 with its LS pin high.
/// The values are the SPD0301's defaults, and the supply is external.
pub const SSD1309_128X64_COLUMN_2: Panel<Spd0301, Matrix<128, 64>> =
    checked!(Profile::new(Spd0301, Matrix).column_offset(2).build());

/// 2.23" SSD1305, with the values of Adafruit's CircuitPython driver. Its supply is external.
///
/// Most of these panels start at column 4, but some start at 0 or 2.
pub const SSD1305_128X32: Panel<Ssd1305, Matrix<128, 32>> = checked!(
    Profile::new(Ssd1305, Matrix)
        .column_offset(4)
        .brightness(0xFF)
        .precharge(0xD2)
        .build()
);

/// 128×64 SSD1312, which an SSD1306 profile shows mirrored. The values are u8g2's, except
/// for VCOMH, which is the highest code that other drivers list.
pub const SSD1312_128X64: Panel<Ssd1312, Matrix<128, 64>> = checked!(
    solomon(Ssd1312, Matrix)
        .segments_reversed(false)
        .brightness(0xCF)
        .precharge(0xF1)
        .vcomh(0x30)
        .build()
);

/// 128×64 SSD1315, with the chip's default values and its datasheet's power sequences.
pub const SSD1315_128X64: Panel<Ssd1315, Matrix<128, 64>> = checked!(
    solomon(Ssd1315, Matrix)
        .iref(Iref::External)
        .wait(Wait::LogicSettle, Duration::from_millis(20))
        .build()
);

/// SH1107, 64 wide and 128 tall; rotate it by 90 degrees for landscape. It scans 64 lines.
/// The wiring is from other drivers, and the other values are the chip's defaults.
pub const SH1107_64X128: Panel<Sh1107, Matrix<64, 128>> = checked!(sh1107().row_offset(96).build());

/// SH1107, 80 wide and 128 tall. It scans 80 lines. Its sources are those of [`SH1107_64X128`].
pub const SH1107_80X128: Panel<Sh1107, Matrix<80, 128>> =
    checked!(sh1107().column_offset(24).build());

/// 128×128 SH1107. The wiring is from other drivers, and the other values are the chip's defaults.
pub const SH1107_128X128: Panel<Sh1107, Matrix<128, 128>> = checked!(sh1107().build());

/// SH1108, 64 wide and 160 tall. Its supply is external, and its position is from `oled_async`.
pub const SH1108_64X160: Panel<Sh1108, Matrix<64, 160>> = checked!(sh1108().build());

/// SH1108, 96 wide and 160 tall. Its supply is external, and its position is from `oled_async`.
pub const SH1108_96X160: Panel<Sh1108, Matrix<96, 160>> = checked!(sh1108().build());

/// SH1108, 128 wide and 160 tall, with u8g2's values. Its supply is external.
pub const SH1108_128X160: Panel<Sh1108, Matrix<128, 160>> = checked!(sh1108().build());

/// 160×160 SH1108, with u8g2's values. Its supply is external.
pub const SH1108_160X160: Panel<Sh1108, Matrix<160, 160>> = checked!(sh1108().build());

/// 128×64 CH1115, with the values of a driver for the ER-OLEDM1 modules. Other drivers show
/// the picture rotated by 180 degrees.
pub const CH1115_128X64: Panel<Ch1115, Matrix<128, 64>> = checked!(
    Profile::new(Ch1115, Matrix)
        .segments_reversed(false)
        .commons_reversed(false)
        .brightness(0x80)
        .clock(0xA0)
        .vcomh(0x40)
        .build()
);

/// 128×64 CH1116, as in many 1.3" modules, with another driver's values. Its charge pump is set
/// to 7.4 V, the level that its datasheet specifies for a 3.3 V supply.
///
/// Most of these panels start at column 2, but some start at 4.
pub const CH1116_128X64: Panel<Ch1116, Matrix<128, 64>> = checked!(
    Profile::new(Ch1116, Matrix)
        .column_offset(2)
        .brightness(0xCF)
        .precharge(0x1F)
        .vcomh(0x40)
        .build()
);

const fn sh1107<const W: usize>() -> Profile<Sh1107, Matrix<W, 128>> {
    let mut profile = portrait(Sh1107, Matrix).brightness(0x80).clock(0x50);
    // This form stays valid when a user adjusts the offsets or the scan direction.
    profile.values.offsets_assume_full_scan = true;
    profile
}

const fn sh1108<const W: usize>() -> Profile<Sh1108, Matrix<W, 160>> {
    portrait(Sh1108, Matrix)
        .multiplex(W as u8)
        .column_offset((160 - W as u8) / 2)
        .brightness(0x1F)
        .clock(0x60)
        .precharge(0x28)
}

/// The values that SH1107 and SH1108 share. The rail order is that of the SH1107's datasheet.
const fn portrait<C: HasLimits, G: Glass>(chip: C, size: G) -> Profile<C, G> {
    Profile::new(chip, size)
        .segments_reversed(false)
        .commons_reversed(false)
        .vcomh(0x35)
        .rail_before_reset(ChargePump, true)
        .rail_before_reset(External, true)
}

/// The order and the waits that Solomon's own datasheets give for the charge pump.
const fn solomon<C: HasLimits, G: Glass>(chip: C, size: G) -> Profile<C, G> {
    Profile::new(chip, size)
        .rail_before_reset(ChargePump, true)
        .wait_for(ChargePump, Wait::PanelSettle, Duration::from_millis(1))
        .wait_for(ChargePump, Wait::PumpDischarge, Duration::from_millis(100))
        .wait_for(ChargePump, Wait::PanelDischarge, Duration::from_millis(5))
}
