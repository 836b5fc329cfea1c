//! The sequences in one array, which takes a third of the flash of a `match`.

use super::sequences::{Phase, RailOrder, Step};

/// The `N` steps of all phases, under one rail order.
struct Table<const N: usize> {
    /// Each phase's steps end where those of the next phase start.
    starts: [u8; Phase::ALL.len() + 1],
    steps: [Step; N],
}

const BEFORE_RESET: Table<{ count(RailOrder::BeforeReset) }> = Table::new(RailOrder::BeforeReset);
const AFTER_RAM: Table<{ count(RailOrder::AfterRam) }> = Table::new(RailOrder::AfterRam);

/// As `phase.steps(order).get(index)`.
#[inline]
pub fn step(phase: Phase, order: RailOrder, index: u8) -> Option<Step> {
    match order {
        RailOrder::BeforeReset => BEFORE_RESET.step(phase, index),
        RailOrder::AfterRam => AFTER_RAM.step(phase, index),
    }
}

const fn count(order: RailOrder) -> usize {
    let (mut count, mut phases) = (0, Phase::ALL.as_slice());
    while let [phase, rest @ ..] = phases {
        count += phase.steps(order).len();
        phases = rest;
    }
    count
}

impl<const N: usize> Table<N> {
    const fn new(order: RailOrder) -> Self {
        let (mut starts, mut steps) = ([0; Phase::ALL.len() + 1], [Step::Park; N]);
        let (mut place, mut phases) = (0, Phase::ALL.as_slice());
        while let [phase, later @ ..] = phases {
            let mut own = phase.steps(order);
            while let [step, rest @ ..] = own {
                steps[place] = *step;
                place += 1;
                own = rest;
            }
            starts[*phase as usize + 1] = place as u8;
            phases = later;
        }
        Self { starts, steps }
    }

    #[inline]
    fn step(&self, phase: Phase, index: u8) -> Option<Step> {
        let place = usize::from(self.starts[phase as usize]) + usize::from(index);
        let end = self.starts[phase as usize + 1].into();
        self.steps.get(place).copied().filter(|_| place < end)
    }
}
