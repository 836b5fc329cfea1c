//! The commands that Solomon Systech's and Sino Wealth's chips have in common.

use super::{Commands, Register, Seek, Settings};

pub const NOP: u8 = 0xE3;
pub const DISPLAY_OFF: u8 = 0xAE;
pub const DISPLAY_ON: u8 = 0xAF;
pub const CONTRAST: u8 = 0x81;
pub const COLUMN_LOW: u8 = 0x00;
pub const COLUMN_HIGH: u8 = 0x10;
pub const PAGE: u8 = 0xB0;
const START_LINE: u8 = 0x40;
const SEGMENT_ORDER: u8 = 0xA0;
const ALL_ON: u8 = 0xA4;
const INVERSION: u8 = 0xA6;
const MULTIPLEX: u8 = 0xA8;
const COMMON_ORDER: u8 = 0xC0;
const COMMONS_REVERSED: u8 = 0xC8;
const ROW_OFFSET: u8 = 0xD3;
const CLOCK: u8 = 0xD5;
const PRECHARGE: u8 = 0xD9;
const WIRING: u8 = 0xDA;
const VCOMH: u8 = 0xDB;

/// No command of these chips has more arguments. Modules are often sold under the wrong chip's
/// name, so every chip gets this many NOPs.
pub const LONGEST_ARGUMENT_LIST: usize = 7;

#[inline]
pub fn encode(register: Register, settings: &Settings, out: &mut Commands) {
    let (opcode, argument) = match register {
        Register::Resync => return repeat(NOP, LONGEST_ARGUMENT_LIST, out),
        Register::DisplayOff if !settings.display_on() => (DISPLAY_OFF, None),
        Register::DisplayOn if settings.display_on() => (DISPLAY_ON, None),
        Register::StartLine => (START_LINE | settings.start_line, None),
        Register::SegmentOrder => (SEGMENT_ORDER | u8::from(settings.segments_reversed()), None),
        Register::CommonOrder if settings.commons_reversed() => (COMMONS_REVERSED, None),
        Register::CommonOrder => (COMMON_ORDER, None),
        Register::AllOn => (ALL_ON | u8::from(settings.all_on()), None),
        Register::Inversion => (INVERSION | u8::from(settings.inverted()), None),
        Register::Clock => (CLOCK, Some(settings.clock)),
        Register::Multiplex => (MULTIPLEX, Some(settings.multiplex.wrapping_sub(1))),
        Register::RowOffset => (ROW_OFFSET, Some(settings.row_offset)),
        Register::Wiring => (WIRING, Some(settings.wiring as u8)),
        Register::Brightness => (CONTRAST, Some(settings.brightness)),
        Register::Precharge => (PRECHARGE, Some(settings.precharge)),
        Register::Vcomh => (VCOMH, Some(settings.vcomh)),
        _ => return,
    };
    short_command(opcode, argument, out);
}

#[inline]
pub fn short_command(opcode: u8, argument: Option<u8>, out: &mut Commands) {
    out.opcode(opcode);
    if let Some(argument) = argument {
        out.argument(argument);
    }
}

pub fn repeat(opcode: u8, times: usize, out: &mut Commands) {
    for _ in 0..times {
        out.opcode(opcode);
    }
}

#[inline]
pub fn seek(seek: Seek, out: &mut Commands) {
    if !seek.page_is_set {
        out.opcodes([PAGE | seek.page]);
    }
    set_column(seek.column, out);
}

/// Always sends both nibbles, because no driver that is proven on hardware sends one alone.
#[inline]
pub fn set_column(column: u8, out: &mut Commands) {
    out.opcodes([COLUMN_LOW | column & 0x0F, COLUMN_HIGH | column >> 4]);
}
