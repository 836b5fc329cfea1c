//! The handle through which a test reaches the simulated hardware.

use core::fmt;
use core::time::Duration;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

use super::board::Board;
use super::controller::ByteKind;
use super::time::nanos;
use super::{Event, Fault, Glass, Module, Quirks, Registers, Violation};

/// One simulated module. Clones, and the wires that it hands out, all share that module.
#[derive(Clone)]
pub struct Sim {
    board: Arc<Mutex<Board>>,
}

impl Sim {
    /// A module with its settings at their reset values and noise in its RAM, the same every time.
    pub fn new(module: Module) -> Self {
        Self::with_seed(module, 0)
    }

    /// Like [`new`](Self::new), with different noise for each `seed`. RAM gets new noise whenever VDD
    /// has been off.
    pub fn with_seed(module: Module, seed: u64) -> Self {
        Self {
            board: Arc::new(Mutex::new(Board::new(module, seed))),
        }
    }

    /// The screen as it looks now. It is blank unless VDD, the panel's supply and the display are on.
    #[doc(alias = "screen", alias = "panel")]
    pub fn glass(&self) -> Glass {
        self.board().glass()
    }

    /// Whether each `(x, y)` of the [`glass`](Self::glass) is lit, for icons that are wired there.
    pub fn icons(&self, positions: &[(u32, u32)]) -> Vec<bool> {
        let glass = self.glass();
        positions.iter().map(|&(x, y)| glass.is_lit(x, y)).collect()
    }

    /// The chip's settings now.
    pub fn registers(&self) -> Registers {
        self.board().controller.registers.clone()
    }

    /// The virtual clock. It starts at zero, and moves with delays and serial transfers.
    pub fn now(&self) -> Duration {
        Duration::from_nanos(self.board().log.now)
    }

    /// Lets `time` pass, as a delay does.
    pub fn advance(&self, time: Duration) {
        self.board().wait(nanos(time));
    }

    /// The log, oldest first.
    pub fn events(&self) -> Vec<Event> {
        self.board().log.events.clone()
    }

    /// Empties the log. Violations and counters stay.
    pub fn clear_events(&self) {
        self.board().log.clear_events();
    }

    /// Turns the log on or off; it starts on. Violations are collected either way.
    pub fn set_logging(&self, on: bool) {
        self.board().log.muted = !on;
    }

    /// How many bytes have crossed a bus. I2C addresses and control bytes count. So does each word
    /// of [`spi_9bit`](Self::spi_9bit), each packed byte of [`spi_3wire`](Self::spi_3wire) and each
    /// parallel strobe, and each byte that is read or not acknowledged. A byte lost to a bus error
    /// does not.
    pub fn wire_bytes(&self) -> u64 {
        self.board().log.wire_bytes
    }

    /// How many pin and port writes were attempted, whether or not they changed a level.
    pub fn pin_writes(&self) -> u64 {
        self.board().pin_writes
    }

    /// The rules broken so far, oldest first.
    pub fn violations(&self) -> Vec<Violation> {
        self.board().log.violations.clone()
    }

    /// Returns the rules broken so far, and clears the list.
    pub fn take_violations(&self) -> Vec<Violation> {
        self.board().log.take_violations()
    }

    /// Arms `fault`. Armed faults of other kinds stay armed.
    pub fn inject(&self, fault: Fault) {
        self.board().faults.arm(fault);
    }

    /// Disarms every fault.
    pub fn clear_faults(&self) {
        self.board().faults.clear();
    }

    /// Whether a fault has happened since the last [`inject`](Self::inject).
    pub fn fault_fired(&self) -> bool {
        self.board().faults.fired
    }

    /// The board's supply is cut and comes back at once: the settings are reset and RAM is random.
    ///
    /// This is not a violation, and the host need not wait after it. The next transfers are checked
    /// against the restarted chip, so data without an address is still reported.
    pub fn brown_out(&self) {
        self.board().brown_out();
    }

    /// The board pulses RES by itself: the settings are reset and RAM is kept. The rules are as for
    /// [`brown_out`](Self::brown_out).
    pub fn pulse_reset(&self) {
        self.board().pulse_reset();
    }

    /// Removes the module, until [`plug_in`](Self::plug_in). The screen is blank, its I2C address
    /// gets a NACK, and writes on the other buses have no effect.
    pub fn unplug(&self) {
        self.board().unplug();
    }

    /// Powers up a new `module` on the same wires. It replaces any module that is there.
    ///
    /// The levels of the pins, the clock, the counters, the log, the quirks and the armed faults
    /// stay. The rules are as for [`brown_out`](Self::brown_out).
    pub fn plug_in(&self, module: Module) {
        self.board().plug_in(module);
    }

    /// Noise: the chip takes `bytes` as commands, though they cross no bus and take no time.
    pub fn stray_command(&self, bytes: &[u8]) {
        self.stray(ByteKind::Command, bytes);
    }

    /// Noise: the chip takes `bytes` as data, though they cross no bus and take no time.
    pub fn stray_data(&self, bytes: &[u8]) {
        self.stray(ByteKind::Data, bytes);
    }

    /// Replaces the quirks, also for the wires that were already handed out.
    pub fn set_quirks(&self, quirks: Quirks) {
        self.board().controller.quirks = quirks;
    }

    fn stray(&self, kind: ByteKind, bytes: &[u8]) {
        let mut board = self.board();
        bytes.iter().for_each(|&byte| board.stray(kind, byte));
    }

    pub(crate) fn board(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Sim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let module = self.board().module;
        f.debug_struct("Sim")
            .field("module", &module)
            .field("now", &self.now())
            .finish_non_exhaustive()
    }
}
