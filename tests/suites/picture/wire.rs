//! The bytes that flushes cost, and the RAM that displays hold.

mod overhead;
mod plans;
mod reference;

use std::fmt::Debug;

use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use pmoled::{
    Builder, panel,
    sim::{Module, Sim},
};

use crate::{
    measure::{Setup, Work, measure},
    motion::Motion,
    scenes::{Scene, rect},
    support::take_commands,
};

const I2C_SETUPS: [Setup; 4] = [Setup::I2c, Setup::I2cMarks, Setup::Sh1106I2c, Setup::AnyI2c];

/// For each scene and each of `I2C_SETUPS`: 5 % and two bytes above the cheaper of plain page
/// addressing and plain windows, and never above the `ssd1306` crate.
const BUDGETS: [[u64; 4]; 10] = [
    [0, 593, 0, 0],
    [32, 593, 35, 35],
    [32, 32, 35, 35],
    [39, 39, 39, 39],
    [557, 748, 569, 569],
    [73, 73, 74, 74],
    [392, 449, 392, 392],
    [30, 30, 78, 78],
    [40, 40, 48, 48],
    [1103, 1103, 1136, 1136],
];

#[test]
fn every_scene_meets_its_i2c_budget_with_the_peers_picture() {
    let scenes = Scene::ALL.into_iter().zip(BUDGETS);
    scenes.for_each(|(scene, budgets)| check_i2c(scene, budgets));
    for motion in Motion::ALL {
        check_i2c(motion, [u64::MAX; 4]);
    }
}

fn check_i2c(work: impl Work + Debug, budgets: [u64; 4]) {
    let (peer, picture) = measure(Setup::PeerI2c, work);
    for (setup, budget) in I2C_SETUPS.into_iter().zip(budgets) {
        let (ours, glass) = measure(setup, work);
        // The peer cannot drive a chip that has only page addressing mode. A tall change costs more there.
        let beats_peer = ours.bytes <= peer.bytes
            || matches!(setup, Setup::Sh1106I2c | Setup::AnyI2c) && budget != u64::MAX;
        assert!(
            beats_peer && ours.bytes_per_frame() <= budget,
            "{work:?} {setup:?}: {ours:?}"
        );
        assert_eq!(glass, picture, "{work:?} {setup:?}");
    }
}

#[test]
fn no_scene_takes_longer_than_the_peer_on_spi() {
    fn check(work: impl Work + Debug) {
        let (peer, picture) = measure(Setup::PeerSpi, work);
        for setup in [Setup::Spi, Setup::SpiMarks] {
            let (ours, glass) = measure(setup, work);
            // At 8 MHz, a byte takes a microsecond.
            for micros in [2, 10, 28] {
                assert!(
                    ours.cost(micros) <= peer.cost(micros),
                    "{work:?} {setup:?} at {micros} us a write: {ours:?} for {peer:?}"
                );
            }
            assert_eq!(glass, picture, "{work:?} {setup:?}");
        }
    }
    Scene::ALL.into_iter().for_each(check);
    Motion::ALL.into_iter().for_each(check);
}

/// The commands of a flush of these areas, on a dark SSD1306 over I2C.
fn addressing(areas: &[(i32, i32, u32, u32)]) -> Vec<Vec<u8>> {
    let sim = Sim::new(Module::SSD1306_128X64);
    let mut oled = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c()).build();
    oled.power_on(&mut sim.delay()).unwrap();
    sim.clear_events();
    for &(x, y, width, height) in areas {
        oled.fill_solid(&rect(x, y, width, height), On).unwrap();
    }
    oled.flush().unwrap();
    assert_eq!(sim.violations(), []);
    take_commands(&sim)
}

#[test]
fn runs_merge_while_the_gap_is_cheaper_than_a_new_address() {
    assert_eq!(
        addressing(&[(17, 8, 1, 1), (24, 8, 1, 1)]),
        [[0xB1], [0x01], [0x11]]
    );
    // The page is left out the second time, but never a nibble of the column.
    assert_eq!(
        addressing(&[(17, 8, 1, 1), (25, 8, 1, 1)]),
        [[0xB1], [0x01], [0x11], [0x09], [0x11]]
    );
}

#[test]
fn tall_changes_take_a_window_for_each_group_of_pages() {
    let expected: [&[u8]; 5] = [
        &[0x20, 0],
        &[0x21, 5, 6],
        &[0x22, 0, 3],
        &[0x21, 90, 91],
        &[0x22, 4, 7],
    ];
    assert_eq!(addressing(&[(5, 0, 2, 32), (90, 32, 2, 32)]), expected);
}

#[test]
fn tall_shapes_at_opposite_edges_take_windows_side_by_side() {
    let expected: [&[u8]; 5] = [
        &[0x20, 0],
        &[0x21, 0, 2],
        &[0x22, 0, 7],
        &[0x21, 125, 127],
        &[0x22, 0, 7],
    ];
    assert_eq!(addressing(&[(0, 0, 3, 64), (125, 0, 3, 64)]), expected);
}

struct NoBus;

impl ErrorType for NoBus {
    type Error = ErrorKind;
}

impl I2c for NoBus {
    fn transaction(&mut self, _: u8, _: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        Err(ErrorKind::Other)
    }
}

#[test]
fn displays_fit_their_ram() {
    let builder = || Builder::new(panel::SSD1306_128X64).i2c(NoBus);
    // The budgets are for 32 bits, and the shadow copy holds a pointer.
    assert!(size_of_val(&builder().build()) <= 2304 + 2 * (size_of::<usize>() - 4));
    assert!(size_of_val(&builder().dirty_marks().build()) <= 1432);
    assert!(size_of_val(&builder().banded().build()) <= 362);
}
