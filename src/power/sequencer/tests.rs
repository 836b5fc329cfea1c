//! Who sets the target, and who owns a wait.

use core::hash::{Hash, Hasher};

use super::{Event, Phase, Requester::*, Sequencer, WaitOwner};
use crate::{
    PowerTarget::{self, *},
    panel::timing::{Pause, Sequence},
    power::Wired,
};

impl Sequencer {
    /// Whether nothing more is sent before a start-up, which replaces all that recovery believes.
    pub(crate) fn will_power_up(&self) -> bool {
        matches!(self.phase, Phase::New | Phase::Off | Phase::Stopping)
    }

    pub(crate) fn hash_state(&self, hasher: &mut impl Hasher) {
        (
            self.phase as u8,
            self.index,
            self.parts_waited,
            self.attempts,
        )
            .hash(hasher);
        (
            self.wait_owner,
            self.target as u8,
            self.requester,
            self.is_cold,
        )
            .hash(hasher);
    }
}

const BARE: Wired = Wired {
    reset: false,
    logic_rail: false,
    panel_rail: false,
};

fn resting_at(target: PowerTarget) -> Sequencer {
    let sequence = Sequence {
        pauses: [Pause::NONE; 7],
        rail_before_reset: true,
        uses_pump: true,
    };
    let mut sequencer = Sequencer::new(sequence, 0, false);
    for target in [On, target] {
        sequencer.on(Event::Request(target, User, BARE));
        while sequencer.step(BARE).is_some() {
            sequencer.on(Event::StepDone);
        }
    }
    sequencer
}

#[test]
fn panel_care_never_overrides_the_user() {
    for by_user in [Asleep, Off] {
        let mut sequencer = resting_at(by_user);
        sequencer.on(Event::Request(On, Care, BARE));
        assert_eq!(sequencer.target(), by_user);
    }
    for by_user in [On, Asleep, Off] {
        let mut sequencer = resting_at(On);
        sequencer.on(Event::Request(Asleep, Care, BARE));
        assert_eq!(
            (sequencer.target(), sequencer.phase),
            (Asleep, Phase::Darkening)
        );
        sequencer.on(Event::Request(by_user, User, BARE));
        for by_care in [On, Asleep] {
            sequencer.on(Event::Request(by_care, Care, BARE));
            assert_eq!(sequencer.target(), by_user);
        }
    }
}

#[test]
fn a_wait_loses_its_owner_when_anything_about_it_changes() {
    for event in [
        Event::WaitPassed,
        Event::StepDone,
        Event::Restart,
        Event::Request(Off, User, BARE),
    ] {
        let mut sequencer = resting_at(Asleep);
        sequencer.on(Event::Request(On, User, BARE));
        sequencer.on(Event::WaitCounted);
        sequencer.on(Event::Request(On, User, BARE));
        assert_eq!(sequencer.wait_owner(), WaitOwner::Tend);
        sequencer.on(Event::WaitBegun);
        assert_eq!(sequencer.wait_owner(), WaitOwner::StepPowerAndTend);
        sequencer.on(event);
        assert_eq!(sequencer.wait_owner(), WaitOwner::Nobody, "{event:?}");
    }
}
