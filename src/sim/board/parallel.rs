//! The chip's side of the 8080 and 6800 buses, edge by edge.

use core::time::Duration;

use super::Board;
use crate::sim::chip::Model;
use crate::sim::fault::WireError;
use crate::sim::line::Line;
use crate::sim::time::Nanos;
use crate::sim::violation::{ParallelRule, Violation};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Protocol {
    Intel8080,
    Motorola6800,
}

/// When each signal last moved. `None` means never.
#[derive(Debug, Default)]
pub(super) struct Edges {
    protocol: Option<Protocol>,
    strobe_began: Option<Nanos>,
    latched: Option<Nanos>,
    data_changed: Option<Nanos>,
    data_command_changed: Option<Nanos>,
}

impl Edges {
    pub(super) fn select_protocol(&mut self, taken: Line) {
        match taken {
            Line::Write => self.protocol = Some(Protocol::Intel8080),
            Line::Enable => self.protocol = Some(Protocol::Motorola6800),
            _ => {}
        }
    }
}

impl Board {
    pub(super) fn parallel_edge(&mut self, line: Line, high: bool) -> Result<(), WireError> {
        let Some(protocol) = self.parallel.protocol else {
            return Ok(());
        };
        let now = Some(self.log.now);
        let (strobe, idle_level) = match protocol {
            Protocol::Intel8080 => (Line::Write, true),
            Protocol::Motorola6800 => (Line::Enable, false),
        };
        match line {
            Line::Data(_) => {
                self.require(ParallelRule::DataHold, self.parallel.latched);
                self.parallel.data_changed = now;
            }
            Line::DataCommand => self.parallel.data_command_changed = now,
            Line::ChipSelect if high => {
                self.require(ParallelRule::ChipSelectHold, self.parallel.latched);
            }
            _ if line != strobe => {}
            _ if high == idle_level => return self.end_strobe(),
            _ => {
                self.parallel.strobe_began = now;
                if self.is_selected() {
                    self.check_contention();
                    self.require(ParallelRule::StrobeIdle, self.parallel.latched);
                }
            }
        }
        Ok(())
    }

    /// Reports a running chip that is selected for reading. Returns whether it is.
    pub(super) fn check_contention(&mut self) -> bool {
        let reading = !self.lines.is_high(Line::Read) || self.lines.is_high(Line::ReadWrite);
        let contends = reading && self.is_selected() && self.lines.chip_runs();
        if contends {
            self.log.flag(Violation::BusContention);
        }
        contends
    }

    fn end_strobe(&mut self) -> Result<(), WireError> {
        // With VDD off, E falling is only a line being parked, and WR rising is reported already.
        if !self.is_selected() || !self.lines.is_high(Line::LogicRail) || self.check_contention() {
            return Ok(());
        }
        self.require(ParallelRule::Cycle, self.parallel.latched);
        self.require(ParallelRule::StrobeActive, self.parallel.strobe_began);
        self.require(ParallelRule::DataSetUp, self.parallel.data_changed);
        self.require(
            ParallelRule::DataCommandSetUp,
            self.parallel.data_command_changed,
        );
        self.parallel.latched = Some(self.log.now);
        self.transmit(|board| {
            if !board.browns_out_on_byte() && board.chip_listens() {
                board.feed(board.data_command_level(), board.lines.data());
            }
        })
    }

    fn require(&mut self, rule: ParallelRule, since: Option<Nanos>) {
        let required = self.minimum(rule);
        match self.log.too_soon(since, required) {
            Some(actual) if self.lines.chip_runs() => {
                let required = Duration::from_nanos(required);
                self.log.flag(Violation::ParallelTiming {
                    rule,
                    required,
                    actual,
                });
            }
            _ => {}
        }
    }

    fn minimum(&self, rule: ParallelRule) -> Nanos {
        let is_8080 = self.parallel.protocol == Some(Protocol::Intel8080);
        // SH1106 has its slower figures, for VDD below 2.4 V. SH1107 has the faster ones, which go
        // with the 300 ns cycle that its datasheet gives.
        let (solomon, sh1106, sh1107) = match rule {
            ParallelRule::Cycle => (300, 600, 300),
            ParallelRule::StrobeActive | ParallelRule::StrobeIdle => (60, 200, 100),
            ParallelRule::DataSetUp => (40, 80, 40),
            ParallelRule::DataHold => (7, 30, 15),
            ParallelRule::DataCommandSetUp => (if is_8080 { 10 } else { 5 }, 0, 0),
            ParallelRule::ChipSelectHold => (if is_8080 { 20 } else { 0 }, 0, 0),
        };
        match self.module.model {
            Model::Matrix(chip) if chip.is_like_sh1106() => sh1106,
            Model::Matrix(chip) if chip.has_swapped_axes() => sh1107,
            _ => solomon,
        }
    }
}
