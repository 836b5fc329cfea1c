//! Runs detection against every sequence of outcomes that the search can tell apart.

use embedded_hal::i2c::{ErrorKind, NoAcknowledgeSource};

use super::{AnyChip, Family, Stage};
use crate::{Error, transport::exchange::Outcome};

const NACK: Outcome = Err(Error::I2c {
    address: 0x3C,
    kind: ErrorKind::NoAcknowledge(NoAcknowledgeSource::Address),
});
/// Released programs may use this byte budget on I2C.
const SMALLEST_BUDGET: usize = 18;

/// Gives `outcomes` to a new detection. Returns `None` if one of them ends it with an error.
fn after(outcomes: &[Outcome], address_is_given: bool) -> Option<AnyChip> {
    let mut chip = AnyChip::new();
    for &outcome in outcomes {
        let exchange = chip.next_exchange(address_is_given).unwrap();
        assert!(exchange.wire_bytes() <= SMALLEST_BUDGET);
        chip.note(outcome).ok()?;
    }
    Some(chip)
}

/// The most exchanges that a search can take if it begins with the first `length` of `outcomes`.
fn longest_search(outcomes: &mut [Outcome; 16], length: usize) -> usize {
    let chip = after(&outcomes[..length], false);
    if !chip.is_some_and(|chip| matches!(chip.stage, Stage::Search)) {
        return length;
    }
    let reads = [0x00, 0x43, 0x80, 0xFF].map(|byte| Ok(Some(byte)));
    let lengths = reads.into_iter().chain([NACK, Ok(None)]).map(|outcome| {
        outcomes[length] = outcome;
        longest_search(outcomes, length + 1)
    });
    lengths.max().unwrap()
}

#[test]
fn a_search_ends_within_five_exchanges_for_each_address() {
    assert_eq!(longest_search(&mut [NACK; 16], 0), 10);
}

#[test]
fn two_matching_reads_out_of_four_mean_sino_wealth() {
    for correct_reads in 0..16u8 {
        let mut chip = after(&[Ok(None), Ok(None)], true).unwrap();
        for (round, pattern) in [0x5A, 0xA5, 0x69, 0x96].into_iter().enumerate() {
            let is_correct = correct_reads >> round & 1 != 0;
            chip.note(Ok(is_correct.then_some(pattern))).unwrap();
            chip.note(Ok(None)).unwrap();
        }
        let expected = if correct_reads.count_ones() >= 2 {
            Family::SinoWealth
        } else {
            Family::Solomon
        };
        assert_eq!(chip.family(), Some(expected), "{correct_reads:04b}");
    }
}
