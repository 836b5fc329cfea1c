//! The makers' power sequences: for each phase, its steps and the phase that follows.

use super::PowerTarget;
use crate::panel::Wait::{
    self, DisplayOn, LogicSettle, PanelDischarge, PanelSettle, PumpDischarge, ResetPulse,
    ResetRecovery,
};

/// One thing to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    LowerReset,
    RaiseReset,
    LowerLogicRail,
    RaiseLogicRail,
    LowerPanelRail,
    RaisePanelRail,
    Pause(Wait),
    /// On a cold start, let the rest of the start-up time pass.
    AwaitModule,
    /// Prepare the bus for a chip that may hold anything.
    OpenBus,
    /// The board may have cut the supply while the display slept.
    Wake,
    /// Send the settings and the picture, with the display off.
    Load,
    /// Turn the display on.
    Light,
    Flush,
    /// Turn the display and the charge pump off.
    Darken,
    /// Fail if no pin has stopped the chip.
    CheckStopped,
    /// Stop driving the bus.
    Park,
}

/// When the panel rail comes up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RailOrder {
    /// Solomon gives this order for its charge pumps, and Sino Wealth for SH1107. A rail that has no
    /// pin is up from the start, so it has this order too.
    BeforeReset,
    /// The makers of the other modules give this order.
    AfterRam,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Phase {
    /// A new display, whose panel an earlier program may have left lit.
    New,
    Off,
    Starting,
    Waking,
    RaisingRail,
    /// The rails are up, and only the bus is still needed.
    Lighting,
    On,
    /// Powering off a chip that was not started here, and that no pin can stop.
    OpeningBus,
    /// Such a chip did not answer, and may still be held in reset.
    WaitingForChip,
    Darkening,
    Discharging,
    Asleep,
    /// Powering off without the bus.
    Abandoning,
    Stopping,
}

impl Phase {
    pub(super) const ALL: [Self; 14] = [
        Self::New,
        Self::Off,
        Self::Starting,
        Self::Waking,
        Self::RaisingRail,
        Self::Lighting,
        Self::On,
        Self::OpeningBus,
        Self::WaitingForChip,
        Self::Darkening,
        Self::Discharging,
        Self::Asleep,
        Self::Abandoning,
        Self::Stopping,
    ];

    /// A phase with no steps is a state of rest, or does not apply.
    #[rustfmt::skip]
    pub(super) const fn steps(self, order: RailOrder) -> &'static [Step] {
        use {RailOrder::*, Step::*};
        match (self, order) {
            // No signal may be high while VDD is off, so reset goes low first and ends afterwards.
            (Self::Starting, BeforeReset) => &[
                LowerReset, RaiseLogicRail, OpenBus, Pause(LogicSettle),
                RaisePanelRail, Pause(PanelSettle),
                Pause(ResetPulse), RaiseReset, Pause(ResetRecovery), AwaitModule,
            ],
            (Self::Starting, AfterRam) => &[
                LowerReset, RaiseLogicRail, OpenBus, Pause(LogicSettle),
                Pause(ResetPulse), RaiseReset, Pause(ResetRecovery), AwaitModule,
            ],
            (Self::Waking, BeforeReset) => &[Wake, RaisePanelRail, Pause(PanelSettle), AwaitModule],
            (Self::Waking, AfterRam) => &[Wake, AwaitModule],
            (Self::RaisingRail, AfterRam) => &[Load, RaisePanelRail, Pause(PanelSettle)],
            // The flush is for what changed during the wait.
            (Self::Lighting, _) => &[Load, Light, Pause(DisplayOn), Flush],

            (Self::OpeningBus, _) => &[OpenBus],
            (Self::WaitingForChip, _) => &[Pause(LogicSettle), Pause(PanelSettle), AwaitModule],
            (Self::Darkening, _) => &[Darken],
            (Self::Discharging, _) => &[Pause(PumpDischarge), LowerPanelRail, Pause(PanelDischarge)],
            // Only a reset can now turn the display and the charge pump off before their rail.
            (Self::Abandoning, _) => &[
                LowerReset, Pause(PumpDischarge), LowerPanelRail, Pause(PanelDischarge), CheckStopped,
            ],
            (Self::Stopping, _) => &[LowerReset, LowerLogicRail, Park],
            _ => &[],
        }
    }

    /// The phase that follows on the way to `target`, or `None` if this is it.
    #[inline]
    pub fn next(self, target: PowerTarget) -> Option<Self> {
        let rests_at = match self {
            Self::New | Self::Off => Some(PowerTarget::Off),
            Self::On => Some(PowerTarget::On),
            Self::Asleep => Some(PowerTarget::Asleep),
            _ => None,
        };
        if rests_at == Some(target) {
            return None;
        }
        if self == Self::Asleep && target == PowerTarget::On {
            return Some(Self::Waking);
        }
        Some(self.successor())
    }

    // On its own, this is a table of bytes.
    #[inline(never)]
    fn successor(self) -> Self {
        match self {
            Self::New | Self::Off => Self::Starting,
            Self::Starting | Self::Waking => Self::RaisingRail,
            Self::RaisingRail => Self::Lighting,
            Self::Lighting => Self::On,

            Self::On | Self::OpeningBus | Self::WaitingForChip => Self::Darkening,
            Self::Darkening => Self::Discharging,
            Self::Discharging => Self::Asleep,
            Self::Asleep | Self::Abandoning => Self::Stopping,
            Self::Stopping => Self::Off,
        }
    }
}
