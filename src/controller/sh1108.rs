use super::*;

const RESOLUTION: u8 = 0xA9;
/// The lines that resolution 0 scans, and what each further one adds.
const FEWEST_LINES: u8 = 64;
const LINES_PER_STEP: u8 = 32;
const DISCHARGE_LEVEL: u8 = 0x30;
const SEGMENT_LEVEL: [u8; 2] = [0xDC, 0x35];

/// Sino Wealth SH1108: 160×160, whose RAM columns drive the COM lines. The facts come from
/// other drivers, because no datasheet was available.
///
/// It scans the middle 64, 96, 128 or 160 columns, as `multiplex` selects. It has no row offset
/// and no start line, so `set_start_line` accepts only 0. Its supply is always external.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sh1108;

impl Controller for Sh1108 {
    fn encode(&self, register: Register, settings: &Settings, out: &mut Commands) {
        match register {
            Register::Unlock => _ = out.opcode(sh1107::PAGE_ADDRESSING),
            Register::Multiplex => {
                let steps = settings.multiplex.saturating_sub(FEWEST_LINES) / LINES_PER_STEP;
                out.opcode(RESOLUTION).argument(steps);
            }
            // These set the segment drive. They are here because a refresh skips the init table.
            Register::Iref => _ = out.opcode(DISCHARGE_LEVEL).command(&SEGMENT_LEVEL),
            Register::RowOffset | Register::StartLine => {}
            _ => Sh1107.encode(register, settings, out),
        }
    }

    /// Sends the page as an argument, because twenty pages do not fit in an opcode.
    fn seek(&self, seek: Seek, out: &mut Commands) {
        if !seek.page_is_set {
            out.opcode(shared::PAGE).argument(seek.page);
        }
        shared::set_column(seek.column, out);
    }

    fn quirks(&self) -> Quirks {
        Quirks {
            has_start_line: false,
            ..Quirks::UNKNOWN
        }
    }
}

impl HasLimits for Sh1108 {
    const LIMITS: Limits = Limits::new(160, 160)
        .columns_are_scanned()
        .min_multiplex(FEWEST_LINES)
        .centred_scan(LINES_PER_STEP)
        .display_on_wait_ms(Sh1107::LIMITS.display_on_wait_ms);
}

impl MatrixController for Sh1108 {}
