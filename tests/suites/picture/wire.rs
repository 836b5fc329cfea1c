//! The bytes that flushes cost, and the RAM that displays hold.

mod plans;

use embedded_graphics::{pixelcolor::BinaryColor::On, prelude::*};
use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use pmoled::{
    Builder, panel,
    sim::{Module, Sim},
};

use crate::{
    measure::{Setup, measure, measure_motion},
    motion::Motion,
    scenes::{Scene, rect},
    support::take_commands,
};

const SETUPS: [Setup; 5] = [
    Setup::I2c,
    Setup::I2cMarks,
    Setup::Spi,
    Setup::SpiMarks,
    Setup::Sh1106I2c,
];

/// For each scene and each of `SETUPS`: 5 % and two bytes above the cheaper of plain page
/// addressing and plain windows, and never above the `ssd1306` crate.
const BUDGETS: [[u64; 5]; 10] = [
    [0, 593, 0, 505, 0],
    [32, 593, 27, 505, 35],
    [32, 32, 27, 27, 35],
    [39, 39, 27, 27, 39],
    [557, 748, 546, 719, 569],
    [73, 73, 57, 63, 74],
    [392, 449, 300, 353, 392],
    [30, 30, 22, 22, 78],
    [40, 40, 31, 31, 48],
    [1103, 1103, 1030, 1030, 1136],
];

#[test]
fn every_scene_meets_its_budget_with_the_peers_picture() {
    for (scene, budgets) in Scene::ALL.into_iter().zip(BUDGETS) {
        let (peer_i2c, picture) = measure(Setup::PeerI2c, scene);
        let (peer_spi, _) = measure(Setup::PeerSpi, scene);
        for (setup, budget) in SETUPS.into_iter().zip(budgets) {
            let (bytes, glass) = measure(setup, scene);
            let peer = match setup {
                Setup::Spi | Setup::SpiMarks => peer_spi,
                Setup::Sh1106I2c => u64::MAX,
                _ => peer_i2c,
            };
            assert!(
                bytes <= budget.min(peer),
                "{scene:?} {setup:?}: {bytes} bytes"
            );
            assert_eq!(glass, picture, "{scene:?} {setup:?}");
        }
    }
}

#[test]
fn no_scene_costs_more_than_the_peer_or_shows_another_picture() {
    for scene in Motion::ALL {
        let (peer, picture) = measure_motion(Setup::PeerI2c, scene);
        for setup in SETUPS {
            let (bytes, glass) = measure_motion(setup, scene);
            assert!(
                bytes <= peer && glass == picture,
                "{scene:?} {setup:?}: {bytes} bytes"
            );
        }
    }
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
    assert!(size_of_val(&builder().build()) <= 2282 + 2 * (size_of::<usize>() - 4));
    assert!(size_of_val(&builder().dirty_marks().build()) <= 1432);
    assert!(size_of_val(&builder().banded().build()) <= 362);
}
