//! Checks the order of rails and reset, and the waits between them.

use super::chip::{Chip, Model};
use super::line::{Line, Lines};
use super::log::Log;
use super::module::{Module, Sequence, Supply};
use super::registers::Registers;
use super::time::{MICROSECOND, MILLISECOND, Nanos};
use super::violation::{RailRule, Violation, WaitRule};

/// The makers' minimum waits. Zero where they give no figure.
#[derive(Debug, Default)]
struct Waits {
    logic_on_to_reset: Nanos,
    reset_pulse: Nanos,
    reset_recovery: Nanos,
    panel_on_to_display_on: Nanos,
    pump_off_to_panel_off: Nanos,
    pump_off_to_logic_off: Nanos,
    panel_off_to_logic_off: Nanos,
}

impl Waits {
    fn of(module: &Module) -> Self {
        const DISCHARGE: Nanos = 100 * MILLISECOND;
        let chip = match module.model {
            Model::Matrix(chip) => chip,
            Model::Pt6892(chip) => {
                return Self {
                    reset_pulse: chip.reset_time,
                    ..Self::default()
                };
            }
        };
        let mut waits = Self {
            logic_on_to_reset: if chip == Chip::Ssd1315 {
                20 * MILLISECOND
            } else {
                0
            },
            reset_pulse: if chip.is_solomon() {
                3 * MICROSECOND
            } else {
                10 * MICROSECOND
            },
            // Solomon counts its recovery from the falling edge, so the pulse covers it.
            reset_recovery: if chip.is_solomon() {
                0
            } else {
                2 * MICROSECOND
            },
            panel_off_to_logic_off: DISCHARGE,
            ..Self::default()
        };
        match (module.sequence, module.supply) {
            (Sequence::SettleBeforeOn, _) => waits.panel_on_to_display_on = 100 * MILLISECOND,
            (Sequence::Ts012832, Supply::ChargePump) => {
                waits.reset_recovery = 3 * MICROSECOND;
                waits.pump_off_to_panel_off = DISCHARGE;
                waits.panel_off_to_logic_off = 5 * MILLISECOND;
            }
            // Solomon puts the discharge before VBAT goes, and module makers after. Both are
            // accepted.
            (Sequence::Chip, Supply::ChargePump) if chip.is_solomon() => {
                waits.pump_off_to_logic_off = DISCHARGE;
                waits.panel_off_to_logic_off = 0;
            }
            _ => {}
        }
        waits
    }
}

/// Each time is `None` if it was long ago, or never.
#[derive(Debug, Default)]
pub(crate) struct PowerRules {
    waits: Waits,
    /// Only Solomon asks for the charge pump to be disabled before its rail goes.
    has_solomon_pump: bool,
    logic_on_at: Option<Nanos>,
    reset_low_at: Option<Nanos>,
    reset_high_at: Option<Nanos>,
    panel_on_at: Option<Nanos>,
    panel_off_at: Option<Nanos>,
    pump_off_at: Option<Nanos>,
    pump_has_run: bool,
    display_on: bool,
}

impl PowerRules {
    pub(crate) fn new(module: &Module) -> Self {
        Self {
            waits: Waits::of(module),
            has_solomon_pump: module.model.is_solomon() && module.supply == Supply::ChargePump,
            ..Self::default()
        }
    }

    /// Whether the chip can receive a byte now.
    pub(crate) fn admits_traffic(&mut self, lines: &Lines, log: &mut Log) -> bool {
        if !lines.is_high(Line::LogicRail) {
            log.flag(Violation::TrafficWithoutPower);
        } else if !lines.is_high(Line::Reset) {
            log.flag(Violation::TrafficInReset);
        } else if let since @ Some(_) = self.reset_high_at.take() {
            log.require_wait(WaitRule::ResetRecovery, since, self.waits.reset_recovery);
        }
        lines.chip_runs()
    }

