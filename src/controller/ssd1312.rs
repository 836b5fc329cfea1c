use super::*;

/// Drivers differ on which bit enables the charge pump. Unlike SSD1306's `10`, `00` clears all.
const PUMP_OFF: u8 = 0x00;

/// Solomon Systech SSD1312: 128×64, with a charge pump. The facts come from other drivers.
///
/// Those drivers disagree on its addressing modes, so it stays in page addressing mode. They also
/// give two lists of charge pump levels for 7.5, 8, 9 and 10 V: `14 54 74 94` and `12 52 72 92`.
/// A profile may use either list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ssd1312;

impl Controller for Ssd1312 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        match register {
            Register::Pump if !settings.pump_on() => _ = out.command(&[solomon::PUMP, PUMP_OFF]),
            Register::Fade | Register::Zoom => {}
            _ => solomon::encode_with_contrast_floor(register, settings, out),
        }
    }

    fn quirks(&self) -> Quirks {
        Quirks {
            dimmest_vcomh: None,
            ..Quirks::SOLOMON
        }
    }
}

impl HasLimits for Ssd1312 {
    // The sources list VCOMH codes up to `30`. `40` stays allowed because u8g2 sends it.
    const LIMITS: Limits = Limits::new(128, 64)
        .min_multiplex(16)
        .vcomh_bits(0x70)
        .pump_levels(&[0x14, 0x54, 0x74, 0x94, 0x12, 0x52, 0x72, 0x92]);
}

impl MatrixController for Ssd1312 {}
