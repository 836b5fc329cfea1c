//! The chip's settings.

use std::collections::BTreeMap;
use std::vec::Vec;

use super::chip::{Chip, Model};
use super::module::Wiring;

/// The hardware fade of command `23`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fade {
    /// Full brightness.
    Off,
    /// The picture fades in once. Only SSD1316 has this.
    In,
    /// The picture fades out once.
    Out,
    /// The picture fades out and in repeatedly.
    Blink,
}

/// Where a horizontal scroll moves the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Right,
    Left,
}

/// The arguments of a scroll set-up command. Both ranges include their ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Scroll {
    pub(crate) direction: Direction,
    pub(crate) pages: (u8, u8),
    pub(crate) columns: (u8, u8),
    pub(crate) frames_per_step: u16,
    pub(crate) columns_per_step: u8,
    pub(crate) rows_per_step: u8,
}

/// The rows that scroll vertically, below some that stay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ScrollArea {
    pub(crate) fixed_rows: u8,
    pub(crate) rows: u8,
}

/// How far a vertical scroll has moved its area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VerticalShift {
    pub(crate) area: ScrollArea,
    pub(crate) rows: u8,
}

/// A snapshot of every setting that affects the picture or how it is driven.
///
/// The RAM pointer, the window, the addressing mode, the progress of a running effect and the
/// set-up of a scroll that is not running are left out. So two runs that were asked for the same
/// thing compare equal, however they got there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Registers {
    pub(crate) display_on: bool,
    pub(crate) contrast: u8,
    pub(crate) inverted: bool,
    pub(crate) all_on: bool,
    pub(crate) start_line: u8,
    pub(crate) offset: u8,
    pub(crate) multiplex: u8,
    pub(crate) segments_remapped: bool,
    pub(crate) scan_reversed: bool,
    pub(crate) wiring: Wiring,
    pub(crate) clock: u8,
    pub(crate) precharge: u8,
    pub(crate) vcomh: u8,
    pub(crate) iref: u8,
    pub(crate) pump_enabled: bool,
    pub(crate) pump_running: bool,
    /// The bits that choose the charge pump's voltage, or its switching rate on SH1107.
    pub(crate) pump_level: u8,
    /// The area is there only if the scroll is vertical.
    pub(crate) scroll: Option<(Scroll, Option<ScrollArea>)>,
    pub(crate) stopped_shift: Option<VerticalShift>,
    pub(crate) fade: Fade,
    pub(crate) frames_per_fade_step: u8,
    pub(crate) zoom: bool,
    pub(crate) locked: bool,
    /// The latest arguments of each command whose effect is not modelled, such as those that a
    /// [`Pt6892`](super::Pt6892) only lists.
    pub(crate) described: BTreeMap<u8, Vec<u8>>,
}

impl Registers {
    pub(crate) fn after_reset(model: &Model) -> Self {
        let (contrast, multiplex, clock, precharge, vcomh) = match *model {
            Model::Matrix(chip) => {
                let (contrast, vcomh) = match chip {
                    _ if !chip.is_solomon() => (0x80, 0x35),
                    Chip::Ssd1305 => (0x80, 0x34),
                    Chip::Ssd1309 | Chip::Spd0301 => (0x7F, 0x34),
                    _ => (0x7F, 0x20),
                };
                (
                    contrast,
                    chip.com_lines() as u8 - 1,
                    chip.reset_clock(),
                    0x22,
                    vcomh,
                )
            }
            // The maker has not published these values.
            Model::Pt6892(_) => (0, 0, 0, 0, 0),
        };
        Self {
            display_on: false,
            contrast,
            inverted: false,
            all_on: false,
            start_line: 0,
            offset: 0,
            multiplex,
            segments_remapped: false,
            scan_reversed: false,
            wiring: Wiring::Alternating,
            clock,
            precharge,
            vcomh,
            iref: 0,
            pump_enabled: model.is_sino_wealth(),
            pump_running: false,
            pump_level: match model {
                Model::Matrix(Chip::Sh1106 | Chip::Ch1115) => 2,
                Model::Matrix(Chip::Ch1116) => 1,
                _ => 0,
            },
            scroll: None,
            stopped_shift: None,
            fade: Fade::Off,
            frames_per_fade_step: 0,
            zoom: false,
            locked: false,
            described: BTreeMap::new(),
        }
    }

    /// Whether `AF` is in force rather than `AE`.
    pub fn display_on(&self) -> bool {
        self.display_on
    }

    /// The argument of `81`.
    pub fn contrast(&self) -> u8 {
        self.contrast
    }

    /// Whether `A7` is in force rather than `A6`.
    pub fn inverted(&self) -> bool {
        self.inverted
    }

    /// Whether `A5` is in force rather than `A4`.
    pub fn all_on(&self) -> bool {
        self.all_on
    }

    /// The RAM row that is scanned first.
    pub fn start_line(&self) -> u8 {
        self.start_line
    }

    /// The argument of `D3`.
    pub fn offset(&self) -> u8 {
        self.offset
    }

    /// The argument of `A8`: one less than the number of rows driven. On SH1108, `A9` sets it.
    pub fn multiplex(&self) -> u8 {
        self.multiplex
    }

    /// Whether `A1` is in force rather than `A0`.
    pub fn segments_remapped(&self) -> bool {
        self.segments_remapped
    }

    /// Whether `C8` is in force rather than `C0`.
    pub fn scan_reversed(&self) -> bool {
        self.scan_reversed
    }

    /// The wiring that `DA` selects.
    pub fn wiring(&self) -> Wiring {
        self.wiring
    }

    /// The argument of `D5`.
    pub fn clock(&self) -> u8 {
        self.clock
    }

    /// The argument of `D9`.
    pub fn precharge(&self) -> u8 {
        self.precharge
    }

    /// The argument of `DB`.
    pub fn vcomh(&self) -> u8 {
        self.vcomh
    }

    /// Whether a Solomon chip uses its internal reference current.
    pub fn internal_iref(&self) -> bool {
        self.iref & 0x10 != 0
    }

    /// Whether the charge pump is set to run while the display is on.
    pub fn pump_enabled(&self) -> bool {
        self.pump_enabled
    }

    /// Whether a hardware scroll is active.
    pub fn scrolling(&self) -> bool {
        self.scroll.is_some()
    }

    /// The hardware fade.
    pub fn fade(&self) -> Fade {
        self.fade
    }

    /// Whether `D6` asks for each row to be shown twice.
    pub fn zoom(&self) -> bool {
        self.zoom
    }

    /// Whether an SSD1309 or SPD0301 ignores every command except `FD`.
    pub fn locked(&self) -> bool {
        self.locked
    }
}
