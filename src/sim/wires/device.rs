//! I2C devices that share the bus with a display.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

use crate::sim::board::Direction;

/// An I2C device that is not a display, for [`I2c::with_device`](super::I2c::with_device).
///
/// It records what is written to it. Clones share one device.
#[derive(Clone, Debug)]
pub struct Device {
    pub(super) address: u8,
    state: Arc<Mutex<State>>,
}

#[derive(Debug)]
struct State {
    kind: Kind,
    writes: Vec<Vec<u8>>,
}

#[derive(Debug)]
enum Kind {
    Registers { values: Vec<u8>, pointer: usize },
    Expander { pins: u8 },
}

impl Device {
    /// A device with registers, such as a compass. `values` are their contents, from register 0 on.
    ///
    /// The first byte of a write selects a register, and the other bytes are stored from there on.
    /// A read starts at the selected register. Register numbers wrap around after the last register.
    /// With no `values`, the device accepts writes and NACKs reads.
    pub fn registers(address: u8, values: &[u8]) -> Self {
        let values = values.to_vec();
        Self::new(address, Kind::Registers { values, pointer: 0 })
    }

    /// An I/O expander such as the PCF8574A. Every byte that is written sets its eight pins, and a
    /// read returns their levels. They start high.
    pub fn expander(address: u8) -> Self {
        Self::new(address, Kind::Expander { pins: 0xFF })
    }

    /// The bytes of each write that the device has received, oldest first.
    pub fn writes(&self) -> Vec<Vec<u8>> {
        self.state().writes.clone()
    }

    fn new(address: u8, kind: Kind) -> Self {
        let writes = Vec::new();
        let state = Arc::new(Mutex::new(State { kind, writes }));
        Self { address, state }
    }

    /// Begins a transfer. Returns whether the device acknowledges its address.
    pub(super) fn start(&self, direction: Direction) -> bool {
        let mut state = self.state();
        if direction == Direction::Write {
            state.writes.push(Vec::new());
            return true;
        }
        !matches!(&state.kind, Kind::Registers { values, .. } if values.is_empty())
    }

    pub(super) fn write(&self, byte: u8) {
        let State { kind, writes } = &mut *self.state();
        let Some(write) = writes.last_mut() else {
            return;
        };
        match kind {
            Kind::Registers { pointer, .. } if write.is_empty() => *pointer = byte.into(),
            _ => kind.access(|value| *value = byte),
        }
        write.push(byte);
    }

    pub(super) fn read(&self) -> u8 {
        let mut byte = 0xFF;
        self.state().kind.access(|value| byte = *value);
        byte
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Kind {
    /// Runs `action` on the pins, or on the selected register. The next register is then selected.
    fn access(&mut self, action: impl FnOnce(&mut u8)) {
        match self {
            Self::Expander { pins } => action(pins),
            Self::Registers { values, pointer } => {
                if let Some(index) = pointer.checked_rem(values.len()) {
                    action(&mut values[index]);
                    *pointer = index + 1;
                }
            }
        }
    }
}
