//! What the chip does by itself as frames pass: scrolling and fading.

use super::Controller;
use crate::sim::chip::{Chip, Model};
use crate::sim::log::Log;
use crate::sim::registers::{Direction, Fade, Scroll, ScrollArea, VerticalShift};
use crate::sim::time::{MILLISECOND, Nanos};
use crate::sim::violation::WaitRule;

const FADE_STEPS: u64 = 16;

/// The typical frequency of SSD1306 for each oscillator code, in kHz.
const OSCILLATOR_CURVE: [u64; 16] = [
    270, 280, 290, 300, 315, 325, 340, 350, 370, 390, 410, 430, 450, 475, 505, 535,
];

/// The latest one-column scroll, which takes two frames.
#[derive(Clone, Copy, Debug)]
struct ColumnShift {
    at: Nanos,
    takes: Nanos,
    incoming_column: u8,
}

impl ColumnShift {
    fn require_done(self, log: &mut Log) {
        log.require_wait(WaitRule::ColumnShift, Some(self.at), self.takes);
    }
}

#[derive(Debug)]
pub(super) struct Effects {
    pub(super) set_up: Option<Scroll>,
    pub(super) area: ScrollArea,
    into_scroll_step: Nanos,
    rows_scrolled: u8,
    into_fade_step: Nanos,
    fade_steps: u64,
    column_shift: Option<ColumnShift>,
}

impl Effects {
    pub(super) fn after_reset(model: &Model) -> Self {
        let rows = match model {
            Model::Matrix(chip) => chip.com_lines() as u8,
            Model::Pt6892(_) => 0,
        };
        Self {
            set_up: None,
            area: ScrollArea {
                fixed_rows: 0,
                rows,
            },
            into_scroll_step: 0,
            rows_scrolled: 0,
            into_fade_step: 0,
            fade_steps: 0,
            column_shift: None,
        }
    }

    pub(super) fn check_incoming_column(&self, column: usize, log: &mut Log) {
        match self.column_shift {
            Some(shift) if usize::from(shift.incoming_column) == column => shift.require_done(log),
            _ => {}
        }
    }
}

impl Controller {
    pub(super) fn set_fade(&mut self, fade: Fade, frames_per_step: u8) {
        if fade != self.registers.fade {
            self.effects.into_fade_step = 0;
            self.effects.fade_steps = 0;
        }
        self.registers.fade = fade;
        self.registers.frames_per_fade_step = if fade == Fade::Off {
            0
        } else {
            frames_per_step
        };
    }

    /// The factor, from 0 to 1, by which the fade scales the brightness.
    pub(crate) fn fade_level(&self) -> f32 {
        let steps = self.effects.fade_steps;
        let level = match self.registers.fade {
            Fade::Off => FADE_STEPS,
            Fade::In => steps.min(FADE_STEPS),
            Fade::Out => FADE_STEPS.saturating_sub(steps),
            Fade::Blink => FADE_STEPS.abs_diff(steps % (2 * FADE_STEPS)),
        };
        level as f32 / FADE_STEPS as f32
    }

    pub(super) fn start_scroll(&mut self, scroll: Scroll, area: Option<ScrollArea>) {
        self.registers.scroll = Some((scroll, area));
        self.effects.into_scroll_step = 0;
        self.effects.rows_scrolled = 0;
    }

    pub(super) fn stop_scroll(&mut self) {
        self.registers.stopped_shift = self.vertical_shift().filter(|shift| shift.rows != 0);
        self.registers.scroll = None;
    }

    pub(crate) fn vertical_shift(&self) -> Option<VerticalShift> {
        match self.registers.scroll {
            Some((_, Some(area))) => Some(VerticalShift {
                area,
                rows: self.effects.rows_scrolled,
            }),
            _ => self.registers.stopped_shift,
        }
    }

