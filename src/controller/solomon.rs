//! The commands that Solomon Systech's chips add to the shared ones.

use super::{
    Addressing, Commands, Register, ScrollDirection, ScrollSetup, Settings, Window, shared,
};

const ADDRESSING: u8 = 0x20;
const COLUMN_RANGE: u8 = 0x21;
const PAGE_RANGE: u8 = 0x22;
const FADE: u8 = 0x23;
const SCROLL_RIGHT: u8 = 0x26;
const SCROLL_LEFT: u8 = 0x27;
const SCROLL_UP_RIGHT: u8 = 0x29;
const SCROLL_UP_LEFT: u8 = 0x2A;
const SCROLL_STOP: u8 = 0x2E;
const SCROLL_START: u8 = 0x2F;
pub const PUMP: u8 = 0x8D;
const PUMP_OFF: u8 = 0x10;
pub const SCROLL_AREA: u8 = 0xA3;
const IREF: u8 = 0xAD;
const ZOOM: u8 = 0xD6;

pub const CYCLE_NS: u32 = 300;

/// The scroll intervals of SSD1315 and SSD1316.
pub const LATER_INTERVALS: &[u16] = &[6, 32, 64, 128, 3, 4, 5, 2];

#[inline]
pub fn encode(register: Register, settings: &Settings, out: &mut Commands) {
    let (opcode, argument) = match (register, settings.iref) {
        (Register::ScrollStop, _) => (SCROLL_STOP, None),
        (Register::ScrollStart, _) if settings.scrolling() => (SCROLL_START, None),
        (Register::Iref, Some(iref)) => (IREF, Some(iref as u8)),
        (Register::Pump, _) if settings.pump_on() => (PUMP, Some(settings.pump_level)),
        (Register::Pump, _) => (PUMP, Some(PUMP_OFF)),
        (Register::Fade, _) => {
            let code = settings.fade_mode as u8 | settings.fade_rate.code();
            (FADE, Some(code))
        }
        (Register::Zoom, _) => (ZOOM, Some(settings.zoomed().into())),
        _ => return shared::encode(register, settings, out),
    };
    shared::short_command(opcode, argument, out);
}

/// Like [`encode`], for chips whose contrast range starts at 1.
pub fn encode_with_contrast_floor(register: Register, settings: &Settings, out: &mut Commands) {
    let contrast = settings.brightness.max(1);
    match register {
        Register::Brightness => _ = out.opcode(shared::CONTRAST).argument(contrast),
        _ => encode(register, settings, out),
    }
}

#[inline(never)] // A change of mode calls it twice, and one copy is smaller.
pub fn select_addressing(addressing: Addressing, out: &mut Commands) {
    let mode = match addressing {
        Addressing::Window => 0,
        Addressing::Page => 2,
    };
    out.opcode(ADDRESSING).argument(mode);
}

#[inline]
pub fn open_window(window: Window, out: &mut Commands) {
    out.opcode(COLUMN_RANGE)
        .argument(window.first_column)
        .argument(window.last_column);
    out.opcode(PAGE_RANGE)
        .argument(window.first_page)
        .argument(window.last_page);
}

/// Writes the opcode and the four arguments that every chip's scroll set-up begins with.
pub fn begin_scroll(setup: &ScrollSetup, first_argument: u8, out: &mut Commands) {
    let opcode = match (setup.rows_per_step, setup.direction) {
        (None, Some(ScrollDirection::Left)) => SCROLL_LEFT,
        (None, _) => SCROLL_RIGHT,
        (Some(_), Some(ScrollDirection::Left)) => SCROLL_UP_LEFT,
        (Some(_), _) => SCROLL_UP_RIGHT,
    };
    out.opcode(opcode).argument(first_argument);
    out.argument(setup.first_page).argument(setup.interval_code);
    out.argument(setup.last_page);
}

/// Pads a scroll set-up to seven arguments with NOPs. A mislabelled module's chip may expect seven,
/// and would otherwise take the next commands as arguments.
pub fn pad_scroll(arguments: usize, out: &mut Commands) {
    shared::repeat(shared::NOP, shared::LONGEST_ARGUMENT_LIST - arguments, out);
}

/// Writes the seven-argument set-up of SSD1309 and SSD1316.
pub fn set_up_wide_scroll(setup: &ScrollSetup, out: &mut Commands) {
    let diagonal = setup.rows_per_step.is_some() && setup.direction.is_some();
    begin_scroll(setup, diagonal.into(), out);
    out.argument(setup.rows_per_step.unwrap_or(0));
    out.argument(setup.first_column).argument(setup.last_column);
}