    pub(crate) fn registers_changed(
        &mut self,
        registers: &Registers,
        lines: &Lines,
        log: &mut Log,
    ) {
        if registers.display_on && !self.display_on {
            if lines.is_high(Line::PanelRail) {
                let required = self.waits.panel_on_to_display_on;
                log.require_wait(WaitRule::PanelRailSettle, self.panel_on_at, required);
            } else {
                log.flag(Violation::RailOrder(RailRule::DisplayOnWithoutPanelRail));
            }
        }
        self.display_on = registers.display_on;

        self.pump_has_run |= registers.pump_running;
        if self.pump_has_run && !registers.pump_enabled {
            self.pump_has_run = false;
            self.pump_off_at = Some(log.now);
        }
    }

    /// The charge pump stopped without the host's knowledge, so no discharge time counts from here.
    pub(crate) fn board_reset_chip(&mut self) {
        self.pump_has_run = false;
    }

    /// A pulse starts when reset is first driven low, even if the line was resting there.
    pub(crate) fn reset_driven_low(&mut self, now: Nanos) {
        self.reset_low_at.get_or_insert(now);
    }

    /// `lines` has the new level, and `registers` is from before the edge.
    pub(crate) fn line_changed(
        &mut self,
        line: Line,
        lines: &Lines,
        registers: &Registers,
        log: &mut Log,
    ) {
        match (line, lines.is_high(line)) {
            (Line::LogicRail, true) => self.logic_on_at = Some(log.now),
            (Line::LogicRail, false) => self.logic_rail_fell(lines, log),
            (Line::PanelRail, true) => {
                self.panel_on_at = Some(log.now);
                if !lines.is_high(Line::LogicRail) {
                    log.flag(Violation::RailOrder(RailRule::PanelRailWithoutLogicRail));
                }
            }
            (Line::PanelRail, false) => self.panel_rail_fell(registers, log),
            (_, true) if !lines.is_high(Line::LogicRail) => {
                log.flag(Violation::TrafficWithoutPower)
            }
            (Line::Reset, true) => self.reset_rose(log),
            _ => {}
        }
    }

    fn reset_rose(&mut self, log: &mut Log) {
        let Waits {
            logic_on_to_reset,
            reset_pulse,
            ..
        } = self.waits;
        if logic_on_to_reset > 0 {
            let required = logic_on_to_reset + reset_pulse;
            log.require_wait(WaitRule::LogicRailSettle, self.logic_on_at, required);
        }
        let pulse_start = self.reset_low_at.take().max(self.logic_on_at);
        log.require_wait(WaitRule::ResetPulse, pulse_start, reset_pulse);
        self.reset_high_at = Some(log.now);
    }

    fn panel_rail_fell(&mut self, registers: &Registers, log: &mut Log) {
        self.panel_off_at = Some(log.now);
        if registers.display_on {
            log.flag(Violation::RailOrder(RailRule::PanelRailOffWhileDisplayOn));
        } else if self.has_solomon_pump && registers.pump_enabled {
            log.flag(Violation::RailOrder(RailRule::PanelRailOffWhilePumpOn));
        } else {
            let required = self.waits.pump_off_to_panel_off;
            log.require_wait(WaitRule::PumpDischarge, self.pump_off_at, required);
        }
    }

    fn logic_rail_fell(&mut self, lines: &Lines, log: &mut Log) {
        if lines.is_taken(Line::Reset) && lines.is_high(Line::Reset) {
            log.flag(Violation::TrafficWithoutPower);
        }
        if !lines.is_high(Line::PanelRail) {
            let Waits {
                panel_off_to_logic_off,
                pump_off_to_logic_off,
                ..
            } = self.waits;
            log.require_wait(
                WaitRule::PanelRailDischarge,
                self.panel_off_at,
                panel_off_to_logic_off,
            );
            log.require_wait(
                WaitRule::PumpDischarge,
                self.pump_off_at,
                pump_off_to_logic_off,
            );
        } else if lines.is_taken(Line::PanelRail) {
            log.flag(Violation::RailOrder(RailRule::PanelRailWithoutLogicRail));
        }
    }
}
