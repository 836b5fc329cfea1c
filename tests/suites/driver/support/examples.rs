//! An icon map and two PT6892 descriptions. Every value here is invented: none is the maker's.

use std::time::Duration;

use embedded_graphics::{prelude::*, primitives::Rectangle};
use pmoled::{
    Icon,
    controller::{
        ArgumentLevel,
        pt6892::{I2cFraming, RamAccess, Spec},
    },
    panel::{IconMap, RamBit},
    sim,
};

/// 83 icons, scattered over 24 columns and three pages.
pub const BITS: &[RamBit] = &{
    let mut bits = [RamBit::new(0, 0); 83];
    let mut icon = 0;
    while icon < bits.len() {
        bits[icon] = RamBit::new((icon * 7 % 24) as u8, (icon * 5 % 23) as u8);
        icon += 1;
    }
    bits
};

pub fn map<const W: usize, const H: usize>() -> IconMap<W, H> {
    IconMap::new(BITS).unwrap()
}

pub fn place(bit: &RamBit) -> Point {
    Point::new(bit.column().into(), bit.row().into())
}

pub fn icons_in(area: Rectangle) -> Vec<Icon> {
    let inside = (0..).zip(BITS).filter(|(_, bit)| area.contains(place(bit)));
    inside.map(|(number, _)| Icon(number)).collect()
}

pub const ADDRESS: u8 = 0x52;
pub const NOP: u8 = 0xE3;
const RESET: Duration = Duration::from_micros(20);
/// The opcodes of the init table, and how many arguments each takes.
const COMMANDS: &[(u8, u8)] = &[(0xC4, 0), (0xC5, 1), (0xC6, 3)];

pub const SOLOMON_STYLE: Values = Values {
    init: &[&[0xC4], &[0xC5, 0x21], &[0xC6, 1, 2, 3]],
    ram: RamAccess::Nibbles {
        page: 0x60,
        column_low: 0x20,
        column_high: 0x30,
    },
    arguments: ArgumentLevel::Low,
    i2c: I2cFraming::ControlByte { address: ADDRESS },
    nop: Some(NOP),
    reset_pulse: RESET,
    reset_recovery: Duration::from_micros(5),
};
pub const SOLOMON_CHIP: sim::Pt6892 =
    described(sim::Pt6892::solomon(24, 3, 0x60, 0x20, 0x30)).nop(NOP);

pub const PRINCETON_STYLE: Values = Values {
    ram: RamAccess::Opcodes {
        page: Some(0x10),
        column: 0x11,
        write: 0x12,
    },
    arguments: ArgumentLevel::High,
    i2c: I2cFraming::Bare { address: ADDRESS },
    nop: None,
    ..SOLOMON_STYLE
};
pub const PRINCETON_CHIP: sim::Pt6892 = described(sim::Pt6892::princeton(24, 3, 0x10, 0x11, 0x12));

const fn described(chip: sim::Pt6892) -> sim::Pt6892 {
    chip.i2c_address(ADDRESS)
        .commands(COMMANDS)
        .reset_time(RESET)
}

/// The parts of a `Spec`, open so that a test can vary one.
#[derive(Clone, Copy, Debug)]
pub struct Values {
    pub init: &'static [&'static [u8]],
    pub ram: RamAccess,
    pub arguments: ArgumentLevel,
    pub i2c: I2cFraming,
    pub nop: Option<u8>,
    pub reset_pulse: Duration,
    pub reset_recovery: Duration,
}

impl Values {
    pub fn leak(self) -> &'static Spec {
        let spec = Spec::new(
            self.init,
            self.ram,
            self.arguments,
            self.i2c,
            self.reset_pulse,
            self.reset_recovery,
        );
        Box::leak(Box::new(self.nop.map_or(spec, |nop| spec.nop(nop))))
    }
}