    pub(super) fn shift_one_column(&mut self, chip: Chip, scroll: Scroll, log: &mut Log) {
        if let Some(previous) = self.effects.column_shift {
            previous.require_done(log);
        }
        self.effects.column_shift = Some(ColumnShift {
            at: log.now,
            takes: 2 * self.frame_time(chip),
            incoming_column: match scroll.direction {
                Direction::Right => scroll.columns.0,
                Direction::Left => scroll.columns.1,
            },
        });
        self.rotate_ram(scroll, 1);
    }

    pub(crate) fn pass_time(&mut self, time: Nanos) {
        let registers = &self.registers;
        // Sleep stops the oscillator.
        if !registers.display_on || (registers.scroll.is_none() && registers.fade == Fade::Off) {
            return;
        }
        let Model::Matrix(chip) = self.model else {
            return;
        };
        let frame = self.frame_time(chip);

        let fade_step = frame * u64::from(registers.frames_per_fade_step);
        let steps = whole_steps(&mut self.effects.into_fade_step, time, fade_step);
        self.effects.fade_steps = self.effects.fade_steps.saturating_add(steps);

        let Some((scroll, area)) = registers.scroll else {
            return;
        };
        let scroll_step = frame * u64::from(scroll.frames_per_step);
        let steps = whole_steps(&mut self.effects.into_scroll_step, time, scroll_step);
        if steps > 0 {
            self.rotate_ram(scroll, steps);
            let rows =
                u64::from(self.effects.rows_scrolled) + steps * u64::from(scroll.rows_per_step);
            let height = area.map_or(0, |area| u64::from(area.rows));
            self.effects.rows_scrolled = rows.checked_rem(height).unwrap_or(0) as u8;
            self.view_changed = true;
        }
    }

    fn rotate_ram(&mut self, scroll: Scroll, steps: u64) {
        let (mut first, mut last) = (usize::from(scroll.columns.0), usize::from(scroll.columns.1));
        let mut distance = i128::from(steps) * i128::from(scroll.columns_per_step);
        if scroll.direction == Direction::Left {
            distance = -distance;
        }
        // RAM is kept in SEG order, so under A1 the column addresses run backwards through it.
        if self.registers.segments_remapped && !self.quirks.scroll_in_segment_order {
            (first, last) = (self.ram.columns - 1 - last, self.ram.columns - 1 - first);
            distance = -distance;
        }
        for page in scroll.pages.0..=scroll.pages.1 {
            self.ram.rotate(usize::from(page), first..=last, distance);
        }
    }

    /// The time of one frame on a Solomon chip. No other chip's effects are modelled.
    fn frame_time(&self, chip: Chip) -> Nanos {
        let (reset_khz, drive_clocks) = match chip {
            Chip::Ssd1305 => {
                let first_pulse = self
                    .registers
                    .described
                    .get(&0x91)
                    .and_then(|widths| widths.first());
                (360, first_pulse.map_or(50, |&width| u64::from(width) + 1))
            }
            Chip::Ssd1309 | Chip::Spd0301 => (450, 65),
            Chip::Ssd1315 => (688, 99),
            Chip::Ssd1316 => (425, 50),
            _ => (370, 50),
        };
        let registers = &self.registers;
        let curve = |clock: u8| OSCILLATOR_CURVE[usize::from(clock >> 4)];
        let khz = reset_khz * curve(registers.clock) / curve(chip.reset_clock());
        let divider = u64::from(registers.clock & 0x0F) + 1;
        let phases = u64::from(registers.precharge & 0x0F) + u64::from(registers.precharge >> 4);
        let rows = u64::from(registers.multiplex) + 1;
        divider * (phases + drive_clocks) * rows * MILLISECOND / khz
    }
}

/// Adds `time` to `elapsed` and takes the whole steps out of it.
fn whole_steps(elapsed: &mut Nanos, time: Nanos, step: Nanos) -> u64 {
    let total = elapsed.saturating_add(time);
    *elapsed = total.checked_rem(step).unwrap_or(0);
    total.checked_div(step).unwrap_or(0)
}
