//! The situations that a fault is struck in.

use pmoled::{Mirror, PowerState, PowerTarget, Rotation};

use crate::support::{Op, Op::*, Stroke};

/// Some calls, one that a fault strikes, and what the user does next, before the flush.
#[derive(Clone, Copy, Debug)]
pub struct Scenario {
    pub starts_lit: bool,
    pub before: &'static [Op],
    pub struck: Op,
    pub after: &'static [Op],
    pub ends: PowerState,
}

const fn lit(before: &'static [Op], struck: Op, after: &'static [Op]) -> Scenario {
    Scenario {
        starts_lit: true,
        before,
        struck,
        after,
        ends: PowerState::On,
    }
}

const fn off(before: &'static [Op], struck: Op, after: &'static [Op]) -> Scenario {
    Scenario {
        starts_lit: false,
        ..lit(before, struck, after)
    }
}

impl Scenario {
    const fn ends(self, ends: PowerState) -> Self {
        Self { ends, ..self }
    }
}

const TALL: Op = Draw(Stroke::TALL);
const FLAT: Op = Draw(Stroke::FLAT);
const SIDEWAYS: Op = Scroll { diagonal: false };
const DIAGONAL: Op = Scroll { diagonal: true };
const STEP_ON: Op = Step(PowerTarget::On);
const STEP_OFF: Op = Step(PowerTarget::Off);
const ACTIVE: Op = Tend {
    seconds: 0,
    active: true,
};

const fn idle(seconds: u64) -> Op {
    Tend {
        seconds,
        active: false,
    }
}

const fn superloop(seconds: u64, active: bool) -> Op {
    Superloop { seconds, active }
}

const fn glide(rows: i32, hint: i32) -> Op {
    Glide { rows, hint }
}

pub const SCENARIOS: &[Scenario] = &[
    lit(&[TALL, FLAT], Flush, &[]),
    // RAM under a failed write is unknown, even once the old picture is back.
    lit(
        &[TALL, FLAT],
        Flush,
        &[Draw(Stroke::TALL.erased()), Draw(Stroke::FLAT.erased())],
    ),
    lit(&[TALL, FLAT], Flush, &[Brightness(0x21)]),
    lit(&[TALL, FLAT], Flush, &[Sleep, Wake]),
    lit(&[TALL, FLAT], FlushWithin(36), &[]),
    lit(&[Sleep, TALL], Flush, &[Wake]),
    // Only a console writes as it draws. The first of these scrolls it.
    lit(&[FLAT], TALL, &[]),
    lit(&[], TALL, &[FLAT]),
    lit(&[], Refresh, &[]),
    lit(&[Blank(true)], RefreshStep, &[Blank(false)]),
    lit(&[], RefreshStep, &[]),
    lit(&[RefreshStep, FLAT], RefreshStep, &[]),
    lit(&[], Brightness(0x21), &[]),
    lit(&[], Blank(true), &[]),
    lit(&[], Blank(true), &[Blank(false)]),
    lit(&[Blank(true)], Blank(false), &[]),
    lit(&[], Invert(true), &[]),
    lit(&[], AllOn(true), &[]),
    lit(&[], AllOn(true), &[AllOn(false)]),
    lit(&[], StartLine(5), &[]),
    // The user's own contrast command, for the level that the driver knows.
    lit(&[Brightness(0x21)], Raw(&[0x81, 0x21]), &[]),
    lit(&[Rotate(Rotation::Deg90)], Flush, &[]),
    lit(&[Mirror(Mirror::Vertical)], Flush, &[Mirror(Mirror::None)]),
    lit(&[FLAT], SIDEWAYS, &[]),
    lit(&[], DIAGONAL, &[TALL]),
    lit(&[], DIAGONAL, &[StopScroll]),
    lit(&[DIAGONAL], StopScroll, &[]),
    lit(&[SIDEWAYS, TALL], Flush, &[]),
    lit(&[], FadeOut, &[]),
    lit(&[], FadeIn, &[]),
    lit(&[], Blink, &[]),
    lit(&[Blink], StopFade, &[]),
    lit(&[], Zoom(true), &[]),
    lit(&[Zoom(true)], Zoom(false), &[]),
    lit(&[], Precharge(0x31), &[]),
    lit(&[], Vcomh(0x00), &[]),
    lit(&[], Dim(true), &[]),
    lit(&[Dim(true)], Dim(false), &[]),
    lit(&[], Check, &[]),
    // A hint that is right, and one that is wrong and is followed by another.
    lit(&[TALL, Flush, glide(3, 3)], Flush, &[]),
    lit(&[TALL, Flush, glide(1, -20)], Flush, &[glide(-2, -2)]),
    // A hint is pending, or has moved the start line, when other work is cut.
    lit(&[TALL, Flush, glide(3, 3)], FlushWithin(36), &[glide(1, 1)]),
    lit(
        &[glide(2, 2), Flush, glide(-1, -1)],
        RefreshStep,
        &[Refresh],
    ),
    lit(&[glide(2, 2), Flush, glide(1, 1)], Sleep, &[Wake]),
    // Panel care moves and dims, refreshes, sleeps and wakes.
    lit(&[ACTIVE], idle(10), &[]),
    lit(&[ACTIVE, idle(9)], idle(6), &[]),
    lit(&[ACTIVE], idle(20), &[idle(0)]).ends(PowerState::Asleep),
    lit(&[ACTIVE], idle(20), &[ACTIVE]),
    lit(&[ACTIVE, idle(20), FLAT], ACTIVE, &[idle(0)]),
    // The same without waiting, from the start.
    off(&[FLAT], superloop(0, true), &[superloop(0, true)]),
    lit(&[ACTIVE], superloop(20, false), &[superloop(0, false)]).ends(PowerState::Asleep),
    lit(
        &[ACTIVE, idle(20), FLAT],
        superloop(0, true),
        &[superloop(0, true)],
    ),
    // A power sequence is either tried again, or given up for another.
    off(&[], PowerOn, &[PowerOn, TALL]),
    off(&[], PowerOn, &[PowerOff]).ends(PowerState::Off),
    off(&[STEP_ON, STEP_ON, STEP_ON], STEP_ON, &[PowerOn, TALL]),
    lit(&[Brightness(0x21)], Init, &[PowerOn]),
    lit(&[], Sleep, &[Sleep]).ends(PowerState::Asleep),
    lit(&[], Sleep, &[Wake]),
    lit(&[Sleep, TALL], Wake, &[Wake]),
    lit(&[Sleep], Wake, &[PowerOff]).ends(PowerState::Off),
    lit(&[], PowerOff, &[PowerOff]).ends(PowerState::Off),
    lit(&[Brightness(0x21)], PowerOff, &[PowerOn]),
    lit(&[], STEP_OFF, &[PowerOff]).ends(PowerState::Off),
    lit(&[Brightness(0x21)], Reset, &[PowerOn]),
];
