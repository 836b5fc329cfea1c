//! EXAMPLE VALUES. They are invented, and are not the PT6892's: only the simulator accepts them.
//! For a real panel, replace every one from the maker's IC specification.

use std::time::Duration;

use embedded_hal::digital::PinState;
use pmoled::{
    controller::{
        ArgumentLevel,
        pt6892::{I2cFraming, RamAccess, Spec},
    },
    sim::{Module, Pt6892},
};

pub const COLUMNS: usize = 12;
pub const ROWS: usize = 8;

const INIT: &[&[u8]] = &[&[0xC1, 0x05], &[0xC2]];
const RAM: RamAccess = RamAccess::Opcodes {
    page: Some(0xC3),
    column: 0xC4,
    write: 0xC5,
};
const RESET: Duration = Duration::from_micros(20);

pub const SPEC: Spec = Spec::new(
    INIT,
    RAM,
    ArgumentLevel::High,
    I2cFraming::Unused,
    RESET,
    RESET,
);

/// A simulated chip that has the same invented values.
pub const SIMULATED: Module = Module::pt6892(
    Pt6892::princeton(COLUMNS as u8, 1, 0xC3, 0xC4, 0xC5)
        .argument_level(PinState::High)
        .commands(&[(0xC1, 1), (0xC2, 0)])
        .reset_time(RESET),
);
