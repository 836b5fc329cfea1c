//! The sequences in one array, which takes a third of the flash of a `match`.

use super::sequences::{Phase, RailOrder, Step};

/// Every phase's steps under one rail order, in `N` places.
struct Table<const N: usize> {
    starts: [u8; Phase::ALL.len()],
    /// Each phase ends with `None`.
    steps: [Option<Step>; N],
}

const BEFORE_RESET: Table<{ places(RailOrder::BeforeReset) }> = Table::new(RailOrder::BeforeReset);
const AFTER_RAM: Table<{ places(RailOrder::AfterRam) }> = Table::new(RailOrder::AfterRam);

/// As `phase.steps(order).get(index)`.
#[inline]
pub fn step(phase: Phase, order: RailOrder, index: u8) -> Option<Step> {
    match order {
        RailOrder::BeforeReset => BEFORE_RESET.step(phase, index),
        RailOrder::AfterRam => AFTER_RAM.step(phase, index),
    }
}

const fn places(order: RailOrder) -> usize {
    let (mut places, mut phases) = (0, Phase::ALL.as_slice());
    while let [phase, rest @ ..] = phases {
        places += phase.steps(order).len() + 1;
        phases = rest;
    }
    places
}

impl<const N: usize> Table<N> {
    const fn new(order: RailOrder) -> Self {
        let mut table = Self {
            starts: [0; Phase::ALL.len()],
            steps: [None; N],
        };
        let (mut place, mut phases) = (0, Phase::ALL.as_slice());
        while let [phase, later @ ..] = phases {
            table.starts[*phase as usize] = place as u8;
            let mut steps = phase.steps(order);
            while let [step, rest @ ..] = steps {
                table.steps[place] = Some(*step);
                place += 1;
                steps = rest;
            }
            place += 1;
            phases = later;
        }
        table
    }

    #[inline]
    fn step(&self, phase: Phase, index: u8) -> Option<Step> {
        let start = self.starts[phase as usize];
        *self.steps.get(usize::from(start) + usize::from(index))?
    }
}
