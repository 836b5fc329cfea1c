//! The simulated panel in the window and the snapshots of `embedded-graphics-simulator`.

mod manual;

use std::{env, process::Command};

use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
use embedded_graphics_simulator::{OutputSettingsBuilder, SimulatorDisplay, Window};
use pmoled::{
    Builder, Rotation, TestImage, panel,
    sim::{Module, Sim},
};

const WINDOW_SCALE: u32 = 3;

fn showing_test_image(rotation: Rotation) -> Sim {
    let sim = Sim::new(Module::SSD1306_128X64);
    let builder = Builder::new(panel::SSD1306_128X64).i2c(sim.i2c());
    let mut oled = builder.rotation(rotation).build();
    TestImage::new().draw(&mut oled).unwrap();
    oled.init(&mut sim.delay()).unwrap();
    sim
}

fn save(name: &str, rotation: Rotation, scale: u32) -> String {
    let path = format!("{}/{name}.png", env!("CARGO_TARGET_TMPDIR"));
    let panel = showing_test_image(rotation).glass();
    panel.save_plain_png(&path, scale).unwrap();
    path
}

#[test]
fn the_manual_shows_the_code_that_is_tested_here() {
    let code = include_str!("graphics_simulator/manual.rs");
    assert!(include_str!("../../docs/simulator.md").contains(code));
}

#[test]
fn a_rotated_panel_saves_the_picture_that_was_drawn() {
    for degrees in [0, 90, 180, 270] {
        let rotation = Rotation::from_degrees(degrees).unwrap();
        let sim = showing_test_image(rotation);
        let upright = sim.glass().rotated_left(rotation as u32);
        let path = format!("{}/upright.png", env!("CARGO_TARGET_TMPDIR"));
        upright.save_plain_png(&path, 1).unwrap();

        let mut drawn = SimulatorDisplay::<BinaryColor>::new(upright.size());
        TestImage::new().draw(&mut drawn).unwrap();
        let loaded = SimulatorDisplay::load_png(&path).unwrap();
        assert!(drawn == loaded, "{rotation:?}");
    }
}

#[test]
fn a_snapshot_of_the_same_screen_passes() {
    let path = save("same", Rotation::Deg0, 1);
    manual::assert_snapshot(&showing_test_image(Rotation::Deg0), &path);
}

#[test]
#[should_panic = "the screen differs"]
fn a_snapshot_of_another_screen_fails() {
    let path = save("other", Rotation::Deg180, 1);
    manual::assert_snapshot(&showing_test_image(Rotation::Deg0), &path);
}

/// With `EG_SIMULATOR_CHECK` set, a window compares its content with that file and then ends the
/// process. So this test runs itself again as a child process.
#[test]
fn a_window_shows_the_panel() {
    const CHECK: &str = "EG_SIMULATOR_CHECK";
    if env::var_os(CHECK).is_some() {
        let settings = OutputSettingsBuilder::new().scale(WINDOW_SCALE).build();
        let mut window = Window::new("OLED", &settings);
        manual::show(&showing_test_image(Rotation::Deg0), &mut window);
        unreachable!("the window did not check its content");
    }
    for (rotation, matches) in [(Rotation::Deg0, true), (Rotation::Deg180, false)] {
        let child = Command::new(env::current_exe().unwrap())
            .arg("a_window_shows_the_panel")
            .env(CHECK, save("window", rotation, WINDOW_SCALE))
            .output()
            .unwrap();
        assert_eq!(child.status.success(), matches, "{child:?}");
    }
}
