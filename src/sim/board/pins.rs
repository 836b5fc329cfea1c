//! What a GPIO write does to the board.

use super::Board;
use crate::sim::event::EventKind;
use crate::sim::fault::WireError;
use crate::sim::line::Line;

impl Board {
    /// Taking a line for the first time sets its level. That is not an edge, so no rule checks it.
    pub(crate) fn take_line(&mut self, line: Line) {
        if self.lines.take(line) {
            self.follow_supply(line);
        }
        self.parallel.select_protocol(line);
    }

    pub(crate) fn write_pin(&mut self, line: Line, high: bool) -> Result<(), WireError> {
        self.attempt_pin_write()?;
        self.drive(line, high)
    }

    pub(crate) fn write_port(&mut self, byte: u8) -> Result<(), WireError> {
        self.attempt_pin_write()?;
        (0..8).try_for_each(|bit| self.drive(Line::Data(bit), byte >> bit & 1 != 0))
    }

    fn attempt_pin_write(&mut self) -> Result<(), WireError> {
        self.pin_writes += 1;
        if self.faults.fails_pin_write() {
            Err(WireError::Pin)
        } else {
            Ok(())
        }
    }

    fn drive(&mut self, line: Line, high: bool) -> Result<(), WireError> {
        if line == Line::Reset && !high {
            self.power.reset_driven_low(self.log.now);
        }
        if !self.lines.set(line, high) {
            return Ok(());
        }
        self.log.record(|| EventKind::Pin { line, high });
        if is_supply(line) {
            self.log.start_run();
        }
        self.power
            .line_changed(line, &self.lines, &self.controller.registers, &mut self.log);
        self.follow_supply(line);
        if line == Line::ChipSelect && high {
            self.deselect_spi();
        }
        self.parallel_edge(line, high)
    }

    fn follow_supply(&mut self, line: Line) {
        if !is_supply(line) {
            return;
        }
        match (line, self.lines.is_high(line)) {
            (Line::LogicRail, true) => self.start_supervisor(),
            (Line::LogicRail, false) => self.controller.ram.lose_power(),
            _ => {}
        }
        if !self.lines.chip_runs() {
            self.controller.reset();
            self.spi.clear_word();
        }
        self.controller.view_changed = true;
        self.follow_controller();
    }
}

fn is_supply(line: Line) -> bool {
    matches!(line, Line::Reset | Line::LogicRail | Line::PanelRail)
}
